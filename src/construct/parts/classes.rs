//! The position automaton, and classes of its states with the reason why they merge.

use std::sync::Arc;

use super::labels::{LabelKind, PositionLabels};
use super::link_steps::{note_climb, note_links};
use super::prepared::PreparedExpr;
use super::zpc::Zpc;
use crate::automaton::{
    Automaton, Budget, Counts, NoResult, Partition, QUOTED, RowBuilder, Stage, State, StateLabels,
    Steps, listed,
};
use crate::expr::{Measures, Notation, Position};

/// Why the positions given, two or more, are one class: the end of a sentence about them.
pub type Reason = Box<dyn Fn(&[State], Notation) -> String + Send + Sync>;

/// States that are classes of positions.
pub struct Classes {
    pub partition: Partition,
    reason: Reason,
    /// The labels that the classes were formed by, in the order of their use. If there is one kind,
    /// the members of a class share a label, which is shown in place of them.
    pub labellings: Vec<Labelling>,
    /// The user's numbers for the partition's positions, where reduction has removed some.
    renumbered: Option<Vec<Position>>,
}

/// One kind of label for every position, with what a sentence calls it.
#[derive(Clone)]
pub struct Labelling {
    pub kind: LabelKind,
    pub name: &'static str,
    pub labels: Arc<PositionLabels>,
}

impl Labelling {
    pub fn new(
        prepared: &PreparedExpr,
        kind: LabelKind,
        name: &'static str,
        budget: &Budget,
    ) -> Result<Labelling, NoResult> {
        let labels = prepared.try_labels(kind, budget)?.clone();
        Ok(Labelling { kind, name, labels })
    }

    /// The reason for a class whose members have the same label.
    pub fn reason(&self, members: &[State], notation: Notation) -> String {
        let label = self.labels.print(members[0].0, notation, QUOTED);
        format!("they have the same {}, {label}", self.name)
    }
}

impl Classes {
    pub fn new(partition: Partition, reason: Reason) -> Classes {
        Classes {
            partition,
            reason,
            labellings: Vec::new(),
            renumbered: None,
        }
    }

    /// The classes of equal labels, which the reason calls by `name`.
    pub fn by_label(
        prepared: &PreparedExpr,
        kind: LabelKind,
        name: &'static str,
        budget: &Budget,
    ) -> Result<Classes, NoResult> {
        let labelling = Labelling::new(prepared, kind, name, budget)?;
        let (partition, labellings) = (labelling.labels.partition(), vec![labelling.clone()]);
        let reason = move |members: &[State], notation| labelling.reason(members, notation);
        Ok(Classes::new(partition, Box::new(reason)).formed_by(labellings))
    }

    pub fn formed_by(self, labellings: Vec<Labelling>) -> Classes {
        Classes { labellings, ..self }
    }

    pub fn renumbered(self, renumbered: Option<Vec<Position>>) -> Classes {
        Classes { renumbered, ..self }
    }

    /// Joins classes further. `reason` speaks of the classes joined, as a list.
    pub fn joined(self, coarser: &Partition, reason: fn(String) -> String) -> Classes {
        let Classes {
            partition: finer,
            reason: finer_reason,
            renumbered,
            ..
        } = self;
        let partition = finer.then(coarser);
        let reason = Box::new(move |members: &[State], notation| {
            let mut joined: Vec<State> = members
                .iter()
                .map(|&member| finer.class_of(member))
                .collect();
            joined.sort_unstable();
            joined.dedup();
            if joined.len() == 1 {
                finer_reason(members, notation)
            } else {
                reason(listed(joined, notation, QUOTED))
            }
        });
        Classes::new(partition, reason).renumbered(renumbered)
    }

    /// The user's number for a member.
    fn number(&self, member: State) -> Position {
        self.renumbered
            .as_ref()
            .map_or(member.0, |numbers| numbers[member.index()])
    }

    pub fn members(&self, class: State) -> impl Iterator<Item = Position> {
        self.partition
            .members(class)
            .iter()
            .map(|&member| self.number(member))
    }
}

impl StateLabels for Classes {
    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        match &self.labellings[..] {
            [shared] => (shared.labels).print(self.partition.members(state)[0].0, notation, cells),
            _ => listed(self.members(state), notation, cells),
        }
    }

    fn positions(&self, state: State) -> Vec<Position> {
        self.members(state).collect()
    }

    fn state_of(&self, position: Position) -> Option<State> {
        let member = match &self.renumbered {
            Some(numbers) => numbers.binary_search(&position).ok()?,
            None => position as usize,
        };
        (member < self.partition.state_count())
            .then(|| self.partition.class_of(State(member as u32)))
    }

    fn explanation(&self, state: State, notation: Notation) -> Option<String> {
        let members = self.partition.members(state);
        if members.len() < 2 {
            return None;
        }
        let positions = listed(self.members(state), notation, QUOTED);
        let reason = (self.reason)(members, notation);
        Some(format!("Positions {positions} merge: {reason}."))
    }
}

/// Time of the order of its size, after the ZPC structure.
pub fn position_automaton(
    zpc: &Zpc,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<Automaton, NoResult> {
    let tree = zpc.tree();
    let mut rows = RowBuilder::new(tree.alphabet().clone(), budget);
    rows.reserve(position_counts(tree.measures()))?;
    note_links(zpc, steps);
    for position in 0..=tree.width() {
        zpc.visit_follow(position, |target| {
            rows.push(tree.symbol(target), State(target))
        });
        rows.end_row(zpc.is_final(position))?;
        let stage = |_| Stage::exploring(rows.so_far(), |state| zpc.is_final(state.0));
        note_climb(
            zpc,
            position,
            || format!("State {position}"),
            stage,
            || None,
            steps,
        );
    }
    Ok(rows.finish())
}

pub fn position_counts(measures: &Measures) -> Counts {
    Counts {
        states: u64::from(measures.width) + 1,
        transitions: u64::from(measures.first) + measures.follow,
    }
}

pub fn note_numbering(automaton: &Automaton, steps: &mut Steps) {
    steps.note(
        |_| "Number the remaining states in order.".into(),
        |_| Stage::of(automaton, []),
    );
}
