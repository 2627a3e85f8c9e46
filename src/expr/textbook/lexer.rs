//! Text to tokens.
//!
//! A token owns the blanks before it, and an operand owns its postfix operators, so a token never
//! depends on the text before it. It records how far ahead it looked, which tells an edit exactly
//! which tokens to read again.

use super::spelling::{self, is_blank};
use crate::expr::{Letter, MAX_SIZE};
use crate::text::{Charset, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Atom(Atom),
    Open,
    Close,
    Union(Union),
    Product {
        is_full_stop: bool,
    },
    /// A postfix operator that follows no operand.
    StrayPostfix,
    /// Blanks at the end of the text.
    Blank,
    Mistake(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Atom {
    Letter(Letter),
    Epsilon,
    Empty,
    Alphabet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Union {
    Plus,
    Bar,
    Cup,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Postfix {
    Star,
    Optional,
    OneOrMore,
    Power(u32),
}

#[derive(Clone, Debug)]
pub struct Token {
    pub symbol: Symbol,
    pub postfix: Vec<Postfix>,
    /// The symbol alone, without blanks and postfix operators.
    pub span: Span,
    pub end: Place,
    /// The number of characters from the start of the text that were read to make this token.
    /// Finding the end of the text counts as reading one.
    pub examined: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub chars: usize,
    pub bytes: usize,
}

pub struct Lexer<'a> {
    text: &'a str,
    at: Place,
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
        let read = self.symbol(after_blank).and_then(|symbol| {
            let span = Span::new(start, self.at.chars);
            while matches!(symbol, Symbol::Atom(_) | Symbol::Close)
                && let Some(operator) = self.postfix()?
            {
                postfix.push(operator);
            }
            Ok((symbol, span))
        });
        let (symbol, span) = read.unwrap_or_else(|(from, message)| {
            (Symbol::Mistake(message), Span::new(from, self.at.chars))
        });
        Some(Token {
            symbol,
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
            at: Place::default(),
            examined: 0,
            has_alphabet,
        }
    }

    fn symbol(&mut self, after_blank: bool) -> Result<Symbol, Mistake> {
        let start = self.at.chars;
        let Some(c) = self.peek() else {
            return Ok(Symbol::Blank);
        };
        let named = if matches!(c, '\\' | '@') {
            spelling::NAMES.iter().find(|(name, _)| self.eat_all(name))
        } else {
            None
        };
        let symbol = match named {
            Some(&(_, symbol)) => Some(symbol),
            None => {
                self.advance(c);
                if c.is_ascii_alphanumeric() {
                    None
                } else {
                    spelling::symbol(spelling::plain(c))
                }
            }
        };
        let base = match symbol {
            Some(Symbol::Atom(Atom::Alphabet)) if !self.has_alphabet => {
                return Err((
                    start,
                    r"`Σ` needs an alphabet: give `--alphabet`, or write `\Σ` for the letter",
                ));
            }
            Some(symbol) => return Ok(symbol),
            None if c == '\\' => self.escaped().map_err(|message| (start, message))?,
            None if c == 'U' && after_blank && self.peek().is_some_and(is_blank) => {
                return Err((
                    start,
                    r"a `U` between blanks looks like union: write `+` for union, or `\U` for the letter",
                ));
            }
            None => spelling::plain(c),
        };
        Ok(Symbol::Atom(Atom::Letter(self.indexed(base)?)))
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
        let digits = match self.eat('_') {
            true => self
                .braced(|lexer| Some(lexer.digits(ascii_digit)))
                .unwrap_or_default(),
            false => self.digits(Charset::subscript_digit),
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
        std::iter::from_fn(|| self.take(|c| is_blank(c).then_some(()))).count() > 0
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
        read(c).inspect(|_| self.advance(c))
    }

    #[inline]
    fn peek(&mut self) -> Option<char> {
        self.examined = self.examined.max(self.at.chars + 1);
        self.text[self.at.bytes..].chars().next()
    }

    fn advance(&mut self, c: char) {
        self.at = Place {
            chars: self.at.chars + 1,
            bytes: self.at.bytes + c.len_utf8(),
        };
    }
}

impl Postfix {
    /// How many times the operand's letters are written out.
    pub fn copies(self) -> usize {
        match self {
            Postfix::Star | Postfix::Optional => 1,
            Postfix::OneOrMore => 2,
            Postfix::Power(exponent) => exponent as usize,
        }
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
