//! What the command line asks of the workbench.

use std::path::PathBuf;

use crate::automaton::Limits;
use crate::construct::Construction;
use crate::expr::{Form, Syntax};

/// `None` and `false` leave the choice to the session, the config file or the locale.
#[derive(Clone, Debug, Default)]
pub struct Launch {
    pub start: Start,
    pub word: Option<String>,
    pub construction: Option<Construction>,
    pub form: Option<Form>,
    pub syntax: Option<Syntax>,
    pub alphabet: Option<String>,
    pub complete: bool,
    pub ascii: bool,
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
