//! Regular expressions to automata.

mod text;

mod expr;

mod automaton;

mod construct;

mod engine;

mod diagram;

mod formats;

mod session;

mod experiment;

mod workbench;

#[cfg(feature = "bench-internals")]
#[doc(hidden)]
pub mod internals;
