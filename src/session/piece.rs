//! A piece of a session's file, shared between the session, its earlier versions and the autosave.

use std::fmt;
use std::ops::Deref;
use std::sync::{Arc, LazyLock};

type Writer = Box<dyn FnOnce() -> String + Send>;

/// Writing megabytes as TOML would hold up typing. So a piece is written when it is first read,
/// which the autosave's thread usually does.
#[derive(Clone)]
pub struct Piece(Arc<LazyLock<String, Writer>>);

impl Piece {
    pub fn written_by(write: impl FnOnce() -> String + Send + 'static) -> Piece {
        Piece(Arc::new(LazyLock::new(Box::new(write))))
    }

    pub fn join(pieces: &[Piece]) -> String {
        pieces.iter().map(Piece::deref).collect()
    }
}

impl Deref for Piece {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl From<String> for Piece {
    fn from(text: String) -> Piece {
        Piece::written_by(|| text)
    }
}

impl From<&str> for Piece {
    fn from(text: &str) -> Piece {
        text.to_owned().into()
    }
}

impl fmt::Debug for Piece {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.deref().fmt(formatter)
    }
}
