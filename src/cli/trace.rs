//! `nfalab trace`: the run of one word, or the verdicts on many.

use std::cell::RefCell;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::ValueHint;
use serde::Serialize;

use super::operands::{Operand, Operands};
use super::options::{Building, Report};
use super::run_report::RunReport;
use super::{Failure, Output, Status, input};
use crate::automaton::{Automaton, Budget, Matcher, NoResult, QUOTED, Run, State, Trace};
use crate::construct::Construction;
use crate::engine::Recognizer;
use crate::expr::{Letter, MAX_TEXT_BYTES, Syntax};
use crate::formats::MAX_FILE_BYTES;
use crate::question::{Question, Subject};
use crate::text::{Streamed, file_name, read_text, visible};

pub const USAGE: &str = "\
nfalab trace [OPTIONS] <EXPR|--file <FILE>> <WORD>
       nfalab trace [OPTIONS] <EXPR|--file <FILE>> --words <FILE>";

pub const EXAMPLES: &str = "\
Examples:
  nfalab trace '(a+b)*abb' aabb -c thompson
  nfalab trace '(aa)*' 'a^1000001'
  nfalab trace -f homework.jff abba
  nfalab trace --syntax regex '[a-z]+[0-9]*' --words names.txt

Exit status: 0 if the word is accepted, 1 if it is rejected. With --words, 0 whatever the verdicts.";

#[derive(clap::Args)]
#[command(mut_arg("expressions", |it| it.help(
    "An expression, and last the word; '' is the empty one. In the textbook syntax it may have powers, as in (ab)^3"
)))]
pub struct Args {
    #[command(flatten)]
    operands: Operands,
    /// The word, as the workbench takes it
    #[arg(short, long, allow_hyphen_values = true, hide = true)]
    word: Option<String>,
    /// Give a verdict on each line of FILE; `-` is standard input
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    words: Option<PathBuf>,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Report,
    #[command(flatten)]
    building: Building,
}

pub fn run(args: &Args, out: &mut Output) -> Result<Status, Failure> {
    let reading = &args.building.reading;
    let files = args.operands.files().chain(&args.words);
    input::check_one_standard_input(files.map(PathBuf::as_path))?;
    let mut operands = args.operands.clone();
    let last_text = (operands.0.iter()).rposition(|operand| matches!(operand, Operand::Text(_)));
    let text = match (&args.word, &args.words, last_text) {
        (Some(word), None, _) => word.clone(),
        (None, Some(_), _) => String::new(),
        (None, None, Some(at))
            if operands.0.len() > 1
                && let Operand::Text(word) = operands.0.remove(at) =>
        {
            word
        }
        _ => {
            return Err(Failure::new(
                "trace takes an expression or `-f FILE`, and then one word or `--words FILE`; the empty word is ''",
            ));
        }
    };
    let pipeline = input::pipeline(&operands, &args.building, out)?;
    let budget = reading.budget();
    // Plain verdicts on many words do not show which automaton gave them.
    let shows_states = args.words.is_none() || args.format == Report::Json;
    if shows_states {
        input::warn_of_unused_options(&pipeline, &args.building, out)?;
    }
    if let Some(path) = &args.words {
        let mut recognizer = Recognizer::new(&pipeline, &budget)?;
        judge_lines(&mut recognizer, path, args, out)?;
        return Ok(Status::Success);
    }
    let text = text.as_str();
    let word = reading
        .syntax()
        .parse_word(text)
        .map_err(|error| Failure::placed("word", text, error))?;
    let mut recognizer = Recognizer::new(&pipeline, &budget)?;
    let labelled = recognizer.along(&word, &budget).map_err(too_large)?;
    let automaton = &labelled.automaton;
    if args.format == Report::Json {
        let is_accepted = Matcher::new(automaton)
            .accepts(&word, &budget)
            .map_err(too_large)?;
        let printing = print_json(&mut Run::new(automaton), text, &word, is_accepted, out);
        return Status::of(is_accepted).once_printed(printing);
    }
    let word: Arc<[Letter]> = word.into();
    let trace = Trace::new(automaton.clone(), word.clone(), &budget).map_err(too_large)?;
    let notation = reading.notation(out.charset);
    let mut remarks = Vec::from_iter(labelled.provenance.complement_remark(notation, QUOTED));
    if let Recognizer::Lazy(_) = recognizer {
        remarks.push("the automaton is large, so only the states along the word were built".into());
    } else if labelled.provenance.construction != pipeline.construction().map(Construction::name) {
        let title = labelled.provenance.title().unwrap_or_default();
        remarks.push(format!(
            "the default automaton is over the limit, so these are states of {title}"
        ));
    }
    if reading.search && pipeline.language().plan.operations.is_empty() {
        let mut subject = Subject::new(vec![pipeline], notation);
        subject.word = word;
        let answer = Question::FirstMatch.answer(&subject, &budget, &|_| ());
        remarks.extend(answer.ok().map(|answer| answer.verdict));
    }
    let report = RunReport {
        trace: &trace,
        labelled: &labelled,
        notation,
    };
    let printing = report
        .print(out)
        .and_then(|()| Ok(remarks.iter().try_for_each(|remark| out.line(remark))?));
    Status::of(trace.is_accepted()).once_printed(printing)
}

fn judge_lines(
    recognizer: &mut Recognizer,
    path: &Path,
    args: &Args,
    out: &mut Output,
) -> Result<(), Failure> {
    let reading = &args.building.reading;
    let budget = reading.budget();
    let list = WordList {
        text: read_text(path, MAX_FILE_BYTES)?,
        path,
        syntax: reading.syntax(),
    };
    match (args.format, &mut *recognizer) {
        (Report::Table, _) => {
            let mut matcher = recognizer.matcher();
            for (number, line) in list.lines() {
                let is_short_and_plain =
                    line.len() <= MAX_TEXT_BYTES && list.syntax.is_plain_word(line);
                let is_accepted =
                    if is_short_and_plain && let Some(known) = matcher.known_verdict(line) {
                        known
                    } else {
                        let word = list.word(number, line)?;
                        matcher.accepts(&word, &budget).map_err(too_large)?
                    };
                print_verdict(line, is_accepted, out)?;
            }
        }
        (Report::Json, Recognizer::Whole(labelled)) => {
            let mut printer = JsonPrinter::new(&labelled.automaton);
            for (number, line) in list.lines() {
                printer.print(line, &list.word(number, line)?, &budget, out)?;
            }
        }
        (Report::Json, Recognizer::Lazy(lazy)) => {
            for (number, line) in list.lines() {
                let word = list.word(number, line)?;
                let part = lazy.along(&word, &budget).map_err(too_large)?;
                JsonPrinter::new(&part.automaton).print(line, &word, &budget, out)?;
            }
        }
    }
    Ok(())
}

/// A file with a word on each line.
struct WordList<'a> {
    text: String,
    path: &'a Path,
    syntax: Syntax,
}

impl WordList<'_> {
    /// Each with its number. On short lines `memchr` is several times as fast as `str::lines`.
    fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        let is_last_unended = !self.text.is_empty() && !self.text.ends_with('\n');
        let ends = memchr::memchr_iter(b'\n', self.text.as_bytes())
            .chain(is_last_unended.then_some(self.text.len()));
        let mut start = 0;
        (1..).zip(ends.map(move |end| &self.text[std::mem::replace(&mut start, end + 1)..end]))
    }

    fn word(&self, number: usize, line: &str) -> Result<Vec<Letter>, Failure> {
        let place = || format!("{}, line {number}", file_name(self.path));
        if line.len() > MAX_TEXT_BYTES {
            let limit = MAX_TEXT_BYTES >> 20;
            return Err(Failure::new(format!(
                "{}: the word is over the limit of {limit} MiB",
                place()
            )));
        }
        self.syntax
            .parse_word(line)
            .map_err(|error| Failure::placed(place(), line, error))
    }
}

fn print_verdict(line: &str, is_accepted: bool, out: &mut Output) -> io::Result<()> {
    let word = visible(if line.is_empty() { "ε" } else { line });
    // There may be millions of lines, so none is put together first.
    for part in [verdict(is_accepted), "  ", &out.charset.safe(&word), "\n"] {
        out.write_all(part.as_bytes())?;
    }
    Ok(())
}

struct JsonPrinter<'a> {
    matcher: Matcher<'a>,
    run: Run<'a>,
}

impl JsonPrinter<'_> {
    fn new(automaton: &Automaton) -> JsonPrinter<'_> {
        JsonPrinter {
            matcher: Matcher::new(automaton),
            run: Run::new(automaton),
        }
    }

    fn print(
        &mut self,
        text: &str,
        word: &[Letter],
        budget: &Budget,
        out: &mut Output,
    ) -> Result<(), Failure> {
        let is_accepted = self.matcher.accepts(word, budget).map_err(too_large)?;
        print_json(&mut self.run, text, word, is_accepted, out)
    }
}

pub fn verdict(is_accepted: bool) -> &'static str {
    if is_accepted { "accepted" } else { "rejected" }
}

fn too_large(stop: NoResult) -> Failure {
    Failure::stopped("the run", stop)
}

#[derive(Serialize)]
struct JsonRun<'a, Steps> {
    word: &'a str,
    accepted: bool,
    steps: Steps,
}

#[derive(Serialize)]
struct JsonStep {
    states: Vec<State>,
}

/// Holds one step at a time.
fn print_json(
    run: &mut Run,
    text: &str,
    word: &[Letter],
    accepted: bool,
    out: &mut Output,
) -> Result<(), Failure> {
    run.restart();
    let run = RefCell::new(run);
    let after = |letters: usize| {
        let mut run = run.borrow_mut();
        if letters > 0 {
            run.step(word[letters - 1]);
        }
        JsonStep {
            states: run.states(),
        }
    };
    let steps = Streamed(|| (0..=word.len()).map(after));
    out.json(&JsonRun {
        word: text,
        accepted,
        steps,
    })
}
