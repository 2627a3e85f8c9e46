//! A parsed expression.

use std::fmt;

use super::{Ambiguity, Automaton, Error, ErrorKind, Input, Options, Step, steps};
use crate::check::{Growth, classify};
use crate::construct::Construction;
use crate::engine::{self, Engine, Pipeline, Settings, Snapshot};
use crate::expr::{Form, Notation, Syntax};
use crate::question::parse_graph;
use crate::text::Charset;
use crate::transform::{Method, to_expression};

/// A regular expression. It is cheap to clone, and prints in the syntax that it was read in.
///
/// ```
/// use nfalab::{Expression, Form, Syntax};
///
/// let expression = Expression::parse("(a*b*)*", Syntax::Textbook)?;
/// assert_eq!(expression.in_form(Form::Normalized).to_string(), "(a+b)*");
/// assert_eq!(expression.build("position".parse()?)?.state_count(), 3);
/// # Ok::<(), nfalab::Error>(())
/// ```
#[derive(Clone)]
pub struct Expression {
    snapshot: Snapshot,
    options: Options,
}

impl Expression {
    /// Reads an expression. An error has its place in [`Error::span`].
    pub fn parse(text: &str, syntax: Syntax) -> Result<Expression, Error> {
        Expression::parse_with(text, syntax, &Options::new())
    }

    /// The same, with an alphabet, other limits or a way to cancel.
    pub fn parse_with(text: &str, syntax: Syntax, options: &Options) -> Result<Expression, Error> {
        if syntax == Syntax::Automaton {
            return Err(Error::new(
                ErrorKind::Unsupported,
                "an automaton is no expression",
            ));
        }
        let settings = Settings {
            syntax,
            alphabet: options.letters.clone(),
            ..Settings::default()
        };
        Expression::read(text, settings, options)
    }

    fn read(text: &str, settings: Settings, options: &Options) -> Result<Expression, Error> {
        let snapshot = Engine::new(text, settings).snapshot();
        Ok(Expression {
            snapshot: snapshot.map_err(Error::placed)?,
            options: options.clone(),
        })
    }

    /// The expression that was read, in another form.
    pub fn in_form(&self, form: Form) -> Expression {
        let mut expression = self.clone();
        expression.snapshot.prepared = self.snapshot.prepared.in_form(form);
        expression
    }

    /// The expression that accepts a word if this matches a part of it, as in grep. Anchors mean the
    /// word's ends, and the rest of the word is over the alphabet of the [`Options`], if they have one.
    pub fn searched(&self) -> Result<Expression, Error> {
        let settings = Settings {
            syntax: self.syntax(),
            form: self.snapshot.prepared.form(),
            alphabet: self.options.letters.clone(),
            search: true,
        };
        Expression::read(&self.snapshot.source.text(), settings, &self.options)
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
        let budget = self.options.budget();
        let graph = parse_graph(&self.input(), &budget).map_err(Error::stopped)?;
        Ok(match classify(&graph, &budget).map_err(Error::stopped)?.0 {
            Growth::Unambiguous => Ambiguity::Unambiguous,
            Growth::Finite => Ambiguity::Finite,
            Growth::Polynomial(degree) => Ambiguity::Polynomial {
                degree: degree as usize,
            },
            Growth::Exponential => Ambiguity::Exponential,
        })
    }

    /// Fails beyond the limits of its [`Options`].
    pub fn build(&self, construction: Construction) -> Result<Automaton, Error> {
        let built = self.pipeline(construction).build(&self.options.budget());
        Ok(Automaton::new(
            built.map_err(Error::unbuilt)?,
            self.syntax(),
            &self.options,
        ))
    }

    /// The work that [`build`](Expression::build) does, step by step.
    pub fn steps(&self, construction: Construction) -> Result<Vec<Step>, Error> {
        steps::of(
            &self.pipeline(construction),
            self.syntax(),
            &self.options.budget(),
        )
    }

    fn pipeline(&self, construction: Construction) -> Pipeline {
        self.options.pipeline(self.input()).only(construction)
    }

    fn input(&self) -> engine::Input {
        engine::Input::Expression(self.snapshot.clone())
    }

    fn syntax(&self) -> Syntax {
        self.snapshot.source.syntax()
    }
}

impl Automaton {
    /// A short expression for the language, by state elimination.
    pub fn to_expression(&self) -> Result<Expression, Error> {
        let notation = Notation {
            syntax: self.syntax,
            ..Notation::default()
        };
        let text = to_expression(&self.labelled.automaton, notation, &self.options.budget());
        let text = text.map_err(Error::no_expression)?;
        Expression::parse_with(&text, self.syntax, &self.options)
    }

    /// An expression for the language by a textbook's method, and the steps of that.
    pub fn to_expression_by(&self, method: Method) -> Result<(Expression, Vec<Step>), Error> {
        let (notation, budget) = (
            Notation::shown(self.syntax, Charset::Unicode),
            self.options.budget(),
        );
        let (text, steps) = steps::during(self.syntax, |steps| {
            method.apply(&self.labelled, &[], notation, &budget, steps)
        });
        let text = text.map_err(Error::no_expression)?;
        Ok((
            Expression::parse_with(&text, self.syntax, &self.options)?,
            steps,
        ))
    }
}

impl From<&Expression> for Input {
    fn from(expression: &Expression) -> Input {
        Input {
            input: expression.input(),
            syntax: expression.syntax(),
            options: expression.options.clone(),
        }
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let notation = Notation {
            syntax: self.syntax(),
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
