//! The extended operators, against their definitions on sets of short words.

use std::collections::BTreeSet;
use std::fmt;

use proptest::prelude::*;
use proptest::sample::select;

use super::{forms, prepared};
use crate::automaton::{Budget, Limits, Matcher, NoResult, State, samples};
use crate::check::first_difference;
use crate::construct::{Construction, LAWS, LazyDfa, PreparedExpr};
use crate::expr::{Form, Letter, Notation, Syntax, random};
use crate::seeded::config;
use crate::text::Charset;

const LONGEST: usize = 4;

/// A syntax tree that shares no code with the product's.
#[derive(Clone)]
enum Naive {
    Atom(char),
    /// `*`, `¬` or `ᴿ`.
    Unary(char, Box<Naive>),
    /// `+`, `∖`, `∩`, `⧢` or `·`.
    Binary(char, Box<Naive>, Box<Naive>),
}

type Words = BTreeSet<String>;

fn expression() -> impl Strategy<Value = Naive> {
    let atom = select(&['a', 'a', 'a', 'b', 'b', 'b', 'ε', '∅']).prop_map(Naive::Atom);
    atom.prop_recursive(5, 24, 2, |inner| {
        let unary = (select(&['*', '*', '¬', 'ᴿ']), inner.clone());
        let binary = (
            select(&['+', '+', '·', '·', '·', '∖', '∩', '⧢']),
            inner.clone(),
            inner,
        );
        prop_oneof![
            1 => unary.prop_map(|(sign, f)| Naive::Unary(sign, f.into())),
            2 => binary.prop_map(|(sign, f, g)| Naive::Binary(sign, f.into(), g.into())),
        ]
    })
}

impl Naive {
    /// Its words of up to `LONGEST` letters. No operator makes a word of longer ones.
    fn words(&self) -> Words {
        match self {
            Naive::Atom('∅') => Words::new(),
            Naive::Atom('ε') => Words::from([String::new()]),
            Naive::Atom(letter) => Words::from([letter.to_string()]),
            Naive::Unary('¬', f) => &Words::from_iter(random::words("ab", LONGEST)) - &f.words(),
            Naive::Unary('ᴿ', f) => f
                .words()
                .iter()
                .map(|it| it.chars().rev().collect())
                .collect(),
            Naive::Unary(_, f) => {
                let round = &f.words() | &Naive::Atom('ε').words();
                (1..LONGEST).fold(round.clone(), |words, _| pairwise(&words, &round, product))
            }
            Naive::Binary('+', f, g) => &f.words() | &g.words(),
            Naive::Binary('∖', f, g) => &f.words() - &g.words(),
            Naive::Binary('∩', f, g) => &f.words() & &g.words(),
            Naive::Binary('⧢', f, g) => pairwise(&f.words(), &g.words(), shuffles),
            Naive::Binary(_, f, g) => pairwise(&f.words(), &g.words(), product),
        }
    }

    fn binding(&self) -> u8 {
        match self {
            Naive::Binary('+' | '∖', ..) => 0,
            Naive::Binary('∩', ..) => 1,
            Naive::Binary('⧢', ..) => 2,
            Naive::Binary(..) => 3,
            Naive::Unary('¬', _) => 4,
            Naive::Unary(..) | Naive::Atom(_) => 5,
        }
    }
}

/// With just the parentheses that the manual's precedences call for.
impl fmt::Debug for Naive {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let operand = |f: &Naive, least| {
            if f.binding() < least {
                format!("({f:?})")
            } else {
                format!("{f:?}")
            }
        };
        let own = self.binding();
        match self {
            Naive::Atom(atom) => write!(out, "{atom}"),
            Naive::Unary('¬', f) => write!(out, "¬{}", operand(f, own)),
            Naive::Unary(sign, f) => write!(out, "{}{sign}", operand(f, own)),
            Naive::Binary(sign, f, g) => {
                write!(out, "{}{sign}{}", operand(f, own), operand(g, own + 1))
            }
        }
    }
}

fn pairwise(left: &Words, right: &Words, join: fn(&str, &str) -> Vec<String>) -> Words {
    let mut words = Words::new();
    for u in left {
        for v in right.iter().filter(|v| u.len() + v.len() <= LONGEST) {
            words.extend(join(u, v));
        }
    }
    words
}

fn product(u: &str, v: &str) -> Vec<String> {
    vec![format!("{u}{v}")]
}

fn shuffles(u: &str, v: &str) -> Vec<String> {
    if u.is_empty() || v.is_empty() {
        return product(u, v);
    }
    let mut words = Vec::new();
    for (first, other) in [(u, v), (v, u)] {
        for rest in shuffles(&first[1..], other) {
            words.push(format!("{}{rest}", &first[..1]));
        }
    }
    words
}

fn over_ab(text: &str, form: Form) -> PreparedExpr {
    prepared(text, form).with_letters(['a', 'b'].map(Letter::from).into())
}

fn accepted(mut matcher: Matcher) -> Words {
    let mut words = random::words("ab", LONGEST);
    words.retain(|word| {
        matcher
            .accepts(&samples::word(word), &Budget::default())
            .unwrap()
    });
    Words::from_iter(words)
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn each_construction_accepts_the_words_of_the_definitions(naive in expression(), form in forms()) {
        let prepared = over_ab(&format!("{naive:?}"), form);
        let expected = naive.words();
        let budget = Budget::default();
        for name in ["antimirov", "brzozowski", "dfa", "minimal"] {
            match Construction::named(name).build(&prepared, &budget) {
                Ok(built) => {
                    assert_eq!(accepted(Matcher::sparse(&built.automaton)), expected, "{name}");
                    assert!(name == "antimirov" || built.automaton.is_deterministic(&budget).unwrap());
                }
                Err(stop) => assert!(name == "antimirov" && matches!(stop, NoResult::Undefined("¬" | "∖"))),
            }
        }
        let mut lazy = LazyDfa::new(&prepared, &budget).unwrap();
        assert_eq!(accepted(lazy.matcher()), expected);
        assert_eq!(prepared.expr().nullable(), expected.contains(""));
    }

    #[test]
    fn what_is_printed_reads_back(naive in expression(), charset in select(&[Charset::Unicode, Charset::Ascii])) {
        let typed = over_ab(&format!("{naive:?}"), Form::Typed);
        let printed = Notation::shown(Syntax::Textbook, charset).print(typed.expr());
        let reread = over_ab(&printed, Form::Typed);
        assert_eq!(reread.expr().size(), typed.expr().size(), "{printed}");
        let mut lazy = LazyDfa::new(&reread, &Budget::default()).unwrap();
        assert_eq!(accepted(lazy.matcher()), naive.words(), "{printed}");
    }

    #[test]
    fn reduction_keeps_the_positions_that_are_said_to_survive(naive in expression()) {
        let typed = prepared(&format!("{naive:?}"), Form::Typed);
        let letters = |prepared: &PreparedExpr| {
            let pieces = Notation::default().pieces(prepared.expr(), 0);
            Vec::from_iter(pieces.filter(|piece| piece.position.is_some()).map(|piece| piece.text))
        };
        let all = letters(&typed);
        let positions = typed.expr().useful_positions();
        let surviving = positions[1..].iter().map(|&position| all[position as usize - 1].clone());
        assert_eq!(Vec::from_iter(surviving), letters(&typed.in_form(Form::Normalized)));
    }
}

#[test]
fn every_spelling_and_precedence() {
    for (text, meant) in [
        (r"a*\cap(aa)*", "(aa)*"),
        (r"a*\land(aa)*⋂(aaa)*", "(aaaaaa)*"),
        (r"\neg a*", "a*b(a+b)*"),
        (r"\overline{a}^*", "ε+b(a+b)*+a(a+b)(a+b)*"),
        (r"(a*)^c+(a*)^{\mathsf{C}}+a*ᶜ", "a*b(a+b)*"),
        ("¬ab", "(ε+b(a+b)*+a(a+b)(a+b)*)b"),
        ("¬¬(ab)*", "(ab)*"),
        (r"a*\setminus aa*+b", "ε+b"),
        ("a+b∖a", "b"),
        ("a+b∖a∖b", "∅"),
        ("a+b∩b*b", "a+b"),
        (r"ab\shuffle a∩a*b", "aab"),
        (r"(ab*)^R+(abb)^{\mathrm{R}}+(ab)^{rev}", "b*a"),
        ("ab^R", "ab"),
    ] {
        let budget = Budget::default();
        let build =
            |text| Construction::named("minimal").build(&over_ab(text, Form::Typed), &budget);
        let difference = first_difference(
            &build(text).unwrap().automaton,
            &build(meant).unwrap().automaton,
            &budget,
        );
        assert_eq!(difference, Ok(None), "{text}");
    }
}

#[test]
fn a_complement_is_over_the_letters_as_typed_in_every_form() {
    for form in Form::ALL {
        let built = Construction::named("dfa").build(&prepared("¬a*+b∅", form), &Budget::default());
        assert!(samples::accepts(
            &built.unwrap().automaton,
            &samples::word("b")
        ));
    }
}

#[test]
fn partial_derivatives_of_an_intersection_are_pairs() {
    let built = super::build("antimirov", "(a+b)*a∩b(a+b)*");
    assert_eq!(
        super::labels(&built),
        ["(a+b)*a∩b(a+b)*", "(a+b)*a∩(a+b)*", "ε"]
    );
    assert!(built.automaton.is_final(State(2)));
}

#[test]
fn what_is_not_defined_says_so_and_the_laws_do_not_fail() {
    let budget = Budget::default();
    let prepared = prepared("a∩¬b", Form::Typed);
    for construction in Construction::with_routes() {
        let counts = construction.counts(&prepared, &budget);
        let is_defined = ["brzozowski", "dfa", "minimal"].contains(&construction.name());
        assert_eq!(
            counts.err(),
            (!is_defined).then_some(NoResult::Undefined("¬"))
        );
    }
    let verdicts = Vec::from_iter(LAWS.iter().map(|law| law.evaluate(&prepared, &budget)));
    assert_eq!(
        verdicts[0].remark(),
        "all 3 that are defined are equivalent"
    );
    for verdict in &verdicts[1..] {
        assert_eq!(
            (verdict.holds, verdict.remark()),
            (None, "not defined for ¬")
        );
    }
}

#[test]
fn depth_needs_no_stack_and_growth_meets_a_limit() {
    let budget = Budget::new(Limits::scaled(0.01));
    for text in [
        "¬".repeat(20_000) + "a",
        "a*∖b+".repeat(5000) + "a",
        "a*∩".repeat(10_000) + "a",
    ] {
        let prepared = prepared(&text, Form::Normalized);
        assert!(Notation::default().print(prepared.expr()) == text);
        let built = Construction::named("minimal")
            .build(&prepared, &budget)
            .unwrap();
        assert!(samples::accepts(&built.automaton, &samples::word("a")));
    }
    let shuffle = Vec::from_iter(('a'..='z').map(String::from)).join("⧢");
    for text in ["¬((a+b)*a(a+b)^40)", &shuffle] {
        let counts = Construction::named("dfa").counts(&prepared(text, Form::Typed), &budget);
        assert!(
            matches!(counts, Err(NoResult::States(_) | NoResult::Memory(_))),
            "{counts:?}"
        );
    }
}

#[test]
fn a_lazy_automaton_outlasts_its_memory() {
    let budget = Budget::new(Limits::scaled(0.0005));
    let words = random::words("ab", 11);
    for text in ["(a+b)*a(a+b)^9", "¬((a+b)*b(a+b)^9)∩(a+b)^10(a+b)*"] {
        let mut lazy = LazyDfa::new(&prepared(text, Form::Typed), &budget).unwrap();
        let mut matcher = lazy.matcher();
        for word in &words {
            let expected = word.chars().rev().nth(9) == Some('a');
            assert_eq!(
                matcher.accepts(&samples::word(word), &budget),
                Ok(expected),
                "{word}"
            );
        }
    }
}
