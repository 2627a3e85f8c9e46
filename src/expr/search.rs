//! The expression for a search: the words of which some part matches.
//!
//! That is `Σ*EΣ*`, in which an anchor still means an end of the word. Each `Σ*` is moved inwards
//! and dropped where it meets one, so `^a|b$` becomes `aΣ*|Σ*b`. A pattern with only outer anchors
//! thus stays plain, and every construction takes it.

use std::iter::repeat_n;

use super::{
    Anchor, AnchorKind, Class, Expr, Extended, Extensions, Interner, Kind, Label, Letter, Operator,
    Position,
};

/// Below this depth `Σ*` stays where it is, which means the same.
const MOST_DEPTH: usize = 200;

struct Surrounder<'a> {
    /// `Σ*`
    anything: Expr,
    /// For each position that was added, how many of the expression's own come before it.
    added: Vec<Position>,
    interner: &'a mut Interner,
}

/// The labels that the rest of a searched word is made of: the `alphabet` if there is one, or else
/// every character. Those of the `own` letters that these leave out are added.
pub fn surroundings(alphabet: &[Letter], own: &[Label]) -> Vec<Label> {
    let mut labels = Vec::from_iter(alphabet.iter().copied().map(Label::Letter));
    if labels.is_empty() {
        labels.push(Label::Class(Class::any()));
    }
    let is_left_out = |label: &&Label| matches!(label, Label::Letter(letter) if !labels.iter().any(|it| it.matches(*letter)));
    let left_out = Vec::from_iter(own.iter().filter(is_left_out).cloned());
    [labels, left_out].concat()
}

/// With, for each position that it adds, how many of those of `expr` come before it.
pub fn searched(
    expr: &Expr,
    alphabet: &[Letter],
    interner: &mut Interner,
) -> (Expr, Vec<Position>) {
    let labels = surroundings(alphabet, &expr.labels());
    let terms = labels
        .into_iter()
        .map(|label| interner.label(label))
        .collect();
    let sum = interner.sequence(Operator::Sum, terms);
    let mut surrounder = Surrounder {
        anything: interner.star(sum),
        added: Vec::new(),
        interner,
    };
    let whole = surrounder.surround(expr, [true, true], 0, 0);
    (whole.ungrouped().clone(), surrounder.added)
}

impl Surrounder<'_> {
    /// `expr`, which comes after `offset` positions, with `Σ*` before it or after it or both.
    fn surround(
        &mut self,
        expr: &Expr,
        [mut before, mut after]: [bool; 2],
        offset: Position,
        depth: usize,
    ) -> Expr {
        if (before || after) && expr.extensions().meets(Extensions::ANCHOR) && depth < MOST_DEPTH {
            let mut inside = |operand, sides, skipped| {
                self.surround(operand, sides, offset + skipped, depth + 1)
            };
            match expr.kind() {
                Kind::Group(f) => {
                    let f = inside(f, [before, after], 0);
                    return self.interner.group(f);
                }
                Kind::Sum(f, g) => {
                    let (f, g) = (
                        inside(f, [before, after], 0),
                        inside(g, [before, after], f.width()),
                    );
                    return self.interner.sum(f, g);
                }
                Kind::Product(f, g) => {
                    // The parser writes `(^)` as `ε^`.
                    let passes = *f.kind() == Kind::Epsilon;
                    let first = inside(f, [before && !passes, false], 0);
                    let second = inside(g, [before && passes, after], f.width());
                    return self.interner.product(first, second);
                }
                Kind::Extended(Extended::Anchor(anchor)) => {
                    before &= *anchor != Anchor::new(AnchorKind::Start);
                    after &= !anchor.is_end();
                }
                _ => {}
            }
        }
        let mut whole = expr.clone();
        let width = self.anything.width() as usize;
        if before {
            whole = self.interner.product(self.anything.clone(), whole);
            self.added.extend(repeat_n(offset, width));
        }
        if after {
            whole = self.interner.product(whole, self.anything.clone());
            self.added.extend(repeat_n(offset + expr.width(), width));
        }
        whole
    }
}
