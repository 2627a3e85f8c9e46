//! The subset automaton, explored only as far as a search asks.
//!
//! Overlapping classes are cut apart, and each piece is stood for by a few of its letters. A subset is
//! sorted and ε-closed, and leaves out the states that neither read a letter nor are final.

use rustc_hash::FxHashSet;

use crate::automaton::{Automaton, Budget, Closer, Moves, NoResult, State};
use crate::expr::{Label, Letter, Symbol};
use crate::text::Charset;

pub(super) type Subset = Box<[State]>;

pub(super) struct Explorer<'a> {
    automaton: &'a Automaton,
    budget: &'a Budget,
    /// In order.
    letters: Vec<Letter>,
    /// Its columns are indices into `letters`.
    moves: Moves<State>,
    closer: Closer<'a>,
}

impl<'a> Explorer<'a> {
    /// Takes up to `examples` letters from each piece of a class.
    pub fn new(
        automaton: &'a Automaton,
        examples: usize,
        budget: &'a Budget,
    ) -> Result<Self, NoResult> {
        let split = budget.split(automaton.alphabet())?;
        let piece_count: usize = split.parts.iter().map(Vec::len).sum();
        budget.admit_bytes(piece_count * size_of::<Symbol>() * examples)?;
        let of_piece: Vec<_> = split
            .alphabet
            .labels()
            .iter()
            .map(|l| examples_of(l, examples))
            .collect();
        let mut letters = of_piece.concat();
        letters.sort_unstable();
        let indices = |pieces: &Vec<Symbol>| {
            let own = pieces.iter().flat_map(|piece| &of_piece[piece.index()]);
            own.map(|letter| letters.partition_point(|other| other < letter) as u32)
                .collect()
        };
        let letters_of = split.parts.iter().map(indices).collect();
        Ok(Explorer {
            automaton,
            budget,
            moves: Moves::new(letters_of, letters.len(), budget),
            letters,
            closer: Closer::new(automaton, |state| automaton.is_important(state)),
        })
    }

    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    pub fn accepts(&self, subset: &[State]) -> bool {
        self.automaton.has_final(subset)
    }

    pub fn closure(&mut self, states: impl IntoIterator<Item = State>) -> Subset {
        let mut subset = Vec::from_iter(states);
        self.closer.close(&mut subset);
        subset.into()
    }

    /// Where each letter leads, in order. Letters that no state reads are left out.
    pub fn successors(&mut self, subset: &[State]) -> Result<Vec<(Letter, Subset)>, NoResult> {
        let mut successors = Vec::new();
        self.visit_successors(subset, |letter, targets| {
            successors.push((letter, Subset::from(targets)))
        })?;
        let spelt = successors
            .into_iter()
            .map(|(letter, targets)| (self.letters[letter as usize], targets));
        Ok(spelt.collect())
    }

    /// The same without copies, and with each letter as its index in [`Explorer::letters`].
    pub fn visit_successors(
        &mut self,
        subset: &[State],
        mut visit: impl FnMut(u32, &[State]),
    ) -> Result<(), NoResult> {
        for &state in subset {
            for edge in self.automaton.letter_edges(state) {
                self.moves.add(edge.symbol, edge.to);
            }
        }
        let mut held = 0;
        self.moves.drain(self.budget, |letter, targets| {
            self.closer.close(targets);
            held += subset_bytes(targets);
            visit(letter, targets);
            self.budget.admit_bytes(held)
        })
    }
}

/// Words that share their prefixes, as a breadth-first search finds them.
#[derive(Default)]
pub(super) struct WordTree(Vec<(WordId, Letter)>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct WordId(usize);

impl WordTree {
    pub const EMPTY_WORD: WordId = WordId(0);

    pub fn extend(&mut self, word: WordId, letter: Letter) -> WordId {
        self.0.push((word, letter));
        WordId(self.0.len())
    }

    pub fn spell(&self, mut word: WordId) -> Vec<Letter> {
        let mut letters = Vec::new();
        while word != Self::EMPTY_WORD {
            let (prefix, last) = self.0[word.0 - 1];
            letters.push(last);
            word = prefix;
        }
        letters.reverse();
        letters
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.0)
    }
}

/// What a subset takes in a table, with its pointer and the allocator's share.
pub(super) fn subset_bytes(subset: &[State]) -> usize {
    size_of_val(subset) + 48
}

/// Up to `count` letters of a label: its own example, then those easy to type, to read, and any others.
fn examples_of(label: &Label, count: usize) -> Vec<Letter> {
    let Label::Class(class) = label else {
        return vec![label.example()];
    };
    let members = || {
        class
            .ranges()
            .iter()
            .flat_map(|&(first, last)| first..=last)
    };
    let easy = ('a'..='z')
        .chain('0'..='9')
        .chain('!'..='~')
        .filter(|&c| class.contains(c));
    let visible = members()
        .take(256 + count)
        .filter(|&c| Charset::Unicode.shows(c));
    let mut seen = FxHashSet::default();
    let candidates = [class.example()]
        .into_iter()
        .chain(easy)
        .chain(visible)
        .chain(members());
    candidates
        .filter(|&c| seen.insert(c))
        .take(count)
        .map(Letter::from)
        .collect()
}
