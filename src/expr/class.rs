//! A set of characters that counts as one label.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, LazyLock};

use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, HirKind};

use crate::text::Charset;

/// Two or more characters, and a text in brackets that the `regex` syntax reads as exactly them.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class(Arc<Members>);

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Members {
    /// Inclusive, sorted and apart.
    ranges: Box<[(char, char)]>,
    text: String,
}

impl Class {
    /// Without the `text` that the user wrote, a short one is made up.
    pub(super) fn new(set: &ClassUnicode, text: Option<String>) -> Class {
        let ranges = set
            .iter()
            .map(|range| (range.start(), range.end()))
            .collect();
        let text = text.unwrap_or_else(|| shortest_text(set));
        Class(Arc::new(Members { ranges, text }))
    }

    pub fn ranges(&self) -> &[(char, char)] {
        &self.0.ranges
    }

    pub fn text(&self) -> &str {
        &self.0.text
    }

    pub fn contains(&self, c: char) -> bool {
        let ranges = self.ranges();
        ranges
            .get(ranges.partition_point(|range| range.1 < c))
            .is_some_and(|range| range.0 <= c)
    }

    pub fn example(&self) -> char {
        let mut easy = ('a'..='z').chain('0'..='9').chain('!'..='~').chain([' ']);
        let members = self.ranges().iter().flat_map(|&(first, last)| first..=last);
        easy.find(|&c| self.contains(c))
            .or_else(|| members.take(256).find(|&c| Charset::Unicode.shows(c)))
            .unwrap_or(self.ranges()[0].0)
    }

    /// The text, safe for the terminal and still meaning the same.
    pub fn show(&self, charset: Charset) -> String {
        let mut shown = String::new();
        for c in self.text().chars() {
            if c != ' ' && charset.shows(c) {
                shown.push(c);
                continue;
            }
            if shown.chars().rev().take_while(|&c| c == '\\').count() % 2 == 1 {
                shown.pop();
            }
            if c == ' ' {
                shown.push_str("\\x20")
            } else {
                Charset::escape(c, &mut shown)
            }
        }
        shown
    }
}

/// The text determines the members, and is far shorter.
impl Hash for Class {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text().hash(state);
    }
}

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
fn shortest_text(set: &ClassUnicode) -> String {
    let mut complement = set.clone();
    complement.negate();
    let plain = format!("[{}]", items(set));
    let negated = format!("[^{}]", items(&complement));
    if complement.ranges().is_empty() {
        r"[\s\S]".into()
    } else if negated.len() < plain.len() {
        negated
    } else {
        plain
    }
}

fn items(set: &ClassUnicode) -> String {
    let listed = |set: &ClassUnicode| set.iter().map(range_text).collect::<String>();
    let mut rest = set.clone();
    let mut text = String::new();
    for (name, named) in NAMED_SETS.iter() {
        if rest.ranges().len() < 6 {
            break;
        }
        let (mut missing, mut beyond) = (named.clone(), rest.clone());
        missing.difference(set);
        beyond.difference(named);
        if missing.ranges().len() + beyond.ranges().len() + 2 < rest.ranges().len() {
            text += &match missing.ranges() {
                [] => name.to_string(),
                _ => format!("[{name}--[{}]]", items(&missing)),
            };
            rest = beyond;
        }
    }
    text + &listed(&rest)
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
