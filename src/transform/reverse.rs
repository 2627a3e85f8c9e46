//! Reversal: the automaton that accepts each word backwards.

use super::determinize::PlainNfa;
use super::subsets::subset_construction;
use crate::automaton::{Automaton, Budget, Edge, LabelledAutomaton, NoResult, Sets, State, Steps};

/// States keep their names, and lose their labels, which spoke of the words read forwards.
pub fn reverse(
    input: &LabelledAutomaton,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let automaton = &*input.automaton;
    let own_states = automaton.states().skip(usize::from(input.has_added_start));
    let finals: Vec<State> = automaton.final_states().collect();
    // The one final state comes first, as the initial one. Otherwise a new state does.
    let first = (finals.len() == 1).then(|| finals[0]);
    let others = own_states.filter(|&state| Some(state) != first).map(Some);
    let was: Vec<Option<State>> = std::iter::once(first).chain(others).collect();

    let names = was.iter().map(|state| match state {
        Some(state) => input.name(*state),
        None => input.unused_name("start"),
    });
    let turned = turned(automaton, &was, &input.initial_states(), budget)?;
    let summary = "Every transition is turned round, and initial and final states are exchanged.";
    let output = LabelledAutomaton::named(turned, names.collect());
    let mut output = output.made_from(&input.provenance, None, summary);
    // Without a final state the new start leads nowhere, and is the initial state in its own right.
    output.has_added_start = finals.len() > 1;

    let reason = |notation| {
        let initial = input.shown_set(input.initial_states(), notation);
        let finals = input.shown_set(automaton.final_states(), notation);
        let mut text = format!(
            "Turn every transition round. What was initial, {initial}, is now final. What was final, {finals}, is now initial"
        );
        if first.is_none() {
            let start = output.shown_name(State::INITIAL, notation);
            text += &format!(": a new state, {start}, leads to each by ε");
        }
        text + "."
    };
    steps.note_at(reason, &output, [State::INITIAL]);
    Ok(output)
}

/// A new state 0 leads by ε to the old final states, and every other state's number is one more.
pub fn reversed(automaton: &Automaton, budget: &Budget) -> Result<Automaton, NoResult> {
    let was: Vec<Option<State>> = std::iter::once(None)
        .chain(automaton.states().map(Some))
        .collect();
    turned(automaton, &was, &[State::INITIAL], budget)
}

/// The DFA for the words read backwards, and its subsets, numbered as in [`reversed`]. Doing this
/// twice minimizes (Brzozowski), since subsets hold only the states that are final or read a letter.
pub fn determinized_reversal(
    automaton: &Automaton,
    budget: &Budget,
) -> Result<(Automaton, Sets), NoResult> {
    let backwards = reversed(automaton, budget)?;
    let mut nfa = PlainNfa::new(&backwards, |state| backwards.is_important(state));
    subset_construction(&mut nfa, budget, &mut Steps::unobserved())
}

/// `was` gives the old state of each new one, or `None` for a new start.
fn turned(
    automaton: &Automaton,
    was: &[Option<State>],
    initial: &[State],
    budget: &Budget,
) -> Result<Automaton, NoResult> {
    let mut becomes = vec![None; automaton.state_count()];
    for (new, old) in (0..).zip(was) {
        if let Some(old) = old {
            becomes[old.index()] = Some(State(new));
        }
    }
    let mut transitions = Vec::new();
    if was[0].is_none() {
        for to in automaton
            .final_states()
            .filter_map(|state| becomes[state.index()])
        {
            transitions.push((State::INITIAL, Edge::epsilon(to)));
        }
    }
    for (from, edge) in automaton.transitions() {
        if let (Some(source), Some(to)) = (becomes[edge.to.index()], becomes[from.index()]) {
            transitions.push((source, Edge { to, ..edge }));
        }
    }
    let mut finals = vec![false; was.len()];
    for state in initial.iter().filter_map(|state| becomes[state.index()]) {
        finals[state.index()] = true;
    }
    Automaton::from_transitions(automaton.alphabet().clone(), &finals, &transitions, budget)
}
