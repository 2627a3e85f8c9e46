//! Which letters raise a doubt. Each rule looks at the token before, and a short way ahead.

use super::context::Previous;
use super::cursor::Cursor;
use super::doubt::{Doubt, Suspicion};
use super::spelling::{self, Command};
use crate::expr::mistake::Remedy::{self, Prefix, Unknown, Write};
use crate::expr::outline::{self, HEADING_CHARS};
use crate::expr::token::{Operand, TokenKind};
use crate::expr::unicode::{is_blank, plain};
use crate::text::Span;

/// What parts a token from the one before.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    Blank,
    LineEnd,
}

/// What follows a suspect, after any blanks.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    End,
    Operand,
    /// An infix or postfix operator, or a closing bracket.
    Operator,
}

/// A rule moves the cursor past the doubtful text, and says what it suspects.
type Finding = Option<(Suspicion, Remedy)>;

const ESCAPE: Remedy = Prefix("\\");
const REMOVE: Remedy = Write("");
/// A longer comment is warned of, but has no cure.
const LONGEST_COMMENT: usize = 200;

/// The doubt about the token at the cursor. Leaves the cursor anywhere.
#[inline]
pub fn doubt(
    cursor: &mut Cursor,
    kind: TokenKind,
    span: Span,
    previous: Previous,
    gap: Gap,
) -> Option<Doubt> {
    let found = |suspicion, span, remedy| {
        Some(Doubt {
            suspicion,
            span,
            remedy,
        })
    };
    let mut suspect = Suspect {
        cursor,
        previous,
        gap,
    };
    let finding = match kind {
        TokenKind::Operand(operand) => suspect.check(operand),
        TokenKind::Open => None,
        _ => return None,
    };
    if let Some((suspicion, remedy)) = finding {
        return found(suspicion, Span::new(span.start, cursor.at.chars), remedy);
    }
    if gap == Gap::LineEnd && previous.is_operand() {
        return found(Suspicion::List, span, Prefix("+"));
    }
    match kind {
        TokenKind::Operand(Operand::Letter(letter)) if cursor.vocabulary.lacks(letter) => {
            found(Suspicion::OutsideAlphabet, span, Unknown)
        }
        _ => None,
    }
}

struct Suspect<'a, 'text> {
    cursor: &'a mut Cursor<'text>,
    previous: Previous,
    gap: Gap,
}

impl Suspect<'_, '_> {
    #[inline]
    fn check(&mut self, operand: Operand) -> Finding {
        let start = self.cursor.at;
        if self.previous == Previous::Nothing {
            if let Some(finding) = self.opening() {
                return Some(finding);
            }
            self.cursor.at = start;
        }
        let c = self.cursor.peek()?;
        let letter = match operand {
            Operand::Letter(letter) if letter.as_char().is_some() => letter.base(),
            Operand::Epsilon if c == '\\' => 'ε',
            _ => return None,
        };
        if c.is_ascii_digit() || self.cursor.vocabulary.has(letter) {
            None
        } else if c.is_ascii_alphabetic() {
            self.word(c)
        } else if c == '\\' {
            self.escape()
        } else {
            self.sign(c)
        }
    }

    /// `r =`, `Answer:` or `1.` at the start of the text.
    fn opening(&mut self) -> Finding {
        let line = self
            .cursor
            .ahead(|cursor| cursor.run(HEADING_CHARS, |c| c != '\n'));
        if let Some(heading) = outline::heading(line, 0) {
            if line[heading.sign.clone()]
                .chars()
                .any(|c| self.cursor.vocabulary.has(plain(c)))
            {
                return None;
            }
            self.cursor.eat_raw(&line[..heading.sign.end]);
            return Some((Suspicion::Heading, REMOVE));
        }
        if let Some((label, _)) = line.split_once(": ")
            && label.starts_with(char::is_alphabetic)
            && label.chars().all(|c| c.is_alphanumeric() || c == ' ')
            && !self.cursor.vocabulary.has(':')
        {
            self.cursor.eat_raw(&line[..=label.len()]);
            return Some((Suspicion::Label, REMOVE));
        }
        let number = self.cursor.run(2, |c| c.is_ascii_digit());
        let is_numbered = !number.is_empty() && !number.starts_with('0') && self.cursor.eat('.');
        (is_numbered && self.is_before_blank()).then_some((Suspicion::Numbering, REMOVE))
    }

    /// A constant or an operator that is spelt in ASCII letters.
    #[inline]
    fn word(&mut self, first: char) -> Finding {
        if first == 'e' && self.cursor.eat_raw("epsilon") {
            return Some((Suspicion::EmptyWord, Write("ε")));
        }
        if first == 'U'
            && self.cursor.ahead(Self::is_lone_capital)
            && !self.follows(char::is_uppercase)
        {
            self.cursor.advance();
            return self.is_infix().then_some((Suspicion::Union, Write("+")));
        }
        if self.follows(char::is_alphabetic) {
            return None;
        }
        let word = self.cursor.word();
        Some(match word {
            "eps" | "Eps" | "EPS" | "Epsilon" | "EPSILON" | "varepsilon" | "lambda" | "Lambda" => {
                (Suspicion::EmptyWord, Write("ε"))
            }
            "empty" | "emptyset" | "varnothing" | "phi" | "Phi" => {
                (Suspicion::EmptySet, Write("∅"))
            }
            "sigma" | "Sigma" => (Suspicion::Alphabet, Write("Σ")),
            "or" | "OR" | "union" | "cup" if self.is_infix() => (Suspicion::Union, Write("+")),
            "and" | "AND" | "cap" if self.is_infix() => (Suspicion::Intersection, Write("∩")),
            "u" if self.is_set_off() && self.is_infix() => (Suspicion::Union, Write("+")),
            "not" | "NOT" if !self.previous.is_operand() && self.next() == Next::Operand => {
                (Suspicion::Complement, Write("¬"))
            }
            _ => return None,
        })
    }

    /// A letter written with a backslash, which LaTeX or Markdown reads otherwise.
    fn escape(&mut self) -> Finding {
        self.cursor.advance();
        let word = self.cursor.word();
        if !word.is_empty() {
            return is_latex(word).then_some((Suspicion::LatexCommand, Unknown));
        }
        let c = self.cursor.peek_raw()?;
        self.cursor.advance();
        if self.is_whole_term() {
            return None;
        }
        Some(match c {
            ',' | ';' | ':' | ' ' => (Suspicion::LatexSpace, REMOVE),
            '!' if self.next() != Next::End => (Suspicion::LatexSpace, REMOVE),
            '\\' if self.is_at_line_end() => (Suspicion::LatexSpace, REMOVE),
            '\\' if self.cursor.ahead(is_at_name) => (Suspicion::EscapedOperator, Write("\\")),
            '(' | ')' | '[' | ']' => (Suspicion::LatexFormula, REMOVE),
            '{' => (Suspicion::LatexSet, Write("{")),
            '}' => (Suspicion::LatexSet, Write("}")),
            '*' if self.previous.is_operand() => (Suspicion::EscapedOperator, Write("*")),
            '|' if self.is_infix() => (Suspicion::EscapedOperator, Write("|")),
            _ => return None,
        })
    }

    /// Any other character.
    fn sign(&mut self, c: char) -> Finding {
        self.cursor.advance();
        if matches!(c, '#' | '%' | '/')
            && let Some(comment) = self.comment(c)
        {
            return Some(comment);
        }
        Some(match c {
            '&' | '∧' | '⋀' => (Suspicion::Intersection, self.infix_or_escape("∩")),
            '~' | '∼' | '˜' if self.next() == Next::Operand => {
                (Suspicion::Complement, Write("¬"))
            }
            '~' | '∼' | '˜' => (Suspicion::Complement, ESCAPE),
            // `0-9` is a range, and `a-b` may be one.
            '-' | '‐'..='―' | '−' if self.follows(char::is_alphanumeric) => {
                (Suspicion::Difference, Unknown)
            }
            '-' | '‐'..='―' | '−' => (Suspicion::Difference, self.infix_or_escape("∖")),
            '…' | '⋯' | '‥' => (Suspicion::Ellipsis, Unknown),
            'ⁿ' | 'ⁱ' | 'ᵏ' | 'ᵐ' | 'ʲ' | '⁻' => (Suspicion::Exponent, Unknown),
            'Є' | 'є' | 'Ԑ' | 'ԑ' | 'ℰ' | '϶' | '€' if !self.is_in_foreign_word() => {
                (Suspicion::EmptyWord, Write("ε"))
            }
            'Ф' | 'ф' | 'Ө' | '⊘' if !self.is_in_foreign_word() => {
                (Suspicion::EmptySet, Write("∅"))
            }
            'ﬀ'..='ﬄ' => {
                let letters = ["ff", "fi", "fl", "ffi", "ffl"][c as usize - 'ﬀ' as usize];
                (Suspicion::Ligature, Write(letters))
            }
            '\u{300}'..='\u{36f}' | '¯' | '‾' => (Suspicion::Accent, Unknown),
            '\u{fffd}' | '\u{e000}'..='\u{f8ff}' => (Suspicion::Garbled, Unknown),
            _ if c.is_control() => (Suspicion::Garbled, Unknown),
            // The UTF-8 of ε, λ and the mathematical signs, decoded as Windows-1252.
            'Î' if self.cursor.eat_raw("µ") || self.cursor.eat_raw("»") => {
                (Suspicion::Garbled, Write("ε"))
            }
            _ if c.is_alphanumeric() || self.is_whole_term() => return None,
            ',' | ';' if self.is_at_line_end() => (Suspicion::Punctuation, REMOVE),
            ',' | '/' | '、' | '⊕' if self.is_infix() => (Suspicion::Union, Write("+")),
            ',' | ';' | '/' | '。' => (Suspicion::Punctuation, REMOVE),
            '°' | '×' | '○' if self.is_infix() => (Suspicion::Product, Write("·")),
            '=' | '≠' | '≡' | '⊆' | '⊂' | '→' | '⇒' => (Suspicion::Relation, Unknown),
            '`' | '"' | '\'' | '‘' | '’' | '“' | '”' | '′' => {
                (Suspicion::Punctuation, REMOVE)
            }
            _ => return None,
        })
    }

    /// After `#`, `%` or `//` that starts a line or stands before prose. `a*#b*` has a letter.
    fn comment(&mut self, sign: char) -> Finding {
        let after_sign = self.cursor.at;
        let starts_line = self.previous == Previous::Nothing || self.gap == Gap::LineEnd;
        if (starts_line || self.gap == Gap::Blank) && (sign != '/' || self.cursor.eat('/')) {
            self.cursor.run(6, |c| c == sign);
            let is_spaced = self.is_before_blank();
            let rest = self.cursor.run(LONGEST_COMMENT, |c| c != '\n');
            let word = rest
                .trim_start()
                .chars()
                .take_while(|c| c.is_alphabetic())
                .count();
            let is_whole_line = starts_line && self.cursor.peek_raw() == Some('\n');
            if is_whole_line || (is_spaced && word >= 3) {
                let remedy = if self.is_at_line_end() {
                    REMOVE
                } else {
                    Unknown
                };
                return Some((Suspicion::Comment, remedy));
            }
        }
        self.cursor.at = after_sign;
        None
    }

    fn infix_or_escape(&mut self, operator: &'static str) -> Remedy {
        if self.is_infix() {
            Write(operator)
        } else {
            ESCAPE
        }
    }

    fn is_infix(&mut self) -> bool {
        self.previous.is_operand() && self.next() == Next::Operand
    }

    /// As the `,` in `(a+,)*`, which can only be a letter.
    fn is_whole_term(&mut self) -> bool {
        !self.previous.is_operand() && self.next() != Next::Operand
    }

    /// Whether the token comes directly after a letter of this sort.
    fn follows(&self, sort: fn(char) -> bool) -> bool {
        self.gap == Gap::None && matches!(self.previous, Previous::Letter(c) if sort(c))
    }

    /// Whether a `u` has blanks on both sides, or stands between digits or groups.
    fn is_set_off(&mut self) -> bool {
        let next = self.cursor.peek();
        let is_spaced = self.gap != Gap::None && self.is_before_blank();
        is_spaced || (self.gap == Gap::None && next.is_some_and(|c| c == '(' || c.is_ascii_digit()))
    }

    fn is_lone_capital(cursor: &mut Cursor) -> bool {
        cursor.advance();
        !cursor.peek().is_some_and(|c| c.is_ascii_uppercase())
    }

    fn is_in_foreign_word(&mut self) -> bool {
        let is_foreign = |c: char| c.is_alphabetic() && !c.is_ascii();
        self.follows(is_foreign) || self.cursor.peek().is_some_and(is_foreign)
    }

    fn is_before_blank(&mut self) -> bool {
        self.cursor.peek_raw().is_some_and(is_blank)
    }

    fn is_at_line_end(&mut self) -> bool {
        self.cursor
            .ahead(|cursor| cursor.blanks().contains('\n') || cursor.peek_raw().is_none())
    }

    fn next(&mut self) -> Next {
        self.cursor.ahead(|cursor| {
            cursor.run(usize::MAX, |c| is_blank(c) || c == '$');
            let kind = match cursor.peek() {
                None => return Next::End,
                Some('\\') => named_kind(cursor),
                Some(c) => spelling::token_kind(c),
            };
            match kind {
                None | Some(TokenKind::Operand(_) | TokenKind::Open | TokenKind::Not) => {
                    Next::Operand
                }
                Some(_) => Next::Operator,
            }
        })
    }
}

fn is_at_name(cursor: &mut Cursor) -> bool {
    let word = cursor.word();
    let is_name = |(name, _): &(&str, TokenKind)| word.len() > 1 && name[1..] == *word;
    spelling::command(word, false).is_some() || spelling::NAMES.iter().any(is_name)
}

/// Roughly the token that a backslash starts. `None` is a letter, or something like one.
fn named_kind(cursor: &mut Cursor) -> Option<TokenKind> {
    let word = cursor.ahead(|cursor| {
        cursor.advance();
        cursor.word()
    });
    match spelling::command(word, false) {
        Some(Command::Token(kind)) => Some(kind),
        Some(Command::Star) => Some(TokenKind::StrayPostfix),
        Some(Command::Size) if word == "right" || word.ends_with('r') => Some(TokenKind::Close),
        Some(_) => None,
        None => spelling::NAMES
            .iter()
            .find(|(name, _)| cursor.eat_raw(name))
            .map(|&(_, kind)| kind),
    }
}

/// Commands that start like `\e`, `\n`, `\r`, `\t` or `\U`, and so are read as that and letters.
fn is_latex(word: &str) -> bool {
    const COMMANDS: &str = "enspace equiv exists nabla ne neq newline nin noindent not notin nu \
                            rangle rbrace rbrack rho rm tau theta thinspace tilde to top tt Upsilon";
    COMMANDS.split(' ').any(|command| command == word)
}
