//! `nfalab to-expression`: a short expression for an automaton.

use std::io::Write;

use super::options::{Building, Operand};
use super::{Failure, Output, Status};
use crate::construct::to_expression;
use crate::expr::Notation;

pub const EXAMPLES: &str = "\
Examples:
  nfalab to-expression -f homework.jff
  nfalab to-expression -f homework.jff --syntax regex
  nfalab to-expression '(a*b*)*a?'       an expression goes through its automaton";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    operand: Operand,
    #[command(flatten)]
    building: Building,
}

pub fn run(Args { operand, building }: &Args, out: &mut Output) -> Result<Status, Failure> {
    let reading = &building.reading;
    let described = operand.load(reading, out)?.any_automaton(building)?;
    let notation = Notation {
        subscripts: false,
        ..reading.notation(out.charset)
    };
    let text =
        to_expression(described.automaton(), notation, &reading.budget()).map_err(Failure::new)?;
    writeln!(out, "{text}")?;
    Ok(Status::Success)
}
