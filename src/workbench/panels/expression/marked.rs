//! The line with the expression as the constructions get it, and its measures.

use super::styles::role;
use crate::engine::Snapshot;
use crate::expr::Form;
use crate::text::{grouped, width};
use crate::workbench::canvas::Line;
use crate::workbench::model::Model;
use crate::workbench::theme::Role;

pub fn measures(snapshot: &Snapshot) -> String {
    let expr = snapshot.prepared.expr();
    let [size, letters] = [expr.size(), expr.width()].map(|count| grouped(count.into()));
    format!("size {size} · width {letters}")
}

pub fn line(model: &Model, snapshot: &Snapshot, cells: usize) -> Line {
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
