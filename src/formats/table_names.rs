//! The names of states as a table writes them, so that they read back.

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
        match &self.0 {
            Some(names) => names[state.index()].clone(),
            None => state.to_string(),
        }
    }

    /// `p,q`, or `-` for no state.
    pub fn targets(&self, edges: &[Edge]) -> String {
        if edges.is_empty() {
            return "-".into();
        }
        Vec::from_iter(edges.iter().map(|edge| self.of(edge.to))).join(",")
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
