use super::setup;
use crate::automaton::{Budget, Limits, NoResult};
use crate::construct::{Construction, PreparedExpr};
use crate::experiment::growth::Point;
use crate::experiment::*;
use crate::expr::random::parse;
use crate::expr::{Form, Interner, MAX_SIZE, MAX_TEXT_BYTES};

fn family(name: &str) -> &'static Family {
    Family::named(name).unwrap()
}

fn experiment(
    name: &str,
    ns: impl IntoIterator<Item = u32>,
    names: &[&'static str],
) -> FamilyExperiment {
    FamilyExperiment {
        family: family(name),
        ns: ns.into_iter().collect(),
        setup: setup(names),
    }
}

#[test]
fn members_are_those_of_the_papers() {
    for (name, n, text) in [
        ("example-8", 3, "a_1+a_2+a_3"),
        ("theorem-12", 2, "(a_1*+a_2*)(a_3*+a_4*)"),
        ("gulan-fernau", 1, "(a_1*+b_1*)(c_1*+d_1*+e_1*)"),
        (
            "example-3",
            4,
            "(((a_1+ε)*+(a_2+ε)*)*+((a_3+ε)*+(a_4+ε)*)*)*",
        ),
        ("example-33", 2, "a_1(b_1+b_2)*+a_2(b_1+b_2)*"),
        ("example-34", 2, "(a_1+ε)(a_2+ε)"),
        ("example-35", 2, "(a_1+a_2)(a_1+a_2+b_1+b_2)*"),
        ("blow-up", 3, "(a+b)*a(a+b)^2"),
    ] {
        assert_eq!(family(name).member(n), text);
    }
    for n in 1..20 {
        assert_eq!(parse(&family("nested-stars").member(n)).size(), 6 * n - 2);
        assert_eq!(parse(&family("worst-case").member(n)).size(), 15 * n - 1);
    }
}

#[test]
fn the_largest_members_are_within_the_limits() {
    for family in FAMILIES {
        assert!(
            family.member(family.largest_n).len() <= MAX_TEXT_BYTES,
            "{}",
            family.name
        );
        // Every size is a polynomial of at most the second degree.
        let [one, two, three] = [1, 2, 3].map(|n| i64::from(parse(&family.member(n)).size()));
        let steps = i64::from(family.largest_n) - 1;
        let size = one + steps * (two - one) + steps * (steps - 1) / 2 * (three - 2 * two + one);
        assert!(size <= MAX_SIZE.into(), "{}", family.name);
    }
}

#[test]
fn every_claim_of_the_papers_is_borne_out() {
    for family in FAMILIES {
        let constructions = Construction::all()
            .filter(|&c| family.claim(c).is_some())
            .collect();
        let most = if matches!(family.name, "blow-up" | "starred-pairs") {
            8
        } else {
            64
        };
        let ns = (1..=most).filter(|n| most < 64 || n % 4 == 0).collect();
        let experiment = FamilyExperiment {
            family,
            ns,
            setup: Setup {
                constructions,
                form: Form::Typed,
            },
        };
        let trends = experiment.run(&Budget::default(), |_| {}).unwrap().trends();
        assert!(!trends.is_empty());
        for trend in trends {
            assert_eq!(trend.agrees, Some(true), "{}: {trend:?}", family.name);
        }
    }
}

#[test]
fn a_claim_can_fail() {
    let mut experiment = experiment("nested-stars", 1..=12, &["antimirov"]);
    experiment.setup.form = Form::Normalized;
    let trend = &experiment.run(&Budget::default(), |_| {}).unwrap().trends()[0];
    assert_eq!(
        (trend.growth, trend.agrees),
        (Some(Growth::Power { degree: 1, logs: 0 }), Some(false))
    );
}

#[test]
fn known_series_are_named() {
    let fit = |ns: std::ops::RangeInclusive<u32>, size: fn(f64) -> f64| {
        let series: Vec<_> = ns
            .map(f64::from)
            .map(|n| Point {
                n,
                width: n,
                size: size(n).round(),
            })
            .collect();
        Growth::fit(&series).map_or("none".into(), |growth| growth.to_string())
    };
    assert_eq!(fit(2..=64, |_| 7.0), "constant");
    assert_eq!(fit(2..=64, |n| 3.0 * n + 1000.0), "n");
    assert_eq!(fit(2..=64, |n| (7.0 * n / 3.0).floor() + 5.0), "n");
    assert_eq!(fit(2..=8, |n| n * (n + 1.0) / 2.0 + 90.0 * n), "n²");
    assert_eq!(fit(2..=64, |n| n * n * n + n), "n³");
    assert_eq!(fit(2..=64, |n| 3.0 * n * n.log2() + 4.0), "n log n");
    assert_eq!(fit(2..=64, |n| n * n.log2().powi(2) / 2.0 + n), "n log² n");
    assert_eq!(fit(2..=64, |n| n * n * n.log2().powi(2)), "n² log² n");
    assert_eq!(fit(2..=18, |n| 3.0 * n.exp2() + 3.0), "exponential");
    assert_eq!(fit(2..=40, |n| 1.3_f64.powf(n) + n), "exponential");
    assert_eq!(fit(2..=5, |n| n), "none");
    assert_eq!(fit(60..=70, |n| n), "none");
}

#[test]
fn a_construction_over_the_limit_leaves_the_others_running() {
    let budget = Budget::new(Limits {
        states: 100,
        ..Limits::default()
    });
    let result = experiment("blow-up", 1..=40, &["minimal", "follow"])
        .run(&budget, |_| {})
        .unwrap();
    let within = |at: usize| {
        result
            .members
            .iter()
            .filter_map(|member| member.counts[at])
            .count()
    };
    assert_eq!([within(0), within(1)], [6, 40]);
    assert_eq!(result.trends()[0].growth, Some(Growth::Exponential));
}

#[test]
fn a_report_can_cancel_the_run() {
    let (budget, mut seen) = (Budget::default(), Vec::new());
    let result = experiment("sum", 3..=1000, &["follow"]).run(&budget, |partial| {
        seen.extend(partial.members.iter().map(|member| member.n));
        budget.cancel.cancel();
    });
    // The last report is of what had been measured, for Ctrl+C to print.
    assert_eq!(
        (result.err(), seen),
        (Some(NoResult::Cancelled), vec![3, 3])
    );
}

/// As Ilie and Yu say of all three.
#[test]
fn on_the_examples_follow_is_antimirov_and_smaller_than_the_rest() {
    let budget = Budget::default();
    for (example, width) in EXAMPLES.iter().zip([9, 65, 114]) {
        let mut interner = Interner::default();
        let expr = example
            .syntax
            .parse(&example.expression(), &mut interner)
            .unwrap();
        assert_eq!(expr.width(), width, "{}", example.title);
        assert!(
            regex::Regex::new(&format!("^{}$", example.expression()))
                .unwrap()
                .is_match(example.word)
        );
        let prepared = PreparedExpr::new(&expr, Form::Typed, &mut interner);
        let [follow, antimirov, position, common] =
            ["follow", "antimirov", "position", "common-follow"].map(|name| {
                Construction::named(name)
                    .build(&prepared, &budget)
                    .unwrap()
                    .automaton
            });
        assert!(
            crate::check::are_isomorphic(&follow, &antimirov, &budget).unwrap(),
            "{}",
            example.title
        );
        assert!(follow.counts().size() < position.counts().size().min(common.counts().size()));
    }
}
