//! The labels of one expression or automaton, numbered in order.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use rustc_hash::FxHashMap;

use super::{Class, Label, Letter};
use crate::text::Charset;

/// A label's number in its alphabet, or ε, which sorts last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub u32);

impl Symbol {
    pub const EPSILON: Symbol = Symbol(u32::MAX);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Distinct labels in order, letters before classes. Classes may overlap each other and letters.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet {
    labels: Vec<Label>,
}

/// An alphabet cut into labels that do not overlap.
pub struct Split {
    pub alphabet: Alphabet,
    /// For each original symbol, the new ones that make it up, in order.
    pub parts: Vec<Vec<Symbol>>,
}

impl FromIterator<Label> for Alphabet {
    fn from_iter<I: IntoIterator<Item = Label>>(labels: I) -> Alphabet {
        let mut labels = Vec::from_iter(labels);
        labels.sort_unstable();
        labels.dedup();
        Alphabet { labels }
    }
}

impl Alphabet {
    /// The alphabet of the distinct `labels`. Turns `symbols` that index those into its own.
    pub fn adopt<'s>(labels: &[Label], symbols: impl Iterator<Item = &'s mut Symbol>) -> Alphabet {
        let mut order: Vec<(&Label, usize)> = labels.iter().zip(0..).collect();
        order.sort();
        // The last entry serves ε, which spares the loop below a branch.
        let mut sorted = vec![Symbol::EPSILON; labels.len() + 1];
        for (&(_, index), rank) in order.iter().zip(0..) {
            sorted[index] = Symbol(rank);
        }
        for symbol in symbols {
            *symbol = sorted[symbol.index().min(labels.len())];
        }
        order.into_iter().map(|(label, _)| label.clone()).collect()
    }

    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.labels.len() as u32).map(Symbol)
    }

    /// `None` for ε.
    pub fn label(&self, symbol: Symbol) -> Option<&Label> {
        self.labels.get(symbol.index())
    }

    pub fn symbol(&self, label: &Label) -> Option<Symbol> {
        self.labels
            .binary_search(label)
            .ok()
            .map(|index| Symbol(index as u32))
    }

    /// The label, or ε, safe for the terminal.
    pub fn show(&self, symbol: Symbol, charset: Charset) -> String {
        self.label(symbol)
            .map_or(charset.pick("ε", "\\e").into(), |label| {
                label.show(charset)
            })
    }

    /// The symbols that read `letter`, in order.
    pub fn matching(&self, letter: Letter) -> impl Iterator<Item = Symbol> {
        let classes = (self.first_class()..self.labels.len())
            .filter(move |&at| self.labels[at].matches(letter));
        self.symbol(&Label::Letter(letter))
            .into_iter()
            .chain(classes.map(|at| Symbol(at as u32)))
    }

    /// A letter that no label has, easy to type if there is such a one.
    pub fn foreign_letter(&self) -> Option<Letter> {
        // The least character that no label has is `\0`, or comes just after a range of one.
        let ranges = self.labels.iter().flat_map(Label::ranges);
        let after_ranges = ranges.filter_map(|(_, last)| (last.base()..=char::MAX).nth(1));
        let easy = "xyz#!".chars().chain(' '..='~').chain(['\n', '\0']);
        let mut candidates = easy.chain(after_ranges).map(Letter::from);
        candidates.find(|&letter| self.matching(letter).next().is_none())
    }

    pub fn has_classes(&self) -> bool {
        self.first_class() < self.labels.len()
    }

    fn first_class(&self) -> usize {
        self.labels
            .partition_point(|label| matches!(label, Label::Letter(_)))
    }

    /// The minterms: the coarsest labels that neither overlap nor straddle any of ours.
    /// `spend` hears of the work done, and stops it by failing.
    pub fn split<E>(&self, mut spend: impl FnMut(usize) -> Result<(), E>) -> Result<Split, E> {
        if !self.has_classes() {
            return Ok(Split {
                alphabet: self.clone(),
                parts: self.symbols().map(|s| vec![s]).collect(),
            });
        }
        let mut pieces: Vec<(Label, Vec<Symbol>)> = Vec::new();
        // A sweep over the code points. A cut is where a label starts or stops matching.
        let mut cuts = Vec::new();
        for (symbol, label) in self.symbols().zip(&self.labels) {
            let mut cut = |&(first, last): &(char, char)| {
                cuts.extend([(first as u32, symbol), (last as u32 + 1, symbol)])
            };
            match label {
                Label::Class(class) => {
                    for range in class.ranges() {
                        cut(range);
                    }
                }
                Label::Letter(letter) => match letter.as_char() {
                    Some(c) => cut(&(c, c)),
                    None => pieces.push((label.clone(), vec![symbol])),
                },
            }
        }
        cuts.sort_unstable();
        let mut matching: Vec<Symbol> = Vec::new();
        let mut ranges_of: FxHashMap<Vec<Symbol>, Vec<ClassUnicodeRange>> = FxHashMap::default();
        for pair in cuts.windows(2) {
            let ((from, symbol), (until, _)) = (pair[0], pair[1]);
            match matching.binary_search(&symbol) {
                Ok(at) => _ = matching.remove(at),
                Err(at) => matching.insert(at, symbol),
            }
            let mut chars = (from..until).filter_map(char::from_u32);
            if let Some(first) = chars.next().filter(|_| !matching.is_empty()) {
                spend(matching.len())?;
                let range = ClassUnicodeRange::new(first, chars.next_back().unwrap_or(first));
                ranges_of.entry(matching.clone()).or_default().push(range);
            }
        }
        for (owners, ranges) in ranges_of {
            let set = ClassUnicode::new(ranges);
            let uncut = owners.iter().map(|owner| &self.labels[owner.index()]).find(|label| {
                let ranges = set.iter().map(|range| (range.start(), range.end()));
                matches!(label, Label::Class(class) if class.ranges().iter().copied().eq(ranges))
            });
            if let Some(label) = uncut.cloned().or_else(|| Class::label(&set, None)) {
                pieces.push((label, owners));
            }
        }
        pieces.sort_unstable();
        let mut parts = vec![Vec::new(); self.labels.len()];
        for (piece, (_, owners)) in pieces.iter().enumerate() {
            for owner in owners {
                parts[owner.index()].push(Symbol(piece as u32));
            }
        }
        Ok(Split {
            alphabet: Alphabet {
                labels: pieces.into_iter().map(|(label, _)| label).collect(),
            },
            parts,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn class(first: char, last: char) -> Label {
        Class::label(
            &ClassUnicode::new([ClassUnicodeRange::new(first, last)]),
            None,
        )
        .unwrap()
    }

    #[test]
    fn overlapping_classes_are_split() {
        let alphabet = Alphabet::from_iter([
            class('a', 'm'),
            class('h', 'z'),
            'c'.into(),
            class('0', '9'),
        ]);
        let split = alphabet.split(|_| Ok::<_, ()>(())).unwrap();
        let texts: Vec<_> = split
            .alphabet
            .labels()
            .iter()
            .map(Label::to_string)
            .collect();
        assert_eq!(texts, ["c", "[0-9]", "[abd-g]", "[h-m]", "[n-z]"]);
        let a_to_m = alphabet.symbol(&class('a', 'm')).unwrap();
        assert_eq!(
            split.parts[a_to_m.index()],
            [Symbol(0), Symbol(2), Symbol(3)]
        );
    }
}
