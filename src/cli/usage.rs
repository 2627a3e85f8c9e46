//! Parses the arguments, and explains the mistakes that `clap` cannot know of.

use std::ffi::OsString;

use clap::error::ErrorKind;
use clap::{ArgAction, ArgMatches, Command, CommandFactory, ValueHint};

use super::Failure;
use super::commands::Arguments;

const QUOTING: &str = "put an expression in single quotes, to keep it in one piece";

/// Help and the version are printed here, and end the process.
pub fn parse(mut arguments: Vec<OsString>) -> Result<ArgMatches, Failure> {
    let mut program = with_last_option_winning(Arguments::command());
    let first = first_operand(&program, &arguments);
    let operand = first
        .map(|at| arguments[at].to_string_lossy().into_owned())
        .unwrap_or_default();
    let is_command = program.find_subcommand(&operand).is_some();
    // Options may come before the command as well as after it.
    if let Some(at) = first.filter(|_| is_command) {
        arguments[1..=at].rotate_right(1);
    }
    let parsed = program.try_get_matches_from_mut(arguments);
    let has_surplus = match &parsed {
        Ok(matches) => matches
            .indices_of("expressions")
            .is_some_and(|all| all.len() > 1),
        Err(error) if !error.use_stderr() => error.exit(),
        Err(error) => matches!(
            error.kind(),
            ErrorKind::UnknownArgument | ErrorKind::InvalidSubcommand | ErrorKind::ArgumentConflict
        ),
    };
    let mut names = program.get_subcommands().map(Command::get_name);
    if has_surplus
        && !is_command
        && let Some(meant) =
            names.find(|name| strsim::osa_distance(name, &operand) <= name.len() / 3)
    {
        let message = format!("unknown command `{operand}`; did you mean `{meant}`?");
        return Err(Failure::new(message));
    }
    parsed.map_err(|error| {
        let text = error.render().to_string();
        let text = text.strip_prefix("error: ").unwrap_or(&text).trim_end();
        if text.starts_with("the subcommand") {
            Failure::new(format!(
                "`{operand}` is no command, and the workbench takes one expression: {QUOTING}"
            ))
        } else if text.starts_with("unexpected argument")
            && !text.starts_with("unexpected argument '-")
        {
            Failure::Usage(text.replacen("\n\n", &format!("\n\n  tip: {QUOTING}\n\n"), 1))
        } else {
            Failure::Usage(text.into())
        }
    })
}

/// An option may be given again, as after a shell's alias, unless that would drop a file.
fn with_last_option_winning(command: Command) -> Command {
    let command = command.mut_args(|option| {
        let is_list = matches!(option.get_action(), ArgAction::Append);
        if is_list || option.is_positional() || option.get_value_hint() == ValueHint::FilePath {
            return option;
        }
        let own = option.get_id().clone();
        option.overrides_with(own)
    });
    command.mut_subcommands(with_last_option_winning)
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
