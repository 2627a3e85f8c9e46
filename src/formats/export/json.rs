//! Our own JSON, on one line. Labels are data here: unescaped letters, and `null` for ε.

use std::io::{BufWriter, Write};

use serde::Serialize;

use super::source::{Export, ExportError};
use crate::automaton::{LowerBound, Provenance, State};
use crate::text::{Streamed, write_json};

#[derive(Serialize)]
struct Document<'a, States, Transitions> {
    #[serde(flatten)]
    provenance: &'a Provenance,
    #[serde(flatten)]
    lower_bound: Option<LowerBound>,
    states: States,
    transitions: Transitions,
}

#[derive(Serialize)]
struct StateEntry {
    id: u32,
    /// Only where the label does not give it.
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    label: String,
    initial: bool,
    r#final: bool,
}

#[derive(Serialize)]
struct TransitionEntry<'a> {
    from: u32,
    label: Option<&'a String>,
    to: u32,
}

pub fn write(export: &Export, out: &mut dyn Write) -> Result<(), ExportError> {
    let automaton = export.automaton;
    let labels: Vec<String> = automaton
        .alphabet()
        .labels()
        .iter()
        .map(ToString::to_string)
        .collect();
    let state_entry = |state: State| {
        let label = export.state_label(state);
        StateEntry {
            id: state.0,
            name: export.given_name(state).filter(|name| *name != label),
            label,
            initial: state == State::INITIAL,
            r#final: automaton.is_final(state),
        }
    };
    let transition_entries = || {
        automaton.transitions().map(|(from, edge)| TransitionEntry {
            from: from.0,
            label: labels.get(edge.symbol.index()),
            to: edge.to.0,
        })
    };
    let document = Document {
        provenance: &export.labelled.provenance,
        lower_bound: export.labelled.lower_bound,
        states: Streamed(|| automaton.states().map(state_entry)),
        transitions: Streamed(transition_entries),
    };
    // A buffer of a known type lets the many small writes be inlined.
    let mut out = BufWriter::new(out);
    write_json(&mut out, &document)?;
    Ok(out.flush()?)
}
