//! The product construction (Rabin and Scott): two automata read one word side by side.
//!
//! A state is a pair of the operands' states, and only the pairs that can be reached are made,
//! breadth first. The three operations differ in which pairs are final.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::complete::with_dead_state;
use super::determinize::determinize;
use super::pairs::Pairs;
use crate::automaton::{
    Automaton, Budget, Edge, LabelledAutomaton, NoResult, RowBuilder, State, Steps,
};
use crate::expr::{Alphabet, Symbol};

/// Which pairs are final.
#[derive(Clone, Copy)]
pub struct Finality {
    /// From whether the pair's two states are.
    pub accepts: fn(bool, bool) -> bool,
    pub summary: &'static str,
}

pub const INTERSECTION: Finality = Finality {
    accepts: |p, q| p && q,
    summary: "A state is a pair of states, one of each automaton. It is final if both are.",
};
pub const UNION: Finality = Finality {
    accepts: |p, q| p || q,
    summary: "A state is a pair of states, one of each automaton. It is final if either is.",
};
pub const DIFFERENCE: Finality = Finality {
    accepts: |p, q| p && !q,
    summary: "A state is a pair of states, one of each automaton. It is final if only the first is.",
};

impl Finality {
    /// The operands as the product needs them, and sentences on what that took.
    ///
    /// To accept a word that an operand rejects, the product must have a run on it, and must know
    /// from that one run that the operand rejects. So such an operand has to be a complete DFA.
    pub fn prepare(
        self,
        given: [&LabelledAutomaton; 2],
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<([LabelledAutomaton; 2], Vec<String>), NoResult> {
        let (mut operands, mut remarks) = (given.map(LabelledAutomaton::clone), Vec::new());
        let may_reject = [(self.accepts)(false, true), (self.accepts)(true, false)];
        for side in (0..2).filter(|&side| may_reject[side]) {
            let (dfa, remark) = complete_dfa(given, side, budget, steps)?;
            operands[side] = dfa;
            remarks.extend(remark);
        }
        Ok((operands, remarks))
    }
}

pub fn product(
    finality: Finality,
    given: [&LabelledAutomaton; 2],
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let Finality { accepts, summary } = finality;
    let (operands, remarks) = finality.prepare(given, budget, steps)?;

    let [first, second] = over_one_alphabet([&operands[0], &operands[1]], budget)?;
    let is_final = |[p, q]: [State; 2]| accepts(first.is_final(p), second.is_final(q));
    let mut rows = RowBuilder::new(first.alphabet().clone(), budget);
    let mut found = Found::start(&operands, &mut rows, budget)?;

    found.pairs.note_start(summary, is_final, steps);
    while let Some(pair) = found.pairs.get(State(rows.so_far().state_count() as u32)) {
        let known = found.pairs.count();
        found.add_row([&first, &second], pair, &mut rows, budget)?;
        rows.end_row(is_final(pair))?;
        if steps.is_observed() {
            found.pairs.note_row(rows.so_far(), known, is_final, steps);
        }
    }
    let has_added_start = found.pairs.has_added_start;
    let output = LabelledAutomaton::new(rows.finish(), found.pairs);
    let mut output = output.made_from(&given[0].provenance, None, summary);
    output.has_added_start = has_added_start;
    output.provenance.remarks.extend(remarks);
    Ok(output)
}

/// One operand as a complete DFA over the letters of both, and a sentence if that changed it.
fn complete_dfa(
    operands: [&LabelledAutomaton; 2],
    side: usize,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<(LabelledAutomaton, Option<String>), NoResult> {
    let which = ["first", "second"][side];
    let mut dfa = operands[side].clone();
    let mut done = Vec::new();
    if !dfa.automaton.is_deterministic(budget)? {
        let reason = format!(
            "The product must know when the {which} automaton rejects, so that has to be a DFA."
        );
        steps.note_whole(&reason, &dfa);
        dfa = determinize(&dfa, budget, steps)?;
        done.push("determinized");
    }
    let letters = operands[1 - side].automaton.alphabet().labels();
    let complete = with_dead_state(&dfa, letters, "dead", budget, &mut Steps::unobserved())?;
    let added = complete.automaton.states().nth(dfa.automaton.state_count());
    if let Some(dead) = added {
        let dead = complete.shown_name(dead, steps.notation);
        let reason = format!(
            "The {which} automaton must read every letter of both, so its missing transitions lead to a new state, {dead}."
        );
        steps.note_whole(&reason, &complete);
        done.push("completed");
    }
    let remark = format!("The {which} automaton had to be {}.", done.join(" and "));
    Ok((complete, (!done.is_empty()).then_some(remark)))
}

/// Both over the same symbols, with their classes cut so that none overlap.
fn over_one_alphabet(
    operands: [&LabelledAutomaton; 2],
    budget: &Budget,
) -> Result<[Arc<Automaton>; 2], NoResult> {
    let labels = operands.map(|operand| operand.automaton.alphabet().labels());
    let all = Alphabet::from_iter(labels.concat());
    let split = budget.split(&all)?;
    let alphabet = Arc::new(split.alphabet);
    let [first, second] = operands.map(|LabelledAutomaton { automaton, .. }| {
        if *automaton.alphabet() == alphabet {
            return Ok(automaton.clone());
        }
        let labels = automaton.alphabet().labels().iter();
        let symbols = Vec::from_iter(labels.filter_map(|label| all.symbol(label)));
        let parts = |own: Symbol| &split.parts[symbols[own.index()].index()][..];
        automaton
            .respelt(alphabet.clone(), parts, budget)
            .map(Arc::new)
    });
    Ok([first?, second?])
}

/// The pairs so far, each with its number.
struct Found {
    pairs: Pairs,
    numbers: FxHashMap<[State; 2], State>,
}

impl Found {
    /// Several initial pairs get one start that leads to them by ε, as in a typed automaton.
    fn start(
        operands: &[LabelledAutomaton; 2],
        rows: &mut RowBuilder,
        budget: &Budget,
    ) -> Result<Found, NoResult> {
        let [firsts, seconds] = operands.each_ref().map(LabelledAutomaton::initial_states);
        let count = firsts.len() * seconds.len();
        budget.admit_states(count)?;
        let mut found = Found {
            pairs: Pairs::new(operands, count > 1),
            numbers: FxHashMap::default(),
        };
        let initial = firsts
            .iter()
            .flat_map(|&p| seconds.iter().map(move |&q| [p, q]));
        let entries = Vec::from_iter(initial.map(|pair| Edge::epsilon(found.number(pair))));
        if found.pairs.has_added_start {
            rows.extend(entries);
            rows.end_row(false)?;
        }
        Ok(found)
    }

    #[inline]
    fn number(&mut self, pair: [State; 2]) -> State {
        let new = || self.pairs.push(pair);
        *self.numbers.entry(pair).or_insert_with(new)
    }

    /// A letter moves both states, and ε one of them. Rows are sorted by symbol, so one walk along
    /// both finds the letters that they share.
    fn add_row(
        &mut self,
        [first, second]: [&Automaton; 2],
        [p, q]: [State; 2],
        rows: &mut RowBuilder,
        budget: &Budget,
    ) -> Result<(), NoResult> {
        let mut counts = rows.so_far().counts();
        let mut rest = second.row(q);
        for own in first.row(p).chunk_by(|a, b| a.symbol == b.symbol) {
            let symbol = own[0].symbol;
            if symbol == Symbol::EPSILON {
                rows.extend(own.iter().map(|it| Edge::epsilon(self.number([it.to, q]))));
                break;
            }
            rest = &rest[rest.iter().take_while(|it| it.symbol < symbol).count()..];
            let others = &rest[..rest.iter().take_while(|it| it.symbol == symbol).count()];
            for edge in own.iter().filter(|_| !others.is_empty()) {
                for other in others {
                    rows.push(symbol, self.number([edge.to, other.to]));
                }
                counts.states = self.pairs.count() as u64;
                counts.transitions += others.len() as u64;
                budget.admit(counts)?;
            }
        }
        if second.has_epsilon_from(q) {
            let others = second.edges_on(q, Symbol::EPSILON).iter();
            rows.extend(others.map(|it| Edge::epsilon(self.number([p, it.to]))));
        }
        Ok(())
    }
}
