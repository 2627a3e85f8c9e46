//! Reading what people paste, in both syntaxes.

mod definitions;
mod pasted;
mod reading;
mod warnings;
