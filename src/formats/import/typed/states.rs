//! The states that a table or a list of arcs names, and what its declarations say of them.
//!
//! `{p,q}` is one state if the text has a state of that name, as the result of a subset construction
//! does. Otherwise it is a set of two.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::declaration::Declaration;
use super::names::{self, Marks, inside, is_no_state, listed, members};
use crate::automaton::State;
use crate::expr::Symbol;
use crate::formats::import::{Context, Draft, Fallible, Key, LabelLists, quote};

/// A longer name is found only as it is written.
const MAX_REORDERED_BYTES: usize = 4096;

pub struct States<'t> {
    pub context: &'t Context<'t>,
    pub draft: Draft<'t>,
    labels: LabelLists,
    /// Once all states are known, what an error says of any other name.
    pub unknown: Option<&'static str>,
    /// If all known states are sets, or all pairs, their opening bracket. Such a name says what it
    /// stands for, so it is a state even where the table has no row for it yet.
    bracket: Option<char>,
    /// The states whose names are lists, whatever the order of their members.
    by_members: FxHashMap<String, State>,
    has_bracketed_names: bool,
    initial_of_tuple: Option<String>,
}

impl<'t> States<'t> {
    pub fn new(context: &'t Context<'t>) -> States<'t> {
        States {
            context,
            draft: Draft::new(context),
            labels: LabelLists::default(),
            unknown: None,
            bracket: None,
            by_members: FxHashMap::default(),
            has_bracketed_names: false,
            initial_of_tuple: None,
        }
    }

    pub fn symbols(&mut self, label: &str) -> Fallible<Rc<[Symbol]>> {
        self.labels.read(label, &mut self.draft, self.context)
    }

    /// Applies a list of all the states, or of all the letters.
    pub fn list(&mut self, line: Declaration) -> Fallible {
        match line.key {
            Key::States => listed(line.value).try_for_each(|name| self.state(name).map(drop)),
            Key::Alphabet => self
                .labels
                .declare(line.value, &mut self.draft, self.context),
            _ => Ok(()),
        }
    }

    /// Once a text has listed its states or its letters, any other is a slip.
    pub fn close_lists(&mut self) {
        let is_listed = !self.draft.names().is_empty();
        self.unknown = is_listed.then_some("is not among the states that are listed");
        self.labels.close_alphabet(&self.draft);
    }

    /// Says that a table's rows have named all its states.
    pub fn close(&mut self) {
        self.unknown = Some("has no row: add one, or check the spelling");
        let names = || self.draft.names().iter().filter(|name| !is_no_state(name));
        let opens_all = |&open: &char| names().all(|name| name.starts_with(open));
        self.bracket = ['{', '(', '['].into_iter().find(opens_all);
    }

    pub fn has(&self, written: &str) -> bool {
        self.find_exactly(written).is_some()
    }

    /// The state that all of `text` names, with the marks around it applied.
    pub fn state(&mut self, text: &str) -> Fallible<State> {
        let mut marks = Marks::default();
        let written = marks.take(text);
        let state = match self.find(written) {
            Some(state) => state,
            None => self.add(written)?,
        };
        self.mark(state, marks, text);
        Ok(state)
    }

    pub fn mark(&mut self, state: State, marks: Marks, written: &str) {
        if marks.is_initial {
            self.draft.make_initial(state, written);
        }
        if marks.is_final {
            self.draft.make_final(state);
        }
    }

    pub fn add(&mut self, written: &str) -> Fallible<State> {
        let name = names::name(written).map_err(|message| self.context.error(written, message))?;
        let says = |what| format!("{} {what}", quote(&name));
        if self.bracket.is_some_and(|open| name.starts_with(open)) {
            let message = says("has no row, so it is not final and leads nowhere");
            self.context.warn(written, message);
        } else if let Some(unknown) = self.unknown {
            return self.context.fail(written, says(unknown));
        }
        let state = self.draft.state_named(&name)?;
        if let Some(key) = sorted_members(written) {
            self.by_members.entry(key).or_insert(state);
        }
        self.has_bracketed_names |= written.starts_with('[');
        Ok(state)
    }

    /// The states of a cell, of the right side of an arc, or of a declaration: each once.
    fn set(&mut self, text: &str) -> Fallible<Vec<State>> {
        if let Some(state) = self.find(text) {
            return Ok(vec![state]);
        }
        let is_new = |name| self.find(name).is_none();
        let is_set = self.bracket == Some('{') && inside(text, '{', '}').is_some();
        if is_set && listed(text).next().is_some() && listed(text).all(is_new) {
            return Ok(vec![self.add(text)?]);
        }
        let bracketed = inside(text, '[', ']').filter(|_| !self.has_bracketed_names);
        let mut states = Vec::new();
        for member in members(inside(text, '{', '}').or(bracketed).unwrap_or(text)) {
            if !is_no_state(member) || self.find(member).is_some() {
                states.push(self.state(member)?);
            }
            self.context.poll()?;
        }
        states.sort_unstable();
        states.dedup();
        Ok(states)
    }

    /// Adds the transitions of a cell or of an arc.
    pub fn connect(&mut self, from: State, symbols: &[Symbol], targets: &str) -> Fallible {
        for to in self.set(targets)? {
            self.draft.connect(from, symbols, to)?;
        }
        Ok(())
    }

    /// Applies any declaration but that of the states, which comes too late or says nothing new.
    pub fn declare(&mut self, line: Declaration) -> Fallible {
        let (keyword, mut value) = (line.keyword, line.value);
        match line.key {
            Key::Alphabet => return self.list(line),
            Key::Tuple => self.initial_of_tuple = line.initial_of_tuple().map(String::from),
            Key::Initial if value.is_empty() => {
                let message = format!("name a state here, as in `{keyword} p`");
                return self.context.fail(keyword, message);
            }
            Key::Final => self.draft.slips.lists_finals = true,
            _ => {}
        }
        if !matches!(line.key, Key::Initial | Key::Final) {
            return Ok(());
        }
        // In `final State q`, the word that was passed over may be a state.
        let word = members(line.rest).next().unwrap_or("");
        if line.sign.is_none() && !value.starts_with(word) && self.has(word) {
            if keyword.starts_with(char::is_uppercase) || word.starts_with(char::is_lowercase) {
                return self
                    .context
                    .refuse(word, "is also a state: put `:` before the list");
            }
            value = line.rest;
        }
        for state in self.set(value)? {
            match line.key {
                Key::Initial => self.draft.make_initial(state, value),
                _ => self.draft.make_final(state),
            }
        }
        Ok(())
    }

    /// The `q0` of `(Q, Σ, δ, q0, F)` is the initial state, if there is one of that name and no other.
    pub fn apply_tuple(&mut self, place: &str) {
        let named = self.initial_of_tuple.as_ref().and_then(|it| self.find(it));
        if let Some(state) = named.filter(|_| !self.draft.has_initial()) {
            self.draft.make_initial(state, place);
        }
    }

    fn find_exactly(&self, written: &str) -> Option<State> {
        self.draft.find(&names::name(written).ok()?)
    }

    fn find(&self, written: &str) -> Option<State> {
        let Some(key) = sorted_members(written) else {
            return self.find_exactly(written);
        };
        // A bare `p,q` is a name only where it was written so, and not in quotes.
        let exact = self.find_exactly(written).filter(|_| {
            written.starts_with(['{', '[', '(', '∅']) && members(written).nth(1).is_none()
        });
        exact.or_else(|| self.by_members.get(&key).copied())
    }
}

/// What a set or a tuple is known by, however it is ordered or spaced: `{p,q}` for `{q, p}`, and
/// `p,q` for `q, p`. `None` if the text is no list.
fn sorted_members(written: &str) -> Option<String> {
    let enclosed = |(open, close)| Some((open, inside(written, open, close)?));
    let brackets = [('{', '}'), ('[', ']'), ('(', ')')];
    let (open, list) = match brackets.into_iter().find_map(enclosed) {
        Some(found) => found,
        None if written == "∅" => ('{', ""),
        None => members(written).nth(1).map(|_| (' ', written))?,
    };
    if list.len() > MAX_REORDERED_BYTES {
        return Some(written.into());
    }
    let key = |name: &str| sorted_members(name).unwrap_or(name.into());
    let mut keys = Vec::from_iter(members(list).map(key));
    if open != '(' {
        keys.sort_unstable();
    }
    Some(format!("{open}{};", keys.join(",")))
}
