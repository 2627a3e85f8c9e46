//! `nfalab equiv`: whether two languages are equal, and a shortest word that tells them apart.

use std::io::Write;
use std::path::PathBuf;

use clap::{ArgMatches, ValueHint};

use super::options::{Building, Report};
use super::output::visible;
use super::{Failure, Output, Status, input};
use crate::automaton::{Budget, LabelledAutomaton, QUOTED, Stop};
use crate::check::{
    Difference, Equality, Inclusion, Relation, Side, first_difference, first_only_in, relation,
};
use crate::engine::Input;
use crate::expr::{Letter, Notation};

pub const USAGE: &str = "nfalab equiv [OPTIONS] <EXPR|--file <FILE>> <EXPR|--file <FILE>>";

pub const EXAMPLES: &str = "\
Examples:
  nfalab equiv '(a*b*)*' '(a+b)*'
  nfalab equiv --subset '(aa)*' 'a*'
  nfalab equiv -f homework.jff '(a+b)*abb'
  nfalab equiv --syntax regex -f old.txt -f new.txt --format json

Exit status: 0 if they are equal, or with --subset if the first is a subset; otherwise 1.";

/// Whether one language holds the other is an extra, and gets this part of the limits.
const INCLUSION_SHARE: u64 = 20;

#[derive(clap::Args)]
pub struct Args {
    /// The expressions. Quote them, so that the shell leaves them alone
    #[arg(value_name = "EXPR", allow_negative_numbers = true)]
    expressions: Vec<String>,
    /// In place of either: an expression or an automaton in FILE; `-` is standard input
    #[arg(short, long = "file", value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// Ask only whether the second accepts every word that the first does
    #[arg(long)]
    subset: bool,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Report,
    #[command(flatten)]
    building: Building,
}

pub fn run(args: &Args, matches: &ArgMatches, out: &mut Output) -> Result<Status, Failure> {
    let reading = &args.building.reading;
    let budget = reading.budget();
    let [first, second] = load(args, matches, out)?;
    let sides = [
        input::pipeline(first, &args.building)?.build_any(&budget)?,
        input::pipeline(second, &args.building)?.build_any(&budget)?,
    ];
    let [first, second] = [&sides[0].automaton, &sides[1].automaton];
    let too_large = |stop| Failure::stopped("the comparison", stop);
    if args.subset {
        let witness = first_only_in(first, second, &budget).map_err(too_large)?;
        let printing = match args.format {
            Report::Json => out.json(&Inclusion::new(witness.as_deref(), reading.syntax())),
            Report::Table => print_inclusion(
                witness.as_deref(),
                &sides,
                reading.notation(out.charset),
                out,
            ),
        };
        return Status::of(witness.is_none()).once_printed(printing);
    }
    let difference = first_difference(first, second, &budget).map_err(too_large)?;
    let difference = difference.as_ref();
    let printing = match args.format {
        Report::Json => out.json(&Equality::new(difference, reading.syntax())),
        Report::Table => {
            let modest = Budget::new(budget.limits.share(INCLUSION_SHARE));
            let relation = || relation(first, second, difference, &modest);
            let notation = reading.notation(out.charset);
            print(difference, relation, notation, out).and_then(|()| match difference {
                Some(_) => print_alphabets(&sides, notation, out),
                None => Ok(()),
            })
        }
    };
    Status::of(difference.is_none()).once_printed(printing)
}

/// The two sides, in the order in which they were given.
fn load(args: &Args, matches: &ArgMatches, out: &Output) -> Result<[Input; 2], Failure> {
    let reading = &args.building.reading;
    input::check_one_standard_input(args.files.iter().map(PathBuf::as_path))?;
    let place = |id| matches.subcommand().and_then(|(_, own)| own.index_of(id));
    let parse =
        |which, text: &str| input::parse(&format!("{which} expression"), text, reading, out);
    let read = |path: &PathBuf| input::read(path, reading, out);
    Ok(match (args.expressions.as_slice(), args.files.as_slice()) {
        ([first, second], []) => [parse("first", first)?, parse("second", second)?],
        ([], [first, second]) => [read(first)?, read(second)?],
        ([text], [path]) if place("expressions") < place("files") => {
            [parse("first", text)?, read(path)?]
        }
        ([text], [path]) => [read(path)?, parse("second", text)?],
        (texts, paths) => {
            let given = texts.len() + paths.len();
            let advice = "put each expression in quotes, and `-f` before each file";
            return Err(Failure::new(format!(
                "equiv compares two things, and was given {given}: {advice}"
            )));
        }
    })
}

fn print(
    difference: Option<&Difference>,
    relation: impl FnOnce() -> Result<Relation, Stop>,
    notation: Notation,
    out: &mut Output,
) -> Result<(), Failure> {
    let Some(Difference { word, accepted_by }) = difference else {
        return Ok(out.line("equal")?);
    };
    let only = |side, word: &[Letter]| only_accepts(side, word, notation);
    out.line(&format!("different: {}", only(*accepted_by, word)))?;
    // The verdict need not wait for the rest, which may take longer.
    out.flush()?;
    let rest = match (relation(), accepted_by) {
        (Ok(Relation::Subset { .. }), _) => {
            "the second accepts every word that the first does".into()
        }
        (Ok(Relation::Superset { .. }), _) => {
            "the first accepts every word that the second does".into()
        }
        (Ok(Relation::Neither { only_second, .. }), Side::First) => {
            only(Side::Second, &only_second)
        }
        (Ok(Relation::Neither { only_first, .. }), Side::Second) => only(Side::First, &only_first),
        (Ok(Relation::Equal), _) => return Ok(()),
        (Err(_), side) => {
            let other = match side {
                Side::First => "second",
                Side::Second => "first",
            };
            format!(
                "whether only the {other} accepts some word is over the limit; `--subset` tries harder"
            )
        }
    };
    Ok(out.line(&format!("           {rest}"))?)
}

fn print_inclusion(
    witness: Option<&[Letter]>,
    sides: &[LabelledAutomaton; 2],
    notation: Notation,
    out: &mut Output,
) -> Result<(), Failure> {
    let Some(word) = witness else {
        return Ok(out.line("subset: the second accepts every word that the first does")?);
    };
    out.line(&format!(
        "no subset: {}",
        only_accepts(Side::First, word, notation)
    ))?;
    print_alphabets(sides, notation, out)
}

fn only_accepts(side: Side, word: &[Letter], notation: Notation) -> String {
    let side = match side {
        Side::First => "first",
        Side::Second => "second",
    };
    let shown = notation.word(word, usize::MAX);
    if word.is_empty() {
        format!("only the {side} accepts {shown}, the empty word")
    } else {
        format!("only the {side} accepts {}", visible(&shown))
    }
}

/// A difference often comes of a complement over fewer letters than were meant.
fn print_alphabets(
    sides: &[LabelledAutomaton; 2],
    notation: Notation,
    out: &mut Output,
) -> Result<(), Failure> {
    for (side, name) in sides.iter().zip(["first", "second"]) {
        if let Some(remark) = side.provenance.complement_remark(notation, QUOTED) {
            out.line(&format!(
                "           in the {name}, {remark}; `--alphabet` adds letters"
            ))?;
        }
    }
    Ok(())
}
