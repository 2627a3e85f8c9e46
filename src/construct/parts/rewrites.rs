//! The steps from the expression as typed to one of its forms.

use rustc_hash::FxHashMap;

use crate::automaton::{ArcLabel, QUOTED, Stage, State, Steps};
use crate::expr::{Expr, Form, Interner, Kind, Notation, Shape, Shaped};

/// Brings `typed` into `form`, and notes each rewrite that changes how it prints. The interner
/// must be new, since one that remembers the form has nothing left to do.
pub fn note_rewrites(typed: &Expr, form: Form, interner: &mut Interner, steps: &mut Steps) {
    let mut whole = typed.clone();
    for target in [Form::Reduced, Form::Normalized]
        .into_iter()
        .take(Form::ALL.iter().take_while(|&&f| f != form).count())
    {
        let mut done: FxHashMap<Expr, Expr> = FxHashMap::default();
        let observe = |_, node: &Expr, result: &Expr| {
            let before = node
                .kind()
                .children()
                .map(|operand| {
                    Partly {
                        expr: operand,
                        done: &done,
                    }
                    .size()
                })
                .sum::<u32>();
            let is_changed = !matches!(node.kind(), Kind::Group(_))
                && node != result
                && result.size() != before + 1;
            if is_changed {
                let reason = |notation: Notation| {
                    let was = notation.clipped(
                        Partly {
                            expr: node,
                            done: &done,
                        },
                        QUOTED,
                    );
                    format!(
                        "{was} becomes {}: {}.",
                        notation.clipped(result, QUOTED),
                        rule(target, node, result, &done)
                    )
                };
                let stage = |notation: Notation| {
                    let mut done = done.clone();
                    done.insert(node.clone(), result.clone());
                    let label = ArcLabel::Expression(notation.clipped(
                        Partly {
                            expr: &whole,
                            done: &done,
                        },
                        4 * QUOTED,
                    ));
                    Stage::new([(State(0), label, State(1))], State(0), [State(1)], [])
                };
                steps.note(reason, stage);
            }
            done.insert(node.clone(), result.clone());
        };
        whole = target.apply_observed(typed, interner, observe);
    }
}

fn rule(target: Form, node: &Expr, result: &Expr, done: &FxHashMap<Expr, Expr>) -> &'static str {
    match (node.kind(), result.kind()) {
        (Kind::Star(body), _) if target == Form::Normalized => {
            match is_star_unavoidable(done.get(body).unwrap_or(body)) {
                true => {
                    "every path through the operand meets a star, so `avoid` drops those stars and sums the products"
                }
                false => {
                    "in star normal form the operand leaves ε and repeating to the star around it"
                }
            }
        }
        (Kind::Star(_), Kind::Epsilon) => "repeating nothing gives ε",
        (Kind::Star(_), _) => "a star on a star adds nothing",
        (Kind::Product(..), Kind::Empty) => "a product with ∅ has no words",
        (Kind::Product(..), _) => "ε adds nothing to a product",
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
            Kind::Empty | Kind::Epsilon | Kind::Label(_) => return false,
            operator => pending.extend(operator.children()),
        }
    }
    true
}

/// An expression with the rewrites so far put in.
#[derive(Clone, Copy)]
struct Partly<'a> {
    expr: &'a Expr,
    done: &'a FxHashMap<Expr, Expr>,
}

impl Partly<'_> {
    /// A stretch of a sum is not rewritten on its own, so its terms are looked up one by one.
    fn size(self) -> u32 {
        let (mut size, mut pending) = (0, vec![self.expr]);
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

impl<'a> Shaped<'a> for Partly<'a> {
    fn shape(self) -> Shape<'a, Self> {
        let expr = self.done.get(self.expr).unwrap_or(self.expr).ungrouped();
        self.done
            .get(expr)
            .unwrap_or(expr)
            .shape()
            .map(|expr| Partly { expr, ..self })
    }
}
