//! A rough reading of a pattern, good enough to colour one that does not parse.

use crate::expr::Lexeme;
use crate::text::Span;

pub fn lexemes(pattern: &str, range: Span) -> Vec<(Span, Lexeme)> {
    let mut lexemes = Vec::new();
    let mut chars = pattern.chars().enumerate().take(range.end).peekable();
    let (mut class_depth, mut in_braces) = (0_usize, false);
    while let Some((at, c)) = chars.next() {
        let escaped = if c == '\\' { chars.next().map(|(_, escaped)| escaped) } else { None };
        let lexeme = match c {
            '[' => {
                class_depth += 1;
                Lexeme::Constant
            }
            _ if class_depth > 0 => {
                class_depth -= usize::from(c == ']');
                Lexeme::Constant
            }
            _ if in_braces || c == '{' => {
                in_braces = c != '}';
                Lexeme::Operator
            }
            '(' => Lexeme::Open,
            ')' => Lexeme::Close,
            '|' | '*' | '+' | '?' | '^' | '$' => Lexeme::Operator,
            _ if c == '.' || escaped.is_some_and(|c| c.is_ascii_alphabetic()) => Lexeme::Constant,
            _ => Lexeme::Letter,
        };
        let end = at + 1 + usize::from(escaped.is_some());
        if end > range.start {
            lexemes.push((Span::new(at, end), lexeme));
        }
    }
    lexemes
}
