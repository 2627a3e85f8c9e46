//! Choosing by name, and what to say when the name is wrong.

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
    let name = super::clip(
        &super::Charset::Unicode.safe(name),
        40,
        super::Charset::Unicode,
    )
    .into_owned();
    let distances = known.iter().map(|candidate| {
        (
            strsim::osa_distance(&name.to_lowercase(), candidate),
            candidate,
        )
    });
    Err(UnknownName(
        match distances
            .min()
            .filter(|&(distance, _)| distance <= name.chars().count().div_ceil(3))
        {
            Some((_, nearest)) => format!("unknown {what} `{name}`; did you mean `{nearest}`?"),
            None => format!(
                "unknown {what} `{name}`; the choices are {}",
                known.join(", ")
            ),
        },
    ))
}
