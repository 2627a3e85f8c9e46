//! Patterns through every construction, against the `regex` crate.

use std::cell::RefCell;
use std::collections::BTreeMap;

use proptest::prelude::{Strategy, prop, prop_oneof};
use proptest::test_runner::TestRunner;
use rand::Rng;
use rand::seq::IndexedRandom;
use regex::RegexBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};
use serde::Deserialize;

use crate::automaton::{Automaton, Budget, Limits, Matcher, State, samples};
use crate::construct::{Construction, PreparedExpr};
use crate::expr::{Form, Interner, Label, Notation, Syntax};
use crate::text::Diagnostic;

#[test]
fn patterns_that_other_tools_got_wrong() {
    #[derive(Deserialize)]
    struct Case {
        regex: String,
        accepts: Vec<String>,
        rejects: Vec<String>,
        minimal_states: Option<usize>,
    }
    for line in include_str!("../../../tests/cases/words.jsonl").lines() {
        let case: Case = serde_json::from_str(line).unwrap();
        for (name, automaton) in automata(&case.regex).unwrap() {
            for word in case.accepts.iter().chain(&case.rejects) {
                let verdict = samples::accepts(&automaton, &samples::word(word));
                assert_eq!(
                    verdict,
                    case.accepts.contains(word),
                    "{name} of {} on {word:?}",
                    case.regex
                );
            }
            if let Some(states) = case.minimal_states.filter(|_| name == "minimal") {
                assert_eq!(automaton.state_count(), states, "{}", case.regex);
            }
        }
    }
}

#[test]
fn random_patterns_agree_with_the_regex_crate() {
    let tally = RefCell::new(Tally::default());
    let check = |pattern: String| {
        tally.borrow_mut().check(&pattern, 5, &mut samples::rng(1));
        Ok(())
    };
    let mut runner = TestRunner::new(crate::seeded::config(250));
    runner.run(&patterns(), check).unwrap();
    let tally = tally.into_inner();
    assert!(tally.built > 200 && tally.accepted > 1000, "{tally:?}");
    assert_eq!(tally.beyond_the_oracle, 0, "{tally:?}");
}

#[test]
#[ignore = "needs NFALAB_PATTERNS, the path of a file with one pattern a line"]
fn pattern_corpus() {
    let path = std::env::var("NFALAB_PATTERNS").expect("NFALAB_PATTERNS names a file of patterns");
    let mut rng = samples::rng(2);
    let mut tally = Tally::default();
    for pattern in std::fs::read_to_string(path).unwrap().lines() {
        tally.check(pattern, 20, &mut rng);
    }
    println!("{tally:#?}");
    assert!(tally.accepted > 0 && tally.rejected > 0);
}

#[derive(Debug, Default)]
struct Tally {
    built: usize,
    beyond_the_oracle: usize,
    not_built: usize,
    accepted: usize,
    rejected: usize,
    refused: BTreeMap<String, usize>,
}

impl Tally {
    fn check(&mut self, pattern: &str, samples: usize, rng: &mut impl Rng) {
        let automata = match automata(pattern) {
            Ok(automata) => automata,
            Err(refusal) => {
                let cause = true_cause(pattern, refusal);
                *self.refused.entry(cause).or_default() += 1;
                return;
            }
        };
        let Ok(tree) = regex_syntax::parse(pattern) else {
            self.beyond_the_oracle += 1;
            return;
        };
        let mut words = vec![String::new()];
        for _ in 0..samples {
            let mut near = vec![sample_tree(&tree, rng)];
            if let Some((_, automaton)) = automata.choose(rng) {
                near.push(sample_automaton(automaton, rng));
            }
            words.extend(
                near.iter()
                    .flat_map(|word| [word.clone(), mutated(word, rng), mutated(word, rng)]),
            );
        }
        let oracle = RegexBuilder::new(&format!(r"\A(?:{pattern})\z"))
            .size_limit(1 << 30)
            .build()
            .unwrap();
        let verdicts = Vec::from_iter(words.iter().map(|word| oracle.is_match(word)));
        for (name, automaton) in &automata {
            let mut matcher = Matcher::sparse(automaton);
            for (word, &expected) in words.iter().zip(&verdicts) {
                let verdict = matcher.accepts(&samples::word(word), &Budget::default());
                assert_eq!(verdict, Ok(expected), "{name} of {pattern} on {word:?}");
            }
        }
        let accepted = verdicts.iter().filter(|&&verdict| verdict).count();
        self.built += 1;
        self.not_built += 1 + Construction::with_routes().len() - automata.len();
        self.accepted += accepted;
        self.rejected += words.len() - accepted;
    }
}

/// Each construction that is within a small limit, and an automaton for the pattern as we print it.
fn automata(pattern: &str) -> Result<Vec<(&'static str, Automaton)>, Diagnostic> {
    let mut interner = Interner::default();
    let expr = Syntax::Regex.parse(pattern, &mut interner)?;
    let printed = Notation {
        syntax: Syntax::Regex,
        ..Notation::default()
    }
    .print(&expr);
    let reread = Syntax::Regex
        .parse(&printed, &mut interner)
        .unwrap_or_else(|error| panic!("{printed}: {error}"));
    let mut automata = Vec::new();
    if !reread.is_extended() {
        automata.push(("the printed form", samples::of_expression(&reread)));
    }
    let budget = Budget::new(Limits::scaled(0.02));
    let prepared = PreparedExpr::new(&expr, Form::Typed, &mut interner);
    for construction in Construction::with_routes() {
        let built = construction.build(&prepared, &budget).ok();
        automata
            .extend(built.map(|built| (construction.name(), Automaton::clone(&built.automaton))));
    }
    Ok(automata)
}

/// The message of a refusal, once the `regex` crate has been seen to refuse the pattern too.
fn true_cause(pattern: &str, refusal: Diagnostic) -> String {
    assert!(
        regex_syntax::parse(pattern).is_err(),
        "{pattern}: {refusal}"
    );
    refusal.message
}

/// A word of the pattern, were it without anchors.
fn sample_tree(tree: &Hir, rng: &mut impl Rng) -> String {
    match tree.kind() {
        HirKind::Empty | HirKind::Look(_) => String::new(),
        HirKind::Literal(literal) => String::from_utf8(literal.0.to_vec()).unwrap(),
        HirKind::Class(class) => {
            let set = match class {
                Class::Unicode(set) => set.clone(),
                Class::Bytes(set) => set.to_unicode_class().unwrap(),
            };
            String::from_iter(member(
                &Vec::from_iter(set.iter().map(|range| (range.start(), range.end()))),
                rng,
            ))
        }
        HirKind::Repetition(repeat) => {
            let most = repeat.max.unwrap_or(repeat.min + 3);
            let count = if rng.random_ratio(1, 8) {
                most
            } else {
                rng.random_range(repeat.min..=most.min(repeat.min + 3))
            };
            (0..count).map(|_| sample_tree(&repeat.sub, rng)).collect()
        }
        HirKind::Capture(group) => sample_tree(&group.sub, rng),
        HirKind::Concat(parts) => parts.iter().map(|part| sample_tree(part, rng)).collect(),
        HirKind::Alternation(parts) => sample_tree(parts.choose(rng).unwrap(), rng),
    }
}

/// A walk, which finds the words that we accept and should not.
fn sample_automaton(automaton: &Automaton, rng: &mut impl Rng) -> String {
    let mut word = String::new();
    let mut state = State::INITIAL;
    for _ in 0..500 {
        let Some(edge) = automaton.row(state).choose(rng) else {
            break;
        };
        match automaton.alphabet().label(edge.symbol) {
            Some(Label::Class(class)) => word.extend(member(class.ranges(), rng)),
            label => word.extend(label.map(|label| label.example().base())),
        }
        state = edge.to;
        if automaton.is_final(state) && rng.random_ratio(1, 4) {
            break;
        }
    }
    word
}

/// Mostly from the first few ranges, and often at a range's end.
fn member(ranges: &[(char, char)], rng: &mut impl Rng) -> Option<char> {
    let among = if rng.random_ratio(3, 4) {
        ranges.len().min(4)
    } else {
        ranges.len()
    };
    let &(first, last) = ranges[..among].choose(rng)?;
    [first, last, rng.random_range(first..=last)]
        .choose(rng)
        .copied()
}

/// One letter dropped, doubled, moved to a neighbouring code, or put in.
fn mutated(word: &str, rng: &mut impl Rng) -> String {
    let mut chars = Vec::from_iter(word.chars());
    let at = rng.random_range(0..=chars.len());
    match (rng.random_range(0..5), chars.get(at).copied()) {
        (0, Some(_)) => _ = chars.remove(at),
        (1, Some(c)) => chars.insert(at, c),
        (2, Some(c)) => chars[at] = char::from_u32(c as u32 + 1).unwrap_or('a'),
        (3, Some(c)) => chars[at] = char::from_u32((c as u32).wrapping_sub(1)).unwrap_or('a'),
        _ => chars.insert(
            at,
            *['a', 'B', 'k', '0', ' ', '\n', '\r', '.', 'é', '\u{212a}']
                .choose(rng)
                .unwrap(),
        ),
    }
    String::from_iter(chars)
}

fn patterns() -> impl Strategy<Value = String> {
    const LEAVES: &str = r"a a b b k é \. \n . [a-c] [^a] [b-d&&[^c]] [[:upper:]] [a&&b] \s (?-u:\w) \x61 () ^ $ \A \z \b";
    const WRAPPERS: [&str; 15] = [
        "(…)*",
        "(…)+",
        "(?:…)?",
        "(…)*?",
        "(…){2}",
        "(…){0}",
        "(…){0,2}",
        "(…){2,}",
        "(?i:…)",
        "(?s:…)",
        "(?m:…)",
        "(?R:…)",
        "((?i)…)",
        "(?x: … )",
        "(…|)",
    ];
    let leaves: Vec<&str> = LEAVES.split(' ').collect();
    let leaves = prop::sample::select(leaves).prop_map(String::from);
    leaves.prop_recursive(3, 9, 2, |inner| {
        let wrapped = (prop::sample::select(&WRAPPERS[..]), inner.clone());
        let joint = prop::sample::select(&["", "", "|", "(?i)"][..]);
        prop_oneof![
            wrapped.prop_map(|(wrapper, inner)| wrapper.replace('…', &inner)),
            (inner.clone(), joint, inner).prop_map(|(left, joint, right)| left + joint + &right),
        ]
    })
}
