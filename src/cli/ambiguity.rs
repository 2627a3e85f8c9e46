//! `nfalab ambiguity`: how the number of parses of a word grows with its length.

use super::options::{Operand, Reading, Report};
use super::output::{Warn, row};
use super::{Failure, Output, Status, input};
use crate::automaton::Stop;
use crate::engine::Parses;
use crate::expr::Form;

pub const EXAMPLES: &str = "\
Examples:
  nfalab ambiguity 'a*a*'
  nfalab ambiguity --syntax regex '(a+)+b'
  nfalab ambiguity --syntax regex -f pattern.txt --format json

Exit status: 0, whatever it finds.";

/// JSON has the whole of a longer word.
const WORD_CELLS: usize = 200;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    operand: Operand,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Report,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(args: &Args, out: &mut Output) -> Result<Status, Failure> {
    let reading = &args.reading;
    let input = input::load(&args.operand, reading, out)?;
    if reading.form.is_some_and(|form| form != Form::Typed) || reading.complete {
        out.warn(Failure::new(
            "ambiguity is of what was typed, so `--form` and `--complete` have no effect",
        ))?;
    }
    let parses = Parses::new(&input, &reading.budget()).map_err(|stop| match stop {
        Stop::Undefined(_) => Failure::new(format!(
            "ambiguity is {stop}; ask about the rest without it"
        )),
        _ => Failure::stopped("the search for parses", stop),
    })?;
    if args.format == Report::Json {
        out.json(&parses.ambiguity.report(reading.syntax()))?;
        return Ok(Status::Success);
    }
    out.line(&parses.ambiguity.growth.to_string())?;
    let facts = parses.facts(reading.notation(out.charset), WORD_CELLS);
    let rows = facts
        .into_iter()
        .map(|(name, text)| row![format!("  {name}"), text]);
    out.table("<<", &Vec::from_iter(rows))?;
    Ok(Status::Success)
}
