//! The inputs of a scene beside the editor's text: operands, the reference, and what Compare shows.

use std::path::Path;

use crate::automaton::Budget;
use crate::construct::Construction;
use crate::engine::{Engine, Input, Settings};
use crate::expr::Syntax;
use crate::formats::{Content, MAX_FILE_BYTES, import, looks_like_automaton, read_automaton};
use crate::text::{Diagnostic, FileError, SharedText, file_name, read_text};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum OtherInput {
    /// The editor's text, by another construction.
    Rebuilt(Construction),
    Text(OtherText),
}

/// An expression or an automaton. A file's text is kept, so that a session does not depend on it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OtherText {
    pub text: SharedText,
    /// `None` is that of the editor.
    pub syntax: Option<Syntax>,
    /// Such as the name of its file.
    pub name: Option<String>,
}

/// How many characters of an expression stand for it.
const TITLE_LENGTH: usize = 24;

impl OtherInput {
    pub fn text(&self) -> Option<&OtherText> {
        match self {
            OtherInput::Text(text) => Some(text),
            OtherInput::Rebuilt(_) => None,
        }
    }

    /// Its name, or else the start of an expression. It goes through `Charset::safe`.
    pub fn title(&self) -> String {
        match self {
            OtherInput::Rebuilt(construction) => construction.name().into(),
            OtherInput::Text(OtherText {
                name: Some(name), ..
            }) => name.clone(),
            OtherInput::Text(OtherText { text, .. }) if text.has_line_end() => {
                "an automaton".into()
            }
            OtherInput::Text(OtherText { text, .. }) => {
                let more = if text.char_count() > TITLE_LENGTH {
                    "…"
                } else {
                    ""
                };
                text.first(TITLE_LENGTH).into_owned() + more
            }
        }
    }
}

impl From<&str> for OtherText {
    fn from(text: &str) -> OtherText {
        OtherText {
            text: text.into(),
            syntax: None,
            name: None,
        }
    }
}

impl OtherText {
    /// What a file holds, and its warnings. `syntax` is the one that the user has named for it.
    pub fn of_file(
        path: &Path,
        syntax: Option<Syntax>,
        budget: &Budget,
    ) -> Result<(OtherText, Vec<FileError>), FileError> {
        let text = read_text(path, MAX_FILE_BYTES)?;
        let imported = import(&file_name(path), &text, syntax, budget)?;
        let name = Some(file_name(path.file_name().map_or(path, Path::new)));
        let (text, syntax) = match imported.content {
            Content::Automaton(_) => (text, Some(Syntax::Automaton)),
            Content::Expression { text, syntax } => (text, syntax),
        };
        let text = text.into();
        Ok((OtherText { text, syntax, name }, imported.warnings))
    }

    /// The input and its warnings, under the editor's `settings`.
    ///
    /// Beside an expression, one line is always an expression, since `S -> a` is a valid one.
    pub fn read(
        &self,
        mut settings: Settings,
        budget: &Budget,
    ) -> Result<(Input, Vec<Diagnostic>), Diagnostic> {
        let text = self.text.to_string();
        settings.syntax = self.syntax.unwrap_or(settings.syntax);
        let is_automaton_file = self.name.is_some() && self.syntax == Some(Syntax::Automaton);
        let may_be_automaton = text.contains('\n') || settings.syntax == Syntax::Automaton;
        if is_automaton_file || (may_be_automaton && looks_like_automaton(&text)) {
            let read = read_automaton(&text, budget)?;
            return Ok((
                Input::automaton("the automaton", read.labelled),
                read.warnings,
            ));
        }
        settings.syntax = settings.syntax.for_expressions();
        let snapshot = Engine::new(&text, settings).snapshot()?;
        let warnings = snapshot.warnings.to_vec();
        Ok((Input::Expression(snapshot), warnings))
    }
}
