//! What each editing key does. Every other key is left for commands.

use tui_textarea::CursorMove::{self, WordBack, WordForward};

use crate::workbench::keys::{Key, KeyCode};

#[derive(Clone, Copy)]
pub enum Action {
    Type(char),
    Move(Movement),
    /// The selection, or else the text that the movement passes over.
    Delete(Movement),
}

#[derive(Clone, Copy)]
pub enum Movement {
    /// By one character.
    Back,
    Forward,
    Word(CursorMove),
    LineStart,
    LineEnd,
    TextStart,
    TextEnd,
    /// Down by rows of the screen, or up if negative.
    Rows(isize),
    Pages(isize),
}

impl Action {
    pub fn of(key: Key, is_multi_line: bool) -> Option<Action> {
        let is_modified = key.ctrl || key.alt;
        let [back, forward, home, end] = if is_modified {
            [
                Movement::Word(WordBack),
                Movement::Word(WordForward),
                Movement::TextStart,
                Movement::TextEnd,
            ]
        } else {
            [
                Movement::Back,
                Movement::Forward,
                Movement::LineStart,
                Movement::LineEnd,
            ]
        };
        let has_rows = is_multi_line && !is_modified;
        Some(match key.code {
            KeyCode::Left => Action::Move(back),
            KeyCode::Right => Action::Move(forward),
            KeyCode::Home => Action::Move(home),
            KeyCode::End => Action::Move(end),
            KeyCode::Up if has_rows => Action::Move(Movement::Rows(-1)),
            KeyCode::Down if has_rows => Action::Move(Movement::Rows(1)),
            KeyCode::PageUp if has_rows => Action::Move(Movement::Pages(-1)),
            KeyCode::PageDown if has_rows => Action::Move(Movement::Pages(1)),
            KeyCode::Enter if has_rows => Action::Type('\n'),
            KeyCode::Backspace => Action::Delete(back),
            KeyCode::Delete => Action::Delete(forward),
            KeyCode::Char('w') if key.ctrl => Action::Delete(back),
            KeyCode::Char('u') if key.ctrl => Action::Delete(Movement::LineStart),
            _ => Action::Type(key.typed()?),
        })
    }
}
