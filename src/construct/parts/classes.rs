//! The position automaton, and classes of its states with the reason why they merge.

use std::sync::Arc;

use super::labels::{LabelKind, PositionLabels};
use super::prepared::PreparedExpr;
use super::zpc::Zpc;
use crate::automaton::{
    Automaton, Budget, Counts, Partition, QUOTED, Rows, Stage, State, StateLabels, Steps, Stop,
    listed,
};
use crate::expr::{Measures, Notation, Position};

/// Why the positions given, two or more, are one class: the end of a sentence about them.
pub type Reason = Box<dyn Fn(&[State], Notation) -> String + Send + Sync>;

/// States that are classes of positions.
pub struct Classes {
    pub partition: Partition,
    reason: Reason,
    /// Labels that the members of a class share, to show in place of the members.
    shared_labels: Option<Arc<PositionLabels>>,
    /// The user's numbers for the partition's positions, where reduction has removed some.
    renumbered: Option<Vec<Position>>,
}

impl Classes {
    pub fn new(partition: Partition, reason: Reason) -> Classes {
        Classes {
            partition,
            reason,
            shared_labels: None,
            renumbered: None,
        }
    }

    /// The classes of equal labels, which the reason calls by `name`.
    pub fn by_label(
        prepared: &PreparedExpr,
        kind: LabelKind,
        name: &'static str,
        budget: &Budget,
    ) -> Result<Classes, Stop> {
        let labels = prepared.try_labels(kind, budget)?;
        let classes = Classes::new(labels.partition(), same_label(labels.clone(), name));
        Ok(Classes {
            shared_labels: Some(labels.clone()),
            ..classes
        })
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
        Classes {
            partition,
            reason,
            shared_labels: None,
            renumbered,
        }
    }

    /// The user's number for a member.
    pub fn number(&self, member: State) -> Position {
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
        match &self.shared_labels {
            Some(labels) => labels.print(self.partition.members(state)[0].0, notation, cells),
            None => listed(self.members(state), notation, cells),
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

pub fn same_label(labels: Arc<PositionLabels>, name: &'static str) -> Reason {
    Box::new(move |members, notation| {
        format!(
            "they have the same {name}, {}",
            labels.print(members[0].0, notation, QUOTED)
        )
    })
}

/// Time of the order of its size, after the ZPC structure.
pub fn position_automaton(
    zpc: &Zpc,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<Automaton, Stop> {
    let tree = zpc.tree();
    let mut rows = Rows::new(tree.alphabet().clone(), budget);
    rows.reserve(position_counts(tree.measures()))?;
    for position in 0..=tree.width() {
        zpc.visit_follow(position, |target| {
            rows.push(tree.symbol(target), State(target))
        });
        rows.end_row(zpc.is_final(position))?;
        let reason = |notation| {
            let follow = listed(zpc.sorted_follow(position), notation, QUOTED);
            match (position, zpc.is_final(position)) {
                (0, true) => format!(
                    "first = {follow}: a word can start there. 0 is final, since ε is a word."
                ),
                (0, false) => format!("first = {follow}: a word can start there."),
                (_, true) => format!(
                    "follow({position}) = {follow}, and {position} is in last, so it is final."
                ),
                (_, false) => format!("follow({position}) = {follow}."),
            }
        };
        steps.note(reason, |_| {
            Stage::exploring(rows.so_far(), |state| zpc.is_final(state.0))
        });
    }
    Ok(rows.finish())
}

pub fn position_counts(measures: &Measures) -> Counts {
    Counts {
        states: u64::from(measures.width) + 1,
        transitions: u64::from(measures.first) + measures.follow,
    }
}

/// One step for each class that has a reason, in which its members become the least of them.
pub fn note_merges(
    automaton: &Automaton,
    partition: &Partition,
    name: impl Fn(State) -> State,
    reason: impl Fn(State, Notation) -> Option<String>,
    steps: &mut Steps,
) {
    for class in partition.classes() {
        if partition.members(class).len() < 2 {
            continue;
        }
        let merged = |state| match partition.class_of(state) {
            own if own <= class => name(partition.members(own)[0]),
            _ => name(state),
        };
        let stage = |_| Stage::renamed(automaton, merged, [partition.members(class)[0]]);
        steps.note(
            |notation| reason(class, notation).unwrap_or_default(),
            stage,
        );
    }
}

pub fn note_numbering(automaton: &Automaton, steps: &mut Steps) {
    steps.note(
        |_| "Number the remaining states in order.".into(),
        |_| Stage::of(automaton, []),
    );
}
