mod exercises;
mod files;
mod handouts;
mod lessons;
mod recording;
mod revising;
mod saving;

use super::recorder::Recorder;
use super::*;

const FORMAT_1: &str = include_str!("../../../tests/fixtures/sessions/format-1.toml");

fn showing(expression: &str) -> Scene {
    Scene {
        expression: expression.into(),
        ..Scene::default()
    }
}

fn scenes(session: &Session) -> Vec<Scene> {
    (0..session.steps().len())
        .map(|index| session.scene_at(index))
        .collect()
}

fn reloaded(session: &Session) -> Session {
    let text = session.to_text();
    Session::parse("saved", &text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}
