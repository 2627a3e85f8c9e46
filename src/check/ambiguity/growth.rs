//! How the parses of a graph grow, and a word that shows it.

use std::fmt;

use super::criteria::{Criteria, Pump};
use super::graph::ParseGraph;
use crate::automaton::{Budget, NoResult, State};
use crate::check::pumped::Pumped;
use crate::expr::Position;

/// The most parses of a word of length n: 1, a bounded number, n to a degree, or exponentially many.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    Unambiguous,
    Finite,
    Polynomial(u32),
    Exponential,
}

#[derive(Clone, Debug)]
pub struct Witness {
    /// With k pumps it has at least 2, k or 2ᵏ parses. For 2, it is all prefix.
    pub word: Pumped,
    /// The positions at which the parses read the same letters differently, in order.
    pub competing: Vec<Position>,
}

pub fn classify(
    graph: &ParseGraph,
    budget: &Budget,
) -> Result<(Growth, Option<Witness>), NoResult> {
    let criteria = Criteria::new(&graph.moves, budget)?;
    let witness = |pump: &Pump| {
        let word = Pumped {
            prefix: graph.word(criteria.shortest_word(State::INITIAL, |it| it == pump.from)?),
            pump: graph.word(pump.paths.word()),
            suffix: graph.word(criteria.shortest_word(pump.to, |it| graph.endings(it) > 0)?),
        };
        let competing = pump.paths.competing();
        Ok(Some(Witness { word, competing }))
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
    let word = Pumped {
        prefix: graph.word(paths.word()),
        pump: Vec::new(),
        suffix: Vec::new(),
    };
    let competing = paths.competing();
    Ok((Growth::Finite, Some(Witness { word, competing })))
}

impl Growth {
    pub fn degree(self) -> Option<u32> {
        match self {
            Growth::Polynomial(degree) => Some(degree),
            _ => None,
        }
    }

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
