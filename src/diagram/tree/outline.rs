//! The nodes to show: those that reach into a window of symbols. The others are folded.

use std::ops::Range;

use crate::automaton::{START, TreeMarks};
use crate::expr::{Expr, Extended, Extent, Kind, Notation, Operator, Position, Subtree};
use crate::text::{clip, plural};

pub struct TreeDrawing<'a> {
    pub expr: &'a Expr,
    pub marks: &'a TreeMarks,
    pub notation: Notation,
}

pub struct Outline {
    /// Each node before its operands.
    pub nodes: Vec<Shown>,
    pub has_links: bool,
    pub has_tags: bool,
    /// Whether the first node is the root. If not, its ancestors are left out.
    pub is_rooted: bool,
    /// That of position 0.
    pub start_tag: String,
}

pub struct Shown {
    pub form: Form,
    pub text: String,
    /// A letter's position, as a subscript.
    pub index: String,
    pub tag: String,
    pub extent: Extent,
    pub positions: Range<Position>,
    pub is_nullable: bool,
    pub is_recomputed: bool,
    pub parent: Option<usize>,
    pub operands: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Letter,
    Constant,
    Product,
    Star,
    /// A sum, or an operator that has no links.
    Other,
    /// One operand or several in a row, without their nodes.
    Folded,
}

/// The cells for a class, and for a folded subexpression.
const LEAF_CELLS: usize = 10;

struct Builder<'a> {
    drawing: &'a TreeDrawing<'a>,
    window: Extent,
    names_folds: bool,
    nodes: Vec<Shown>,
}

impl Outline {
    /// What is more than `levels` below `top` is folded too.
    pub fn new(
        drawing: &TreeDrawing,
        top: Subtree,
        window: Extent,
        levels: usize,
        names_folds: bool,
    ) -> Outline {
        let mut builder = Builder {
            drawing,
            window,
            names_folds,
            nodes: Vec::new(),
        };
        builder.open(top, None, levels);
        Outline {
            has_links: drawing.marks.has_links && !drawing.expr.is_extended(),
            has_tags: drawing.marks.tags.is_some(),
            is_rooted: top.expr == drawing.expr,
            start_tag: builder.tag(&START).unwrap_or_default(),
            nodes: builder.nodes,
        }
    }
}

impl Builder<'_> {
    fn open(&mut self, node: Subtree, parent: Option<usize>, levels: usize) {
        let id = self.add(&[node], parent);
        self.name(id, node);
        let mut outside = Vec::new();
        let mut pending = Vec::from_iter(node.children().rev());
        while let Some(child) = pending.pop() {
            let Range { start, end } = child.extent();
            if levels == 0 || end <= self.window.start || self.window.end <= start {
                outside.push(child);
            } else if child.is_stretch_of(node) {
                pending.extend(child.children().rev());
            } else {
                self.fold(&std::mem::take(&mut outside), node, id);
                self.open(child, Some(id), levels - 1);
            }
        }
        self.fold(&outside, node, id);
        // The binary tree has a node for each start of a sequence.
        let Shown {
            extent, operands, ..
        } = &self.nodes[id];
        let ends = operands.iter().skip(1).map(|&it| self.nodes[it].extent.end);
        let mut starts = ends.chain([extent.end]).map(|end| extent.start..end);
        self.nodes[id].tag = starts.find_map(|it| self.tag(&it)).unwrap_or_default();
    }

    /// Shows children of `node` that stand in a row as one. An atom takes no more room as it is.
    fn fold(&mut self, children: &[Subtree], node: Subtree, parent: usize) {
        let notation = self.drawing.notation;
        let count = |operator, noun| {
            let operands = children.iter().map(|it| it.expr.operands(operator));
            plural(operands.sum::<u32>().into(), noun)
        };
        let text = match (children, node.kind()) {
            ([], _) => return,
            (&[atom], _) if atom.expr.size() == 1 => return self.open(atom, Some(parent), 0),
            _ if !self.names_folds => notation.charset.pick("…", "...").into(),
            (&[one], _) if !one.is_stretch_of(node) => notation.clipped(one.expr, LEAF_CELLS),
            (_, Kind::Sum(..)) => count(Operator::Sum, "term"),
            (_, Kind::Product(..)) => count(Operator::Product, "factor"),
            _ => "both".into(),
        };
        let id = self.add(children, Some(parent));
        self.nodes[id].text = text;
        if let Kind::Sum(..) = node.kind() {
            self.nodes[id].is_nullable = children.iter().any(|it| it.expr.nullable());
        }
    }

    /// A folded node for `parts`, which stand in a row.
    fn add(&mut self, parts: &[Subtree], parent: Option<usize>) -> usize {
        let (first, last) = (parts[0], parts[parts.len() - 1]);
        let edit = self.drawing.marks.edit.as_ref();
        let is_new = |it: &Subtree| edit.is_some_and(|edit| edit.0.precedes(it.expr.ungrouped()));
        let id = self.nodes.len();
        self.nodes.push(Shown {
            form: Form::Folded,
            text: String::new(),
            index: String::new(),
            tag: String::new(),
            extent: first.start..last.extent().end,
            positions: first.positions().start..last.positions().end,
            is_nullable: parts.iter().all(|it| it.expr.nullable()),
            is_recomputed: parts.iter().any(is_new),
            parent,
            operands: Vec::new(),
        });
        if let Some(parent) = parent {
            self.nodes[parent].operands.push(id);
        }
        id
    }

    fn name(&mut self, id: usize, node: Subtree) {
        let notation = self.drawing.notation;
        let shown = &mut self.nodes[id];
        (shown.form, shown.text) = match node.kind() {
            Kind::Label(label) => {
                let letter = notation.label(label);
                let letter = clip(&letter, LEAF_CELLS, notation.charset).into_owned();
                shown.index = notation.mark(&letter, node.before + 1);
                (Form::Letter, letter)
            }
            // A bar would look like a branch.
            Kind::Sum(..) => (Form::Other, notation.union().replace('|', "or")),
            Kind::Product(..) => (Form::Product, notation.charset.pick("•", ".").into()),
            Kind::Star(_) => (Form::Star, "*".into()),
            Kind::Extended(Extended::Binary(it, ..)) => (Form::Other, notation.binary(*it).into()),
            Kind::Extended(Extended::Unary(it, _)) => (Form::Other, notation.unary(*it).into()),
            _ => (Form::Constant, notation.print(node.expr)),
        };
    }

    fn tag(&self, extent: &Extent) -> Option<String> {
        let tag = self.drawing.marks.tags.as_ref()?.get(extent)?;
        Some(self.drawing.notation.charset.safe(tag).into_owned())
    }
}
