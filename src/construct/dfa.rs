//! The subset construction on the position automaton (McNaughton and Yamada). Exponential at worst.
//!
//! It reads the ZPC structure, so one subset costs at most the size of the expression even where
//! the position automaton is quadratic. Overlapping classes are split first.

use std::sync::Arc;

use super::parts::labelled::{LabelledAutomaton, QUOTED, StateLabels};
use super::parts::sets::Sets;
use super::parts::steps::last_row;
use super::{PreparedExpr, Stage, Steps, listed};
use crate::automaton::{Automaton, Budget, Counts, Rows, State, Stop};
use crate::expr::{Notation, Position, Split, Symbol};

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, Stop> {
    let (automaton, subsets) = subsets(prepared, budget, steps)?;
    Ok(LabelledAutomaton::new(automaton, Subsets(subsets)))
}

/// The automaton, and the set of positions that each state is.
pub fn subsets(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<(Automaton, Sets), Stop> {
    let (tree, zpc) = (prepared.try_tree(budget)?, prepared.try_zpc(budget)?);
    let Split { alphabet, parts } = budget.split(tree.alphabet())?;
    let mut targets: Vec<Vec<Position>> = vec![Vec::new(); alphabet.labels().len()];
    let mut symbols: Vec<Symbol> = Vec::new();
    let mut rows = Rows::new(Arc::new(alphabet), budget);
    let mut union = zpc.union();
    let mut subsets = Sets::default();
    subsets.intern(&[0]);
    let is_final = |subsets: &Sets, state| {
        subsets
            .get(state)
            .iter()
            .any(|&position| zpc.is_final(position))
    };
    let mut state = 0;
    while state < subsets.count() {
        let mut held = subsets.bytes();
        union.visit(subsets.get(state).iter().copied(), |target| {
            let parts = &parts[tree.symbol(target).index()];
            held += size_of_val(&parts[..]);
            for &symbol in parts
                .iter()
                .take_while(|_| (held as u64) < budget.limits.bytes)
            {
                symbols.extend(targets[symbol.index()].is_empty().then_some(symbol));
                targets[symbol.index()].push(target);
            }
        });
        budget.admit_bytes(held)?;
        symbols.sort_unstable();
        let known = subsets.count();
        for symbol in symbols.drain(..) {
            let subset = &mut targets[symbol.index()];
            subset.sort_unstable();
            rows.push(symbol, State(subsets.intern(subset)));
            subset.clear();
        }
        rows.end_row(is_final(&subsets, state))?;
        budget.admit(Counts {
            states: subsets.count().into(),
            transitions: 0,
        })?;
        let reason = |notation| {
            let named =
                |state| format!("{state} = {}", listed(subsets.get(state), notation, QUOTED));
            let new: Vec<String> = (known..subsets.count()).take(4).map(named).collect();
            let new = if new.is_empty() {
                String::new()
            } else {
                format!(" New: {}.", new.join(", "))
            };
            format!(
                "What follows {} leads {}.{new}",
                named(state),
                last_row(rows.so_far(), notation)
            )
        };
        steps.note(reason, |_| {
            Stage::exploring(rows.so_far(), |state| is_final(&subsets, state.0))
        });
        state += 1;
    }
    Ok((rows.finish(), subsets))
}

struct Subsets(Sets);

impl StateLabels for Subsets {
    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        listed(self.0.get(state.0), notation, cells)
    }

    fn positions(&self, state: State) -> Vec<Position> {
        self.0.get(state.0).to_vec()
    }

    fn origin(&self, state: State, notation: Notation) -> Option<String> {
        let positions = self.label(state, notation, QUOTED);
        Some(format!(
            "After any word that leads here, the position automaton can be in exactly {positions}."
        ))
    }
}
