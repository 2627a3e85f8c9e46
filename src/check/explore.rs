//! The subset automaton, explored only as far as a search asks.
//!
//! Overlapping classes are cut apart, and each piece is stood for by a few of its letters. A subset is
//! sorted and ε-closed, and leaves out the states that neither read a letter nor are final.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use crate::automaton::{Automaton, Budget, State, StateSet, Stop};
use crate::expr::{Label, Letter, Symbol};
use crate::text::Charset;

/// Up to this much, the targets of one subset are not worth counting.
const UNCOUNTED_BYTES: usize = 1 << 16;

/// A list that holds at least 1/`DENSE` of all states is sorted more quickly through a bit set.
const DENSE: usize = 256;

pub(super) type Subset = Box<[State]>;

pub(super) struct Explorer<'a> {
    automaton: &'a Automaton,
    budget: &'a Budget,
    /// In order.
    letters: Vec<Letter>,
    /// For each symbol, the letters that it reads, as indices.
    letters_of: Vec<Vec<u32>>,
    is_important: Vec<bool>,
    /// Whether a state is its own subset: important, and without ε-transitions.
    is_closed: Vec<bool>,
    /// Scratch: where each letter leads.
    targets: Vec<Vec<State>>,
    scratch: StateSet,
    marks: FixedBitSet,
}

impl<'a> Explorer<'a> {
    /// Takes up to `examples` letters from each piece of a class.
    pub fn new(
        automaton: &'a Automaton,
        examples: usize,
        budget: &'a Budget,
    ) -> Result<Self, Stop> {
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
        let is_important = |state| automaton.is_important(state);
        let is_closed = |state| is_important(state) && !automaton.has_epsilon_from(state);
        Ok(Explorer {
            automaton,
            budget,
            is_important: automaton.states().map(is_important).collect(),
            is_closed: automaton.states().map(is_closed).collect(),
            targets: vec![Vec::new(); letters.len()],
            letters,
            letters_of,
            scratch: StateSet::new(automaton.state_count()),
            marks: FixedBitSet::with_capacity(automaton.state_count()),
        })
    }

    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    pub fn accepts(&self, subset: &[State]) -> bool {
        subset.iter().any(|&state| self.automaton.is_final(state))
    }

    pub fn closure(&mut self, states: impl IntoIterator<Item = State>) -> Subset {
        let mut subset = Vec::from_iter(states);
        self.close(&mut subset);
        subset.into()
    }

    fn close(&mut self, states: &mut Vec<State>) {
        let is_closed = states.iter().all(|state| self.is_closed[state.index()]);
        if is_closed && states.is_sorted_by(|a, b| a < b) {
            return;
        }
        if is_closed && states.len() * DENSE >= self.marks.len() {
            self.marks.extend(states.drain(..).map(State::index));
            states.extend(self.marks.ones().map(|index| State(index as u32)));
            self.marks.clear();
            return;
        }
        self.scratch.assign(states.drain(..));
        if !is_closed {
            self.scratch.close(self.automaton, |_, _, _| ());
        }
        let members = self.scratch.members().iter();
        states.extend(members.filter(|&&state| self.is_important[state.index()]));
        states.sort_unstable();
    }

    /// Where each letter leads, in order. Letters that no state reads are left out.
    pub fn successors(&mut self, subset: &[State]) -> Result<Vec<(Letter, Subset)>, Stop> {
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
    ) -> Result<(), Stop> {
        let mut read = Vec::new();
        let result = self.gather_targets(subset, &mut read);
        read.sort_unstable();
        let mut held = 0;
        // Every list of targets is emptied, even after an error, so that the next call finds none.
        for letter in read {
            let mut targets = std::mem::take(&mut self.targets[letter as usize]);
            if result.is_ok() && self.budget.admit_bytes(held).is_ok() {
                self.close(&mut targets);
                held += subset_bytes(&targets);
                visit(letter, &targets);
            }
            targets.clear();
            self.targets[letter as usize] = targets;
        }
        result.and_then(|()| self.budget.admit_bytes(held))
    }

    /// Fills `targets`, and lists in `read` the letters that got some.
    fn gather_targets(&mut self, subset: &[State], read: &mut Vec<u32>) -> Result<(), Stop> {
        let mut held = 0;
        for &state in subset {
            let row = self.automaton.row(state).iter();
            for edge in row.take_while(|edge| edge.symbol != Symbol::EPSILON) {
                let letters = &self.letters_of[edge.symbol.index()];
                for &letter in letters {
                    let targets = &mut self.targets[letter as usize];
                    if targets.is_empty() {
                        read.push(letter);
                    }
                    targets.push(edge.to);
                }
                held += letters.len() * size_of::<State>();
                if held > UNCOUNTED_BYTES {
                    self.budget.admit_bytes(held)?;
                }
            }
        }
        Ok(())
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
