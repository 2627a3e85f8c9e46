//! Verdicts on many words or long ones.
//!
//! Subsets are cached as long as that pays. After that, where the states fit in a few machine words,
//! a set of them is a bit vector, and a step is one table look-up for each byte of it, however many
//! states are active. Tables are made when a letter is first met, and are shared by all letters that
//! the same labels read. Larger automata use sparse sets.

use rustc_hash::FxHashMap;

use super::subset_cache::{LETTERS_BETWEEN_POLLS, SubsetCache};
use super::{Automaton, Budget, NoResult, Run, State};
use crate::expr::{Letter, Symbol};

/// The most states for which simulation is bit-parallel.
const MAX_BITS: usize = 512;
/// Tables are forgotten when they pass this size, and made again as needed.
const TABLE_BYTES: usize = 64 << 20;

pub struct Matcher<'a>(Box<dyn Acceptor + Send + 'a>);

impl<'a> Matcher<'a> {
    pub fn new(automaton: &'a Automaton) -> Matcher<'a> {
        Matcher::of_acceptor(Cached::Subsets(
            automaton,
            SubsetCache::new(automaton).into(),
        ))
    }

    /// Bit-parallel if the automaton is small enough.
    pub fn uncached(automaton: &'a Automaton) -> Matcher<'a> {
        Matcher::bit_parallel(automaton).unwrap_or_else(|| Matcher::sparse(automaton))
    }

    pub fn sparse(automaton: &'a Automaton) -> Matcher<'a> {
        Matcher(Box::new(Run::new(automaton)))
    }

    pub fn of_acceptor(acceptor: impl Acceptor + Send + 'a) -> Matcher<'a> {
        Matcher(Box::new(acceptor))
    }

    /// `None` above `MAX_BITS` states.
    fn bit_parallel(automaton: &'a Automaton) -> Option<Matcher<'a>> {
        Some(Matcher(match automaton.state_count() {
            0..=64 => Box::new(BitParallel::<1>::new(automaton)),
            65..=128 => Box::new(BitParallel::<2>::new(automaton)),
            129..=256 => Box::new(BitParallel::<4>::new(automaton)),
            257..=MAX_BITS => Box::new(BitParallel::<8>::new(automaton)),
            _ => return None,
        }))
    }

    pub fn accepts(&mut self, word: &[Letter], budget: &Budget) -> Result<bool, NoResult> {
        self.0.verdict(word, budget)
    }

    /// The verdict on a word whose letters are the characters of `text`, if it can be had at once.
    #[inline]
    pub fn known_verdict(&mut self, text: &str) -> Option<bool> {
        self.0.known_verdict(text)
    }
}

/// A way to give verdicts, which may keep a cache between them.
pub trait Acceptor {
    fn verdict(&mut self, word: &[Letter], budget: &Budget) -> Result<bool, NoResult>;

    fn known_verdict(&mut self, _text: &str) -> Option<bool> {
        None
    }
}

enum Cached<'a> {
    Subsets(&'a Automaton, Box<SubsetCache<'a>>),
    GivenUp(Matcher<'a>),
}

impl Acceptor for Cached<'_> {
    fn known_verdict(&mut self, text: &str) -> Option<bool> {
        match self {
            Cached::Subsets(_, cache) => cache.known_verdict(text.as_bytes()),
            Cached::GivenUp(_) => None,
        }
    }

    fn verdict(&mut self, word: &[Letter], budget: &Budget) -> Result<bool, NoResult> {
        match self {
            Cached::GivenUp(matcher) => matcher.accepts(word, budget),
            Cached::Subsets(automaton, cache) => match cache.verdict(word, budget)? {
                Some(verdict) => Ok(verdict),
                None => {
                    *self = Cached::GivenUp(Matcher::uncached(automaton));
                    self.verdict(word, budget)
                }
            },
        }
    }
}

impl Acceptor for Run<'_> {
    fn verdict(&mut self, word: &[Letter], budget: &Budget) -> Result<bool, NoResult> {
        self.restart();
        self.read(word, budget)?;
        Ok(self.accepts())
    }
}

struct BitParallel<'a, const WORDS: usize> {
    automaton: &'a Automaton,
    run: Run<'a>,
    initial: Bits<WORDS>,
    finals: Bits<WORDS>,
    cache: Cache<WORDS>,
}

struct Cache<const WORDS: usize> {
    /// A step on one kind of letter. Bytes none of whose states reads it have no table.
    steps: Vec<Vec<ByteTable<WORDS>>>,
    step_of_symbols: FxHashMap<Vec<Symbol>, usize>,
    step_of_letter: FxHashMap<Letter, usize>,
    step_of_ascii: [Option<usize>; 128],
    bytes: usize,
}

/// Where each subset of eight states leads.
struct ByteTable<const WORDS: usize> {
    byte: usize,
    successors: Box<[Bits<WORDS>; 256]>,
}

impl<const WORDS: usize> Acceptor for BitParallel<'_, WORDS> {
    fn verdict(&mut self, word: &[Letter], budget: &Budget) -> Result<bool, NoResult> {
        let mut active = self.initial;
        for letters in word.chunks(LETTERS_BETWEEN_POLLS) {
            budget.poll()?;
            for &letter in letters {
                let step = self.step_for(letter, budget)?;
                let successors =
                    |table: &ByteTable<WORDS>| table.successors[active.byte(table.byte)];
                active = self.cache.steps[step]
                    .iter()
                    .map(successors)
                    .fold(Bits::EMPTY, Bits::union);
                if active == Bits::EMPTY {
                    return Ok(false);
                }
            }
        }
        Ok(active.meets(self.finals))
    }
}

impl<'a, const WORDS: usize> BitParallel<'a, WORDS> {
    fn new(automaton: &'a Automaton) -> Self {
        let run = Run::new(automaton);
        let finals: Vec<State> = automaton.final_states().collect();
        let (initial, finals) = (Bits::of(run.active()), Bits::of(&finals));
        BitParallel {
            automaton,
            run,
            initial,
            finals,
            cache: Cache::new(),
        }
    }

    #[inline]
    fn step_for(&mut self, letter: Letter, budget: &Budget) -> Result<usize, NoResult> {
        let known = match ascii(letter) {
            Some(code) => self.cache.step_of_ascii[code],
            None => self.cache.step_of_letter.get(&letter).copied(),
        };
        match known {
            Some(step) => Ok(step),
            None => budget.poll().map(|()| self.learn(letter)),
        }
    }

    #[cold]
    fn learn(&mut self, letter: Letter) -> usize {
        if self.cache.bytes > TABLE_BYTES {
            self.cache = Cache::new();
        }
        let symbols: Vec<Symbol> = self.automaton.alphabet().matching(letter).collect();
        let new = self.cache.steps.len();
        let step = *self.cache.step_of_symbols.entry(symbols).or_insert(new);
        if step == new {
            let bytes = 0..self.automaton.state_count().div_ceil(8);
            let tables: Vec<_> = bytes.filter_map(|byte| self.table(byte, letter)).collect();
            self.cache.bytes += tables.len() * size_of::<[Bits<WORDS>; 256]>();
            self.cache.steps.push(tables);
        }
        self.cache.bytes += size_of::<(Letter, usize)>();
        match ascii(letter) {
            Some(code) => self.cache.step_of_ascii[code] = Some(step),
            None => _ = self.cache.step_of_letter.insert(letter, step),
        }
        step
    }

    fn table(&mut self, byte: usize, letter: Letter) -> Option<ByteTable<WORDS>> {
        let mut of_one = [Bits::EMPTY; 8];
        for (successors, state) in of_one
            .iter_mut()
            .zip(self.automaton.states().skip(8 * byte))
        {
            self.run.resume([state]);
            self.run.step(letter);
            *successors = Bits::of(self.run.active());
        }
        if of_one == [Bits::EMPTY; 8] {
            return None;
        }
        let mut successors = Box::new([Bits::EMPTY; 256]);
        for subset in 1..256_usize {
            let (lowest, others) = (subset.trailing_zeros() as usize, subset & (subset - 1));
            successors[subset] = successors[others].union(of_one[lowest]);
        }
        Some(ByteTable { byte, successors })
    }
}

impl<const WORDS: usize> Cache<WORDS> {
    fn new() -> Self {
        Cache {
            steps: Vec::new(),
            step_of_symbols: FxHashMap::default(),
            step_of_letter: FxHashMap::default(),
            step_of_ascii: [None; 128],
            bytes: 0,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Bits<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Bits<WORDS> {
    const EMPTY: Self = Bits([0; WORDS]);

    fn of(states: &[State]) -> Self {
        let mut bits = Self::EMPTY;
        for state in states.iter() {
            bits.0[state.index() / 64] |= 1 << (state.index() % 64);
        }
        bits
    }

    #[inline]
    fn byte(&self, at: usize) -> usize {
        usize::from((self.0[at / 8 % WORDS] >> (at % 8 * 8)) as u8)
    }

    #[inline]
    fn union(self, other: Self) -> Self {
        Bits(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    fn meets(self, other: Self) -> bool {
        self.0
            .iter()
            .zip(other.0)
            .any(|(ours, theirs)| ours & theirs != 0)
    }
}

#[inline]
fn ascii(letter: Letter) -> Option<usize> {
    letter.as_char().filter(char::is_ascii).map(|c| c as usize)
}

#[cfg(test)]
mod tests {
    use proptest::proptest;

    use super::*;
    use crate::automaton::samples;
    use crate::seeded::config;

    fn assert_simulations_agree(automaton: &Automaton) {
        let mut matchers = [
            Matcher::new(automaton),
            Matcher::sparse(automaton),
            Matcher::bit_parallel(automaton).unwrap(),
        ];
        for word in samples::words("abcdé", 3) {
            let expected = samples::accepts(automaton, &word);
            for matcher in &mut matchers {
                assert_eq!(
                    matcher.accepts(&word, &Budget::default()),
                    Ok(expected),
                    "{word:?}"
                );
                let text = String::from_iter(word.iter().map(|letter| letter.base()));
                assert_ne!(matcher.known_verdict(&text), Some(!expected));
            }
        }
    }

    #[test]
    fn they_agree_at_each_width_of_the_bit_set() {
        for states in [64, 65, 128, 129, 256, 257, 512] {
            assert_simulations_agree(&samples::random(
                &mut samples::rng(1),
                states,
                &samples::overlapping_labels(),
            ));
        }
    }

    proptest! {
        #![proptest_config(config(150))]

        #[test]
        fn all_matchers_agree_with_a_search_for_paths(
            automaton in samples::automata(1..12, &samples::overlapping_labels()),
        ) {
            assert_simulations_agree(&automaton);
        }
    }

    #[test]
    fn the_last_bit_of_the_last_word_counts() {
        let word = |tail| samples::word(&format!("ba{}", "b".repeat(tail)));
        for states in [64, 128, 256, 512, 513] {
            let automaton = samples::nth_from_last(states - 1);
            assert_eq!(Matcher::bit_parallel(&automaton).is_some(), states <= 512);
            let mut matcher = Matcher::new(&automaton);
            let verdicts =
                [3, 2, 1].map(|less| matcher.accepts(&word(states - less), &Budget::default()));
            assert_eq!(verdicts, [Ok(false), Ok(true), Ok(false)]);
        }
    }

    #[test]
    fn a_cache_that_gives_up_in_mid_word_changes_no_verdict() {
        let automaton = samples::nth_from_last(30);
        let mut rng = samples::rng(2);
        let mut word = Vec::from_iter(
            (0..20_000).map(|_| Letter::from(rand::Rng::random_range(&mut rng, 'a'..='b'))),
        );
        assert_eq!(
            SubsetCache::new(&automaton).verdict(&word, &Budget::default()),
            Ok(None)
        );
        for letter in ['a', 'b'] {
            word[20_000 - 30] = letter.into();
            assert_eq!(
                Matcher::new(&automaton).accepts(&word, &Budget::default()),
                Ok(letter == 'a')
            );
        }
    }

    #[test]
    fn cancelling_stops_both() {
        let (automaton, budget) = (samples::nth_from_last(2), Budget::default());
        budget.cancel.cancel();
        for mut matcher in [Matcher::sparse(&automaton), Matcher::new(&automaton)] {
            assert_eq!(
                matcher.accepts(&samples::word("ab"), &budget),
                Err(NoResult::Cancelled)
            );
        }
    }
}
