//! ε-closures of a plain automaton, and the step that lists them.

use crate::automaton::{
    Automaton, LabelledAutomaton, State, StateSet, Steps, WORKSHEET_CELLS, Worksheet,
};

pub struct Closures<'a> {
    automaton: &'a Automaton,
    scratch: StateSet,
}

impl Closures<'_> {
    pub fn new(automaton: &Automaton) -> Closures<'_> {
        Closures {
            automaton,
            scratch: StateSet::new(automaton.state_count()),
        }
    }

    /// The states that ε-transitions lead to from `states`, these included, in no special order.
    pub fn of(&mut self, states: impl IntoIterator<Item = State>) -> &[State] {
        self.scratch.assign(states);
        self.scratch.close(self.automaton, |_, _, _| {});
        self.scratch.members()
    }
}

/// For the steps, which show few closures and show them in order.
pub fn sorted_closure(automaton: &Automaton, state: State) -> Vec<State> {
    let mut closure = Closures::new(automaton).of([state]).to_vec();
    closure.sort_unstable();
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
