//! Who gets a click, a drag or a turn of the wheel.

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::app::Workbench;
use super::commands;
use super::frame::{footer, tabs, timeline};
use super::keys::{Key, KeyCode};
use super::layout::{Slot, position_in};

impl Workbench {
    pub fn mouse(&mut self, event: MouseEvent) {
        let at = Position::new(event.column, event.row);
        let is_sideways = event.modifiers.contains(KeyModifiers::SHIFT);
        match event.kind {
            MouseEventKind::Down(MouseButton::Left) => self.click(at),
            MouseEventKind::Drag(MouseButton::Left) if self.dialog.is_none() => self.drag(at),
            MouseEventKind::ScrollUp if !is_sideways => self.wheel(at, 0, -2),
            MouseEventKind::ScrollDown if !is_sideways => self.wheel(at, 0, 2),
            MouseEventKind::ScrollLeft | MouseEventKind::ScrollUp => self.wheel(at, -4, 0),
            MouseEventKind::ScrollRight | MouseEventKind::ScrollDown => self.wheel(at, 4, 0),
            _ => {}
        }
    }

    fn click(&mut self, at: Position) {
        // A message hides the hints, so this is asked before the message goes.
        let hinted = footer::command_at(self, at);
        self.message = None;
        self.dragged = None;
        if let Some(dialog) = &mut self.dialog {
            let response = match position_in(self.layout.dialog(dialog.size()), at) {
                Some(within) => dialog.click(within),
                None => dialog.key(Key::plain(KeyCode::Esc)),
            };
            self.take_response(response);
            return;
        }
        self.record();
        if let Some(name) = hinted {
            (commands::named(name).run)(self);
        } else if let Some(view) = tabs::view_at(self, at) {
            self.show_view(view);
        } else if let Some(step) = timeline::step_at(self, at) {
            self.seek(step);
        } else if let Some((slot, within)) = self.layout.panel_at(at) {
            if let Some(pane) = slot.pane(self.model.scene.view) {
                self.model.scene.pane = pane;
            }
            self.dragged = Some((slot, at));
            if let Some(panel) = self.panels.get_mut(slot) {
                panel.click(within, &mut self.model);
            }
        }
    }

    /// Selects text, or pulls a picture along.
    fn drag(&mut self, to: Position) {
        let Some((slot, from)) = self.dragged else {
            return;
        };
        self.dragged = Some((slot, to));
        match slot {
            Slot::Expression | Slot::Word => self.edit(|field| {
                field.click(to, true);
                None
            }),
            Slot::Graph | Slot::Source | Slot::StepGraph | Slot::Pair => {
                self.scroll(
                    slot,
                    from.x as isize - to.x as isize,
                    from.y as isize - to.y as isize,
                );
            }
            _ => {}
        }
    }

    fn wheel(&mut self, at: Position, columns: isize, rows: isize) {
        if self.dialog.is_some() {
            let code = if columns + rows < 0 {
                KeyCode::Up
            } else {
                KeyCode::Down
            };
            return self.key_to_dialog(Key::plain(code));
        }
        match self.layout.panel_at(at) {
            Some((Slot::Timeline, _)) => self.seek_by(rows.signum()),
            Some((slot, _)) => self.scroll(slot, columns, rows),
            None => {}
        }
    }
}
