//! What the terminal can show, and text made fit for it.

use std::borrow::Cow;
use std::fmt::Write;

use unicode_width::UnicodeWidthChar;

/// The characters that output may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Charset {
    #[default]
    Unicode,
    Ascii,
}

impl Charset {
    pub fn pick<T>(self, unicode: T, ascii: T) -> T {
        match self {
            Charset::Unicode => unicode,
            Charset::Ascii => ascii,
        }
    }

    /// Whether `c` can be written as it is, filling cells of its own.
    #[inline]
    pub fn shows(self, c: char) -> bool {
        if c.is_ascii() || self == Charset::Ascii {
            return matches!(c, ' '..='~');
        }
        let hidden = c.is_control() || c.is_whitespace() || is_unassignable(c);
        !hidden && c.width().is_some_and(|cells| cells > 0)
    }

    /// As [`Charset::shows`] for each character. Runs of plain ASCII are passed over many bytes at a
    /// time, since tables and lists of words can have megabytes.
    pub fn shows_all(self, text: &str) -> bool {
        const RUN: usize = 16;
        let is_plain = |byte: &u8| matches!(byte, b' '..=b'~');
        let is_shown = |at| {
            text.get(at..)
                .and_then(|rest: &str| rest.chars().next())
                .is_none_or(|c| self.shows(c))
        };
        (0..)
            .step_by(RUN)
            .zip(text.as_bytes().chunks(RUN))
            .all(|(start, run)| {
                run.iter().fold(true, |all, byte| all & is_plain(byte))
                    || (start..)
                        .zip(run)
                        .all(|(at, byte)| is_plain(byte) || is_shown(at))
            })
    }

    /// One line of prose or of a user's text, with whatever cannot be shown spelt out.
    pub fn safe(self, text: &str) -> Cow<'_, str> {
        if self.shows_all(text) {
            return Cow::Borrowed(text);
        }
        let mut safe = String::with_capacity(text.len());
        let mut previous = ' ';
        for (at, c) in text.char_indices() {
            if self.shows(c) {
                safe.push(c);
            } else if text[at..].starts_with("· ") {
                // This dot separates two remarks, and `*` would read as an operator.
                safe.push('|');
            } else if let Some(digit) = Self::subscript_digit(c) {
                if Self::subscript_digit(previous).is_none() {
                    safe.push('_');
                }
                safe.push(digit);
            } else if let Some(spelling) = ascii_spelling(c) {
                safe.push_str(spelling);
            } else {
                Self::escape(c, &mut safe);
            }
            previous = c;
        }
        Cow::Owned(safe)
    }

    /// Writes `c` as an escape that both syntaxes read back.
    pub fn escape(c: char, out: &mut String) {
        match c {
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            _ => _ = write!(out, "\\u{{{:x}}}", c as u32),
        }
    }

    /// Writes `digits` as an index: `₁₂` or `_12`.
    pub fn write_index(self, digits: &str, out: &mut String) {
        match self {
            Charset::Ascii => _ = write!(out, "_{digits}"),
            Charset::Unicode => {
                let lowered = |digit| char::from_u32('₀' as u32 + digit);
                out.extend(digits.chars().filter_map(|c| lowered(c.to_digit(10)?)));
            }
        }
    }

    /// The plain digit for a subscript one.
    pub fn subscript_digit(c: char) -> Option<char> {
        char::from_digit((c as u32).checked_sub('₀' as u32)?, 10)
    }
}

/// Private-use characters and non-characters, which bound many classes and have no glyph.
fn is_unassignable(c: char) -> bool {
    matches!(c, '\u{d7fc}'..='\u{f8ff}' | '\u{fffe}' | '\u{ffff}' | '\u{e0000}'..)
}

/// The mathematical and typographic characters of our own messages.
fn ascii_spelling(c: char) -> Option<&'static str> {
    Some(match c {
        'ε' => "\\e",
        '∅' => "\\z",
        'Σ' => "Sigma",
        'δ' => "d",
        'α' => "alpha",
        '∂' => "D",
        '∪' => "U",
        '∩' => "\\cap ",
        '∖' => "\\setminus ",
        '⧢' => "\\shuffle ",
        '¬' => "\\neg ",
        '∈' => "in",
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        '≡' => "==",
        '≅' | '≈' => "~=",
        '→' => "->",
        '←' => "<-",
        '↑' => "^",
        '↓' => "v",
        '⇒' => "=>",
        '…' => "...",
        '·' | '•' | '●' | '★' => "*",
        '▸' | '▶' | '›' => ">",
        '‹' => "<",
        '│' | '├' => "|",
        '└' => "`",
        '█' | '┃' | '━' => "#",
        '◆' => "~",
        '▒' => "=",
        '×' => "x",
        '°' => "^o",
        '²' => "^2",
        '³' => "^3",
        'ₙ' => "_n",
        'µ' => "u",
        '–' | '—' | '−' | '─' => "-",
        '‘' | '’' => "'",
        '“' | '”' => "\"",
        '✓' => "ok",
        '✗' => "x",
        _ => return None,
    })
}

/// The cells that safe text fills.
pub fn width(text: &str) -> usize {
    text.chars().map(char_width).sum()
}

#[inline]
fn char_width(c: char) -> usize {
    if matches!(c, ' '..='~') {
        1
    } else {
        c.width().unwrap_or(0)
    }
}

/// Safe text cut to `cells`, ending in an ellipsis if anything was cut.
pub fn clip(text: &str, cells: usize, charset: Charset) -> Cow<'_, str> {
    // A character never fills more cells than it has bytes.
    if text.len() <= cells || width(text) <= cells {
        return Cow::Borrowed(text);
    }
    let ellipsis = charset.pick("…", &"..."[..cells.min(3)]);
    let Some(mut room) = cells.checked_sub(width(ellipsis)) else {
        return Cow::Borrowed("");
    };
    let mut end = 0;
    for c in text.chars() {
        let Some(rest) = room.checked_sub(char_width(c)) else {
            break;
        };
        room = rest;
        end += c.len_utf8();
    }
    Cow::Owned([&text[..end], ellipsis].concat())
}

/// `1234567` as `1,234,567`.
pub fn grouped(number: u64) -> String {
    let mut digits = number.to_string();
    for at in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(at, ',');
    }
    digits
}

/// `1 state`, `2 states`.
pub fn plural(count: u64, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        grouped(count),
        if count == 1 { "" } else { "s" }
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_is_shown_if_each_character_is_wherever_that_stands() {
        for charset in [Charset::Unicode, Charset::Ascii] {
            for c in ['a', '\x1b', '\x7f', 'ä', '→', '\u{202e}', '𝛴', '\u{e0001}'] {
                for before in 0..36 {
                    let text = format!("{}{c}{}", "x".repeat(before), "y".repeat(35 - before));
                    assert_eq!(charset.shows_all(&text), charset.shows(c), "{text:?}");
                }
            }
        }
    }

    #[test]
    fn control_characters_never_pass() {
        assert_eq!(
            Charset::Unicode.safe("a\x1b[2J\u{202e}\n"),
            "a\\u{1b}[2J\\u{202e}\\n"
        );
        assert_eq!(Charset::Ascii.safe("a₁₂ → ε ä"), "a_12 -> \\e \\u{e4}");
    }

    #[test]
    fn clipping_counts_cells() {
        assert_eq!(clip("語語語", 5, Charset::Unicode), "語語…");
        assert_eq!(clip("abcdef", 5, Charset::Ascii), "ab...");
        assert_eq!(clip("abc", 0, Charset::Unicode), "");
    }

    #[test]
    fn thousands_are_grouped() {
        assert_eq!(
            [0, 999, 1000, 200_010_000].map(grouped),
            ["0", "999", "1,000", "200,010,000"]
        );
    }
}
