//! Sizes of automata over a family of expressions or over random ones, and a gallery of expressions.
//!
//! There are two kinds of experiment. Each is a plain value with a `run` that uses all cores and
//! gives the same result on any number of them.
//!
//! | experiment | result | its rows |
//! | --- | --- | --- |
//! | [`FamilyExperiment`] | [`FamilyResult`] | a [`Member`] for each n, and a [`Trend`] for each construction |
//! | [`RandomExperiment`] | [`RandomResult`] | [`Statistics`] for each size and construction |
//!
//! `run(&budget, report)` blocks until it is done, or returns `NoResult::Cancelled` soon after
//! `budget.cancel` is set; it has no other error. Meanwhile `report` gets the result so far, about ten
//! times a second at most, and once more when cancelled. A construction over `budget.limits` is counted as such, and the rest go on.
//!
//! Each result can write itself as JSON, as CSV or for pgfplots.
//!
//! A [`Search`] finds the smallest expression for which a condition on sizes holds.
//!
//! For a gallery, as text: [`Family::member`] of each of [`FAMILIES`], [`random_expression`], and [`EXAMPLES`].

mod claim;
mod examples;
mod export;
mod families;
mod family_run;
mod find;
mod growth;
mod random_run;
mod setup;
mod statistics;
mod syntax_tree;
#[cfg(test)]
mod tests;
mod uniform;

pub use claim::Claim;
pub use examples::EXAMPLES;
pub use export::ResultFormat;
pub use families::{FAMILIES, Family};
pub use family_run::{FamilyExperiment, FamilyResult, Member, Trend};
pub use find::{Finding, LARGEST_SIZE, Search, parse_condition};
pub use growth::Growth;
pub use random_run::{RandomExperiment, RandomResult};
pub use setup::Setup;
pub use statistics::{Moments, Statistics};
pub use uniform::{MAX_RANDOM_SIZE, random_expression};
