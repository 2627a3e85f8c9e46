//! `nfalab` without a command, and `nfalab open`: the ways into the workbench.

use std::path::PathBuf;

use clap::ValueHint;

use super::options::Building;
use super::{Failure, Status};
use crate::session::Overrides;
use crate::workbench::{self, Launch, Start};

pub const OPEN_EXAMPLES: &str = "\
Examples:
  nfalab open lecture.toml
  nfalab open homework.jff --word abba
  nfalab open pattern.txt --syntax regex";

#[derive(clap::Args)]
pub struct Args {
    /// The expression to start with. Quote it, so that the shell leaves it alone
    #[arg(value_name = "EXPR", allow_negative_numbers = true, group = "start")]
    expression: Option<String>,
    /// Start with what FILE holds, as `nfalab open` does; `-` is standard input
    #[arg(short, long, value_hint = ValueHint::FilePath, group = "start")]
    file: Option<PathBuf>,
    /// Go on where the workbench was left
    #[arg(long, group = "start")]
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

pub fn run(args: Args) -> Result<Status, Failure> {
    args.options.launch(match (args.expression, args.file) {
        (Some(text), _) => Start::Expression(text),
        (_, Some(path)) => Start::Open(path),
        _ if args.resume => Start::Resume,
        _ => Start::Example,
    })
}

pub fn open(OpenArgs { file, options }: OpenArgs) -> Result<Status, Failure> {
    options.launch(Start::Open(file))
}

impl Options {
    pub fn overrides(&self) -> Result<Overrides, Failure> {
        let reading = &self.building.reading;
        // A wrong alphabet is easier to mend here than on the screen.
        reading.settings()?;
        Ok(Overrides {
            word: self.word.clone(),
            construction: self.building.construction,
            transforms: self.building.then.clone(),
            form: reading.form,
            syntax: reading.syntax,
            alphabet: reading.alphabet.clone(),
            complete: reading.complete,
        })
    }

    pub fn launch(self, start: Start) -> Result<Status, Failure> {
        let common = &self.building.reading.common;
        let launch = Launch {
            start,
            overrides: self.overrides()?,
            ascii: common.ascii,
            strict: common.strict,
            theme: self.theme,
            limits: common.limit.unwrap_or_default(),
        };
        workbench::run(launch).map_err(Failure::new)?;
        Ok(Status::Success)
    }
}
