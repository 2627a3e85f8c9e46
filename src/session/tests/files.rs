use std::time::{Duration, Instant};

use super::*;
use crate::automaton::State;
use crate::expr::{Form, Syntax};

#[test]
fn format_1_stays_readable() {
    let session = Session::parse("sample", FORMAT_1).unwrap();
    let everything = Scene {
        expression: "(a+b)*ε".into(),
        syntax: Syntax::Regex,
        form: Form::Reduced,
        construction: "position".parse().unwrap(),
        alphabet: Some("abc".into()),
        complete: true,
        search: false,
        word: Some("abb".into()),
        trace: Some(1),
        selected: Some(State(2)),
        node: None,
        cursor: Some(3),
        pane: Pane::Word,
        view: View::Compare,
        zoom: true,
        construction_step: Some(4),
        second: Some(OtherInput::Rebuilt("thompson".parse().unwrap())),
        reference: Some(OtherInput::Text("a*".into())),
        operands: Vec::new(),
        reference_syntax: None,
        tests: [("", true), ("c", false)]
            .map(|(word, accept)| TestWord {
                word: word.into(),
                accept,
            })
            .into(),
        shows_imported: true,
        operations: Vec::new(),
        elimination: None,
        work: None,
        method: Default::default(),
        imported: Some(OtherText {
            name: Some("one.fa".into()),
            syntax: None,
            text: "@NFA 0 * 0\n".into(),
        }),
    };
    assert_eq!(session.scene_at(2), everything);
    assert_eq!(
        session.scene_at(3),
        Scene {
            word: None,
            selected: None,
            imported: None,
            ..everything
        }
    );
    let first = &session.steps()[0];
    assert_eq!(
        (first.note(), first.pause()),
        (
            Some("Two lines\nof a note."),
            Some(Duration::from_millis(1500))
        )
    );
    assert_eq!(session.title(), Some("Every key"));
    assert!(Session::is_meant_by("file", FORMAT_1) && !Session::is_meant_by("file", "format+step"));
}

#[test]
fn what_was_written_by_hand_is_saved_as_it_was_written() {
    let mut recorder = Recorder::new(Session::parse("sample", FORMAT_1).unwrap());
    assert_eq!(recorder.session().to_text(), FORMAT_1);
    recorder.set_note(2, "Added.");
    let noted = FORMAT_1.replace("false }]\n", "false }]\nnote = \"Added.\"\n");
    assert_eq!(recorder.session().to_text(), noted);
    let scene = Scene {
        expression: "b".into(),
        ..recorder.seek(3).clone()
    };
    recorder.record(&scene, Instant::now());
    let appended = noted.replace("pause = 2\n", "pause = 2\n\n[[step]]\nexpression = \"b\"\n");
    assert_eq!(recorder.session().to_text(), appended);
    recorder.seek(3);
    assert_eq!(recorder.cut_later_steps(), 1);
    recorder.set_note(2, "");
    assert_eq!(recorder.session().to_text(), FORMAT_1);
}

#[test]
fn steps_can_be_added_however_the_list_was_spelt() {
    for text in [
        "format = 1\n[[step]] # one\nexpression = 'a'",
        "format = 1\n# one\n[[ 'step' ]]\nexpression = 'a' # two\n# three",
        "# one\nstep = [ # two\n{ expression = 'b' }, # three\n{ expression = 'a' } # four\n] # five\nformat = 1",
        "format = 1\n# one\n[step] # two\nexpression = 'a' # three\n",
        "format = 1\n# one\nstep.expression = 'a' # two\n",
        "format = 1\nstep = { expression = 'a' } # one\n",
    ] {
        let mut recorder = Recorder::new(Session::parse("spelt", text).unwrap());
        recorder.seek(usize::MAX);
        recorder.set_note(0, "A note.");
        recorder.record(&showing("c"), Instant::now());
        let saved = reloaded(recorder.session());
        assert!(
            scenes(&saved).ends_with(&[showing("a"), showing("c")]),
            "{text}"
        );
        assert_eq!(
            saved.to_text().matches('#').count(),
            text.matches('#').count(),
            "{text}"
        );
    }
}

#[test]
fn mistakes_are_named_with_file_line_and_cause() {
    let step = |keys: &str| format!("format = 1\n\n[[step]]\nexpression = 'aε'\n{keys}");
    for (text, line, cause) in [
        (step("wrod = 'a'"), 5, "did you mean `word`?"),
        (step("construction = 'folow'"), 5, "did you mean `follow`?"),
        (
            step("[[step]]\nedit = { at = 2, delete = 1 }"),
            6,
            "out of range",
        ),
        (step("edit = { at = -1 }"), 5, "`at` must be a whole number"),
        (step("edit = { insert = 'a' }"), 5, "`at` is missing"),
        (
            step("edit = { at = 0, inset = 'a' }"),
            5,
            "did you mean `insert`?",
        ),
        (step("word = 101"), 5, "`word` must be text in quotes"),
        (step("selected = 99999999999"), 5, "too large"),
        (step("pause = nan"), 5, "must be seconds"),
        (step("word = \"\\d\""), 5, "single quotes"),
        (step("note = \"cut off"), 5, "not valid TOML"),
        (step("expression = 'b'"), 5, "duplicate"),
        (step("[[steps]]"), 5, "did you mean `step`?"),
        ("\nformat = 2\nnovelty = 1".into(), 2, "newer"),
        (
            "format = 1\nstep = [\n{ pane = 'grph' }]".into(),
            3,
            "did you mean `graph`?",
        ),
        ("format = 1\nstep = 3".into(), 2, "must be a table"),
        ("format = 1".into(), 1, "no `[[step]]`"),
        (String::new(), 1, "`format = 1`"),
    ] {
        let message = Session::parse("x.toml", &text).unwrap_err().to_string();
        assert!(
            message.starts_with(&format!("x.toml, line {line}: ")) && message.contains(cause),
            "{message}"
        );
    }
}

#[test]
fn a_file_damaged_anywhere_is_refused_or_can_be_worked_on() {
    let mut read = 0;
    for (at, c) in FORMAT_1.char_indices() {
        let (before, after) = (&FORMAT_1[..at], &FORMAT_1[at + c.len_utf8()..]);
        for text in [before.to_owned(), format!("{before}{after}")] {
            let Ok(session) = Session::parse("damaged", &text) else {
                continue;
            };
            let mut recorder = Recorder::new(session.clone());
            (0..session.steps().len()).for_each(|index| recorder.set_note(index, "#"));
            assert_eq!(scenes(&reloaded(recorder.session())), scenes(&session));
            read += 1;
        }
    }
    assert!(read > 100);
}

#[test]
fn every_file_in_sessions_is_bundled_and_has_a_title() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/sessions")).unwrap();
    assert_eq!(files.count(), BUNDLED.len());
    assert!(
        BUNDLED
            .iter()
            .all(|bundled| bundled.session().title().is_some())
    );
}

#[test]
fn a_search_and_a_node_of_format_1_stay_readable() {
    let text = include_str!("../../../tests/fixtures/sessions/format-1-search.toml");
    let first = Scene {
        search: true,
        node: Some(3),
        ..showing("a(b+c)")
    };
    let session = Session::parse("sample", text).unwrap();
    assert_eq!(scenes(&session), [first, showing("a(b+c)")]);
}
