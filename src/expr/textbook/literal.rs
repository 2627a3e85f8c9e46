//! Escaped letters and numbers, and the two spellings that could be read either way.

use super::context::Previous;
use super::cursor::Cursor;
use super::mistakes;
use crate::expr::MAX_SIZE;
use crate::expr::mistake::Mistake;
use crate::expr::token::Postfix;
use crate::expr::unicode::{is_blank, plain};

/// The letter that a backslash and what follows it stand for.
pub fn escaped(cursor: &mut Cursor) -> Result<char, &'static Mistake> {
    cursor.advance();
    let c = cursor.peek_raw().ok_or(mistakes::LONE_BACKSLASH)?;
    cursor.advance();
    match c {
        'n' => Ok('\n'),
        'r' => Ok('\r'),
        't' => Ok('\t'),
        'U' => Ok('U'),
        'u' if cursor.eat('{') => {
            let code = u32::from_str_radix(cursor.run(usize::MAX, |c| c.is_ascii_hexdigit()), 16);
            match code.ok().and_then(char::from_u32) {
                Some(letter) if cursor.eat('}') => Ok(letter),
                _ => Err(mistakes::BAD_CODE),
            }
        }
        _ if !c.is_ascii_alphanumeric() => Ok(c),
        _ => {
            let is_word = !cursor.word().is_empty();
            if !is_word && (c.is_ascii_digit() || "dDwWsSbBpPxAZ".contains(c)) {
                Err(mistakes::REGEX_ESCAPE)
            } else {
                Err(mistakes::UNKNOWN_NAME)
            }
        }
    }
}

pub fn is_spaced_u(cursor: &mut Cursor) -> bool {
    cursor.eat_raw("U") && cursor.peek_raw().is_some_and(is_blank)
}

/// Whether the text after a `{` would be a count in the regex syntax, as in `a{2}` or `a{2,3}`.
/// In `{0,1}*{1}` and `1{0,1}*` it would not.
pub fn is_count(cursor: &mut Cursor, previous: Previous) -> bool {
    let bound = |cursor: &mut Cursor| {
        cursor.blanks();
        let digits = number(cursor);
        cursor.blanks();
        digits
    };
    if !previous.is_operand() || previous == Previous::Set {
        return false;
    }
    let least = bound(cursor);
    let is_range = cursor.eat(',');
    let most = bound(cursor);
    let is_word = |digits: &str| digits.len() > 1 && digits.starts_with('0');
    if least.is_empty() || is_word(&least) || is_word(&most) || !cursor.eat('}') {
        return false;
    }
    let is_starred = matches!(cursor.peek(), Some('*' | '∗' | '⋆' | '^'));
    !(is_range && (is_starred || previous == Previous::Repeat))
}

/// The digits of an index or an exponent. A mathematical digit such as `𝟏` is a letter.
pub fn number(cursor: &mut Cursor) -> String {
    let digits = cursor.run(usize::MAX, |c| {
        c.is_ascii_digit() || ('０'..='９').contains(&c)
    });
    digits.chars().map(plain).collect()
}

/// An exponent too large to hold is too large to use, like any above the size limit.
pub fn power(digits: &str) -> Option<Postfix> {
    (!digits.is_empty())
        .then(|| Postfix::Power(digits.parse().unwrap_or(u32::MAX).min(MAX_SIZE + 1)))
}
