//! The operations that make an automaton smaller.

use super::*;
use crate::transform::simulation::Simulation;

/// Keeps the last finished table.
#[derive(Default)]
struct LastTable(Vec<Vec<String>>);

impl Observer for LastTable {
    fn step(&mut self, _: &dyn Fn() -> String, _: &dyn Fn() -> Stage) {}

    fn worksheet(&mut self, worksheet: &Worksheet) {
        self.0 = (0..worksheet.row_count).map(worksheet.row).collect();
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn a_minimal_dfa_has_a_state_for_each_residual(
        input in inputs(3, &['a'.into(), 'b'.into()]),
    ) {
        // Three states have seven subsets, which words of six letters reach and tell apart.
        let words = samples::words("ab", 6);
        let mut subsets = BTreeSet::new();
        let prefixes = words
            .iter()
            .filter(|word| subsets.insert(names_after(&input, word)));
        let residual = |prefix: &Vec<Letter>| {
            Vec::from_iter(
                words
                    .iter()
                    .map(|word| accepts(&input, &[&prefix[..], word].concat())),
            )
        };
        let residuals =
            BTreeSet::from_iter(prefixes.map(residual).filter(|words| words.contains(&true)));
        let minimal = apply(Operation::Minimize, &input);
        assert_eq!(minimal.automaton.state_count(), residuals.len().max(1));
        assert_same_words(&input, &minimal);
    }

    #[test]
    fn the_triangle_has_a_shortest_word_for_each_pair_that_one_tells_apart(
        input in inputs(3, &['a'.into(), 'b'.into()]),
    ) {
        let (budget, unobserved) = (Budget::default(), &mut Steps::unobserved());
        let dfa = Operation::Determinize.apply_to(&input, &budget, unobserved).unwrap();
        let dfa = Operation::Complete.apply_to(&dfa, &budget, unobserved).unwrap();
        let mut triangle = LastTable::default();
        let steps = &mut Steps::observed(&mut triangle, Notation::default());
        let filled = Operation::TableFilling.apply_to(&dfa, &budget, steps).unwrap();
        assert_eq!(filled.automaton, apply(Operation::Minimize, &dfa).automaton);

        let accepts_from = |state: usize, word: &[Letter]| {
            let next = |state, letter: &Letter| {
                let symbol = dfa.automaton.alphabet().symbol(&Label::Letter(*letter))?;
                Some(dfa.automaton.edges_on(state, symbol)[0].to)
            };
            word.iter().try_fold(State(state as u32), next).is_some_and(|it| dfa.automaton.is_final(it))
        };
        let words = samples::words("ab", 7);
        for (q, row) in (1..).zip(&triangle.0) {
            for (p, cell) in row[1..].iter().enumerate() {
                let first = words.iter().find(|word| accepts_from(p, word) != accepts_from(q, word));
                let word = |word: &Vec<_>| format!("{}: {}", word.len(), Notation::default().word(word, 99));
                assert_eq!(*cell, first.map_or("≡".into(), word));
            }
        }
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn reducing_keeps_the_language_and_adds_no_state(input in with_classes()) {
        let reduced = apply(Operation::Reduce, &input);
        let difference = crate::check::first_difference(
            &reduced.automaton,
            &input.automaton,
            &Budget::default(),
        );
        assert_eq!(difference, Ok(None));
        assert!(reduced.automaton.state_count() <= input.automaton.state_count());
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn the_simulation_is_the_largest(input in with_classes()) {
        let automaton = apply(Operation::RemoveEpsilon, &input).automaton;
        let after = |state, letter: char| {
            let reads = |edge: &&Edge| {
                automaton
                    .alphabet()
                    .label(edge.symbol)
                    .unwrap()
                    .matches(letter.into())
            };
            Vec::from_iter(
                automaton
                    .row(state)
                    .iter()
                    .filter(reads)
                    .map(|edge| edge.to),
            )
        };
        let count = automaton.state_count() as u32;
        let all = (0..count * count).map(|pair| (State(pair / count), State(pair % count)));
        let mut pairs = BTreeSet::from_iter(
            all.clone()
                .filter(|&(p, q)| !automaton.is_final(p) || automaton.is_final(q)),
        );
        for _ in all.clone() {
            let before = pairs.clone();
            let is_answered = |p, q, c| {
                after(p, c).iter().all(|&to| {
                    after(q, c)
                        .iter()
                        .any(|&other| before.contains(&(to, other)))
                })
            };
            pairs.retain(|&(p, q)| "abcdé".chars().all(|c| is_answered(p, q, c)));
            if pairs == before {
                break;
            }
        }
        let simulation =
            Simulation::new(&automaton, Direction::Forwards, &Budget::default())
                .unwrap();
        assert_eq!(
            BTreeSet::from_iter(all.filter(|&(p, q)| simulation.holds(p, q))),
            pairs
        );
    }
}

#[test]
fn of_two_spellings_of_one_class_a_reduction_keeps_one() {
    let expr = Syntax::Regex.parse("[ab]|[ba]", &mut Interner::default());
    let input = LabelledAutomaton::numbered(samples::of_expression(&expr.unwrap()));
    let counts = apply(Operation::Reduce, &input).automaton.counts();
    assert_eq!((counts.states, counts.transitions), (2, 1));
}
