//! `nfalab mark`: a verdict on each of a class's answers.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::ValueHint;

use super::mark_operands::Given;
use super::mark_report::{self, Format};
use super::options::{Building, Named, ReadOptions, constructions};
use super::output::{Warn, progress_bar};
use super::{Failure, Output, Status, input};
use crate::automaton::{Budget, LabelledAutomaton};
use crate::check::AnswerKind;
use crate::construct::Construction;
use crate::engine::{Conversion, Settings};
use crate::expr::{Label, Letter, mentions_alphabet};
use crate::formats::{MAX_FILE_BYTES, read_automaton};
use crate::marking::{Columns, HandedIn, Marking, read_sheet};
use crate::text::{file_name, read_text_or_windows_1252};
use crate::transform::Operation;

pub const USAGE: &str = "\
nfalab mark [OPTIONS] <REFERENCE|--file <FILE>> <ANSWER_FILE>...
       nfalab mark [OPTIONS] <REFERENCE|--file <FILE>> --answers <SHEET>
       nfalab mark [OPTIONS] --work <STEP> <SOURCE|--file <FILE>>... <ANSWER_FILE>...";

pub const EXAMPLES: &str = "\
Examples:
  nfalab mark '(a+b)*abb' answers/*
  nfalab mark -f reference.jff answers/*.jff --require minimal-dfa
  nfalab mark '(a+b)*abb' --answers form.csv --format csv > marks.csv
  nfalab mark --work determinize -f nfa.txt answers/*

Exit status: 0 whatever the verdicts.";

/// How many characters of an answer its row quotes.
const QUOTED: usize = 200;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    given: Given,
    /// The answers are this step's table, made by hand, and the references are its operands
    #[arg(long, value_name = "STEP", conflicts_with = "require", value_parser = Named::new(Operation::by_hand().map(Operation::name), str::parse::<Operation>))]
    work: Option<Operation>,
    /// How to build the automaton of a source that is an expression [default: follow]
    #[arg(short, long, value_name = "NAME", requires = "work", value_parser = constructions())]
    construction: Option<Construction>,
    /// Take the answers from a column of this CSV file
    #[arg(long, value_name = "SHEET", value_hint = ValueHint::FilePath)]
    answers: Option<PathBuf>,
    /// The sheet's column of answers, by its heading or its number from 1
    #[arg(long, value_name = "COLUMN", requires = "answers")]
    column: Option<String>,
    /// The sheet's column of names
    #[arg(long, value_name = "COLUMN", requires = "answers")]
    name_column: Option<String>,
    /// An answer of another kind is an error
    #[arg(long, value_name = "KIND", value_parser = Named::new(AnswerKind::ALL.map(AnswerKind::name), str::parse::<AnswerKind>))]
    require: Option<AnswerKind>,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    reading: ReadOptions,
}

/// Where one answer is.
enum Submission<'a> {
    File(&'a Path),
    Cell(Result<String, String>),
}

pub fn run(args: &Args, out: &mut Output) -> Result<Status, Failure> {
    let reading = &args.reading;
    let paths = args.given.paths().chain(&args.answers);
    input::check_one_standard_input(paths.map(PathBuf::as_path))?;
    let count = args.work.map_or(1, Operation::operand_count);
    let (mut sources, files) = args.given.split(count, reading, out)?;
    let (names, submissions): (Vec<String>, Vec<Submission>) =
        submissions(files, args, out)?.into_iter().unzip();

    let budget = reading.budget();
    for source in &mut sources {
        source.plan.construction = args.construction.filter(|&it| source.input.takes(it));
    }
    if args.work.is_some() {
        let building = Building {
            construction: args.construction,
            ..reading.clone().into()
        };
        input::warn_of_unused_choices(&sources, &building, out)?;
    }
    let conversion = args
        .work
        .map(|step| Conversion::new(step, &sources, &budget));
    let conversion = conversion.transpose().map_err(Failure::new)?;
    let mut reference = sources.remove(0);
    if !sources.is_empty() {
        reference.plan.operations.extend(args.work);
        reference.operands = sources;
    }
    let reference = reference.build_any(&budget)?;
    let marking = Marking {
        reference: &reference,
        wanted: args.require,
        budget: &budget,
    };
    let bar = progress_bar(names.len() as u64, "answers", out.charset);
    let is_strict = out.is_strict;
    let settings = reading.settings()?;
    let mut with_letters = settings.clone();
    if settings.alphabet.is_empty() {
        with_letters.alphabet = letters_of(&reference).unwrap_or_default();
    }
    let marks = marking.run(
        names.len(),
        |index| {
            read(
                &submissions[index],
                reading,
                [&settings, &with_letters],
                conversion.as_ref(),
                is_strict,
            )
        },
        || bar.inc(1),
    );
    drop(bar);
    mark_report::print(
        &names,
        &marks,
        args.format,
        reading.notation(out.charset),
        out,
    )?;
    Ok(Status::Success)
}

/// `None` if the automaton has classes.
fn letters_of(labelled: &LabelledAutomaton) -> Option<Arc<[Letter]>> {
    let labels = labelled.automaton.alphabet().labels().iter();
    let letters = labels.map(|label| match label {
        Label::Letter(letter) => Some(*letter),
        Label::Class(_) => None,
    });
    letters.collect()
}

/// Each with its name.
fn submissions<'a>(
    files: &'a [PathBuf],
    args: &Args,
    out: &Output,
) -> Result<Vec<(String, Submission<'a>)>, Failure> {
    for path in files {
        let name = file_name(path);
        if path.is_dir() {
            out.warn(Failure::new(format!(
                "{name} is a folder: write `{}/*` for its files",
                name.trim_end_matches('/')
            )))?;
        } else if is_sheet(path) {
            out.warn(Failure::new(format!(
                "{name} is read as one answer: write `--answers {name}` for a sheet"
            )))?;
        }
    }
    let mut all: Vec<_> = files
        .iter()
        .map(|path| (file_name(path), Submission::File(path)))
        .collect();
    if let Some(path) = &args.answers {
        let (text, guess) = read_text_or_windows_1252(path, MAX_FILE_BYTES)?;
        if let Some(guess) = guess {
            out.warn(guess.into())?;
        }
        let columns = Columns {
            answers: args.column.as_deref(),
            names: args.name_column.as_deref(),
        };
        let sheet = read_sheet(&file_name(path), &text, &columns)?;
        // Standard output may be data.
        let note = format!("the answers are {}", sheet.column);
        out.complain("note", &out.charset.safe(&note));
        let rows = sheet.rows.into_iter();
        all.extend(rows.map(|row| (row.name, Submission::Cell(row.answer))));
    }
    if all.is_empty() {
        return Err(Failure::new(
            "mark needs answers: a file for each, or `--answers SHEET`",
        ));
    }
    Ok(all)
}

/// A table of transitions may be saved from a spreadsheet too.
fn is_sheet(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["csv", "tsv"]
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
        && input::text_of(path).is_ok_and(|text| {
            let is_marked = text.contains(['>', '→']);
            !is_marked && read_automaton(&text, &Budget::default()).is_err()
        })
}

/// Keeps an answer's warnings for its own row.
struct Collected {
    warnings: RefCell<Vec<String>>,
    is_strict: bool,
}

impl Warn for Collected {
    fn warn(&self, warning: Failure) -> Result<(), Failure> {
        if self.is_strict {
            return Err(warning);
        }
        self.warnings.borrow_mut().push(warning.cause());
        Ok(())
    }
}

/// The second of the `settings` has an alphabet. That also makes other letters suspect, so only an
/// answer with `Σ` gets it.
fn read(
    submission: &Submission,
    reading: &ReadOptions,
    settings: [&Settings; 2],
    conversion: Option<&Conversion>,
    is_strict: bool,
) -> HandedIn {
    let collected = Collected {
        warnings: RefCell::default(),
        is_strict,
    };
    let (name, text) = match submission {
        Submission::File(path) => (
            file_name(path),
            input::text_of(path).map_err(|failure| failure.cause()),
        ),
        Submission::Cell(text) => (String::new(), text.clone()),
    };
    let quoted = text
        .as_deref()
        .unwrap_or_default()
        .trim()
        .chars()
        .take(QUOTED)
        .collect();
    let text = text.and_then(|text| match text.trim() {
        "" => Err("there is no answer".into()),
        _ => Ok(text),
    });
    let work = conversion.map(|it| it.judge(text.as_ref()?, &reading.budget()));
    let pipeline = text.and_then(|text| {
        let settings = settings[usize::from(mentions_alphabet(&text))].clone();
        input::recognise(name, text, settings, reading, &collected)
            .and_then(|input| reading.pipeline(input))
            .map_err(|failure| failure.cause())
    });
    HandedIn {
        text: quoted,
        pipeline,
        // Those are about the table as an automaton, and its rows say more.
        warnings: if work.is_some() {
            Vec::new()
        } else {
            collected.warnings.into_inner()
        },
        work,
    }
}
