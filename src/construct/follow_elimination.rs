//! The follow automaton by Ilie and Yu's own route (Algorithm 20): ε-elimination in the follow εNFA
//! of the reduced expression. Quadratic at worst.

use petgraph::algo::toposort;
use petgraph::graph::{DiGraph, NodeIndex};

use super::parts::built::Built;
use super::parts::classes::Classes;
use super::parts::ends::thompson_ends;
use super::{Stage, Steps, Subject, follow_epsilon};
use crate::automaton::{Automaton, Budget, Edge, Partition, Rows, State, Stop};
use crate::expr::{Form, Node, Symbol};

pub fn build(subject: &Subject, budget: &Budget, steps: &mut Steps) -> Result<Built, Stop> {
    let reduced = subject.in_form(Form::Reduced);
    let tree = reduced.tree();
    let (nfa, merged) = follow_epsilon::automaton(tree, budget, steps)?;
    let (rows, finals) = eliminate(&nfa, budget, steps)?;

    // Only the states that a letter enters remain, which is the function m of §8.
    let ends = thompson_ends(tree);
    let letters = tree.upwards().filter(|(_, node)| matches!(node, Node::Letter(_)));
    let entered: Vec<State> = [State::INITIAL]
        .into_iter()
        .chain(letters.map(|(id, _)| merged.class_of(ends[id as usize].f)))
        .collect();
    let partition = Partition::by_number(entered.iter().map(|state| state.index()));
    let mut renamed = vec![State::INITIAL; nfa.state_count()];
    entered
        .iter()
        .zip(0..)
        .for_each(|(state, position)| renamed[state.index()] = partition.class_of(State(position)));
    let mut kept = Rows::new(nfa.alphabet().clone(), budget);
    for class in partition.classes() {
        let state = entered[partition.members(class)[0].index()].index();
        kept.extend(rows[state].iter().map(|&edge| Edge { to: renamed[edge.to.index()], ..edge }));
        kept.end_row(finals[state])?;
    }
    let automaton = kept.finish();
    steps.note(
        |_| "Remove the states that no letter enters, and number the rest.".into(),
        |_| Stage::of(&automaton, []),
    );
    let reason =
        Box::new(|_: &[State], _| "their transitions enter the same state of the follow εNFA".into());
    Ok(Built::new(automaton, Classes::new(partition, reason).renumbered(subject.surviving_positions())))
}

/// The rows and final states once every ε-transition has given way to those of its target.
fn eliminate(
    nfa: &Automaton,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<(Vec<Vec<Edge>>, Vec<bool>), Stop> {
    let mut rows: Vec<Vec<Edge>> = nfa.states().map(|state| nfa.row(state).to_vec()).collect();
    let mut finals: Vec<bool> = nfa.states().map(|state| nfa.is_final(state)).collect();
    let epsilons = nfa.transitions().filter(|(_, edge)| edge.symbol == Symbol::EPSILON);
    let graph = DiGraph::<(), ()>::from_edges(epsilons.map(|(from, edge)| (from.0, edge.to.0)));
    let order = toposort(&graph, None).expect("improvement (b) leaves no ε-cycle");
    let mut held = 0;
    for state in order.into_iter().rev().map(|node: NodeIndex| State(node.index() as u32)) {
        let targets = nfa.edges_on(state, Symbol::EPSILON);
        if targets.is_empty() {
            continue;
        }
        let mut row = std::mem::take(&mut rows[state.index()]);
        row.truncate(row.len() - targets.len());
        for target in targets {
            row.extend(&rows[target.to.index()]);
            finals[state.index()] |= finals[target.to.index()];
            budget.admit_bytes((held + row.len()) * size_of::<Edge>())?;
        }
        row.sort_unstable();
        row.dedup();
        held += row.capacity();
        rows[state.index()] = row;
        let reason = |notation| {
            let targets =
                super::listed(targets.iter().map(|edge| edge.to), notation, super::parts::built::QUOTED);
            format!(
                "State {state} takes over the transitions and finality of {targets}, and loses its ε-transitions."
            )
        };
        let stage = |_| {
            let arcs = nfa.states().flat_map(|from| {
                rows[from.index()]
                    .iter()
                    .map(move |edge| (from, nfa.alphabet().label(edge.symbol).into(), edge.to))
            });
            Stage::new(arcs, State::INITIAL, nfa.states().filter(|state| finals[state.index()]), [state])
        };
        steps.note(reason, stage);
    }
    Ok((rows, finals))
}
