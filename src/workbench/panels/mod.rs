//! The panels. Each draws one part of the model, and owns how far it is scrolled.

mod bars;
mod experiment;
mod expression;
mod graph;
mod inspector;
mod language;
mod laws;
mod pair;
mod selector;
mod steps;
mod table;
mod tests_list;
mod tree;
mod viewport;
mod word;

use ratatui::layout::{Position, Rect};

pub use experiment::Plan;

use super::canvas::Canvas;
use super::layout::Slot;
use super::model::Model;

pub trait Panel {
    /// Asks for what it needs beyond the model, if it `is_shown`. Says whether it is still waiting.
    fn refresh(&mut self, _model: &mut Model, _is_shown: bool) -> bool {
        false
    }

    /// How many rows it would like at a width.
    fn rows(&self, _model: &Model, _width: usize) -> usize {
        0
    }

    /// Takes its place before a frame: scrolls, and follows the selection.
    fn place(&mut self, _inside: Rect, _model: &mut Model) {}

    fn draw(&self, _canvas: &mut Canvas, _model: &Model) {}

    /// For the panels that still scroll while they draw.
    fn draw_mut(&mut self, canvas: &mut Canvas, model: &mut Model) {
        self.place(canvas.area, model);
        self.draw(canvas, model);
    }

    /// An arrow key or the like.
    fn go(&mut self, motion: Motion, _model: &mut Model);

    /// The wheel, which moves the view and not the selection; right and down are positive.
    fn scroll(&mut self, _columns: isize, _rows: isize, _model: &mut Model) {}

    /// `at` is counted from its top left corner.
    fn click(&mut self, _at: Position, _model: &mut Model) {}
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    Home,
    End,
}

#[derive(Default)]
pub struct Panels {
    pub expression: expression::ExpressionPanel,
    selector: selector::Selector,
    graph: graph::Graph,
    pub table: table::Table,
    inspector: inspector::Inspector,
    tree: tree::Tree,
    stage: steps::Stage,
    step_list: steps::StepList,
    pair: pair::Pair,
    bars: bars::Bars,
    laws: laws::Laws,
    language: language::Language,
    pub tests: tests_list::Tests,
    pub experiment: experiment::Experiment,
    word: word::WordPanel,
}

impl Panels {
    pub const SLOTS: [Slot; 15] = [
        Slot::Expression,
        Slot::Selector,
        Slot::Graph,
        Slot::Table,
        Slot::Inspector,
        Slot::Tree,
        Slot::StepList,
        Slot::Stage,
        Slot::Pair,
        Slot::Bars,
        Slot::Laws,
        Slot::Language,
        Slot::Tests,
        Slot::Experiment,
        Slot::Word,
    ];

    /// The timeline belongs to the session, and is no panel of the model.
    pub fn get(&mut self, slot: Slot) -> Option<&mut dyn Panel> {
        Some(match slot {
            Slot::Expression => &mut self.expression,
            Slot::Selector => &mut self.selector,
            Slot::Graph => &mut self.graph,
            Slot::Table => &mut self.table,
            Slot::Inspector => &mut self.inspector,
            Slot::Tree => &mut self.tree,
            Slot::Stage => &mut self.stage,
            Slot::StepList => &mut self.step_list,
            Slot::Pair => &mut self.pair,
            Slot::Bars => &mut self.bars,
            Slot::Laws => &mut self.laws,
            Slot::Language => &mut self.language,
            Slot::Tests => &mut self.tests,
            Slot::Experiment => &mut self.experiment,
            Slot::Word => &mut self.word,
            Slot::Timeline => return None,
        })
    }
}

impl Motion {
    /// Where it leads in a list of `count`. Without a current item, it leads to an end.
    pub fn in_list(self, current: Option<usize>, count: usize, page: usize) -> Option<usize> {
        let last = count.checked_sub(1)?;
        Some(
            match (self, current) {
                (Motion::Left | Motion::Right, _) => current?,
                (Motion::End, _) => last,
                (Motion::Home, _) | (_, None) => 0,
                (Motion::Up, Some(at)) => at.saturating_sub(1),
                (Motion::Down, Some(at)) => at + 1,
                (Motion::PageUp, Some(at)) => at.saturating_sub(page.max(1)),
                (Motion::PageDown, Some(at)) => at + page.max(1),
            }
            .min(last),
        )
    }

    /// Where it scrolls a page that is clamped when drawn.
    fn in_page(self, top: usize) -> usize {
        self.in_list(Some(top), 1 << 30, 8).unwrap_or(0)
    }
}
