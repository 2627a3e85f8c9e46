//! Questions about languages: are two equal, does one hold a word, which are its first words.
//!
//! [`equivalence`] compares two automata. It runs [`inclusion`] (antichains) and [`hkc`] in turn, and
//! then [`least_word`] for the first counterexample. These and [`words`] search subsets, which
//! [`explore`] makes on demand.

mod ambiguity;
mod antichain;
mod backtracking;
mod congruence;
mod counting;
mod equivalence;
mod explore;
mod extent;
mod fingerprint;
mod first_match;
mod grade;
mod hkc;
mod inclusion;
mod isomorphism;
mod least_word;
mod listing;
mod membership;
mod overlap;
mod pumped;
mod search;
mod side_by_side;
mod subset_graph;
mod word_set;
mod words;

pub use ambiguity::{
    Ambiguity, Growth, ParseGraph, ambiguity, classify, parses_of_automaton, parses_of_expression,
};
pub use backtracking::{Backtracking, Time, backtracking, first_match_of_pattern};
pub use counting::{Counter, Sampler};
pub use equivalence::{first_difference, first_only_in};
pub use extent::{Extent, extent};
pub use fingerprint::{Fingerprint, fingerprint};
pub use first_match::{Match, first_match};
pub use grade::{AnswerKind, Grade, grade};
pub use isomorphism::are_isomorphic;
pub use listing::Listing;
pub use membership::{WordError, accepts};
pub use overlap::{Overlap, overlap};
pub use pumped::Pumped;
pub use word_set::{MAX_WORD_LENGTH, over_letters, over_printable};
pub use words::{first_accepted, first_rejected};
