//! The main loop: handle a batch of input, lay out the screen, draw.

use std::error::Error;
use std::io::{self, Write};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use super::app::{Effect, Workbench};
use super::frame;
use super::launch::Launch;
use super::start::Environment;
use super::terminal::{Input, Terminal};

/// How long a frame waits for the results of a small expression, so that it is drawn once.
const GRACE: Duration = Duration::from_millis(12);

/// How often the progress of long work is drawn anew.
const PROGRESS_TICK: Duration = Duration::from_millis(500);

/// Runs the workbench until the user leaves. The error is a message for standard error.
pub fn run(launch: Launch) -> Result<(), Box<dyn Error>> {
    Terminal::check()?;
    let (sender, inputs) = mpsc::channel();
    let wake = sender.clone();
    let environment = Environment::found(Arc::new(move || _ = wake.send(Input::Wake)));
    let mut workbench = Workbench::start(launch, environment)?;
    let mut terminal = Terminal::open(workbench.has_mouse, sender, inputs)?;
    let mut batch = vec![Input::Resize];
    loop {
        let is_from_user = batch.iter().any(|input| *input != Input::Wake);
        workbench.handle(batch, Instant::now());
        if is_from_user && workbench.model.is_small() {
            workbench.settle(GRACE);
        }
        if show(&mut workbench, &mut terminal).is_err() || workbench.is_leaving {
            break;
        }
        let tick = workbench.player.next_tick();
        let tick = tick.map(|tick| tick.saturating_duration_since(Instant::now()));
        let progress = workbench.model.progress().map(|_| PROGRESS_TICK);
        batch = terminal.next_batch(tick.into_iter().chain(progress).min());
    }
    // The work is kept before the terminal is touched, since that may be gone.
    let farewell = workbench.leave();
    terminal.close()?;
    if let Some(failure) = workbench.failure {
        return Err(failure.into());
    }
    if let Some(farewell) = farewell {
        _ = writeln!(io::stderr(), "{farewell}");
    }
    Ok(())
}

/// An error means that the terminal is gone.
fn show(workbench: &mut Workbench, terminal: &mut Terminal) -> io::Result<()> {
    for effect in workbench.effects.drain(..) {
        match effect {
            Effect::Copy(text) => terminal.copy(&text)?,
            Effect::Mouse(is_on) => terminal.set_mouse(is_on)?,
            Effect::Repaint => terminal.repaint(),
        }
    }
    if workbench.is_leaving {
        return Ok(());
    }
    terminal.draw(workbench.model.charset, |cells| {
        workbench.lay_out(cells.area);
        frame::draw(workbench, cells)
    })
}
