//! The reference expression and the test words.

use super::others::Purpose;
use crate::automaton::Budget;
use crate::question::{About, Question, Shown};
use crate::session::{OtherInput, Pane, TestWord, View};
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::Prompt;
use crate::workbench::layout::Slot;
use crate::workbench::panels::Motion;

impl Workbench {
    pub fn show_xml(&mut self) {
        self.panels.language.shows_xml = true;
        self.show_view(View::Language);
    }

    pub fn ask_reference(&mut self) {
        let scene = &self.model.scene;
        let reference = scene.reference.as_ref().and_then(OtherInput::text);
        let is_long = reference.is_some_and(|it| it.text.has_line_end() || it.name.is_some());
        // One in another syntax would mean something else in the prompt.
        let offered = reference.filter(|it| {
            let syntax = it.syntax.unwrap_or(scene.syntax);
            !is_long && syntax.for_expressions() == scene.syntax.for_expressions()
        });
        let has_list = is_long || self.model.types_automaton();
        let offered = offered
            .map(|it| &it.text)
            .or((!has_list).then_some(&scene.expression));
        let purpose = Purpose {
            title: "Reference".into(),
            hint: "What you type is compared with this expression, or with this file. Leave it empty for none.",
            offered: offered.map(ToString::to_string).unwrap_or_default(),
            take: |workbench: &mut Workbench, other| workbench.model.scene.reference = other,
        };
        self.ask_other(purpose, has_list.then_some(("None", None)));
    }

    pub fn trace_witness(&mut self) {
        if let Some(word) = self.model.witness() {
            self.trace(self.model.scene.syntax.write_word(word));
        } else if self.model.checks.exercise.is_some() {
            self.tell("There is no wrong word to trace.");
        } else if let Some(answer) = self.model.answers.of(Question::Equal).latest() {
            match answer {
                Ok(_) => self.tell("No word tells them apart."),
                Err(error) => self.complain(error.to_string()),
            }
        } else {
            self.tell(format!(
                "There is nothing to compare with: {} sets a reference.",
                self.key("reference")
            ));
        }
    }

    /// Traces the first witness that the Language view has for the text, and stays there, since that
    /// view counts the word's parses.
    pub fn trace_ambiguity(&mut self) {
        if self.must_wait_for_text() {
            return;
        }
        let shown = self.model.answers.shown(Shown::InLanguageView);
        let about_text = shown
            .filter(|(question, _)| matches!(question.entry().about, About::Text | About::Pattern));
        let asked =
            Vec::from_iter(about_text.filter_map(|(it, _)| Some((it, self.model.subject(it)?.1))));
        let job = move |budget: &Budget| {
            let answers = asked
                .iter()
                .map(|(it, subject)| it.answer(subject, budget, &|_| ()));
            let mut witnesses = answers.filter_map(|it| it.map(|it| it.witness).transpose());
            witnesses
                .next()
                .transpose()
                .map_err(|error| error.to_string())
        };
        self.start_task("Looking for a witness", job, |workbench, witness| {
            workbench.model.scene.view = View::Language;
            let Some(witness) = witness else {
                return workbench.tell("No word has two parses.");
            };
            let model = &mut workbench.model;
            model.set_word(Some(model.scene.syntax.write_word(&witness)));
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
