//! The files that the user is likely to want opened.

use std::path::{Path, PathBuf};

use crate::formats;
use crate::session::{Session, autosaved_files, recent_files};
use crate::text::{Directories, plural, read_text};

pub struct OfferedFile {
    pub label: String,
    pub detail: String,
    pub path: PathBuf,
}

/// Those of sessions and expressions. `formats` knows those of automata.
const EXTENSIONS: [&str; 2] = ["toml", "re"];
const MOST_AUTOSAVES: usize = 8;
const MOST_FOLDER_ENTRIES: usize = 5000;

/// Recent sessions, then autosaves, then what is in the current folder.
pub fn offered_files(directories: Option<&Directories>) -> Vec<OfferedFile> {
    let here = std::env::current_dir().unwrap_or_default();
    let by_name = |path: PathBuf, detail: &str| OfferedFile {
        label: path
            .strip_prefix(&here)
            .unwrap_or(&path)
            .display()
            .to_string(),
        detail: detail.into(),
        path,
    };
    let mut files = Vec::new();
    if let Some(directories) = directories {
        for path in recent_files(directories) {
            files.push(by_name(path, "recent"));
        }
        for (path, is_open) in autosaved_files(directories).take(MOST_AUTOSAVES) {
            let label = summary(&path).unwrap_or("earlier work".into());
            let detail = if is_open {
                "open in a workbench".into()
            } else {
                format!("autosaved {} ago", age(&path))
            };
            files.push(OfferedFile {
                label,
                detail,
                path,
            });
        }
    }
    let mut nearby = readable_files(&here);
    nearby.retain(|path| files.iter().all(|file| file.path != *path));
    files.extend(
        nearby
            .into_iter()
            .map(|path| by_name(path, "in this folder")),
    );
    files
}

fn readable_files(folder: &Path) -> Vec<PathBuf> {
    let Ok(entries) = folder.read_dir() else {
        return Vec::new();
    };
    let mut paths = Vec::new();
    for entry in entries.flatten().take(MOST_FOLDER_ENTRIES) {
        let path = entry.path();
        let extension = path.extension().unwrap_or_default();
        let mut known = EXTENSIONS.iter().chain(&formats::EXTENSIONS);
        if known.any(|known| extension.eq_ignore_ascii_case(known)) {
            paths.push(path);
        }
    }
    paths.sort();
    paths
}

/// The title or the last expression of a session that is quick to read.
fn summary(path: &Path) -> Option<String> {
    let session = Session::parse("", &read_text(path, 1 << 18).ok()?).ok()?;
    let text = match session.title() {
        Some(title) => title.into(),
        None => session.scene_at(session.steps().len() - 1).expression,
    };
    let line = Vec::from_iter(text.first(200).split_whitespace().map(String::from)).join(" ");
    Some(line.chars().take(40).collect())
}

fn age(path: &Path) -> String {
    let seconds = match path.metadata().and_then(|file| file.modified()) {
        Ok(modified) => modified.elapsed().unwrap_or_default().as_secs(),
        Err(_) => 0,
    };
    match seconds {
        ..60 => plural(seconds, "second"),
        60..3600 => plural(seconds / 60, "minute"),
        3600..86_400 => plural(seconds / 3600, "hour"),
        86_400.. => plural(seconds / 86_400, "day"),
    }
}
