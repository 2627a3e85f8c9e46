//! A short expression for an automaton, by state elimination.
//!
//! The next state to go is the one whose going adds least to the expressions on the arcs (Delgado and
//! Morais's weight), and every new expression is simplified as it is made. The order matters so much that
//! a small automaton is eliminated in many slightly different orders, and so are the minimal
//! automata of its language. The shortest result wins.

mod elimination;
mod simplify;
#[cfg(test)]
mod tests;

use super::determinize::{WithClosures, subset_construction};
use super::reverse::reversed;
use crate::automaton::{Automaton, Budget, Counts, Limits, Steps, Stop};
use crate::expr::{
    Expr, Interner, Label, Lexeme, MAX_NESTING, MAX_SIZE, MAX_TEXT_BYTES, Notation, Operator,
    Syntax,
};
use crate::text::{Charset, clip, grouped};

/// The largest class that the `textbook` syntax writes out as a sum.
const MAX_CLASS_LETTERS: usize = 256;
/// Orders are tried until they have used up this much, counted in transitions and nodes of their results.
const EFFORT: u64 = 20_000;
const MAX_ORDERS: u64 = 48;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoExpression {
    #[error("the expression is over the size limit of {} nodes", grouped(MAX_SIZE.into()))]
    TooLarge,
    #[error("the expression's text is over the limit of {} MiB", MAX_TEXT_BYTES >> 20)]
    TooLong,
    #[error("the expression's parentheses are nested deeper than the limit of {}", grouped(MAX_NESTING as u64))]
    TooDeep,
    #[error("the class `{0}` is too large to write as a sum: use the regex syntax")]
    LargeClass(String),
    #[error("the regex syntax has no indexed letters such as `{0}`: use the textbook syntax")]
    IndexedLetter(String),
    #[error("state elimination is {0}")]
    Stopped(#[from] Stop),
}

/// Text that parses back, in `notation`'s syntax, to the automaton's language.
pub fn to_expression(
    automaton: &Automaton,
    notation: Notation,
    budget: &Budget,
) -> Result<String, NoExpression> {
    let mut interner = Interner::default();
    let mut best = shortest(automaton, notation.syntax, &mut interner, budget);
    for other in minimal_forms(automaton, budget) {
        best = shorter(
            best,
            shortest(&other, notation.syntax, &mut interner, budget),
        );
    }
    budget.poll()?;
    print(&best?, notation, budget)
}

/// The minimal deterministic automaton, and its like for reading backwards, where they are not much larger.
fn minimal_forms(automaton: &Automaton, budget: &Budget) -> Vec<Automaton> {
    let Counts {
        states,
        transitions,
    } = automaton.counts();
    let limits = Limits {
        states: 2 * states + 64,
        transitions: 4 * transitions + 1024,
        bytes: budget.limits.bytes / 16,
    };
    let budget = budget.with_limits(limits);
    let turned = |automaton: &Automaton| determinized_reversal(automaton, &budget).ok();
    let forwards = turned(automaton).and_then(|backwards| turned(&backwards));
    let backwards = forwards
        .as_ref()
        .and_then(|forwards| reversed(&turned(forwards)?, &budget).ok());
    forwards.into_iter().chain(backwards).collect()
}

/// Doing this twice minimizes (Brzozowski), as long as subsets hold only the important states:
/// those that are final or read a letter.
fn determinized_reversal(automaton: &Automaton, budget: &Budget) -> Result<Automaton, Stop> {
    let backwards = reversed(automaton, budget)?;
    let mut nfa = WithClosures::new(&backwards, |state| backwards.is_important(state));
    Ok(subset_construction(&mut nfa, budget, &mut Steps::unobserved())?.0)
}

fn shortest(
    automaton: &Automaton,
    syntax: Syntax,
    interner: &mut Interner,
    budget: &Budget,
) -> Result<Expr, NoExpression> {
    let labels = automaton
        .alphabet()
        .labels()
        .iter()
        .map(|label| written(label, syntax, interner));
    let labels = Vec::from_iter(labels);
    let mut eliminate = |order| elimination::eliminate(automaton, &labels, order, interner, budget);
    let first = eliminate(0)?;
    let orders = (EFFORT / (automaton.counts().size() + u64::from(first.size()))).min(MAX_ORDERS);
    (1..orders).map(eliminate).fold(Ok(first), shorter)
}

fn shorter(
    best: Result<Expr, NoExpression>,
    other: Result<Expr, NoExpression>,
) -> Result<Expr, NoExpression> {
    let length = |result: &Result<Expr, _>| result.as_ref().map_or(u32::MAX, Expr::size);
    if length(&other) < length(&best) {
        other
    } else {
        best
    }
}

/// A label as an expression that `syntax` can write.
fn written(label: &Label, syntax: Syntax, interner: &mut Interner) -> Result<Expr, NoExpression> {
    let shown = || clip(&label.show(Charset::Unicode), 40, Charset::Unicode).into_owned();
    match (label, syntax) {
        (Label::Letter(letter), Syntax::Regex) if letter.as_char().is_none() => {
            Err(NoExpression::IndexedLetter(shown()))
        }
        (Label::Class(class), Syntax::Textbook) => {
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
fn print(expr: &Expr, notation: Notation, budget: &Budget) -> Result<String, NoExpression> {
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
    Some(notation.print(expr))
        .filter(|text| text.len() <= MAX_TEXT_BYTES)
        .ok_or(NoExpression::TooLong)
}
