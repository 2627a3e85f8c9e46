//! Section 4 of Champarnaud, Nicart and Ziadi: the follow automaton from the ZPC structure, and by
//! Ilie and Yu's ε-elimination. Both start from the syntax tree of the normalized expression.

use nfalab::internals::speed::{Budget, Parsed, Prepared};

use crate::report::{heading, row, time, times};
use crate::timing::timed;
use crate::workloads::{family_1, family_2, family_3, named, random, rng};

pub fn run() {
    heading(&["expressions", "ZPC", "Ilie and Yu", "ratio"]);
    let mut rng = rng(5);
    for size in (30..=240).step_by(30) {
        // A random expression has 2¼ nodes a letter.
        compare(
            format!("1,000 random, size {size}"),
            (0..1000).map(|_| random((size + 1) * 4 / 9, &mut rng)),
        );
    }
    for width in [8, 32, 128] {
        compare(
            format!("family 1, width {width}"),
            vec![family_1(1, width); 100],
        );
    }
    for n in [10, 20, 30] {
        compare(format!("family 2, n = {n}"), vec![family_2(n); 100]);
    }
    for width in [20, 80, 150] {
        compare(
            format!("family 3, 2n + m = {width}"),
            (1..=width / 2).map(|n| family_3(n, width - 2 * n)),
        );
    }
}

fn compare(title: String, texts: impl IntoIterator<Item = String>) {
    let budget = Budget::default();
    let mut expressions = Vec::from_iter(texts.into_iter().map(|text| Parsed::new(&text)));
    let (mut seconds, mut sizes) = ([f64::INFINITY; 2], [0; 2]);
    for _ in 0..7 {
        for (route, name) in ["follow", "follow-elimination"].into_iter().enumerate() {
            let (trees, route_taken) = (
                Vec::from_iter(expressions.iter_mut().map(Parsed::normalized_tree)),
                named(name),
            );
            let size = |tree: &Prepared| {
                tree.build(route_taken, &budget)
                    .map_or(0, |built| built.counts().size())
            };
            let (total, taken) = timed(|| trees.iter().map(size).sum::<u64>());
            (sizes[route], seconds[route]) =
                (total, seconds[route].min(taken / trees.len() as f64));
        }
    }
    assert_eq!(
        sizes[0], sizes[1],
        "the routes give automata of the same size"
    );
    row![
        title,
        time(seconds[0]),
        time(seconds[1]),
        times(seconds[1] / seconds[0])
    ];
}
