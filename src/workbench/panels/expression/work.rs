//! The verdict on work by hand: a mark beside each row in the editor, and some lines under it.

use crate::text::plural;
use crate::transform::{Hint, Judgement};
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::model::Model;
use crate::workbench::theme::Role;

/// Marks the rows that start in the first `height` rows of the panel. `top` is where those are on the screen.
pub fn draw_marks(canvas: &mut Canvas, model: &Model, top: u16, height: usize) {
    let Some(Ok(judgement)) = model.checks.judgement.latest() else {
        return;
    };
    let mut marked = None;
    for y in 0..height {
        let line = model.editor.line_at(top + y as u16);
        if marked.replace(line) != Some(line)
            && let Some(row) = judgement.rows.iter().find(|row| row.line == line)
        {
            let (mark, role) = match row.is_right {
                true => (canvas.charset.pick("✓", "+"), Role::Accepted),
                false => (canvas.charset.pick("✗", "x"), Role::Rejected),
            };
            canvas.write(0, y, &Line::of(mark, role));
        }
    }
}

/// Empty unless work is being done. The number of lines does not depend on the key.
pub fn verdict(model: &Model, width: usize, hint_key: &str) -> Vec<Line> {
    let (lines, offer) = match model.checks.judgement.latest() {
        None => return Vec::new(),
        Some(Err(error)) => (vec![Line::of(error, Role::Error)], None),
        Some(Ok(judgement)) => remarks(judgement, model.checks.hinted.as_ref()),
    };
    let wrapped = |line: Line| line.wrapped(width.saturating_sub(3), model.charset);
    let offer = offer.map(|what| Line::of(hint_key, Role::Key).and(what, Role::Muted));
    lines.into_iter().flat_map(wrapped).chain(offer).collect()
}

/// With what the key for hints would do next.
fn remarks(
    judgement: &Judgement,
    hinted: Option<&(Hint, bool)>,
) -> (Vec<Line>, Option<&'static str>) {
    let Some(hint) = &judgement.hint else {
        return (
            vec![Line::of("✓ right, and no row is missing", Role::Accepted)],
            None,
        );
    };
    let mut lines = Vec::new();
    let wrong = judgement.wrong_rows().count() as u64;
    if judgement.rows.is_empty() {
        let advice =
            "Type a row for each state, with -> before the initial one and * before a final one.";
        lines.push(Line::of(
            format!("{advice} {}", judgement.naming),
            Role::Muted,
        ));
    } else if wrong > 0 {
        lines.push(Line::of(
            format!("✗ {}", plural(wrong, "wrong row")),
            Role::Rejected,
        ));
    }
    // Which state is the initial one is a part of the work.
    if judgement.lacks_start && !judgement.rows.is_empty() {
        lines.push(Line::of("missing: the initial state", Role::Warning));
    } else if !judgement.lacks_start && !judgement.missing.is_empty() {
        lines.push(Line::of(
            format!("missing: {}", judgement.missing.join("  ")),
            Role::Warning,
        ));
    }
    let (told, offer) = match hinted.filter(|(known, _)| known == hint) {
        None => (None, Some(" gives a hint")),
        Some((_, false)) => (Some(hint.why.clone()), Some(" says what it is")),
        Some((_, true)) => (Some(format!("{} {}", hint.why, hint.what)), None),
    };
    lines.extend(told.map(|text| Line::of(text, Role::Text)));
    (lines, offer)
}
