//! What is known of an expression from its operands alone, in constant time.
//!
//! None of it depends on how a long sum or product is bracketed, so a balanced sequence has the
//! measures of the left-associated tree. First, last and follow mean nothing in an extended expression.

use super::{Binary, Extended, Extensions, MAX_SIZE, Unary};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Measures {
    /// Nodes of the binary syntax tree. Above `MAX_SIZE`, the other measures mean nothing.
    pub size: u32,
    /// Occurrences of letters.
    pub width: u32,
    pub sums: u32,
    pub stars: u32,
    /// Occurrences of ∅.
    pub empties: u32,
    /// The number of positions in first, and in last.
    pub first: u32,
    pub last: u32,
    /// The pairs (x, y) with y in follow(x).
    pub follow: u64,
    /// Those of the pairs that lead from last to first, which a star would add a second time.
    pub wrapping: u64,
    /// With assertions: whether it matches the empty word without their help.
    pub nullable: bool,
    /// Whether reduction makes it ∅.
    pub is_void: bool,
    pub extensions: Extensions,
}

impl Measures {
    const ATOM: Measures = Measures {
        size: 1,
        width: 0,
        sums: 0,
        stars: 0,
        empties: 0,
        first: 0,
        last: 0,
        follow: 0,
        wrapping: 0,
        nullable: false,
        is_void: false,
        extensions: Extensions::NONE,
    };
    pub(super) const EMPTY: Measures = Measures {
        empties: 1,
        is_void: true,
        ..Self::ATOM
    };
    pub(super) const EPSILON: Measures = Measures {
        nullable: true,
        ..Self::ATOM
    };
    pub(super) const LABEL: Measures = Measures {
        width: 1,
        first: 1,
        last: 1,
        ..Self::ATOM
    };

    /// Occurrences of letters, ε and ∅.
    pub fn atoms(&self) -> u32 {
        (self.size - self.stars).div_ceil(2)
    }

    pub fn products(&self) -> u32 {
        self.atoms() - 1 - self.sums
    }

    /// Whether the position automaton is much larger than the expression.
    pub fn has_long_rows(&self) -> bool {
        self.follow > 16 * u64::from(self.width)
    }

    pub fn is_oversize(&self) -> bool {
        self.size > MAX_SIZE
    }

    pub(super) fn sum(f: &Measures, g: &Measures) -> Measures {
        Measures {
            size: f.size + g.size + 1,
            width: f.width + g.width,
            sums: f.sums + g.sums + 1,
            stars: f.stars + g.stars,
            empties: f.empties + g.empties,
            first: f.first + g.first,
            last: f.last + g.last,
            follow: f.follow + g.follow,
            wrapping: f.wrapping + g.wrapping,
            nullable: f.nullable || g.nullable,
            is_void: f.is_void && g.is_void,
            extensions: f.extensions.with(g.extensions),
        }
    }

    pub(super) fn product(f: &Measures, g: &Measures) -> Measures {
        let link = u64::from(f.last) * u64::from(g.first);
        let nullable = f.nullable && g.nullable;
        Measures {
            sums: f.sums + g.sums,
            first: f.first + u32::from(f.nullable) * g.first,
            last: g.last + u32::from(g.nullable) * f.last,
            follow: f.follow + g.follow + link,
            wrapping: u64::from(g.nullable) * f.wrapping
                + u64::from(f.nullable) * g.wrapping
                + u64::from(nullable) * link,
            nullable,
            is_void: f.is_void || g.is_void,
            ..Measures::sum(f, g)
        }
    }

    pub(super) fn star(f: &Measures) -> Measures {
        let link = u64::from(f.last) * u64::from(f.first);
        Measures {
            size: f.size + 1,
            stars: f.stars + 1,
            follow: f.follow - f.wrapping + link,
            wrapping: link,
            nullable: true,
            is_void: false,
            ..*f
        }
    }

    pub(super) fn extended(node: &Extended<&Measures>) -> Measures {
        let operands = match *node {
            Extended::Binary(_, f, g) => Measures::sum(f, g),
            Extended::Unary(_, f) => Measures {
                size: f.size + 1,
                ..*f
            },
            Extended::Anchor(_) => Measures::ATOM,
        };
        let is_void = match *node {
            Extended::Binary(Binary::Difference, f, _) | Extended::Unary(Unary::Reversal, f) => {
                f.is_void
            }
            Extended::Binary(_, f, g) => f.is_void || g.is_void,
            Extended::Unary(..) | Extended::Anchor(_) => false,
        };
        Measures {
            size: operands.size,
            width: operands.width,
            empties: operands.empties,
            nullable: node.is_nullable(|operand| operand.nullable),
            is_void,
            extensions: operands.extensions.with(node.extension()),
            ..Measures::ATOM
        }
    }
}
