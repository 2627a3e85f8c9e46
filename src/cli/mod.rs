//! The command line: arguments in, text out, and an exit status.
//!
//! Each command is one file with its `Args` and a `run`, and one variant of [`commands::Command`].
//! Those that only ask a question are all in [`question`]. What they share is in [`options`] (flags),
//! [`operands`] and [`input`] (expressions and files), [`output`] and [`failure`].

mod build;
mod commands;
mod compare;
mod experiment;
mod failure;
mod find;
mod input;
mod launch;
mod manual;
mod mark;
mod mark_operands;
mod mark_report;
mod operands;
mod options;
mod output;
mod picture;
mod question;
mod replay;
mod run_report;
mod smallest;
mod steps;
mod table;
mod to_expression;
mod trace;
mod usage;
mod words;

use std::ffi::OsString;
use std::io::Write;
use std::process::ExitCode;

use failure::{Failure, Status};
use output::Output;

use crate::text::Charset;

/// Does what the process's arguments ask for. This is all of the `nfalab` binary.
pub fn run_command_line() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().collect();
    // Looked for ahead of parsing, since it also governs the complaints about other arguments.
    let wants_ascii = arguments
        .iter()
        .take_while(|&word| word != "--")
        .any(|word| word == "--ascii");
    let mut out = Output::new(if wants_ascii {
        Charset::Ascii
    } else {
        Charset::from_locale()
    });
    let result = usage::parse(arguments).and_then(|matches| commands::run(&matches, &mut out));
    let flushed = out.flush().map_err(Failure::from);
    ExitCode::from(
        match result.and_then(|status| status.once_printed(flushed)) {
            Ok(Status::Success) | Err(Failure::ClosedPipe) => 0,
            Ok(Status::Negative) => 1,
            Err(failure) => {
                out.complain("error", &failure.render(out.charset));
                2
            }
        },
    )
}
