//! Switching the terminal's modes on and off, from any thread.
//!
//! Each switch is made while standard output is locked, so it never cuts into a frame.

use std::io::{self, Write};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;

use crossterm::cursor::{MoveTo, Show};
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::execute;
use crossterm::style::{Attribute, Print, SetAttribute};
use crossterm::terminal::{
    Clear, ClearType, DisableLineWrap, EnableLineWrap, EnterAlternateScreen, LeaveAlternateScreen,
    disable_raw_mode, enable_raw_mode,
};

/// Clicks, drags and the wheel. crossterm's command adds plain motion, which keeps a slow link busy.
const MOUSE_ON: &str = "\x1b[?1000h\x1b[?1002h\x1b[?1006h";
const MOUSE_OFF: &str = "\x1b[?1006l\x1b[?1002l\x1b[?1000l";

/// The modes are on.
static ENTERED: AtomicBool = AtomicBool::new(false);
/// The workbench has ended, so they must stay off.
static CLOSED: AtomicBool = AtomicBool::new(false);
static WANTS_MOUSE: AtomicBool = AtomicBool::new(false);

pub fn enter() -> io::Result<()> {
    let mut out = io::stdout().lock();
    if CLOSED.load(SeqCst) {
        return Ok(());
    }
    enable_raw_mode()?;
    ENTERED.store(true, SeqCst);
    // Wrapping is off so that a wide glyph cannot scroll the screen.
    execute!(
        out,
        EnterAlternateScreen,
        EnableBracketedPaste,
        DisableLineWrap
    )?;
    if WANTS_MOUSE.load(SeqCst) {
        capture_mouse(true)?;
    }
    Ok(())
}

/// Gives the terminal back, until the next [`enter`]. Errors are dropped: on a dead terminal there is
/// nothing to restore, and nobody to tell.
pub fn leave() {
    let mut out = io::stdout().lock();
    if !ENTERED.swap(false, SeqCst) {
        return;
    }
    if WANTS_MOUSE.load(SeqCst) {
        _ = capture_mouse(false);
    }
    // The screen is cleared for terminals that have no alternate one, such as GNU screen by default.
    _ = execute!(
        out,
        SetAttribute(Attribute::Reset),
        MoveTo(0, 0),
        Clear(ClearType::FromCursorDown),
        EnableLineWrap,
        DisableBracketedPaste,
        LeaveAlternateScreen,
        Show
    );
    _ = disable_raw_mode();
}

/// Gives the terminal back for good.
pub fn close() {
    CLOSED.store(true, SeqCst);
    leave();
}

pub fn set_mouse(on: bool) -> io::Result<()> {
    let _out = io::stdout().lock();
    if WANTS_MOUSE.swap(on, SeqCst) != on && ENTERED.load(SeqCst) {
        capture_mouse(on)?;
    }
    Ok(())
}

/// Writes to the terminal, unless it has been given back.
pub fn send(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    if ENTERED.load(SeqCst) {
        out.write_all(text.as_bytes())?;
    }
    out.flush()
}

/// Windows reports the mouse through the console's API, not by escapes.
fn capture_mouse(on: bool) -> io::Result<()> {
    let mut out = io::stdout();
    if !cfg!(windows) {
        execute!(out, Print(if on { MOUSE_ON } else { MOUSE_OFF }))
    } else if on {
        execute!(out, EnableMouseCapture)
    } else {
        execute!(out, DisableMouseCapture)
    }
}
