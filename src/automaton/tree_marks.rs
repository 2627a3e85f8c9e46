//! What a step, a selection or an edit brings out in a picture of the syntax tree.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::expr::{Epoch, Extent, Position};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TreeMarks {
    /// Whether the follow links are drawn.
    pub has_links: bool,
    /// The subexpressions in question.
    pub nodes: Vec<Extent>,
    /// The positions in question, in order. The others may be folded away.
    pub letters: Vec<Position>,
    /// The way up from each of `letters`.
    pub climb: Climb,
    /// One link, by the symbol of the product or the star that makes it.
    pub link: Option<u32>,
    /// A few characters beside some subexpressions, such as their states. [`START`] is position 0.
    pub tags: Option<Tags>,
    /// The nodes made since this moment are recomputed, because these positions were typed.
    pub edit: Option<(Epoch, Range<Position>)>,
}

pub type Tags = FxHashMap<Extent, String>;

/// Stands for position 0, which has no symbol.
pub const START: Extent = 0..0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Climb {
    #[default]
    None,
    /// Up to the lowest link, whose head is the position's mark.
    ToMark,
    /// For as long as the position can be last, through each link to the follow set.
    ToFollowSet,
    ToRoot,
}
