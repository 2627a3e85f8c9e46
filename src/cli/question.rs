//! The commands that ask a question, such as `equiv`: one for each row of the table that names one.

use std::cell::RefCell;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Args, FromArgMatches, Subcommand};

use super::operands::{Operand, Operands};
use super::options::{Building, ReadOptions, Report};
use super::output::Warn;
use super::{Failure, Output, Status, input};
use crate::expr::{Form, Syntax};
use crate::question::{About, Answer, Command, Question, Subject, Tone};
use crate::text::file_name;
use crate::transform::Operation;

/// JSON has the whole of a longer word.
const WORD_CELLS: usize = 200;

pub struct Asked {
    question: Question,
    args: OwnArgs,
    building: Building,
    /// In place of the operands, for a question about any number of inputs.
    patterns: Option<PathBuf>,
}

#[derive(Args)]
struct OwnArgs {
    #[command(flatten)]
    operands: Operands,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Report,
}

pub fn run(asked: &Asked, out: &mut Output) -> Result<Status, Failure> {
    let (entry, reading) = (asked.question.entry(), &asked.building.reading);
    let (operands, numbers) = match &asked.patterns {
        Some(path) => lines_of(path)?,
        None => (asked.args.operands.clone(), Vec::new()),
    };
    let inputs = input::pipelines(&operands, &entry.inputs, &asked.building, out)?;
    let is_reshaped = reading.form.is_some_and(|form| form != Form::Typed) || reading.complete;
    if entry.about != About::Language && is_reshaped {
        out.warn(Failure::new(format!(
            "{} is of what was typed, so `--form` and `--complete` have no effect",
            entry.name
        )))?;
    }
    if entry.about == About::Text && reading.search {
        return Err(Failure::new(format!(
            "{} is of whole words: for a search, ask `nfalab backtracking`",
            entry.name
        )));
    }
    let mut subject = Subject::new(inputs, reading.notation(out.charset));
    let each = Operation::further_inputs(&asked.building.then) + 1;
    subject.numbers = numbers.into_iter().step_by(each).collect();
    subject.is_brief = asked.args.format == Report::Json;
    // A witness of a language is printed whole, since it is the answer.
    if entry.about != About::Language {
        subject.word_cells = WORD_CELLS;
    }

    let printer = RefCell::new(Printer {
        out,
        printed: 0,
        result: Ok(()),
    });
    let print = |answer: &Answer| {
        if !subject.is_brief {
            printer.borrow_mut().print_new_lines(answer);
        }
    };
    let answer = asked.question.answer(&subject, &reading.budget(), &print)?;
    print(&answer);
    let Printer {
        out, mut result, ..
    } = printer.into_inner();
    if subject.is_brief {
        result = out.write_all(answer.json.as_bytes());
    }
    Status::of(answer.tone != Tone::No).once_printed(result.map_err(Failure::from))
}

/// The lines that are not empty, and their numbers.
fn lines_of(path: &Path) -> Result<(Operands, Vec<usize>), Failure> {
    let text = input::text_of(path)?;
    let lines = text.lines().zip(1..).filter(|(line, _)| !line.is_empty());
    let operand = |(line, number): (&str, usize)| {
        let place = format!("{}, line {number}", file_name(path));
        (
            Operand::Line {
                text: line.into(),
                place,
            },
            number,
        )
    };
    let (operands, numbers) = lines.map(operand).unzip();
    Ok((Operands(operands), numbers))
}

/// Prints an answer as it grows.
struct Printer<'a> {
    out: &'a mut Output,
    printed: usize,
    result: std::io::Result<()>,
}

impl Printer<'_> {
    fn print_new_lines(&mut self, answer: &Answer) {
        let lines = answer.lines();
        if self.result.is_ok() {
            let mut new = lines[self.printed..].iter();
            self.result = (new.try_for_each(|line| self.out.line(line))).and(self.out.flush());
        }
        self.printed = lines.len();
    }
}

fn commands() -> impl Iterator<Item = (Question, &'static Command)> {
    let all = Question::ALL.iter();
    all.filter_map(|&question| Some((question, question.entry().command.as_ref()?)))
}

fn patterns_argument() -> Arg {
    Arg::new("patterns")
        .long("patterns")
        .value_name("FILE")
        .value_parser(clap::value_parser!(PathBuf))
        .conflicts_with_all(["expressions", "files"])
        .help("Take an expression from each line of FILE; `-` is standard input")
}

impl Subcommand for Asked {
    fn augment_subcommands(mut program: clap::Command) -> clap::Command {
        for (question, command) in commands() {
            program = match *command {
                Command::Own {
                    name,
                    help,
                    examples,
                } => {
                    let own = OwnArgs::augment_args(clap::Command::new(name));
                    let own = match question.entry().inputs.end() {
                        &usize::MAX => own.arg(patterns_argument()),
                        _ => own,
                    };
                    let own = match question.entry().about {
                        About::Language => Building::augment_args(own),
                        About::Pattern => {
                            ReadOptions::augment_args(own).mut_arg("syntax", |syntax| {
                                let help = "In regex + is one or more, in textbook it is union";
                                syntax.default_value(Syntax::Regex.name()).help(help)
                            })
                        }
                        _ => ReadOptions::augment_args(own),
                    };
                    program.subcommand(own.about(help).long_about(None).after_help(examples))
                }
                Command::Flag { of, name, help } => {
                    let flag = Arg::new(name).long(name).action(ArgAction::SetTrue);
                    program.mut_subcommand(of, |own| own.arg(flag.help(help).help_heading(None)))
                }
            };
        }
        program
    }

    fn augment_subcommands_for_update(program: clap::Command) -> clap::Command {
        Asked::augment_subcommands(program)
    }

    fn has_subcommand(wanted: &str) -> bool {
        commands()
            .any(|(_, command)| matches!(command, Command::Own { name, .. } if *name == wanted))
    }
}

impl FromArgMatches for Asked {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Asked, clap::Error> {
        let (given, own) = matches.subcommand().expect("clap has found the command");
        let asked = commands().filter(|(_, command)| match **command {
            Command::Own { name, .. } => name == given,
            Command::Flag { of, name, .. } => of == given && own.get_flag(name),
        });
        // A flag's row comes after that of its command.
        let (question, _) = asked.last().expect("the command is of the table");
        Ok(Asked {
            question,
            patterns: own.try_get_one("patterns").ok().flatten().cloned(),
            args: OwnArgs::from_arg_matches(own)?,
            building: match question.entry().about {
                About::Language => Building::from_arg_matches(own)?,
                _ => ReadOptions::from_arg_matches(own)?.into(),
            },
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Asked::from_arg_matches(matches).map(|asked| *self = asked)
    }
}
