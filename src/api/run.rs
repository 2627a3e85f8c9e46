//! Running words: verdicts on many, and the whole run of one.

use std::fmt;
use std::ops::Range;

use super::{Error, Label, Transition};
use crate::automaton::{self, Budget};
use crate::check::{self, WordError};
use crate::expr::Syntax;

/// Gives verdicts on many words, and gets faster as it learns the automaton's subsets.
///
/// ```
/// use nfalab::{Expression, Syntax};
///
/// let automaton = Expression::parse(r"\w+@\w+\.org", Syntax::Regex)?.build(Default::default())?;
/// let mut matcher = automaton.matcher();
/// assert!(matcher.accepts("ada@example.org")? && !matcher.accepts("ada@example")?);
/// # Ok::<(), nfalab::Error>(())
/// ```
pub struct Matcher<'a> {
    pub(super) inner: automaton::Matcher<'a>,
    pub(super) syntax: Syntax,
    pub(super) budget: Budget,
}

/// The run of one word. States are given by their [numbers](crate::State::number).
///
/// ```
/// use nfalab::Automaton;
///
/// let trace = Automaton::parse("a b\n->p p,q p\nq - r\n*r - -")?.trace("aac")?;
/// assert_eq!(trace.states_after(2), [0, 1]);
/// assert_eq!((trace.is_accepted(), trace.letters_read()), (false, 2));
/// assert_eq!(trace.expected(), ['a'.into(), 'b'.into()]);
/// # Ok::<(), nfalab::Error>(())
/// ```
#[derive(Debug)]
pub struct Trace(pub(super) automaton::Trace);

impl Matcher<'_> {
    /// As [`Automaton::accepts`](crate::Automaton::accepts).
    pub fn accepts(&mut self, word: &str) -> Result<bool, Error> {
        check::accepts(&mut self.inner, word, self.syntax, &self.budget).map_err(
            |error| match error {
                WordError::Misspelt(diagnostic) => Error::placed(diagnostic),
                WordError::Stopped(stop) => Error::stopped(stop),
            },
        )
    }
}

impl Trace {
    /// Whether the whole word is read, and ends in a final state.
    pub fn is_accepted(&self) -> bool {
        self.0.is_accepted()
    }

    /// All of the word's, unless the run comes to a letter that no active state reads.
    pub fn letters_read(&self) -> usize {
        self.0.letters_read()
    }

    /// The states that are active after so many letters, with their ε-closure, in order.
    pub fn states_after(&self, letters: usize) -> Vec<usize> {
        self.0
            .step(letters)
            .states
            .iter()
            .map(|state| state.index())
            .collect()
    }

    /// One accepting path, with its ε-transitions. Empty for a rejected word.
    pub fn path(&self) -> Vec<Transition> {
        let moves = (0..=self.letters_read()).flat_map(|step| self.0.path_at(step));
        moves
            .map(|(from, edge)| Transition::new(self.0.automaton(), from, edge))
            .collect()
    }

    /// The letters y of the word x·y·z on which the accepting path first comes back to a state, if it
    /// does. Then y can be left out or repeated, and the word is still accepted.
    pub fn pump(&self) -> Option<Range<usize>> {
        Some(self.0.pumping()?.letters)
    }

    /// For a rejected word: what could have come next where the run ended.
    pub fn expected(&self) -> Vec<Label> {
        let (alphabet, expected) = (self.0.automaton().alphabet(), self.0.expected());
        let labels = expected.iter().filter_map(|&symbol| alphabet.label(symbol));
        labels.cloned().map(Label).collect()
    }
}

impl fmt::Debug for Matcher<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Matcher").finish_non_exhaustive()
    }
}
