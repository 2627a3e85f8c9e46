//! What a command is.

use crate::workbench::app::Workbench;
use crate::workbench::keymap::{Binding, Scope};
use crate::workbench::keys::Key;
use crate::workbench::layout::Slot;

pub struct Command {
    /// What the config file calls it.
    pub name: &'static str,
    pub description: &'static str,
    /// Further words that find it in the palette.
    pub words: &'static str,
    pub keys: &'static [Key],
    pub scope: Scope,
    pub run: fn(&mut Workbench),
}

/// Commands under a heading.
pub type Section = (&'static str, &'static [Command]);

pub const fn command(
    name: &'static str,
    keys: &'static [Key],
    description: &'static str,
    run: fn(&mut Workbench),
) -> Command {
    Command {
        name,
        description,
        words: "",
        keys,
        scope: Scope::Anywhere,
        run,
    }
}

impl Command {
    pub const fn within(self, slots: &'static [Slot]) -> Command {
        Command {
            scope: Scope::In(slots),
            ..self
        }
    }

    pub const fn found_by(self, words: &'static str) -> Command {
        Command { words, ..self }
    }

    pub const fn in_replay(self) -> Command {
        Command {
            scope: Scope::Replay,
            ..self
        }
    }

    pub fn default_binding(&self) -> Binding {
        Binding {
            command: self.name,
            scope: self.scope,
            keys: self.keys.into(),
        }
    }
}
