//! Reading what is to be opened. It touches no workbench, so it can run on any thread.

use std::path::Path;

use crate::automaton::{Budget, LabelledAutomaton};
use crate::expr::{MAX_TEXT_BYTES, Syntax, too_long};
use crate::formats::{Content, import, text_to_edit};
use crate::session::{AutosaveConfig, Bundled, MAX_SESSION_BYTES, OpenSession, Session};
use crate::text::{FileError, SharedText, file_name, read_text};

pub enum Loaded {
    /// With the syntax that the file or the user has named.
    Expression(SharedText, Option<Syntax>, Vec<FileError>),
    /// With its text for the editor.
    Automaton(SharedText, LabelledAutomaton, Vec<FileError>),
    /// To be worked on, from its last step.
    Session(Box<OpenSession>),
    /// To be played, from its first step.
    Replay(Box<OpenSession>),
    /// With a remark for the user, if there is one.
    Resumed(Box<OpenSession>, Option<&'static str>),
}

impl Loaded {
    /// A file of any kind. `syntax` is the one that the user has named for it.
    pub fn file(
        path: &Path,
        syntax: Option<Syntax>,
        config: &AutosaveConfig,
        budget: &Budget,
    ) -> Result<Loaded, FileError> {
        let text = read_text(path, MAX_SESSION_BYTES)?;
        if Session::is_meant_by(&file_name(path), &text) {
            return Ok(Loaded::Session(
                OpenSession::open(path, &text, config)?.into(),
            ));
        }
        let imported = import(&file_name(path), &text, syntax, budget)?;
        match imported.content {
            Content::Expression { text, .. } if text.len() > MAX_TEXT_BYTES => {
                Err(FileError::new(file_name(path), too_long().message))
            }
            Content::Expression { text, syntax } => {
                Ok(Loaded::Expression(text.into(), syntax, imported.warnings))
            }
            Content::Automaton(labelled) => {
                let text = text_to_edit(text, &labelled).into();
                Ok(Loaded::Automaton(text, labelled, imported.warnings))
            }
        }
    }

    /// A session's file, or the bundled session of that name.
    pub fn replay(path: &Path, config: &AutosaveConfig) -> Result<Loaded, FileError> {
        let session = match Bundled::at(path) {
            Some(bundled) => OpenSession::new(bundled.session(), config),
            None => OpenSession::open(path, &read_text(path, MAX_SESSION_BYTES)?, config)?,
        };
        Ok(Loaded::Replay(session.into()))
    }

    /// The latest autosaved session.
    pub fn resumed(config: &AutosaveConfig) -> Result<Loaded, String> {
        let (session, remark) = OpenSession::resume(config)
            .map_err(|error| error.to_string())?
            .ok_or("there is no work to resume; `nfalab` starts anew")?;
        Ok(Loaded::Resumed(session.into(), remark))
    }

    pub fn is_session(&self) -> bool {
        !matches!(self, Loaded::Expression(..) | Loaded::Automaton(..))
    }
}
