//! What takes a pass over all the tokens: placing a broken limit, and placing the positions.

use super::lexer::Lexer;
use super::postfix::size_after;
use super::scope::Scope;
use crate::expr::limits::{self, MAX_COST};
use crate::expr::textbook::closes_nothing;
use crate::expr::token::{Operand, TokenKind};
use crate::expr::{Binary, MAX_NESTING, MAX_SIZE, MAX_STACKED};
use crate::text::{Diagnostic, Span};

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

/// Refuses a text with more tokens than a rope has memory for. It keeps none of them.
pub fn bulk_mistake(text: &str, scope: Scope) -> Option<Diagnostic> {
    // Each operand but the first comes with an operator.
    const MOST_OPERANDS: usize = MAX_SIZE as usize / 2;
    // An operand takes a byte, and an operator or a parenthesis one that is no letter or digit.
    let signs = || {
        text.bytes()
            .filter(|byte| !byte.is_ascii_alphanumeric())
            .count()
    };
    if text.len() <= MOST_OPERANDS && signs() <= MAX_STACKED {
        return None;
    }
    let mut operands = 0;
    let mut may_shrink = false;
    let mut stacked = 0;
    let mut depth = 0_usize;
    for token in scope.lexer(text) {
        may_shrink |= token.postfix.iter().any(|operator| operator.copies() == 0);
        stacked += token.postfix.len().saturating_sub(1);
        match token.kind {
            TokenKind::Operand(_) => operands += 1,
            // Each of these goes on top of what is there, too.
            TokenKind::Not | TokenKind::Binary(Binary::Difference) => stacked += 1,
            TokenKind::Open if depth == MAX_NESTING => return Some(limits::too_deep(token.span)),
            TokenKind::Open => depth += 1,
            TokenKind::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
        if stacked > MAX_STACKED {
            return Some(limits::too_stacked(token.span));
        }
    }
    (operands > MOST_OPERANDS && !may_shrink)
        .then(|| limits::too_large(oversize_span(scope.lexer(text), scope)))
}

/// The token with which a text takes too much memory.
pub fn costly_span(tokens: Lexer) -> Span {
    let mut cost = 0;
    for token in tokens {
        cost += token.cost;
        if cost > MAX_COST {
            return token.span;
        }
    }
    Span::default()
}

/// The operand with which a well-formed text outgrows the size limit.
pub fn oversize_span(tokens: Lexer, scope: Scope) -> Span {
    // Each operand is counted with the operator that joins it to the next, so `total` is one over.
    let mut total = 0_u64;
    let mut at_open = Vec::new();
    for token in tokens {
        let mut size = match token.kind {
            TokenKind::Operand(operand) => scope.size(operand).into(),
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
            TokenKind::Not => 0,
            _ => continue,
        };
        for &operator in &token.postfix {
            size = size_after(operator, size).min(u64::from(MAX_SIZE) + 1);
        }
        total += size + 1;
        if total - 1 > MAX_SIZE.into() {
            return Span::new(token.span.start, token.end.chars);
        }
    }
    Span::default()
}

/// Where each position was written, in a well-formed text within the limits. The use of a name
/// counts as one position.
pub fn origins(tokens: Lexer, sigma_width: u32) -> Vec<Span> {
    enum Event {
        Open,
        Close { copies: u32 },
        Letters { start: u32, end: u32, copies: u32 },
    }
    let events = tokens.filter_map(|token| {
        let copies = token.postfix.iter().fold(1_u32, |copies, operator| {
            copies.saturating_mul(operator.copies() as u32)
        });
        let width = match token.kind {
            TokenKind::Open => return Some(Event::Open),
            TokenKind::Close => return Some(Event::Close { copies }),
            TokenKind::Operand(Operand::Letter(_) | Operand::Class | Operand::Name(_)) => 1,
            TokenKind::Operand(Operand::Alphabet) => sigma_width,
            _ => return None,
        };
        Some(Event::Letters {
            start: token.span.start as u32,
            end: token.span.end as u32,
            copies: copies.saturating_mul(width),
        })
    });
    // Read backwards, a `^0` comes before its operand, which may be too large to write out.
    let mut origins = Vec::new();
    let mut groups: Vec<(usize, u32)> = Vec::new();
    for event in Vec::from_iter(events).into_iter().rev() {
        let kept = u32::from(groups.last().is_none_or(|&(_, copies)| copies > 0));
        match event {
            Event::Close { copies } => groups.push((origins.len(), copies * kept)),
            Event::Letters { start, end, copies } => {
                let span = Span::new(start as usize, end as usize);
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
