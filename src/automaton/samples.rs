//! Automata and words for tests, and a matcher too plain to share a fault with the real ones.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use proptest::bool::weighted;
use proptest::collection::vec;
use proptest::prelude::{Strategy, any};
use proptest::sample::{Index, select};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::{Automaton, Budget, Edge, State};
use crate::expr::{Alphabet, Class, Expr, Kind, Label, Letter, Symbol};

pub fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

pub fn class(first: char, last: char) -> Label {
    Class::label(
        &ClassUnicode::new([ClassUnicodeRange::new(first, last)]),
        None,
    )
    .unwrap()
}

/// Two of the classes are one set, spelt in two ways.
pub fn overlapping_labels() -> [Label; 6] {
    let set = ClassUnicode::new([ClassUnicodeRange::new('a', 'c')]);
    [
        'a'.into(),
        'b'.into(),
        class('a', 'c'),
        class('b', 'd'),
        'é'.into(),
        Class::label(&set, Some("[cba]".into())).unwrap(),
    ]
}

/// Automata over `labels` and ε, with up to three transitions a state on average. A failing one
/// shrinks to fewer states and transitions.
pub fn automata(
    states: Range<usize>,
    labels: &[Label],
) -> impl Strategy<Value = Automaton> + use<> {
    let alphabet = Arc::new(Alphabet::from_iter(labels.iter().cloned()));
    let symbols = Vec::from_iter(alphabet.symbols().chain([Symbol::EPSILON]));
    let transition = (any::<Index>(), select(symbols), any::<Index>());
    let transitions = vec(transition, 0..3 * states.end);
    (vec(weighted(0.4), states), transitions).prop_map(move |(finals, transitions)| {
        let state = |index: Index| State(index.index(finals.len()) as u32);
        let transitions = transitions.into_iter().take(3 * finals.len());
        let transitions = Vec::from_iter(transitions.map(|(from, symbol, to)| {
            (
                state(from),
                Edge {
                    symbol,
                    to: state(to),
                },
            )
        }));
        Automaton::from_transitions(alphabet.clone(), &finals, &transitions, &Budget::default())
            .unwrap()
    })
}

/// Up to three transitions a state on average, some of them ε.
pub fn random(rng: &mut impl Rng, states: usize, labels: &[Label]) -> Automaton {
    let alphabet = Alphabet::from_iter(labels.iter().cloned());
    let symbols: Vec<Symbol> = alphabet.symbols().chain([Symbol::EPSILON]).collect();
    let transitions: Vec<_> = (0..rng.random_range(states..=3 * states))
        .map(|_| {
            let [from, to] = [(); 2].map(|()| State(rng.random_range(0..states as u32)));
            (
                from,
                Edge {
                    symbol: symbols[rng.random_range(0..symbols.len())],
                    to,
                },
            )
        })
        .collect();
    let finals: Vec<bool> = (0..states).map(|_| rng.random_bool(0.4)).collect();
    Automaton::from_transitions(
        Arc::new(alphabet),
        &finals,
        &transitions,
        &Budget::default(),
    )
    .unwrap()
}

/// From transitions written as `0 a 1, 1 ε 2, 2 a-z 0`.
pub fn automaton(transitions: &str, finals: &[u32]) -> Automaton {
    let parse = |text: &str| {
        let parts: Vec<&str> = text.split_whitespace().collect();
        let label = match parts[1].chars().collect::<Vec<_>>()[..] {
            ['ε'] => None,
            [first, '-', last] => Some(class(first, last)),
            ref chars => Some(chars[0].into()),
        };
        (parts[0].parse().unwrap(), label, parts[2].parse().unwrap())
    };
    labelled(
        &transitions.split(", ").map(parse).collect::<Vec<_>>(),
        finals,
    )
}

pub fn labelled(transitions: &[(u32, Option<Label>, u32)], finals: &[u32]) -> Automaton {
    let alphabet =
        Alphabet::from_iter(transitions.iter().filter_map(|(_, label, _)| label.clone()));
    let last = transitions
        .iter()
        .map(|&(from, _, to)| from.max(to))
        .chain(finals.iter().copied())
        .max();
    let finals: Vec<bool> = (0..=last.unwrap_or(0))
        .map(|state| finals.contains(&state))
        .collect();
    let symbol = |label: &Option<Label>| {
        label
            .as_ref()
            .map_or(Symbol::EPSILON, |l| alphabet.symbol(l).unwrap())
    };
    let transitions: Vec<_> = transitions
        .iter()
        .map(|(from, label, to)| {
            (
                State(*from),
                Edge {
                    symbol: symbol(label),
                    to: State(*to),
                },
            )
        })
        .collect();
    Automaton::from_transitions(
        Arc::new(alphabet),
        &finals,
        &transitions,
        &Budget::default(),
    )
    .unwrap()
}

/// An automaton for an expression, by a rule that is none of the product's constructions.
pub fn of_expression(expr: &Expr) -> Automaton {
    let (mut transitions, mut pending, mut states) = (Vec::new(), vec![(0, expr, 1)], 2..);
    while let Some((from, part, to)) = pending.pop() {
        match part.kind() {
            Kind::Empty => {}
            Kind::Extended(_) => panic!("{expr:?} is not plain"),
            Kind::Epsilon => transitions.push((from, None, to)),
            Kind::Label(label) => transitions.push((from, Some(label.clone()), to)),
            Kind::Group(inner) => pending.push((from, inner, to)),
            Kind::Sum(f, g) => pending.extend([(from, f, to), (from, g, to)]),
            Kind::Product(f, g) => pending.extend(
                states
                    .next()
                    .into_iter()
                    .flat_map(|mid| [(from, f, mid), (mid, g, to)]),
            ),
            Kind::Star(inner) => {
                let hub = states.next().unwrap();
                transitions.extend([(from, None, hub), (hub, None, to)]);
                pending.push((hub, inner, hub));
            }
        }
    }
    labelled(&transitions, &[1])
}

/// The words whose nth letter from the end is `a`, in n + 1 states. Their DFA has 2ⁿ.
pub fn nth_from_last(n: usize) -> Automaton {
    let chain: String = (1..n)
        .map(|at| format!(", {at} a {0}, {at} b {0}", at + 1))
        .collect();
    automaton(&format!("0 a 0, 0 b 0, 0 a 1{chain}"), &[n as u32])
}

pub fn word(text: &str) -> Vec<Letter> {
    text.chars().map(Letter::from).collect()
}

/// Every word of up to `length` letters, by length and then by letter.
pub fn words(letters: &str, length: usize) -> Vec<Vec<Letter>> {
    let mut words = vec![Vec::new()];
    let mut done = 0;
    while words[done].len() < length {
        let prefix = words[done].clone();
        words.extend(letters.chars().map(|c| [&prefix[..], &[c.into()]].concat()));
        done += 1;
    }
    words
}

pub fn accepts(automaton: &Automaton, word: &[Letter]) -> bool {
    states_after(automaton, word)
        .iter()
        .any(|&state| automaton.is_final(state))
}

/// Searches the pairs of a place in the word and a state.
pub fn states_after(automaton: &Automaton, word: &[Letter]) -> Vec<State> {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![(0, State::INITIAL)]);
    while let Some((read, state)) = pending.pop() {
        if seen.insert((read, state)) {
            pending.extend(automaton.row(state).iter().filter_map(|edge| {
                match automaton.alphabet().label(edge.symbol) {
                    None => Some((read, edge.to)),
                    Some(label) => label
                        .matches(*word.get(read)?)
                        .then_some((read + 1, edge.to)),
                }
            }));
        }
    }
    seen.into_iter()
        .filter(|&(read, _)| read == word.len())
        .map(|(_, state)| state)
        .collect()
}
