//! ε-closures as the steps show them.

use crate::automaton::{
    Automaton, Closer, LabelledAutomaton, State, Steps, WORKSHEET_CELLS, Worksheet,
};

/// For the steps, which show few closures and show them in order.
pub fn sorted_closure(automaton: &Automaton, state: State) -> Vec<State> {
    let mut closure = vec![state];
    Closer::new(automaton, |_| true).close(&mut closure);
    closure
}

/// Lists each state's closure, if the user's own states have ε-transitions.
pub fn note_closures(input: &LabelledAutomaton, steps: &mut Steps) {
    if !steps.is_observed() || !input.has_own_epsilon() {
        return;
    }
    let reason =
        "A state's ε-closure is the state itself, and all that ε-transitions alone lead to.";
    steps.note_whole(reason, input);
    let notation = steps.notation;
    let first = usize::from(input.has_added_start);
    let row = |index: usize| {
        let state = State((first + index) as u32);
        let closure = sorted_closure(&input.automaton, state);
        vec![
            input.labels.shown_name(state, notation.charset),
            input.labels.shown_set(closure, notation, WORKSHEET_CELLS),
        ]
    };
    steps.show(&Worksheet {
        heading: vec!["state".into(), "ε-closure".into()],
        row_count: input.automaton.state_count() - first,
        row: &row,
        current_row: None,
        is_finished: true,
    });
}
