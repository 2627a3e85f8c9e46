//! A condition on the sizes of an expression and of its automata, in exact arithmetic.

use num_rational::Ratio;

use crate::automaton::{Budget, Counts, NoResult};
use crate::construct::{Construction, PreparedExpr};

pub type Number = Ratio<i128>;
pub type Test = fn(&Number, &Number) -> bool;
/// `None` for a division by zero, or an overflow.
pub type Operation = fn(&Number, &Number) -> Option<Number>;

/// It holds if all comparisons of any one alternative do.
#[derive(Clone, Debug)]
pub struct Condition {
    pub(super) alternatives: Vec<Vec<Comparison>>,
}

#[derive(Clone, Debug)]
pub struct Comparison(pub Term, pub Test, pub Term);

#[derive(Clone, Debug)]
pub enum Term {
    Number(Number),
    Size,
    Width,
    Count(Construction, fn(Counts) -> u64),
    Arithmetic(Box<Term>, Operation, Box<Term>),
}

/// One expression, whose automata are counted when they are first asked for.
pub struct Sizes<'a> {
    prepared: &'a PreparedExpr,
    budget: &'a Budget,
    counted: Vec<(Construction, Counts)>,
}

impl<'a> Sizes<'a> {
    pub fn new(prepared: &'a PreparedExpr, budget: &'a Budget) -> Sizes<'a> {
        Sizes {
            prepared,
            budget,
            counted: Vec::new(),
        }
    }

    pub fn satisfy(&mut self, condition: &Condition) -> Result<bool, NoResult> {
        for comparisons in &condition.alternatives {
            if self.satisfy_all(comparisons)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A comparison that divides by zero does not hold.
    fn satisfy_all(&mut self, comparisons: &[Comparison]) -> Result<bool, NoResult> {
        for Comparison(left, holds, right) in comparisons {
            let values = self.value(left)?.zip(self.value(right)?);
            if !values.is_some_and(|(left, right)| holds(&left, &right)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn value(&mut self, term: &Term) -> Result<Option<Number>, NoResult> {
        let whole = |number: u64| Some(Number::from(i128::from(number)));
        Ok(match term {
            Term::Number(number) => Some(*number),
            Term::Size => whole(self.prepared.expr().size().into()),
            Term::Width => whole(self.prepared.expr().width().into()),
            Term::Count(construction, quantity) => whole(quantity(self.counts(*construction)?)),
            Term::Arithmetic(left, operation, right) => {
                let operands = self.value(left)?.zip(self.value(right)?);
                operands.and_then(|(left, right)| operation(&left, &right))
            }
        })
    }

    fn counts(&mut self, construction: Construction) -> Result<Counts, NoResult> {
        if let Some(&(_, counts)) = self
            .counted
            .iter()
            .find(|(known, _)| *known == construction)
        {
            return Ok(counts);
        }
        let counts = construction.counts(self.prepared, self.budget)?;
        self.counted.push((construction, counts));
        Ok(counts)
    }
}
