//! Hash-consing: makes each expression at most once, and frees those that nothing refers to.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::pool::Pool;
use super::{Expr, Extended, Kind, Label, Operator, SummaryCache};

/// Its methods take only expressions that it has made itself.
#[derive(Default)]
pub struct Interner {
    pub(super) pool: Pool,
    /// The nodes of ASCII letters, by code. Most tokens are one, and need no hashing then.
    ascii: Vec<Option<Expr>>,
    last_sweep: Option<Epoch>,
    summary_cache: SummaryCache,
}

/// A moment in an interner's life, which tells the nodes made since from the older ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Epoch(u64);

/// Sequences up to this length are held as the left-associated tree itself.
const SHORT_SEQUENCE: usize = 16;
/// So few nodes are not worth sweeping.
const FEW_NODES: usize = 4096;
/// Nodes that a sweep looks at for each one made, which keeps garbage to about one node in so many.
const SWEEP_RATE: usize = 8;

impl Interner {
    pub fn empty(&mut self) -> Expr {
        self.intern(Kind::Empty)
    }

    pub fn epsilon(&mut self) -> Expr {
        self.intern(Kind::Epsilon)
    }

    #[inline]
    pub fn label(&mut self, label: impl Into<Label>) -> Expr {
        let label = label.into();
        let code = match &label {
            Label::Letter(letter) => letter.as_char().filter(char::is_ascii),
            Label::Class(_) => None,
        };
        let Some(code) = code else {
            return self.intern(Kind::Label(label));
        };
        self.ascii.resize(128, None);
        let node = &mut self.ascii[code as usize];
        node.get_or_insert_with(|| self.pool.intern(Kind::Label(label)))
            .clone()
    }

    /// The terms of `f`, then the terms of `g`. Use [`Interner::group`] to keep `g` as one term.
    pub fn sum(&mut self, f: Expr, g: Expr) -> Expr {
        self.join(Operator::Sum, f, g)
    }

    /// The factors of `f`, then the factors of `g`.
    pub fn product(&mut self, f: Expr, g: Expr) -> Expr {
        self.join(Operator::Product, f, g)
    }

    pub fn join(&mut self, operator: Operator, f: Expr, g: Expr) -> Expr {
        // Parentheses around the other operator change nothing.
        let bare = |operand: Expr| match operand.kind() {
            Kind::Group(inner) if inner.halves(operator).is_none() => inner.clone(),
            _ => operand,
        };
        self.intern(match operator {
            Operator::Sum => Kind::Sum(bare(f), bare(g)),
            Operator::Product => Kind::Product(bare(f), bare(g)),
        })
    }

    pub fn star(&mut self, f: Expr) -> Expr {
        self.intern(Kind::Star(f.ungrouped().clone()))
    }

    pub fn extended(&mut self, node: Extended<Expr>) -> Expr {
        self.intern(Kind::Extended(
            node.map(|operand| operand.ungrouped().clone()),
        ))
    }

    /// `f` in parentheses.
    pub fn group(&mut self, f: Expr) -> Expr {
        if matches!(f.kind(), Kind::Sum(..) | Kind::Product(..)) {
            self.intern(Kind::Group(f))
        } else {
            f
        }
    }

    /// `(f+ε)`
    pub fn optional(&mut self, f: Expr) -> Expr {
        let epsilon = self.epsilon();
        let sum = self.sum(f, epsilon);
        self.group(sum)
    }

    /// `(ff*)`
    pub fn one_or_more(&mut self, f: Expr) -> Expr {
        let star = self.star(f.clone());
        let product = self.product(f, star);
        self.group(product)
    }

    /// `(ff…f)`, by repeated squaring.
    pub fn power(&mut self, f: Expr, exponent: u32) -> Expr {
        let Some(top_bit) = exponent.checked_ilog2() else {
            return self.epsilon();
        };
        let factor = self.group(f);
        let mut power = factor.clone();
        for bit in (0..top_bit).rev() {
            power = self.product(power.clone(), power);
            if exponent >> bit & 1 == 1 {
                power = self.product(power, factor.clone());
            }
        }
        self.group(power)
    }

    /// The sum or product of `operands`, of logarithmic depth. A long sequence is cut by
    /// content-defined chunking, so that after an insertion the other chunks are reused.
    pub fn sequence(&mut self, operator: Operator, mut operands: Vec<Expr>) -> Expr {
        while operands.len() > SHORT_SEQUENCE {
            let mut stretches: Vec<Expr> = Vec::with_capacity(operands.len() / 3);
            let mut length = SHORT_SEQUENCE;
            for operand in operands {
                let cut = length >= SHORT_SEQUENCE
                    || (length >= 2 && FxBuildHasher.hash_one(&operand) % 4 == 0);
                let stretch = match stretches.pop_if(|_| !cut) {
                    Some(stretch) => self.join(operator, stretch, operand),
                    None => operand,
                };
                stretches.push(stretch);
                length = if cut { 1 } else { length + 1 };
            }
            operands = stretches;
        }
        let joined = operands
            .into_iter()
            .reduce(|f, g| self.join(operator, f, g));
        match (joined, operator) {
            (Some(joined), _) => joined,
            (None, Operator::Sum) => self.empty(),
            (None, Operator::Product) => self.epsilon(),
        }
    }

    pub fn summary_cache(&self) -> &SummaryCache {
        &self.summary_cache
    }

    pub fn epoch(&self) -> Epoch {
        Epoch(self.pool.made())
    }

    pub fn made_since(&self, epoch: Epoch) -> u64 {
        self.pool.made() - epoch.0
    }

    /// Frees some of what nothing else holds, in time of the order of what was made since the last
    /// call. So collection is amortized over the edits.
    pub fn sweep(&mut self) {
        if let Some(Epoch(made_then)) = self.last_sweep.replace(self.epoch())
            && self.pool.held() > FEW_NODES
        {
            self.pool
                .sweep(SWEEP_RATE * (self.pool.made() - made_then) as usize);
        }
    }

    /// How many nodes there are.
    pub fn held(&self) -> usize {
        self.pool.held()
    }

    fn intern(&mut self, kind: Kind) -> Expr {
        // What contains an oversize expression is oversize too, and need not be built to say so.
        if let Some(oversize) = kind.children().find(|child| child.measures().is_oversize()) {
            return oversize.clone();
        }
        self.pool.intern(kind)
    }
}

impl Epoch {
    pub fn precedes(self, expr: &Expr) -> bool {
        expr.serial() > self.0
    }

    /// How many distinct nodes of `expr`'s syntax tree were made since. Older ones are not visited.
    pub fn nodes_since(self, expr: &Expr) -> u32 {
        // Operands are older than what they are part of.
        let mut seen = vec![false; expr.serial().saturating_sub(self.0) as usize];
        let mut pending = vec![expr];
        let mut count = 0;
        while let Some(node) = pending.pop() {
            if self.precedes(node)
                && !std::mem::replace(&mut seen[(node.serial() - self.0 - 1) as usize], true)
            {
                count += u32::from(!matches!(node.kind(), Kind::Group(_)));
                pending.extend(node.kind().children());
            }
        }
        count
    }
}
