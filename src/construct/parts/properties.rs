//! What is known of a term from its operands alone.

use crate::expr::{Extended, Neighbour, Unary};

#[derive(Clone, Copy)]
pub struct Properties {
    /// Whether it matches the empty word, where that is the whole word.
    pub is_nullable: bool,
    pub assertions: Assertions,
    pub look_back: LookBack,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Assertions {
    None,
    Some,
    /// The term is made of assertions, and so reads nothing.
    Only,
}

/// Which of a term's assertions can see the letters before the term.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum LookBack {
    Never,
    /// Anchors, which see one letter, and so only from the term's front.
    AtFront,
    /// A look-behind, wherever it stands.
    Anywhere,
}

impl Properties {
    pub fn plain(is_nullable: bool) -> Properties {
        Properties {
            is_nullable,
            assertions: Assertions::None,
            look_back: LookBack::Never,
        }
    }

    /// True of every term that can match an empty stretch somewhere, and of some others.
    pub fn may_be_skipped(self) -> bool {
        self.is_nullable || self.assertions != Assertions::None
    }

    pub fn sum(f: Properties, g: Properties) -> Properties {
        Properties {
            is_nullable: f.is_nullable || g.is_nullable,
            assertions: if f.assertions == g.assertions {
                f.assertions
            } else {
                Assertions::Some
            },
            look_back: f.look_back.max(g.look_back),
        }
    }

    #[inline]
    pub fn product(f: Properties, mut g: Properties) -> Properties {
        if g.look_back == LookBack::AtFront && !f.may_be_skipped() {
            g.look_back = LookBack::Never;
        }
        Properties {
            is_nullable: f.is_nullable && g.is_nullable,
            ..Properties::sum(f, g)
        }
    }

    pub fn star(f: Properties) -> Properties {
        Properties {
            is_nullable: true,
            ..f
        }
    }

    pub fn extended(node: Extended<Properties>) -> Properties {
        match node {
            Extended::Unary(Unary::Look(look), body) => Properties {
                is_nullable: body.is_nullable != look.is_negated,
                assertions: Assertions::Only,
                look_back: if look.is_behind {
                    LookBack::Anywhere
                } else {
                    body.look_back
                },
            },
            Extended::Anchor(anchor) => Properties {
                is_nullable: anchor.holds_before(Neighbour::None),
                assertions: Assertions::Only,
                look_back: if anchor.looks_back() {
                    LookBack::AtFront
                } else {
                    LookBack::Never
                },
            },
            _ => Properties::plain(node.is_nullable(|operand| operand.is_nullable)),
        }
    }
}
