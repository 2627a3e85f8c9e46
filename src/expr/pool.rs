//! The hash-consing table of an interner, with reference-counted garbage collection.
//!
//! A general interning crate would hash every node. But most nodes are the first parent of their
//! youngest operand, so here that operand points at them, and only the rest go into a hash table.
//! Parsing then touches memory that it has just written. Freeing is incremental too, so that no
//! edit pauses for a whole collection.

use std::num::NonZeroU32;

use super::{Expr, Index, Kind};

pub struct Pool {
    slots: Vec<Slot>,
    vacant: Vec<u32>,
    hashed: Index,
    /// How many nodes have ever been made.
    made: u64,
    /// The slot that sweeping looks at next.
    cursor: usize,
}

#[derive(Default)]
struct Slot {
    node: Option<Expr>,
    /// The slot of one node whose youngest operand this is, and whether others may be `hashed`.
    parent: Option<NonZeroU32>,
    has_hashed_parents: bool,
    memo: Option<Box<Memo>>,
}

/// How many kinds of rewrite the normal forms use.
const REWRITES: usize = 5;

/// The results of rewriting one node, by kind of rewrite. No result may contain the node, or the
/// two would keep each other alive.
#[derive(Default)]
struct Memo {
    is_known: [bool; REWRITES],
    /// `None` is no change.
    results: [Option<Expr>; REWRITES],
}

impl Default for Pool {
    /// Slot 0 stays empty, so that a pointer to no slot takes no room.
    fn default() -> Pool {
        Pool {
            slots: vec![Slot::default()],
            vacant: Vec::new(),
            hashed: Index::default(),
            made: 0,
            cursor: 0,
        }
    }
}

impl Pool {
    pub fn made(&self) -> u64 {
        self.made
    }

    pub fn held(&self) -> usize {
        self.slots.len() - self.vacant.len()
    }

    /// The one node of this kind. Its operands must be nodes of this pool.
    #[inline]
    pub fn intern(&mut self, kind: Kind) -> Expr {
        let Some(youngest) = youngest(&kind) else {
            return self.intern_hashed(kind);
        };
        debug_assert!(
            kind.children()
                .all(|child| self.node(child.slot()) == Some(child))
        );
        let Slot {
            parent,
            has_hashed_parents,
            ..
        } = self.slots[youngest];
        match parent.and_then(|parent| self.node(parent.get())) {
            Some(node) if *node.kind() == kind => node.clone(),
            None if !has_hashed_parents => {
                let node = self.add(kind);
                self.slots[youngest].parent = NonZeroU32::new(node.slot());
                node
            }
            _ => {
                self.slots[youngest].has_hashed_parents = true;
                self.intern_hashed(kind)
            }
        }
    }

    pub fn memoized<'a>(&'a self, node: &'a Expr, rewrite: usize) -> Option<&'a Expr> {
        let memo = self.slots[node.slot() as usize].memo.as_deref()?;
        if !memo.is_known[rewrite] {
            return None;
        }
        Some(memo.results[rewrite].as_ref().unwrap_or(node))
    }

    pub fn memoize(&mut self, node: &Expr, rewrite: usize, result: Expr) {
        let memo = self.slots[node.slot() as usize]
            .memo
            .get_or_insert_default();
        memo.is_known[rewrite] = true;
        memo.results[rewrite] = (result != *node).then_some(result);
    }

    /// Looks at the next `count` slots, and frees their nodes if nothing else holds them.
    pub fn sweep(&mut self, count: usize) {
        let mut released = Vec::new();
        for _ in 0..count.min(self.slots.len()) {
            if self.cursor == 0 {
                self.cursor = self.slots.len();
            }
            self.cursor -= 1;
            released.push(self.cursor as u32);
            while let Some(slot) = released.pop() {
                if self
                    .node(slot)
                    .is_some_and(|node| node.reference_count() == 1)
                {
                    self.free(slot, &mut released);
                }
            }
        }
    }

    /// Adds the slots of what the node held to `released`.
    fn free(&mut self, slot: u32, released: &mut Vec<u32>) {
        let freed = std::mem::take(&mut self.slots[slot as usize]);
        let Some(node) = freed.node else { return };
        match youngest(node.kind()) {
            Some(operand) if self.slots[operand].parent == NonZeroU32::new(slot) => {
                self.slots[operand].parent = None;
            }
            _ => self.hashed.remove(node.kind(), slot),
        }
        released.extend(node.kind().children().map(Expr::slot));
        if let Some(memo) = freed.memo {
            released.extend(memo.results.iter().flatten().map(Expr::slot));
        }
        self.vacant.push(slot);
    }

    fn intern_hashed(&mut self, kind: Kind) -> Expr {
        let Pool {
            slots,
            vacant,
            hashed,
            ..
        } = self;
        let is_it = |slot| {
            slots[slot as usize]
                .node
                .as_ref()
                .is_some_and(|node| *node.kind() == kind)
        };
        let slot = hashed.number(
            &kind,
            is_it,
            vacant.last().copied().unwrap_or(slots.len() as u32),
        );
        match self
            .slots
            .get(slot as usize)
            .and_then(|slot| slot.node.clone())
        {
            Some(node) => node,
            None => self.add(kind),
        }
    }

    /// Takes the last vacant slot, or else a new one.
    fn add(&mut self, kind: Kind) -> Expr {
        let slot = self.vacant.pop().unwrap_or_else(|| {
            self.slots.push(Slot::default());
            self.slots.len() as u32 - 1
        });
        self.made += 1;
        self.slots[slot as usize]
            .node
            .insert(Expr::new(kind, self.made, slot))
            .clone()
    }

    #[inline]
    fn node(&self, slot: u32) -> Option<&Expr> {
        self.slots[slot as usize].node.as_ref()
    }
}

/// The slot of the operand that was made last.
#[inline]
fn youngest(kind: &Kind) -> Option<usize> {
    let youngest = match kind {
        Kind::Empty | Kind::Epsilon | Kind::Label(_) => return None,
        Kind::Sum(f, g) | Kind::Product(f, g) if g.serial() > f.serial() => g,
        Kind::Sum(f, _) | Kind::Product(f, _) | Kind::Star(f) | Kind::Group(f) => f,
        Kind::Extended(_) => kind.children().max_by_key(|child| child.serial())?,
    };
    Some(youngest.slot() as usize)
}
