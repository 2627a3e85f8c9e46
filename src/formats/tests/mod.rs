mod consumers;
mod exports;
mod generated;
mod imports;
mod round_trips;
mod typed;

use super::*;
use crate::automaton::{
    Automaton, Budget, ExpressionFacts, LabelledAutomaton, Provenance, State, StateLabels, samples,
};
use crate::expr::{Label, Letter, Notation, Syntax};

/// Letters that mean something to one format or another.
const AWKWARD: &str = "\"\\<>&%_=+-@#$*,;:'`|{}[]^~!?/.()aZ0éßñαεΣ語😀";

fn awkward_labels(more: &str) -> Vec<Label> {
    AWKWARD
        .chars()
        .chain(more.chars())
        .map(Label::from)
        .collect()
}

fn indexed(base: char, digits: &str) -> Label {
    Label::Letter(Letter::indexed(base, digits).unwrap())
}

/// Reads each label in turn.
fn chain(labels: &[Label]) -> Automaton {
    let transitions = (0..)
        .zip(labels)
        .map(|(from, label)| (from, Some(label.clone()), from + 1));
    samples::labelled(&Vec::from_iter(transitions), &[labels.len() as u32])
}

struct Singletons;

impl StateLabels for Singletons {
    fn label(&self, state: State, _: Notation, _: usize) -> String {
        format!("{{{state}}}")
    }
}

fn try_export(format: &str, automaton: &Automaton) -> Result<String, ExportError> {
    let mut labelled = LabelledAutomaton::new(automaton.clone(), Singletons);
    labelled.provenance = Provenance {
        construction: Some("follow"),
        expression: Some(ExpressionFacts {
            form: "typed",
            size: 3,
            width: 2,
        }),
        heading: Some("positions"),
        ..Provenance::default()
    };
    let export = Export::new(&labelled, Syntax::Textbook);
    let mut bytes = Vec::new();
    let written = Format::named(format).unwrap().write(&export, &mut bytes);
    assert!(
        written.is_ok() || bytes.is_empty(),
        "{format} wrote before it refused"
    );
    written.map(|()| String::from_utf8(bytes).unwrap())
}

fn export(format: &str, automaton: &Automaton) -> String {
    try_export(format, automaton).unwrap()
}

/// As an imported automaton all of whose states have this name.
fn export_named(format: &str, automaton: &Automaton, name: &str) -> String {
    let labelled = LabelledAutomaton::named(
        automaton.clone(),
        vec![name.into(); automaton.state_count()],
    );
    let export = Export::new(&labelled, Syntax::Textbook);
    Format::named(format).unwrap().text(&export).unwrap()
}

fn read(text: &str) -> (LabelledAutomaton, Vec<String>) {
    let imported = import("file", text, None, &Budget::default()).unwrap();
    let Content::Automaton(automaton) = imported.content else {
        panic!("read as an expression: {text}")
    };
    (
        automaton,
        imported.warnings.iter().map(ToString::to_string).collect(),
    )
}

fn assert_same_language(first: &Automaton, second: &Automaton) {
    assert_eq!(
        crate::check::first_difference(first, second, &Budget::default()),
        Ok(None),
        "{first:?}\n{second:?}"
    );
}

fn names(labelled: &LabelledAutomaton) -> Vec<String> {
    labelled
        .automaton
        .states()
        .map(|state| labelled.name(state))
        .collect()
}
