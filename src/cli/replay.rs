//! `nfalab replay`: a session's steps through the workbench's engine, timed.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use clap::ValueHint;
use serde::Serialize;

use super::launch::Options;
use super::output::{Columns, CountsOrError, Warn, row};
use super::trace::verdict;
use super::{Failure, Output, Status};
use crate::construct::Construction;
use crate::session::{
    BUNDLED, Bundled, Graphs, MAX_SESSION_BYTES, Measurement, Replay, Scene, Session, handout,
};
use crate::text::{clip, file_name, grouped, read_text};
use crate::workbench::Start;

const CHANGE_CELLS: usize = 40;

pub fn examples() -> String {
    let lines = "Examples:\n  nfalab replay tour\n  nfalab replay lecture.toml --format markdown > handout.md\n  nfalab replay lecture.toml --format json --fresh";
    format!("{lines}\n\nBundled sessions: {}", bundled_names())
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Report {
    #[value(alias = "text")]
    Table,
    Json,
    Markdown,
    MarkdownSvg,
}

#[derive(clap::Args)]
pub struct Args {
    /// A session's file, or the name of a bundled session; `-` is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// Print a line for each step, or a handout in Markdown, and do not open the workbench
    #[arg(long, value_enum)]
    format: Option<Report>,
    /// Forget everything between steps, to measure what the engine saves; implies a format
    #[arg(long)]
    fresh: bool,
    #[command(flatten)]
    options: Options,
}

pub fn run(args: Args, out: &mut Output) -> Result<Status, Failure> {
    let options = args.options;
    let Some(format) = args.format.or(args.fresh.then_some(Report::Table)) else {
        return options.launch(Start::Replay(args.file), Vec::new());
    };
    let overrides = options.overrides()?;
    let session = load(&args.file)?;
    let budget = options.building.reading.budget();
    if matches!(format, Report::Markdown | Report::MarkdownSvg) {
        let graphs = match format {
            Report::MarkdownSvg => Graphs::Svg,
            _ => Graphs::Text,
        };
        let text = handout(
            &session,
            |scene| overrides.apply(scene),
            graphs,
            out.charset,
            budget,
        );
        for line in text.lines() {
            out.line(line)?;
        }
        return Ok(Status::Success);
    }
    let mut replay = Replay::new(budget);
    let mut recorded = Scene::default();
    let mut rows = Vec::new();
    let mut warned = HashSet::new();
    for (number, step) in (1..).zip(session.steps()) {
        step.apply(&mut recorded);
        // An option holds at every step, so that one session can measure any construction.
        let mut scene = recorded.clone();
        overrides.apply(&mut scene);
        if args.fresh {
            replay.forget();
        }
        let measured = replay.play(&scene);
        for warning in replay.warnings() {
            if warned.insert(warning.message.clone()) {
                out.warn(Failure::placed(
                    format!("step {number}"),
                    &scene.expression.to_string(),
                    warning.clone(),
                ))?;
            }
        }
        match format {
            Report::Json => print_json(number, &measured, out)?,
            _ => {
                let change = out.charset.safe(&step.describe()).into_owned();
                let change = clip(&change, CHANGE_CELLS, out.charset);
                let error = measured.counts.as_ref().err().or(measured.word_error());
                rows.push((cells(number, &measured, &change), error.cloned()));
            }
        }
    }
    if format == Report::Table {
        print_table(&session, &rows, out)?;
    }
    Ok(Status::Success)
}

fn bundled_names() -> String {
    Vec::from_iter(BUNDLED.iter().map(|bundled| bundled.name)).join(", ")
}

fn load(path: &Path) -> Result<Session, Failure> {
    if let Some(bundled) = Bundled::at(path) {
        return Ok(bundled.session());
    }
    let text = read_text(path, MAX_SESSION_BYTES).map_err(|error| match path.extension() {
        None if !path.exists() && path.as_os_str() != "-" => Failure::new(format!(
            "{error}; the bundled sessions are {}",
            bundled_names()
        )),
        _ => error.into(),
    })?;
    Ok(Session::parse(&file_name(path), &text)?)
}

#[derive(Serialize)]
struct JsonStep<'a> {
    step: u64,
    construction: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    size: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    width: Option<u32>,
    #[serde(flatten)]
    counts: CountsOrError,
    accepted: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    word_error: Option<&'a String>,
    recomputed: u32,
    micros: u128,
}

fn print_json(step: u64, measured: &Measurement, out: &mut Output) -> Result<(), Failure> {
    out.json(&JsonStep {
        step,
        construction: measured.construction.map(Construction::name),
        size: measured.expression.map(|facts| facts.size),
        width: measured.expression.map(|facts| facts.width),
        counts: measured.counts.clone().into(),
        accepted: measured.verdict(),
        word_error: measured.word_error(),
        recomputed: measured.recomputed,
        micros: measured.time.as_micros(),
    })
}

fn cells(step: u64, measured: &Measurement, change: &str) -> Vec<String> {
    let number = |value: Option<u64>| value.map_or("-".into(), grouped);
    let counts = measured.counts.as_ref().ok();
    row![
        step,
        measured.construction.map_or("imported", Construction::name),
        number(measured.expression.map(|facts| facts.size.into())),
        number(counts.map(|counts| counts.states)),
        number(counts.map(|counts| counts.transitions)),
        measured.verdict().map_or("-", verdict),
        grouped(measured.recomputed.into()),
        grouped(measured.time.as_micros() as u64),
        change,
    ]
}

fn print_table(
    session: &Session,
    rows: &[(Vec<String>, Option<String>)],
    out: &mut Output,
) -> std::io::Result<()> {
    if let Some(title) = session.title() {
        out.line(title)?;
        out.line("")?;
    }
    let heading = row![
        "step",
        "construction",
        "size",
        "states",
        "transitions",
        "word",
        "recomputed",
        "micros",
        "change"
    ];
    let all = rows.iter().map(|(cells, _)| cells).chain([&heading]);
    let columns = Columns::fitted("><>>><>><", all, out.charset);
    out.line(&columns.set(&heading))?;
    for (cells, error) in rows {
        out.line(&columns.set(cells))?;
        if let Some(error) = error {
            out.line(&format!("      error: {error}"))?;
        }
    }
    Ok(())
}
