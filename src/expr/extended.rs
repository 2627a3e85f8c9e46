//! The operators beyond sum, product and star.
//!
//! They keep a language regular, but the papers' constructions are not defined for them. An
//! expression that has one is *extended*, and any other is *plain*.

use super::Anchor;

/// A node of an extended expression, whose operands are of type `E`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Extended<E> {
    Binary(Binary, E, E),
    Unary(Unary, E),
    Anchor(Anchor),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Intersection,
    Difference,
    Shuffle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    Complement,
    Reversal,
    Look(Look),
}

/// A look-around. It reads nothing, and asserts that its operand matches some stretch of the word
/// that starts here, or ends here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Look {
    pub is_behind: bool,
    pub is_negated: bool,
}

/// A set of kinds of [`Extended`] node: those that an expression has, or a construction takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extensions(u8);

impl<E> Extended<E> {
    pub fn operands(&self) -> (Option<&E>, Option<&E>) {
        match self {
            Extended::Binary(_, f, g) => (Some(f), Some(g)),
            Extended::Unary(_, f) => (Some(f), None),
            Extended::Anchor(_) => (None, None),
        }
    }

    /// The same operator on other operands.
    pub fn map<'a, T>(&'a self, mut operand: impl FnMut(&'a E) -> T) -> Extended<T> {
        match self {
            Extended::Binary(operator, f, g) => Extended::Binary(*operator, operand(f), operand(g)),
            Extended::Unary(operator, f) => Extended::Unary(*operator, operand(f)),
            Extended::Anchor(anchor) => Extended::Anchor(*anchor),
        }
    }

    /// Whether it matches the empty word, given which operands do. An assertion counts as not
    /// nullable, since it matches only in some places.
    pub fn is_nullable(&self, is_nullable: impl Fn(&E) -> bool) -> bool {
        match self {
            Extended::Binary(Binary::Difference, f, g) => is_nullable(f) && !is_nullable(g),
            Extended::Binary(_, f, g) => is_nullable(f) && is_nullable(g),
            Extended::Unary(Unary::Complement, f) => !is_nullable(f),
            Extended::Unary(Unary::Reversal, f) => is_nullable(f),
            Extended::Unary(Unary::Look(_), _) | Extended::Anchor(_) => false,
        }
    }

    /// The set of just this node's kind.
    pub fn extension(&self) -> Extensions {
        match self {
            Extended::Binary(Binary::Intersection, ..) => Extensions::INTERSECTION,
            Extended::Binary(Binary::Difference, ..) => Extensions::DIFFERENCE,
            Extended::Binary(Binary::Shuffle, ..) => Extensions::SHUFFLE,
            Extended::Unary(Unary::Complement, _) => Extensions::COMPLEMENT,
            Extended::Unary(Unary::Reversal, _) => Extensions::REVERSAL,
            Extended::Unary(Unary::Look(_), _) => Extensions::LOOK_AROUND,
            Extended::Anchor(anchor) if anchor.is_word_boundary() => Extensions::WORD_BOUNDARY,
            Extended::Anchor(_) => Extensions::ANCHOR,
        }
    }
}

impl Binary {
    /// A sequence of an associative operator may be held in any shape, like a sum.
    pub fn is_associative(self) -> bool {
        self != Binary::Difference
    }
}

impl Look {
    pub fn opening(self) -> &'static str {
        match (self.is_behind, self.is_negated) {
            (false, false) => "(?=",
            (false, true) => "(?!",
            (true, false) => "(?<=",
            (true, true) => "(?<!",
        }
    }
}

impl Extensions {
    pub const NONE: Extensions = Extensions(0);
    pub const COMPLEMENT: Extensions = Extensions(1);
    pub const DIFFERENCE: Extensions = Extensions(1 << 1);
    pub const INTERSECTION: Extensions = Extensions(1 << 2);
    pub const SHUFFLE: Extensions = Extensions(1 << 3);
    pub const REVERSAL: Extensions = Extensions(1 << 4);
    pub const LOOK_AROUND: Extensions = Extensions(1 << 5);
    pub const WORD_BOUNDARY: Extensions = Extensions(1 << 6);
    pub const ANCHOR: Extensions = Extensions(1 << 7);
    pub const ALL: Extensions = Extensions(u8::MAX);

    /// In the order of the bits.
    const NAMES: [&str; 8] = [
        "¬",
        "∖",
        "∩",
        "⧢",
        "^R",
        "look-around",
        r"\b",
        "inner anchors",
    ];

    pub const fn with(self, other: Extensions) -> Extensions {
        Extensions(self.0 | other.0)
    }

    pub const fn without(self, other: Extensions) -> Extensions {
        Extensions(self.0 & !other.0)
    }

    pub fn is_empty(self) -> bool {
        self == Extensions::NONE
    }

    pub fn meets(self, other: Extensions) -> bool {
        self.0 & other.0 != 0
    }

    /// What messages call the first kind in the set.
    pub fn first_name(self) -> Option<&'static str> {
        Self::NAMES.get(self.0.trailing_zeros() as usize).copied()
    }
}
