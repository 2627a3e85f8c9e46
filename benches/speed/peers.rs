//! Fresh constructions against other tools'. Neither side's parser is timed.

use std::io::Write;
use std::process::{Command, Stdio};

use nfalab::internals::speed::{Budget, Parsed, Prepared};
use regex_automata::dfa::{StartKind, dense};
use regex_automata::nfa::thompson::{Compiler, NFA, WhichCaptures};
use regex_automata::{MatchKind, util::syntax};

use crate::report::{at_least, cells, code, count, heading, row, time};
use crate::timing::{best, best_prepared};
use crate::workloads::{PRODUCT, RANDOM, SUM, TREE, exponential, named};

/// Each construction with FAdo's method for it.
const METHODS: [(&str, &str); 5] = [
    ("thompson", "nfaThompson"),
    ("position", "nfaPosition"),
    ("follow", "nfaFollow"),
    ("antimirov", "nfaPD"),
    ("prefix", "nfaPre"),
];
/// Some of FAdo's methods take minutes even at this width, and are given up.
const FADO_WIDTH: usize = 1_000;

/// From the parsed expression to the automaton. Only `follow` needs a normal form, and pays for it.
fn construction_alone(text: &str, name: &str) -> f64 {
    let (construction, budget) = (named(name), Budget::default());
    let build = |prepared: &Prepared| {
        prepared
            .build(construction, &budget)
            .expect("it is within the limits")
    };
    if name == "follow" {
        return best_prepared(|| Parsed::new(text), |parsed| build(&parsed.prepare()));
    }
    let mut parsed = Parsed::new(text);
    best_prepared(|| parsed.prepare(), |prepared| build(prepared))
}

pub fn fado() {
    if python(&["-c", "import FAdo.reex"], "").is_none() {
        return println!(
            "FAdo is not installed, so this part is skipped: `pip install FAdo==2.2.0`."
        );
    }
    heading(
        &[
            &["workload".into()][..],
            &METHODS.map(|(name, _)| format!("`{name}` (≥ 100×)")),
        ]
        .concat(),
    );
    for workload in [SUM, PRODUCT, TREE, RANDOM] {
        let text = (workload.text)(FADO_WIDTH);
        let ratios = METHODS.map(|(name, method)| {
            let printed = python(&["-c", include_str!("fado.py"), method], &text);
            let theirs = printed
                .as_ref()
                .and_then(|line| line.trim().split_once(' '));
            let Some((Ok(theirs), ending)) =
                theirs.map(|(seconds, ending)| (seconds.parse::<f64>(), ending))
            else {
                return "FAdo fails".into();
            };
            let (ours, bound) = (
                construction_alone(&text, name),
                if ending == "finished" { "" } else { "> " },
            );
            format!("{}, {bound}{}", time(ours), at_least(theirs / ours, 100.0))
        });
        cells([&[workload.name.into()][..], &ratios].concat());
    }
}

/// What Python prints, if it succeeds.
fn python(arguments: &[&str], input: &str) -> Option<String> {
    let mut command = Command::new("python3");
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut child = command.spawn().ok()?;
    child.stdin.take()?.write_all(input.as_bytes()).ok()?;
    let output = child
        .wait_with_output()
        .ok()
        .filter(|output| output.status.success())?;
    String::from_utf8(output.stdout).ok()
}

pub fn regex_automata() {
    heading(&[
        "construction",
        "workload",
        "nfalab",
        "regex-automata",
        "gain (≥ 1×)",
    ]);
    let compare = |name, workload: String, text: &str, theirs: f64| {
        let ours = construction_alone(text, name);
        row![
            code(name),
            workload,
            time(ours),
            time(theirs),
            at_least(theirs / ours, 1.0)
        ];
    };
    for workload in [SUM, PRODUCT, TREE, RANDOM] {
        for width in [1_000, 100_000] {
            let text = (workload.text)(width);
            let compile = compiler(text.replace('+', "|"));
            // Its compiler recurses as deep as the expression is.
            let deep = std::thread::Builder::new()
                .stack_size(256 << 20)
                .spawn(move || best(compile));
            let theirs = deep
                .expect("a thread starts")
                .join()
                .expect("the pattern compiles");
            compare(
                "thompson",
                format!("{}, {}", workload.name, count(width)),
                &text,
                theirs,
            );
        }
    }
    let compile = compiler("(a|b)*a(a|b){15}".into());
    let config = dense::Config::new()
        .start_kind(StartKind::Anchored)
        .match_kind(MatchKind::All)
        .accelerate(false);
    let theirs = best(|| {
        dense::Builder::new()
            .configure(config.clone())
            .build_from_nfa(&compile())
            .expect("it has no size limit")
    });
    compare("dfa", code(exponential(15)), &exponential(15), theirs);
}

/// Parses at once, and compiles on each call, without the captures that nfalab has no use for.
fn compiler(pattern: String) -> impl Fn() -> NFA + Send {
    let parsed = syntax::parse_with(&pattern, &syntax::Config::new().nest_limit(u32::MAX));
    let hir = parsed.expect("the pattern parses");
    let config = NFA::config()
        .which_captures(WhichCaptures::None)
        .nfa_size_limit(None);
    move || {
        Compiler::new()
            .configure(config.clone())
            .build_from_hir(&hir)
            .expect("it has no size limit")
    }
}
