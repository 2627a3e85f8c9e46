//! A session being worked on: its recorder, the file that it belongs to, and its autosave.

use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::autosave::{Autosave, AutosaveConfig, AutosaveFile, Header, modified};
use super::file::MAX_SESSION_BYTES;
use super::library::remember_file;
use super::recorder::Recorder;
use super::timeline::Session;
use crate::text::{Directories, FileError, file_name, read_text, write_atomically, write_new};

/// Every `OpenSession` is autosaved on its own, so replacing one by another loses nothing. Dropping it, in a panic
/// too, writes its last changes.
pub struct OpenSession {
    pub recorder: Recorder,
    file: Option<SavedFile>,
    directories: Option<Directories>,
    autosave: Autosave,
    autosaved_revision: Option<u64>,
}

/// Why nothing was saved. After the first two, ask, and then call [`OpenSession::overwrite`].
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum SaveError {
    #[error("{} exists already", .0.display())]
    Exists(PathBuf),
    #[error("{} has changed on disk since it was opened", .0.display())]
    Changed(PathBuf),
    #[error(transparent)]
    File(#[from] FileError),
}

/// A file, and what it held when it was last read or written.
struct SavedFile {
    path: PathBuf,
    fingerprint: u64,
}

/// How much older than the newest autosave another may be, and still be resumed in its place.
const RESUME_WINDOW: Duration = Duration::from_secs(600);

impl OpenSession {
    /// For a session that has no file yet.
    pub fn new(session: Session, config: &AutosaveConfig) -> OpenSession {
        OpenSession::with_autosave(session, None, config)
    }

    /// For the `text` that was read from `path`.
    pub fn open(
        path: &Path,
        text: &str,
        config: &AutosaveConfig,
    ) -> Result<OpenSession, FileError> {
        let mut opened = OpenSession::read(path, text, None, config)?;
        if Header::split_off(text).0.is_none() && path.is_file() {
            opened.set_file(path, text);
        }
        Ok(opened)
    }

    /// The latest autosaved session, and a remark for the user if there is one. `None` if there is no
    /// autosave.
    ///
    /// The newest file may still be locked: by a second workbench, or by one whose connection has
    /// dropped. So a recent unlocked file is preferred, and failing that the newest is copied.
    pub fn resume(
        config: &AutosaveConfig,
    ) -> Result<Option<(OpenSession, Option<&'static str>)>, FileError> {
        let Some(directories) = &config.directories else {
            return Ok(None);
        };
        let paths = AutosaveFile::list(&directories.autosaves());
        let Some(newest) = paths.first() else {
            return Ok(None);
        };
        let read = |path, file| {
            OpenSession::read(path, &read_text(path, MAX_SESSION_BYTES)?, file, config)
        };
        for path in &paths {
            if let (Some(newest), Some(this)) = (modified(newest), modified(path))
                && this + RESUME_WINDOW <= newest
            {
                break;
            }
            let file = match AutosaveFile::lock(path) {
                Ok(None) => continue,
                Ok(file) => file,
                // In a read-only home nothing can be locked, but the session can still be shown.
                Err(_) => None,
            };
            let remark = (path != newest).then_some("A workbench that still runs has newer work.");
            return Ok(Some((read(path, file)?, remark)));
        }
        let remark = "This is a copy: its workbench is still running.";
        Ok(Some((read(newest, None)?, Some(remark))))
    }

    /// Goes to the last step. An autosave stays where it was left, and a set of exercises at its first.
    pub fn go_to_saved_step(&mut self) {
        let starts_with_exercise = self.recorder.session().steps()[0].exercise().is_some();
        if self.recorder.revision().is_none() && !starts_with_exercise {
            self.recorder.go_to(usize::MAX);
        }
    }

    /// The file that the session was opened from or last saved to.
    pub fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|file| file.path.as_path())
    }

    /// Hands any change to the autosave, without waiting. Call it after each batch of input.
    pub fn autosave(&mut self) {
        if self.autosaved_revision == self.recorder.revision() {
            return;
        }
        self.autosaved_revision = self.recorder.revision();
        let mut header = Header {
            step: self.recorder.current(),
            unsaved: self.recorder.is_unsaved(),
            file: None,
        };
        if let Some(file) = &self.file
            && let Some(path) = file.path.to_str()
        {
            header.file = Some((path.into(), file.fingerprint));
        }
        self.autosave
            .submit(header, self.recorder.session().pieces());
    }

    /// Returns once the autosave is up to date.
    pub fn flush(&mut self) -> Result<(), FileError> {
        self.autosave();
        self.autosave.flush()
    }

    /// Why the autosave failed. It tries again at each change, and reports each cause once.
    pub fn take_autosave_error(&self) -> Option<FileError> {
        self.autosave.take_error()
    }

    /// Saves to a new file, or to the session's own if nobody else has changed it.
    pub fn save(&mut self, path: &Path) -> Result<(), SaveError> {
        let text = self.recorder.session().to_text();
        if let Some(own) = &self.file
            && is_same_file(&own.path, path)
        {
            if !own.is_unchanged() {
                return Err(SaveError::Changed(path.to_owned()));
            }
            write_atomically(path, &text)?;
        } else if !write_new(path, &text)? {
            if path.is_dir() {
                return Err(FileError::new(file_name(path), "it is a folder").into());
            }
            return Err(SaveError::Exists(path.to_owned()));
        }
        self.saved(path, &text);
        Ok(())
    }

    /// Saves over whatever is there.
    pub fn overwrite(&mut self, path: &Path) -> Result<(), FileError> {
        let text = self.recorder.session().to_text();
        write_atomically(path, &text)?;
        self.saved(path, &text);
        Ok(())
    }

    fn with_autosave(
        session: Session,
        locked: Option<AutosaveFile>,
        config: &AutosaveConfig,
    ) -> OpenSession {
        OpenSession {
            recorder: Recorder::new(session),
            file: None,
            directories: config.directories.clone(),
            autosave: Autosave::start(config, locked),
            autosaved_revision: None,
        }
    }

    /// Reads a session, and if it is an autosaved one, goes to where it was left.
    fn read(
        path: &Path,
        text: &str,
        locked: Option<AutosaveFile>,
        config: &AutosaveConfig,
    ) -> Result<OpenSession, FileError> {
        let (header, own_text) = Header::split_off(text);
        let header_lines = usize::from(own_text.len() < text.len());
        let session = Session::parse(&file_name(path), own_text).map_err(|error| FileError {
            line: error.line.map(|line| line + header_lines),
            ..error
        })?;
        let mut opened = OpenSession::with_autosave(session, locked, config);
        if let Some(header) = header {
            opened.recorder.seek(header.step);
            opened.recorder.set_unsaved(header.unsaved);
            opened.file = header.file.map(|(path, fingerprint)| SavedFile {
                path: path.into(),
                fingerprint,
            });
            opened.autosaved_revision = opened.recorder.revision();
        }
        Ok(opened)
    }

    fn saved(&mut self, path: &Path, text: &str) {
        self.set_file(path, text);
        self.recorder.set_unsaved(false);
        self.autosave();
    }

    fn set_file(&mut self, path: &Path, text: &str) {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        if let Some(directories) = &self.directories {
            remember_file(directories, &path);
        }
        self.file = Some(SavedFile {
            path,
            fingerprint: fingerprint(text),
        });
    }
}

impl Drop for OpenSession {
    fn drop(&mut self) {
        self.autosave();
    }
}

impl SavedFile {
    fn is_unchanged(&self) -> bool {
        read_text(&self.path, MAX_SESSION_BYTES)
            .is_ok_and(|text| fingerprint(&text) == self.fingerprint)
    }
}

/// False unless both exist.
fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}

/// Another build may hash differently. That only costs the user a needless question before saving.
fn fingerprint(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(text.as_bytes());
    hasher.finish()
}
