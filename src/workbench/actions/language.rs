//! The reference expression and the test words.

use crate::automaton::Budget;
use crate::engine::Parses;
use crate::session::{Pane, TestWord, View, read_reference, starts_like_automaton};
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Picker, Prompt};
use crate::workbench::layout::Slot;
use crate::workbench::panels::Motion;

impl Workbench {
    /// An automaton does not fit in a prompt, so it becomes the reference from the editor.
    pub fn ask_reference(&mut self) {
        let scene = &self.model.scene;
        let has_automaton = scene
            .reference
            .as_ref()
            .is_some_and(|text| text.has_line_end() && starts_like_automaton(text));
        // One in another syntax would mean something else in the prompt.
        let offered = scene.reference.clone().filter(|_| {
            let syntax = scene.reference_settings().syntax;
            !has_automaton && syntax.for_expressions() == scene.syntax.for_expressions()
        });
        if !self.model.types_automaton() && !has_automaton {
            let offered = offered.unwrap_or_else(|| scene.expression.clone());
            return self.ask_reference_expression(&offered.to_string());
        }
        let ask = move |workbench: &mut Workbench| {
            workbench.ask_reference_expression(&offered.clone().unwrap_or_default().to_string())
        };
        let mut choices = vec![Choice::new("An expression…", "", ask)];
        if self.model.types_automaton() && self.model.error().is_none() {
            // The line end makes it an automaton beside an expression too.
            let text = format!("{}\n", scene.expression);
            let keep = move |workbench: &mut Workbench| {
                workbench
                    .model
                    .scene
                    .set_reference(Some(text.as_str().into()))
            };
            choices.push(Choice::new(
                "The automaton in the editor, as it is now",
                "",
                keep,
            ));
        }
        choices.push(Choice::new("None", "", |workbench: &mut Workbench| {
            workbench.model.scene.set_reference(None)
        }));
        let typed = |workbench: &mut Workbench, text: &str, key| {
            workbench.ask_reference_expression(text);
            workbench.key_to_dialog(key);
        };
        self.ask(Picker::new("Reference", choices).or_typed("Enter takes this expression", typed));
    }

    fn ask_reference_expression(&mut self, offered: &str) {
        let settings = self.model.scene.settings().unwrap_or_default();
        let limits = self.model.limits;
        let first_warning = move |text: &str| {
            let (_, warnings) = read_reference(text, settings.clone(), &Budget::new(limits))?;
            Ok(warnings.into_iter().next())
        };
        let check = first_warning.clone();
        let set = move |workbench: &mut Workbench, text: String| {
            if let Ok(Some(warning)) = first_warning(&text) {
                workbench.complain(format!("warning: in the reference, {warning}"));
            }
            workbench
                .model
                .scene
                .set_reference((!text.is_empty()).then(|| text.into()));
        };
        let hint = "What you type is compared with this expression. Leave it empty for none.";
        let is_strict = self.model.inputs.engine().is_strict();
        self.ask(
            Prompt::new("Reference", hint, offered, set).checked(move |text| match check(text) {
                _ if text.is_empty() => Ok(()),
                Ok(Some(warning)) if is_strict => Err(warning),
                Ok(_) => Ok(()),
                Err(error) => Err(error),
            }),
        );
    }

    pub fn trace_witness(&mut self) {
        if let Some(word) = self.model.witness() {
            self.trace(self.model.scene.syntax.write_word(word));
        } else if self.model.language.exercise.is_some() {
            self.tell("There is no wrong word to trace.");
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

    /// Stays in the Language view, which counts the word's parses.
    pub fn trace_ambiguity(&mut self) {
        const PUMPS: usize = 4;
        if self.must_wait_for_text() {
            return;
        }
        let Some(pipeline) = self.model.pipeline() else {
            return;
        };
        let job = move |budget: &Budget| match Parses::new(&pipeline.input, budget) {
            Ok(parses) => Ok(parses.ambiguity.witness),
            Err(stop) => Err(format!("the search for parses is {stop}")),
        };
        self.start_task("Looking for two parses", job, |workbench, witness| {
            workbench.model.scene.view = View::Language;
            let Some(witness) = witness else {
                return workbench.tell("No word has two parses.");
            };
            let model = &mut workbench.model;
            model.set_word(Some(model.scene.syntax.write_word(&witness.pumped(PUMPS))));
            model.scene.pane = Pane::Word;
        });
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
            &self.model.word.field.text().to_string(),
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
