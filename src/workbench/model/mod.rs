//! The scene, and everything that is worked out from it.
//!
//! [`Model::refresh`] brings it all up to date: the incremental part at once, and the rest by
//! asking workers, whose answers a later refresh collects. It never waits.

mod language;
mod links;
mod showing;
mod sizes;
mod story;
mod word;

use std::sync::Arc;
use std::time::Duration;

pub use language::{Comparison, FIRST_WORDS, Language};
pub use links::Links;
pub use showing::{LiveAutomaton, Picture, RunStep, Shown};
pub use sizes::{Size, Sizes};
pub use story::Story;
pub use word::Word;

use super::editor::Editor;
use crate::automaton::{Budget, LabelledAutomaton, Limits, State};
use crate::construct::Construction;
use crate::engine::{Engine, Settings, Snapshot, Version, Worker};
use crate::expr::Notation;
use crate::formats::{Content, import};
use crate::session::{Imported, Scene, View};
use crate::text::{Charset, Diagnostic, Edit, Span};

pub struct Model {
    pub scene: Scene,
    pub charset: Charset,
    pub editor: Editor,
    pub engine: Engine,
    /// Why the text has no snapshot. The last good one stays on screen.
    pub error: Option<Diagnostic>,
    pub word: Word,
    pub file: Option<File>,
    pub automaton: LiveAutomaton,
    /// The construction beside the first in the comparison.
    pub compared: LiveAutomaton,
    pub sizes: Sizes,
    pub links: Links,
    pub language: Language,
    pub story: Story,
    pub workers: Workers,
}

/// An imported automaton.
pub struct File {
    source: Imported,
    version: Version,
    pub automaton: Result<LabelledAutomaton, String>,
}

/// What an automaton on the screen is made from.
#[derive(Clone)]
pub enum Origin {
    Expression(Snapshot, Construction),
    File(String, Version, LabelledAutomaton),
}

pub struct Workers {
    /// What is on the screen now: the selected automaton, its picture and its run.
    pub front: Worker,
    /// The sizes of all constructions, and the laws.
    pub back: Worker,
    /// What may take long and must hold up neither: the second automaton, and questions about the language.
    pub side: Worker,
    /// Whether two of them can work and still leave a core for typing.
    has_spare_core: bool,
    pub limits: Limits,
    pub wake: Arc<dyn Fn() + Send + Sync>,
}

/// After an edit of a large expression, the workers leave the cores to its frame for this long.
const FRAME: Duration = Duration::from_millis(5);

impl Model {
    pub fn new(charset: Charset, limits: Limits, wake: Arc<dyn Fn() + Send + Sync>) -> Model {
        let front = Worker::new(limits, wake.clone());
        Model {
            scene: Scene::default(),
            charset,
            editor: Editor::wrapping("", charset),
            engine: Engine::new("", Settings::default()),
            error: None,
            word: Word::new(charset),
            file: None,
            automaton: LiveAutomaton::default(),
            compared: LiveAutomaton::default(),
            sizes: Sizes::default(),
            links: Links::default(),
            language: Language::default(),
            story: Story::default(),
            workers: Workers {
                back: front.sibling(),
                side: front.sibling(),
                has_spare_core: std::thread::available_parallelism()
                    .is_ok_and(|cores| cores.get() > 2),
                front,
                limits,
                wake,
            },
        }
    }

    /// Shows another scene, as when a session is opened or replayed.
    pub fn show(&mut self, scene: &Scene) {
        // The syntax comes first, so that the new text is not read in the old one.
        self.engine.configure(scene.settings().unwrap_or_default());
        self.edit(|editor| editor.set_text(&scene.expression));
        self.word
            .field
            .set_text(scene.word.as_deref().unwrap_or(""));
        self.editor.set_cursor(scene.cursor.unwrap_or(usize::MAX));
        self.scene = Scene {
            expression: std::mem::take(&mut self.scene.expression),
            ..scene.clone()
        };
        self.word.refresh(&self.scene);
        self.word.place_cursor(self.scene.trace);
    }

    /// Lets `change` work the expression's editor, and passes on the edit that it made.
    pub fn edit(&mut self, change: impl FnOnce(&mut Editor) -> Option<Edit>) {
        if let Some(edit) = change(&mut self.editor) {
            _ = edit.apply(&mut self.scene.expression);
            self.engine.edit(&edit);
            if !self.is_small() {
                [&self.workers.front, &self.workers.back, &self.workers.side]
                    .into_iter()
                    .for_each(|worker| worker.hold(FRAME));
            }
        }
        self.scene.cursor = (!self.editor.is_at_end()).then(|| self.editor.cursor());
    }

    pub fn choose(&mut self, construction: Construction) {
        if construction != self.scene.construction || self.scene.show_imported {
            self.scene.selected = None;
            self.scene.construction_step = self.scene.construction_step.map(|_| 0);
        }
        (self.scene.construction, self.scene.show_imported) = (construction, false);
    }

    pub fn set_charset(&mut self, charset: Charset) {
        self.charset = charset;
        self.editor.set_charset(charset);
        self.word.field.set_charset(charset);
    }

    pub fn refresh(&mut self) {
        self.error = match self.scene.settings() {
            Ok(settings) => {
                self.engine.configure(settings);
                self.engine.snapshot().err()
            }
            Err(error) => Some(Diagnostic::new(
                Span::default(),
                format!("in the alphabet: {error}"),
            )),
        };
        self.read_file();
        self.word.refresh(&self.scene);
        let (origin, notation, is_small) = (self.origin(), self.notation(), self.is_small());
        let Model {
            scene,
            engine,
            word,
            automaton: first,
            compared: second,
            links,
            workers,
            ..
        } = self;
        links.request_origins(engine.last_good(), &workers.front);
        first.refresh(origin, word, scene.trace, &workers.front);
        links.refresh(
            scene,
            self.error.is_none().then(|| self.editor.cursor()),
            first.shown(),
        );
        first.refresh_picture(
            scene.selected.iter().chain(&links.states).copied(),
            self.charset,
            &workers.front,
        );
        let beside = engine.last_good().filter(|_| scene.view == View::Compare);
        second.refresh(
            beside.map(|snapshot| Origin::Expression(snapshot.clone(), second_of(scene))),
            word,
            scene.trace,
            &workers.side,
        );
        self.story
            .refresh(scene, engine.last_good(), notation, &workers.front);
        let may_count =
            is_small || workers.has_spare_core || !(first.is_working() || links.is_working());
        self.sizes.refresh(
            engine.last_good(),
            first.shown(),
            may_count.then_some(&workers.back),
        );
        self.language.refresh(
            scene,
            engine.last_good(),
            self.file.as_ref(),
            notation,
            &workers.side,
        );
    }

    pub fn is_working(&self) -> bool {
        self.automaton.is_working()
            || self.compared.is_working()
            || self.sizes.is_working()
            || self.links.is_working()
            || self.language.is_working()
            || self.story.is_working()
    }

    /// Whether the results are likely to come within a few milliseconds.
    pub fn is_small(&self) -> bool {
        self.snapshot()
            .is_none_or(|snapshot| snapshot.prepared.expr().size() < 2000)
    }

    pub fn snapshot(&self) -> Option<&Snapshot> {
        self.engine.last_good()
    }

    pub fn notation(&self) -> Notation {
        Notation::shown(
            self.snapshot()
                .map_or(self.scene.syntax, |snapshot| snapshot.source.syntax()),
            self.charset,
        )
    }

    pub fn second_construction(&self) -> Construction {
        second_of(&self.scene)
    }

    pub fn shows_file(&self) -> bool {
        self.scene.show_imported
            && self
                .file
                .as_ref()
                .is_some_and(|file| file.automaton.is_ok())
    }

    /// Whether the automaton on screen is not that of the text on screen.
    pub fn is_stale(&self) -> bool {
        !self.shows_file() && (self.error.is_some() || !self.automaton.is_current())
    }

    /// The selected state, if the automaton on screen has it.
    pub fn selected(&self) -> Option<State> {
        self.scene.selected.filter(|state| {
            self.automaton
                .shown()
                .is_some_and(|shown| state.index() < shown.automaton().state_count())
        })
    }

    fn origin(&self) -> Option<Origin> {
        let file = self
            .file
            .as_ref()
            .filter(|_| self.scene.show_imported)
            .and_then(File::origin);
        file.or_else(|| {
            Some(Origin::Expression(
                self.snapshot()?.clone(),
                self.scene.construction,
            ))
        })
    }

    fn read_file(&mut self) {
        if self.file.as_ref().map(|file| &file.source) == self.scene.imported.as_ref() {
            return;
        }
        self.file = self.scene.imported.clone().map(|source| {
            let imported = import(
                &source.name,
                &source.text,
                None,
                &Budget::new(self.workers.limits),
            );
            let automaton = imported
                .map_err(|error| error.to_string())
                .and_then(|imported| match imported.content {
                    Content::Automaton(labelled) => Ok(labelled),
                    Content::Expression { .. } => {
                        Err(format!("{} holds no automaton", source.name))
                    }
                });
            File {
                source,
                version: Version::next(),
                automaton,
            }
        });
    }
}

impl File {
    pub fn name(&self) -> &str {
        &self.source.name
    }

    fn origin(&self) -> Option<Origin> {
        Some(Origin::File(
            self.name().into(),
            self.version,
            self.automaton.clone().ok()?,
        ))
    }
}

impl Origin {
    /// Equal for origins that give the same automaton.
    pub fn identity(&self) -> Identity {
        match self {
            Origin::Expression(snapshot, construction) => (snapshot.version, Some(*construction)),
            Origin::File(_, version, _) => (*version, None),
        }
    }

    pub fn name(&self) -> &str {
        match self {
            Origin::Expression(_, construction) => construction.name(),
            Origin::File(name, ..) => name,
        }
    }
}

pub type Identity = (Version, Option<Construction>);

/// Until one is chosen it is `position`, which most others are quotients of.
fn second_of(scene: &Scene) -> Construction {
    let position = Construction::named("position");
    scene.second.unwrap_or(if scene.construction == position {
        Construction::default()
    } else {
        position
    })
}
