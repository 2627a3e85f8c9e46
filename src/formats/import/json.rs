//! Our own JSON. States may have any numbers, in any order, and unknown keys are passed over.

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::context::{Context, quote};
use super::draft::Draft;
use super::letters::{class, letter};
use crate::automaton::LabelledAutomaton;
use crate::expr::{Label, Symbol};
use crate::text::Diagnostic;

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
    /// Where the label is something else. Other tools may mean anything by this key.
    name: Option<serde_json::Value>,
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

pub fn read(context: &Context) -> Result<LabelledAutomaton, Diagnostic> {
    let file: File = parse(context.text, context)?;
    let mut draft = Draft::new(context);
    let mut states = FxHashMap::default();
    for text in file.states.iter().map(|raw| raw.get()) {
        let entry: StateEntry = parse(text, context)?;
        let name = entry
            .name
            .as_ref()
            .and_then(|name| name.as_str())
            .map(String::from);
        let state =
            draft.add_state(name.or(entry.label).unwrap_or_else(|| entry.id.to_string()))?;
        if states.insert(entry.id, state).is_some() {
            return Err(context.error(text, format!("two states have the id {}", entry.id)));
        }
        if entry.initial {
            draft.make_initial(state, text);
        }
        if entry.is_final {
            draft.make_final(state);
        }
    }
    let mut symbols = FxHashMap::from_iter([(None, Symbol::EPSILON)]);
    for text in file.transitions.iter().map(|raw| raw.get()) {
        let entry: TransitionEntry = parse(text, context)?;
        let state = |id| {
            states
                .get(&id)
                .copied()
                .ok_or_else(|| context.error(text, format!("no state has the id {id}")))
        };
        if let Some(written) = &entry.label
            && !symbols.contains_key(&entry.label)
        {
            let Some(label) = letter(written)
                .map(Label::Letter)
                .or_else(|| class(written))
            else {
                let advice = "write one letter, `a_12`, a class in brackets, or null for ε";
                return Err(
                    context.error(text, format!("{} is not a label: {advice}", quote(written)))
                );
            };
            symbols.insert(entry.label.clone(), draft.symbol(label)?);
        }
        draft.add_transition(state(entry.from)?, symbols[&entry.label], state(entry.to)?)?;
    }
    let place = file
        .states
        .first()
        .map_or(context.at(0), |first| first.get());
    draft.finish(place, "give one `\"initial\":true`")
}

/// Deserializes a slice of the text.
pub fn parse<'a, T: Deserialize<'a>>(part: &'a str, context: &Context) -> Result<T, Diagnostic> {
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
        let lines_before = part
            .split_inclusive('\n')
            .take(error.line().saturating_sub(1));
        let offset = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        context.error(
            context.at(context.offset_of(part) + offset),
            format!("{kind}: {cause}"),
        )
    })
}
