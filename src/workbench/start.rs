//! From the command line, the config file and the locale to a workbench.

use std::error::Error;
use std::sync::Arc;
use std::time::Instant;

use super::actions::example;
use super::app::Workbench;
use super::commands;
use super::config::Config;
use super::jobs::Jobs;
use super::keymap::Keymap;
use super::launch::{Launch, Start};
use super::layout::ScreenLayout;
use super::model::Model;
use super::panels::Panels;
use super::player::Player;
use super::theme::{Depth, Theme};
use crate::automaton::{Budget, Limits};
use crate::engine::Pipeline;
use crate::expr::Notation;
use crate::session::{AutosaveConfig, OpenSession, Progress, Scene, Session};
use crate::text::{Charset, Directories};
use crate::transform::to_expression;

/// What the workbench learns from outside its arguments.
pub struct Environment {
    pub directories: Option<Directories>,
    pub charset: Charset,
    pub depth: Depth,
    /// Called from other threads when there is something new to show.
    pub wake: Arc<dyn Fn() + Send + Sync>,
}

impl Environment {
    pub fn found(wake: Arc<dyn Fn() + Send + Sync>) -> Environment {
        Environment {
            directories: Directories::find(),
            charset: Charset::from_locale(),
            depth: Depth::from_environment(),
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
            progress: Progress::load(autosave_config.directories.as_ref()),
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
        };
        workbench.model.scene.syntax = launch
            .overrides
            .syntax
            .or(config.syntax)
            .unwrap_or_default();
        if launch.strict {
            workbench.model.inputs.make_strict();
        }
        workbench.begin(launch)?;
        Ok(workbench)
    }

    fn begin(&mut self, launch: Launch) -> Result<(), Box<dyn Error>> {
        let is_session = match &launch.start {
            Start::Example | Start::Expression(_) => false,
            Start::Open(path) => self.open(path, launch.overrides.syntax)?,
            Start::Replay(path) => {
                self.replay(path)?;
                true
            }
            Start::Resume => {
                self.resume()?;
                true
            }
        };
        let mut scene = self.model.scene.clone();
        match launch.start {
            Start::Example => scene.expression = example(scene.syntax).into(),
            Start::Expression(ref text) => scene.expression.clone_from(text),
            _ if !is_session && scene.shows_file() => {
                scene.syntax = scene.syntax.for_expressions();
                scene.expression = self.expression_of_file().unwrap_or_default()
            }
            _ => {}
        }
        let mut overrides = launch.overrides;
        // A file has been read in the named syntax already, or in its own.
        if !is_session {
            overrides.syntax = None;
        }
        overrides.apply(&mut scene);
        self.model.show(&scene);
        if !is_session {
            self.model.editor.forget_history();
            self.session = OpenSession::new(
                Session::starting_at(&self.model.scene),
                &self.autosave_config,
            );
        }
        if matches!(launch.start, Start::Example) {
            self.show_example();
        } else {
            self.session.recorder.touch();
        }
        Ok(())
    }

    /// An expression to stand beside an imported automaton, if one is quickly found.
    fn expression_of_file(&self) -> Option<String> {
        let file = self.model.inputs.file()?.ok()?;
        let budget = Budget::new(Limits::scaled(0.01));
        let automaton = Pipeline::plain(file.clone()).build(&budget).ok()?.automaton;
        if automaton.counts().size() > 2000 {
            return None;
        }
        let notation = Notation::shown(
            self.model.scene.syntax.for_expressions(),
            self.model.charset,
        );
        let text = to_expression(&automaton, notation, &budget).ok()?;
        (text.len() <= 10_000).then_some(text)
    }
}
