//! The table of all constructions. The selector, `compare`, help and the tests read it.

use super::entry::{Entry, Group, OnExtended, Recipe};
use super::{
    antimirov, antimirov_derivation, bisimulation, brzozowski, common_follow, continuation,
    derivation, dfa, follow, follow_elimination, follow_epsilon, gulan_fernau, inductive,
    mark_before, minimal, position, prefix, simulation, sippu, sipser, smallest, suffix, thompson,
    thompson_dragon, unified, unified_both, unified_joined,
};
use crate::expr::{Extensions, Form};
use crate::transform::Operation;

/// The defaults for an entry without ε-transitions, and for one with them.
const EPSILON_FREE: Entry = Entry {
    name: "",
    synonyms: &[],
    group: Group::EpsilonFree,
    heading: "positions",
    summary: "",
    source: "",
    recipe: Recipe::Build(position::build),
    on_demand: None,
    unlabelled: None,
    own_form: Form::Typed,
    on_automaton: None,
    on_extended: None,
};
const WITH_EPSILON: Entry = Entry {
    group: Group::Epsilon,
    heading: "place",
    ..EPSILON_FREE
};

/// A complement of a sum is no sum of complements, so ¬ and ∖ have no partial derivatives.
const BY_PARTIAL_DERIVATIVES: Option<OnExtended> = Some(OnExtended {
    takes: Extensions::ALL
        .without(Extensions::COMPLEMENT)
        .without(Extensions::DIFFERENCE),
    build: |prepared, budget, steps| {
        derivation::build(prepared, derivation::Mode::Partial, budget, steps)
    },
    states: None,
});

pub(super) static CATALOGUE: &[Entry] = &[
    Entry {
        name: "thompson",
        summary: "A state is the start or the end of a subexpression.",
        source: "Yamamoto and Fujiwara §3.1",
        recipe: Recipe::Build(thompson::build),
        on_demand: Some(inductive::on_demand::<thompson::Thompson>),
        ..WITH_EPSILON
    },
    Entry {
        name: "thompson-dragon",
        synonyms: &["dragon", "mcnaughton-yamada-thompson"],
        summary: "Thompson's states, but two factors share the one between them.",
        source: "Aho, Lam, Sethi and Ullman §3.7.4",
        recipe: Recipe::Build(inductive::build::<thompson_dragon::Dragon>),
        on_demand: Some(inductive::on_demand::<thompson_dragon::Dragon>),
        ..WITH_EPSILON
    },
    Entry {
        name: "sipser",
        summary: "A state is the start of a subexpression or the end of a letter, and many may be final.",
        source: "Sipser, Lemma 1.55",
        recipe: Recipe::Build(inductive::build::<sipser::Sipser>),
        on_demand: Some(sipser::on_demand),
        ..WITH_EPSILON
    },
    Entry {
        name: "sippu",
        synonyms: &["sippu-soisalon-soininen"],
        summary: "Thompson's states, with the ends of sums and products shared.",
        source: "Ilie and Yu, Theorem 7",
        recipe: Recipe::Build(inductive::build::<sippu::Sippu>),
        on_demand: Some(inductive::on_demand::<sippu::Sippu>),
        ..WITH_EPSILON
    },
    Entry {
        name: "follow-epsilon",
        synonyms: &["ilie-yu"],
        summary: "The ends of subexpressions merge wherever they can; only stars add ε-transitions.",
        source: "Ilie and Yu, Algorithm 4",
        recipe: Recipe::Build(follow_epsilon::build),
        on_demand: Some(follow_epsilon::on_demand),
        unlabelled: Some(follow_epsilon::unlabelled),
        ..WITH_EPSILON
    },
    Entry {
        name: "gulan-fernau",
        synonyms: &["top-down"],
        summary: "One arc with the whole expression is expanded, and needless states are eliminated.",
        source: "Gulan and Fernau §4",
        recipe: Recipe::Build(gulan_fernau::build),
        ..WITH_EPSILON
    },
    Entry {
        name: "position",
        synonyms: &["glushkov"],
        heading: "position",
        summary: "A state is the occurrence of a letter that was read last.",
        source: "Ilie and Yu §5",
        on_demand: Some(position::on_demand),
        ..EPSILON_FREE
    },
    Entry {
        name: "continuation",
        synonyms: &["c-continuation", "berry-sethi"],
        heading: "continuation",
        summary: "A state is a position with the marked expression that may be read after it.",
        source: "Champarnaud, Ouardi and Ziadi, Definition 3",
        recipe: Recipe::Build(continuation::build),
        on_demand: Some(continuation::on_demand),
        ..EPSILON_FREE
    },
    Entry {
        name: "follow",
        summary: "A state is a class of positions with the same follow set and finality.",
        source: "Champarnaud, Nicart and Ziadi, Algorithms 1 and 2",
        recipe: Recipe::Quotient(follow::quotient),
        on_demand: Some(follow::on_demand),
        own_form: Form::Normalized,
        ..EPSILON_FREE
    },
    Entry {
        name: "antimirov",
        synonyms: &["pd", "equation", "partial-derivative", "mirkin"],
        heading: "partial derivative",
        summary: "A state is a partial derivative: one expression for what may still be read.",
        source: "Ilie and Yu, Theorem 18",
        recipe: Recipe::Quotient(antimirov::quotient),
        on_extended: BY_PARTIAL_DERIVATIVES,
        ..EPSILON_FREE
    },
    Entry {
        name: "prefix",
        heading: "prefix label",
        summary: "A state is a class of positions with the same expression for what leads to them.",
        source: "Yamamoto and Fujiwara §4.2",
        recipe: Recipe::Quotient(prefix::quotient),
        ..EPSILON_FREE
    },
    Entry {
        name: "suffix",
        heading: "suffix label",
        summary: "A state is a class of positions with the same expression for what follows them.",
        source: "Yamamoto and Fujiwara §4.2",
        recipe: Recipe::Quotient(suffix::quotient),
        ..EPSILON_FREE
    },
    Entry {
        name: "unified",
        summary: "The smaller of prefix and suffix, with lone positions joined by the other label.",
        source: "Yamamoto and Fujiwara §5",
        recipe: Recipe::Quotient(unified::quotient),
        ..EPSILON_FREE
    },
    Entry {
        name: "unified-joined",
        summary: "The unified automaton, with states of equal rows joined until none are left.",
        source: "Yamamoto and Fujiwara §6",
        recipe: Recipe::Build(unified_joined::build),
        ..EPSILON_FREE
    },
    Entry {
        name: "unified-both",
        summary: "The unified automaton, with equal rows joined forwards and backwards in turn.",
        source: "Yamamoto and Fujiwara, Remark 2",
        recipe: Recipe::Build(unified_both::build),
        ..EPSILON_FREE
    },
    Entry {
        name: "common-follow",
        synonyms: &["cfs", "hromkovic"],
        heading: "next positions",
        summary: "A state is a piece that many follow sets share: more states, for few transitions.",
        source: "Hromkovic, Seibert and Wilke",
        recipe: Recipe::Build(common_follow::build),
        ..EPSILON_FREE
    },
    Entry {
        name: "bisimulation",
        synonyms: &["right-invariant"],
        summary: "A state is a class of the largest right-invariant equivalence on positions.",
        source: "Ilie and Yu §8",
        recipe: Recipe::Build(bisimulation::build),
        own_form: Form::Normalized,
        ..EPSILON_FREE
    },
    Entry {
        name: "simulation",
        summary: "A state is a class of positions that simulate each other, forwards or backwards.",
        source: "Bustan and Grumberg",
        recipe: Recipe::Build(simulation::build),
        own_form: Form::Normalized,
        ..EPSILON_FREE
    },
    Entry {
        name: "brzozowski",
        synonyms: &["derivative"],
        group: Group::Deterministic,
        heading: "derivative",
        summary: "A state is a derivative: the expression for all that may still be read.",
        source: "Ilie and Yu, equations (3)",
        recipe: Recipe::Build(brzozowski::build),
        on_extended: Some(OnExtended {
            takes: Extensions::ALL,
            build: brzozowski::build,
            states: None,
        }),
        ..EPSILON_FREE
    },
    Entry {
        name: "dfa",
        synonyms: &["subset", "powerset", "mcnaughton-yamada"],
        group: Group::Deterministic,
        summary: "A state is the set of positions that the position automaton can be in.",
        source: "McNaughton and Yamada",
        recipe: Recipe::Build(dfa::build),
        on_extended: Some(OnExtended {
            takes: Extensions::ALL,
            build: derivation::build_subsets,
            states: Some((
                "partial derivatives",
                "A state is a set of partial derivatives, written as their sum.",
            )),
        }),
        on_automaton: Some(Operation::Determinize),
        ..EPSILON_FREE
    },
    Entry {
        name: "mark-before",
        synonyms: &["followpos"],
        group: Group::Deterministic,
        heading: "next positions",
        summary: "A state is the set of positions that may be read next; the one after the last is the end marker.",
        source: "Aho, Lam, Sethi and Ullman §3.9.5",
        recipe: Recipe::Build(mark_before::build),
        ..EPSILON_FREE
    },
    Entry {
        name: "minimal",
        synonyms: &["min", "minimal-dfa", "hopcroft"],
        group: Group::Deterministic,
        heading: "dfa states",
        summary: "A state is a class of dfa states that accept the same words.",
        source: "Hopcroft; Valmari",
        recipe: Recipe::Build(minimal::build),
        unlabelled: Some(minimal::unlabelled),
        on_extended: Some(OnExtended {
            takes: Extensions::ALL,
            build: minimal::build,
            states: None,
        }),
        on_automaton: Some(Operation::Minimize),
        ..EPSILON_FREE
    },
    Entry {
        name: "follow-elimination",
        synonyms: &["algorithm-20"],
        group: Group::Route,
        summary: "The follow automaton again, by removing the ε-transitions of follow-epsilon.",
        source: "Ilie and Yu, Algorithm 20",
        recipe: Recipe::Build(follow_elimination::build),
        own_form: Form::Reduced,
        ..EPSILON_FREE
    },
    Entry {
        name: "antimirov-derivation",
        synonyms: &["derivation"],
        group: Group::Route,
        heading: "partial derivative",
        summary: "Antimirov's automaton again, by deriving each state in turn.",
        source: "Ilie and Yu, equations (2)",
        recipe: Recipe::Build(antimirov_derivation::build),
        on_extended: BY_PARTIAL_DERIVATIVES,
        ..EPSILON_FREE
    },
    Entry {
        name: "smallest",
        group: Group::Search,
        heading: "",
        summary: "A search finds the fewest states that an automaton without ε can have.",
        source: "Kameda and Weiner",
        recipe: Recipe::Build(smallest::build),
        on_extended: Some(OnExtended {
            takes: Extensions::ALL,
            build: smallest::build,
            states: None,
        }),
        ..EPSILON_FREE
    },
];
