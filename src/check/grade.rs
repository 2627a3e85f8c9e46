//! An answer held against a reference: the words that it gets wrong, and whether it is of the
//! kind that was asked for.

use std::str::FromStr;

use super::equivalence::{first_difference, first_only_in};
use crate::automaton::{Budget, LabelledAutomaton, NoResult, State, Steps};
use crate::expr::{Letter, Symbol};
use crate::text::{Charset, UnknownName, by_name, plural};
use crate::transform::Operation;

/// What an exercise asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AnswerKind {
    Expression,
    /// Any automaton, with or without ε-transitions.
    Nfa,
    /// With or without missing transitions.
    Dfa,
    /// With or without a dead state.
    MinimalDfa,
    /// The table of a conversion by hand, which is judged row by row and not here.
    Work,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Grade {
    /// The first of the shortest words that only the answer accepts.
    pub wrongly_accepts: Option<Vec<Letter>>,
    pub wrongly_rejects: Option<Vec<Letter>>,
    /// Why the answer is not of the kind that was asked for, as a sentence without its full stop.
    pub wrong_kind: Option<String>,
}

impl AnswerKind {
    /// All that are held against a reference.
    pub const ALL: [AnswerKind; 4] = [
        AnswerKind::Expression,
        AnswerKind::Nfa,
        AnswerKind::Dfa,
        AnswerKind::MinimalDfa,
    ];

    pub fn name(self) -> &'static str {
        match self {
            AnswerKind::Expression => "expression",
            AnswerKind::Nfa => "nfa",
            AnswerKind::Dfa => "dfa",
            AnswerKind::MinimalDfa => "minimal-dfa",
            AnswerKind::Work => "work",
        }
    }

    /// For a sentence.
    pub fn with_article(self) -> &'static str {
        match self {
            AnswerKind::Expression => "an expression",
            AnswerKind::Nfa => "an NFA",
            AnswerKind::Dfa => "a DFA",
            AnswerKind::MinimalDfa => "a minimal DFA",
            AnswerKind::Work => "the table by hand",
        }
    }
}

impl FromStr for AnswerKind {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<AnswerKind, UnknownName> {
        by_name(
            "kind of answer",
            name,
            AnswerKind::ALL
                .into_iter()
                .chain([AnswerKind::Work])
                .map(|kind| (kind.name(), kind)),
        )
    }
}

impl Grade {
    pub fn has_the_language(&self) -> bool {
        self.wrongly_accepts.is_none() && self.wrongly_rejects.is_none()
    }
}

/// `answer` is the automaton as it was given, or any that was built from the given expression.
pub fn grade(
    answer: &LabelledAutomaton,
    reference: &LabelledAutomaton,
    wanted: Option<AnswerKind>,
    budget: &Budget,
) -> Result<Grade, NoResult> {
    let (own, other) = (&answer.automaton, &reference.automaton);
    let (wrongly_accepts, wrongly_rejects) = match first_difference(own, other, budget)? {
        None => (None, None),
        Some(found) if found.accepted_by_first => {
            (Some(found.word), first_only_in(other, own, budget)?)
        }
        Some(found) => (first_only_in(own, other, budget)?, Some(found.word)),
    };
    let mut wrong_kind = None;
    if let Some(wanted) = wanted
        && let Some(fault) = fault_of_kind(answer, wanted, budget)?
    {
        wrong_kind = Some(format!("{} is wanted, but {fault}", wanted.with_article()));
    }
    Ok(Grade {
        wrongly_accepts,
        wrongly_rejects,
        wrong_kind,
    })
}

fn fault_of_kind(
    answer: &LabelledAutomaton,
    wanted: AnswerKind,
    budget: &Budget,
) -> Result<Option<String>, NoResult> {
    let is_expression = answer.provenance.expression.is_some();
    Ok(match wanted {
        AnswerKind::Expression if is_expression => None,
        AnswerKind::Expression => Some("this is an automaton".into()),
        _ if is_expression => Some("this is an expression".into()),
        AnswerKind::Nfa | AnswerKind::Work => None,
        AnswerKind::Dfa => nondeterminism(answer, budget)?,
        AnswerKind::MinimalDfa => match nondeterminism(answer, budget)? {
            None => surplus(answer, budget)?,
            fault => fault,
        },
    })
}

/// The first place where a run has a choice.
fn nondeterminism(answer: &LabelledAutomaton, budget: &Budget) -> Result<Option<String>, NoResult> {
    if answer.has_added_start {
        return Ok(Some("it has several initial states".into()));
    }
    let automaton = &answer.automaton;
    let split = budget.split(automaton.alphabet())?;
    let name = |state| answer.labels.shown_name(state, Charset::Unicode);
    for state in automaton.states() {
        if automaton.has_epsilon_from(state) {
            return Ok(Some(format!("state {} has an ε-transition", name(state))));
        }
        let mut moves: Vec<(Symbol, State)> = Vec::new();
        for edge in automaton.row(state) {
            moves.extend(
                split.parts[edge.symbol.index()]
                    .iter()
                    .map(|&part| (part, edge.to)),
            );
        }
        budget.admit_bytes(size_of_val(&moves[..]))?;
        moves.sort_unstable();
        moves.dedup();
        if let Some(pair) = moves.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            let letter = split.alphabet.show(pair[0].0, Charset::Unicode);
            let [one, other] = [name(pair[0].1), name(pair[1].1)];
            return Ok(Some(format!(
                "the letter {letter} leads from state {} to both {one} and {other}",
                name(state)
            )));
        }
    }
    Ok(None)
}

/// How many states a DFA has too many. One dead state that some word leads to is allowed.
fn surplus(dfa: &LabelledAutomaton, budget: &Budget) -> Result<Option<String>, NoResult> {
    let minimal = Operation::Minimize.apply_to(dfa, budget, &mut Steps::unobserved())?;
    let is_useful = dfa.automaton.useful_states(budget)?;
    let is_reachable = dfa.automaton.reachable_states(budget)?;
    let is_dead = |state: State| is_reachable[state.index()] && !is_useful[state.index()];
    let has_dead_state = is_useful[State::INITIAL.index()] && dfa.automaton.states().any(is_dead);
    let needed = minimal.automaton.state_count() + usize::from(has_dead_state);
    let states = dfa.automaton.state_count();
    Ok((states > needed).then(|| {
        format!(
            "it has {}, and {needed} would do",
            plural(states as u64, "state")
        )
    }))
}
