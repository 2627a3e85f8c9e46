//! An automaton, and what can be done with one.

use std::fmt;
use std::sync::Arc;

use super::{
    Difference, Error, ErrorKind, Input, Label, Matcher, Options, State, Step, Trace, Transition,
    steps,
};
use crate::automaton::{self, LabelledAutomaton};
use crate::check::{self, Extent};
use crate::construct::fewest_states;
use crate::engine::{self, Pipeline};
use crate::expr::Syntax;
use crate::formats::{Export, Format, read_automaton};
use crate::text::plural;
use crate::transform::{Operation, searched};

/// A finite automaton: built from an [`Expression`](crate::Expression), read from a text, or
/// described to an [`AutomatonBuilder`](crate::AutomatonBuilder). It is cheap to clone.
///
/// ```
/// use nfalab::{Automaton, Operation};
///
/// let even_a = Automaton::parse("a b\n->*e o e\no e o")?;
/// let ends_in_b = Automaton::parse("a b\n->n n y\n*y n y")?;
/// let both = even_a.apply_with(Operation::Intersect, &ends_in_b)?;
/// let finals = both.states().filter(|state| state.is_final());
/// assert_eq!(Vec::from_iter(finals.map(|state| state.name())), ["(e,y)"]);
/// # Ok::<(), nfalab::Error>(())
/// ```
#[derive(Clone)]
pub struct Automaton {
    pub(super) labelled: LabelledAutomaton,
    pub(super) syntax: Syntax,
    pub(super) options: Options,
    warnings: Arc<[Error]>,
}

/// Making one.
impl Automaton {
    /// Reads a table, a list of arcs, a right-linear grammar, or another tool's file. Words for it
    /// are written in [`Syntax::Textbook`].
    pub fn parse(text: &str) -> Result<Automaton, Error> {
        Automaton::parse_with(text, &Options::new())
    }

    /// The same, with an alphabet, other limits or a way to cancel.
    pub fn parse_with(text: &str, options: &Options) -> Result<Automaton, Error> {
        let budget = options.budget();
        let read = read_automaton(text, &budget);
        budget.poll().map_err(Error::stopped)?;
        let read = read.map_err(Error::placed)?;
        Ok(Automaton {
            warnings: read.warnings.into_iter().map(Error::placed).collect(),
            ..Automaton::new(read.labelled, Syntax::Textbook, options)
        })
    }

    /// What in its text was read in a way that the author may not have meant.
    pub fn warnings(&self) -> Vec<Error> {
        self.warnings.to_vec()
    }

    /// The same automaton under other options.
    pub fn with_options(&self, options: &Options) -> Automaton {
        Automaton {
            options: options.clone(),
            ..self.clone()
        }
    }

    pub(super) fn new(labelled: LabelledAutomaton, syntax: Syntax, options: &Options) -> Automaton {
        Automaton {
            labelled,
            syntax,
            options: options.clone(),
            warnings: Arc::default(),
        }
    }
}

/// Its parts.
impl Automaton {
    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.labelled.automaton.state_count()
    }

    /// The number of transitions. One on a class counts once.
    pub fn transition_count(&self) -> usize {
        self.labelled.automaton.counts().transitions as usize
    }

    /// In the order of their numbers, so the initial state comes first.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State<'_>> {
        self.labelled
            .automaton
            .states()
            .map(|state| self.own(state))
    }

    /// The state of this number.
    pub fn state(&self, number: usize) -> Option<State<'_>> {
        (number < self.state_count()).then(|| self.own(automaton::State(number as u32)))
    }

    /// All transitions, state by state.
    pub fn transitions(&self) -> impl Iterator<Item = Transition> {
        self.states().flat_map(State::transitions)
    }

    /// Its letters and classes, in order.
    pub fn labels(&self) -> impl ExactSizeIterator<Item = Label> {
        self.labelled
            .automaton
            .alphabet()
            .labels()
            .iter()
            .cloned()
            .map(Label)
    }

    /// The automaton in a format that `nfalab build --format` takes, such as `json`, `dot` or `tikz`.
    /// Fails if the format cannot express it.
    pub fn export(&self, format: &str) -> Result<String, Error> {
        let text = Format::named(format)?.text(&Export::new(&self.labelled, self.syntax));
        text.map_err(|error| Error::new(ErrorKind::Unsupported, error))
    }

    fn own(&self, state: automaton::State) -> State<'_> {
        State {
            labelled: &self.labelled,
            syntax: self.syntax,
            state,
        }
    }
}

/// Operations.
impl Automaton {
    /// The result of an operation on one automaton.
    pub fn apply(&self, operation: Operation) -> Result<Automaton, Error> {
        self.build(self.pipeline(operation, None)?)
    }

    /// The result of an operation on two, of which this is the first.
    pub fn apply_with(&self, operation: Operation, second: &Automaton) -> Result<Automaton, Error> {
        self.build(self.pipeline(operation, Some(second))?)
    }

    /// The automaton that accepts a word if this accepts a part of it, as for an
    /// [expression](crate::Expression::searched).
    pub fn searched(&self) -> Result<Automaton, Error> {
        let searched = searched(
            &self.labelled,
            &self.options.letters,
            &self.options.budget(),
        );
        Ok(self.derived(searched.map_err(Error::stopped)?))
    }

    /// As [`apply`](Automaton::apply), by the name that `--then` takes, such as `determinize`.
    pub fn then(&self, transform: &str) -> Result<Automaton, Error> {
        self.apply(transform.parse()?)
    }

    /// The work of an operation, step by step. `second` is for one that takes two.
    pub fn steps(
        &self,
        operation: Operation,
        second: Option<&Automaton>,
    ) -> Result<Vec<Step>, Error> {
        steps::of(
            &self.pipeline(operation, second)?,
            self.syntax,
            &self.options.budget(),
        )
    }

    /// An automaton without ε-transitions that has the fewest states found, and the number of
    /// states that is proved necessary.
    pub fn smallest(&self) -> Result<(Automaton, usize), Error> {
        let fewest = fewest_states(&self.labelled.automaton, &self.options.budget());
        let fewest = fewest.map_err(Error::stopped)?;
        let at_least = fewest.bound.at_least;
        Ok((self.derived(fewest.into_labelled()), at_least))
    }

    fn pipeline(
        &self,
        operation: Operation,
        second: Option<&Automaton>,
    ) -> Result<Pipeline, Error> {
        if operation.operand_count() != 1 + usize::from(second.is_some()) {
            let operands = plural(operation.operand_count() as u64, "operand");
            return Err(Error::new(
                ErrorKind::InvalidInput,
                format!("{operation} takes {operands}"),
            ));
        }
        let mut pipeline = self.options.pipeline(self.input());
        pipeline.plan.operations.push(operation);
        pipeline
            .operands
            .extend(second.map(|it| Pipeline::plain(it.input())));
        Ok(pipeline)
    }

    fn build(&self, pipeline: Pipeline) -> Result<Automaton, Error> {
        let built = pipeline.build(&self.options.budget());
        Ok(self.derived(built.map_err(Error::unbuilt)?))
    }

    fn derived(&self, labelled: LabelledAutomaton) -> Automaton {
        Automaton::new(labelled, self.syntax, &self.options)
    }

    pub(super) fn input(&self) -> engine::Input {
        engine::Input::automaton("the automaton", self.labelled.clone())
    }
}

/// Its words. [`Question`](crate::Question) has more to ask.
impl Automaton {
    /// Whether the whole word is accepted. In the syntax [`Syntax::Regex`] a word is taken as it stands.
    /// In [`Syntax::Textbook`] it is read like a product of letters, which can fail.
    pub fn accepts(&self, word: &str) -> Result<bool, Error> {
        self.wrap(automaton::Matcher::sparse(&self.labelled.automaton))
            .accepts(word)
    }

    /// For many words, or long ones.
    pub fn matcher(&self) -> Matcher<'_> {
        self.wrap(automaton::Matcher::new(&self.labelled.automaton))
    }

    /// The states after each letter of a word, and why it is accepted or not.
    pub fn trace(&self, word: &str) -> Result<Trace, Error> {
        let word = self.syntax.parse_word(word).map_err(Error::placed)?;
        let trace = automaton::Trace::new(
            self.labelled.automaton.clone(),
            word.into(),
            &self.options.budget(),
        );
        trace.map(Trace).map_err(Error::stopped)
    }

    /// Whether it accepts no word, finitely many or infinitely many.
    pub fn extent(&self) -> Result<Extent, Error> {
        check::extent(&self.labelled.automaton, &self.options.budget()).map_err(Error::stopped)
    }

    /// A shortest word that this accepts and `other` does not, or `None` if there is none.
    pub fn word_missing_from(&self, other: &Automaton) -> Result<Option<String>, Error> {
        let [own, other] = [self, other].map(|it| &it.labelled.automaton);
        let word =
            check::first_only_in(own, other, &self.options.budget()).map_err(Error::stopped)?;
        Ok(word.map(|word| self.syntax.write_word(&word)))
    }

    /// `None` if both accept the same words. The automaton for the words that only this one accepts
    /// is [`Operation::Difference`].
    pub fn difference(&self, second: &Automaton) -> Result<Option<Difference>, Error> {
        let [own, other] = [self, second].map(|it| &it.labelled.automaton);
        let found =
            check::first_difference(own, other, &self.options.budget()).map_err(Error::stopped)?;
        Ok(found.map(|found| Difference {
            word: self.syntax.write_word(&found.word),
            accepted_by_first: found.accepted_by_first,
        }))
    }

    fn wrap<'a>(&self, inner: automaton::Matcher<'a>) -> Matcher<'a> {
        Matcher {
            inner,
            syntax: self.syntax,
            budget: self.options.budget(),
        }
    }
}

impl From<&Automaton> for Input {
    fn from(automaton: &Automaton) -> Input {
        Input {
            input: automaton.input(),
            syntax: automaton.syntax,
            options: automaton.options.clone(),
        }
    }
}

impl fmt::Debug for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (states, transitions) = (self.state_count(), self.transition_count());
        write!(f, "Automaton({states} states, {transitions} transitions)")
    }
}
