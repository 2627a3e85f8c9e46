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
//!
//! An automaton can be typed too, and transformed.
//!
//! ```
//! use nfalab::{Ambiguity, Automaton, Expression, Syntax};
//!
//! let nfa = Automaton::parse("a b\n->p p,q p\nq - r\n*r - -")?;
//! let minimal = nfa.then("minimize")?;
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

// The layers among these are in `docs/code-map.md`.
mod api;
mod automaton;
mod check;
mod cli;
mod construct;
mod diagram;
mod engine;
mod experiment;
mod expr;
mod formats;
#[cfg(test)]
mod fuzz;
mod marking;
mod question;
#[cfg(test)]
mod seeded;
mod session;
mod text;
mod transform;
mod workbench;

pub use api::{Ambiguity, Automaton, Difference, Error, Expression};
#[doc(hidden)]
pub use cli::run_command_line;
pub use construct::Construction;
pub use expr::{Form, Syntax};
pub use text::UnknownName;

#[cfg(feature = "bench-internals")]
#[doc(hidden)]
pub mod internals;
