//! A command's inputs as they were given, and how they are shared out among its steps.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::{ArgMatches, Args, Command, FromArgMatches, ValueHint};

use super::Failure;
use crate::text::{file_name, ordinal, plural};

/// Expressions and files, in the order of the command line.
#[derive(Clone, Default)]
pub struct Operands(pub Vec<Operand>);

#[derive(Clone)]
pub enum Operand {
    Text(String),
    File(PathBuf),
    /// An expression on a line of a file, and what errors call that.
    Line {
        text: String,
        place: String,
    },
}

#[derive(Args)]
struct ByKind {
    /// An expression. Quote it, so that the shell leaves it alone
    #[arg(value_name = "EXPR", allow_negative_numbers = true)]
    expressions: Vec<String>,
    /// In place of an expression: one, or an automaton, in FILE; `-` is standard input
    #[arg(short, long = "file", value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
}

impl Operands {
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.0.iter().filter_map(|operand| match operand {
            Operand::File(path) => Some(path),
            _ => None,
        })
    }

    /// Checks that they make a `wanted` number of chains, each of which takes `further` inputs after
    /// its first. After the first chain, one last input may stand alone.
    pub fn check_count(
        &self,
        wanted: &RangeInclusive<usize>,
        further: usize,
    ) -> Result<(), Failure> {
        let (given, each) = (self.0.len(), further + 1);
        let taken = wanted.end().saturating_mul(each);
        let is_whole = given.is_multiple_of(each) || (given > each && given % each == 1);
        if let Some(surplus) = self.0.get(taken) {
            let name = match surplus {
                Operand::Text(text) | Operand::Line { text, .. } => text.clone(),
                Operand::File(path) => file_name(path),
            };
            let name = String::from_iter(name.chars().take(40));
            Err(Failure::new(format!(
                "nothing takes the {} input, `{name}`: put an expression in single quotes, to keep \
                 it in one piece, or join two inputs with a step such as `--then intersect`",
                ordinal(taken)
            )))
        } else if given.div_ceil(each) < *wanted.start() || !is_whole {
            // Only the last chain of several may be short.
            let fewest = each.max(each * (wanted.start() - 1) + 1);
            let needed = if given < fewest {
                fewest
            } else {
                given.next_multiple_of(each)
            };
            let steps = match further {
                0 => "",
                _ => ", since each step with two operands takes the next",
            };
            Err(Failure::new(format!(
                "this takes {}{steps}, and was given {given}: each is <EXPR|--file <FILE>>",
                plural(needed as u64, "input")
            )))
        } else {
            Ok(())
        }
    }
}

impl FromArgMatches for Operands {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Operands, clap::Error> {
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let ByKind { expressions, files } = ByKind::from_arg_matches(matches)?;
        let texts = places("expressions").zip(expressions.into_iter().map(Operand::Text));
        let files = places("files").zip(files.into_iter().map(Operand::File));
        let mut all = Vec::from_iter(texts.chain(files));
        all.sort_by_key(|&(place, _)| place);
        Ok(Operands(all.into_iter().map(|(_, it)| it).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Operands::from_arg_matches(matches).map(|operands| *self = operands)
    }
}

impl Args for Operands {
    fn augment_args(command: Command) -> Command {
        ByKind::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        ByKind::augment_args(command)
    }
}
