//! JSON values that stay text until their turn, which keeps their places for messages.

use std::borrow::Cow;
use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::formats::import::{Context, Fallible};
use crate::text::is_among;

/// An object's entries in their order, so that a repeated key loses nothing.
pub struct Object<'t>(pub Vec<Entry<'t>>);

pub struct Entry<'t> {
    /// With its quotes.
    pub key: &'t str,
    pub value: &'t str,
    /// `final` for the keys `final_states`, `finalState` and `isFinal`.
    stem: String,
}

impl<'t> Entry<'t> {
    fn new(key: &'t str, value: &'t str) -> Entry<'t> {
        let mut stem = key.to_lowercase();
        stem.retain(char::is_alphanumeric);
        let bare = stem.strip_prefix("is").unwrap_or(&stem);
        let shorter = bare.strip_suffix("states").or(bare.strip_suffix("state"));
        let stem = shorter
            .filter(|stem| !stem.is_empty())
            .unwrap_or(bare)
            .into();
        Entry { key, value, stem }
    }

    /// `names` are stems, with blanks between them.
    pub fn is(&self, names: &str) -> bool {
        is_among(&self.stem, names)
    }
}

impl<'t> Object<'t> {
    pub fn parse(text: &'t str, context: &Context) -> Fallible<Object<'t>> {
        parse(text, context)
    }

    /// The value for the first of `names` that it has.
    pub fn find(&self, names: &str) -> Option<&'t str> {
        let named = |name| self.0.iter().find(|entry| entry.stem == name);
        Some(names.split(' ').find_map(named)?.value)
    }

    pub fn has(&self, names: &str) -> bool {
        self.find(names).is_some()
    }
}

/// The values of a list, or else the one value.
pub fn items<'t>(text: &'t str, context: &Context) -> Fallible<Vec<&'t str>> {
    if !text.starts_with('[') {
        return Ok(vec![text]);
    }
    let list: Vec<&RawValue> = parse(text, context)?;
    Ok(Vec::from_iter(list.into_iter().map(RawValue::get)))
}

/// A string or a number, or `{p,q}` for a list of them.
pub fn name<'t>(text: &'t str, context: &Context) -> Fallible<Cow<'t, str>> {
    context.enter(text);
    if text.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
        Ok(text.into())
    } else if text.starts_with('"') && !text.contains('\\') {
        Ok(text[1..text.len() - 1].into())
    } else if text.starts_with('[') && !text[1..].contains('[') {
        let members = items(text, context)?
            .into_iter()
            .map(|it| name(it, context));
        let mut members = members.collect::<Fallible<Vec<_>>>()?;
        members.sort_unstable();
        Ok(format!("{{{}}}", members.join(",")).into())
    } else {
        parse::<String>(text, context).map(Cow::from)
    }
}

impl<'a> Deserialize<'a> for Object<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Object(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Object<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((key, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            self.0.push(Entry::new(key.get(), value.get()));
        }
        Ok(self)
    }
}

/// Deserializes a slice of the text.
fn parse<'a, T: Deserialize<'a>>(part: &'a str, context: &Context) -> Fallible<T> {
    serde_json::from_str(part).map_err(|error| {
        let message = error.to_string();
        let cause = message
            .rsplit_once(" at line ")
            .map_or(&*message, |(cause, _)| cause);
        let cause = &cause[..cause.floor_char_boundary(200)];
        let kind = if error.is_data() {
            "this JSON is not an automaton"
        } else {
            "malformed JSON"
        };
        let lines_before = part
            .split_inclusive('\n')
            .take(error.line().saturating_sub(1));
        let offset = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        context.error(
            context.at(context.offset_of(part) + offset),
            format!("{kind}: {cause}"),
        )
    })
}
