//! Text to tokens.
//!
//! A token owns the blanks before it, and an operand owns its postfix operators. A token depends on
//! the text before it only through the [`Context`], and records how far ahead it looked. Together
//! these tell an edit exactly which tokens to read again.

use super::context::{Bracket, Context, Previous};
use super::cursor::Cursor;
use super::doubt::Doubt;
use super::latex;
use super::literal::{escaped, is_count, is_spaced_u, number, power};
use super::mistakes;
use super::spelling::{self, Command};
use super::suspects::{self, Gap};
use crate::expr::Letter;
use crate::expr::mistake::Mistake;
use crate::expr::token::{Operand, Postfix, Prefix, Token, TokenKind, Union, written};
use crate::expr::unicode::{is_blank, plain};
use crate::expr::vocabulary::Vocabulary;
use crate::text::{Charset, Diagnostic, Span};

pub struct Lexer<'a> {
    cursor: Cursor<'a>,
    context: Context,
    /// About the last token.
    doubt: Option<Doubt>,
}

/// A mistake, and where it starts.
type Failure = (usize, &'static Mistake);

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        self.inner_letter().or_else(|| self.any_token())
    }
}

impl Lexer<'_> {
    /// A short cut for a plain letter inside a word, which is most of a long text. It gives what
    /// `any_token` would.
    #[inline]
    pub(super) fn inner_letter(&mut self) -> Option<Token> {
        let Cursor {
            text,
            vocabulary,
            at,
            ..
        } = self.cursor;
        let &[letter, next, ..] = &text.as_bytes()[at.bytes..] else {
            return None;
        };
        let is_plain = matches!(self.context.previous, Previous::Letter(c) if c.is_ascii_alphabetic())
            && letter.is_ascii_lowercase()
            && (next.is_ascii_alphanumeric() || b"+|)".contains(&next))
            // That may be the start of `epsilon`, which gets a warning.
            && [letter, next] != *b"ep"
            && !vocabulary.has_names()
            && !vocabulary.lacks(char::from(letter));
        if !is_plain {
            return None;
        }
        self.cursor.advance();
        self.cursor.peek_raw();
        self.context.previous = Previous::Letter(letter.into());
        self.doubt = None;
        Some(Token {
            kind: TokenKind::Operand(Operand::Letter(char::from(letter).into())),
            postfix: Vec::new(),
            prefix: Prefix::default(),
            span: Span::new(at.chars, at.chars + 1),
            end: self.cursor.at,
            examined: self.cursor.examined,
            suspicion: None,
            class: None,
            cost: 0,
        })
    }

    pub(super) fn any_token(&mut self) -> Option<Token> {
        self.cursor.peek_raw()?;
        let gap = self.skip_gap();
        let start = self.cursor.at;
        let previous = self.context.previous;
        let mut postfix = Vec::new();
        let (kind, span) = match self.token(gap, &mut postfix) {
            Ok(read) => read,
            Err((from, mistake)) => (
                TokenKind::Mistake(mistake),
                Span::new(from, self.cursor.at.chars),
            ),
        };
        let mut negations = 0;
        if kind == TokenKind::Not {
            self.context.negations += 1;
        } else {
            negations = std::mem::take(&mut self.context.negations);
        }
        let end = self.cursor.at;
        self.cursor.at = start;
        self.doubt = suspects::doubt(&mut self.cursor, kind, span, previous, gap);
        self.cursor.at = end;
        Some(Token {
            kind,
            postfix,
            prefix: Prefix {
                negations,
                look: None,
            },
            span,
            end,
            examined: self.cursor.examined,
            suspicion: self.doubt.as_ref().map(|doubt| doubt.suspicion as u8),
            class: None,
            cost: 0,
        })
    }
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, vocabulary: &'a Vocabulary) -> Lexer<'a> {
        Lexer::resume(text, vocabulary, Context::default())
    }

    /// For a `text` that starts between two tokens of a longer one.
    pub fn resume(text: &'a str, vocabulary: &'a Vocabulary, context: Context) -> Lexer<'a> {
        Lexer {
            cursor: Cursor::new(text, vocabulary),
            context,
            doubt: None,
        }
    }

    /// The state after the last token.
    pub fn context(&self) -> &Context {
        &self.context
    }

    /// The warning for the last token, if that has a suspicion.
    pub fn diagnostic(&self) -> Option<Diagnostic> {
        let doubt = self.doubt.as_ref()?;
        Some(doubt.warning(written(self.cursor.text, doubt.span)))
    }

    fn token(
        &mut self,
        gap: Gap,
        postfix: &mut Vec<Postfix>,
    ) -> Result<(TokenKind, Span), Failure> {
        let start = self.cursor.at.chars;
        let bracket = self.context.innermost();
        let kind = self.symbol(gap)?;
        if kind == TokenKind::Close && bracket == Some(Bracket::Overline) {
            postfix.push(Postfix::Complement);
        }
        let span = Span::new(start, self.cursor.at.chars);
        self.context.previous = match kind {
            TokenKind::Operand(Operand::Letter(letter)) => Previous::Letter(letter.base()),
            TokenKind::Close if bracket == Some(Bracket::Set) => Previous::Set,
            TokenKind::Operand(_) | TokenKind::Close => Previous::OtherOperand,
            _ => Previous::Operator,
        };
        while self.context.previous.is_operand()
            && let Some(operator) = self.postfix()?
        {
            postfix.push(operator);
            if self.context.previous != Previous::Set {
                self.context.previous = Previous::Repeat;
            }
        }
        Ok((kind, span))
    }

    fn symbol(&mut self, gap: Gap) -> Result<TokenKind, Failure> {
        let start = self.cursor.at.chars;
        let Some(c) = self.cursor.peek() else {
            return Ok(TokenKind::Blank);
        };
        if let Some(name) = self.defined_name() {
            return Ok(name);
        }
        let kind = match c {
            '\\' | '@' => self.named()?,
            'U' if gap != Gap::None && self.cursor.ahead(is_spaced_u) => {
                self.cursor.advance();
                TokenKind::Mistake(mistakes::SPACED_U)
            }
            _ => self.character(c)?,
        };
        if kind == TokenKind::Operand(Operand::Alphabet) && self.cursor.vocabulary.sigma().is_none()
        {
            return Err((start, mistakes::NO_ALPHABET));
        }
        Ok(kind)
    }

    fn defined_name(&mut self) -> Option<TokenKind> {
        let vocabulary = self.cursor.vocabulary;
        if !vocabulary.has_names() {
            return None;
        }
        let (name, length) = self.cursor.ahead(|cursor| {
            vocabulary.longest_name(std::iter::from_fn(|| {
                let c = cursor.peek_raw()?;
                cursor.advance();
                Some(plain(c))
            }))
        })?;
        self.cursor.run(length, |_| true);
        Some(TokenKind::Operand(Operand::Name(name)))
    }

    /// The token that starts with `c`, which is next.
    fn character(&mut self, c: char) -> Result<TokenKind, Failure> {
        self.cursor.advance();
        Ok(match c {
            _ if c.is_ascii_alphanumeric() || self.is_declared_sign(c) => self.letter(c)?,
            '(' => self.context.open(Bracket::Parenthesis),
            ')' => self.context.close_parenthesis(),
            '{' => self.open_brace(),
            '}' => self.context.close_brace(),
            ',' if self.context.innermost() == Some(Bracket::Set) => TokenKind::Union(Union::Comma),
            _ => match spelling::token_kind(c) {
                Some(kind) => kind,
                None => self.letter(c)?,
            },
        })
    }

    fn is_declared_sign(&self, c: char) -> bool {
        !c.is_ascii() && spelling::EXTENDED_SIGNS.contains(&c) && self.cursor.vocabulary.has(c)
    }

    /// A set, unless it could be a count of the regex syntax.
    fn open_brace(&mut self) -> TokenKind {
        let previous = self.context.previous;
        if self.cursor.ahead(|cursor| {
            cursor.blanks();
            cursor.eat('}')
        }) {
            self.cursor.blanks();
            self.cursor.advance();
            return if previous.is_operand() {
                TokenKind::Mistake(mistakes::EMPTY_BRACES)
            } else {
                TokenKind::Operand(Operand::Empty)
            };
        }
        if self.cursor.ahead(|cursor| is_count(cursor, previous)) {
            return TokenKind::Mistake(mistakes::COUNT);
        }
        self.context.open(Bracket::Set)
    }

    /// A token that starts with `\` or `@`.
    fn named(&mut self) -> Result<TokenKind, Failure> {
        let start = self.cursor.at.chars;
        let kind = match latex::command(&mut self.cursor, &self.context) {
            Some(Command::Token(kind)) => kind,
            Some(Command::Star) => TokenKind::StrayPostfix,
            Some(Command::Font | Command::Ignored) => match latex::indexed_base(&mut self.cursor) {
                Some(base) => return self.letter(base),
                None => return Ok(self.context.open(Bracket::Font)),
            },
            Some(Command::Overline) => {
                self.cursor.blanks();
                if !self.cursor.eat('{') {
                    return Err((start, mistakes::BARE_OVERLINE));
                }
                return Ok(self.context.open(Bracket::Overline));
            }
            Some(Command::Size) => {
                let bracket = latex::sized_bracket(&mut self.cursor, &mut self.context);
                return bracket.ok_or((start, mistakes::UNKNOWN_NAME));
            }
            Some(Command::OpenSet) => return Ok(self.context.open(Bracket::Set)),
            Some(Command::CloseSet) => return Ok(self.context.close_brace()),
            None => match spelling::NAMES
                .iter()
                .find(|(name, _)| self.cursor.eat_raw(name))
            {
                Some(&(_, kind)) => kind,
                None if self.cursor.eat('@') => return self.letter('@'),
                None => {
                    let base = escaped(&mut self.cursor).map_err(|mistake| (start, mistake))?;
                    return self.letter(base);
                }
            },
        };
        // LaTeX's way to end a name, as in `\cup{}b`.
        self.cursor.eat_raw("{}");
        Ok(kind)
    }

    /// The letter with this base, and its index if one follows.
    fn letter(&mut self, base: char) -> Result<TokenKind, Failure> {
        let mut letter = Letter::from(base);
        if let Some(start) =
            self.gap_before(|lexer| lexer.cursor.peek().is_some_and(spelling::starts_index))
        {
            let digits = if self.cursor.eat('_') {
                self.braced(|lexer| Some(number(&mut lexer.cursor)))
                    .unwrap_or_default()
            } else {
                std::iter::from_fn(|| self.cursor.take(Charset::subscript_digit)).collect()
            };
            let mistake = if digits.is_empty() {
                mistakes::NO_INDEX
            } else {
                mistakes::LONG_INDEX
            };
            letter = Letter::indexed(base, &digits).ok_or((start, mistake))?;
        }
        Ok(TokenKind::Operand(Operand::Letter(letter)))
    }

    fn postfix(&mut self) -> Result<Option<Postfix>, Failure> {
        let Some(start) = self.gap_before(Lexer::is_at_postfix) else {
            return Ok(None);
        };
        self.cursor.eat_raw("{}");
        let operator = if self.cursor.eat('^') {
            self.braced(Lexer::exponent)
        } else if self.eat_star() {
            Some(Postfix::Star)
        } else if let Some(operator) = self.cursor.take(spelling::postfix) {
            Some(operator)
        } else {
            power(&String::from_iter(std::iter::from_fn(|| {
                self.cursor.take(spelling::superscript_digit)
            })))
        };
        operator.map(Some).ok_or((start, mistakes::BAD_EXPONENT))
    }

    fn is_at_postfix(&mut self) -> bool {
        match self.cursor.peek() {
            Some('^') => true,
            Some('{') => self.cursor.ahead(|cursor| cursor.eat_raw("{}^")),
            Some('\\') => self.cursor.ahead(|cursor| {
                cursor.advance();
                spelling::command(cursor.word(), false) == Some(Command::Star)
            }),
            Some(c) if self.is_declared_sign(c) => false,
            Some(c) => spelling::postfix(c).is_some() || spelling::superscript_digit(c).is_some(),
            None => false,
        }
    }

    /// What follows `^`.
    fn exponent(&mut self) -> Option<Postfix> {
        if self.eat_star() {
            Some(Postfix::Star)
        } else if self.cursor.eat('+') {
            Some(Postfix::OneOrMore)
        } else if self.cursor.peek() == Some('\\') && self.eat_font() {
            self.braced(Lexer::named_exponent)
        } else {
            self.named_exponent()
                .or_else(|| power(&number(&mut self.cursor)))
        }
    }

    fn named_exponent(&mut self) -> Option<Postfix> {
        let mut names = spelling::EXPONENTS.iter();
        if let Some(&(_, operator)) = names.find(|(name, _)| self.cursor.eat_raw(name)) {
            return Some(operator);
        }
        // Such as an italic `𝑅`.
        self.cursor.take(|c| match c {
            'R' => Some(Postfix::Reversal),
            'c' | 'C' => Some(Postfix::Complement),
            _ => None,
        })
    }

    fn eat_font(&mut self) -> bool {
        let start = self.cursor.at;
        let is_font = matches!(
            latex::command(&mut self.cursor, &self.context),
            Some(Command::Font | Command::Ignored)
        );
        if !is_font {
            self.cursor.at = start;
        }
        is_font
    }

    fn eat_star(&mut self) -> bool {
        let star = self
            .cursor
            .take(|c| spelling::postfix(c).filter(|&it| it == Postfix::Star));
        star.is_some()
            || [r"\ast", r"\star", r"\textasteriskcentered"]
                .iter()
                .any(|name| self.cursor.eat_raw(name))
    }

    /// What `read` reads, perhaps after blanks and in braces.
    fn braced<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.cursor.blanks();
        if !self.cursor.eat('{') {
            return read(self);
        }
        self.cursor.blanks();
        let content = read(self)?;
        self.cursor.blanks();
        self.cursor.eat('}').then_some(content)
    }

    /// Moves past a gap only if what follows it is `wanted`, and says where that stands.
    #[inline]
    fn gap_before(&mut self, wanted: impl Fn(&mut Self) -> bool) -> Option<usize> {
        if self.cursor.peek_raw()?.is_ascii_alphanumeric() {
            return None;
        }
        let (start, formula) = (self.cursor.at, self.context.formula);
        self.skip_gap();
        if wanted(self) {
            return Some(self.cursor.at.chars);
        }
        self.cursor.at = start;
        self.context.formula = formula;
        None
    }

    /// Moves past blanks, and the LaTeX that leaves no mark on the page.
    #[inline]
    fn skip_gap(&mut self) -> Gap {
        let mut gap = Gap::None;
        loop {
            match self.cursor.peek_raw() {
                Some('\n') => {
                    self.cursor.advance();
                    gap = Gap::LineEnd;
                }
                Some(c) if is_blank(c) => {
                    self.cursor.advance();
                    gap = gap.max(Gap::Blank);
                }
                Some('$') if latex::skip_dollars(&mut self.cursor, &mut self.context) => {}
                Some('\\') if latex::skip_style(&mut self.cursor, &self.context) => {}
                _ => return gap,
            }
        }
    }
}
