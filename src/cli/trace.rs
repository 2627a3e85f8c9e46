//! `nfalab trace`: the run of one word, or the verdicts on many.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::ValueHint;

use super::input::{Input, check_one_standard_input};
use super::options::{Building, Report};
use super::output::{row, visible};
use super::{Failure, Output, Status};
use crate::automaton::{Automaton, Matcher, Outcome, Run, State, Stop, Trace};
use crate::construct::listed;
use crate::expr::{Letter, MAX_TEXT_BYTES, Notation, Symbol};
use crate::formats::{Described, MAX_FILE_BYTES, json_string};
use crate::text::{file_name, grouped, read_text};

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

/// A longer run or path is shown by its two ends.
const WHOLE_STEPS: usize = 200;
const END_STEPS: usize = 10;
const SET_CELLS: usize = 64;
const NAME_CELLS: usize = 24;

#[derive(clap::Args)]
pub struct Args {
    /// The expression. Quote it, so that the shell leaves it alone
    #[arg(value_name = "EXPR", allow_negative_numbers = true)]
    first: Option<String>,
    /// The word; '' is the empty one. In the textbook syntax it may have powers, as in (ab)^3
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    second: Option<String>,
    /// Read an expression or an automaton from FILE; `-` is standard input
    #[arg(short, long, value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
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
    check_one_standard_input(
        [&args.file, &args.words]
            .into_iter()
            .flatten()
            .map(PathBuf::as_path),
    )?;
    let operands = Vec::from_iter(
        [&args.first, &args.second, &args.word]
            .into_iter()
            .flatten(),
    );
    let wanted = usize::from(args.file.is_none()) + usize::from(args.words.is_none());
    if operands.len() != wanted || (args.file.is_none() && args.first.is_none()) {
        return Err(Failure::new(
            "trace takes an expression or `-f FILE`, and then one word or `--words FILE`; the empty word is ''",
        ));
    }
    let input = match &args.file {
        Some(path) => Input::read(path, reading, out)?,
        None => Input::parse("expression", operands[0], reading)?,
    };
    if let Some(path) = &args.words {
        let described = match args.format {
            Report::Table => input.any_automaton(&args.building)?,
            Report::Json => input.automaton(&args.building, out)?,
        };
        return judge_lines(described.automaton(), path, args, out).map(|()| Status::Success);
    }
    let text = operands[wanted - 1];
    let word = reading
        .syntax()
        .parse_word(text)
        .map_err(|error| Failure::placed("word", text, error))?;
    let (described, budget) = (input.automaton(&args.building, out)?, reading.budget());
    let automaton = described.automaton();
    if args.format == Report::Json {
        let is_accepted = Matcher::new(automaton)
            .accepts(&word, &budget)
            .map_err(too_large)?;
        return Status::of(is_accepted).once_printed(print_json(
            &mut Run::new(automaton),
            text,
            &word,
            is_accepted,
            out,
        ));
    }
    let trace = Trace::new(automaton.clone(), word.into(), &budget).map_err(too_large)?;
    let story = Story {
        trace: &trace,
        described: &described,
        notation: reading.notation(out.charset),
    };
    Status::of(trace.is_accepted()).once_printed(story.print(out))
}

fn judge_lines(
    automaton: &Automaton,
    path: &Path,
    args: &Args,
    out: &mut Output,
) -> Result<(), Failure> {
    let reading = &args.building.reading;
    let (text, budget) = (read_text(path, MAX_FILE_BYTES)?, reading.budget());
    let (mut matcher, mut run) = (Matcher::new(automaton), Run::new(automaton));
    for (number, line) in (1..).zip(text.lines()) {
        let place = || format!("{}, line {number}", file_name(path));
        if line.len() > MAX_TEXT_BYTES {
            return Err(Failure::new(format!(
                "{}: the word is over the limit of {} MiB",
                place(),
                MAX_TEXT_BYTES >> 20
            )));
        }
        let word = reading
            .syntax()
            .parse_word(line)
            .map_err(|error| Failure::placed(place(), line, error))?;
        let is_accepted = matcher.accepts(&word, &budget).map_err(too_large)?;
        if args.format == Report::Json {
            print_json(&mut run, line, &word, is_accepted, out)?;
        } else {
            out.line(&format!(
                "{}  {}",
                verdict(is_accepted),
                if line.is_empty() {
                    "ε".into()
                } else {
                    visible(line)
                }
            ))?;
        }
    }
    Ok(())
}

pub fn verdict(is_accepted: bool) -> &'static str {
    if is_accepted { "accepted" } else { "rejected" }
}

fn too_large(stop: Stop) -> Failure {
    Failure::stopped("the run", stop)
}

/// Holds one step at a time.
fn print_json(
    run: &mut Run,
    text: &str,
    word: &[Letter],
    accepted: bool,
    out: &mut Output,
) -> Result<(), Failure> {
    write!(
        out,
        r#"{{"word":{},"accepted":{accepted},"steps":["#,
        json_string(text)
    )?;
    run.restart();
    for letter in [None].into_iter().chain(word.iter().map(Some)) {
        if let Some(&letter) = letter {
            run.step(letter);
            out.write_all(b",")?;
        }
        out.write_all(br#"{"states":["#)?;
        for (at, state) in run.states().into_iter().enumerate() {
            write!(out, "{}{state}", if at == 0 { "" } else { "," })?;
        }
        out.write_all(b"]}")?;
    }
    Ok(writeln!(out, "]}}")?)
}

/// A run, told for people.
struct Story<'a> {
    trace: &'a Trace,
    described: &'a Described,
    notation: Notation,
}

impl Story<'_> {
    fn print(&self, out: &mut Output) -> Result<(), Failure> {
        let word = self.trace.word();
        let last = match self.trace.outcome() {
            Outcome::Died { step, .. } => *step,
            _ => word.len(),
        };
        let has_closures = self.trace.automaton().has_epsilon();
        let mut rows = vec![row![
            "step",
            "letter",
            "states",
            if has_closures { "ε-closure" } else { "" }
        ]];
        for step in by_its_ends(last + 1) {
            rows.push(step.map_or(row!["…"], |step| {
                let letter = step
                    .checked_sub(1)
                    .map(|at| word[at].show(out.charset))
                    .unwrap_or_default();
                let moment = self.trace.step(step);
                let closure = if has_closures {
                    self.set(&moment.states)
                } else {
                    String::new()
                };
                row![
                    grouped(step as u64),
                    letter,
                    self.set(&moment.reached),
                    closure
                ]
            }));
        }
        out.table("><<<", &rows)?;
        out.line("")?;
        match self.trace.outcome() {
            Outcome::Accepted => out.line(&format!("accepted, by the path {}", self.path()))?,
            Outcome::Died { step, expected } => {
                let (letter, before) = (
                    word[step - 1].show(out.charset),
                    self.trace.step(step - 1).states,
                );
                let (step, before) = (grouped(*step as u64), self.set(&before));
                out.line(&format!(
                    "rejected at letter {step}: no state of {before} reads {letter}"
                ))?;
                out.line(&self.ways_on(expected))?;
            }
            Outcome::NotFinal { expected } => {
                let states = self.set(&self.trace.step(last).states);
                out.line(&format!(
                    "rejected at the word's end: no state of {states} is final"
                ))?;
                out.line(&self.ways_on(expected))?;
            }
        }
        Ok(())
    }

    /// Built states go by their numbers, imported ones by their names.
    fn name(&self, state: State) -> String {
        match self.described {
            Described::Built { .. } => state.to_string(),
            Described::Imported { .. } => self.described.label(state, self.notation, NAME_CELLS),
        }
    }

    fn set(&self, states: &[State]) -> String {
        listed(
            states.iter().map(|&state| self.name(state)),
            self.notation,
            SET_CELLS,
        )
    }

    fn label(&self, symbol: Symbol) -> String {
        self.trace
            .automaton()
            .alphabet()
            .show(symbol, self.notation.charset)
    }

    fn path(&self) -> String {
        let mut text = self.name(State::INITIAL);
        for step in by_its_ends(self.trace.word().len() + 1) {
            let moves = step
                .map(|step| self.trace.path_at(step))
                .unwrap_or_default();
            let shown = by_its_ends(moves.len()).map(|at| match at.map(|at| moves[at].1) {
                Some(edge) => format!(" ─{}→ {}", self.label(edge.symbol), self.name(edge.to)),
                None => " …".into(),
            });
            text.extend(shown.chain(step.is_none().then(|| " …".into())));
        }
        text
    }

    fn ways_on(&self, expected: &[Symbol]) -> String {
        let labels = by_its_ends(expected.len())
            .map(|at| at.map_or("…".into(), |at| self.label(expected[at])));
        match Vec::from_iter(labels).as_slice() {
            [] => "no letter would have gone on".into(),
            [only] => format!("only {only} would have gone on"),
            [others @ .., last] => format!("{} or {last} would have gone on", others.join(", ")),
        }
    }
}

/// The numbers below `count`, or the first and last of many with `None` between them.
fn by_its_ends(count: usize) -> impl Iterator<Item = Option<usize>> {
    let (head, tail) = if count <= WHOLE_STEPS {
        (count, count)
    } else {
        (END_STEPS, count - END_STEPS)
    };
    (0..head)
        .map(Some)
        .chain((head < count).then_some(None))
        .chain((tail..count).map(Some))
}
