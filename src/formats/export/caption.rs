//! The arcs of a figure: parallel transitions joined into one, with labels such as `a,b` or `0-9`.

use crate::automaton::{Automaton, State};
use crate::diagram::{MIN_RANGE, is_next_character};
use crate::expr::Label;
use crate::text::Charset;

/// All the transitions from one state to another.
pub struct Link<'a> {
    pub from: State,
    pub to: State,
    /// In order; `None` is ε.
    pub labels: Vec<Option<&'a Label>>,
}

/// By source, then by target.
pub fn links(automaton: &Automaton) -> impl Iterator<Item = Link<'_>> {
    automaton.states().flat_map(move |from| {
        let mut row = automaton.row(from).to_vec();
        row.sort_by_key(|edge| edge.to);
        let links = row.chunk_by(|a, b| a.to == b.to).map(|edges| {
            let labels = edges
                .iter()
                .map(|edge| automaton.alphabet().label(edge.symbol))
                .collect();
            Link {
                from,
                to: edges[0].to,
                labels,
            }
        });
        links.collect::<Vec<_>>()
    })
}

impl Link<'_> {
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
        let is_next = |a: &Option<&Label>, b: &Option<&Label>| match (a, b) {
            (Some(Label::Letter(a)), Some(Label::Letter(b))) => is_next_character(*a, *b),
            _ => false,
        };
        for run in self.labels.chunk_by(is_next) {
            match *run {
                [first, .., last] if run.len() >= MIN_RANGE => {
                    items.push(write(first) + dash + &write(last))
                }
                _ => items.extend(run.iter().map(|&label| write(label))),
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
