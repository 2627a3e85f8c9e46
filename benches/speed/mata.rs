//! Whole processes against Mata's recorded times, on automata from model checking.
//!
//! `NFALAB_PAIRS` names a folder of automata with a `mata.tsv`. After a heading, each line of that has
//! two files, and Mata's times to decide their equivalence, to intersect them, and to reduce the first
//! by simulation. The unit is the time of [`UNIT`] in foma, so Debian's `foma` is needed too.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::report::{at_most, heading, row, time};
use crate::timing::least;
use crate::tools::NFALAB;

const UNIT: &[&str] = &["foma", "-q", "-e", "regex [a|b]* a [a|b]^14;", "-s"];
const RUNS: usize = 15;

pub fn run() {
    let Ok(pairs) = std::env::var("NFALAB_PAIRS") else {
        return println!("skipped: NFALAB_PAIRS is not set");
    };
    let pairs = Path::new(&pairs);
    if processor_seconds(pairs, UNIT).is_none() {
        return println!("skipped: there is no foma");
    }
    let list = fs::read_to_string(pairs.join("mata.tsv")).expect("the folder has its list");
    let lines = list.lines().skip(1).map(|line| line.split('\t').collect());
    let lines: Vec<Vec<&str>> = lines.collect();
    heading(&["work", "on", "nfalab", "Mata", "ratio", "target"]);
    for (column, work, target) in [(2, "equiv", 1.0), (3, "intersect", 1.5), (4, "reduce", 1.0)] {
        for cells in &lines {
            let (a, b) = (cells[0], cells[1]);
            let command: &[&str] = match work {
                "equiv" => &[NFALAB, "equiv", "-f", a, "-f", b, "--format", "json"],
                "intersect" => &[NFALAB, "build", "-f", a, "-f", b, "--then", work],
                _ => &[NFALAB, "build", "-f", a, "--then", work],
            };
            // A shared machine's speed drifts, so the two take turns. Mata's are least times too.
            let both = |_| [command, UNIT].map(|it| processor_seconds(pairs, it).expect("it runs"));
            let runs = Vec::from_iter((0..RUNS).map(both));
            let [own, unit] = [0, 1].map(|side| least(runs.iter().map(|run| run[side])));
            let mata = unit * cells[column].parse::<f64>().expect("a time is a number");
            let ratio = at_most(own / mata, target);
            row![
                work,
                a,
                time(own),
                time(mata),
                ratio,
                format!("≤ {target}×")
            ];
        }
    }
}

/// `None` if the program is missing or fails.
fn processor_seconds(folder: &Path, command: &[&str]) -> Option<f64> {
    let script = r#"TIMEFORMAT='%3U %3S'; time "$@" >/dev/null 2>&1"#;
    let mut shell = Command::new("bash");
    shell.args(["-c", script, "bash"]).args(command);
    let shell = shell.current_dir(folder).env("LC_NUMERIC", "C");
    let output = shell.stdin(Stdio::null()).output().ok()?;
    output.status.code().filter(|&code| code < 2)?;
    let times = String::from_utf8(output.stderr).ok()?;
    let times = times.split_whitespace().map(|it| it.parse::<f64>().ok());
    times.sum()
}
