//! The editor, and under it the marked expression or what is wrong.

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::{Motion, Panel, language};
use crate::engine::Snapshot;
use crate::expr::{Form, Lexeme, Notation, Syntax};
use crate::text::{Span, grouped, width};
use crate::workbench::canvas::{Canvas, Line, wrap};
use crate::workbench::model::Model;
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
        self.example == Some(model.editor.text()) && model.editor.selection().is_some()
    }
}

impl Panel for ExpressionPanel {
    fn rows(&self, model: &Model, width: usize) -> usize {
        usize::from(model.editor.rows_needed(width.saturating_sub(2) as u16, 12))
            + lines_below(model, width).len()
    }

    fn place(&mut self, inside: Rect, model: &mut Model) {
        let below = lines_below(model, inside.width.into()).len() as u16;
        self.corner = inside.as_position();
        self.visible = model.editor.place(Rect {
            x: inside.x + 1,
            y: inside.y,
            width: inside.width.saturating_sub(2),
            height: inside.height.saturating_sub(below).max(1),
        });
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        canvas.title("Expression", settings(model));
        let mut below = lines_below(model, canvas.width());
        below.truncate(canvas.height().saturating_sub(1));
        let rows = canvas.height() - below.len();
        let styles = styles(canvas, model, self.visible);
        canvas.cursor = model.editor.render(canvas.cells, canvas.theme, &styles);
        if self.shows_example(model) || model.editor.text().is_empty() {
            let opening = if self.shows_example(model) {
                "an example: type over it"
            } else {
                "type an expression"
            };
            let hint = format!(
                "{opening} · {} more · {} tour and lessons",
                canvas.key("gallery"),
                canvas.key("open")
            );
            canvas.write(
                width(model.editor.text()) + 4,
                0,
                &Line::of(hint, Role::Muted),
            );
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

fn settings(model: &Model) -> Line {
    let scene = &model.scene;
    let plus = if scene.syntax == Syntax::Textbook {
        "union"
    } else {
        "one or more"
    };
    let mut line = Line::of(scene.syntax.name(), Role::Accent)
        .and(format!(": + is {plus} · "), Role::Muted)
        .and(scene.form.name(), Role::Accent);
    if scene.complete {
        line.push(" · complete", Role::Muted);
    }
    if let Some(alphabet) = &scene.alphabet {
        line.push(
            format!(" · Σ = {}", alphabet.chars().take(24).collect::<String>()),
            Role::Muted,
        );
    }
    line
}

/// Each with whether it is stale.
fn lines_below(model: &Model, cells: usize) -> Vec<(Line, bool)> {
    let cells = cells.saturating_sub(2);
    let mut lines = match (&model.error, model.snapshot()) {
        (Some(error), _) => {
            let role = if model.editor.text().is_empty() {
                Role::Muted
            } else {
                Role::Error
            };
            wrap(&error.message, cells, model.charset)
                .into_iter()
                .take(3)
                .map(|line| (Line::of(line, role), false))
                .collect()
        }
        (None, snapshot) => Vec::from_iter(
            snapshot.map(|snapshot| (marked_with_measures(model, snapshot, cells), false)),
        ),
    };
    lines.extend(language::status(model).map(|line| (line, model.error.is_some())));
    lines
}

fn marked_with_measures(model: &Model, snapshot: &Snapshot, cells: usize) -> Line {
    let expr = snapshot.prepared.expr();
    let [size, letters, recomputed] =
        [expr.size(), expr.width(), snapshot.recomputed].map(|count| grouped(count.into()));
    let measures = Line::of(format!("size {size} · width {letters} · "), Role::Muted)
        .and(format!("recomputed {recomputed}"), Role::Recomputed)
        .and(
            if expr.size() < 1000 {
                format!(" of {size}")
            } else {
                String::new()
            },
            Role::Muted,
        );
    let room = cells.saturating_sub(measures.width(model.charset) + 2);
    if room < 12 {
        return marked(model, snapshot, cells);
    }
    marked(model, snapshot, room)
        .padded(room + 2, model.charset)
        .then(measures)
}

/// The expression in its form, with each letter's position; of a long one, the part in question.
fn marked(model: &Model, snapshot: &Snapshot, cells: usize) -> Line {
    let (notation, links) = (model.notation(), &model.links);
    let wanted = links
        .positions
        .iter()
        .copied()
        .find(|&position| position > 0)
        .unwrap_or(links.near_cursor);
    let from = |skipped| {
        let (mut line, mut reached) = (Line::default(), 0);
        line.push(
            if skipped > 0 {
                "…"
            } else if snapshot.prepared.form() == Form::Typed {
                ""
            } else {
                "⇒ "
            },
            Role::Muted,
        );
        let mut filled = line.width(notation.charset);
        let mut pieces = notation
            .pieces(snapshot.prepared.expr(), skipped)
            .peekable();
        while let Some(piece) = pieces.next() {
            let mark = piece.position.map_or(String::new(), |position| {
                mark(notation, &piece.text, position)
            });
            filled += width(&piece.text) + width(&mark);
            if filled + pieces.peek().map_or(0, |_| notation.charset.pick(1, 3)) > cells {
                return (line.and("…", Role::Muted), reached);
            }
            reached = piece.position.unwrap_or(reached);
            let light = piece
                .position
                .filter(|position| links.positions.binary_search(position).is_ok())
                .map(|_| Role::Linked);
            line.push_lit(piece.text, role(piece.lexeme), light);
            line.push_lit(mark, Role::Index, light);
        }
        (line, u32::MAX)
    };
    let wanted = wanted.min(snapshot.prepared.expr().width());
    // The more is skipped the further the line reaches, so the least that will do is found by halving.
    let (mut least, mut most) = (
        wanted.saturating_sub(cells as u32 / 2),
        wanted.saturating_sub(1),
    );
    while least < most {
        let middle = least.midpoint(most);
        if from(middle).1 >= wanted {
            most = middle
        } else {
            least = middle + 1
        }
    }
    from(most).0
}

/// In ASCII a blank keeps an index from running into the next letter.
fn mark(notation: Notation, letter: &str, position: u32) -> String {
    notation.mark(letter, position) + notation.charset.pick("", " ")
}

fn styles(canvas: &Canvas, model: &Model, visible: Span) -> Vec<(Span, Style)> {
    let lexemes = model.engine.source().lexemes(visible);
    let coloured = lexemes.iter().map(|&(span, lexeme)| (span, role(lexeme)));
    let matching =
        matching_parentheses(&lexemes, model.editor.cursor()).filter(|_| canvas.is_focused);
    let linked = model.links.spans().filter(|span| {
        model.error.is_none() && span.end > visible.start && span.start < visible.end
    });
    let roles = coloured
        .chain(
            matching
                .into_iter()
                .flatten()
                .map(|span| (span, Role::MatchingParenthesis)),
        )
        .chain(linked.take(4096).map(|span| (span, Role::Linked)))
        .chain(
            model
                .error
                .iter()
                .filter(|_| !model.editor.text().is_empty())
                .map(|error| (error.span, Role::ErrorSpan)),
        );
    roles
        .map(|(span, role)| (span, canvas.theme.style(role)))
        .collect()
}

/// The pair at the cursor or just before it, or else the pair around it.
fn matching_parentheses(lexemes: &[(Span, Lexeme)], cursor: usize) -> Option<[Span; 2]> {
    let (mut open, mut pairs) = (Vec::new(), Vec::new());
    for &(span, lexeme) in lexemes {
        match lexeme {
            Lexeme::Open => open.push(span),
            Lexeme::Close => pairs.extend(open.pop().map(|open| [open, span])),
            _ => {}
        }
    }
    let touching = |at| {
        pairs
            .iter()
            .find(|pair| pair.iter().any(|span| span.contains(at)))
    };
    let around = || {
        pairs
            .iter()
            .find(|[open, close]| (open.end..=close.start).contains(&cursor))
    };
    touching(cursor)
        .or_else(|| touching(cursor.checked_sub(1)?))
        .or_else(around)
        .copied()
}

fn role(lexeme: Lexeme) -> Role {
    match lexeme {
        Lexeme::Letter => Role::Letter,
        Lexeme::Constant => Role::Constant,
        Lexeme::Operator => Role::Operator,
        Lexeme::Open | Lexeme::Close => Role::Parenthesis,
    }
}
