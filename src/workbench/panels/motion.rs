//! Moving through a list, and scrolling it.

use std::ops::Range;

use crate::automaton::State;
use crate::workbench::canvas::{Canvas, scrolled_to};
use crate::workbench::model::{Candidate, Model};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    Home,
    End,
}

impl Motion {
    /// Where it leads in a list of `count`. Without a current item, it leads to an end.
    pub fn in_list(self, current: Option<usize>, count: usize, page: usize) -> Option<usize> {
        let last = count.checked_sub(1)?;
        let index = match (self, current) {
            (Motion::Left | Motion::Right, _) => current?,
            (Motion::End, _) => last,
            (Motion::Home, _) | (_, None) => 0,
            (Motion::Up, Some(at)) => at.saturating_sub(1),
            (Motion::Down, Some(at)) => at + 1,
            (Motion::PageUp, Some(at)) => at.saturating_sub(page.max(1)),
            (Motion::PageDown, Some(at)) => at + page.max(1),
        };
        Some(index.min(last))
    }

    /// The same among states, in the order of their numbers.
    pub fn in_states(self, current: Option<State>, count: usize, page: usize) -> Option<State> {
        let index = self.in_list(current.map(State::index), count, page)?;
        Some(State(index as u32))
    }

    /// The same among those of `candidates` that are defined, from the selected one.
    pub fn select_among(self, mut candidates: Vec<Candidate>, model: &mut Model) {
        candidates.retain(|candidate| candidate.is_defined(&model.inputs));
        let current = model.selected_among(&candidates);
        // Selecting a typed automaton's operation again would drop the chain after it.
        if let Some(index) = self.in_list(current, candidates.len(), 5)
            && Some(index) != current
        {
            model.select(candidates[index]);
        }
    }

    pub fn is_sideways(self) -> bool {
        matches!(self, Motion::Left | Motion::Right)
    }

    /// Left as up, and right as down.
    pub fn upright(self) -> Motion {
        match self {
            Motion::Left => Motion::Up,
            Motion::Right => Motion::Down,
            other => other,
        }
    }
}

/// Which rows of a list are in view.
#[derive(Default)]
pub struct Scroll {
    pub top: usize,
    pub height: usize,
    pub total: usize,
}

impl Scroll {
    /// Says whether the height or the number of rows has changed.
    pub fn resize(&mut self, height: u16, total: usize) -> bool {
        let is_resized = (self.height, self.total) != (height.into(), total);
        (self.height, self.total) = (height.into(), total);
        self.by(0);
        is_resized
    }

    pub fn by(&mut self, rows: isize) {
        let last_top = self.total.saturating_sub(self.height);
        self.top = self.top.saturating_add_signed(rows).min(last_top);
    }

    pub fn go(&mut self, motion: Motion) {
        let page = self.height.saturating_sub(1);
        self.top = motion
            .in_list(Some(self.top), self.total, page)
            .unwrap_or(0);
        self.by(0);
    }

    /// Scrolls as little as brings a row into view.
    pub fn reveal(&mut self, row: usize) {
        self.top = scrolled_to(self.top, row, self.height);
        self.by(0);
    }

    pub fn visible(&self) -> Range<usize> {
        self.top..self.total.min(self.top + self.height)
    }

    pub fn draw_bar(&self, canvas: &mut Canvas) {
        canvas.scroll_bar(self.top, self.height, self.total);
    }

    /// The row on the line `y` of the view.
    pub fn row_at(&self, y: u16) -> Option<usize> {
        self.visible().nth(y.into())
    }
}
