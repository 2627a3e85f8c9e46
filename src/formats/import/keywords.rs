//! The words by which texts name the parts of an automaton.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Initial,
    Final,
    States,
    Alphabet,
    Transitions,
    /// `M = (Q, Σ, δ, q0, F)`.
    Tuple,
}

impl Key {
    /// Takes `Final`, `final_states` and `finalState` alike.
    pub fn of_word(word: &str) -> Option<Key> {
        if !(4..=24).contains(&word.len()) || !word.starts_with(char::is_alphabetic) {
            return None;
        }
        let word = word.to_ascii_lowercase().replace(['_', '-'], "");
        let stem = word.strip_suffix("states").or(word.strip_suffix("state"));
        match stem.filter(|stem| !stem.is_empty()).unwrap_or(&word) {
            "start" | "starting" | "initial" | "initials" | "init" => Some(Key::Initial),
            "final" | "finals" | "accept" | "accepting" => Some(Key::Final),
            "states" => Some(Key::States),
            "alphabet" | "sigma" | "letters" | "symbols" | "inputs" | "inputsymbols" => {
                Some(Key::Alphabet)
            }
            "transitions" | "arcs" | "edges" => Some(Key::Transitions),
            _ => None,
        }
    }

    /// Whether the word is one slip away from a word for the initial or the final states.
    pub fn is_misspelt(word: &str) -> bool {
        let is_near = |known| strsim::osa_distance(&word.to_lowercase(), known) == 1;
        word.len() < 12
            && ["start", "initial", "final", "accept"]
                .into_iter()
                .any(is_near)
    }
}
