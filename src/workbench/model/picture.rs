//! An automaton, or a stage of its construction, laid out as a diagram.

use crate::automaton::{ArcLabel, Budget, Edge, LabelledAutomaton, State, Stop};
use crate::diagram::{self, Diagram, DrawOptions, Excerpt};
use crate::expr::Symbol;
use crate::text::plural;

pub struct Picture {
    pub excerpt: Excerpt,
    pub diagram: Diagram,
    /// The transition behind each of the excerpt's arcs, if it is of an automaton.
    pub transitions: Vec<(State, Edge)>,
}

impl Picture {
    pub fn new(excerpt: Excerpt, diagram: Diagram) -> Picture {
        Picture {
            excerpt,
            diagram,
            transitions: Vec::new(),
        }
    }

    pub fn of_automaton(
        labelled: &LabelledAutomaton,
        focus: &[State],
        options: DrawOptions,
        budget: &Budget,
    ) -> Result<Picture, Stop> {
        let excerpt = Excerpt::of_labelled(labelled, focus, options.charset, budget)?;
        let diagram = diagram::draw(&excerpt.sketch, options, budget)?;
        let mut picture = Picture::new(excerpt, diagram);
        for arc in &picture.excerpt.sketch.arcs {
            let symbol = match &arc.label {
                ArcLabel::Label(label) => labelled.automaton.alphabet().symbol(label),
                _ => None,
            };
            let edge = Edge {
                symbol: symbol.unwrap_or(Symbol::EPSILON),
                to: picture.state(arc.to),
            };
            picture.transitions.push((picture.state(arc.from), edge));
        }
        Ok(picture)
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
