//! From a keystroke to its frame at width 100,000: the workbench, with its workers counting every
//! construction, against the bare editor widget.

use std::time::{Duration, Instant};

use nfalab::internals::Headless;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;
use tui_textarea::{TextArea, WrapMode};

use crate::report::{at_most, heading, row, time};
use crate::timing::{percentile, timed};
use crate::workloads::{PRODUCT, SUM, TREE, Typist};

pub const SCREEN: Rect = Rect::new(0, 0, 120, 40);
const KEYS: usize = 300;
/// Milliseconds between keys, in turn, so that they meet the workers at every stage.
const PAUSES: [u64; 6] = [1, 4, 10, 20, 35, 70];

pub fn run() {
    heading(&[
        "workload",
        "measured in",
        "bare widget",
        "workbench, median",
        "workbench",
        "ratio (≤ 3×)",
    ]);
    for workload in [SUM, PRODUCT, TREE] {
        let text = (workload.text)(100_000);
        let cursor = Typist::new(&text, 0.5).edit().at;
        let (bare, ours) = (bare_widget(&text, cursor), workbench(&text, cursor));
        for (clock, name) in ["processor time", "elapsed time"].into_iter().enumerate() {
            let seconds = |keys: &[[f64; 2]], share| {
                percentile(&Vec::from_iter(keys.iter().map(|key| key[clock])), share)
            };
            let (bare, median, ours) = (
                seconds(&bare, 0.99),
                seconds(&ours, 0.5),
                seconds(&ours, 0.99),
            );
            row![
                workload.name,
                name,
                time(bare),
                time(median),
                time(ours),
                at_most(ours / bare, 3.0)
            ];
        }
    }
}

/// From a key to the frame in which the table, the graph, the lit letters and a trace are current.
pub fn until_current() {
    heading(&["workload", "at 1,000", "at 100,000", "ratio (≤ 3×)"]);
    for workload in [SUM, PRODUCT, TREE] {
        let [small, large] = [1_000, 100_000].map(|width| {
            let text = (workload.text)(width);
            let home = tempfile::tempdir().expect("there is a temporary directory");
            let mut cells = Buffer::empty(SCREEN);
            let mut workbench =
                Headless::new(&text, Typist::new(&text, 0.5).edit().at, home.path());
            let word: String = text
                .chars()
                .filter(char::is_ascii_lowercase)
                .take(5)
                .collect();
            workbench.trace(&word);
            workbench.press_until_current('a', &mut cells);
            workbench.idle(Duration::from_millis(300), &mut cells);
            let mut seconds = Vec::new();
            for (key, pause) in keys().take(60).zip(PAUSES.into_iter().cycle()) {
                let start = Instant::now();
                workbench.press_until_current(key, &mut cells);
                seconds.push(start.elapsed().as_secs_f64());
                workbench.idle(Duration::from_millis(pause), &mut cells);
            }
            percentile(&seconds, 0.5)
        });
        row![
            workload.name,
            time(small),
            time(large),
            at_most(large / small, 3.0)
        ];
    }
}

fn keys() -> impl Iterator<Item = char> {
    ('a'..='z').cycle().take(KEYS)
}

/// The thread's processor seconds, and those on the clock.
fn both_times(work: impl FnOnce()) -> [f64; 2] {
    let start = Instant::now();
    [timed(work).1, start.elapsed().as_secs_f64()]
}

fn bare_widget(text: &str, cursor: usize) -> Vec<[f64; 2]> {
    let (mut widget, mut cells) = (TextArea::default(), Buffer::empty(SCREEN));
    widget.set_lines(vec![text.into()], (0, cursor));
    widget.set_wrap_mode(WrapMode::Glyph);
    let mut press = |key| {
        widget.insert_char(key);
        cells.reset();
        (&widget).render(SCREEN, &mut cells);
    };
    keys().map(|key| both_times(|| press(key))).collect()
}

fn workbench(text: &str, cursor: usize) -> Vec<[f64; 2]> {
    let (home, mut cells) = (
        tempfile::tempdir().expect("there is a temporary directory"),
        Buffer::empty(SCREEN),
    );
    let mut workbench = Headless::new(text, cursor, home.path());
    workbench.press('a', &mut cells);
    workbench.idle(Duration::from_millis(300), &mut cells);
    let press = |(key, pause)| {
        let times = both_times(|| workbench.press(key, &mut cells));
        workbench.idle(Duration::from_millis(pause), &mut cells);
        times
    };
    keys().zip(PAUSES.into_iter().cycle()).map(press).collect()
}
