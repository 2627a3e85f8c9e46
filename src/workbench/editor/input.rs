//! The plain editing keys. Every other key is left for commands.

use tui_textarea::CursorMove;

use super::Editor;
use crate::text::{Edit, Span};
use crate::workbench::keys::{Key, KeyCode};

#[derive(Clone, Copy)]
enum Action {
    Type(char),
    Move(Motion),
    Delete(Motion),
}

#[derive(Clone, Copy)]
enum Motion {
    Back,
    Forward,
    Word(CursorMove),
    LineStart,
    LineEnd,
    TextStart,
    TextEnd,
    Rows(isize),
}

impl Editor {
    /// Whether `key` is one of this field's editing keys.
    pub fn handles(&self, key: Key) -> bool {
        self.action(key).is_some()
    }

    /// Acts on an editing key, and returns the edit if it changed the text.
    pub fn key(&mut self, key: Key) -> Option<Edit> {
        match self.action(key)? {
            Action::Type(c) => self.change(self.replacing(Span::new(self.cursor, self.cursor), c)),
            Action::Delete(motion) => {
                let to = self.target(motion);
                self.change(self.replacing(Span::new(to.min(self.cursor), to.max(self.cursor)), ""))
            }
            Action::Move(motion) => {
                self.go(motion, key.shift);
                None
            }
        }
    }

    fn action(&self, key: Key) -> Option<Action> {
        let far = key.ctrl || key.alt;
        let back = if far {
            Motion::Word(CursorMove::WordBack)
        } else {
            Motion::Back
        };
        let forward = if far {
            Motion::Word(CursorMove::WordForward)
        } else {
            Motion::Forward
        };
        let by_rows = self.window.wraps() && !far;
        Some(match key.code {
            KeyCode::Left => Action::Move(back),
            KeyCode::Right => Action::Move(forward),
            KeyCode::Home => Action::Move(if far {
                Motion::TextStart
            } else {
                Motion::LineStart
            }),
            KeyCode::End => Action::Move(if far {
                Motion::TextEnd
            } else {
                Motion::LineEnd
            }),
            KeyCode::Up if by_rows => Action::Move(Motion::Rows(-1)),
            KeyCode::Down if by_rows => Action::Move(Motion::Rows(1)),
            KeyCode::PageUp if by_rows => Action::Move(Motion::Rows(-self.window.page())),
            KeyCode::PageDown if by_rows => Action::Move(Motion::Rows(self.window.page())),
            KeyCode::Enter if by_rows => Action::Type('\n'),
            KeyCode::Backspace => Action::Delete(back),
            KeyCode::Delete => Action::Delete(forward),
            KeyCode::Char('w') if key.ctrl => Action::Delete(back),
            KeyCode::Char('u') if key.ctrl => Action::Delete(Motion::LineStart),
            _ => Action::Type(key.typed()?),
        })
    }

    fn go(&mut self, motion: Motion, extend: bool) {
        let to = match (motion, self.selection()) {
            (Motion::Back, Some(selection)) if !extend => selection.start,
            (Motion::Forward, Some(selection)) if !extend => selection.end,
            _ => self.target(motion),
        };
        let goal_column = self
            .goal_column
            .filter(|_| matches!(motion, Motion::Rows(_)));
        self.move_to(to, extend);
        self.goal_column = goal_column;
    }

    fn target(&mut self, motion: Motion) -> usize {
        match motion {
            Motion::Back => self.cursor.saturating_sub(1),
            Motion::Forward => self.buffer.length().min(self.cursor + 1),
            Motion::Word(movement) => self.buffer.after(movement, self.cursor),
            Motion::LineStart => self.buffer.line_around(self.cursor).start,
            Motion::LineEnd => self.buffer.line_around(self.cursor).end,
            Motion::TextStart => 0,
            Motion::TextEnd => self.buffer.length(),
            Motion::Rows(rows) => {
                self.window
                    .rows_away(self.buffer.text(), self.cursor, rows, &mut self.goal_column)
            }
        }
    }
}
