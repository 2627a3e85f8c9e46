//! A construction step by step: the graph as it stands, and the reason for each step.

use ratatui::layout::{Position, Rect};

use super::graph::{draw_automaton, place_automaton};
use super::viewport::{Highlights, Viewport};
use super::{Motion, Panel};
use crate::text::grouped;
use crate::workbench::canvas::{Canvas, Line, wrap};
use crate::workbench::model::{Model, StepsPage};
use crate::workbench::text_table::TextTable;
use crate::workbench::theme::Role;

/// The automaton that the last operation starts from.
#[derive(Default)]
pub struct SourcePanel {
    viewport: Viewport,
}

#[derive(Default)]
pub struct StepGraphPanel {
    viewport: Viewport,
}

#[derive(Default)]
pub struct StepListPanel {
    table: TextTable,
    /// The step that each row of the table belongs to.
    steps: Vec<usize>,
    top: usize,
}

impl Panel for SourcePanel {
    fn rows(&self, model: &Model, _: usize) -> usize {
        model.compared.picture_height()
    }

    fn columns(&self, model: &Model) -> usize {
        let width = model.compared.picture_width() + 2;
        model.source_pipeline().map_or(0, |_| width.max(16))
    }

    fn place(&mut self, inside: Rect, model: &mut Model) {
        let unlit = Highlights::default();
        place_automaton(&mut self.viewport, inside, &model.compared, unlit);
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        canvas.is_stale = !model.is_text_read() || !model.compared.is_current();
        let unlit = Highlights::default();
        let name = model.scene.work().map_or("Before", |_| "Graph: the second");
        draw_automaton(&self.viewport, canvas, name, &model.compared, unlit);
    }

    fn go(&mut self, _: Motion, _: &mut Model) {}

    fn scroll(&mut self, columns: isize, rows: isize, _: &mut Model) {
        self.viewport.pan(columns, rows);
    }
}

impl Panel for StepGraphPanel {
    /// Room for the finished automaton too, so that the divider seldom moves from step to step.
    fn rows(&self, model: &Model, _: usize) -> usize {
        let finished = model.automaton.picture_height();
        let present = model
            .steps_page()
            .map_or(0, |page| page.picture.diagram.height());
        finished.max(present).next_multiple_of(3)
    }

    fn columns(&self, model: &Model) -> usize {
        let present = model.steps_page().map(|page| page.picture.diagram.width());
        model.automaton.picture_width().max(present.unwrap_or(0))
    }

    fn place(&mut self, inside: Rect, model: &mut Model) {
        if let Some(page) = model.steps_page() {
            self.viewport.place(inside, &page.picture, highlights(page));
        }
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        let title = model.steps_title();
        match model.steps() {
            Some(Ok(Some(page))) => {
                canvas.is_stale = !model.is_text_read();
                self.viewport
                    .draw(canvas, &title, &page.picture, highlights(page));
            }
            Some(Ok(None)) => {
                canvas.title(&model.title(), Line::default());
                let text = format!(
                    "This automaton was read as it is, so it has no steps. {} converts it, \
                     to a DFA or an expression for example, and the work is shown here.",
                    canvas.key("then")
                );
                canvas.remark(&text, Role::Muted);
            }
            Some(Err(failure)) => {
                canvas.title(&title, Line::default());
                canvas.remark(&format!("There are no steps: {failure}."), Role::Warning);
            }
            None => canvas.title(&title, Line::default()),
        }
    }

    fn go(&mut self, motion: Motion, model: &mut Model) {
        step(motion, model);
    }

    fn scroll(&mut self, columns: isize, rows: isize, _: &mut Model) {
        self.viewport.pan(columns, rows);
    }
}

impl Panel for StepListPanel {
    /// What the present step fills, with its reason or beside that with its worksheet.
    fn rows(&self, model: &Model, width: usize) -> usize {
        model.steps_page().map_or(0, |page| {
            let reason = &page.reasons[page.step - page.first];
            let worksheet = page.worksheet.as_ref().map(|sheet| sheet.row_count + 1);
            let lines = wrap(reason, (width / 2).saturating_sub(6), model.charset);
            lines.len().max(worksheet.unwrap_or(0))
        })
    }

    /// The current step stands in the middle, in full. The others have a line each.
    fn place(&mut self, inside: Rect, model: &mut Model) {
        *self = StepListPanel::default();
        let Some(page) = model.steps_page() else {
            return;
        };
        let digits = (page.first + page.reasons.len()).to_string().len();
        let height = usize::from(inside.height);
        self.table = TextTable::new(&[digits + 1], 1);
        for (step, reason) in (page.first..).zip(&page.reasons) {
            let mark = if step == page.step { "▸" } else { " " };
            let mut number =
                Line::of(mark, Role::Accent).and(format!("{:>digits$}", step + 1), Role::Muted);
            if step == page.step {
                let cells = usize::from(inside.width).saturating_sub(digits + 3);
                let lines = wrap(reason, cells, model.charset);
                self.top = self
                    .steps
                    .len()
                    .saturating_sub(height.saturating_sub(lines.len()) / 2);
                for line in lines {
                    self.table.push(
                        vec![std::mem::take(&mut number), Line::of(line, Role::Text)],
                        true,
                    );
                }
            } else {
                let role = if step < page.step {
                    Role::Text
                } else {
                    Role::Muted
                };
                self.table.push(vec![number, Line::of(reason, role)], false);
            }
            self.steps.resize(self.table.height(), step);
        }
        self.top = self.top.min(self.steps.len().saturating_sub(height));
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        let Some(page) = model.steps_page() else {
            canvas.title("Steps", Line::default());
            return;
        };
        let count = format!(
            "{} of {}",
            grouped(page.step as u64 + 1),
            grouped(page.total as u64)
        );
        let mut remark = Line::of(count, Role::Muted);
        if let Some(failure) = &page.failure {
            remark.push(format!(", then {failure}"), Role::Warning);
        }
        canvas.title("Steps", remark);
        canvas.is_stale = !model.is_text_read();
        self.table.draw(canvas, canvas.area, self.top);
        let first_visible = self.steps.get(self.top).copied().unwrap_or(0);
        canvas.scroll_bar(first_visible, canvas.height(), page.total);
    }

    fn go(&mut self, motion: Motion, model: &mut Model) {
        step(motion, model);
    }

    fn click(&mut self, at: Position, model: &mut Model) {
        if let Some(&step) = self.steps.get(self.top + usize::from(at.y)) {
            model.scene.construction_step = Some(step);
        }
    }
}

fn highlights(page: &StepsPage) -> Highlights<'_> {
    Highlights {
        linked: &page.focus,
        ..Highlights::default()
    }
}

fn step(motion: Motion, model: &mut Model) {
    if motion == Motion::End {
        model.scene.construction_step = None;
        return;
    }
    let counted = model.steps_page().map_or(0, |page| page.total);
    // Until the steps are counted, they are taken to go on.
    let total = if counted == 0 || model.steps.is_running() {
        1 << 30
    } else {
        counted
    };
    let current = model
        .scene
        .construction_step
        .unwrap_or(counted.saturating_sub(1));
    model.scene.construction_step =
        motion
            .upright()
            .in_list(Some(current.min(total - 1)), total, 10);
}
