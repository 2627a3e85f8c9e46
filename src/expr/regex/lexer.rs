//! A pattern as tokens. It goes on after a mistake, so that a half-typed pattern can be coloured.

use std::borrow::Cow;

use super::class::{self, Dialect};
use super::escape::{Escape, escape};
use super::flags::Flags;
use super::group;
use super::remark::{NOTHING_TO_REPEAT, Remark};
use super::scanner::Scanner;
use super::token::{Assertion, Repeat, Token, TokenKind};
use crate::expr::unicode::plain;
use crate::expr::vocabulary::Vocabulary;

pub struct Lexer<'a> {
    scanner: Scanner<'a>,
    vocabulary: &'a Vocabulary,
    /// Becomes flat for good at the first class that cannot be read as nested.
    dialect: Dialect,
    /// The flags outside each open group.
    outer_flags: Vec<Flags>,
    previous: Previous,
    /// For the token that is being read.
    warning: Option<Box<Remark>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Previous {
    /// Or only flags.
    Nothing,
    Operator,
    Operand,
    /// A greedy repeat, which ends at this byte.
    Repeat(usize),
}

type Lexed<'a> = Result<TokenKind<'a>, Box<Remark>>;

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        self.skip_comments();
        let start = self.scanner.at;
        let first = self.scanner.take()?;
        let kind = self.token(first, start).unwrap_or_else(TokenKind::Mistake);
        let bytes = start..self.scanner.at;
        self.previous = match kind {
            TokenKind::Flags if self.previous == Previous::Nothing => Previous::Nothing,
            TokenKind::Open(_) | TokenKind::Bar | TokenKind::Flags => Previous::Operator,
            TokenKind::Repeat(_)
                if bytes.len() == 1 || self.scanner.since(start).ends_with('}') =>
            {
                Previous::Repeat(bytes.end)
            }
            _ => Previous::Operand,
        };
        Some(Token {
            kind,
            bytes,
            flags: self.scanner.flags,
            warning: self.warning.take(),
        })
    }
}

impl<'a> Lexer<'a> {
    pub fn new(pattern: &'a str, vocabulary: &'a Vocabulary, dialect: Dialect) -> Lexer<'a> {
        Lexer {
            scanner: Scanner {
                pattern,
                at: 0,
                flags: Flags::default(),
            },
            vocabulary,
            dialect,
            outer_flags: Vec::new(),
            previous: Previous::Nothing,
            warning: None,
        }
    }

    fn skip_comments(&mut self) {
        self.scanner.skip_layout();
        while self.scanner.eat("(?#") {
            let start = self.scanner.at - "(?#".len();
            self.scanner.run(|c| c != ')');
            if !self.scanner.eat(")") {
                self.scanner.at = start;
                return;
            }
            self.scanner.skip_layout();
        }
    }

    /// Reads on after the token's `first` character.
    fn token(&mut self, first: char, start: usize) -> Lexed<'a> {
        let is_multi_line = self.scanner.flags.multi_line;
        Ok(match first {
            '(' => self.group(start)?,
            ')' => {
                self.scanner.flags = self.outer_flags.pop().unwrap_or(self.scanner.flags);
                TokenKind::Close
            }
            '|' => TokenKind::Bar,
            '?' => self.repeat(start, 0, Some(1))?,
            '*' => self.repeat(start, 0, None)?,
            '+' => self.repeat(start, 1, None)?,
            '{' => self.brace(start)?,
            '^' if is_multi_line => TokenKind::Assertion(Assertion::LineStart),
            '$' if is_multi_line => TokenKind::Assertion(Assertion::LineEnd),
            '^' => TokenKind::Assertion(Assertion::Start),
            '$' => TokenKind::Assertion(Assertion::End),
            '.' => TokenKind::Class(".".into()),
            '[' => TokenKind::Class(self.class(start)?),
            '\\' => match escape(&mut self.scanner, false)? {
                Escape::Letter(letter) | Escape::ForeignLetter(letter) => TokenKind::Letter(letter),
                Escape::Set => TokenKind::Class(self.scanner.since(start).into()),
                Escape::Assertion(assertion) => TokenKind::Assertion(assertion),
            },
            letter => TokenKind::Letter(letter),
        })
    }

    fn class(&mut self, start: usize) -> Result<Cow<'a, str>, Box<Remark>> {
        let mut inside = self.scanner;
        if self.dialect == Dialect::Nested
            && let Ok(difference) = class::nested(&mut self.scanner)
        {
            self.warning = difference;
            // The cure is to spell out what the other engines read.
            if let Some(warning) = &mut self.warning
                && let Ok(flat) = class::flat(&mut inside)
            {
                warning.cure = Some((start..inside.at, flat));
            }
            return Ok(self.scanner.since(start).into());
        }
        self.dialect = Dialect::Flat;
        self.scanner = inside;
        let flat = class::flat(&mut self.scanner)?;
        let written = self.scanner.since(start);
        if let Some(at) = written.find("&&[").or_else(|| written.find("--[")) {
            let message = r"`…` is letters here, as in PCRE, since Rust cannot read this class or one before it: put `\` before each";
            self.warning = Some(Remark::new(start + at..start + at + 3, message));
        }
        Ok(flat.into())
    }

    fn group(&mut self, start: usize) -> Lexed<'a> {
        let outside = self.scanner.flags;
        let mut ahead = self.scanner;
        ahead.skip_layout();
        let kind = if ahead.eat("?") {
            self.scanner = ahead;
            group::extension(&mut self.scanner, start, self.previous == Previous::Nothing)
        } else {
            Ok(TokenKind::Open(None))
        };
        if kind != Ok(TokenKind::Flags) {
            self.outer_flags.push(outside);
        }
        kind
    }

    /// A count or a name. Any other brace is a letter.
    fn brace(&mut self, start: usize) -> Lexed<'a> {
        let inside = self.scanner;
        if let Some((least, most)) = self.count() {
            let written = self.scanner.since(start);
            let has_blank = written.contains(char::is_whitespace);
            // With a blank, and nothing to repeat, every engine that takes it reads letters.
            if !has_blank || self.has_operand() {
                return self.counted(start, least, most);
            }
        }
        self.scanner = inside;
        if self.vocabulary.has_names() {
            let name = self.scanner.run(|c| c.is_alphanumeric() || c == '_');
            if name.starts_with(char::is_alphabetic) && self.scanner.eat("}") {
                if let Some(id) = self
                    .vocabulary
                    .id_of(&String::from_iter(name.chars().map(plain)))
                {
                    return Ok(TokenKind::Name(id));
                }
                let message = r"`…` has no definition, so it is read as letters: define it above, or write `\{`";
                self.warning = Some(self.remark(start, message));
            }
            self.scanner = inside;
        }
        Ok(TokenKind::Letter('{'))
    }

    /// The bounds in `{3}`, `{3,}`, `{,3}` or `{2,3}`, of which one may be missing.
    fn count(&mut self) -> Option<(Option<u32>, Option<u32>)> {
        let bound = |scanner: &mut Scanner| {
            scanner.run(char::is_whitespace);
            let digits = scanner.digits(10, usize::MAX);
            scanner.skip_layout();
            scanner.run(char::is_whitespace);
            // A count too large to hold is too large to use, like any above the size limit.
            (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX))
        };
        let least = bound(&mut self.scanner);
        let most = if self.scanner.eat(",") {
            bound(&mut self.scanner)
        } else {
            least
        };
        (least.or(most).is_some() && self.scanner.eat("}")).then_some((least, most))
    }

    fn counted(&mut self, start: usize, least: Option<u32>, most: Option<u32>) -> Lexed<'a> {
        let bytes = start..self.scanner.at;
        let packed = self.scanner.since(start).replace(char::is_whitespace, "");
        let Some(least) = least else {
            let message = r"`…` is a count in Python and letters in JavaScript: write it as `{0,3}`, or with `\{`";
            return Err(Remark::replacing(
                bytes,
                message,
                packed.replacen('{', "{0", 1),
            ));
        };
        if most.is_some_and(|most| most < least) {
            return Err(Remark::new(
                bytes,
                "the count `…` runs downwards: swap its bounds",
            ));
        }
        if packed.len() < bytes.len() && !packed.contains('#') {
            let message = "with a blank, `…` is a count here, as in Rust; Python and JavaScript read letters: remove the blank";
            self.warning = Some(Remark::replacing(bytes, message, packed));
        }
        let mut ahead = self.scanner;
        if ahead.skip_layout() && ahead.peek() == Some('?') {
            self.scanner = ahead;
        }
        self.repeat(start, least, most)
    }

    fn repeat(&mut self, start: usize, least: u32, most: Option<u32>) -> Lexed<'a> {
        if !self.has_operand() {
            return Err(self.remark(start, NOTHING_TO_REPEAT));
        }
        if self.previous == Previous::Repeat(start) && self.scanner.since(start) == "+" {
            let message = "this `+` repeats the repeat, as in Rust; in PCRE and Python it is possessive: remove it, or add parentheses";
            self.warning = Some(Remark::replacing(start..self.scanner.at, message, ""));
        }
        // Lazy, which accepts the same words.
        self.scanner.eat("?");
        Ok(TokenKind::Repeat(Repeat { least, most }))
    }

    fn has_operand(&self) -> bool {
        matches!(self.previous, Previous::Operand | Previous::Repeat(_))
    }

    fn remark(&self, start: usize, message: &'static str) -> Box<Remark> {
        Remark::new(start..self.scanner.at, message)
    }
}
