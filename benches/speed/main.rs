//! Measures speed and memory, and prints each ratio beside its target. `docs/performance.md` sums it up.
//!
//! `cargo bench --features bench-internals --bench speed [NAME…]` runs the parts with those names.

mod cancelling;
mod complexity;
mod counting;
mod edits;
mod frames;
mod limits;
mod mata;
mod memory;
mod patterns;
mod peers;
mod reduction;
mod report;
mod routes;
mod scaling;
mod timing;
mod tools;
mod typing;
mod untuned;
mod words;
mod workloads;

use std::process::ExitCode;

const PARTS: &[(&str, fn())] = &[
    ("edits", edits::on_demand),
    ("edits", edits::patched),
    ("alphabets", edits::large_alphabets),
    ("patterns", edits::patterns),
    ("readings", edits::readings),
    ("quotients", edits::built),
    ("quadratic", edits::quadratic),
    ("frames", frames::run),
    ("current", frames::until_current),
    ("typing", typing::run),
    ("fado", peers::fado),
    ("regex-automata", peers::regex_automata),
    ("tools", tools::run),
    ("overlap", patterns::overlap),
    ("mata", mata::run),
    ("compare", untuned::compare),
    ("experiment", untuned::experiment),
    ("fooling", untuned::fooling),
    ("growth", tools::growth),
    ("reduction", reduction::run),
    ("smallest", reduction::smallest),
    ("scaling", scaling::run),
    ("memory", memory::run),
    ("words", words::run),
    ("counting", counting::run),
    ("routes", routes::run),
    ("complexity", complexity::run),
    ("cancelling", cancelling::run),
    ("limits", limits::run),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if memory::serve(&arguments) {
        return ExitCode::SUCCESS;
    }
    let wanted: Vec<&String> = arguments
        .iter()
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    let is_wanted = |name: &str| wanted.is_empty() || wanted.iter().any(|wanted| *wanted == name);
    let parts: Vec<_> = PARTS.iter().filter(|(name, _)| is_wanted(name)).collect();
    if parts.is_empty() {
        // The name may be meant for another benchmark, so this is no failure.
        let mut names: Vec<&str> = PARTS.iter().map(|(name, _)| *name).collect();
        names.dedup();
        eprintln!("speed has no such part; its parts are {}", names.join(", "));
    }
    for (name, run) in parts {
        println!("<!-- {name} -->");
        run();
        println!("<!-- end -->\n");
    }
    ExitCode::SUCCESS
}
