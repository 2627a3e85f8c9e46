//! Our own JSON. States may have any numbers, in any order, and unknown keys are passed over.

use regex_syntax::hir::{self, HirKind};
use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::context::{Context, quote};
use super::draft::Draft;
use super::letters::letter;
use crate::automaton::{Edge, LabelledAutomaton};
use crate::expr::{Class, Label};
use crate::text::FileError;

/// A class's text beyond this would take the parser too much memory.
const MAX_CLASS_BYTES: usize = 1 << 16;

/// Entries stay text until their turn, which keeps their places for messages.
#[derive(Deserialize)]
#[serde(expecting = "an object with \"states\" and \"transitions\"")]
struct File<'a> {
    #[serde(borrow)]
    states: Vec<&'a RawValue>,
    #[serde(borrow)]
    transitions: Vec<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(expecting = "a state, as an object with an \"id\"")]
struct StateEntry {
    id: u64,
    label: Option<String>,
    #[serde(default)]
    initial: bool,
    #[serde(default, rename = "final")]
    is_final: bool,
}

#[derive(Deserialize)]
#[serde(expecting = "a transition, as an object with \"from\", \"label\" and \"to\"")]
struct TransitionEntry {
    from: u64,
    /// Required, so that a misspelt key does not pass for ε.
    #[serde(deserialize_with = "Option::deserialize")]
    label: Option<String>,
    to: u64,
}

pub fn read(source: &mut Context) -> Result<LabelledAutomaton, FileError> {
    let file: File = parse(source.text, source)?;
    let (mut draft, mut states, mut symbols) =
        (Draft::default(), FxHashMap::default(), FxHashMap::default());
    for text in file.states.iter().map(|raw| raw.get()) {
        let (entry, offset) = (parse::<StateEntry>(text, source)?, source.offset_of(text));
        let state = draft.add_state(entry.label.unwrap_or_else(|| entry.id.to_string()), source)?;
        if states.insert(entry.id, state).is_some() {
            return Err(source.error_at(offset, format!("two states have the id {}", entry.id)));
        }
        if entry.initial {
            draft.make_initial(state, offset);
        }
        if entry.is_final {
            draft.make_final(state);
        }
    }
    let mut class_bytes = 0;
    for text in file.transitions.iter().map(|raw| raw.get()) {
        let entry: TransitionEntry = parse(text, source)?;
        let fail = |cause: String| source.error_at(source.offset_of(text), cause);
        let state = |id| {
            states
                .get(&id)
                .copied()
                .ok_or_else(|| fail(format!("no state has the id {id}")))
        };
        if !symbols.contains_key(&entry.label) {
            let label = entry
                .label
                .as_deref()
                .map(label)
                .transpose()
                .map_err(fail)?;
            if let Some(Label::Class(class)) = &label {
                class_bytes += size_of_val(class.ranges());
                source
                    .budget
                    .admit_bytes(class_bytes)
                    .map_err(|stop| source.stopped(stop))?;
            }
            symbols.insert(entry.label.clone(), draft.symbol(label));
        }
        let edge = Edge {
            symbol: symbols[&entry.label],
            to: state(entry.to)?,
        };
        draft.add_transition(state(entry.from)?, edge, source)?;
    }
    let offset = file
        .states
        .first()
        .map_or(0, |first| source.offset_of(first.get()));
    draft.finish(source, offset, "give one `\"initial\":true`")
}

fn parse<'a, T: Deserialize<'a>>(part: &'a str, source: &Context) -> Result<T, FileError> {
    serde_json::from_str(part).map_err(|error| {
        let message = error.to_string();
        let cause = message
            .rsplit_once(" at line ")
            .map_or(&*message, |(cause, _)| cause);
        let cause = &cause[..cause.floor_char_boundary(200)];
        let kind = if error.is_data() {
            "this JSON is not an automaton"
        } else {
            "malformed JSON"
        };
        let lines_before: usize = part
            .split_inclusive('\n')
            .take(error.line().saturating_sub(1))
            .map(str::len)
            .sum();
        source.error_at(
            source.offset_of(part) + lines_before,
            format!("{kind}: {cause}"),
        )
    })
}

fn label(text: &str) -> Result<Label, String> {
    let class = || {
        let is_bracketed =
            text.starts_with('[') && text.ends_with(']') && text.len() <= MAX_CLASS_BYTES;
        match regex_syntax::parse(Some(text).filter(|_| is_bracketed)?)
            .ok()?
            .into_kind()
        {
            HirKind::Class(hir::Class::Unicode(set)) => Class::label(&set, Some(text.into())),
            HirKind::Literal(bytes) => letter(
                str::from_utf8(&bytes.0)
                    .ok()
                    .filter(|c| c.chars().count() == 1)?,
            )
            .map(Label::Letter),
            _ => None,
        }
    };
    letter(text)
        .map(Label::Letter)
        .or_else(class)
        .ok_or_else(|| {
            format!(
                "{} is not a label: write one letter, `a_12`, a class in brackets, or null for ε",
                quote(text)
            )
        })
}
