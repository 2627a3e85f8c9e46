//! Quotients of the position automaton, made from the ZPC structure without building it.
//!
//! Once the classes are known, any row follows from the links above its members. So a quotient can
//! be counted and read without being written down.

use std::ops::Range;
use std::sync::Arc;

use super::classes::{Classes, position_automaton, position_counts};
use super::label_steps::note_labelling;
use super::link_steps::note_marking;
use super::on_demand::{Incoming, Members, OnDemand, RowWindow};
use super::position_sets::incoming_of_class;
use super::zpc::{FollowUnion, Zpc};
use crate::automaton::{
    Automaton, Budget, Counts, Edge, LabelledAutomaton, NoResult, RowBuilder, State, StateLabels,
    Steps,
};
use crate::expr::{Alphabet, Notation, Position};

pub struct Quotient {
    pub classes: Classes,
    pub zpc: Arc<Zpc>,
    rows_of: RowsOf,
}

/// Whose transitions a class has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RowsOf {
    /// Under a right-invariant equivalence, any one member has them all.
    LeastMember,
    AllMembers,
}

/// Positions with the same letter and class are one transition in a row, so they count once.
struct Duplicates {
    /// For each position, the least one with its letter and class.
    least: Vec<Position>,
    are_any: bool,
    /// For each least position, the last class whose row had it; at first, no class.
    seen_in: Vec<State>,
}

impl Quotient {
    pub fn new(classes: Classes, zpc: &Arc<Zpc>, rows_of: RowsOf) -> Quotient {
        Quotient {
            classes,
            zpc: zpc.clone(),
            rows_of,
        }
    }

    pub fn build(self, budget: &Budget, steps: &mut Steps) -> Result<LabelledAutomaton, NoResult> {
        Ok(LabelledAutomaton::new(
            self.automaton(budget, steps)?,
            self.classes,
        ))
    }

    /// Algorithm 2 of Champarnaud, Nicart and Ziadi, for any classes: O(classes × size).
    pub fn automaton(&self, budget: &Budget, steps: &mut Steps) -> Result<Automaton, NoResult> {
        let Quotient { classes, zpc, .. } = self;
        let states = classes.partition.class_count() as u64;
        // Counting first is much cheaper than writing transitions until there are too many.
        let is_surely_within =
            position_counts(zpc.tree().measures()).transitions <= budget.limits.transitions;
        let mut rows = RowBuilder::new(self.alphabet().clone(), budget);
        let expected = if is_surely_within {
            Counts {
                states,
                transitions: states,
            }
        } else {
            self.counts(budget)?
        };
        rows.reserve(expected)?;
        let mut union = None;
        for class in classes.partition.classes() {
            self.visit_targets(class, &mut union, |target| {
                rows.extend([self.edge_to(target)])
            });
            rows.end_row(self.is_final(class))?;
        }
        let quotient = rows.finish();
        match classes.labellings[..] {
            _ if !steps.is_observed() => {}
            // Classes that no label has formed are those of equal marks.
            [] => note_marking(zpc, &classes.partition, &quotient, steps),
            _ => {
                let positions = position_automaton(zpc, budget, &mut Steps::unobserved())?;
                note_labelling(zpc.tree(), classes, &positions, &quotient, steps);
            }
        }
        Ok(quotient)
    }

    /// Without duplicates, a class with one representative costs constant time. Any other costs its row.
    pub fn counts(&self, budget: &Budget) -> Result<Counts, NoResult> {
        let mut counts = Counts {
            states: self.classes.partition.class_count() as u64,
            transitions: 0,
        };
        let mut union = None;
        let mut duplicates = None;
        for class in self.classes.partition.classes() {
            budget.admit(counts)?;
            if let [member] = self.representatives(class) {
                let targets = self.zpc.follow_size(member.0);
                if targets <= 1 || !duplicates.get_or_insert_with(|| self.duplicates()).are_any {
                    counts.transitions += u64::from(targets);
                    continue;
                }
            }
            let Duplicates { least, seen_in, .. } =
                duplicates.get_or_insert_with(|| self.duplicates());
            self.visit_targets(class, &mut union, |target| {
                let seen_in = &mut seen_in[least[target as usize] as usize];
                counts.transitions += u64::from(*seen_in != class);
                *seen_in = class;
            });
        }
        budget.admit(counts)?;
        Ok(counts)
    }

    fn alphabet(&self) -> &Arc<Alphabet> {
        self.zpc.tree().alphabet()
    }

    /// As the built automaton has it.
    fn row(&self, class: State) -> Vec<Edge> {
        let mut row =
            Vec::with_capacity(self.zpc.follow_size(self.representatives(class)[0].0) as usize);
        self.visit_targets(class, &mut None, |target| row.push(self.edge_to(target)));
        // A long row tends to be a few sorted runs, which this sort merges.
        row.sort_by_key(Edge::rank);
        row.dedup();
        row
    }

    fn is_final(&self, class: State) -> bool {
        self.representatives(class)
            .iter()
            .any(|member| self.zpc.is_final(member.0))
    }

    #[inline]
    fn representatives(&self, class: State) -> &[State] {
        let members = self.classes.partition.members(class);
        if self.rows_of == RowsOf::LeastMember {
            &members[..1]
        } else {
            members
        }
    }

    /// Each position that the class leads to, once. `union` is scratch, made when first needed.
    #[inline]
    fn visit_targets<'a>(
        &'a self,
        class: State,
        union: &mut Option<FollowUnion<'a>>,
        visit: impl FnMut(Position),
    ) {
        match self.representatives(class) {
            [member] => self.zpc.visit_follow(member.0, visit),
            members => union
                .get_or_insert_with(|| self.zpc.union())
                .visit(members.iter().map(|member| member.0), visit),
        }
    }

    #[inline]
    pub fn edge_to(&self, target: Position) -> Edge {
        Edge {
            symbol: self.zpc.tree().symbol(target),
            to: self.classes.partition.class_of(State(target)),
        }
    }

    fn duplicates(&self) -> Duplicates {
        let partition = &self.classes.partition;
        let mut least: Vec<Position> = (0..partition.state_count() as Position).collect();
        let mut are_any = false;
        // For each letter, the class that had it last, and its least member there.
        let mut latest = vec![None; self.alphabet().labels().len()];
        for class in partition.classes() {
            let members = partition.members(class);
            if members.len() < 2 {
                continue;
            }
            for &State(member) in members.iter().filter(|member| member.0 > 0) {
                match &mut latest[self.zpc.tree().symbol(member).index()] {
                    Some((its_class, earlier)) if *its_class == class => {
                        least[member as usize] = *earlier;
                        are_any = true;
                    }
                    latest => *latest = Some((class, member)),
                }
            }
        }
        Duplicates {
            seen_in: vec![State(u32::MAX); least.len()],
            least,
            are_any,
        }
    }
}

#[derive(Clone)]
pub struct CountedQuotient {
    pub quotient: Arc<Quotient>,
    pub counts: Counts,
}

impl OnDemand for CountedQuotient {
    fn counts(&self) -> Counts {
        self.counts
    }

    fn row(&self, state: State, window: Range<u64>) -> RowWindow {
        let quotient = &self.quotient;
        RowWindow::of(
            &quotient.row(state),
            quotient.is_final(state),
            quotient.alphabet(),
            window,
        )
    }

    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        self.quotient.classes.label(state, notation, cells)
    }

    fn positions(&self, state: State) -> Members<'_> {
        Box::new(self.quotient.classes.members(state))
    }

    fn state_of(&self, position: Position) -> Option<State> {
        self.quotient.classes.state_of(position)
    }

    fn incoming(&self, state: State) -> Incoming<'_> {
        let Quotient { classes, zpc, .. } = &*self.quotient;
        let partition = &classes.partition;
        let members = partition.members(state).iter().map(|member| member.0);
        incoming_of_class(zpc.tree().expr(), members, |member| {
            partition.class_of(State(member))
        })
    }
}
