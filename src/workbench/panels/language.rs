//! The language itself: how it stands to the reference, its first words, and its ambiguity.

use ratatui::layout::Rect;

use super::motion::Scroll;
use super::{Motion, Panel};
use crate::automaton::Stop;
use crate::check::{Extent, Growth, Relation, Side};
use crate::expr::{Letter, Notation};
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::model::{Comparison, FIRST_WORDS, Model};
use crate::workbench::text_table::TextTable;
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct LanguagePanel {
    scroll: Scroll,
}

const NAME_WIDTH: usize = 10;
const WORD_CELLS: usize = 40;

impl Panel for LanguagePanel {
    /// The keys that it names are taken to be as long as their defaults.
    fn rows(&self, model: &Model, width: usize) -> usize {
        table(model, width, "Ctrl+R", "Alt+A").height()
    }

    fn place(&mut self, inside: Rect, model: &mut Model) {
        self.scroll
            .resize(inside.height, self.rows(model, inside.width.into()));
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        let file = if model.shows_file() {
            model.title()
        } else {
            String::new()
        };
        canvas.title("Language", Line::of(file, Role::Muted));
        canvas.is_stale = model.is_stale() || model.language.words.current().is_none();
        table(
            model,
            canvas.width(),
            &canvas.key("reference"),
            &canvas.key("trace-ambiguity"),
        )
        .draw_page(canvas, self.scroll.top);
    }

    fn go(&mut self, motion: Motion, _: &mut Model) {
        self.scroll.go(motion);
    }

    fn scroll(&mut self, _: isize, rows: isize, _: &mut Model) {
        self.scroll.by(rows);
    }
}

/// One line on the reference and the test words, for every view. `None` if there are neither.
pub fn status(model: &Model) -> Option<Line> {
    let mut line = Line::default();
    if let Some(Err(error)) = model.inputs.file() {
        return Some(Line::of(error, Role::Error));
    }
    let tests = &model.scene.tests;
    if !tests.is_empty() {
        line = tests_passed(model);
    }
    if model.language.exercise.is_some() {
        return Some(line.then(grade(model)));
    }
    match model.language.comparison.latest() {
        Some(Ok(comparison)) => {
            let is_current = model.language.comparison.current().is_some();
            let (relation, role) = relation(comparison);
            line.push(relation, if is_current { role } else { Role::Stale });
            if let Some(difference) = &comparison.difference {
                let who = &comparison.names[usize::from(difference.accepted_by == Side::Second)];
                line = line.and(format!(": only {who} accepts "), Role::Text).and(
                    model.notation().word(&difference.word, WORD_CELLS),
                    Role::Accent,
                );
            }
        }
        Some(Err(error)) => line.push(error, Role::Error),
        None if model.scene.reference.is_some() || model.inputs.file().is_some() => {
            line.push("comparing…", Role::Muted)
        }
        None if tests.is_empty() => return None,
        None => {}
    }
    Some(line)
}

/// How the editor's text does at the exercise. A wrong language is told before a wrong kind.
fn grade(model: &Model) -> Line {
    let grade = match model.language.grade.latest() {
        Some(Ok(grade)) => grade,
        Some(Err(error)) => return Line::of(error, Role::Error),
        None if model.error().is_some() => return Line::of("no answer to judge yet", Role::Muted),
        None => return Line::of("checking…", Role::Muted),
    };
    let is_current = model.language.grade.current().is_some();
    let role = |role| if is_current { role } else { Role::Stale };
    let mut faults = Vec::new();
    for (verb, word) in [
        ("accepts", &grade.wrongly_accepts),
        ("rejects", &grade.wrongly_rejects),
    ] {
        if let Some(word) = word {
            faults.push(format!(
                "wrongly {verb} {}",
                model.notation().word(word, 20)
            ));
        }
    }
    match &grade.wrong_kind {
        _ if !faults.is_empty() => Line::of(
            format!("✗ it {}", faults.join(", and ")),
            role(Role::Rejected),
        ),
        Some(fault) => Line::of(format!("✗ right language; {fault}"), role(Role::Warning)),
        None => Line::of("✓ right", role(Role::Accepted)),
    }
}

fn relation(comparison: &Comparison) -> (String, Role) {
    let other = &comparison.names[1];
    match (&comparison.difference, &comparison.relation) {
        (None, _) | (_, Some(Ok(Relation::Equal))) => (format!("equal to {other}"), Role::Accepted),
        (_, Some(Ok(Relation::Subset { .. }))) => (format!("subset of {other}"), Role::Rejected),
        (_, Some(Ok(Relation::Superset { .. }))) => {
            (format!("superset of {other}"), Role::Rejected)
        }
        (_, Some(Ok(Relation::Neither { .. }))) => {
            ("neither subset nor superset".into(), Role::Rejected)
        }
        (_, None | Some(Err(_))) => (format!("different from {other}"), Role::Rejected),
    }
}

fn tests_passed(model: &Model) -> Line {
    let tests = &model.scene.tests;
    let Some(verdicts) = model.language.verdicts.current() else {
        return Line::of(format!("tests ?/{}  ", tests.len()), Role::Stale);
    };
    let passed = verdicts
        .iter()
        .zip(tests)
        .filter(|(verdict, test)| **verdict == Ok(test.accept))
        .count();
    let role = if passed == tests.len() {
        Role::Accepted
    } else {
        Role::Rejected
    };
    Line::of(format!("tests {passed}/{}  ", tests.len()), role)
}

fn table(model: &Model, width: usize, reference_key: &str, witness_key: &str) -> TextTable {
    let notation = model.notation();
    let mut table = TextTable::new(&[NAME_WIDTH], 2);
    let mut add = |name: &str, text: &str, role| {
        let name = Line::of(format!("{name:>NAME_WIDTH$}"), Role::Muted);
        table.push_wrapped(
            name,
            text,
            role,
            width.saturating_sub(NAME_WIDTH + 3),
            notation.charset,
        );
    };
    if let Some(reference) = &model.scene.reference {
        let mut text = reference.first(200).into_owned();
        if let Some(syntax) = model.scene.reference_syntax {
            text += &format!("  ({} syntax)", syntax.name());
        }
        add("reference", &text, Role::Text);
    }
    match model.language.comparison.latest() {
        Some(Ok(comparison)) => {
            let (text, role) = relation(comparison);
            add("relation", &text, role);
            for (word, name) in witnesses(comparison).into_iter().zip(&comparison.names) {
                if let Some(word) = word {
                    let word = notation.word(word, WORD_CELLS);
                    add(
                        "witness",
                        &format!("only {name} accepts {word}"),
                        Role::Accent,
                    );
                }
            }
        }
        Some(Err(error)) => add("relation", error, Role::Error),
        None => {
            let hint = format!("none: {reference_key} sets an expression to compare with");
            add("reference", &hint, Role::Muted);
        }
    }
    match model.language.words.latest() {
        Some(Ok(sample)) => {
            let extent = match sample.extent {
                Extent::Empty => "none: the language is empty",
                Extent::Finite => "finitely many",
                Extent::Infinite => "infinitely many",
            };
            add("words", extent, Role::Text);
            let accepted = first_words(Some(&sample.accepted), "no word", notation);
            add("accepted", &accepted, Role::Text);
            let rejected = first_words(
                sample.rejected.as_ref(),
                "no word over its letters",
                notation,
            );
            add("rejected", &rejected, Role::Text);
        }
        Some(Err(stop)) => add("words", &stop.to_string(), Role::Warning),
        None => {}
    }
    for (name, text, role) in ambiguity_rows(model, witness_key) {
        add(name, &text, role);
    }
    table
}

fn ambiguity_rows(model: &Model, witness_key: &str) -> Vec<(&'static str, String, Role)> {
    let parses = match model.language.ambiguity.latest() {
        Some(Ok(parses)) => parses,
        Some(Err(stop)) => return vec![("ambiguity", stop.to_string(), Role::Muted)],
        None => return Vec::new(),
    };
    let growth = parses.ambiguity.growth;
    let ambiguous = format!("{growth}; {witness_key} traces a witness");
    let (verdict, role) = match growth {
        Growth::Unambiguous => ("none: no word has two parses".into(), Role::Text),
        Growth::Finite => (ambiguous, Role::Text),
        _ => (ambiguous, Role::Warning),
    };
    let mut rows = vec![("ambiguity", verdict, role)];
    if let Some(count) = model.language.parse_count.current() {
        let text = count.map_or_else(|stop| stop.to_string(), |count| format!("has {count}"));
        rows.push(("the word", text, Role::Accent));
    }
    for (name, text) in parses.facts(model.notation(), WORD_CELLS) {
        rows.push((name, text, Role::Text));
    }
    rows
}

/// The first word that only the first side accepts, and the same for the second.
fn witnesses(comparison: &Comparison) -> [Option<&Vec<Letter>>; 2] {
    if let Some(Ok(Relation::Neither {
        only_first,
        only_second,
    })) = &comparison.relation
    {
        return [Some(only_first), Some(only_second)];
    }
    match &comparison.difference {
        Some(found) if found.accepted_by == Side::First => [Some(&found.word), None],
        Some(found) => [None, Some(&found.word)],
        None => [None, None],
    }
}

fn first_words(
    words: Option<&Result<Vec<Vec<Letter>>, Stop>>,
    none: &str,
    notation: Notation,
) -> String {
    match words {
        None => "working…".into(),
        Some(Err(stop)) => format!("the search is {stop}"),
        Some(Ok(words)) if words.is_empty() => none.into(),
        Some(Ok(words)) => {
            let mut shown: Vec<String> = words
                .iter()
                .map(|word| notation.word(word, WORD_CELLS))
                .collect();
            if words.len() == FIRST_WORDS {
                shown.push("…".into());
            }
            shown.join("  ")
        }
    }
}
