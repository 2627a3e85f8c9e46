//! Choosing an operation of the table, and applying it.

use std::fmt;
use std::str::FromStr;

use super::catalogue::Operation;
use super::complete::MoreLetters;
use super::entry::{Effect, Function};
use crate::automaton::{Budget, LabelledAutomaton, NoResult, Steps};
use crate::text::{UnknownName, by_name};

impl Operation {
    /// The name that `--then` takes.
    pub fn name(self) -> &'static str {
        self.entry().name
    }

    /// How many automata it takes: 1 or 2.
    pub fn operand_count(self) -> usize {
        match self.entry().function {
            Function::Unary(_) | Function::OverAlphabet(_) => 1,
            Function::Binary(_) => 2,
        }
    }

    /// How many inputs a chain takes beside the one that it starts from.
    pub(crate) fn further_inputs(chain: &[Operation]) -> usize {
        chain.iter().map(|link| link.operand_count() - 1).sum()
    }

    /// Those whose table a student can make by hand.
    pub(crate) fn by_hand() -> impl Iterator<Item = Operation> {
        Operation::ALL
            .iter()
            .copied()
            .filter(|it| it.entry().by_hand.is_some())
    }

    pub(crate) fn keeps_language(self) -> bool {
        self.entry().effect == Effect::KeepsLanguage
    }

    /// On one automaton, over its own letters.
    pub(crate) fn apply_to(
        self,
        input: &LabelledAutomaton,
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<LabelledAutomaton, NoResult> {
        self.apply(&[input], &MoreLetters::default(), budget, steps)
    }

    pub(crate) fn apply(
        self,
        operands: &[&LabelledAutomaton],
        letters: &MoreLetters,
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<LabelledAutomaton, NoResult> {
        let mut output = match (&self.entry().function, operands) {
            (Function::Unary(function), [input]) => function(input, budget, steps),
            (Function::OverAlphabet(function), [input]) => function(input, letters, budget, steps),
            (Function::Binary(function), [first, second]) => {
                function([first, second], budget, steps)
            }
            (_, [_]) => Err(NoResult::Undefined("one operand")),
            _ => Err(NoResult::Undefined("so many operands")),
        }?;
        output.is_minimal &= self.keeps_language();
        // What was proved or said of the fewest states is of one language, and of so many states.
        let input = operands[0];
        let is_as_small = output.automaton.state_count() == input.automaton.state_count();
        if input.lower_bound.is_some() && !(self.keeps_language() && is_as_small) {
            output.lower_bound = None;
            let summary = &mut output.provenance.summary;
            summary.take_if(|&mut summary| Some(summary) == input.provenance.summary);
        }
        Ok(output)
    }
}

impl FromStr for Operation {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Operation, UnknownName> {
        let name = name.trim();
        let all = Operation::ALL.iter().copied();
        match all.clone().find(|it| it.entry().aliases.contains(&name)) {
            Some(operation) => Ok(operation),
            None => by_name("operation", name, all.map(|it| (it.name(), it))),
        }
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}
