//! A view of an expression's top node, so that one printer serves every representation.

use super::{Extended, Label};

/// The top of an expression, however it is held.
pub enum Shape<'a, E> {
    Empty,
    Epsilon,
    Label(&'a Label),
    Sum(E, E),
    Product(E, E),
    Star(E),
    Extended(Extended<E>),
}

impl<'a, E: Copy> Shape<'a, E> {
    pub fn map<T>(self, operand: impl Fn(E) -> T) -> Shape<'a, T> {
        match self {
            Shape::Empty => Shape::Empty,
            Shape::Epsilon => Shape::Epsilon,
            Shape::Label(label) => Shape::Label(label),
            Shape::Sum(f, g) => Shape::Sum(operand(f), operand(g)),
            Shape::Product(f, g) => Shape::Product(operand(f), operand(g)),
            Shape::Star(f) => Shape::Star(operand(f)),
            Shape::Extended(node) => Shape::Extended(node.map(|&f| operand(f))),
        }
    }
}

/// A handle to an expression that can be printed.
pub trait Shaped<'a>: Copy {
    fn shape(self) -> Shape<'a, Self>;

    /// The number of positions, if that lets printing skip over them.
    fn known_width(self) -> Option<u32> {
        None
    }
}
