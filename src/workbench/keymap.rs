//! Which key runs which command, after the user's own bindings.

use super::keys::Key;
use super::layout::Slot;

pub struct Keymap(Vec<Binding>);

pub struct Binding {
    pub command: &'static str,
    pub scope: Scope,
    pub keys: Vec<Key>,
}

/// Where a command's keys work; the narrowest scope wins a key. The palette runs it from anywhere.
/// A text field keeps its own keys, except in a replay.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    Replay,
    In(&'static [Slot]),
    Anywhere,
}

impl Scope {
    /// For after a key's name, such as ` in the graph`.
    pub fn place(self) -> String {
        match self {
            Scope::Replay => " in the timeline".into(),
            Scope::In(slots) => format!(" in {}", slots[0].name()),
            Scope::Anywhere => String::new(),
        }
    }
}

impl Keymap {
    /// A key that the user gives to a command is taken from those that would shadow it or be as wide.
    pub fn new(mut bindings: Vec<Binding>, chosen: &[(String, Vec<Key>)]) -> Keymap {
        let chosen_for =
            |binding: &Binding| chosen.iter().find(|(name, _)| name == binding.command);
        let mut taken: Vec<(Key, Scope)> = Vec::new();
        for binding in &bindings {
            if let Some((_, keys)) = chosen_for(binding) {
                taken.extend(keys.iter().map(|&key| (key, binding.scope)));
            }
        }
        for binding in &mut bindings {
            let scope = binding.scope;
            match chosen_for(binding) {
                Some((_, keys)) => binding.keys.clone_from(keys),
                None => binding.keys.retain(|&key| {
                    !taken.contains(&(key, scope)) && !taken.contains(&(key, Scope::Anywhere))
                }),
            }
        }
        Keymap(bindings)
    }

    pub fn binding(&self, key: Key, focused: Slot, is_replaying: bool) -> Option<&Binding> {
        let applies = |binding: &&Binding| match binding.scope {
            Scope::Replay => is_replaying,
            Scope::In(slots) => slots.contains(&focused),
            Scope::Anywhere => true,
        };
        let bound = self.0.iter().filter(|binding| binding.keys.contains(&key));
        bound
            .filter(applies)
            .min_by_key(|binding| match binding.scope {
                Scope::Replay => 0,
                Scope::In(_) => 1,
                Scope::Anywhere => 2,
            })
    }

    /// Panics on an unknown name, so it is not for names that the user gives.
    pub fn keys(&self, command: &str) -> &[Key] {
        match self.0.iter().find(|binding| binding.command == command) {
            Some(binding) => &binding.keys,
            None => panic!("no command is named {command}"),
        }
    }

    /// How to run a command, for a sentence: its key, or else where to find it.
    pub fn how_to(&self, command: &str) -> String {
        match self.keys(command).first() {
            Some(key) => key.to_string(),
            None => format!("`{command}` in the palette"),
        }
    }
}
