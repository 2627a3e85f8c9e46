//! A rough reading of a pattern, good enough to colour one that does not parse, or to size up a huge one.

use crate::expr::Lexeme;
use crate::text::Span;

pub fn lexemes(pattern: &str, range: Span) -> Vec<(Span, Lexeme)> {
    let within = tokens(pattern).take_while(|token| token.span.start < range.end);
    let clipped = |span: Span| Span::new(span.start.max(range.start), span.end.min(range.end));
    within
        .filter(|token| token.span.end > range.start)
        .map(|token| (clipped(token.span), token.lexeme))
        .collect()
}

/// A whole class, escape or count is one token, and so is the `?:` or `?<name>` that follows a `(`.
pub struct Token<'a> {
    pub text: &'a str,
    pub span: Span,
    pub lexeme: Lexeme,
}

pub fn tokens(pattern: &str) -> impl Iterator<Item = Token<'_>> {
    let (mut rest, mut at, mut is_after_open) = (pattern, 0, false);
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let (bytes, lexeme) = match first {
            '(' => (1, Lexeme::Open),
            ')' => (1, Lexeme::Close),
            '?' if is_after_open => (group_prefix(rest), Lexeme::Operator),
            '|' | '*' | '+' | '?' | '^' | '$' => (1, Lexeme::Operator),
            '{' => (braces(rest), Lexeme::Operator),
            '.' => (1, Lexeme::Constant),
            '[' => (class(rest), Lexeme::Constant),
            '\\' => escape(rest),
            _ => (first.len_utf8(), Lexeme::Letter),
        };
        let text = &rest[..bytes];
        rest = &rest[bytes..];
        let span = Span::new(at, at + text.chars().count());
        at = span.end;
        is_after_open = first == '(';
        Some(Token { text, span, lexeme })
    })
}

fn group_prefix(text: &str) -> usize {
    let end = run(text, 1, |c| c.is_alphanumeric() || "<_-".contains(c));
    end + usize::from(text[end..].starts_with([':', '>', '=', '!']))
}

fn braces(text: &str) -> usize {
    let end = run(text, 1, |c| {
        c.is_ascii_alphanumeric() || ",=:_ ".contains(c)
    });
    if text[end..].starts_with('}') {
        end + 1
    } else {
        run(text, 1, |c| c.is_ascii_digit() || c == ',')
    }
}

fn escape(text: &str) -> (usize, Lexeme) {
    let Some(escaped) = text[1..].chars().next() else {
        return (1, Lexeme::Letter);
    };
    let end = 1 + escaped.len_utf8();
    let argument = |length: usize| {
        if text[end..].starts_with('{') {
            braces(&text[end..])
        } else {
            text[end..]
                .bytes()
                .take(length)
                .take_while(u8::is_ascii_alphanumeric)
                .count()
        }
    };
    match escaped {
        'p' | 'P' => (end + argument(1), Lexeme::Constant),
        'x' => (end + argument(2), Lexeme::Letter),
        'u' => (end + argument(4), Lexeme::Letter),
        'U' => (end + argument(8), Lexeme::Letter),
        'd' | 'D' | 's' | 'S' | 'w' | 'W' => (end, Lexeme::Constant),
        'A' | 'z' | 'b' | 'B' | '<' | '>' => (end, Lexeme::Operator),
        _ => (end, Lexeme::Letter),
    }
}

/// Classes nest, and a `]` that comes first in one is a letter.
fn class(text: &str) -> usize {
    let (mut bytes, mut depth) = (text.bytes().enumerate().peekable(), 0_usize);
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'[' => {
                depth += 1;
                bytes.next_if(|next| next.1 == b'^');
                bytes.next_if(|next| next.1 == b']');
            }
            b']' if depth == 1 => return at + 1,
            b']' => depth -= 1,
            _ => {}
        }
    }
    text.len()
}

/// Where the characters that are `wanted` end, from the byte `from` on.
fn run(text: &str, from: usize, wanted: impl Fn(char) -> bool) -> usize {
    text[from..]
        .find(|c| !wanted(c))
        .map_or(text.len(), |length| from + length)
}
