//! What there is to open: the sessions that come with nfalab, and the user's recent files.

use std::path::{Path, PathBuf};

use super::autosave::AutosaveFile;
use super::timeline::Session;
use crate::text::{Directories, read_text, write_atomically};

/// A session of `sessions/`, embedded in the binary.
pub struct Bundled {
    pub name: &'static str,
    text: &'static str,
}

macro_rules! bundled {
    ($($name:literal),* $(,)?) => {
        &[$(Bundled { name: $name, text: include_str!(concat!("../../sessions/", $name, ".toml")) }),*]
    };
}

/// In the order in which they are offered.
pub const BUNDLED: &[Bundled] = bundled![
    "tour",
    "first-course",
    "exercises",
    "follow-automata",
    "computing-follow",
    "follow-vs-equation",
    "prefix-suffix",
    "top-down"
];

const MAX_RECENT: usize = 20;

impl Bundled {
    /// The one that `path` names, unless there is a file of that name.
    pub fn at(path: &Path) -> Option<&'static Bundled> {
        BUNDLED
            .iter()
            .find(|bundled| path.as_os_str() == bundled.name && !path.is_file())
    }

    pub fn title(&self) -> String {
        self.session().title().unwrap_or(self.name).into()
    }

    pub fn session(&self) -> Session {
        Session::parse(self.name, self.text).expect("the bundled sessions are tested")
    }
}

/// The files last opened or saved that still exist, the latest first.
pub fn recent_files(directories: &Directories) -> Vec<PathBuf> {
    let list = read_text(&directories.recent_list(), 1 << 20).unwrap_or_default();
    list.lines()
        .map(PathBuf::from)
        .filter(|path| path.is_file())
        .collect()
}

/// The autosave files, the latest first, each with whether a running workbench has it open.
pub fn autosaved_files(directories: &Directories) -> impl Iterator<Item = (PathBuf, bool)> {
    let paths = AutosaveFile::list(&directories.autosaves());
    paths.into_iter().map(|path| {
        let is_open = matches!(AutosaveFile::lock(&path), Ok(None));
        (path, is_open)
    })
}

/// Puts a file first among the recent ones. The list is a convenience, so errors are ignored.
pub fn remember_file(directories: &Directories, path: &Path) {
    let Ok(path) = path.canonicalize() else {
        return;
    };
    let mut paths = recent_files(directories);
    paths.retain(|other| *other != path);
    paths.insert(0, path);
    let names = paths.iter().filter_map(|path| path.to_str());
    let mut list = String::new();
    for name in names.filter(|name| !name.contains('\n')).take(MAX_RECENT) {
        list.push_str(name);
        list.push('\n');
    }
    if Directories::make_room_for(&directories.recent_list()).is_ok() {
        _ = write_atomically(&directories.recent_list(), &list);
    }
}
