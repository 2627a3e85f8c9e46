//! The interactive workbench.
//!
//! The [`model`] holds the scene and everything worked out from it. [`panels`] draw it and own their
//! scrolling. [`app`] ties them to a session, and [`commands`] is the one table of what keys can do.
//! Each batch of input is handled, the model is refreshed, and one frame is drawn.

mod canvas;
mod config;
mod editor;
mod keys;
mod launch;
mod layout;
mod terminal;
mod theme;

mod dialogs;
mod model;
mod panels;

mod actions;
mod app;
mod commands;
mod frame;
#[cfg(feature = "bench-internals")]
pub mod headless;
mod input;
mod start;
#[cfg(test)]
mod tests;

use std::error::Error;
use std::sync::Arc;
use std::time::{Duration, Instant};

use app::{Effect, Workbench};
pub use launch::{Launch, Start};
use terminal::{Input, Terminal};

/// How long a frame waits for the results of a small expression, so that it is drawn once.
const GRACE: Duration = Duration::from_millis(12);

/// Runs the workbench until the user leaves. The error is a message for standard error.
pub fn run(launch: Launch) -> Result<(), Box<dyn Error>> {
    Terminal::check()?;
    let (sender, inputs) = std::sync::mpsc::channel();
    let wake = sender.clone();
    let mut workbench = Workbench::start(
        launch,
        start::Environment::found(Arc::new(move || _ = wake.send(Input::Wake))),
    )?;
    let mut terminal = Terminal::open(workbench.has_mouse, sender, inputs)?;
    let mut batch = vec![Input::Resize];
    while !workbench.is_leaving {
        let is_from_user = batch.iter().any(|input| *input != Input::Wake);
        workbench.handle(batch, Instant::now());
        if is_from_user && workbench.model.is_small() {
            workbench.settle(GRACE);
        }
        let shown = workbench
            .effects
            .drain(..)
            .try_for_each(|effect| match effect {
                Effect::Copy(text) => terminal.copy(&text),
                Effect::Mouse(on) => terminal.set_mouse(on),
                Effect::Repaint => {
                    terminal.repaint();
                    Ok(())
                }
            });
        if workbench.is_leaving
            || shown
                .and_then(|()| {
                    terminal.draw(workbench.model.charset, |cells| workbench.draw(cells))
                })
                .is_err()
        {
            break;
        }
        batch = terminal.next_batch(
            workbench
                .next_tick()
                .map(|tick| tick.saturating_duration_since(Instant::now())),
        );
    }
    // The work is kept before the terminal is touched, since that may be gone.
    let farewell = workbench.leave();
    terminal.close()?;
    if let Some(farewell) = farewell {
        _ = std::io::Write::write_all(&mut std::io::stderr(), format!("{farewell}\n").as_bytes());
    }
    Ok(())
}
