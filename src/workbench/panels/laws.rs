//! The papers' laws, with this expression's numbers in them.

use super::{Motion, Panel};
use crate::automaton::Stop;
use crate::construct::{LAWS, Verdict};
use crate::engine::{Query, Version};
use crate::text::Charset;
use crate::workbench::canvas::{Canvas, Line, wrap};
use crate::workbench::model::Model;
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct Laws {
    verdicts: Query<Version, Vec<Result<Verdict, Stop>>>,
    top: usize,
}

impl Panel for Laws {
    fn refresh(&mut self, model: &mut Model, is_shown: bool) -> bool {
        let Some(snapshot) = model.snapshot().filter(|_| is_shown) else {
            self.verdicts.cancel();
            return false;
        };
        self.verdicts
            .request(snapshot.version, &model.workers.back, || {
                let prepared = snapshot.prepared.clone();
                move |budget, _| {
                    LAWS.iter()
                        .map(|law| budget.poll().and_then(|()| law.evaluate(&prepared, budget)))
                        .collect()
                }
            });
        self.verdicts.is_running()
    }

    fn rows(&self, _: &Model, _: usize) -> usize {
        2 * LAWS.len()
    }

    fn draw_mut(&mut self, canvas: &mut Canvas, model: &mut Model) {
        let holding = self.verdicts.current().map(|verdicts| {
            verdicts
                .iter()
                .flatten()
                .filter(|verdict| verdict.holds)
                .count()
        });
        canvas.title(
            "Laws",
            Line::of(
                holding.map_or("working…".into(), |count| {
                    format!("{count} of {} confirmed", LAWS.len())
                }),
                Role::Muted,
            ),
        );
        canvas.is_stale = model.error.is_some() || holding.is_none();
        let lines = self.lines(canvas.width(), canvas.charset);
        self.top = self.top.min(lines.len().saturating_sub(canvas.height()));
        canvas.page(&lines, self.top);
    }

    fn go(&mut self, motion: Motion, _: &mut Model) {
        self.top = motion.in_page(self.top);
    }

    fn scroll(&mut self, _: isize, rows: isize, _: &mut Model) {
        self.top = self.top.saturating_add_signed(rows);
    }
}

impl Laws {
    fn lines(&self, cells: usize, charset: Charset) -> Vec<Line> {
        let mut lines = Vec::new();
        for (index, law) in LAWS.iter().enumerate() {
            let (mark, numbers, role) =
                match self.verdicts.latest().map(|verdicts| &verdicts[index]) {
                    Some(Ok(Verdict {
                        holds: true,
                        numbers,
                    })) => (charset.pick("✓", "+"), numbers.clone(), Role::Accepted),
                    Some(Ok(Verdict { numbers, .. })) => ("✗", numbers.clone(), Role::Rejected),
                    Some(Err(_)) => ("?", "too large to check".into(), Role::Warning),
                    None => (" ", String::new(), Role::Muted),
                };
            for (row, text) in wrap(law.statement, cells.saturating_sub(3), charset)
                .into_iter()
                .enumerate()
            {
                lines.push(
                    Line::of(format!(" {} ", if row == 0 { mark } else { " " }), role)
                        .and(text, Role::Text),
                );
            }
            let form = law.form.map_or("any", |form| form.name());
            lines.push(
                Line::of(format!("   {numbers}"), Role::Accent)
                    .and(format!("  {form} form · {}", law.source), Role::Muted),
            );
        }
        lines
    }
}
