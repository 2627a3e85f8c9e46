//! A scene's typed text and its automaton file, read, and kept in step with the scene.

use super::scene::{AutomatonFile, Scene};
use crate::automaton::{Budget, LabelledAutomaton};
use crate::construct::Construction;
use crate::engine::{Engine, Input, Pipeline, Plan, Settings, Snapshot};
use crate::expr::Syntax;
use crate::formats::{Content, import, looks_like_automaton, read_automaton};
use crate::text::{Cure, Diagnostic, Edit, SharedText, Span};

/// The one place where a scene becomes a [`Pipeline`], for the workbench and for `replay` alike.
pub struct Inputs {
    /// It has the editor's text, unless that is an automaton.
    engine: Engine,
    /// Whether the engine lacks the editor's text, and so takes no edits until it is restarted.
    is_engine_behind: bool,
    /// The editor's last good text where the engine does not have it: an automaton, or in a
    /// stand-in any input.
    kept: Option<Input>,
    settings: Settings,
    /// Whether the text or the settings have changed since they were read.
    is_changed: bool,
    error: Option<Diagnostic>,
    warnings: Vec<Diagnostic>,
    file: Option<(AutomatonFile, Result<Input, String>)>,
}

/// From this many bytes on, reading a text afresh would hold up typing.
pub const LONG_TEXT: usize = 32 << 10;
/// How many characters at the start of a text tell whether it is an automaton.
const SAMPLE: usize = 4096;

impl Inputs {
    pub fn new(scene: &Scene) -> Inputs {
        let mut inputs = Inputs {
            engine: Engine::new("", Settings::default()),
            is_engine_behind: true,
            kept: None,
            settings: scene.settings().unwrap_or_default(),
            is_changed: true,
            error: None,
            warnings: Vec::new(),
            file: None,
        };
        if scene.syntax != Syntax::Automaton {
            inputs.restart_engine(&scene.expression.to_string());
        }
        inputs
    }

    /// Every change to the scene's expression must come through here.
    pub fn edit(&mut self, edit: &Edit) {
        self.is_changed = true;
        if !self.is_engine_behind {
            self.engine.edit(edit);
        }
    }

    /// Takes the scene's syntax, form and alphabet. Before a large edit, this saves reading the new
    /// text in the old syntax.
    pub fn configure(&mut self, scene: &Scene) -> Result<(), Diagnostic> {
        let settings = scene.settings()?;
        self.is_changed |= settings != self.settings;
        self.settings = settings;
        if self.is_engine_behind {
            return Ok(());
        }
        if scene.syntax == Syntax::Automaton {
            self.empty_engine();
        } else {
            self.engine.configure(self.settings.clone());
        }
        Ok(())
    }

    /// Whether `update` has a long text to read, in whole or in part.
    pub fn has_much_to_read(&self, scene: &Scene) -> bool {
        if let Some(file) = &scene.file
            && file.text.len() > LONG_TEXT
            && self.file.as_ref().is_none_or(|(known, _)| known != file)
        {
            return true;
        }
        if scene.expression.len() <= LONG_TEXT {
            return false;
        }
        scene
            .settings()
            .is_ok_and(|settings| self.is_changed || settings != self.settings)
    }

    /// Makes `update` read the scene's text afresh, which is quicker than a large edit. The last
    /// good text is forgotten too.
    pub fn forget_text(&mut self) {
        self.kept = None;
        self.empty_engine();
        self.is_changed = true;
    }

    /// The last results without the engine, to be shown while these inputs are updated elsewhere.
    pub fn stand_in(&self) -> Inputs {
        let mut stand_in = Inputs::new(&Scene::default());
        if self.engine.is_strict() {
            stand_in.make_strict();
        }
        stand_in.is_engine_behind = true;
        stand_in.kept = self.typed();
        stand_in.settings = self.settings.clone();
        stand_in.file = self.file.clone();
        stand_in
    }

    /// From now on, every warning is an error.
    pub fn make_strict(&mut self) {
        self.engine.make_strict();
        self.is_changed = true;
    }

    /// Takes a file that the caller has read already, so that it is not read twice.
    pub fn adopt_file(&mut self, file: AutomatonFile, labelled: LabelledAutomaton) {
        let input = Input::automaton(&file.name, labelled);
        self.file = Some((file, Ok(input)));
    }

    /// Reads whatever has changed in the scene.
    pub fn update(&mut self, scene: &Scene, budget: &Budget) {
        if let Err(error) = self.configure(scene) {
            self.error = Some(Diagnostic::new(
                Span::default(),
                format!("in the alphabet: {error}"),
            ));
            self.is_changed = true;
        } else if self.is_changed {
            self.is_changed = false;
            let result = match scene.syntax {
                Syntax::Automaton => self.read_automaton(&scene.expression.to_string(), budget),
                _ => self.read_expression(&scene.expression),
            };
            self.error = result.err();
        }
        if self.file.as_ref().map(|(file, _)| file) != scene.file.as_ref() {
            self.file = scene
                .file
                .as_ref()
                .map(|file| (file.clone(), read_file(file, budget)));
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
        if self.error.is_none() {
            &self.warnings
        } else {
            &[]
        }
    }

    /// The editor's error, or else its first warning.
    pub fn first_diagnostic(&self) -> Option<&Diagnostic> {
        self.error().or(self.warnings().first())
    }

    /// The last expression that could be read.
    pub fn snapshot(&self) -> Option<&Snapshot> {
        self.engine
            .last_good()
            .or_else(|| self.kept.as_ref()?.expression())
    }

    /// The last text in the editor that could be read.
    pub fn typed(&self) -> Option<Input> {
        match self.snapshot() {
            Some(snapshot) => Some(Input::Expression(snapshot.clone())),
            None => self.kept.clone(),
        }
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

    /// The scene's construction, or one that stands in while that is not defined for the expression.
    pub fn construction(&self, scene: &Scene) -> Construction {
        match self.snapshot() {
            Some(snapshot) => scene.construction.or_defined_for(snapshot.prepared.expr()),
            None => scene.construction,
        }
    }

    /// An input under the scene's settings: an expression by its construction, an automaton as it is.
    pub fn untransformed(&self, input: Input, scene: &Scene) -> Pipeline {
        let plan = Plan {
            construction: input
                .expression()
                .map(|snapshot| scene.construction.or_defined_for(snapshot.prepared.expr())),
            transforms: Vec::new(),
            complete: scene.complete,
            letters: self.settings.alphabet.clone(),
        };
        Pipeline { input, plan }
    }

    fn read_expression(&mut self, text: &SharedText) -> Result<(), Diagnostic> {
        self.kept = None;
        if self.is_engine_behind {
            self.restart_engine(&text.to_string());
        }
        let result = self.engine.snapshot();
        if starts_like_automaton(text) {
            let message = "this looks like an automaton, but is read as an expression";
            let doubt = Diagnostic::new(Span::default(), message).cured_by(Cure::SwitchSyntax);
            if result.is_err() || self.engine.is_strict() {
                return Err(doubt);
            }
            self.warnings = vec![doubt];
        } else {
            self.warnings = result?.warnings.to_vec();
        }
        Ok(())
    }

    fn read_automaton(&mut self, text: &str, budget: &Budget) -> Result<(), Diagnostic> {
        let mut read = match read_automaton(text, budget) {
            Ok(read) => read,
            Err(_) if looks_like_expression(text) => {
                let message = "this looks like an expression, but is read as an automaton";
                return Err(Diagnostic::new(Span::default(), message).cured_by(Cure::SwitchSyntax));
            }
            Err(error) => return Err(error),
        };
        if self.engine.is_strict() && !read.warnings.is_empty() {
            return Err(read.warnings.remove(0));
        }
        self.warnings = read.warnings;
        self.kept = Some(Input::automaton("the automaton", read.labelled));
        Ok(())
    }

    fn empty_engine(&mut self) {
        self.restart_engine("");
        self.is_engine_behind = true;
    }

    fn restart_engine(&mut self, text: &str) {
        let was_strict = self.engine.is_strict();
        let settings = Settings {
            syntax: self.settings.syntax.for_expressions(),
            ..self.settings.clone()
        };
        self.engine = Engine::new(text, settings);
        if was_strict {
            self.engine.make_strict();
        }
        self.is_engine_behind = false;
    }
}

/// Looks only at the first lines, so that it costs the same for a text of any length.
pub fn starts_like_automaton(text: &SharedText) -> bool {
    let start = text.first(SAMPLE);
    if text.char_count() <= SAMPLE {
        return looks_like_automaton(&start);
    }
    start
        .rfind('\n')
        .is_some_and(|end| looks_like_automaton(&start[..end]))
}

/// One word with an operator in it, and nothing that a first arc or rule would have.
fn looks_like_expression(text: &str) -> bool {
    !text.contains([' ', '\t', '\n', ',', '=', '>', '→', 'δ'])
        && text.trim_start_matches('*').contains(['*', '+', '|', ')'])
}

fn read_file(file: &AutomatonFile, budget: &Budget) -> Result<Input, String> {
    let imported = import(
        &file.name,
        &file.text.to_string(),
        Some(Syntax::Automaton),
        budget,
    )
    .map_err(|error| error.to_string())?;
    match imported.content {
        Content::Automaton(labelled) => Ok(Input::automaton(&file.name, labelled)),
        Content::Expression { .. } => Err(format!("{}: this is no automaton", file.name)),
    }
}
