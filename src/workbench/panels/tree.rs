//! The syntax tree with its ZPC structure, and which nodes the last edit recomputed.

use ratatui::layout::Position;

use super::{Motion, Panel};
use crate::engine::{OutlineRow, Version, outline};
use crate::expr::{Form, Notation};
use crate::text::{clip, width};
use crate::workbench::canvas::{Canvas, Line, scrolled_to, wrap};
use crate::workbench::layout::Slot;
use crate::workbench::model::Model;
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct Tree {
    made_for: Option<(Version, Notation)>,
    rows: Vec<OutlineRow>,
    is_cut: bool,
    current: usize,
    top: usize,
}

/// Rows under the tree that explain the current node.
const EXPLANATION: usize = 3;
const DEEPEST_INDENT: usize = 10;

impl Panel for Tree {
    fn refresh(&mut self, model: &mut Model, is_shown: bool) -> bool {
        let Some(snapshot) = model.snapshot().filter(|_| is_shown) else {
            return false;
        };
        if self.made_for.replace((snapshot.version, model.notation())) != self.made_for {
            (self.rows, self.is_cut) = outline(snapshot, model.notation());
            self.current = self.current.min(self.rows.len() - 1);
        }
        if Slot::focused(&model.scene) == Slot::Tree {
            model.links.positions = self.rows[self.current]
                .positions
                .clone()
                .take(10_000)
                .collect();
        }
        false
    }

    fn draw_mut(&mut self, canvas: &mut Canvas, model: &mut Model) {
        let legend =
            Line::of("●", Role::Recomputed).and(" recomputed, the rest reused", Role::Muted);
        canvas.title("Tree", legend);
        canvas.is_stale = model.error.is_some();
        let page = canvas.height().saturating_sub(1 + EXPLANATION).max(1);
        self.top =
            scrolled_to(self.top, self.current, page).min(self.rows.len().saturating_sub(page));
        let guides = self.guides();
        let cells = |row: &OutlineRow, guide: &str| {
            let nullable = if row.nullable { "ε" } else { "" };
            let [link, mark] = [&row.link, &row.mark].map(|head| head.clone().unwrap_or_default());
            [
                format!("{guide}{}", row.symbol),
                nullable.into(),
                row.first.clone(),
                row.last.clone(),
                link,
                mark,
                row.text.clone(),
            ]
        };
        let heading = [
            "node",
            "null",
            "first",
            "last",
            "link to",
            "mark",
            "subexpression",
        ]
        .map(String::from);
        let shown = self.rows.iter().zip(&guides).skip(self.top).take(page);
        let table = Vec::from_iter(
            [heading]
                .into_iter()
                .chain(shown.map(|(row, guide)| cells(row, guide))),
        );
        let widths = column_widths(&table, canvas);
        let roles = [
            Role::Operator,
            Role::Constant,
            Role::Text,
            Role::Text,
            Role::Accent,
            Role::Index,
            Role::Muted,
        ];
        for (y, texts) in table.iter().enumerate() {
            let row = y.checked_sub(1).map(|at| &self.rows[self.top + at]);
            let mut line = Line::of(
                if row.is_some_and(|row| row.is_recomputed) {
                    "●"
                } else {
                    " "
                },
                Role::Recomputed,
            );
            for ((text, cells), role) in texts
                .iter()
                .zip(widths)
                .zip(roles)
                .filter(|((_, cells), _)| *cells > 0)
            {
                let text = clip(&canvas.charset.safe(text), cells, canvas.charset).into_owned();
                line = line.then(
                    Line::of(text, if y == 0 { Role::Heading } else { role })
                        .padded(cells + 1, canvas.charset),
                );
            }
            let light = (canvas.is_focused && y > 0 && self.top + y - 1 == self.current)
                .then_some(Role::Selected);
            canvas.write(
                0,
                y,
                &line.padded(canvas.width(), canvas.charset).lit(light),
            );
        }
        canvas.scroll_bar(self.top, page, self.rows.len());
        let explanation = wrap(
            &self.explanation(model),
            canvas.width().saturating_sub(2),
            canvas.charset,
        );
        (page + 1..)
            .zip(explanation)
            .for_each(|(y, line)| canvas.write(1, y, &Line::of(line, Role::Note)));
    }

    fn go(&mut self, motion: Motion, _: &mut Model) {
        let depth = self.rows.get(self.current).map_or(0, |row| row.depth);
        self.current = match motion {
            Motion::Left => self.rows[..self.current]
                .iter()
                .rposition(|row| row.depth < depth),
            Motion::Right => Motion::Down.in_list(Some(self.current), self.rows.len(), 1),
            _ => motion.in_list(Some(self.current), self.rows.len(), 10),
        }
        .unwrap_or(0);
    }

    fn scroll(&mut self, _: isize, rows: isize, _: &mut Model) {
        self.current = self
            .current
            .saturating_add_signed(rows)
            .min(self.rows.len().saturating_sub(1));
    }

    fn click(&mut self, at: Position, _: &mut Model) {
        self.current = (self.top + usize::from(at.y))
            .saturating_sub(1)
            .min(self.rows.len().saturating_sub(1));
    }
}

impl Tree {
    /// The lines that lead to each row from its parent.
    fn guides(&self) -> Vec<String> {
        let mut goes_on: Vec<bool> = Vec::new();
        let guide = |row: &OutlineRow| {
            goes_on.truncate(row.depth.saturating_sub(1));
            let skipped = goes_on.len().saturating_sub(DEEPEST_INDENT);
            let mut guide = String::from_iter(
                goes_on[skipped..]
                    .iter()
                    .map(|&goes_on| if goes_on { '│' } else { ' ' }),
            );
            if row.depth > 0 {
                guide.push(if row.is_last_operand { '└' } else { '├' });
                goes_on.push(!row.is_last_operand);
            }
            guide
        };
        self.rows.iter().map(guide).collect()
    }

    fn explanation(&self, model: &Model) -> String {
        let Some(row) = self.rows.get(self.current) else {
            return String::new();
        };
        let mut text = match (&row.link, &row.mark) {
            (_, Some(mark)) if model.scene.form == Form::Normalized => format!(
                "{} is marked {mark}, and letters with the same mark are one state of follow.",
                row.symbol
            ),
            (_, Some(mark)) => format!(
                "{} is marked {mark}, the head of the lowest link above it. In the normalized form, the marks are the states of follow.",
                row.symbol
            ),
            (Some(head), None) => format!(
                "A follow link leaves here: after the last letters so far come the first letters of {head}."
            ),
            (None, None) => format!(
                "A word of {} starts at one of {} and ends at one of {}.",
                if row.text.is_empty() {
                    &row.symbol
                } else {
                    &row.text
                },
                row.first,
                row.last
            ),
        };
        if self.is_cut {
            text = format!(
                "Only the first {} nodes are listed. {text}",
                self.rows.len()
            );
        }
        text
    }
}

/// The widths that fit, taken from the widest first. The last column gets only what is left.
fn column_widths(table: &[[String; 7]], canvas: &Canvas) -> [usize; 7] {
    let mut widths: [usize; 7] = std::array::from_fn(|column| {
        table
            .iter()
            .map(|row| width(&canvas.charset.safe(&row[column])))
            .max()
            .unwrap_or(0)
    });
    widths[6] = 0;
    let room = canvas.width().saturating_sub(7);
    while widths.iter().sum::<usize>() > room {
        let Some(widest) = widths[2..].iter_mut().max().filter(|cells| **cells > 4) else {
            break;
        };
        *widest -= 1;
    }
    widths[6] = Some(room.saturating_sub(widths.iter().sum::<usize>() + 1))
        .filter(|&cells| cells >= 13)
        .unwrap_or(0);
    widths
}
