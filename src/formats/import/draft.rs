//! An automaton as a text lists it, before its initial state is made state 0.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::context::{Context, Fallible};
use super::slips::Slips;
use crate::automaton::{Automaton, Counts, Edge, LabelledAutomaton, State, primed};
use crate::expr::{Alphabet, Label, Symbol};

/// Every reader fills one of these, which holds it to the limits as it grows.
pub struct Draft<'t> {
    context: &'t Context<'t>,
    names: Vec<String>,
    /// The states that `state_named` added.
    by_name: FxHashMap<String, State>,
    chain_counts: FxHashMap<String, usize>,
    finals: Vec<bool>,
    /// Each with the text that makes it initial.
    initials: Vec<(State, &'t str)>,
    /// Numbered as they are met.
    symbols: FxHashMap<Label, Symbol>,
    label_bytes: usize,
    transitions: Vec<(State, Edge)>,
    pub slips: Slips<'t>,
}

impl<'t> Draft<'t> {
    pub fn new(context: &'t Context<'t>) -> Draft<'t> {
        Draft {
            context,
            names: Vec::new(),
            by_name: FxHashMap::default(),
            chain_counts: FxHashMap::default(),
            finals: Vec::new(),
            initials: Vec::new(),
            symbols: FxHashMap::default(),
            label_bytes: 0,
            transitions: Vec::new(),
            slips: Slips::default(),
        }
    }

    /// For formats that tell states apart by something other than their names.
    pub fn add_state(&mut self, name: impl Into<String>) -> Fallible<State> {
        self.names.push(name.into());
        self.finals.push(false);
        self.admit()?;
        Ok(State(self.names.len() as u32 - 1))
    }

    /// The state of this name, which is added if there is none.
    pub fn state_named(&mut self, name: &str) -> Fallible<State> {
        if let Some(state) = self.find(name) {
            return Ok(state);
        }
        let state = self.add_state(name)?;
        self.by_name.insert(name.into(), state);
        self.slips.note_name(name, self.context.locate(name));
        Ok(state)
    }

    pub fn find(&self, name: &str) -> Option<State> {
        self.by_name.get(name).copied()
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn rename_all(&mut self, names: Vec<String>) {
        assert_eq!(names.len(), self.names.len());
        self.names = names;
    }

    /// `wanted`, with as many primes as it takes to be no state's name.
    pub fn unused_name(&self, wanted: &str) -> String {
        let similar = self.names.iter().filter(|name| name.starts_with(wanted));
        let taken: FxHashSet<&String> = similar.collect();
        primed(wanted, |name| taken.contains(name))
    }

    pub fn make_final(&mut self, state: State) {
        self.finals[state.index()] = true;
    }

    pub fn make_initial(&mut self, state: State, written: &str) {
        self.initials.push((state, self.context.locate(written)));
        // A text may name the same few states without end.
        if self.initials.len() > 2 * self.names.len() {
            self.dedup_initials();
        }
    }

    pub fn has_initial(&self) -> bool {
        !self.initials.is_empty()
    }

    /// Puts values for the first states in the order that `finish` will give the states.
    pub fn in_final_order<T: Clone>(&mut self, values: impl Iterator<Item = T>) -> Vec<Option<T>> {
        let mut values = Vec::from_iter(values.map(Some));
        values.resize(self.names.len(), None);
        self.dedup_initials();
        match self.initials[..] {
            [(only, _)] => values[..=only.index()].rotate_right(1),
            _ => values.insert(0, None),
        }
        values
    }

    /// Adds the label to the alphabet.
    pub fn symbol(&mut self, label: Label) -> Fallible<Symbol> {
        if let Some(&symbol) = self.symbols.get(&label) {
            return Ok(symbol);
        }
        // A few copies of each label are held on the way to an alphabet.
        self.label_bytes += 4 * size_of::<Label>();
        if let Label::Class(class) = &label {
            self.label_bytes += size_of_val(class.ranges());
        }
        self.context.hold(self.label_bytes)?;
        self.slips.note_label(&label, self.context.current());
        let symbol = Symbol(self.symbols.len() as u32);
        self.symbols.insert(label, symbol);
        Ok(symbol)
    }

    pub fn has_label(&self, label: &Label) -> bool {
        self.symbols.contains_key(label)
    }

    pub fn label_count(&self) -> usize {
        self.symbols.len()
    }

    /// Each at the index of its symbol.
    pub fn labels_in_order(&self) -> Vec<Label> {
        let mut labels = Vec::from_iter(&self.symbols);
        labels.sort_unstable_by_key(|&(_, symbol)| symbol);
        Vec::from_iter(labels.into_iter().map(|(label, _)| label.clone()))
    }

    pub fn connect(&mut self, from: State, symbols: &[Symbol], to: State) -> Fallible {
        symbols
            .iter()
            .try_for_each(|&symbol| self.add_transition(from, symbol, to))
    }

    pub fn add_transition(&mut self, from: State, symbol: Symbol, to: State) -> Fallible {
        self.transitions.push((from, Edge { symbol, to }));
        self.admit()
    }

    pub fn transitions(&self) -> &[(State, Edge)] {
        &self.transitions
    }

    /// A new state on a chain of transitions from `p`: `p.1`, then `p.2`.
    pub fn add_chain_state(&mut self, from: State) -> Fallible<State> {
        let stem = String::from_iter(self.names[from.index()].chars().take(20));
        let count = self.chain_counts.entry(stem.clone()).or_default();
        *count += 1;
        let name = format!("{stem}.{count}");
        self.add_state(name)
    }

    /// Messages about what is missing point at `place`, and say `how_to_mark` an initial or a final state.
    pub fn finish(mut self, place: &str, how_to_mark: [&str; 2]) -> Fallible<LabelledAutomaton> {
        let [advice, for_finals] = how_to_mark;
        self.dedup_initials();
        let initial = match self.initials[..] {
            [] => {
                let message = format!("the automaton has no initial state: {advice}");
                return self.context.fail(place, message);
            }
            [(only, _)] => only,
            _ => self.join_initials()?,
        };
        self.names[..=initial.index()].rotate_right(1);
        self.finals[..=initial.index()].rotate_right(1);
        let labels = self.labels_in_order();
        let symbols = self
            .transitions
            .iter_mut()
            .map(|(_, edge)| &mut edge.symbol);
        let alphabet = Alphabet::adopt(&labels, symbols);

        let moved = |state: State| {
            if state == initial {
                State::INITIAL
            } else {
                State(state.0 + u32::from(state < initial))
            }
        };
        for (from, edge) in &mut self.transitions {
            *from = moved(*from);
            edge.to = moved(edge.to);
        }
        let automaton = Automaton::from_transitions(
            Arc::new(alphabet),
            &self.finals,
            &self.transitions,
            self.context.budget,
        )
        .map_err(|stop| self.context.stopped(stop))?;
        self.slips
            .warn(&automaton, &self.by_name, place, for_finals, self.context)?;
        let mut labelled = LabelledAutomaton::named(automaton, self.names);
        labelled.has_added_start = self.initials.len() > 1;
        Ok(labelled)
    }

    fn dedup_initials(&mut self) {
        self.initials.sort_by_key(|&(state, _)| state);
        self.initials.dedup_by_key(|&mut (state, _)| state);
    }

    fn join_initials(&mut self) -> Fallible<State> {
        let count = self.initials.len();
        let name = self.unused_name("start");
        let warning =
            format!("{count} states are initial, so a new state `{name}` leads to each by ε");
        self.context.warn(self.initials[1].1, warning);
        let start = self.add_state(name)?;
        for at in 0..count {
            self.add_transition(start, Symbol::EPSILON, self.initials[at].0)?;
        }
        Ok(start)
    }

    fn admit(&self) -> Fallible {
        self.context.admit(Counts {
            states: self.names.len() as u64,
            transitions: self.transitions.len() as u64,
        })
    }
}
