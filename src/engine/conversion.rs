//! A conversion to be done by hand: what the student starts from, and the verdict on a typed table.

use super::Pipeline;
use crate::automaton::{Budget, LabelledAutomaton};
use crate::formats::{editable_table, read_written_table, table_heading};
use crate::transform::{Judgement, Operation, Rule, judge};

/// Errors are sentences.
pub struct Conversion(Box<dyn Rule>);

impl Conversion {
    /// `sources` are the operation's operands.
    pub fn new(
        operation: Operation,
        sources: &[Pipeline],
        budget: &Budget,
    ) -> Result<Conversion, String> {
        let Some(rule) = operation.entry().by_hand else {
            let names = Vec::from_iter(Operation::by_hand().map(Operation::name)).join(", ");
            return Err(format!(
                "{operation} has no table to make by hand; the choices are {names}"
            ));
        };
        if sources.len() != operation.operand_count() {
            let wanted = ["one automaton", "two automata"][operation.operand_count() - 1];
            return Err(format!("{operation} starts from {wanted}"));
        }
        let built: Result<Vec<LabelledAutomaton>, _> =
            sources.iter().map(|it| it.build(budget)).collect();
        let rule = rule(&built.map_err(|error| error.to_string())?, budget);
        Ok(Conversion(rule.map_err(|stop| {
            format!("for work by hand, the automaton is {stop}")
        })?))
    }

    /// As tables. Where the operation first determinizes or completes one, that has been done.
    pub fn sources(&self) -> Vec<String> {
        self.0
            .sources()
            .iter()
            .map(|it| editable_table(&it.labelled))
            .collect()
    }

    /// The first line of the student's table.
    pub fn heading(&self, budget: &Budget) -> Result<String, String> {
        Ok(table_heading(&self.0.columns(budget)?))
    }

    pub fn judge(&self, table: &str, budget: &Budget) -> Result<Judgement, String> {
        let table = read_written_table(table, &self.0.columns(budget)?, budget)?;
        judge(&*self.0, &table, budget)
    }
}
