//! Every way of writing each symbol, and what to say of the ones that belong to other notations.

use unicode_normalization::UnicodeNormalization;

use super::token::{Operand, Postfix, TokenKind, Union};
use crate::text::Charset;

/// What a character means on its own, unless it is a letter.
pub fn token_kind(c: char) -> Option<TokenKind> {
    Some(match c {
        '+' => TokenKind::Union(Union::Plus),
        '|' | '∣' => TokenKind::Union(Union::Bar),
        '∪' => TokenKind::Union(Union::Cup),
        '.' => TokenKind::Product { is_full_stop: true },
        '·' | '⋅' | '•' => TokenKind::Product {
            is_full_stop: false,
        },
        '(' => TokenKind::Open,
        ')' => TokenKind::Close,
        'ε' | 'ϵ' | 'ɛ' | 'λ' | 'Λ' => TokenKind::Operand(Operand::Epsilon),
        '∅' | 'Ø' | 'ø' | 'φ' | 'ϕ' | 'Φ' => TokenKind::Operand(Operand::Empty),
        'Σ' => TokenKind::Operand(Operand::Alphabet),
        '[' | ']' => TokenKind::Mistake(CLASS),
        '{' | '}' => TokenKind::Mistake(BRACES),
        '$' => TokenKind::Mistake(
            r"`$` has no meaning here: write ε for the empty word, or `\$` for the letter",
        ),
        '!' => TokenKind::Mistake(
            r"`!` has no meaning here: write ε for the empty word, or `\!` for the letter",
        ),
        '∈' | '∊' => {
            TokenKind::Mistake("this is the sign for membership: write ε for the empty word")
        }
        '^' => TokenKind::Mistake(ANCHOR),
        c if c == '_' || Charset::subscript_digit(c).is_some() => {
            TokenKind::Mistake(r"an index belongs after a letter, as in `a_1`; `\_` is the letter")
        }
        c if postfix(c).is_some() || superscript_digit(c).is_some() => TokenKind::StrayPostfix,
        _ => return None,
    })
}

pub fn postfix(c: char) -> Option<Postfix> {
    match c {
        '*' | '∗' | '⋆' => Some(Postfix::Star),
        '?' => Some(Postfix::Optional),
        '⁺' => Some(Postfix::OneOrMore),
        _ => None,
    }
}

pub fn superscript_digit(c: char) -> Option<char> {
    let value = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹']
        .iter()
        .position(|&digit| digit == c)?;
    char::from_digit(value as u32, 10)
}

/// Names, each before any that is a prefix of it.
pub const NAMES: &[(&str, TokenKind)] = &[
    (r"\cup", TokenKind::Union(Union::Cup)),
    (r"\mid", TokenKind::Union(Union::Bar)),
    (r"\cdots", TokenKind::Mistake(UNKNOWN_NAME)),
    (
        r"\cdot",
        TokenKind::Product {
            is_full_stop: false,
        },
    ),
    (r"\left(", TokenKind::Open),
    (r"\right)", TokenKind::Close),
    (r"\epsilon", TokenKind::Operand(Operand::Epsilon)),
    (r"\varepsilon", TokenKind::Operand(Operand::Epsilon)),
    (r"\lambda", TokenKind::Operand(Operand::Epsilon)),
    (r"\Lambda", TokenKind::Operand(Operand::Epsilon)),
    (r"\emptyset", TokenKind::Operand(Operand::Empty)),
    (r"\varnothing", TokenKind::Operand(Operand::Empty)),
    (r"\Sigma", TokenKind::Operand(Operand::Alphabet)),
    ("@epsilon", TokenKind::Operand(Operand::Epsilon)),
    ("@empty_set", TokenKind::Operand(Operand::Empty)),
    // Misspelt names, which would otherwise be read as a short name and some letters.
    (
        "@eps",
        TokenKind::Mistake(r"write `@epsilon` for the empty word, or `\@` for the letter"),
    ),
    (
        "@empty",
        TokenKind::Mistake(r"write `@empty_set` for the empty set, or `\@` for the letter"),
    ),
    (
        r"\eps",
        TokenKind::Mistake(r"write `\epsilon` or `\e` for the empty word"),
    ),
    (
        r"\emp",
        TokenKind::Mistake(r"write `\emptyset` or `\z` for the empty set"),
    ),
    (r"\eta", TokenKind::Mistake(UNKNOWN_NAME)),
    (r"\ell", TokenKind::Mistake(UNKNOWN_NAME)),
    (r"\zeta", TokenKind::Mistake(UNKNOWN_NAME)),
    (r"\text", TokenKind::Mistake(UNKNOWN_NAME)),
    (r"\times", TokenKind::Mistake(UNKNOWN_NAME)),
    (r"\right", TokenKind::Mistake(UNKNOWN_NAME)),
    (r"\e", TokenKind::Operand(Operand::Epsilon)),
    (r"\z", TokenKind::Operand(Operand::Empty)),
];

const CLASS: &str = r"classes in brackets belong to the regex syntax; here, use parentheses to group, or `\[` for the letter";
const BRACES: &str = r"counts in braces belong to the regex syntax; here, write `^2` to repeat, or `\{` for the letter";
const ANCHOR: &str =
    r"`^` has nothing to repeat: anchors belong to the regex syntax, and `\^` is the letter";
pub const REGEX_ESCAPE: &str =
    "this escape belongs to the regex syntax; here, write the letters as a sum such as `(0+1+2)`";
pub const UNKNOWN_NAME: &str =
    r"unknown name: write `\e` for ε, `\z` for ∅, `\cup`, `\cdot`, or the letters without `\`";

/// Letters pasted from a typeset formula, such as `𝑎`, as their plain selves.
pub fn plain(c: char) -> char {
    if matches!(c, '\u{1d400}'..='\u{1d7ff}' | 'ℎ') {
        [c].into_iter().nfkc().next().unwrap_or(c)
    } else {
        c
    }
}

/// Blanks, line ends, and the invisible characters that come along with pasted text.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2060}'..='\u{2062}' | '\u{feff}')
}

/// Whether the letter `c` needs a backslash.
pub fn is_reserved(c: char) -> bool {
    matches!(c, '\\' | '@') || token_kind(c).is_some() || is_blank(c) || plain(c) != c
}

/// Whether two printed symbols need a blank between them to be read as two.
pub fn would_run_together(left: &str, right: &str) -> bool {
    let ends_in_index = left.len() > 1 && left.ends_with(|c: char| c.is_ascii_digit());
    let ends_in_name = left.starts_with('\\') && left.ends_with(|c: char| c.is_ascii_alphabetic());
    (ends_in_index && right.starts_with(|c: char| c.is_ascii_digit()))
        || (ends_in_name && right.starts_with(|c: char| c.is_ascii_alphabetic()))
}
