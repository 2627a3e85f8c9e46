//! The test words, each with what is expected of it and whether that holds.

use ratatui::layout::Position;

use super::{Motion, Panel};
use crate::session::TestWord;
use crate::workbench::canvas::{Canvas, Line, scrolled_to};
use crate::workbench::model::Model;
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct Tests {
    current: usize,
    top: usize,
}

impl Tests {
    /// The index of the current test word, if there are any.
    pub fn current(&self, model: &Model) -> Option<usize> {
        Some(self.current.min(model.scene.tests.len().checked_sub(1)?))
    }
}

impl Panel for Tests {
    fn rows(&self, model: &Model, _: usize) -> usize {
        model.scene.tests.len()
    }

    fn draw_mut(&mut self, canvas: &mut Canvas, model: &mut Model) {
        canvas.title("Test words", Line::default());
        let Some(current) = self.current(model) else {
            let [accept, reject] =
                ["test-accept", "test-reject"].map(|command| canvas.key(command));
            let place = if canvas.is_focused {
                "Here"
            } else {
                "Tab to here. Then"
            };
            let hint = format!(
                "{place} {accept} adds a word that should be accepted, and {reject} one that should be rejected."
            );
            return canvas.remark(&hint, Role::Muted);
        };
        canvas.is_stale = model.is_stale();
        let line = |(index, test): (usize, &TestWord)| {
            let (mark, remark, role) =
                match model.language.verdicts().map(|verdicts| &verdicts[index]) {
                    Some(Ok(is)) if *is == test.accept => {
                        (canvas.charset.pick("✓", "+"), "", Role::Accepted)
                    }
                    Some(Ok(is)) => (
                        "✗",
                        if *is {
                            "but it is accepted"
                        } else {
                            "but it is rejected"
                        },
                        Role::Rejected,
                    ),
                    Some(Err(error)) => ("?", error.as_str(), Role::Error),
                    None => (" ", "", Role::Muted),
                };
            let word: String = if test.word.is_empty() {
                "ε".into()
            } else {
                test.word.chars().take(200).collect()
            };
            let line = Line::of(format!(" {mark} "), role).and(
                if test.accept { "accept  " } else { "reject  " },
                Role::Muted,
            );
            let line = line
                .and(word, Role::Text)
                .and(format!("  {remark}"), role)
                .padded(canvas.width(), canvas.charset);
            line.lit((canvas.is_focused && index == current).then_some(Role::Selected))
        };
        let lines = Vec::from_iter(model.scene.tests.iter().enumerate().map(line));
        self.top = scrolled_to(self.top, current, canvas.height());
        self.top = self.top.min(lines.len().saturating_sub(canvas.height()));
        canvas.page(&lines, self.top);
    }

    fn go(&mut self, motion: Motion, model: &mut Model) {
        self.current = motion
            .in_list(self.current(model), model.scene.tests.len(), 8)
            .unwrap_or(0);
    }

    fn scroll(&mut self, _: isize, rows: isize, model: &mut Model) {
        self.go(if rows < 0 { Motion::Up } else { Motion::Down }, model);
    }

    fn click(&mut self, at: Position, _: &mut Model) {
        self.current = self.top + usize::from(at.y);
    }
}
