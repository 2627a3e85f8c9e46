//! Choosing by name, and what to say when the name is wrong.

use super::{Charset, clip};

/// Whether the word is one of those in `known`, which has blanks between them. Case does not matter.
pub fn is_among(word: &str, known: &str) -> bool {
    known
        .split(' ')
        .any(|known| known.eq_ignore_ascii_case(word))
}

/// A name that is none of the known ones. Its message suggests the nearest, or lists them all.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct UnknownName(String);

/// The choice that has `name`. `what` says what the names are of.
pub fn by_name<'a, T>(
    what: &str,
    name: &str,
    choices: impl IntoIterator<Item = (&'a str, T)>,
) -> Result<T, UnknownName> {
    let mut known = Vec::new();
    for (candidate, choice) in choices {
        if candidate == name {
            return Ok(choice);
        }
        known.push(candidate);
    }
    Err(UnknownName(unknown_name(what, name, &known)))
}

/// The message for a `name` that is not among the `known`.
pub fn unknown_name(what: &str, name: &str, known: &[impl AsRef<str>]) -> String {
    let known = Vec::from_iter(known.iter().map(AsRef::as_ref));
    let name = Charset::Unicode.safe(name);
    let name = clip(&name, 40, Charset::Unicode);
    let lowercase = name.to_lowercase();
    let distances = known
        .iter()
        .map(|known| (strsim::osa_distance(&lowercase, known), known));
    match distances.min() {
        Some((distance, nearest)) if distance <= name.chars().count().div_ceil(3) => {
            format!("unknown {what} `{name}`; did you mean `{nearest}`?")
        }
        _ => {
            let choices = known.join(", ");
            let choices = clip(&choices, 1000, Charset::Unicode);
            format!("unknown {what} `{name}`; the choices are {choices}")
        }
    }
}
