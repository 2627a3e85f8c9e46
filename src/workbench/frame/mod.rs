//! One frame: the borders, the panels within them, and around them tabs, footer and dialog.

mod footer;
mod tabs;
mod timeline;

use std::rc::Rc;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::symbols::merge::MergeStrategy;
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::app::Workbench;
use super::canvas::Canvas;
use super::layout::{Slot, arrange};
use super::theme::Role;
use crate::text::width;

/// Where things are on the screen, for the mouse.
#[derive(Default)]
pub struct Frame {
    screen: Rect,
    tabs: Option<Rect>,
    /// With their borders.
    panels: Vec<(Slot, Rect)>,
    pub dialog: Rect,
    buttons: Vec<(Rect, Button)>,
    /// Where the mouse was last seen with its button held.
    pub grip: Option<(Slot, Position)>,
}

type Button = Rc<dyn Fn(&mut Workbench)>;

const BORDER: Margin = Margin::new(1, 1);

impl Frame {
    pub fn area_of(&self, slot: Slot) -> Option<Rect> {
        self.panels
            .iter()
            .find(|(own, _)| *own == slot)
            .map(|&(_, area)| area)
    }

    /// The panel that a cell is inside of, and the cell's place in it.
    pub fn panel_at(&self, at: Position) -> Option<(Slot, Position)> {
        let mut insides = self
            .panels
            .iter()
            .map(|(slot, area)| (*slot, area.inner(BORDER)));
        insides
            .find(|(_, inside)| inside.contains(at))
            .map(|(slot, inside)| (slot, Position::new(at.x - inside.x, at.y - inside.y)))
    }

    pub fn button_at(&self, at: Position) -> Option<Button> {
        self.buttons
            .iter()
            .find(|(area, _)| area.contains(at))
            .map(|(_, button)| button.clone())
    }
}

impl Workbench {
    pub fn arrange(&mut self) {
        let timeline = self
            .timeline_text(self.frame.screen.width.saturating_sub(2).into())
            .len();
        let rows = |slot, width| {
            self.panels
                .get(slot)
                .map_or(timeline, |panel| panel.rows(&self.model, width))
        };
        (self.frame.tabs, self.frame.panels) = arrange(self.frame.screen, &self.model.scene, rows);
    }

    /// Fills a blank screen, and says where the cursor is.
    pub fn draw(&mut self, cells: &mut Buffer) -> Option<Position> {
        if std::mem::replace(&mut self.frame.screen, cells.area) != cells.area {
            self.refresh();
        }
        self.arrange();
        cells.set_style(cells.area, self.theme.style(Role::Text));
        let focused = if self.player.is_replaying {
            Slot::Timeline
        } else {
            self.focused()
        };
        let mut panels = self.frame.panels.clone();
        // Borders are shared, and the one drawn last gives them their colour.
        panels.sort_by_key(|&(slot, _)| slot == focused);
        for &(slot, area) in &panels {
            let role = if slot == focused {
                Role::BorderFocused
            } else {
                Role::Border
            };
            border(self.theme.style(role))
                .merge_borders(MergeStrategy::Fuzzy)
                .render(area, cells);
        }
        let (theme, keymap, charset) =
            (self.theme.clone(), self.keymap.clone(), self.model.charset);
        let how_to = |command: &str| keymap.how_to(command);
        let area = cells.area;
        let mut canvas = Canvas {
            cells,
            area,
            theme: &theme,
            charset,
            how_to: &how_to,
            ground: Role::Text,
            is_focused: false,
            is_stale: false,
            cursor: None,
        };
        self.frame.buttons.clear();
        let mut cursor = None;
        for (slot, area) in panels
            .into_iter()
            .filter(|(_, area)| !area.inner(BORDER).is_empty())
        {
            canvas.move_to(
                area.inner(BORDER),
                slot == self.focused()
                    && (slot == focused || self.model.scene.pane != Default::default()),
            );
            match self.panels.get(slot) {
                Some(panel) => panel.draw_mut(&mut canvas, &mut self.model),
                None => self.draw_timeline(&mut canvas),
            }
            match canvas.cursor {
                Some(cell) if slot == focused => cursor = Some(cell),
                // In a replay the keys go elsewhere, and the step's cursor is only painted.
                Some(cell) if slot == self.focused() => {
                    _ = canvas.cells[cell].set_style(theme.style(Role::Cursor))
                }
                _ => {}
            }
        }
        if let Some(tabs) = self.frame.tabs {
            canvas.move_to(tabs, false);
            self.draw_tabs(&mut canvas);
        }
        canvas.move_to(area, false);
        self.draw_footer(&mut canvas);
        if self.dialog.is_some() {
            self.draw_dialog(&mut canvas)
        } else {
            cursor
        }
    }

    fn draw_dialog(&mut self, canvas: &mut Canvas) -> Option<Position> {
        let (dialog, screen) = (self.dialog.as_mut()?, self.frame.screen);
        let (width, height) = dialog.size();
        let fit = |wanted: usize, room: u16| (wanted + 2).min(room.into()) as u16;

        // The top stays put while a list is narrowed.
        let top = if screen.height >= 12 {
            screen.height / 6
        } else {
            0
        };
        let (width, height) = (
            fit(width, screen.width),
            fit(height, screen.height - top - top / 2),
        );
        let area = Rect::new((screen.width - width) / 2, top, width, height);
        self.frame.dialog = area;
        canvas.move_to(area.inner(BORDER), true);
        clear(canvas, area, Role::Popup);
        border(canvas.theme.style(Role::BorderFocused)).render(area, canvas.cells);
        if area.inner(BORDER).is_empty() {
            return None;
        }
        dialog.place(canvas.area, canvas.charset);
        dialog.draw(canvas);
        canvas.cursor
    }

    fn add_button(&mut self, area: Rect, action: impl Fn(&mut Workbench) + 'static) {
        self.frame.buttons.push((area, Rc::new(action)));
    }
}

fn border(style: Style) -> Block<'static> {
    Block::bordered()
        .border_type(BorderType::Rounded)
        .border_style(style)
}

fn clear(canvas: &mut Canvas, area: Rect, role: Role) {
    Clear.render(area, canvas.cells);
    canvas.ground = role;
    canvas.cells.set_style(area, canvas.theme.style(role));
    // Half of a wide character would push the border out of place.
    for y in area.top()..area.bottom() {
        let beside = area
            .x
            .checked_sub(1)
            .and_then(|x| canvas.cells.cell_mut((x, y)));
        beside
            .filter(|cell| width(cell.symbol()) > 1)
            .map(|cell| cell.set_char(' '));
    }
}
