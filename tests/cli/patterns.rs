//! Real patterns: `--search`, `backtracking` and `overlap`.

use serde_json::json as object;

use super::{feed, json, run};

const TEXTS: [&str; 12] = [
    "", "a", "b", "ab", "ba", "xaby", "ab ab", "x ab", "a,b", "bab", "é ab", "aab,",
];

#[test]
fn a_search_accepts_the_lines_that_another_engine_finds() {
    for pattern in [
        "ab",
        "^a|b$",
        "^ab$",
        "(^|,)b",
        "(^)a*($)",
        "^?a$?",
        r"\bab\b",
        "a(?=b)",
        "(?<!a)b",
        "(?m)^b",
        "(a$|b)+",
        "(^a|x)(b$|y)",
        "a^",
        "x*",
    ] {
        let engine = fancy_regex::Regex::new(pattern).unwrap();
        let expected = TEXTS.map(|text| engine.is_match(text).unwrap());
        let arguments = [
            "trace", "--search", "--syntax", "regex", pattern, "--words", "-",
        ];
        let verdicts = feed(&arguments, TEXTS.join("\n")).success();
        let verdicts = Vec::from_iter(verdicts.lines().map(|line| line.starts_with("accepted")));
        assert_eq!(verdicts, expected, "{pattern}");
    }
}

#[test]
fn outer_anchors_leave_a_searched_pattern_to_every_construction() {
    let searched = ["--search", "--syntax", "regex"];
    let built = json(&[&["build", "^a|b$", "-c", "position"], &searched[..]].concat());
    assert_eq!(built["width"], 4);
    run(&[&["equiv", "^a|b$", "(?s)^(a.*|.*b)$"], &searched[..]].concat()).success();
    assert_eq!(
        run(&[&["equiv", "^a", "a"], &searched[..]].concat()).status,
        1
    );
}

#[test]
fn textbook_expressions_and_automata_are_searched_too() {
    let ends = "the first match goes from letter 2 to 3 or 4\n";
    let table = "a b\n->p q -\nq - r\n*r - r\n";
    assert!(
        run(&["trace", "--search", "abb*", "xabbab"])
            .success()
            .ends_with(ends)
    );
    assert!(
        feed(&["trace", "--search", "-f", "-", "xabbab"], table)
            .success()
            .ends_with(ends)
    );
    assert_eq!(
        feed(&["trace", "--search", "-f", "-", "xba"], table).status,
        1
    );
    feed(&["equiv", "--search", "-f", "-", "ab"], table).success();
    run(&["trace", "--search", "a_1a_2", "a_2 a_1 a_2 x"]).success();
    let over_two = run(&[
        "build",
        "--search",
        "--alphabet",
        "ab",
        "abb",
        "-c",
        "minimal",
    ]);
    assert!(
        over_two
            .success()
            .starts_with("minimal: 4 states · 8 transitions")
    );
}

#[test]
fn backtracking_reads_a_regex_and_exits_with_0_whatever_it_finds() {
    assert_eq!(
        json(&["backtracking", r"\s+$"]),
        object!({"time": "polynomial", "degree": 2, "prefix": "", "pump": " ", "suffix": "x"})
    );
    assert_eq!(json(&["backtracking", "a+b"])["degree"], 2);
    assert_eq!(
        json(&["backtracking", "a+b", "--syntax", "textbook"])["time"],
        "linear"
    );
    assert_eq!(json(&["backtracking", "(?<=a*)b"])["time"], "unknown");
    let stopped = run(&["backtracking", "[ab]{20}a|c+", "--limit", "0.001"]).success();
    assert!(
        stopped.starts_with("unknown: the analysis is over the limit"),
        "{stopped}"
    );
    run(&["backtracking", r"(a)\1"]).assert_error("back-references");
    assert_eq!(
        json(&["ambiguity", "--syntax", "regex", "^(.+)+$"])["failing_ending"],
        "\na"
    );
}

#[test]
fn overlap_counts_by_lines_and_points_at_a_wrong_one() {
    let arguments = ["overlap", "--syntax", "regex", "--patterns", "-"];
    let found = feed(
        &[&arguments[..], &["--format", "json"]].concat(),
        "[a-m]+\r\n[n-z]+\r\n\r\n[a-z]\r\n",
    );
    assert_eq!(
        found.json_lines(),
        [
            object!({"first": 1, "second": 4, "word": "a"}),
            object!({"first": 2, "second": 4, "word": "n"}),
            object!({"shadowed": 4}),
        ]
    );
    assert_eq!(feed(&arguments, "a\nb\n").status, 1);
    feed(&arguments, "a\n(b\n").assert_error("line 2");
}
