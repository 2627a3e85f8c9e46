//! `nfalab to-expression`: a short expression for an automaton.

use std::io::Write;

use super::options::{Building, Operand};
use super::{Failure, Output, Status, input};
use crate::expr::Notation;
use crate::transform::to_expression;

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
    let pipeline = input::pipeline(input::load(operand, reading, out)?, building)?;
    let labelled = pipeline.build_any(&reading.budget())?;
    let notation = Notation {
        subscripts: false,
        ..reading.notation(out.charset)
    };
    let text =
        to_expression(&labelled.automaton, notation, &reading.budget()).map_err(Failure::new)?;
    writeln!(out, "{text}")?;
    Ok(Status::Success)
}
