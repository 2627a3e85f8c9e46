//! The papers' laws, with this expression's numbers in them.

use ratatui::layout::Rect;

use super::motion::Scroll;
use super::{Motion, Panel};
use crate::construct::{LAWS, Verdict};
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::model::Model;
use crate::workbench::text_table::TextTable;
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct LawsPanel {
    scroll: Scroll,
}

impl Panel for LawsPanel {
    fn rows(&self, model: &Model, width: usize) -> usize {
        table(model, width).height()
    }

    fn place(&mut self, inside: Rect, model: &mut Model) {
        self.scroll
            .resize(inside.height, self.rows(model, inside.width.into()));
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        if model.types_automaton() {
            canvas.title("Laws", Line::default());
            canvas.remark(
                "The laws speak of expressions, and the editor holds an automaton.",
                Role::Muted,
            );
            return;
        }
        let remark = match model.laws.current() {
            Some(verdicts) => {
                let holding = verdicts
                    .iter()
                    .filter(|verdict| verdict.holds == Some(true));
                format!("{} of {} confirmed", holding.count(), LAWS.len())
            }
            None => "working…".into(),
        };
        canvas.title("Laws", Line::of(remark, Role::Muted));
        canvas.is_stale = !model.is_text_read() || model.laws.current().is_none();
        table(model, canvas.width()).draw_page(canvas, self.scroll.top);
    }

    fn go(&mut self, motion: Motion, _: &mut Model) {
        self.scroll.go(motion);
    }

    fn scroll(&mut self, _: isize, rows: isize, _: &mut Model) {
        self.scroll.by(rows);
    }
}

fn table(model: &Model, width: usize) -> TextTable {
    let charset = model.charset;
    let mut table = TextTable::new(&[2], 1);
    for (index, law) in LAWS.iter().enumerate() {
        let verdict = model.laws.latest().map(|all| &all[index]);
        let (mark, role) = match verdict.map(|verdict| verdict.holds) {
            Some(Some(true)) => (charset.pick("✓", "+"), Role::Accepted),
            Some(Some(false)) => ("✗", Role::Rejected),
            Some(None) => ("?", Role::Warning),
            None => ("", Role::Muted),
        };
        let numbers = verdict.map_or("", Verdict::remark);
        let mark = Line::of(format!(" {mark}"), role);
        table.push_wrapped(
            mark,
            law.statement,
            Role::Text,
            width.saturating_sub(3),
            charset,
        );
        let form = law.form.map_or("any", |form| form.name());
        let details = Line::of(numbers, Role::Accent)
            .and(format!("  {form} form · {}", law.source), Role::Muted);
        table.push(vec![Line::default(), details], false);
    }
    table
}
