//! The test words, each with what is expected of it and whether that holds.

use ratatui::layout::{Position, Rect};

use super::motion::Scroll;
use super::{Motion, Panel};
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::model::Model;
use crate::workbench::text_table::TextTable;
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct TestsPanel {
    current: usize,
    scroll: Scroll,
}

impl TestsPanel {
    /// The index of the current test word, if there are any.
    pub fn current(&self, model: &Model) -> Option<usize> {
        let last = model.scene.tests.len().checked_sub(1)?;
        Some(self.current.min(last))
    }
}

impl Panel for TestsPanel {
    fn rows(&self, model: &Model, _: usize) -> usize {
        model.scene.tests.len()
    }

    fn place(&mut self, inside: Rect, model: &mut Model) {
        self.scroll.resize(inside.height, model.scene.tests.len());
        self.scroll.reveal(self.current);
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        canvas.title("Test words", Line::default());
        let Some(current) = self.current(model) else {
            let hint = format!(
                "{} {} adds a word that should be accepted, and {} one that should be rejected.",
                if canvas.is_focused {
                    "Here"
                } else {
                    "Press Tab until this pane has the focus. Then"
                },
                canvas.key("test-accept"),
                canvas.key("test-reject"),
            );
            canvas.remark(&hint, Role::Muted);
            return;
        };
        canvas.is_stale = model.is_stale();
        let mut table = TextTable::new(&[2, 7], 1);
        for index in self.scroll.visible() {
            let test = &model.scene.tests[index];
            let (mark, remark, role) = match model.checks.verdicts.current().map(|all| &all[index])
            {
                Some(Ok(accepted)) if *accepted == test.accept => {
                    (canvas.charset.pick("✓", "+"), "", Role::Accepted)
                }
                Some(Ok(true)) => ("✗", "but it is accepted", Role::Rejected),
                Some(Ok(false)) => ("✗", "but it is rejected", Role::Rejected),
                Some(Err(error)) => ("?", error.as_str(), Role::Error),
                None => ("", "", Role::Muted),
            };
            let mut word: String = test.word.chars().take(200).collect();
            if word.is_empty() {
                word.push('ε');
            }
            let cells = vec![
                Line::of(format!(" {mark}"), role),
                Line::of(if test.accept { "accept" } else { "reject" }, Role::Muted),
                Line::of(word, Role::Text).and(format!("  {remark}"), role),
            ];
            table.push(cells, canvas.is_focused && index == current);
        }
        table.draw(canvas, canvas.area, 0);
        self.scroll.draw_bar(canvas);
    }

    fn go(&mut self, motion: Motion, model: &mut Model) {
        let next = motion.in_list(self.current(model), model.scene.tests.len(), 8);
        self.current = next.unwrap_or(0);
    }

    fn click(&mut self, at: Position, _: &mut Model) {
        self.current = self.scroll.row_at(at.y).unwrap_or(self.current);
    }
}
