use std::time::{Duration, Instant};

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::{collection, option};

use super::*;
use crate::automaton::State;
use crate::construct::Construction;
use crate::expr::{Form, Syntax};
use crate::seeded::config;
use crate::session::change::Change;
use crate::text::{Edit, SharedText};
use crate::transform::Operation;

/// Someone at the keyboard, with a clock of their own.
struct User {
    recorder: Recorder,
    now: Instant,
}

impl User {
    fn starting_at(expression: &str) -> User {
        User {
            recorder: Recorder::new(Session::starting_at(&showing(expression))),
            now: Instant::now(),
        }
    }

    fn after(&mut self, millis: u64, act: impl FnOnce(&mut Scene)) -> Recorded {
        let mut scene = self.recorder.scene().clone();
        act(&mut scene);
        self.now += Duration::from_millis(millis);
        self.recorder.record(&scene, self.now)
    }

    fn timeline(&self) -> Vec<String> {
        self.recorder
            .session()
            .steps()
            .iter()
            .map(Step::describe)
            .collect()
    }
}

fn append(scene: &mut Scene, letter: char) {
    scene.expression = format!("{}{letter}", scene.expression).into();
}

#[test]
fn bursts_and_runs_are_one_step_each() {
    let mut user = User::starting_at("a");
    for c in "+bc".chars() {
        user.after(300, |scene| append(scene, c));
    }
    user.after(300, |scene| scene.cursor = Some(1));
    user.after(5000, |scene| append(scene, '*'));
    user.after(5000, |scene| scene.pane = Pane::Word);
    user.after(5000, |scene| scene.word = Some("bc".into()));
    for read in 0..3 {
        user.after(100, |scene| scene.trace = Some(read));
    }
    user.after(3000, |scene| scene.trace = Some(1));
    user.after(3000, |scene| append(scene, 'x'));
    user.after(100, |scene| scene.expression = "a+bc*".into());
    assert_eq!(
        user.timeline(),
        [
            "a",
            "a+bc",
            "a+bc*",
            "word bc",
            "2 letters read",
            "1 letter read"
        ]
    );
}

#[test]
fn taking_over_keeps_the_later_steps() {
    let mut user = User::starting_at("a");
    user.after(5000, |scene| append(scene, 'b'));
    user.recorder.seek(0);
    assert_eq!(
        user.after(10, |scene| scene.pane = Pane::Graph),
        Recorded::Nothing
    );
    assert_eq!(
        user.after(10, |scene| append(scene, 'c')),
        Recorded::TookOver(0)
    );
    assert_eq!(user.timeline(), ["a", "ab", "a", "ac"]);
    assert_eq!(user.recorder.current(), 3);
}

#[test]
fn a_large_text_is_stored_once() {
    let mut user = User::starting_at(&"a+".repeat(50_000));
    for round in 0..300 {
        user.after(10, |scene| {
            scene
                .expression
                .apply(&Edit::new(round % 2 * 99_000, 0, "b"))
                .unwrap()
        });
    }
    let session = reloaded(user.recorder.session());
    assert!(session.to_text().len() < 100_000 + 300 * 80);
    assert_eq!(session.scene_at(277).expression.len(), 100_277);
    assert_eq!(session.scene_at(300), *user.recorder.scene());
}

#[test]
fn scenes_stay_right_when_the_checkpoints_are_thinned_out() {
    let steps = "[[step]]\nedit = { at = 0, insert = 'b' }\n".repeat(3000);
    let text = format!(
        "format = 1\n[[step]]\nword = '{}'\n{steps}",
        "a".repeat(1 << 20)
    );
    let session = Session::parse("long", &text).unwrap();
    assert!(
        (0..=3000)
            .step_by(37)
            .all(|index| session.scene_at(index).expression.len() == index)
    );
}

#[derive(Clone, Debug)]
enum Event {
    /// After so many milliseconds.
    Change(u64, Change),
    Seek(Index),
    Note(Index, String),
    Cut,
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn random_explorations_are_replayed_exactly(
        start in text(),
        events in collection::vec(event(), 0..150),
    ) {
        let mut user = User::starting_at(&start);
        // What was on the screen when each step was last the newest, and its note.
        let mut seen = vec![(user.recorder.scene().clone(), String::new())];
        for event in events {
            match event {
                Event::Seek(index) => {
                    let index = index.index(seen.len());
                    prop_assert_eq!(user.recorder.seek(index), &seen[index].0);
                }
                Event::Cut => seen.truncate(seen.len() - user.recorder.cut_later_steps()),
                Event::Note(index, note) => {
                    let index = index.index(seen.len());
                    user.recorder.set_note(index, &note);
                    seen[index].1 = note;
                }
                Event::Change(pause, change) => {
                    let before = user.recorder.scene().clone();
                    // An edit that is out of range changes nothing.
                    let recorded = user.after(pause, |scene| _ = change.apply(scene));
                    if recorded != Recorded::Nothing {
                        let current = user.recorder.current();
                        seen.resize(current + 1, (before, String::new()));
                        seen[current].0 = user.recorder.scene().clone();
                    }
                }
            }
        }
        let session = reloaded(user.recorder.session());
        prop_assert_eq!(session.steps().len(), seen.len());
        for (index, (step, (scene, note))) in session.steps().iter().zip(seen).enumerate() {
            prop_assert_eq!(session.scene_at(index), scene);
            prop_assert_eq!(step.note().unwrap_or_default(), note);
            prop_assert!(!step.describe().contains('\n'));
        }
    }
}

fn event() -> impl Strategy<Value = Event> {
    let pause = select(vec![50, 50, 1000, 4000]);
    prop_oneof![
        35 => (pause, change()).prop_map(|(pause, change)| Event::Change(pause, change)),
        2 => any::<Index>().prop_map(Event::Seek),
        2 => (any::<Index>(), text()).prop_map(|(index, note)| Event::Note(index, note)),
        1 => Just(Event::Cut),
    ]
}

/// Text that TOML has trouble with.
fn text() -> impl Strategy<Value = String> {
    let pieces = "a|ε|𝑎|\\|\"\"\"|'''|'|\n|\r\n|\0\x1b\x7f|#|\n[[step]]\n| ";
    let piece = select(Vec::from_iter(pieces.split('|')));
    let short = collection::vec(piece.clone(), 0..4);
    let long = collection::vec(piece, 70..90);
    prop_oneof![3 => short, 1 => long].prop_map(|pieces| pieces.concat())
}

pub fn change() -> impl Strategy<Value = Change> {
    let number = || option::weighted(0.8, 0..9_usize);
    let construction =
        || select(vec!["follow", "thompson", "position"]).prop_map(Construction::named);
    let edit = || {
        (0..9_usize, 0..2_usize, text()).prop_map(|(at, delete, text)| {
            Edit::new(at, delete, &text[..text.floor_char_boundary(4)])
        })
    };
    let test = (text(), any::<bool>()).prop_map(|(word, accept)| TestWord { word, accept });
    let shared = || text().prop_map(SharedText::from);
    let other_text = || {
        let syntax = option::of(select(&Syntax::ALL[..]));
        (shared(), syntax, option::of(text())).prop_map(|(text, syntax, name)| OtherText {
            text,
            syntax,
            name,
        })
    };
    let other = || other_text().prop_map(OtherInput::Text);
    let second = prop_oneof![construction().prop_map(OtherInput::Rebuilt), other()];
    let setting = prop_oneof![
        shared().prop_map(Change::Expression),
        select(&Syntax::ALL[..]).prop_map(Change::Syntax),
        select(&Form::ALL[..]).prop_map(Change::Form),
        construction().prop_map(Change::Construction),
        option::of(text()).prop_map(Change::Alphabet),
        any::<bool>().prop_map(Change::Complete),
        any::<bool>().prop_map(Change::Search),
        option::of(shared()).prop_map(Change::Word),
        number().prop_map(Change::Trace),
        option::of((0..9_u32).prop_map(State)).prop_map(Change::Selected),
        number().prop_map(Change::Cursor),
        select(Pane::ALL).prop_map(Change::Pane),
        select(View::ALL).prop_map(Change::View),
        any::<bool>().prop_map(Change::Zoom),
        number().prop_map(Change::ConstructionStep),
        option::of(second).prop_map(Change::Second),
        option::of(other()).prop_map(Change::Reference),
        collection::vec(other(), 0..3).prop_map(Change::Operands),
        option::of(select(&Syntax::ALL[..])).prop_map(Change::ReferenceSyntax),
        collection::vec(test, 0..3).prop_map(Change::Tests),
        collection::vec(select(Operation::ALL.to_vec()), 0..3).prop_map(Change::Operations),
        option::of(other_text()).prop_map(Change::Imported),
    ];
    prop_oneof![
        19 => setting,
        5 => edit().prop_map(Change::Edit),
        2 => edit().prop_map(Change::WordEdit),
    ]
}
