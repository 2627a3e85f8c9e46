//! What the constructions are made of.

pub mod classes;
pub mod derivatives;
mod label_steps;
pub mod labels;
pub mod lazy_row;
pub mod link_steps;
pub mod on_demand;
pub mod position_sets;
pub mod prepared;
pub mod properties;
pub mod quotient;
pub mod rewrites;
pub mod surviving;
pub mod terms;
pub mod zpc;
