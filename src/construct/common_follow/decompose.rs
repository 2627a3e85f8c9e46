//! Writes each follow set as a union of O(log n) sets, in O(n log n).
//!
//! A set of positions is split at a subexpression that holds a third to two thirds of it. Whatever
//! follows across that split is one set in each direction.

use std::ops::Range;

use crate::automaton::{Budget, NoResult, Partition, Sets, State};
use crate::expr::{Node, NodeId, Position, Tree};

pub struct Decomposition {
    pub sets: Sets,
    /// One set for each time that a position uses it, and those entries by position.
    pub used: Vec<u32>,
    pub by_position: Partition,
}

/// A member of a set in order, and its lowest common ancestor with the next member. An ancestor
/// has a higher number than its descendants, so that of any two members is the maximum between them.
#[derive(Clone, Copy)]
struct Member {
    position: Position,
    fork: NodeId,
}

pub fn decompose(tree: &Tree, budget: &Budget) -> Result<Decomposition, NoResult> {
    let relation = FollowRelation::new(tree);
    budget.poll()?;
    let mut found = Found::default();
    let mut all: Vec<Member> = (1..=tree.width())
        .map(|position| Member {
            position,
            fork: NodeId::MAX,
        })
        .collect();
    let spans = tree.spans();
    for (id, node) in tree.upwards() {
        budget.poll()?;
        match node {
            Node::Letter(x) if relation.follows(x, x, id) => found.add([x], &[x]),
            Node::Sum(f, g) | Node::Product(f, g)
                if !spans[f as usize].is_empty() && !spans[g as usize].is_empty() =>
            {
                all[spans[f as usize].end as usize - 2].fork = id;
            }
            _ => {}
        }
    }
    drop(spans);
    let mut pending = vec![all];
    while let Some(mut members) = pending.pop() {
        if members.len() < 2 {
            continue;
        }
        budget.admit_bytes(found.sets.bytes() + 16 * found.users.len())?;
        let inside = balanced_subexpression(&members);
        found.add_across(&relation, &members, inside.clone());
        let outer_fork = members[inside.end - 1].fork;
        let mut inner: Vec<Member> = members.drain(inside.clone()).collect();
        inner[inside.len() - 1].fork = NodeId::MAX;
        if let Some(before) = inside.start.checked_sub(1) {
            members[before].fork = members[before].fork.max(outer_fork);
        }
        members.shrink_to_fit();
        pending.extend([members, inner]);
    }
    let by_position = Partition::grouping(tree.width() as usize + 1, found.users);
    Ok(Decomposition {
        sets: found.sets,
        used: found.used,
        by_position,
    })
}

/// Climbs from the middle member to the first ancestor with over two thirds, and takes its larger side.
fn balanced_subexpression(members: &[Member]) -> Range<usize> {
    let fork_before = |at: usize| {
        at.checked_sub(1)
            .map_or(NodeId::MAX, |before| members[before].fork)
    };
    let mut inside = members.len() / 2..members.len() / 2 + 1;
    loop {
        let parent = fork_before(inside.start).min(fork_before(inside.end));
        let sibling = if fork_before(inside.start) == parent {
            (0..inside.start)
                .rfind(|&at| fork_before(at) > parent)
                .unwrap_or(0)..inside.start
        } else {
            inside.end
                ..(inside.end + 1..members.len())
                    .find(|&at| fork_before(at) > parent)
                    .unwrap_or(members.len())
        };
        if 3 * (inside.len() + sibling.len()) > 2 * members.len() {
            return if sibling.len() > inside.len() {
                sibling
            } else {
                inside
            };
        }
        inside = inside.start.min(sibling.start)..inside.end.max(sibling.end);
    }
}

#[derive(Default)]
struct Found {
    sets: Sets,
    users: Vec<State>,
    used: Vec<u32>,
}

impl Found {
    fn add(&mut self, users: impl IntoIterator<Item = Position>, set: &[Position]) {
        let set = self.sets.intern(set);
        self.users.extend(users.into_iter().map(State));
        self.used.resize(self.users.len(), set);
    }

    /// The sets that follow from the members `inside` to the others, and back.
    fn add_across(&mut self, relation: &FollowRelation, members: &[Member], inside: Range<usize>) {
        // The members outside, each with its lowest common ancestor with those inside.
        let mut outer = Vec::with_capacity(members.len() - inside.len());
        let mut fork = 0;
        for member in members[..inside.start].iter().rev() {
            fork = member.fork.max(fork);
            outer.push((member.position, fork));
        }
        outer.reverse();
        fork = 0;
        for pair in members[inside.end - 1..].windows(2) {
            fork = pair[0].fork.max(fork);
            outer.push((pair[1].position, fork));
        }
        let inner = || members[inside.clone()].iter().map(|member| member.position);

        // The member that is last, or first, furthest up is linked across if any is.
        let exit = inner()
            .max_by_key(|&x| relation.last[x as usize])
            .unwrap_or(0);
        let followers: Vec<_> = outer
            .iter()
            .filter(|&&(y, fork)| relation.follows(exit, y, fork))
            .collect();
        if let Some(&&(y, fork)) = followers.first() {
            self.add(
                inner().filter(|&x| relation.follows(x, y, fork)),
                &Vec::from_iter(followers.iter().map(|member| member.0)),
            );
        }
        let entry = inner()
            .max_by_key(|&y| relation.first[y as usize])
            .unwrap_or(0);
        let predecessors: Vec<_> = outer
            .iter()
            .filter(|&&(x, fork)| relation.follows(x, entry, fork))
            .collect();
        if let Some(&&(x, fork)) = predecessors.first() {
            self.add(
                predecessors.iter().map(|member| member.0),
                &Vec::from_iter(inner().filter(|&y| relation.follows(x, y, fork))),
            );
        }
    }
}

/// Answers in constant time whether one position follows another.
struct FollowRelation<'a> {
    tree: &'a Tree,
    /// The highest node that has the position in its first set, and in its last set.
    first: Vec<NodeId>,
    last: Vec<NodeId>,
    /// The lowest star at or above each node.
    star: Vec<NodeId>,
}

impl FollowRelation<'_> {
    fn new(tree: &Tree) -> FollowRelation<'_> {
        let positions = vec![0; tree.width() as usize + 1];
        let mut relation = FollowRelation {
            tree,
            first: positions.clone(),
            last: positions,
            star: vec![NodeId::MAX; tree.size()],
        };
        let mut pending = vec![(tree.root(), tree.root(), NodeId::MAX)];
        for (id, node) in tree.upwards().rev() {
            let (first, last, star) = pending.pop().unwrap_or_default();
            let star = if matches!(node, Node::Star(_)) {
                id
            } else {
                star
            };
            relation.star[id as usize] = star;
            match node {
                Node::Letter(position) => {
                    relation.first[position as usize] = first;
                    relation.last[position as usize] = last;
                }
                Node::Product(f, g) => {
                    pending.push((first, if tree.nullable(g) { last } else { f }, star));
                    pending.push((if tree.nullable(f) { first } else { g }, last, star));
                }
                _ => pending.extend(node.operands().map(|_| (first, last, star))),
            }
        }
        relation
    }

    /// `fork` is the lowest common ancestor of `x` and `y`.
    fn follows(&self, x: Position, y: Position, fork: NodeId) -> bool {
        let last = self.last[x as usize];
        let first = self.first[y as usize];
        self.star[fork as usize] <= last.min(first)
            || matches!(self.tree.node(fork), Node::Product(f, g) if x < y && f <= last && g <= first)
    }
}
