//! A finished picture: its cells, what each belongs to, and how it looks under a highlight.
//!
//! Looking up a cell takes constant time. A highlight costs the length of the lines that it lights.

use std::fmt;

use rustc_hash::FxHashMap;

use super::glyph::{self, Arms, Side};
use crate::text::Charset;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagram {
    pub(super) charset: Charset,
    pub(super) shares_lines: bool,
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) inks: Vec<Ink>,
    pub(super) boxes: Vec<StateBox>,
    /// For each arc of the sketch, the border cells where its line starts and ends.
    pub(super) ends: Vec<[usize; 2]>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
}

/// What a cell belongs to. The numbers are indices into the sketch's states.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CellOwner {
    #[default]
    Blank,
    Border(usize),
    /// The whole inside of a state's box.
    Name(usize),
    InitialMark(usize),
    Line,
    Arrowhead,
    Label,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// `None` for the right half of a wide character.
    pub glyph: Option<char>,
    pub part: CellOwner,
    /// Whether it belongs to a lit arc, or to an active or selected state.
    pub is_lit: bool,
}

/// What is brought out in one diagram. The default brings out nothing.
#[derive(Clone, Debug, Default)]
pub struct Highlight {
    lit_arms: FxHashMap<usize, Arms>,
    active: Vec<usize>,
    selected: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct StateBox {
    pub rect: Rect,
    pub name_x: usize,
    pub name_width: usize,
}

/// A cell as painted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Ink {
    pub glyph: Option<char>,
    pub part: CellOwner,
    /// The lines that leave the cell, also under a label or an arrowhead. All four make a crossing.
    pub arms: Arms,
    /// How far to the right the line is, for a label that overhangs it.
    pub to_line: i16,
}

impl Diagram {
    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.height
    }

    /// Whether arcs were free to share lines.
    pub fn shares_lines(&self) -> bool {
        self.shares_lines
    }

    /// A state's box, border included.
    pub fn state_box(&self, state: usize) -> Rect {
        self.boxes[state].rect
    }

    pub fn state_at(&self, x: usize, y: usize) -> Option<usize> {
        self.boxes.iter().position(|StateBox { rect, .. }| {
            (rect.x..rect.x + rect.width).contains(&x)
                && (rect.y..rect.y + rect.height).contains(&y)
        })
    }

    /// Lights `arcs` (indices into the sketch's arcs), each along its own stretch of a shared line.
    /// Lines and borders turn heavy, and a name reads `•1•` if active, `[1]` if selected, `«1»` if both.
    pub fn highlight(
        &self,
        arcs: impl IntoIterator<Item = usize>,
        active: impl IntoIterator<Item = usize>,
        selected: Option<usize>,
    ) -> Highlight {
        let mut ends: Vec<_> = arcs
            .into_iter()
            .filter_map(|arc| self.ends.get(arc).copied())
            .collect();
        ends.sort_unstable();
        ends.dedup();
        let mut lit_arms = FxHashMap::default();
        for same_tail in ends.chunk_by(|a, b| a[0] == b[0]) {
            self.light(
                same_tail[0][0],
                |cell| same_tail.iter().any(|end| end[1] == cell),
                &mut lit_arms,
            );
        }
        let mut active = Vec::from_iter(active);
        active.sort_unstable();
        Highlight {
            lit_arms,
            active,
            selected,
        }
    }

    /// The cell at a place, which is blank outside the picture.
    pub fn cell(&self, x: usize, y: usize, highlight: &Highlight) -> Cell {
        if x >= self.width || y >= self.height {
            return Cell {
                glyph: Some(' '),
                part: CellOwner::Blank,
                is_lit: false,
            };
        }
        let at = y * self.width + x;
        let Ink {
            glyph,
            part,
            arms,
            to_line,
        } = self.inks[at];
        let lit_arms = highlight
            .lit_arms
            .get(&at.wrapping_add_signed(to_line.into()))
            .copied();
        let is_lit = match part {
            CellOwner::Border(state) | CellOwner::Name(state) | CellOwner::InitialMark(state) => {
                highlight.has(state)
            }
            _ => lit_arms.is_some(),
        };
        let heavy = match part {
            CellOwner::Line => lit_arms.map(|lit| glyph::heavy_line(arms, lit, self.charset)),
            CellOwner::Border(_) if is_lit => glyph.map(|c| glyph::heavy_border(c, self.charset)),
            CellOwner::Name(state) if is_lit => self.name_mark(state, x, highlight),
            _ => None,
        };
        Cell {
            glyph: heavy.or(glyph),
            part,
            is_lit,
        }
    }

    /// Searches depth first the tree of lines from `tail`, and lights the way to each wanted end.
    fn light(
        &self,
        tail: usize,
        is_wanted: impl Fn(usize) -> bool,
        lit: &mut FxHashMap<usize, Arms>,
    ) {
        let mut way: Vec<(usize, Side)> = Vec::new();
        let mut pending: Vec<_> = self.inks[tail]
            .arms
            .sides()
            .map(|side| (0, tail, side))
            .collect();
        while let Some((depth, from, side)) = pending.pop() {
            way.truncate(depth);
            way.push((from, side));
            let at = side.step(from, self.width);
            if is_wanted(at) {
                for &(from, side) in &way {
                    lit.entry(from).or_default().add(side);
                    lit.entry(side.step(from, self.width))
                        .or_default()
                        .add(side.opposite());
                }
            }
            let arms = self.inks[at].arms;
            let goes_on = |&next: &Side| {
                if arms == Arms::ALL {
                    next == side
                } else {
                    next != side.opposite()
                }
            };
            pending.extend(
                arms.sides()
                    .filter(goes_on)
                    .map(|next| (depth + 1, at, next)),
            );
        }
    }

    fn name_mark(&self, state: usize, x: usize, highlight: &Highlight) -> Option<char> {
        let [open, close] = match (
            highlight.is_active(state),
            highlight.selected == Some(state),
        ) {
            (true, true) => self.charset.pick(['«', '»'], ['{', '}']),
            (true, false) => [self.charset.pick('•', '*'); 2],
            (false, _) => ['[', ']'],
        };
        let StateBox {
            name_x, name_width, ..
        } = self.boxes[state];
        if x + 1 == name_x {
            Some(open)
        } else if x == name_x + name_width {
            Some(close)
        } else {
            None
        }
    }
}

/// One line of text a row, each without trailing blanks and ended by a newline.
impl fmt::Display for Diagram {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for row in self.inks.chunks(self.width.max(1)) {
            let line: String = row.iter().filter_map(|ink| ink.glyph).collect();
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

impl Highlight {
    fn has(&self, state: usize) -> bool {
        self.selected == Some(state) || self.is_active(state)
    }

    fn is_active(&self, state: usize) -> bool {
        self.active.binary_search(&state).is_ok()
    }
}
