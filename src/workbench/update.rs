//! What follows each change of the scene: reading it, starting jobs, and laying out the screen.

use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use super::app::Workbench;
use super::frame::timeline;
use super::layout::{ScreenLayout, Slot, Wishes, inside};

/// The widths that graphs are drawn for, with heights that cost nothing to work out.
struct Widths<'a>(&'a Workbench);

impl Wishes for Widths<'_> {
    fn rows(&self, _: Slot, _: usize) -> usize {
        1
    }

    fn columns(&self, slot: Slot) -> usize {
        match slot {
            // A graph is drawn to fit its panel, and asks for more only if it does not.
            Slot::Graph | Slot::StepGraph => 0,
            // These widths are costly, and move no graph's edge.
            Slot::Worksheet | Slot::Table => 0,
            _ => self.0.columns(slot),
        }
    }

    fn is_exercise(&self) -> bool {
        self.0.is_at_exercise()
    }
}

impl Wishes for Workbench {
    fn rows(&self, slot: Slot, width: usize) -> usize {
        // A dialog of one row lies over the timeline's strip, so that it hides no panel.
        let has_bar = self
            .dialog
            .as_ref()
            .is_some_and(|dialog| dialog.size().1 == 1);
        match self.panels.get(slot) {
            Some(panel) => panel.rows(&self.model, width),
            None => timeline::lines(self, width).len().max(has_bar.into()),
        }
    }

    fn columns(&self, slot: Slot) -> usize {
        self.panels
            .get(slot)
            .map_or(0, |panel| panel.columns(&self.model))
    }

    fn is_exercise(&self) -> bool {
        self.is_at_exercise()
    }
}

impl Workbench {
    /// Brings the model up to date, waiting half a frame at most. Says whether results are still
    /// to come.
    pub fn refresh(&mut self) -> bool {
        self.finish_task(Duration::ZERO);
        self.model.read_scene();
        let step = self.session.recorder.step();
        self.model.checks.set_exercise(step.exercise());
        // Whether a panel is visible, and how wide, does not depend on the panels' heights.
        let visible = ScreenLayout::new(self.layout.screen, &self.model.scene, &Widths(self));
        let is_working = self.jobs.update(&mut self.model, &visible);
        if self.model.checks.is_solved()
            && let Err(error) = self.solved.insert(step)
        {
            self.complain(format!("Your progress is not being kept: {error}."));
        }
        is_working
    }

    /// Acts on the task's result, if that comes within `patience`.
    pub fn finish_task(&mut self, patience: Duration) {
        if let Some(callback) = self.jobs.finished_task(patience) {
            callback(self);
        }
    }

    /// Waits at most `patience` for the jobs. Says whether they have finished.
    pub fn settle(&mut self, patience: Duration) -> bool {
        let started = Instant::now();
        while self.refresh() {
            if started.elapsed() >= patience {
                return false;
            }
            // Looking less often during a long wait leaves the cores to the jobs.
            std::thread::sleep(Duration::from_micros(250) + started.elapsed() / 8);
        }
        true
    }

    /// Gives everything its place on a screen. After this, drawing has only to read.
    pub fn lay_out(&mut self, screen: Rect) {
        if screen != self.layout.screen {
            self.layout.screen = screen;
            self.refresh();
        }
        self.layout = ScreenLayout::new(screen, &self.model.scene, self);
        // The editor comes last, since it lights the letters that the others link to.
        for &(slot, area) in self.layout.panels.iter().rev() {
            if let Some(panel) = self.panels.get_mut(slot)
                && !inside(area).is_empty()
            {
                panel.place(inside(area), &mut self.model);
            }
        }
        if let Some(strip) = self.layout.inside_of(Slot::Timeline) {
            let last_top = self
                .rows(Slot::Timeline, strip.width.into())
                .saturating_sub(strip.height.into());
            self.player.note_top = self.player.note_top.min(last_top);
        }
        if let Some(dialog) = &mut self.dialog {
            dialog.place(
                inside(self.layout.dialog(dialog.size())),
                self.model.charset,
            );
        }
    }
}
