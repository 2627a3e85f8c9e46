//! The follow automaton by Ilie and Yu's own route (Algorithm 20): ε-elimination in the follow εNFA
//! of the reduced expression. Quadratic at worst.

use std::ops::Range;

use super::follow_epsilon::FollowEpsilon;
use super::parts::classes::Classes;
use super::{PreparedExpr, follow_epsilon};
use crate::automaton::{
    Automaton, Budget, Edge, LabelledAutomaton, NoResult, Partition, QUOTED, RowBuilder, Stage,
    State, Steps, listed,
};
use crate::expr::{Form, Node, Symbol};

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let reduced = prepared.in_form(Form::Reduced);
    let tree = reduced.try_tree(budget)?;
    let FollowEpsilon { nfa, merged, ends } = follow_epsilon::automaton(tree, budget, steps)?;
    let rows = Eliminated::new(&nfa, budget, steps)?;

    // Only the states that a letter enters remain, which is the function m of §8.
    let mut entered = vec![State::INITIAL];
    for (id, node) in tree.upwards() {
        if let Node::Letter(_) = node {
            entered.push(merged.class_of(ends[id as usize].f));
        }
    }
    let partition = Partition::by_number(entered.iter().map(|state| state.index()));
    let mut renamed = vec![State::INITIAL; nfa.state_count()];
    for (state, position) in entered.iter().zip(0..) {
        renamed[state.index()] = partition.class_of(State(position));
    }
    let mut kept = RowBuilder::new(nfa.alphabet().clone(), budget);
    for class in partition.classes() {
        let state = entered[partition.members(class)[0].index()];
        kept.extend(rows.row(state).iter().map(|&edge| Edge {
            to: renamed[edge.to.index()],
            ..edge
        }));
        kept.end_row(rows.finals[state.index()])?;
    }
    let automaton = kept.finish();
    steps.note(
        |_| "Remove the states that no letter enters, and number the rest.".into(),
        |_| Stage::of(&automaton, []),
    );
    let reason = Box::new(|_: &[State], _| {
        "their transitions enter the same state of the follow εNFA".into()
    });
    Ok(LabelledAutomaton::new(
        automaton,
        Classes::new(partition, reason).renumbered(prepared.surviving_positions()),
    ))
}

/// The rows and final states once every ε-transition has given way to those of its target.
struct Eliminated<'a> {
    nfa: &'a Automaton,
    /// The rows that have changed, and where each is among them.
    edges: Vec<Edge>,
    changed: Vec<Option<Range<u32>>>,
    finals: Vec<bool>,
}

impl<'a> Eliminated<'a> {
    /// Takes each state after its ε-successors, which is possible since improvement (b) leaves no ε-cycle.
    fn new(
        nfa: &'a Automaton,
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<Eliminated<'a>, NoResult> {
        let finals = nfa.states().map(|state| nfa.is_final(state)).collect();
        let mut rows = Eliminated {
            nfa,
            edges: Vec::new(),
            changed: vec![None; nfa.state_count()],
            finals,
        };
        let mut pending: Vec<State> = nfa.states().collect();
        let mut scratch = Vec::new();
        while let Some(state) = pending.pop() {
            if !rows.has_epsilon(state) {
                continue;
            }
            let targets = nfa
                .edges_on(state, Symbol::EPSILON)
                .iter()
                .map(|edge| edge.to);
            if targets.clone().any(|target| rows.has_epsilon(target)) {
                pending.push(state);
                pending.extend(targets);
            } else {
                rows.eliminate(state, &mut scratch, budget)?;
                rows.note(state, steps);
            }
        }
        Ok(rows)
    }

    fn row(&self, state: State) -> &[Edge] {
        match &self.changed[state.index()] {
            Some(range) => &self.edges[range.start as usize..range.end as usize],
            None => self.nfa.row(state),
        }
    }

    fn has_epsilon(&self, state: State) -> bool {
        self.row(state)
            .last()
            .is_some_and(|edge| edge.symbol == Symbol::EPSILON)
    }

    fn eliminate(
        &mut self,
        state: State,
        row: &mut Vec<Edge>,
        budget: &Budget,
    ) -> Result<(), NoResult> {
        row.clear();
        for &edge in self.nfa.row(state) {
            if edge.symbol == Symbol::EPSILON {
                row.extend_from_slice(self.row(edge.to));
                self.finals[state.index()] |= self.finals[edge.to.index()];
                budget.admit_bytes(size_of_val(&self.edges[..]) + size_of_val(&row[..]))?;
            } else {
                row.push(edge);
            }
        }
        // The row is a few sorted runs, which this sort merges.
        row.sort_by_key(Edge::rank);
        row.dedup();
        let start = self.edges.len() as u32;
        self.edges.extend_from_slice(row);
        self.changed[state.index()] = Some(start..self.edges.len() as u32);
        Ok(())
    }

    fn note(&self, state: State, steps: &mut Steps) {
        let nfa = self.nfa;
        let reason = |notation| {
            let targets = listed(
                nfa.edges_on(state, Symbol::EPSILON)
                    .iter()
                    .map(|edge| edge.to),
                notation,
                QUOTED,
            );
            format!(
                "State {state} takes over the transitions and finality of {targets}, and loses its ε-transitions."
            )
        };
        let stage = |_| {
            let arcs = |from| {
                self.row(from)
                    .iter()
                    .map(move |edge| (from, nfa.alphabet().label(edge.symbol).into(), edge.to))
            };
            let finals = nfa.states().filter(|state| self.finals[state.index()]);
            Stage::new(nfa.states().flat_map(arcs), State::INITIAL, finals, [state])
        };
        steps.note(reason, stage);
    }
}
