//! Automata as input: from files of every form, from arguments, and from our own output.

use super::*;

const TABLE: &str = "tests/fixtures/automata/table.txt";

#[test]
fn every_form_of_one_automaton_is_read() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/automata");
    let mut count = 0;
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path().display().to_string();
        if path.ends_with("README.md") {
            continue;
        }
        let ran = run(&["equiv", "-f", &path, "(a+b)*ab"]);
        assert_eq!((ran.status, ran.err.as_str()), (0, ""), "{path}");
        let built = json(&["build", "-f", &path]);
        let states = built["states"].as_array().unwrap().iter();
        let names = Vec::from_iter(states.map(|state| state["label"].as_str().unwrap()));
        let expected = match path.rsplit('/').next().unwrap() {
            "epsilon-table.txt" => "s p q r",
            "grammar.txt" => "S A B",
            "table.tex" => "q_0 q_1 q_2",
            "graph.dot" => "p r q",
            _ => "p q r",
        };
        assert_eq!(names.join(" "), expected, "{path}");
        count += 1;
    }
    assert_eq!(count, 12);
}

/// `index.tsv` lets some files be refused or warned of. These are, and this is the cause they are given.
const CAUSES: [(&str, &str); 14] = [
    ("two-spellings.txt", "line 3: `q₁` and `q1` are two states"),
    ("letter-last.txt", "letters last"),
    ("grammar-range.txt", "write `[0-9]`"),
    ("grammar-null.txt", "`null` is no letter"),
    ("transposed.csv", "transpose"),
    ("context-free.txt", "not right-linear"),
    ("grammar-full-stop.txt", "`.` is a letter"),
    ("grammar-as-sets.txt", "rules alone"),
    ("e-for-epsilon.txt", "line 4: `e` is a letter"),
    ("ampersand-for-epsilon.txt", "line 2: `&` is a letter"),
    ("symbol-font.dot", "line 2: `e` is a letter"),
    ("final-by-colour.dot", "doublecircle"),
    ("flowchart.mmd", "Mermaid"),
    ("mapping.yaml", "YAML"),
];

#[test]
fn the_files_that_people_save_are_read_or_told_of() {
    let mut faults = String::new();
    for line in include_str!("../cases/files/index.tsv").lines().skip(1) {
        let [name, outcome, language] = Vec::from_iter(line.split('\t'))[..] else {
            panic!("{line}")
        };
        let language = if language.is_empty() { "a" } else { language };
        let ran = run(&[
            "equiv",
            "-f",
            &format!("tests/cases/files/{name}"),
            "--",
            language,
        ]);
        let cause = CAUSES.iter().find(|(known, _)| *known == name);
        let is_right = match (outcome, cause) {
            ("refuse", None) => ran.status == 2 && ran.err.contains("pushdown"),
            ("refuse", Some((_, cause))) => ran.status == 2 && ran.err.contains(cause),
            ("told", Some((_, cause))) => ran.err.contains(cause),
            _ => ran.status == 0 && !ran.err.contains(name),
        };
        if !is_right {
            faults += &format!("{name}: {} {}\n", ran.status, ran.err);
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn a_packed_file_is_named_for_what_it_is() {
    for (member, cause) in [("xl/workbook.xml", ".xlsx"), ("answers/a.txt", ".zip")] {
        let bytes = [b"PK\x03\x04\x14\0\0\0", member.as_bytes()].concat();
        feed(&["build", "-f", "-"], &bytes).assert_error(cause);
        feed(&["mark", "a", "--answers", "-"], &bytes).assert_error(cause);
    }
}

#[test]
fn the_elimination_of_a_long_chain_is_summed_up() {
    let arcs = String::from_iter((0..600).map(|at| format!("q{at} a q{}\n", at + 1)));
    let steps = feed(
        &["to-expression", "--steps", "-f", "-"],
        arcs + "start q0\nfinal q600",
    )
    .success();
    assert!(
        steps.contains("Eliminate 601 states.") && steps.lines().count() < 5,
        "{steps}"
    );
}

#[test]
fn what_is_no_expression_is_not_read_as_one() {
    let path = |name| format!("tests/fixtures/not-expressions/{name}");
    for (name, cause) in [
        (
            "context-free.txt",
            "line 1: this grammar is not right-linear",
        ),
        (
            "no-initial-state.txt",
            "line 2: the automaton has no initial state",
        ),
        (
            "ragged-table.txt",
            "line 2: the row of `p` has no cell for `b`",
        ),
        ("scanner.l", "line 2: this is a file for lex"),
        (
            "tree.timbuk",
            "line 1: this is a tree automaton in the Timbuk format",
        ),
    ] {
        run(&["build", "-f", &path(name)]).assert_error(cause);
    }
    run(&["equiv", "-f", &path("sections.txt"), "ab*"]).success();
}

#[test]
fn an_argument_is_an_automaton_on_request_or_on_several_lines() {
    let arcs = "start p; final q; p a q; q b q";
    run(&[
        "equiv",
        "--syntax",
        "automaton",
        arcs,
        "S -> aB; B -> bB | ε",
    ])
    .success();
    run(&["equiv", "S -> aB\nB -> bB | ε", "ab*"]).success();
    run(&["trace", "--syntax", "automaton", arcs, "abb"]).success();
    assert_eq!(
        run(&["to-expression", "--syntax", "automaton", arcs]).success(),
        "ab*\n"
    );
    let ran = run(&["build", "--syntax", "automaton", "  a b\n->p p x"]);
    ran.assert_error("line 2, column 7: `x` has no row");
}

#[test]
fn a_named_syntax_says_that_a_loose_form_is_an_expression() {
    let ran = run(&["equiv", "--syntax", "textbook", "-f", TABLE, "(a+b)*ab"]);
    assert_ne!(ran.status, 0);
    assert!(ran.err.contains("looks like an automaton"), "{}", ran.err);
    run(&[
        "equiv",
        "--syntax",
        "regex",
        "-f",
        "tests/fixtures/automata/graph.dot",
        "[ab]*ab",
    ])
    .success();
}

#[test]
fn our_own_output_reads_back() {
    let patterns = [
        r"(a|b)*ab",
        r"[a-z] ,\|-#λ\(\x22",
        r"abcdefghijklmnop[x-z]ä(,|,)→ ",
        r"[^\s\S]",
        "",
    ];
    for pattern in patterns {
        for construction in ["thompson", "antimirov", "minimal"] {
            let build = ["build", "--syntax", "regex", pattern, "-c", construction];
            let original = json(&build);
            for options in [
                &["--format", "table"][..],
                &["--ascii"],
                &["--steps"],
                &["--format", "csv"],
                &["--format", "dot"],
                &["--format", "tikz"],
            ] {
                let text = run(&[&build, options].concat()).success();
                let again = feed(&["build", "-f", "-", "--format", "json"], &text);
                assert_eq!(again.err, "", "{text}");
                assert_eq!(
                    again.json_lines()[0]["transitions"],
                    original["transitions"],
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn plain_classes_read_back() {
    for pattern in [r"\w*,|[\w,]c\d", r"(?s:.)\s|\pL*abcdefghijklmnopq"] {
        for format in ["table", "csv", "dot"] {
            let text = run(&[
                "build", "--syntax", "regex", pattern, "-c", "minimal", "--format", format,
            ])
            .success();
            assert!(text.contains(" but ") && !text.contains("--["), "{text}");
            let json = feed(&["build", "-f", "-", "--format", "json"], &text).success();
            feed(&["equiv", "--syntax", "regex", "-f", "-", pattern], json).success();
        }
    }
}

#[test]
fn a_printed_table_keeps_names() {
    let table = "state  a\n-> \"dead end\"  {p,q}\n * {p,q}  \"dead end\",start\n start -";
    let printed = run(&["build", "--syntax", "automaton", table]).success();
    assert!(printed.contains("→  \"dead end\""), "{printed}");
    assert_eq!(feed(&["build", "-f", "-"], &printed).success(), printed);
}

#[test]
fn a_picture_is_refused_for_what_it_is() {
    for format in ["graph", "mermaid"] {
        let text = run(&["build", "-f", TABLE, "--format", format]).success();
        feed(&["build", "-f", "-"], text).assert_error(": this is a ");
    }
}

#[test]
fn a_graph_is_folded_to_the_width_or_says_why_not() {
    let build = [
        "build",
        "(a+b)*abb",
        "-c",
        "thompson",
        "--format",
        "graph",
        "--width",
    ];
    let widest = |text: String| text.lines().skip(3).map(|line| line.chars().count()).max();
    assert!(widest(run(&build[..6]).success()) > Some(78));
    assert!(widest(run(&[&build[..], &["78"]].concat()).success()) <= Some(78));
    run(&[&build[..], &["3", "--strict"]].concat())
        .assert_error("cannot be folded into fewer than");
}

#[test]
fn folding_ends_when_a_column_stands_left_of_the_one_before() {
    let arcs = "start: q0\nfinal: q0\nq0 b q6\nq5 b q0\nq2 a,b q6\n\
                q6 a,c,e,g,i,k,m,o,q,s,u,w,y q0\nq7 a q6\nq3 a q3\nq6 a q5\nq0 a q1\n";
    run(&[
        "build", arcs, "--format", "graph", "--width", "20", "--strict",
    ])
    .assert_error("cannot be folded into fewer than");
}

#[test]
fn an_export_warns_of_what_its_tool_gets_wrong() {
    let ran = run(&["build", "a^500", "--format", "mermaid"]);
    assert!(
        ran.err
            .starts_with("warning: Mermaid refuses more than 500 edges")
    );
    assert!(ran.success().starts_with("flowchart"));
}
