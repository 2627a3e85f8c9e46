//! Regular expressions to automata, by any of some twenty constructions.
//!
//! This is the library behind the `nfalab` workbench. What its command line can do, a program can do:
//!
//! | to | use |
//! | --- | --- |
//! | get an [`Automaton`] | [`Expression::build`], [`Automaton::parse`] or an [`AutomatonBuilder`] |
//! | walk it | [`Automaton::states`] and [`Automaton::transitions`] |
//! | make another of it, and see how | an [`Operation`], and [`Automaton::steps`] |
//! | run words | a [`Matcher`] or a [`Trace`] |
//! | ask about it | a [`Question`] |
//! | give an alphabet, limits or a way to cancel | [`Options`] |
//!
//! With `default-features = false`, the workbench and the command line are left out.
//!
//! ```
//! use nfalab::{Expression, Syntax};
//!
//! let expression = Expression::parse("(a+b)(a*+ba*+b*)*", Syntax::Textbook)?;
//! let follow = expression.build("follow".parse()?)?;
//! assert_eq!((follow.state_count(), follow.transition_count()), (3, 9));
//! assert!(follow.accepts("aba")?);
//!
//! let pattern = Expression::parse("[ab]*", Syntax::Regex)?.build("minimal".parse()?)?;
//! let difference = follow.difference(&pattern)?.expect("only the pattern accepts the empty word");
//! assert_eq!((difference.word.as_str(), difference.accepted_by_first), ("", false));
//!
//! assert!(follow.export("dot")?.starts_with("digraph"));
//! # Ok::<(), nfalab::Error>(())
//! ```
//!
//! An automaton can be typed too.
//!
//! ```
//! use nfalab::{Ambiguity, Automaton, Expression, Operation, Syntax};
//!
//! let nfa = Automaton::parse("a b\n->p p,q p\nq - r\n*r - -")?;
//! let minimal = nfa.apply(Operation::Minimize)?;
//! assert_eq!((minimal.state_count(), minimal.transition_count()), (3, 6));
//! assert_eq!(minimal.to_expression()?.to_string(), "(a+b)*ab");
//! assert_eq!(nfa.word_missing_from(&nfa.then("reverse")?)?.as_deref(), Some("ab"));
//! assert_eq!(minimal.smallest()?.1, 3);
//!
//! let pattern = Expression::parse("(a+)+b", Syntax::Regex)?;
//! assert_eq!(pattern.ambiguity()?, Ambiguity::Exponential);
//! assert_eq!(Expression::parse("(a/b)*", Syntax::Textbook)?.warnings()[0].span(), Some(2..3));
//! # Ok::<(), nfalab::Error>(())
//! ```

// The lower layers have parts that only the workbench and the commands use.
#![cfg_attr(not(feature = "terminal"), allow(dead_code, unused_imports))]

// The layers among these are in `docs/code-map.md`.
mod api;
mod automaton;
mod check;
mod construct;
mod diagram;
mod engine;
mod expr;
mod formats;
mod question;
#[cfg(test)]
mod seeded;
mod text;
mod transform;

#[cfg(feature = "terminal")]
mod cli;
#[cfg(feature = "terminal")]
mod experiment;
#[cfg(all(test, feature = "terminal"))]
mod fuzz;
#[cfg(feature = "terminal")]
mod marking;
#[cfg(feature = "terminal")]
mod session;
#[cfg(feature = "terminal")]
mod workbench;

pub use api::{
    Ambiguity, Answer, Automaton, AutomatonBuilder, Difference, Error, ErrorKind, Expression,
    Input, Label, MarkedWork, Matcher, Options, State, Step, Trace, Transition,
};
pub use check::{Extent, Time};
#[cfg(feature = "terminal")]
#[doc(hidden)]
pub use cli::run_command_line;
pub use construct::Construction;
pub use expr::{Form, Syntax};
pub use question::Question;
pub use text::UnknownName;
pub use transform::{Method, Operation};

#[cfg(feature = "bench-internals")]
#[doc(hidden)]
pub mod internals;
