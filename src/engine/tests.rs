use std::sync::{Arc, mpsc};

use proptest::prelude::{Strategy, any, prop, proptest};
use proptest::sample::Index;
use rand::Rng;

use super::*;
use crate::automaton::{Budget, LabelledAutomaton, Limits, NoResult, Sketch, State, samples};
use crate::construct::Construction;
use crate::expr::random;
use crate::expr::{Form, Letter, Notation, Syntax};
use crate::seeded::config;
use crate::text::Edit;

fn engine(text: &str) -> Engine {
    Engine::new(text, Settings::default())
}

fn pipeline(snapshot: &Snapshot, construction: Construction) -> Pipeline {
    Pipeline::plain(Input::Expression(snapshot.clone())).only(construction)
}

/// Everything that a user can see of a result.
fn observed(engine: &mut Engine) -> impl PartialEq + std::fmt::Debug + use<> {
    engine.snapshot().map(|snapshot| {
        let seen = |construction: Construction| {
            let budget = Budget::new(Limits::scaled(0.001));
            let rows = pipeline(&snapshot, construction)
                .table(&budget)
                .map(|table| table.screenful(State(0)));
            (
                rows,
                construction
                    .build(&snapshot.prepared, &budget)
                    .map(|built| built.automaton),
            )
        };
        (
            Notation::default().print(snapshot.prepared.expr()),
            snapshot.origins(),
            Vec::from_iter(Construction::all().map(seen)),
        )
    })
}

/// Where, how many characters to delete, what to insert, and the form that is then chosen.
fn edits() -> impl Strategy<Value = Vec<(Index, usize, &'static str, Form)>> {
    let insertions = &["", "a", "b", "(", ")", "+", "*", "?", "ε", "(a+b)"][..];
    let forms = prop::sample::select(&Form::ALL[..]);
    let edit = (
        any::<Index>(),
        0..2_usize,
        prop::sample::select(insertions),
        forms,
    );
    prop::collection::vec(edit, 1..16)
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn incremental_equals_fresh_after_random_edits(
        naive in random::expression(120, "abcε∅"),
        is_regex in prop::bool::weighted(0.25),
        edits in edits(),
    ) {
        let mut text = naive.to_string();
        let mut settings = Settings::default();
        if is_regex {
            settings.syntax = Syntax::Regex;
            text = text.replace('+', "|");
        }
        let mut edited = Engine::new(&text, settings.clone());
        for (at, delete, insert, form) in edits {
            settings.form = form;
            let before = text.clone();
            let length = text.chars().count();
            let at = at.index(length + 1);
            let mut next = Some(Edit::new(at, delete.min(length - at), insert));
            // An edit that breaks the text is undone, so that most of the texts have automata.
            while let Some(edit) = next.take() {
                edit.apply(&mut text).unwrap();
                edited.edit(&edit);
                edited.configure(settings.clone());
                let mut fresh = Engine::new(&text, settings.clone());
                assert_eq!(observed(&mut edited), observed(&mut fresh), "{text}");
                if edited.snapshot().is_err() {
                    next = Edit::between(&text, &before);
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(config(12))]

    /// The texts are long enough to be held in many balanced pieces.
    #[test]
    fn an_edited_table_is_that_of_a_fresh_build(
        operands in prop::collection::vec((random::expression(9, "aaabbbεε∅"), any::<bool>()), 40..90),
        edits in edits(),
    ) {
        let write = |(naive, is_term): &(_, bool)| format!("{}({naive})", if *is_term { "+a" } else { "" });
        let mut text = format!("(a{})*b*", String::from_iter(operands.iter().map(write)));
        let mut edited = engine(&text);
        for (at, delete, insert, form) in edits {
            let before = text.clone();
            let edit = Edit::new(at.index(text.chars().count()), delete, insert);
            edit.apply(&mut text).unwrap();
            edited.edit(&edit);
            let settings = Settings { form, ..Settings::default() };
            edited.configure(settings.clone());
            let Ok(snapshot) = edited.snapshot() else {
                edited.edit(&Edit::between(&text, &before).unwrap());
                text = before;
                continue;
            };
            let fresh = Engine::new(&text, settings).snapshot().unwrap();
            for construction in ["follow", "follow-epsilon", "thompson-dragon", "sipser"].map(Construction::named) {
                let instant = pipeline(&snapshot, construction).instant_table().unwrap();
                let built = pipeline(&fresh, construction).build(&Budget::default());
                assert_eq!(contents(&instant), contents(&RowSource::Built(built.unwrap())), "{construction}");
            }
        }
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn a_table_traces_a_word_and_knows_its_sources(
        naive in random::expression(24, "aabε"),
        word in prop::collection::vec(prop::char::range('a', 'b').prop_map(Letter::from), 0..5),
    ) {
        let budget = Budget::default();
        let snapshot = engine(&naive.to_string()).snapshot().unwrap();
        for construction in Construction::all() {
            let table = pipeline(&snapshot, construction).table(&budget).unwrap();
            let built = construction.build(&snapshot.prepared, &budget).unwrap().automaton;
            let mut states = table.closure(vec![State::INITIAL], &budget).unwrap();
            for &letter in &word {
                let targets = states.iter().flat_map(|&state| table.targets(state, letter));
                states = table.closure(targets.collect(), &budget).unwrap();
            }
            assert_eq!(states, samples::states_after(&built, &word), "{construction}");
            for state in states {
                let entering = built.edges().iter().filter(|edge| edge.to == state).count();
                let all = table.sources(state, 1000);
                assert_eq!((all.edges.len(), all.are_all), (entering, true), "{construction}");
                let few = table.sources(state, 2);
                assert!(few.edges.len() <= 2 && few.edges.iter().all(|edge| all.edges.contains(edge)));
                assert!(!few.are_all || few == all, "{construction}");
            }
        }
    }
}

#[test]
fn an_edit_recomputes_its_path_and_undo_nothing() {
    let mut engine = engine("(a+b)(a*+ba*+b*)*");
    // The letters a and b, and a*, are each one node however often they occur.
    assert_eq!(engine.snapshot().unwrap().recomputed(), 10);
    engine.edit(&Edit::new(3, 1, "c"));
    assert_eq!(engine.snapshot().unwrap().recomputed(), 3);
    engine.edit(&Edit::new(3, 1, "b"));
    assert_eq!(engine.snapshot().unwrap().recomputed(), 0);
}

#[test]
fn nodes_recomputed_are_of_the_order_of_depth_plus_log_width() {
    const WIDTH: usize = 1 << 15;
    let mut rng = random::rng(32);
    let letters: Vec<String> = (0..WIDTH)
        .map(|_| rng.random_range('a'..='y').to_string())
        .collect();
    let sum = Vec::from_iter(letters.chunks(5).map(|word| word.concat())).join("+");
    let level = |parts: Vec<String>, depth: usize| {
        Vec::from_iter(
            parts
                .chunks(2)
                .map(|two| format!("({})", two.join(["+", ""][depth % 2]))),
        )
    };
    let tree = (0..15).fold(letters.clone(), level).concat();
    let optionals = letters
        .iter()
        .map(|letter| format!("({letter}+ε)ε"))
        .collect();
    for (text, depth, form) in [
        (sum, 0, Form::Typed),
        (letters.concat(), 0, Form::Typed),
        (tree, 15, Form::Typed),
        (optionals, 1, Form::Normalized),
    ] {
        let mut engine = Engine::new(
            &text,
            Settings {
                form,
                ..Settings::default()
            },
        );
        engine.snapshot().unwrap();
        let length = text.chars().count();
        for at in [length, length / 2, length / 3, 0]
            .into_iter()
            .flat_map(|at| [at; 40])
        {
            let before = engine.interner().held();
            engine.edit(&Edit::new(at, 0, "z"));
            let recomputed = engine.snapshot().unwrap().recomputed();
            let made = engine.interner().held().saturating_sub(before);
            let bound = 32 + 3 * (depth + WIDTH.ilog2());
            assert!(
                recomputed <= bound && made <= 3 * bound as usize,
                "{recomputed} recomputed and {made} made at {at}"
            );
        }
    }
}

#[test]
fn what_is_remembered_stays_level() {
    let mut rng = random::rng(33);
    let mut engine = Engine::new(
        &"(a+ε)*ε".repeat(40),
        Settings {
            form: Form::Normalized,
            ..Settings::default()
        },
    );
    let mut most = 0;
    for _ in 0..5000 {
        engine.edit(&Edit::new(
            7 * rng.random_range(0..40) + 1,
            1,
            rng.random_range('a'..='z'),
        ));
        engine.snapshot().unwrap();
        most = most.max(engine.interner().held());
    }
    assert!(most < 20_000, "{most} nodes held");
}

#[test]
fn a_remembered_form_does_not_keep_its_node_alive() {
    let mut engine = engine("(a*b*+c*)*+d");
    for index in 0..5000 {
        engine.edit(&Edit::new(1, 1, char::from_u32(0x4e00 + index).unwrap()));
        engine.snapshot().unwrap();
    }
    assert!(
        engine.interner().held() < 6000,
        "{} nodes held",
        engine.interner().held()
    );
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn a_quotient_is_counted_and_read_as_it_would_be_built(
        naive in random::expression(40, "aabcε∅"),
    ) {
        let budget = Budget::default();
        let snapshot = engine(&naive.to_string()).snapshot().unwrap();
        for name in ["follow", "antimirov", "prefix", "suffix", "unified"] {
            let pipeline = pipeline(&snapshot, Construction::named(name));
            let unbuilt = pipeline.table(&budget).unwrap();
            assert!(matches!(unbuilt, RowSource::OnDemand(_)));
            let built = RowSource::Built(pipeline.build(&budget).unwrap());
            assert_eq!(contents(&unbuilt), contents(&built), "{name}");
        }
    }
}

fn contents(table: &RowSource) -> impl PartialEq + std::fmt::Debug + use<> {
    let mut rows = Vec::new();
    for state in (0..table.counts().states as u32).map(State) {
        let label = table.label(state, Notation::default(), 30);
        rows.push((table.row(state, 0..u64::MAX), label));
    }
    (table.counts(), rows)
}

#[test]
fn work_that_is_called_off_leaves_the_snapshot_usable() {
    let prepared = engine("(a+b)(a*+ba*+b*)*").snapshot().unwrap().prepared;
    let cancelled = Budget::default();
    cancelled.cancel.cancel();
    for construction in Construction::with_routes() {
        assert_eq!(
            construction.build(&prepared, &cancelled).err(),
            Some(NoResult::Cancelled),
            "{construction}"
        );
    }
    assert_eq!(
        Construction::named("unified")
            .counts(&prepared, &Budget::default())
            .unwrap()
            .transitions,
        11
    );
}

#[test]
fn a_quadratic_automaton_is_counted_and_read_without_being_built() {
    let snapshot = engine(&String::from_iter(
        (1..=20_000).map(|i| format!("(a_{i}+ε)")),
    ))
    .snapshot()
    .unwrap();
    let table = pipeline(&snapshot, Construction::named("position"))
        .table(&Budget::default())
        .unwrap();
    assert_eq!(table.counts().transitions, 200_010_000);
    let row = table.row(State(12_345), 7000..7002);
    assert_eq!((row.total, row.is_final), (7655, true));
    assert_eq!(
        Vec::from_iter(row.edges.iter().map(|edge| edge.1)),
        [State(19_346), State(19_347)]
    );
}

#[test]
fn positions_of_a_reduced_form_point_at_their_own_letters() {
    let mut engine = Engine::new(
        "a∅+bc",
        Settings {
            form: Form::Reduced,
            ..Settings::default()
        },
    );
    assert_eq!(
        Vec::from_iter(
            engine
                .snapshot()
                .unwrap()
                .origins()
                .iter()
                .map(|span| span.start)
        ),
        [3, 4]
    );
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn a_change_of_the_automaton_is_marked(old in random::expression(12, "ab"), new in random::expression(12, "ab")) {
        let [old, new] = [old, new].map(|naive| {
            let snapshot = engine(&naive.to_string()).snapshot().unwrap();
            Construction::default().build(&snapshot.prepared, &Budget::default()).unwrap()
        });
        let changes = Changes::new(RowSource::Built(old.clone()), RowSource::Built(new.clone()), State(0));
        let marked = new.automaton.states().filter(|&state| changes.has(state)).count();
        assert_eq!(changes.count, Some(marked));
        let [old, new] = [old, new].map(|built| Sketch::from(&*built.automaton));
        assert!(marked >= new.states.len().saturating_sub(old.states.len()));
        assert_eq!(marked == 0 && old.states.len() == new.states.len(), old == new);
    }
}

#[test]
fn a_search_over_the_limit_is_not_blamed_on_a_construction() {
    let automaton = LabelledAutomaton::numbered(samples::nth_from_last(9));
    let mut pipeline = Pipeline::plain(Input::automaton("a.txt", automaton));
    pipeline.plan.search = true;
    let built = pipeline.build(&Budget::new(Limits::scaled(0.000_005)));
    assert_eq!(
        built.err().unwrap().to_string(),
        "the searching automaton is over the limit of 5 states"
    );
}

#[test]
fn a_new_request_cancels_the_one_before_it() {
    let (wake, woken) = mpsc::channel();
    let (start, started) = mpsc::channel();
    let worker = Worker::new(Limits::default(), Arc::new(move || wake.send(()).unwrap()));
    let mut query: Query<u32, &str> = Query::default();
    query.request(1, &worker, || {
        move |budget, _| {
            start.send(()).unwrap();
            while budget.poll().is_ok() {}
            "endless"
        }
    });
    started.recv().unwrap();
    query.request(2, &worker, || |_, _| "quick");
    woken.recv().unwrap();
    query.request(2, &worker, || |_, _| "not asked again");
    assert_eq!(
        (query.current(), query.is_running()),
        (Some(&"quick"), false)
    );
}
