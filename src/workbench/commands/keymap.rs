//! Which key runs which command, after the user's own bindings.

use std::rc::Rc;

use super::{Command, Scope};
use crate::workbench::keys::Key;
use crate::workbench::layout::Slot;

#[derive(Clone)]
pub struct Keymap(Rc<[(Key, &'static Command)]>);

impl Keymap {
    /// A key that the user gives to a command is taken from those that would shadow it or be as wide.
    pub fn new(chosen: &[(String, Vec<Key>)]) -> Keymap {
        let keys_of = |command: &'static Command| match chosen
            .iter()
            .find(|(name, _)| name == command.name)
        {
            Some((_, keys)) => keys.clone(),
            None => {
                let rivals = chosen.iter().filter(|(name, _)| {
                    [Scope::Anywhere, command.scope].contains(&super::named(name).scope)
                });
                let taken = Vec::from_iter(rivals.flat_map(|(_, keys)| keys));
                command
                    .keys
                    .iter()
                    .copied()
                    .filter(|key| !taken.contains(&key))
                    .collect()
            }
        };
        Keymap(
            super::all()
                .flat_map(|command| keys_of(command).into_iter().map(move |key| (key, command)))
                .collect(),
        )
    }

    pub fn command(&self, key: Key, focused: Slot, is_replaying: bool) -> Option<&'static Command> {
        let rank = |command: &Command| match command.scope {
            Scope::Replay => is_replaying.then_some(0),
            Scope::In(slots) => slots.contains(&focused).then_some(1),
            Scope::Anywhere => Some(2),
        };
        let bound = self
            .0
            .iter()
            .filter(|(own, _)| *own == key)
            .filter_map(|&(_, command)| Some((rank(command)?, command)));
        bound
            .min_by_key(|&(rank, _)| rank)
            .map(|(_, command)| command)
    }

    pub fn keys(&self, name: &str) -> impl Iterator<Item = Key> {
        let name = super::named(name).name;
        self.0
            .iter()
            .filter(move |(_, command)| command.name == name)
            .map(|&(key, _)| key)
    }

    /// How to run a command, for a sentence: its key, or else where to find it.
    pub fn how_to(&self, name: &str) -> String {
        self.keys(name)
            .next()
            .map_or_else(|| format!("`{name}` in the palette"), |key| key.to_string())
    }
}
