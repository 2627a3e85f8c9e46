//! `nfalab find`: the smallest expression for which a condition on sizes holds.

use clap::value_parser;

use super::options::{Common, Report, SHARED, forms};
use super::output::progress_bar;
use super::{Failure, Output, Status};
use crate::experiment::{Finding, LARGEST_SIZE, Search, parse_condition};
use crate::expr::Form;
use crate::text::plural;

pub const EXAMPLES: &str = "\
Examples:
  nfalab find 'follow.states < antimirov.states'
  nfalab find 'gulan-fernau.size > 22/15*size + 1' --form reduced
  nfalab find 'dfa.states > minimal.states and minimal.states >= 4' --letters 3 --up-to 14

Exit status: 0 if an expression is found, 1 if none is.";

#[derive(clap::Args)]
pub struct Args {
    /// Comparisons of numbers, `size`, `width`, NAME.states, NAME.transitions and NAME.size, with
    /// arithmetic, joined by `and` or `or`
    condition: String,
    /// The most letters that an expression may have
    #[arg(long, value_name = "COUNT", value_parser = value_parser!(u32).range(1..=26), default_value_t = 2)]
    letters: u32,
    /// The largest size to try
    #[arg(long, value_name = "SIZE", default_value_t = Search::DEFAULT_SIZE)]
    #[arg(value_parser = value_parser!(u32).range(1..=i64::from(LARGEST_SIZE)))]
    up_to: u32,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Report,
    /// What is done to each expression first [default: typed]
    #[arg(long, value_parser = forms(), help_heading = SHARED)]
    form: Option<Form>,
    #[command(flatten)]
    common: Common,
}

pub fn run(args: &Args, out: &mut Output) -> Result<Status, Failure> {
    let text = &args.condition;
    let search = Search {
        condition: parse_condition(text)
            .map_err(|error| Failure::placed("condition", text, error))?,
        letters: args.letters,
        form: args.form.unwrap_or_default(),
        up_to: args.up_to,
    };
    let bar = progress_bar(0, "shapes of size {msg}", out.charset);
    let finding = search.run(&args.common.budget(), |size, done, total| {
        bar.set_message(size.to_string());
        bar.set_length(total);
        bar.set_position(done);
    });
    drop(bar);
    let finding = finding.map_err(Failure::new)?;
    let printing = match args.format {
        Report::Json => out.json(&finding),
        Report::Table => print(&finding, &search, out),
    };
    Status::of(finding.expression.is_some()).once_printed(printing)
}

fn print(finding: &Finding, search: &Search, out: &mut Output) -> Result<(), Failure> {
    let letters = plural(search.letters.into(), "letter");
    match finding.expression.as_ref().zip(finding.size) {
        Some((expression, size)) => {
            out.line(expression)?;
            out.line(&format!("size {size}: the condition holds for no smaller expression over {letters}"))?;
        }
        None => out.line(&format!(
            "the condition holds for no expression of up to size {} over {letters}; `--up-to` looks further",
            search.up_to
        ))?,
    }
    if finding.over_limit > 0 {
        let skipped = plural(finding.over_limit, "expression");
        out.line(&format!("not judged, being over the limit: {skipped}"))?;
    }
    Ok(())
}
