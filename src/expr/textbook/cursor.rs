//! Reads characters, and remembers how far it has looked.

use crate::expr::token::Offset;
use crate::expr::unicode::{self, is_blank};
use crate::expr::vocabulary::Vocabulary;

pub struct Cursor<'a> {
    pub text: &'a str,
    pub vocabulary: &'a Vocabulary,
    /// May be set back, to read again.
    pub at: Offset,
    /// How many characters were looked at. Finding the end of the text counts as one.
    pub examined: usize,
}

/// No word that means something is longer.
const LONGEST_WORD: usize = 24;

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, vocabulary: &'a Vocabulary) -> Cursor<'a> {
        Cursor {
            text,
            vocabulary,
            at: Offset::default(),
            examined: 0,
        }
    }

    /// The next character as it is written.
    #[inline]
    pub fn peek_raw(&mut self) -> Option<char> {
        self.examined = self.examined.max(self.at.chars + 1);
        self.text[self.at.bytes..].chars().next()
    }

    /// The next character as it is meant. One that looks like an operator is that operator, unless
    /// the alphabet names it.
    #[inline]
    pub fn peek(&mut self) -> Option<char> {
        let c = self.peek_raw()?;
        if c.is_ascii() {
            return Some(c);
        }
        let c = unicode::plain(c);
        match unicode::look_alike(c) {
            Some(operator) if !self.vocabulary.has(c) => Some(operator),
            _ => Some(c),
        }
    }

    #[inline]
    pub fn advance(&mut self) {
        if let Some(c) = self.peek_raw() {
            self.at.chars += 1;
            self.at.bytes += c.len_utf8();
        }
    }

    /// Moves past the next character if `read` makes something of it.
    pub fn take<T>(&mut self, read: impl Fn(char) -> Option<T>) -> Option<T> {
        let value = read(self.peek()?)?;
        self.advance();
        Some(value)
    }

    pub fn eat(&mut self, expected: char) -> bool {
        self.take(|c| (c == expected).then_some(())).is_some()
    }

    /// Moves past exactly this text, or not at all.
    pub fn eat_raw(&mut self, expected: &str) -> bool {
        let start = self.at;
        for c in expected.chars() {
            if self.peek_raw() != Some(c) {
                self.at = start;
                return false;
            }
            self.advance();
        }
        true
    }

    /// Moves past the characters that are `wanted` as they are written, `most` of them at most.
    pub fn run(&mut self, most: usize, wanted: impl Fn(char) -> bool) -> &'a str {
        let start = self.at;
        while self.at.chars - start.chars < most && self.peek_raw().is_some_and(&wanted) {
            self.advance();
        }
        &self.text[start.bytes..self.at.bytes]
    }

    pub fn word(&mut self) -> &'a str {
        self.run(LONGEST_WORD, |c| c.is_ascii_alphabetic())
    }

    pub fn blanks(&mut self) -> &'a str {
        self.run(usize::MAX, is_blank)
    }

    /// What `read` finds, without moving.
    pub fn ahead<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.at;
        let found = read(self);
        self.at = start;
        found
    }
}
