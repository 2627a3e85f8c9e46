use proptest::prelude::{Just, Strategy};
use proptest::proptest;
use proptest::sample::{select, subsequence};

use super::error::NoExpression;
use super::*;
use crate::automaton::{Automaton, Budget, Limits, NoResult, samples};
use crate::expr::{Expr, Interner, Label, Letter, Notation, Syntax, random};
use crate::seeded::config;
use crate::text::Charset;

fn notation(syntax: Syntax) -> Notation {
    Notation {
        syntax,
        ..Notation::default()
    }
}

fn textbook(automaton: &Automaton) -> Result<String, NoExpression> {
    to_expression(automaton, Notation::default(), &Budget::default())
}

/// Checks that the text parses back to the same language, and gives what it parsed to.
fn round_trip(automaton: &Automaton, notation: Notation) -> Expr {
    let text = to_expression(automaton, notation, &Budget::default()).unwrap();
    let parsed = notation
        .syntax
        .parse(&text, &mut Interner::default())
        .unwrap_or_else(|e| panic!("{text}: {e}"));
    let difference = crate::check::first_difference(
        automaton,
        &samples::of_expression(&parsed),
        &Budget::default(),
    );
    assert_eq!(difference, Ok(None), "{text} for {automaton:?}");
    parsed
}

#[test]
fn textbook_automata_get_their_textbook_expressions() {
    for (transitions, finals, expected) in [
        ("0 a 0, 0 b 0, 0 a 1, 1 b 2, 2 b 3", &[3][..], "(a+b)*abb"),
        (
            "0 a 1, 0 b 0, 1 a 1, 1 b 2, 2 a 1, 2 b 3, 3 a 1, 3 b 0",
            &[3],
            "(a+b)*abb",
        ),
        ("0 0 0, 0 1 1, 1 0 1, 1 1 0", &[0], "(0+10*1)*"),
        (
            "0 0 0, 0 1 1, 1 1 0, 1 0 2, 2 0 1, 2 1 2",
            &[0],
            "(0+1(01*0)*1)*",
        ),
        ("0 a 1, 1 a 1", &[0, 1], "a*"),
        ("0 a 1, 1 b 2, 0 a 3, 3 c 4", &[2, 4], "a(b+c)"),
        ("0 a 1, 2 b 2", &[2], "∅"),
        ("0 ε 0", &[0], "ε"),
        ("0 a-c 1", &[1], "a+b+c"),
    ] {
        assert_eq!(
            textbook(&samples::automaton(transitions, finals)).unwrap(),
            expected
        );
    }
}

/// Over letters that mean something in one syntax or the other, and a label that only one has.
fn awkward_automata() -> impl Strategy<Value = (Syntax, Automaton)> {
    let awkward = "+*|()\\.[]{}^$?_@!εφΣ∅𝑎²₁ \t\nU1eu語\u{301}";
    let labels = subsequence(Vec::from_iter(awkward.chars().map(Label::from)), 3);
    (select(&[Syntax::Textbook, Syntax::Regex][..]), labels).prop_flat_map(
        |(syntax, mut labels)| {
            labels.push(match syntax {
                Syntax::Regex => samples::class(' ', '\\'),
                _ => Label::Letter(Letter::indexed('a', "1").unwrap()),
            });
            (Just(syntax), samples::automata(1..7, &labels))
        },
    )
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn random_automata_keep_their_language_whatever_their_letters(
        (syntax, automaton) in awkward_automata(),
        charset in select(&[Charset::Ascii, Charset::Unicode][..]),
    ) {
        round_trip(&automaton, Notation { charset, ..notation(syntax) });
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn an_expression_comes_back_no_wider(naive in random::expression(25, "aabbε")) {
        let original = random::parse(&naive.to_string());
        let back = round_trip(&samples::of_expression(&original), Notation::default());
        assert!(
            back.width() <= original.width(),
            "{original:?} became {back:?}"
        );
    }
}

#[test]
fn a_long_chain_is_a_flat_product() {
    let chain = Vec::from_iter((0..10_000).map(|from| (from, Some('a'.into()), from + 1)));
    assert_eq!(
        textbook(&samples::labelled(&chain, &[10_000])).unwrap(),
        "a".repeat(10_000)
    );
}

#[test]
fn what_could_not_be_read_back_is_refused() {
    let arc = |from: u32, letter: char, to: u32| (from, Some(letter.into()), to);
    let counter =
        Vec::from_iter((0..10_002).flat_map(|n| [arc(n, 'a', n + 1), arc(n + 1, 'b', n)]));
    assert_eq!(
        textbook(&samples::labelled(&counter, &[0])),
        Err(NoExpression::TooDeep)
    );
    let letter = |from, to| char::from_u32(0x4e00 + 16 * from + to).unwrap();
    let complete = Vec::from_iter((0..256).map(|n| arc(n / 16, letter(n / 16, n % 16), n % 16)));
    assert_eq!(
        textbook(&samples::labelled(&complete, &[15])),
        Err(NoExpression::TooLarge)
    );
    let small = Budget::new(Limits {
        bytes: 1 << 12,
        ..Limits::default()
    });
    let stopped = to_expression(
        &samples::labelled(&complete, &[15]),
        Notation::default(),
        &small,
    );
    assert_eq!(stopped, Err(NoResult::Memory(1 << 12).into()));
    assert_eq!(
        textbook(&samples::automaton("0 a-語 1", &[1])),
        Err(NoExpression::LargeClass("[a-語]".into()))
    );
    let indexed = samples::labelled(
        &[(0, Letter::indexed('a', "1").map(Label::Letter), 1)],
        &[1],
    );
    let refused = to_expression(&indexed, notation(Syntax::Regex), &Budget::default());
    assert_eq!(refused, Err(NoExpression::IndexedLetter("a₁".into())));
}
