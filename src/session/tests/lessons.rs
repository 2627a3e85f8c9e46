//! Replays the bundled sessions, and checks what their notes say against the engine.
//!
//! A note's `N states`, `N transitions` and `size N` speak of the construction on screen or, after `NAME has`,
//! of that one. `N nodes` is the expression's size, `{1,2}` a state's positions or a follow set, and
//! `accepted` or `rejected` the word's verdict. A `# shows:` comment quotes the step's reason or the inspector.

use regex::Regex;

use super::*;
use crate::automaton::{Budget, LabelledAutomaton, Observer, Run, Stage, State, Steps, listed};
use crate::construct::{Construction, inspect};
use crate::engine::Snapshot;
use crate::expr::Notation;
use crate::text::Charset;

/// Three lines at 80 columns.
const LONGEST_NOTE: usize = 220;

#[derive(Default)]
struct Reasons(Vec<String>);

impl Observer for Reasons {
    fn step(&mut self, reason: &dyn Fn() -> String, _: &dyn Fn() -> Stage) {
        self.0.push(reason());
    }
}

impl Step {
    /// What its comments quote from the screen.
    pub fn shows(&self) -> impl Iterator<Item = &str> {
        let lines = self.source.lines();
        lines.filter_map(|line| line.strip_prefix("# shows: "))
    }
}

struct Screen {
    scene: Scene,
    /// `None` for a typed automaton.
    snapshot: Option<Snapshot>,
    built: LabelledAutomaton,
    reasons: Reasons,
    notation: Notation,
}

impl Screen {
    fn new(scene: Scene) -> Screen {
        let mut inputs = Inputs::new(&scene);
        inputs.update(&scene, &Budget::default());
        assert_eq!(inputs.error(), None);
        let snapshot = inputs.snapshot().cloned();
        let (mut reasons, notation) = (
            Reasons::default(),
            Notation::shown(scene.syntax, Charset::Unicode),
        );
        let built = inputs
            .pipeline(&scene)
            .unwrap()
            .build_observed(
                &Budget::default(),
                &mut Steps::observed(&mut reasons, notation),
            )
            .unwrap();
        Screen {
            scene,
            snapshot,
            built,
            reasons,
            notation,
        }
    }

    fn build(&self, construction: Construction) -> LabelledAutomaton {
        construction
            .build(
                &self.snapshot.as_ref().unwrap().prepared,
                &Budget::default(),
            )
            .unwrap()
    }

    /// The reason for the construction's step, and what is known of the selected state.
    fn explanations(&self) -> Vec<String> {
        let facts = self.scene.selected.into_iter().flat_map(|state| {
            let made = self.snapshot.as_ref().map(|snapshot| &snapshot.prepared);
            inspect(made, &self.built, state, self.notation, &Budget::default()).unwrap()
        });
        let reason = self
            .scene
            .construction_step
            .map(|step| self.reasons.0[step].clone());
        facts.map(|fact| fact.value).chain(reason).collect()
    }

    fn sets(&self) -> Vec<String> {
        let position = self.build(Construction::named("position")).automaton;
        let follow =
            |state: State| Vec::from_iter(position.row(state).iter().map(|edge| edge.to.0));
        let classes = self
            .built
            .automaton
            .states()
            .map(|state| self.built.positions(state));
        let written = |mut set: Vec<u32>| {
            set.sort_unstable();
            listed(set, self.notation, usize::MAX)
        };
        classes
            .chain(position.states().map(follow))
            .map(written)
            .collect()
    }

    fn accepts(&self) -> bool {
        let word = self
            .scene
            .syntax
            .parse_word(&self.scene.word.as_ref().unwrap().to_string())
            .unwrap();
        let mut run = Run::new(&self.built.automaton);
        run.read(&word, &Budget::default()).unwrap();
        run.accepts()
    }

    /// Each statement of the note, and whether it is true.
    fn check(&self, note: &str) -> Vec<(String, bool)> {
        let statement = r"([a-z-]+) has|\. |[ (](\d+) (state|transition|node)|(size) (\d+)(n)?|\{[\d,]+\}|accepted|rejected";
        let mut about = self.scene.construction;
        let mut checked = Vec::new();
        for found in Regex::new(statement).unwrap().captures_iter(note) {
            let group = |index| found.get(index).map(|part| part.as_str());
            let counts = if about == self.scene.construction {
                self.built.automaton.counts()
            } else {
                self.build(about).automaton.counts()
            };
            let is = |actual: u64| group(2).or(group(5)) == Some(&actual.to_string());
            let holds = match group(3).or(group(4)).unwrap_or(&found[0]) {
                "state" => is(counts.states),
                "transition" => is(counts.transitions),
                "node" => is(self
                    .snapshot
                    .as_ref()
                    .unwrap()
                    .prepared
                    .expr()
                    .size()
                    .into()),
                "size" if group(6).is_none() => is(counts.size()),
                verdict @ ("accepted" | "rejected") => self.accepts() == (verdict == "accepted"),
                set if set.starts_with('{') => self.sets().iter().any(|known| known == set),
                _ => {
                    about = group(1)
                        .and_then(|name| name.parse().ok())
                        .unwrap_or(self.scene.construction);
                    continue;
                }
            };
            checked.push((found[0].trim().to_owned(), holds));
        }
        checked
    }
}

#[test]
fn every_note_is_true_of_its_step() {
    for bundled in BUNDLED {
        let session = bundled.session();
        assert!(
            (10..=21).contains(&session.steps().len()),
            "{}",
            bundled.name
        );
        let mut checked = Vec::new();
        for (index, (step, scene)) in session.steps().iter().zip(scenes(&session)).enumerate() {
            let note = step.note().unwrap();
            let place = format!("{}, step {}", bundled.name, index + 1);
            assert!(note.chars().count() <= LONGEST_NOTE, "{place}");
            if step.exercise().is_some() {
                continue;
            }
            let screen = Screen::new(scene);
            let explanations = screen.explanations().join("\n");
            let quotes = step.shows();
            let quotes = quotes.map(|quote| (quote.to_owned(), explanations.contains(quote)));
            let statements = screen.check(note).into_iter().chain(quotes);
            checked.extend(statements.map(|(text, holds)| (format!("{place}: {text}"), holds)));
        }
        assert_eq!(checked.is_empty(), bundled.name == "exercises");
        checked.retain(|(_, holds)| !holds);
        assert_eq!(checked, []);
    }
}

#[test]
fn a_false_note_is_noticed() {
    let screen = Screen::new(Scene {
        word: Some("a".into()),
        ..showing("(a+b)(a*+ba*+b*)*")
    });
    let verdicts = |note| Vec::from_iter(screen.check(note).into_iter().map(|(_, holds)| holds));
    assert_eq!(
        verdicts("Of 15 nodes, prefix has 7 states. It has size 12, and {4,5} is accepted."),
        [true; 5]
    );
    assert_eq!(
        verdicts("Of 14 nodes, prefix has 3 states. It has size 29, and {4} is rejected."),
        [false; 5]
    );
}
