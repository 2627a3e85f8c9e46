//! `nfalab to-expression`: a short expression for an automaton.

use std::io::Write;

use super::operands::Operands;
use super::options::{Building, Named};
use super::steps::narrate;
use super::{Failure, Output, Status, input};
use crate::automaton::Steps;
use crate::expr::Notation;
use crate::transform::{Method, elimination_order, to_expression};

pub const EXAMPLES: &str = "\
Examples:
  nfalab to-expression -f homework.jff
  nfalab to-expression -f homework.jff --syntax regex
  nfalab to-expression -f table.txt --steps --order q,p
  nfalab to-expression -f table.txt --steps --method arden
  nfalab to-expression '(a*b*)*a?'       an expression goes through its automaton";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    operands: Operands,
    /// Work as a textbook does, on the automaton's own states
    #[arg(long, value_parser = Named::new(Method::ALL.iter().map(|it| it.name()), str::parse::<Method>))]
    method: Option<Method>,
    /// First show each step of the work
    #[arg(long)]
    steps: bool,
    /// Take these states first, in this order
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
    let eliminate = |steps: &mut Steps| {
        args.method
            .unwrap_or_default()
            .apply(&labelled, &order, notation, &budget, steps)
    };
    let text = if args.steps {
        narrate(notation, None, &budget, out, eliminate)?
    } else if !order.is_empty() || args.method.is_some() {
        eliminate(&mut Steps::unobserved())
    } else {
        to_expression(&labelled.automaton, notation, &budget)
    };
    writeln!(out, "{}", text.map_err(Failure::new)?)?;
    Ok(Status::Success)
}
