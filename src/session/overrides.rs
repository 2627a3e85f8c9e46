//! Options of the command line, laid over a scene.

use super::other::OtherInput;
use super::scene::Scene;
use crate::construct::Construction;
use crate::expr::{Form, Syntax};
use crate::transform::Operation;

/// `None`, `false` and an empty list leave the scene as it is.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub word: Option<String>,
    pub construction: Option<Construction>,
    pub operations: Vec<Operation>,
    pub operands: Vec<OtherInput>,
    pub form: Option<Form>,
    pub syntax: Option<Syntax>,
    pub alphabet: Option<String>,
    pub complete: bool,
    pub search: bool,
}

impl Overrides {
    pub fn apply(&self, scene: &mut Scene) {
        scene.syntax = self.syntax.unwrap_or(scene.syntax);
        scene.form = self.form.unwrap_or(scene.form);
        scene.complete |= self.complete;
        scene.search |= self.search;
        if self.alphabet.is_some() {
            scene.alphabet.clone_from(&self.alphabet);
        }
        if let Some(word) = &self.word {
            scene.word = Some(word.as_str().into());
        }
        if let Some(construction) = self.construction {
            scene.choose(construction);
        }
        if !self.operands.is_empty() {
            scene.operands.clone_from(&self.operands);
        }
        if !self.operations.is_empty() {
            // On an automaton, a construction is the first of the operations.
            if self.construction.is_none() || !scene.shows_automaton() {
                scene.operations.clear();
            }
            scene.operations.extend(&self.operations);
        }
    }
}
