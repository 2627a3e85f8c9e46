//! File names as the user types them: completing them, and saying what is wrong with one.

use std::path::{Path, PathBuf, is_separator};

use crate::text::{Diagnostic, Span};

/// Only so many entries of a folder are looked at.
const MAX_ENTRIES: usize = 20_000;

const MAX_PATH_BYTES: usize = 4096;

/// A name as a shell would read it. `-` is a file, since standard input is the keyboard.
pub fn path_of(text: &str) -> PathBuf {
    match (text.trim(), std::env::home_dir()) {
        ("-", _) => "./-".into(),
        (text, Some(home)) if text.starts_with("~/") => home.join(&text[2..]),
        (text, _) => text.into(),
    }
}

/// What could follow `text`: the part that is complete, and the names that begin with the rest.
/// A folder's name ends in `/`.
pub fn completions(text: &str) -> (&str, Vec<String>) {
    let (folder, start) = split(text);
    let mut names = entries(folder);
    // Hidden files are offered only once their dot is typed.
    names.retain(|name| name.starts_with(start) && (!start.is_empty() || !name.starts_with('.')));
    (folder, names)
}

/// For a file to read.
pub fn check_file(text: &str) -> Result<(), Diagnostic> {
    check_folder(text)?;
    // Any other failure is reported when the file is read.
    if !matches!(path_of(text).try_exists(), Ok(false)) {
        return Ok(());
    }
    let (folder, name) = split(text);
    let mut message = format!("There is no file `{name}`.");
    let nearest = entries(folder)
        .into_iter()
        .map(|entry| (strsim::damerau_levenshtein(name, &entry), entry))
        .min();
    if let Some((..=2, entry)) = nearest {
        message += &format!(" Did you mean `{entry}`?");
    }
    let span = Span::of_bytes(text, folder.len()..text.len());
    Err(Diagnostic::new(span, message))
}

/// For a file to write: it has a name, in a folder that exists.
pub fn check_folder(text: &str) -> Result<(), Diagnostic> {
    let (folder, _) = split(text);
    let error =
        |bytes, message: &str| Err(Diagnostic::new(Span::of_bytes(text, 0..bytes), message));
    if text.trim().is_empty() {
        error(0, "A file needs a name.")
    } else if text.len() > MAX_PATH_BYTES {
        error(0, "This is too long for a file's name.")
    } else if path_of(text).is_dir() {
        error(text.len(), "This is a folder. Tab completes a name in it.")
    } else if !folder_path(folder).is_dir() {
        error(folder.len(), "There is no such folder.")
    } else {
        Ok(())
    }
}

/// The folder with its last separator, and the name after it.
fn split(text: &str) -> (&str, &str) {
    text.split_at(text.rfind(is_separator).map_or(0, |at| at + 1))
}

fn folder_path(folder: &str) -> PathBuf {
    Path::new(".").join(path_of(folder))
}

fn entries(folder: &str) -> Vec<String> {
    let Ok(entries) = folder_path(folder).read_dir() else {
        return Vec::new();
    };
    let mut names = Vec::new();
    for entry in entries.flatten().take(MAX_ENTRIES) {
        if let Ok(name) = entry.file_name().into_string() {
            let is_folder = match entry.file_type() {
                Ok(kind) if !kind.is_symlink() => kind.is_dir(),
                _ => entry.path().is_dir(),
            };
            names.push(if is_folder { name + "/" } else { name });
        }
    }
    names.sort();
    names
}
