//! The ZPC structure (Champarnaud, Nicart and Ziadi, §2.2): the position automaton in linear space.
//!
//! A follow link stands for the transitions last(F) × first(G). The links above a position form a
//! chain, and their first sets make up its follow set. Redundant links are left out, so those sets
//! are disjoint and a row costs no more than its length.

use std::ops::Range;
use std::sync::Arc;

use crate::automaton::{Budget, NoResult, Partition};
use crate::expr::{Node, NodeId, Position, Tree};

pub struct Zpc {
    tree: Arc<Tree>,
    /// The leaves of the forest of firsts, in which every first set is a range.
    firsts: Vec<Position>,
    links: Vec<Link>,
    /// The lowest link above each position.
    lowest: Vec<LinkId>,
}

type LinkId = u32;

/// The transitions last(`tail`) × `first`, which is the first set of `head`.
pub struct FollowLink<'a> {
    pub tail: NodeId,
    pub head: NodeId,
    pub first: &'a [Position],
}

struct Link {
    tail: NodeId,
    head: NodeId,
    first: Range<u32>,
    above: LinkId,
    /// The size of the first sets from here up.
    followers: u32,
    /// Whether the chain reaches the root of the forest of lasts.
    is_final: bool,
}

/// The two ends of chains: below a broken connection, and at the root.
const BROKEN: LinkId = 0;
const ROOT: LinkId = 1;

/// What a node inherits from its parent.
#[derive(Clone, Copy, Default)]
struct Above {
    link: LinkId,
    first_start: u32,
    /// A star above already links this node's last to its first.
    is_wrapped: bool,
}

impl Zpc {
    pub fn new(tree: Arc<Tree>, budget: &Budget) -> Result<Zpc, NoResult> {
        let first_sizes = first_sizes(&tree);
        let size = |id: NodeId| first_sizes[id as usize];
        let chain_end = |is_final| Link {
            tail: tree.root(),
            head: tree.root(),
            first: 0..0,
            above: BROKEN,
            followers: 0,
            is_final,
        };
        let most_links = tree.measures().products() + tree.measures().stars + 3;
        let mut links = Vec::with_capacity(most_links as usize);
        links.extend([chain_end(false), chain_end(true)]);
        let mut add_link = |tail: NodeId, head: NodeId, first_start: u32, above: LinkId| {
            if size(head) == 0 {
                return above;
            }
            let next = &links[above as usize];
            links.push(Link {
                tail,
                head,
                first: first_start..first_start + size(head),
                above,
                followers: next.followers + size(head),
                is_final: next.is_final,
            });
            links.len() as LinkId - 1
        };
        let mut firsts = vec![0; tree.width() as usize];
        let mut lowest = vec![BROKEN; tree.width() as usize + 1];
        // How much of `firsts` the trees of that forest have taken so far.
        let mut taken = size(tree.root());
        // Walking backwards, a node's last operand comes next, and its other one after a leaf.
        let mut above = Above {
            link: ROOT,
            ..Above::default()
        };
        let mut left_operands = Vec::new();
        for (id, node) in tree.upwards().rev() {
            match node {
                Node::Empty | Node::Epsilon => above = left_operands.pop().unwrap_or_default(),
                Node::Letter(position) => {
                    budget.poll()?;
                    firsts[above.first_start as usize] = position;
                    lowest[position as usize] = above.link;
                    above = left_operands.pop().unwrap_or_default();
                }
                Node::Sum(f, _) => {
                    left_operands.push(above);
                    above.first_start += size(f);
                }
                Node::Star(_) if above.is_wrapped => {}
                Node::Star(f) => {
                    above.link = add_link(f, id, above.first_start, above.link);
                    above.is_wrapped = true;
                }
                Node::Product(f, g) => {
                    let mut first_start = above.first_start + size(f);
                    if !tree.nullable(f) {
                        first_start = taken;
                        taken += size(g);
                    }
                    let mut link = if tree.nullable(g) { above.link } else { BROKEN };
                    let is_redundant = above.is_wrapped && tree.nullable(id);
                    if !is_redundant {
                        link = add_link(f, g, first_start, link);
                    }
                    left_operands.push(Above {
                        link,
                        is_wrapped: above.is_wrapped && tree.nullable(g),
                        ..above
                    });
                    above.first_start = first_start;
                    above.is_wrapped &= tree.nullable(f);
                }
            }
        }
        // Position 0 is the `$` of `$E`. With products associated to the left, its lowest link leads
        // to the first factor; the link here holds the whole of first(E) under that head.
        let mut head = tree.root();
        while let Node::Product(f, _) = tree.node(head) {
            head = f;
        }
        lowest[0] = links.len() as LinkId;
        links.push(Link {
            tail: tree.root(),
            head,
            first: 0..size(tree.root()),
            above: BROKEN,
            followers: size(tree.root()),
            is_final: tree.nullable(tree.root()),
        });
        Ok(Zpc {
            tree,
            firsts,
            links,
            lowest,
        })
    }

    pub fn tree(&self) -> &Arc<Tree> {
        &self.tree
    }

    /// Whether the position is in last₀.
    #[inline]
    pub fn is_final(&self, position: Position) -> bool {
        self.links[self.lowest[position as usize] as usize].is_final
    }

    /// The marking D(x) of Algorithm 1: the head of the lowest link above the position.
    #[inline]
    pub fn mark(&self, position: Position) -> Option<NodeId> {
        self.heads(position).next()
    }

    /// The heads of the links that the climb from a position meets.
    #[inline]
    pub fn heads(&self, position: Position) -> impl Iterator<Item = NodeId> {
        self.chain(position).map(|(_, link)| link.head)
    }

    /// The tail of the lowest link above a letter.
    pub fn lowest_tail(&self, position: Position) -> Option<NodeId> {
        self.chain(position).next().map(|(_, link)| link.tail)
    }

    /// The positions, in classes that have one lowest link.
    pub fn heirs(&self) -> Partition {
        Partition::by_number(self.lowest.iter().map(|&link| link as usize))
    }

    /// All but that of position 0, from left to right and the inner ones first.
    pub fn links(&self) -> Vec<FollowLink<'_>> {
        let own = &self.links[ROOT as usize + 1..self.links.len() - 1];
        let mut links = Vec::from_iter(own.iter().map(|link| FollowLink {
            tail: link.tail,
            head: link.head,
            first: self.first(link),
        }));
        links.sort_unstable_by_key(|link| link.tail);
        links
    }

    /// Each member of the follow set once, link by link. For position 0 it is the first set.
    #[inline]
    pub fn visit_follow(&self, position: Position, mut visit: impl FnMut(Position)) {
        for (_, link) in self.chain(position) {
            for &target in self.first(link) {
                visit(target);
            }
        }
    }

    pub fn sorted_follow(&self, position: Position) -> Vec<Position> {
        let mut follow = Vec::new();
        self.visit_follow(position, |target| follow.push(target));
        follow.sort_unstable();
        follow
    }

    #[inline]
    pub fn follow_size(&self, position: Position) -> u32 {
        self.links[self.lowest[position as usize] as usize].followers
    }

    pub fn union(&self) -> FollowUnion<'_> {
        FollowUnion {
            zpc: self,
            round: 0,
            link_seen: vec![0; self.links.len()],
            position_seen: vec![0; self.lowest.len()],
        }
    }

    #[inline]
    fn chain(&self, position: Position) -> impl Iterator<Item = (LinkId, &Link)> {
        let ids = std::iter::successors(Some(self.lowest[position as usize]), |&id| {
            Some(self.links[id as usize].above)
        });
        ids.take_while(|&id| id > ROOT)
            .map(|id| (id, &self.links[id as usize]))
    }

    #[inline]
    fn first(&self, link: &Link) -> &[Position] {
        &self.firsts[link.first.start as usize..link.first.end as usize]
    }
}

/// Finds what follows any of several positions, reading each link once.
pub struct FollowUnion<'a> {
    zpc: &'a Zpc,
    /// Counts the unions. A link or a position has been seen in this one if it has its number.
    round: u32,
    link_seen: Vec<u32>,
    position_seen: Vec<u32>,
}

impl FollowUnion<'_> {
    /// Calls `visit` once for each position that follows one of `positions`.
    #[inline]
    pub fn visit(
        &mut self,
        positions: impl IntoIterator<Item = Position>,
        mut visit: impl FnMut(Position),
    ) {
        self.round += 1;
        for position in positions {
            for (id, link) in self.zpc.chain(position) {
                if self.link_seen[id as usize] == self.round {
                    break;
                }
                self.link_seen[id as usize] = self.round;
                for &target in self.zpc.first(link) {
                    if self.position_seen[target as usize] != self.round {
                        self.position_seen[target as usize] = self.round;
                        visit(target);
                    }
                }
            }
        }
    }
}

fn first_sizes(tree: &Tree) -> Vec<u32> {
    let mut sizes: Vec<u32> = Vec::with_capacity(tree.size());
    for (_, node) in tree.upwards() {
        sizes.push(match node {
            Node::Empty | Node::Epsilon => 0,
            Node::Letter(_) => 1,
            Node::Product(f, _) if !tree.nullable(f) => sizes[f as usize],
            Node::Sum(f, g) | Node::Product(f, g) => sizes[f as usize] + sizes[g as usize],
            Node::Star(f) => sizes[f as usize],
        });
    }
    sizes
}
