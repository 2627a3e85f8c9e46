//! The keys that only earlier versions write: `imported`, `show-imported` and `reference-syntax`.
//!
//! A session keeps them as they were written. Each scene is upgraded when it is shown.

use super::inputs::LONG_TEXT;
use super::other::{OtherInput, OtherText};
use super::scene::Scene;
use crate::automaton::Budget;
use crate::expr::Syntax;
use crate::formats::{read_automaton, text_to_edit};

impl Scene {
    /// The same without those keys. A file that was shown goes into the editor. The file and the
    /// expression were compared unless there was a reference, so the other one becomes that.
    pub fn upgraded(&self) -> Scene {
        let mut scene = self.clone();
        if let (Some(syntax), Some(OtherInput::Text(reference))) =
            (scene.reference_syntax.take(), &mut scene.reference)
        {
            reference.syntax.get_or_insert(syntax);
        }
        let is_shown = std::mem::take(&mut scene.shows_imported);
        let Some(mut other) = scene.imported.take() else {
            return scene;
        };
        other.syntax = Some(Syntax::Automaton);
        if is_shown {
            let mut text = other.text;
            if text.len() <= LONG_TEXT
                && let Ok(read) = read_automaton(&text.to_string(), &Budget::default())
            {
                text = text_to_edit(text.to_string(), &read.labelled).into();
            }
            other = OtherText {
                text: std::mem::replace(&mut scene.expression, text),
                syntax: Some(scene.syntax),
                name: (scene.syntax != Syntax::Automaton).then(|| "the expression".into()),
            };
            scene.respell_words(Syntax::Automaton);
            scene.set_syntax(Syntax::Automaton);
            scene.cursor = None;
        }
        if !other.text.is_empty() {
            scene.reference.get_or_insert(OtherInput::Text(other));
        }
        scene
    }
}
