//! The reference expression and the test words.

use crate::engine::Engine;

use crate::session::{Pane, TestWord, View};
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::Prompt;
use crate::workbench::layout::Slot;
use crate::workbench::panels::Motion;

impl Workbench {
    pub fn ask_reference(&mut self) {
        let scene = &self.model.scene;
        let hint = "The expression is compared with this one as you type. Leave it empty for none.";
        let set = |workbench: &mut Workbench, text: String| {
            let settings = workbench.model.scene.settings().unwrap_or_default();
            if let Ok(snapshot) = Engine::new(&text, settings).snapshot()
                && let Some(warning) = snapshot.warnings.first()
            {
                workbench.complain(format!("warning: in the reference, {warning}"));
            }
            workbench.model.scene.reference = Some(text).filter(|text| !text.is_empty());
        };
        let prompt = Prompt::new(
            "Reference",
            hint,
            scene.reference.as_ref().unwrap_or(&scene.expression),
            set,
        );
        let settings = scene.settings().unwrap_or_default();
        let is_strict = self.model.inputs.engine().is_strict();
        self.ask(prompt.checked(move |text| {
            if text.is_empty() {
                return Ok(());
            }
            let mut engine = Engine::new(text, settings.clone());
            if is_strict {
                engine.make_strict();
            }
            engine.snapshot().map(drop)
        }));
    }

    pub fn trace_witness(&mut self) {
        if let Some(word) = self.model.witness() {
            self.trace(self.model.scene.syntax.write_word(word));
        } else if let Some(comparison) = self.model.language.comparison.latest() {
            match comparison {
                Ok(_) => self.tell("No word tells them apart."),
                Err(error) => self.complain(error.clone()),
            }
        } else {
            self.tell(format!(
                "There is nothing to compare with: {} sets a reference.",
                self.key("reference")
            ));
        }
    }

    pub fn ask_test(&mut self, accept: bool) {
        let add = move |workbench: &mut Workbench, word: String| {
            let scene = &mut workbench.model.scene;
            scene.tests.retain(|test| test.word != word);
            scene.tests.push(TestWord { word, accept });
            if scene.view == View::Language {
                scene.pane = Pane::Table;
            }
            workbench.go_in(Slot::Tests, Motion::End);
        };
        let title = if accept {
            "A word to accept"
        } else {
            "A word to reject"
        };
        let prompt = Prompt::new(
            title,
            "It is checked at each keystroke. Leave it empty for ε.",
            self.model.scene.word.as_deref().unwrap_or(""),
            add,
        );
        let syntax = self.model.scene.syntax;
        self.ask(prompt.checked(move |text| syntax.parse_word(text).map(drop)));
    }

    pub fn remove_test(&mut self) {
        if let Some(index) = self.panels.tests.current(&self.model) {
            self.model.scene.tests.remove(index);
        }
    }

    pub fn trace_test(&mut self) {
        match self.panels.tests.current(&self.model) {
            Some(index) => self.trace(self.model.scene.tests[index].word.clone()),
            None => self.ask_test(true),
        }
    }

    fn trace(&mut self, word: String) {
        self.model.set_word(Some(word));
        self.model.scene.view = View::Automaton;
        self.model.scene.pane = Pane::Word;
    }
}
