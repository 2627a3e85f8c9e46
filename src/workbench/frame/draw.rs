//! The order in which a frame is drawn.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::symbols::merge::MergeStrategy;
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::{footer, tabs, timeline};
use crate::session::Pane;
use crate::text::width;
use crate::workbench::app::Workbench;
use crate::workbench::canvas::Canvas;
use crate::workbench::layout::{Slot, inside};
use crate::workbench::theme::Role;

/// Fills a blank screen as it was last laid out, and says where the cursor is.
pub fn draw(workbench: &Workbench, cells: &mut Buffer) -> Option<Position> {
    let screen = cells.area;
    cells.set_style(screen, workbench.theme.style(Role::Text));
    let how_to = |command: &str| workbench.key(command);
    let mut canvas = Canvas {
        cells,
        area: screen,
        theme: &workbench.theme,
        charset: workbench.model.charset,
        how_to: &how_to,
        ground: Role::Text,
        is_focused: false,
        is_stale: false,
        cursor: None,
    };
    let cursor = draw_panels(workbench, &mut canvas);
    if let Some(area) = workbench.layout.tabs {
        canvas.move_to(area, false);
        tabs::draw(workbench, &mut canvas);
    }

    canvas.move_to(screen, false);
    let message = footer::message(workbench);
    if message.is_empty() {
        footer::draw_hints(workbench, &mut canvas);
    } else {
        let height = message.len() as u16;
        clear(
            &mut canvas,
            Rect::new(0, screen.height - height, screen.width, height),
        );
        canvas.page(&message, 0);
    }

    let Some(dialog) = &workbench.dialog else {
        return cursor;
    };
    let area = workbench.layout.dialog(dialog.size());
    clear(&mut canvas, area);
    border(&canvas, true).render(area, canvas.cells);
    canvas.area = inside(area);
    canvas.is_focused = true;
    if !canvas.area.is_empty() {
        dialog.draw(&mut canvas);
    }
    canvas.cursor
}

fn draw_panels(workbench: &Workbench, canvas: &mut Canvas) -> Option<Position> {
    let is_replaying = workbench.player.is_replaying;
    let focused = workbench.focused();
    let has_keys = if is_replaying {
        Slot::Timeline
    } else {
        focused
    };
    let mut panels = workbench.layout.panels.clone();
    // Borders are shared, and the one drawn last gives them their colour.
    panels.sort_by_key(|&(slot, _)| slot == has_keys);
    for &(slot, area) in &panels {
        border(canvas, slot == has_keys)
            .merge_borders(MergeStrategy::Fuzzy)
            .render(area, canvas.cells);
    }
    // A replay marks the focus only where a step has moved it.
    let marks_focus = !is_replaying || workbench.model.scene.pane != Pane::default();
    let mut cursor = None;
    for (slot, area) in panels {
        if inside(area).is_empty() {
            continue;
        }
        canvas.move_to(inside(area), slot == focused && marks_focus);
        match workbench.panels.get(slot) {
            Some(panel) => panel.draw(canvas, &workbench.model),
            None => timeline::draw(workbench, canvas),
        }
        if slot == focused {
            cursor = canvas.cursor;
        }
    }
    // In a replay the keys go elsewhere, and the step's cursor is only painted.
    if is_replaying && let Some(cell) = cursor.take() {
        canvas.cells[cell].set_style(canvas.theme.style(Role::Cursor));
    }
    cursor
}

fn border(canvas: &Canvas, is_focused: bool) -> Block<'static> {
    Block::bordered()
        .border_type(BorderType::Rounded)
        .border_style(canvas.theme.style(Role::border(is_focused)))
}

/// Makes an area a blank pop-up, and moves the canvas there.
fn clear(canvas: &mut Canvas, area: Rect) {
    canvas.move_to(area, false);
    canvas.ground = Role::Popup;
    Clear.render(area, canvas.cells);
    canvas
        .cells
        .set_style(area, canvas.theme.style(Role::Popup));
    // Half of a wide character would push the border out of place.
    for y in area.top()..area.bottom() {
        if area.x > 0 && width(canvas.cells[(area.x - 1, y)].symbol()) > 1 {
            canvas.cells[(area.x - 1, y)].set_char(' ');
        }
    }
}
