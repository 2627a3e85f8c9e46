//! `nfalab smallest`: an ε-free automaton with the fewest states.

use super::build::Printing;
use super::operands::Operands;
use super::options::Building;
use super::output::Warn;
use super::{Failure, Output, Status, input};
use crate::construct::fewest_states;

pub const EXAMPLES: &str = "\
Examples:
  nfalab smallest 'ab+ac+ba+bc+ca+cb'
  nfalab smallest -f homework.jff --format graph
  nfalab smallest '(a+b)*a(a+b)^3' --format json --limit 10";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    building: Building,
}

pub fn run(args: &Args, out: &mut Output) -> Result<Status, Failure> {
    let reading = &args.building.reading;
    let budget = reading.budget();
    let pipeline = input::pipeline(&args.operands, &args.building, out)?;
    args.printing.warn_of_unused_options(out)?;
    if reading.complete {
        out.warn(Failure::new("`--complete` has no effect on smallest"))?;
    }
    let any = pipeline.build_any(&budget)?;
    let fewest = fewest_states(&any.automaton, &budget);
    let mut labelled = fewest
        .map_err(|stop| Failure::stopped("an automaton without ε", stop))?
        .into_labelled();
    labelled.provenance.expression = any.provenance.expression;
    args.printing.print(&labelled, reading, out)?;
    Ok(Status::Success)
}
