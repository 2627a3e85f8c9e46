//! A scene's typed text and its other inputs, read, and kept in step with the scene.

use super::other::{OtherInput, OtherText};
use super::scene::Scene;
use super::work::Work;
use crate::automaton::{Budget, LabelledAutomaton};
use crate::construct::Construction;
use crate::engine::{Engine, Input, Pipeline, Plan, Settings, Snapshot};
use crate::expr::Syntax;
use crate::formats::{looks_like_automaton, read_automaton};
use crate::text::{Cure, Diagnostic, Edit, SharedText, Span, ordinal};
use crate::transform::Operation;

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
    /// How the last automaton in the editor was read.
    description: Option<String>,
    others: Vec<ReadOther>,
    /// Whether the editor has a table by hand. That is not read here, and its source stands for it.
    has_work: bool,
    /// A text that was read before it came into the editor, and its automaton.
    adopted: Option<(SharedText, LabelledAutomaton)>,
}

#[derive(Clone)]
struct ReadOther {
    text: OtherText,
    settings: Settings,
    input: Result<Input, Diagnostic>,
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
            description: None,
            others: Vec::new(),
            has_work: false,
            adopted: None,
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
        let Ok(settings) = scene.settings() else {
            return false;
        };
        let mut others = scene.others().filter_map(OtherInput::text);
        others.any(|it| it.text.len() > LONG_TEXT && self.known(it, &settings).is_none())
            || (scene.expression.len() > LONG_TEXT
                && (self.is_changed || settings != self.settings))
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
        stand_in.others = self.others.clone();
        stand_in
    }

    /// From now on, every warning is an error.
    pub fn make_strict(&mut self) {
        self.engine.make_strict();
        self.is_changed = true;
    }

    /// Takes the automaton of a file that the caller has read, for when its text comes into the editor.
    pub fn adopt(&mut self, text: SharedText, labelled: LabelledAutomaton) {
        self.adopted = Some((text, labelled));
    }

    /// Reads whatever has changed in the scene.
    pub fn update(&mut self, scene: &Scene, budget: &Budget) {
        self.is_changed |= self.has_work != scene.work().is_some();
        self.has_work = scene.work().is_some();
        if let Err(error) = self.configure(scene) {
            self.error = Some(Diagnostic::new(
                Span::default(),
                format!("in the alphabet: {error}"),
            ));
            self.is_changed = true;
        } else if self.is_changed {
            self.is_changed = false;
            self.description = None;
            let result = match scene.syntax {
                _ if self.has_work => Ok(()),
                Syntax::Automaton => self.read_automaton(&scene.expression, budget),
                _ => self.read_expression(&scene.expression),
            };
            self.error = result.err();
        }
        let read = |text: &OtherText| {
            let known = self.known(text, &self.settings).cloned();
            known.unwrap_or_else(|| ReadOther {
                text: text.clone(),
                settings: self.settings.clone(),
                input: text
                    .read(self.settings.clone(), budget)
                    .map(|(input, _)| input),
            })
        };
        self.others = scene
            .others()
            .filter_map(OtherInput::text)
            .map(read)
            .collect();
        if let Some(work) = scene.work() {
            let source = work.sources.first().and_then(|it| self.reading_of(it));
            self.kept = source.and_then(Result::ok).cloned();
            self.warnings.clear();
            self.error = self
                .sources(work, scene)
                .err()
                .map(|it| Diagnostic::new(Span::default(), it));
        }
    }

    /// What a conversion by hand starts from.
    pub fn sources(&self, work: &Work, scene: &Scene) -> Result<Vec<Pipeline>, String> {
        let source = |other| match (self.other(other, scene), self.error_in(other)) {
            (Some(pipeline), _) => Ok(pipeline),
            (None, error) => Err(format!(
                "in the source: {}",
                error.map_or("it is not read yet", |it| &it.message)
            )),
        };
        match work.sources[..] {
            [] => Err("the work has no automaton to start from".into()),
            _ => work.sources.iter().map(source).collect(),
        }
    }

    fn known(&self, text: &OtherText, settings: &Settings) -> Option<&ReadOther> {
        let mut others = self.others.iter();
        others.find(|known| known.text == *text && known.settings == *settings)
    }

    /// `None` unless it is a text that has been read.
    fn reading_of(&self, other: &OtherInput) -> Option<Result<&Input, &Diagnostic>> {
        Some(self.known(other.text()?, &self.settings)?.input.as_ref())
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

    /// Such as `a table: 3 states over a, b`, while the editor holds an automaton without an error.
    pub fn description(&self) -> Option<&str> {
        self.description.as_deref().filter(|_| self.error.is_none())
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

    /// What the scene shows. It lacks the operands from the first that cannot be read.
    pub fn pipeline(&self, scene: &Scene) -> Option<Pipeline> {
        let mut pipeline = self.constructed(self.typed()?, scene);
        pipeline.plan.operations.clone_from(&scene.operations);
        for mut operand in scene.operands.iter().map_while(|it| self.other(it, scene)) {
            operand.plan.complete = false;
            pipeline.operands.push(operand);
        }
        Some(pipeline.truncated(scene.operations.len()))
    }

    /// `None` if it cannot be read, or has not been read yet.
    pub fn other(&self, other: &OtherInput, scene: &Scene) -> Option<Pipeline> {
        Some(match other {
            OtherInput::Rebuilt(construction) => {
                let input = self.typed().filter(|input| input.takes(*construction))?;
                self.constructed(input, scene).only(*construction)
            }
            OtherInput::Text(_) => self.constructed(self.reading_of(other)?.ok()?.clone(), scene),
        })
    }

    /// Why an input beside the editor's text cannot be read.
    pub fn error_in(&self, other: &OtherInput) -> Option<&Diagnostic> {
        self.reading_of(other)?.err()
    }

    /// Why the operations lack an operand.
    pub fn operand_error(&self, scene: &Scene) -> Option<String> {
        (0..Operation::further_inputs(&scene.operations)).find_map(|index| {
            let place = ordinal(index + 1);
            Some(match scene.operands.get(index) {
                Some(operand) => format!("in the {place} input: {}", self.error_in(operand)?),
                None => format!("the operations need a {place} input, and there is none"),
            })
        })
    }

    /// The scene's construction, or one that stands in while that is not defined for the expression.
    pub fn construction(&self, scene: &Scene) -> Construction {
        match self.snapshot() {
            Some(snapshot) => scene.construction.or_defined_for(snapshot.prepared.expr()),
            None => scene.construction,
        }
    }

    /// An input under the scene's settings: an expression by its construction, an automaton as it is.
    pub fn constructed(&self, input: Input, scene: &Scene) -> Pipeline {
        let plan = Plan {
            construction: input
                .expression()
                .map(|snapshot| scene.construction.or_defined_for(snapshot.prepared.expr())),
            operations: Vec::new(),
            complete: scene.complete,
            search: scene.search,
            letters: self.settings.alphabet.clone(),
        };
        Pipeline::new(input, plan)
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

    fn read_automaton(&mut self, text: &SharedText, budget: &Budget) -> Result<(), Diagnostic> {
        if let Some((_, labelled)) = self.adopted.take().filter(|(known, _)| known == text) {
            // The editor may have a table in place of the file, and that is what is described.
            // Only a short text is worth the second reading.
            let short =
                (text.len() <= LONG_TEXT).then(|| read_automaton(&text.to_string(), budget));
            self.description = short.and_then(Result::ok).map(|read| read.description());
            self.warnings.clear();
            self.kept = Some(Input::automaton("the automaton", labelled));
            return Ok(());
        }
        let text = &text.to_string();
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
        self.description = Some(read.description());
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
