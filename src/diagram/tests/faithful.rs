//! Whatever is drawn, the reader gets the same automaton back.

use std::collections::BTreeMap;

use proptest::collection::vec;
use proptest::prelude::Strategy;
use proptest::sample::select;

use proptest::{bool, proptest};
use rand::Rng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, HirKind};

use super::reader::{Reading, read};
use super::*;
use crate::automaton::{Limits, Observer, Stage, Steps};
use crate::diagram::graph::Graph;
use crate::diagram::{bus, layout, paint};
use crate::expr::random::{expressions, rng};
use crate::expr::{Label, Letter, Notation};

use crate::seeded::config;

const MAX_STATES: usize = 40;

/// Choosing and polishing only pick among candidates, so any one of those must be faithful as it is.
#[test]
fn random_automata_of_every_construction_are_read_back() {
    let sizes = for_random_automata(120, |at, sketch, rng| {
        check_any_candidate(sketch, CHARSETS[at % 2], rng)
    });
    assert!(
        sizes
            .iter()
            .flatten()
            .filter(|&&states| states > 25)
            .count()
            >= 100
    );
}

#[test]
#[ignore = "slow unless optimised: cargo test --release --lib -- --ignored diagram"]
fn thousands_of_automata_of_every_construction_are_read_back() {
    let sizes = for_random_automata(2000, |at, sketch, _| {
        for charset in CHARSETS {
            check(sketch, charset);
        }
        check_candidates(sketch, CHARSETS[at % 2], |count| 0..count);
    });
    for (construction, sizes) in Construction::all().zip(sizes) {
        let large = sizes.iter().filter(|&&states| states > 25).count();
        println!(
            "{}: {} automata, {large} of 26 to {MAX_STATES} states",
            construction.name(),
            sizes.len()
        );
        assert!(large >= 100);
    }
}

/// Up to seven states with odd names, and any arcs with odd labels.
pub fn any_sketch() -> impl Strategy<Value = Sketch> {
    const NAMES: [&str; 7] = ["q₀", "語", "", "{1,2}", "+", "a b", "─▶"];
    (1..=NAMES.len()).prop_flat_map(|states| {
        let marks = vec((bool::weighted(0.33), bool::ANY), states);
        let arcs = vec(
            (0..states, select(odd_labels()), 0..states),
            0..2 * states + 2,
        );
        (marks, arcs).prop_map(move |(marks, arcs)| {
            let mut sketch = sketch_of(states, arcs);
            for (at, (is_initial, is_final)) in marks.into_iter().enumerate() {
                sketch.states[at] = SketchState {
                    name: NAMES[at].into(),
                    is_initial,
                    is_final,
                };
            }
            sketch
        })
    })
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn the_chosen_picture_of_any_graph_is_read_back(
        sketch in any_sketch(),
        charset in select(&CHARSETS),
    ) {
        check(&sketch, charset);
    }
}

#[test]
fn a_complete_graph_with_no_two_labels_alike_is_read_back() {
    let label =
        |n: usize| ArcLabel::Label(Label::Letter(Letter::indexed('a', &n.to_string()).unwrap()));
    let sketch = sketch_of(9, (0..81).map(|n| (n / 9, label(n), n % 9)));
    for charset in CHARSETS {
        check(&sketch, charset);
    }
}

#[test]
fn a_long_caption_under_a_box_keeps_clear_of_the_lines_that_leave_it() {
    let long = ArcLabel::Label(Label::Letter(Letter::indexed('b', "123456789").unwrap()));
    let row = [
        (letter('a'), 1),
        (letter('a'), 3),
        (long.clone(), 2),
        (long.clone(), 3),
    ];
    let arcs = (0..4).flat_map(|from| row.clone().map(|(label, to)| (from, label, to)));
    let mut sketch = sketch_of(5, arcs.chain([(0, long, 4)]));
    for state in &mut sketch.states {
        state.is_final = true;
    }
    for charset in CHARSETS {
        check_candidates(&sketch, charset, |count| 0..count);
    }
}

#[test]
fn every_stage_of_every_construction_is_read_back() {
    struct Reader;
    impl Observer for Reader {
        fn step(&mut self, _: &dyn Fn() -> String, stage: &dyn Fn() -> Stage) {
            for charset in CHARSETS {
                check(&stage().sketch, charset);
            }
        }
    }
    for construction in Construction::all() {
        let (prepared, mut reader) = (prepared(Syntax::Textbook, "(a+bv)*(c+ε)"), Reader);
        construction
            .build_observed(
                &prepared,
                &Budget::default(),
                &mut Steps::observed(&mut reader, Notation::default()),
            )
            .unwrap();
    }
}

#[test]
fn parallel_arcs_share_a_caption() {
    let caption = |labels: Vec<ArcLabel>| {
        let sketch = sketch_of(2, labels.into_iter().map(|label| (0, label, 1)));
        for charset in CHARSETS {
            check(&sketch, charset);
        }
        let text = picture(&sketch, Charset::Unicode).to_string();
        text.split_once("├─")
            .unwrap()
            .1
            .rsplit_once("─▶")
            .unwrap()
            .0
            .to_string()
    };
    let letters = |text: &str| text.chars().map(letter).collect();
    let indexed =
        |n: u32| ArcLabel::Label(Label::Letter(Letter::indexed('x', &n.to_string()).unwrap()));
    assert_eq!(caption(letters("cab")), "a,b,c");
    assert_eq!(caption(letters("0123456789_abcdz")), "0-9,_,a-d,z");
    assert_eq!(caption(letters("a-z")), "\"-,a,z\"");
    assert_eq!(caption(letters(",\"")), r#"""",\,""#);
    assert_eq!(caption((8..13).map(indexed).collect()), "x₈-x₁₂");
}

#[test]
fn an_endless_caption_is_cut_visibly() {
    let sketch = sketch_of(2, ('一'..).take(500).map(|c| (0, letter(c), 1)));
    let diagram = picture(&sketch, Charset::Unicode);
    assert!(diagram.width() < 200 && diagram.to_string().contains("…\"─▶"));
}

#[test]
fn the_reader_refuses_what_is_unclear() {
    let picture = |line: &str| format!("┌───┐       ┌───┐\n│ 0 {line}│ 1 │\n└───┘       └───┘\n");
    assert_eq!(read(&picture("├──a───▶"), false).unwrap().arcs.len(), 1);
    for line in [
        "├──────▶",
        "├─a─b──▶",
        "├─a── ─▶",
        "│──a───▶",
        "├─a─┬──▶",
        "├─a─◂──▶",
        "├──a────",
        "├─a─┼──▶",
    ] {
        assert!(read(&picture(line), false).is_err(), "{line}");
    }
}

/// Visits `count` numbered automata of each construction, and returns their numbers of states. One in
/// three has odd labels, and one in sixteen is drawn again until it has more than 25 states.
fn for_random_automata(
    count: usize,
    visit: impl Fn(usize, &Sketch, &mut ChaCha8Rng) + Sync,
) -> Vec<Vec<usize>> {
    let budget = Budget::new(Limits::scaled(0.001));
    let one = |construction: Construction, seed: u64, at: usize| {
        let (states, nodes, atoms) = match at % 32 {
            0 | 1 => (26..=MAX_STATES, 140, "aaabbbcccε"),
            _ => (1..=MAX_STATES, 30, "aaabbbcccεε∅"),
        };
        let build = |text: String| {
            construction
                .build(&prepared(Syntax::Textbook, &text), &budget)
                .ok()
        };
        let built = expressions(seed, usize::MAX, nodes, atoms)
            .filter_map(|naive| build(naive.to_string()))
            .find(|built| states.contains(&built.automaton.state_count()));
        let (mut sketch, mut rng) = (Sketch::from(&*built.unwrap().automaton), rng(!seed));
        if rng.random_ratio(1, 3) {
            disguise(&mut sketch, &mut rng);
        }
        visit(at, &sketch, &mut rng);
        sketch.states.len()
    };
    let all = |(construction, number): (Construction, u64)| {
        (0..count)
            .into_par_iter()
            .map(|at| one(construction, number << 32 | at as u64, at))
            .collect()
    };
    Construction::all().zip(0..).map(all).collect()
}

/// Wide letters, long labels, and letters that look like parts of the drawing.
fn odd_labels() -> Vec<ArcLabel> {
    let patterns = [
        "[a-z]",
        r"[^\n+|]",
        "[─-╿]",
        r"[\w--[a-f]]",
        "[,v]",
        "[0-9a-fA-F_あ-ん]",
    ];
    let class = |pattern| prepared(Syntax::Regex, pattern).tree().alphabet().labels()[0].clone();
    let indexed = Label::Letter(Letter::indexed('b', "123456789").unwrap());
    let texts = ["(a+b)*c", "x|y", "a语*+(bc+d)*(e+f+g)*hijklmnop"]
        .map(|text| ArcLabel::Expression(text.into()));
    let letters = "語😀-|+><^v.'=#─│┬┌▶▼◂,\"\\[] \nε\u{301}\u{200d}\u{fe0f}\u{202e}\u{1b}"
        .chars()
        .map(letter);
    let labels = patterns
        .into_iter()
        .map(class)
        .chain([indexed])
        .map(ArcLabel::Label);
    letters
        .chain(labels)
        .chain(texts)
        .chain([ArcLabel::Epsilon])
        .collect()
}

fn disguise(sketch: &mut Sketch, rng: &mut ChaCha8Rng) {
    static LABELS: std::sync::LazyLock<Vec<ArcLabel>> = std::sync::LazyLock::new(odd_labels);
    let disguises = ['a', 'b', 'c'].map(|c| (letter(c), LABELS.choose(rng).unwrap()));
    for arc in &mut sketch.arcs {
        if let Some((_, odd)) = disguises.iter().find(|(plain, _)| *plain == arc.label) {
            arc.label = (*odd).clone();
        }
    }
}

fn check_any_candidate(sketch: &Sketch, charset: Charset, rng: &mut ChaCha8Rng) {
    check_candidates(sketch, charset, |count| [rng.random_range(0..count)]);
}

/// `choose` is told how many candidates there are, and gives the numbers of those to read back.
fn check_candidates<I: IntoIterator<Item = usize>>(
    sketch: &Sketch,
    charset: Charset,
    choose: impl FnOnce(usize) -> I,
) {
    let budget = Budget::default();
    let graph = Graph::new(sketch, charset.into(), &budget).unwrap();
    let buses = bus::find(&graph, &budget).unwrap();
    let candidates = layout::candidates(&graph, &buses, &budget).unwrap();
    for at in choose(candidates.len()) {
        let geometry = candidates[at]
            .clone()
            .draw(&graph, &budget)
            .unwrap()
            .geometry;
        compare(
            sketch,
            &paint::paint(&graph, &geometry, &budget).unwrap(),
            charset,
        );
    }
}

pub fn check(sketch: &Sketch, charset: Charset) {
    compare(sketch, &picture(sketch, charset), charset);
}

pub fn compare(sketch: &Sketch, diagram: &Diagram, charset: Charset) {
    let name = |state: usize| charset.safe(&sketch.states[state].name).into_owned();
    let label = |label: &ArcLabel| match label {
        ArcLabel::Epsilon => charset.pick("ε", "\\e").into(),
        ArcLabel::Label(Label::Class(class)) => class.show(charset),
        ArcLabel::Label(label) => label.show(charset),
        ArcLabel::Expression(text) => charset.safe(text).into_owned(),
    };
    let expected = Reading {
        states: sketch
            .states
            .iter()
            .enumerate()
            .map(|(at, s)| (name(at), (s.is_initial, s.is_final)))
            .collect(),
        arcs: sketch
            .arcs
            .iter()
            .map(|arc| (name(arc.from), label(&arc.label), name(arc.to)))
            .collect(),
    };
    let text = diagram.to_string();
    assert!(charset == Charset::Unicode || text.is_ascii(), "\n{text}");
    let found =
        read(&text, charset == Charset::Ascii).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(found.states, expected.states, "\n{text}");
    if found.arcs != expected.arcs {
        assert_eq!(meanings(&found), meanings(&expected), "\n{text}");
    }
}

/// For each two states, the characters that lead from one to the other, and any other labels.
fn meanings(reading: &Reading) -> BTreeMap<[&str; 2], (Vec<ClassUnicodeRange>, Vec<&str>)> {
    let mut meanings: BTreeMap<_, (Vec<_>, Vec<_>)> = BTreeMap::new();
    for (from, label, to) in &reading.arcs {
        let (ranges, others) = meanings.entry([from.as_str(), to.as_str()]).or_default();
        match characters(label) {
            Some(set) => {
                *ranges = ClassUnicode::new(set.iter().chain(&*ranges).copied())
                    .ranges()
                    .to_vec()
            }
            None => others.push(label.as_str()),
        }
    }
    meanings
}

/// By the `regex` crate's parser.
pub fn characters(label: &str) -> Option<ClassUnicode> {
    let only = |c| Some(ClassUnicode::new([ClassUnicodeRange::new(c, c)]));
    let pattern = match (
        label.split_once(" but "),
        &Vec::from_iter(label.chars())[..],
    ) {
        (Some((whole, missing)), _) => format!("[{whole}--[{missing}]]"),
        (_, ['ε']) => return None,
        (_, ['␣']) => return only(' '),
        (_, &[c]) => return only(c),
        (_, &['\\', c]) if !c.is_ascii_alphabetic() => return only(c),
        (_, ['a', 'n', 'y']) => "(?s).".into(),
        _ => label.into(),
    };
    match regex_syntax::parse(&pattern).ok()?.into_kind() {
        HirKind::Class(hir::Class::Unicode(set)) if label.starts_with(['[', '\\', 'a']) => {
            Some(set)
        }
        HirKind::Literal(bytes) => match Vec::from_iter(str::from_utf8(&bytes.0).ok()?.chars())[..]
        {
            [c] => only(c),
            _ => None,
        },
        _ => None,
    }
}
