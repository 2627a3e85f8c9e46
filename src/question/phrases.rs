//! How several answers word a witness, and the letters of the text that they blame.

use crate::expr::{Letter, Notation};
use crate::text::{Span, clip};

/// How many letters are named, and how much of each is quoted.
const MOST_NAMED: usize = 8;
const LETTER_CELLS: usize = 24;

/// The word is cut at `cells`.
pub fn quoted(word: &[Letter], notation: Notation, cells: usize) -> String {
    match word {
        [] => notation.word(word, cells),
        _ => format!("`{}`", notation.word(word, cells)),
    }
}

/// A word whose every second part is a pump: "`a`, then k times `b`".
pub fn pumped(parts: &[impl AsRef<[Letter]>], notation: Notation, cells: usize) -> String {
    let parts = parts.iter().zip(["", "k times "].into_iter().cycle());
    let written = parts
        .filter(|(part, _)| !part.as_ref().is_empty())
        .map(|(part, times)| format!("{times}{}", quoted(part.as_ref(), notation, cells)));
    Vec::from_iter(written).join(", then ")
}

/// The first few letters or classes, each as it was typed and with its place.
pub fn named(spans: &[Span], text: &str, notation: Notation) -> Vec<String> {
    let name = |span: &Span| {
        let typed = String::from_iter(text.chars().take(span.end).skip(span.start));
        let typed = notation.charset.safe(&typed);
        let typed = clip(&typed, LETTER_CELLS, notation.charset);
        format!("`{typed}` at {}", span.place(text))
    };
    let more = (spans.len() > MOST_NAMED).then(|| format!("and {} more", spans.len() - MOST_NAMED));
    spans
        .iter()
        .take(MOST_NAMED)
        .map(name)
        .chain(more)
        .collect()
}
