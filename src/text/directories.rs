//! Where the user's own files are kept. `HOME` and the XDG variables move them.

use std::fs;
use std::path::{Path, PathBuf};

use directories::ProjectDirs;

use super::FileError;

/// The platform's directories for nfalab. They need not exist yet.
#[derive(Clone, Debug)]
pub struct Directories {
    config: PathBuf,
    state: PathBuf,
}

impl Directories {
    /// `None` for a user without a home directory.
    pub fn find() -> Option<Directories> {
        let project = ProjectDirs::from("", "", "nfalab")?;
        let state = project.state_dir().unwrap_or(project.data_local_dir());
        Some(Directories {
            config: project.config_dir().to_owned(),
            state: state.to_owned(),
        })
    }

    #[cfg(any(test, feature = "bench-internals"))]
    pub fn under(root: &Path) -> Directories {
        Directories {
            config: root.join("config"),
            state: root.join("state"),
        }
    }

    pub fn config_file(&self) -> PathBuf {
        self.config.join("config.toml")
    }

    pub fn themes(&self) -> PathBuf {
        self.config.join("themes")
    }

    pub fn autosaves(&self) -> PathBuf {
        self.state.join("autosave")
    }

    pub fn solved_list(&self) -> PathBuf {
        self.state.join("solved.jsonl")
    }

    pub fn recent_list(&self) -> PathBuf {
        self.state.join("recent.txt")
    }

    /// Creates the folders that one of these files is to be written in.
    pub fn make_room_for(file: &Path) -> Result<(), FileError> {
        file.parent()
            .map_or(Ok(()), fs::create_dir_all)
            .map_err(|error| FileError::writing(file, &error))
    }
}
