//! Regular expressions to automata, by any of some twenty constructions.
//!
//! This is the library behind the `nfalab` workbench. Parse an [`Expression`], choose a [`Construction`] by
//! its name, and ask the [`Automaton`] about words, about another automaton, or for a file.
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

mod text;

mod expr;

mod automaton;

mod transform;

mod check;

mod construct;

mod engine;

mod diagram;

mod formats;

mod session;

mod experiment;

mod marking;

mod workbench;

mod api;

mod cli;

#[cfg(test)]
mod fuzz;

#[cfg(test)]
mod seeded;

pub use api::{Automaton, Difference, Error, Expression};
#[doc(hidden)]
pub use cli::run_command_line;
pub use construct::Construction;
pub use expr::{Form, Syntax};
pub use text::UnknownName;

#[cfg(feature = "bench-internals")]
#[doc(hidden)]
pub mod internals;
