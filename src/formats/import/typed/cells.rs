//! A line of a table, cut into cells.
//!
//! The `csv` crate is not used, since it does not say where a field stands, and would cut the
//! unquoted `{p,q}` that people write.

use std::borrow::Cow;

use super::names::{find_outside, first_word};
use crate::formats::import::latex;
use crate::formats::import::letters::{between, class_length};
use crate::text::without_formula_guard;

/// Four times what a spreadsheet has.
pub const MAX_COLUMNS: usize = 65_536;
const BARS: [char; 5] = ['|', '│', '┃', '║', '‖'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Bar,
    /// Blanks, with a bar after the states.
    BarAndBlanks,
    Ampersand,
    Tab,
    Semicolon,
    Comma,
    Blanks,
    /// Blanks in a table that we printed, where nothing is markup.
    Printed,
}

#[derive(Clone, Debug)]
pub struct Cell<'t> {
    /// Without quotes and markup.
    pub text: Cow<'t, str>,
    pub written: &'t str,
}

impl<'t> Cell<'t> {
    /// For one that is missing at the start of a line.
    pub fn empty(line: &'t str) -> Cell<'t> {
        Cell {
            text: "".into(),
            written: &line[..0],
        }
    }

    /// Keeps a part of the text, which stays a slice of the line if it was one.
    pub fn narrow(&mut self, part: impl FnOnce(&str) -> &str) {
        self.text = match &self.text {
            Cow::Borrowed(text) => part(text).into(),
            Cow::Owned(text) => part(text).to_owned().into(),
        };
    }
}

/// In a heading, brackets and quotes may be letters. In a row they group.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Brackets {
    AreLetters,
    Group,
}

impl Separator {
    /// In the order in which they are tried.
    pub const TYPED: [Separator; 7] = [
        Separator::Bar,
        Separator::BarAndBlanks,
        Separator::Ampersand,
        Separator::Tab,
        Separator::Semicolon,
        Separator::Comma,
        Separator::Blanks,
    ];

    /// Whether an empty cell cannot be seen.
    pub fn is_blanks(self) -> bool {
        matches!(
            self,
            Separator::BarAndBlanks | Separator::Blanks | Separator::Printed
        )
    }

    pub fn occurs_in(self, line: &str) -> bool {
        match self {
            Separator::BarAndBlanks => line.contains(BARS),
            _ => self.is_blanks() || line.contains(|c| self.matches(c)),
        }
    }

    /// At most one cell more than a table may have columns.
    pub fn split(self, line: &str, brackets: Brackets) -> Vec<Cell<'_>> {
        let mut cells = Vec::new();
        let mut rest = line;
        while cells.len() <= MAX_COLUMNS {
            if self.is_blanks() {
                rest = rest.trim_start_matches(|c| self.matches(c));
                if rest.is_empty() {
                    break;
                }
            }
            let mut length = self.cell_length(rest, brackets);
            // The class `\w but c` is one cell of a heading.
            if brackets == Brackets::AreLetters
                && rest.starts_with(['\\', '['])
                && let Some(missing) = rest[length..].strip_prefix(" but ")
            {
                length = rest.len() - missing.len() + self.cell_length(missing, brackets);
            }
            let (written, after) = rest.split_at(length);
            let written = written.trim();
            cells.push(Cell {
                text: self.plain(written),
                written,
            });
            let Some(separator) = after.chars().next() else {
                break;
            };
            rest = &after[separator.len_utf8()..];
        }
        cells
    }

    fn matches(self, c: char) -> bool {
        match self {
            Separator::Bar => BARS.contains(&c),
            Separator::BarAndBlanks => c.is_whitespace() || BARS.contains(&c),
            Separator::Ampersand => c == '&',
            Separator::Tab => c == '\t',
            Separator::Semicolon => c == ';',
            Separator::Comma => c == ',',
            Separator::Blanks | Separator::Printed => c.is_whitespace(),
        }
    }

    fn is_csv(self) -> bool {
        matches!(
            self,
            Separator::Tab | Separator::Semicolon | Separator::Comma
        )
    }

    fn cell_length(self, text: &str, brackets: Brackets) -> usize {
        let indented = text.trim_start_matches(' ');
        let end = if self == Separator::Ampersand {
            latex::find_outside_comments(text, "&")
        } else if self.is_csv() && indented.starts_with('"') {
            let mut is_quoted = false;
            text.find(|c| {
                is_quoted ^= c == '"';
                !is_quoted && self.matches(c)
            })
        } else if brackets == Brackets::AreLetters {
            self.letters_length(text)
        } else if matches!(self, Separator::Blanks | Separator::BarAndBlanks) {
            let (word, _) = first_word(text);
            find_outside(word, |c| !c.is_whitespace() && self.matches(c)).or(Some(word.len()))
        } else {
            find_outside(text, |c| self.matches(c))
        };
        end.unwrap_or(text.len())
    }

    /// A class may hold the separator, and a backslash makes it a letter.
    fn letters_length(self, text: &str) -> Option<usize> {
        let indent = text.len() - text.trim_start_matches(' ').len();
        let class = class_length(&text[indent..]).filter(|&length| {
            let class = &text[indent..indent + length];
            !class.contains(char::is_whitespace) && !class[1..].starts_with(|c| self.matches(c))
        });
        let start = class.map_or(0, |length| indent + length);
        // In a spreadsheet's file, a backslash alone in its cell is the letter.
        let start = if self.is_csv() && text.starts_with('\\') {
            1
        } else {
            start
        };
        let mut previous = ' ';
        let end = text[start..].find(|c: char| {
            let is_escaped = previous == '\\' && !c.is_whitespace();
            previous = if is_escaped { ' ' } else { c };
            self.matches(c) && !is_escaped
        });
        end.map(|end| start + end)
    }

    fn plain(self, written: &str) -> Cow<'_, str> {
        match self {
            Separator::Printed => written.into(),
            Separator::Ampersand => latex::plain(written).into(),
            Separator::Bar => latex::without_markdown(latex::plain_if_marked_up(written)),
            _ if self.is_csv() => without_csv_quotes(written),
            _ => latex::plain_if_marked_up(written),
        }
    }
}

fn without_csv_quotes(written: &str) -> Cow<'_, str> {
    let quoted = between(written, '"', '"');
    let text = without_formula_guard(quoted.unwrap_or(written).trim());
    if quoted.is_some() && text.contains('"') {
        text.replace("\"\"", "\"").into()
    } else {
        text.into()
    }
}
