//! The terms in which two sums differ, found without visiting the stretches that they share.

use std::ops::RangeInclusive;

use crate::expr::{Expr, Operator, Position};

/// A term of a sum, or a stretch of terms.
#[derive(Clone, Copy)]
pub struct Placed<'a> {
    pub expr: &'a Expr,
    /// The number of positions before it.
    pub before: u32,
}

impl Placed<'_> {
    pub fn positions(&self) -> RangeInclusive<Position> {
        self.before + 1..=self.before + self.expr.width()
    }
}

/// The terms to remove from `old` and those to add for `new`, each in order. Terms that have one of
/// the `stale` positions of `old`, which must ascend, are exchanged even if they are the same.
///
/// `None` if `new` is no plain sum, or if they are too many. An edit pays for all terms since the base,
/// and a new base costs the whole size n. So allowing about √n keeps both at √n for each edit.
pub fn exchanged<'a>(
    old: &'a Expr,
    new: &'a Expr,
    stale: &[Position],
) -> Option<[Vec<Placed<'a>>; 2]> {
    new.halves(Operator::Sum).filter(|_| !new.is_extended())?;
    let mut allowance = u64::from((4 * new.size().isqrt()).min(new.size() / 2));
    // For each sum, a stack of what is still to be compared, and the terms that differ.
    let mut pending = [old, new].map(|expr| vec![Placed { expr, before: 0 }]);
    let mut differing = [Vec::new(), Vec::new()];
    // How many of those there were when the sums last agreed.
    let mut settled = [0, 0];
    let is_stale = |old: &Placed| {
        let next = stale.partition_point(|&position| position <= old.before);
        stale
            .get(next)
            .is_some_and(|it| old.positions().contains(it))
    };
    loop {
        let tops = [0, 1].map(|side| pending[side].last().copied());
        let terms = tops.map(|top| top.map_or(0, |it| it.expr.operands(Operator::Sum)));
        match tops {
            [None, None] => return Some(differing),
            [Some(old), Some(new)] if old.expr == new.expr && !is_stale(&old) => {
                pending.iter_mut().for_each(|stack| _ = stack.pop());
                settled = differing.each_ref().map(Vec::len);
            }
            _ if terms[0].max(terms[1]) > 1 => open(&mut pending[usize::from(terms[1] > terms[0])]),
            _ => {
                // A term may be the one that the other sum has just given up, if one sum has more
                // terms here. The other is then taken back to it.
                let rejoined = [0, 1].into_iter().find_map(|side| {
                    let (term, other) = (tops[side]?, 1 - side);
                    let given_up = &differing[other][settled[other]..];
                    let at = given_up
                        .iter()
                        .position(|it: &Placed| it.expr == term.expr)?;
                    (!is_stale(&[term, given_up[at]][side])).then_some((other, settled[other] + at))
                });
                if let Some((side, at)) = rejoined {
                    pending[side].extend(differing[side].drain(at..).rev());
                    continue;
                }
                for side in [0, 1] {
                    let Some(term) = pending[side].pop() else {
                        continue;
                    };
                    let measures = term.expr.measures();
                    allowance =
                        allowance.checked_sub(measures.follow + u64::from(measures.size))?;
                    differing[side].push(term);
                }
            }
        }
    }
}

/// Replaces the stretch on top of the stack by its halves.
fn open(pending: &mut Vec<Placed>) {
    if let Some(Placed { expr, before }) = pending.pop()
        && let Some((f, g)) = expr.halves(Operator::Sum)
    {
        let halves = [(g, before + f.width()), (f, before)];
        pending.extend(halves.map(|(expr, before)| Placed { expr, before }));
    }
}
