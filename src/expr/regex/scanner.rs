//! Reads a pattern's characters, and remembers how far it has looked.

use super::flags::Flags;

/// No rule looks at more bytes than this without moving past them.
const LOOK_AHEAD: usize = 16;

pub struct Scanner<'a> {
    pub pattern: &'a str,
    /// In bytes.
    pub at: usize,
    furthest: usize,
    pub flags: Flags,
}

impl<'a> Scanner<'a> {
    pub fn new(pattern: &'a str, flags: Flags) -> Scanner<'a> {
        Scanner {
            pattern,
            at: 0,
            furthest: 0,
            flags,
        }
    }

    /// Goes back, to read again.
    pub fn rewind(&mut self, to: usize) {
        self.furthest = self.furthest.max(self.at);
        self.at = to;
    }

    /// At most so many bytes past the present place were looked at.
    pub fn looked_ahead(&self) -> usize {
        self.furthest.saturating_sub(self.at) + LOOK_AHEAD
    }
    pub fn rest(&self) -> &'a str {
        &self.pattern[self.at..]
    }

    pub fn since(&self, start: usize) -> &'a str {
        &self.pattern[start..self.at]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn take(&mut self) -> Option<char> {
        let c = self.peek()?;
        self.at += c.len_utf8();
        Some(c)
    }

    pub fn eat(&mut self, expected: &str) -> bool {
        let is_next = self.rest().starts_with(expected);
        if is_next {
            self.at += expected.len();
        }
        is_next
    }

    pub fn run(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let start = self.at;
        self.at = self.pattern.len() - self.rest().trim_start_matches(wanted).len();
        self.since(start)
    }

    /// Under `(?x)`, moves past blanks and comments, and says whether there were any.
    pub fn skip_layout(&mut self) -> bool {
        let start = self.at;
        while self.flags.verbose {
            self.run(char::is_whitespace);
            if !self.eat("#") {
                break;
            }
            self.run(|c| c != '\n');
        }
        self.at > start
    }

    /// Up to `most` digits, between which `(?x)` allows blanks.
    pub fn digits(&mut self, radix: u32, most: usize) -> String {
        let mut digits = String::new();
        while digits.len() < most {
            let start = self.at;
            self.skip_layout();
            match self.take() {
                Some(digit) if digit.is_digit(radix) => digits.push(digit),
                _ => {
                    self.rewind(start);
                    break;
                }
            }
        }
        digits
    }
}
