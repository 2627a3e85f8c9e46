use proptest::prelude::*;
use rustc_hash::FxHashMap;

use super::*;
use crate::automaton::{Limits, samples};
use crate::expr::random::{self, Naive};
use crate::expr::{Anchor, Interner, Source, Syntax, Tree};
use crate::seeded::config;

fn graph(text: &str, syntax: Syntax) -> ParseGraph {
    let expr = syntax.parse(text, &mut Interner::default()).unwrap();
    parses_of_expression(&Tree::new(&expr), &Budget::default()).unwrap()
}

fn analysed(text: &str, syntax: Syntax) -> Ambiguity {
    let source = Source::new(text, syntax, &[], &mut Interner::default());
    let (_, particles) = source.origins_and_particles();
    let has_dollar = source.pattern().anchors().any(Anchor::is_end);
    ambiguity(
        &graph(text, syntax),
        &particles,
        has_dollar,
        &Budget::default(),
    )
    .unwrap()
}

type Memo = FxHashMap<(*const Naive, usize, usize), u64>;

/// The parses of `word[from..to]`, by their definition.
fn counted(naive: &Naive, word: &[Letter], from: usize, to: usize, memo: &mut Memo) -> u64 {
    if let Some(&known) = memo.get(&(naive, from, to)) {
        return known;
    }
    let mut split = |f, g, cuts: std::ops::RangeInclusive<usize>| {
        let mut total = 0_u64;
        for cut in cuts {
            let left = counted(f, word, from, cut, memo);
            if left > 0 {
                total = total.saturating_add(left.saturating_mul(counted(g, word, cut, to, memo)));
            }
        }
        total
    };
    let count = match naive {
        Naive::Empty => 0,
        Naive::Epsilon => u64::from(from == to),
        Naive::Letter(c) => u64::from(word[from..to] == [Letter::from(*c)]),
        Naive::Product(f, g) => split(f, g, from..=to),
        Naive::Star(_) if from == to => 1,
        Naive::Star(f) => split(f, naive, from + 1..=to),
        Naive::Sum(f, g) => {
            counted(f, word, from, to, memo).saturating_add(counted(g, word, from, to, memo))
        }
    };
    memo.insert((naive, from, to), count);
    count
}

fn parses(naive: &Naive, word: &[Letter]) -> u64 {
    counted(naive, word, 0, word.len(), &mut Memo::default())
}

/// The most parses of a word of each length. Of one letter, there is one word to try.
fn most_parses_up_to(graph: &ParseGraph, lengths: std::ops::Range<usize>) -> u64 {
    let count = |length| graph.count_parses(&vec![Letter::from('a'); length], &Budget::default());
    lengths
        .map(|length| count(length).unwrap().0)
        .max()
        .unwrap()
}

#[test]
fn the_cases() {
    for line in include_str!("../../../tests/cases/ambiguity.tsv")
        .lines()
        .skip(1)
    {
        let [text, name, degree] = Vec::from_iter(line.split('\t'))[..] else {
            panic!("{line}")
        };
        let growth = analysed(text, Syntax::Textbook).growth;
        assert_eq!(
            (growth.name(), growth.degree()),
            (name, degree.parse().ok()),
            "{text}"
        );
    }
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn verdicts_and_witnesses_agree_with_counted_parses(naive in random::expression(14, "aaabbbε∅")) {
        let budget = Budget::default();
        let graph = graph(&naive.to_string(), Syntax::Textbook);
        let found = analysed(&naive.to_string(), Syntax::Textbook);
        for word in samples::words("ab", 4) {
            let count = parses(&naive, &word);
            assert_eq!(graph.count_parses(&word, &budget), Ok(ParseCount(count)), "{word:?}");
            assert!(count <= 1 || found.growth != Growth::Unambiguous, "{word:?}");
        }
        let Some(Witness { word: witness, .. }) = &found.witness else { return Ok(()) };
        for k in [1, 2, 5] {
            let least = match found.growth {
                Growth::Polynomial(_) => k as u64,
                Growth::Exponential => 1 << k,
                _ => 2,
            };
            assert!(parses(&naive, &witness.times(k)) >= least, "{witness:?}, {k} times");
            if !witness.pump.is_empty() {
                let ending = found.failing_ending.as_ref().expect("most letters are not read");
                let failing = [&witness.prefix[..], &witness.pump.repeat(k), ending].concat();
                assert_eq!(parses(&naive, &failing), 0, "{failing:?}");
            }
        }
    }

    /// Witnesses bound the growth from below, and this from above too.
    #[test]
    fn doubling_the_length_multiplies_the_parses_by_two_to_the_degree(naive in random::expression(16, "aaaaε")) {
        let graph = graph(&naive.to_string(), Syntax::Textbook);
        let [short, long] = [300, 600].map(|length| most_parses_up_to(&graph, length..length + 12));
        match classify(&graph, &Budget::default()).unwrap().0 {
            Growth::Unambiguous => assert!(long <= 1),
            Growth::Finite => assert!(long < 1000 && long == short),
            Growth::Polynomial(degree) => assert_eq!((long as f64 / short as f64).log2().round(), f64::from(degree)),
            Growth::Exponential => assert!(long > 1 << 50),
        }
    }
}

#[test]
fn real_patterns() {
    for (pattern, growth, ending) in [
        ("(a+)+b", Growth::Exponential, Some("")),
        (r"(\w|\d)*", Growth::Exponential, Some("#")),
        (r"(?s)(\w|\d)*.*", Growth::Exponential, None),
        (".*.*=.*", Growth::Polynomial(2), Some("\n")),
        // In Python, `$` holds before a last line feed.
        ("^(.+)+$", Growth::Exponential, Some("\na")),
        ("^(\n+)+$", Growth::Exponential, Some("x")),
        ("^(\n+)+a$", Growth::Exponential, Some("\n")),
        ("(ab)*(ba)*(ab)*", Growth::Polynomial(1), Some("a")),
        ("[a-f]*[g-z]*", Growth::Unambiguous, None),
        ("a{1,3}", Growth::Unambiguous, None),
        ("(a{1,30}b?){1,40}", Growth::Finite, None),
    ] {
        let found = analysed(pattern, Syntax::Regex);
        let expected = (growth, ending.map(samples::word));
        assert_eq!((found.growth, found.failing_ending), expected, "{pattern}");
    }
}

#[test]
fn the_letters_that_compete_and_the_first_choice() {
    for (text, competing, choice) in [
        ("ba*ba*a*", &[4, 5][..], Some([4, 5])),
        ("b(a*)*", &[2], None),
        ("(a+b)*a", &[], Some([1, 3])),
        ("b*a(b*a)*", &[], None),
    ] {
        let found = analysed(text, Syntax::Textbook);
        let own = found.witness.map(|it| it.competing).unwrap_or_default();
        assert_eq!((&own[..], found.choice), (competing, choice), "{text}");
    }
}

#[test]
fn a_huge_bound_is_shown_by_a_word() {
    // A parse of n letters is a way to cut them into rounds, and there are 2ⁿ⁻¹ of those.
    let found = analysed("(a{1,30}){1,30}", Syntax::Regex);
    assert_eq!(found.growth, Growth::Finite);
    assert_eq!(
        found.crowded,
        Some((vec!['a'.into(); 21], ParseCount(1 << 20)))
    );
    assert!(analysed("(a?){25}a{25}", Syntax::Regex).crowded.is_some());
    assert_eq!(analysed("(a{1,3}){1,3}|a*", Syntax::Regex).crowded, None);
}

#[test]
fn copies_of_one_letter_are_no_choice_for_xml() {
    for (pattern, is_deterministic) in [
        ("(a+)+b", true),
        ("(a?b?)+", true),
        ("(a{1,2}){1,2}", true),
        ("a{2}a", true),
        ("(aa*)*", false),
        ("a+a", false),
        ("a{1,2}a", false),
        // After `aaaaaa`, the `b` may start a third round or come after the third.
        ("(b?a{2,3}){3}b", false),
        ("(b?a{2,3}){2}b", true),
        ("x = ab\n({x}+)+", true),
        ("x = ab\n{x}|{x}", false),
        ("x = (a+)+\ny = {x}b\n{y}{y}", true),
        ("x = a+\ny = {x}\n{y}{y}", false),
    ] {
        let choice = analysed(pattern, Syntax::Regex).choice;
        assert_eq!(choice.is_none(), is_deterministic, "{pattern}");
    }
}

#[test]
fn an_automaton_has_a_parse_for_each_accepting_path() {
    let budget = Budget::default();
    let growth = |text| {
        let graph = parses_of_automaton(&samples::of_expression(&random::parse(text)), &budget)?;
        ambiguity(&graph, &[], false, &budget).map(|found| found.growth)
    };
    assert_eq!(growth("(a+b)*abb+(a+a*)*∅"), Ok(Growth::Unambiguous));
    assert_eq!(growth("a*+b*"), Ok(Growth::Finite));
    assert_eq!(growth("a*a*a*"), Ok(Growth::Polynomial(2)));
    assert_eq!(growth("(a+aa)*"), Ok(Growth::Exponential));
    assert_eq!(
        growth("(a*)*"),
        Err(NoResult::Undefined("a cycle of ε-transitions"))
    );
}

#[test]
fn a_large_product_meets_a_limit() {
    let graph = graph("((a^997)*+(a^1009)*)*b", Syntax::Textbook);
    let result = classify(&graph, &Budget::new(Limits::scaled(0.00002)));
    assert!(matches!(
        result,
        Err(NoResult::Memory(_) | NoResult::Work(_))
    ));
}
