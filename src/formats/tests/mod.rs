mod consumers;
mod exports;
mod imports;

use super::*;
use crate::automaton::{Automaton, Budget, samples};
use crate::expr::{Label, Letter};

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

fn try_export(format: &str, automaton: &Automaton) -> Result<String, ExportError> {
    let origin = Some(Origin {
        construction: "follow",
        form: "typed",
        size: 3,
        width: 2,
    });
    let export = Export {
        automaton,
        origin,
        state_label: &|state| format!("{{{state}}}"),
    };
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
    let export = Export {
        automaton,
        origin: None,
        state_label: &|_| name.into(),
    };
    Format::named(format).unwrap().text(&export).unwrap()
}

fn read(text: &str) -> (NamedAutomaton, Vec<String>) {
    let imported = import("file", text, &Budget::default()).unwrap();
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
        first.first_difference(second, &Budget::default()),
        Ok(None),
        "{first:?}\n{second:?}"
    );
}
