//! How many words of each length a language has, and words drawn uniformly from them.
//!
//! In a DFA a word has one path, so counting paths counts words. A state accepts as many words of
//! length k + 1 as its targets accept of length k, each target once for every letter that leads there.

use std::ops::RangeInclusive;

use num_bigint::BigUint;
use num_traits::Zero;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

use crate::automaton::{Automaton, Budget, NoResult, State, moved};
use crate::expr::{Label, Letter};
use crate::transform::canonical_dfa;

/// Adding this many 64-bit digits counts as one step of work.
const DIGITS_PER_STEP: u64 = 64;
/// What going on to the next length costs, however few its additions are.
const STEPS_PER_LENGTH: u64 = 16;

/// Goes through the lengths, from 0.
pub struct Counter {
    dfa: Automaton,
    /// For each state, those that it leads to, each with its number of letters.
    targets: Vec<Vec<(State, u32)>>,
    sources: Vec<Vec<State>>,
    /// For each state, its words of the present length. Only those of `active`, which is in order, are not 0.
    counts: Vec<BigUint>,
    active: Vec<State>,
    /// All 0, and kept for their memory.
    spare: Vec<BigUint>,
    work: u64,
}

impl Counter {
    pub fn new(automaton: Automaton, budget: &Budget) -> Result<Counter, NoResult> {
        let dfa = canonical_dfa(automaton, budget)?;
        let sizes = Vec::from_iter(dfa.alphabet().labels().iter().map(size));
        let mut targets = vec![Vec::<(State, u32)>::new(); dfa.state_count()];
        let mut sources = vec![Vec::new(); dfa.state_count()];
        for from in dfa.states() {
            let mut row = dfa.row(from).to_vec();
            row.sort_unstable_by_key(|edge| edge.to);
            for edges in row.chunk_by(|a, b| a.to == b.to) {
                let letters = edges.iter().map(|it| sizes[it.symbol.index()]).sum();
                targets[from.index()].push((edges[0].to, letters));
                sources[edges[0].to.index()].push(from);
            }
        }
        Ok(Counter {
            counts: dfa
                .states()
                .map(|state| u8::from(dfa.is_final(state)).into())
                .collect(),
            active: dfa.final_states().collect(),
            spare: vec![BigUint::ZERO; dfa.state_count()],
            targets,
            sources,
            dfa,
            work: 0,
        })
    }

    /// The number of words of the present length.
    pub fn count(&self) -> &BigUint {
        &self.counts[State::INITIAL.index()]
    }

    /// Whether there is no word of this length or longer.
    pub fn is_exhausted(&self) -> bool {
        self.active.is_empty()
    }

    /// Goes on by so many letters.
    pub fn advance(&mut self, letters: usize, budget: &Budget) -> Result<(), NoResult> {
        for _ in 0..letters {
            if self.is_exhausted() {
                break;
            }
            let mut longer = self.candidates();
            let mut bits = 0;
            for &state in &longer {
                let (sum, targets) = (&mut self.spare[state.index()], &self.targets[state.index()]);
                for (at, &(to, letters)) in targets.iter().enumerate() {
                    let count = &self.counts[to.index()];
                    match (at, letters) {
                        (0, 1) => sum.clone_from(count),
                        (_, 1) => *sum += count,
                        _ => *sum += count * letters,
                    }
                }
                bits += sum.bits();
                self.work += targets.len() as u64 * (1 + sum.bits() / 64 / DIGITS_PER_STEP);
            }
            longer.retain(|state| !self.spare[state.index()].is_zero());
            for state in std::mem::replace(&mut self.active, longer) {
                self.counts[state.index()].set_zero();
            }
            std::mem::swap(&mut self.counts, &mut self.spare);
            self.work += STEPS_PER_LENGTH;
            budget.admit_work(self.work)?;
            budget.admit_bytes(2 * bits as usize / 8)?;
        }
        Ok(())
    }

    /// The states that may accept a word of the next length, in order. Looking for them pays only
    /// while they are few, as in a long chain.
    fn candidates(&self) -> Vec<State> {
        if self.active.len() >= self.dfa.state_count() / 8 {
            return self.dfa.states().collect();
        }
        moved(&self.active, |it| self.sources[it.index()].iter().copied())
    }

    /// Of a finite language: the number of its words of this length or longer.
    pub fn total(mut self, budget: &Budget) -> Result<BigUint, NoResult> {
        let mut total = BigUint::ZERO;
        while !self.is_exhausted() {
            total += self.count();
            self.advance(1, budget)?;
        }
        Ok(total)
    }
}

/// Draws words without end, each uniformly and independently from all those of some lengths.
pub struct Sampler {
    dfa: Automaton,
    /// For each length, the states that accept words of it, in order, and how many.
    counts: Vec<Vec<(State, BigUint)>>,
    shortest: usize,
    rng: ChaCha8Rng,
}

impl Sampler {
    pub fn new(
        automaton: Automaton,
        lengths: RangeInclusive<usize>,
        seed: u64,
        budget: &Budget,
    ) -> Result<Sampler, NoResult> {
        let mut counter = Counter::new(automaton, budget)?;
        let (mut counts, mut bytes) = (Vec::new(), 0);
        while counts.len() <= *lengths.end() && !counter.is_exhausted() {
            let row = counter
                .active
                .iter()
                .map(|&it| (it, counter.counts[it.index()].clone()));
            let row = Vec::from_iter(row);
            bytes += row
                .iter()
                .map(|(_, count)| 48 + count.bits() as usize / 8)
                .sum::<usize>();
            budget.admit_bytes(bytes)?;
            counts.push(row);
            counter.advance(1, budget)?;
        }
        Ok(Sampler {
            dfa: counter.dfa,
            counts,
            shortest: *lengths.start(),
            rng: ChaCha8Rng::seed_from_u64(seed),
        })
    }

    fn accepted(&self, state: State, length: usize) -> Option<&BigUint> {
        let row = &self.counts[length];
        Some(&row[row.binary_search_by_key(&state, |(state, _)| *state).ok()?].1)
    }

    /// Uniformly below `bound`: as many random bits as it has, drawn until they are.
    fn below(&mut self, bound: &BigUint) -> BigUint {
        let digits = bound.bits().div_ceil(32);
        loop {
            let drawn = BigUint::new((0..digits).map(|_| self.rng.next_u32()).collect());
            let drawn = drawn >> (32 * digits - bound.bits());
            if drawn < *bound {
                return drawn;
            }
        }
    }

    /// The word of this rank among those of a length. Each letter heads as many as its target accepts.
    fn word(&self, length: usize, mut rank: BigUint) -> Vec<Letter> {
        let (mut state, mut word) = (State::INITIAL, Vec::new());
        for left in (0..length).rev() {
            for edge in self.dfa.row(state) {
                let Some(each) = self.accepted(edge.to, left) else {
                    continue;
                };
                let label = &self.dfa.alphabet().labels()[edge.symbol.index()];
                let all = each * size(label);
                if rank < all {
                    let index = (&rank / each).iter_u32_digits().next().unwrap_or(0);
                    word.push(nth_letter(label, index));
                    (state, rank) = (edge.to, rank % each);
                    break;
                }
                rank -= all;
            }
        }
        word
    }
}

/// Gives nothing if there is no word of those lengths.
impl Iterator for Sampler {
    type Item = Vec<Letter>;

    fn next(&mut self) -> Option<Vec<Letter>> {
        let lengths = self.shortest..self.counts.len();
        let total: BigUint = lengths
            .clone()
            .filter_map(|it| self.accepted(State::INITIAL, it))
            .sum();
        let mut rank = (total != BigUint::ZERO).then(|| self.below(&total))?;
        for length in lengths {
            match self.accepted(State::INITIAL, length) {
                Some(count) if rank < *count => return Some(self.word(length, rank)),
                Some(count) => rank -= count,
                None => {}
            }
        }
        None
    }
}

fn size(label: &Label) -> u32 {
    label.ranges().into_iter().map(span).sum()
}

/// A range of characters leaves out the surrogates.
fn span((first, last): (Letter, Letter)) -> u32 {
    (first.base()..=last.base()).size_hint().0 as u32
}

fn nth_letter(label: &Label, mut index: u32) -> Letter {
    for range in label.ranges() {
        match (range.0.base()..=range.1.base()).nth(index as usize) {
            Some(_) if index == 0 => return range.0,
            Some(letter) => return letter.into(),
            None => index -= span(range),
        }
    }
    unreachable!("the index is below the label's size")
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::proptest;

    use super::*;
    use crate::automaton::samples;
    use crate::check::Listing;
    use crate::seeded::config;

    proptest! {
        #![proptest_config(config(100))]

        #[test]
        fn lists_counts_and_ranks_agree_with_trying_every_word(
            automaton in samples::automata(1..6, &samples::overlapping_labels()),
        ) {
            let budget = Budget::default();
            let mut words = samples::words("abcdé", 3);
            words.retain(|word| samples::accepts(&automaton, word));
            let listed = Listing::new(automaton.clone(), 0..=3, &budget).unwrap();
            assert_eq!(listed.collect::<Result<Vec<_>, _>>().unwrap(), words);

            let mut counter = Counter::new(automaton.clone(), &budget).unwrap();
            let sampler = Sampler::new(automaton, 0..=3, 0, &budget).unwrap();
            for length in 0..=3 {
                let own = Vec::from_iter(words.iter().filter(|word| word.len() == length).cloned());
                assert_eq!(*counter.count(), own.len().into());
                counter.advance(1, &budget).unwrap();
                let mut ranked = Vec::from_iter((0..own.len()).map(|it| sampler.word(length, it.into())));
                ranked.sort();
                assert_eq!(ranked, own);
            }
        }
    }

    #[test]
    fn a_long_chain_is_counted_by_its_few_active_states() {
        let automaton =
            crate::Expression::parse("(a+b)^40(c(a+b+c)^40)*", crate::Syntax::Textbook).unwrap();
        let automaton = automaton.build(crate::Construction::default()).unwrap();
        let counts = [39, 40, 41, 81].map(|length| automaton.count_words(length).unwrap());
        let [two, three] = [2_u8, 3].map(|base| BigUint::from(base).pow(40));
        let expected = [BigUint::ZERO, two.clone(), BigUint::ZERO, two * three];
        assert_eq!(counts, expected.map(|count| count.to_string()));
    }

    #[test]
    fn a_sample_is_uniform_among_words_and_not_among_paths() {
        // `aa` has three paths, and the other three words have one each.
        let automaton =
            samples::automaton("0 a 1, 0 a 2, 0 a 3, 1 a 4, 2 a 4, 3 a-c 4, 0 b 2", &[4]);
        let sampler = Sampler::new(automaton, 2..=2, 7, &Budget::default()).unwrap();
        let mut times = BTreeMap::new();
        for word in sampler.take(4000) {
            *times.entry(word).or_insert(0) += 1;
        }
        assert_eq!(times.len(), 4);
        assert!(
            times.values().all(|count| (900..1100).contains(count)),
            "{times:?}"
        );
    }
}
