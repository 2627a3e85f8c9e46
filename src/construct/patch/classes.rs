//! The terms that a patch exchanges, and the classes of the positions that it adds.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::base::{Base, LabelIndex};
use super::difference::{Placed, exchanged};
use super::translator::Translator;
use crate::automaton::{Budget, NoResult, State};
use crate::construct::parts::labels::{Factors, LabelKind, PositionLabels};
use crate::construct::parts::terms::TermId;
use crate::construct::parts::zpc::Zpc;
use crate::expr::{Expr, Position, Tree};

/// A term of the sum, as an expression of its own.
pub struct LoneTerm {
    /// The number of positions before it in the sum.
    pub before: u32,
    pub zpc: Zpc,
}

pub struct Exchange {
    pub removed: Vec<LoneTerm>,
    pub added: Vec<LoneTerm>,
    /// Of each added position. Classes that the base lacks are numbered on from its own.
    pub classes: Vec<State>,
}

/// One kind of label after an exchange.
struct Relabelled<'a> {
    base: &'a LabelIndex,
    /// Of each added position, numbered as in the base or on from there.
    added: Vec<TermId>,
    /// How many positions each label has gained.
    gains: FxHashMap<TermId, isize>,
}

impl LoneTerm {
    pub fn positions(&self) -> impl Iterator<Item = Position> + use<> {
        self.before + 1..=self.before + self.zpc.tree().width()
    }

    pub fn labels(&self, kind: LabelKind, budget: &Budget) -> Result<PositionLabels, NoResult> {
        let tree = self.zpc.tree();
        PositionLabels::new(tree, &Factors::new(tree, budget)?, kind, budget)
    }
}

impl Exchange {
    /// `None` if the sum is too far from the base.
    pub fn new(base: &Base, sum: &Expr, budget: &Budget) -> Result<Option<Exchange>, NoResult> {
        let Some(mut exchange) = Exchange::of_terms(base.expr(), sum, &[], budget)? else {
            return Ok(None);
        };
        let relabel = |exchange: &Exchange, labels| Relabelled::new(labels, exchange, budget);
        let (first, second) = match &base.index().labels[..] {
            [first, second] => {
                // The unified automaton must still start from the same label.
                let first = relabel(&exchange, first)?;
                let second_count = relabel(&exchange, second)?.count();
                if !first.base.kind.goes_first(first.count(), second_count) {
                    return Ok(None);
                }
                // A position changes class if it comes to be alone with that label, or ceases to be.
                match Exchange::of_terms(base.expr(), sum, &first.changing_solitude(), budget)? {
                    Some(wider) => exchange = wider,
                    None => return Ok(None),
                }
                let second = relabel(&exchange, second)?;
                (relabel(&exchange, first.base)?, Some(second))
            }
            only => (relabel(&exchange, &only[0])?, None),
        };
        exchange.classes = classes(base, &first, second.as_ref());
        Ok(Some(exchange))
    }

    fn of_terms(
        old: &Expr,
        new: &Expr,
        stale: &[Position],
        budget: &Budget,
    ) -> Result<Option<Exchange>, NoResult> {
        let Some([removed, added]) = exchanged(old, new, stale) else {
            return Ok(None);
        };
        let lone = |Placed { expr, before }| {
            let zpc = Zpc::new(Arc::new(Tree::polling(expr, || budget.poll())?), budget)?;
            Ok(LoneTerm { before, zpc })
        };
        Ok(Some(Exchange {
            removed: removed.into_iter().map(lone).collect::<Result<_, _>>()?,
            added: added.into_iter().map(lone).collect::<Result<_, _>>()?,
            classes: Vec::new(),
        }))
    }
}

/// An added position goes by its `first` label, unless it is alone with that and there is a
/// `second`. It joins the class of any position of the base that went by the same label.
fn classes(base: &Base, first: &Relabelled, second: Option<&Relabelled>) -> Vec<State> {
    let went_by_second = |position: &State| {
        let label = first.base.labels.numbers()[position.index()];
        second.is_some() && first.base.positions(label).len() == 1
    };
    let mut known = FxHashMap::default();
    let mut last = base.classes().class_count() as u32 - 1;
    let class = |index: usize| {
        let second = second.filter(|_| first.multiplicity(first.added[index]) == 1);
        let labels = second.unwrap_or(first);
        let label = labels.added[index];
        *known.entry((second.is_some(), label)).or_insert_with(|| {
            let mut mates = labels.base.positions(label).iter();
            match mates.find(|mate| went_by_second(mate) == second.is_some()) {
                Some(&mate) => base.classes().class_of(mate),
                None => {
                    last += 1;
                    State(last)
                }
            }
        })
    };
    (0..first.added.len()).map(class).collect()
}

impl<'a> Relabelled<'a> {
    fn new(base: &'a LabelIndex, exchange: &Exchange, budget: &Budget) -> Result<Self, NoResult> {
        let mut translator = Translator::new(base.labels.terms());
        let mut added = Vec::new();
        for term in &exchange.added {
            let labels = term.labels(base.kind, budget)?;
            let numbers = translator.numbers(labels.terms());
            added.extend(labels.numbers()[1..].iter().map(|&it| numbers[it as usize]));
        }
        let mut gains = FxHashMap::default();
        for &label in &added {
            *gains.entry(label).or_default() += 1;
        }
        for position in exchange.removed.iter().flat_map(LoneTerm::positions) {
            let label = base.labels.numbers()[position as usize];
            *gains.entry(label).or_default() -= 1;
        }
        Ok(Relabelled { base, added, gains })
    }

    /// How many positions have a label that the exchange touches.
    fn multiplicity(&self, label: TermId) -> usize {
        let before = self.base.positions(label).len();
        before.wrapping_add_signed(self.gains[&label])
    }

    /// How many different labels there are.
    fn count(&self) -> usize {
        self.gains.keys().fold(self.base.count, |count, &label| {
            let was_used = !self.base.positions(label).is_empty();
            count + usize::from(self.multiplicity(label) > 0) - usize::from(was_used)
        })
    }

    /// The positions of the base whose label had exactly one position, or has that now, but not both.
    fn changing_solitude(&self) -> Vec<Position> {
        let mut changing = Vec::new();
        for &label in self.gains.keys() {
            let before = self.base.positions(label);
            if (before.len() == 1) != (self.multiplicity(label) == 1) {
                changing.extend(before.iter().map(|position| position.0));
            }
        }
        changing.sort_unstable();
        changing
    }
}
