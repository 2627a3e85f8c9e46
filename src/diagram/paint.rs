//! Turns a picture's geometry into characters.

use unicode_width::UnicodeWidthChar;

use super::glyph::{self, Arms, Side};
use super::graph::{Graph, MeasuredText};
use super::picture::{CellOwner, Diagram, Ink, Rect, StateBox};
use crate::automaton::{Budget, NoResult};
use crate::text::Charset;

/// The column and row of a cell.
pub type Coordinates = [usize; 2];

/// A pointer needs this many plain cells in a row.
const POINTER_ROOM: usize = 6;

/// What stands on a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Caption(usize),
    /// Shows which way a shared line runs.
    Pointer(Side),
}

/// The geometry of a picture, in cells.
#[derive(Clone, Default)]
pub struct Geometry {
    pub width: usize,
    pub height: usize,
    pub boxes: Vec<Rect>,
    /// Straight lines, each from its top or left end. They end on borders or on each other.
    pub strokes: Vec<[Coordinates; 2]>,
    /// Each with the cell of its line that it is centred on.
    pub signs: Vec<(Coordinates, Sign)>,
    /// Strokes that get a pointer to the left wherever there is ample room.
    pub leftward: Vec<[Coordinates; 2]>,
    /// For each link, the border cells where it starts and ends.
    pub ends: Vec<[Coordinates; 2]>,
}

pub fn paint(graph: &Graph, geometry: &Geometry, budget: &Budget) -> Result<Diagram, NoResult> {
    let Geometry { width, height, .. } = *geometry;
    budget.admit_bytes(width * height * size_of::<Ink>())?;
    let blank = Ink {
        glyph: Some(' '),
        part: CellOwner::Blank,
        arms: Arms::NONE,
        to_line: 0,
    };
    let cell = |[x, y]: Coordinates| y * width + x;
    let mut diagram = Diagram {
        charset: graph.charset,
        shares_lines: graph.shares_lines,
        width,
        height,
        inks: vec![blank; width * height],
        boxes: Vec::new(),
        ends: graph
            .link_of_arc
            .iter()
            .map(|&link| geometry.ends[link].map(cell))
            .collect(),
    };
    for &[from, to] in &geometry.strokes {
        let side = if from[1] == to[1] {
            Side::Right
        } else {
            Side::Down
        };
        diagram.stroke(cell(from), cell(to), side);
    }
    for (state, &rect) in geometry.boxes.iter().enumerate() {
        diagram.state(graph, state, rect);
    }
    for &[_, head] in &geometry.ends {
        diagram.arrowhead(cell(head));
    }
    for &(centre, sign) in &geometry.signs {
        match sign {
            Sign::Caption(caption) => diagram.caption(cell(centre), &graph.captions[caption]),
            Sign::Pointer(side) => diagram.put(
                cell(centre),
                glyph::pointer(side, graph.charset),
                CellOwner::Arrowhead,
            ),
        }
    }
    for &[left, right] in &geometry.leftward {
        diagram.point_left(cell(left), cell(right));
    }
    if graph.charset == Charset::Ascii {
        diagram.part_junctions();
    }
    Ok(diagram)
}

impl Diagram {
    fn stroke(&mut self, from: usize, to: usize, side: Side) {
        let mut at = from;
        while at != to {
            self.add_arm(at, side);
            at = side.step(at, self.width);
            self.add_arm(at, side.opposite());
        }
    }

    fn add_arm(&mut self, at: usize, side: Side) {
        self.inks[at].arms.add(side);
        self.put(
            at,
            glyph::line(self.inks[at].arms, self.charset),
            CellOwner::Line,
        );
    }

    fn state(&mut self, graph: &Graph, state: usize, rect: Rect) {
        let node = &graph.nodes[state];
        let frame = glyph::frame(node.is_final, self.charset);
        let [top, middle, bottom] = [0, 1, 2].map(|row| (rect.y + row) * self.width + rect.x);
        let last = rect.width - 1;
        for x in 1..last {
            self.put(middle + x, ' ', CellOwner::Name(state));
        }
        let edges = (1..last)
            .flat_map(|x| [top + x, bottom + x])
            .map(|at| (at, frame.horizontal));
        let corners = [top, top + last, bottom, bottom + last]
            .into_iter()
            .zip(frame.corners);
        for (at, plain) in edges
            .chain(corners)
            .chain([middle, middle + last].map(|at| (at, frame.vertical)))
        {
            let exit = self.inks[at].arms.sides().next();
            self.put(
                at,
                exit.map_or(plain, |side| frame.exits[side as usize]),
                CellOwner::Border(state),
            );
        }
        let indent = (rect.width - node.name.width) / 2;
        self.write(middle + indent, &node.name.text, CellOwner::Name(state));
        if node.is_initial {
            self.put(
                middle - 2,
                glyph::line(Arms::HORIZONTAL, self.charset),
                CellOwner::InitialMark(state),
            );
            self.put(
                middle - 1,
                glyph::arrowhead(Side::Right, self.charset),
                CellOwner::InitialMark(state),
            );
        }
        self.boxes.push(StateBox {
            rect,
            name_x: rect.x + indent,
            name_width: node.name.width,
        });
    }

    /// An arrowhead stands beside a box, but in its top or bottom border, which saves a row.
    fn arrowhead(&mut self, port: usize) {
        let Some(side) = self.inks[port].arms.sides().next() else {
            return;
        };
        let head = glyph::arrowhead(side.opposite(), self.charset);
        if side.is_vertical() {
            self.put(port, head, CellOwner::Arrowhead);
        } else {
            let is_final = self.inks[port - self.width]
                .glyph
                .is_some_and(|corner| "╔╗#".contains(corner));
            self.inks[port].glyph = Some(glyph::frame(is_final, self.charset).vertical);
            self.put(side.step(port, self.width), head, CellOwner::Arrowhead);
        }
    }

    fn caption(&mut self, centre: usize, caption: &MeasuredText) {
        let start = centre - (caption.width - 1) / 2;
        self.write(start, &caption.text, CellOwner::Label);
        for at in start..start + caption.width {
            self.inks[at].to_line = (centre as isize - at as isize) as i16;
        }
    }

    /// One pointer, in the longest plain stretch between two cells of a row.
    fn point_left(&mut self, left: usize, right: usize) {
        let is_plain = |at: usize| {
            self.inks[at].part == CellOwner::Line && self.inks[at].arms == Arms::HORIZONTAL
        };
        let mut longest = (0, 0);
        let mut length = 0;
        for at in left..right {
            length = if is_plain(at) { length + 1 } else { 0 };
            longest = longest.max((length, at - length / 2));
        }
        if longest.0 >= POINTER_ROOM {
            self.put(
                longest.1,
                glyph::pointer(Side::Left, self.charset),
                CellOwner::Arrowhead,
            );
        }
    }

    /// A `+` does not show whether it goes up or down. Where its neighbour does not settle that,
    /// it becomes `'` or `.`.
    fn part_junctions(&mut self) {
        for at in 0..self.inks.len() {
            let Ink { part, arms, .. } = self.inks[at];
            if part != CellOwner::Line || arms.count() != 3 {
                continue;
            }
            let (behind, glyph) = match (arms.has(Side::Up), arms.has(Side::Down)) {
                (true, false) => (self.inks.get(at + self.width), '\''),
                (false, true) => (
                    at.checked_sub(self.width).map(|above| &self.inks[above]),
                    '.',
                ),
                _ => continue,
            };
            if behind.is_some_and(|ink| {
                matches!(ink.part, CellOwner::Label | CellOwner::Arrowhead)
                    || ink.glyph == Some('+')
            }) {
                self.inks[at].glyph = Some(glyph);
            }
        }
    }

    fn write(&mut self, mut at: usize, text: &str, part: CellOwner) {
        for c in text.chars() {
            for half in 0..c.width().unwrap_or(0) {
                self.inks[at].glyph = (half == 0).then_some(c);
                self.inks[at].part = part;
                at += 1;
            }
        }
    }

    fn put(&mut self, at: usize, glyph: char, part: CellOwner) {
        self.inks[at].glyph = Some(glyph);
        self.inks[at].part = part;
    }
}
