//! The operands of `nfalab mark`: first what the answers are held against, and then their files.

use std::path::{Path, PathBuf};

use clap::{ArgMatches, Args, Command, FromArgMatches, ValueHint};

use super::options::ReadOptions;
use super::{Failure, Output, input};
use crate::engine::{Input, Pipeline};
use crate::text::{file_name, names_a_file, plural};

pub struct Given {
    by_kind: ByKind,
    is_file_first: bool,
}

#[derive(Args)]
struct ByKind {
    /// The reference expression, unless `-f` gives it, and then one file for each answer
    #[arg(value_name = "OPERAND", value_hint = ValueHint::FilePath, allow_negative_numbers = true)]
    operands: Vec<PathBuf>,
    /// Read the reference, an expression or an automaton, from FILE; `-` is standard input
    #[arg(short, long, value_hint = ValueHint::FilePath)]
    file: Vec<PathBuf>,
}

impl Given {
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.by_kind.operands.iter().chain(&self.by_kind.file)
    }

    /// One or two references in the order given, and the answers' files.
    pub fn split(
        &self,
        count: usize,
        reading: &ReadOptions,
        out: &Output,
    ) -> Result<(Vec<Pipeline>, &[PathBuf]), Failure> {
        let ByKind { operands, file } = &self.by_kind;
        let references = plural(count as u64, "reference");
        if let Some(surplus) = file.get(count) {
            let name = file_name(surplus);
            return Err(Failure::new(format!(
                "nothing takes `-f {name}`: mark needs {references}, and an answer's file comes without `-f`"
            )));
        }
        let Some((texts, answers)) = operands.split_at_checked(count - file.len()) else {
            let wanted = if count == 1 {
                "a reference"
            } else {
                &references
            };
            return Err(Failure::new(format!(
                "mark needs {wanted}: an expression, or `-f FILE`"
            )));
        };
        let read = file.iter().map(|path| input::read(path, reading, out));
        let parsed = texts.iter().map(|text| reference_of(text, reading, out));
        let inputs = read.chain(parsed).map(|input| reading.pipeline(input?));
        let mut pipelines = inputs.collect::<Result<Vec<_>, _>>()?;
        if !self.is_file_first && !texts.is_empty() {
            pipelines.rotate_left(file.len());
        }
        Ok((pipelines, answers))
    }
}

/// A file's name is a valid expression too, and then every answer would be wrong.
fn reference_of(text: &Path, reading: &ReadOptions, out: &Output) -> Result<Input, Failure> {
    if names_a_file(&text.to_string_lossy()) {
        let name = file_name(text);
        return Err(Failure::new(format!(
            "the reference `{name}` is a file's name: write `-f {name}`"
        )));
    }
    input::parse("reference", &text.to_string_lossy(), reading, out)
}

impl FromArgMatches for Given {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Given, clap::Error> {
        Ok(Given {
            by_kind: ByKind::from_arg_matches(matches)?,
            is_file_first: matches.index_of("file") < matches.index_of("operands"),
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Given::from_arg_matches(matches).map(|given| *self = given)
    }
}

impl Args for Given {
    fn augment_args(command: Command) -> Command {
        ByKind::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        ByKind::augment_args(command)
    }
}
