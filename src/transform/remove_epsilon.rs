//! Removing ε-transitions: each state takes over the letters and the finality of its ε-closure.
//!
//! All states stay, also those that only ε led to. Quadratic at worst.

use std::sync::Arc;

use crate::automaton::{
    Automaton, Budget, Closer, LabelledAutomaton, NoResult, RowBuilder, Stage, State, Steps,
    WORKSHEET_CELLS, Worksheet,
};

pub fn remove_epsilon(
    input: &LabelledAutomaton,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let automaton = &*input.automaton;
    if !automaton.has_epsilon() {
        steps.note_whole("There is no ε-transition to remove.", input);
        return Ok(input.clone());
    }
    let output = without_epsilon(automaton, budget, |so_far, state| {
        if steps.is_observed() {
            note_row(input, so_far, state, steps);
        }
    })?;
    Ok(LabelledAutomaton {
        automaton: Arc::new(output),
        has_added_start: false,
        ..input.clone()
    })
}

/// `observe` sees the new rows so far, after each state's.
pub fn without_epsilon(
    automaton: &Automaton,
    budget: &Budget,
    mut observe: impl FnMut(&Automaton, State),
) -> Result<Automaton, NoResult> {
    let (mut closer, mut closure) = (Closer::new(automaton, |_| true), Vec::new());
    let mut rows = RowBuilder::new(automaton.alphabet().clone(), budget);
    let mut work = 0;
    for state in automaton.states() {
        closure.splice(.., [state]);
        closer.close(&mut closure);
        for &member in &closure {
            rows.extend(automaton.letter_edges(member).copied());
            work += automaton.row(member).len() as u64;
        }
        budget.admit_work(work)?;
        rows.end_row(automaton.has_final(&closure))?;
        observe(rows.so_far(), state);
    }
    Ok(rows.finish())
}

/// `so_far` has the new rows up to that of `state`.
fn note_row(input: &LabelledAutomaton, so_far: &Automaton, state: State, steps: &mut Steps) {
    let old = &*input.automaton;
    let reason = |notation| {
        let name = input.shown_name(state, notation);
        let closure = old.closure([state]);
        if closure.len() == 1 {
            return format!("The ε-closure of {name} is {name} alone, so it keeps its letters.");
        }
        let finality = match closure.iter().find(|&&member| old.is_final(member)) {
            Some(&member) if !old.is_final(state) => {
                let member = input.shown_name(member, notation);
                format!(" It becomes final, since {member} is.")
            }
            _ => String::new(),
        };
        let closure = input.shown_set(closure, notation);
        format!(
            "The ε-closure of {name} is {closure}, so {name} reads what any of these reads.{finality}"
        )
    };
    let stage = |notation| {
        let version = |of: State| if of <= state { so_far } else { old };
        let mut stage = Stage::of_labelled(input, [state], notation);
        stage.sketch.arcs.clear();
        for from in old.states() {
            stage.sketch.states[from.index()].is_final = version(from).is_final(from);
            stage.sketch.add_row(version(from), from);
        }
        stage
    };
    steps.note(reason, stage);

    let notation = steps.notation;
    let set = |states: Vec<State>| input.labels.shown_set(states, notation, WORKSHEET_CELLS);
    let row = |index: usize| {
        let state = State(index as u32);
        let name = input.shown_name(state, notation);
        let first_cells = [name, set(old.closure([state]))];
        Worksheet::state_row(so_far, state, first_cells, notation, |edges| {
            set(edges.iter().map(|edge| edge.to).collect())
        })
    };
    steps.show(&Worksheet {
        heading: Worksheet::state_heading(so_far, ["state", "ε-closure"], notation),
        row_count: so_far.state_count(),
        row: &row,
        current_row: Some(state.index()),
        is_finished: so_far.state_count() == old.state_count(),
    });
}
