//! Which panel is where. Neighbouring panels share a border, so their rectangles overlap by a cell.

mod room;
mod slot;
mod steps;
mod views;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Position, Rect};

pub use room::Wishes;
pub use slot::Slot;
pub use steps::source_width;

use crate::session::Scene;
use room::Room;

/// Where things are on the screen.
#[derive(Default)]
pub struct ScreenLayout {
    pub screen: Rect,
    /// The row of view tabs, if there is room for it.
    pub tabs: Option<Rect>,
    /// With their borders.
    pub panels: Vec<(Slot, Rect)>,
}

impl ScreenLayout {
    pub fn new(screen: Rect, scene: &Scene, wishes: &impl Wishes) -> ScreenLayout {
        let has_tabs = screen.height >= 12;
        let [tabs, rest] = Layout::vertical([Length(has_tabs.into()), Fill(1)]).areas(screen);
        let mut room = Room::new(screen, rest, wishes);
        views::arrange(&mut room, scene);
        ScreenLayout {
            screen,
            tabs: has_tabs.then_some(tabs),
            panels: room.panels,
        }
    }

    /// A panel's area within its border, if it is on the screen.
    pub fn inside_of(&self, slot: Slot) -> Option<Rect> {
        let (_, area) = self.panels.iter().find(|(own, _)| *own == slot)?;
        Some(inside(*area))
    }

    /// The panel that a cell is inside of, and the cell's place in it.
    pub fn panel_at(&self, at: Position) -> Option<(Slot, Position)> {
        for &(slot, area) in &self.panels {
            if let Some(within) = position_in(area, at) {
                return Some((slot, within));
            }
        }
        None
    }

    /// The area of a dialog that would like the given inner size.
    pub fn dialog(&self, (width, height): (usize, usize)) -> Rect {
        let screen = self.screen;
        if height == 1 {
            let top = screen.height.saturating_sub(3);
            return Rect::new(0, top, screen.width, screen.height - top);
        }
        // The top stays put while a list is narrowed.
        let top = if screen.height >= 12 {
            screen.height / 6
        } else {
            0
        };
        let width = (width + 2).min(screen.width.into()) as u16;
        let height = (height + 2).min((screen.height - top - top / 2).into()) as u16;
        Rect::new((screen.width - width) / 2, top, width, height)
    }
}

/// What lies within an area's border.
pub fn inside(area: Rect) -> Rect {
    area.inner(Margin::new(1, 1))
}

/// Where a cell of the screen is within an area's border, if it is.
pub fn position_in(area: Rect, at: Position) -> Option<Position> {
    let inside = inside(area);
    inside
        .contains(at)
        .then(|| Position::new(at.x - inside.x, at.y - inside.y))
}
