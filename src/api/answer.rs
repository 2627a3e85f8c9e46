//! Asking the table's questions, and the answers that have types of their own.

use std::fmt;

use super::error::for_library;
use super::{Error, ErrorKind, Options};
use crate::engine;
use crate::expr::{Notation, Syntax};
use crate::question::{self, About, Question, Subject, Tone};
use crate::text::{Charset, plural};

/// An [`Expression`](crate::Expression) or an [`Automaton`](crate::Automaton), as a [`Question`]
/// takes it. Get one with `into()` from a reference to either.
#[derive(Clone)]
pub struct Input {
    pub(super) input: engine::Input,
    pub(super) syntax: Syntax,
    pub(super) options: Options,
}

/// What a [`Question`] found. It prints as the command line does.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(super) answer: question::Answer,
    pub(super) syntax: Syntax,
}

/// A shortest word that exactly one of two automata accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The word, written as the first automaton's [`accepts`](crate::Automaton::accepts) takes it.
    pub word: String,
    /// Whether it is the first automaton that accepts it, or else the second.
    pub accepted_by_first: bool,
}

/// How the most parses of any word grow with its length n.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ambiguity {
    /// No word has two.
    Unambiguous,
    /// They are bounded.
    Finite,
    /// They are of the order of n to the `degree`.
    Polynomial { degree: usize },
    /// They double again and again as n grows.
    Exponential,
}

impl Question {
    /// Asks about as many inputs as the question takes. The first one's options hold, and words are
    /// written in its syntax.
    ///
    /// ```
    /// use nfalab::{Automaton, Expression, Question, Syntax};
    ///
    /// let reference = Expression::parse("(a+b)*ab", Syntax::Textbook)?;
    /// let homework = Automaton::parse("a b\n->p p,q -\nq - r\n*r - -")?;
    /// let answer = Question::Equal.ask([(&homework).into(), (&reference).into()])?;
    /// assert_eq!((answer.holds(), answer.witness().as_deref()), (Some(false), Some("bab")));
    /// assert_eq!(Question::FewestStates.ask([(&reference).into()])?.number(), Some(3));
    /// # Ok::<(), nfalab::Error>(())
    /// ```
    pub fn ask(self, inputs: impl IntoIterator<Item = Input>) -> Result<Answer, Error> {
        self.ask_about(inputs, None)
    }

    /// The same for a question about one word, such as [`Question::Parses`].
    pub fn ask_of_word(self, input: Input, word: &str) -> Result<Answer, Error> {
        self.ask_about([input], Some(word))
    }

    fn ask_about(
        self,
        inputs: impl IntoIterator<Item = Input>,
        word: Option<&str>,
    ) -> Result<Answer, Error> {
        let (entry, inputs) = (self.entry(), Vec::from_iter(inputs));
        if !entry.inputs.contains(&inputs.len())
            || word.is_some() != (entry.about == About::TextAndWord)
        {
            let word = if word.is_some() { "a" } else { "no" };
            let inputs = plural(inputs.len() as u64, "input");
            let message = format!("{self:?} cannot be asked about {inputs} and {word} word");
            return Err(Error::new(ErrorKind::InvalidInput, message));
        }
        let Input {
            syntax, options, ..
        } = inputs[0].clone();
        let pipelines = inputs.into_iter().map(|it| options.pipeline(it.input));
        let mut subject = Subject::new(
            pipelines.collect(),
            Notation::shown(syntax, Charset::Unicode),
        );
        subject.word = syntax
            .parse_word(word.unwrap_or_default())
            .map_err(Error::placed)?
            .into();
        let answer = self
            .answer(&subject, &options.budget(), &|_| ())
            .map_err(Error::unanswered)?;
        Ok(Answer { answer, syntax })
    }
}

impl Answer {
    /// Yes or no, for a question that has such an answer.
    pub fn holds(&self) -> Option<bool> {
        match self.answer.tone {
            Tone::Yes => Some(true),
            Tone::No => Some(false),
            Tone::Plain | Tone::Warning => None,
        }
    }

    /// A word that shows the answer to be right, such as one that only one of two inputs accepts.
    pub fn witness(&self) -> Option<String> {
        Some(self.syntax.write_word(self.answer.witness.as_ref()?))
    }

    /// For a question of how many.
    pub fn number(&self) -> Option<u64> {
        self.answer.number
    }

    /// The lines that the question's command prints with `--format json`. Empty if it has no command.
    pub fn json(&self) -> &str {
        &self.answer.json
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&for_library(&self.answer.lines().join("\n")))
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Input({})", self.input.name())
    }
}
