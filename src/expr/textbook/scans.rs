//! What takes a pass over all the tokens: placing a broken limit, and placing the positions.

use super::context::{Bracket, Context};
use super::lexer::Lexer;
use super::mistakes;
use super::scope::Scope;
use super::token::{Operand, Postfix, TokenKind};
use crate::expr::vocabulary::NameId;
use crate::expr::{Binary, MAX_NESTING, MAX_SIZE, MAX_STACKED, limits};
use crate::text::{Diagnostic, Span};

pub fn not_closed(at: usize, end: &Context) -> Diagnostic {
    let mistake = match end.innermost() {
        None | Some(Bracket::Parenthesis) => mistakes::OPEN_PARENTHESIS,
        Some(_) => mistakes::OPEN_BRACE,
    };
    mistake.at(Span::new(at, at + 1))
}

pub fn closes_nothing(at: usize) -> Diagnostic {
    mistakes::STRAY_PARENTHESIS.at(Span::new(at, at + 1))
}

/// The last `$`, in a text that ends within a formula.
pub fn open_formula(text: &str) -> Diagnostic {
    let dollar = text.rfind('$').unwrap_or(0);
    mistakes::DOLLAR.at(Span::of_bytes(text, dollar..dollar + 1))
}

/// Where each name is used, in order.
pub fn uses(tokens: Lexer) -> Vec<(Span, NameId)> {
    let mut uses = Vec::new();
    for token in tokens {
        if let TokenKind::Operand(Operand::Name(name)) = token.kind {
            uses.push((token.span, name));
        }
    }
    uses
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

/// The operand with which a text has too many stacked operators.
pub fn stacking_mistake(mut tokens: Lexer) -> Option<Diagnostic> {
    let mut stacked = 0;
    let token = tokens.find(|token| {
        stacked += token.postfix.len().saturating_sub(1);
        // Each of these goes on top of what is there, too.
        stacked += usize::from(matches!(
            token.kind,
            TokenKind::Not | TokenKind::Binary(Binary::Difference)
        ));
        stacked > MAX_STACKED
    })?;
    Some(limits::too_stacked(token.span))
}

/// The operand with which a well-formed text outgrows the size limit.
pub fn oversize_span(tokens: Lexer, scope: Scope) -> Span {
    // Each operand is counted with the operator that joins it to the next, so `total` is one over.
    let mut total = 0_u64;
    let mut at_open = Vec::new();
    for token in tokens {
        let size = match token.kind {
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
        let grow = |size: u64, operator: &Postfix| match *operator {
            Postfix::Star | Postfix::Complement | Postfix::Reversal => size + 1,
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

/// Where each position was written, in a well-formed text within the limits. The use of a name
/// counts as one position.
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
            TokenKind::Operand(Operand::Letter(_) | Operand::Name(_)) => Some(Event::Letters {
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
