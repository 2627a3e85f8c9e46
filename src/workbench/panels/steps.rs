//! A construction unfolding: the graph as it stands, and the reason for each step.

use ratatui::layout::Position;

use super::viewport::{Lights, Viewport};
use super::{Motion, Panel};
use crate::automaton::State;
use crate::text::grouped;
use crate::workbench::canvas::{Canvas, Line, wrap};
use crate::workbench::model::Model;
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct Stage {
    viewport: Viewport,
}

#[derive(Default)]
pub struct StepList {
    /// The step that each row of the last frame belongs to.
    shown: Vec<usize>,
}

impl Panel for Stage {
    /// As much as it can get, so that the divider stays put from step to step.
    fn rows(&self, _: &Model, _: usize) -> usize {
        usize::MAX
    }

    fn draw_mut(&mut self, canvas: &mut Canvas, model: &mut Model) {
        let mut extent = Line::default();
        match model.story.page() {
            Some(Ok(page)) => {
                canvas.is_stale = model.error.is_some();
                let mut linked =
                    Vec::from_iter(page.focus.iter().map(|&index| State(index as u32)));
                linked.sort_unstable();
                self.viewport.draw(
                    canvas,
                    &page.picture,
                    &Lights {
                        linked: &linked,
                        ..Lights::default()
                    },
                );
                extent = self.viewport.extent(&page.picture);
            }
            Some(Err(stop)) => canvas.remark(&format!("This automaton is {stop}."), Role::Warning),
            None => {}
        }
        canvas.title(&format!("Building {}", model.scene.construction), extent);
    }

    fn go(&mut self, motion: Motion, model: &mut Model) {
        step(motion, model);
    }

    fn scroll(&mut self, columns: isize, rows: isize, _: &mut Model) {
        self.viewport.pan(columns, rows);
    }
}

impl Panel for StepList {
    fn draw_mut(&mut self, canvas: &mut Canvas, model: &mut Model) {
        let Some(Ok(page)) = model.story.page() else {
            return canvas.title("Steps", Line::default());
        };
        let mut count = Line::of(
            format!(
                "{} of {}",
                grouped(page.step as u64 + 1),
                grouped(page.total as u64)
            ),
            Role::Muted,
        );
        page.stop
            .iter()
            .for_each(|stop| count.push(format!(", then {stop}"), Role::Warning));
        canvas.title("Steps", count);
        canvas.is_stale = model.error.is_some();
        let digits = (page.first + page.reasons.len()).to_string().len();
        let mut rows: Vec<(usize, Line)> = Vec::new();
        for (step, reason) in (page.first..).zip(&page.reasons) {
            let number = |mark, text: &dyn std::fmt::Display| {
                Line::of(mark, Role::Accent).and(format!("{text:>digits$} "), Role::Muted)
            };
            if step != page.step {
                rows.push((
                    step,
                    number(" ", &(step + 1)).and(
                        reason,
                        if step < page.step {
                            Role::Text
                        } else {
                            Role::Muted
                        },
                    ),
                ));
                continue;
            }
            for (row, text) in wrap(
                reason,
                canvas.width().saturating_sub(digits + 3),
                canvas.charset,
            )
            .into_iter()
            .enumerate()
            {
                let line = if row == 0 {
                    number("▸", &(step + 1))
                } else {
                    number(" ", &"")
                };
                rows.push((
                    step,
                    line.and(text, Role::Text)
                        .padded(canvas.width(), canvas.charset)
                        .lit(Some(Role::Selected)),
                ));
            }
        }
        let (start, end) = (
            rows.partition_point(|row| row.0 < page.step),
            rows.partition_point(|row| row.0 <= page.step),
        );
        let top = start
            .saturating_sub(canvas.height().saturating_sub(end - start) / 2)
            .min(rows.len().saturating_sub(canvas.height()));
        self.shown = rows[top..].iter().map(|row| row.0).collect();
        rows[top..]
            .iter()
            .enumerate()
            .for_each(|(y, (_, line))| canvas.write(0, y, line));
        canvas.scroll_bar(
            self.shown.first().copied().unwrap_or(0),
            canvas.height(),
            page.total,
        );
    }

    fn go(&mut self, motion: Motion, model: &mut Model) {
        step(motion, model);
    }

    fn scroll(&mut self, _: isize, rows: isize, model: &mut Model) {
        step(if rows < 0 { Motion::Up } else { Motion::Down }, model);
    }

    fn click(&mut self, at: Position, model: &mut Model) {
        model.scene.construction_step = self
            .shown
            .get(usize::from(at.y))
            .copied()
            .or(model.scene.construction_step);
    }
}

fn step(motion: Motion, model: &mut Model) {
    let motion = match motion {
        Motion::Left => Motion::Up,
        Motion::Right => Motion::Down,
        Motion::End => return model.scene.construction_step = None,
        other => other,
    };
    // Before the steps are counted, they are taken to go on.
    let total = Some(model.story.total())
        .filter(|&total| total > 0 && !model.story.is_working())
        .unwrap_or(1 << 30);
    let current = model
        .scene
        .construction_step
        .unwrap_or(model.story.total().saturating_sub(1))
        .min(total - 1);
    model.scene.construction_step = motion.in_list(Some(current), total, 10);
}
