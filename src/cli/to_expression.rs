//! `nfalab to-expression`: a short expression for an automaton.

use std::io::Write;

use super::operands::Operands;
use super::options::Building;
use super::steps::narrate;
use super::{Failure, Output, Status, input};
use crate::automaton::Steps;
use crate::expr::Notation;
use crate::transform::{eliminate_states, elimination_order, to_expression};

pub const EXAMPLES: &str = "\
Examples:
  nfalab to-expression -f homework.jff
  nfalab to-expression -f homework.jff --syntax regex
  nfalab to-expression -f table.txt --steps --order q,p
  nfalab to-expression '(a*b*)*a?'       an expression goes through its automaton";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    operands: Operands,
    /// First show each state's elimination, with the expressions on the arcs
    #[arg(long)]
    steps: bool,
    /// Eliminate these states first, in this order
    #[arg(long, value_name = "STATE,...", allow_hyphen_values = true)]
    order: Vec<String>,
    #[command(flatten)]
    building: Building,
}

pub fn run(args: &Args, out: &mut Output) -> Result<Status, Failure> {
    let reading = &args.building.reading;
    let budget = reading.budget();
    let labelled = input::pipeline(&args.operands, &args.building, out)?.build_any(&budget)?;
    let notation = Notation {
        subscripts: false,
        ..reading.notation(out.charset)
    };
    let order = elimination_order(&labelled, &args.order).map_err(Failure::new)?;
    let eliminate =
        |steps: &mut Steps| eliminate_states(&labelled, &order, notation, &budget, steps);
    let text = if args.steps {
        narrate(notation, None, &budget, out, eliminate)?
    } else if !order.is_empty() {
        eliminate(&mut Steps::unobserved())
    } else {
        to_expression(&labelled.automaton, notation, &budget)
    };
    writeln!(out, "{}", text.map_err(Failure::new)?)?;
    Ok(Status::Success)
}
