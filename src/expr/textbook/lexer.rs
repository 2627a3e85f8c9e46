//! Text to tokens.
//!
//! A token owns the blanks before it, and an operand owns its postfix operators, so a token never
//! depends on the text before it. It records how far ahead it looked, which tells an edit exactly
//! which tokens to read again.

use super::spelling::{self, is_blank};
use super::token::{Offset, Operand, Postfix, Token, TokenKind};
use crate::expr::{Letter, MAX_SIZE};
use crate::text::{Charset, Span};

pub struct Lexer<'a> {
    text: &'a str,
    at: Offset,
    examined: usize,
    has_alphabet: bool,
}

/// A mistake, and where it starts.
type Mistake = (usize, &'static str);

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        self.peek()?;
        let after_blank = self.skip_blanks();
        let start = self.at.chars;
        let mut postfix = Vec::new();
        let read = self.kind(after_blank).and_then(|kind| {
            let span = Span::new(start, self.at.chars);
            while matches!(kind, TokenKind::Operand(_) | TokenKind::Close)
                && let Some(operator) = self.postfix()?
            {
                postfix.push(operator);
            }
            Ok((kind, span))
        });
        let (kind, span) = read.unwrap_or_else(|(from, message)| {
            (TokenKind::Mistake(message), Span::new(from, self.at.chars))
        });
        Some(Token {
            kind,
            postfix,
            span,
            end: self.at,
            examined: self.examined,
        })
    }
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, has_alphabet: bool) -> Lexer<'a> {
        Lexer {
            text,
            at: Offset::default(),
            examined: 0,
            has_alphabet,
        }
    }

    fn kind(&mut self, after_blank: bool) -> Result<TokenKind, Mistake> {
        let start = self.at.chars;
        let Some(c) = self.peek() else {
            return Ok(TokenKind::Blank);
        };
        let named = if matches!(c, '\\' | '@') {
            spelling::NAMES.iter().find(|(name, _)| self.eat_all(name))
        } else {
            None
        };
        let kind = match named {
            Some(&(_, kind)) => Some(kind),
            None => {
                self.advance(c);
                if c.is_ascii_alphanumeric() {
                    None
                } else {
                    spelling::token_kind(spelling::plain(c))
                }
            }
        };
        let base = match kind {
            Some(TokenKind::Operand(Operand::Alphabet)) if !self.has_alphabet => {
                return Err((
                    start,
                    r"`Σ` needs an alphabet: give `--alphabet`, or write `\Σ` for the letter",
                ));
            }
            Some(kind) => return Ok(kind),
            None if c == '\\' => self.escaped().map_err(|message| (start, message))?,
            None if c == 'U' && after_blank && self.peek().is_some_and(is_blank) => {
                return Err((
                    start,
                    r"a `U` between blanks looks like union: write `+` for union, or `\U` for the letter",
                ));
            }
            None => spelling::plain(c),
        };
        Ok(TokenKind::Operand(Operand::Letter(self.indexed(base)?)))
    }

    /// The letter after a backslash.
    fn escaped(&mut self) -> Result<char, &'static str> {
        let c = self
            .peek()
            .ok_or(r"nothing follows `\`: write `\\` for the letter")?;
        self.advance(c);
        match c {
            'n' => Ok('\n'),
            'r' => Ok('\r'),
            't' => Ok('\t'),
            'U' => Ok('U'),
            'u' if self.eat('{') => {
                let code =
                    u32::from_str_radix(&self.digits(|c| c.is_ascii_hexdigit().then_some(c)), 16)
                        .ok();
                code.and_then(char::from_u32)
                    .filter(|_| self.eat('}'))
                    .ok_or(r"write a character's code as in `\u{e4}`")
            }
            c if c.is_ascii_alphanumeric() => {
                let is_word = !self
                    .digits(|c| c.is_ascii_alphabetic().then_some(c))
                    .is_empty();
                let is_regex = !is_word && (c.is_ascii_digit() || "dDwWsSbBpPxAZ".contains(c));
                Err(if is_regex {
                    spelling::REGEX_ESCAPE
                } else {
                    spelling::UNKNOWN_NAME
                })
            }
            c => Ok(c),
        }
    }

    fn indexed(&mut self, base: char) -> Result<Letter, Mistake> {
        let Some(start) = self.blanks_before(|c| c == '_' || Charset::subscript_digit(c).is_some())
        else {
            return Ok(base.into());
        };
        let digits = if self.eat('_') {
            self.braced(|lexer| Some(lexer.digits(ascii_digit)))
                .unwrap_or_default()
        } else {
            self.digits(Charset::subscript_digit)
        };
        Letter::indexed(base, &digits).ok_or(match digits.len() {
            0 => {
                (start, r"the index is missing: write digits as in `a_1` or `a_{12}`, or `\_` for the letter")
            }
            _ => (start, "an index has at most 19 digits"),
        })
    }

    fn postfix(&mut self) -> Result<Option<Postfix>, Mistake> {
        let starts_one = |c: char| {
            !c.is_ascii_alphanumeric()
                && (c == '^'
                    || spelling::postfix(c).is_some()
                    || spelling::superscript_digit(c).is_some())
        };
        let Some(start) = self.blanks_before(starts_one) else {
            return Ok(None);
        };
        let operator = if self.eat('^') {
            self.braced(|lexer| {
                if ["*", "∗", "⋆", r"\ast", r"\star"]
                    .iter()
                    .any(|star| lexer.eat_all(star))
                {
                    Some(Postfix::Star)
                } else if lexer.eat('+') {
                    Some(Postfix::OneOrMore)
                } else {
                    power(&lexer.digits(ascii_digit))
                }
            })
        } else {
            self.take(spelling::postfix)
                .or_else(|| power(&self.digits(spelling::superscript_digit)))
        };
        operator.map(Some).ok_or((
            start,
            r"after `^` write `*`, `+` or a number, as in `a^3` or `a^{12}`; `\^` is the letter",
        ))
    }

    /// What `read` reads, perhaps after blanks and in braces.
    fn braced<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.skip_blanks();
        if !self.eat('{') {
            return read(self);
        }
        self.skip_blanks();
        let content = read(self)?;
        self.skip_blanks();
        self.eat('}').then_some(content)
    }

    /// Moves past blanks only if a wanted character follows them, and says where that stands.
    fn blanks_before(&mut self, wanted: impl Fn(char) -> bool) -> Option<usize> {
        let before = self.at;
        self.skip_blanks();
        if self.peek().is_some_and(wanted) {
            return Some(self.at.chars);
        }
        self.at = before;
        None
    }

    fn digits(&mut self, digit: impl Fn(char) -> Option<char>) -> String {
        std::iter::from_fn(|| self.take(&digit)).collect()
    }

    fn skip_blanks(&mut self) -> bool {
        let start = self.at;
        while let Some(c) = self.peek()
            && is_blank(c)
        {
            self.advance(c);
        }
        self.at != start
    }

    fn eat_all(&mut self, expected: &str) -> bool {
        let before = self.at;
        let found = expected.chars().all(|c| self.eat(c));
        if !found {
            self.at = before;
        }
        found
    }

    fn eat(&mut self, expected: char) -> bool {
        self.take(|c| (c == expected).then_some(())).is_some()
    }

    fn take<T>(&mut self, read: impl Fn(char) -> Option<T>) -> Option<T> {
        let c = self.peek()?;
        let value = read(c)?;
        self.advance(c);
        Some(value)
    }

    #[inline]
    fn peek(&mut self) -> Option<char> {
        self.examined = self.examined.max(self.at.chars + 1);
        self.text[self.at.bytes..].chars().next()
    }

    fn advance(&mut self, c: char) {
        self.at = Offset {
            chars: self.at.chars + 1,
            bytes: self.at.bytes + c.len_utf8(),
        };
    }
}

fn ascii_digit(c: char) -> Option<char> {
    c.is_ascii_digit().then_some(c)
}

/// An exponent too large to hold is too large to use, like any above the size limit.
fn power(digits: &str) -> Option<Postfix> {
    (!digits.is_empty())
        .then(|| Postfix::Power(digits.parse().unwrap_or(u32::MAX).min(MAX_SIZE + 1)))
}
