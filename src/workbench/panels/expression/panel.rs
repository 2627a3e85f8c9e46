//! The editor in its panel, with its title and its hints.

use ratatui::layout::{Position, Rect};

use super::below::{self, awaits_answer, shows_positions};
use super::marked::measures;
use super::{styles, work};
use crate::expr::{Form, Syntax};
use crate::session::Pane;
use crate::text::{Span, width};
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::model::Model;
use crate::workbench::panels::{Motion, Panel};
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct ExpressionPanel {
    /// The example that the workbench started with.
    pub example: Option<&'static str>,
    /// The corner of the panel on the screen, since the editor counts in screen cells.
    corner: Position,
    /// The characters in view.
    visible: Span,
}

impl ExpressionPanel {
    pub fn shows_example(&self, model: &Model) -> bool {
        self.example
            .is_some_and(|example| *model.editor.text() == example)
            && model.editor.selection().is_some()
    }
}

impl Panel for ExpressionPanel {
    fn rows(&self, model: &Model, width: usize) -> usize {
        usize::from(model.editor.rows_needed(width.saturating_sub(2) as u16, 60))
            + below::height(model, width)
    }

    /// For the longest of the first lines, and the cursor after it.
    fn columns(&self, model: &Model) -> usize {
        let start = model.editor.text().first(4096);
        start.lines().map(width).max().unwrap_or(0) + 3
    }

    fn place(&mut self, inside: Rect, model: &mut Model) {
        let below = below::height(model, inside.width.into()) as u16;
        self.corner = inside.as_position();
        self.visible = model.editor.place(Rect {
            x: inside.x + 1,
            y: inside.y,
            width: inside.width.saturating_sub(2),
            height: inside.height.saturating_sub(below).max(1),
        });
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        let by_hand = model
            .scene
            .work()
            .map(|work| format!("{} by hand", work.operation));
        let name = if let Some(title) = &by_hand {
            title
        } else if model.types_automaton() {
            model.inputs.description().unwrap_or("Automaton")
        } else {
            "Expression"
        };
        let remark = hidden_error(canvas, model, self.visible).unwrap_or_else(|| settings(model));
        canvas.title(name, remark);
        let mut below = below::lines(canvas, model);
        below.truncate(canvas.height().saturating_sub(1));
        let rows = canvas.height() - below.len();
        let styles = styles::of_text(canvas, model, self.visible);
        canvas.cursor = model.editor.render(canvas.cells, canvas.theme, &styles);
        work::draw_marks(canvas, model, self.corner.y, rows);
        // The hints would cover a table.
        let has_hints = canvas.is_focused && !model.types_automaton();
        if awaits_answer(model) {
            let hint = match model.scene.pane {
                _ if canvas.is_focused => "type your answer".into(),
                Pane::Expression => format!("{}, then type your answer", canvas.key("take-over")),
                _ => "your answer goes here".into(),
            };
            canvas.write(3, 0, &Line::of(hint, Role::Muted));
        } else if has_hints && self.shows_example(model) {
            draw_hint(canvas, model, "an example: type over it");
        } else if has_hints && model.editor.text().is_empty() {
            draw_hint(canvas, model, "type an expression");
        }
        for (y, (line, is_stale)) in (rows..).zip(below) {
            canvas.is_stale = is_stale;
            canvas.write(1, y, &line);
        }
    }

    /// The editor takes its own keys.
    fn go(&mut self, _: Motion, _: &mut Model) {}

    fn scroll(&mut self, _: isize, rows: isize, model: &mut Model) {
        model.editor.scroll(rows.signum());
    }

    fn click(&mut self, at: Position, model: &mut Model) {
        let cell = Position::new(self.corner.x + at.x, self.corner.y + at.y);
        model.edit(|editor| {
            editor.click(cell, false);
            None
        });
    }
}

fn draw_hint(canvas: &mut Canvas, model: &Model, opening: &str) {
    let open = canvas.key("open");
    let hint = format!("{opening} · {open} opens a tour");
    let x = width(&model.editor.text().to_string()) + 4;
    canvas.write(x, 0, &Line::of(hint, Role::Muted));
}

/// How to reach an error that has scrolled out of sight.
fn hidden_error(canvas: &Canvas, model: &Model, visible: Span) -> Option<Line> {
    let span = model.error()?.span;
    if span == Span::default() || (visible.start..=visible.end).contains(&span.start) {
        return None;
    }
    let (line, column) = model.editor.line_and_column(span.start);
    let place = match line {
        1 => format!("column {column}"),
        _ => format!("line {line}"),
    };
    let key = canvas.key("go-to-error");
    Some(Line::of(
        format!("{key} goes to the error in {place}"),
        Role::Error,
    ))
}

fn settings(model: &Model) -> Line {
    let scene = &model.scene;
    if model.types_automaton() {
        return Line::of(if scene.complete { "complete" } else { "" }, Role::Muted);
    }
    let plus = if scene.syntax == Syntax::Textbook {
        "union"
    } else {
        "one or more"
    };
    let mut line = Line::of(scene.syntax.name(), Role::Accent)
        .and(format!(" syntax: + is {plus}"), Role::Muted);
    if scene.form != Form::Typed {
        line.push(format!(" · {} first", scene.form.name()), Role::Muted);
    }
    if scene.complete {
        line.push(" · complete", Role::Muted);
    }
    if let Some(snapshot) = model.snapshot()
        && !shows_positions(model)
        && model.checks.exercise.is_none()
    {
        line.push(format!(" · {}", measures(snapshot)), Role::Muted);
    }
    if let Some(alphabet) = &scene.alphabet {
        let letters: String = alphabet.chars().take(24).collect();
        line.push(format!(" · Σ = {letters}"), Role::Muted);
    }
    line
}
