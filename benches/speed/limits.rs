//! Time and memory at the limits: of a text, and of one automaton.

use nfalab::internals::speed::{Budget, Construction, Editing, Parsed, Syntax};

use crate::memory::{UNAVAILABLE, in_child, peak};
use crate::report::{code, heading, judged, megabytes, row, time};
use crate::timing::timed;
use crate::workloads::{OPTIONALS, PRODUCT, Typist, exponential};

const TEXT_BYTES: usize = 16 << 20;
/// "About 1 GiB".
const MOST_BYTES: f64 = 1.25 * (1 << 30) as f64;

type Text = fn() -> String;

const TEXTS: &[(&str, Text)] = &[
    ("5,000,000 random letters", || (PRODUCT.text)(5_000_000)),
    ("16 MiB of random letters", || (PRODUCT.text)(TEXT_BYTES)),
    ("stars nested 10,000 deep", || nest("(a+b", ")*")),
    ("16 MiB of nests 10,000 deep", || {
        nest("(", ")").repeat(TEXT_BYTES / 20_001)
    }),
    ("16 MiB of `(`", || "(".repeat(TEXT_BYTES)),
];

/// Each expression with the constructions that it strains.
const AUTOMATA: &[(&str, Text, &[&str])] = &[
    (
        "`(a*b+c)^1400000`",
        || "(a*b+c)^1400000".into(),
        &["follow-epsilon", "gulan-fernau", "unified", "common-follow"],
    ),
    (
        "optionals, width 6,300",
        || (OPTIONALS.text)(6_300),
        &["unified-both", "bisimulation", "minimal"],
    ),
    (
        "`(a+b)*a(a+b)^39`",
        || exponential(39),
        &["brzozowski", "dfa"],
    ),
];

fn nest(open: &str, close: &str) -> String {
    format!("{}a{}", open.repeat(10_000), close.repeat(10_000))
}

pub fn run() {
    heading(&["text", "outcome", "reading it", "an edit", "peak"]);
    for (index, (title, _)) in TEXTS.iter().enumerate() {
        let Some([is_read, reading, edit, peak]) = in_child(&["text", &index.to_string()]) else {
            row![title, UNAVAILABLE];
            continue;
        };
        row![
            title,
            if is_read == 1.0 { "read" } else { "refused" },
            time(reading),
            time(edit),
            megabytes(peak)
        ];
    }
    println!();
    heading(&[
        "expression",
        "construction",
        "outcome",
        "time",
        "peak (about 1 GiB)",
    ]);
    for (index, &(title, _, names)) in AUTOMATA.iter().enumerate() {
        for name in names {
            let Some([is_built, seconds, peak]) = in_child(&["limit", &index.to_string(), name])
            else {
                row![title, code(name), UNAVAILABLE];
                continue;
            };
            let outcome = if is_built == 1.0 {
                "built"
            } else {
                "over the limit"
            };
            row![
                title,
                code(name),
                outcome,
                time(seconds),
                judged(megabytes(peak), peak <= MOST_BYTES)
            ];
        }
    }
}

pub fn read(index: usize) -> Vec<f64> {
    let text = TEXTS[index].1();
    let read = || {
        let mut editing = Editing::new(&text, Syntax::Textbook);
        (editing.recomputed().is_ok(), editing)
    };
    let ((is_read, mut editing), reading) = timed(read);
    let mut edit = Typist::new(&text, 0.5).edit();
    // One letter for another, since the text may have no room for more.
    (edit.delete, edit.insert) = (1, "A".into());
    let edit = timed(|| {
        editing.edit(&edit);
        editing.recomputed()
    });
    vec![is_read.into(), reading, edit.1, peak()]
}

pub fn build(index: usize, construction: Construction) -> Vec<f64> {
    let prepared = Parsed::new(&AUTOMATA[index].1()).prepare();
    let (built, seconds) = timed(|| prepared.build(construction, &Budget::default()));
    vec![built.is_ok().into(), seconds, peak()]
}
