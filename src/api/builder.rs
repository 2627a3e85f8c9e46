//! An automaton from a program's own data.

use std::sync::Arc;

use super::{Automaton, Error, ErrorKind, Label, Options};
use crate::automaton::{self, Edge, LabelledAutomaton, Numbering, State, primed};
use crate::expr::{Alphabet, Symbol, Syntax};

/// Describes an automaton by the names of its states. A state exists once it has been named.
///
/// ```
/// use nfalab::{AutomatonBuilder, Label};
///
/// let digit = Label::class(['0'..='9']).unwrap();
/// let number = AutomatonBuilder::new()
///     .initial("sign")
///     .transition("sign", '-', "digits")
///     .epsilon("sign", "digits")
///     .transition("digits", digit.clone(), "digits")
///     .transition("digits", digit, "end")
///     .final_state("end")
///     .build()?;
/// assert!(number.accepts("-12")? && !number.accepts("-")?);
/// # Ok::<(), nfalab::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct AutomatonBuilder {
    names: Numbering<String>,
    initial: Vec<usize>,
    finals: Vec<usize>,
    transitions: Vec<(usize, Option<Label>, usize)>,
}

impl AutomatonBuilder {
    /// Without any state.
    pub fn new() -> AutomatonBuilder {
        AutomatonBuilder::default()
    }

    /// Makes a state initial. If several are, a new state leads to each by ε.
    pub fn initial(&mut self, state: impl ToString) -> &mut Self {
        let state = self.number(state);
        self.initial.push(state);
        self
    }

    /// Makes a state final.
    pub fn final_state(&mut self, state: impl ToString) -> &mut Self {
        let state = self.number(state);
        self.finals.push(state);
        self
    }

    /// Adds a transition on a character or a [`Label`].
    pub fn transition(
        &mut self,
        from: impl ToString,
        label: impl Into<Label>,
        to: impl ToString,
    ) -> &mut Self {
        let transition = (self.number(from), Some(label.into()), self.number(to));
        self.transitions.push(transition);
        self
    }

    /// Adds a transition that reads nothing.
    pub fn epsilon(&mut self, from: impl ToString, to: impl ToString) -> &mut Self {
        let transition = (self.number(from), None, self.number(to));
        self.transitions.push(transition);
        self
    }

    /// The initial state gets the number 0, and the others follow in the order in which they were
    /// named. Words are taken as they stand, as in [`Syntax::Regex`].
    pub fn build(&self) -> Result<Automaton, Error> {
        self.build_with(&Options::new())
    }

    /// The same, under other options.
    pub fn build_with(&self, options: &Options) -> Result<Automaton, Error> {
        let mut whole = self.clone();
        let Some(&first) = self.initial.first() else {
            return Err(Error::new(
                ErrorKind::InvalidInput,
                "the automaton has no initial state",
            ));
        };
        let has_added_start = self.initial.iter().any(|&other| other != first);
        let mut start = first;
        if has_added_start {
            start = whole.number(primed("start", |name| self.names.contains(name)));
            (whole.transitions).extend(self.initial.iter().map(|&to| (start, None, to)));
        }

        let state = |old: usize| {
            State(if old == start {
                0
            } else {
                old as u32 + u32::from(old < start)
            })
        };
        let mut names = whole.names.values;
        names[..=start].rotate_right(1);
        let mut finals = vec![false; names.len()];
        for &old in &self.finals {
            finals[state(old).index()] = true;
        }
        let labels = whole
            .transitions
            .iter()
            .filter_map(|(_, label, _)| label.clone());
        let alphabet = Alphabet::from_iter(labels.map(|label| label.0));
        let transitions = Vec::from_iter(whole.transitions.iter().map(|(from, label, to)| {
            let symbol = label.as_ref().and_then(|label| alphabet.symbol(&label.0));
            let (symbol, to) = (symbol.unwrap_or(Symbol::EPSILON), state(*to));
            (state(*from), Edge { symbol, to })
        }));
        let made = automaton::Automaton::from_transitions(
            Arc::new(alphabet),
            &finals,
            &transitions,
            &options.budget(),
        );
        let mut labelled = LabelledAutomaton::named(made.map_err(Error::stopped)?, names);
        labelled.has_added_start = has_added_start;
        Ok(Automaton::new(labelled, Syntax::Regex, options))
    }

    fn number(&mut self, state: impl ToString) -> usize {
        self.names.number(state.to_string())
    }
}
