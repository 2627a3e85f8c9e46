//! The exports, read by the programs that they are for. With Graphviz, pdfLaTeX with TikZ, Poppler and
//! FAdo installed: `cargo test --lib real_consumer -- --ignored`.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use super::*;
use crate::automaton::samples::{automaton, class};

fn run(folder: &Path, program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program)
        .args(arguments)
        .current_dir(folder)
        .output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    let [out, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(
        output.status.success(),
        "{program} failed:\n{out}\n{errors}"
    );
    out
}

fn folder_with(file: &str, text: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(file), text).unwrap();
    folder
}

/// The texts in the picture that `dot` draws.
fn drawn_by_dot(text: &str) -> BTreeSet<String> {
    let svg = run(
        folder_with("a.dot", text).path(),
        "dot",
        &["-Tsvg", "a.dot"],
    );
    let options = roxmltree::ParsingOptions {
        allow_dtd: true,
        ..Default::default()
    };
    let svg = roxmltree::Document::parse_with_options(&svg, options).unwrap();
    svg.descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| Some(node.text()?.into()))
        .collect()
}

#[test]
#[ignore = "needs Graphviz"]
fn real_consumer_dot_draws_every_label_as_it_is() {
    let labels = [
        awkward_labels(" \n"),
        vec![indexed('a', "12"), class('"', '\\')],
    ]
    .concat();
    let drawn = drawn_by_dot(&export("dot", &chain(&labels)));
    let spelt_out = [r"\ε", r"\Σ", "␣", r"\n", "a₁₂", r#"["-\\]"#].map(String::from);
    for text in AWKWARD
        .chars()
        .filter(|&c| c != 'ε' && c != 'Σ')
        .map(String::from)
        .chain(spelt_out)
    {
        assert!(drawn.contains(&text), "{text} is not among {drawn:?}");
    }
    for name in [r#"&lt;"\N\"#.to_owned(), "語".repeat(6000)] {
        assert!(drawn_by_dot(&export_named("dot", &chain(&[]), &name)).contains(&name));
    }
}

#[test]
#[ignore = "needs pdflatex with TikZ, and pdftotext"]
fn real_consumer_pdflatex_sets_every_label() {
    let labels = [
        awkward_labels(" \n\x1bþ"),
        vec![indexed('a', "12"), indexed('%', "1"), class('#', '}')],
    ]
    .concat();
    let mut figures = Vec::from_iter(
        labels
            .chunks(6)
            .map(|labels| export("tikz", &chain(labels))),
    );
    figures.push(export_named("tikz", &chain(&[]), "\\x{%_ é}\n"));
    figures.push(export(
        "tikz",
        &samples::random(&mut samples::rng(4), 12, &labels),
    ));
    figures.push(export("tikz", &samples::nth_from_last(200)));
    for length in [21, 200] {
        let arcs = (0..length).map(|from| (from, Some('a'.into()), (from + 1) % length));
        let ring = samples::labelled(&Vec::from_iter(arcs), &[0]);
        figures.push(export("tikz", &ring));
    }
    for encoding in ["OT1", "T1"] {
        let preamble = format!(
            r"\documentclass{{article}}\usepackage[{encoding}]{{fontenc}}\usepackage{{tikz}}"
        );
        let body = figures.join("\n");
        let document = format!(
            "{preamble}\\usetikzlibrary{{automata}}\\begin{{document}}\n{body}\\end{{document}}\n"
        );
        let folder = folder_with("a.tex", &document);
        run(
            folder.path(),
            "pdflatex",
            &["-interaction=nonstopmode", "-halt-on-error", "a.tex"],
        );
        let log = std::fs::read(folder.path().join("a.log")).unwrap();
        assert!(!String::from_utf8_lossy(&log).contains("Missing character"));
        let page = run(folder.path(), "pdftotext", &["a.pdf", "-"]);
        for text in [
            "\"", "\\", "<", "%", "_", "=", "#", "{", "α", "U+8A9E", "[#-}]",
        ] {
            assert!(page.contains(text), "{text} is not in {page}");
        }
    }
}

#[test]
#[ignore = "needs FAdo"]
fn real_consumer_fado_reads_the_same_automaton_and_writes_it_back() {
    const SCRIPT: &str = r#"
import glob, json
from FAdo import fio
for file in sorted(glob.glob("*.fa")):
    nfa = fio.readOneFromFile(file)
    names = lambda states: sorted(int(nfa.States[state]) for state in states)
    moves = [[int(nfa.States[p]), a, q] for p in nfa.delta for a in nfa.delta[p] for q in names(nfa.delta[p][a])]
    read = {"initial": names(nfa.Initial), "final": names(nfa.Final), "moves": sorted(moves), "sigma": sorted(nfa.Sigma)}
    print(json.dumps([read, fio.saveToString(nfa)]))
"#;
    let labels = [awkward_labels(""), vec![indexed('a', "12")]].concat();
    let mut rng = samples::rng(5);
    let mut automata =
        Vec::from_iter((1..8).map(|states| samples::random(&mut rng, states, &labels)));
    automata.extend([
        chain(&labels),
        chain(&[]),
        chain(&[indexed('a', "12")]),
        chain(&['"'.into()]),
    ]);
    automata.extend([
        automaton("0 a 1", &[]),
        automaton("0 ε 1", &[1]),
        automaton("0 a 102", &[102]),
    ]);
    let folder = tempfile::tempdir().unwrap();
    for (number, automaton) in automata.iter().enumerate() {
        std::fs::write(
            folder.path().join(format!("{number:02}.fa")),
            export("fado", automaton),
        )
        .unwrap();
    }
    let output = run(folder.path(), "python3", &["-X", "utf8", "-c", SCRIPT]);
    assert_eq!(output.lines().count(), automata.len());
    for (line, automaton) in output.lines().zip(&automata) {
        let (seen, saved): (Value, String) = serde_json::from_str(line).unwrap();
        let symbol = |symbol| {
            automaton
                .alphabet()
                .label(symbol)
                .map_or("@epsilon".into(), Label::to_string)
        };
        let moves = BTreeSet::from_iter(
            automaton
                .transitions()
                .map(|(p, edge)| (p.0, symbol(edge.symbol), edge.to.0)),
        );
        let sigma = BTreeSet::from_iter(
            moves
                .iter()
                .map(|one| &one.1)
                .filter(|&symbol| symbol != "@epsilon"),
        );
        let finals = Vec::from_iter(
            automaton
                .states()
                .filter(|&state| automaton.is_final(state))
                .map(|state| state.0),
        );
        assert_eq!(
            seen,
            json!({"initial": [0], "final": finals, "moves": moves, "sigma": sigma})
        );
        assert_same_language(&read(&saved).0.automaton, automaton);
    }
}
