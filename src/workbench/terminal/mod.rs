//! The terminal, from entering it to restoring it on every way out.
//!
//! Threads wait for keys and signals and feed one channel, so an idle workbench sleeps in
//! [`Terminal::next_batch`], uses no CPU and writes nothing.

mod input;
mod modes;
mod screen;
#[cfg(unix)]
mod signals;

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender};
use std::time::Duration;

use crossterm::clipboard::CopyToClipboard;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

pub use self::input::Input;
use self::screen::Screen;
use crate::text::Charset;

#[derive(Debug, thiserror::Error)]
pub enum TerminalError {
    #[error(
        "the workbench needs a terminal; in a script or a pipe, use `nfalab build`, `compare`, `trace` or \
         `replay --format`"
    )]
    Missing,
    #[cfg(windows)]
    #[error("this console does not understand escape sequences; use Windows Terminal")]
    NoEscapes,
    #[error("the workbench stopped because of an internal error")]
    Panicked,
    #[error("cannot use the terminal: {0}")]
    Io(#[from] io::Error),
}

static PANICKED: AtomicBool = AtomicBool::new(false);

/// The terminal in raw mode, on its alternate screen. Dropping it restores it. A process opens only one.
pub struct Terminal {
    screen: Screen,
    inputs: Receiver<Input>,
}

impl Terminal {
    pub fn check() -> Result<(), TerminalError> {
        let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        if !io::stdout().is_terminal() || is_dumb {
            return Err(TerminalError::Missing);
        }
        // This also turns them on.
        #[cfg(windows)]
        if !crossterm::ansi_support::supports_ansi() {
            return Err(TerminalError::NoEscapes);
        }
        Ok(())
    }

    /// Other threads send [`Input::Wake`] through clones of `sender`.
    pub fn open(
        mouse: bool,
        sender: Sender<Input>,
        inputs: Receiver<Input>,
    ) -> Result<Terminal, TerminalError> {
        let terminal = Terminal {
            screen: Screen::default(),
            inputs,
        };
        #[cfg(unix)]
        signals::watch(&sender)?;
        restore_on_panic(sender.clone());
        modes::set_mouse(mouse)?;
        modes::enter().map_err(|_| TerminalError::Missing)?;
        input::read_events(sender)?;
        Ok(terminal)
    }

    /// Waits for input, and returns all that came in one burst; nothing if the time ran out.
    pub fn next_batch(&mut self, timeout: Option<Duration>) -> Vec<Input> {
        let batch = input::next_batch(&self.inputs, timeout);
        if batch.contains(&Input::Resize) {
            self.repaint();
        }
        batch
    }

    /// Lets `paint` fill a blank screen and say where the cursor is, and sends the cells that changed.
    /// An error means that the terminal is gone.
    pub fn draw(
        &mut self,
        charset: Charset,
        paint: impl FnOnce(&mut Buffer) -> Option<Position>,
    ) -> io::Result<()> {
        let mut cells = Buffer::empty(area());
        let cursor = paint(&mut cells);
        modes::send(&self.screen.update(cells, cursor, charset))
    }

    /// Makes the next `draw` send everything, for when something else has written to the screen.
    pub fn repaint(&mut self) {
        self.screen = Screen::default();
    }

    pub fn set_mouse(&self, on: bool) -> io::Result<()> {
        modes::set_mouse(on)
    }

    /// Asks the terminal, by OSC 52, to put `text` on the clipboard. There is no telling whether it does.
    pub fn copy(&self, text: &str) -> io::Result<()> {
        crossterm::queue!(io::stdout(), CopyToClipboard::to_clipboard_from(text))?;
        io::stdout().flush()
    }

    /// Restores the terminal, and fails if a panic on another thread was what ended the workbench.
    pub fn close(self) -> Result<(), TerminalError> {
        if PANICKED.load(Ordering::SeqCst) {
            Err(TerminalError::Panicked)
        } else {
            Ok(())
        }
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        modes::close();
    }
}

/// Makes a panic on any thread restore the terminal before its message, and then end the workbench.
fn restore_on_panic(inputs: Sender<Input>) {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        PANICKED.store(true, Ordering::SeqCst);
        modes::close();
        report(panic);
        _ = inputs.send(Input::Hangup);
    }));
}

/// Serial lines and some pseudo-terminals report no size.
fn area() -> Rect {
    const MAX: u16 = 1000;
    let size = match crossterm::terminal::window_size() {
        Ok(size) => Ok((size.columns, size.rows)),
        Err(_) => crossterm::terminal::size(),
    };
    match size {
        Ok((columns @ 1.., rows @ 1..)) => Rect::new(0, 0, columns.min(MAX), rows.min(MAX)),
        _ => Rect::new(0, 0, 80, 24),
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    use super::*;

    const PANICKING_THREAD: &str = "NFALAB_PANICKING_THREAD";

    /// The test runs itself again on a pseudo-terminal, where it panics.
    #[test]
    fn a_panic_on_any_thread_restores_the_terminal_and_is_told() {
        if let Ok(thread) = std::env::var(PANICKING_THREAD) {
            let (sender, inputs) = std::sync::mpsc::channel();
            let mut terminal = Terminal::open(true, sender, inputs).unwrap();
            assert!(thread != "main", "on purpose");
            std::thread::spawn(|| panic!("on purpose"));
            while !terminal.next_batch(None).contains(&Input::Hangup) {}
            return terminal.close().unwrap();
        }
        for thread in ["main", "worker"] {
            let pair = native_pty_system().openpty(PtySize::default()).unwrap();
            let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
            command.args(["--nocapture", "a_panic_on_any_thread"]);
            command.env(PANICKING_THREAD, thread);
            command.env("TERM", "xterm");
            let mut child = pair.slave.spawn_command(command).unwrap();
            drop(pair.slave);
            let mut written = Vec::new();
            let mut reader = pair.master.try_clone_reader().unwrap();
            _ = reader.read_to_end(&mut written);
            let mut emulator =
                vt100::Parser::new(500.try_into().unwrap(), 200.try_into().unwrap(), 0);
            emulator.process(&written);
            let screen = emulator.screen();
            let modes = pair.master.get_termios().unwrap().local_flags;
            assert!(!child.wait().unwrap().success());
            assert!(
                screen.contents().contains("on purpose"),
                "{}",
                screen.contents()
            );
            assert!(!screen.alternate_screen() && !screen.hide_cursor());
            assert!(format!("{modes:?}").contains("ICANON"));
        }
    }
}
