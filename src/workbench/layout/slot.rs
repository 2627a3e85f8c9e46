//! The places that a panel can have, and which pane of a view each is.

use crate::session::{Pane, Scene, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Expression,
    Selector,
    Graph,
    Table,
    Inspector,
    Tree,
    /// What a conversion starts from.
    Source,
    StepGraph,
    StepList,
    Worksheet,
    Pair,
    Bars,
    Laws,
    Language,
    Tests,
    Experiment,
    Word,
    /// The strip for a session's steps and notes.
    Timeline,
}

impl Slot {
    /// For a sentence.
    pub fn name(self) -> &'static str {
        match self {
            Slot::Expression => "the editor",
            Slot::Selector => "the constructions",
            Slot::Graph | Slot::Source | Slot::StepGraph => "the graph",
            Slot::Table => "the table",
            Slot::Inspector => "the inspector",
            Slot::Tree => "the tree",
            Slot::StepList | Slot::Worksheet => "the steps",
            Slot::Pair | Slot::Bars | Slot::Laws => "Compare",
            Slot::Language => "Language",
            Slot::Tests => "the test words",
            Slot::Experiment => "Experiment",
            Slot::Word => "the word",
            Slot::Timeline => "the timeline",
        }
    }

    /// The upper panel of a view, and the one below it.
    pub fn main_panels(view: View) -> (Slot, Option<Slot>) {
        match view {
            View::Automaton => (Slot::Graph, Some(Slot::Table)),
            View::Inspector => (Slot::Graph, Some(Slot::Inspector)),
            View::Tree => (Slot::Tree, Some(Slot::Table)),
            View::Steps => (Slot::StepGraph, Some(Slot::StepList)),
            View::Compare => (Slot::Pair, Some(Slot::Laws)),
            View::Language => (Slot::Language, Some(Slot::Tests)),
            View::Experiment => (Slot::Experiment, None),
        }
    }

    /// The panel that a pane means in a view, if the view has that pane.
    pub fn of(view: View, pane: Pane) -> Option<Slot> {
        let (upper, lower) = Slot::main_panels(view);
        match pane {
            Pane::Expression => Some(Slot::Expression),
            Pane::Constructions if view == View::Compare => Some(Slot::Bars),
            Pane::Constructions => Some(Slot::Selector),
            Pane::Graph => Some(upper),
            Pane::Table => lower,
            Pane::Word => Some(Slot::Word),
        }
    }

    pub fn pane(self, view: View) -> Option<Pane> {
        Pane::ALL
            .iter()
            .copied()
            .find(|&pane| Slot::of(view, pane) == Some(self))
    }

    pub fn focused(scene: &Scene) -> Slot {
        Slot::of(scene.view, scene.pane).unwrap_or(Slot::main_panels(scene.view).0)
    }
}
