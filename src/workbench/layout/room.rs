//! The part of the screen that is still free, from which the panels are cut one by one.

use ratatui::layout::Constraint::{self, Fill, Length};
use ratatui::layout::Spacing::Overlap;
use ratatui::layout::{Direction, Layout, Rect};

use super::slot::Slot;

/// From this width on, the tree or a source has a place of its own beside a graph.
pub const TREE_AND_GRAPH: u16 = 72;
/// The least width of a typed automaton beside its graph, and of the steps beside their worksheet.
pub const NARROWEST: u16 = 32;
/// A list or a table in fewer rows than this is of no use.
pub const FEWEST_ROWS: u16 = 3;
/// The borders around two neighbouring panels and between them.
pub const BORDERS: u16 = 3;
/// A folded tree is hard to read in fewer columns.
const FOLDED_TREE: u16 = 24;
/// Widths move in steps of so many columns, so that typing seldom moves a divider.
pub const STEP: u16 = 8;
/// More than any screen has, and too few to overflow.
const MOST_CELLS: usize = 1000;

/// How much room the panels would like, within their borders.
pub trait Wishes {
    fn rows(&self, slot: Slot, width: usize) -> usize;
    fn columns(&self, slot: Slot) -> usize;
    /// Whether a student is answering an exercise.
    fn is_exercise(&self) -> bool;
}

/// Sizes are those within a panel's border.
pub struct Room<'a> {
    pub screen: Rect,
    pub rest: Rect,
    pub wishes: &'a dyn Wishes,
    pub panels: Vec<(Slot, Rect)>,
}

impl<'a> Room<'a> {
    pub fn new(screen: Rect, rest: Rect, wishes: &'a dyn Wishes) -> Room<'a> {
        Room {
            screen,
            rest,
            wishes,
            panels: Vec::new(),
        }
    }

    /// The rows that a panel would like, at the width that is free.
    pub fn rows(&self, slot: Slot) -> u16 {
        let width = self.rest.width.saturating_sub(2).into();
        self.wishes.rows(slot, width).min(MOST_CELLS) as u16
    }

    pub fn columns(&self, slot: Slot) -> u16 {
        self.wishes.columns(slot).min(MOST_CELLS) as u16
    }

    /// The rows that two panels have together, one above the other.
    pub fn shared_rows(&self) -> u16 {
        self.rest.height.saturating_sub(BORDERS)
    }

    pub fn has(&self, slot: Slot) -> bool {
        self.panels.iter().any(|&(placed, _)| placed == slot)
    }

    /// Gives a panel all that is free, unless that is only a border.
    pub fn fill(&mut self, slot: Slot) {
        if self.rest.height > 1 {
            self.panels.push((slot, self.rest));
        }
    }

    pub fn top(&mut self, slot: Slot, rows: u16) {
        self.band(rows, |band| band.fill(slot));
    }

    pub fn left(&mut self, slot: Slot, columns: u16) {
        self.column(columns, |column| column.fill(slot));
    }

    pub fn bottom(&mut self, slot: Slot, rows: u16) {
        let [above, taken] = self.split(Direction::Vertical, [Fill(1), Length(rows + 2)]);
        self.rest = above;
        self.panels.push((slot, taken));
    }

    /// Cuts rows off the top, for several panels.
    pub fn band(&mut self, rows: u16, arrange: impl FnOnce(&mut Self)) {
        self.within(Direction::Vertical, rows, arrange);
    }

    /// Cuts columns off the left, for several panels.
    pub fn column(&mut self, columns: u16, arrange: impl FnOnce(&mut Self)) {
        self.within(Direction::Horizontal, columns, arrange);
    }

    /// The tree's columns beside another panel. It gives up those that it can spare, if the other lacks them.
    pub fn tree_width(&self, other: Slot) -> u16 {
        let (tree, width) = (self.columns(Slot::Tree), self.rest.width);
        let most = width * 9 / 20;
        let wanted = (tree + 2).next_multiple_of(STEP);
        let at_ease = wanted.max(width.saturating_sub(40) / 2).min(most);
        let least = if tree <= most {
            tree.max(FOLDED_TREE / 2)
        } else {
            FOLDED_TREE
        };
        match width.saturating_sub(self.columns(other) + BORDERS) {
            left_over if left_over >= least => left_over.min(at_ease),
            _ => at_ease,
        }
    }

    fn within(&mut self, direction: Direction, cells: u16, arrange: impl FnOnce(&mut Self)) {
        let [taken, rest] = self.split(direction, [Length(cells + 2), Fill(1)]);
        self.rest = taken;
        arrange(self);
        self.rest = rest;
    }

    fn split(&self, direction: Direction, sizes: [Constraint; 2]) -> [Rect; 2] {
        let layout = Layout::new(direction, sizes).spacing(Overlap(1));
        layout.areas(self.rest)
    }
}
