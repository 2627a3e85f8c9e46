//! Files and standard input in place of an expression.

use super::*;

const EVEN: &str = "tests/fixtures/formats/even.fa";

#[test]
fn an_expression_is_read_as_people_save_it() {
    let text = "(ä+ε)\r\nb*\r\n";
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(unit)
            .collect()
    };
    let expected = run(&["build", "(ä+ε)b*"]).success();
    for bytes in [
        text.into(),
        format!("\u{feff}{text}").into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        assert_eq!(feed(&["build", "-f", "-"], bytes).success(), expected);
    }
    feed(&["build", "-f", "-"], b"(\xe4+b)*").assert_error("not UTF-8 or UTF-16");
}

#[test]
fn the_line_end_of_a_patterns_file_is_no_letter() {
    feed(
        &["trace", "--syntax", "regex", "-f", "-", "aa"],
        "a+\r\n\r\n  \r\n",
    )
    .success();
    feed(
        &["trace", "--syntax", "regex", "-f", "-", "format=json"],
        "format=json\n",
    )
    .success();
}

#[test]
fn blanks_that_count_are_pointed_out() {
    let ran = feed(&["trace", "--syntax", "regex", "-f", "-", "a "], "a+ \n");
    assert!(
        ran.status == 0
            && ran
                .err
                .contains("the blank at the end is part of the pattern"),
        "{}",
        ran.err
    );
    assert!(
        feed(&["build", "--syntax", "regex", "-f", "-"], "")
            .err
            .contains("standard input: it is empty")
    );
    assert_eq!(
        feed(&["trace", "--syntax", "regex", "a", "--words", "-"], "a \n").out,
        "rejected  \"a \"\n"
    );
}

#[test]
fn errors_name_the_file_and_the_place() {
    feed(&["build", "-f", "-"], "a+\n(b+)\n").assert_error("standard input, line 2, column 3");
    run(&["build", "-f", "missing.txt"]).assert_error("missing.txt: cannot read it: no such file");
    run(&["build", "-f", "sessions/tour.toml"]).assert_error("this is a session");
    feed(
        &["build", "-f", "-"],
        "<structure><type>pda</type></structure>",
    )
    .assert_error("pda");
}

#[test]
fn an_export_reads_back_in_every_command() {
    for format in ["json", "jff", "fado"] {
        let file = run(&["build", EXAMPLE, "-c", "thompson", "--format", format]).success();
        assert!(
            feed(&["build", "-f", "-"], &file)
                .success()
                .starts_with("26 states · 36 transitions")
        );
        assert_eq!(
            feed(&["equiv", "-f", "-", EXAMPLE], &file).success(),
            "equal\n"
        );
        assert_eq!(feed(&["trace", "-f", "-", ""], &file).status, 1);
        let expression = feed(&["to-expression", "-f", "-"], &file).success();
        run(&["equiv", expression.trim(), EXAMPLE]).success();
    }
}

#[test]
fn the_sides_of_equiv_are_in_the_order_given() {
    assert_eq!(json(&["equiv", "-f", EVEN, "0*"])["accepted_by"], 1);
    assert_eq!(json(&["equiv", "0*", "-f", EVEN])["accepted_by"], 2);
    assert_eq!(json(&["equiv", "-f", EVEN, "-f", EVEN])["equal"], true);
}

#[test]
fn imported_states_keep_their_names_and_warnings_are_passed_on() {
    for arguments in [
        &["build"][..],
        &["build", "--format", "graph"],
        &["trace", "11"],
    ] {
        assert!(
            run(&[arguments, &["-f", EVEN]].concat())
                .success()
                .contains("odd!")
        );
    }
    let ran = run(&["trace", "-f", "tests/fixtures/formats/number.jff", "-12"]);
    assert!(
        ran.status == 0
            && ran
                .err
                .starts_with("warning: tests/fixtures/formats/number.jff, line 48")
    );
    assert!(
        run(&["build", "-f", EVEN, "-c", "thompson"])
            .err
            .starts_with("warning: the automaton is taken as it is")
    );
}

/// The words that end in `ab`. `r` and `s` are equivalent.
const ENDS_IN_AB: &str = "@NFA r s * p\np a p\np b p\np a q\nq b r\nq b s\n";

#[test]
fn dfa_minimal_and_complete_work_on_an_automaton() {
    let labels = |options: &[&str], file: &str| {
        let ran = feed(
            &[&["build", "-f", "-", "--format", "json"], options].concat(),
            file,
        );
        assert_eq!(ran.err, "");
        let states = ran.json_lines()[0]["states"].as_array().unwrap().clone();
        Vec::from_iter(
            states
                .iter()
                .map(|state| state["label"].as_str().unwrap().to_owned()),
        )
    };
    assert_eq!(
        labels(&["-c", "dfa"], ENDS_IN_AB),
        ["{p}", "{p,q}", "{p,r,s}"]
    );
    assert_eq!(
        labels(&["--complete"], ENDS_IN_AB),
        ["p", "q", "r", "s", "dead"]
    );
    let twins = "@DFA x y\ns a x\ns b y\nunreachable a s\n";
    assert_eq!(labels(&["-c", "minimal"], twins), ["{s}", "{x,y}"]);
    assert_eq!(
        labels(&["-c", "minimal", "--complete"], twins),
        ["{s}", "{x,y}", "dead"]
    );

    let compared = |options: &[&str]| {
        let ran = feed(
            &[&["compare", "-f", "-", "--format", "json"], options].concat(),
            twins,
        );
        ran.json_lines()[0]["constructions"].to_string()
    };
    assert_eq!(
        compared(&["--complete"]),
        r#"[{"name":"dfa","states":4,"transitions":8},{"name":"minimal","states":3,"transitions":6}]"#
    );
    assert_eq!(
        compared(&["-c", "follow"]),
        r#"[{"error":"not defined for an automaton","name":"follow"}]"#
    );
}

#[test]
fn the_name_of_a_file_in_place_of_an_expression_gets_a_warning() {
    let ran = run(&["equiv", "Cargo.toml", "Cargotoml"]);
    assert_eq!(ran.out, "equal\n");
    assert!(
        ran.err.contains("write `-f Cargo.toml` for the file"),
        "{}",
        ran.err
    );
    assert_eq!(run(&["equiv", "no.file", "LICENSE"]).err, "");
}

#[test]
fn a_witness_with_a_backslash_does_not_look_like_an_escape() {
    let ran = run(&["equiv", "--syntax", "regex", r"a\\n", r"a\n"]);
    assert!(
        ran.out.contains("second accepts a\\n\n") && ran.out.contains("first accepts a\\\\n\n"),
        "{}",
        ran.out
    );
}
