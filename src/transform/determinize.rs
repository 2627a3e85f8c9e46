//! A plain automaton made deterministic, with its subsets named A, B, C and so on.

use std::sync::Arc;

use super::closures::note_closures;
use super::derived::positions_of;
use super::nfa::Nfa;
use super::subsets::subset_construction;
use crate::automaton::{
    Automaton, Budget, Closer, LabelledAutomaton, NoResult, QUOTED, Sets, State, StateLabels, Steps,
};
use crate::expr::{Alphabet, Notation, Position, Symbol};

pub fn determinize(
    input: &LabelledAutomaton,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    note_closures(input, steps);
    note_start(input, steps);
    let naming = Naming::new(input);
    let is_own = |state| !(input.has_added_start && state == State::INITIAL);
    let mut nfa = PlainNfa::new(&input.automaton, is_own);
    nfa.naming = Some(&naming);
    let (automaton, subsets) = subset_construction(&mut nfa, budget, steps)?;
    let summary = "A state is the set of states that the automaton before it can be in.";
    let output = LabelledAutomaton::new(automaton, Subsets { naming, subsets });
    Ok(output.made_from(&input.provenance, Some("subset"), summary))
}

/// The input itself, if it is deterministic already.
pub fn deterministic(
    input: &LabelledAutomaton,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    if input.automaton.is_deterministic(budget)? {
        return Ok(input.clone());
    }
    let reason = "The automaton is not deterministic, so the subset construction comes first.";
    steps.note_whole(reason, input);
    determinize(input, budget, steps)
}

fn note_start(input: &LabelledAutomaton, steps: &mut Steps) {
    let reason = |notation| {
        let initial = input.shown_set(input.initial_states(), notation);
        let closure = if input.has_own_epsilon() {
            "the ε-closure of "
        } else {
            ""
        };
        format!("The DFA starts in {closure}{initial}. Each of its states is a set of the NFA's.")
    };
    steps.note_at(reason, input, input.initial_states());
}

/// An [`Automaton`] as an [`Nfa`]. A closure keeps only the states that `is_kept` holds for.
pub struct PlainNfa<'a> {
    automaton: &'a Automaton,
    closer: Closer<'a>,
    naming: Option<&'a Naming>,
}

impl<'a> PlainNfa<'a> {
    pub fn new(automaton: &'a Automaton, is_kept: impl Fn(State) -> bool) -> Self {
        PlainNfa {
            automaton,
            closer: Closer::new(automaton, is_kept),
            naming: None,
        }
    }
}

impl Nfa for PlainNfa<'_> {
    const STATES: &'static str = "NFA states";

    fn alphabet(&self) -> &Alphabet {
        self.automaton.alphabet()
    }

    fn is_final(&self, state: u32) -> bool {
        self.automaton.is_final(State(state))
    }

    fn visit_moves(&mut self, states: &[u32], mut visit: impl FnMut(Symbol, u32)) {
        for &state in states {
            for edge in self.automaton.letter_edges(State(state)) {
                visit(edge.symbol, edge.to.0);
            }
        }
    }

    fn close(&mut self, states: &mut Vec<u32>) {
        self.closer.close(states);
    }

    fn show_set(&self, states: &[u32], notation: Notation, cells: usize) -> String {
        self.naming.map_or(String::new(), |naming| {
            naming.show_set(states, notation, cells)
        })
    }

    fn subset_name(&self, subset: State) -> String {
        self.naming
            .map_or(String::new(), |naming| naming.subset_name(subset))
    }
}

/// What the NFA's states and the DFA's are called.
struct Naming {
    members: Arc<dyn StateLabels>,
    /// The capitals that name neither a state of the NFA nor a letter, as long as enough are left.
    capitals: Vec<char>,
}

impl Naming {
    fn new(input: &LabelledAutomaton) -> Naming {
        const FEWEST_CAPITALS: usize = 6;
        let mut capitals = Vec::from_iter('A'..='Z');
        capitals.retain(|&capital| input.automaton.alphabet().symbol(&capital.into()).is_none());
        for name in input
            .automaton
            .states()
            .map_while(|state| input.labels.name(state))
        {
            if name.len() == 1 {
                capitals.retain(|&capital| !name.starts_with(capital));
            }
        }
        if capitals.len() < FEWEST_CAPITALS {
            capitals = Vec::from_iter('A'..='Z');
        }
        Naming {
            members: input.labels.clone(),
            capitals,
        }
    }

    fn show_set(&self, states: &[u32], notation: Notation, cells: usize) -> String {
        self.members
            .shown_set(states.iter().copied().map(State), notation, cells)
    }

    /// As the columns of a spreadsheet: A to Z, and then AA.
    fn subset_name(&self, subset: State) -> String {
        let mut name = String::new();
        let mut rest = subset.index() + 1;
        while rest > 0 {
            name.insert(0, self.capitals[(rest - 1) % self.capitals.len()]);
            rest = (rest - 1) / self.capitals.len();
        }
        name
    }
}

struct Subsets {
    naming: Naming,
    subsets: Sets,
}

impl StateLabels for Subsets {
    fn name(&self, state: State) -> Option<String> {
        Some(self.naming.subset_name(state))
    }

    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        self.naming
            .show_set(self.subsets.get(state.0), notation, cells)
    }

    fn positions(&self, state: State) -> Vec<Position> {
        positions_of(
            &*self.naming.members,
            self.subsets.get(state.0).iter().copied().map(State),
        )
    }

    fn explanation(&self, state: State, notation: Notation) -> Option<String> {
        let states = self.label(state, notation, QUOTED);
        Some(format!(
            "After any word that leads here, the NFA can be in exactly {states}."
        ))
    }
}
