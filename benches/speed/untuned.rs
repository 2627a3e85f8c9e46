//! Commands that run many constructions, or search until their limits, as whole processes.

use std::process::Command;
use std::time::Instant;

use rand::Rng;
use serde_json::Value;

use crate::report::{at_most, count, heading, judged, row, time};
use crate::tools::{NFALAB, seconds};

/// `compare` of a random expression of 1,000 letters, on which `brzozowski` meets its limit.
pub fn compare() {
    let folder = tempfile::tempdir().expect("there is a folder for temporary files");
    let text = include_str!("random-1000.txt").trim();
    let [all, dfa] = [&["compare", text][..], &["compare", text, "-c", "dfa"]]
        .map(|arguments| seconds(folder.path(), NFALAB, arguments).expect("nfalab does the work"));
    heading(&["`compare`", "`dfa` alone", "ratio (≤ 8×)"]);
    row![time(all), time(dfa), at_most(all / dfa, 8.0)];
}

/// With all constructions, it is interrupted after twice the time that the quick ones take alone.
pub fn experiment() {
    const SAMPLES: usize = 200;
    let line = format!("experiment --size 1000 --samples {SAMPLES} --format json");
    let is_quick = |name: &&str| !["brzozowski", "dfa", "mark-before", "minimal"].contains(name);
    let quick = Vec::from_iter(
        nfalab::Construction::all()
            .map(|it| it.name())
            .filter(is_quick),
    );
    let mut alone = Command::new(NFALAB);
    let (_, alone) = json(alone.args(line.split(' ')).args(["-c", &quick.join(",")]));
    let mut all = Command::new("timeout");
    all.args([
        "--foreground",
        "-s",
        "INT",
        &format!("{:.3}", 2.0 * alone),
        NFALAB,
    ]);
    let (result, _) = json(all.args(line.split(' ')));
    let rows = result["rows"].as_array().expect("it has rows").iter();
    let rows = rows.filter(|row| row["construction"].as_str().is_some_and(|it| is_quick(&it)));
    let done = rows.filter(|row| row["samples"] == SAMPLES).count();
    heading(&[
        "samples",
        "the quick ones alone",
        "of those, done at Ctrl+C",
    ]);
    let share = judged(format!("{done} of {}", quick.len()), done == quick.len());
    row![count(SAMPLES), time(alone), share];
}

/// `smallest` on random DFAs over two letters, whose matrices are too large to search.
pub fn fooling() {
    let folder = tempfile::tempdir().expect("there is a folder for temporary files");
    let file = folder.path().join("dfa.fa");
    let mut rng = crate::workloads::rng(6);
    heading(&["states drawn", "found", "proved", "by a greedy set", "time"]);
    for states in (22..=38).step_by(2) {
        let mut draw = |_| [(); 2].map(|()| rng.random_range(0..states));
        let targets = Vec::from_iter((0..states).map(&mut draw));
        let finals = Vec::from_iter((0..states).filter(|_| rng.random()));
        let mut text = String::from("@DFA");
        text.extend(finals.iter().map(|state| format!(" {state}")));
        for (state, [a, b]) in targets.iter().enumerate() {
            text += &format!("\n{state} a {a}\n{state} b {b}");
        }
        std::fs::write(&file, text + "\n").expect("it can be written");
        let mut command = Command::new(NFALAB);
        let (result, seconds) = json(
            command
                .args(["smallest", "--format", "json", "-f"])
                .arg(&file),
        );
        let found = result["states"].as_array().map_or(0, Vec::len);
        let proved = result["at_least"].as_u64().expect("it has a bound") as usize;
        let greedy = greedy_fooling_set(&targets, &finals);
        let proved = judged(count(proved), proved >= greedy);
        row![states, found, proved, greedy, time(seconds)];
    }
}

/// Its size on the first 300 columns, each the set of reachable states that accept some word.
fn greedy_fooling_set(targets: &[[usize; 2]], finals: &[usize]) -> usize {
    let mut rows = vec![0];
    for at in 0..targets.len() {
        for target in rows.get(at).map_or([0; 2], |&row| targets[row]) {
            if !rows.contains(&target) {
                rows.push(target);
            }
        }
    }
    let having = |has: &dyn Fn(usize) -> bool| -> u64 {
        rows.iter()
            .filter(|&&row| has(row))
            .map(|row| 1 << row)
            .sum()
    };
    let mut columns = vec![having(&|row| finals.contains(&row))];
    for (at, letter) in (0..300).flat_map(|at| [(at, 0), (at, 1)]) {
        let Some(&column) = columns.get(at) else {
            break;
        };
        let behind = having(&|row| column >> targets[row][letter] & 1 == 1);
        if columns.len() < 300 && !columns.contains(&behind) {
            columns.push(behind);
        }
    }
    columns.sort_by_key(|column| column.count_ones());
    let mut chosen: Vec<(usize, u64)> = Vec::new();
    for column in columns {
        for &row in rows.iter().filter(|&&row| column >> row & 1 == 1) {
            if (chosen.iter()).all(|&(other, its)| (column >> other) & (its >> row) & 1 == 0) {
                chosen.push((row, column));
            }
        }
    }
    chosen.len()
}

/// What the command prints, and the seconds that it takes.
fn json(command: &mut Command) -> (Value, f64) {
    let started = Instant::now();
    let output = command.output().expect("it runs");
    let value = serde_json::from_slice(&output.stdout).expect("it prints JSON");
    (value, started.elapsed().as_secs_f64())
}
