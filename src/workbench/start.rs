//! From the command line, the config file and the locale to a workbench.

use std::error::Error;
use std::io::{IsTerminal, stdin};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::actions::example;
use super::app::Workbench;
use super::commands;
use super::config::Config;
use super::jobs::Jobs;
use super::keymap::Keymap;
use super::launch::{Launch, Start};
use super::layout::ScreenLayout;
use super::loaded::Loaded;
use super::model::Model;
use super::panels::Panels;
use super::player::Player;
use super::theme::{Depth, Theme};
use crate::automaton::Budget;
use crate::expr::Syntax;
use crate::session::{AutosaveConfig, OpenSession, Overrides, Scene, Session, SolvedExercises};
use crate::text::{Charset, Directories, is_standard_input, names_a_file};

/// What the workbench learns from outside its arguments.
pub struct Environment {
    pub directories: Option<Directories>,
    pub charset: Charset,
    pub depth: Depth,
    /// How long the first screen waits for a file. After that, it is opened in the background.
    pub patience: Duration,
    /// Called from other threads when there is something new to show.
    pub wake: Arc<dyn Fn() + Send + Sync>,
}

impl Environment {
    pub fn found(wake: Arc<dyn Fn() + Send + Sync>) -> Environment {
        Environment {
            directories: Directories::find(),
            charset: Charset::from_locale(),
            depth: Depth::from_environment(),
            patience: Duration::from_millis(200),
            wake,
        }
    }
}

impl Workbench {
    pub fn start(launch: Launch, environment: Environment) -> Result<Workbench, Box<dyn Error>> {
        let Environment {
            directories,
            charset,
            depth,
            patience,
            wake,
        } = environment;
        let names = Vec::from_iter(commands::all().map(|command| command.name));
        let config = match &directories {
            Some(directories) => Config::load(directories, &names)?,
            None => Config::default(),
        };
        let bindings = commands::all().map(|command| command.default_binding());
        let theme = match launch.theme.as_ref().or(config.theme.as_ref()) {
            Some(name) => Theme::load(name, directories.as_ref(), depth)?,
            None => Theme::default_at(depth),
        };
        let charset = match (launch.ascii, config.ascii) {
            (true, _) | (_, Some(true)) => Charset::Ascii,
            (_, Some(false)) => Charset::Unicode,
            (_, None) => charset,
        };
        let autosave_config = AutosaveConfig {
            directories,
            wake: wake.clone(),
        };
        let mut workbench = Workbench {
            model: Model::new(charset, launch.limits),
            jobs: Jobs::new(launch.limits, wake),
            panels: Panels::default(),
            session: OpenSession::new(Session::starting_at(&Scene::default()), &autosave_config),
            solved: SolvedExercises::load(autosave_config.directories.as_ref()),
            autosave_config,
            keymap: Keymap::new(bindings.collect(), &config.keys),
            theme,
            depth,
            has_mouse: config.mouse.unwrap_or(true),
            dialog: None,
            message: None,
            player: Player::default(),
            layout: ScreenLayout::default(),
            dragged: None,
            effects: Vec::new(),
            now: Instant::now(),
            is_leaving: false,
            failure: None,
        };
        workbench.model.scene.syntax = launch
            .overrides
            .syntax
            .or(config.syntax)
            .unwrap_or_default();
        if launch.strict {
            workbench.model.inputs.make_strict();
        }
        workbench.begin(launch, patience);
        match workbench.failure.take() {
            Some(failure) => Err(failure.into()),
            None => Ok(workbench),
        }
    }

    fn begin(&mut self, launch: Launch, patience: Duration) {
        let Launch {
            start, overrides, ..
        } = launch;
        let text = match &start {
            Start::Example => example(self.model.scene.syntax),
            Start::Expression(text) => text,
            _ => return self.begin_opening(start, overrides, patience),
        };
        if names_a_file(text) {
            self.complain(format!(
                "warning: `{text}` is read as an expression: {} opens the file",
                self.key("open")
            ));
        }
        self.model.edit(|editor| editor.set_text(text));
        self.begin_session(overrides);
        if matches!(start, Start::Example) {
            self.show_example();
        } else {
            self.session.recorder.touch();
        }
    }

    fn begin_opening(&mut self, start: Start, overrides: Overrides, mut patience: Duration) {
        // If `-` is the terminal, it must be read to its end before the workbench reads keys there.
        if matches!(&start, Start::Open(path) | Start::Replay(path) if is_standard_input(path))
            && stdin().is_terminal()
        {
            patience = Duration::MAX;
        }
        let config = self.autosave_config.clone();
        let syntax = overrides.syntax;
        let job = move |budget: &Budget| {
            let loaded = match start {
                Start::Open(path) => Loaded::file(&path, syntax, &config, budget),
                Start::Replay(path) => Loaded::replay(&path, &config),
                _ => return Loaded::resumed(&config),
            };
            loaded.map_err(|error| error.to_string())
        };
        self.jobs.start_task("Opening", job, |workbench, loaded| {
            let has_work = workbench.session.recorder.is_unsaved();
            match loaded.and_then(|loaded| workbench.begin_with(loaded, overrides)) {
                Ok(()) => workbench.session.recorder.touch(),
                Err(error) if has_work => workbench.complain(error),
                Err(error) => {
                    workbench.failure = Some(error);
                    workbench.is_leaving = true;
                }
            }
        });
        self.finish_task(patience);
    }

    fn begin_with(&mut self, loaded: Loaded, overrides: Overrides) -> Result<(), String> {
        let is_session = loaded.is_session();
        self.show_loaded(loaded)
            .map_err(|error| error.to_string())?;
        if is_session {
            let mut scene = self.model.scene.clone();
            overrides.apply(&mut scene);
            self.model.show(&scene);
            return Ok(());
        }
        self.begin_session(overrides);
        Ok(())
    }

    /// Makes the screen the first step. What was typed while a file was read stays a step before it.
    fn begin_session(&mut self, mut overrides: Overrides) {
        // The text has been read in the named syntax already, or in its own.
        let named = overrides.syntax.take();
        if let Some(construction) = overrides.construction {
            self.check_takes(construction);
        }
        let mut scene = self.model.scene.clone();
        overrides.apply(&mut scene);
        // The word and the operands are in the named syntax, even beside an automaton.
        if let (Some(named), own @ Syntax::Automaton) = (named, scene.syntax) {
            scene.syntax = named;
            scene.respell_words(own);
            scene.set_syntax(own);
        }
        self.model.show(&scene);
        if !self.session.recorder.is_unsaved() {
            self.model.editor.forget_history();
            let session = Session::starting_at(&self.model.scene);
            self.session = OpenSession::new(session, &self.autosave_config);
        }
    }
}
