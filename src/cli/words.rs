//! `nfalab words`: a language's words, listed, counted or sampled.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use serde_json::json;

use super::operands::Operands;
use super::options::{Building, Report};
use super::{Failure, Output, Status, input};
use crate::automaton::{Automaton, Budget, NoResult};
use crate::check::{self, Counter, Extent, Listing, MAX_WORD_LENGTH, Sampler};
use crate::expr::{Label, Letter};
use crate::text::{grouped, visible};
use crate::transform::Operation;

pub const EXAMPLES: &str = "\
Examples:
  nfalab words '(a+b)*abb'
  nfalab words '(a+b)*abb' --up-to 4 --rejected
  nfalab words '(a+b)*a' --length 70 --count
  nfalab words --syntax regex '\\w+@\\w+' --length 8 --sample 5 --seed 1

Exit status: 1 if there is no word to list or to sample; otherwise 0.";

/// Without a length: how many words are listed, and how far an infinite language is counted or sampled.
const DEFAULT_EXTENT: usize = 20;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    operands: Operands,
    /// Only the words of N letters
    #[arg(long, value_name = "N", group = "lengths")]
    length: Option<usize>,
    /// Only the words of up to N letters
    #[arg(long, value_name = "N", group = "lengths")]
    up_to: Option<usize>,
    /// List only the first K [default: 20, or with a length all]
    #[arg(long, value_name = "K", group = "task")]
    first: Option<usize>,
    /// Draw K words, each uniformly and independently
    #[arg(long, value_name = "K", group = "task")]
    sample: Option<usize>,
    /// The same seed gives the same sample [default: 0]
    #[arg(long, value_name = "S", requires = "sample")]
    seed: Option<u64>,
    /// Print how many words there are of each length
    #[arg(long, group = "task")]
    count: bool,
    /// Take the words over its letters that it rejects
    #[arg(long)]
    rejected: bool,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Report,
    #[command(flatten)]
    building: Building,
}

pub fn run(args: &Args, out: &mut Output) -> Result<Status, Failure> {
    let budget = args.building.reading.budget();
    let given = (args.length.map(|it| it..=it)).or(args.up_to.map(|it| 0..=it));
    if !args.count && given.as_ref().is_some_and(|it| *it.end() > MAX_WORD_LENGTH) {
        let limit = grouped(MAX_WORD_LENGTH as u64);
        return Err(Failure::new(format!(
            "the length is over the limit of {limit} letters"
        )));
    }
    let automaton = automaton(args, &budget, out)?;
    if !args.count && args.sample.is_none() {
        let most = args.first.unwrap_or(if given.is_some() {
            usize::MAX
        } else {
            DEFAULT_EXTENT
        });
        let listing =
            Listing::new(automaton, given.unwrap_or(0..=usize::MAX), &budget).map_err(stopped)?;
        return print_words(listing, most, args, out);
    }
    let is_whole =
        given.is_none() && check::extent(&automaton, &budget).map_err(stopped)? != Extent::Infinite;
    let lengths = given.unwrap_or(0..=if is_whole { usize::MAX } else { DEFAULT_EXTENT });
    if let Some(count) = args.sample {
        let sampler =
            Sampler::new(automaton, lengths, args.seed.unwrap_or(0), &budget).map_err(stopped)?;
        return print_words(sampler.map(Ok), count, args, out);
    }
    let counter = Counter::new(automaton, &budget).map_err(stopped)?;
    print_counts(counter, lengths, is_whole, args, out)
}

/// For the words that are wanted, with classes cut down to the letters that count.
fn automaton(args: &Args, budget: &Budget, out: &mut Output) -> Result<Automaton, Failure> {
    let mut pipeline = input::pipeline(&args.operands, &args.building, out)?;
    (pipeline.plan.operations).extend(args.rejected.then_some(Operation::Complement));
    let whole = pipeline.build_any(budget)?.automaton;
    if !pipeline.plan.letters.is_empty() || args.sample.is_none() {
        return check::over_letters(&whole, &pipeline.plan.letters, budget).map_err(stopped);
    }
    let printable = check::over_printable(&whole, &pipeline.labels(), budget).map_err(stopped)?;
    let letters =
        |it: &Automaton| BTreeSet::from_iter(it.alphabet().labels().iter().map(Label::ranges));
    if letters(&whole) != letters(&printable) {
        let note = "the sample takes only the printable ASCII letters of a class; `--alphabet` chooses others";
        out.complain("note", note);
    }
    Ok(printable)
}

fn print_words(
    words: impl Iterator<Item = Result<Vec<Letter>, NoResult>>,
    most: usize,
    args: &Args,
    out: &mut Output,
) -> Result<Status, Failure> {
    let notation = args.building.reading.notation(out.charset);
    let mut words = words.peekable();
    let status = Status::of(words.peek().is_some());
    for word in words.take(most) {
        let word = word.map_err(stopped)?;
        match args.format {
            Report::Json => out.json(&json!({"word": notation.syntax.write_word(&word)}))?,
            Report::Table => out.line(&visible(&notation.word(&word, usize::MAX)))?,
        }
    }
    Ok(status)
}

/// With `is_whole`, it ends after the longest word.
fn print_counts(
    mut counter: Counter,
    lengths: RangeInclusive<usize>,
    is_whole: bool,
    args: &Args,
    out: &mut Output,
) -> Result<Status, Failure> {
    #[derive(serde::Serialize)]
    struct Line {
        length: usize,
        count: String,
    }
    let budget = args.building.reading.budget();
    let digits = if is_whole {
        2
    } else {
        lengths.end().to_string().len()
    };
    let mut reached = 0;
    for length in lengths {
        counter
            .advance(length - reached, &budget)
            .map_err(stopped)?;
        reached = length;
        if is_whole && length > 0 && counter.is_exhausted() {
            break;
        }
        let count = counter.count().to_string();
        match args.format {
            Report::Json => out.json(&Line { length, count })?,
            Report::Table => out.line(&format!("{length:>digits$}  {count}"))?,
        }
    }
    Ok(Status::Success)
}

fn stopped(stop: NoResult) -> Failure {
    Failure::stopped("the work on these words", stop)
}
