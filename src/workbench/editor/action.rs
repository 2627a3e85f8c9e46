//! What each editing key does. The widget's own keys are those of Emacs, which our commands use.

use tui_textarea::{CursorMove, TextArea};

use crate::workbench::keys::{Key, KeyCode};

#[derive(Clone, Copy)]
pub enum Action {
    Type(char),
    Delete(fn(&mut TextArea<'static>) -> bool),
    DeleteToLineStart,
    Move(Movement),
}

/// The widget moves by characters and words. The ends of a line or of the text may lie beyond its window.
#[derive(Clone, Copy)]
pub enum Movement {
    Near(CursorMove),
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
        let has_rows = is_multi_line && !is_modified;
        Some(match key.code {
            KeyCode::Left if is_modified => Action::Move(Movement::Near(CursorMove::WordBack)),
            KeyCode::Right if is_modified => Action::Move(Movement::Near(CursorMove::WordForward)),
            KeyCode::Left => Action::Move(Movement::Near(CursorMove::Back)),
            KeyCode::Right => Action::Move(Movement::Near(CursorMove::Forward)),
            KeyCode::Home if is_modified => Action::Move(Movement::TextStart),
            KeyCode::End if is_modified => Action::Move(Movement::TextEnd),
            KeyCode::Home => Action::Move(Movement::LineStart),
            KeyCode::End => Action::Move(Movement::LineEnd),
            KeyCode::Up if has_rows => Action::Move(Movement::Rows(-1)),
            KeyCode::Down if has_rows => Action::Move(Movement::Rows(1)),
            KeyCode::PageUp if has_rows => Action::Move(Movement::Pages(-1)),
            KeyCode::PageDown if has_rows => Action::Move(Movement::Pages(1)),
            KeyCode::Enter if has_rows => Action::Type('\n'),
            KeyCode::Backspace if is_modified => Action::Delete(TextArea::delete_word),
            KeyCode::Delete if is_modified => Action::Delete(TextArea::delete_next_word),
            KeyCode::Backspace => Action::Delete(TextArea::delete_char),
            KeyCode::Delete => Action::Delete(TextArea::delete_next_char),
            KeyCode::Char('w') if key.ctrl => Action::Delete(TextArea::delete_word),
            KeyCode::Char('u') if key.ctrl => Action::DeleteToLineStart,
            _ => Action::Type(key.typed()?),
        })
    }
}
