//! The arcs of a figure: parallel transitions joined into one, with labels such as `a,b` or `0-9`.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::automaton::{Automaton, State};
use crate::diagram::{MIN_RANGE, is_next_character, united};
use crate::expr::{Alphabet, Label, Symbol};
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
                known.insert(symbols.clone(), labels(automaton.alphabet(), &symbols));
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

fn labels(alphabet: &Alphabet, symbols: &[Symbol]) -> Rc<[Option<Label>]> {
    let read = Vec::from_iter(symbols.iter().filter_map(|&symbol| alphabet.label(symbol)));
    let labels = united(&read).unwrap_or_else(|| read.into_iter().cloned().collect());
    let epsilon = symbols.contains(&Symbol::EPSILON).then_some(None);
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
