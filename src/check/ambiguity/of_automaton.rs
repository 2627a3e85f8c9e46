//! The parse graph of an automaton: its useful part, with ε-paths counted into the weights.

use petgraph::algo::toposort;
use petgraph::graphmap::DiGraphMap;

use super::graph::{GraphBuilder, ParseGraph, add_up};
use super::moves::Move;
use crate::automaton::{Automaton, Budget, Edge, NoResult, State};
use crate::expr::Symbol;

/// Not defined if an accepting path can go round an ε-cycle, as a word then has no end of them.
pub fn parses_of_automaton(automaton: &Automaton, budget: &Budget) -> Result<ParseGraph, NoResult> {
    let is_useful = automaton.useful_states(budget)?;

    // For each state: the transitions that it can read a letter by, each by its index in
    // `Automaton::edges`, with the number of ε-paths to it.
    let mut rows: Vec<Vec<(u32, u64)>> = vec![Vec::new(); automaton.state_count()];
    let mut endings = Vec::from_iter(
        automaton
            .states()
            .map(|it| u64::from(automaton.is_final(it))),
    );
    let mut epsilons: DiGraphMap<State, ()> = DiGraphMap::new();
    for (index, (from, edge)) in automaton.transitions().enumerate() {
        if !is_useful[from.index()] || !is_useful[edge.to.index()] {
            continue;
        }
        if edge.symbol == Symbol::EPSILON {
            epsilons.add_edge(from, edge.to, ());
        } else {
            rows[from.index()].push((index as u32, 1));
        }
    }
    let order =
        toposort(&epsilons, None).map_err(|_| NoResult::Undefined("a cycle of ε-transitions"))?;
    let mut held = 0;
    for &from in order.iter().rev() {
        let mut row = std::mem::take(&mut rows[from.index()]);
        for to in epsilons.neighbors(from) {
            row.extend_from_slice(&rows[to.index()]);
            endings[from.index()] = endings[from.index()].saturating_add(endings[to.index()]);
            held += size_of_val(&rows[to.index()][..]);
            budget.admit_bytes(held)?;
        }
        add_up(&mut row);
        rows[from.index()] = row;
    }

    let mut builder = GraphBuilder::new(automaton.alphabet(), false, budget)?;
    for (row, endings) in rows.into_iter().zip(endings) {
        let mut moves = Vec::with_capacity(row.len());
        for (position, ways) in row {
            let Edge { symbol, to } = automaton.edges()[position as usize];
            moves.push(Move {
                symbol,
                position,
                to,
                ways,
            });
        }
        builder.push(&moves, endings)?;
    }
    Ok(builder.finish())
}
