//! ε-closures as the steps show them.

use crate::automaton::{LabelledAutomaton, State, Steps, WORKSHEET_CELLS, Worksheet};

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
        let closure = input.automaton.closure([state]);
        vec![
            input.shown_name(state, notation),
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
