//! Editing a lesson's steps.

use std::time::Instant;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use super::recording::change;
use super::*;
use crate::seeded::config;
use crate::session::change::Change;

#[derive(Clone, Debug)]
enum Revision {
    Change(Vec<Change>),
    Insert,
    Remove,
    Swap,
    KeepNoted,
}

fn revision() -> impl Strategy<Value = Revision> {
    prop_oneof![
        3 => vec(change(), 1..4).prop_map(Revision::Change),
        2 => Just(Revision::Insert),
        2 => Just(Revision::Remove),
        3 => Just(Revision::Swap),
        1 => Just(Revision::KeepNoted),
    ]
}

/// Each step's scene and note, as the session reads back from its file.
fn contents(session: &Session) -> Vec<(Scene, Option<String>)> {
    let saved = reloaded(session);
    assert_eq!(scenes(&saved), scenes(session));
    let notes = saved
        .steps()
        .iter()
        .map(|step| step.note().map(String::from));
    scenes(&saved).into_iter().zip(notes).collect()
}

/// The frozen sample, with a comment on every line that can have one, and long texts stored as edits.
fn hand_written() -> String {
    let long = "a+".repeat(80);
    let more = format!(
        "\n[[step]] # c1\n# c2\nexpression = '{long}' # c3\nword = '{long}'\nnote = 'n' # c4\n\
         [[step]]\n# c5\nedit = {{ at = 150, insert = 'b' }} # c6\ntests = [ # c7\n\
         {{ word = 'a', accept = true }}, # c8\n]\n\
         [[step]]\nword-edit = {{ at = 150, delete = 2 }} # c9\nnote = 'm'\n"
    );
    FORMAT_1.replace("\n# The end.", &format!("{more}\n# The end."))
}

/// No text of the sample has a `#`, but the generated ones do.
fn has_every_comment(session: &Session) -> bool {
    let saved = session.to_text();
    let sample = hand_written();
    let mut comments = sample
        .lines()
        .filter_map(|line| Some(&line[line.find('#')?..]));
    comments.all(|comment| saved.matches(comment).count() == 1)
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn revising_one_step_changes_no_other(revisions in vec((any::<Index>(), revision()), 1..10)) {
        let mut recorder = Recorder::new(Session::parse("sample", &hand_written()).unwrap());
        let mut expected = contents(recorder.session());
        let mut texts = vec![recorder.session().to_text()];
        for (index, revision) in revisions {
            let index = index.index(expected.len());
            recorder.seek(index);
            match revision {
                Revision::Change(changes) => {
                    recorder.edit_in_place();
                    let mut has_changed = false;
                    for change in changes {
                        let before = expected[index].0.clone();
                        _ = change.apply(&mut expected[index].0);
                        has_changed |= expected[index].0 != before;
                        recorder.record(&expected[index].0, Instant::now());
                    }
                    if !has_changed {
                        continue;
                    }
                }
                Revision::Insert => {
                    recorder.revise("", index, |session| session.insert_after(index));
                    expected.insert(index + 1, (expected[index].0.clone(), None));
                }
                Revision::Remove if expected.len() > 1 => {
                    recorder.revise("", 0, |session| session.retain(|at, _| at != index));
                    expected.remove(index);
                }
                Revision::Swap if index + 1 < expected.len() => {
                    recorder.revise("", 0, |session| session.swap_with_next(index));
                    expected.swap(index, index + 1);
                }
                Revision::KeepNoted if expected.iter().any(|(_, note)| note.is_some()) => {
                    recorder.revise("", 0, |session| session.retain(|_, step| step.note().is_some()));
                    expected.retain(|(_, note)| note.is_some());
                }
                _ => continue,
            }
            prop_assert_eq!(&contents(recorder.session()), &expected);
            prop_assert!(has_every_comment(recorder.session()), "{}", recorder.session().to_text());
            texts.push(recorder.session().to_text());
        }
        for text in texts.iter().rev().skip(1) {
            prop_assert!(recorder.undo().is_some());
            prop_assert_eq!(&recorder.session().to_text(), text);
        }
        prop_assert!(recorder.undo().is_none());
        for text in &texts[1..] {
            recorder.redo();
            prop_assert_eq!(&recorder.session().to_text(), text);
        }
    }
}

#[test]
fn only_the_changed_keys_are_rewritten() {
    let text = "format = 1\n\n[[step]]\nexpression   = 'a' # one\nform = 'typed'\n\n\
                [[step]]\nnote = 'Two.'\n\n[[step]]\nword  =  'a'\n";
    let mut recorder = Recorder::new(Session::parse("", text).unwrap());
    recorder.edit_in_place();
    let mut scene = showing("b");
    scene.view = View::Tree;
    recorder.record(&scene, Instant::now());
    recorder.record(&showing("b"), Instant::now());
    let expected = text
        .replace("'a' # one", "\"b\" # one")
        .replace("'Two.'\n", "'Two.'\nexpression = \"a\"\n");
    assert_eq!(recorder.session().to_text(), expected);
}

#[test]
fn steps_recorded_after_a_revision_are_undone_first_and_can_be_redone() {
    let mut recorder = Recorder::new(Session::starting_at(&showing("a")));
    recorder.set_note(0, "One.");
    recorder.record(&showing("ab"), Instant::now());
    assert_eq!(recorder.undo(), Some("recording steps"));
    assert_eq!(
        contents(recorder.session()),
        [(showing("a"), Some("One.".into()))]
    );
    recorder.redo();
    assert_eq!(*recorder.scene(), showing("ab"));
}
