//! A pattern as tokens. It goes on after an error, so that a half-typed pattern stays parsed.
//!
//! As in the textbook syntax, a token owns the comments before it, and an operand owns its repeats.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::context::Context;
use super::escape::{Escape, escape};
use super::flags::Flags;
use super::group::{self, Opening};
use super::remark::{NOTHING_TO_REPEAT, Remark};
use super::repeat::repeat;
use super::scanner::Scanner;
use super::suspects::{self, Suspicion};
use super::{class, leaves};
use crate::expr::limits::MAX_COST;
use crate::expr::token::{ERROR, Offset, Operand, Postfix, Prefix, Token, TokenKind, Union};
use crate::expr::unicode::plain;
use crate::expr::vocabulary::Vocabulary;
use crate::expr::{AnchorKind, Label, MAX_SIZE};
use crate::text::{Diagnostic, Span, grouped};

/// Members are sorted into a class one at a time, which is quadratic.
const MAX_CLASS_CHARACTERS: usize = 50_000;
/// Bytes of memory for a character in a class; for a range of one, which splitting classes copies;
/// and for each optional copy in `x{1,9}`, since those share no nodes.
const CHARACTER_COST: u64 = 224;
const RANGE_COST: u64 = 64;
const OPTIONAL_COST: u64 = 400;

pub struct Lexer<'a> {
    scanner: Scanner<'a>,
    vocabulary: &'a Vocabulary,
    context: Context,
    /// A place whose characters have been counted.
    counted: Offset,
    /// The classes that were met, and their cost and that of the repeats.
    labels: FxHashMap<(Cow<'a, str>, Flags), Option<Label>>,
    cost: u64,
    /// About the last token, with the number of its suspicion.
    remark: Option<(u8, Box<Remark>)>,
}

type Lexed<T> = Result<T, Box<Remark>>;

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        self.scanner.peek()?;
        self.remark = None;
        self.skip_comments();
        let start = self.count_chars();
        let cost_before = self.cost;
        let mut token = Token {
            kind: TokenKind::Blank,
            postfix: Vec::new(),
            prefix: Prefix::default(),
            class: None,
            span: Span::new(start, start),
            end: Offset::default(),
            examined: 0,
            suspicion: None,
            cost: 0,
        };
        if let Err(error) = self.read(&mut token) {
            self.remark = Some((ERROR, error));
            token.kind = TokenKind::Blank;
            token.postfix.clear();
        }
        self.context.has_begun |= token.kind != TokenKind::Flags;
        self.scanner.flags = self.context.flags;
        token.examined = self.count_chars() + self.scanner.looked_ahead();
        token.end = self.counted;
        token.suspicion = self.remark.as_ref().map(|remark| remark.0);
        token.cost = self.cost - cost_before;
        Some(token)
    }
}

impl<'a> Lexer<'a> {
    /// For a `pattern` that starts in this state.
    pub fn resume(pattern: &'a str, vocabulary: &'a Vocabulary, context: Context) -> Lexer<'a> {
        Lexer {
            scanner: Scanner::new(pattern, context.flags),
            vocabulary,
            context,
            counted: Offset::default(),
            labels: FxHashMap::default(),
            cost: 0,
            remark: None,
        }
    }

    /// The state after the last token.
    pub fn context(&self) -> &Context {
        &self.context
    }

    /// The error or the warning for the last token, if that has a suspicion.
    pub fn diagnostic(&self) -> Option<Diagnostic> {
        let (_, remark) = self.remark.as_ref()?;
        Some(remark.diagnostic(self.scanner.pattern))
    }

    fn read(&mut self, token: &mut Token) -> Lexed<()> {
        let start = self.scanner.at;
        let follows_greek = std::mem::take(&mut self.context.follows_greek);
        let kind = self.symbol(token, follows_greek);
        token.span.end = self.count_chars();
        token.kind = kind?;
        if matches!(token.kind, TokenKind::Operand(_) | TokenKind::Close) {
            self.repeats(&mut token.postfix)?;
        }
        self.check_cost(start)
    }

    fn symbol(&mut self, token: &mut Token, follows_greek: bool) -> Lexed<TokenKind> {
        let start = self.scanner.at;
        self.refuse_repeat()?;
        let Some(first) = self.scanner.take() else {
            return Ok(TokenKind::Blank);
        };
        let Flags {
            multi_line, crlf, ..
        } = self.context.flags;
        Ok(TokenKind::Operand(match first {
            '(' => return self.group(start, token),
            ')' => {
                self.context.close();
                self.scanner.flags = self.context.flags;
                return Ok(TokenKind::Close);
            }
            '|' => return Ok(TokenKind::Union(Union::Bar)),
            '^' if multi_line => Operand::Anchor(AnchorKind::LineStart { crlf }),
            '$' if multi_line => Operand::Anchor(AnchorKind::LineEnd { crlf }),
            '^' => Operand::Anchor(AnchorKind::Start),
            '$' => Operand::Anchor(AnchorKind::End),
            '{' => self.name(start).unwrap_or(Operand::Letter('{'.into())),
            '.' => self.set(".".into(), start, token)?,
            '[' => {
                let written = self.class(start)?;
                self.set(written, start, token)?
            }
            '\\' => match escape(&mut self.scanner, false)? {
                Escape::Letter(letter) | Escape::ForeignLetter(letter) => {
                    self.letter(letter, start, follows_greek, token)?
                }
                Escape::Set => self.set(self.scanner.since(start).into(), start, token)?,
                Escape::Anchor(anchor) => Operand::Anchor(anchor),
            },
            letter => self.letter(letter, start, follows_greek, token)?,
        }))
    }

    /// An operand has taken its repeats, so one that is next has nothing to repeat. With a blank,
    /// as in `{ 1 }`, every engine that takes it reads letters.
    fn refuse_repeat(&mut self) -> Lexed<()> {
        let start = self.scanner.at;
        if repeat(&mut self.scanner)?.is_some_and(|repeat| repeat.warning.is_none()) {
            return Err(Remark::new(start..self.scanner.at, NOTHING_TO_REPEAT));
        }
        self.scanner.rewind(start);
        Ok(())
    }

    fn repeats(&mut self, postfix: &mut Vec<Postfix>) -> Lexed<()> {
        let mut is_after_greedy = false;
        loop {
            let end = self.scanner.at;
            self.skip_comments();
            let start = self.scanner.at;
            let Some(written) = repeat(&mut self.scanner)? else {
                self.scanner.rewind(end);
                return Ok(());
            };
            self.warn(Suspicion::Count, written.warning);
            if is_after_greedy && self.scanner.since(end).starts_with('+') {
                let message = "this `+` repeats the repeat, as in Rust; in PCRE and Python it is possessive: remove it, or add parentheses";
                self.warn(
                    Suspicion::Possessive,
                    Some(Remark::replacing(start..start + 1, message, "")),
                );
            }
            is_after_greedy = !written.has_question_mark;
            // A longer one is over the size limit, and is not built.
            let optional = written
                .repeat
                .most
                .map_or(0, |most| most - written.repeat.least);
            if (2..=MAX_SIZE / 4).contains(&optional) {
                self.cost += OPTIONAL_COST * u64::from(optional);
            }
            postfix.push(Postfix::Repeat(written.repeat));
        }
    }

    fn letter(
        &mut self,
        letter: char,
        start: usize,
        follows_greek: bool,
        token: &mut Token,
    ) -> Lexed<Operand> {
        self.context.follows_greek = suspects::is_greek(letter);
        if !self.vocabulary.has(letter)
            && let Some((suspicion, remark)) =
                suspects::letter(letter, start, &self.scanner, follows_greek, self.vocabulary)
        {
            self.warn(suspicion, Some(remark));
        }
        if self.context.flags.case_insensitive {
            return self.set(
                format!(r"\x{{{:x}}}", u32::from(letter)).into(),
                start,
                token,
            );
        }
        Ok(Operand::Letter(letter.into()))
    }

    /// The operand for a letter or a class that is `written` as the `regex` crate reads it.
    fn set(&mut self, written: Cow<'a, str>, start: usize, token: &mut Token) -> Lexed<Operand> {
        let key = (written, self.context.flags);
        let label = match self.labels.get(&key) {
            Some(known) => known.clone(),
            None => {
                self.cost += CHARACTER_COST * key.0.chars().count() as u64;
                self.check_cost(start)?;
                let label = leaves::label(&key.0, key.1)
                    .map_err(|cause| Remark::new(start..self.scanner.at, cause))?;
                if let Some(Label::Class(class)) = &label {
                    self.cost += RANGE_COST * class.ranges().len() as u64;
                }
                self.labels.insert(key, label.clone());
                label
            }
        };
        Ok(match label {
            Some(Label::Letter(letter)) => Operand::Letter(letter),
            Some(Label::Class(class)) => {
                token.class = Some(class);
                Operand::Class
            }
            None => Operand::Empty,
        })
    }

    /// Reads on after a `[`, and gives the class as the `regex` crate reads it.
    fn class(&mut self, start: usize) -> Lexed<Cow<'a, str>> {
        let class = class::read(&mut self.scanner, &mut self.context.has_flat_classes);
        if self.scanner.since(start).chars().count() > MAX_CLASS_CHARACTERS {
            let limit = grouped(MAX_CLASS_CHARACTERS as u64);
            let message =
                format!("this class is not closed within the limit of {limit} characters");
            return Err(Remark::new(start..start + 1, message));
        }
        let any_character = || suspects::any_character(start, self.scanner.since(start));
        let (written, difference) = class.map_err(|error| any_character().unwrap_or(error))?;
        self.warn(Suspicion::Class, difference);
        self.warn(
            Suspicion::ClassMember,
            suspects::class(start, &self.scanner),
        );
        Ok(written)
    }

    fn group(&mut self, start: usize, token: &mut Token) -> Lexed<TokenKind> {
        self.scanner.skip_layout();
        let opening = if self.scanner.eat("?") {
            group::extension(&mut self.scanner, start, !self.context.has_begun)?
        } else {
            self.scanner.rewind(start + 1);
            Opening::Group(None)
        };
        let (kind, scoping) = match opening {
            Opening::Group(look) => {
                token.prefix.look = look;
                (TokenKind::Open, self.context.open(self.scanner.flags))
            }
            Opening::Flags => (TokenKind::Flags, self.context.set(self.scanner.flags)),
        };
        scoping.map_err(|cause| Remark::new(start..self.scanner.at, cause))?;
        Ok(kind)
    }

    /// Reads on after a `{`, if a defined name follows.
    fn name(&mut self, start: usize) -> Option<Operand> {
        let name = self.scanner.run(|c| c.is_alphanumeric() || c == '_');
        // Where nothing is defined, `{D}` and `{digit}` are still lex's names, but `a{b}` is not.
        let may_be_name =
            self.vocabulary.has_names() || name.len() > 1 || name.starts_with(char::is_uppercase);
        if may_be_name && name.starts_with(char::is_alphabetic) && self.scanner.eat("}") {
            let bytes = start..self.scanner.at;
            if let Some(id) = self
                .vocabulary
                .id_of(&String::from_iter(name.chars().map(plain)))
            {
                if self.context.flags.case_insensitive || self.context.flags.dot_matches_new_line {
                    let message = "flags do not reach into `…`: set them in its definition, and not around its use";
                    self.warn(Suspicion::Name, Some(Remark::new(bytes, message)));
                }
                return Some(Operand::Name(id));
            }
            let message = r"`…` has no definition, so it is read as letters: define it above as `name = pattern`, with the `=` that lex leaves out, or write `\{`";
            self.warn(Suspicion::Name, Some(Remark::new(bytes, message)));
        }
        self.scanner.rewind(start + 1);
        None
    }

    fn skip_comments(&mut self) {
        loop {
            self.scanner.skip_layout();
            let start = self.scanner.at;
            if !self.scanner.eat("(?#") {
                return;
            }
            self.scanner.run(|c| c != ')');
            if !self.scanner.eat(")") {
                return self.scanner.rewind(start);
            }
        }
    }

    /// A token keeps its first warning.
    fn warn(&mut self, suspicion: Suspicion, remark: Option<Box<Remark>>) {
        if self.remark.is_none() {
            self.remark = remark.map(|remark| (suspicion as u8, remark));
        }
    }

    /// Past the limit nothing more is built. The document finds and reports the place.
    fn check_cost(&self, start: usize) -> Lexed<()> {
        if self.cost > MAX_COST {
            return Err(Remark::new(
                start..self.scanner.at,
                "this takes too much memory",
            ));
        }
        Ok(())
    }

    /// The characters before the scanner.
    fn count_chars(&mut self) -> usize {
        self.counted.chars += self.scanner.since(self.counted.bytes).chars().count();
        self.counted.bytes = self.scanner.at;
        self.counted.chars
    }
}
