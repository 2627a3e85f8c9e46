//! What is known of each subexpression from its operands, remembered from one edit to the next.
//!
//! A node's `Measures` are part of it. A summary is larger, so it is made only when it is asked for,
//! in a tree of the expression's shape. After an edit, only the new nodes get new summaries.

use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use super::Expr;

pub trait Summary: Send + Sync + Sized + 'static {
    /// `operands` are the summaries of the node's children, in order.
    fn of(node: &Expr, operands: &[&Self]) -> Self;

    /// What it holds on the heap and shares with no other summary.
    fn own_bytes(&self) -> usize {
        0
    }
}

pub struct SummaryTree<S> {
    pub summary: S,
    /// That of its node.
    serial: u64,
    operands: [Option<Arc<SummaryTree<S>>>; 2],
}

/// Serves the expressions of one interner, with a `Remembered` for each kind of summary.
#[derive(Clone, Default)]
pub struct SummaryCache(Arc<Mutex<Vec<Box<dyn Any + Send>>>>);

struct Remembered<S> {
    by_slot: Vec<Weak<SummaryTree<S>>>,
    /// Keeps the summaries of the last expression alive. All others go when their last user does.
    latest: Option<Arc<SummaryTree<S>>>,
    /// The size of an expression that needed too much memory.
    refused_size: Option<u32>,
}

const MOST_BYTES: usize = 256 << 20;

impl<S> SummaryTree<S> {
    /// For the node's child of this index, which must exist.
    #[inline]
    pub fn operand(&self, index: usize) -> &SummaryTree<S> {
        let operand = self.operands[index].as_deref();
        operand.expect("the tree has the expression's shape")
    }
}

impl SummaryCache {
    /// `None` if the summaries would take too much memory.
    pub fn summarize<S: Summary>(&self, root: &Expr) -> Option<Arc<SummaryTree<S>>> {
        self.with(|remembered: &mut Remembered<S>| {
            // Finding that out takes a while, so it is not tried again at each edit.
            let is_near = |size: u32| size.abs_diff(root.size()) < size / 4;
            if remembered.refused_size.is_some_and(is_near) {
                return None;
            }
            remembered.latest = remembered.summarize(root);
            remembered.refused_size = remembered.latest.is_none().then(|| root.size());
            remembered.latest.clone()
        })
    }

    /// Lends out the one value of type `T` that is kept from edit to edit. Other users wait meanwhile.
    pub fn with<T: Default + Send + 'static, R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if !kept.iter().any(|value| value.is::<T>()) {
            kept.push(Box::new(T::default()));
        }
        let value = kept.iter_mut().find_map(|value| value.downcast_mut());
        work(value.expect("there is a value of the type now"))
    }
}

impl<S> Default for Remembered<S> {
    fn default() -> Self {
        Remembered {
            by_slot: Vec::new(),
            latest: None,
            refused_size: None,
        }
    }
}

impl<S: Summary> Remembered<S> {
    /// In post-order, with a stack of its own.
    fn summarize(&mut self, root: &Expr) -> Option<Arc<SummaryTree<S>>> {
        enum Task<'a> {
            Find(&'a Expr),
            Make(&'a Expr),
        }
        let mut tasks = Vec::with_capacity(64);
        tasks.push(Task::Find(root));
        let mut done = Vec::with_capacity(64);
        let mut bytes = 0;
        while let Some(task) = tasks.pop() {
            match task {
                Task::Find(node) => match self.find(node) {
                    Some(known) => done.push(known),
                    None => {
                        tasks.push(Task::Make(node));
                        tasks.extend(node.kind().children().rev().map(Task::Find));
                    }
                },
                Task::Make(node) => {
                    let mut operands = [None, None];
                    for index in (0..node.kind().children().count()).rev() {
                        operands[index] = done.pop();
                    }
                    let made = self.make(node, operands);
                    bytes += size_of::<SummaryTree<S>>() + made.summary.own_bytes();
                    if bytes > MOST_BYTES {
                        self.by_slot = Vec::new();
                        return None;
                    }
                    done.push(made);
                }
            }
        }
        done.pop()
    }

    fn find(&self, node: &Expr) -> Option<Arc<SummaryTree<S>>> {
        let known = self.by_slot.get(node.slot() as usize)?.upgrade()?;
        (known.serial == node.serial()).then_some(known)
    }

    fn make(
        &mut self,
        node: &Expr,
        operands: [Option<Arc<SummaryTree<S>>>; 2],
    ) -> Arc<SummaryTree<S>> {
        let summary = match &operands {
            [Some(f), Some(g)] => S::of(node, &[&f.summary, &g.summary]),
            [Some(f), None] => S::of(node, &[&f.summary]),
            [None, _] => S::of(node, &[]),
        };
        let made = Arc::new(SummaryTree {
            summary,
            serial: node.serial(),
            operands,
        });
        let slot = node.slot() as usize;
        if slot >= self.by_slot.len() {
            self.by_slot.resize_with(slot + 1, Weak::new);
        }
        self.by_slot[slot] = Arc::downgrade(&made);
        made
    }
}

/// Frees a deep tree with a loop, where the default would recurse.
impl<S> Drop for SummaryTree<S> {
    fn drop(&mut self) {
        let mut pending = Vec::new();
        let mut next = Some(std::mem::take(&mut self.operands));
        while let Some(operands) = next.take().or_else(|| pending.pop()) {
            for operand in operands.into_iter().flatten() {
                if let Some(mut freed) = Arc::into_inner(operand) {
                    pending.extend(next.replace(std::mem::take(&mut freed.operands)));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::expr::{Interner, Operator};

    thread_local!(static MADE: Cell<u32> = const { Cell::new(0) });

    /// The depth of a node, which claims so many bytes.
    struct Depth<const BYTES: usize>(u32);

    impl<const BYTES: usize> Summary for Depth<BYTES> {
        fn of(_: &Expr, operands: &[&Self]) -> Self {
            MADE.set(MADE.get() + 1);
            Depth(operands.iter().map(|depth| depth.0 + 1).max().unwrap_or(0))
        }

        fn own_bytes(&self) -> usize {
            BYTES
        }
    }

    fn product(letters: impl Iterator<Item = char>, interner: &mut Interner) -> Expr {
        let factors = letters.map(|letter| interner.label(letter)).collect();
        interner.sequence(Operator::Product, factors)
    }

    #[test]
    fn only_new_nodes_are_summarized() {
        let mut interner = Interner::default();
        let cache = interner.summary_cache().clone();
        let before = product('一'..='龥', &mut interner);
        cache.summarize::<Depth<0>>(&before).unwrap();
        let epoch = interner.epoch();
        let after = product(('一'..='龥').chain(['a']), &mut interner);
        MADE.set(0);
        cache.summarize::<Depth<0>>(&after).unwrap();
        assert_eq!(MADE.get(), epoch.nodes_since(&after));
    }

    #[test]
    fn a_deep_tree_is_made_and_freed_without_recursion() {
        let mut interner = Interner::default();
        let letter = interner.label('a');
        let stars = (0..200_000).fold(letter, |expr, _| interner.star(expr));
        let tree = interner.summary_cache().summarize::<Depth<0>>(&stars);
        assert_eq!(tree.unwrap().summary.0, 200_000);
    }

    #[test]
    fn what_takes_too_much_memory_is_refused_and_not_tried_again() {
        type Large = Depth<{ MOST_BYTES / 20 }>;
        let mut interner = Interner::default();
        let long = product('a'..='z', &mut interner);
        let short = product('a'..='c', &mut interner);
        let cache = interner.summary_cache();
        assert!(cache.summarize::<Large>(&long).is_none());
        MADE.set(0);
        assert!(cache.summarize::<Large>(&long).is_none());
        assert_eq!(MADE.get(), 0);
        assert_eq!(cache.summarize::<Large>(&short).unwrap().summary.0, 2);
    }
}
