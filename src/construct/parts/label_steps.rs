//! The steps of a quotient by labels (Yamamoto and Fujiwara, §4 and §5): each position's label, the
//! choice between two kinds of label, and the positions that merge.

use super::classes::{Classes, Labelling, note_numbering};
use super::labels::LabelKind;
use super::link_steps::{first_few, marked_position, state_tags};
use crate::automaton::{
    Automaton, Climb, QUOTED, Stage, State, StateLabels, Steps, TreeMarks, WORKSHEET_CELLS,
    Worksheet, listed,
};
use crate::expr::{Node, NodeId, Notation, Position, Tree};

/// A sentence names at most so many factors, each in so many cells.
const MOST_NAMED: usize = 5;
const FACTOR_CELLS: usize = 24;

struct Story<'a> {
    tree: &'a Tree,
    classes: &'a Classes,
    positions: &'a Automaton,
    /// The classes whose members have merged so far.
    is_merged: Vec<bool>,
}

/// `positions` is the position automaton, and `quotient` what the classes make of it.
pub fn note_labelling(
    tree: &Tree,
    classes: &Classes,
    positions: &Automaton,
    quotient: &Automaton,
    steps: &mut Steps,
) {
    let mut story = Story {
        tree,
        classes,
        positions,
        is_merged: vec![false; classes.partition.class_count()],
    };
    story.note("Start from the position automaton.".into(), &[], steps);
    story.show_labels(0, None, steps);
    for position in 0..=tree.width() {
        story.note_label(position, steps);
    }
    match &classes.labellings[..] {
        [first, second] => story.note_unifying(first, second, steps),
        _ => story.note_merges(|_| true, steps),
    }
    note_numbering(quotient, steps);
    steps.show_tree(tree.expr(), || {
        let states = positions
            .states()
            .map(|it| (it.0, classes.partition.class_of(it)));
        TreeMarks {
            tags: Some(state_tags(tree, states)),
            ..TreeMarks::default()
        }
    });
    story.show_labels(positions.state_count(), None, steps);
}

impl Story<'_> {
    fn note_label(&self, position: Position, steps: &mut Steps) {
        let labellings = &self.classes.labellings;
        let reason = |notation| {
            let sentences = labellings
                .iter()
                .map(|it| self.label_sentence(it, position, notation));
            Vec::from_iter(sentences).join(" ")
        };
        steps.note(reason, |_| Stage::of(self.positions, [State(position)]));
        steps.show_tree(self.tree.expr(), || {
            let extents = self.tree.extents();
            let factors = labellings
                .iter()
                .flat_map(|it| self.factors(it.kind, position));
            TreeMarks {
                nodes: factors.map(|id| extents[id as usize].clone()).collect(),
                climb: Climb::ToRoot,
                ..self.marks(&[State(position)])
            }
        });
        self.show_labels(position as usize + 1, Some(position), steps);
    }

    fn label_sentence(
        &self,
        labelling: &Labelling,
        position: Position,
        notation: Notation,
    ) -> String {
        let factors = self.factors(labelling.kind, position);
        let print = |&id: &NodeId| notation.clipped((self.tree, id), FACTOR_CELLS);
        let named = first_few(factors.iter().map(print), MOST_NAMED);
        let own = marked_position(self.tree, position, notation);
        let parts = match (labelling.kind, named.join(", then ")) {
            (LabelKind::Prefix, _) if named.is_empty() => format!("Nothing leads to {own}"),
            (LabelKind::Prefix, list) => format!("Up to {own} comes {list}"),
            (LabelKind::Suffix, _) if named.is_empty() => format!("Nothing comes after {own}"),
            (LabelKind::Suffix, list) => format!("After {own} comes {list}"),
        };
        let numbers = labelling.labels.numbers();
        let earlier = (0..position).find(|&it| numbers[it as usize] == numbers[position as usize]);
        let equal =
            earlier.map(|it| format!(", as for {}", marked_position(self.tree, it, notation)));
        format!(
            "{parts}, so its {} is {}{}.",
            labelling.name,
            labelling.labels.print(position, notation, QUOTED),
            equal.unwrap_or_default()
        )
    }

    /// The subexpressions that a label is the product of.
    fn factors(&self, kind: LabelKind, position: Position) -> Vec<NodeId> {
        let mut nodes = self.tree.upwards();
        let Some((letter, _)) = nodes.find(|&(_, node)| node == Node::Letter(position)) else {
            return Vec::from_iter((kind == LabelKind::Suffix).then(|| self.tree.root()));
        };
        let (before, after) = self.tree.context(letter);
        let mut factors = match kind {
            LabelKind::Prefix => [before, vec![letter]].concat(),
            LabelKind::Suffix => after,
        };
        factors.retain(|&id| self.tree.node(id) != Node::Epsilon);
        factors
    }

    fn note_unifying(&mut self, first: &Labelling, second: &Labelling, steps: &mut Steps) {
        let by_first = first.labels.partition();
        let counts = [
            by_first.class_count(),
            second.labels.partition().class_count(),
        ];
        let why = if counts[0] == counts[1] {
            "In a tie the paper takes the"
        } else {
            "Fewer is better, so take the"
        };
        let choice = format!(
            "The {} has {} different values, and the {} {}. {why} {0}.",
            first.name, counts[0], second.name, counts[1]
        );
        self.note(choice, &[], steps);
        self.show_labels(self.positions.state_count(), None, steps);
        let is_alone = |member: State| by_first.members(by_first.class_of(member)).len() == 1;
        self.note_merges(|member| !is_alone(member), steps);

        let alone = Vec::from_iter(self.positions.states().filter(|&it| is_alone(it)));
        let partition = &self.classes.partition;
        let is_joined = |&it: &State| partition.members(partition.class_of(it)).len() > 1;
        let outcome = if alone.iter().any(is_joined) {
            "Only they may merge by their"
        } else {
            "No two of them have the same"
        };
        if !alone.is_empty() {
            let list = listed(&alone, steps.notation, QUOTED);
            let (own, other) = (first.name, second.name);
            let reason = format!("Each of {list} is alone with its {own}. {outcome} {other}.");
            self.note(reason, &alone, steps);
            self.show_labels(self.positions.state_count(), None, steps);
        }
        self.note_merges(is_alone, steps);
    }

    /// One step for each class of several positions whose least one `is_due`.
    fn note_merges(&mut self, is_due: impl Fn(State) -> bool, steps: &mut Steps) {
        let partition = &self.classes.partition;
        for class in partition.classes() {
            let members = partition.members(class);
            if is_due(members[0])
                && let Some(reason) = self.classes.explanation(class, steps.notation)
            {
                self.is_merged[class.index()] = true;
                self.note(reason, members, steps);
                self.show_labels(self.positions.state_count(), Some(members[0].0), steps);
            }
        }
    }

    fn note(&self, reason: String, focus: &[State], steps: &mut Steps) {
        let stage = |_| Stage::renamed(self.positions, |it| self.state(it), focus.iter().copied());
        steps.note(|_| reason.clone(), stage);
        steps.show_tree(self.tree.expr(), || self.marks(focus));
    }

    /// Merged positions go by the least of them.
    fn state(&self, position: State) -> State {
        let class = self.classes.partition.class_of(position);
        if self.is_merged[class.index()] {
            self.classes.partition.members(class)[0]
        } else {
            position
        }
    }

    fn marks(&self, focus: &[State]) -> TreeMarks {
        let states = self.positions.states().map(|it| (it.0, self.state(it)));
        TreeMarks {
            letters: focus.iter().map(|it| it.0).collect(),
            tags: Some(state_tags(self.tree, states)),
            ..TreeMarks::default()
        }
    }

    /// The table of the first `count` positions.
    fn show_labels(&self, count: usize, current: Option<Position>, steps: &mut Steps) {
        let (notation, labellings) = (steps.notation, &self.classes.labellings);
        let row = |index: usize| {
            let position = index as Position;
            let label = |it: &Labelling| it.labels.print(position, notation, WORKSHEET_CELLS);
            let name = marked_position(self.tree, position, notation);
            let mut cells = vec![String::new(), name];
            cells.extend(labellings.iter().map(label));
            cells
        };
        let mut heading = vec![String::new(); 2];
        heading.extend(labellings.iter().map(|it| it.name.into()));
        steps.show(&Worksheet {
            heading,
            row_count: count,
            row: &row,
            current_row: current.map(|it| it as usize),
            is_finished: current == Some(self.tree.width()) && !self.is_merged.contains(&true),
        });
    }
}
