//! The arcs of a figure: parallel transitions joined into one, with labels such as `a,b` or `0-9`.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::automaton::{ArcLabel, Automaton, Sketch, State};
use crate::diagram::{MIN_RANGE, is_next_character, united};
use crate::expr::{Label, Symbol};
use crate::text::Charset;

const MAX_KNOWN: usize = 10_000;

/// All the transitions from one state to another.
pub struct Link {
    pub from: State,
    pub to: State,
    /// In order; `None` is ε.
    pub labels: Rc<[Option<Label>]>,
}

/// By source, then by target.
pub fn links(automaton: &Automaton) -> impl Iterator<Item = Link> {
    // Uniting classes is slow, and most links repeat a few sets of labels.
    let mut known: FxHashMap<Vec<Symbol>, Rc<[Option<Label>]>> = FxHashMap::default();
    automaton.states().flat_map(move |from| {
        let mut row = automaton.row(from).to_vec();
        row.sort_by_key(|edge| edge.to);
        let mut links = Vec::new();
        let mut symbols = Vec::new();
        for edges in row.chunk_by(|a, b| a.to == b.to) {
            symbols.clear();
            symbols.extend(edges.iter().map(|edge| edge.symbol));
            if !known.contains_key(&symbols) {
                if known.len() == MAX_KNOWN {
                    known.clear();
                }
                let read = symbols
                    .iter()
                    .map(|&symbol| automaton.alphabet().label(symbol));
                known.insert(symbols.clone(), joined(&Vec::from_iter(read)));
            }
            links.push(Link {
                from,
                to: edges[0].to,
                labels: known[&symbols].clone(),
            });
        }
        links
    })
}

/// Source, target and caption, for a picture whose arcs may also carry expressions.
pub fn of_sketch(sketch: &Sketch) -> Vec<(State, State, String)> {
    let mut arcs = Vec::from_iter(&sketch.arcs);
    arcs.sort();
    let parallel = arcs.chunk_by(|a, b| (a.from, a.to) == (b.from, b.to));
    Vec::from_iter(parallel.map(|arcs| {
        let [from, to] = [arcs[0].from, arcs[0].to].map(|state| State(state as u32));
        let (mut read, mut texts) = (Vec::new(), Vec::new());
        for arc in arcs {
            match &arc.label {
                ArcLabel::Epsilon => read.push(None),
                ArcLabel::Label(label) => read.push(Some(label)),
                ArcLabel::Expression(text) => texts.push(text.clone()),
            }
        }
        let labels = joined(&read);
        texts.extend((!read.is_empty()).then(|| Link { from, to, labels }.caption()));
        (from, to, texts.join(", "))
    }))
}

fn joined(labels: &[Option<&Label>]) -> Rc<[Option<Label>]> {
    let epsilon = labels.contains(&None).then_some(None);
    let read = Vec::from_iter(labels.iter().copied().flatten());
    let labels = united(&read).unwrap_or_else(|| read.into_iter().cloned().collect());
    labels.into_iter().map(Some).chain(epsilon).collect()
}

impl Link {
    /// The caption as plain text.
    pub fn caption(&self) -> String {
        let has_punctuation = self
            .labels
            .iter()
            .flatten()
            .any(|label| label.to_string().starts_with([',', '\\']));
        self.caption_with(plain, "-", if has_punctuation { ", " } else { "," })
    }

    pub fn caption_with(
        &self,
        write: impl Fn(Option<&Label>) -> String,
        dash: &str,
        comma: &str,
    ) -> String {
        let mut items = Vec::new();
        let is_next = |a: &Option<Label>, b: &Option<Label>| match (a, b) {
            (Some(Label::Letter(a)), Some(Label::Letter(b))) => is_next_character(*a, *b),
            _ => false,
        };
        for run in self.labels.chunk_by(is_next) {
            match run {
                [first, .., last] if run.len() >= MIN_RANGE => {
                    items.push(write(first.as_ref()) + dash + &write(last.as_ref()))
                }
                _ => items.extend(run.iter().map(|label| write(label.as_ref()))),
            }
        }
        items.join(comma)
    }
}

/// A label as visible text. Unlike the terminal's table, it leaves punctuation as it is.
pub fn plain(label: Option<&Label>) -> String {
    match label {
        None => "ε".into(),
        Some(Label::Letter(letter)) if letter.base().is_ascii_punctuation() => letter.to_string(),
        Some(label) => label.show(Charset::Unicode),
    }
}
