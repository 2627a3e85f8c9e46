//! Lines such as `start p`, `accepting states: q, r` or `Σ = {a, b}`.

use super::names::{inside, split_outside};
use crate::formats::import::Key;

#[derive(Clone, Copy, Debug)]
pub struct Declaration<'a> {
    pub key: Key,
    pub keyword: &'a str,
    /// The `:` or `=` before the value.
    pub sign: Option<char>,
    pub value: &'a str,
    /// All after the keyword, which has more than the value in `final state q`.
    pub rest: &'a str,
}

impl<'a> Declaration<'a> {
    /// For a line that declares by its place.
    pub fn of(key: Key, value: &'a str) -> Declaration<'a> {
        Declaration {
            key,
            keyword: "",
            sign: Some(':'),
            value,
            rest: value,
        }
    }

    pub fn parse(line: &'a str) -> Option<Declaration<'a>> {
        let (keyword, after_keyword) = split_word(line.trim());
        let mut rest = after_keyword;
        let worded = Key::of_word(keyword);
        if worded.is_some() {
            rest = without_fillers(rest);
        }
        let sign = rest.chars().next().filter(|&c| c == ':' || c == '=');
        let value = rest.trim_start_matches([':', '=']).trim();
        let value = value
            .strip_suffix([';', ',', '.'])
            .filter(|before| {
                before.ends_with(|c: char| c.is_alphanumeric() || c == '}' || c == ')')
            })
            .unwrap_or(value);
        let key = match (keyword, sign) {
            _ if let Some(key) = worded => key,
            (_, Some('=')) if tuple(value).is_some() => Key::Tuple,
            ("F", Some(_)) => Key::Final,
            ("Q", Some(_)) => Key::States,
            ("Σ" | "∑", Some(_)) => Key::Alphabet,
            ("δ" | "Δ" | "delta", Some(_)) => Key::Transitions,
            (
                "I" | "s" | "q0" | "q_0" | "q₀" | "s0" | "s_0" | "s₀" | "Q0" | "Q_0" | "Q₀",
                Some('='),
            ) => Key::Initial,
            _ => return None,
        };
        Some(Declaration {
            key,
            keyword,
            sign,
            value,
            rest: after_keyword,
        })
    }

    /// Itself, or the sets that a tuple spells out.
    pub fn parts(self) -> Vec<Declaration<'a>> {
        let (Key::Tuple, Some([states, alphabet, transitions, _, finals])) =
            (self.key, tuple(self.value))
        else {
            return vec![self];
        };
        let parts = [
            (Key::States, states),
            (Key::Alphabet, alphabet),
            (Key::Transitions, transitions),
            (Key::Final, finals),
        ];
        let spelt_out = parts
            .into_iter()
            .filter(|(_, value)| value.starts_with('{'));
        spelt_out
            .map(|(key, value)| Declaration { key, value, ..self })
            .chain([self])
            .collect()
    }

    /// What a tuple calls the initial state.
    pub fn initial_of_tuple(self) -> Option<&'a str> {
        let [_, _, _, initial, _] = tuple(self.value).filter(|_| self.key == Key::Tuple)?;
        Some(initial)
    }
}

fn tuple(value: &str) -> Option<[&str; 5]> {
    let parts: Vec<&str> = split_outside(inside(value, '(', ')')?, |c| c == ',')
        .take(6)
        .collect();
    parts.try_into().ok()
}

fn split_word(text: &str) -> (&str, &str) {
    let end = text
        .find(|c: char| c.is_whitespace() || c == ':' || c == '=')
        .unwrap_or(text.len());
    (&text[..end], text[end..].trim_start())
}

/// Passes over the `states F` of `final states F = {r}`.
fn without_fillers(mut text: &str) -> &str {
    loop {
        let (word, rest) = split_word(text);
        let is_filler = ["state", "states", "state(s)", "symbol", "is", "are"]
            .iter()
            .any(|filler| word.eq_ignore_ascii_case(filler));
        let is_word = word
            .chars()
            .all(|c| c.is_alphanumeric() || "_()".contains(c));
        let is_symbol = is_word && (1..=6).contains(&word.len()) && rest.starts_with([':', '=']);
        if !(is_symbol || (is_filler && !rest.is_empty())) {
            return text;
        }
        text = rest;
    }
}
