//! Sums, products and stars that come out short. No operand is ∅.
//!
//! Short sequences are kept in one shape and sums in one order, so that equal ones are the same node.
//! Long ones are joined unexamined, and rules look only so deep, which bounds each call's cost.

use crate::expr::{Expr, Interner, Kind, Label, Operator};

/// The most operands that a rule looks at.
const SHORT: u32 = 32;
const MAX_DEPTH: usize = 12;

pub struct Simplifier<'a> {
    interner: &'a mut Interner,
    depth: usize,
}

impl<'a> Simplifier<'a> {
    pub fn new(interner: &'a mut Interner) -> Simplifier<'a> {
        Simplifier { interner, depth: 0 }
    }

    pub fn sweep(&mut self) {
        self.interner.sweep();
    }

    pub fn sum(&mut self, parts: impl IntoIterator<Item = Expr>) -> Expr {
        let parts = Vec::from_iter(parts);
        if are_long(&parts, Operator::Sum) {
            return self.join_all(Operator::Sum, parts);
        }
        let mut terms: Vec<Expr> = Vec::new();
        for mut term in parts.iter().flat_map(|part| operands(part, Operator::Sum)) {
            while let Some((at, both)) = terms
                .iter()
                .enumerate()
                .find_map(|(at, other)| Some((at, self.merge(other, &term)?)))
            {
                terms.remove(at);
                term = both;
            }
            terms.push(term);
        }
        terms.sort_by(|f, g| {
            (is_epsilon(f), f.size(), first_label(f)).cmp(&(
                is_epsilon(g),
                g.size(),
                first_label(g),
            ))
        });
        self.join_all(Operator::Sum, terms)
    }

    pub fn product(&mut self, parts: impl IntoIterator<Item = Expr>) -> Expr {
        let parts = Vec::from_iter(parts.into_iter().filter(|part| !is_epsilon(part)));
        if are_long(&parts, Operator::Product) {
            return self.join_all(Operator::Product, parts);
        }
        let mut factors: Vec<Expr> = Vec::new();
        for mut factor in parts
            .iter()
            .flat_map(|part| operands(part, Operator::Product))
        {
            while let Some(both) = factors.last().and_then(|left| self.fuse(left, &factor)) {
                factors.pop();
                factor = both;
            }
            factors.push(factor);
        }
        self.join_all(Operator::Product, factors)
    }

    /// Under a star, ε and inner stars say nothing, and a product of optional factors is their sum.
    pub fn star(&mut self, body: Expr) -> Expr {
        let (mut pending, mut terms) = (vec![body], Vec::new());
        while let Some(term) = pending.pop() {
            match term.kind() {
                Kind::Epsilon => {}
                _ if terms.len() + pending.len() > SHORT as usize => terms.push(term),
                Kind::Star(inner) => pending.push(inner.clone()),
                Kind::Sum(f, g) => pending.extend([g.clone(), f.clone()]),
                Kind::Product(f, g) if term.nullable() => pending.extend([g.clone(), f.clone()]),
                _ => match repeated_once_or_more(&term) {
                    Some(inner) => pending.push(inner),
                    None => terms.push(term),
                },
            }
        }
        if terms.is_empty() {
            return self.interner.epsilon();
        }
        let body = self.sum(terms);
        self.interner.star(body)
    }

    /// One term for `f+g`, if there is one that is no larger.
    fn merge(&mut self, f: &Expr, g: &Expr) -> Option<Expr> {
        for (f, g) in [(f, g), (g, f)] {
            if includes(f, g) {
                return Some(f.clone());
            }
            // xx* + ε = x*
            if is_epsilon(g)
                && let Some(inner) = repeated_once_or_more(f)
            {
                return Some(self.interner.star(inner));
            }
        }
        self.deeper(|this| this.factor(f, g))
            .filter(|both| both.size() <= f.size() + g.size() + 1)
    }

    /// xyz + xwz = x(y+w)z
    fn factor(&mut self, f: &Expr, g: &Expr) -> Option<Expr> {
        let ends = |term: &Expr| {
            [0, term.operands(Operator::Product) - 1]
                .map(|at| term.operand(Operator::Product, at).clone())
        };
        let is_short = |term: &Expr| term.operands(Operator::Product) <= SHORT;
        let share_an_end = || ends(f).iter().zip(&ends(g)).any(|(a, b)| a == b);
        if !is_short(f) || !is_short(g) || !share_an_end() {
            return None;
        }
        let [f, g] = [f, g].map(|term| operands(term, Operator::Product));
        let prefix = f.iter().zip(&g).take_while(|(a, b)| a == b).count();
        let suffix = f[prefix..]
            .iter()
            .rev()
            .zip(g[prefix..].iter().rev())
            .take_while(|(a, b)| a == b)
            .count();
        let middles = [&f, &g].map(|factors| {
            self.join_all(
                Operator::Product,
                factors[prefix..factors.len() - suffix].to_vec(),
            )
        });
        let middle = self.sum(middles);
        Some(self.product([&f[..prefix], &[middle], &f[f.len() - suffix..]].concat()))
    }

    /// One factor for `left` and `right` side by side, if there is one.
    fn fuse(&mut self, left: &Expr, right: &Expr) -> Option<Expr> {
        for (star, other, star_is_left) in [(left, right, true), (right, left, false)] {
            let Kind::Star(body) = star.kind() else {
                continue;
            };
            // x*(x+ε) = x*
            if other.nullable() && includes(star, other) {
                return Some(star.clone());
            }
            // x*(yx*)* = (x*y)*x* = (x+y)*
            if let Kind::Star(inner) = other.kind()
                && (2..=SHORT).contains(&inner.operands(Operator::Product))
            {
                let mut factors = operands(inner, Operator::Product);
                if factors.remove(if star_is_left { factors.len() - 1 } else { 0 }) == *star {
                    let rest = self.join_all(Operator::Product, factors);
                    let either = self.interner.sum(body.clone(), rest);
                    return self.deeper(|this| Some(this.star(either)));
                }
            }
        }
        None
    }

    fn deeper(&mut self, rule: impl FnOnce(&mut Self) -> Option<Expr>) -> Option<Expr> {
        self.depth += 1;
        let result = if self.depth <= MAX_DEPTH {
            rule(self)
        } else {
            None
        };
        self.depth -= 1;
        result
    }

    fn join_all(&mut self, operator: Operator, operands: Vec<Expr>) -> Expr {
        operands
            .into_iter()
            .reduce(|f, g| self.interner.join(operator, f, g))
            .unwrap_or_else(|| self.interner.epsilon())
    }
}

/// Whether the parts together have more operands than a rule looks at.
fn are_long(parts: &[Expr], operator: Operator) -> bool {
    let operands = parts.iter().map(|part| part.operands(operator));
    operands.sum::<u32>() > SHORT
}

/// Whether `whole` plainly has every word of `part`.
fn includes(whole: &Expr, part: &Expr) -> bool {
    match whole.kind() {
        _ if whole == part || (is_epsilon(part) && whole.nullable()) => true,
        Kind::Star(body) if body.operands(Operator::Sum) <= SHORT => {
            // All that is made of the star's own terms is within it.
            let terms = operands(body, Operator::Sum);
            let mut pending = vec![part];
            for _ in 0..4 * SHORT {
                let Some(piece) = pending.pop() else {
                    return true;
                };
                match piece.kind() {
                    _ if piece == whole || is_epsilon(piece) || terms.contains(piece) => {}
                    Kind::Sum(f, g) | Kind::Product(f, g) => pending.extend([f, g]),
                    Kind::Star(f) => pending.push(f),
                    _ => return false,
                }
            }
            false
        }
        _ => false,
    }
}

/// The x of `xx*` or `x*x`.
fn repeated_once_or_more(term: &Expr) -> Option<Expr> {
    if !(2..=SHORT).contains(&term.operands(Operator::Product)) {
        return None;
    }
    let factors = operands(term, Operator::Product);
    [factors.split_last()?, factors.split_first()?]
        .into_iter()
        .find_map(|(star, once)| match star.kind() {
            Kind::Star(body) if body.operands(Operator::Product) as usize == once.len() => {
                (operands(body, Operator::Product) == once).then(|| body.clone())
            }
            _ => None,
        })
}

fn operands(expr: &Expr, operator: Operator) -> Vec<Expr> {
    let (mut operands, mut pending) = (Vec::new(), vec![expr]);
    while let Some(stretch) = pending.pop() {
        match stretch.halves(operator) {
            Some((f, g)) => pending.extend([g, f]),
            None => operands.push(stretch.clone()),
        }
    }
    operands
}

fn is_epsilon(expr: &Expr) -> bool {
    matches!(expr.kind(), Kind::Epsilon)
}

/// The leftmost label, if it is near the top.
fn first_label(expr: &Expr) -> Option<&Label> {
    let leftmost = std::iter::successors(Some(expr), |expr| match expr.kind() {
        Kind::Sum(f, _) | Kind::Product(f, _) | Kind::Star(f) => Some(f),
        _ => None,
    });
    leftmost.take(SHORT as usize).find_map(|expr| {
        if let Kind::Label(label) = expr.kind() {
            Some(label)
        } else {
            None
        }
    })
}
