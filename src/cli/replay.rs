//! `nfalab replay`: a session's steps through the workbench's engine, timed.

use std::hint::black_box;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::ValueHint;

use super::compare::json_counts;
use super::launch::Options;
use super::options::{Building, Report};
use super::output::{Columns, row};
use super::trace::verdict;
use super::{Failure, Output, Status};
use crate::automaton::{Automaton, Budget, Counts, Matcher, State};
use crate::construct::Construction;
use crate::engine::{Engine, Table, Version};
use crate::formats::{Content, import, json_string};
use crate::session::{BUNDLED, Bundled, Imported, MOST_BYTES, Scene, Session};
use crate::text::{Diagnostic, Edit, clip, file_name, grouped, read_text};
use crate::workbench::Start;

const CHANGE_CELLS: usize = 40;

pub fn examples() -> String {
    let lines =
        "Examples:\n  nfalab replay tour\n  nfalab replay lecture.toml --format json --fresh";
    format!("{lines}\n\nBundled sessions: {}", bundled_names())
}

#[derive(clap::Args)]
pub struct Args {
    /// A session's file, or the name of a bundled session; `-` is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// Print a line for each step, and do not open the workbench
    #[arg(long, value_enum)]
    format: Option<Report>,
    /// Forget everything between steps, to measure what the engine saves; implies a format
    #[arg(long)]
    fresh: bool,
    #[command(flatten)]
    options: Options,
}

/// What one step came to.
struct Line {
    /// `None` for an imported automaton.
    construction: Option<Construction>,
    size_and_width: Option<(u32, u32)>,
    counts: Result<Counts, String>,
    /// `None` without a word, or without an automaton to ask.
    accepted: Option<Result<bool, String>>,
    recomputed: u32,
    time: Duration,
}

pub fn run(
    Args {
        file,
        format,
        fresh,
        options,
    }: Args,
    out: &mut Output,
) -> Result<Status, Failure> {
    let Some(format) = format.or(fresh.then_some(Report::Table)) else {
        return options.launch(Start::Replay(file));
    };
    options.building.reading.settings()?;
    let session = load(&file)?;
    let mut player = Player {
        budget: options.building.reading.budget(),
        ..Player::default()
    };
    let (mut recorded, mut rows) = (Scene::default(), Vec::new());
    for (number, step) in (1..).zip(session.steps()) {
        step.apply(&mut recorded);
        let scene = overruled(recorded.clone(), &options);
        if fresh {
            player.engine = None;
        }
        let line = match scene.imported.as_ref().filter(|_| scene.show_imported) {
            Some(file) => player.play_file(file, &scene),
            None => player.play(&scene),
        };
        match format {
            Report::Json => line.print_json(number, out)?,
            Report::Table => {
                let change = clip(
                    &out.charset.safe(&step.describe()),
                    CHANGE_CELLS,
                    out.charset,
                )
                .into_owned();
                rows.push((line.cells(number, change), line.error().cloned()));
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
    let text = read_text(path, MOST_BYTES).map_err(|error| match path.extension() {
        None if !path.exists() && path.as_os_str() != "-" => Failure::new(format!(
            "{error}; the bundled sessions are {}",
            bundled_names()
        )),
        _ => error.into(),
    })?;
    Ok(Session::parse(&file_name(path), &text)?)
}

/// An option holds at every step, so that one session can measure any construction.
fn overruled(mut scene: Scene, options: &Options) -> Scene {
    let Building {
        construction,
        reading,
    } = &options.building;
    scene.construction = construction.unwrap_or(scene.construction);
    scene.show_imported &= construction.is_none();
    scene.syntax = reading.syntax.unwrap_or(scene.syntax);
    scene.form = reading.form.unwrap_or(scene.form);
    scene.complete |= reading.complete;
    scene.alphabet = reading.alphabet.clone().or(scene.alphabet);
    scene.word = options.word.clone().or(scene.word);
    scene
}

#[derive(Default)]
struct Player {
    budget: Budget,
    engine: Option<Engine>,
    /// The text that the engine has.
    text: String,
    /// Of the last snapshot, to tell a step that changed nothing.
    version: Option<Version>,
}

impl Player {
    fn play(&mut self, scene: &Scene) -> Line {
        let mut line = Line::new(Some(scene.construction));
        let settings = match scene.settings() {
            Ok(settings) => settings,
            Err(error) => {
                return Line {
                    counts: Err(format!("alphabet: {error}")),
                    ..line
                };
            }
        };
        // An editor knows its edit, so finding it is not timed.
        let edit = Edit::between(&self.text, &scene.expression);
        self.text.clone_from(&scene.expression);
        let started = Instant::now();
        let engine = match &mut self.engine {
            Some(engine) => {
                edit.iter().for_each(|edit| engine.edit(edit));
                engine.configure(settings);
                engine
            }
            none => none.insert(Engine::new(&scene.expression, settings)),
        };
        let snapshot = match engine.snapshot() {
            Ok(snapshot) => snapshot,
            Err(error) => {
                return Line {
                    time: started.elapsed(),
                    counts: Err(placed(&error, &scene.expression)),
                    ..line
                };
            }
        };
        let prepared = &snapshot.prepared;
        let table = Table::new(prepared, scene.construction, &self.budget);
        line.counts = table
            .as_ref()
            .map(Table::counts)
            .map_err(ToString::to_string);
        table
            .iter()
            .for_each(|table| drop(black_box(table.screenful(State::INITIAL))));
        line.time = started.elapsed();

        line.size_and_width = Some((prepared.expr().size(), prepared.expr().width()));
        if self.version.replace(snapshot.version) != Some(snapshot.version) {
            line.recomputed = snapshot.recomputed;
        }
        line.accepted = scene.word.as_ref().map(|word| {
            let built = match table {
                Ok(Table::Built(built)) => built,
                _ => Construction::build_any(prepared, &self.budget)
                    .0
                    .map_err(|stop| stop.to_string())?,
            };
            self.accepts(&built.automaton, word, scene)
        });
        line
    }

    fn play_file(&self, file: &Imported, scene: &Scene) -> Line {
        let started = Instant::now();
        let content = import(&file.name, &file.text, &self.budget).map(|imported| imported.content);
        let line = Line {
            time: started.elapsed(),
            ..Line::new(None)
        };
        match content {
            Ok(Content::Automaton(named)) => Line {
                counts: Ok(named.automaton.counts()),
                accepted: scene
                    .word
                    .as_ref()
                    .map(|word| self.accepts(&named.automaton, word, scene)),
                ..line
            },
            Ok(Content::Expression { .. }) => Line {
                counts: Err(format!("{}: this is no automaton", file.name)),
                ..line
            },
            Err(error) => Line {
                counts: Err(error.to_string()),
                ..line
            },
        }
    }

    fn accepts(&self, automaton: &Automaton, text: &str, scene: &Scene) -> Result<bool, String> {
        let word = scene
            .syntax
            .parse_word(text)
            .map_err(|error| placed(&error, text))?;
        Matcher::new(automaton)
            .accepts(&word, &self.budget)
            .map_err(|stop| stop.to_string())
    }
}

fn placed(error: &Diagnostic, text: &str) -> String {
    match error.line_and_column(text) {
        (1, column) => format!("column {column}: {error}"),
        (line, column) => format!("line {line}, column {column}: {error}"),
    }
}

impl Line {
    fn new(construction: Option<Construction>) -> Line {
        let counts = Ok(Counts::default());
        Line {
            construction,
            size_and_width: None,
            counts,
            accepted: None,
            recomputed: 0,
            time: Duration::ZERO,
        }
    }

    fn word_error(&self) -> Option<&String> {
        self.accepted.as_ref()?.as_ref().err()
    }

    fn error(&self) -> Option<&String> {
        self.counts.as_ref().err().or(self.word_error())
    }

    fn verdict(&self) -> Option<bool> {
        self.accepted.clone()?.ok()
    }

    fn print_json(&self, step: u64, out: &mut Output) -> std::io::Result<()> {
        let or_null = |value: Option<String>| value.unwrap_or("null".into());
        let construction = or_null(
            self.construction
                .map(|construction| json_string(construction.name())),
        );
        write!(out, r#"{{"step":{step},"construction":{construction},"#)?;
        if let Some((size, width)) = self.size_and_width {
            write!(out, r#""size":{size},"width":{width},"#)?;
        }
        let accepted = or_null(self.verdict().map(|is_accepted| is_accepted.to_string()));
        write!(
            out,
            r#"{},"accepted":{accepted},"#,
            json_counts(self.counts.clone())
        )?;
        if let Some(error) = self.word_error() {
            write!(out, r#""word_error":{},"#, json_string(error))?;
        }
        writeln!(
            out,
            r#""recomputed":{},"micros":{}}}"#,
            self.recomputed,
            self.time.as_micros()
        )
    }

    fn cells(&self, step: u64, change: String) -> Vec<String> {
        let number = |value: Option<u64>| value.map_or("-".into(), grouped);
        let counts = self.counts.as_ref().ok();
        row![
            step,
            self.construction.map_or("imported", Construction::name),
            number(self.size_and_width.map(|(size, _)| size.into())),
            number(counts.map(|counts| counts.states)),
            number(counts.map(|counts| counts.transitions)),
            self.verdict().map_or("-", verdict),
            grouped(self.recomputed.into()),
            grouped(self.time.as_micros() as u64),
            change,
        ]
    }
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
    let mut columns = Columns::new("><>>><>><", out.charset);
    rows.iter()
        .map(|(cells, _)| cells)
        .chain([&heading])
        .for_each(|cells| columns.fit(cells));
    out.line(&columns.set(&heading))?;
    for (cells, error) in rows {
        out.line(&columns.set(cells))?;
        error
            .iter()
            .try_for_each(|error| out.line(&format!("      error: {error}")))?;
    }
    Ok(())
}
