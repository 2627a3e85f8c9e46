//! The characters of a placed tree. Lines that are brought out are heavy, so colour is not needed.

use std::collections::BTreeMap;

use super::light::{Light, lights};
use super::outline::Form;
use super::place::{Placed, cells, centred};
use crate::automaton::{Climb, TreeMarks};
use crate::diagram::glyph::{self, Arms, Side};
use crate::text::{Charset, width};

#[derive(Default)]
pub struct TreePicture {
    pub width: usize,
    pub height: usize,
    pub strokes: Vec<Stroke>,
}

/// A label, or one cell of a line.
pub struct Stroke {
    pub x: usize,
    pub y: usize,
    pub text: String,
    pub part: TreePart,
    pub light: Option<Light>,
    /// For a label, a symbol of its node.
    pub symbol: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TreePart {
    Branch,
    Link,
    Letter,
    Index,
    Constant,
    Operator,
    Folded,
    Tag,
}

type Point = (i32, i32);

struct Joint {
    part: TreePart,
    arms: Arms,
    heavy: Arms,
    light: Option<Light>,
    arrowhead: Option<Side>,
}

struct Painter {
    corner: Point,
    joints: BTreeMap<Point, Joint>,
    strokes: Vec<Stroke>,
}

impl TreePicture {
    /// A symbol of the node whose label is at a cell, or next to it.
    pub fn symbol_at(&self, x: usize, y: usize) -> Option<u32> {
        let is_near = |it: &&Stroke| it.y == y && it.x <= x + 1 && x <= it.x + width(&it.text);
        let mut near = self.strokes.iter().filter(is_near);
        near.find_map(|stroke| stroke.symbol)
    }
}

pub fn paint(placed: &Placed, marks: &TreeMarks, charset: Charset) -> TreePicture {
    let Placed { outline, spots, .. } = placed;
    let lit = lights(outline, marks);
    let mut painter = Painter {
        corner: placed.corner,
        joints: BTreeMap::new(),
        strokes: Vec::new(),
    };
    let left_of = |id: usize| (spots[id].x + spots[id].label.start, spots[id].y);
    let right_of = |id: usize| (spots[id].x + spots[id].label.end - 1, spots[id].y);
    for (id, node) in outline.nodes.iter().enumerate() {
        let (x, y) = (spots[id].x, spots[id].y);
        let part = match node.form {
            Form::Letter => TreePart::Letter,
            Form::Constant => TreePart::Constant,
            Form::Folded => TreePart::Folded,
            _ => TreePart::Operator,
        };
        let first = node.operands.first().map(|&it| &outline.nodes[it]);
        let symbol = Some(first.map_or(node.extent.start, |it| it.extent.end));
        let index = (left_of(id).0 + cells(&node.text), y);
        painter.write(left_of(id), &node.text, part, lit[id].label, symbol);
        painter.write(index, &node.index, TreePart::Index, lit[id].label, symbol);
        let tag = match first {
            Some(_) => (right_of(id).0 + 2, y),
            None => (x + centred(cells(&node.tag)).start, y + 1),
        };
        painter.write(tag, &node.tag, TreePart::Tag, None, None);

        for (index, &operand) in node.operands.iter().enumerate() {
            let end = (spots[operand].x, spots[operand].y);
            let way = [(x, y), (x, y + 1), (end.0, y + 1), end];
            painter.line(&way, TreePart::Branch, lit[operand].branch);
            let way = match (spots[id].rise, node.operands.get(index + 1)) {
                (Some(rise), _) => {
                    let side = |id| if rise < 0 { left_of(id) } else { right_of(id) };
                    vec![side(operand), (x + rise, end.1), (x + rise, y), side(id)]
                }
                (_, Some(&next)) if outline.has_links && node.form == Form::Product => {
                    vec![right_of(operand), left_of(next)]
                }
                _ => continue,
            };
            painter.line(&way, TreePart::Link, lit[operand].link);
        }
    }
    if let Some(x) = placed.start {
        let is_lit = marks.letters.first() == Some(&0);
        let light = is_lit.then_some(Light::Letter);
        painter.write((x, 0), "0", TreePart::Index, light, None);
        let tag = (x - 1 - cells(&outline.start_tag), 0);
        painter.write(tag, &outline.start_tag, TreePart::Tag, None, None);
        if outline.has_links {
            let light = (is_lit && marks.climb != Climb::None).then_some(Light::Climbed);
            painter.line(&[(x, 0), left_of(0)], TreePart::Link, light);
        }
    }
    if !outline.is_rooted {
        let dots = charset.pick("⋮", ":");
        painter.write((0, -1), dots, TreePart::Folded, None, None);
    }
    for (at, joint) in std::mem::take(&mut painter.joints) {
        let text = joint.glyph(charset).to_string();
        painter.write(at, &text, joint.part, joint.light, None);
    }
    TreePicture {
        width: placed.size.0,
        height: placed.size.1,
        strokes: painter.strokes,
    }
}

impl Painter {
    fn write(
        &mut self,
        (x, y): Point,
        text: &str,
        part: TreePart,
        light: Option<Light>,
        symbol: Option<u32>,
    ) {
        if !text.is_empty() {
            self.strokes.push(Stroke {
                x: (x - self.corner.0) as usize,
                y: (y - self.corner.1) as usize,
                text: text.into(),
                part,
                light,
                symbol,
            });
        }
    }

    /// A line through `corners`, of which the first and the last are in labels. A link ends in an arrowhead.
    fn line(&mut self, corners: &[Point], part: TreePart, light: Option<Light>) {
        let mut way = Vec::new();
        let mut at = corners[0];
        for &corner in corners {
            while at != corner {
                let (side, next) = match ((corner.0 - at.0).signum(), corner.1 > at.1) {
                    (-1, _) => (Side::Left, (at.0 - 1, at.1)),
                    (1, _) => (Side::Right, (at.0 + 1, at.1)),
                    (_, true) => (Side::Down, (at.0, at.1 + 1)),
                    (_, false) => (Side::Up, (at.0, at.1 - 1)),
                };
                way.push((at, side));
                at = next;
            }
        }
        for (index, pair) in way.windows(2).enumerate() {
            let ((_, entry), (at, exit)) = (pair[0], pair[1]);
            let joint = self.joints.entry(at).or_insert(Joint {
                part,
                arms: Arms::NONE,
                heavy: Arms::NONE,
                light: None,
                arrowhead: None,
            });
            joint.light = joint.light.max(light);
            for side in [entry.opposite(), exit] {
                joint.arms.add(side);
                if light.is_some() {
                    joint.heavy.add(side);
                }
            }
            if part == TreePart::Link && index + 2 == way.len() {
                joint.arrowhead = Some(exit);
            }
        }
    }
}

impl Joint {
    fn glyph(&self, charset: Charset) -> char {
        let Joint { arms, heavy, .. } = *self;
        if let Some(side) = self.arrowhead {
            return glyph::arrowhead(side, charset);
        }
        // The signs that a graph has for joints and heavy lines in ASCII are operators here.
        if charset == Charset::Ascii {
            return match glyph::line(arms, Charset::Unicode) {
                '─' if heavy.is_empty() => '-',
                '─' => '=',
                _ if !heavy.is_empty() => '#',
                '╭' | '╯' => '/',
                '╮' | '╰' => '\\',
                _ => '|',
            };
        }
        // In a graph, four arms are a crossing.
        if arms == Arms::ALL {
            let bit = |side, value| if heavy.has(side) { value } else { 0 };
            let index = bit(Side::Left, 1) + bit(Side::Right, 2) + bit(Side::Down, 4);
            return ['┼', '╃', '╄', '╇', '╂', '╉', '╊', '╋'][index];
        }
        if heavy.is_empty() {
            glyph::line(arms, charset)
        } else {
            glyph::heavy_line(arms, heavy, charset)
        }
    }
}
