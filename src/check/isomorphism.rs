//! Whether two automata differ only in the numbers of their states.
//!
//! The states of both are coloured together, and colours are refined until states of one colour have
//! equally many transitions of each label to and from each colour, by Hopcroft's rule in O(m log n). A
//! colour that the two do not have equally often rules the match out. Where states stay alike, one pair is
//! tried as a colour of its own, with backtracking. That can be exponential, so the budget bounds it.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;

use super::side_by_side::side_by_side;
use crate::automaton::{Automaton, Budget, Counts, Edge, Incoming, NoResult, State};

/// Respects the initial state, the final states and the labels. Transitions looked at in guesses that
/// fail count against the limit of transitions.
pub fn are_isomorphic(
    first: &Automaton,
    other: &Automaton,
    budget: &Budget,
) -> Result<bool, NoResult> {
    if first.counts() != other.counts() {
        return Ok(false);
    }
    if first == other {
        return Ok(true);
    }
    let (both, _) = side_by_side(&[first, other], budget)?;
    let mut colouring = Colouring::new(&both, budget)?;
    let half = first.state_count();
    let kinds = both.states().map(|state| {
        let is_initial = state.index() % half == 0;
        (state, 2 * is_initial as u64 + both.is_final(state) as u64)
    });
    Ok(colouring.split(kinds.collect()) && colouring.refine()? && colouring.search()?)
}

struct Colouring<'a> {
    both: &'a Automaton,
    incoming: Incoming,
    budget: &'a Budget,
    /// A random-looking number for each symbol, ε last, going out and coming in.
    weights: Vec<[u64; 2]>,
    /// The states, each colour's together.
    order: Vec<State>,
    place: Vec<usize>,
    colour_of: Vec<usize>,
    colours: Vec<Colour>,
    splitters: Vec<usize>,
    work: u64,
}

struct Colour {
    places: Range<usize>,
    /// The colour off whose end it was split.
    parent: usize,
    is_splitter: bool,
}

/// A state of the first automaton that is being matched by trial.
struct Guess {
    state: State,
    colours_before: usize,
    tried_first: State,
    /// Listed only once the first try has failed, which it seldom does.
    untried: Option<Vec<State>>,
}

impl<'a> Colouring<'a> {
    fn new(both: &'a Automaton, budget: &'a Budget) -> Result<Colouring<'a>, NoResult> {
        let weight = |key| BuildHasherDefault::<DefaultHasher>::default().hash_one(key);
        let count = both.state_count();
        Ok(Colouring {
            both,
            incoming: Incoming::new(both, budget)?,
            budget,
            weights: (0..=both.alphabet().labels().len())
                .map(|s| [weight((s, 0)), weight((s, 1))])
                .collect(),
            order: both.states().collect(),
            place: (0..count).collect(),
            colour_of: vec![0; count],
            colours: vec![Colour {
                places: 0..count,
                parent: 0,
                is_splitter: true,
            }],
            splitters: vec![0],
            work: 0,
        })
    }

    fn search(&mut self) -> Result<bool, NoResult> {
        let (mut guesses, mut wasted) = (Vec::<Guess>::new(), 0);
        loop {
            let settled = guesses.last().map_or(0, |guess| guess.state.index());
            let mut firsts = self.both.states().take(self.half()).skip(settled);
            let mut holds = match firsts.find(|&state| self.alike(state).len() > 2) {
                None if self.is_isomorphism() => return Ok(true),
                None => false,
                Some(state) => {
                    let tried_first = self.partners(state).next().expect("colours are balanced");
                    guesses.push(Guess {
                        state,
                        colours_before: self.colours.len(),
                        tried_first,
                        untried: None,
                    });
                    self.pair(state, tried_first)?
                }
            };
            while !holds {
                let Some(guess) = guesses.last_mut() else {
                    return Ok(false);
                };
                let work_before = self.work;
                self.undo(guess.colours_before);
                let others = || {
                    self.partners(guess.state)
                        .filter(|&other| other != guess.tried_first)
                        .collect()
                };
                match guess.untried.get_or_insert_with(others).pop() {
                    Some(partner) => holds = self.pair(guess.state, partner)?,
                    None => _ = guesses.pop(),
                }
                wasted += self.work - work_before;
                self.budget.admit(Counts {
                    states: 0,
                    transitions: wasted,
                })?;
            }
        }
    }

    fn pair(&mut self, state: State, partner: State) -> Result<bool, NoResult> {
        Ok(self.split(vec![(state, 0), (partner, 0)]) && self.refine()?)
    }

    /// Whether the colours stay balanced. Sums of weights stand for multisets of labels.
    fn refine(&mut self) -> Result<bool, NoResult> {
        while let Some(splitter) = self.splitters.pop() {
            self.colours[splitter].is_splitter = false;
            let mut marks = Vec::new();
            let weights = |symbol: usize| self.weights[symbol.min(self.weights.len() - 1)];
            for &state in &self.order[self.colours[splitter].places.clone()] {
                self.budget.poll()?;
                marks.extend(
                    self.both
                        .row(state)
                        .iter()
                        .map(|edge| (edge.to, weights(edge.symbol.index())[0])),
                );
                marks.extend(
                    self.incoming
                        .of(state)
                        .iter()
                        .map(|&(on, from)| (from, weights(on.index())[1])),
                );
            }
            self.work += marks.len() as u64 + 1;
            marks.sort_unstable_by_key(|&(state, _)| state);
            marks.dedup_by(|next, kept| {
                let is_same = next.0 == kept.0;
                if is_same {
                    kept.1 = kept.1.wrapping_add(next.1);
                }
                is_same
            });
            if !self.split(marks) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Parts the states of each colour by their marks, and from the unmarked.
    fn split(&mut self, mut marks: Vec<(State, u64)>) -> bool {
        let half = self.half();
        // Interleaving the two automata puts a partner near the end of every colour.
        marks.sort_unstable_by_key(|&(state, mark)| {
            (self.colour_of[state.index()], mark, state.index() % half)
        });
        let mut rest = &marks[..];
        while let Some(&(first, _)) = rest.first() {
            let (parent, first_new) = (self.colour_of[first.index()], self.colours.len());
            let count = rest
                .iter()
                .take_while(|(state, _)| self.colour_of[state.index()] == parent)
                .count();
            for group in rest[..count].chunk_by(|a, b| a.1 == b.1) {
                let of_first = group.iter().filter(|(state, _)| state.index() < half);
                if 2 * of_first.count() != group.len() {
                    return false;
                }
                if group.len() < self.colours[parent].places.len() {
                    self.split_off(parent, group.iter().map(|&(state, _)| state));
                }
            }
            self.schedule(parent, first_new);
            rest = &rest[count..];
        }
        true
    }

    fn split_off(&mut self, parent: usize, states: impl Iterator<Item = State>) {
        let end = self.colours[parent].places.end;
        let mut start = end;
        for state in states {
            start -= 1;
            let displaced = self.order[start];
            self.order.swap(self.place[state.index()], start);
            self.place.swap(state.index(), displaced.index());
            self.colour_of[state.index()] = self.colours.len();
        }
        self.colours[parent].places.end = start;
        self.colours.push(Colour {
            places: start..end,
            parent,
            is_splitter: false,
        });
    }

    /// Of a colour that has been refined by, the largest part need not be.
    fn schedule(&mut self, parent: usize, first_new: usize) {
        let parts = (first_new..self.colours.len()).chain([parent]);
        let largest = parts
            .clone()
            .max_by_key(|&part| self.colours[part].places.len());
        let exempt = if self.colours[parent].is_splitter {
            Some(parent)
        } else {
            largest
        };
        for part in parts.filter(|&part| Some(part) != exempt) {
            self.colours[part].is_splitter = true;
            self.splitters.push(part);
        }
    }

    fn undo(&mut self, colour_count: usize) {
        for colour in self.splitters.drain(..) {
            self.colours[colour].is_splitter = false;
        }
        while self.colours.len() > colour_count
            && let Some(Colour { places, parent, .. }) = self.colours.pop()
        {
            self.colours[parent].places.end = places.end;
            self.work += places.len() as u64;
            for state in self.order[places].iter() {
                self.colour_of[state.index()] = parent;
            }
        }
    }

    /// Checks the match itself, so that the answer does not rest on sums being distinct.
    fn is_isomorphism(&self) -> bool {
        let image = |state| self.partners(state).next().expect("colours are balanced");
        self.both.states().take(self.half()).all(|state| {
            let row = self.both.row(image(state));
            let is_kept = |edge: &Edge| {
                row.binary_search(&Edge {
                    to: image(edge.to),
                    ..*edge
                })
                .is_ok()
            };
            self.both.row(state).iter().all(is_kept)
        })
    }

    fn alike(&self, state: State) -> &[State] {
        &self.order[self.colours[self.colour_of[state.index()]].places.clone()]
    }

    /// The second automaton's states of the same colour.
    fn partners(&self, state: State) -> impl Iterator<Item = State> {
        self.alike(state)
            .iter()
            .rev()
            .copied()
            .filter(|other| other.index() >= self.half())
    }

    fn half(&self) -> usize {
        self.both.state_count() / 2
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use petgraph::algo::is_isomorphic_matching;
    use petgraph::graph::DiGraph;
    use rand::Rng;
    use rand::seq::SliceRandom;

    use proptest::proptest;

    use super::*;
    use crate::automaton::{Limits, samples};
    use crate::expr::Symbol;
    use crate::seeded::config;

    fn shuffled(automaton: &Automaton, rng: &mut impl Rng) -> Automaton {
        let mut image: Vec<State> = automaton.states().collect();
        image[1..].shuffle(rng);
        let mut finals = vec![false; image.len()];
        for state in automaton.states() {
            finals[image[state.index()].index()] = automaton.is_final(state);
        }
        let moved = |(from, edge): (State, Edge)| {
            (
                image[from.index()],
                Edge {
                    to: image[edge.to.index()],
                    ..edge
                },
            )
        };
        let transitions: Vec<_> = automaton.transitions().map(moved).collect();
        Automaton::from_transitions(
            automaton.alphabet().clone(),
            &finals,
            &transitions,
            &Budget::default(),
        )
        .unwrap()
    }

    fn graph(automaton: &Automaton) -> DiGraph<(bool, bool), Vec<Symbol>> {
        let (mut graph, mut arcs) = (DiGraph::new(), BTreeMap::<_, Vec<_>>::new());
        for state in automaton.states() {
            graph.add_node((state.0 == 0, automaton.is_final(state)));
        }
        for (from, e) in automaton.transitions() {
            arcs.entry((from.0, e.to.0)).or_default().push(e.symbol);
        }
        graph.extend_with_edges(
            arcs.into_iter()
                .map(|((from, to), symbols)| (from, to, symbols)),
        );
        graph
    }

    /// Cycles of these lengths, all entered from the initial state: refinement alone tells none apart.
    fn cycles(lengths: &[u32]) -> Automaton {
        let (mut transitions, mut first) = (Vec::new(), 1);
        for &length in lengths {
            for at in 0..length {
                transitions.push((0, Some('a'.into()), first + at));
                transitions.push((first + at, Some('b'.into()), first + (at + 1) % length));
            }
            first += length;
        }
        samples::labelled(&transitions, &[])
    }

    proptest! {
        #![proptest_config(config(3000))]

        #[test]
        fn answers_agree_with_vf2(
            first in samples::automata(1..4, &['a'.into()]),
            second in samples::automata(1..4, &['a'.into()]),
        ) {
            let expected = is_isomorphic_matching(
                &graph(&first),
                &graph(&second),
                |a, b| a == b,
                |a, b| a == b,
            );
            assert_eq!(
                are_isomorphic(&first, &second, &Budget::default()),
                Ok(expected)
            );
        }
    }

    proptest! {
        #![proptest_config(config(200))]

        #[test]
        fn renumbering_changes_nothing(automaton in samples::automata(1..40, &['a'.into()])) {
            let renumbered = shuffled(&automaton, &mut samples::rng(8));
            assert_eq!(
                are_isomorphic(&automaton, &renumbered, &Budget::default()),
                Ok(true)
            );
        }
    }

    #[test]
    fn symmetric_automata_are_matched_by_trial() {
        let (mut rng, budget) = (samples::rng(9), Budget::default());
        assert_eq!(
            are_isomorphic(&cycles(&[3, 3, 6]), &cycles(&[6, 6]), &budget),
            Ok(false)
        );
        for automaton in [
            cycles(&[3, 6, 2, 3, 4]),
            cycles(&[1; 10_000]),
            samples::nth_from_last(10_000),
        ] {
            assert_eq!(
                are_isomorphic(&automaton, &shuffled(&automaton, &mut rng), &budget),
                Ok(true)
            );
        }
    }

    #[test]
    fn a_hopeless_search_ends_at_the_limit() {
        let [first, second] = [&[6][..], &[3, 3]].map(|last| cycles(&[&[2; 30], last].concat()));
        let budget = Budget::new(Limits {
            transitions: 10_000,
            ..Limits::default()
        });
        assert_eq!(
            are_isomorphic(&first, &second, &budget),
            Err(NoResult::Transitions(10_000))
        );
    }
}
