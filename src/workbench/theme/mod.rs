//! Colours and attributes. Code names a [`Role`], and the theme knows its style.
//!
//! A style is meant to be laid over another: fill the screen with `Text` and a pop-up with `Popup`, draw in
//! the roles of the content, and lay `Linked`, `Active` or `Selected` on top.

mod colour;
mod file;
mod role;
#[cfg(test)]
mod tests;

use ratatui::style::Style;

pub use colour::Depth;
pub use role::Role;

use crate::text::{Directories, FileError};

/// A style for every role, in colours that the terminal has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Theme {
    name: String,
    styles: Vec<Style>,
}

impl Theme {
    /// The user's theme of this name, or else the embedded one.
    pub fn load(
        name: &str,
        directories: Option<&Directories>,
        depth: Depth,
    ) -> Result<Theme, FileError> {
        let wanted = file::styles(name, directories)?;
        let colourless = file::styles("monochrome", None)?;
        let styles = wanted
            .into_iter()
            .zip(colourless)
            .map(|(wanted, plain)| depth.fit(wanted, plain));
        Ok(Theme {
            name: name.to_owned(),
            styles: styles.collect(),
        })
    }

    /// The theme for a user who has chosen none.
    pub fn default_at(depth: Depth) -> Theme {
        Theme::load("default", None, depth).expect("the embedded themes are tested")
    }

    /// The embedded themes, then the user's.
    pub fn names(directories: Option<&Directories>) -> Vec<String> {
        file::names(directories)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn style(&self, role: Role) -> Style {
        self.styles[role as usize]
    }
}
