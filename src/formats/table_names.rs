//! The names of states as a table writes them, so that they read back.

use std::borrow::Cow;
use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::automaton::{Edge, LabelledAutomaton, State};
use crate::text::Charset;

/// How a table writes each state: distinct, and in quotes where a name could be misread.
pub struct TableNames(Option<Packed>);

/// Many short texts in one allocation.
#[derive(Default)]
struct Packed {
    text: String,
    ends: Vec<usize>,
}

impl TableNames {
    pub fn new(labelled: &LabelledAutomaton) -> TableNames {
        if !labelled.has_names() {
            return TableNames(None);
        }
        let names = Packed::new(labelled.automaton.states().map(|it| labelled.name(it)));
        let given: FxHashSet<&str> = names.iter().collect();
        let has_copies = given.len() < names.ends.len();
        let mut copies: FxHashMap<&str, usize> = FxHashMap::default();
        let distinct = |name| {
            if !has_copies {
                return Cow::Borrowed(name);
            }
            let count = copies.entry(name).or_default();
            *count += 1;
            if *count == 1 {
                return Cow::Borrowed(name);
            }
            while given.contains(&*format!("{name}~{count}")) {
                *count += 1;
            }
            Cow::Owned(format!("{name}~{count}"))
        };
        let written = names.iter().map(distinct).map(written_name);
        TableNames(Some(Packed::new(written)))
    }

    pub fn are_numbers(&self) -> bool {
        self.0.is_none()
    }

    pub fn of(&self, state: State) -> String {
        let mut name = String::new();
        self.write(state, &mut name);
        name
    }

    /// Adds `p,q`, or `-` for no state.
    pub fn write_targets(&self, edges: &[Edge], text: &mut String) {
        if edges.is_empty() {
            text.push('-');
        }
        for (at, edge) in edges.iter().enumerate() {
            text.extend((at > 0).then_some(','));
            self.write(edge.to, text);
        }
    }

    pub fn write(&self, state: State, text: &mut String) {
        match &self.0 {
            Some(names) => text.push_str(names.get(state.index())),
            None => _ = write!(text, "{state}"),
        }
    }
}

impl Packed {
    fn new(texts: impl Iterator<Item = impl AsRef<str>>) -> Packed {
        let mut packed = Packed::default();
        for text in texts {
            packed.text.push_str(text.as_ref());
            packed.ends.push(packed.text.len());
        }
        packed
    }

    fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[index]]
    }

    fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.ends.len()).map(|index| self.get(index))
    }
}

fn written_name(name: Cow<str>) -> Cow<str> {
    if is_bare(&name) {
        return name;
    }
    let mut text = String::from('"');
    for c in name.chars() {
        match c {
            '"' | '\\' | '#' | '/' => text.extend(['\\', c]),
            ' ' if !text.ends_with(' ') => text.push(c),
            c if c != ' ' && Charset::Unicode.shows(c) => text.push(c),
            c => Charset::escape(c, &mut text),
        }
    }
    Cow::Owned(text + "\"")
}

/// A word such as `q0'`, or a set or a tuple of them.
fn is_bare(name: &str) -> bool {
    let mut depth = 0_usize;
    for (at, c) in name.char_indices() {
        match c {
            _ if c.is_ascii_alphanumeric() => {}
            '{' | '(' if at == 0 || depth > 0 => depth += 1,
            '}' | ')' if depth > 1 || (depth == 1 && at + 1 == name.len()) => depth -= 1,
            ',' if depth > 0 => {}
            '_' | '\'' | '.' | '~' if at > 0 => {}
            c if (c.is_alphanumeric() || c == '∅') && Charset::Unicode.shows(c) => {}
            _ => return false,
        }
    }
    let is_remark = name.starts_with('(') && !name.contains(',');
    !name.is_empty() && depth == 0 && !is_remark && !name.contains("_{")
}
