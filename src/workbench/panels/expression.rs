//! The editor, and under it the marked expression or what is wrong.

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::{Motion, Panel, language, reuse, tint, work};
use crate::engine::Snapshot;
use crate::expr::{Form, Lexeme, Syntax};
use crate::question::Shown;
use crate::session::{Pane, View};
use crate::text::{Cure, Span, grouped, width};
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
        self.example
            .is_some_and(|example| *model.editor.text() == example)
            && model.editor.selection().is_some()
    }
}

impl Panel for ExpressionPanel {
    fn rows(&self, model: &Model, width: usize) -> usize {
        usize::from(model.editor.rows_needed(width.saturating_sub(2) as u16, 60))
            + height_below(model, width)
    }

    /// For the longest of the first lines, and the cursor after it.
    fn columns(&self, model: &Model) -> usize {
        let start = model.editor.text().first(4096);
        start.lines().map(width).max().unwrap_or(0) + 3
    }

    fn place(&mut self, inside: Rect, model: &mut Model) {
        let below = height_below(model, inside.width.into()) as u16;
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
        let mut below = lines_below(
            model,
            canvas.width(),
            offer(canvas, model),
            &canvas.key("rewrite"),
        );
        let verdict = work::verdict(model, canvas.width(), &canvas.key("fix"));
        below.extend(verdict.into_iter().map(|line| (line, false)));
        below.truncate(canvas.height().saturating_sub(1));
        let rows = canvas.height() - below.len();
        let styles = styles(canvas, model, self.visible);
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

/// At an exercise, an empty editor is no mistake.
fn awaits_answer(model: &Model) -> bool {
    model.checks.exercise.is_some() && model.editor.text().is_empty()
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

/// The number of `lines_below`, without the cost of marking the expression.
fn height_below(model: &Model, width: usize) -> usize {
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

/// The row stays once typing has begun, unless an error takes it, so that the other panes keep still.
fn has_row_for_reuse(model: &Model, error_lines: usize) -> bool {
    let is_taken = model.error().is_some() && error_lines > usize::from(shows_positions(model));
    model.reuse.is_typing && !is_taken
}

/// A pattern with a subscript on each letter is hard to read, so it is left to the views about positions.
fn shows_positions(model: &Model) -> bool {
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

/// The lines under the editor, each with whether it is stale.
fn lines_below(
    model: &Model,
    cells: usize,
    offer: Option<Line>,
    rewrite_key: &str,
) -> Vec<(Line, bool)> {
    let cells = cells.saturating_sub(2);
    let is_stale = !model.is_text_read();
    let mut lines = Vec::new();
    for line in diagnostic_lines(model, cells, offer) {
        lines.push((line, false));
    }
    if model.error().is_none()
        && let Some(snapshot) = model.snapshot()
    {
        if shows_positions(model) {
            lines.push((marked_with_measures(model, snapshot, cells), is_stale));
        }
        lines.extend(extended_line(model, snapshot, rewrite_key).map(|line| (line, is_stale)));
    }
    if has_row_for_reuse(model, lines.len()) {
        lines.push((reuse::line(model).unwrap_or_default(), is_stale));
    }
    for status in status_lines(model, cells) {
        lines.push((status, is_stale));
    }
    lines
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

fn measures(snapshot: &Snapshot) -> String {
    let expr = snapshot.prepared.expr();
    let [size, letters] = [expr.size(), expr.width()].map(|count| grouped(count.into()));
    format!("size {size} · width {letters}")
}

fn marked_with_measures(model: &Model, snapshot: &Snapshot, cells: usize) -> Line {
    let measures = Line::of(measures(snapshot), Role::Muted);
    let room = cells.saturating_sub(measures.width(model.charset) + 2);
    if room < 12 {
        return marked(model, snapshot, cells);
    }
    marked(model, snapshot, room)
        .padded(room + 2, model.charset)
        .then(measures)
}

/// The marked expression: its form, with each letter's position. Of a long one, the part that has the
/// first highlighted letter, or else the cursor.
fn marked(model: &Model, snapshot: &Snapshot, cells: usize) -> Line {
    let links = &model.links;
    let highlighted = links.positions.iter().find(|&&position| position > 0);
    let wanted = *highlighted.unwrap_or(&links.near_cursor);
    let wanted = wanted.min(snapshot.prepared.expr().width());
    // Binary search for the fewest letters to skip so that the line reaches the wanted one.
    let mut least = wanted.saturating_sub(cells as u32 / 2);
    let mut most = wanted.saturating_sub(1);
    while least < most {
        let middle = least.midpoint(most);
        let (_, reached) = marked_from(model, snapshot, middle, cells);
        if reached >= wanted {
            most = middle;
        } else {
            least = middle + 1;
        }
    }
    marked_from(model, snapshot, most, cells).0
}

/// The marked expression without its first `skipped` letters, and the last position that fits.
fn marked_from(model: &Model, snapshot: &Snapshot, skipped: u32, cells: usize) -> (Line, u32) {
    let notation = model.notation();
    let mut line = Line::default();
    if skipped > 0 {
        line.push("…", Role::Muted);
    } else if snapshot.prepared.form() != Form::Typed {
        line.push("⇒ ", Role::Muted);
    }
    let mut filled = line.width(notation.charset);
    let mut reached = 0;
    let mut pieces = notation
        .pieces(snapshot.prepared.expr(), skipped)
        .peekable();
    while let Some(piece) = pieces.next() {
        let mut mark = String::new();
        let mut highlight = None;
        if let Some(position) = piece.position {
            // In ASCII a blank keeps a subscript from running into the next letter.
            mark = notation.mark(&piece.text, position) + notation.charset.pick("", " ");
            if model.links.positions.binary_search(&position).is_ok() {
                highlight = Some(Role::Linked);
            }
        }
        filled += width(&piece.text) + width(&mark);
        let ellipsis = match pieces.peek() {
            Some(_) => notation.charset.pick(1, 3),
            None => 0,
        };
        if filled + ellipsis > cells {
            return (line.and("…", Role::Muted), reached);
        }
        reached = piece.position.unwrap_or(reached);
        line.push_lit(piece.text, role(piece.lexeme), highlight);
        line.push_lit(mark, Role::Index, highlight);
    }
    (line, u32::MAX)
}

/// The styles of the visible text. Later ones are laid over earlier ones.
fn styles(canvas: &Canvas, model: &Model, visible: Span) -> Vec<(Span, Style)> {
    let mut styles = Vec::new();
    let mut add = |span, role| styles.push((span, canvas.theme.style(role)));
    let lexemes = if model.types_automaton() {
        Vec::new()
    } else {
        model.inputs.engine().source().lexemes(visible)
    };
    for &(span, lexeme) in &lexemes {
        add(span, role(lexeme));
    }
    if canvas.is_focused
        && let Some([open, close]) = matching_parentheses(&lexemes, model.editor.cursor())
    {
        add(open, Role::MatchingParenthesis);
        add(close, Role::MatchingParenthesis);
    }
    match model.error() {
        Some(_) if model.editor.text().is_empty() => {}
        Some(error) => add(error.span, Role::ErrorSpan),
        None => {
            for (span, role) in tint::of_nodes(model, &lexemes) {
                add(span, role);
            }
            let is_visible = |span: &Span| span.end > visible.start && span.start < visible.end;
            for span in lit_letters(model, visible).filter(is_visible).take(4096) {
                add(span, Role::Linked);
            }
            for warning in model.inputs.warnings() {
                add(warning.span, Role::Warning);
            }
        }
    }
    styles
}

/// In the Language view, the letters that an answer blames. Elsewhere, those that are linked to a state.
fn lit_letters(model: &Model, visible: Span) -> Box<dyn Iterator<Item = Span> + '_> {
    let mut answers = model.answers.current(Shown::InLanguageView);
    match answers.find(|answer| !answer.blamed.is_empty()) {
        Some(answer) => Box::new(answer.blamed.iter().copied()),
        None => Box::new(model.links.spans(visible).into_iter()),
    }
}

/// The pair at the cursor or just before it, or else the innermost pair around it.
fn matching_parentheses(lexemes: &[(Span, Lexeme)], cursor: usize) -> Option<[Span; 2]> {
    let mut unclosed = Vec::new();
    let mut pairs = Vec::new();
    for &(span, lexeme) in lexemes {
        if lexeme == Lexeme::Open {
            unclosed.push(span);
        } else if lexeme == Lexeme::Close
            && let Some(open) = unclosed.pop()
        {
            pairs.push([open, span]);
        }
    }
    for offset in [cursor, cursor.saturating_sub(1)] {
        for &[open, close] in &pairs {
            if open.contains(offset) || close.contains(offset) {
                return Some([open, close]);
            }
        }
    }
    pairs
        .into_iter()
        .find(|[open, close]| (open.end..=close.start).contains(&cursor))
}

fn role(lexeme: Lexeme) -> Role {
    match lexeme {
        Lexeme::Letter => Role::Letter,
        Lexeme::Constant => Role::Constant,
        Lexeme::Operator => Role::Operator,
        Lexeme::Open | Lexeme::Close => Role::Parenthesis,
    }
}
