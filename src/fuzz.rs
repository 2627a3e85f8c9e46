//! Mutation fuzzing of everything that nfalab parses itself. Sound texts are damaged at random, and each
//! result must be refused with a place inside it, or be read as something that survives a round trip.
//!
//! The runs are seeded and short. `NFALAB_FUZZ=1000000 cargo test --release --lib fuzz` makes them long.

use std::cell::Cell;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::TestRunner;

use crate::automaton::{Automaton, Budget, LabelledAutomaton, Matcher};
use crate::construct::Construction;
use crate::engine::{Engine, Settings};
use crate::expr::{Interner, Notation, Syntax, parse_alphabet, random};
use crate::formats::{Content, Export, Format, editable_table, import, read_automaton};
use crate::seeded::config;
use crate::session::{BUNDLED, Scene, Session};
use crate::text::{Charset, Diagnostic, FileError};
use crate::transform::to_expression;

const DEBRIS: &str = "( ) [ ] { } < > \" ' \\ ^ _ * + ? | . , - = # @ $ & ; : / 0 1 9 a e u ε ∅ Σ ₁ ² é 語 😀 \0 \x1b \u{9b} \
                      \u{301} \u{202e} \u{feff} \n \r \t -1 4294967296 99999999999999999999 1e9 \\u{d800} null false";

/// Up to `delete` characters are replaced, by debris or by a piece of another seed.
#[derive(Clone, Debug)]
struct Mutation {
    at: Index,
    delete: usize,
    insert: String,
}

fn damaged_text(seeds: &[&str]) -> impl Strategy<Value = String> + use<> {
    let seed = select(Vec::from_iter(
        seeds.iter().map(|seed| Vec::from_iter(seed.chars())),
    ));
    let debris = select(Vec::from_iter(
        DEBRIS.split(' ').chain([" ", ""]).map(String::from),
    ));
    let piece =
        (seed.clone(), any::<Index>(), select(&[2, 6, 40])).prop_map(|(seed, start, length)| {
            seed.iter()
                .skip(start.index(seed.len() + 1))
                .take(length)
                .collect()
        });
    let mutation = (
        any::<Index>(),
        select(&[0, 0, 1, 1, 3, 20]),
        prop_oneof![debris, piece],
    )
        .prop_map(|(at, delete, insert)| Mutation { at, delete, insert });
    (seed, prop::collection::vec(mutation, 1..=3)).prop_map(|(mut chars, mutations)| {
        for Mutation { at, delete, insert } in mutations {
            let at = at.index(chars.len() + 1);
            chars.splice(at..chars.len().min(at + delete), insert.chars());
        }
        String::from_iter(chars)
    })
}

/// Gives `check` damaged copies of the `seeds`. It says whether a text was read and checked in
/// full, as some must be.
fn fuzz(seeds: &[&str], check: impl Fn(&str) -> bool) {
    let rounds = match std::env::var("NFALAB_FUZZ") {
        Ok(rounds) => rounds.parse().expect("a number"),
        Err(_) => 300,
    };
    let read = Cell::new(0);
    let outcome = TestRunner::new(config(rounds)).run(&damaged_text(seeds), |text| {
        read.set(read.get() + u32::from(check(&text)));
        Ok(())
    });
    outcome.unwrap();
    let read = read.get();
    assert!(
        read > rounds / 100 && read < rounds,
        "{read} of {rounds} texts were read"
    );
}

/// Larger expressions are only parsed. Any that is smaller must be built and compared within the
/// ordinary limits: running out of budget fails the test.
const LARGEST_COMPARED: u32 = 300;

fn check_diagnostic(error: &Diagnostic, text: &str) {
    assert!(
        error.span.start <= error.span.end && error.span.end <= text.chars().count() + 1,
        "{error:?}"
    );
    let rendered = error.render(text, Charset::Ascii);
    assert!(
        rendered
            .chars()
            .all(|c| c == '\n' || Charset::Ascii.shows(c)),
        "{rendered:?}"
    );
}

fn check_file_error(error: &FileError, text: &str) {
    assert!(
        error
            .line
            .is_none_or(|line| line <= text.lines().count() + 1),
        "{error}"
    );
}

/// The automaton of a text that parses and is small, which must print as an equal expression.
fn read_expression(text: &str, syntax: Syntax) -> Option<Automaton> {
    let mut engine = Engine::new(
        text,
        Settings {
            syntax,
            ..Settings::default()
        },
    );
    let snapshot = engine
        .snapshot()
        .inspect_err(|error| check_diagnostic(error, text))
        .ok()?;
    let expr = snapshot.prepared.expr();
    if expr.size() > LARGEST_COMPARED {
        return None;
    }
    assert_eq!(snapshot.origins().len(), expr.width() as usize);
    let automaton = automaton_of(text, syntax);
    for charset in [Charset::Unicode, Charset::Ascii] {
        let printed = Notation::shown(syntax, charset).print(expr);
        assert_same_language(&automaton, &automaton_of(&printed, syntax), &printed);
    }
    Some(automaton)
}

fn automaton_of(text: &str, syntax: Syntax) -> Automaton {
    let snapshot = Engine::new(
        text,
        Settings {
            syntax,
            ..Settings::default()
        },
    )
    .snapshot();
    let prepared = snapshot
        .unwrap_or_else(|error| panic!("{text:?}: {error}"))
        .prepared;
    let built = Construction::default()
        .or_defined_for(prepared.expr())
        .build(&prepared, &Budget::default());
    Automaton::clone(&built.unwrap().automaton)
}

fn assert_same_language(first: &Automaton, second: &Automaton, text: &str) {
    let difference = crate::check::first_difference(first, second, &Budget::default());
    assert_eq!(difference, Ok(None), "written as {text:?}");
}

fn textbook_cases() -> Vec<&'static str> {
    include_str!("../tests/cases/syntax.tsv")
        .lines()
        .skip(1)
        .filter_map(|line| line.split('\t').next())
        .collect()
}

#[test]
fn textbook_expressions() {
    fuzz(&textbook_cases(), |text| {
        read_expression(text, Syntax::Textbook).is_some()
    });
}

#[test]
fn patterns_mean_what_they_do_to_the_regex_crate() {
    let seeds = [
        r"^(a|b)*a{2,3}$",
        r"(?i)[a-e&&[^b]]+?e",
        r"(?<name>a.)?(?s:.)|\x61\u{e9}",
        r"(?x) a [ 0-9 ] # comment",
        r"\A[[:alpha:]--a]{0,}(?:|1)\z",
        r"(?-u:\d\w)|[\]\-^]*",
        r"(?m)(^a|e$)(?U)1*",
    ];
    let words = random::words("ae1E\n", 3);
    fuzz(&seeds, |text| {
        let Some(automaton) = read_expression(text, Syntax::Regex) else {
            return false;
        };
        // The line end closes a comment, and is a blank only after the flag.
        let anchored =
            [r")\z", "(?x)\n)\\z"].map(|end| regex::Regex::new(&format!(r"\A(?:{text}{end}")).ok());
        let Some(oracle) = anchored.into_iter().flatten().next() else {
            return false;
        };
        let mut matcher = Matcher::sparse(&automaton);
        for word in &words {
            let letters = Syntax::Regex.parse_word(word).unwrap();
            assert_eq!(
                matcher.accepts(&letters, &Budget::default()),
                Ok(oracle.is_match(word)),
                "word {word:?}"
            );
        }
        true
    });
}

#[test]
fn words_and_alphabets() {
    fuzz(
        &["(ab)^3a_12", r"a \+ ε\u{e4}", "{a, b, 0-9}", "a₁²(b(c)^0)"],
        |text| {
            if let Err(error) = parse_alphabet(text) {
                check_diagnostic(&error, text);
            }
            let word = Syntax::Textbook
                .parse_word(text)
                .inspect_err(|error| check_diagnostic(error, text));
            let Some(word) = word.ok().filter(|word| word.len() < 1000) else {
                return false;
            };
            assert_eq!(
                Syntax::Textbook.parse_word(&Syntax::Textbook.write_word(&word)),
                Ok(word)
            );
            true
        },
    );
}

#[test]
fn sessions() {
    let inline = "format = 1\nstep = [{ expression = 'a' }, # one\n { edit = { at = 1, insert = \"b\" } }]\n";
    let seeds = [
        include_str!("../tests/fixtures/sessions/format-1.toml"),
        &BUNDLED[0].session().to_text(),
        inline,
    ];
    let scenes = |session: &Session| {
        Vec::from_iter((0..session.steps().len()).map(|at| session.scene_at(at)))
    };
    fuzz(&seeds, |text| {
        let read = Session::parse("file", text).inspect_err(|error| check_file_error(error, text));
        let Ok(session) = read else { return false };
        assert_eq!(
            scenes(&Session::parse("saved", &session.to_text()).unwrap()),
            scenes(&session)
        );
        let last: Scene = session.scene_at(session.steps().len() - 1);
        let rewritten = Session::starting_at(&last).to_text();
        assert_eq!(
            Session::parse("rewritten", &rewritten).unwrap().scene_at(0),
            last
        );
        true
    });
}

#[test]
fn imported_files() {
    let json = r#"{"states":[{"id":4,"initial":true},{"id":1,"label":"end","final":true}],
        "transitions":[{"from":4,"label":"[0-9]","to":1},{"from":1,"label":null,"to":4},{"from":1,"label":"a_1","to":1}]}"#;
    let seeds = [
        include_str!("../tests/fixtures/formats/number.jff"),
        include_str!("../tests/fixtures/formats/expression.jff"),
        include_str!("../tests/fixtures/formats/even.fa"),
        "@NFA 2 * 0 1 $ a b\n0 a 1\n1 @epsilon 2\n2 \"+\" 0\n3\n",
        json,
    ];
    fuzz(&seeds, |text| {
        let read = import("file", text, None, &Budget::default())
            .inspect_err(|error| check_file_error(error, text));
        match read.map(|imported| imported.content) {
            Ok(Content::Automaton(named)) => check_exports(&named),
            Ok(Content::Expression {
                text,
                syntax: Some(syntax),
            }) => {
                syntax.parse(&text, &mut Interner::default()).unwrap();
            }
            _ => return false,
        }
        true
    });
}

/// Each seed is damaged on its own, so that every reader gets its share.
fn fuzz_automata(seeds: &[&str]) {
    for seed in seeds {
        fuzz(&[seed], |text| {
            _ = import("file", text, None, &Budget::default())
                .inspect_err(|error| check_file_error(error, text));
            let read = read_automaton(text, &Budget::default());
            let Ok(read) = read.inspect_err(|error| check_diagnostic(error, text)) else {
                return false;
            };
            for warning in &read.warnings {
                check_diagnostic(warning, text);
            }
            check_exports(&read.labelled);
            true
        });
    }
}

macro_rules! cases {
    ($($name:literal),*) => { [$(include_str!(concat!("../tests/fixtures/", $name))),*] };
}

#[test]
fn tables() {
    fuzz_automata(&cases!(
        "automata/table.txt",
        "automata/epsilon-table.txt",
        "automata/table.md",
        "automata/table.tex"
    ));
    fuzz_automata(&[
        "state,label,initial,final,a,[0-9]\n0,p,true,false,\"{0,1}\",0\n1,\"q r\",false,true,,1\n",
        "2 states · 2 transitions\n\n     place  transitions\n→  0  start  a → 0,1   ε → 1\n * 1  end\n",
    ]);
}

#[test]
fn arcs_and_grammars() {
    fuzz_automata(&cases!(
        "automata/arcs.txt",
        "automata/delta.txt",
        "automata/grammar.txt",
        "not-expressions/sections.txt"
    ));
    fuzz_automata(&["M = ({p,q}, {a,b}, δ, p, {q})\np -a-> q; q -> p : b\nδ = {(p,b,p), (q,ε,q)}"]);
}

#[test]
fn other_tools_automata() {
    fuzz_automata(&cases!(
        "automata/graph.dot",
        "automata/explicit.mata",
        "automata/automata-lib.json",
        "automata/version-8.jflap",
        "../cases/files/figure.tex",
        "../cases/files/objects.json"
    ));
}

/// Whatever is written, as a file or as an expression, reads back as the same language.
fn check_exports(labelled: &LabelledAutomaton) {
    let automaton = &labelled.automaton;
    let table = editable_table(labelled);
    let again = read_automaton(&table, &Budget::default());
    assert_same_language(automaton, &again.expect(&table).labelled.automaton, &table);
    for name in ["json", "fado", "jff", "csv", "dot", "mata"] {
        let written = Format::named(name)
            .unwrap()
            .text(&Export::new(labelled, Syntax::Textbook));
        let text = match written {
            Ok(text) => text,
            // The other formats cannot hold every label.
            Err(_) if name != "json" => continue,
            Err(error) => panic!("{error:?}"),
        };
        let Content::Automaton(again) = import(name, &text, None, &Budget::default())
            .unwrap()
            .content
        else {
            panic!("{text:?} is read as an expression")
        };
        assert_same_language(automaton, &again.automaton, &text);
    }
    for syntax in [Syntax::Textbook, Syntax::Regex] {
        if let Ok(text) = to_expression(
            automaton,
            Notation {
                syntax,
                ..Notation::default()
            },
            &Budget::default(),
        ) {
            assert_same_language(automaton, &automaton_of(&text, syntax), &text);
        }
    }
}
