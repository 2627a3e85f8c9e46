//! A sketch made ready for layout: safe names, and one labelled link for all parallel arcs.

use rustc_hash::FxHashMap;

use super::caption;
use super::options::DrawOptions;
use crate::automaton::{ArcLabel, Budget, NoResult, Sketch};
use crate::text::{Charset, width};

/// With more links than states by this, lines of their own would only be a thicket.
const MAX_APART: usize = 120;

pub struct Graph {
    pub charset: Charset,
    pub nodes: Vec<StateNode>,
    /// Sorted by source, then target.
    pub links: Vec<Link>,
    /// The distinct texts on links.
    pub captions: Vec<MeasuredText>,
    pub link_of_arc: Vec<usize>,
    pub has_epsilon: bool,
    /// Whether links may run along one wire.
    pub shares_lines: bool,
    /// Any further nodes only hold their columns and rows: lines may pass where they would stand.
    pub shown_states: usize,
}

pub struct StateNode {
    pub name: MeasuredText,
    pub is_initial: bool,
    pub is_final: bool,
}

/// All the arcs from one state to another, drawn as one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub caption: usize,
}

pub struct MeasuredText {
    pub text: String,
    pub width: usize,
}

impl Graph {
    pub fn new(sketch: &Sketch, options: DrawOptions, budget: &Budget) -> Result<Graph, NoResult> {
        let charset = options.charset;
        let nodes = sketch.states.iter().map(|state| StateNode {
            name: MeasuredText::new(charset.safe(&state.name).into_owned()),
            is_initial: state.is_initial,
            is_final: state.is_final,
        });
        let ends = |arc: usize| (sketch.arcs[arc].from, sketch.arcs[arc].to);
        let mut arcs: Vec<usize> = (0..sketch.arcs.len()).collect();
        arcs.sort_by_key(|&arc| ends(arc));
        let mut links = Vec::new();
        let mut captions = Vec::new();
        let mut link_of_arc = vec![0; arcs.len()];
        let mut known: FxHashMap<Vec<&ArcLabel>, usize> = FxHashMap::default();
        for parallel in arcs.chunk_by(|&a, &b| ends(a) == ends(b)) {
            budget.poll()?;
            let mut labels: Vec<_> = parallel
                .iter()
                .map(|&arc| &sketch.arcs[arc].label)
                .collect();
            labels.sort_unstable();
            labels.dedup();
            let caption = *known.entry(labels).or_insert_with_key(|labels| {
                captions.push(MeasuredText::new(caption::write(labels, charset)));
                captions.len() - 1
            });
            for &arc in parallel {
                link_of_arc[arc] = links.len();
            }
            let (from, to) = ends(parallel[0]);
            links.push(Link { from, to, caption });
        }
        let has_epsilon = sketch.arcs.iter().any(|arc| arc.label == ArcLabel::Epsilon);
        Ok(Graph {
            charset,
            shares_lines: !options.is_apart || links.len() > sketch.states.len() + MAX_APART,
            shown_states: sketch.states.len(),
            nodes: nodes.collect(),
            links,
            captions,
            link_of_arc,
            has_epsilon,
        })
    }
}

impl MeasuredText {
    fn new(text: String) -> MeasuredText {
        MeasuredText {
            width: width(&text),
            text,
        }
    }
}
