//! A condition on the sizes of an expression and of its automata, in exact arithmetic.

use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub};

use crate::automaton::{Budget, Counts, NoResult};
use crate::construct::{Construction, PreparedExpr};

pub type Number = Ratio<i128>;

#[derive(Clone, Debug)]
pub enum Condition {
    Comparison(Term, fn(&Number, &Number) -> bool, Term),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

#[derive(Clone, Debug)]
pub enum Term {
    Number(Number),
    Size,
    Width,
    Count(Construction, fn(Counts) -> u64),
    Arithmetic(Box<Term>, Operation, Box<Term>),
}

#[derive(Clone, Copy, Debug)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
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

    /// A comparison that divides by zero does not hold.
    pub fn satisfy(&mut self, condition: &Condition) -> Result<bool, NoResult> {
        let (parts, decisive) = match condition {
            Condition::Comparison(left, holds, right) => {
                let values = self.value(left)?.zip(self.value(right)?);
                return Ok(values.is_some_and(|(left, right)| holds(&left, &right)));
            }
            Condition::All(parts) => (parts, false),
            Condition::Any(parts) => (parts, true),
        };
        for part in parts {
            if self.satisfy(part)? == decisive {
                return Ok(decisive);
            }
        }
        Ok(!decisive)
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
                operands.and_then(|(left, right)| match operation {
                    Operation::Add => left.checked_add(&right),
                    Operation::Subtract => left.checked_sub(&right),
                    Operation::Multiply => left.checked_mul(&right),
                    Operation::Divide => left.checked_div(&right),
                })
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
