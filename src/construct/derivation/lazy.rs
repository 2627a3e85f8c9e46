//! A lazy DFA: the subset construction on partial derivatives, done only where words lead.
//!
//! A letter makes at most one state, so this serves where the whole automaton is over the limit.

use rustc_hash::FxHashMap;

use super::deriver::{Deriver, Mode};
use super::translate::translate;
use crate::automaton::{
    Acceptor, Automaton, Budget, Edge, LabelledAutomaton, Matcher, NoResult, Sets, State,
    StateLabels, moved,
};
use crate::construct::PreparedExpr;
use crate::construct::parts::terms::{TermId, Terms};
use crate::expr::{Letter, Notation, Symbol};

/// Verdicts forget the states and transitions when they pass this size.
const CACHE_BYTES: usize = 64 << 20;

pub struct LazyDfa {
    prepared: PreparedExpr,
    deriver: Deriver,
    whole: TermId,
    /// The terms of each state.
    subsets: Sets,
    /// `None` leads nowhere.
    transitions: FxHashMap<(State, Symbol), Option<State>>,
    symbols: FxHashMap<Letter, Option<Symbol>>,
    is_used: bool,
}

impl LazyDfa {
    pub fn new(prepared: &PreparedExpr, budget: &Budget) -> Result<LazyDfa, NoResult> {
        let (deriver, whole) = translate(prepared, Mode::Subsets, budget)?;
        let mut dfa = LazyDfa {
            prepared: prepared.clone(),
            deriver,
            whole,
            subsets: Sets::default(),
            transitions: FxHashMap::default(),
            symbols: FxHashMap::default(),
            is_used: false,
        };
        dfa.clear_cache();
        Ok(dfa)
    }

    pub fn matcher(&mut self) -> Matcher<'_> {
        Matcher::of_acceptor(self)
    }

    /// The transitions that `word` takes, and all that leave the last state that it reaches. States
    /// are numbered as the word meets them.
    pub fn along(
        &mut self,
        word: &[Letter],
        budget: &Budget,
    ) -> Result<LabelledAutomaton, NoResult> {
        self.retrying(budget, |dfa| dfa.explore(word, budget))
    }

    /// The terms of earlier words may have used up the budget, so work that fails gets a fresh start.
    fn retrying<T>(
        &mut self,
        budget: &Budget,
        work: impl Fn(&mut LazyDfa) -> Result<T, NoResult>,
    ) -> Result<T, NoResult> {
        let is_used = std::mem::replace(&mut self.is_used, true);
        match work(self) {
            Err(NoResult::Memory(_) | NoResult::Work(_)) if is_used => {
                *self = LazyDfa::new(&self.prepared, budget)?;
                self.retrying(budget, work)
            }
            result => result,
        }
    }

    fn explore(&mut self, word: &[Letter], budget: &Budget) -> Result<LabelledAutomaton, NoResult> {
        self.clear_cache();
        let mut state = State::INITIAL;
        for &letter in word {
            match self.read(state, letter)? {
                Some(next) => state = next,
                None => break,
            }
            self.deriver.admit(self.cache_bytes())?;
        }
        for symbol in self.deriver.alphabet.symbols() {
            self.target(state, symbol)?;
        }
        let mut transitions = Vec::new();
        for (&(from, symbol), &to) in &self.transitions {
            transitions.extend(to.map(|to| (from, Edge { symbol, to })));
        }
        let finals =
            Vec::from_iter((0..self.subsets.count()).map(|state| self.is_final(State(state))));
        let alphabet = self.deriver.alphabet.clone();
        let automaton = Automaton::from_transitions(alphabet, &finals, &transitions, budget)?;
        Ok(LabelledAutomaton::new(automaton, Unlabelled))
    }

    fn accepts(&mut self, word: &[Letter], budget: &Budget) -> Result<bool, NoResult> {
        let most_bytes = CACHE_BYTES.min(budget.limits.bytes as usize / 8);
        let mut state = State::INITIAL;
        for &letter in word {
            budget.poll()?;
            if self.cache_bytes() > most_bytes {
                let subset = self.subsets.get(state.0).to_vec();
                self.clear_cache();
                state = State(self.subsets.intern(&subset));
            }
            match self.read(state, letter)? {
                Some(next) => state = next,
                None => return Ok(false),
            }
        }
        Ok(self.is_final(state))
    }

    fn read(&mut self, state: State, letter: Letter) -> Result<Option<State>, NoResult> {
        let alphabet = &self.deriver.alphabet;
        let symbol = self
            .symbols
            .entry(letter)
            .or_insert_with(|| alphabet.matching(letter).next());
        match *symbol {
            Some(symbol) => self.target(state, symbol),
            None => Ok(None),
        }
    }

    fn target(&mut self, state: State, symbol: Symbol) -> Result<Option<State>, NoResult> {
        if let Some(&known) = self.transitions.get(&(state, symbol)) {
            return Ok(known);
        }
        let members = self.subsets.get(state.0);
        members
            .iter()
            .try_for_each(|&term| self.deriver.memoize(term))?;
        let mut derivatives = moved(members, |term| self.deriver.derivatives.on(term, symbol));
        for term in &mut derivatives {
            *term = self.deriver.shift(*term, symbol)?;
        }
        let subset = moved(&derivatives, |term| (term != Terms::EMPTY).then_some(term));
        let target = (!subset.is_empty()).then(|| State(self.subsets.intern(&subset)));
        self.transitions.insert((state, symbol), target);
        Ok(target)
    }

    fn is_final(&self, state: State) -> bool {
        let subset = self.subsets.get(state.0);
        subset.iter().any(|&term| self.deriver.terms.nullable(term))
    }

    fn cache_bytes(&self) -> usize {
        self.subsets.bytes() + 32 * (self.transitions.len() + self.symbols.len())
    }

    /// Leaves only the initial state.
    fn clear_cache(&mut self) {
        self.transitions.clear();
        self.symbols.clear();
        self.subsets = Sets::default();
        self.subsets.intern(&[self.whole]);
    }
}

impl Acceptor for &mut LazyDfa {
    fn verdict(&mut self, word: &[Letter], budget: &Budget) -> Result<bool, NoResult> {
        self.retrying(budget, |dfa| dfa.accepts(word, budget))
    }
}

/// A run shows only the numbers of its states.
struct Unlabelled;

impl StateLabels for Unlabelled {
    fn label(&self, _: State, _: Notation, _: usize) -> String {
        String::new()
    }
}
