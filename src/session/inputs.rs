//! A scene's expression and its automaton file, read, and kept in step with the scene.

use super::scene::{AutomatonFile, Scene};
use crate::automaton::{Budget, LabelledAutomaton};
use crate::engine::{Engine, Input, Pipeline, Plan, Settings, Snapshot};
use crate::expr::Syntax;
use crate::formats::{Content, import};
use crate::text::{Diagnostic, Edit, Span};

/// The one place where a scene becomes a [`Pipeline`], for the workbench and for `replay` alike.
pub struct Inputs {
    engine: Engine,
    settings: Settings,
    error: Option<Diagnostic>,
    file: Option<(AutomatonFile, Result<Input, String>)>,
}

impl Inputs {
    pub fn new(scene: &Scene) -> Inputs {
        let settings = scene.settings().unwrap_or_default();
        Inputs {
            engine: Engine::new(&scene.expression, settings.clone()),
            settings,
            error: None,
            file: None,
        }
    }

    /// Every change to the scene's expression must come through here.
    pub fn edit(&mut self, edit: &Edit) {
        self.engine.edit(edit);
    }

    /// Takes the scene's syntax, form and alphabet. Before a large edit, this saves reading the new
    /// text in the old syntax.
    pub fn configure(&mut self, scene: &Scene) -> Result<(), Diagnostic> {
        self.settings = scene.settings()?;
        self.engine.configure(self.settings.clone());
        Ok(())
    }

    /// From now on, every warning is an error.
    pub fn make_strict(&mut self) {
        self.engine.make_strict();
    }

    /// Takes a file that the caller has read already, so that it is not read twice.
    pub fn adopt_file(&mut self, file: AutomatonFile, labelled: LabelledAutomaton) {
        let input = Input::automaton(&file.name, labelled);
        self.file = Some((file, Ok(input)));
    }

    /// Reads whatever has changed in the scene.
    pub fn update(&mut self, scene: &Scene, budget: &Budget) {
        self.error = match self.configure(scene) {
            Ok(()) => self.engine.snapshot().err(),
            Err(error) => Some(Diagnostic::new(
                Span::default(),
                format!("in the alphabet: {error}"),
            )),
        };
        if self.file.as_ref().map(|(file, _)| file) != scene.file.as_ref() {
            self.file = scene
                .file
                .as_ref()
                .map(|file| (file.clone(), read(file, budget)));
        }
    }

    pub fn engine(&self) -> &Engine {
        &self.engine
    }

    /// Why the editor's text cannot be read.
    pub fn error(&self) -> Option<&Diagnostic> {
        self.error.as_ref()
    }

    /// The warnings of the editor's text, unless it has an error.
    pub fn warnings(&self) -> &[Diagnostic] {
        match self.snapshot() {
            Some(snapshot) if self.error.is_none() => &snapshot.warnings,
            _ => &[],
        }
    }

    /// The editor's error, or else its first warning.
    pub fn first_diagnostic(&self) -> Option<&Diagnostic> {
        self.error().or(self.warnings().first())
    }

    /// The last expression that could be read.
    pub fn snapshot(&self) -> Option<&Snapshot> {
        self.engine.last_good()
    }

    /// The last text in the editor that could be read.
    pub fn typed(&self) -> Option<Input> {
        self.snapshot().cloned().map(Input::Expression)
    }

    /// The automaton in the scene's file, or why it cannot be read.
    pub fn file(&self) -> Option<Result<&Input, &String>> {
        self.file.as_ref().map(|(_, input)| input.as_ref())
    }

    /// The file's automaton, if it is chosen in place of the editor's text.
    pub fn selected_file(&self, scene: &Scene) -> Option<Result<&Input, &String>> {
        self.file().filter(|_| scene.is_file_selected)
    }

    /// What the scene shows.
    pub fn pipeline(&self, scene: &Scene) -> Option<Pipeline> {
        let input = match self.selected_file(scene) {
            Some(Ok(file)) => file.clone(),
            _ => self.typed()?,
        };
        let mut pipeline = self.untransformed(input, scene);
        pipeline.plan.transforms.clone_from(&scene.transforms);
        Some(pipeline)
    }

    /// An input under the scene's settings: an expression by its construction, an automaton as it is.
    pub fn untransformed(&self, input: Input, scene: &Scene) -> Pipeline {
        let plan = Plan {
            construction: input.expression().map(|_| scene.construction),
            transforms: Vec::new(),
            complete: scene.complete,
            letters: self.settings.alphabet.clone(),
        };
        Pipeline { input, plan }
    }
}

fn read(file: &AutomatonFile, budget: &Budget) -> Result<Input, String> {
    let imported = import(&file.name, &file.text, Some(Syntax::Automaton), budget)
        .map_err(|error| error.to_string())?;
    match imported.content {
        Content::Automaton(labelled) => Ok(Input::automaton(&file.name, labelled)),
        Content::Expression { .. } => Err(format!("{}: this is no automaton", file.name)),
    }
}
