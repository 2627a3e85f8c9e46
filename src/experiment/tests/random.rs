use std::collections::BTreeMap;

use super::setup;
use crate::automaton::{Budget, Counts, Limits, NoResult};
use crate::construct::Construction;
use crate::experiment::syntax_tree::SyntaxTree;
use crate::experiment::*;
use crate::expr::random::Naive;
use crate::expr::{Expr, Interner, Syntax, Tree};

fn every_tree(size: usize, letters: &str) -> Vec<Naive> {
    if size == 1 {
        return letters
            .chars()
            .map(Naive::Letter)
            .chain([Naive::Epsilon])
            .collect();
    }
    let mut trees: Vec<Naive> = every_tree(size - 1, letters)
        .into_iter()
        .map(|f| Naive::Star(f.into()))
        .collect();
    for left in 1..size - 1 {
        for f in every_tree(left, letters) {
            for g in every_tree(size - 1 - left, letters) {
                trees.extend(
                    [Naive::Sum, Naive::Product]
                        .map(|join| join(f.clone().into(), g.clone().into())),
                );
            }
        }
    }
    trees
}

/// Pearson's statistic is within four deviations of its mean, on either side.
fn assert_plausible(observed_and_expected: &[(f64, f64)]) {
    let statistic: f64 = observed_and_expected
        .iter()
        .map(|(seen, due)| (seen - due).powi(2) / due)
        .sum();
    let freedom = observed_and_expected.len() as f64 - 1.0;
    assert!(
        (statistic - freedom).abs() <= 4.0 * (2.0 * freedom).sqrt(),
        "{statistic} at {freedom}"
    );
}

#[test]
fn every_tree_is_drawn_equally_often() {
    for (size, letters) in [
        (1, "ab"),
        (2, "ab"),
        (3, "abc"),
        (4, "ab"),
        (5, "ab"),
        (6, "a"),
        (9, ""),
    ] {
        let mut seen: BTreeMap<String, f64> = every_tree(size, letters)
            .iter()
            .map(|tree| (tree.to_string(), 0.0))
            .collect();
        for sample in 0..25 * seen.len() as u32 {
            let text = SyntaxTree::draw(size as u32, letters.len() as u32, 1, sample).text();
            *seen
                .get_mut(&text)
                .unwrap_or_else(|| panic!("{text} is no tree of size {size}")) += 1.0;
        }
        assert!(seen.values().all(|&times| times > 0.0));
        assert_plausible(&Vec::from_iter(seen.values().map(|&times| (times, 25.0))));
    }
}

/// Too many to list, so they are counted by their stars from the grammar.
#[test]
fn large_trees_have_their_share_of_stars() {
    const SIZE: usize = 41;
    let mut trees = [[0.0_f64; SIZE + 1]; SIZE + 1];
    trees[1][0] = 3.0;
    for (size, stars) in (2..=SIZE).flat_map(|size| (0..size).map(move |stars| (size, stars))) {
        let splits = (1..size - 1).flat_map(|left| (0..=stars).map(move |own| (left, own)));
        let pairs: f64 = splits
            .map(|(left, own)| trees[left][own] * trees[size - 1 - left][stars - own])
            .sum();
        trees[size][stars] = 2.0 * pairs
            + stars
                .checked_sub(1)
                .map_or(0.0, |fewer| trees[size - 1][fewer]);
    }
    let mut seen = [0.0; SIZE + 1];
    for sample in 0..4000 {
        seen[SyntaxTree::draw(SIZE as u32, 2, 7, sample)
            .text()
            .matches('*')
            .count()] += 1.0;
    }
    let due = trees[SIZE].map(|count| 4000.0 * count / trees[SIZE].iter().sum::<f64>());
    assert_plausible(&Vec::from_iter(
        seen.into_iter().zip(due).filter(|&(_, due)| due > 5.0),
    ));
}

#[test]
fn the_text_is_the_expression_that_is_measured() {
    for (size, letters) in (1..60).flat_map(|size| [(size, 2), (size, 26), (size, 500)]) {
        let mut interner = Interner::default();
        let measured = SyntaxTree::draw(size, letters, 5, 0).expr(&mut interner);
        let text = random_expression(size, letters, 5);
        let parsed = Syntax::Textbook.parse(&text, &mut interner).unwrap();
        let nodes = |expr: &Expr| {
            (
                format!("{expr:?}"),
                Vec::from_iter(Tree::new(expr).upwards()),
            )
        };
        assert_eq!(
            (parsed.size(), nodes(&parsed)),
            (size, nodes(&measured)),
            "{text}"
        );
    }
}

#[test]
fn statistics_match_a_worked_example() {
    let mut rows = ["follow", "dfa"].map(|name| Statistics::new(9, Construction::named(name)));
    let counts = |states, transitions| {
        Some(Counts {
            states,
            transitions,
        })
    };
    for sample in [
        [counts(2, 9), counts(4, 4)],
        [counts(3, 3), counts(3, 3)],
        [counts(8, 9), None],
    ] {
        let mut leaders = Default::default();
        for (at, counts) in sample.into_iter().enumerate() {
            Statistics::add_sample(&mut rows, at, counts, &mut leaders);
        }
    }
    let tallies = rows
        .each_ref()
        .map(|row| [row.samples, row.over_limit, row.smallest, row.fewest_states]);
    assert_eq!(tallies, [[3, 0, 2, 3], [3, 1, 2, 1]]);
    assert_eq!(
        (rows[1].states.mean(), rows[1].states.max()),
        (Some(3.5), Some(4))
    );
    assert!((rows[0].states.deviation().unwrap() - (31.0_f64 / 3.0).sqrt()).abs() < 1e-12);
}

fn experiment(samples: u32) -> RandomExperiment {
    let setup = setup(&["position", "follow", "antimirov", "dfa"]);
    RandomExperiment {
        sizes: vec![10, 40],
        letters: 2,
        samples,
        seed: 3,
        setup,
    }
}

#[test]
fn any_number_of_threads_gives_the_same_result() {
    let budget = Budget::new(Limits {
        states: 14,
        ..Limits::default()
    });
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| experiment(60).run(&budget, |_| {}))
            .unwrap()
    };
    let result = on(1);
    assert_eq!((result.done, result.rows.len()), (120, 8));
    assert!((1..60).contains(&result.rows[7].over_limit), "{result:?}");
    assert_eq!([on(2), on(7)], [result.clone(), result]);
}

#[test]
fn a_report_can_cancel_the_run() {
    let (budget, mut done) = (Budget::default(), 0);
    let result = experiment(u32::MAX).run(&budget, |partial| {
        done = partial.rows[0].samples;
        budget.cancel.cancel();
    });
    assert_eq!(result, Err(NoResult::Cancelled));
    assert!(done > 0);
}

#[test]
fn the_quick_constructions_are_done_before_a_slow_one_starts() {
    let experiment = RandomExperiment {
        sizes: vec![10, 300],
        setup: setup(&["follow", "brzozowski"]),
        ..experiment(20)
    };
    let (budget, mut samples) = (Budget::default(), Vec::new());
    let result = experiment.run(&budget, |partial| {
        samples = Vec::from_iter(partial.rows.iter().map(|row| row.samples));
        if partial.slow.is_some() {
            budget.cancel.cancel();
        }
    });
    assert_eq!(result, Err(NoResult::Cancelled));
    assert_eq!(samples, [20, 0, 20, 0]);
}
