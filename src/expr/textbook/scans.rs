//! What takes a pass over all the tokens: placing a broken limit, and placing the positions.

use super::lexer::{Atom, Lexer, Postfix, Symbol};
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
        match token.symbol {
            Symbol::Open if depth == MAX_NESTING => return limits::too_deep(token.span),
            Symbol::Close if depth == 0 => return closes_nothing(token.span.start),
            Symbol::Open => depth += 1,
            Symbol::Close => depth -= 1,
            _ => {}
        }
    }
    limits::too_deep(Span::default())
}

/// Each but the first comes with an operator.
pub const MOST_ATOMS: usize = MAX_SIZE as usize / 2;

/// Says no if a `^0` might take some away.
pub fn has_too_many_atoms(mut tokens: Lexer) -> bool {
    let atoms = tokens.try_fold(0, |atoms, token| {
        (!token.postfix.contains(&Postfix::Power(0)))
            .then(|| atoms + usize::from(matches!(token.symbol, Symbol::Atom(_))))
    });
    atoms.is_some_and(|atoms| atoms > MOST_ATOMS)
}

/// Operators stacked as in `a???` share no nodes, so a text may have only so many.
pub const MOST_STACKED: usize = 1_000_000;

/// The operand with which a text has too many stacked operators.
pub fn overstacked_place(mut tokens: Lexer) -> Option<Diagnostic> {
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
pub fn oversize_place(tokens: Lexer, sigma_size: u32) -> Span {
    // Each operand is counted with the operator that joins it to the next, so `total` is one over.
    let mut total = 0_u64;
    let mut at_open = Vec::new();
    for token in tokens {
        let size = match token.symbol {
            Symbol::Atom(Atom::Alphabet) => sigma_size.into(),
            Symbol::Atom(_) => 1,
            Symbol::Close => {
                let outside = at_open.pop().unwrap_or(0);
                (std::mem::replace(&mut total, outside) - outside).max(2) - 1
            }
            symbol => {
                at_open.extend((symbol == Symbol::Open).then_some(total));
                continue;
            }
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
    enum Mark {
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
    let marks = tokens.filter_map(|token| {
        let copies = token.postfix.iter().fold(1_u32, |copies, operator| {
            copies.saturating_mul(operator.copies() as u32)
        });
        let (start, length) = (
            token.span.start as u32,
            (token.span.end - token.span.start) as u32,
        );
        match token.symbol {
            Symbol::Open => Some(Mark::Open),
            Symbol::Close => Some(Mark::Close { copies }),
            Symbol::Atom(Atom::Letter(_)) => Some(Mark::Letters {
                start,
                length,
                copies,
            }),
            Symbol::Atom(Atom::Alphabet) => Some(Mark::Letters {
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
    for mark in Vec::from_iter(marks).into_iter().rev() {
        let kept = u32::from(groups.last().is_none_or(|&(_, copies)| copies > 0));
        match mark {
            Mark::Close { copies } => groups.push((origins.len(), copies * kept)),
            Mark::Letters {
                start,
                length,
                copies,
            } => {
                let span = Span::new(0, length as usize).shifted(start as usize);
                origins.extend(std::iter::repeat_n(span, (copies * kept) as usize));
            }
            Mark::Open => {
                if let Some((start, copies)) =
                    groups.pop().filter(|&(start, _)| start < origins.len())
                {
                    let inside = start..origins.len();
                    (1..copies).for_each(|_| origins.extend_from_within(inside.clone()));
                }
            }
        }
    }
    origins.reverse();
    origins
}
