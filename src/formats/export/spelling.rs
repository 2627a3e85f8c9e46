//! How a format that is read by a program spells each label in use, or why it cannot.

use super::source::ExportError;
use crate::automaton::{Automaton, State};
use crate::expr::{Label, Letter};
use crate::text::{Charset, clip, grouped};

/// The largest class that is written out, as one transition for each of its letters.
const MAX_CLASS_LETTERS: u64 = 256;

/// For each symbol, the labels that stand for it in the format.
pub struct Spellings<'a, T> {
    automaton: &'a Automaton,
    of_symbol: Vec<Vec<T>>,
    epsilon: Vec<T>,
}

impl<'a, T: Ord> Spellings<'a, T> {
    /// `spell` fails with the reason why `tool` has no such label.
    pub fn new(
        automaton: &'a Automaton,
        tool: &str,
        epsilon: Option<T>,
        spell: impl Fn(&Label) -> Result<Vec<T>, String>,
    ) -> Result<Self, ExportError> {
        if epsilon.is_none() && automaton.has_epsilon() {
            let advice = "choose a construction without them, such as `follow`";
            return Err(ExportError::Refused(format!(
                "{tool} cannot express ε-transitions: {advice}"
            )));
        }
        let labels = automaton.alphabet().labels();
        let mut is_used = vec![false; labels.len() + 1];
        for (_, edge) in automaton.transitions() {
            is_used[edge.symbol.index().min(labels.len())] = true;
        }
        let mut of_symbol = Vec::new();
        for (label, is_used) in labels.iter().zip(is_used) {
            let spelt = if is_used {
                spell(label)
            } else {
                Ok(Vec::new())
            };
            of_symbol.push(spelt.map_err(|reason| refusal(tool, label, &reason))?);
        }
        Ok(Spellings {
            automaton,
            of_symbol,
            epsilon: Vec::from_iter(epsilon),
        })
    }

    /// Sorted and distinct.
    pub fn alphabet(&self) -> Vec<&T> {
        distinct(self.of_symbol.iter().flatten())
    }

    /// A state's transitions as target and label, sorted and distinct.
    pub fn row(&self, state: State) -> Vec<(State, &T)> {
        distinct(self.automaton.row(state).iter().flat_map(|edge| {
            let spellings = self
                .of_symbol
                .get(edge.symbol.index())
                .unwrap_or(&self.epsilon);
            spellings.iter().map(|spelling| (edge.to, spelling))
        }))
    }
}

/// The letters of a label, for a format without classes.
pub fn letters(label: &Label) -> Result<Vec<Letter>, String> {
    let class = match label {
        Label::Letter(letter) => return Ok(vec![*letter]),
        Label::Class(class) => class,
    };
    let ranges = class.ranges().iter().map(|&(first, last)| first..=last);
    match ranges.clone().map(|range| range.size_hint().0 as u64).sum() {
        ..=MAX_CLASS_LETTERS => Ok(ranges.flatten().map(Letter::from).collect()),
        count => Err(format!(
            "it has no classes, and {} letters are over the {MAX_CLASS_LETTERS} that are written out; {NARROW}",
            grouped(count)
        )),
    }
}

/// The advice for a class that is too large for a format.
pub const NARROW: &str = r"name the letters meant, as in `[0-9]` for `\d`";

fn refusal(tool: &str, label: &Label, reason: &str) -> ExportError {
    let kind = if matches!(label, Label::Class(_)) {
        "class"
    } else {
        "letter"
    };
    let shown = label.show(Charset::Unicode);
    let shown = clip(&shown, 40, Charset::Unicode);
    ExportError::Refused(format!(
        "{tool} cannot express the {kind} `{shown}`: {reason}"
    ))
}

fn distinct<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items.dedup();
    items
}
