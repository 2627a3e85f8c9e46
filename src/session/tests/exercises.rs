//! The exercises that come with nfalab, and those of the frozen sample.

use std::time::Instant;

use super::*;
use crate::automaton::Budget;
use crate::check::{AnswerKind, Grade};
use crate::engine::Conversion;
use crate::expr::Syntax;
use crate::text::Directories;

const SAMPLE: &str = include_str!("../../../tests/fixtures/sessions/format-1-exercises.toml");

/// A right answer and a near miss for each bundled exercise, in order. In an automaton, `;` ends a row.
#[rustfmt::skip]
const ANSWERS: [(&str, &str); 17] = [
    ("(b+a)*ab", "(a+b)*b"),
    ("a*b(a*b)a*", "a*ba*b"),
    ("(aa+ab+ba+bb)*", "(aa+bb)*"),
    (r"(a+\e)(b+ba)*", "(b+ab)*"),
    ("a b;->* p q p;q p q", "a b;-> p q p;* q p q"),
    ("a b;-> p q -;q q r;* r q r", "a b;-> p q -;q q q,r;* r - -"),
    ("a b;-> p p,q p;q r r;r s s;* s - -", "a b;-> p p,q p;q r r;* r - -"),
    ("a b;-> p q p;q r s;* r r s;* s q p", "a b;-> p q p;q r s;* r r s;* s p p"),
    ("a b;->* p q p;* q q r;* r - p", "a b;->* p q p;* q p r;* r - p"),
    ("a b;-> p q p;q q r;r q s;* s q p", "a b;-> p q t;t q t;q q r;r q s;* s q t"),
    ("0 1;->* p p q;q r p;r q r", "0 1;->* p p q;q r p;r r q"),
    ("(aa+bb)*((ab+ba)(aa+bb)*(ab+ba)(aa+bb)*)*", "(aa+bb+abab+abba+baab+baba)*"),
    // The lessons.
    ("a b c d;-> 0 1 - - -;1 - 1 1 2;* 2 - - - -", "a b c d;-> 0 1 - - -;1 - 3 3 2;3 - 3 3 2;* 2 - - - -"),
    ("(b+a)*c", "(a*+b)*c"),
    ("a b c d;-> 0 1 1 - -;* 1 - - 1 1", "a b c d;-> 0 1 2 - -;* 1 - - 1 1;* 2 - - 2 2"),
    ("a b c d e;-> 0 1 - - - -;1 - 2 - - -;2 - - 3 3 3;* 3 - - - - -", "a b c d e;-> 0 1 - - - -;1 - 2 - - -;* 2 - - 2 2 2"),
    ("a b c;-> 0 0 1 -;* 1 - - 1", "a b c;-> 0 0 1 0;* 1 - - 1"),
];

/// What the tasks of the set say, in its order.
const TASKS: [fn(&str) -> bool; 12] = [
    |word| word.ends_with("ab"),
    |word| word.matches('b').count() == 2,
    |word| word.len() % 2 == 0,
    |word| !word.contains("aa"),
    |word| word.matches('a').count() % 2 == 0,
    |word| word.starts_with('a') && word.ends_with('b'),
    |word| word.chars().rev().nth(2) == Some('a'),
    |word| word.chars().rev().nth(1) == Some('a'),
    |word| !word.contains("aba"),
    |word| word.ends_with("abb"),
    |word| u32::from_str_radix(&format!("0{word}"), 2).unwrap() % 3 == 0,
    |word| word.matches('a').count() % 2 == 0 && word.matches('b').count() % 2 == 0,
];

/// Each with the scene that it starts in.
fn bundled_exercises() -> Vec<(Exercise, Scene)> {
    let mut found = Vec::new();
    for bundled in BUNDLED {
        let session = bundled.session();
        for (step, scene) in session.steps().iter().zip(scenes(&session)) {
            found.extend(step.exercise().map(|exercise| (exercise.clone(), scene)));
        }
    }
    found
}

fn held_against_a_reference() -> Vec<(Exercise, Scene)> {
    let mut exercises = bundled_exercises();
    exercises.retain(|(exercise, _)| exercise.answer != AnswerKind::Work);
    exercises
}

/// `None` if the text cannot be read.
fn grade(exercise: &Exercise, syntax: Syntax, answer: &str) -> Option<Grade> {
    let scene = Scene {
        syntax,
        ..showing(&answer.replace(';', "\n"))
    };
    let mut inputs = Inputs::new(&scene);
    inputs.update(&scene, &Budget::default());
    Some(exercise.grade(inputs.typed()?, &Budget::default()).unwrap())
}

#[test]
fn each_is_solved_by_its_answer_and_not_by_a_near_miss_or_its_starting_text() {
    let exercises = held_against_a_reference();
    assert_eq!(exercises.len(), ANSWERS.len());
    for ((exercise, scene), (answer, miss)) in exercises.iter().zip(ANSWERS) {
        let right = Grade::default();
        assert_eq!(
            grade(exercise, scene.syntax, answer).unwrap(),
            right,
            "{answer}"
        );
        assert_ne!(
            grade(exercise, scene.syntax, miss).unwrap(),
            right,
            "{miss}"
        );
        if !scene.expression.is_empty() {
            assert_ne!(
                grade(exercise, scene.syntax, &scene.expression.to_string()).unwrap(),
                right
            );
        }
    }
}

#[test]
fn each_reference_has_the_language_that_its_task_describes() {
    for ((exercise, _), task) in bundled_exercises().iter().zip(TASKS) {
        let pattern = exercise
            .reference
            .to_string()
            .replace('+', "|")
            .replace('ε', "");
        let reference = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let letters = if pattern.contains('0') { "01" } else { "ab" };
        for word in crate::expr::random::words(letters, 9) {
            assert_eq!(
                reference.is_match(&word),
                task(&word),
                "{pattern} on {word}"
            );
        }
    }
}

#[test]
fn format_1_stays_readable() {
    let session = Session::parse("sample", SAMPLE).unwrap();
    let [first, second, third] = [0, 1, 2].map(|index| session.steps()[index].exercise());
    let (first, second) = (first.unwrap(), second.unwrap());
    assert_eq!(
        (first.answer, second.answer, third),
        (AnswerKind::Expression, AnswerKind::MinimalDfa, None)
    );
    let graded = |answer| grade(first, Syntax::Textbook, answer).unwrap();
    assert_eq!(graded("(a+b)*a"), Grade::default());
    assert!(graded("(a*b*)*a").wrong_kind.unwrap().contains("at most 6"));
    assert_eq!(graded("a*").wrongly_accepts, Some(Vec::new()));
    assert_eq!(
        graded("a*").wrongly_rejects,
        Some(vec!['b'.into(), 'a'.into()])
    );
    assert_eq!(
        grade(second, Syntax::Automaton, "a;-> p q;* q q"),
        Some(Grade::default())
    );
}

#[test]
fn an_exercise_that_cannot_be_set_is_refused_with_its_line() {
    for (keys, cause) in [
        (
            "exercise = { answer = 'dfa', reference = 'a' }",
            "needs a `note`",
        ),
        (
            "exercise = { answer = 'dfs', reference = 'a' }",
            "did you mean `dfa`?",
        ),
        ("exercise = { answer = 'dfa' }", "`reference` is missing"),
    ] {
        let error = Session::parse("x", &format!("format = 1\n[[step]]\n{keys}")).unwrap_err();
        assert!(
            error.line == Some(3) && error.cause.contains(cause),
            "{error}"
        );
    }
}

#[test]
fn an_answer_goes_into_its_own_step_and_progress_outlives_the_session() {
    let mut recorder = Recorder::new(Session::parse("sample", SAMPLE).unwrap());
    let mut expected = scenes(recorder.session());
    expected[0] = showing("(a+b)*a");
    recorder.record(&expected[0], Instant::now());
    assert_eq!(scenes(&reloaded(recorder.session())), expected);

    let home = tempfile::tempdir().unwrap();
    let directories = Directories::under(home.path());
    let answered = &recorder.session().steps()[0];
    SolvedExercises::load(Some(&directories))
        .insert(answered)
        .unwrap();
    let solved = SolvedExercises::load(Some(&directories));
    let fresh = Session::parse("sample", SAMPLE).unwrap();
    let marks: Vec<bool> = fresh
        .steps()
        .iter()
        .map(|step| solved.contains(step))
        .collect();
    assert_eq!(marks, [true, false, false]);
}

#[test]
fn work_by_hand_of_format_1_stays_readable() {
    let text = include_str!("../../../tests/fixtures/sessions/format-1-work.toml");
    let session = Session::parse("sample", text).unwrap();
    assert_eq!(
        session.steps()[1].exercise().unwrap().answer,
        AnswerKind::Work
    );
    let (scene, budget) = (scenes(&session).pop().unwrap(), Budget::default());
    assert_eq!(scene.method.name(), "arden");
    let mut inputs = Inputs::new(&scene);
    inputs.update(&scene, &budget);
    let work = scene.work().unwrap();
    let sources = inputs.sources(work, &scene).unwrap();
    let conversion = Conversion::new(work.operation, &sources, &budget).unwrap();
    let judgement = conversion
        .judge(&scene.expression.to_string(), &budget)
        .unwrap();
    assert_eq!(judgement.missing, ["(s,o)"]);
}
