//! A spot for each node, after Reingold and Tilford: subtrees are pushed together until their
//! contours nearly touch, and an operator stands midway over its operands.

use std::ops::Range;

use super::outline::{Form, Outline, Shown};
use crate::text::width;

#[derive(Clone, Copy)]
pub struct Spacing {
    /// The least columns between two subtrees, and for an arrow between two factors.
    gap: i32,
    arrow: i32,
    /// The rows between a star and its operand.
    stem: i32,
}

impl Spacing {
    pub const ROOMY: Spacing = Spacing {
        gap: 3,
        arrow: 3,
        stem: 1,
    };
    pub const NARROW: Spacing = Spacing {
        stem: 1,
        ..Spacing::TIGHT
    };
    pub const TIGHT: Spacing = Spacing {
        gap: 1,
        arrow: 2,
        stem: 0,
    };
}

pub struct Placed {
    pub outline: Outline,
    /// For each node. The first is at column 0 of row 0.
    pub spots: Vec<Spot>,
    /// The column of position 0, if it is shown.
    pub start: Option<i32>,
    pub corner: (i32, i32),
    pub size: (usize, usize),
}

#[derive(Clone, Default)]
pub struct Spot {
    /// Where its branches meet it.
    pub x: i32,
    pub y: i32,
    /// The columns of its label, counted from `x`.
    pub label: Range<i32>,
    /// For a star, the column from `x` in which the link from its operand rises.
    pub rise: Option<i32>,
}

/// Kept under each leaf, so that little moves when its tag comes.
const TAG_CELLS: i32 = 3;

/// The columns that a subtree takes in each of its rows.
type Contour = Vec<Range<i32>>;

impl Placed {
    pub fn new(outline: Outline, spacing: Spacing) -> Placed {
        let mut spots = vec![Spot::default(); outline.nodes.len()];
        let mut contour = place(&outline, 0, false, spacing, &mut spots);
        for (id, node) in outline.nodes.iter().enumerate() {
            if let Some(parent) = node.parent {
                spots[id].x += spots[parent].x;
                spots[id].y += spots[parent].y;
            }
        }
        let mut start = None;
        if outline.is_rooted && (outline.has_links || !outline.start_tag.is_empty()) {
            // Its tag stands before it.
            let x = contour[0].start - spacing.arrow - 1;
            let tag = cells(&outline.start_tag);
            contour[0].start = x - tag - tag.min(1);
            start = Some(x);
        }
        let left = contour.iter().map(|row| row.start).min().unwrap_or(0);
        let right = contour.iter().map(|row| row.end).max().unwrap_or(0);
        let top = -i32::from(!outline.is_rooted);
        Placed {
            outline,
            spots,
            start,
            corner: (left, top),
            size: ((right - left) as usize, contour.len() + -top as usize),
        }
    }
}

/// Gives the operands of a node their spots, counted from its own. A star's link rises on the left,
/// unless the link of a star above leaves from there.
fn place(
    outline: &Outline,
    id: usize,
    is_left_taken: bool,
    spacing: Spacing,
    spots: &mut [Spot],
) -> Contour {
    let node = &outline.nodes[id];
    let label = centred(cells(&node.text) + cells(&node.index));
    spots[id].label = label.clone();
    let mut own = vec![label];
    if node.operands.is_empty() {
        if outline.has_tags {
            own.push(centred(cells(&node.tag).max(TAG_CELLS)));
        }
        return own;
    }
    if !node.tag.is_empty() {
        own[0].end += 2 + cells(&node.tag);
    }
    let has_rise = outline.has_links && node.form == Form::Star;
    let mut below = Contour::new();
    for &operand in &node.operands {
        let next = place(outline, operand, has_rise && !is_left_taken, spacing, spots);
        spots[operand].x = append(&mut below, next, least_gap(outline, node, spacing), spacing);
    }
    let columns = Vec::from_iter(node.operands.iter().map(|&operand| spots[operand].x));
    let last = columns[columns.len() - 1];
    let mut inner = columns.iter().copied().filter(|&x| 0 < x && x < last);
    let middle = inner
        .find(|x| (x - last / 2).abs() <= 2)
        .unwrap_or(last / 2);
    let rows_between = if columns.len() == 1 { spacing.stem } else { 1 };
    own.extend((0..rows_between).map(|_| -middle..last - middle + 1));
    for &operand in &node.operands {
        spots[operand].x -= middle;
        spots[operand].y = own.len() as i32;
    }
    let operand_row = own.len();
    own.extend(below.iter().map(|row| row.start - middle..row.end - middle));
    if has_rise {
        let operand = own[operand_row].clone();
        let rise = if is_left_taken {
            operand.end.max(2)
        } else {
            (operand.start - 1).min(-2)
        };
        for row in &mut own[..=operand_row] {
            *row = row.start.min(rise)..row.end.max(rise + 1);
        }
        spots[id].rise = Some(rise);
    }
    own
}

fn least_gap(outline: &Outline, node: &Shown, spacing: Spacing) -> i32 {
    if outline.has_links && node.form == Form::Product {
        spacing.arrow
    } else {
        spacing.gap
    }
}

/// Adds `next` on the right of `contour`, and says how far it was moved.
fn append(contour: &mut Contour, next: Contour, first_gap: i32, spacing: Spacing) -> i32 {
    let gaps = std::iter::once(first_gap).chain(std::iter::repeat(spacing.gap));
    let rows = contour.iter().zip(&next).zip(gaps);
    let needed = rows.map(|((left, right), gap)| left.end + gap - right.start);
    let shift = needed.max().unwrap_or(0);
    for (y, row) in next.into_iter().enumerate() {
        match contour.get_mut(y) {
            Some(left) => left.end = row.end + shift,
            None => contour.push(row.start + shift..row.end + shift),
        }
    }
    shift
}

pub fn cells(text: &str) -> i32 {
    width(text) as i32
}

pub fn centred(cells: i32) -> Range<i32> {
    let start = -((cells - 1) / 2);
    start..start + cells
}
