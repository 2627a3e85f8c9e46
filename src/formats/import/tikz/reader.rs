//! The automaton that a picture draws.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lexer::parts;
use super::parser::{self, BACK, BOTH, DRAWN, Edge, FINAL, INITIAL, Picture, STATE};
use crate::automaton::LabelledAutomaton;
use crate::formats::import::{Context, Draft, Fallible, Key, LabelLists, latex, letters, quote};

/// By these options our own export is known.
const OUR_OPTIONS: &str = "[>=stealth, shorten >=1pt, auto, initial text=, inner sep=2pt";
const HOW_TO_MARK: [&str; 2] = [
    r"write it as `\node[state, initial]`",
    r"write each that is as `\node[state, accepting]`",
];

/// An edge that is drawn, in the direction of its arrow.
struct Arrow<'p> {
    edge: &'p Edge<'p>,
    /// `None` at a coordinate.
    nodes: [Option<usize>; 2],
    /// Each line of its labels as written, with the entries between its commas as plain text.
    lines: Vec<(&'p str, Vec<String>)>,
}

pub fn read(context: &Context) -> Fallible<LabelledAutomaton> {
    let picture = parser::parse(context)?;
    let drawn = picture.edges.iter().filter(|edge| edge.style & DRAWN != 0);
    let mut arrows = Vec::from_iter(drawn.map(|edge| arrow(edge, &picture)));
    arrows.retain(|arrow| arrow.nodes != [None, None]);
    let mut draft = Draft::new(context);
    draft.slips.is_exact = context.text.contains(OUR_OPTIONS);
    if !draft.slips.is_exact {
        refuse_machines(&arrows, context)?;
    }
    let labelled = arrows.iter().filter(|arrow| !arrow.lines.is_empty());
    let on_arcs = FxHashSet::from_iter(labelled.flat_map(|arrow| arrow.nodes).flatten());
    let (mut states, mut place, mut marks) = (FxHashMap::default(), None, 0);
    for (at, node) in picture.nodes.iter().enumerate() {
        if on_arcs.contains(&at) || node.style & (STATE | INITIAL) != 0 {
            let text = latex::plain(node.text);
            let state = draft.add_state(if text.is_empty() { node.name } else { &text })?;
            if node.style & INITIAL != 0 {
                draft.make_initial(state, node.text);
            }
            if node.style & FINAL != 0 {
                draft.make_final(state);
            }
            states.insert(at, state);
            (place, marks) = (place.or(Some(node.text)), marks | node.style);
        }
    }
    let Some(place) = place else {
        let message = r"this TikZ figure has no states: write `\node[state] (p) {$p$};` and `(p) edge node {$a$} (q)`, and not circles and lines";
        return context.fail(context.at(0), message);
    };
    let mut labels = LabelLists::default();
    for Arrow { edge, nodes, lines } in &arrows {
        match (nodes.map(|it| states.get(&it?).copied()), lines.is_empty()) {
            ([Some(from), Some(to)], false) => {
                for (written, entries) in lines {
                    context.enter(written);
                    for entry in entries {
                        let symbols = labels.read(entry, &mut draft, context)?;
                        draft.connect(from, &symbols, to)?;
                        if edge.style & BOTH != 0 {
                            draft.connect(to, &symbols, from)?;
                        }
                    }
                }
            }
            ([Some(_), Some(_)], true) => {
                let message =
                    "this edge has no label: give it a letter or ε, as in `edge node {$a$}`";
                return context.fail(edge.operation, message);
            }
            // Where no node has the mark, an arrow from nowhere or to nowhere stands for it.
            ([None, Some(to)], true) if marks & INITIAL == 0 => {
                draft.make_initial(to, edge.operation)
            }
            ([Some(from), None], true) if marks & FINAL == 0 => draft.make_final(from),
            (_, true) => {}
            (_, false) => {
                let end = quote(edge.ends[usize::from(picture.node(edge.ends[0]).is_some())]);
                let message = format!("this edge has a label, but its end {end} is no node");
                return context.fail(edge.operation, message);
            }
        }
    }
    if latex::tabular(context.text).is_some_and(|(body, _)| body.contains('&')) {
        context.warn(place, "the figure is read, and not the text's table");
    }
    draft.finish(place, HOW_TO_MARK)
}

fn arrow<'p>(edge: &'p Edge<'p>, picture: &Picture) -> Arrow<'p> {
    let mut nodes = edge.ends.map(|end| picture.node(end));
    if edge.style & BACK != 0 {
        nodes.reverse();
    }
    let written = edge.labels.iter().flat_map(|label| label.split(r"\\"));
    let mut lines = Vec::from_iter(written.map(|line| (line, entries(line))));
    let is_letter = |entry: &String| Key::of_word(entry) != Some(Key::Initial);
    lines.retain(|(_, entries)| entries.iter().any(is_letter));
    Arrow { edge, nodes, lines }
}

/// `a`, `0...9` and `ε` for `$a, 0, \dots, 9, \varepsilon$`.
fn entries(line: &str) -> Vec<String> {
    let list = line.trim_matches([' ', '$', '\n']);
    let set = list
        .strip_prefix(r"\{")
        .and_then(|it| it.strip_suffix(r"\}"));
    let mut entries: Vec<String> = Vec::new();
    for mut entry in parts(set.filter(|&it| it != ",").unwrap_or(line)).map(latex::plain) {
        // As our export sets a character that has no glyph, and a range.
        if entry.contains("⟨U+") {
            entry = entry.replace("⟨U+", r"\u{").replace('⟩', "}");
        }
        if !entry.starts_with('[') {
            entry = entry.replace("--", "-");
        }
        match entries.last_mut() {
            Some(last) if entry == "..." || last.ends_with("...") => *last += &entry,
            _ => entries.extend(Some(entry).filter(|it| !it.is_empty())),
        }
    }
    entries
}

/// A move such as `a, ε → X` is no list of letters. `a, b, R` and `a, ε, X` are, but not on every arc.
fn refuse_machines(arrows: &[Arrow], context: &Context) -> Fallible {
    let lines = || arrows.iter().flat_map(|arrow| &arrow.lines);
    let is_move = |it: &String| letters::item(it).is_none() && it.contains(['→', '/', ';', ':']);
    let is_turing =
        lines().all(|(_, it)| it.len() > 1 && "L R N S ← →".contains(&it[it.len() - 1]));
    let is_pushdown = lines().all(|(_, it)| it.len() == 3) && lines().any(|(_, it)| it[1] == "ε");
    let found = lines().find(|(_, it)| is_turing || is_pushdown || it.iter().any(is_move));
    let Some((written, entries)) = found else {
        return Ok(());
    };
    let machine = match entries.last().map(|last| last.ends_with(['L', 'R'])) {
        Some(true) => "a Turing machine",
        _ if entries.len() > 1 => "a pushdown automaton",
        _ => "a machine with output, a stack or a tape",
    };
    let label = quote(&entries.join(", "));
    context.fail(
        written,
        format!("{label} is a move of {machine}: only finite automata can be read"),
    )
}
