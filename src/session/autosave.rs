//! Writes sessions to the platform's state directory, on a thread that sleeps while nothing changes.
//!
//! Each open session has an autosave file: a session file whose first line is a comment with a
//! [`Header`]. A lock file beside it is locked for as long as a workbench has the session open.

use std::cmp::Reverse;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use serde::{Deserialize, Serialize};

use super::piece::Piece;
use crate::text::{Directories, FileError, write_atomically};

/// Changes are gathered this long before they are written.
const DELAY: Duration = Duration::from_millis(250);

/// The oldest files are removed when there are more.
const MAX_FILES: usize = 50;

const HEADER_PREFIX: &str = "# nfalab autosave ";

/// What must be restored with a session, but is no part of it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Header {
    /// The step that was on the screen.
    pub step: usize,
    pub unsaved: bool,
    /// The file that it was opened from or saved to, and the fingerprint of what that file held.
    pub file: Option<(String, u64)>,
}

/// Where sessions are autosaved, and what to call when that fails.
#[derive(Clone)]
pub struct AutosaveConfig {
    pub directories: Option<Directories>,
    pub wake: Arc<dyn Fn() + Send + Sync>,
}

/// The handle of the thread. Dropping it writes what is pending and unlocks the file.
pub struct Autosave {
    requests: Sender<Request>,
    errors: Receiver<FileError>,
}

/// An autosave file that is locked, so that no other workbench writes it.
pub struct AutosaveFile {
    path: PathBuf,
    _lock: File,
}

enum Request {
    Write(Header, Vec<Piece>),
    Flush(Sender<Result<(), FileError>>),
}

struct Writer {
    folder: Option<PathBuf>,
    file: Option<AutosaveFile>,
    pending: Option<(Header, Vec<Piece>)>,
}

impl Autosave {
    /// Creates no file until there is something to write.
    pub fn start(config: &AutosaveConfig, file: Option<AutosaveFile>) -> Autosave {
        let (requests, request_receiver) = mpsc::channel();
        let (error_sender, errors) = mpsc::channel();
        let writer = Writer {
            folder: config.directories.as_ref().map(Directories::autosaves),
            file,
            pending: None,
        };
        let wake = config.wake.clone();
        let report = move |error| {
            if error_sender.send(error).is_ok() {
                wake();
            }
        };
        thread::spawn(move || writer.run(&request_receiver, report));
        Autosave { requests, errors }
    }

    /// Does not wait for the writing.
    pub fn submit(&self, header: Header, text: Vec<Piece>) {
        _ = self.requests.send(Request::Write(header, text));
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
        // Closing the requests ends the thread. Wait for that, which closes the errors.
        self.requests = mpsc::channel().0;
        while self.errors.recv().is_ok() {}
    }
}

impl Header {
    /// The header of an autosaved file, if it is one, and the session's own text.
    pub fn split_off(text: &str) -> (Option<Header>, &str) {
        if let Some(rest) = text.strip_prefix(HEADER_PREFIX)
            && let Some((line, session)) = rest.split_once('\n')
        {
            return (serde_json::from_str(line).ok(), session);
        }
        (None, text)
    }
}

/// When a file was last written.
pub fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().ok()?.modified().ok()
}

impl AutosaveFile {
    /// The paths of the autosave files, the newest first.
    pub fn list(folder: &Path) -> Vec<PathBuf> {
        let Ok(entries) = fs::read_dir(folder) else {
            return Vec::new();
        };
        let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
        paths.retain(|path| path.extension() == Some("toml".as_ref()));
        paths.sort_by_cached_key(|path| Reverse((modified(path), path.clone())));
        paths
    }

    /// `None` if a running workbench has it locked.
    pub fn lock(path: &Path) -> Result<Option<AutosaveFile>, FileError> {
        let lock = File::create(path.with_extension("lock"))
            .map_err(|error| FileError::writing(path, &error))?;
        // A file system without locks is no reason to lose work.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            return Ok(None);
        }
        Ok(Some(AutosaveFile {
            path: path.to_owned(),
            _lock: lock,
        }))
    }

    fn create(folder: &Path) -> Result<AutosaveFile, FileError> {
        loop {
            let now = SystemTime::UNIX_EPOCH
                .elapsed()
                .unwrap_or_default()
                .as_micros();
            let path = folder.join(format!("{now}-{}.toml", std::process::id()));
            Directories::make_room_for(&path)?;
            if let Some(file) = AutosaveFile::lock(&path)?
                && !path.exists()
            {
                return Ok(file);
            }
        }
    }

    fn prune(folder: &Path) {
        for path in AutosaveFile::list(folder).iter().skip(MAX_FILES) {
            if let Ok(Some(old)) = AutosaveFile::lock(path) {
                _ = fs::remove_file(&old.path);
            }
        }
    }
}

impl Drop for AutosaveFile {
    fn drop(&mut self) {
        if !self.path.exists() {
            _ = fs::remove_file(self.path.with_extension("lock"));
        }
    }
}

impl Writer {
    fn run(mut self, requests: &Receiver<Request>, report: impl Fn(FileError)) {
        let mut last_cause = None;
        while let Ok(first) = requests.recv() {
            let due = Instant::now() + DELAY;
            self.handle(first);
            while let Some(wait) = due.checked_duration_since(Instant::now())
                && let Ok(request) = requests.recv_timeout(wait)
            {
                self.handle(request);
            }
            // After a slow write, many requests are waiting, and only the newest counts.
            for request in requests.try_iter() {
                self.handle(request);
            }
            match self.write() {
                Ok(()) => last_cause = None,
                Err(error) if last_cause.as_ref() == Some(&error.cause) => {}
                Err(error) => {
                    last_cause = Some(error.cause.clone());
                    report(error);
                }
            }
        }
        _ = self.write();
        // Unlock the file before `report` is dropped, which tells the handle that the thread is done.
        drop(self);
    }

    fn handle(&mut self, request: Request) {
        match request {
            Request::Write(header, text) => self.pending = Some((header, text)),
            Request::Flush(reply) => _ = reply.send(self.write()),
        }
    }

    /// What cannot be written stays pending.
    fn write(&mut self) -> Result<(), FileError> {
        let Some((header, text)) = &self.pending else {
            return Ok(());
        };
        let Some(folder) = &self.folder else {
            return Err(FileError::new("autosave", "there is no home directory"));
        };
        let is_new = self.file.is_none();
        let file = match &mut self.file {
            Some(file) => file,
            none => none.insert(AutosaveFile::create(folder)?),
        };
        let line = serde_json::to_string(header).expect("a header is plain data");
        Directories::make_room_for(&file.path)?;
        let text = format!("{HEADER_PREFIX}{line}\n{}", Piece::join(text));
        write_atomically(&file.path, &text)?;
        self.pending = None;
        if is_new {
            AutosaveFile::prune(folder);
        }
        Ok(())
    }
}
