//! The steps from the expression as typed to one of its forms.

use rustc_hash::FxHashMap;

use crate::automaton::{ArcLabel, QUOTED, Stage, State, Steps, TreeMarks};
use crate::expr::{Binary, Expr, Extended, Form, Interner, Kind, Notation, Shape, Shaped, Subtree};

/// Brings `typed` into `form`, and notes each rewrite that changes how it prints. The interner
/// must be new, since one that remembers the form has nothing left to do.
pub fn note_rewrites(typed: &Expr, form: Form, interner: &mut Interner, steps: &mut Steps) {
    let targets: &[Form] = match form {
        Form::Typed => &[],
        Form::Reduced => &[Form::Reduced],
        Form::Normalized => &[Form::Reduced, Form::Normalized],
    };
    let mut whole = typed.clone();
    for &target in targets {
        let mut done = Done::default();
        let observe = |_, node: &Expr, result: &Expr| {
            if is_visible(node, result, &done) {
                note_rewrite(&whole, target, node, result, &done, steps);
            }
            done.insert(node.clone(), result.clone());
        };
        whole = target.apply_observed(typed, interner, observe);
    }
}

/// What each node that has been rewritten has become.
type Done = FxHashMap<Expr, Expr>;

/// Whether the rewrite does more than put in those of the node's operands.
fn is_visible(node: &Expr, result: &Expr, done: &Done) -> bool {
    let operands = node.kind().children();
    let size: u32 = operands.map(|expr| Rewritten { expr, done }.size()).sum();
    !matches!(node.kind(), Kind::Group(_)) && node != result && result.size() != size + 1
}

fn note_rewrite(
    whole: &Expr,
    target: Form,
    node: &Expr,
    result: &Expr,
    done: &Done,
    steps: &mut Steps,
) {
    let reason = |notation: Notation| {
        let before = notation.clipped(Rewritten { expr: node, done }, QUOTED);
        let after = notation.clipped(result, QUOTED);
        let rule = rule(target, node, result, done);
        format!("{before} becomes {after}: {rule}.")
    };
    let stage = |notation: Notation| {
        let mut done = done.clone();
        done.insert(node.clone(), result.clone());
        let whole = Rewritten {
            expr: whole,
            done: &done,
        };
        let label = ArcLabel::Expression(notation.clipped(whole, 4 * QUOTED));
        Stage::new([(State(0), label, State(1))], State(0), [State(1)], [])
    };
    steps.note(reason, stage);
    steps.show_tree(whole, || {
        let mut pending = vec![Subtree::root(whole)];
        let subtrees = std::iter::from_fn(|| {
            let next = pending.pop()?;
            pending.extend(next.children());
            Some(next)
        });
        let occurrences = subtrees.filter(|it| it.expr.ungrouped() == node);
        TreeMarks {
            nodes: occurrences.map(Subtree::extent).collect(),
            ..TreeMarks::default()
        }
    });
}

fn rule(target: Form, node: &Expr, result: &Expr, done: &Done) -> &'static str {
    match (node.kind(), result.kind()) {
        (Kind::Star(body), _) if target == Form::Normalized => {
            if is_star_unavoidable(done.get(body).unwrap_or(body)) {
                "every path through the operand meets a star, so `avoid` drops those stars and sums the products"
            } else {
                "the outer star already repeats and allows ε, so the operand need not (star normal form)"
            }
        }
        (Kind::Star(_), Kind::Epsilon) => "repeating nothing gives ε",
        (Kind::Star(_), _) => "a star on a star adds nothing",
        (Kind::Product(..), Kind::Empty) => "a product with ∅ has no words",
        (Kind::Product(..), _) => "ε adds nothing to a product",
        (Kind::Extended(Extended::Unary(..)), _) => "∅ and ε are their own reversals",
        (Kind::Extended(_), Kind::Empty) => "with ∅ for this operand, no word is left",
        (Kind::Extended(Extended::Binary(Binary::Shuffle, ..)), _) => "ε adds nothing to a shuffle",
        (Kind::Extended(_), _) => "∅ takes nothing away",
        _ if node.measures().empties > 0 => {
            "∅ adds nothing to a sum, nor does ε beside a nullable term"
        }
        _ => "ε adds nothing beside a nullable term",
    }
}

/// Ilie and Yu, §4: no path from the root to a leaf is free of stars.
fn is_star_unavoidable(expr: &Expr) -> bool {
    let mut pending = vec![expr];
    while let Some(node) = pending.pop() {
        match node.kind() {
            Kind::Star(_) => {}
            Kind::Empty | Kind::Epsilon | Kind::Label(_) | Kind::Extended(_) => return false,
            operator => pending.extend(operator.children()),
        }
    }
    true
}

/// An expression with the rewrites so far put in.
#[derive(Clone, Copy)]
struct Rewritten<'a> {
    expr: &'a Expr,
    done: &'a Done,
}

impl Rewritten<'_> {
    /// A stretch of a sum is not rewritten on its own, so its terms are looked up one by one.
    fn size(self) -> u32 {
        let mut size = 0;
        let mut pending = vec![self.expr];
        while let Some(node) = pending.pop() {
            match (self.done.get(node), node.kind()) {
                (None, Kind::Sum(f, g)) => {
                    size += 1;
                    pending.extend([f, g]);
                }
                (result, _) => size += result.unwrap_or(node).size(),
            }
        }
        size
    }
}

impl<'a> Shaped<'a> for Rewritten<'a> {
    fn shape(self) -> Shape<'a, Self> {
        let expr = self.done.get(self.expr).unwrap_or(self.expr).ungrouped();
        self.done
            .get(expr)
            .unwrap_or(expr)
            .shape()
            .map(|expr| Rewritten { expr, ..self })
    }
}
