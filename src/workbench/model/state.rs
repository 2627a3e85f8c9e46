//! The model itself: the scene, its texts as they were read, and the results of the jobs.

use super::answers::Answers;
use super::checks::Checks;
use super::links::Links;
use super::reading::Reading;
use super::reuse::Reuse;
use super::sizes::Sizes;
use super::word::Word;
use super::{Experiment, LiveAutomaton, StepsPage};
use crate::automaton::{Budget, Limits, NoResult, Outcome, State};
use crate::construct::{Fact, Verdict};
use crate::diagram::DrawOptions;
use crate::engine::{Pipeline, PipelineKey, Query, Snapshot, Version};
use crate::expr::{Letter, MAX_TEXT_BYTES, Notation, Syntax};
use crate::formats::MAX_FILE_BYTES;
use crate::question::Shown;
use crate::session::{Inputs, LONG_TEXT, Scene};
use crate::text::{Charset, Diagnostic, Edit, SharedText};
use crate::transform::Worked;
use crate::workbench::editor::Editor;

pub struct Model {
    pub scene: Scene,
    pub charset: Charset,
    pub limits: Limits,
    /// Whether graphs give each arc a line of its own.
    pub draws_apart: bool,
    pub editor: Editor,
    pub inputs: Inputs,
    pub reading: Reading,
    pub word: Word,
    /// The selected automaton.
    pub automaton: LiveAutomaton,
    /// The one beside it: the compared one, or the source of a conversion.
    pub compared: LiveAutomaton,
    /// Its states that correspond to the lit ones.
    pub counterparts: Query<CounterpartsKey, Result<Vec<State>, NoResult>>,
    pub reuse: Reuse,
    pub sizes: Sizes,
    pub links: Links,
    pub checks: Checks,
    pub answers: Answers,
    /// What the inspector says of one state.
    pub facts: Query<(PipelineKey, State, Notation), Result<Vec<Fact>, NoResult>>,
    /// With the title of what they build.
    pub steps: Query<StepsKey, (String, StepsResult)>,
    /// A verdict on each of the laws.
    pub laws: Query<Version, Vec<Verdict>>,
    pub experiment: Experiment,
    /// The texts before and after a command put one in another syntax into the editor.
    replaced: Vec<(SharedText, Syntax)>,
}

type CounterpartsKey = ([PipelineKey; 2], Vec<State>);
type StepsKey = (
    PipelineKey,
    Option<Worked>,
    Option<usize>,
    Notation,
    DrawOptions,
);
pub type StepsResult = Result<Option<StepsPage>, String>;

impl Model {
    pub fn new(charset: Charset, limits: Limits) -> Model {
        let scene = Scene::default();
        Model {
            inputs: Inputs::new(&scene),
            scene,
            charset,
            limits,
            draws_apart: false,
            editor: Editor::wrapping("", charset),
            reading: Reading::default(),
            word: Word::new(charset),
            automaton: LiveAutomaton::default(),
            compared: LiveAutomaton::default(),
            counterparts: Query::default(),
            reuse: Reuse::default(),
            sizes: Sizes::default(),
            links: Links::default(),
            checks: Checks::default(),
            answers: Answers::default(),
            facts: Query::default(),
            steps: Query::default(),
            laws: Query::default(),
            experiment: Experiment::default(),
            replaced: Vec::new(),
        }
    }

    /// Reads whatever has changed in the scene's inputs and word.
    pub fn read_scene(&mut self) {
        self.reading
            .update(&mut self.inputs, &self.scene, &Budget::new(self.limits));
        self.word.read(&self.scene);
    }

    /// Shows another scene, as when a session is opened or replayed.
    pub fn show(&mut self, scene: &Scene) {
        let scene = &scene.upgraded();
        // The syntax comes first, so that the new text is not read in the old one. An error in the
        // alphabet shows once the scene is read.
        if self.is_quick_to_read() {
            _ = self.inputs.configure(scene);
        }
        self.editor.most_bytes = most_bytes(scene.syntax);
        self.edit(|editor| editor.set_text(scene.expression.clone()));
        self.editor.set_cursor(scene.cursor.unwrap_or(usize::MAX));
        // The editor may have refused the text.
        let expression = std::mem::take(&mut self.scene.expression);
        // A step of a session is an edit only if it does nothing but type.
        let typed = Scene {
            expression: scene.expression.clone(),
            cursor: scene.cursor,
            pane: scene.pane,
            ..self.scene.clone()
        };
        self.reuse.forget_edit(typed == *scene);
        self.scene = Scene {
            expression,
            ..scene.clone()
        };
        self.word
            .field
            .set_text(scene.word.clone().unwrap_or_default());
        self.word.read(&self.scene);
        self.word.place_cursor(self.scene.trace);
    }

    /// Lets `change` work the expression's editor, and passes on the edit that it made.
    pub fn edit(&mut self, change: impl FnOnce(&mut Editor) -> Option<Edit>) {
        if let Some(edit) = change(&mut self.editor) {
            self.reuse.hear(&edit, &self.scene.expression);
            self.scene.expression = self.editor.text().clone();
            self.reading
                .edit(&mut self.inputs, edit, self.scene.expression.len());
        }
        self.scene.cursor = (!self.editor.is_at_end()).then(|| self.editor.cursor());
    }

    /// Replaces the editor's text by one in any syntax.
    pub fn replace_text(&mut self, text: &str, syntax: Syntax) {
        self.remember_replacement(text.into(), syntax);
        self.set_syntax(syntax);
        self.edit(|editor| editor.set_text(text));
    }

    /// Shows a scene with another text, so that undo brings back the old one in its own syntax.
    pub fn show_replaced(&mut self, scene: &Scene) {
        self.remember_replacement(scene.expression.clone(), scene.syntax);
        self.show(scene);
    }

    fn remember_replacement(&mut self, text: SharedText, syntax: Syntax) {
        if syntax != self.scene.syntax {
            let old = (self.scene.expression.clone(), self.scene.syntax);
            self.replaced.extend([old, (text, syntax)]);
        }
    }

    /// After undo or redo: a text that was replaced comes back in its own syntax.
    pub fn restore_syntax(&mut self) {
        if let Some(&(_, syntax)) = self
            .replaced
            .iter()
            .rfind(|(text, _)| *text == self.scene.expression)
        {
            self.set_syntax(syntax);
        }
    }

    pub fn set_syntax(&mut self, syntax: Syntax) {
        let changes_kind = (syntax == Syntax::Automaton) != self.types_automaton();
        self.scene.set_syntax(syntax);
        self.editor.most_bytes = most_bytes(syntax);
        if changes_kind {
            self.scene.forget_choices();
        }
        if self.is_quick_to_read() {
            _ = self.inputs.configure(&self.scene);
        }
    }

    fn is_quick_to_read(&self) -> bool {
        !self.reading.is_behind() && self.scene.expression.len() <= LONG_TEXT
    }

    pub fn types_automaton(&self) -> bool {
        self.scene.syntax == Syntax::Automaton
    }

    pub fn edit_word(&mut self, change: impl FnOnce(&mut Editor) -> Option<Edit>) {
        self.word.edit(&mut self.scene, change);
    }

    pub fn set_word(&mut self, word: Option<String>) {
        self.scene.word = word.map(SharedText::from);
        self.word
            .field
            .set_text(self.scene.word.clone().unwrap_or_default());
        self.scene.trace = None;
    }

    /// The number of the word's letters that the run has read.
    pub fn step(&self) -> usize {
        self.word.step(self.scene.trace).min(self.last_step())
    }

    /// A run ends with the word, or at the letter that no active state reads.
    pub fn last_step(&self) -> usize {
        if let Some(run) = self.automaton.run()
            && let Outcome::Died { step, .. } = *run.trace.outcome()
        {
            return step.min(self.word.length());
        }
        self.word.length()
    }

    pub fn step_to(&mut self, step: usize) {
        self.word.read(&self.scene);
        if self.word.is_being_read() {
            return;
        }
        self.scene.trace = (step < self.last_step()).then_some(step);
        self.word.place_cursor(self.scene.trace);
    }

    pub fn step_by(&mut self, steps: isize) {
        self.word.read(&self.scene);
        self.step_to(self.step().saturating_add_signed(steps));
    }

    pub fn set_charset(&mut self, charset: Charset) {
        self.charset = charset;
        self.editor.set_charset(charset);
        self.word.field.set_charset(charset);
    }

    pub fn pipeline(&self) -> Option<Pipeline> {
        self.inputs.pipeline(&self.scene)
    }

    /// The last expression that could be read. It stays on screen while the text has an error.
    pub fn snapshot(&self) -> Option<&Snapshot> {
        self.inputs.snapshot()
    }

    pub fn error(&self) -> Option<&Diagnostic> {
        self.inputs.error()
    }

    /// Whether the editor's text has been read, without an error. If not, results are of an earlier one.
    pub fn is_text_read(&self) -> bool {
        self.error().is_none() && !self.reading.is_behind()
    }

    /// Whether the results are likely to come within a few milliseconds.
    pub fn is_small(&self) -> bool {
        match self.snapshot() {
            _ if self.reading.is_behind() => false,
            Some(snapshot) => snapshot.prepared.expr().size() < 2000,
            None => self.scene.expression.len() < 2000,
        }
    }

    pub fn notation(&self) -> Notation {
        let syntax = self
            .snapshot()
            .map_or(self.scene.syntax.for_expressions(), |snapshot| {
                snapshot.source.syntax()
            });
        Notation::shown(syntax, self.charset)
    }

    /// The selected state, if the automaton on screen has it.
    pub fn selected(&self) -> Option<State> {
        self.scene
            .selected
            .filter(|state| state.index() < self.automaton.state_count())
    }

    /// The state that the inspector describes.
    pub fn inspected(&self) -> State {
        let linked = self.links.states.first().copied();
        self.selected().or(linked).unwrap_or(State::INITIAL)
    }

    /// The states of the compared automaton that correspond to the selected or linked ones.
    pub fn counterparts(&self) -> &[State] {
        match self.counterparts.current() {
            Some(Ok(states)) => states,
            _ => &[],
        }
    }

    /// A shortest word that tells the language from what it is compared with.
    pub fn witness(&self) -> Option<&[Letter]> {
        if self.checks.exercise.is_some() {
            return self.checks.wrong_word();
        }
        let mut queries = self.answers.shown(Shown::UnderEditor);
        queries.find_map(|(_, query)| query.latest()?.as_ref().ok()?.witness.as_deref())
    }
}

fn most_bytes(syntax: Syntax) -> usize {
    match syntax {
        Syntax::Automaton => MAX_FILE_BYTES,
        _ => MAX_TEXT_BYTES,
    }
}
