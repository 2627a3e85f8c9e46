//! What is known without building is what the built automaton has.

use std::collections::BTreeSet;

use super::*;
use crate::automaton::State;
use crate::construct::OnDemand;
use crate::expr::random::Naive;
use crate::expr::{Expr, Letter, Notation};

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn every_answer_is_that_of_the_built_automaton(
        text in prop_oneof![20 => texts(30, "aabbεε∅"), 1 => texts(200, "abcε")],
        form in forms(),
    ) {
        assert_all_are_as_built(&prepared(&text, form));
    }

    #[test]
    fn a_sequence_may_be_bracketed_in_any_way(naive in random::expression(30, "aabε")) {
        assert_all_are_as_built(&unbracketed(&naive));
    }
}

proptest! {
    #![proptest_config(config(2500))]

    /// An ∅ leaves fragments that have a lone ε-transition at one end only.
    #[test]
    fn the_follow_epsilon_automaton_merges_the_same_states(
        naive in prop_oneof![random::expression(16, "aεε∅"), random::expression(40, "aabεε∅")],
    ) {
        let prepared = unbracketed(&naive);
        let construction = Construction::named("follow-epsilon");
        let on_demand = construction.on_demand(&prepared).unwrap();
        assert_is_as_built(&*on_demand, construction, &prepared);
    }

    /// With few letters, many transitions coincide.
    #[test]
    fn the_follow_automaton_counts_each_transition_once(
        naive in prop_oneof![random::expression(30, "aaε"), random::expression(50, "aaabbε")],
    ) {
        let prepared = unbracketed(&naive);
        let follow = Construction::named("follow");
        let built = follow.build(&prepared, &Budget::default()).unwrap();
        let on_demand = follow.on_demand(&prepared).unwrap();
        assert_eq!(on_demand.counts(), built.counts());
        for state in built.automaton.states() {
            assert_eq!(on_demand.row(state, 0..u64::MAX), built.row(state, 0..u64::MAX));
        }
    }
}

#[test]
fn so_it_is_where_transitions_coincide_and_in_long_sequences() {
    let coinciding = [
        "(a+ε)a*",
        "(b(a+ε)+c)a*",
        "(b(a+ε)+a)*",
        "((a+b(a+ε))(c+ε))*",
        "(a*a(aa(a*+a))*)*",
    ];
    let letters = Vec::from_iter((90..140).map(|index| format!("a_{index}"))).join("+");
    let long = [
        "a+(b+c)*d+".repeat(30) + "ε",
        format!("({})*", "a*b?(c+d)?".repeat(12)),
        format!("(b({letters}+ε)+a+c+é)({letters}+b+a)*"),
    ];
    for text in coinciding
        .into_iter()
        .chain(long.iter().map(String::as_str))
    {
        assert_all_are_as_built(&prepared(text, Form::Typed));
    }
}

#[test]
fn so_it_is_with_classes() {
    let mut interner = Interner::default();
    let expr = Syntax::Regex.parse("([ab]|a|[b-d]x?)([ab]|.|x)*", &mut interner);
    assert_all_are_as_built(&PreparedExpr::new(
        &expr.unwrap(),
        Form::Typed,
        &mut interner,
    ));
}

/// Without its groups, the tree's shape is that of the sequences, as if they had been balanced so.
fn unbracketed(naive: &Naive) -> PreparedExpr {
    fn intern(naive: &Naive, interner: &mut Interner) -> Expr {
        let mut both = |f, g| (intern(f, interner), intern(g, interner));
        match naive {
            Naive::Sum(f, g) => {
                let (f, g) = both(f, g);
                interner.sum(f, g)
            }
            Naive::Product(f, g) => {
                let (f, g) = both(f, g);
                interner.product(f, g)
            }
            Naive::Star(f) => {
                let f = intern(f, interner);
                interner.star(f)
            }
            Naive::Letter(letter) => interner.label(*letter),
            Naive::Epsilon => interner.epsilon(),
            Naive::Empty => interner.empty(),
        }
    }
    let mut interner = Interner::default();
    let expr = intern(naive, &mut interner);
    PreparedExpr::new(&expr, Form::Typed, &mut interner)
}

fn assert_all_are_as_built(prepared: &PreparedExpr) {
    let budget = Budget::default();
    for construction in Construction::all() {
        let instant = construction.on_demand(prepared);
        let quotient = construction.quotient_on_demand(prepared, &budget).unwrap();
        for on_demand in instant.iter().chain(&quotient) {
            assert_is_as_built(&**on_demand, construction, prepared);
        }
    }
}

pub fn assert_is_as_built(
    on_demand: &dyn OnDemand,
    construction: Construction,
    prepared: &PreparedExpr,
) {
    let built = construction.build(prepared, &Budget::default()).unwrap();
    assert_eq!(on_demand.counts(), built.counts(), "{construction}");
    for state in built.automaton.states() {
        // The rows of positions come link by link.
        let sorts = ["position", "continuation"].contains(&construction.name());
        assert_eq!(
            answers(on_demand, state, sorts),
            answers(&built, state, false),
            "{construction}, state {state}"
        );
    }
    for position in 0..=prepared.expr().width() {
        let state = on_demand.state_of(position);
        assert_eq!(
            state,
            built.state_of(position),
            "{construction}, position {position}"
        );
    }
    assert_eq!(on_demand.state_of(prepared.expr().width() + 1), None);
}

fn answers(
    automaton: &dyn OnDemand,
    state: State,
    sorts: bool,
) -> impl PartialEq + std::fmt::Debug + use<> {
    let mut row = automaton.row(state, 0..u64::MAX);
    let window = automaton.row(state, 1..3).edges;
    assert!(window.iter().eq(row.edges.iter().skip(1).take(2)));
    if sorts {
        row.edges.sort();
    }
    let targets = ['a', 'b', 'x'].map(|letter| {
        let mut targets = Vec::new();
        automaton.add_targets(state, Letter::from(letter), &mut targets);
        BTreeSet::from_iter(targets)
    });
    (
        row,
        automaton.label(state, Notation::default(), 100),
        Vec::from_iter(automaton.positions(state)),
        BTreeSet::from_iter(automaton.incoming(state)),
        targets,
    )
}
