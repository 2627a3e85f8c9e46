//! What the constructions are made of.

pub mod built;
pub mod classes;
pub mod derivatives;
pub mod ends;
pub mod labels;
pub mod on_demand;
pub mod quotient;
pub mod rewrites;
pub mod sets;
pub mod steps;
pub mod subject;
pub mod terms;
pub mod zpc;
