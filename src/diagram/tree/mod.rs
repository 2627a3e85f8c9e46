//! The syntax tree as a picture, with its follow links as arrows (Champarnaud, Nicart and Ziadi,
//! Figure 1).
//!
//! ```text
//!  0─▶•
//!  ╭──┴───╮
//!  a₁──┬─▶*
//!      │  │
//!      ╰──b₂
//! ```
//!
//! A link leads from a factor to the next, or from a star's operand to the star. So it joins
//! neighbours, and crosses no line. `outline` chooses the nodes, `place` gives them their spots,
//! `light` finds what the marks bring out, and `paint` makes the cells.

mod light;
mod outline;
mod paint;
mod place;
#[cfg(test)]
mod tests;

pub use light::Light;
pub use outline::TreeDrawing;
pub use paint::{TreePart, TreePicture};

use outline::Outline;
use place::{Placed, Spacing};

use crate::expr::Subtree;

/// No screen holds a whole tree of more nodes.
const MOST_WHOLE: u32 = 200;
/// From this many columns on, what is folded says what it is.
const ROOM_FOR_NAMES: usize = 36;
/// From this many rows on, a folded tree has a line between a star and its operand.
const ROOM_FOR_STEMS: usize = 16;

impl TreeDrawing<'_> {
    /// The fewest columns and rows that hold the whole tree, unless it is huge.
    pub fn least_size(&self) -> Option<(usize, usize)> {
        Some(self.whole(Spacing::TIGHT)?.size)
    }

    /// The whole tree if it fits in `room`. Otherwise the path to the symbol `centre` and as much
    /// around it as fits, with the rest folded. The cost depends on the room and the path alone.
    pub fn draw(&self, centre: u32, room: (usize, usize)) -> TreePicture {
        let fits = |placed: &Placed| placed.size.0 <= room.0 && placed.size.1 <= room.1;
        let whole = [Spacing::ROOMY, Spacing::NARROW, Spacing::TIGHT]
            .into_iter()
            .find_map(|spacing| self.whole(spacing).filter(fits));
        let placed = whole.unwrap_or_else(|| {
            let spacing = if room.1 < ROOM_FOR_STEMS {
                Spacing::TIGHT
            } else {
                Spacing::NARROW
            };
            let around = |top, reach: u32| {
                let window = centre.saturating_sub(reach)..centre + reach + 1;
                let outline = Outline::new(self, top, window, room.1, room.0 >= ROOM_FOR_NAMES);
                Placed::new(outline, spacing)
            };
            // Of a path that is too long, the upper end is left out.
            let path = Subtree::root(self.expr).path_to(centre);
            let tops = &path[path.len().saturating_sub(room.1.max(1))..];
            let top = tops[tops[..tops.len() - 1].partition_point(|&top| !fits(&around(top, 0)))];
            let reaches = Vec::from_iter(1..room.0 as u32);
            let reach = reaches.partition_point(|&reach| fits(&around(top, reach)));
            around(top, reach as u32)
        });
        paint::paint(&placed, self.marks, self.notation.charset)
    }

    fn whole(&self, spacing: Spacing) -> Option<Placed> {
        let root = Subtree::root(self.expr);
        let outline = || Outline::new(self, root, root.extent(), usize::MAX, false);
        (self.expr.size() <= MOST_WHOLE).then(|| Placed::new(outline(), spacing))
    }
}
