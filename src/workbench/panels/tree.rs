//! The syntax tree with its ZPC structure, and which nodes the last edit recomputed.

use ratatui::layout::{Constraint, Layout, Position, Rect};

use super::motion::Scroll;
use super::{Motion, Panel};
use crate::engine::{OutlineRow, Version, outline};
use crate::expr::{Form, Notation};
use crate::workbench::canvas::{Canvas, Line, wrap};
use crate::workbench::layout::Slot;
use crate::workbench::model::Model;
use crate::workbench::text_table::TextTable;
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct TreePanel {
    made_for: Option<(Version, Notation)>,
    rows: Vec<OutlineRow>,
    /// The lines that lead to each row from its parent.
    guides: Vec<String>,
    is_cut: bool,
    current: usize,
    scroll: Scroll,
}

const HEADINGS: [&str; 7] = [
    " node",
    "null",
    "first",
    "last",
    "link to",
    "mark",
    "subexpression",
];
/// Rows under the tree that explain the current node.
const EXPLANATION: u16 = 3;
const DEEPEST_INDENT: usize = 10;

impl Panel for TreePanel {
    fn place(&mut self, inside: Rect, model: &mut Model) {
        let Some(snapshot) = model.snapshot() else {
            return;
        };
        let key = Some((snapshot.version, model.notation()));
        if self.made_for != key {
            self.made_for = key;
            (self.rows, self.is_cut) = outline(snapshot, model.notation());
            self.guides = guides(&self.rows);
            self.current = self.current.min(self.rows.len() - 1);
        }
        let height = inside.height.saturating_sub(1 + EXPLANATION).max(1);
        self.scroll.resize(height, self.rows.len());
        self.scroll.reveal(self.current);
        if Slot::focused(&model.scene) == Slot::Tree {
            let positions = self.rows[self.current].positions.clone();
            model.links.positions = positions.take(10_000).collect();
        }
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        if model.types_automaton() {
            canvas.title("Tree", Line::default());
            canvas.remark(
                "Only an expression has a tree, and the editor holds an automaton.",
                Role::Muted,
            );
            return;
        }
        let legend =
            Line::of("●", Role::Recomputed).and(" recomputed, the rest reused", Role::Muted);
        canvas.title("Tree", legend);
        canvas.is_stale = !model.is_text_read();

        let mut headings = HEADINGS;
        if self.rows.first().is_some_and(|row| row.meaning.is_some()) {
            // An extended expression has no ZPC structure.
            headings[2..6].fill("");
        }
        let mut rows = vec![(
            headings.map(|heading| Line::of(heading, Role::Heading)),
            false,
        )];
        for index in self.scroll.visible() {
            rows.push((
                self.cells(index),
                canvas.is_focused && index == self.current,
            ));
        }
        let mut widths = [0; 6];
        for (cells, _) in &rows {
            for (width, cell) in widths.iter_mut().zip(cells) {
                *width = cell.width(canvas.charset).max(*width);
            }
        }
        let room = canvas.width().saturating_sub(widths.len());
        shrink(&mut widths, room);
        let has_room_for_last = widths.iter().sum::<usize>() + HEADINGS[6].len() < room;
        let mut table = TextTable::new(&widths, 1);
        for (mut cells, is_selected) in rows {
            if !has_room_for_last {
                cells[6] = Line::default();
            }
            table.push(cells.into(), is_selected);
        }
        let [area, _] = Layout::vertical([
            Constraint::Length(self.scroll.height as u16 + 1),
            Constraint::Fill(1),
        ])
        .areas(canvas.area);
        table.draw(canvas, area, 0);
        canvas.scroll_bar(self.scroll.top, self.scroll.height, self.scroll.total);

        let lines = wrap(
            &self.explanation(model),
            canvas.width().saturating_sub(2),
            canvas.charset,
        );
        for (y, line) in (area.height.into()..).zip(lines) {
            canvas.write(1, y, &Line::of(line, Role::Note));
        }
    }

    /// Left goes to the parent.
    fn go(&mut self, motion: Motion, _: &mut Model) {
        let next = if motion == Motion::Left {
            let depth = self.rows.get(self.current).map_or(0, |row| row.depth);
            self.rows[..self.current]
                .iter()
                .rposition(|row| row.depth < depth)
        } else {
            motion
                .upright()
                .in_list(Some(self.current), self.rows.len(), 10)
        };
        self.current = next.unwrap_or(0);
    }

    fn scroll(&mut self, _: isize, rows: isize, _: &mut Model) {
        let last = self.rows.len().saturating_sub(1);
        self.current = self.current.saturating_add_signed(rows).min(last);
    }

    fn click(&mut self, at: Position, _: &mut Model) {
        self.current = self
            .scroll
            .row_at(at.y.saturating_sub(1))
            .unwrap_or(self.current);
    }
}

impl TreePanel {
    fn cells(&self, index: usize) -> [Line; 7] {
        let row = &self.rows[index];
        let mark = if row.is_recomputed { "●" } else { " " };
        [
            Line::of(mark, Role::Recomputed).and(
                format!("{}{}", self.guides[index], row.symbol),
                Role::Operator,
            ),
            Line::of(if row.nullable { "ε" } else { "" }, Role::Constant),
            Line::of(&row.first, Role::Text),
            Line::of(&row.last, Role::Text),
            Line::of(row.link.as_deref().unwrap_or(""), Role::Accent),
            Line::of(row.mark.as_deref().unwrap_or(""), Role::Index),
            Line::of(&row.text, Role::Muted),
        ]
    }

    fn explanation(&self, model: &Model) -> String {
        let Some(row) = self.rows.get(self.current) else {
            return String::new();
        };
        let symbol = &row.symbol;
        let text = match (&row.link, &row.mark) {
            _ if let Some(meaning) = row.meaning => meaning.into(),
            (_, Some(mark)) if model.scene.form == Form::Normalized => format!(
                "{symbol} is marked {mark}, and letters with the same mark are one state of follow."
            ),
            (_, Some(mark)) => format!(
                "{symbol} is marked {mark}, the head of the lowest link above it. \
                 In the normalized form, the marks are the states of follow."
            ),
            (Some(head), None) => format!(
                "A follow link leaves here: \
                 after the last letters so far come the first letters of {head}."
            ),
            (None, None) => {
                let node = if row.text.is_empty() {
                    symbol
                } else {
                    &row.text
                };
                format!(
                    "A word of {node} starts at one of {} and ends at one of {}.",
                    row.first, row.last
                )
            }
        };
        if self.is_cut {
            format!(
                "Only the first {} nodes are listed. {text}",
                self.rows.len()
            )
        } else {
            text
        }
    }
}

fn guides(rows: &[OutlineRow]) -> Vec<String> {
    let mut guides = Vec::new();
    // For each ancestor, a line if it has operands still to come.
    let mut ancestors: Vec<char> = Vec::new();
    for row in rows {
        ancestors.truncate(row.depth.saturating_sub(1));
        let skipped = ancestors.len().saturating_sub(DEEPEST_INDENT);
        let mut guide = String::from_iter(&ancestors[skipped..]);
        if row.depth > 0 {
            guide.push(if row.is_last_operand { '└' } else { '├' });
            ancestors.push(if row.is_last_operand { ' ' } else { '│' });
        }
        guides.push(guide);
    }
    guides
}

/// Takes cells from the widest of the sets and links until the columns fit.
fn shrink(widths: &mut [usize; 6], room: usize) {
    while widths.iter().sum::<usize>() > room {
        match widths[2..].iter_mut().max() {
            Some(widest) if *widest > 4 => *widest -= 1,
            _ => break,
        }
    }
}
