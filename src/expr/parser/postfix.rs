//! What the operators around one operand make of it.

use crate::expr::token::{Postfix, Repeat};
use crate::expr::{Expr, Extended, Interner, Kind, MAX_SIZE, Unary};

/// `¬` binds less than the postfix operators. `None` after `{0}`, which leaves no trace in a product.
#[inline]
pub fn factor(
    operand: Expr,
    postfix: &[Postfix],
    negations: u32,
    interner: &mut Interner,
) -> Option<Expr> {
    let mut factor = Some(operand);
    let complements = std::iter::repeat_n(Postfix::Complement, negations as usize);
    for operator in postfix.iter().copied().chain(complements) {
        let operand = factor.unwrap_or_else(|| interner.epsilon());
        factor = apply(operator, operand, interner);
    }
    factor
}

/// What is grouped or repeated stays an operand, so a lone `^` gets an ε to leave behind when it is
/// dropped.
pub fn grouped(mut expr: Expr, interner: &mut Interner) -> Expr {
    if let Kind::Extended(Extended::Anchor(anchor)) = expr.kind()
        && !anchor.is_word_boundary()
    {
        let epsilon = interner.epsilon();
        expr = interner.product(epsilon, expr);
    }
    interner.group(expr)
}

/// The size of the syntax tree, for an operand of this `size`.
pub fn size_after(operator: Postfix, size: u64) -> u64 {
    // Each copy is counted with the product that joins it to the next.
    let copies = ((size + 1) * operator.copies() as u64).max(2) - 1;
    match operator {
        Postfix::Power(_) => copies,
        Postfix::Optional => copies + 2,
        Postfix::Repeat(Repeat {
            least,
            most: Some(most),
            ..
        }) => copies + 2 * u64::from(most - least),
        _ => copies + 1,
    }
}

fn apply(operator: Postfix, operand: Expr, interner: &mut Interner) -> Option<Expr> {
    Some(match operator {
        Postfix::Star => interner.star(operand),
        Postfix::Optional => interner.optional(operand),
        Postfix::OneOrMore => interner.one_or_more(operand),
        Postfix::Power(exponent) => interner.power(operand, exponent),
        Postfix::Complement => interner.extended(Extended::Unary(Unary::Complement, operand)),
        Postfix::Reversal => interner.extended(Extended::Unary(Unary::Reversal, operand)),
        Postfix::Repeat(Repeat { most: Some(0), .. }) => return None,
        // Anything over the size limit will do, and a power gets there in a few nodes.
        Postfix::Repeat(_) if size_after(operator, operand.size().into()) > MAX_SIZE.into() => {
            interner.power(operand, MAX_SIZE)
        }
        Postfix::Repeat(Repeat { least, most, .. }) => repeat(operand, least, most, interner)?,
    })
}

/// `x{2,}` is `xxx*`, and `x{1,3}` is `x(x(x+ε)+ε)`, whose automata stay linear.
fn repeat(operand: Expr, least: u32, most: Option<u32>, interner: &mut Interner) -> Option<Expr> {
    let operand = grouped(operand, interner);
    let mut rest = most.is_none().then(|| interner.star(operand.clone()));
    for _ in least..most.unwrap_or(least) {
        let more = match rest {
            Some(rest) => interner.product(operand.clone(), rest),
            None => operand.clone(),
        };
        rest = Some(interner.optional(more));
    }
    let required = (least > 0).then(|| interner.power(operand, least));
    let product = match (required, rest) {
        (Some(required), Some(rest)) => interner.product(required, rest),
        (required, rest) => required.or(rest)?,
    };
    Some(interner.group(product))
}
