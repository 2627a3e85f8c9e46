//! Look-around, word boundaries and inner anchors, against a backtracking engine and the definitions.

use std::collections::BTreeSet;
use std::fmt;

use proptest::prelude::*;
use proptest::sample::select;

use super::forms;
use crate::automaton::{Budget, Limits, Matcher, NoResult, Outcome, Trace, samples};
use crate::construct::{Construction, LazyDfa, PreparedExpr};
use crate::expr::{Form, Interner, Notation, Syntax, random};
use crate::seeded::config;
use crate::text::Charset;

/// A syntax tree that shares no code with the product's. Each node has its spelling.
#[derive(Clone)]
enum Naive {
    Atom(&'static str),
    Look(&'static str, Box<Naive>),
    Repeat(&'static str, Box<Naive>),
    Sum(Box<Naive>, Box<Naive>),
    Product(Box<Naive>, Box<Naive>),
}

fn pattern() -> impl Strategy<Value = Naive> {
    let atom = prop_oneof![
        4 => select(&["a", "a", "b", "[ab]", "[^a]", "(?s:.)", "\\n"]),
        1 => select(&["^", "$", "(?m:^)", "(?m:$)", r"\b", r"\B"]),
    ];
    let inner = atom.prop_map(Naive::Atom).prop_recursive(5, 20, 2, |inner| {
        let boxed = || inner.clone().prop_map(Box::new);
        prop_oneof![
            3 => (select(&["(?=", "(?!", "(?<=", "(?<!"]), boxed()).prop_map(|(it, f)| Naive::Look(it, f)),
            2 => (select(&["*", "+", "?"]), boxed()).prop_map(|(it, f)| Naive::Repeat(it, f)),
            1 => (boxed(), boxed()).prop_map(|(f, g)| Naive::Sum(f, g)),
            4 => (boxed(), boxed()).prop_map(|(f, g)| Naive::Product(f, g)),
        ]
    });
    // Most assertions need letters on both sides to look at.
    (inner, 0..4).prop_map(|(inner, frame)| {
        let letter = || Box::new(Naive::Atom("(?s:.)"));
        let anything = || Box::new(Naive::Repeat("*", letter()));
        match frame {
            0 => inner,
            1 => Naive::Repeat("*", Naive::Product(inner.into(), letter()).into()),
            _ => Naive::Product(anything(), Naive::Product(inner.into(), anything()).into()),
        }
    })
}

impl Naive {
    /// Where a match can end that starts at `at`.
    fn ends(&self, word: &[u8], at: usize) -> BTreeSet<usize> {
        let here_if = |holds: bool| BTreeSet::from_iter(holds.then_some(at));
        let previous = word[..at].last();
        let next = word.get(at);
        let is_word = |side: Option<&u8>| side.is_some_and(u8::is_ascii_alphabetic);
        let is_line_end = |side: Option<&u8>| side.is_none_or(|&letter| letter == b'\n');
        match self {
            Naive::Atom("^") => here_if(previous.is_none()),
            Naive::Atom("$") => here_if(next.is_none()),
            Naive::Atom("(?m:^)") => here_if(is_line_end(previous)),
            Naive::Atom("(?m:$)") => here_if(is_line_end(next)),
            Naive::Atom(r"\b") => here_if(is_word(previous) != is_word(next)),
            Naive::Atom(r"\B") => here_if(is_word(previous) == is_word(next)),
            Naive::Atom(class) => {
                let members = match *class {
                    "[ab]" => "ab",
                    "[^a]" => "b \n",
                    "(?s:.)" => "ab \n",
                    "\\n" => "\n",
                    letter => letter,
                };
                let reads = next.is_some_and(|letter| members.as_bytes().contains(letter));
                BTreeSet::from_iter(reads.then_some(at + 1))
            }
            Naive::Look(opening, f) => {
                let is_found = if opening.contains('<') {
                    (0..=at).any(|start| f.ends(word, start).contains(&at))
                } else {
                    !f.ends(word, at).is_empty()
                };
                here_if(is_found != opening.contains('!'))
            }
            Naive::Repeat("?", f) => &f.ends(word, at) | &here_if(true),
            Naive::Repeat(sign, f) => {
                let mut ends = &f.ends(word, at) | &here_if(*sign == "*");
                for middle in at + 1..=word.len() {
                    if ends.contains(&middle) {
                        ends.extend(f.ends(word, middle));
                    }
                }
                ends
            }
            Naive::Sum(f, g) => &f.ends(word, at) | &g.ends(word, at),
            Naive::Product(f, g) => f
                .ends(word, at)
                .into_iter()
                .flat_map(|middle| g.ends(word, middle))
                .collect(),
        }
    }

    /// Whether a backtracking engine can look behind for it: all its words have this one length.
    fn length(&self) -> Option<usize> {
        match self {
            Naive::Atom(atom) => Some(usize::from(
                !["^", "$", "(?m:^)", "(?m:$)", r"\b", r"\B"].contains(atom),
            )),
            Naive::Look(..) => Some(0),
            Naive::Repeat(..) => None,
            Naive::Sum(f, g) => f.length().filter(|_| f.length() == g.length()),
            Naive::Product(f, g) => Some(f.length()? + g.length()?),
        }
    }

    fn has_varying_look_behind(&self) -> bool {
        match self {
            Naive::Atom(_) => false,
            Naive::Look(opening, f) if opening.contains('<') && f.length().is_none() => true,
            Naive::Look(_, f) | Naive::Repeat(_, f) => f.has_varying_look_behind(),
            Naive::Sum(f, g) | Naive::Product(f, g) => {
                f.has_varying_look_behind() || g.has_varying_look_behind()
            }
        }
    }
}

impl fmt::Debug for Naive {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Naive::Atom(atom) => write!(out, "{atom}"),
            Naive::Look(opening, f) => write!(out, "{opening}{f:?})"),
            Naive::Repeat(sign, f) => write!(out, "({f:?}){sign}"),
            Naive::Sum(f, g) => write!(out, "(?:{f:?}|{g:?})"),
            Naive::Product(f, g) => write!(out, "{f:?}{g:?}"),
        }
    }
}

fn prepared(pattern: &str, form: Form) -> PreparedExpr {
    let mut interner = Interner::default();
    let expr = Syntax::Regex.parse(pattern, &mut interner).unwrap();
    PreparedExpr::new(&expr, form, &mut interner)
}

/// The constructions, the lazy automaton and the printed pattern all give the `oracle`'s verdicts.
fn assert_agrees(pattern: &str, form: Form, words: &[String], oracle: impl Fn(&str) -> bool) {
    let budget = Budget::default();
    let typed = prepared(pattern, form);
    let printed = Notation::shown(Syntax::Regex, Charset::Unicode).print(typed.expr());
    let names = ["antimirov", "brzozowski", "dfa"];
    let built = names.map(|name| Construction::named(name).build(&typed, &budget).unwrap());
    let mut lazy = LazyDfa::new(&prepared(&printed, Form::Typed), &budget).unwrap();
    let mut matchers = Vec::from_iter(built.iter().map(|it| Matcher::sparse(&it.automaton)));

    matchers.push(lazy.matcher());
    for word in words {
        let expected = Ok(oracle(word));
        let letters = samples::word(word);
        for (number, matcher) in matchers.iter_mut().enumerate() {
            assert_eq!(
                matcher.accepts(&letters, &budget),
                expected,
                "matcher {number} of {pattern} on {word:?}"
            );
        }
    }
}

proptest! {
    #![proptest_config(config(150))]

    /// Every short word is tried, so both sides of the pattern are.
    #[test]
    fn random_patterns_agree_with_fancy_regex(
        naive in pattern().prop_filter("it cannot look behind for that", |it| !it.has_varying_look_behind()),
        form in forms(),
    ) {
        let pattern = format!("{naive:?}");
        let oracle = fancy_regex::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
        assert_agrees(&pattern, form, &random::words("ab \n", 3), |word| oracle.is_match(word).unwrap());
    }

    #[test]
    fn random_patterns_agree_with_the_definitions(naive in pattern(), form in forms()) {
        let oracle = |word: &str| naive.ends(word.as_bytes(), 0).contains(&word.len());
        let words = [random::words("ab \n", 3), random::words("a\n", 5)].concat();
        assert_agrees(&format!("{naive:?}"), form, &words, oracle);
    }
}

#[test]
fn every_kind_of_anchor_agrees_with_the_regex_crate() {
    let words = random::words("aé \r\n", 3);
    let anchors = r"\A \z (?m:^) (?m:$) (?mR:^) (?mR:$) \b \B (?-u:\b) \b{start} \b{end} \b{start-half} \b{end-half}";
    for anchor in anchors.split(' ') {
        for frame in ["(?s).….*", "(?s)(….)*", "(?s).*…"] {
            let pattern = frame.replace('…', anchor);
            let oracle = regex::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
            assert_agrees(&pattern, Form::Typed, &words, |word| oracle.is_match(word));
        }
    }
}

#[test]
fn an_anchor_in_a_definition_stands_where_the_name_is_used() {
    let pattern = "edge = (^|,)\na?{edge}b";
    let oracle = |word: &str| ["b", ",b", "a,b"].contains(&word);
    assert_agrees(pattern, Form::Typed, &random::words("ab,", 3), oracle);
}

#[test]
fn anchors_at_the_ends_leave_a_pattern_plain() {
    assert!(
        !prepared("^a|(?m)^(b$|c)$", Form::Typed)
            .expr()
            .is_extended()
    );
    let follow = Construction::named("follow");
    for (pattern, cause) in [
        ("a?^b", "inner anchors"),
        (r"a\b", r"\b"),
        ("(?=a)a", "look-around"),
    ] {
        let counts = follow.counts(&prepared(pattern, Form::Typed), &Budget::default());
        assert_eq!(counts, Err(NoResult::Undefined(cause)));
    }
}

#[test]
fn states_say_what_is_left_to_check() {
    for (pattern, expected) in [
        ("(?=ab)[ab]{2}", &["(?=ab)[ab][ab]", "(?=b)[ab]", "()"][..]),
        ("ab(?<=ab)", &["ab(?<=ab)", "b(?<=ab|^b)", "(?<=ab|^)"]),
        (r"ab\b", &[r"ab\b", r"b\b", r"\b{after \w}"]),
    ] {
        let built = Construction::named("antimirov")
            .build(&prepared(pattern, Form::Typed), &Budget::default());
        let built = built.unwrap();
        let notation = Notation::shown(Syntax::Regex, Charset::Unicode);
        let labels = built
            .automaton
            .states()
            .map(|state| built.label(state, notation, 80));
        assert_eq!(Vec::from_iter(labels), expected);
    }
}

#[test]
fn a_word_is_traced_through_an_automaton_too_large_to_build() {
    let budget = Budget::default();
    let prepared = prepared("(?!.*b.{40}$)[ab]*", Form::Typed);
    let trace = |word: String| {
        let word = samples::word(&word);
        let part = LazyDfa::new(&prepared, &budget)
            .unwrap()
            .along(&word, &budget)
            .unwrap();
        assert!(part.automaton.state_count() <= word.len() + 3);
        Trace::new(part.automaton, word.into(), &budget).unwrap()
    };
    assert!(trace(format!("ba{}", "ab".repeat(20))).is_accepted());
    assert!(matches!(
        trace(format!("ab{}", "ab".repeat(20))).outcome(),
        Outcome::NotFinal { .. }
    ));
    assert!(
        matches!(trace("abc".into()).outcome(), Outcome::Died { step: 3, expected } if expected.len() == 2)
    );
}

#[test]
fn a_limit_that_was_met_leaves_no_wrong_verdict_behind() {
    let budget = Budget::new(Limits {
        transitions: 0,
        ..Limits::default()
    });
    let mut lazy = LazyDfa::new(&prepared("(?=ab)ab", Form::Typed), &budget).unwrap();
    for _ in 0..2 {
        let verdict = lazy.matcher().accepts(&samples::word("ab"), &budget);
        assert_eq!(verdict, Err(NoResult::Work(0)));
    }
}
