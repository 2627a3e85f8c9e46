//! A product by hand: a state is a pair.

use super::rule::{Meaning, Reasons, Rule};
use super::source::Source;
use super::table::Written;
use crate::automaton::{Budget, LabelledAutomaton, NoResult, State, Steps};
use crate::expr::Letter;
use crate::transform::product::Finality;

pub fn pairs(
    finality: Finality,
    inputs: &[LabelledAutomaton],
    budget: &Budget,
) -> Result<Box<dyn Rule>, NoResult> {
    let ([first, second], _) =
        finality.prepare([&inputs[0], &inputs[1]], budget, &mut Steps::unobserved())?;
    let sources = [Source::new(first, budget)?, Source::new(second, budget)?];
    Ok(Box::new(Pairs { sources, finality }))
}

struct Pairs {
    sources: [Source; 2],
    finality: Finality,
}

fn all_pairs(firsts: &[State], seconds: &[State]) -> Vec<Meaning> {
    firsts
        .iter()
        .flat_map(|&p| seconds.iter().map(move |&q| vec![p, q]))
        .collect()
}

impl Rule for Pairs {
    fn sources(&self) -> &[Source] {
        &self.sources
    }

    fn read(&self, mut written: &[Written]) -> Result<Vec<Meaning>, String> {
        if let [set] = written
            && set.bracket == Some('{')
        {
            written = &set.members;
        }
        let pair = |it: &Written| match (it.bracket, &it.members[..]) {
            (Some('('), [p, q]) => Ok(vec![self.sources[0].state(p)?, self.sources[1].state(q)?]),
            _ => Err(format!("`{}` is no pair", it.text)),
        };
        written.iter().map(pair).collect()
    }

    fn show(&self, state: &[State]) -> String {
        let [p, q] = [0, 1].map(|side| self.sources[side].labelled.name(state[side]));
        format!("({p},{q})")
    }

    fn initial(&self) -> Vec<Meaning> {
        let [firsts, seconds] = self
            .sources
            .each_ref()
            .map(|it| it.labelled.initial_states());
        all_pairs(&firsts, &seconds)
    }

    fn is_final(&self, state: &[State]) -> bool {
        let [p, q] = [0, 1].map(|side| self.sources[side].labelled.automaton.is_final(state[side]));
        (self.finality.accepts)(p, q)
    }

    fn targets(&self, state: &[State], letter: Option<Letter>) -> Vec<Meaning> {
        let [firsts, seconds] = [0, 1].map(|side| self.sources[side].step(&[state[side]], letter));
        match letter {
            Some(_) => all_pairs(&firsts, &seconds),
            None => [
                all_pairs(&firsts, &state[1..]),
                all_pairs(&state[..1], &seconds),
            ]
            .concat(),
        }
    }

    fn has_epsilon(&self) -> bool {
        self.sources.iter().any(|it| it.labelled.has_own_epsilon())
    }

    fn reasons(&self) -> Reasons {
        Reasons {
            name: "A state is a pair such as (p,q): a state of the first automaton, and one of the second.",
            initial: "The product starts in the pair of the two initial states.",
            finality: self.finality.summary,
            cell: "A letter moves both states of the pair, each in its own automaton, and ε moves one of them.",
        }
    }
}
