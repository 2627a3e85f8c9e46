//! What the command line asks of the workbench.

use std::path::PathBuf;

use crate::automaton::Limits;
use crate::session::Overrides;

/// `None` and `false` leave the choice to the session, the config file or the locale.
#[derive(Clone, Debug, Default)]
pub struct Launch {
    pub start: Start,
    pub overrides: Overrides,
    pub ascii: bool,
    /// Every warning is an error.
    pub strict: bool,
    pub theme: Option<String>,
    pub limits: Limits,
}

#[derive(Clone, Debug, Default)]
pub enum Start {
    #[default]
    Example,
    Expression(String),
    /// A session, an expression file or an automaton file. `-` is standard input.
    Open(PathBuf),
    /// A session's file, or the name of a bundled session.
    Replay(PathBuf),
    Resume,
}
