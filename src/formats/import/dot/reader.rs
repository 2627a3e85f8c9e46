//! The automaton that a graph draws: a double outline is final, and an arrow from nowhere initial.

use super::lexer::without_entities;
use super::parser::{self, Direction, Graph, GraphEdge, Node, Outline};
use crate::automaton::LabelledAutomaton;
use crate::formats::import::{Context, Draft, Fallible, LabelLists, quote};

/// A default label names every node, so all names together can be far longer than the text.
const MAX_NAME_BYTES: usize = 256 << 20;

/// By this line our own export is known.
const OUR_START: &str = r#"start [shape=none, label="", width=0, height=0];"#;

pub fn read(context: &Context) -> Fallible<LabelledAutomaton> {
    let mut graph = parser::parse(context)?;
    graph
        .edges
        .retain(|edge| edge.attributes.is_invisible != Some(true));
    for edge in &mut graph.edges {
        if edge.attributes.direction == Some(Direction::Back) {
            std::mem::swap(&mut edge.from, &mut edge.to);
        }
    }
    let mut draft = Draft::new(context);
    draft.slips.is_exact = context.text.contains(OUR_START);
    let mut states = Vec::new();
    let mut name_bytes = 0;
    for (node, is_marker) in graph.nodes.iter().zip(markers(&graph)) {
        if is_marker {
            states.push(None);
            continue;
        }
        let name = name(node);
        name_bytes += name.len();
        if name_bytes > MAX_NAME_BYTES {
            return Err(context.general_error("the names of the states are too long to hold"));
        }
        let state = draft.add_state(name)?;
        if node
            .attributes
            .has_two_peripheries
            .unwrap_or(node.attributes.shape == Some(Outline::Double))
        {
            draft.make_final(state);
        }
        states.push(Some(state));
    }
    let mut labels = LabelLists::default();
    // Edges that share a label follow each other, and a label may be long.
    let mut last_label = None;
    let mut symbols = Vec::new();
    for edge in &graph.edges {
        let Some(to) = states[edge.to as usize] else {
            continue;
        };
        let Some(from) = states[edge.from as usize] else {
            draft.make_initial(to, edge.arrow);
            continue;
        };
        let Some((text, written)) = label(edge) else {
            let [from, to] = [from, to].map(|state| quote(&draft.names()[state.index()]));
            let message = format!(
                "the edge from {from} to {to} has no label: give it a letter or ε, as in `[label=\"a\"]`"
            );
            return context.fail(edge.arrow, message);
        };
        if last_label != Some(context.offset_of(written)) {
            context.enter(written);
            last_label = Some(context.offset_of(written));
            symbols.clear();
            for line in without_entities(text).lines() {
                symbols.extend(labels.read(line, &mut draft, context)?.iter());
            }
            if symbols.is_empty() {
                return context.fail(written, "this label has no letter");
            }
        }
        draft.connect(from, &symbols, to)?;
        if edge.attributes.direction == Some(Direction::Both) {
            draft.connect(to, &symbols, from)?;
        }
    }
    let first = graph
        .nodes
        .iter()
        .zip(&states)
        .find(|(_, state)| state.is_some());
    let is_bare = |id: &&str| id.chars().all(char::is_alphanumeric);
    let first = first
        .map(|(node, _)| &*node.id)
        .filter(is_bare)
        .unwrap_or("p");
    let arrow = format!("draw an arrow to it, as in `entry [shape=point]; entry -> {first}`");
    let outline = "give each that is `[shape=doublecircle]`, since colours mark nothing";
    draft.finish(context.at(0), [&arrow, outline])
}

/// Which nodes are there only to be the tail of an initial arrow.
fn markers(graph: &Graph) -> Vec<bool> {
    let mut has_transition = vec![false; graph.nodes.len()];
    let mut has_arrow = vec![false; graph.nodes.len()];
    for edge in &graph.edges {
        has_transition[edge.to as usize] = true;
        if label(edge).is_none_or(|(text, _)| text.eq_ignore_ascii_case("start")) {
            has_arrow[edge.from as usize] = true;
        } else {
            has_transition[edge.from as usize] = true;
        }
    }
    let is_marker = |(at, node): (usize, &Node)| {
        let is_hidden = node.attributes.shape == Some(Outline::Absent)
            || node.attributes.is_invisible == Some(true);
        let is_blank = node
            .attributes
            .label
            .as_ref()
            .map_or(node.id.trim().is_empty(), |(text, _)| text.is_empty());
        let id = node.id.to_lowercase();
        let is_so_named = id.contains("start") || id.contains("init");
        !has_transition[at] && (is_hidden || (has_arrow[at] && (is_blank || is_so_named)))
    };
    graph.nodes.iter().enumerate().map(is_marker).collect()
}

fn name(node: &Node) -> String {
    match &node.attributes.label {
        Some((text, _)) if !text.is_empty() && &**text != r"\N" => {
            without_entities(text).replace('\n', " ")
        }
        _ => node.id.to_string(),
    }
}

fn label<'a>(edge: &'a GraphEdge) -> Option<(&'a str, &'a str)> {
    let (text, written) = edge.attributes.label.as_ref()?;
    (!text.is_empty()).then_some((text, written))
}
