//! How several answers word a witness, and the letters of the text that they blame.

use serde::Serialize;

use super::subject::Subject;
use crate::check::Pumped;
use crate::expr::{Letter, Notation, Syntax};
use crate::text::{Span, clip};

/// How often a witness repeats its pump.
pub const PUMPS: usize = 4;
/// How many letters are named, and how much of each is quoted.
const MOST_NAMED: usize = 8;
const LETTER_CELLS: usize = 24;

/// Three keys of an answer's JSON, which are null if there is no such word.
#[derive(Serialize)]
pub struct PumpedJson {
    prefix: Option<String>,
    pump: Option<String>,
    suffix: Option<String>,
}

impl PumpedJson {
    pub fn new(word: Option<&Pumped>, syntax: Syntax) -> PumpedJson {
        PumpedJson {
            prefix: word.map(|it| syntax.write_word(&it.prefix)),
            pump: word.map(|it| syntax.write_word(&it.pump)),
            suffix: word.map(|it| syntax.write_word(&it.suffix)),
        }
    }
}

pub fn quoted(word: &[Letter], subject: &Subject) -> String {
    match word {
        [] => subject.show(word),
        _ => format!("`{}`", subject.show(word)),
    }
}

/// A word whose every second part is a pump: "`a`, then k times `b`".
pub fn pumped(parts: &[impl AsRef<[Letter]>], subject: &Subject) -> String {
    let parts = parts.iter().zip(["", "k times "].into_iter().cycle());
    let written = parts
        .filter(|(part, _)| !part.as_ref().is_empty())
        .map(|(part, times)| format!("{times}{}", quoted(part.as_ref(), subject)));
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
