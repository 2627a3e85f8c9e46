//! Switching the terminal's modes on and off. Any thread may switch them off, and only the first does.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;

use crossterm::terminal::disable_raw_mode;

use super::input::Input;

/// The alternate screen, bracketed paste, and no wrapping, so that a wide glyph cannot scroll the screen.
const ENTER: &str = "\x1b[?1049h\x1b[?2004h\x1b[?7l";
/// The same undone, with plain text and a visible cursor.
const LEAVE: &str = "\x1b[m\x1b[?7h\x1b[?2004l\x1b[?1049l\x1b[?25h";

/// Clicks, drags and the wheel. Plain motion would keep a slow link busy.
pub const MOUSE_ON: &str = "\x1b[?1000h\x1b[?1002h\x1b[?1006h";
pub const MOUSE_OFF: &str = "\x1b[?1006l\x1b[?1002l\x1b[?1000l";

static ENTERED: AtomicBool = AtomicBool::new(false);
static PANICKED: AtomicBool = AtomicBool::new(false);

/// Call it once raw mode is on.
pub fn enter() -> io::Result<()> {
    ENTERED.store(true, Ordering::SeqCst);
    send(ENTER)
}

/// Errors are dropped: on a dead terminal there is nothing to restore, and nobody to tell.
pub fn restore() {
    let mut out = io::stdout().lock();
    if ENTERED.swap(false, Ordering::SeqCst) {
        _ = write!(out, "{MOUSE_OFF}{LEAVE}").and_then(|()| out.flush());
        _ = disable_raw_mode();
    }
}

/// Writes to the terminal, unless it has been restored.
pub fn send(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    if ENTERED.load(Ordering::SeqCst) {
        out.write_all(text.as_bytes())?;
    }
    out.flush()
}

/// Makes a panic on any thread restore the terminal before its message, and then end the workbench.
pub fn restore_on_panic(inputs: Sender<Input>) {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        PANICKED.store(true, Ordering::SeqCst);
        restore();
        report(panic);
        _ = inputs.send(Input::Hangup);
    }));
}

pub fn panicked() -> bool {
    PANICKED.load(Ordering::SeqCst)
}
