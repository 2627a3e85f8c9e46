//! `words`, and the other answers that a problem sheet asks for.

use serde_json::json;

use super::{feed, run};

fn words(arguments: &[&str]) -> Vec<String> {
    let lines = run(&[&["words"], arguments, &["--format", "json"]].concat()).json_lines();
    let value = |line: &serde_json::Value| {
        line.get("word")
            .unwrap_or(&line["count"])
            .as_str()
            .unwrap()
            .to_owned()
    };
    lines.iter().map(value).collect()
}

#[test]
fn words_come_shortest_first_and_then_in_dictionary_order() {
    assert_eq!(words(&["(b+a)*"]).len(), 20);
    assert_eq!(words(&["b*+a", "--first", "4"]), ["", "a", "b", "bb"]);
    assert_eq!(
        words(&["(a+b)*a", "--up-to", "2", "--rejected"]),
        ["", "b", "ab", "bb"]
    );
    assert_eq!(
        words(&["--syntax", "regex", "[ac]x|[bd]y|b[w-x]"]),
        ["ax", "bw", "bx", "by", "cx", "dy"]
    );
    assert_eq!(
        words(&["--syntax", "regex", "[^a].", "--alphabet", "ab"]),
        ["ba", "bb"]
    );
    assert_eq!(
        words(&["a*", "b", "--then", "concatenate", "--length", "2"]),
        ["ab"]
    );
    // Its DFA would have 2⁴¹ states.
    assert_eq!(
        words(&["(a+b)*a(a+b)^40", "--first", "2"])[1],
        "a".repeat(40) + "b"
    );
    assert_eq!(run(&["words", "(aa)*", "--length", "3"]).status, 1);
    run(&["words", "a*", "--length", "9999999"]).assert_error("the limit of 1,000,000 letters");
}

#[test]
fn words_are_counted_and_not_paths() {
    let line = run(&[
        "words",
        "(a+b)*a(a*)*",
        "--length",
        "70",
        "--count",
        "--format",
        "json",
    ]);
    assert_eq!(
        line.json_lines(),
        [json!({"length": 70, "count": "590295810358705651712"})]
    );
    assert_eq!(
        words(&["(a+bb)*", "--up-to", "6", "--count"]),
        ["1", "1", "2", "3", "5", "8", "13"]
    );
    assert_eq!(words(&["ab+ba+a", "--count"]), ["0", "1", "2"]);
    assert_eq!(
        words(&["--syntax", "regex", "(?s).", "--count"]),
        ["0", "1112064"]
    );
    assert_eq!(words(&["a", "--length", "99999999999", "--count"]), ["0"]);
}

#[test]
fn a_sample_depends_on_its_seed_and_says_when_it_narrows_a_class() {
    let sample = |seed| {
        words(&[
            "--syntax",
            "regex",
            r"(?=.*\d).+[α-γ]",
            "--length",
            "4",
            "--sample",
            "30",
            "--seed",
            seed,
        ])
    };
    assert_eq!(sample("1"), sample("1"));
    assert_ne!(sample("1"), sample("2"));
    for word in sample("3") {
        assert!(word.ends_with(['α', 'β', 'γ']) && word.contains(|c: char| c.is_ascii_digit()));
        assert!(
            word.chars().all(|c| matches!(c, ' '..='~' | 'α'..='γ')),
            "{word}"
        );
    }
    let note = |pattern| {
        run(&[
            "words", "--syntax", "regex", pattern, "--length", "1", "--sample", "1",
        ])
        .err
    };
    assert!(note(".").contains("printable ASCII"));
    assert_eq!(note("[a-z]"), "");
}

#[test]
fn a_grammar_reads_back() {
    for (syntax, text) in [
        ("textbook", "(a+b)*abb"),
        ("textbook", "ε"),
        ("textbook", "∅"),
        ("textbook", "a_1a_2*+e"),
        ("regex", r"S[A-C]*\|A?"),
        ("regex", r"[^a]\d+ (<|>|#|-|\.|\+|/|,|ε|λ|\\|\(|'|&|\$)"),
    ] {
        for how in [
            ["-c", "thompson"],
            ["-c", "follow"],
            ["--then", "determinize"],
        ] {
            let arguments = [
                &["build", "--syntax", syntax, text, "--format", "grammar"],
                &how[..],
            ];
            let grammar = run(&arguments.concat()).success();
            let read = feed(&["build", "-f", "-", "--format", "json"], &grammar);
            // Any automaton gets a warning if it accepts nothing, or has the letter e.
            let may_warn = text == "∅" || text.ends_with("+e");
            assert!(read.err.is_empty() || may_warn, "{grammar}{}", read.err);
            assert_eq!(read.status, 0, "{grammar}{}", read.err);
            let same = feed(&["equiv", "--syntax", syntax, text, "-f", "-"], read.out);
            assert_eq!(same.out, "equal\n", "{grammar}");
        }
    }
}
