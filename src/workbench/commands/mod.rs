//! Everything that the user can ask for. One [`table`] feeds the keys, the footer, help, the palette,
//! the config file and the manual.

mod help;
mod keymap;
mod palette;
mod table;

pub use keymap::Keymap;

use super::app::Workbench;
use super::keys::Key;
use super::layout::Slot;

pub struct Command {
    /// What the config file calls it.
    pub name: &'static str,
    description: &'static str,
    keys: &'static [Key],
    scope: Scope,
    pub run: fn(&mut Workbench),
}

/// Where a command's keys work; the narrowest scope wins a key. The palette runs it from anywhere.
/// A text field keeps its own keys, except in a replay.
#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Replay,
    In(&'static [Slot]),
    Anywhere,
}

impl Command {
    pub fn is_for_replay(&self) -> bool {
        self.scope == Scope::Replay
    }
}

pub fn all() -> impl Iterator<Item = &'static Command> {
    table::SECTIONS.iter().flat_map(|(_, commands)| *commands)
}

/// For names in the code, which a test checks.
pub fn named(name: &str) -> &'static Command {
    all()
        .find(|command| command.name == name)
        .unwrap_or_else(|| panic!("no command is named {name}"))
}

#[cfg(test)]
mod tests {
    use std::fmt::Write;

    use super::*;

    #[test]
    fn no_name_and_no_key_is_used_twice() {
        for (index, command) in all().enumerate() {
            for other in all().skip(index + 1) {
                let meet = match (command.scope, other.scope) {
                    (Scope::In(these), Scope::In(those)) => {
                        these.iter().any(|slot| those.contains(slot))
                    }
                    (this, that) => this == that,
                };
                let shared = command.keys.iter().any(|key| other.keys.contains(key));
                assert!(
                    command.name != other.name && !(meet && shared),
                    "{} and {}",
                    command.name,
                    other.name
                );
            }
        }
    }

    /// `NFALAB_UPDATE=1` writes the page anew.
    #[test]
    fn the_manual_lists_every_command() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");
        let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
        let mut wanted = page.split("\n## ").next().unwrap().to_owned();
        for (title, commands) in table::SECTIONS {
            _ = write!(
                wanted,
                "\n## {title}\n\n| keys | what it does | name |\n| --- | --- | --- |\n"
            );
            for Command {
                name,
                description,
                keys,
                ..
            } in *commands
            {
                let keys = Vec::from_iter(keys.iter().map(|key| format!("`{key}`"))).join(" ");
                _ = writeln!(wanted, "| {keys} | {description} | `{name}` |");
            }
        }
        if std::env::var_os("NFALAB_UPDATE").is_some() {
            return std::fs::write(path, wanted).unwrap();
        }
        assert_eq!(page, wanted);
    }
}
