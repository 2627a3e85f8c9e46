//! How the parses of a graph grow, and a word that shows it.

use std::fmt;

use super::criteria::{Criteria, Pump};
use super::graph::ParseGraph;
use crate::automaton::{Budget, NoResult, State};
use crate::expr::{Letter, Position};

/// The most parses of a word of length n: 1, a bounded number, n to a degree, or exponentially many.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    Unambiguous,
    Finite,
    Polynomial(u32),
    Exponential,
}

/// The word prefix·pumpᵏ·suffix has at least 2, k or 2ᵏ parses. For 2, it is all prefix.
#[derive(Clone, Debug)]
pub struct Witness {
    pub prefix: Vec<Letter>,
    pub pump: Vec<Letter>,
    pub suffix: Vec<Letter>,
    /// The positions at which the parses read the same letters differently, in order.
    pub competing: Vec<Position>,
}

pub fn classify(
    graph: &ParseGraph,
    budget: &Budget,
) -> Result<(Growth, Option<Witness>), NoResult> {
    let criteria = Criteria::new(&graph.moves, budget)?;
    let witness = |pump: &Pump| {
        Ok(Some(Witness {
            prefix: graph.word(criteria.shortest_word(State::INITIAL, |it| it == pump.from)?),
            pump: graph.word(pump.paths.word()),
            suffix: graph.word(criteria.shortest_word(pump.to, |it| graph.endings(it) > 0)?),
            competing: pump.paths.competing(),
        }))
    };
    if let Some(pump) = criteria.exponential_pump()? {
        return Ok((Growth::Exponential, witness(&pump)?));
    }
    let Some(paths) = criteria.two_accepting_paths(|state| graph.endings(state))? else {
        return Ok((Growth::Unambiguous, None));
    };
    let pumps = criteria.polynomial_pumps()?;
    if let Some(last) = pumps.last() {
        return Ok((Growth::Polynomial(pumps.len() as u32), witness(last)?));
    }
    let witness = Witness {
        prefix: graph.word(paths.word()),
        pump: Vec::new(),
        suffix: Vec::new(),
        competing: paths.competing(),
    };
    Ok((Growth::Finite, Some(witness)))
}

impl Growth {
    pub fn name(self) -> &'static str {
        match self {
            Growth::Unambiguous => "unambiguous",
            Growth::Finite => "finite",
            Growth::Polynomial(_) => "polynomial",
            Growth::Exponential => "exponential",
        }
    }
}

impl fmt::Display for Growth {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Growth::Polynomial(degree) => write!(f, "polynomial, of degree {degree}"),
            _ => f.write_str(self.name()),
        }
    }
}

impl Witness {
    pub fn pumped(&self, times: usize) -> Vec<Letter> {
        [&self.prefix[..], &self.pump.repeat(times), &self.suffix].concat()
    }
}
