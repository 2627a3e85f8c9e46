//! Mutation fuzzing of everything that nfalab parses itself. Sound texts are damaged at random, and each
//! result must be refused with a place inside it, or be read as something that survives a round trip.
//!
//! The runs are seeded and short. `NFALAB_FUZZ=1000000 cargo test --release --lib fuzz` makes them long.

use std::panic::{AssertUnwindSafe, catch_unwind};

use rand::Rng;
use rand::seq::IndexedRandom;

use crate::automaton::{Automaton, Budget, Limits, Matcher};
use crate::construct::{Construction, to_expression};
use crate::engine::{Engine, Settings};
use crate::expr::{Interner, Notation, Syntax, parse_alphabet, random};
use crate::formats::{Content, Described, Format, import};
use crate::session::{BUNDLED, Scene, Session};
use crate::text::{Charset, Diagnostic, FileError};

const DEBRIS: &str = "( ) [ ] { } < > \" ' \\ ^ _ * + ? | . , - = # @ $ & ; : / 0 1 9 a e u ε ∅ Σ ₁ ² é 語 😀 \0 \x1b \u{9b} \
                      \u{301} \u{202e} \u{feff} \n \r \t -1 4294967296 99999999999999999999 1e9 \\u{d800} null false";

/// Gives `check` damaged copies of the `seeds`. It says whether a text was read, as some must be.
fn fuzz(seeds: &[&str], check: impl Fn(&str) -> bool) {
    let rounds =
        std::env::var("NFALAB_FUZZ").map_or(300, |rounds| rounds.parse().expect("a number"));
    let (mut rng, debris) = (
        random::rng(8),
        Vec::from_iter(DEBRIS.split(' ').chain([" ", ""])),
    );
    let seeds = Vec::from_iter(seeds.iter().map(|seed| Vec::from_iter(seed.chars())));
    let mut read = 0;
    for _ in 0..rounds {
        let mut chars = seeds.choose(&mut rng).unwrap().clone();
        for _ in 0..rng.random_range(1..=3) {
            let insertion = if rng.random() {
                Vec::from_iter(debris.choose(&mut rng).unwrap().chars())
            } else {
                let other = seeds.choose(&mut rng).unwrap();
                let start = rng.random_range(0..=other.len());
                other[start..]
                    .iter()
                    .copied()
                    .take(*[2, 6, 40].choose(&mut rng).unwrap())
                    .collect()
            };
            let at = rng.random_range(0..=chars.len());
            chars.splice(
                at..chars
                    .len()
                    .min(at + [0, 0, 1, 1, 3, 20].choose(&mut rng).unwrap()),
                insertion,
            );
        }
        let text = String::from_iter(chars);
        read += usize::from(
            catch_unwind(AssertUnwindSafe(|| check(&text)))
                .unwrap_or_else(|_| panic!("on {text:?}")),
        );
    }
    assert!(
        read > rounds / 50 && read < rounds,
        "{read} of {rounds} texts were read"
    );
}

fn budget() -> Budget {
    Budget::new(Limits::scaled(0.001))
}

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
    let expr = Some(snapshot.prepared.expr()).filter(|expr| expr.size() < 300)?;
    assert_eq!(snapshot.origins().len(), expr.width() as usize);
    let automaton = automaton_of(text, syntax)?;
    for charset in [Charset::Unicode, Charset::Ascii] {
        let printed = Notation::shown(syntax, charset).print(expr);
        assert_same_language(
            &automaton,
            automaton_of(&printed, syntax).as_ref(),
            &printed,
        );
    }
    Some(automaton)
}

/// `None` over the limit.
fn automaton_of(text: &str, syntax: Syntax) -> Option<Automaton> {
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
    Some(Automaton::clone(
        &Construction::default()
            .build(&prepared, &budget())
            .ok()?
            .automaton,
    ))
}

fn assert_same_language(first: &Automaton, second: Option<&Automaton>, text: &str) {
    let difference = second.and_then(|second| first.first_difference(second, &budget()).ok()?);
    assert_eq!(difference, None, "written as {text:?}");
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
                matcher.accepts(&letters, &budget()),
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
            _ = parse_alphabet(text).inspect_err(|error| check_diagnostic(error, text));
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
        let read =
            import("file", text, &budget()).inspect_err(|error| check_file_error(error, text));
        match read.map(|imported| imported.content) {
            Ok(Content::Automaton(named)) => check_exports(&named.into()),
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

/// Whatever is written, as a file or as an expression, reads back as the same language.
fn check_exports(described: &Described) {
    let automaton = described.automaton();
    for name in ["json", "fado", "jff"] {
        let written = described.export(Syntax::Textbook, |export| {
            Format::named(name).unwrap().text(export)
        });
        let Ok(text) = written else { continue };
        let Content::Automaton(again) = import(name, &text, &Budget::default()).unwrap().content
        else {
            panic!("{text:?} is read as an expression")
        };
        assert_same_language(automaton, Some(&again.automaton), &text);
    }
    for syntax in Syntax::ALL {
        if let Ok(text) = to_expression(
            automaton,
            Notation {
                syntax,
                ..Notation::default()
            },
            &budget(),
        ) {
            assert_same_language(automaton, automaton_of(&text, syntax).as_ref(), &text);
        }
    }
}
