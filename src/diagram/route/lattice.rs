//! The grid that lines are routed on. It grows as it is used, so it is never full.
//!
//! Each axis is cut into slots: a channel, a column or row of boxes, a channel, and so on. A slot
//! holds tracks. Whenever a fresh track is taken, it gets a fresh copy on either side. Hence a line can
//! always leave any box, pass between any two others and cross whatever is in its way. A row of boxes
//! is the exception: it is one track for good, which keeps every box three cells high.

use crate::diagram::glyph::{Arms, Side};
use crate::diagram::place::{Spot, extent};

/// The nominal length of a slot, and of the step between two tracks.
pub const SLOT: u32 = 200;
const STEP: u32 = 2;

/// The tracks that meet there, by axis. A track keeps its number when others are added.
pub type Vertex = [usize; 2];

pub struct Lattice {
    /// Vertical tracks, then horizontal ones.
    pub tracks: [Vec<Track>; 2],
    /// For each slot of each axis, its first and last track.
    pub slots: [Vec<[usize; 2]>; 2],
    /// By horizontal track, `stride` to each.
    pub sites: Vec<Site>,
    pub stride: usize,
}

#[derive(Clone, Copy)]
pub struct Track {
    /// The tracks before and after, `NO_TRACK` at the rim.
    pub beside: [usize; 2],
    pub slot: usize,
    /// Ascending along the axis.
    pub position: u32,
    pub is_fresh: bool,
}

pub const NO_TRACK: usize = usize::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Site {
    Open(Arms),
    Box,
}

impl Lattice {
    /// Only the first `boxes` of the spots are occupied.
    pub fn new(spots: &[Spot], boxes: usize) -> Lattice {
        let counts = extent(spots).map(|boxes| 2 * boxes + 1);
        let tracks = [0, 1].map(|axis| {
            let track = |slot: usize| Track {
                beside: [
                    slot.wrapping_sub(1),
                    if slot + 1 < counts[axis] {
                        slot + 1
                    } else {
                        NO_TRACK
                    },
                ],
                slot,
                position: slot as u32 * SLOT,
                is_fresh: axis == 0 || slot.is_multiple_of(2),
            };
            (0..counts[axis]).map(track).collect()
        });
        let stride = 3 * counts[0];
        let mut sites = vec![Site::Open(Arms::NONE); stride * counts[1]];
        for &spot in &spots[..boxes] {
            let [x, y] = Self::slots_of(spot);
            sites[y * stride + x] = Site::Box;
        }
        Lattice {
            tracks,
            slots: counts.map(|count| (0..count).map(|slot| [slot; 2]).collect()),
            sites,
            stride,
        }
    }

    /// The slots of a box, which are also the numbers of tracks through it.
    pub fn slots_of(spot: Spot) -> [usize; 2] {
        [2 * spot.column as usize + 1, 2 * spot.row as usize + 1]
    }

    pub fn site(&self, vertex: Vertex) -> Site {
        self.sites[vertex[1] * self.stride + vertex[0]]
    }

    /// The vertex of an index into `sites`.
    pub fn vertex(&self, site: usize) -> Vertex {
        [site % self.stride, site / self.stride]
    }

    pub fn track(&self, axis: usize, vertex: Vertex) -> &Track {
        &self.tracks[axis][vertex[axis]]
    }

    pub fn step(&self, mut vertex: Vertex, side: Side) -> Option<Vertex> {
        let axis = side.axis();
        vertex[axis] = self.tracks[axis][vertex[axis]].beside[side.end()];
        (vertex[axis] != NO_TRACK).then_some(vertex)
    }

    /// The way from one vertex to another on the same track.
    pub fn heading(&self, from: Vertex, to: Vertex) -> Side {
        let axis = usize::from(from[0] == to[0]);
        Side::ALL[2 * axis
            + usize::from(self.track(axis, from).position < self.track(axis, to).position)]
    }

    /// Visits the vertices outside boxes on a line through `corners`.
    pub fn walk(&self, corners: &[Vertex], mut visit: impl FnMut(Vertex, Arms)) {
        let mut vertex = corners[0];
        for &corner in &corners[1..] {
            let side = self.heading(vertex, corner);
            while vertex != corner {
                if let Site::Open(arms) = self.site(vertex) {
                    visit(vertex, arms);
                }
                vertex = self.step(vertex, side).unwrap_or(corner);
            }
        }
    }

    /// Lays a line through `corners`.
    pub fn lay(&mut self, corners: &[Vertex]) {
        for pair in corners.windows(2) {
            let axis = usize::from(pair[0][1] == pair[1][1]);
            self.take(axis, pair[0][axis]);
        }
        for pair in corners.windows(2) {
            let side = self.heading(pair[0], pair[1]);
            let mut vertex = pair[0];
            while vertex != pair[1] {
                self.add_arm(vertex, side);
                vertex = self.step(vertex, side).unwrap_or(pair[1]);
                self.add_arm(vertex, side.opposite());
            }
        }
    }

    /// Makes sure that a track has fresh ones on both sides, and no longer counts as fresh itself.
    pub fn take(&mut self, axis: usize, track: usize) {
        if !self.tracks[axis][track].is_fresh {
            return;
        }
        self.copy(axis, track, 0);
        self.copy(axis, track, 1);
        self.tracks[axis][track].is_fresh = false;
        let mut next = self.slots[axis][0][0];
        let mut position = 0;
        let mut slot = 0;
        while let Some(track) = self.tracks[axis].get_mut(next) {
            position += if track.slot == slot { STEP } else { SLOT };
            track.position = position;
            slot = track.slot;
            next = track.beside[1];
        }
    }

    /// Adds a copy of a track before (0) or after (1) it.
    fn copy(&mut self, axis: usize, track: usize, after: usize) {
        let tracks = &mut self.tracks[axis];
        let mut copy = tracks[track];
        let number = tracks.len();
        copy.beside[1 - after] = track;
        tracks[track].beside[after] = number;
        if let Some(outer) = tracks.get_mut(copy.beside[after]) {
            outer.beside[1 - after] = number;
        }
        tracks.push(copy);
        let rim = &mut self.slots[axis][copy.slot][after];
        if *rim == track {
            *rim = number;
        }
        if axis == 1 {
            let row = track * self.stride..(track + 1) * self.stride;
            self.sites.extend_from_within(row);
            return;
        }
        if number == self.stride {
            self.sites = self
                .sites
                .chunks(self.stride)
                .flat_map(|row| [row, row])
                .collect::<Vec<_>>()
                .concat();
            self.stride *= 2;
        }
        for row in self.sites.chunks_mut(self.stride) {
            row[number] = row[track];
        }
    }

    fn add_arm(&mut self, vertex: Vertex, side: Side) {
        if let Site::Open(arms) = &mut self.sites[vertex[1] * self.stride + vertex[0]] {
            arms.add(side);
        }
    }
}
