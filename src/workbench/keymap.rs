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

    /// How to run a command, for a sentence: its first key, or else its name.
    pub fn how_to(&self, command: &str, is_typing: bool) -> String {
        match self.keys(command).first() {
            Some(key) if is_typing && self.needs_esc(command, *key) => format!("`Esc {key}`"),
            Some(key) if key.typed().is_some_and(|c| c != ' ') => format!("`{key}`"),
            Some(key) => key.to_string(),
            None => format!("the command `{command}`"),
        }
    }

    /// Whether a text field would take a command's key for typing.
    fn needs_esc(&self, command: &str, key: Key) -> bool {
        let is_own = |binding: &Binding| binding.command == command;
        let is_for_replay = |binding: &Binding| is_own(binding) && binding.scope == Scope::Replay;
        key.typed().is_some() && !self.0.iter().any(is_for_replay)
    }
}
