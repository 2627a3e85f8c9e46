//! The minimal deterministic automaton.
//!
//! Its states are labelled by those of `dfa`, so building it starts from that. Where only the
//! automaton is wanted, or `dfa` is over the limit, a quicker way gives the same states in the same order.

mod prefix_tree;

use super::{PreparedExpr, derivation, dfa};
use crate::automaton::{
    Automaton, Budget, LabelledAutomaton, NoResult, Stage, State, StateLabels, Steps,
};
use crate::expr::Notation;
use crate::transform::{canonical_dfa, minimize_dfa};

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    if prepared.expr().is_extended() {
        let dfa = derivation::build_subsets(prepared, budget, steps)?;
        return minimize_dfa(dfa, budget, steps);
    }
    if let Ok(dfa) = dfa::build(prepared, budget, steps) {
        return minimize_dfa(dfa, budget, steps);
    }
    let automaton = unlabelled(prepared, budget)?;
    let reason = "`dfa` is over the limit. Smaller subsets lead to the same minimal automaton.";
    steps.note(|_| reason.into(), |_| Stage::of(&automaton, []));
    Ok(LabelledAutomaton::new(automaton, WithoutDfa))
}

/// The same automaton, without what its states stand for.
pub fn unlabelled(prepared: &PreparedExpr, budget: &Budget) -> Result<Automaton, NoResult> {
    let nfa = prefix_tree::automaton(prepared.try_tree(budget)?, budget)?;
    canonical_dfa(nfa, budget)
}

struct WithoutDfa;

impl StateLabels for WithoutDfa {
    fn label(&self, _: State, _: Notation, _: usize) -> String {
        "?".into()
    }

    fn explanation(&self, _: State, _: Notation) -> Option<String> {
        Some("Its states of `dfa` are not known, since that is over the limit.".into())
    }
}

#[cfg(test)]
mod tests {
    use proptest::proptest;

    use super::*;
    use crate::automaton::Limits;
    use crate::expr::{Form, Interner, Syntax, random};
    use crate::seeded::config;

    fn prepared(text: &str, syntax: Syntax) -> PreparedExpr {
        let mut interner = Interner::default();
        let typed = syntax.parse(text, &mut interner).unwrap();
        PreparedExpr::new(&typed, Form::Typed, &mut interner)
    }

    fn assert_both_ways_agree(prepared: &PreparedExpr) {
        let budget = Budget::default();
        let labelled = build(prepared, &budget, &mut Steps::unobserved()).unwrap();
        assert_eq!(unlabelled(prepared, &budget).unwrap(), *labelled.automaton);
    }

    proptest! {
        #![proptest_config(config(500))]

        #[test]
        fn the_quick_way_gives_the_same_states_in_the_same_order(
            naive in random::expression(30, "aabbcε∅"),
        ) {
            assert_both_ways_agree(&prepared(&naive.to_string(), Syntax::Textbook));
        }
    }

    #[test]
    fn pruned_subsets_give_the_same_automaton() {
        for pattern in [".*a.{0,12}b", "[ab]*a[ab]{12}", "(.*a.{0,11}[bc])*c?"] {
            assert_both_ways_agree(&prepared(pattern, Syntax::Regex));
        }
    }

    #[test]
    fn it_is_built_where_dfa_is_over_the_limit() {
        let budget = Budget::new(Limits::scaled(0.01));
        let built = build(
            &prepared(".*a.{0,100}b", Syntax::Regex),
            &budget,
            &mut Steps::unobserved(),
        );
        assert_eq!(built.unwrap().automaton.state_count(), 2 * 100 + 3);
    }
}
