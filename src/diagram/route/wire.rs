//! A wire is a tree of lines, and stands for a link from each of its tails to each of its heads.

use super::lattice::Vertex;
use crate::diagram::bus::End;
use crate::diagram::glyph::Side;

pub struct Wire {
    /// The first runs from tail to head, and each other one from its box to an earlier one.
    pub branches: Vec<Branch>,
    /// The end whose branches have the captions, once there are several.
    pub captioned: Option<End>,
    pub links: Vec<usize>,
    /// For a bus, a vertex that all its links pass, and which way.
    pub waist: Option<(Vertex, Side)>,
}

pub struct Branch {
    pub corners: Vec<Vertex>,
    /// The link that it was laid for, and for which end.
    pub link: usize,
    pub end: End,
}
