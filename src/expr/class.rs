//! A set of characters that counts as one label.

mod text;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use self::text::{plain_text, shortest_text};
use crate::text::Charset;

/// Two or more characters, and a text in brackets that the `regex` syntax reads as exactly them.
#[derive(Clone, Debug)]
pub struct Class(Arc<Members>);

#[derive(Debug)]
struct Members {
    /// Inclusive, sorted and apart.
    ranges: Box<[(char, char)]>,
    text: String,
    /// Worked out when it is first shown.
    plain: OnceLock<(String, Option<String>)>,
}

impl Class {
    /// Without the `text` that the user wrote, a short one is made up.
    pub(super) fn new(set: &ClassUnicode, text: Option<String>) -> Class {
        let ranges = set
            .iter()
            .map(|range| (range.start(), range.end()))
            .collect();
        let text = text.unwrap_or_else(|| shortest_text(set));
        Class(Arc::new(Members {
            ranges,
            text,
            plain: OnceLock::new(),
        }))
    }

    /// Every character.
    pub(super) fn any() -> Class {
        Class::new(
            &ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)]),
            None,
        )
    }

    pub fn is_any(&self) -> bool {
        self.ranges() == [('\0', char::MAX)]
    }

    pub fn ranges(&self) -> &[(char, char)] {
        &self.0.ranges
    }

    pub fn set(&self) -> ClassUnicode {
        ClassUnicode::new(
            self.ranges()
                .iter()
                .map(|&(first, last)| ClassUnicodeRange::new(first, last)),
        )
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
        Class::safe(self.text(), charset)
    }

    /// For a table or a graph: such as `\d`, `[^"]` or `\w but c`. Safe for the terminal.
    pub fn plain(&self, charset: Charset) -> String {
        let (whole, missing) = self
            .0
            .plain
            .get_or_init(|| plain_text(&self.set(), self.text()));
        let whole = Class::safe(whole, charset);
        match missing {
            Some(missing) => format!("{whole} but {}", Class::safe(missing, charset)),
            None => whole,
        }
    }

    fn safe(text: &str, charset: Charset) -> String {
        let mut shown = String::new();
        for c in text.chars() {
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

impl Ord for Class {
    fn cmp(&self, other: &Class) -> Ordering {
        (self.ranges(), self.text()).cmp(&(other.ranges(), other.text()))
    }
}

impl PartialOrd for Class {
    fn partial_cmp(&self, other: &Class) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Class {
    fn eq(&self, other: &Class) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.text() == other.text() && self.ranges() == other.ranges())
    }
}

impl Eq for Class {}

/// The text determines the members, and is far shorter.
impl Hash for Class {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text().hash(state);
    }
}
