//! The table of the textbooks' ways from an automaton to an expression.

use std::str::FromStr;

use super::error::NoExpression;
use super::{arden, kleene, worked};
use crate::automaton::{Budget, LabelledAutomaton, State, Steps};
use crate::expr::Notation;
use crate::text::{UnknownName, by_name, table_of_rows};

pub struct Entry {
    pub name: &'static str,
    /// What a menu calls it, and the chain in the selector.
    pub title: &'static str,
    /// Stands before an automaton's name, as the title of the steps.
    pub activity: &'static str,
    /// Takes some states first, in their order, and keeps to the automaton's own.
    function: Function,
}

type Function =
    fn(&LabelledAutomaton, &[State], Notation, &Budget, &mut Steps) -> Result<String, NoExpression>;

table_of_rows! {
    /// A textbook's way from an automaton to an expression.
    pub enum Method: Entry {
        /// State elimination.
        Eliminate => Entry {
            name: "eliminate",
            title: "eliminate states",
            activity: "Eliminating the states of",
            function: worked::eliminate_states,
        },
        /// One equation for each state, solved by Arden's rule.
        Arden => Entry {
            name: "arden",
            title: "Arden's equations",
            activity: "Solving the equations of",
            function: arden::solve,
        },
        /// Kleene's expressions R(i,j,k) for the paths through the first k states.
        Kleene => Entry {
            name: "kleene",
            title: "Kleene's R(i,j,k)",
            activity: "Filling in R(i,j,k) for",
            function: kleene::fill_tables,
        },
    }
}

impl Method {
    /// The name that `--method` takes.
    pub fn name(self) -> &'static str {
        self.entry().name
    }

    pub(crate) fn apply(
        self,
        labelled: &LabelledAutomaton,
        first: &[State],
        notation: Notation,
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<String, NoExpression> {
        (self.entry().function)(labelled, first, notation, budget, steps)
    }
}

impl Default for Method {
    fn default() -> Method {
        Method::ALL[0]
    }
}

impl FromStr for Method {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Method, UnknownName> {
        by_name(
            "method",
            name,
            Method::ALL.iter().map(|&it| (it.name(), it)),
        )
    }
}

/// A method, and the states that it takes first, as `--order` lists them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Worked {
    pub method: Method,
    pub order: String,
}

impl Worked {
    /// An error is a sentence.
    pub fn expression(
        &self,
        labelled: &LabelledAutomaton,
        notation: Notation,
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<String, String> {
        let first = worked::elimination_order(labelled, std::slice::from_ref(&self.order))?;
        let result = self.method.apply(labelled, &first, notation, budget, steps);
        result.map_err(|error| error.to_string())
    }
}
