//! Orthogonal maze routing: joins the boxes by wires, each found by A* on a lattice that grows as it
//! is used. The result is a `Plan`, which fixes the order of all things but no distances.

mod bus_wire;
mod captions;
mod lattice;
mod plan;
mod router;
mod schedule;
mod search;
mod wire;

pub use plan::{Plan, Port, Ranks};
pub use schedule::route;
