//! What a command works on: an expression or an automaton, from an argument or a file.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use super::Failure;
use super::operands::{Operand, Operands};
use super::options::{Building, ReadOptions};
use super::output::Warn;
use crate::construct::Construction;
use crate::engine::{Engine, Input, Pipeline, Settings};
use crate::expr::{MAX_TEXT_BYTES, Syntax};
use crate::formats::{Content, MAX_FILE_BYTES, import_over, looks_like_automaton, read_automaton};
use crate::session::Session;
use crate::text::{FileError, file_name, is_standard_input, names_a_file, ordinal, read_text};
use crate::transform::Operation;

/// The one input of a command that has no `--then`.
pub fn only(operands: &Operands, reading: &ReadOptions, out: &impl Warn) -> Result<Input, Failure> {
    operands.check_count(&(1..=1), 0)?;
    Ok(load(operands, reading, out)?.remove(0))
}

/// The pipeline of a command that works on one automaton.
pub fn pipeline(
    operands: &Operands,
    building: &Building,
    out: &impl Warn,
) -> Result<Pipeline, Failure> {
    Ok(pipelines(operands, &(1..=1), building, out)?.remove(0))
}

/// A `wanted` number of pipelines. Each takes as many inputs as `--then` needs, and a last input that
/// is left over stays as it is.
pub fn pipelines(
    operands: &Operands,
    wanted: &RangeInclusive<usize>,
    building: &Building,
    out: &impl Warn,
) -> Result<Vec<Pipeline>, Failure> {
    let further = Operation::further_inputs(&building.then);
    operands.check_count(wanted, further)?;
    let mut pipelines = Vec::new();
    for inputs in load(operands, &building.reading, out)?.chunks(further + 1) {
        let mut pipeline = constructed(&inputs[0], building)?;
        if inputs.len() > further {
            pipeline.plan.operations.clone_from(&building.then);
        }
        for input in &inputs[1..] {
            let mut operand = constructed(input, building)?;
            operand.plan.complete = false;
            pipeline.operands.push(operand);
        }
        pipelines.push(pipeline);
    }
    Ok(pipelines)
}

fn load(
    operands: &Operands,
    reading: &ReadOptions,
    out: &impl Warn,
) -> Result<Vec<Input>, Failure> {
    check_one_standard_input(operands.files().map(PathBuf::as_path))?;
    let mut inputs = Vec::new();
    for (index, operand) in operands.0.iter().enumerate() {
        inputs.push(match operand {
            Operand::File(path) => read(path, reading, out)?,
            Operand::Line { text, place } => parse_with(place, text, reading.settings()?, out)?,
            Operand::Text(text) if operands.0.len() == 1 => {
                parse("expression", text, reading, out)?
            }
            Operand::Text(text) => parse(
                &format!("{} expression", ordinal(index)),
                text,
                reading,
                out,
            )?,
        });
    }
    // The process ends with its inputs, and freeing a large one takes a fifth as long as reading it.
    std::mem::forget(inputs.clone());
    Ok(inputs)
}

/// Reads an argument, which errors call `source`. On one line it is an automaton only on request.
pub fn parse(
    source: &str,
    text: &str,
    reading: &ReadOptions,
    out: &impl Warn,
) -> Result<Input, Failure> {
    if names_a_file(text) {
        out.warn(Failure::new(format!(
            "`{text}` is read as an expression: write `-f {text}` for the file"
        )))?;
    }
    let settings = reading.settings()?;
    let is_automaton = match reading.syntax {
        Some(syntax) => syntax == Syntax::Automaton,
        None => text.trim().contains('\n') && looks_like_automaton(text),
    };
    if !is_automaton {
        return parse_with(source, text, settings, out);
    }
    let source = source.replace("expression", "automaton");
    let placed = |diagnostic| Failure::placed(&source, text, diagnostic);
    let read = read_automaton(text, &reading.budget()).map_err(placed)?;
    for warning in read.warnings {
        out.warn(placed(warning))?;
    }
    Ok(Input::automaton(format!("the {source}"), read.labelled))
}

pub fn read(path: &Path, reading: &ReadOptions, out: &impl Warn) -> Result<Input, Failure> {
    let text = text_of(path)?;
    recognise(file_name(path), text, reading.settings()?, reading, out)
}

pub fn text_of(path: &Path) -> Result<String, Failure> {
    Ok(read_text(path, MAX_FILE_BYTES).map_err(naming_both_limits)?)
}

/// Reads the text of the file called `name` as what it is.
pub fn recognise(
    name: String,
    text: String,
    mut settings: Settings,
    reading: &ReadOptions,
    out: &impl Warn,
) -> Result<Input, Failure> {
    if Session::is_meant_by(&name, &text) {
        let cause = "this is a session: use `nfalab replay` or `nfalab open`";
        return Err(FileError::new(name, cause).into());
    }
    let imported = import_over(
        &settings.alphabet,
        &name,
        &text,
        reading.syntax,
        &reading.budget(),
    )?;
    drop(text);
    for warning in imported.warnings {
        out.warn(warning.into())?;
    }
    match imported.content {
        Content::Automaton(labelled) => Ok(Input::automaton(name, labelled)),
        Content::Expression { text, syntax } => {
            settings.syntax = syntax.unwrap_or(settings.syntax);
            parse_with(&name, &text, settings, out)
        }
    }
}

/// An input by the construction of the options, unless it is an automaton and cannot take that.
fn constructed(input: &Input, building: &Building) -> Result<Pipeline, Failure> {
    let mut pipeline = building.reading.pipeline(input.clone())?;
    pipeline.plan.construction = building.construction.filter(|&chosen| input.takes(chosen));
    Ok(pipeline)
}

/// For a command that shows the automaton itself, and not only something about its language.
pub fn warn_of_unused_options(
    pipeline: &Pipeline,
    building: &Building,
    out: &impl Warn,
) -> Result<(), Failure> {
    let all = [pipeline].into_iter().chain(&pipeline.operands);
    warn_of_unused_choices(all, building, out)?;
    if pipeline.plan.complete
        && !pipeline.can_complete()
        && let Some(construction) = pipeline.construction()
    {
        out.warn(Failure::new(format!(
            "`--complete` has no effect on {construction}: add `-c dfa` or `-c minimal`"
        )))?;
    }
    Ok(())
}

/// Of a construction or a form that none of the inputs takes.
pub fn warn_of_unused_choices<'a>(
    pipelines: impl IntoIterator<Item = &'a Pipeline> + Clone,
    building: &Building,
    out: &impl Warn,
) -> Result<(), Failure> {
    let all = || pipelines.clone().into_iter();
    let is_construction_unused = all().all(|it| it.plan.construction != building.construction);
    let is_form_unused =
        building.reading.form.is_some() && all().all(|it| it.input.expression().is_none());
    if is_construction_unused && building.construction == Some(Construction::named("smallest")) {
        out.warn(Failure::new(
            "the automaton is taken as it is: `nfalab smallest -f FILE` finds its fewest states",
        ))?;
    } else if is_construction_unused || is_form_unused {
        out.warn(Failure::new(
            "the automaton is taken as it is, since forms and all constructions but `dfa` and \
             `minimal` need an expression. To rebuild it, use \
             `nfalab to-expression -f FILE | nfalab build -f -`",
        ))?;
    }
    Ok(())
}

/// Standard input can be read only once.
pub fn check_one_standard_input<'a>(
    paths: impl IntoIterator<Item = &'a Path>,
) -> Result<(), Failure> {
    let uses = paths
        .into_iter()
        .filter(|path| is_standard_input(path))
        .count();
    if uses > 1 {
        return Err(Failure::new(
            "only one of the files can be `-`, standard input",
        ));
    }
    Ok(())
}

fn parse_with(
    source: &str,
    text: &str,
    settings: Settings,
    out: &impl Warn,
) -> Result<Input, Failure> {
    let placed = |diagnostic| Failure::placed(source, text, diagnostic);
    let snapshot = Engine::new(text, settings).snapshot().map_err(placed)?;
    for warning in snapshot.warnings.iter() {
        out.warn(placed(warning.clone()))?;
    }
    Ok(Input::Expression(snapshot))
}

/// A file that is too long is not read, so it may be an automaton or an expression.
fn naming_both_limits(mut error: FileError) -> FileError {
    if error.cause.ends_with(" MiB") {
        error.cause += &format!(
            " for an automaton, and of {} MiB for an expression",
            MAX_TEXT_BYTES >> 20
        );
    }
    error
}
