//! Where an interner keeps its nodes, and how it finds one again.
//!
//! Most nodes are the first to be made of their youngest operand, so that operand points at them
//! and only the rest go into a hash table. Parsing then touches memory that it has just written.

use std::num::NonZeroU32;

use super::forms::Rewrites;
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
    user: Option<NonZeroU32>,
    has_hashed_users: bool,
    rewrites: Option<Box<Rewrites>>,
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
            user,
            has_hashed_users,
            ..
        } = self.slots[youngest];
        match user.and_then(|user| self.node(user.get())) {
            Some(node) if *node.kind() == kind => node.clone(),
            None if !has_hashed_users => {
                let node = self.add(kind);
                self.slots[youngest].user = NonZeroU32::new(node.slot());
                node
            }
            _ => {
                self.slots[youngest].has_hashed_users = true;
                self.intern_hashed(kind)
            }
        }
    }

    pub fn rewrites(&self, node: &Expr) -> Option<&Rewrites> {
        self.slots[node.slot() as usize].rewrites.as_deref()
    }

    pub fn rewrites_mut(&mut self, node: &Expr) -> &mut Rewrites {
        self.slots[node.slot() as usize]
            .rewrites
            .get_or_insert_default()
    }

    /// Looks at the next `count` slots, and frees their nodes if nothing else holds them.
    pub fn sweep(&mut self, count: usize) {
        let mut released = Vec::new();
        for _ in 0..count.min(self.slots.len()) {
            self.cursor = if self.cursor == 0 {
                self.slots.len()
            } else {
                self.cursor
            } - 1;
            released.push(self.cursor as u32);
            while let Some(slot) = released.pop() {
                if self.node(slot).is_some_and(|node| node.holders() == 1) {
                    self.free(slot, &mut released);
                }
            }
        }
    }

    /// Adds the slots of what the node held to `released`.
    fn free(&mut self, slot: u32, released: &mut Vec<u32>) {
        let Slot {
            node: Some(node),
            rewrites,
            ..
        } = std::mem::take(&mut self.slots[slot as usize])
        else {
            return;
        };
        let pointer = youngest(node.kind()).map(|youngest| &mut self.slots[youngest].user);
        if pointer
            .and_then(|user| user.take_if(|user| user.get() == slot))
            .is_none()
        {
            self.hashed.remove(node.kind(), slot);
        }
        let results = rewrites.iter().flat_map(|rewrites| rewrites.results());
        released.extend(node.kind().children().chain(results).map(Expr::slot));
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

#[inline]
fn youngest(kind: &Kind) -> Option<usize> {
    let youngest = match kind {
        Kind::Empty | Kind::Epsilon | Kind::Label(_) => return None,
        Kind::Sum(f, g) | Kind::Product(f, g) if g.serial() > f.serial() => g,
        Kind::Sum(f, _) | Kind::Product(f, _) | Kind::Star(f) | Kind::Group(f) => f,
    };
    Some(youngest.slot() as usize)
}
