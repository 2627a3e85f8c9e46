//! What takes a pass over all the tokens: placing a broken limit, and placing the positions.

use super::lexer::Lexer;
use super::token::{Operand, Postfix, TokenKind};
use crate::expr::{MAX_NESTING, MAX_SIZE, limits};
use crate::text::{Diagnostic, Span, grouped};

pub fn not_closed(at: usize) -> Diagnostic {
    Diagnostic::new(
        Span::new(at, at + 1),
        "this parenthesis is not closed: add `)`",
    )
}

pub fn closes_nothing(at: usize) -> Diagnostic {
    Diagnostic::new(
        Span::new(at, at + 1),
        r"this parenthesis closes nothing: remove it, or write `\)` for the letter",
    )
}

/// The first parenthesis that goes too deep or closes nothing, in a text that has one.
pub fn nesting_mistake(tokens: Lexer) -> Diagnostic {
    let mut depth = 0;
    for token in tokens {
        match token.kind {
            TokenKind::Open if depth == MAX_NESTING => return limits::too_deep(token.span),
            TokenKind::Close if depth == 0 => return closes_nothing(token.span.start),
            TokenKind::Open => depth += 1,
            TokenKind::Close => depth -= 1,
            _ => {}
        }
    }
    limits::too_deep(Span::default())
}

/// Each but the first comes with an operator.
pub const MOST_ATOMS: usize = MAX_SIZE as usize / 2;

/// Says no if a `^0` might take some away.
pub fn has_too_many_atoms(tokens: Lexer) -> bool {
    let mut atoms = 0;
    for token in tokens {
        if token.postfix.contains(&Postfix::Power(0)) {
            return false;
        }
        atoms += usize::from(matches!(token.kind, TokenKind::Operand(_)));
    }
    atoms > MOST_ATOMS
}

/// Operators stacked as in `a???` share no nodes, so a text may have only so many.
pub const MOST_STACKED: usize = 1_000_000;

/// The operand with which a text has too many stacked operators.
pub fn stacking_mistake(mut tokens: Lexer) -> Option<Diagnostic> {
    let mut stacked = 0;
    let token = tokens.find(|token| {
        stacked += token.postfix.len().saturating_sub(1);
        stacked > MOST_STACKED
    })?;
    let limit = grouped(MOST_STACKED as u64);
    let message = format!("operators on operators, as in `a**`, are over the limit of {limit}");
    Some(Diagnostic::new(token.span, message))
}

/// The operand with which a well-formed text outgrows the size limit.
pub fn oversize_span(tokens: Lexer, sigma_size: u32) -> Span {
    // Each operand is counted with the operator that joins it to the next, so `total` is one over.
    let mut total = 0_u64;
    let mut at_open = Vec::new();
    for token in tokens {
        let size = match token.kind {
            TokenKind::Operand(Operand::Alphabet) => sigma_size.into(),
            TokenKind::Operand(_) => 1,
            TokenKind::Close => {
                let outside = at_open.pop().unwrap_or(0);
                let inside = total - outside;
                total = outside;
                inside.max(2) - 1
            }
            TokenKind::Open => {
                at_open.push(total);
                continue;
            }
            _ => continue,
        };
        let grow = |size: u64, operator: &Postfix| match *operator {
            Postfix::Star => size + 1,
            Postfix::Optional => size + 2,
            Postfix::OneOrMore => 2 * size + 2,
            Postfix::Power(exponent) => ((size + 1) * u64::from(exponent)).max(2) - 1,
        };
        total += 1 + token.postfix.iter().fold(size, |size, operator| {
            grow(size, operator).min(u32::MAX.into())
        });
        if total - 1 > MAX_SIZE.into() {
            return Span::new(token.span.start, token.end.chars);
        }
    }
    Span::default()
}

/// Where each position was written, in a well-formed text within the limits.
pub fn origins(tokens: Lexer, sigma_width: u32) -> Vec<Span> {
    enum Event {
        Open,
        Close {
            copies: u32,
        },
        Letters {
            start: u32,
            length: u32,
            copies: u32,
        },
    }
    let events = tokens.filter_map(|token| {
        let copies = token.postfix.iter().fold(1_u32, |copies, operator| {
            copies.saturating_mul(operator.copies() as u32)
        });
        let (start, length) = (
            token.span.start as u32,
            (token.span.end - token.span.start) as u32,
        );
        match token.kind {
            TokenKind::Open => Some(Event::Open),
            TokenKind::Close => Some(Event::Close { copies }),
            TokenKind::Operand(Operand::Letter(_)) => Some(Event::Letters {
                start,
                length,
                copies,
            }),
            TokenKind::Operand(Operand::Alphabet) => Some(Event::Letters {
                start,
                length,
                copies: copies.saturating_mul(sigma_width),
            }),
            _ => None,
        }
    });
    // Read backwards, a `^0` comes before its operand, which may be too large to write out.
    let mut origins = Vec::new();
    let mut groups: Vec<(usize, u32)> = Vec::new();
    for event in Vec::from_iter(events).into_iter().rev() {
        let kept = u32::from(groups.last().is_none_or(|&(_, copies)| copies > 0));
        match event {
            Event::Close { copies } => groups.push((origins.len(), copies * kept)),
            Event::Letters {
                start,
                length,
                copies,
            } => {
                let span = Span::new(0, length as usize).shifted(start as usize);
                origins.extend(std::iter::repeat_n(span, (copies * kept) as usize));
            }
            Event::Open => {
                if let Some((start, copies)) =
                    groups.pop().filter(|&(start, _)| start < origins.len())
                {
                    let inside = start..origins.len();
                    for _ in 1..copies {
                        origins.extend_from_within(inside.clone());
                    }
                }
            }
        }
    }
    origins.reverse();
    origins
}
