//! Keeps work in the platform's state directory, on a thread that sleeps while nothing changes.
//!
//! Each piece of work has a slot: a session file whose first line is a comment with its [`Bookmark`], and a
//! lock file that is held for as long as a workbench has the work open.

use std::cmp::Reverse;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use serde::{Deserialize, Serialize};

use crate::text::{Directories, FileError, write_atomically};

/// Changes are gathered this long before they are written.
const DELAY: Duration = Duration::from_millis(250);

/// Older slots than these are removed.
const SLOTS_KEPT: usize = 50;

const BOOKMARK_LINE: &str = "# nfalab autosave ";

/// What a session's text does not say about the work on it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Bookmark {
    pub step: usize,
    pub unsaved: bool,
    /// The file that it was opened from or saved to, and the fingerprint of what that file held.
    pub file: Option<(String, u64)>,
}

/// The handle of the thread. Dropping it writes what is pending and frees the slot.
pub struct Autosave {
    requests: Sender<Request>,
    errors: Receiver<FileError>,
}

/// A file that no other workbench will touch.
pub struct Slot {
    path: PathBuf,
    _lock: File,
}

enum Request {
    Keep(Bookmark, Vec<Arc<str>>),
    Flush(Sender<Result<(), FileError>>),
}

struct Writer {
    folder: Option<PathBuf>,
    slot: Option<Slot>,
    pending: Option<(Bookmark, Vec<Arc<str>>)>,
}

impl Autosave {
    /// Touches no file until there is something to keep. `wake` is called when an error is waiting.
    pub fn start(
        directories: Option<&Directories>,
        slot: Option<Slot>,
        wake: Arc<dyn Fn() + Send + Sync>,
    ) -> Autosave {
        let ((requests, inbox), (outbox, errors)) = (mpsc::channel(), mpsc::channel());
        let writer = Writer {
            folder: directories.map(Directories::autosaves),
            slot,
            pending: None,
        };
        thread::spawn(move || {
            writer.serve(&inbox, |error| _ = outbox.send(error).map(|()| wake()))
        });
        Autosave { requests, errors }
    }

    pub fn keep(&self, bookmark: Bookmark, text: Vec<Arc<str>>) {
        _ = self.requests.send(Request::Keep(bookmark, text));
    }

    /// Returns once everything is on disk.
    pub fn flush(&self) -> Result<(), FileError> {
        let (reply, replies) = mpsc::channel();
        _ = self.requests.send(Request::Flush(reply));
        replies
            .recv()
            .unwrap_or_else(|_| Err(FileError::new("autosave", "it has stopped")))
    }

    pub fn take_error(&self) -> Option<FileError> {
        self.errors.try_iter().last()
    }
}

impl Drop for Autosave {
    fn drop(&mut self) {
        // Closing the channel ends the thread, which closes the other one last of all.
        self.requests = mpsc::channel().0;
        self.errors.iter().for_each(drop);
    }
}

impl Bookmark {
    /// The bookmark of an autosaved file, if it is one, and the session's own text.
    pub fn split_off(text: &str) -> (Option<Bookmark>, &str) {
        match text
            .strip_prefix(BOOKMARK_LINE)
            .and_then(|rest| rest.split_once('\n'))
        {
            Some((line, session)) => (serde_json::from_str(line).ok(), session),
            None => (None, text),
        }
    }
}

impl Slot {
    /// The autosaved files, the newest first.
    pub fn files(folder: &Path) -> Vec<PathBuf> {
        let paths = fs::read_dir(folder)
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path());
        let mut files: Vec<_> = paths
            .filter(|path| path.extension().is_some_and(|end| end == "toml"))
            .collect();
        files.sort_by_cached_key(|path| {
            Reverse((
                path.metadata().and_then(|file| file.modified()).ok(),
                path.clone(),
            ))
        });
        files
    }

    /// `None` if a running workbench holds it.
    pub fn claim(path: &Path) -> Result<Option<Slot>, FileError> {
        let lock = File::create(path.with_extension("lock"))
            .map_err(|error| FileError::writing(path, &error))?;
        // A file system without locks is no reason to lose work.
        let held = matches!(lock.try_lock(), Err(TryLockError::WouldBlock));
        Ok((!held).then(|| Slot {
            path: path.to_owned(),
            _lock: lock,
        }))
    }

    fn create(folder: &Path) -> Result<Slot, FileError> {
        loop {
            let now = SystemTime::UNIX_EPOCH
                .elapsed()
                .unwrap_or_default()
                .as_micros();
            let path = folder.join(format!("{now}-{}.toml", std::process::id()));
            Directories::make_room_for(&path)?;
            if let Some(slot) = Slot::claim(&path)?.filter(|_| !path.exists()) {
                return Ok(slot);
            }
        }
    }

    fn prune(folder: &Path) {
        for old in Slot::files(folder)
            .iter()
            .skip(SLOTS_KEPT)
            .filter_map(|path| Slot::claim(path).ok()?)
        {
            _ = fs::remove_file(&old.path);
        }
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        if !self.path.exists() {
            _ = fs::remove_file(self.path.with_extension("lock"));
        }
    }
}

impl Writer {
    fn serve(mut self, requests: &Receiver<Request>, report: impl Fn(FileError)) {
        let mut last_cause = None;
        while let Ok(first) = requests.recv() {
            let due = Instant::now() + DELAY;
            let until_due = || {
                requests
                    .recv_timeout(due.checked_duration_since(Instant::now())?)
                    .ok()
            };
            for request in [first].into_iter().chain(std::iter::from_fn(until_due)) {
                self.handle(request);
            }
            // After a slow write, many requests are waiting, and only the newest counts.
            requests.try_iter().for_each(|request| self.handle(request));
            let error = self.write().err();
            let cause = error.as_ref().map(|error| error.cause.clone());
            error
                .filter(|_| cause != last_cause)
                .into_iter()
                .for_each(&report);
            last_cause = cause;
        }
        _ = self.write();
        // The slot must be free before `report` goes, which tells the handle that all is over.
        drop(self);
    }

    fn handle(&mut self, request: Request) {
        match request {
            Request::Keep(bookmark, text) => self.pending = Some((bookmark, text)),
            Request::Flush(reply) => _ = reply.send(self.write()),
        }
    }

    /// What cannot be written stays pending.
    fn write(&mut self) -> Result<(), FileError> {
        let Some((bookmark, text)) = &self.pending else {
            return Ok(());
        };
        let folder = self
            .folder
            .as_ref()
            .ok_or_else(|| FileError::new("autosave", "there is no home directory"))?;
        let is_new = self.slot.is_none();
        let slot = match &mut self.slot {
            Some(slot) => slot,
            none => none.insert(Slot::create(folder)?),
        };
        let line = serde_json::to_string(bookmark).expect("a bookmark is plain data");
        Directories::make_room_for(&slot.path)?;
        write_atomically(
            &slot.path,
            &format!("{BOOKMARK_LINE}{line}\n{}", text.concat()),
        )?;
        self.pending = None;
        if is_new {
            Slot::prune(folder);
        }
        Ok(())
    }
}
