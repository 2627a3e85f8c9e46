//! Concatenation and star, by ε-transitions out of the final states (Sipser, Theorems 1.47 and 1.49).

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::automaton::{
    Automaton, Budget, Edge, LabelledAutomaton, NoResult, Provenance, QUOTED, RowBuilder, Stage,
    State, Steps,
};
use crate::expr::{Alphabet, Notation};

/// The states of the second come after those of the first, and a name that is taken gets a prime.
pub fn concatenate(
    [first, second]: [&LabelledAutomaton; 2],
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let (one, other) = (&*first.automaton, &*second.automaton);
    let labels = [one.alphabet().labels(), other.alphabet().labels()];
    let mut rows = RowBuilder::new(Arc::new(Alphabet::from_iter(labels.concat())), budget);
    let joint = State(one.state_count() as u32);
    rows.append(one, |state, rows| {
        rows.extend(one.is_final(state).then_some(Edge::epsilon(joint)));
        false
    })?;
    rows.append(other, |state, _| other.is_final(state))?;

    let names = (first.has_names() || second.has_names()).then(|| {
        let mut names = Vec::from_iter(names_of(first));
        let mut taken = FxHashSet::from_iter(names_of(first));
        for mut name in names_of(second) {
            while !taken.insert(name.clone()) {
                name.push('\'');
            }
            names.push(name);
        }
        names
    });
    let summary = "The final states of the first automaton lead by ε to the start of the second.";
    let mut output = labelled(first, rows.finish(), names, summary);
    output.has_added_start = first.has_added_start;
    let reason = |notation: Notation| {
        let finals = output
            .labels
            .shown_set(one.final_states(), notation, QUOTED);
        let start = output.labels.shown_name(joint, notation.charset);
        format!(
            "Each final state of the first automaton, {finals}, gets an ε-transition to {start}, where the second starts. Only the final states of the second stay final."
        )
    };
    steps.note(reason, |notation| {
        Stage::of_labelled(&output, one.final_states().chain([joint]), notation)
    });
    Ok(output)
}

/// The new start comes first.
pub fn star(
    input: &LabelledAutomaton,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let automaton = &*input.automaton;
    let again = Edge::epsilon(State(1));
    let mut rows = RowBuilder::new(automaton.alphabet().clone(), budget);
    rows.extend([again]);
    rows.end_row(true)?;
    rows.append(automaton, |state, rows| {
        rows.extend(automaton.is_final(state).then_some(again));
        automaton.is_final(state)
    })?;

    let names = input.has_names().then(|| {
        let start = std::iter::once(input.unused_name("start"));
        start.chain(names_of(input)).collect()
    });
    let summary = "A new final start, and each final state, lead by ε to the old start.";
    let output = labelled(input, rows.finish(), names, summary);
    let reason = |notation: Notation| {
        let [new, old] = [0, 1].map(|it| output.labels.shown_name(State(it), notation.charset));
        format!(
            "The new start, {new}, is final, since the empty word is accepted. It and every other final state get an ε-transition to the old start, {old}."
        )
    };
    steps.note(reason, |notation| {
        Stage::of_labelled(&output, output.automaton.final_states(), notation)
    });
    Ok(output)
}

fn names_of(labelled: &LabelledAutomaton) -> impl Iterator<Item = String> {
    labelled
        .automaton
        .states()
        .map(|state| labelled.name(state))
}

/// States that had only numbers are numbered anew.
fn labelled(
    input: &LabelledAutomaton,
    automaton: Automaton,
    names: Option<Vec<String>>,
    summary: &'static str,
) -> LabelledAutomaton {
    let mut output = match names {
        Some(names) => LabelledAutomaton::named(automaton, names),
        None => LabelledAutomaton::numbered(automaton),
    };
    output.provenance = Provenance {
        heading: None,
        summary: Some(summary),
        ..input.provenance.clone()
    };
    output
}
