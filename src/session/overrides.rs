//! Options of the command line, laid over a scene.

use super::scene::Scene;
use crate::construct::Construction;
use crate::expr::{Form, Syntax};
use crate::transform::Transform;

/// `None`, `false` and an empty list leave the scene as it is.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub word: Option<String>,
    pub construction: Option<Construction>,
    pub transforms: Vec<Transform>,
    pub form: Option<Form>,
    pub syntax: Option<Syntax>,
    pub alphabet: Option<String>,
    pub complete: bool,
}

impl Overrides {
    pub fn apply(&self, scene: &mut Scene) {
        scene.syntax = self.syntax.unwrap_or(scene.syntax);
        scene.form = self.form.unwrap_or(scene.form);
        scene.complete |= self.complete;
        if self.alphabet.is_some() {
            scene.alphabet.clone_from(&self.alphabet);
        }
        if let Some(word) = &self.word {
            scene.word = Some(word.as_str().into());
        }
        if let Some(construction) = self.construction {
            scene.choose(construction);
        }
        if !self.transforms.is_empty() {
            // On an automaton, a construction is the first of the transforms.
            if self.construction.is_none() || !scene.shows_automaton() {
                scene.transforms.clear();
            }
            scene.transforms.extend(&self.transforms);
        }
    }
}
