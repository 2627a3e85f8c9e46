//! Concatenation and star, by ε-transitions out of the final states (Sipser, Theorems 1.47 and 1.49).

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::automaton::{
    Automaton, Budget, Edge, LabelledAutomaton, NoResult, RowBuilder, State, Steps, primed,
};
use crate::expr::Alphabet;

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
        for name in names_of(second) {
            let name = primed(&name, |it| taken.contains(it));
            taken.insert(name.clone());
            names.push(name);
        }
        names
    });
    let summary = "The final states of the first automaton lead by ε to the start of the second.";
    let mut output = labelled(first, rows.finish(), names, summary);
    output.has_added_start = first.has_added_start;
    let reason = |notation| {
        let finals = output.shown_set(one.final_states(), notation);
        let start = output.shown_name(joint, notation);
        format!(
            "Each final state of the first automaton, {finals}, gets an ε-transition to {start}, where the second starts. Only the final states of the second stay final."
        )
    };
    steps.note_at(reason, &output, one.final_states().chain([joint]));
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
    let reason = |notation| {
        let [new, old] = [0, 1].map(|it| output.shown_name(State(it), notation));
        format!(
            "The new start, {new}, is final, since the empty word is accepted. It and every other final state get an ε-transition to the old start, {old}."
        )
    };
    steps.note_at(reason, &output, output.automaton.final_states());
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
    let output = match names {
        Some(names) => LabelledAutomaton::named(automaton, names),
        None => LabelledAutomaton::numbered(automaton),
    };
    output.made_from(&input.provenance, None, summary)
}
