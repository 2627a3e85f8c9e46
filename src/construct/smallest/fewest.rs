//! The best automaton that the budget allows to find, and how many states any must have.

use super::bits::bits_of;
use super::fooling;
use super::grids::maximal_grids;
use super::matrix::Matrix;
use super::search::Search;
use crate::automaton::{
    Automaton, Budget, LabelledAutomaton, LowerBound, NoResult, Proof, Share, State, Steps,
};
use crate::transform::{Operation, canonical_dfa};

pub struct Fewest {
    pub automaton: Automaton,
    pub bound: LowerBound,
    /// The limit that ended the search, if one did.
    stopped: Option<NoResult>,
}

/// `automaton` is any for the language. A limit that is met on the way only ends the search.
pub fn fewest_states(automaton: &Automaton, budget: &Budget) -> Result<Fewest, NoResult> {
    let best = match transformed(Operation::Reduce, automaton, budget) {
        Ok(reduced) => reduced,
        Err(_) => transformed(Operation::RemoveEpsilon, automaton, budget)?,
    };
    // The cuts of a shortest word are a fooling set.
    let shortest = best.shortest_word_from(State::INITIAL, budget)?;
    let bound = LowerBound {
        at_least: shortest.map_or(0, |word| word.len()) + 1,
        proof: Proof::FoolingSet,
    };
    let mut fewest = Fewest {
        automaton: best,
        bound,
        stopped: None,
    };
    if !fewest.is_exact() {
        fewest.stopped = fewest.improve(budget).err();
        budget.poll()?;
    }
    Ok(fewest)
}

impl Fewest {
    pub fn into_labelled(self) -> LabelledAutomaton {
        let mut labelled = LabelledAutomaton::numbered(self.automaton);
        labelled.provenance.construction = Some("smallest");
        labelled.lower_bound = Some(self.bound);
        labelled
    }

    /// Itself if it is proved smallest, and otherwise the limit that was met.
    pub fn exact(self) -> Result<Fewest, NoResult> {
        match self.stopped {
            Some(stop) => Err(stop),
            None => Ok(self),
        }
    }

    fn is_exact(&self) -> bool {
        self.automaton.state_count() == self.bound.at_least
    }

    fn improve(&mut self, budget: &Budget) -> Result<(), NoResult> {
        // A larger minimal DFA has a matrix that could not be searched.
        let dfa = canonical_dfa(self.automaton.clone(), &budget.share(Share::FirstTry))?;
        self.offer(&dfa, budget);
        if self.is_exact() {
            return Ok(());
        }
        let searched = self.search_grids(&dfa, budget);
        searched.or_else(|_| self.search_fooling_sets(&dfa, budget))
    }

    /// Raises only the bound, but needs only a part of the matrix.
    fn search_fooling_sets(&mut self, dfa: &Automaton, budget: &Budget) -> Result<(), NoResult> {
        fooling::search(dfa, self.automaton.state_count(), budget, |at_least| {
            if at_least > self.bound.at_least {
                let proof = Proof::FoolingSet;
                self.bound = LowerBound { at_least, proof };
            }
        })
    }

    fn search_grids(&mut self, dfa: &Automaton, budget: &Budget) -> Result<(), NoResult> {
        let matrix = Matrix::new(dfa, budget)?;
        let entries = bits_of(0..matrix.entries.len(), matrix.entries.len());
        self.bound.at_least = self.bound.at_least.max(matrix.fooling_set_size(&entries));
        if self.is_exact() {
            return Ok(());
        }
        let grids = maximal_grids(&matrix, budget)?;
        let half = budget.with_limits(budget.limits.share(2));
        // Upwards from the bound. If that is too hard, downwards from the best may still gain.
        let mut search = Search::new(&matrix, &grids, &half);
        while !self.is_exact() {
            let least = self.bound.at_least;
            if self.try_size(least, &mut search, budget).is_err() {
                break;
            }
        }
        let mut search = Search::new(&matrix, &grids, &half);
        while !self.is_exact() {
            self.try_size(self.automaton.state_count() - 1, &mut search, budget)?;
        }
        Ok(())
    }

    fn try_size(
        &mut self,
        states: usize,
        search: &mut Search,
        budget: &Budget,
    ) -> Result<(), NoResult> {
        match search.within(states)? {
            Some(automaton) => self.offer(&automaton, budget),
            None => {
                self.bound = LowerBound {
                    at_least: states + 1,
                    proof: Proof::Exhaustion,
                }
            }
        }
        Ok(())
    }

    /// Takes the automaton, less its needless transitions, if it is better.
    fn offer(&mut self, automaton: &Automaton, budget: &Budget) {
        let reduced =
            transformed(Operation::Reduce, automaton, budget).unwrap_or_else(|_| automaton.clone());
        if reduced.state_count() < self.automaton.state_count() {
            self.automaton = reduced;
        }
    }
}

fn transformed(
    operation: Operation,
    automaton: &Automaton,
    budget: &Budget,
) -> Result<Automaton, NoResult> {
    let input = LabelledAutomaton::numbered(automaton.clone());
    let output = operation.apply_to(&input, budget, &mut Steps::unobserved())?;
    Ok(Automaton::clone(&output.automaton))
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use proptest::proptest;

    use super::*;
    use crate::automaton::{Limits, samples};
    use crate::check::first_difference;
    use crate::expr::random;
    use crate::seeded::config;

    fn fewest_for(text: &str, budget: &Budget) -> Fewest {
        let automaton = samples::of_expression(&random::parse(text));
        let fewest = fewest_states(&automaton, budget).unwrap();
        assert_eq!(
            first_difference(&automaton, &fewest.automaton, &Budget::default()),
            Ok(None)
        );
        assert!(!fewest.automaton.has_epsilon());
        fewest
    }

    #[test]
    fn known_languages_get_their_known_sizes() {
        for (text, states) in [
            ("ab+ac+ba+bc+ca+cb", 5),
            ("(a+b)*a(a+b)^3", 5),
            ("∅", 1),
            ("(aa)*+(aaa)*", 6),
        ] {
            let fewest = fewest_for(text, &Budget::default());
            assert_eq!(
                (fewest.automaton.state_count(), fewest.bound.at_least),
                (states, states),
                "{text}"
            );
        }
    }

    /// Two different letters of six. By Sperner's theorem four middle states do, and three do not.
    #[test]
    fn exhaustion_proves_more_than_any_fooling_set() {
        let letters = || "abcdef".chars();
        let pairs = letters().flat_map(|x| {
            letters()
                .filter(move |&y| y != x)
                .map(move |y| format!("{x}{y}"))
        });
        let text = Vec::from_iter(pairs).join("+");
        let fewest = fewest_for(&text, &Budget::default());
        assert!(fewest.is_exact());
        assert_eq!(
            fewest.bound,
            LowerBound {
                at_least: 6,
                proof: Proof::Exhaustion
            }
        );
        let hurried = fewest_for(
            &text,
            &Budget::new(Limits {
                transitions: 200,
                ..Limits::default()
            }),
        );
        assert!(hurried.bound.at_least < 6 && hurried.automaton.state_count() >= 6);
    }

    /// `a` moves the states round, and `b` leaves out the last, so thousands of sets of them are columns.
    #[test]
    fn a_fooling_set_is_found_where_the_matrix_is_too_large() {
        let on_a = (0..25).map(|state| (state, Some('a'.into()), (state + 1) % 25));
        let on_b = (0..24).map(|state| (state, Some('b'.into()), (7 * state + 3) % 25));
        let dfa = samples::labelled(
            &Vec::from_iter(on_a.chain(on_b)),
            &[0, 1, 4, 9, 11, 16, 17, 22],
        );
        let budget = Budget::new(Limits::scaled(0.01));
        assert!(Matrix::new(&dfa, &budget).is_err());
        let fewest = fewest_states(&dfa, &budget).unwrap().exact().unwrap();
        assert_eq!(
            (fewest.automaton.state_count(), fewest.bound.at_least),
            (25, 25)
        );
    }

    /// All NFAs of up to two states over `a` and `b`, and some of three, each written as bits.
    #[test]
    fn it_agrees_with_trying_every_automaton() {
        let mut smallest = HashMap::new();
        for states in 1..=3_u32 {
            let mask = (1 << states) - 1;
            for code in (0..1_u32 << (2 * states * states + states)).step_by(if states == 3 {
                4099
            } else {
                1
            }) {
                let targets =
                    |state: u32, letter: u32| code >> (states * (1 + 2 * state + letter)) & mask;
                let mut transitions = Vec::new();
                for (from, letter, to) in
                    (0..2 * states * states).map(|n| (n / 2 / states, n % 2, n / 2 % states))
                {
                    if targets(from, letter) >> to & 1 == 1 {
                        transitions.push((from, Some(['a', 'b'][letter as usize].into()), to));
                    }
                }
                let finals = Vec::from_iter((0..states).filter(|state| code >> state & 1 == 1));
                let automaton = samples::labelled(&transitions, &finals);
                let dfa = canonical_dfa(automaton.clone(), &Budget::default()).unwrap();
                let key = crate::check::fingerprint(
                    &LabelledAutomaton::numbered(dfa.clone()),
                    &Budget::default(),
                );
                smallest
                    .entry(key.unwrap())
                    .or_insert((states as usize, dfa));
            }
        }
        for (states, dfa) in smallest.into_values() {
            let fewest = fewest_states(&dfa, &Budget::default()).unwrap();
            assert_eq!(
                (fewest.automaton.state_count(), fewest.bound.at_least),
                (states, states),
                "{dfa:?}"
            );
        }
    }

    proptest! {
        #![proptest_config(config(200))]

        #[test]
        fn no_bound_is_above_an_automaton_that_exists(
            automaton in samples::automata(3..6, &['a'.into(), 'b'.into()]),
        ) {
            let budget = Budget::default();
            let dfa = canonical_dfa(automaton.clone(), &budget).unwrap();
            let fewest = fewest_states(&dfa, &budget).unwrap();
            assert!(fewest.is_exact() && fewest.bound.at_least <= automaton.state_count());
            assert_eq!(first_difference(&automaton, &fewest.automaton, &budget), Ok(None));
            if dfa.final_states().next().is_some() {
                let brief = Budget::new(Limits::scaled(0.000_1));
                let is_sound = |size| assert!(size <= fewest.bound.at_least);
                _ = fooling::search(&dfa, dfa.state_count(), &brief, is_sound);
            }
        }
    }
}
