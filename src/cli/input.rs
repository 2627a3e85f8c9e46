//! What a command works on: an expression or an automaton, from an argument or a file.

use std::path::Path;

use super::options::{Building, Operand, Reading};
use super::{Failure, Output};
use crate::automaton::Stop;
use crate::construct::{Construction, Group, LabelledAutomaton, PreparedExpr};
use crate::engine::{Engine, Settings, Snapshot};
use crate::expr::{MAX_TEXT_BYTES, Syntax};
use crate::formats::{Content, Described, MAX_FILE_BYTES, import};
use crate::session::Session;
use crate::text::{FileError, file_name, read_text};

pub enum Input {
    Expression(Snapshot),
    Automaton(Described),
}

impl Operand {
    pub fn load(&self, reading: &Reading, out: &Output) -> Result<Input, Failure> {
        match &self.file {
            Some(path) => Input::read(path, reading, out),
            None => Input::parse(
                "expression",
                self.expression.as_deref().unwrap_or_default(),
                reading,
            ),
        }
    }
}

impl Input {
    /// Errors call the text `source`.
    pub fn parse(source: &str, text: &str, reading: &Reading) -> Result<Input, Failure> {
        parse_with(source, text, reading.settings()?)
    }

    pub fn read(path: &Path, reading: &Reading, out: &Output) -> Result<Input, Failure> {
        let (name, settings) = (file_name(path), reading.settings()?);
        let text = read_text(path, MAX_FILE_BYTES).map_err(naming_both_limits)?;
        // `format=json` is a fine expression, so looking like a session is not enough.
        if Session::is_meant_by(&text) && (name.ends_with(".toml") || text.contains("[[step]]\n")) {
            return Err(FileError::new(
                name,
                "this is a session: use `nfalab replay` or `nfalab open`",
            )
            .into());
        }
        let imported = import(&name, &text, &reading.budget())?;
        drop(text);
        imported
            .warnings
            .iter()
            .for_each(|warning| out.warn(&warning.to_string()));
        match imported.content {
            Content::Automaton(named) => Ok(Input::Automaton(named.into())),
            Content::Expression { text, syntax } => {
                let syntax = syntax.unwrap_or(settings.syntax);
                if syntax == Syntax::Regex && text.is_empty() {
                    out.warn(&format!(
                        "{name} is empty, which is the pattern for the empty word"
                    ));
                } else if syntax == Syntax::Regex && text.ends_with([' ', '\t']) {
                    out.warn(&format!(
                        "{name}: the blank at the end is part of the pattern"
                    ));
                }
                parse_with(&name, &text, Settings { syntax, ..settings })
            }
        }
    }

    /// The automaton that the options ask for, with a warning if some of them cannot apply.
    pub fn automaton(&self, building: &Building, out: &Output) -> Result<Described, Failure> {
        let Building {
            construction,
            reading,
        } = building;
        match self {
            Input::Expression(Snapshot { prepared, .. }) => {
                let construction = construction.unwrap_or_default();
                if reading.complete && construction.entry().group != Group::Deterministic {
                    out.warn(&format!(
                        "`--complete` has no effect on {construction}: add `-c dfa` or `-c minimal`"
                    ));
                }
                describe(
                    construction.build(prepared, &reading.budget()),
                    construction,
                    prepared,
                )
            }
            Input::Automaton(imported) => {
                if construction.is_some() || reading.form.is_some() || reading.complete {
                    out.warn(&format!(
                        "the automaton is taken as it is. To rebuild it, {}",
                        via_expression("build")
                    ));
                }
                Ok(imported.clone())
            }
        }
    }

    /// An automaton for the language, where it does not matter which one unless the user chose.
    pub fn any_automaton(&self, building: &Building) -> Result<Described, Failure> {
        match (self, building.construction) {
            (Input::Automaton(imported), _) => Ok(imported.clone()),
            (Input::Expression(Snapshot { prepared, .. }), Some(construction)) => describe(
                construction.build(prepared, &building.reading.budget()),
                construction,
                prepared,
            ),
            (Input::Expression(Snapshot { prepared, .. }), None) => {
                let (built, construction) =
                    Construction::build_any(prepared, &building.reading.budget());
                describe(built, construction, prepared)
            }
        }
    }
}

pub fn describe(
    built: Result<LabelledAutomaton, Stop>,
    construction: Construction,
    prepared: &PreparedExpr,
) -> Result<Described, Failure> {
    let built =
        built.map_err(|stop| Failure::stopped(&format!("the {construction} automaton"), stop))?;
    Ok(Described::built(built, construction, prepared))
}

/// How to give an automaton's file to a `command` that needs an expression.
pub fn via_expression(command: &str) -> String {
    format!("use `nfalab to-expression -f FILE | nfalab {command} -f -`")
}

/// Standard input can be read only once.
pub fn check_one_standard_input<'a>(
    paths: impl IntoIterator<Item = &'a Path>,
) -> Result<(), Failure> {
    match paths
        .into_iter()
        .filter(|path| path.as_os_str() == "-")
        .count()
    {
        0 | 1 => Ok(()),
        _ => Err(Failure::new(
            "only one of the files can be `-`, standard input",
        )),
    }
}

fn parse_with(source: &str, text: &str, settings: Settings) -> Result<Input, Failure> {
    let snapshot = Engine::new(text, settings).snapshot();
    snapshot
        .map(Input::Expression)
        .map_err(|error| Failure::placed(source, text, error))
}

/// A file that is too long is not read, so nobody knows which of the two it holds.
fn naming_both_limits(mut error: FileError) -> FileError {
    if error.cause.ends_with(" MiB") {
        error.cause += &format!(
            " for an automaton, and of {} MiB for an expression",
            MAX_TEXT_BYTES >> 20
        );
    }
    error
}
