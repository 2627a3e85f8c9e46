//! The real binary on a pseudo-terminal, read through a terminal emulator.
#![cfg(unix)]

mod job_control;
mod lecturer;
mod link;
mod picture;
mod pty;
mod story;
mod survival;
