//! What holds for all work on an expression or an automaton.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::automaton::{Budget, Cancel, Limits};
use crate::engine::{Input, Pipeline, Plan};
use crate::expr::Letter;

/// An alphabet, limits and a way to cancel. Whatever is made of a value inherits its options.
///
/// ```
/// use nfalab::{ErrorKind, Expression, Operation, Options, Syntax};
///
/// let options = Options::new().alphabet("ab".chars()).limit_states(100);
/// let expression = Expression::parse_with("Σ*aΣ^9", Syntax::Textbook, &options)?;
/// let nfa = expression.build(Default::default())?;
/// assert_eq!(nfa.apply(Operation::Determinize).unwrap_err().kind(), ErrorKind::Limit);
/// assert_eq!(nfa.with_options(&Options::new()).apply(Operation::Determinize)?.state_count(), 1024);
/// # Ok::<(), nfalab::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) letters: Arc<[Letter]>,
    limits: Limits,
    cancel: Cancel,
}

impl Options {
    /// No alphabet, and limits of 1,000,000 states, 20,000,000 transitions and about 1 GiB.
    pub fn new() -> Options {
        Options::default()
    }

    /// The letters of `Σ`. Complements and complete automata are over these and their own.
    pub fn alphabet(mut self, letters: impl IntoIterator<Item = char>) -> Options {
        let mut letters = Vec::from_iter(letters.into_iter().map(Letter::from));
        letters.sort_unstable();
        letters.dedup();
        self.letters = letters.into();
        self
    }

    /// The most states that one automaton may have.
    pub fn limit_states(mut self, states: usize) -> Options {
        self.limits.states = (states as u64).min(Limits::INDEXABLE);
        self
    }

    /// The most transitions that one automaton may have. Long searches get ten times as many steps.
    pub fn limit_transitions(mut self, transitions: usize) -> Options {
        self.limits.transitions = (transitions as u64).min(Limits::INDEXABLE);
        self
    }

    /// About the most working memory that one call may take.
    pub fn limit_bytes(mut self, bytes: usize) -> Options {
        self.limits.bytes = bytes as u64;
        self
    }

    /// Once any thread sets `flag`, work soon fails with [`Cancelled`](crate::ErrorKind::Cancelled).
    pub fn cancel(mut self, flag: Arc<AtomicBool>) -> Options {
        self.cancel = flag.into();
        self
    }

    pub(super) fn budget(&self) -> Budget {
        let mut budget = Budget::new(self.limits);
        budget.cancel = self.cancel.clone();
        budget
    }

    pub(super) fn pipeline(&self, input: Input) -> Pipeline {
        let plan = Plan {
            letters: self.letters.clone(),
            ..Plan::default()
        };
        Pipeline::new(input, plan)
    }
}
