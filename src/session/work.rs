//! A session being worked on: its recorder, the file that it belongs to, and its autosave.

use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::autosave::{Autosave, Bookmark, Slot};
use super::{MOST_BYTES, Recorder, Session, remember_file};
use crate::text::{Directories, FileError, file_name, read_text, write_atomically, write_new};

/// Every `Work` is autosaved on its own, so replacing one by another loses nothing. Dropping it, in a panic
/// too, writes its last changes.
pub struct Work {
    pub recorder: Recorder,
    file: Option<Origin>,
    directories: Option<Directories>,
    autosave: Autosave,
    kept_revision: Option<u64>,
}

/// Where work is autosaved, and whom to wake when that fails.
#[derive(Clone)]
pub struct Keeper {
    pub directories: Option<Directories>,
    pub wake: Arc<dyn Fn() + Send + Sync>,
}

/// Why nothing was saved. After the first two, ask, and then call [`Work::overwrite`].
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
struct Origin {
    path: PathBuf,
    fingerprint: u64,
}

const SAME_SITTING: Duration = Duration::from_secs(600);

impl Work {
    /// Work on a session that has no file yet.
    pub fn new(session: Session, keeper: &Keeper) -> Work {
        Work::in_slot(session, None, keeper)
    }

    /// Work on the `text` that was read from `path`.
    pub fn open(path: &Path, text: &str, keeper: &Keeper) -> Result<Work, FileError> {
        let mut work = Work::read(path, text, None, keeper)?;
        if Bookmark::split_off(text).0.is_none() && path.is_file() {
            work.belong_to(path, text);
        }
        Ok(work)
    }

    /// The latest work, and a remark for the user if there is one. `None` if nothing was ever kept.
    ///
    /// A workbench outlives a dropped link until the server notices, so the latest may still be held. It is
    /// then copied, unless there is work of about the same age that nobody holds.
    pub fn resume(keeper: &Keeper) -> Result<Option<(Work, Option<&'static str>)>, FileError> {
        let files = keeper
            .directories
            .as_ref()
            .map(|directories| Slot::files(&directories.autosaves()))
            .unwrap_or_default();
        let Some(latest) = files.first() else {
            return Ok(None);
        };
        let read = |path, slot| Work::read(path, &read_text(path, MOST_BYTES)?, slot, keeper);
        let written = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
        let gap = |path: &Path| written(latest)?.duration_since(written(path)?).ok();
        for path in files
            .iter()
            .take_while(|path| gap(path).is_none_or(|gap| gap < SAME_SITTING))
        {
            // In a read-only home nothing can be claimed, but the work can still be shown.
            let slot = match Slot::claim(path) {
                Ok(None) => continue,
                claimed => claimed.ok().flatten(),
            };
            let remark = "A workbench that still runs has newer work.";
            return Ok(Some((
                read(path, slot)?,
                (path != latest).then_some(remark),
            )));
        }
        Ok(Some((
            read(latest, None)?,
            Some("This is a copy: its workbench is still running."),
        )))
    }

    /// Goes to the last step, unless it is autosaved work, which knows where it was left.
    pub fn go_to_where_it_was_left(&mut self) {
        if self.recorder.revision().is_none() {
            self.recorder.stand_at(usize::MAX);
        }
    }

    /// The file that the session was opened from or last saved to.
    pub fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|file| file.path.as_path())
    }

    /// Hands any change to the autosave, without waiting. Call it after each batch of input.
    pub fn keep(&mut self) {
        if self.kept_revision != self.recorder.revision() {
            self.kept_revision = self.recorder.revision();
            let file = self
                .file
                .as_ref()
                .and_then(|file| Some((file.path.to_str()?.into(), file.fingerprint)));
            let bookmark = Bookmark {
                step: self.recorder.current(),
                unsaved: self.recorder.is_unsaved(),
                file,
            };
            self.autosave
                .keep(bookmark, self.recorder.session().pieces());
        }
    }

    /// Returns once the autosave is up to date.
    pub fn flush(&mut self) -> Result<(), FileError> {
        self.keep();
        self.autosave.flush()
    }

    /// Why the autosave failed. It tries again at each change, and tells each cause once.
    pub fn take_autosave_error(&self) -> Option<FileError> {
        self.autosave.take_error()
    }

    /// Saves to a new file, or to the session's own if nobody else has changed it.
    pub fn save(&mut self, path: &Path) -> Result<(), SaveError> {
        let text = self.recorder.session().to_text();
        match self
            .file
            .as_ref()
            .filter(|own| is_same_file(&own.path, path))
        {
            Some(own) if own.is_unchanged() => write_atomically(path, &text)?,
            Some(_) => return Err(SaveError::Changed(path.to_owned())),
            None if write_new(path, &text)? => {}
            None if path.is_dir() => {
                return Err(FileError::new(file_name(path), "it is a folder").into());
            }
            None => return Err(SaveError::Exists(path.to_owned())),
        }
        self.saved(path, &text);
        Ok(())
    }

    /// Saves over whatever is there.
    pub fn overwrite(&mut self, path: &Path) -> Result<(), FileError> {
        let text = self.recorder.session().to_text();
        write_atomically(path, &text).map(|()| self.saved(path, &text))
    }

    fn in_slot(session: Session, slot: Option<Slot>, keeper: &Keeper) -> Work {
        let autosave = Autosave::start(keeper.directories.as_ref(), slot, keeper.wake.clone());
        let directories = keeper.directories.clone();
        Work {
            recorder: Recorder::new(session),
            file: None,
            directories,
            autosave,
            kept_revision: None,
        }
    }

    /// Reads a session, and if it is an autosaved one, goes to where it was left.
    fn read(
        path: &Path,
        text: &str,
        slot: Option<Slot>,
        keeper: &Keeper,
    ) -> Result<Work, FileError> {
        let (bookmark, own_text) = Bookmark::split_off(text);
        let skipped = usize::from(own_text.len() < text.len());
        let in_file = |error: FileError| FileError {
            line: error.line.map(|line| line + skipped),
            ..error
        };
        let mut work = Work::in_slot(
            Session::parse(&file_name(path), own_text).map_err(in_file)?,
            slot,
            keeper,
        );
        if let Some(bookmark) = bookmark {
            work.recorder.seek(bookmark.step);
            work.recorder.set_unsaved(bookmark.unsaved);
            work.file = bookmark.file.map(|(path, fingerprint)| Origin {
                path: path.into(),
                fingerprint,
            });
            work.kept_revision = work.recorder.revision();
        }
        Ok(work)
    }

    fn saved(&mut self, path: &Path, text: &str) {
        self.belong_to(path, text);
        self.recorder.set_unsaved(false);
        self.keep();
    }

    fn belong_to(&mut self, path: &Path, text: &str) {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        self.directories
            .iter()
            .for_each(|directories| remember_file(directories, &path));
        self.file = Some(Origin {
            path,
            fingerprint: fingerprint(text),
        });
    }
}

impl Drop for Work {
    fn drop(&mut self) {
        self.keep();
    }
}

impl Origin {
    fn is_unchanged(&self) -> bool {
        read_text(&self.path, MOST_BYTES).is_ok_and(|text| fingerprint(&text) == self.fingerprint)
    }
}

/// False unless both exist.
fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}

/// Should another build hash differently, the user is asked once too often.
fn fingerprint(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(text.as_bytes());
    hasher.finish()
}
