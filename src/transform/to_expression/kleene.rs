//! Kleene's construction, as Hopcroft and Ullman set it out (§3.2.1).
//!
//! R(i,j,k) is an expression for the paths from i to j that pass only through the first k states.
//! Such a path avoids state k, or goes there, returns any number of times, and goes on:
//! R(i,j,k) = R(i,j,k-1) + R(i,k,k-1) R(k,k,k-1)* R(k,j,k-1).

use super::error::NoExpression;
use super::simplify::Simplifier;
use super::writing::{print, written_labels};
use crate::automaton::{Budget, LabelledAutomaton, State, Steps, WORKSHEET_CELLS, Worksheet};
use crate::expr::{Expr, Interner, Notation};
use crate::text::clip;

/// A table has a row for each pair of states.
const MOST_SHOWN_STATES: usize = 12;
/// An entry, and the few nodes that only it holds.
const BYTES_PER_ENTRY: usize = 64;

/// Row i, column j. `None` is ∅.
type Entries = Vec<Vec<Option<Expr>>>;

/// The states of `first` are the first, and the others follow in their order.
pub fn fill_tables(
    labelled: &LabelledAutomaton,
    first: &[State],
    notation: Notation,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<String, NoExpression> {
    let automaton = &labelled.automaton;
    let count = automaton.state_count();
    budget.admit_bytes(count.saturating_mul(count).saturating_mul(BYTES_PER_ENTRY))?;
    let is_shown = steps.is_observed() && count <= MOST_SHOWN_STATES;
    if !is_shown {
        let reason =
            format!("With over {MOST_SHOWN_STATES} states, the tables are too large to show.");
        steps.note_whole(&reason, labelled);
    }
    let others = automaton.states().filter(|state| !first.contains(state));
    let order = Vec::from_iter(first.iter().copied().chain(others));
    let tables = Tables {
        labelled,
        order: &order,
        notation: steps.notation,
    };

    let mut interner = Interner::default();
    let (epsilon, empty) = (interner.epsilon(), interner.empty());
    let labels = written_labels(automaton.alphabet(), notation.syntax, &mut interner);
    let mut simplifier = Simplifier::new(&mut interner);
    let mut entries: Entries = vec![vec![None; count]; count];
    for state in automaton.states() {
        entries[state.index()][state.index()] = Some(epsilon.clone());
    }
    for (from, edge) in automaton.transitions() {
        let label = labels
            .get(edge.symbol.index())
            .cloned()
            .unwrap_or(Ok(epsilon.clone()))?;
        let entry = &mut entries[from.index()][edge.to.index()];
        *entry = Some(simplifier.sum(entry.take().into_iter().chain([label])));
    }
    if is_shown {
        tables.note(0, &entries, None, steps);
    }

    let mut is_passed = vec![false; count];
    let mut held = 0;
    for (k, &via) in (1..).zip(&order) {
        is_passed[via.index()] = true;
        let before = is_shown.then(|| entries.clone());
        let exits = entries[via.index()].clone();
        let repeated = exits[via.index()].clone().map(|it| simplifier.star(it));
        // The answer needs no other entries, and they may be much larger.
        let is_needed =
            |state: State, is_end: bool| is_shown || is_end || !is_passed[state.index()];
        for from in automaton
            .states()
            .filter(|&it| is_needed(it, it == State::INITIAL))
        {
            let row = &mut entries[from.index()];
            let Some(entry) = row[via.index()].clone() else {
                continue;
            };
            for to in automaton
                .states()
                .filter(|&it| is_needed(it, automaton.is_final(it)))
            {
                let Some(exit) = exits[to.index()].clone() else {
                    continue;
                };
                let factors = [Some(entry.clone()), repeated.clone(), Some(exit)];
                let path = simplifier.product(factors.into_iter().flatten());
                let sum = simplifier.sum(row[to.index()].take().into_iter().chain([path]));
                if sum.measures().is_oversize() {
                    return Err(NoExpression::TooLarge);
                }
                row[to.index()] = Some(sum);
                held += BYTES_PER_ENTRY;
            }
            budget.admit_bytes(held)?;
        }
        if is_shown {
            tables.note(k, &entries, before.as_ref(), steps);
        }
    }
    let to_finals = automaton
        .final_states()
        .filter_map(|it| entries[0][it.index()].clone());
    let answer = to_finals
        .reduce(|f, g| simplifier.sum([f, g]))
        .unwrap_or(empty);
    if answer.measures().is_oversize() {
        return Err(NoExpression::TooLarge);
    }
    if is_shown {
        tables.note_answer(steps);
    }
    print(&answer, notation, budget)
}

struct Tables<'a> {
    labelled: &'a LabelledAutomaton,
    order: &'a [State],
    notation: Notation,
}

impl Tables<'_> {
    fn name(&self, state: State) -> String {
        self.labelled.shown_name(state, self.notation)
    }

    fn entry_name(&self, from: State, to: State, k: usize) -> String {
        format!("R({},{},{k})", self.name(from), self.name(to))
    }

    fn in_words(&self, k: usize) -> String {
        let Some(less) = k.checked_sub(1) else {
            return "R(i,j,k) is for the paths from i to j that pass only through the first k states. For k = 0 these are the transitions, and ε where i is j.".into();
        };
        let passed = self
            .labelled
            .shown_set(self.order[..k].to_vec(), self.notation);
        let via = self.name(self.order[less]);
        format!(
            "Paths may now pass through {passed}: R(i,j,{k}) = R(i,j,{less}) + R(i,{via},{less}) R({via},{via},{less})* R({via},j,{less})."
        )
    }

    /// Table k, which the rule makes of the one `before`.
    fn note(&self, k: usize, entries: &Entries, before: Option<&Entries>, steps: &mut Steps) {
        let via = k.checked_sub(1).map(|index| self.order[index]);
        steps.note_at(|_| self.in_words(k), self.labelled, via);
        let show =
            |entries: &Entries, from: State, to: State| match &entries[from.index()][to.index()] {
                Some(expr) => self.notation.clipped(expr, WORKSHEET_CELLS),
                None => self.notation.print(&Interner::default().empty()),
            };
        let row = |index: usize| {
            let [from, to] =
                [index / entries.len(), index % entries.len()].map(|it| self.order[it]);
            let mut cells = vec![self.entry_name(from, to, k), show(entries, from, to)];
            if let (Some(before), Some(via)) = (before, via) {
                let [direct, entry, own, exit] = [(from, to), (from, via), (via, via), (via, to)]
                    .map(|(i, j)| show(before, i, j));
                let rule = format!(
                    "{direct} {} ({entry})({own})*({exit})",
                    self.notation.union()
                );
                cells.push(clip(&rule, WORKSHEET_CELLS, self.notation.charset).into_owned());
            }
            cells
        };
        let heading = ["entry", "simplified", "by the rule"].map(String::from);
        steps.show(&Worksheet {
            heading: heading[..if k == 0 { 2 } else { 3 }].to_vec(),
            row_count: entries.len() * entries.len(),
            row: &row,
            current_row: None,
            is_finished: true,
        });
    }

    fn note_answer(&self, steps: &mut Steps) {
        let finals = || self.labelled.automaton.final_states();
        let names = finals().map(|to| self.entry_name(State::INITIAL, to, self.order.len()));
        let reason = match Vec::from_iter(names).join(" + ") {
            sum if sum.is_empty() => "No state is final, so no word is accepted.".into(),
            sum => format!("The answer is {sum}: all paths from the initial state to a final one."),
        };
        steps.note_at(|_| reason.clone(), self.labelled, finals());
    }
}
