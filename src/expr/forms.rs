//! The reduced form (Ilie and Yu, Algorithm 1) and the normalized form (Champarnaud, Nicart and
//! Ziadi, Definition 4).
//!
//! Each rewrite of a node is made from rewrites of its operands and is memoized, so a form costs
//! linear time at first and one path after an edit. An extended operator is rewritten inside, and
//! is an atom from outside.

use std::str::FromStr;

use super::{Binary, Expr, Extended, Interner, Kind, Operator, Position, Unary};

/// What is done to an expression before a construction is applied to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// The expression as written.
    #[default]
    Typed,
    /// Without needless ∅, ε and stars.
    Reduced,
    /// Reduced, in star normal form, and with products associated to the left.
    Normalized,
}

impl Form {
    pub(crate) const ALL: [Form; 3] = [Form::Typed, Form::Reduced, Form::Normalized];

    /// The name that `--form` takes.
    pub fn name(self) -> &'static str {
        match self {
            Form::Typed => "typed",
            Form::Reduced => "reduced",
            Form::Normalized => "normalized",
        }
    }

    pub(crate) fn apply(self, expr: &Expr, interner: &mut Interner) -> Expr {
        self.apply_observed(expr, interner, |_, _, _| {})
    }

    /// `observe` hears of each subexpression that is rewritten for the first time, operands first:
    /// the form that it is on its way to, what it was, and what it has become.
    pub(crate) fn apply_observed(
        self,
        expr: &Expr,
        interner: &mut Interner,
        mut observe: impl FnMut(Form, &Expr, &Expr),
    ) -> Expr {
        let rewrites: &[Rewrite] = match self {
            Form::Typed => &[],
            Form::Reduced => &[Rewrite::Reduce],
            Form::Normalized => &[Rewrite::Reduce, Rewrite::Normalize],
        };
        let mut expr = expr.clone();
        for rewrite in rewrites {
            expr = rewrite.apply(expr, interner, &mut observe);
        }
        expr.ungrouped().clone()
    }
}

impl Expr {
    /// 0, and then the positions that reduction keeps: those in no part that it makes ∅.
    pub fn useful_positions(&self) -> Vec<Position> {
        let mut useful = vec![0];
        let mut passed = 0;
        let mut pending = vec![self];
        while let Some(node) = pending.pop() {
            if node.measures().is_void {
                passed += node.width();
            } else if node.measures().empties == 0 {
                useful.extend(passed + 1..=passed + node.width());
                passed += node.width();
            } else {
                pending.extend(node.kind().children().rev());
            }
        }
        useful
    }
}

impl FromStr for Form {
    type Err = crate::text::UnknownName;

    fn from_str(name: &str) -> Result<Form, Self::Err> {
        crate::text::by_name("form", name, Form::ALL.map(|form| (form.name(), form)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Rewrite {
    Reduce,
    /// Reduces a stretch of terms, keeping an ε only if no nullable term comes before it.
    ReduceTerms,
    /// Reduces a stretch of terms that follows a nullable one, so every ε goes.
    ReduceTermsWithoutEpsilon,
    /// Takes a reduced expression to its normalized form.
    Normalize,
    /// Brüggemann-Klein's F°, of a normalized F.
    Circle,
}

/// A rewrite that must be made first.
type Needed = (Expr, Rewrite);

impl Rewrite {
    /// Recursion with a stack of its own, since an expression may be millions of nodes deep.
    fn apply(
        self,
        expr: Expr,
        interner: &mut Interner,
        observe: &mut impl FnMut(Form, &Expr, &Expr),
    ) -> Expr {
        let mut pending: Vec<Needed> = Vec::new();
        loop {
            let Some((node, rewrite)) = pending.last() else {
                match self.known(&expr, interner) {
                    Ok(result) => return result,
                    Err(needed) => pending.push(needed),
                }
                continue;
            };
            match rewrite.make(node, interner) {
                Ok(result) => {
                    match rewrite {
                        Rewrite::Reduce => observe(Form::Reduced, node, &result),
                        Rewrite::Normalize => observe(Form::Normalized, node, &result),
                        _ => {}
                    }
                    interner.pool.memoize(node, *rewrite as usize, result);
                    pending.pop();
                }
                Err(needed) => pending.push(needed),
            }
        }
    }

    /// The result if it is at hand, and otherwise a request for it.
    fn known(self, expr: &Expr, interner: &Interner) -> Result<Expr, Needed> {
        let unchanged = match self {
            Rewrite::Reduce => expr.is_evidently_reduced(),
            Rewrite::ReduceTerms | Rewrite::ReduceTermsWithoutEpsilon => {
                expr.is_evidently_reduced() && !expr.nullable()
            }
            Rewrite::Normalize => expr.is_evidently_normalized(),
            Rewrite::Circle => {
                expr.is_evidently_normalized() && !expr.nullable() && expr.measures().wrapping == 0
            }
        };
        if unchanged {
            return Ok(expr.clone());
        }
        match interner.pool.memoized(expr, self as usize) {
            Some(result) => Ok(result.clone()),
            None => Err((expr.clone(), self)),
        }
    }

    /// The same operator on the rewrites of its operands.
    fn known_operands(
        self,
        node: &Extended<Expr>,
        interner: &Interner,
    ) -> Result<Extended<Expr>, Needed> {
        let known = |operand| self.known(operand, interner);
        Ok(match node {
            Extended::Binary(operator, f, g) => Extended::Binary(*operator, known(f)?, known(g)?),
            Extended::Unary(operator, f) => Extended::Unary(*operator, known(f)?),
            Extended::Anchor(_) => node.clone(),
        })
    }

    /// Rewrites one node, given the rewrites of its operands.
    fn make(self, expr: &Expr, interner: &mut Interner) -> Result<Expr, Needed> {
        match self {
            Rewrite::Reduce => reduce(expr, interner),
            Rewrite::ReduceTerms | Rewrite::ReduceTermsWithoutEpsilon => {
                self.reduce_terms(expr, interner)
            }
            Rewrite::Normalize => normalize(expr, interner),
            Rewrite::Circle => circle(expr, interner),
        }
    }

    fn reduce_terms(self, expr: &Expr, interner: &mut Interner) -> Result<Expr, Needed> {
        let Some((f, g)) = expr.halves(Operator::Sum) else {
            let term = Rewrite::Reduce.known(expr, interner)?;
            return Ok(match term.kind() {
                Kind::Epsilon if self == Rewrite::ReduceTermsWithoutEpsilon => interner.empty(),
                Kind::Sum(..) => interner.group(term),
                _ => term,
            });
        };
        let for_rest = if f.nullable() {
            Rewrite::ReduceTermsWithoutEpsilon
        } else {
            self
        };
        let (f, g) = (self.known(f, interner)?, for_rest.known(g, interner)?);
        Ok(sum_without_empty(f, g, interner))
    }
}

fn reduce(expr: &Expr, interner: &mut Interner) -> Result<Expr, Needed> {
    let reduced = |operand| Rewrite::Reduce.known(operand, interner);
    Ok(match expr.kind() {
        Kind::Empty | Kind::Epsilon | Kind::Label(_) => expr.clone(),
        Kind::Group(f) => {
            let f = reduced(f)?;
            interner.group(f)
        }
        Kind::Star(f) => {
            let f = reduced(f)?;
            match f.kind() {
                Kind::Empty | Kind::Epsilon => interner.epsilon(),
                Kind::Star(_) => f,
                _ => interner.star(f),
            }
        }
        Kind::Product(f, g) => {
            let (new_f, new_g) = (reduced(f)?, reduced(g)?);
            match (new_f.kind(), new_g.kind()) {
                (Kind::Empty, _) | (_, Kind::Epsilon) => new_f,
                (_, Kind::Empty) | (Kind::Epsilon, _) => new_g,
                _ => {
                    // A sum that has shrunk to a product, as in `a(bc+∅)`, is still one factor.
                    let mut factors = |old: &Expr, new| match old.kind() {
                        Kind::Sum(..) => interner.group(new),
                        _ => new,
                    };
                    let (new_f, new_g) = (factors(f, new_f), factors(g, new_g));
                    interner.product(new_f, new_g)
                }
            }
        }
        Kind::Extended(node) => {
            let node = Rewrite::Reduce.known_operands(node, interner)?;
            let result = reduce_extended(node, interner);
            interner.group(result)
        }
        Kind::Sum(..) => {
            let terms = Rewrite::ReduceTerms.known(expr, interner)?;
            // A leading ε has only the second term for its sibling in the left-associated tree.
            let term = |index| terms.operand(Operator::Sum, index);
            let absorbed = *term(0).kind() == Kind::Epsilon
                && terms.operands(Operator::Sum) > 1
                && term(1).nullable();
            let terms = if absorbed {
                Rewrite::ReduceTermsWithoutEpsilon.known(expr, interner)?
            } else {
                terms
            };
            if terms.operands(Operator::Sum) == 1 {
                interner.group(terms)
            } else {
                terms
            }
        }
    })
}

/// The rules for ∅ and ε, on operands that are reduced already.
fn reduce_extended(node: Extended<Expr>, interner: &mut Interner) -> Expr {
    match &node {
        Extended::Binary(operator, f, g) => match (operator, f.kind(), g.kind()) {
            (_, Kind::Empty, _) | (Binary::Difference, _, Kind::Empty) => f.clone(),
            (_, _, Kind::Empty) | (Binary::Shuffle, Kind::Epsilon, _) => g.clone(),
            (Binary::Shuffle, _, Kind::Epsilon) => f.clone(),
            _ => interner.extended(node),
        },
        Extended::Unary(Unary::Reversal, f) if matches!(f.kind(), Kind::Empty | Kind::Epsilon) => {
            f.clone()
        }
        _ => interner.extended(node),
    }
}

fn normalize(expr: &Expr, interner: &mut Interner) -> Result<Expr, Needed> {
    let normalized = |operand| Rewrite::Normalize.known(operand, interner);
    Ok(match expr.kind() {
        Kind::Empty | Kind::Epsilon | Kind::Label(_) => expr.clone(),
        Kind::Group(f) if f.halves(Operator::Product).is_some() => normalized(f)?,
        Kind::Group(f) => {
            let f = normalized(f)?;
            interner.group(f)
        }
        Kind::Sum(f, g) => {
            let (f, g) = (normalized(f)?, normalized(g)?);
            interner.sum(f, g)
        }
        Kind::Product(f, g) => {
            let (f, g) = (normalized(f)?, normalized(g)?);
            interner.product(f, g)
        }
        Kind::Star(f) => {
            let f = Rewrite::Circle.known(&normalized(f)?, interner)?;
            interner.star(f)
        }
        Kind::Extended(node) => {
            let node = Rewrite::Normalize.known_operands(node, interner)?;
            interner.extended(node)
        }
    })
}

/// F°, with the ∅ that it makes of each ε already reduced away.
fn circle(expr: &Expr, interner: &mut Interner) -> Result<Expr, Needed> {
    let operator = match expr.kind() {
        Kind::Epsilon => return Ok(interner.empty()),
        // The operand of a normalized star is its own F°.
        Kind::Star(f) => return Ok(f.clone()),
        Kind::Group(f) => return Rewrite::Circle.known(f, interner),
        Kind::Sum(..) => Operator::Sum,
        Kind::Product(..) if expr.nullable() => Operator::Product,
        Kind::Product(..) | Kind::Empty | Kind::Label(_) | Kind::Extended(_) => {
            return Ok(expr.clone());
        }
    };
    let mut terms = Vec::with_capacity(2);
    for half in expr.kind().children() {
        let circled = Rewrite::Circle.known(half, interner)?;
        terms.push(if half.halves(operator).is_some() {
            circled
        } else {
            interner.group(circled)
        });
    }
    let sum = terms
        .into_iter()
        .reduce(|f, g| sum_without_empty(f, g, interner));
    Ok(sum.unwrap_or_else(|| interner.empty()))
}

fn sum_without_empty(f: Expr, g: Expr, interner: &mut Interner) -> Expr {
    match (f.kind(), g.kind()) {
        (Kind::Empty, _) => g,
        (_, Kind::Empty) => f,
        _ => interner.sum(f, g),
    }
}
