//! A word's run, which can be looked at any step without keeping every step.
//!
//! Step k is the moment after k letters. The active states are kept only at checkpoints, spaced by the
//! work between them, and a query replays from the one before. When checkpoints outgrow their room every
//! second one goes. The accepting path takes four bytes a letter, a quarter of what the word itself takes.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Automaton, Budget, Edge, NoResult, Run, State};
use crate::expr::{Letter, Symbol};

/// The states and transitions that a query replays, until checkpoints have to be thinned.
const FIRST_SPACING: usize = 4096;
const CHECKPOINT_BYTES: usize = 32 << 20;

#[derive(Debug)]
pub struct Trace {
    automaton: Arc<Automaton>,
    word: Arc<[Letter]>,
    checkpoints: Vec<Checkpoint>,
    outcome: Outcome,
    /// Where the accepting path stands after each step's ε-moves. Empty for a rejected word.
    path: Vec<State>,
}

/// How a run ends. `expected` are the labels on which it could have gone on, in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Accepted,
    /// No state could read `word[step - 1]`, so `step` is the first without states.
    Died {
        step: usize,
        expected: Vec<Symbol>,
    },
    /// The word ended in states of which none is final.
    NotFinal {
        expected: Vec<Symbol>,
    },
}

/// One step of a run. States and `taken` are sorted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TraceStep {
    /// Where the letter led; at step 0, the initial state.
    pub reached: Vec<State>,
    /// The ε-closure of `reached`.
    pub states: Vec<State>,
    /// The transitions that read the letter, and the ε-transitions within the closure.
    pub taken: Vec<(State, Edge)>,
}

#[derive(Debug)]
struct Checkpoint {
    step: usize,
    states: Box<[State]>,
}

impl Trace {
    pub fn new(
        automaton: Arc<Automaton>,
        word: Arc<[Letter]>,
        budget: &Budget,
    ) -> Result<Trace, NoResult> {
        let room = CHECKPOINT_BYTES.min(budget.limits.bytes as usize / 4);
        let mut trace = Trace {
            automaton,
            word,
            checkpoints: Vec::new(),
            outcome: Outcome::Accepted,
            path: Vec::new(),
        };
        let (last_step, last_states) = trace.place_checkpoints(room, budget)?;
        let expected = || trace.labels_leaving(&last_states);
        if last_step < trace.word.len() {
            trace.outcome = Outcome::Died {
                step: last_step + 1,
                expected: expected(),
            };
        } else if let Some(&end) = last_states
            .iter()
            .find(|&&state| trace.automaton.is_final(state))
        {
            trace.path = trace.path_to(end, budget)?;
        } else {
            trace.outcome = Outcome::NotFinal {
                expected: expected(),
            };
        }
        Ok(trace)
    }

    pub fn automaton(&self) -> &Arc<Automaton> {
        &self.automaton
    }

    pub fn word(&self) -> &Arc<[Letter]> {
        &self.word
    }

    pub fn outcome(&self) -> &Outcome {
        &self.outcome
    }

    pub fn is_accepted(&self) -> bool {
        self.outcome == Outcome::Accepted
    }

    /// After how many letters the run was last in any state.
    pub fn letters_read(&self) -> usize {
        match self.outcome {
            Outcome::Died { step, .. } => step - 1,
            _ => self.word.len(),
        }
    }

    /// The labels on which a rejected word could have gone on, in order.
    pub fn expected(&self) -> &[Symbol] {
        match &self.outcome {
            Outcome::Accepted => &[],
            Outcome::Died { expected, .. } | Outcome::NotFinal { expected } => expected,
        }
    }

    /// The run after `step` letters: empty once it has died, and past the word's end.
    pub fn step(&self, step: usize) -> TraceStep {
        if step > self.letters_read() {
            return TraceStep::default();
        }
        let mut taken = Vec::new();
        let mut run = self.run_at(step.saturating_sub(1));
        self.take_step(&mut run, step, |from, edge, _| taken.push((from, edge)));
        taken.sort_unstable();
        let by_letter = taken
            .iter()
            .filter(|(_, edge)| edge.symbol != Symbol::EPSILON);
        let start = (step == 0).then_some(State::INITIAL);
        let mut reached: Vec<State> = by_letter.map(|(_, edge)| edge.to).chain(start).collect();
        reached.sort_unstable();
        reached.dedup();
        TraceStep {
            reached,
            states: run.states(),
            taken,
        }
    }

    /// Where the accepting path stands when `step` is done, if there is one.
    pub fn path_state(&self, step: usize) -> Option<State> {
        self.path.get(step).copied()
    }

    /// The accepting path's moves in `step`: the one that reads the letter, then its ε-moves.
    pub fn path_at(&self, step: usize) -> Vec<(State, Edge)> {
        let Some(mut at) = self.path_state(step) else {
            return Vec::new();
        };
        let mut first_into = FxHashMap::default();
        let mut run = Run::new(&self.automaton);
        run.resume([self.path[step.saturating_sub(1)]]);
        self.take_step(&mut run, step, |from, edge, is_first| {
            if is_first {
                first_into.insert(edge.to, (from, edge));
            }
        });
        let mut moves = Vec::new();
        while let Some(&(from, edge)) = first_into.get(&at) {
            moves.push((from, edge));
            if edge.symbol != Symbol::EPSILON {
                break;
            }
            at = from;
        }
        moves.reverse();
        moves
    }

    /// Runs the word, and gives the last step that has states, with those states.
    fn place_checkpoints(
        &mut self,
        room: usize,
        budget: &Budget,
    ) -> Result<(usize, Vec<State>), NoResult> {
        let bytes = |point: &Checkpoint| size_of::<Checkpoint>() + size_of_val(&*point.states);
        let mut run = Run::new(&self.automaton);
        self.checkpoints.push(Checkpoint {
            step: 0,
            states: run.active().into(),
        });
        let (mut spacing, mut work, mut held, mut last_step) = (FIRST_SPACING, 0, 0, 0);
        for &letter in self.word.iter() {
            budget.poll()?;
            run.step_watching(letter, |_, _, _| work += 1);
            if run.is_dead() {
                break;
            }
            last_step += 1;
            if work >= spacing {
                let point = Checkpoint {
                    step: last_step,
                    states: run.active().into(),
                };
                work = 0;
                held += bytes(&point);
                self.checkpoints.push(point);
            }
            if held > room {
                self.checkpoints = self.checkpoints.drain(..).step_by(2).collect();
                let largest = self
                    .checkpoints
                    .iter()
                    .map(|point| point.states.len())
                    .max()
                    .unwrap_or(0);
                spacing = spacing.max(largest).saturating_mul(2);
                held = self.checkpoints[1..].iter().map(bytes).sum();
            }
        }
        Ok((last_step, self.run_at(last_step).active().to_vec()))
    }

    /// Walks back from `end`, replaying one stretch between checkpoints at a time.
    fn path_to(&self, end: State, budget: &Budget) -> Result<Vec<State>, NoResult> {
        let mut path = vec![end; self.word.len() + 1];
        let mut run = Run::new(&self.automaton);
        // For each active state, the state of the step before that it came from.
        let mut origin = vec![State::INITIAL; self.automaton.state_count()];
        let (mut links, mut starts) = (Vec::new(), Vec::new());
        let mut until = self.word.len();
        for checkpoint in self.checkpoints.iter().rev() {
            run.resume(checkpoint.states.iter().copied());
            for &letter in &self.word[checkpoint.step..until] {
                starts.push(links.len());
                run.step_watching(letter, |from, edge, is_first| {
                    if is_first {
                        let source = if edge.symbol == Symbol::EPSILON {
                            origin[from.index()]
                        } else {
                            from
                        };
                        origin[edge.to.index()] = source;
                        links.push((source, edge.to));
                    }
                });
                budget.admit_bytes(size_of_val(&*links))?;
            }
            while let Some(start) = starts.pop() {
                let link = links.drain(start..).find(|&(_, to)| to == path[until]);
                until -= 1;
                path[until] = link.expect("every active state has an origin").0;
            }
        }
        Ok(path)
    }

    fn take_step(&self, run: &mut Run, step: usize, watch: impl FnMut(State, Edge, bool)) {
        match step.checked_sub(1) {
            Some(at) => run.step_watching(self.word[at], watch),
            None => run.restart_watching(watch),
        }
    }

    fn run_at(&self, step: usize) -> Run<'_> {
        let checkpoint =
            &self.checkpoints[self.checkpoints.partition_point(|point| point.step <= step) - 1];
        let mut run = Run::new(&self.automaton);
        run.resume(checkpoint.states.iter().copied());
        for &letter in self.word[checkpoint.step..step].iter() {
            run.step(letter);
        }
        run
    }

    fn labels_leaving(&self, states: &[State]) -> Vec<Symbol> {
        let alphabet = self.automaton.alphabet();
        let mut leaves = vec![false; alphabet.labels().len()];
        let edges = |&state| self.automaton.letter_edges(state);
        for edge in states.iter().flat_map(edges) {
            leaves[edge.symbol.index()] = true;
        }
        alphabet
            .symbols()
            .filter(|symbol| leaves[symbol.index()])
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use proptest::proptest;

    use super::*;
    use crate::automaton::{Limits, samples};
    use crate::seeded::config;

    fn trace(automaton: &Automaton, word: &[Letter], budget: &Budget) -> Trace {
        Trace::new(Arc::new(automaton.clone()), word.into(), budget).unwrap()
    }

    fn assert_path_spells_the_word(trace: &Trace) {
        let (automaton, mut letters, mut at) =
            (trace.automaton(), trace.word().iter(), State::INITIAL);
        for (from, edge) in (0..=trace.word().len())
            .filter(|_| trace.is_accepted())
            .flat_map(|step| trace.path_at(step))
        {
            assert!(from == at && automaton.row(from).contains(&edge));
            if let Some(label) = automaton.alphabet().label(edge.symbol) {
                assert!(label.matches(*letters.next().unwrap()));
            }
            at = edge.to;
        }
        assert!(automaton.is_final(at) && letters.next().is_none());
    }

    proptest! {
        #![proptest_config(config(100))]

        #[test]
        fn steps_and_paths_agree_with_a_search_for_paths(
            automaton in samples::automata(1..8, &samples::overlapping_labels()),
        ) {
            for word in samples::words("abc", 3) {
                let trace = trace(&automaton, &word, &Budget::default());
                assert_eq!(trace.is_accepted(), samples::accepts(&automaton, &word));
                for step in 0..=word.len() {
                    let TraceStep { states, taken, .. } = trace.step(step);
                    assert_eq!(states, samples::states_after(&automaton, &word[..step]));
                    assert!(trace.path_at(step).iter().all(|one| taken.contains(one)));
                }
                if trace.is_accepted() {
                    assert_path_spells_the_word(&trace);
                }
            }
        }
    }

    #[test]
    fn a_rejection_says_where_and_what_was_expected() {
        let automaton = samples::automaton("0 a 1, 1 ε 2, 1 b 3, 2 c 3", &[3]);
        let outcome = |word| trace(&automaton, &samples::word(word), &Budget::default()).outcome;
        assert_eq!(
            outcome("aab"),
            Outcome::Died {
                step: 2,
                expected: vec![Symbol(1), Symbol(2)]
            }
        );
        assert_eq!(
            outcome(""),
            Outcome::NotFinal {
                expected: vec![Symbol(0)]
            }
        );
        let step = trace(&automaton, &samples::word("ac"), &Budget::default()).step(1);
        assert_eq!(
            (step.reached, step.states),
            (vec![State(1)], vec![State(1), State(2)])
        );
        assert_eq!(step.taken.len(), 2);
    }

    #[test]
    fn a_long_word_is_traced_in_little_memory() {
        let mut rng = samples::rng(3);
        let mut word: Vec<Letter> = (0..100_000)
            .map(|_| rng.random_range('a'..='b').into())
            .collect();
        word[100_000 - 20] = 'a'.into();
        let automaton = samples::nth_from_last(20);
        let trace = trace(
            &automaton,
            &word,
            &Budget::new(Limits {
                bytes: 1 << 17,
                ..Limits::default()
            }),
        );
        let mut thinned = Trace {
            checkpoints: Vec::new(),
            path: Vec::new(),
            ..trace
        };
        thinned.place_checkpoints(1000, &Budget::default()).unwrap();
        assert!(thinned.checkpoints.len() < 20);
        thinned.path = thinned.path_to(State(20), &Budget::default()).unwrap();
        assert_eq!(thinned.path, trace.path);
        assert_path_spells_the_word(&thinned);
        for step in [20, 4097, 77_777, 100_000] {
            let after_an_a = (1..=20).filter(|&back| word[step - back as usize] == 'a'.into());
            assert_eq!(
                thinned.step(step).states,
                Vec::from_iter([0].into_iter().chain(after_an_a).map(State))
            );
        }
    }
}
