//! The steps before the subsets, as §3.9 sets them out: nullable, firstpos and lastpos of each node,
//! and then followpos, node by node.
//!
//! The construction itself reads the ZPC structure, which holds the same sets in linear space. Here
//! a cell is worked out only if it is shown.

use std::collections::BTreeSet;

use crate::automaton::{
    ArcLabel, Budget, NoResult, QUOTED, Stage, State, Steps, WORKSHEET_CELLS, Worksheet, listed,
};
use crate::construct::parts::link_steps::marked_node;
use crate::expr::{Node, NodeId, Notation, Position, Tree};

/// How wide a subexpression in a table may be.
const NODE_CELLS: usize = 32;

pub fn note_functions(tree: &Tree, budget: &Budget, steps: &mut Steps) -> Result<(), NoResult> {
    let functions = Functions::new(tree, steps.notation);
    let marker = functions.marker;
    let augmented = functions.augmented(4 * QUOTED);
    let stage = |_| {
        let arc = (State(0), ArcLabel::Expression(augmented.clone()), State(1));
        Stage::new([arc], State(0), [State(1)], [])
    };
    steps.note(
        |_| format!("Append the end marker #, and number the positions: {augmented}."),
        stage,
    );

    steps.note(
        |_| "Work out nullable, firstpos and lastpos of each node, from the leaves up.".into(),
        stage,
    );
    steps.show(&Worksheet {
        heading: ["node", "nullable", "firstpos", "lastpos"]
            .map(String::from)
            .into(),
        row_count: tree.size() + 2,
        row: &|index| functions.node_row(index),
        current_row: None,
        is_finished: true,
    });

    let show_followpos = |steps: &mut Steps, until: Option<NodeId>| {
        steps.show(&Worksheet {
            heading: ["position", "letter", "followpos"].map(String::from).into(),
            row_count: marker as usize,
            row: &|index| functions.followpos_row(index as Position + 1, until),
            current_row: None,
            is_finished: until.is_none(),
        });
    };
    for (id, node) in tree.upwards() {
        budget.poll()?;
        let Some((tail, head)) = link(id, node) else {
            continue;
        };
        let reason = |_| {
            let lastpos = functions.set(tree.last(tail), QUOTED);
            let firstpos = functions.set(functions.firstpos(head), QUOTED);
            let node = marked_node(tree, id, functions.notation, QUOTED);
            if head == id {
                format!("{node}: its lastpos {lastpos} is followed by its firstpos {firstpos}.")
            } else {
                format!(
                    "{node}: the first factor's lastpos {lastpos} is followed by the second's firstpos {firstpos}."
                )
            }
        };
        steps.note(reason, stage);
        show_followpos(steps, Some(id));
    }
    let reason = |_| {
        let lastpos = functions.set(tree.last(tree.root()), QUOTED);
        format!("The end marker {marker} follows the expression's lastpos {lastpos}.")
    };
    steps.note(reason, stage);
    show_followpos(steps, None);

    let reason = |_| {
        let firstpos = functions.set(functions.augmented_firstpos(), QUOTED);
        format!(
            "The DFA starts in the root's firstpos {firstpos}. A state is final if it has the end marker {marker}."
        )
    };
    steps.note(reason, stage);
    Ok(())
}

/// At this node, lastpos of the one is followed by firstpos of the other.
fn link(id: NodeId, node: Node) -> Option<(NodeId, NodeId)> {
    match node {
        Node::Product(f, g) => Some((f, g)),
        Node::Star(_) => Some((id, id)),
        _ => None,
    }
}

struct Functions<'a> {
    tree: &'a Tree,
    notation: Notation,
    marker: Position,
    parents: Vec<Option<NodeId>>,
    /// The node of each position, from 1 on.
    leaves: Vec<NodeId>,
}

impl Functions<'_> {
    fn new(tree: &Tree, notation: Notation) -> Functions<'_> {
        let mut parents = vec![None; tree.size()];
        let mut leaves = Vec::new();
        for (id, node) in tree.upwards() {
            if let Node::Letter(_) = node {
                leaves.push(id);
            }
            for operand in node.operands() {
                parents[operand as usize] = Some(id);
            }
        }
        Functions {
            tree,
            notation,
            marker: tree.width() + 1,
            parents,
            leaves,
        }
    }

    /// In order.
    fn firstpos(&self, id: NodeId) -> impl Iterator<Item = Position> {
        let mut pending = vec![id];
        std::iter::from_fn(move || {
            loop {
                match self.tree.node(pending.pop()?) {
                    Node::Letter(position) => return Some(position),
                    Node::Product(f, _) if !self.tree.nullable(f) => pending.push(f),
                    node => pending.extend(node.operands().rev()),
                }
            }
        })
    }

    fn augmented_firstpos(&self) -> impl Iterator<Item = Position> {
        let root = self.tree.root();
        self.firstpos(root)
            .chain(self.tree.nullable(root).then_some(self.marker))
    }

    /// By the nodes up to `until`, or by all and the end marker. Only its least members, if it is large.
    fn followpos(&self, position: Position, until: Option<NodeId>) -> BTreeSet<Position> {
        let mut followpos = BTreeSet::new();
        let mut below = self.leaves[position as usize - 1];
        while let Some(id) = self.parents[below as usize] {
            if until.is_some_and(|until| id > until) {
                break;
            }
            if let Some((tail, head)) = link(id, self.tree.node(id))
                && (tail == below || tail == id)
            {
                followpos.extend(self.firstpos(head).take(WORKSHEET_CELLS));
                if !self.tree.nullable(head) {
                    return followpos;
                }
            }
            below = id;
        }
        if until.is_none() {
            followpos.insert(self.marker);
        }
        followpos
    }

    /// The tree's nodes, then the end marker, and then the root above both.
    fn node_row(&self, index: usize) -> Vec<String> {
        let only_marker = self.set([self.marker], NODE_CELLS);
        if index == self.tree.size() {
            return vec![
                self.end_marker(),
                "no".into(),
                only_marker.clone(),
                only_marker,
            ];
        }
        if index > self.tree.size() {
            let firstpos = self.set(self.augmented_firstpos(), NODE_CELLS);
            return vec![
                self.augmented(NODE_CELLS),
                "no".into(),
                firstpos,
                only_marker,
            ];
        }
        let id = index as NodeId;
        vec![
            marked_node(self.tree, id, self.notation, NODE_CELLS),
            if self.tree.nullable(id) { "yes" } else { "no" }.into(),
            self.set(self.firstpos(id), NODE_CELLS),
            self.set(self.tree.last(id), NODE_CELLS),
        ]
    }

    fn followpos_row(&self, position: Position, until: Option<NodeId>) -> Vec<String> {
        if position == self.marker {
            return vec![
                position.to_string(),
                "#".into(),
                self.set([], WORKSHEET_CELLS),
            ];
        }
        let letter = self
            .tree
            .alphabet()
            .show(self.tree.symbol(position), self.notation.charset);
        let followpos = self.set(self.followpos(position, until), WORKSHEET_CELLS);
        vec![position.to_string(), letter, followpos]
    }

    fn augmented(&self, cells: usize) -> String {
        let marked = self.notation.product([(self.tree.expr(), Some(0))], cells);
        match self.tree.node(self.tree.root()) {
            Node::Sum(..) => format!("({marked}){}", self.end_marker()),
            _ => marked + &self.end_marker(),
        }
    }

    fn end_marker(&self) -> String {
        format!("#{}", self.notation.mark("#", self.marker))
    }

    fn set(&self, positions: impl IntoIterator<Item = Position>, cells: usize) -> String {
        listed(positions, self.notation, cells)
    }
}
