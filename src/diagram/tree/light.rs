//! Which labels, branches and links the marks bring out.

use super::outline::{Form, Outline};
use crate::automaton::{Climb, TreeMarks};

/// Of two, the later one shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Light {
    Recomputed,
    /// The way of a climb, and the positions that it leads to.
    Climbed,
    /// A position in question.
    Letter,
    /// A subexpression in question.
    Node,
}

#[derive(Clone, Copy, Default)]
pub struct Lit {
    pub label: Option<Light>,
    /// The branch from its parent.
    pub branch: Option<Light>,
    /// The link that leaves it.
    pub link: Option<Light>,
}

/// For each node.
pub fn lights(outline: &Outline, marks: &TreeMarks) -> Vec<Lit> {
    let mut lit = vec![Lit::default(); outline.nodes.len()];
    let is_marked = |id: usize| {
        let own = &outline.nodes[id].extent;
        let mut marked = marks.nodes.iter();
        marked.any(|extent| extent.start <= own.start && own.end <= extent.end)
    };
    for (id, node) in outline.nodes.iter().enumerate() {
        let is_typed = marks.edit.as_ref().is_some_and(|(_, typed)| {
            node.operands.is_empty()
                && typed.start.max(node.positions.start) < typed.end.min(node.positions.end)
        });
        if node.is_recomputed {
            lit[id].label = Some(Light::Recomputed);
        }
        // A letter that was typed is seldom a new node, but it is where the path starts.
        if node
            .parent
            .is_some_and(|it| outline.nodes[it].is_recomputed)
            && (node.is_recomputed || is_typed)
        {
            lit[id].branch = Some(Light::Recomputed);
        }
        if node.parent.is_some_and(is_marked) {
            // Beside a climb, heavy lines are its alone.
            lit[id].branch = (marks.climb != Climb::ToRoot).then_some(Light::Node);
        } else if is_marked(id) {
            lit[id].label = Some(Light::Node);
        }
        if marks.link == Some(node.extent.end) {
            lit[id].link = Some(Light::Climbed);
        }
    }
    for (id, node) in outline.nodes.iter().enumerate() {
        let earlier = marks
            .letters
            .partition_point(|&it| it < node.positions.start);
        let first = marks.letters.get(earlier);
        if node.operands.is_empty() && first.is_some_and(|it| node.positions.contains(it)) {
            lit[id].label = lit[id].label.max(Some(Light::Letter));
            if node.form == Form::Letter {
                climb(outline, id, marks.climb, &mut lit);
            }
        }
    }
    if marks.climb == Climb::ToFollowSet && marks.letters.first() == Some(&0) && outline.is_rooted {
        light_firsts(outline, 0, &mut lit);
    }
    lit
}

/// The function *Targets* of Champarnaud, Nicart and Ziadi's Algorithm 2, on the nodes that are shown.
fn climb(outline: &Outline, mut at: usize, goal: Climb, lit: &mut [Lit]) {
    while let Some(parent) = outline.nodes[at].parent.filter(|_| goal != Climb::None) {
        let above = &outline.nodes[parent];
        let links = match above.form {
            _ if goal == Climb::ToRoot => Vec::new(),
            Form::Star => vec![(at, parent)],
            Form::Product => {
                let pairs = above.operands.windows(2).map(|pair| (pair[0], pair[1]));
                pairs.filter(|&(tail, _)| tail >= at).collect()
            }
            _ => Vec::new(),
        };
        for (tail, head) in links {
            lit[tail].link = Some(Light::Climbed);
            if goal == Climb::ToMark {
                return;
            }
            light_firsts(outline, head, lit);
            if !outline.nodes[head].is_nullable {
                return;
            }
        }
        lit[at].branch = Some(Light::Climbed);
        at = parent;
    }
}

fn light_firsts(outline: &Outline, id: usize, lit: &mut [Lit]) {
    let node = &outline.nodes[id];
    if node.operands.is_empty() && !node.positions.is_empty() {
        lit[id].label = lit[id].label.max(Some(Light::Climbed));
    }
    for &operand in &node.operands {
        light_firsts(outline, operand, lit);
        if node.form == Form::Product && !outline.nodes[operand].is_nullable {
            break;
        }
    }
}
