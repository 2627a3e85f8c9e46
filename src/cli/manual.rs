//! `nfalab completions` and `nfalab man`, both made from the definitions of the arguments.

use std::io::Write;

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;

use super::{Failure, Output, Status};

pub const COMPLETION_EXAMPLES: &str = "\
Examples:
  nfalab completions bash > ~/.local/share/bash-completion/completions/nfalab
  nfalab completions fish > ~/.config/fish/completions/nfalab.fish";

pub const MAN_EXAMPLES: &str = "\
Examples:
  nfalab man | man -l -
  nfalab man > ~/.local/share/man/man1/nfalab.1";

pub fn completions(
    mut program: Command,
    shell: Shell,
    out: &mut Output,
) -> Result<Status, Failure> {
    // The generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program, "nfalab", &mut script);
    out.write_all(&script)?;
    Ok(Status::Success)
}

/// One page, with a section for each command.
pub fn page(program: Command, out: &mut Output) -> Result<Status, Failure> {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let page = Man::new(program.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    writeln!(out, ".SH SYNOPSIS")?;
    let usages = [&program]
        .into_iter()
        .chain(program.get_subcommands())
        .map(usage);
    verbatim(&usages.collect::<String>(), out)?;
    page.render_description_section(out)?;
    page.render_options_section(out)?;
    writeln!(out, ".SH EXAMPLES")?;
    verbatim(examples(&program).trim_start_matches("Examples:\n"), out)?;
    writeln!(out, ".SH COMMANDS")?;
    for command in program.get_subcommands() {
        writeln!(out, ".SS {}", command.get_name())?;
        writeln!(
            out,
            "{}.",
            escaped(&command.get_about().unwrap_or_default().to_string())
        )?;
        let is_own =
            |option: &clap::Arg| option.get_help_heading().is_none() && option.get_id() != "help";
        let own = Command::new("").args(command.get_arguments().filter(|arg| is_own(arg)).cloned());
        let mut options = Vec::new();
        Man::new(own.disable_help_flag(true)).render_options_section(&mut options)?;
        write!(
            out,
            "{}",
            String::from_utf8_lossy(&options).replace(".SH OPTIONS\n", "")
        )?;
        verbatim(&examples(command), out)?;
    }
    Ok(Status::Success)
}

/// A line for each way of calling the command.
fn usage(command: &Command) -> String {
    let text = command.clone().render_usage().to_string();
    text.lines()
        .flat_map(|line| [line.trim_start_matches("Usage:").trim(), "\n"])
        .collect()
}

fn examples(command: &Command) -> String {
    command.get_after_help().unwrap_or_default().to_string()
}

fn verbatim(text: &str, out: &mut Output) -> std::io::Result<()> {
    writeln!(out, ".PP\n.nf\n{}\n.fi", escaped(text.trim_end()))
}

fn escaped(text: &str) -> String {
    text.replace('\\', r"\e")
        .replace('-', r"\-")
        .replace('\'', r"\(aq")
}
