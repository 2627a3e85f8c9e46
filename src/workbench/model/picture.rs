//! An automaton, or a stage of its construction, laid out as a diagram.

use super::neighbourhood::neighbourhood;
use crate::automaton::{ArcLabel, Budget, LabelledAutomaton, NoResult, State};
use crate::diagram::{self, Diagram, DrawOptions, Excerpt};
use crate::engine::RowSource;
use crate::expr::Label;
use crate::text::plural;

pub struct Picture {
    pub excerpt: Excerpt,
    pub diagram: Diagram,
}

impl Picture {
    pub fn of_automaton(
        labelled: &LabelledAutomaton,
        focus: &[State],
        options: DrawOptions,
        budget: &Budget,
    ) -> Result<Picture, NoResult> {
        let excerpt = Excerpt::of_labelled(labelled, focus, options.charset, budget)?;
        let diagram = diagram::draw(&excerpt.sketch, options, budget)?;
        Ok(Picture { excerpt, diagram })
    }

    /// What is around `focus` in an automaton that has not been built.
    pub fn of_table(
        table: &RowSource,
        focus: &[State],
        options: DrawOptions,
        budget: &Budget,
    ) -> Result<Picture, NoResult> {
        let excerpt = neighbourhood(table, focus, budget)?;
        let diagram = diagram::draw(&excerpt.sketch, options, budget)?;
        Ok(Picture { excerpt, diagram })
    }

    /// The transition of the whole behind each arc. No label means ε.
    pub fn transitions(&self) -> impl Iterator<Item = (State, Option<&Label>, State)> {
        self.excerpt.sketch.arcs.iter().map(|arc| {
            let label = match &arc.label {
                ArcLabel::Label(label) => Some(label),
                _ => None,
            };
            (self.state(arc.from), label, self.state(arc.to))
        })
    }

    /// What is left out, in words, if anything is.
    pub fn hidden(&self) -> Option<String> {
        if self.excerpt.is_whole() {
            return None;
        }
        let states = plural(self.excerpt.hidden.states, "state");
        let arcs = plural(self.excerpt.hidden.transitions, "arc");
        Some(format!("{states} and {arcs} hidden"))
    }

    /// The state of the whole that one of the picture's is.
    pub fn state(&self, index: usize) -> State {
        State(self.excerpt.states[index] as u32)
    }
}
