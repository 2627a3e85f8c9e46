//! A small graph to be drawn: an automaton, a part of one, or a stage in building one.

use super::{Automaton, State};
use crate::expr::Label;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sketch {
    pub states: Vec<SketchState>,
    pub arcs: Vec<SketchArc>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SketchState {
    pub name: String,
    pub is_initial: bool,
    pub is_final: bool,
}

/// One transition. Its ends are indices into the sketch's states.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SketchArc {
    pub from: usize,
    pub to: usize,
    pub label: ArcLabel,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ArcLabel {
    Epsilon,
    Label(Label),
    /// A printed expression, as on the arcs of Gulan and Fernau's extended automata.
    Expression(String),
}

impl From<Option<&Label>> for ArcLabel {
    fn from(label: Option<&Label>) -> ArcLabel {
        label.cloned().map_or(ArcLabel::Epsilon, ArcLabel::Label)
    }
}

impl From<&Automaton> for Sketch {
    fn from(automaton: &Automaton) -> Sketch {
        let states = automaton.states().map(|state| SketchState {
            name: state.to_string(),
            is_initial: state.index() == 0,
            is_final: automaton.is_final(state),
        });
        let mut sketch = Sketch {
            states: states.collect(),
            arcs: Vec::new(),
        };
        for state in automaton.states() {
            sketch.add_row(automaton, state);
        }
        sketch
    }
}

impl Sketch {
    /// Adds a state's transitions, where the sketch has the automaton's states in their order.
    pub fn add_row(&mut self, automaton: &Automaton, from: State) {
        self.arcs
            .extend(automaton.row(from).iter().map(|edge| SketchArc {
                from: from.index(),
                to: edge.to.index(),
                label: automaton.alphabet().label(edge.symbol).into(),
            }));
    }
}
