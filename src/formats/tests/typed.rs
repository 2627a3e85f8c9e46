//! Automata as people type them. The texts are in `typed.txt`, each after a line that says what is
//! expected of it.

use super::*;
use crate::automaton::Limits;
use crate::automaton::samples::automaton;
use crate::text::Diagnostic;

/// The texts that follow a line `=== KIND expectation`.
fn cases(kind: &str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let all = include_str!("typed.txt").split("\n=== ").skip(1);
    all.filter_map(move |case| {
        let (expectation, text) = case.strip_prefix(kind)?.split_once('\n')?;
        Some((expectation.trim(), text))
    })
}

/// Runs every case before failing, and lists all that did.
fn check_all(kind: &str, check: impl Fn(&str, &str) -> Result<(), String>) {
    assert!(cases(kind).count() > 5);
    let mut faults = String::new();
    for (expectation, text) in cases(kind) {
        if let Err(fault) = check(expectation, text) {
            faults += &format!("\n=== {kind} {expectation}\n{text}\n>>> {fault}\n");
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

fn pointed_at(diagnostic: &Diagnostic, text: &str) -> String {
    text.chars()
        .take(diagnostic.span.end)
        .skip(diagnostic.span.start)
        .collect()
}

/// Read from a file, so that it must also be recognised.
fn read_file(text: &str) -> Result<(LabelledAutomaton, Vec<String>), String> {
    let imported =
        import("file", text, None, &Budget::default()).map_err(|error| error.to_string())?;
    match imported.content {
        Content::Automaton(labelled) => Ok((
            labelled,
            imported.warnings.iter().map(ToString::to_string).collect(),
        )),
        Content::Expression { .. } => Err("read as an expression".into()),
    }
}

fn has_language(labelled: &LabelledAutomaton, expected: &Automaton) -> bool {
    crate::check::first_difference(&labelled.automaton, expected, &Budget::default()) == Ok(None)
}

#[test]
fn words_that_end_in_ab_are_read_in_every_notation() {
    let expected = automaton("0 a 0, 0 b 0, 0 a 1, 1 b 2", &[2]);
    check_all("ab", |expected_names, text| {
        let (labelled, warnings) = read_file(text)?;
        let is_right = has_language(&labelled, &expected)
            && warnings.is_empty()
            && names(&labelled).join(" ") == expected_names;
        if is_right {
            Ok(())
        } else {
            Err(format!("{warnings:?}\n{}", editable_table(&labelled)))
        }
    });
}

#[test]
fn other_automata_have_their_languages() {
    check_all("is", |expression, text| {
        let (labelled, _) = read_file(text)?;
        let expected = samples::of_expression(&crate::expr::random::parse(expression));
        if has_language(&labelled, &expected) {
            Ok(())
        } else {
            Err(editable_table(&labelled))
        }
    });
}

/// The expectation is what the error points at, `⇒`, and a part of its message.
#[test]
fn errors_point_at_their_cause() {
    let check = |expectation: &str, text: &str| {
        let (place, message) = expectation.split_once('⇒').unwrap();
        match read_automaton(text, &Budget::default()) {
            Err(error)
                if pointed_at(&error, text) == place.trim()
                    && error.message.contains(message.trim()) =>
            {
                Ok(())
            }
            Err(error) => Err(format!("{} ⇒ {error}", pointed_at(&error, text))),
            Ok(read) => Err(editable_table(&read.labelled)),
        }
    };
    check_all("half-typed", check);
    check_all("error", |expectation, text| match read_file(text) {
        Err(error) if error.starts_with("file") => check(expectation, text),
        _ => Err("not refused as a file".into()),
    });
}

#[test]
fn doubtful_texts_get_a_warning() {
    check_all("warn", |message, text| {
        let (_, warnings) = read_file(text)?;
        if warnings.iter().any(|warning| warning.contains(message)) {
            Ok(())
        } else {
            Err(format!("{warnings:?}"))
        }
    });
}

#[test]
fn expressions_stay_expressions() {
    check_all("expression", |_, text| match read_file(text) {
        Err(error) if error == "read as an expression" && !looks_like_automaton(text) => Ok(()),
        other => Err(format!("{other:?}")),
    });
}

#[test]
fn a_named_syntax_makes_a_table_an_expression_with_a_warning() {
    let text = "  a\n-> p p\n";
    let imported = import("file", text, Some(Syntax::Textbook), &Budget::default()).unwrap();
    assert!(matches!(imported.content, Content::Expression { .. }));
    assert!(
        imported.warnings[0]
            .cause
            .contains("looks like an automaton")
    );
}

#[test]
fn epsilon_has_every_spelling_that_it_has_in_an_expression() {
    let expected = automaton("0 ε 1, 1 a 1", &[1]);
    for epsilon in [
        "ε",
        "ϵ",
        "ɛ",
        "λ",
        "Λ",
        "𝜀",
        "()",
        r"\e",
        r"\epsilon",
        r"\varepsilon",
        r"\lambda",
        "@epsilon",
        "eps",
    ] {
        for text in [
            format!("  a  {epsilon}\n-> p - q\n * q q -"),
            format!("start p\nfinal q\np {epsilon} q\nq a q"),
            format!("start p\nfinal q\nδ(p, {epsilon}) = q\nδ(q, a) = q"),
            format!("S -> aS | {epsilon}\n"),
        ] {
            assert!(
                has_language(&read_file(&text).expect(&text).0, &expected),
                "{text}"
            );
        }
    }
}

/// The workbench reads a text after each key.
#[test]
fn every_start_of_every_case_is_read_or_refused_within_itself() {
    for (_, text) in cases("ab") {
        for (end, _) in text.char_indices() {
            let messages = match read_automaton(&text[..end], &Budget::default()) {
                Ok(read) => read.warnings,
                Err(error) => vec![error],
            };
            assert!(
                messages
                    .iter()
                    .all(|message| message.span.end <= text[..end].chars().count())
            );
        }
    }
}

#[test]
fn the_limits_hold_for_every_reader() {
    for (limits, expected) in [
        (
            Limits {
                states: 2,
                ..Limits::default()
            },
            "over the limit of 2 states",
        ),
        (
            Limits {
                transitions: 2,
                ..Limits::default()
            },
            "over the limit of 2 transitions",
        ),
    ] {
        for (_, text) in cases("ab") {
            let error = read_automaton(text, &Budget::new(limits)).expect_err(text);
            assert!(error.message.contains(expected), "{error}\n{text}");
        }
    }
    let nested = format!("digraph {}", "{".repeat(100_000));
    assert!(read_file(&nested).unwrap_err().contains("nested"));
}

#[test]
fn a_line_of_final_states_is_no_row_and_a_quoted_ampersand_no_separator() {
    for (text, states) in [
        ("start p\np a p\nfinal p q r", 3),
        ("start s v y r\nr b v\nfinal v s r", 5),
        (
            "state,label,initial,final,\"&\"\n0,\"\\&\",true,false,1\n1,ε,false,true,\n",
            2,
        ),
    ] {
        let counts = read_file(text).unwrap().0.automaton.counts();
        assert_eq!(counts.states, states, "{text}");
    }
}

#[test]
fn an_unfinished_table_says_which_states_have_rows() {
    let text = "# by hand\n  b  ε  a\n *{q}  ∅  ∅  {q,r}\n\n->{p}  {q}  ∅  {r, q}";
    let read = read_automaton(text, &Budget::default()).unwrap();
    assert_eq!(names(&read.labelled), ["{p}", "{q}", "{q,r}"]);
    let description = read.description();
    assert_eq!(description, "a table: 3 states over b, a; 1 without a row");
    let table = read.table.unwrap();
    assert_eq!(table.lines, [Some(5), Some(3), None]);
    assert_eq!(table.letters, [Some('b'.into()), None, Some('a'.into())]);
}
