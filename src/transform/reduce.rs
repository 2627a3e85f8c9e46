//! Reduction by simulation, forwards and backwards in turn, until nothing changes.
//!
//! States that simulate each other merge. A transition goes if another from the same state reads
//! its letters and leads to a state that simulates its target (Bustan and Grumberg's little
//! brothers). What is then on no accepting path goes too.

use std::iter::repeat_n;

use super::derived::Classes;
use super::join::Direction;
use super::remove_epsilon::remove_epsilon;
use super::simulation::{Simulation, SparseBits};
use super::trim::useful_part;
use crate::automaton::{
    Automaton, Budget, Edge, LabelledAutomaton, NoResult, Partition, Stage, State, Steps, moved,
};
use crate::expr::{Label, Symbol};

pub fn reduce(
    input: &LabelledAutomaton,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let input = if input.automaton.has_epsilon() {
        &remove_epsilon(input, budget, steps)?
    } else {
        input
    };
    let members = input.automaton.states().map(|state| vec![state]).collect();
    let mut reduction = Reduction {
        automaton: Automaton::clone(&input.automaton),
        members,
    };
    reduction.trim(budget)?;
    let mut idle_passes = 0;
    for direction in [Direction::Forwards, Direction::Backwards]
        .into_iter()
        .cycle()
    {
        let before = reduction.automaton.counts();
        let merged = reduction.pass(direction, budget)?;
        if reduction.automaton.counts() == before {
            idle_passes += 1;
        } else {
            idle_passes = 0;
            reduction.note(input, direction, &merged, steps);
        }
        if idle_passes == 2 {
            break;
        }
    }
    let Reduction { automaton, members } = reduction;
    let sizes = automaton.states().zip(members.iter().map(Vec::len));
    let class_of = sizes.flat_map(|(class, size)| repeat_n(class, size));
    let labels = Classes {
        input: input.labels.clone(),
        classes: Partition::grouping(members.len(), class_of),
        was: members.concat(),
        why_merged: |_| "Its members come to simulate each other, forwards or backwards.".into(),
    };
    let summary = "A state is a class of states that simulate each other, forwards or backwards.";
    let output = LabelledAutomaton::new(automaton, labels);
    let output = output.made_from(&input.provenance, Some("class"), summary);
    let reason = "Simulation merges and prunes nothing more, in either direction.";
    steps.note_whole(reason, &output);
    Ok(output)
}

struct Reduction {
    automaton: Automaton,
    /// For each state, the input's states that have merged into it, in order.
    members: Vec<Vec<State>>,
}

impl Reduction {
    /// Gives the members of the first class that merged, if any did.
    fn pass(&mut self, direction: Direction, budget: &Budget) -> Result<Vec<State>, NoResult> {
        let simulation = Simulation::new(&self.automaton, direction, budget)?;
        let classes = simulation.classes();
        let members_of = |class| {
            let parts = classes.members(class);
            moved(parts, |part| self.members[part.index()].iter().copied())
        };
        let merged = classes
            .classes()
            .find(|&class| classes.members(class).len() > 1)
            .map(members_of);
        self.members = classes.classes().map(members_of).collect();
        let quotient = classes.quotient(&self.automaton, budget)?;
        self.automaton = pruned(&quotient, &classes, &simulation, direction, budget)?;
        self.trim(budget)?;
        Ok(merged.unwrap_or_default())
    }

    fn trim(&mut self, budget: &Budget) -> Result<(), NoResult> {
        let (automaton, was) = useful_part(&self.automaton, budget)?;
        self.members = was
            .iter()
            .map(|state| std::mem::take(&mut self.members[state.index()]))
            .collect();
        self.automaton = automaton;
        Ok(())
    }

    fn note(
        &self,
        input: &LabelledAutomaton,
        direction: Direction,
        merged: &[State],
        steps: &mut Steps,
    ) {
        let reason = |notation| {
            let way = match direction {
                Direction::Forwards => "forwards",
                Direction::Backwards => "backwards",
            };
            let example = match merged {
                [] => String::new(),
                _ => format!(", such as {}", input.shown_set(merged.to_vec(), notation)),
            };
            let [states, transitions] = self.automaton.counts().in_words();
            format!(
                "Reading {way}, merge states that simulate each other{example}, and drop each transition whose work another does. That leaves {states} and {transitions}."
            )
        };
        let stage = |notation| {
            let stage = Stage::renamed(&self.automaton, |state| self.members[state.index()][0], []);
            stage.named(|state| input.shown_name(state, notation))
        };
        steps.note(reason, stage);
    }
}

/// `quotient` is by the `classes` of the simulation, on which that is a partial order.
fn pruned(
    quotient: &Automaton,
    classes: &Partition,
    simulation: &Simulation,
    direction: Direction,
    budget: &Budget,
) -> Result<Automaton, NoResult> {
    let parts = budget.split(quotient.alphabet())?.parts;
    let is_within = |inner: Symbol, outer: Symbol| {
        inner == outer
            || parts[inner.index()]
                .iter()
                .all(|part| parts[outer.index()].binary_search(part).is_ok())
    };
    let mut rows = vec![Vec::new(); quotient.state_count()];
    for (from, edge) in quotient.transitions() {
        let (from, to) = direction.ends(from, edge.to);
        rows[from.index()].push(Edge { to, ..edge });
    }
    let member = |class| classes.members(class)[0];
    let is_class = |symbol| matches!(quotient.alphabet().label(symbol), Some(Label::Class(_)));
    let mut kept = Vec::new();
    let mut work = 0;
    for (from, row) in quotient.states().zip(&mut rows) {
        row.sort_unstable_by_key(Edge::rank);
        let groups = Vec::from_iter(row.chunk_by(|a, b| a.symbol == b.symbol).map(|edges| {
            let mut targets = SparseBits::default();
            edges.iter().for_each(|edge| targets.push(member(edge.to)));
            (edges[0].symbol, edges, targets)
        }));
        // Only the same label or a class can read all the letters of a label, and classes sort last.
        let on_classes = &groups[groups.partition_point(|group| !is_class(group.0))..];
        for own @ &(symbol, edges, _) in &groups {
            let is_wider = |other: Symbol| other != symbol && is_within(symbol, other);
            let wider = on_classes.iter().filter(|other| is_wider(other.0));
            let rivals = Vec::from_iter(std::iter::once(own).chain(wider));
            let cost: u64 = rivals.iter().map(|rival| rival.2.cost()).sum();
            work += on_classes.len() as u64 + cost * edges.len() as u64;
            budget.admit_work(work)?;
            for edge in edges {
                let target = member(edge.to);
                let is_outdone = rivals.iter().any(|&&(other, _, ref targets)| {
                    // Transitions on `[ab]` and `[ba]` to one state cover each other, and the first stays.
                    let wins_tie = || other < symbol || !is_within(other, symbol);
                    (simulation.above(target, targets)).any(|above| above != target || wins_tie())
                });
                if !is_outdone {
                    let (from, to) = direction.ends(from, edge.to);
                    kept.push((from, Edge { to, ..*edge }));
                }
            }
        }
    }
    let finals: Vec<bool> = quotient
        .states()
        .map(|state| quotient.is_final(state))
        .collect();
    Automaton::from_transitions(quotient.alphabet().clone(), &finals, &kept, budget)
}
