//! What words are made of, and what a position or a transition reads.

use std::fmt;

use regex_syntax::hir::ClassUnicode;

use super::Class;
use crate::text::Charset;

/// One letter of a word: a character, perhaps with an index as in `a₁₂`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Letter {
    base: char,
    /// The length of the index as written, 0 without one; `a_01` is not `a_1`.
    digits: u8,
    index: u64,
}

impl Letter {
    const MAX_INDEX_DIGITS: usize = 19;

    /// `None` unless `digits` is one to `MAX_INDEX_DIGITS` decimal digits.
    pub fn indexed(base: char, digits: &str) -> Option<Letter> {
        if digits.len() > Self::MAX_INDEX_DIGITS || !digits.bytes().all(|b| b.is_ascii_digit()) {
            return None;
        }
        Some(Letter {
            base,
            digits: digits.len() as u8,
            index: digits.parse().ok()?,
        })
    }

    pub fn base(self) -> char {
        self.base
    }

    /// The digits of the index.
    pub fn index(self) -> Option<String> {
        (self.digits > 0).then(|| format!("{:01$}", self.index, self.digits as usize))
    }

    /// The character, unless the letter has an index.
    pub fn as_char(self) -> Option<char> {
        (self.digits == 0).then_some(self.base)
    }

    /// Plain characters come first, by their codes, and then the letters with an index, in order.
    pub(super) fn number(self) -> u128 {
        if self.digits == 0 {
            return self.base.into();
        }
        u128::from(self.base) << 72 | u128::from(self.digits) << 64 | u128::from(self.index)
    }

    /// For the `number` of a letter.
    pub(super) fn from_number(number: u128) -> Letter {
        let digits = (number >> 64) as u8;
        let (code, index) = if digits == 0 {
            (number, 0)
        } else {
            (number >> 72, number as u64)
        };
        let base = char::from_u32(code as u32).expect("the number is that of a letter");
        Letter {
            base,
            digits,
            index,
        }
    }

    /// The letter for a table or a graph, where it must not pass for ε, a class or a separator.
    pub fn show(self, charset: Charset) -> String {
        let mut text = String::new();
        match self.base {
            ' ' if charset == Charset::Unicode => text.push('␣'),
            c if c == ' ' || c == '␣' || !charset.shows(c) => Charset::escape(c, &mut text),
            c @ ('\\' | ',' | '[' | '∅' | '₀'..='₉') => text.extend(['\\', c]),
            // A table that is read back would take these for ε, for all letters, or for plain ones.
            c @ ('ε'
            | 'ϵ'
            | 'ɛ'
            | 'Ɛ'
            | 'ℇ'
            | 'λ'
            | 'Λ'
            | 'Σ'
            | '∑'
            | '\u{1d400}'..='\u{1d7ff}') => text.extend(['\\', c]),
            c => text.push(c),
        }
        if let Some(index) = self.index() {
            charset.write_index(&index, &mut text);
        }
        text
    }
}

impl From<char> for Letter {
    fn from(base: char) -> Letter {
        Letter {
            base,
            digits: 0,
            index: 0,
        }
    }
}

/// The letter as data, unescaped: `a` or `a_12`.
impl fmt::Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.base)?;
        if let Some(index) = self.index() {
            write!(f, "_{index}")?;
        }
        Ok(())
    }
}

/// What one position stands for: a letter, or any letter of a class.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Label {
    Letter(Letter),
    Class(Class),
}

impl Label {
    pub fn matches(&self, letter: Letter) -> bool {
        match self {
            Label::Letter(own) => *own == letter,
            Label::Class(class) => letter.as_char().is_some_and(|c| class.contains(c)),
        }
    }

    /// The first and the last letter of each run of its letters, in order.
    pub fn ranges(&self) -> Vec<(Letter, Letter)> {
        match self {
            Label::Letter(letter) => vec![(*letter, *letter)],
            Label::Class(class) => class
                .ranges()
                .iter()
                .map(|&(first, last)| (first.into(), last.into()))
                .collect(),
        }
    }

    /// A letter that the label matches, easy to read and type if there is one.
    pub fn example(&self) -> Letter {
        match self {
            Label::Letter(letter) => *letter,
            Label::Class(class) => class.example().into(),
        }
    }

    /// The label for a table or a graph: safe for the terminal.
    pub fn show(&self, charset: Charset) -> String {
        match self {
            Label::Letter(letter) => letter.show(charset),
            Label::Class(class) => class.plain(charset),
        }
    }
}

impl Class {
    /// The label for `set`: none if it is empty, and a letter if it has one member. `text` is how
    /// the user wrote it.
    pub fn label(set: &ClassUnicode, text: Option<String>) -> Option<Label> {
        match set.ranges() {
            [] => None,
            [only] if only.start() == only.end() => Some(only.start().into()),
            _ => Some(Label::Class(Class::new(set, text))),
        }
    }
}

impl From<char> for Label {
    fn from(c: char) -> Label {
        Label::Letter(c.into())
    }
}

/// The label as data, unescaped: `a`, `a_12` or `[a-z]`.
impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Label::Letter(letter) => letter.fmt(f),
            Label::Class(class) => f.write_str(class.text()),
        }
    }
}
