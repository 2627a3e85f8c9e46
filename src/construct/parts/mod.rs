//! What the constructions are made of.

pub mod classes;
pub mod derivatives;
pub mod labels;
pub mod on_demand;
pub mod prepared;
pub mod properties;
pub mod quotient;
pub mod rewrites;
pub mod terms;
pub mod zpc;
