//! The states that a table or a list of arcs names, and what its declarations say of them.
//!
//! `{p,q}` is one state if the text has a state of that name, as the result of a subset construction
//! does. Otherwise it is a set of two.

use rustc_hash::FxHashMap;

use super::declaration::{Declaration, Key};
use super::names::{self, Marks, inside, is_no_state, members};
use crate::automaton::{LabelledAutomaton, State};
use crate::formats::import::context::{Context, quote};
use crate::formats::import::draft::Draft;
use crate::formats::import::symbols::LabelLists;
use crate::text::Diagnostic;

/// A longer name is found only as it is written.
const MAX_REORDERED_BYTES: usize = 4096;

pub struct States<'t> {
    pub context: &'t Context<'t>,
    pub draft: Draft<'t>,
    pub labels: LabelLists,
    /// Once all states are known, what an error says of any other name.
    pub unknown: Option<&'static str>,
    /// Whether the text says which states are final, even if it says none.
    pub lists_finals: bool,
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
            lists_finals: false,
            by_members: FxHashMap::default(),
            has_bracketed_names: false,
            initial_of_tuple: None,
        }
    }

    /// The state that all of `text` names, with the marks around it applied.
    pub fn state(&mut self, text: &str) -> Result<State, Diagnostic> {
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

    pub fn add(&mut self, written: &str) -> Result<State, Diagnostic> {
        let name = names::name(written).map_err(|message| self.context.error(written, message))?;
        if let Some(unknown) = self.unknown {
            return Err(self
                .context
                .error(written, format!("{} {unknown}", quote(&name))));
        }
        let state = self.draft.state_named(&name)?;
        if let Some(key) = sorted_members(written) {
            self.by_members.entry(key).or_insert(state);
        }
        self.has_bracketed_names |= written.starts_with('[');
        Ok(state)
    }

    /// The states of a cell, of the right side of an arc, or of a declaration: each once.
    pub fn set(&mut self, text: &str) -> Result<Vec<State>, Diagnostic> {
        if let Some(state) = self.find(text) {
            return Ok(vec![state]);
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

    /// Applies a declaration of the initial or the final states. Others are the caller's business.
    pub fn declare(&mut self, declaration: Declaration) -> Result<(), Diagnostic> {
        let Declaration {
            key,
            keyword,
            value,
            ..
        } = declaration;
        if let Some(initial) = declaration.initial_of_tuple() {
            self.initial_of_tuple = Some(initial.into());
        }
        if key != Key::Initial && key != Key::Final {
            return Ok(());
        }
        if value.is_empty() && key == Key::Initial {
            return Err(self
                .context
                .error(keyword, format!("name a state here, as in `{keyword} p`")));
        }
        self.lists_finals |= key == Key::Final;
        let marks = Marks {
            is_initial: key == Key::Initial,
            is_final: key == Key::Final,
        };
        for state in self.set(value)? {
            self.mark(state, marks, value);
        }
        Ok(())
    }

    /// Messages about what is missing point at `place`, and say `how_to_mark` it.
    pub fn finish(
        mut self,
        place: &str,
        how_to_mark: [&str; 2],
    ) -> Result<LabelledAutomaton, Diagnostic> {
        if let Some(state) = self
            .initial_of_tuple
            .as_ref()
            .and_then(|name| self.find(name))
            && !self.draft.has_initial()
        {
            self.draft.make_initial(state, place);
        }
        let [initial, accepting] = how_to_mark;
        if !self.lists_finals && !self.draft.has_final() {
            self.context.warn(
                place,
                format!("no state is final, so no word is accepted: {accepting}"),
            );
        }
        self.draft.finish(place, initial)
    }

    pub fn find_exactly(&self, written: &str) -> Option<State> {
        self.draft.find(&names::name(written).ok()?)
    }

    fn find(&self, written: &str) -> Option<State> {
        let Some(key) = sorted_members(written) else {
            return self.find_exactly(written);
        };
        // A bare `p,q` is a name only where it was written so, and not in quotes.
        let exact = self
            .find_exactly(written)
            .filter(|_| written.starts_with(['{', '[']) && members(written).nth(1).is_none());
        exact.or_else(|| self.by_members.get(&key).copied())
    }
}

/// `{p,q` for `{q, p}`, and `p,q` for `q, p`. `None` if the text is no list.
fn sorted_members(written: &str) -> Option<String> {
    let (bracket, list) = match (inside(written, '{', '}'), inside(written, '[', ']')) {
        (Some(list), _) => ("{", list),
        (_, Some(list)) => ("[", list),
        _ if members(written).nth(1).is_some() => ("", written),
        _ => return None,
    };
    if list.len() > MAX_REORDERED_BYTES {
        return Some(format!("{bracket}{list}"));
    }
    let mut sorted = Vec::from_iter(members(list));
    sorted.sort_unstable();
    Some(format!("{bracket}{}", sorted.join(",")))
}
