//! Typing in the longest texts: from a key to its frame, which shows the key but not yet its results.

use std::fs;
use std::time::{Duration, Instant};

use nfalab::internals::Headless;
use ratatui::buffer::Buffer;

use crate::frames::SCREEN;
use crate::report::{at_most, heading, row, time};
use crate::timing::percentile;
use crate::workloads::SUM;

const BYTES: usize = 15 << 20;

pub fn run() {
    let fill = |piece: &str| piece.repeat(BYTES / piece.len());
    let arcs = String::from_iter((0..500_000).map(|n| format!("s{n} a s{}\n", n + 1)));
    let files = [
        ("1,000 letters", (SUM.text)(1_000)),
        ("3,000,000 letters in one line", (SUM.text)(3_000_000)),
        ("2,000,000 lines", fill("ab  +  \n") + "a"),
        ("15 MiB, refused as too large", fill("ab")),
        (
            "a text with definitions",
            format!("x = ab\n{}a", fill("x          + ")),
        ),
        (
            "an automaton of 500,000 arcs",
            format!("start s0\nfinal s1\n{arcs}"),
        ),
    ];
    heading(&[
        "text",
        "slowest frame while opening",
        "a key, median",
        "slowest",
        "median over the first row's (≤ 5×)",
    ]);
    let mut first = None;
    let mut report = |name: &str, opening: String, keys: Vec<f64>| {
        let median = percentile(&keys, 0.5);
        let ratio = median / *first.get_or_insert(median);
        row![
            name,
            opening,
            time(median),
            time(percentile(&keys, 1.0)),
            at_most(ratio, 5.0)
        ];
    };
    let mut cells = Buffer::empty(SCREEN);
    for (name, text) in files {
        let home = tempfile::tempdir().expect("there is a temporary directory");
        let file = home.path().join("text.txt");
        fs::write(&file, &text).expect("it can be written");
        let mut workbench = Headless::opening(&file, home.path());
        let opening = workbench.slowest_frame_until_read(&mut cells);
        workbench.set_cursor(text.len() / 2);
        report(
            name,
            time(opening.as_secs_f64()),
            keys(&mut workbench, &mut cells),
        );
    }
    let home = tempfile::tempdir().expect("there is a temporary directory");
    let mut workbench = Headless::new("(a+b)*", 0, home.path());
    workbench.trace(&fill("ab"));
    workbench.focus_word();
    workbench.slowest_frame_until_read(&mut cells);
    report(
        "a word of 15 MiB",
        String::new(),
        keys(&mut workbench, &mut cells),
    );
}

/// The seconds of each key, typed at ten a second.
fn keys(workbench: &mut Headless, cells: &mut Buffer) -> Vec<f64> {
    let mut seconds = Vec::new();
    for _ in 0..30 {
        let start = Instant::now();
        workbench.press('a', cells);
        seconds.push(start.elapsed().as_secs_f64());
        workbench.idle(Duration::from_millis(100), cells);
    }
    seconds
}
