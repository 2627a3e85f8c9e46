//! A key press, in one spelling however the terminal sent it.

use std::fmt;
use std::str::FromStr;

pub use crossterm::event::KeyCode;
use crossterm::event::{KeyEvent, KeyModifiers};

use crate::text::{Charset, unknown_name};

/// A key with its modifiers. A character carries its own case, so it never has `shift`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    pub code: KeyCode,
    pub ctrl: bool,
    pub alt: bool,
    pub shift: bool,
}

/// The first name of a key is the one displayed.
const NAMES: [(&str, KeyCode); 20] = [
    ("Space", KeyCode::Char(' ')),
    ("Enter", KeyCode::Enter),
    ("Tab", KeyCode::Tab),
    ("Esc", KeyCode::Esc),
    ("Backspace", KeyCode::Backspace),
    ("Delete", KeyCode::Delete),
    ("Insert", KeyCode::Insert),
    ("Left", KeyCode::Left),
    ("Right", KeyCode::Right),
    ("Up", KeyCode::Up),
    ("Down", KeyCode::Down),
    ("Home", KeyCode::Home),
    ("End", KeyCode::End),
    ("PageUp", KeyCode::PageUp),
    ("PageDown", KeyCode::PageDown),
    ("Return", KeyCode::Enter),
    ("Escape", KeyCode::Esc),
    ("Del", KeyCode::Delete),
    ("PgUp", KeyCode::PageUp),
    ("PgDn", KeyCode::PageDown),
];

impl Key {
    pub const fn plain(code: KeyCode) -> Key {
        Key {
            code,
            ctrl: false,
            alt: false,
            shift: false,
        }
    }

    pub const fn char(c: char) -> Key {
        Key::plain(KeyCode::Char(c))
    }

    /// `letter` is in lower case.
    pub const fn ctrl(letter: char) -> Key {
        Key {
            ctrl: true,
            ..Key::char(letter)
        }
    }

    /// `letter` is in lower case.
    pub const fn alt(letter: char) -> Key {
        Key {
            alt: true,
            ..Key::char(letter)
        }
    }

    pub const fn shift(code: KeyCode) -> Key {
        Key {
            shift: true,
            ..Key::plain(code)
        }
    }

    /// `None` for a release.
    pub fn from_event(event: KeyEvent) -> Option<Key> {
        let held = |modifier| event.modifiers.contains(modifier);
        let key = Key {
            code: event.code,
            ctrl: held(KeyModifiers::CONTROL),
            alt: held(KeyModifiers::ALT),
            shift: held(KeyModifiers::SHIFT),
        };
        (!event.is_release()).then(|| key.normalised())
    }

    /// The character that this key types in a text field.
    pub fn typed(self) -> Option<char> {
        self.code
            .as_char()
            .filter(|c| !self.ctrl && !self.alt && !c.is_control())
    }

    /// Its name in a hint, where room is short.
    pub fn brief(self, charset: Charset) -> String {
        if self != Key::plain(self.code) || charset == Charset::Ascii {
            return self.to_string();
        }
        match self.code {
            KeyCode::Left => "←".into(),
            KeyCode::Right => "→".into(),
            KeyCode::Up => "↑".into(),
            KeyCode::Down => "↓".into(),
            _ => self.to_string(),
        }
    }

    fn normalised(self) -> Key {
        match self.code {
            KeyCode::BackTab => Key::shift(KeyCode::Tab),
            KeyCode::Tab if self.alt => Key::shift(KeyCode::Tab),
            // AltGr, which never types a plain letter.
            KeyCode::Char(c) if self.ctrl && self.alt && !c.is_ascii_alphabetic() => Key::char(c),
            KeyCode::Char(c) if self.ctrl => match c.to_ascii_lowercase() {
                'h' => Key::plain(KeyCode::Backspace),
                'i' => Key::plain(KeyCode::Tab),
                'j' | 'm' => Key::plain(KeyCode::Enter),
                letter => Key::ctrl(letter),
            },
            KeyCode::Char(c) if self.shift => Key {
                alt: self.alt,
                ..Key::char(c.to_ascii_uppercase())
            },
            _ => self,
        }
    }
}

impl FromStr for Key {
    type Err = String;

    fn from_str(text: &str) -> Result<Key, String> {
        let mut key = Key::char(' ');
        let mut rest = text.trim();
        while let Some((modifier, after)) = rest.split_once(['+', '-'])
            && !modifier.is_empty()
        {
            match modifier.to_lowercase().as_str() {
                "ctrl" | "control" => key.ctrl = true,
                "alt" => key.alt = true,
                "shift" => key.shift = true,
                _ => {
                    let known = ["ctrl", "alt", "shift"];
                    return Err(unknown_name("modifier", modifier, &known));
                }
            }
            rest = after;
        }
        key.code = code_named(rest)
            .ok_or_else(|| unknown_name("key", rest, &NAMES.map(|(name, _)| name)))?;
        // `Alt+X` names the key cap, as `Ctrl+X` does.
        if key.alt
            && let KeyCode::Char(c) = &mut key.code
        {
            c.make_ascii_lowercase();
        }
        Ok(key.normalised())
    }
}

impl fmt::Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let capital = self.alt && self.code.as_char().is_some_and(|c| c.is_ascii_uppercase());
        let mut text = String::new();
        if self.ctrl {
            text.push_str("Ctrl+");
        }
        if self.alt {
            text.push_str("Alt+");
        }
        if self.shift || capital {
            text.push_str("Shift+");
        }
        match (NAMES.iter().find(|(_, code)| *code == self.code), self.code) {
            (Some((name, _)), _) => text.push_str(name),
            (_, KeyCode::Char(c)) if self.ctrl || self.alt => text.push(c.to_ascii_uppercase()),
            (_, code) => text.push_str(&code.to_string()),
        }
        out.pad(&text)
    }
}

fn code_named(name: &str) -> Option<KeyCode> {
    for (known, code) in NAMES {
        if known.eq_ignore_ascii_case(name) {
            return Some(code);
        }
    }
    if let Ok(character) = name.parse() {
        return Some(KeyCode::Char(character));
    }
    let number = name.strip_prefix(['F', 'f'])?.parse().ok()?;
    (1..=24).contains(&number).then_some(KeyCode::F(number))
}

#[cfg(test)]
mod tests {
    use crossterm::event::KeyEventKind;

    use super::*;

    #[test]
    fn names_read_back_as_displayed() {
        let names = "Ctrl+S F1 Shift+Tab Space ? + - Alt++ G g F Alt+X Alt+Shift+X Ctrl+Shift+Left PageDown ε";
        for name in names.split(' ') {
            assert_eq!(name.parse::<Key>().unwrap().to_string(), name);
        }
        assert_eq!("ctrl-s".parse(), Ok(Key::ctrl('s')));
        assert_eq!(
            "Crtl+S".parse::<Key>().unwrap_err(),
            "unknown modifier `Crtl`; did you mean `ctrl`?"
        );
        assert!(
            ["", "Ctrl+", "F0", "ab"]
                .iter()
                .all(|name| name.parse::<Key>().is_err())
        );
    }

    #[test]
    fn every_spelling_of_a_terminal_is_accepted() {
        let sent = |code, modifiers| {
            Key::from_event(KeyEvent::new(code, modifiers))
                .unwrap()
                .to_string()
        };
        assert_eq!(sent(KeyCode::Char('h'), KeyModifiers::CONTROL), "Backspace");
        assert_eq!(sent(KeyCode::Char('j'), KeyModifiers::CONTROL), "Enter");
        assert_eq!(
            sent(
                KeyCode::Char('|'),
                KeyModifiers::CONTROL | KeyModifiers::ALT
            ),
            "|"
        );
        assert_eq!(sent(KeyCode::Char('?'), KeyModifiers::SHIFT), "?");
        assert_eq!(sent(KeyCode::Tab, KeyModifiers::ALT), "Shift+Tab");
        assert_eq!(sent(KeyCode::BackTab, KeyModifiers::SHIFT), "Shift+Tab");
        let release =
            KeyEvent::new_with_kind(KeyCode::Enter, KeyModifiers::NONE, KeyEventKind::Release);
        assert_eq!(Key::from_event(release), None);
    }
}
