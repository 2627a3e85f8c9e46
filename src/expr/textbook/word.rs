//! Words and alphabets, written with the letters of the `textbook` syntax.

use super::lexer::Lexer;
use super::mistakes;
use super::spelling;
use crate::expr::token::{Operand, Postfix, Token, TokenKind};
use crate::expr::vocabulary::Vocabulary;
use crate::expr::{Letter, MAX_TEXT_BYTES, unicode};
use crate::text::{Diagnostic, Span, grouped};

/// A product of letters, which may use powers as in `(ab)^3`.
pub fn parse_word(text: &str) -> Result<Vec<Letter>, Diagnostic> {
    let mut word = Vec::new();
    let mut opened: Vec<(usize, usize)> = Vec::new();
    // Letters written out in all, which `^0` does not give back.
    let mut written = 0_usize;
    let vocabulary = Vocabulary::of_letters(
        spelling::EXTENDED_SIGNS
            .into_iter()
            .filter(|&sign| text.contains(sign))
            .map(Letter::from),
    );
    let mut lexer = Lexer::new(text, &vocabulary);
    for token in &mut lexer {
        let mut start = word.len();
        match token.kind {
            TokenKind::Operand(Operand::Letter(letter)) => word.push(letter),
            TokenKind::Operand(Operand::Epsilon) | TokenKind::Product { .. } | TokenKind::Blank => {
            }
            TokenKind::Open => opened.push((token.span.start, start)),
            TokenKind::Close => {
                start = opened
                    .pop()
                    .ok_or_else(|| mistakes::closes_nothing(token.span.start))?
                    .1
            }
            _ => return Err(not_a_letter(&token, token.span, "a word")),
        }
        for operator in &token.postfix {
            let operators = token.postfix_span();
            let Postfix::Power(exponent) = *operator else {
                return Err(not_a_letter(&token, operators, "a word"));
            };
            let (operand, length) = (start..word.len(), (word.len() - start) * exponent as usize);
            written += length.saturating_sub(operand.len());
            if written > MAX_TEXT_BYTES {
                let message = format!(
                    "the word is over the limit of {} letters",
                    grouped(MAX_TEXT_BYTES as u64)
                );
                return Err(Diagnostic::new(operators, message));
            }
            while word.len() < start + length {
                word.extend_from_within(operand.clone());
            }
            word.truncate(start + length);
        }
    }
    lexer.context().check_formula(|| text.into())?;
    match opened.last() {
        Some(&(at, _)) => Err(lexer.context().not_closed(at)),
        None => Ok(word),
    }
}

/// Distinct letters in the order given: `abc`, `a,b,c`, `{a, b, c}` or `a-c`.
pub fn parse_alphabet(text: &str) -> Result<Vec<Letter>, Diagnostic> {
    let chars: Vec<char> = text.chars().map(unicode::plain).collect();
    // In an alphabet, a sign that only looks like an operator is a letter.
    let vocabulary = Vocabulary::of_letters(chars.iter().copied().map(Letter::from));
    let is = |token: &Token, wanted: &str| {
        chars
            .get(token.span.start)
            .is_some_and(|&c| wanted.contains(c))
    };
    let letter = |token: &Token| match token.kind {
        TokenKind::Operand(Operand::Letter(letter)) if token.postfix.is_empty() => Ok(letter),
        TokenKind::Operand(Operand::Letter(_)) => {
            Err(not_a_letter(token, token.postfix_span(), "an alphabet"))
        }
        _ => Err(not_a_letter(token, token.span, "an alphabet")),
    };
    let mut lexer = Lexer::new(text, &vocabulary);
    let tokens = Vec::from_iter(
        lexer
            .by_ref()
            .filter(|token| token.kind != TokenKind::Blank),
    );
    lexer.context().check_formula(|| text.into())?;
    let mut letters = Vec::new();
    // Ranges may overlap, so repeats count towards the limit too.
    let mut listed = 0;
    for item in tokens.split(|token| is(token, ",{}") && token.postfix.is_empty()) {
        let mut rest = item;
        while let [first, after @ ..] = rest {
            let first = letter(first)?;
            rest = after;
            if let [dash, last, after @ ..] = rest
                && is(dash, "-")
            {
                match (first.as_char(), letter(last)?.as_char()) {
                    (Some(from), Some(to)) if from <= to => {
                        listed += to as usize - from as usize;
                        if listed > MAX_TEXT_BYTES {
                            let limit = grouped(MAX_TEXT_BYTES as u64);
                            let message =
                                format!("the ranges are over the limit of {limit} letters");
                            return Err(Diagnostic::new(dash.span, message));
                        }
                        letters.extend((from..=to).map(Letter::from))
                    }
                    _ => {
                        let message = r"a range runs upwards, as in `a-z`; `\-` is the letter";
                        return Err(Diagnostic::new(dash.span, message));
                    }
                }
                rest = after;
            } else {
                letters.push(first);
            }
        }
    }

    let mut seen = rustc_hash::FxHashSet::default();
    letters.retain(|&letter| seen.insert(letter));
    Ok(letters)
}

fn not_a_letter(token: &Token, span: Span, within: &str) -> Diagnostic {
    match token.kind {
        TokenKind::Mistake(mistake) if mistake != mistakes::NO_ALPHABET => {
            // Another syntax would change the expression, and not only this text.
            Diagnostic {
                cure: None,
                ..mistake.at(span)
            }
        }
        _ => Diagnostic::new(
            span,
            format!(r"{within} is made of letters: put `\` before this character to make it one"),
        ),
    }
}
