//! The library's public face: opaque types over the insides, which stay free to change.

use std::fmt;
use std::ops::Range;

use crate::automaton::{Budget, LabelledAutomaton, Matcher, Stop};
use crate::check::{self, Growth, Side, WordError};
use crate::construct::{Construction, fewest_states};
use crate::engine::{Engine, Input, Pipeline, Settings, Snapshot};
use crate::expr::{Form, Notation, Syntax};
use crate::formats::{Export, Format, read_automaton};
use crate::question::Parses;
use crate::text::{Diagnostic, UnknownName};
use crate::transform::to_expression;

/// A regular expression. It is cheap to clone, and prints in the syntax that it was read in.
#[derive(Clone)]
pub struct Expression {
    snapshot: Snapshot,
}

/// A finite automaton, built from an [`Expression`] or read from a text. It is cheap to clone.
#[derive(Clone)]
pub struct Automaton {
    labelled: LabelledAutomaton,
    syntax: Syntax,
}

/// A shortest word that exactly one of two automata accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The word, written as the first automaton's [`Automaton::accepts`] takes it.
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

/// A text that does not parse, an unknown name, a limit that was passed, or a refused export.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    span: Option<Range<usize>>,
}

impl Expression {
    /// Reads an expression. An error has its place in [`Error::span`].
    pub fn parse(text: &str, syntax: Syntax) -> Result<Expression, Error> {
        if syntax == Syntax::Automaton {
            return Err(Error::new("an automaton is no expression"));
        }
        let settings = Settings {
            syntax,
            ..Settings::default()
        };
        let snapshot = Engine::new(text, settings)
            .snapshot()
            .map_err(Error::placed)?;
        Ok(Expression { snapshot })
    }

    /// The expression that was read, in another form.
    pub fn in_form(&self, form: Form) -> Expression {
        let mut snapshot = self.snapshot.clone();
        snapshot.prepared = snapshot.prepared.in_form(form);
        Expression { snapshot }
    }

    /// The nodes of the syntax tree, with shorthands expanded.
    pub fn size(&self) -> usize {
        self.snapshot.prepared.expr().size() as usize
    }

    /// The occurrences of letters and classes.
    pub fn width(&self) -> usize {
        self.snapshot.prepared.expr().width() as usize
    }

    /// What is valid and probably not what was meant, each with what to write instead.
    pub fn warnings(&self) -> Vec<Error> {
        self.snapshot
            .warnings
            .iter()
            .cloned()
            .map(Error::placed)
            .collect()
    }

    /// How many ways there are to match a word, as the word grows.
    pub fn ambiguity(&self) -> Result<Ambiguity, Error> {
        let input = Input::Expression(self.snapshot.clone());
        let parses = Parses::new(&input, &Budget::default()).map_err(Error::stopped)?;
        Ok(match parses.ambiguity.growth {
            Growth::Unambiguous => Ambiguity::Unambiguous,
            Growth::Finite => Ambiguity::Finite,
            Growth::Polynomial(degree) => Ambiguity::Polynomial {
                degree: degree as usize,
            },
            Growth::Exponential => Ambiguity::Exponential,
        })
    }

    /// Fails beyond 1,000,000 states, 20,000,000 transitions or about 1 GiB of memory.
    pub fn build(&self, construction: Construction) -> Result<Automaton, Error> {
        let pipeline = Pipeline::plain(Input::Expression(self.snapshot.clone())).only(construction);
        let labelled = pipeline
            .build(&Budget::default())
            .map_err(|error| Error::stopped(error.stop))?;
        Ok(Automaton {
            labelled,
            syntax: self.snapshot.source.syntax(),
        })
    }
}

impl Automaton {
    /// Reads a table, a list of arcs, a right-linear grammar, or another tool's file. Words for it
    /// are written in [`Syntax::Textbook`].
    pub fn parse(text: &str) -> Result<Automaton, Error> {
        let read = read_automaton(text, &Budget::default()).map_err(Error::placed)?;
        Ok(Automaton {
            labelled: read.labelled,
            syntax: Syntax::Textbook,
        })
    }

    /// The automaton after an operation, by the name that `--then` takes, such as `determinize`.
    pub fn then(&self, operation: &str) -> Result<Automaton, Error> {
        let mut pipeline = Pipeline::plain(Input::automaton("", self.labelled.clone()));
        pipeline.plan.operations.push(operation.parse()?);
        let labelled = pipeline.build(&Budget::default()).map_err(Error::new)?;
        Ok(Automaton { labelled, ..*self })
    }

    /// An automaton without ε-transitions that has the fewest states found, and the number of
    /// states that is proved necessary.
    pub fn smallest(&self) -> Result<(Automaton, usize), Error> {
        let fewest =
            fewest_states(&self.labelled.automaton, &Budget::default()).map_err(Error::stopped)?;
        let at_least = fewest.bound.at_least;
        let labelled = fewest.into_labelled();
        Ok((Automaton { labelled, ..*self }, at_least))
    }

    /// A short expression for the language, by state elimination.
    pub fn to_expression(&self) -> Result<Expression, Error> {
        let notation = Notation {
            syntax: self.syntax,
            ..Notation::default()
        };
        let text = to_expression(&self.labelled.automaton, notation, &Budget::default());
        Expression::parse(&text.map_err(Error::new)?, self.syntax)
    }

    /// A shortest word that this accepts and `other` does not, or `None` if there is none.
    pub fn word_missing_from(&self, other: &Automaton) -> Result<Option<String>, Error> {
        let word = check::first_only_in(
            &self.labelled.automaton,
            &other.labelled.automaton,
            &Budget::default(),
        );
        Ok(word
            .map_err(Error::stopped)?
            .map(|word| self.syntax.write_word(&word)))
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.labelled.automaton.state_count()
    }

    /// The number of transitions. One on a class counts once.
    pub fn transition_count(&self) -> usize {
        self.labelled.automaton.counts().transitions as usize
    }

    /// Whether the whole word is accepted. In the syntax [`Syntax::Regex`] a word is taken as it stands.
    /// In [`Syntax::Textbook`] it is read like a product of letters, which can fail.
    pub fn accepts(&self, word: &str) -> Result<bool, Error> {
        let mut matcher = Matcher::sparse(&self.labelled.automaton);
        check::accepts(&mut matcher, word, self.syntax, &Budget::default()).map_err(|error| {
            match error {
                WordError::Misspelt(diagnostic) => Error::placed(diagnostic),
                WordError::Stopped(stop) => Error::stopped(stop),
            }
        })
    }

    /// `None` if both accept the same words. Fails if finding out passes the limits of [`Expression::build`].
    pub fn difference(&self, second: &Automaton) -> Result<Option<Difference>, Error> {
        let found = check::first_difference(
            &self.labelled.automaton,
            &second.labelled.automaton,
            &Budget::default(),
        )
        .map_err(Error::stopped)?;
        Ok(found.map(|found| Difference {
            word: self.syntax.write_word(&found.word),
            accepted_by_first: found.accepted_by == Side::First,
        }))
    }

    /// The automaton as `json`, `csv`, `dot`, `tikz`, `mermaid`, `jff`, `fado` or `mata`. Fails if the
    /// format cannot express it.
    pub fn export(&self, format: &str) -> Result<String, Error> {
        let format = Format::named(format)?;
        format
            .text(&Export::new(&self.labelled, self.syntax))
            .map_err(Error::new)
    }
}

impl Error {
    /// For a text that does not parse: the place of the mistake, in characters counted from 0.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }

    fn new(message: impl ToString) -> Error {
        Error {
            message: message.to_string(),
            span: None,
        }
    }

    fn placed(Diagnostic { message, span, .. }: Diagnostic) -> Error {
        Error {
            message,
            span: Some(span.start..span.end),
        }
    }

    fn stopped(stop: Stop) -> Error {
        Error::new(format!("the automaton is {stop}"))
    }
}

impl From<UnknownName> for Error {
    fn from(error: UnknownName) -> Error {
        Error::new(error)
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let notation = Notation {
            syntax: self.snapshot.source.syntax(),
            ..Notation::default()
        };
        f.pad(&notation.print(self.snapshot.prepared.expr()))
    }
}

impl fmt::Debug for Expression {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Expression({self})")
    }
}

impl fmt::Debug for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "Automaton({} states, {} transitions)",
            self.state_count(),
            self.transition_count()
        )
    }
}
