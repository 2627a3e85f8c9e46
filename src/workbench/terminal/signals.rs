//! Unix signals: those that end the workbench, and job control.

use std::io;
use std::os::fd::AsRawFd;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::thread;
use std::time::Duration;

use filedescriptor::{POLLERR, POLLHUP, poll, pollfd};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGSTOP, SIGTERM, SIGTSTP};
use signal_hook::iterator::Signals;

use super::input::{Input, spawn};
use super::modes;

const ENDING: [i32; 4] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM];

/// How long the workbench may take to end after a signal.
const GRACE: Duration = Duration::from_secs(10);

/// Starts the threads that handle signals, and a terminal that closes without one.
pub fn watch(inputs: &Sender<Input>) -> io::Result<()> {
    let mut signals = Signals::new(ENDING.iter().chain(&[SIGTSTP, SIGCONT]))?;
    // These are set as a signal arrives, so that a stop never overtakes one that is still queued.
    let is_ending = Arc::new(AtomicBool::new(false));
    let was_continued = Arc::new(AtomicBool::new(false));
    for signal in ENDING {
        signal_hook::flag::register(signal, is_ending.clone())?;
    }
    signal_hook::flag::register(SIGCONT, was_continued.clone())?;
    let on_signal = inputs.clone();
    spawn("signals", move || {
        for signal in signals.forever() {
            was_continued.store(false, Ordering::SeqCst);
            match signal {
                SIGTSTP => modes::leave(),
                SIGCONT if is_in_foreground() => {
                    // After SIGSTOP the modes count as on, though the shell has changed them.
                    modes::leave();
                    _ = modes::enter();
                    _ = on_signal.send(Input::Resize);
                    continue;
                }
                // After `bg`, stop again: `fg` would send no signal to a job that is running.
                // `kill` continues a stopped job too, so wait a moment for its SIGTERM.
                SIGCONT => thread::sleep(Duration::from_millis(50)),
                _ => break,
            }
            if !is_ending.load(Ordering::SeqCst) && !was_continued.load(Ordering::SeqCst) {
                _ = signal_hook::low_level::raise(SIGSTOP);
            }
        }
        _ = on_signal.send(Input::Hangup);
        // A workbench that is stuck writing to a stalled link must still end. Its work is autosaved.
        thread::sleep(GRACE);
        _ = crossterm::terminal::disable_raw_mode();
        std::process::exit(2);
    })?;
    let on_close = inputs.clone();
    spawn("hang-up", move || {
        if wait_for_close() {
            _ = on_close.send(Input::Hangup);
        }
    })
}

/// A terminal without job control has no background.
fn is_in_foreground() -> bool {
    match rustix::termios::tcgetpgrp(io::stdout()) {
        Ok(foreground) => foreground == rustix::process::getpgrp(),
        Err(_) => true,
    }
}

/// Returns false at once if this terminal cannot be polled.
fn wait_for_close() -> bool {
    let mut terminal = [pollfd {
        fd: io::stdout().as_raw_fd(),
        events: 0,
        revents: 0,
    }];
    while let Err(filedescriptor::Error::Poll(cause)) = poll(&mut terminal, None) {
        if cause.kind() != io::ErrorKind::Interrupted {
            break;
        }
    }
    terminal[0].revents & (POLLHUP | POLLERR) != 0
}
