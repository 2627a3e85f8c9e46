//! What one pane lights up in the others: a letter or a node its states, and a state its letters.

use std::ops::Range;

use crate::automaton::{Budget, LabelledAutomaton, NoResult, Run, State};
use crate::engine::{PositionSpans, Query, RowSource, Version};
use crate::expr::{Expr, Extent, Position, Subtree};
use crate::session::{Pane, Scene};
use crate::text::{SharedText, Span, byte_offset};

#[derive(Default)]
pub struct Links {
    pub position_spans: Query<Version, PositionSpans>,
    /// The selected node of the syntax tree, with its positions.
    pub node: Option<(Extent, Range<Position>)>,
    /// The states of the letter under the cursor, or of that node, in order.
    pub states: Vec<State>,
    /// The positions of that letter or node, or else of the selected state, in order.
    pub positions: Vec<Position>,
    /// The last position before the cursor, to keep a long marked expression in step with it.
    pub near_cursor: Position,
}

/// A power can make millions of positions of one letter.
const MOST_LINKED: usize = 16;
/// The positions of a state that are lit, where they are found on demand.
const MOST_LIT: usize = 4096;
const MOST_IN_NODE: usize = 256;
const MOST_NAMES_SEARCHED: usize = 200;
const LONGEST_NAME: usize = 200;

impl Links {
    /// The editor's cursor and a selected state both go before a node.
    pub fn select_node(&mut self, scene: &Scene, expr: Option<&Expr>) {
        let counts = scene.pane != Pane::Expression && scene.selected.is_none();
        let node = expr
            .filter(|_| counts)
            .and_then(|expr| node_path(scene, expr).pop());
        self.node = node.map(|node| (node.extent(), node.positions()));
    }

    /// There is no `cursor` while the text does not parse.
    pub fn update(&mut self, scene: &Scene, cursor: Option<usize>, table: Option<&RowSource>) {
        self.positions.clear();
        self.states.clear();
        if let Some(cursor) = cursor
            && let Some(spans) = self.position_spans.current()
        {
            self.near_cursor = spans.before(cursor);
            if scene.pane == Pane::Expression {
                self.positions = positions_at(spans, cursor);
                // While typing, the letter that matters is the one just before the cursor.
                if self.positions.is_empty() && cursor > 0 {
                    self.positions = positions_at(spans, cursor - 1);
                }
            }
        }
        if let Some((_, positions)) = &self.node {
            self.positions = positions.clone().take(MOST_IN_NODE).collect();
        }
        let Some(table) = table else { return };
        let exists = |state: &State| u64::from(state.0) < table.counts().states;
        for &position in &self.positions {
            match table {
                RowSource::Built(labelled) => self.states.extend(labelled.states_of(position)),
                RowSource::OnDemand(_) => self.states.extend(table.state_of(position)),
            }
        }
        if let (Some((node, _)), RowSource::Built(labelled)) = (&self.node, table)
            && labelled.automaton.state_count() <= MOST_LIT
        {
            self.states.extend(labelled.labels.states_within(node));
        }
        self.states.retain(exists);
        self.states.sort_unstable();
        self.states.dedup();
        if self.positions.is_empty()
            && let Some(state) = scene.selected.filter(exists)
        {
            self.positions = match table {
                RowSource::Built(labelled) => labelled.positions(state),
                RowSource::OnDemand(_) => table.positions(state).take(MOST_LIT).collect(),
            };
        }
    }

    /// In a typed automaton, the name at the cursor lights up its state.
    pub fn link_name(&mut self, text: &SharedText, cursor: usize, labelled: &LabelledAutomaton) {
        if labelled.automaton.state_count() > MOST_NAMES_SEARCHED {
            return;
        }
        let (first, text) = text.around(cursor, LONGEST_NAME);
        let (before, after) =
            text.split_at(byte_offset(&text, cursor - first).unwrap_or(text.len()));
        let is_separator = |c: char| !c.is_alphanumeric() && !"_'".contains(c);
        let start = before.rsplit(is_separator).next().unwrap_or("");
        let end = after.split(is_separator).next().unwrap_or("");
        let name = format!("{start}{end}");
        self.states.extend(
            labelled
                .automaton
                .states()
                .find(|&state| labelled.name(state) == name),
        );
    }

    /// Where the lit positions were typed, as far as that is `visible`.
    pub fn spans(&self, visible: Span) -> Vec<Span> {
        let mut spans = Vec::new();
        if let Some(known) = self.position_spans.current()
            && !self.positions.is_empty()
        {
            for (position, span) in known.within(visible) {
                if self.positions.binary_search(&position).is_ok() {
                    spans.push(span);
                }
            }
        }
        spans
    }
}

/// From the root to the scene's node, or empty if it has none.
pub fn node_path<'a>(scene: &Scene, expr: &'a Expr) -> Vec<Subtree<'a>> {
    let symbol = scene.node.filter(|&symbol| symbol < expr.size() as usize);
    symbol.map_or(Vec::new(), |symbol| {
        Subtree::root(expr).path_to(symbol as u32)
    })
}

fn positions_at(spans: &PositionSpans, at: usize) -> Vec<Position> {
    let hits = spans.within(Span::new(at, at + 1)).into_iter();
    hits.map(|(position, _)| position)
        .take(MOST_LINKED)
        .collect()
}

/// The states of `other` that correspond to some of `own`: those with the same positions, or failing
/// that, those that the same word leads to.
pub fn counterparts(
    own: &LabelledAutomaton,
    states: &[State],
    other: &LabelledAutomaton,
    shares_positions: bool,
    budget: &Budget,
) -> Result<Vec<State>, NoResult> {
    let mut found = Vec::new();
    for &state in states.iter().take(8) {
        let known = found.len();
        if shares_positions {
            let positions = own.positions(state).into_iter().take(64);
            found.extend(positions.flat_map(|position| other.states_of(position)));
        }
        if found.len() == known
            && let Some(word) = own.automaton.shortest_word_to(state, budget)?
        {
            let mut run = Run::new(&other.automaton);
            run.read(&word, budget)?;
            found.extend(run.states());
        }
    }
    found.sort_unstable();
    found.dedup();
    Ok(found)
}
