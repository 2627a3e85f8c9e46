use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::automaton::{Limits, samples};
use crate::check::Match;
use crate::expr::{Interner, Source, Syntax};
use crate::seeded::config;

fn pattern(text: &str, syntax: Syntax) -> Pattern {
    let mut interner = Interner::default();
    let source = Source::new(text, syntax, &[], &mut interner);
    source.parse(&mut interner).unwrap();
    source.pattern()
}

fn analysed(text: &str) -> Backtracking {
    backtracking(&pattern(text, Syntax::Regex), &Budget::default()).unwrap()
}

fn written(word: &[Letter]) -> String {
    Syntax::Regex.write_word(word)
}

/// A pattern for the plain engine below, which shares nothing with the analysis.
#[derive(Clone, Debug)]
enum Naive {
    /// As it is written, and the letters among `a`, `b`, `-` and any other, `x`, that it reads.
    Class(&'static str, &'static str),
    Anchor(&'static str),
    Product(Box<Naive>, Box<Naive>),
    Sum(Box<Naive>, Box<Naive>),
    Repeat(Box<Naive>, (u32, Option<u32>), bool),
    Ahead(Box<Naive>, bool),
    Behind(&'static str, bool),
}

impl std::fmt::Display for Naive {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let sign = |holds: &bool| if *holds { '=' } else { '!' };
        match self {
            Naive::Class(text, _) | Naive::Anchor(text) => f.write_str(text),
            Naive::Product(x, y) => write!(f, "{x}{y}"),
            Naive::Sum(x, y) => write!(f, "(?:{x}|{y})"),
            Naive::Repeat(x, (least, most), is_lazy) => {
                let most = most.map(|it| it.to_string()).unwrap_or_default();
                write!(
                    f,
                    "(?:{x}){{{least},{most}}}{}",
                    if *is_lazy { "?" } else { "" }
                )
            }
            Naive::Ahead(x, holds) => write!(f, "(?{}{x})", sign(holds)),
            Naive::Behind(word, holds) => write!(f, "(?<{}{word})", sign(holds)),
        }
    }
}

fn patterns() -> impl Strategy<Value = Naive> {
    let classes = [
        ("a", "a"),
        ("a", "a"),
        ("b", "b"),
        ("[ab]", "ab"),
        ("-", "-"),
        ("[^b]", "a-x"),
    ];
    let leaf = prop_oneof![
        10 => select(classes.to_vec()).prop_map(|(text, letters)| Naive::Class(text, letters)),
        2 => select(vec!["^", "$", "$", r"\b", ""]).prop_map(Naive::Anchor),
        1 => (select(vec!["a", "ab", "b-"]), any::<bool>()).prop_map(|(word, holds)| Naive::Behind(word, holds)),
    ];
    let counts = vec![
        (0, None),
        (0, None),
        (1, None),
        (1, None),
        (0, Some(1)),
        (1, Some(2)),
    ];
    let piece = leaf.prop_recursive(4, 10, 2, move |inner| {
        let inner = inner.prop_map(Box::new);
        prop_oneof![
            4 => (inner.clone(), inner.clone()).prop_map(|(x, y)| Naive::Product(x, y)),
            2 => (inner.clone(), inner.clone()).prop_map(|(x, y)| Naive::Sum(x, y)),
            5 => (inner.clone(), select(counts.clone()), prop::bool::weighted(0.25))
                .prop_map(|(x, counts, is_lazy)| Naive::Repeat(x, counts, is_lazy)),
            1 => (inner, any::<bool>()).prop_map(|(x, holds)| Naive::Ahead(x, holds)),
        ]
    });
    (piece.clone(), piece).prop_map(|(x, y)| Naive::Product(x.into(), y.into()))
}

/// A backtracking engine that counts the letters that it tries to read.
struct Engine {
    text: Vec<char>,
    dialect: Dialect,
    steps: std::cell::Cell<u64>,
}

/// The engine gives up here.
const MOST_STEPS: u64 = 100_000;

impl Engine {
    fn steps(naive: &Naive, text: &[Letter], dialect: Dialect) -> u64 {
        let engine = Engine {
            text: text.iter().map(|letter| letter.base()).collect(),
            dialect,
            steps: 0.into(),
        };
        for start in 0..=text.len() {
            if engine.matches(naive, start, &|_| true) {
                break;
            }
            engine.steps.update(|steps| steps + 1);
        }
        engine.steps.get()
    }

    fn matches(&self, naive: &Naive, at: usize, then: &dyn Fn(usize) -> bool) -> bool {
        let is_word = |at: usize| {
            self.text
                .get(at)
                .is_some_and(|&c| regex_syntax::is_word_character(c))
        };
        match naive {
            _ if self.steps.get() >= MOST_STEPS => true,
            Naive::Class(_, letters) => {
                self.steps.update(|steps| steps + 1);
                let reads = |&c| letters.contains(if "ab-".contains(c) { c } else { 'x' });
                self.text.get(at).is_some_and(reads) && then(at + 1)
            }
            Naive::Anchor("^") => at == 0 && then(at),
            Naive::Anchor("$") => at == self.text.len() && then(at),
            Naive::Anchor("") => then(at),
            Naive::Anchor(_) => is_word(at.wrapping_sub(1)) != is_word(at) && then(at),
            Naive::Product(x, y) => self.matches(x, at, &|at| self.matches(y, at, then)),
            Naive::Sum(x, y) => self.matches(x, at, then) || self.matches(y, at, then),
            Naive::Repeat(x, counts, is_lazy) => self.repeats(x, *counts, *is_lazy, at, then),
            Naive::Ahead(x, holds) => self.matches(x, at, &|_| true) == *holds && then(at),
            Naive::Behind(word, holds) => {
                self.text[..at].ends_with(&Vec::from_iter(word.chars())) == *holds && then(at)
            }
        }
    }

    fn repeats(
        &self,
        body: &Naive,
        (least, most): (u32, Option<u32>),
        is_lazy: bool,
        at: usize,
        then: &dyn Fn(usize) -> bool,
    ) -> bool {
        let round = || {
            self.matches(body, at, &|end| match least == 0 && end == at {
                true => self.dialect == Dialect::Python && then(end),
                false => self.repeats(
                    body,
                    (least.saturating_sub(1), most.map(|it| it - 1)),
                    is_lazy,
                    end,
                    then,
                ),
            })
        };
        match (least, most) {
            (_, Some(0)) => then(at),
            (1.., _) => round(),
            _ if is_lazy => then(at) || round(),
            _ => round() || then(at),
        }
    }
}

/// The degree by which the steps grow from `times` to twice as many. `None` if the engine gives up.
fn growth(
    naive: &Naive,
    dialect: Dialect,
    times: usize,
    text: impl Fn(usize) -> Vec<Letter>,
) -> Option<f64> {
    let [short, long] = [times, 2 * times].map(|it| Engine::steps(naive, &text(it), dialect));
    (long < MOST_STEPS).then(|| ((long + 1) as f64 / (short + 1) as f64).log2())
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn the_counted_steps_are_those_of_an_engine(naive in patterns(), text in "[abx-]{0,8}") {
        let (pattern, budget) = (pattern(&naive.to_string(), Syntax::Regex), Budget::default());
        for dialect in [Dialect::JavaScript, Dialect::Python] {
            let program = Program::new(&pattern, dialect, &budget).unwrap();
            let machine = Machine::new(&pattern, program, letters_of(&pattern, &budget).unwrap(), &budget).unwrap();
            let text = Vec::from_iter(text.bytes().map(|byte| usize::from(byte) % machine.letters.len()));
            let steps = Engine::steps(&naive, &machine.spell(&text), dialect);
            if steps < MOST_STEPS {
                assert_eq!(machine.steps(&text, &budget), Ok(steps as f64), "{naive} in {dialect:?}");
            }
        }
    }

    #[test]
    fn the_first_match_is_that_of_an_engine(naive in patterns(), text in "[abx-]{0,5}") {
        let engine = Engine { text: text.chars().collect(), dialect: Dialect::Python, steps: 0.into() };
        let from = |start| {
            let ends = (start..=text.len()).filter(|&end| engine.matches(&naive, start, &|at| at == end));
            Match { start, ends: ends.collect() }
        };
        let expected = (0..=text.len()).map(from).find(|it| !it.ends.is_empty());
        prop_assume!(engine.steps.get() < MOST_STEPS);
        let (written, word, budget) = (naive.to_string(), samples::word(&text), Budget::default());
        let found = first_match_of_pattern(&pattern(&written, Syntax::Regex), &word, &budget);
        assert_eq!(found, Ok(expected), "{naive}");
    }

    #[test]
    fn the_witness_is_as_slow_as_the_verdict_and_no_text_is_slower(
        naive in patterns(),
        others in prop::collection::vec(["[ab-]{0,2}", "a|b|[ab-]{1,2}", "[abx-]{0,2}"], 12),
        dialect in select(vec![Dialect::JavaScript, Dialect::Python]),
    ) {
        let (found, _) = in_dialect(&pattern(&naive.to_string(), Syntax::Regex), dialect, &Budget::default());
        assert_eq!(found.slow.as_ref().map_or(Time::Linear, |it| it.time), found.time.unwrap());
        let degree = match found.time.unwrap() {
            Time::Linear => 1.0,
            Time::Polynomial(degree) => f64::from(degree),
            Time::Exponential => {
                let text = found.slow.unwrap().text.times(24);
                assert!(Engine::steps(&naive, &text, dialect) >= MOST_STEPS, "{naive}");
                return Ok(());
            }
        };
        if let Some(slow) = &found.slow {
            let text = |times| match &slow.in_full {
                Some(parts) => (0..).zip(parts).flat_map(|(at, part)| part.repeat([1, times][at % 2])).collect(),
                None => slow.text.times(times),
            };
            let shown = growth(&naive, dialect, 40, text).unwrap_or(degree);
            assert!(shown > degree - 0.5, "{naive}: {shown} by {slow:?}");
        }
        for [prefix, pump, suffix] in others {
            let text = |times| samples::word(&format!("{prefix}{}{suffix}", pump.repeat(times)));
            match growth(&naive, dialect, 24, text) {
                Some(shown) => assert!(shown < degree + 0.5, "{naive}: {shown} by {prefix},{pump},{suffix}"),
                None => assert!(degree > 2.0, "{naive} on {prefix},{pump},{suffix}"),
            }
        }
    }
}

#[test]
fn the_cases() {
    for line in include_str!("../../../tests/cases/backtracking.tsv")
        .lines()
        .skip(1)
    {
        let [text, name, degree] = Vec::from_iter(line.split('\t'))[..] else {
            panic!("{line}")
        };
        let expected = degree
            .parse()
            .map_or(name.into(), |it| Time::Polynomial(it).to_string());
        assert_eq!(analysed(text).time.unwrap().to_string(), expected, "{text}");
    }
}

#[test]
fn the_order_of_the_tries_counts() {
    for (text, time) in [
        ("(?s)^(?:.*|(a+)+b)$", Time::Linear),
        ("(?s)^(?:(a+)+b|.*)$", Time::Exponential),
        ("^((a+)+b)??", Time::Linear),
        ("^((a+)+b)?", Time::Exponential),
        ("(?U)^((a+)+b)?", Time::Linear),
        ("(?U)^((a+)+b)??", Time::Exponential),
        (r"(?<!\s)\s+$", Time::Linear),
        (r"\b\w+!", Time::Linear),
        (r"(?m)^\s*x", Time::Polynomial(2)),
        ("^(?=a{0,3}$)(a+)+b", Time::Linear),
        ("run = a+\n^{run}+b", Time::Exponential),
    ] {
        assert_eq!(analysed(text).time, Ok(time), "{text}");
    }
    let textbook = backtracking(&pattern("a*a^+b", Syntax::Textbook), &Budget::default());
    assert_eq!(textbook.unwrap().time, Ok(Time::Polynomial(3)));
}

#[test]
fn a_witness_is_plain_and_read_alike_by_all_engines() {
    for (text, expected) in [
        (r"\s+$", ["", " ", "x"]),
        (r"\n+x", ["", "\n", "y"]),
        ("^(.+)+$", ["", "a", "\na"]),
    ] {
        let slow = analysed(text).slow.unwrap();
        assert_eq!(slow.text.parts().map(written), expected);
    }
}

#[test]
fn one_pump_reaches_the_degree_where_all_in_a_row_do() {
    let slow = analysed("^.*a.*b.*c").slow.unwrap();
    assert_eq!((slow.time, slow.in_full), (Time::Polynomial(3), None));
    let slow = analysed("^a*a*b*b*c").slow.unwrap();
    assert_eq!(
        (slow.time, slow.in_full.map(|it| it.len())),
        (Time::Polynomial(3), Some(5))
    );
}

#[test]
fn the_slower_engine_counts() {
    for (text, engine) in [("^(?:,(a*)?)*$", "Python"), ("^(?:|(a+)+b)*", "JavaScript")] {
        let found = analysed(text);
        assert_eq!(
            (found.time, found.only_in),
            (Ok(Time::Exponential), Some(engine))
        );
    }
}

#[test]
fn counted_repeats_can_stall_in_linear_time() {
    let found = analysed("^(a{1,30}){1,30}$");
    assert_eq!(found.time, Ok(Time::Linear));
    assert!(found.crowded.unwrap().0.len() < 30);
    assert_eq!(analysed("^(a{1,30}){1,30}").crowded, None);
}

#[test]
fn what_is_not_decided_is_never_linear() {
    let deep = format!("{}a{}", "(".repeat(5000), ")*".repeat(5000));
    for text in ["(?<=a*)b", "(?<=(?=a*b)a)c", "a++b", &deep] {
        assert!(matches!(analysed(text).time, Err(NoResult::Undefined(_))));
    }
    let small = Budget::new(Limits::scaled(0.001));
    let found = backtracking(&pattern(r"[ab]{20}a|c+d+", Syntax::Regex), &small).unwrap();
    assert_eq!(found.time, Ok(Time::Polynomial(2)));
    let found = backtracking(&pattern(r"[ab]{20}a|c+", Syntax::Regex), &small).unwrap();
    assert!(found.time.is_err());
}
