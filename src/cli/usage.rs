//! Parses the arguments, and explains the mistakes that `clap` cannot know of.

use std::ffi::OsString;

use clap::error::ErrorKind;
use clap::{ArgMatches, Command, CommandFactory};

use super::Failure;
use super::commands::Arguments;

const QUOTING: &str = "put an expression in single quotes, to keep it in one piece";

/// Help and the version are printed here, and end the process.
pub fn parse(mut arguments: Vec<OsString>) -> Result<ArgMatches, Failure> {
    let mut program = Arguments::command();
    let first = first_operand(&program, &arguments);
    let operand = first
        .map(|at| arguments[at].to_string_lossy().into_owned())
        .unwrap_or_default();
    let is_command = program.find_subcommand(&operand).is_some();
    // Options may come before the command as well as after it.
    if let Some(at) = first.filter(|_| is_command) {
        arguments[1..=at].rotate_right(1);
    }
    let error = match program.try_get_matches_from_mut(arguments) {
        Ok(matches) => return Ok(matches),
        Err(error) if !error.use_stderr() => error.exit(),
        Err(error) => error,
    };
    let text = error.render().to_string();
    let text = text.strip_prefix("error: ").unwrap_or(&text).trim_end();
    let is_surplus = matches!(
        error.kind(),
        ErrorKind::UnknownArgument | ErrorKind::InvalidSubcommand | ErrorKind::ArgumentConflict
    );
    let mut names = program.get_subcommands().map(Command::get_name);
    Err(
        match names.find(|name| strsim::osa_distance(name, &operand) <= name.len() / 3) {
            Some(meant) if is_surplus && meant != operand && !is_command => Failure::new(format!(
                "unknown command `{operand}`; did you mean `{meant}`?"
            )),
            _ if text.starts_with("the subcommand") => Failure::new(format!(
                "`{operand}` is no command, and the workbench takes one expression: {QUOTING}"
            )),
            _ if text.starts_with("unexpected argument")
                && !text.starts_with("unexpected argument '-") =>
            {
                Failure::Usage(text.replacen("\n\n", &format!("\n\n  tip: {QUOTING}\n\n"), 1))
            }
            _ => Failure::Usage(text.into()),
        },
    )
}

/// Where the first argument stands that is neither an option nor an option's value.
fn first_operand(program: &Command, arguments: &[OsString]) -> Option<usize> {
    let takes_value = |word: &str| {
        program
            .get_arguments()
            .filter(|option| option.get_action().takes_values())
            .any(|option| {
                option
                    .get_long()
                    .is_some_and(|long| word == format!("--{long}"))
                    || option
                        .get_short()
                        .is_some_and(|short| word == format!("-{short}"))
            })
    };
    let mut at = 1;
    loop {
        match &*arguments.get(at)?.to_string_lossy() {
            "--" => return None,
            word if word.starts_with('-') => at += 1 + usize::from(takes_value(word)),
            _ => return Some(at),
        }
    }
}
