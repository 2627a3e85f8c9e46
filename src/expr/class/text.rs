//! Texts for a set of characters: one that the `regex` syntax reads, and a plain one for people.

use std::sync::LazyLock;

use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, HirKind};

use crate::text::Charset;

/// A set of fewer ranges is listed, without a look at the named sets.
const FEW_RANGES: usize = 6;

static NAMED_SETS: LazyLock<Vec<(&str, ClassUnicode)>> = LazyLock::new(|| {
    let set = |name| match regex_syntax::parse(name).ok()?.into_kind() {
        HirKind::Class(hir::Class::Unicode(set)) => Some((name, set)),
        _ => None,
    };
    [r"\w", r"\p{L}", r"\d", r"\s"]
        .into_iter()
        .filter_map(set)
        .collect()
});

/// `\w` has some 800 ranges, so a set near it is written as `[\w--[a-f]]`.
pub fn shortest_text(set: &ClassUnicode) -> String {
    let complement = complement(set);
    let plain = format!("[{}]", items(set, &[], true));
    let negated = format!("[^{}]", items(&complement, &[], true));
    if complement.ranges().is_empty() {
        r"[\s\S]".into()
    } else if negated.len() < plain.len() {
        negated
    } else {
        plain
    }
}

/// What stands between a class's brackets: the named sets that shorten it, and the other ranges.
/// With `may_subtract`, a named set need not lie wholly within.
fn items(set: &ClassUnicode, more_names: &[(&str, ClassUnicode)], may_subtract: bool) -> String {
    let mut rest = set.clone();
    let mut text = String::new();
    for (name, named) in NAMED_SETS.iter().chain(more_names) {
        if rest.ranges().len() < FEW_RANGES {
            break;
        }
        let mut missing = named.clone();
        let mut beyond = rest.clone();
        missing.difference(set);
        beyond.difference(named);
        let is_shorter = missing.ranges().len() + beyond.ranges().len() + 2 < rest.ranges().len();
        if is_shorter && (may_subtract || missing.ranges().is_empty()) {
            text += &match missing.ranges() {
                [] => name.to_string(),
                _ => format!("[{name}--[{}]]", items(&missing, &[], true)),
            };
            rest = beyond;
        }
    }
    text.extend(rest.iter().map(range_text));
    text
}

fn range_text(range: &ClassUnicodeRange) -> String {
    let mut text = String::new();
    let write = |c: char, text: &mut String| match c {
        '\\' | '[' | ']' | '^' | '-' | '&' | '~' => text.extend(['\\', c]),
        c if Charset::Unicode.shows(c) => text.push(c),
        c => Charset::escape(c, text),
    };
    write(range.start(), &mut text);
    if range.len() > 2 {
        text.push('-');
    }
    if range.len() > 1 {
        write(range.end(), &mut text);
    }
    text
}

/// The shortest of `\d`, `[^"\\]` and `\w but c`, as what it has and what it lacks. What the user
/// has `written` is kept unless another text is shorter, or it takes one set from another.
pub fn plain_text(set: &ClassUnicode, written: &str) -> (String, Option<String>) {
    let mut candidates = Vec::new();
    if !["--", "&&", "~~", "[["]
        .iter()
        .any(|operator| written.contains(operator))
    {
        candidates.push((unbracketed(written), None));
    }
    candidates.push((without_holes(set), None));
    if set.ranges().len() >= FEW_RANGES {
        for (_, named) in NAMED_SETS.iter().chain(NEGATED_SETS.iter()) {
            let mut missing = named.clone();
            missing.difference(set);
            let mut whole = set.clone();
            whole.union(named);
            if !missing.ranges().is_empty() && whole.ranges().len() > 1 {
                candidates.push((without_holes(&whole), Some(without_holes(&missing))));
            }
        }
    }
    let length = |(whole, missing): &(String, Option<String>)| {
        whole.chars().count()
            + missing
                .as_ref()
                .map_or(0, |text| " but ".len() + text.chars().count())
    };
    candidates
        .into_iter()
        .min_by_key(length)
        .unwrap_or_default()
}

static NEGATED_SETS: LazyLock<Vec<(&str, ClassUnicode)>> = LazyLock::new(|| {
    let names = [r"\W", r"\P{L}", r"\D", r"\S"].into_iter();
    names
        .zip(NAMED_SETS.iter())
        .map(|(name, (_, set))| (name, complement(set)))
        .collect()
});

/// A letter, a name, or brackets around those named sets that lie wholly within and the rest.
fn without_holes(set: &ClassUnicode) -> String {
    let others = complement(set);
    match set.ranges() {
        _ if others.ranges().is_empty() => return "any".into(),
        [only] if only.len() == 1 && only.start() == ',' => return r"\,".into(),
        [only] if only.len() == 1 => return range_text(only),
        _ => {}
    }
    let plain = unbracketed(&format!("[{}]", items(set, &NEGATED_SETS, false)));
    // `[^\Wc]` is short, but no one reads a double negation at a glance.
    let negated = format!("[^{}]", items(&others, &[], false));
    if negated.chars().count() < plain.chars().count() {
        negated
    } else {
        plain
    }
}

/// `\d` for `[\d]`, and `\p{Greek}` for `[\p{Greek}]`.
fn unbracketed(text: &str) -> String {
    let inside = &text[1..text.len() - 1];
    let is_property = (inside.starts_with(r"\p{") || inside.starts_with(r"\P{"))
        && inside.find(['}', ',', ' ', '-']) == Some(inside.len() - 1);
    let is_name = is_property || [r"\d", r"\D", r"\w", r"\W", r"\s", r"\S"].contains(&inside);
    if is_name { inside.into() } else { text.into() }
}

fn complement(set: &ClassUnicode) -> ClassUnicode {
    let mut complement = set.clone();
    complement.negate();
    complement
}
