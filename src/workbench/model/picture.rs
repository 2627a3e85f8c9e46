//! An automaton, or a stage of its construction, laid out as a diagram.

use crate::automaton::{ArcLabel, Budget, NoResult, State};
use crate::diagram::{self, Diagram, DrawOptions, Excerpt};
use crate::expr::Label;
use crate::text::plural;

pub struct Picture {
    pub excerpt: Excerpt,
    pub diagram: Diagram,
}

impl Picture {
    pub fn new(
        excerpt: Excerpt,
        options: DrawOptions,
        budget: &Budget,
    ) -> Result<Picture, NoResult> {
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
