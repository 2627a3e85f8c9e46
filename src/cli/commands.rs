//! The list of commands, with their help. Help is written in ASCII, so that it suits every locale.

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};

use super::{
    Failure, Output, Status, build, compare, experiment, find, launch, manual, mark, question,
    replay, smallest, to_expression, trace, words,
};

/// Turn regular expressions into automata, in every known way, as you type.
///
/// Without a command, nfalab opens the workbench. The commands print, for scripts and pipes.
#[derive(Parser)]
#[command(name = "nfalab", bin_name = "nfalab", version, max_term_width = 100)]
#[command(args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    workbench: launch::Args,
}

const EXAMPLES: &str = "\
Examples:
  nfalab '(a+b)*abb' --word aabb           open the workbench
  nfalab replay tour                       take a guided tour of it
  nfalab build '(a+b)*abb' --format graph  draw an automaton
  nfalab compare --syntax regex '[a-z]+@[a-z]+'
  nfalab equiv '(a*b*)*' '(a+b)*'

Exit status: 0 for success, accepted or equal; 1 for rejected or different; 2 for an error.";

#[derive(Subcommand)]
pub enum Command {
    /// Open the workbench on a session, an expression file or an automaton file
    #[command(after_help = launch::OPEN_EXAMPLES)]
    Open(launch::OpenArgs),
    /// Print one automaton: as a table, as a picture, or for another tool
    #[command(after_help = build::EXAMPLES)]
    Build(build::Args),
    /// Compare the sizes of all constructions, and check the papers' laws
    #[command(after_help = compare::EXAMPLES)]
    Compare(compare::Args),
    /// Run a word through an automaton, state by state
    #[command(after_help = trace::EXAMPLES, override_usage = trace::USAGE)]
    Trace(trace::Args),
    /// List, count or sample the words that are accepted, or rejected
    #[command(after_help = words::EXAMPLES)]
    Words(words::Args),
    #[command(flatten)]
    Question(question::Asked),
    /// Mark a class's answers against a reference
    #[command(after_help = mark::EXAMPLES, override_usage = mark::USAGE)]
    Mark(mark::Args),
    /// Find a short expression for an automaton
    #[command(after_help = to_expression::EXAMPLES)]
    ToExpression(to_expression::Args),
    /// Find an automaton without empty transitions that has the fewest states
    #[command(after_help = smallest::EXAMPLES)]
    Smallest(smallest::Args),
    /// Find the smallest expression for which a condition on sizes holds
    #[command(after_help = find::EXAMPLES)]
    Find(find::Args),
    /// Replay a session in the workbench or, with --format, print its steps
    #[command(after_help = replay::examples())]
    Replay(replay::Args),
    /// Measure the constructions on a family of expressions, or on random ones
    #[command(after_help = experiment::EXAMPLES)]
    Experiment(experiment::Args),
    /// Print the script that completes nfalab's arguments in a shell
    #[command(after_help = manual::COMPLETION_EXAMPLES)]
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, in roff
    #[command(after_help = manual::MAN_EXAMPLES)]
    Man,
}

pub fn run(matches: &ArgMatches, out: &mut Output) -> Result<Status, Failure> {
    let Arguments { command, workbench } =
        Arguments::from_arg_matches(matches).map_err(Failure::new)?;
    if let Some((_, own)) = matches.subcommand() {
        out.is_strict = matches!(own.try_get_one("strict"), Ok(Some(&true)));
    }
    match command {
        None => launch::run(workbench, out),
        Some(Command::Open(args)) => launch::open(args),
        Some(Command::Build(args)) => build::run(&args, out),
        Some(Command::Compare(args)) => compare::run(&args, out),
        Some(Command::Trace(args)) => trace::run(&args, out),
        Some(Command::Question(asked)) => question::run(&asked, out),
        Some(Command::Words(args)) => words::run(&args, out),
        Some(Command::Mark(args)) => mark::run(&args, out),
        Some(Command::ToExpression(args)) => to_expression::run(&args, out),
        Some(Command::Smallest(args)) => smallest::run(&args, out),
        Some(Command::Find(args)) => find::run(&args, out),
        Some(Command::Replay(args)) => replay::run(args, out),
        Some(Command::Experiment(args)) => experiment::run(&args, out),
        Some(Command::Completions { shell }) => {
            manual::completions(Arguments::command(), shell, out)
        }
        Some(Command::Man) => manual::page(Arguments::command(), out),
    }
}
