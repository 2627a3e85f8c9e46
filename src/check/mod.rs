//! Questions about languages: are two equal, does one hold a word, which are its first words.

mod congruence;
mod equivalence;
mod explore;
mod extent;
mod isomorphism;
mod membership;
mod words;

pub use equivalence::{Difference, Equality, Relation, Side, first_difference, relation};
pub use extent::{Extent, extent};
pub use isomorphism::are_isomorphic;
pub use membership::{WordError, accepts};
pub use words::{first_accepted, first_rejected};
