//! Labels and expressions written so that they parse back.

use super::error::NoExpression;
use crate::automaton::Budget;
use crate::expr::{
    Alphabet, Expr, Interner, Label, Lexeme, MAX_NESTING, MAX_TEXT_BYTES, Notation, Operator,
    Syntax,
};
use crate::text::{Charset, clip};

/// The largest class that the `textbook` syntax writes out as a sum.
const MAX_CLASS_LETTERS: usize = 256;

/// The expression for each symbol, or why it has none.
pub fn written_labels(
    alphabet: &Alphabet,
    syntax: Syntax,
    interner: &mut Interner,
) -> Vec<Result<Expr, NoExpression>> {
    let labels = alphabet.labels().iter();
    labels.map(|it| written(it, syntax, interner)).collect()
}

/// A label as an expression that `syntax` can write.
fn written(label: &Label, syntax: Syntax, interner: &mut Interner) -> Result<Expr, NoExpression> {
    let shown = || clip(&label.show(Charset::Unicode), 40, Charset::Unicode).into_owned();
    match (label, syntax) {
        (Label::Letter(letter), Syntax::Regex) if letter.as_char().is_none() => {
            Err(NoExpression::IndexedLetter(shown()))
        }
        (Label::Class(class), Syntax::Textbook | Syntax::Automaton) => {
            let letters = class
                .ranges()
                .iter()
                .flat_map(|&(first, last)| first..=last);
            if letters.clone().nth(MAX_CLASS_LETTERS).is_some() {
                return Err(NoExpression::LargeClass(shown()));
            }
            let terms = letters.map(|letter| interner.label(letter)).collect();
            Ok(interner.sequence(Operator::Sum, terms))
        }
        _ => Ok(interner.label(label.clone())),
    }
}

/// Refuses what the parser would.
pub fn print(expr: &Expr, notation: Notation, budget: &Budget) -> Result<String, NoExpression> {
    let (mut depth, mut bytes) = (0, 0);
    for piece in notation.pieces(expr, 0) {
        budget.poll()?;
        depth = depth + usize::from(piece.lexeme == Lexeme::Open)
            - usize::from(piece.lexeme == Lexeme::Close);
        bytes += piece.text.len();
        if depth + usize::from(piece.text == "()") > MAX_NESTING {
            return Err(NoExpression::TooDeep);
        } else if bytes > MAX_TEXT_BYTES {
            return Err(NoExpression::TooLong);
        }
    }
    let text = notation.print(expr);
    if text.len() > MAX_TEXT_BYTES {
        return Err(NoExpression::TooLong);
    }
    Ok(text)
}
