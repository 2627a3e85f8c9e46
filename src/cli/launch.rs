//! `nfalab` without a command, and `nfalab open`: the ways into the workbench.

use std::path::PathBuf;

use clap::ValueHint;

use super::operands::{Operand, Operands};
use super::options::Building;
use super::output::Warn;
use super::{Failure, Output, Status};
use crate::session::{OtherInput, OtherText, Overrides};
use crate::transform::Operation;
use crate::workbench::{self, Launch, Start};

pub const OPEN_EXAMPLES: &str = "\
Examples:
  nfalab open lecture.toml
  nfalab open homework.jff --word abba
  nfalab open pattern.txt --syntax regex";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    operands: Operands,
    /// Go on where the workbench was left
    #[arg(long, conflicts_with_all = ["expressions", "files"])]
    resume: bool,
    #[command(flatten)]
    options: Options,
}

#[derive(clap::Args)]
pub struct OpenArgs {
    /// A session, an expression, or an automaton from JFLAP, FAdo or nfalab; `-` is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    #[command(flatten)]
    options: Options,
}

/// What the workbench takes, however it starts.
#[derive(clap::Args)]
pub struct Options {
    /// The word to trace
    #[arg(short, long, allow_hyphen_values = true)]
    word: Option<String>,
    /// The workbench's colours: the name of a bundled theme, or of your own
    #[arg(long, value_name = "NAME")]
    theme: Option<String>,
    #[command(flatten)]
    pub building: Building,
}

pub fn run(args: Args, out: &Output) -> Result<Status, Failure> {
    let Some((first, others)) = args.operands.0.split_first() else {
        let start = if args.resume {
            Start::Resume
        } else {
            Start::Example
        };
        return args.options.launch(start, Vec::new());
    };
    let Building { then, reading, .. } = &args.options.building;
    args.operands
        .check_count(&(1..=1), Operation::further_inputs(then))?;
    let mut operands = Vec::new();
    for operand in others {
        operands.push(OtherInput::Text(match operand {
            Operand::Text(text) | Operand::Line { text, .. } => text.as_str().into(),
            Operand::File(path) => {
                let (other, warnings) =
                    OtherText::of_file(path, reading.syntax, &reading.budget())?;
                warnings
                    .into_iter()
                    .try_for_each(|it| out.warn(it.into()))?;
                other
            }
        }));
    }
    let start = match first.clone() {
        Operand::Text(text) | Operand::Line { text, .. } => Start::Expression(text),
        Operand::File(path) => Start::Open(path),
    };
    args.options.launch(start, operands)
}

pub fn open(OpenArgs { file, options }: OpenArgs) -> Result<Status, Failure> {
    options.launch(Start::Open(file), Vec::new())
}

impl Options {
    pub fn overrides(&self) -> Result<Overrides, Failure> {
        let reading = &self.building.reading;
        // A wrong alphabet is easier to mend here than on the screen.
        reading.settings()?;
        Ok(Overrides {
            word: self.word.clone(),
            construction: self.building.construction,
            operations: self.building.then.clone(),
            operands: Vec::new(),
            form: reading.form,
            syntax: reading.syntax,
            alphabet: reading.alphabet.clone(),
            complete: reading.complete,
            search: reading.search,
        })
    }

    /// `operands` are the further inputs that `--then` takes.
    pub fn launch(self, start: Start, operands: Vec<OtherInput>) -> Result<Status, Failure> {
        let common = &self.building.reading.common;
        let launch = Launch {
            start,
            overrides: Overrides {
                operands,
                ..self.overrides()?
            },
            ascii: common.ascii,
            strict: common.strict,
            theme: self.theme,
            limits: common.limit.unwrap_or_default(),
        };
        workbench::run(launch).map_err(Failure::new)?;
        Ok(Status::Success)
    }
}
