//! The options that several commands share, and how their values are read.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Arg, Args, Command, ValueEnum};

use super::Failure;
use crate::automaton::{Budget, Limits};
use crate::construct::Construction;
use crate::engine::{Input, Pipeline, Plan, Settings};
use crate::expr::{Form, Notation, Syntax, parse_alphabet};
use crate::text::{Charset, UnknownName};
use crate::transform::Operation;

pub const SHARED: &str = "Shared options";

/// One construction, and all that it depends on.
#[derive(Args)]
pub struct Building {
    /// How to build the automaton [default: follow]
    #[arg(short, long, value_name = "NAME", value_parser = constructions(), help_heading = SHARED)]
    pub construction: Option<Construction>,
    /// What to do to the automaton then, in order. A step with two operands takes the next input
    #[arg(long, value_name = "STEP,...", value_parser = operations(), value_delimiter = ',', help_heading = SHARED)]
    pub then: Vec<Operation>,
    #[command(flatten)]
    pub reading: ReadOptions,
}

/// How an expression is read.
#[derive(Args, Clone)]
#[command(next_help_heading = SHARED)]
pub struct ReadOptions {
    /// In textbook + is union, in regex it is one or more; an automaton is a table, arcs or a
    /// grammar [default: textbook]
    #[arg(long, value_parser = Named::new(Syntax::ALL.map(Syntax::name), str::parse::<Syntax>))]
    pub syntax: Option<Syntax>,
    /// What is done to the expression first [default: typed]
    #[arg(long, value_parser = forms())]
    pub form: Option<Form>,
    /// The letters of \Sigma and of --complete: `abc`, `a,b,c` or `a-c`
    #[arg(long, value_name = "LETTERS", allow_hyphen_values = true)]
    pub alphabet: Option<String>,
    /// Give deterministic automata a dead state, so that no transition is missing
    #[arg(long)]
    pub complete: bool,
    /// Accept a word if a part of it matches, as grep does
    #[arg(long)]
    pub search: bool,
    #[command(flatten)]
    pub common: Common,
}

/// What every command takes. `--ascii` and `--strict` are already in `Output`.
#[derive(Args, Clone)]
#[command(next_help_heading = SHARED)]
pub struct Common {
    /// Scale the limits of 1,000,000 states, 20,000,000 transitions and 1 GiB
    #[arg(long, value_name = "FACTOR", value_parser = limits, allow_negative_numbers = true)]
    pub limit: Option<Limits>,
    /// Show ASCII characters only, as in a locale that is not UTF-8
    #[arg(long)]
    pub ascii: bool,
    /// Make every warning an error
    #[arg(long)]
    pub strict: bool,
}

/// `--format`, where there are only these two.
#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Report {
    #[default]
    #[value(alias = "text")]
    Table,
    Json,
}

impl From<ReadOptions> for Building {
    fn from(reading: ReadOptions) -> Building {
        Building {
            construction: None,
            then: Vec::new(),
            reading,
        }
    }
}

impl ReadOptions {
    pub fn settings(&self) -> Result<Settings, Failure> {
        let letters = self.alphabet.as_deref().unwrap_or_default();
        let alphabet = parse_alphabet(letters)
            .map_err(|error| Failure::placed("--alphabet", letters, error))?;
        let form = self.form.unwrap_or_default();
        Ok(Settings {
            syntax: self.syntax(),
            form,
            alphabet: alphabet.into(),
            search: self.search,
        })
    }

    /// The input under these options, with no construction chosen yet.
    pub fn pipeline(&self, input: Input) -> Result<Pipeline, Failure> {
        let plan = Plan {
            complete: self.complete,
            search: self.search,
            letters: self.settings()?.alphabet,
            ..Plan::default()
        };
        Ok(Pipeline::new(input, plan))
    }

    pub fn syntax(&self) -> Syntax {
        self.syntax.unwrap_or_default()
    }

    pub fn notation(&self, charset: Charset) -> Notation {
        Notation::shown(self.syntax(), charset)
    }

    pub fn budget(&self) -> Budget {
        self.common.budget()
    }
}

impl Common {
    pub fn budget(&self) -> Budget {
        Budget::new(self.limit.unwrap_or_default())
    }
}

/// Reads a value by the library's own rules, and lists `names` for help and completion.
#[derive(Clone)]
pub struct Named<T> {
    names: Vec<&'static str>,
    parse: fn(&str) -> Result<T, UnknownName>,
}

impl<T> Named<T> {
    pub fn new(
        names: impl IntoIterator<Item = &'static str>,
        parse: fn(&str) -> Result<T, UnknownName>,
    ) -> Named<T> {
        Named {
            names: names.into_iter().collect(),
            parse,
        }
    }
}

impl<T: Clone + Send + Sync + 'static> TypedValueParser for Named<T> {
    type Value = T;

    fn parse_ref(&self, _: &Command, _: Option<&Arg>, value: &OsStr) -> Result<T, clap::Error> {
        (self.parse)(&value.to_string_lossy())
            .map_err(|error| clap::Error::raw(ErrorKind::InvalidValue, error))
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.names.iter().copied().map(PossibleValue::new)))
    }
}

pub fn constructions() -> Named<Construction> {
    Named::new(
        Construction::with_searches().map(Construction::name),
        str::parse,
    )
}

fn operations() -> Named<Operation> {
    Named::new(Operation::ALL.iter().map(|it| it.name()), str::parse)
}

pub fn forms() -> Named<Form> {
    Named::new(Form::ALL.map(Form::name), str::parse)
}

fn limits(factor: &str) -> Result<Limits, &'static str> {
    let factor = factor
        .parse()
        .ok()
        .filter(|factor: &f64| factor.is_finite() && *factor > 0.0);
    factor
        .map(Limits::scaled)
        .ok_or("write a factor above 0, such as 4 or 0.1")
}
