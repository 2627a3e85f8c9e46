use std::time::{Duration, Instant};

use rand::prelude::*;
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::automaton::State;
use crate::expr::{Form, Syntax};
use crate::text::Edit;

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

#[test]
fn bursts_and_runs_are_one_step_each() {
    let mut user = User::starting_at("a");
    "+bc"
        .chars()
        .for_each(|c| _ = user.after(300, |scene| scene.expression.push(c)));
    user.after(300, |scene| scene.cursor = Some(1));
    user.after(5000, |scene| scene.expression.push('*'));
    user.after(5000, |scene| scene.pane = Pane::Word);
    user.after(5000, |scene| scene.word = Some("bc".into()));
    (0..3).for_each(|read| _ = user.after(100, |scene| scene.trace = Some(read)));
    user.after(3000, |scene| scene.trace = Some(1));
    user.after(3000, |scene| scene.expression.push('x'));
    user.after(100, |scene| _ = scene.expression.pop());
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
    user.after(5000, |scene| scene.expression.push('b'));
    user.recorder.seek(0);
    assert_eq!(
        user.after(10, |scene| scene.pane = Pane::Graph),
        Recorded::Nothing
    );
    assert_eq!(
        user.after(10, |scene| scene.expression.push('c')),
        Recorded::TookOver(0)
    );
    assert_eq!(user.timeline(), ["a", "ab", "a", "ac"]);
    assert_eq!(user.recorder.current(), 3);
}

#[test]
fn a_large_text_is_stored_once() {
    let mut user = User::starting_at(&"a+".repeat(50_000));
    for round in 0..300 {
        user.after(10, |scene| scene.expression.insert(round % 2 * 99_000, 'b'));
    }
    let session = reloaded(user.recorder.session());
    assert!(session.to_text().len() < 100_000 + 300 * 80);
    assert_eq!(session.scene_at(277).expression.len(), 100_277);
    assert_eq!(session.scene_at(300), *user.recorder.scene());
}

#[test]
fn scenes_stay_right_when_the_kept_ones_are_thinned_out() {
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

#[test]
fn random_explorations_are_replayed_exactly() {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    for _ in 0..40 {
        let mut user = User::starting_at(&text(&mut rng));
        // What was on the screen when each step was last the newest, and its note.
        let mut seen = vec![(user.recorder.scene().clone(), String::new())];
        for _ in 0..150 {
            let index = rng.random_range(0..seen.len());
            match rng.random_range(0..40) {
                0 | 1 => assert_eq!(*user.recorder.seek(index), seen[index].0),
                2 => seen.truncate(seen.len() - user.recorder.cut_later_steps()),
                3 | 4 => {
                    seen[index].1 = text(&mut rng);
                    user.recorder.set_note(index, &seen[index].1);
                }
                _ => {
                    let before = user.recorder.scene().clone();
                    let pause = *[50, 50, 1000, 4000].choose(&mut rng).unwrap();
                    if user.after(pause, |scene| act(scene, &mut rng)) != Recorded::Nothing {
                        seen.resize(user.recorder.current() + 1, (before, String::new()));
                        seen[user.recorder.current()].0 = user.recorder.scene().clone();
                    }
                }
            }
        }
        let session = reloaded(user.recorder.session());
        let notes = session
            .steps()
            .iter()
            .map(|step| step.note().unwrap_or_default().to_owned());
        assert_eq!(
            scenes(&session).into_iter().zip(notes).collect::<Vec<_>>(),
            seen
        );
        assert!(
            session
                .steps()
                .iter()
                .all(|step| !step.describe().contains('\n'))
        );
    }
}

/// Text that TOML has trouble with.
fn text(rng: &mut impl Rng) -> String {
    let pieces = [
        "a",
        "ε",
        "𝑎",
        "\\",
        "\"\"\"",
        "'''",
        "'",
        "\n",
        "\r\n",
        "\0\x1b\x7f",
        "#",
        "\n[[step]]\n",
        " ",
    ];
    let length = *[0, 1, 3, 80].choose(rng).unwrap();
    (0..length).map(|_| *pieces.choose(rng).unwrap()).collect()
}

fn act(scene: &mut Scene, rng: &mut impl Rng) {
    let (number, words) = (
        rng.random_bool(0.8).then(|| rng.random_range(0..9)),
        text(rng),
    );
    let maybe_words = number.map(|_| words.clone());
    let construction = ["follow", "thompson", "position"]
        .choose(rng)
        .unwrap()
        .parse()
        .unwrap();
    let edit = Edit::new(
        number.unwrap_or(0),
        rng.random_range(0..2),
        &words[..words.floor_char_boundary(4)],
    );
    match rng.random_range(0..26) {
        0 => scene.expression = words,
        1 => scene.syntax = *Syntax::ALL.choose(rng).unwrap(),
        2 => scene.form = *Form::ALL.choose(rng).unwrap(),
        3 => scene.construction = construction,
        4 => scene.alphabet = maybe_words,
        5 => scene.complete ^= true,
        6 => scene.word = maybe_words,
        7 => scene.trace = number,
        8 => scene.selected = number.map(|number| State(number as u32)),
        9 => scene.cursor = number,
        10 => scene.pane = *Pane::ALL.choose(rng).unwrap(),
        11 => scene.view = *View::ALL.choose(rng).unwrap(),
        12 => scene.zoom ^= true,
        13 => scene.construction_step = number,
        14 => scene.second = number.map(|_| construction),
        15 => scene.reference = maybe_words,
        16 => scene.tests.push(TestWord {
            word: words,
            accept: rng.random(),
        }),
        17 => scene.tests.clear(),
        18 => {
            scene.imported = maybe_words.map(|name| Imported {
                name,
                text: text(rng),
            })
        }
        19 | 20 => _ = edit.apply(scene.word.get_or_insert_default()),
        _ => _ = edit.apply(&mut scene.expression),
    }
}
