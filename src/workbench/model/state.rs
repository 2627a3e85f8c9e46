//! The model itself: the scene, its texts as they were read, and the results of the jobs.

use super::language::Language;
use super::links::Links;
use super::sizes::Sizes;
use super::word::Word;
use super::{Candidate, Experiment, LiveAutomaton, StepsPage};
use crate::automaton::{Budget, Limits, State, Stop};
use crate::construct::{Construction, Fact, Verdict};
use crate::engine::{Pipeline, PipelineKey, Query, Snapshot, Version};
use crate::expr::{Letter, Notation};
use crate::session::{Inputs, Scene};
use crate::text::{Charset, Diagnostic, Edit};
use crate::workbench::editor::Editor;

pub struct Model {
    pub scene: Scene,
    pub charset: Charset,
    pub limits: Limits,
    pub editor: Editor,
    pub inputs: Inputs,
    pub word: Word,
    /// The selected automaton.
    pub automaton: LiveAutomaton,
    /// The one beside it in Compare, and its states that correspond to the lit ones.
    pub compared: LiveAutomaton,
    pub counterparts: Query<CounterpartsKey, Result<Vec<State>, Stop>>,
    pub sizes: Sizes,
    pub links: Links,
    pub language: Language,
    /// What the inspector says of one state.
    pub facts: Query<(PipelineKey, State, Notation), Result<Vec<Fact>, Stop>>,
    /// With the candidate that they build.
    pub steps: Query<StepsKey, (Candidate, Result<Option<StepsPage>, Stop>)>,
    /// A verdict on each of the laws.
    pub laws: Query<Version, Vec<Verdict>>,
    pub experiment: Experiment,
}

type CounterpartsKey = ([PipelineKey; 2], Vec<State>);
type StepsKey = (PipelineKey, Option<usize>, Notation);

impl Model {
    pub fn new(charset: Charset, limits: Limits) -> Model {
        let scene = Scene::default();
        Model {
            inputs: Inputs::new(&scene),
            scene,
            charset,
            limits,
            editor: Editor::wrapping("", charset),
            word: Word::new(charset),
            automaton: LiveAutomaton::default(),
            compared: LiveAutomaton::default(),
            counterparts: Query::default(),
            sizes: Sizes::default(),
            links: Links::default(),
            language: Language::default(),
            facts: Query::default(),
            steps: Query::default(),
            laws: Query::default(),
            experiment: Experiment::default(),
        }
    }

    /// Reads whatever has changed in the scene's expression, file and word.
    pub fn read_scene(&mut self) {
        self.inputs.update(&self.scene, &Budget::new(self.limits));
        self.word.read(&self.scene);
    }

    /// Shows another scene, as when a session is opened or replayed.
    pub fn show(&mut self, scene: &Scene) {
        // The syntax comes first, so that the new text is not read in the old one. An error in the
        // alphabet shows once the scene is read.
        _ = self.inputs.configure(scene);
        self.edit(|editor| editor.set_text(&scene.expression));
        self.editor.set_cursor(scene.cursor.unwrap_or(usize::MAX));
        // The editor may have refused the text.
        let expression = std::mem::take(&mut self.scene.expression);
        self.scene = Scene {
            expression,
            ..scene.clone()
        };
        self.word
            .field
            .set_text(scene.word.as_deref().unwrap_or(""));
        self.word.read(&self.scene);
        self.word.place_cursor(self.scene.trace);
    }

    /// Lets `change` work the expression's editor, and passes on the edit that it made.
    pub fn edit(&mut self, change: impl FnOnce(&mut Editor) -> Option<Edit>) {
        if let Some(edit) = change(&mut self.editor) {
            _ = edit.apply(&mut self.scene.expression);
            self.inputs.edit(&edit);
        }
        self.scene.cursor = (!self.editor.is_at_end()).then(|| self.editor.cursor());
    }

    pub fn edit_word(&mut self, change: impl FnOnce(&mut Editor) -> Option<Edit>) {
        self.word.edit(&mut self.scene, change);
    }

    pub fn set_word(&mut self, word: Option<String>) {
        self.word.field.set_text(word.as_deref().unwrap_or(""));
        self.scene.word = word;
        self.scene.trace = None;
    }

    /// The number of the word's letters that the run has read.
    pub fn step(&self) -> usize {
        self.word.step(self.scene.trace)
    }

    pub fn step_to(&mut self, step: usize) {
        self.word.read(&self.scene);
        self.scene.trace = (step < self.word.length()).then_some(step);
        self.word.place_cursor(self.scene.trace);
    }

    pub fn step_by(&mut self, steps: isize) {
        self.word.read(&self.scene);
        self.step_to(self.step().saturating_add_signed(steps));
    }

    pub fn candidate(&self) -> Candidate {
        Candidate::selected(&self.inputs, &self.scene)
    }

    pub fn select(&mut self, candidate: Candidate) {
        self.reselect(|scene| match candidate {
            Candidate::File(transform) => scene.select_file(Vec::from_iter(transform)),
            Candidate::Expression(construction) => scene.select_expression(construction),
        });
    }

    /// Selects a construction of the file, if that is shown and has it, and otherwise of the expression.
    pub fn choose(&mut self, construction: Construction) {
        self.reselect(|scene| scene.choose(construction));
    }

    /// The selected state and the construction's step mean nothing in another automaton.
    fn reselect(&mut self, change: impl FnOnce(&mut Scene)) {
        let before = self.candidate();
        change(&mut self.scene);
        if self.candidate() != before {
            self.scene.selected = None;
            if self.scene.construction_step.is_some() {
                self.scene.construction_step = Some(0);
            }
        }
    }

    pub fn set_charset(&mut self, charset: Charset) {
        self.charset = charset;
        self.editor.set_charset(charset);
        self.word.field.set_charset(charset);
    }

    pub fn pipeline(&self) -> Option<Pipeline> {
        self.inputs.pipeline(&self.scene)
    }

    /// The name of the selected automaton.
    pub fn title(&self) -> String {
        self.candidate().title(&self.inputs)
    }

    /// The last expression that could be read. It stays on screen while the text has an error.
    pub fn snapshot(&self) -> Option<&Snapshot> {
        self.inputs.snapshot()
    }

    pub fn error(&self) -> Option<&Diagnostic> {
        self.inputs.error()
    }

    /// Whether the results are likely to come within a few milliseconds.
    pub fn is_small(&self) -> bool {
        self.snapshot()
            .is_none_or(|snapshot| snapshot.prepared.expr().size() < 2000)
    }

    pub fn notation(&self) -> Notation {
        let syntax = self
            .snapshot()
            .map_or(self.scene.syntax, |snapshot| snapshot.source.syntax());
        Notation::shown(syntax, self.charset)
    }

    /// Until one is chosen it is `position`, which most others are quotients of.
    pub fn compared_construction(&self) -> Construction {
        let position = Construction::named("position");
        match self.scene.second {
            Some(chosen) => chosen,
            None if self.scene.construction == position => Construction::default(),
            None => position,
        }
    }

    pub fn shows_file(&self) -> bool {
        matches!(self.candidate(), Candidate::File(_))
    }

    /// Whether the selected automaton comes from a text that now has an error.
    pub fn has_broken_input(&self) -> bool {
        self.error().is_some() && !self.shows_file()
    }

    /// Whether the automaton on screen is not the one that the scene asks for.
    pub fn is_stale(&self) -> bool {
        self.has_broken_input() || !self.automaton.is_current()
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

    /// The newest steps, if they are those of the selected candidate.
    pub fn steps(&self) -> Option<&Result<Option<StepsPage>, Stop>> {
        let (candidate, steps) = self.steps.latest()?;
        (*candidate == self.candidate()).then_some(steps)
    }

    pub fn steps_page(&self) -> Option<&StepsPage> {
        self.steps()?.as_ref().ok()?.as_ref()
    }

    /// A shortest word that tells the language from what it is compared with.
    pub fn witness(&self) -> Option<&[Letter]> {
        let comparison = self.language.comparison.latest()?.as_ref().ok()?;
        Some(&comparison.difference.as_ref()?.word)
    }

    pub fn is_working(&self) -> bool {
        self.automaton.is_working()
            || self.compared.is_working()
            || self.counterparts.is_running()
            || self.sizes.is_working()
            || self.links.position_spans.is_running()
            || self.language.is_working()
            || self.facts.is_running()
            || self.steps.is_running()
            || self.laws.is_running()
            || self.experiment.readings.is_running()
    }
}
