//! Who gets a key, a paste or a click: the dialog, a text field, a command or a panel.

use std::time::Duration;

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Margin, Position};

use super::app::Workbench;
use super::dialogs::Answer;
use super::editor::Editor;
use super::keys::{Key, KeyCode};
use super::layout::Slot;
use super::terminal::Input;
use crate::text::Edit;

/// So many characters at once are a paste that the terminal did not mark as one.
const UNMARKED_PASTE: usize = 32;
/// How long a command in a burst waits for the results of the keys before it.
const CATCH_UP: Duration = Duration::from_millis(200);
const ENTER: Key = Key::plain(KeyCode::Enter);

impl Workbench {
    pub fn take_inputs(&mut self, batch: Vec<Input>) {
        let mut rest = batch.as_slice();
        while let Some(input) = rest.first().filter(|_| !self.is_leaving) {
            let is_first = rest.len() == batch.len();
            let mut taken = 1;
            match input {
                Input::Key(key) => match self.unmarked_paste(rest) {
                    Some(text) => {
                        self.paste(&text);
                        taken = text.chars().count();
                    }
                    None => self.press(*key, is_first),
                },
                Input::Paste(text) => self.paste(text),
                Input::Mouse(event) => self.mouse(*event),
                Input::Hangup => self.is_leaving = true,
                Input::Resize | Input::Wake => {}
            }
            rest = &rest[taken..];
        }
    }

    /// The text field that has the focus, if one has.
    pub fn field(&self) -> Option<&Editor> {
        match self.focused() {
            Slot::Expression => Some(&self.model.editor),
            Slot::Word => Some(&self.model.word.field),
            _ => None,
        }
    }

    /// Works the word's field if that has the focus, and otherwise the expression's.
    pub fn edit(&mut self, change: impl FnOnce(&mut Editor) -> Option<Edit>) {
        if self.focused() == Slot::Word {
            self.model.edit_word(change)
        } else {
            self.model.edit(change)
        }
    }

    fn press(&mut self, key: Key, is_up_to_date: bool) {
        self.message = None;
        let command = self
            .keymap
            .command(key, self.focused(), self.player.is_replaying);
        let quits = command.is_some_and(|command| command.name == "quit") && key.typed().is_none();
        if let Some(dialog) = self.dialog.as_mut().filter(|_| !quits) {
            let answer = dialog.key(key);
            return self.answer(answer);
        }
        let is_reserved = command.is_some_and(|command| {
            command.is_for_replay() || (key.code.as_char().is_some() && key.typed().is_none())
        });
        if !is_reserved && self.field_takes(key) {
            return self.edit(|field| field.key(key));
        }
        if let Some(command) = command {
            self.record();
            if !is_up_to_date {
                self.refresh();
                self.settle(if self.model.is_small() {
                    CATCH_UP
                } else {
                    Duration::ZERO
                });
            }
            (command.run)(self);
        }
    }

    /// An expression of one line leaves Enter, and the arrows that it has no use for, to commands.
    fn field_takes(&self, key: Key) -> bool {
        let Some(field) = self.field().filter(|field| field.handles(key)) else {
            return false;
        };
        let width = self
            .frame
            .area_of(Slot::Expression)
            .map_or(80, |area| area.width.saturating_sub(4));
        match key.code {
            KeyCode::Enter => field.text().contains('\n'),
            KeyCode::Up | KeyCode::Down | KeyCode::PageUp | KeyCode::PageDown => {
                field.rows_needed(width, 2) > 1
            }
            _ => true,
        }
    }

    fn unmarked_paste(&self, inputs: &[Input]) -> Option<String> {
        self.field()
            .filter(|_| self.dialog.is_none() && !self.player.is_replaying)?;
        let typed = inputs.iter().map_while(|input| match input {
            Input::Key(ENTER) if self.focused() == Slot::Expression => Some('\n'),
            Input::Key(key) => key.typed(),
            _ => None,
        });
        let text = String::from_iter(typed);
        let text = text.trim_end_matches('\n');
        (text.len() >= UNMARKED_PASTE || text.contains('\n')).then(|| text.into())
    }

    fn paste(&mut self, text: &str) {
        self.message = None;
        // A line is copied with its end, which a pattern would take for a letter.
        let text = text.trim_end_matches(['\r', '\n']);
        let has_field = self.field().is_some();
        match &mut self.dialog {
            Some(dialog) => dialog.paste(text),
            None if has_field => self.edit(|field| field.paste(text)),
            None => self.tell(format!(
                "Paste into the expression or the word: {} goes there.",
                self.key("next-pane")
            )),
        }
    }

    fn answer(&mut self, answer: Answer<Workbench>) {
        if matches!(answer, Answer::Close(_)) {
            self.dialog = None;
        }
        if let Answer::Stay(Some(deed)) | Answer::Close(Some(deed)) = answer {
            self.record();
            deed(self);
        }
    }

    fn mouse(&mut self, event: MouseEvent) {
        let at = Position::new(event.column, event.row);
        let wheel = |steps: isize| {
            if event.modifiers.contains(KeyModifiers::SHIFT) {
                (2 * steps, 0)
            } else {
                (0, steps)
            }
        };
        match event.kind {
            MouseEventKind::Down(MouseButton::Left) => self.click(at),
            MouseEventKind::Drag(MouseButton::Left) if self.dialog.is_none() => self.drag(at),
            MouseEventKind::ScrollUp => self.wheel(at, wheel(-2)),
            MouseEventKind::ScrollDown => self.wheel(at, wheel(2)),
            MouseEventKind::ScrollLeft => self.wheel(at, (-4, 0)),
            MouseEventKind::ScrollRight => self.wheel(at, (4, 0)),
            _ => {}
        }
    }

    fn click(&mut self, at: Position) {
        (self.message, self.frame.grip) = (None, None);
        if let Some(dialog) = &mut self.dialog {
            let inside = self.frame.dialog.inner(Margin::new(1, 1));
            let answer = match inside.contains(at) {
                true => dialog.click(Position::new(at.x - inside.x, at.y - inside.y)),
                false => dialog.key(Key::plain(KeyCode::Esc)),
            };
            return self.answer(answer);
        }
        self.record();
        if let Some(button) = self.frame.button_at(at) {
            return button(self);
        }
        let Some((slot, inside)) = self.frame.panel_at(at) else {
            return;
        };
        self.model.scene.pane = slot
            .pane(self.model.scene.view)
            .unwrap_or(self.model.scene.pane);
        self.frame.grip = Some((slot, at));
        self.panels
            .get(slot)
            .into_iter()
            .for_each(|panel| panel.click(inside, &mut self.model));
    }

    /// Selects text, or pulls a picture along.
    fn drag(&mut self, to: Position) {
        let Some((slot, from)) = self.frame.grip else {
            return;
        };
        self.frame.grip = Some((slot, to));
        match slot {
            Slot::Expression | Slot::Word => self.edit(|field| {
                field.click(to, true);
                None
            }),
            Slot::Graph | Slot::Stage | Slot::Pair => {
                let by = |from: u16, to: u16| from as isize - to as isize;
                self.scroll(slot, (by(from.x, to.x), by(from.y, to.y)));
            }
            _ => {}
        }
    }

    fn wheel(&mut self, at: Position, by: (isize, isize)) {
        if let Some(dialog) = &mut self.dialog {
            let answer = dialog.key(Key::plain(if by.0 + by.1 < 0 {
                KeyCode::Up
            } else {
                KeyCode::Down
            }));
            return self.answer(answer);
        }
        match self.frame.panel_at(at) {
            Some((Slot::Timeline, _)) => self.seek_by(by.1.signum()),
            Some((slot, _)) => self.scroll(slot, by),
            None => {}
        }
    }

    pub fn scroll(&mut self, slot: Slot, (columns, rows): (isize, isize)) {
        self.panels
            .get(slot)
            .into_iter()
            .for_each(|panel| panel.scroll(columns, rows, &mut self.model));
    }
}
