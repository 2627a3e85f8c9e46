//! The names of states as a table writes them, so that they read back.

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::automaton::{Edge, LabelledAutomaton, State};
use crate::text::Charset;

/// How a table writes each state: distinct, and in quotes where a name could be misread.
pub struct TableNames(Option<Vec<String>>);

impl TableNames {
    pub fn new(labelled: &LabelledAutomaton) -> TableNames {
        if !labelled.has_names() {
            return TableNames(None);
        }
        let names = Vec::from_iter(
            labelled
                .automaton
                .states()
                .map(|state| labelled.name(state)),
        );
        let given: FxHashSet<&String> = names.iter().collect();
        if given.len() == names.len() {
            return TableNames(Some(names.iter().map(|it| written_name(it)).collect()));
        }
        let mut copies: FxHashMap<&String, usize> = FxHashMap::default();
        let mut written = Vec::new();
        for name in &names {
            let count = copies.entry(name).or_default();
            *count += 1;
            if *count == 1 {
                written.push(written_name(name));
                continue;
            }
            while given.contains(&format!("{name}~{count}")) {
                *count += 1;
            }
            written.push(written_name(&format!("{name}~{count}")));
        }
        TableNames(Some(written))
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

    fn write(&self, state: State, text: &mut String) {
        match &self.0 {
            Some(names) => text.push_str(&names[state.index()]),
            None => _ = write!(text, "{state}"),
        }
    }
}

fn written_name(name: &str) -> String {
    if is_bare(name) {
        return name.into();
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
    text + "\""
}

/// A word such as `q0'`, or a set or a tuple of them.
fn is_bare(name: &str) -> bool {
    let mut depth = 0_usize;
    for (at, c) in name.char_indices() {
        match c {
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
