//! Which exercises the user has solved, in any session.
//!
//! They are listed in a file of the state directory, one line of JSON each. Lines are only appended,
//! so several workbenches can share the file.

use std::collections::HashSet;
use std::fs::File;
use std::io::Write;
use std::path::PathBuf;

use super::step::Step;
use crate::text::{Directories, FileError, read_text};

const MAX_BYTES: usize = 64 << 20;

pub struct SolvedExercises {
    path: Option<PathBuf>,
    lines: HashSet<String>,
}

impl SolvedExercises {
    /// A list that cannot be read counts as empty.
    pub fn load(directories: Option<&Directories>) -> SolvedExercises {
        let path = directories.map(Directories::solved_list);
        let list = match &path {
            Some(path) => read_text(path, MAX_BYTES).unwrap_or_default(),
            None => String::new(),
        };
        SolvedExercises {
            path,
            lines: list.lines().map(String::from).collect(),
        }
    }

    pub fn contains(&self, step: &Step) -> bool {
        line(step).is_some_and(|line| self.lines.contains(&line))
    }

    /// After an error, the exercise still counts as solved until the workbench ends.
    pub fn insert(&mut self, step: &Step) -> Result<(), FileError> {
        if let Some(line) = line(step)
            && self.lines.insert(line.clone())
            && let Some(path) = &self.path
        {
            Directories::make_room_for(path)?;
            let file = File::options().create(true).append(true).open(path);
            file.and_then(|mut file| file.write_all(format!("{line}\n").as_bytes()))
                .map_err(|error| FileError::writing(path, &error))?;
        }
        Ok(())
    }
}

/// An exercise is known by all that it asks, so one that has been changed must be solved anew.
fn line(step: &Step) -> Option<String> {
    let exercise = step.exercise()?;
    let work = step.work().map(ToString::to_string);
    let asked = (
        step.note(),
        exercise.answer.name(),
        work.unwrap_or_else(|| exercise.reference.to_string()),
        exercise.syntax.name(),
        &exercise.alphabet,
        exercise.at_most,
    );
    Some(serde_json::to_string(&asked).expect("it is plain data"))
}
