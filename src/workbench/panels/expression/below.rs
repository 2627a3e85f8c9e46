//! The lines under the editor: what is wrong, the marked expression, the last edit, and the verdicts.

use super::{marked, work};
use crate::engine::Snapshot;
use crate::expr::Syntax;
use crate::session::View;
use crate::text::Cure;
use crate::workbench::canvas::{Canvas, Line, wrap};
use crate::workbench::model::Model;
use crate::workbench::panels::{language, reuse};
use crate::workbench::theme::Role;

/// Each with whether it is stale.
pub fn lines(canvas: &Canvas, model: &Model) -> Vec<(Line, bool)> {
    let cells = canvas.width().saturating_sub(2);
    let diagnostics = diagnostic_lines(model, cells, offer(canvas, model));
    let mut results = Vec::new();
    if let Some(snapshot) = model.snapshot().filter(|_| model.error().is_none()) {
        if shows_positions(model) {
            results.push(marked::line(model, snapshot, cells));
        }
        results.extend(extended_line(model, snapshot, &canvas.key("rewrite")));
    }
    if has_row_for_reuse(model, diagnostics.len()) {
        results.push(reuse::line(model).unwrap_or_default());
    }
    results.extend(status_lines(model, cells));
    let verdict = work::verdict(model, canvas.width(), &canvas.key("fix"));

    let mut lines = Vec::from_iter(diagnostics.into_iter().map(|line| (line, false)));
    lines.extend(
        results
            .into_iter()
            .map(|line| (line, !model.is_text_read())),
    );
    lines.extend(verdict.into_iter().map(|line| (line, false)));
    lines
}

/// The number of `lines`, without the cost of marking the expression.
pub fn height(model: &Model, width: usize) -> usize {
    let cells = width.saturating_sub(2);
    let marked = model.snapshot().filter(|_| model.error().is_none());
    let is_extended = marked.is_some_and(|snapshot| snapshot.prepared.expr().is_extended());
    let diagnostics = diagnostic_lines(model, cells, None).len();
    diagnostics
        + usize::from(marked.is_some() && shows_positions(model))
        + usize::from(is_extended)
        + usize::from(has_row_for_reuse(model, diagnostics))
        + status_lines(model, cells).len()
        + work::verdict(model, width, "").len()
}

/// At an exercise, an empty editor is no mistake.
pub fn awaits_answer(model: &Model) -> bool {
    model.checks.exercise.is_some() && model.editor.text().is_empty()
}

/// The key that applies the cure of the error or the first warning.
fn offer(canvas: &Canvas, model: &Model) -> Option<Line> {
    let effect = match model.inputs.first_diagnostic()?.cure.as_ref()? {
        Cure::Edit(_) => " fixes it",
        Cure::SwitchSyntax => " switches",
    };
    Some(Line::of(canvas.key("fix"), Role::Key).and(effect, Role::Muted))
}

/// The error, or else the first warning. The room for an `offer` is kept even without one, so that
/// the number of lines does not depend on the keymap.
fn diagnostic_lines(model: &Model, cells: usize, offer: Option<Line>) -> Vec<Line> {
    const OFFER_CELLS: usize = 17;
    let Some(diagnostic) = model
        .inputs
        .first_diagnostic()
        .filter(|_| !awaits_answer(model))
    else {
        return Vec::new();
    };
    let (text, role) = match model.inputs.warnings().len() {
        0 if model.editor.text().is_empty() => (diagnostic.to_string(), Role::Muted),
        0 => (diagnostic.to_string(), Role::Error),
        1 => (format!("warning: {diagnostic}"), Role::Warning),
        count => (format!("warning 1 of {count}: {diagnostic}"), Role::Warning),
    };
    let text = language::for_workbench(&text);
    let rows = wrap(&text, cells, model.charset);
    let mut lines = Vec::from_iter(
        rows.iter()
            .take(if cells < 60 { 6 } else { 3 })
            .map(|row| Line::of(row, role)),
    );
    if diagnostic.cure.is_some() {
        let fits = |last: &mut Line| last.width(model.charset) + OFFER_CELLS <= cells;
        let last = lines.pop_if(fits).unwrap_or_default();
        let offer = offer.unwrap_or_default();
        let column = cells.saturating_sub(offer.width(model.charset));
        lines.push(last.padded(column, model.charset).then(offer));
    }
    lines
}

/// The row stays once typing has begun, unless an error takes it, so that the other panes keep still.
fn has_row_for_reuse(model: &Model, error_lines: usize) -> bool {
    let is_taken = model.error().is_some() && error_lines > usize::from(shows_positions(model));
    model.reuse.is_typing && !is_taken
}

/// A pattern with a subscript on each letter is hard to read, so it is left to the views about positions.
pub fn shows_positions(model: &Model) -> bool {
    let is_wanted = model.scene.syntax == Syntax::Textbook && model.checks.exercise.is_none();
    is_wanted || matches!(model.scene.view, View::Inspector | View::Tree | View::Steps)
}

/// Beside the graph, the editor is too narrow for one line.
fn status_lines(model: &Model, cells: usize) -> Vec<Line> {
    match language::status(model).filter(|_| model.scene.work().is_none()) {
        Some(status) if model.types_automaton() => {
            status.wrapped(cells.saturating_sub(1), model.charset)
        }
        status => Vec::from_iter(status),
    }
}

/// For an extended expression: what a complement is over, and why most constructions are missing.
fn extended_line(model: &Model, snapshot: &Snapshot, rewrite_key: &str) -> Option<Line> {
    let expr = snapshot.prepared.expr();
    let operator = expr.extensions().first_name()?;
    let mut line = Line::default();
    if let Some(output) = model.automaton.output()
        && let Some(remark) = output
            .labelled
            .provenance
            .complement_remark(model.notation(), 24)
    {
        line.push(remark + " · ", Role::Note);
    }
    let chosen = model.scene.construction;
    let text = match chosen.check_defined(expr) {
        Err(stop) => format!("{chosen} is {stop}: {rewrite_key} rewrites the text"),
        Ok(()) => format!("{rewrite_key} rewrites the text without {operator}"),
    };
    Some(line.and(text, Role::Muted))
}
