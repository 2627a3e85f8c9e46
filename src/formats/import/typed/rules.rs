//! The lines of a grammar, and the symbols on the right of a rule.

use std::borrow::Cow;
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::declaration::Declaration;
use super::lines::{self, without_comment};
use super::names::{ARROWS, strip_any};
use crate::formats::import::letters::{self, class_length, is_epsilon, is_null, unescape};
use crate::formats::import::{Context, Fallible, Key, latex};
use crate::text::Charset;

const MAX_NAME_BYTES: usize = 64;
/// The longest `(a+b+c)` that stands for a choice of letters.
const MAX_CHOICE_BYTES: usize = 256;

#[derive(Clone, Copy)]
pub enum Line<'a> {
    Rule(Rule<'a>),
    /// More alternatives, after a `|`.
    Continuation(&'a str),
    /// `start: S`.
    Start(&'a str),
    Unreadable(&'a str),
}

#[derive(Clone, Copy)]
pub struct Rule<'a> {
    pub name: &'a str,
    /// Whether it is written with `=` or `:=`, and not with an arrow or `::=`.
    pub is_equation: bool,
    pub body: &'a str,
}

impl<'a> Rule<'a> {
    pub fn parse(text: &'a str) -> Option<Rule<'a>> {
        let start = &text[..text.floor_char_boundary(MAX_NAME_BYTES)];
        let length = if text.starts_with('<') {
            start.find('>')? + 1
        } else if text.starts_with(char::is_alphabetic) {
            start.find(|c: char| !c.is_alphanumeric() && !"_'′".contains(c))?
        } else {
            return None;
        };
        let (name, rest) = text.split_at(length);
        let rest = rest.trim_start();
        let after_arrow = strip_any(rest, &ARROWS).or(rest.strip_prefix("::="));
        let body = after_arrow.or(strip_any(rest, &[":=", "="]))?;
        Some(Rule {
            name,
            is_equation: after_arrow.is_none(),
            body,
        })
    }
}

pub fn visit(context: &Context, visit: &mut dyn FnMut(Line) -> Fallible) -> Fallible {
    let mut has_begun = false;
    for line in lines::content(context.text) {
        let line = without_comment(line).trim();
        context.enter(line);
        // Only an arrow or `$` shows that a rule is LaTeX, as `\{` and `\,` are letters too.
        let is_latex = line.starts_with('$')
            || [r"\to", "rightarrow", r"\mid", r"\begin", r"\end", "_{"]
                .iter()
                .any(|sign| line.contains(sign));
        let plain = if is_latex {
            latex::plain(line).into()
        } else {
            Cow::from(line)
        };
        let labelled = lines::after_label(&plain).filter(|rest| Rule::parse(rest).is_some());
        let mut rest = labelled.unwrap_or(&plain);
        while !rest.is_empty() {
            context.poll()?;
            let (text, after) = first_rule(rest);
            rest = after;
            let start = Declaration::parse(text)
                .filter(|line| line.key == Key::Initial && line.sign != Some('='));
            match (Rule::parse(text), text.strip_prefix('|'), start) {
                (Some(rule), ..) => {
                    has_begun = true;
                    visit(Line::Rule(rule))?;
                }
                (_, Some(body), _) if has_begun => visit(Line::Continuation(body))?,
                (_, _, Some(start)) => visit(Line::Start(start.value))?,
                _ => visit(Line::Unreadable(text))?,
            }
        }
    }
    Ok(())
}

/// Cuts a line at a `;` or `,` that another rule of its kind follows, and drops a `;` at its end.
fn first_rule(line: &str) -> (&str, &str) {
    let kind = Rule::parse(line).map(|rule| rule.is_equation);
    let is_alike = |next: Rule| kind.is_none_or(|is_equation| is_equation == next.is_equation);
    for (at, _) in line.match_indices([';', ',']) {
        let after = line[at + 1..].trim_start();
        let ends_line =
            after.is_empty() && !line[..at].trim_end().ends_with(['|', '\\', '>', '→', '=']);
        if ends_line || Rule::parse(after).is_some_and(is_alike) {
            return (&line[..at], after);
        }
    }
    (line, "")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// By its number.
    Nonterminal(usize),
    /// A letter, a class or ε, or a choice of them in parentheses.
    Letters,
    /// Letters in quotes.
    Word,
    EmptySet,
    Bar,
    /// A character with a meaning in expressions, such as `+` or `*`.
    Operator,
    /// Has the look of a nonterminal, and no rule.
    Undefined,
}

/// Numbered in the order of their first rules.
#[derive(Default)]
pub struct Nonterminals {
    numbers: FxHashMap<String, usize>,
    lengths: BTreeSet<usize>,
    has_small_name: bool,
}

impl Nonterminals {
    pub fn add(&mut self, name: &str) -> usize {
        self.lengths.insert(name.len());
        self.has_small_name |= !name.starts_with(char::is_uppercase);
        let next = self.numbers.len();
        *self.numbers.entry(name.into()).or_insert(next)
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    /// A name stands for itself, the longest first.
    pub fn tokens<'a>(&self, body: &'a str) -> impl Iterator<Item = (Token, &'a str)> {
        let mut rest = body;
        std::iter::from_fn(move || {
            rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '·');
            let (token, length) = self.token(rest)?;
            let (text, after) = rest.split_at(length);
            rest = after;
            Some((token, text))
        })
    }

    fn token(&self, text: &str) -> Option<(Token, usize)> {
        let first = text.chars().next()?;
        let after = &text[first.len_utf8()..];
        let near = &text[..text.floor_char_boundary(MAX_CHOICE_BYTES)];
        // Long enough for any spelling of ε or ∅.
        let letters = after
            .bytes()
            .take(16)
            .take_while(u8::is_ascii_alphabetic)
            .count();
        let word = &text[..first.len_utf8() + letters];
        if word.len() > 1
            && first.is_ascii()
            && self.number(word).is_none()
            && (is_epsilon(word) || is_null(word))
        {
            return Some((Token::Letters, word.len()));
        }
        for &length in self.lengths.iter().rev() {
            if let Some(number) = text.get(..length).and_then(|name| self.number(name)) {
                return Some((Token::Nonterminal(number), length));
            }
        }
        let enclosed = |close: char| near[first.len_utf8()..].find(close).map(|at| &after[..at]);
        let found = match first {
            '|' | '∣' => Some((Token::Bar, first.len_utf8())),
            '∅' | 'Ø' | 'ø' | 'φ' | 'ϕ' | 'Φ' => Some((Token::EmptySet, first.len_utf8())),
            '\\' if matches!(word, r"\z" | r"\emptyset" | r"\varnothing") => {
                Some((Token::EmptySet, word.len()))
            }
            '\\' if after.starts_with(['d', 'w', 's']) && word.len() < 4 => {
                Some((Token::Letters, 2))
            }
            '\\' if word.len() > 2 && word[1..].starts_with(char::is_lowercase) => {
                Some((Token::Letters, word.len()))
            }
            '\\' => unescape(after)
                .map(|(_, rest)| (Token::Letters, text.len() - rest.len() + index_length(rest))),
            '\'' | '"' => enclosed(first).map(|inside| (Token::Word, inside.len() + 2)),
            '[' => class_length(near).map(|length| (Token::Letters, length)),
            '<' => enclosed('>')
                .filter(|inside| inside.starts_with(char::is_alphabetic))
                .map(|inside| (Token::Undefined, inside.len() + 2)),
            '(' => enclosed(')')
                .filter(|inside| self.is_choice(inside))
                .map(|inside| (Token::Letters, inside.len() + 2)),
            _ => None,
        };
        let length = first.len_utf8() + index_length(after);
        Some(found.unwrap_or(match first {
            '+' | '∪' | '/' | '*' | '∗' | '?' | '^' | '(' | ')' | '{' | '}' => {
                (Token::Operator, first.len_utf8())
            }
            _ if first.is_ascii_uppercase() && !self.has_small_name => (Token::Undefined, length),
            _ => (Token::Letters, length),
        }))
    }

    fn is_choice(&self, inside: &str) -> bool {
        inside.is_empty()
            || letters::choices(inside).is_some_and(|mut choices| {
                inside.contains(['|', '+', '∪'])
                    && choices.all(|choice| self.number(choice).is_none())
            })
    }
}

/// The length of the `_12` or `₁₂` at the start of a text.
fn index_length(text: &str) -> usize {
    let Some(rest) = text.strip_prefix('_') else {
        return text
            .find(|c| Charset::subscript_digit(c).is_none())
            .unwrap_or(text.len());
    };
    match rest
        .find(|c: char| !c.is_ascii_digit())
        .unwrap_or(rest.len())
    {
        0 => 0,
        digits => 1 + digits,
    }
}
