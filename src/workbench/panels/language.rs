//! The language itself: how it stands to the reference, and its first words.

use super::{Motion, Panel};
use crate::automaton::Stop;
use crate::check::{Extent, Relation, Side};
use crate::expr::{Letter, Notation};
use crate::workbench::canvas::{Canvas, Line, wrap};
use crate::workbench::model::{Comparison, FIRST_WORDS, Model};
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct Language {
    top: usize,
}

const NAMES: usize = 11;
const WORD_CELLS: usize = 40;

impl Panel for Language {
    fn rows(&self, model: &Model, width: usize) -> usize {
        lines(model, width, "Ctrl+R").len()
    }

    fn draw_mut(&mut self, canvas: &mut Canvas, model: &mut Model) {
        canvas.title(
            "Language",
            Line::of(
                model
                    .file
                    .as_ref()
                    .filter(|_| model.shows_file())
                    .map_or("", |file| file.name()),
                Role::Muted,
            ),
        );
        canvas.is_stale = model.is_stale()
            || model
                .language
                .survey()
                .is_some_and(|(_, is_current)| !is_current);
        let lines = lines(model, canvas.width(), &canvas.key("reference"));
        self.top = self.top.min(lines.len().saturating_sub(canvas.height()));
        canvas.page(&lines, self.top);
    }

    fn go(&mut self, motion: Motion, _: &mut Model) {
        self.top = motion.in_page(self.top);
    }

    fn scroll(&mut self, _: isize, rows: isize, _: &mut Model) {
        self.top = self.top.saturating_add_signed(rows);
    }
}

/// One line on the reference and the test words, for every view. `None` if there are neither.
pub fn status(model: &Model) -> Option<Line> {
    let mut line = Line::default();
    if let Some(Err(error)) = model.file.as_ref().map(|file| &file.automaton) {
        return Some(Line::of(error, Role::Error));
    }
    let tests = &model.scene.tests;
    if !tests.is_empty() {
        let passed = |verdicts: &[Result<bool, String>]| {
            verdicts
                .iter()
                .zip(tests)
                .filter(|(verdict, test)| **verdict == Ok(test.accept))
                .count()
        };
        match model.language.verdicts().map(passed) {
            Some(passed) => line.push(
                format!("tests {passed}/{}  ", tests.len()),
                if passed == tests.len() {
                    Role::Accepted
                } else {
                    Role::Rejected
                },
            ),
            None => line.push(format!("tests ?/{}  ", tests.len()), Role::Stale),
        }
    }
    match model.language.comparison() {
        Some((Ok(comparison), is_current)) => {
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
        Some((Err(error), _)) => line.push(error, Role::Error),
        None if model.scene.reference.is_some() || model.file.is_some() => {
            line.push("comparing…", Role::Muted)
        }
        None if tests.is_empty() => return None,
        None => {}
    }
    Some(line)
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

fn lines(model: &Model, cells: usize, reference_key: &str) -> Vec<Line> {
    let notation = model.notation();
    let mut facts: Vec<(&str, String, Role)> = Vec::new();
    if let Some(reference) = &model.scene.reference {
        facts.push((
            "reference",
            reference.chars().take(200).collect(),
            Role::Text,
        ));
    }
    match model.language.comparison() {
        Some((Ok(comparison), _)) => {
            let (text, role) = relation(comparison);
            facts.push(("relation", text, role));
            let witnesses = witnesses(comparison).into_iter().zip(&comparison.names);
            let only = |(word, name): (Option<&Vec<Letter>>, _)| {
                Some(format!(
                    "only {name} accepts {}",
                    notation.word(word?, WORD_CELLS)
                ))
            };
            facts.extend(
                witnesses
                    .filter_map(only)
                    .map(|text| ("witness", text, Role::Accent)),
            );
        }
        Some((Err(error), _)) => facts.push(("relation", error.clone(), Role::Error)),
        None => facts.push((
            "reference",
            format!("none: {reference_key} sets an expression to compare with"),
            Role::Muted,
        )),
    }
    match model.language.survey() {
        Some((Ok(survey), _)) => {
            let extent = match survey.extent {
                Extent::Empty => "none: the language is empty",
                Extent::Finite => "finitely many",
                Extent::Infinite => "infinitely many",
            };
            facts.push(("words", extent.into(), Role::Text));
            facts.push((
                "accepted",
                first_words(Some(&survey.accepted), "no word", notation),
                Role::Text,
            ));
            facts.push((
                "rejected",
                first_words(
                    survey.rejected.as_ref(),
                    "no word over its letters",
                    notation,
                ),
                Role::Text,
            ));
        }
        Some((Err(stop), _)) => facts.push(("words", stop.to_string(), Role::Warning)),
        None => {}
    }
    let rows = facts.into_iter().flat_map(|(name, text, role)| {
        let wrapped = wrap(&text, cells.saturating_sub(NAMES + 2), notation.charset)
            .into_iter()
            .enumerate();
        wrapped.map(move |(row, text)| {
            Line::of(
                format!("{:>1$}  ", if row == 0 { name } else { "" }, NAMES - 1),
                Role::Muted,
            )
            .and(text, role)
        })
    });
    rows.collect()
}

/// The first word that only the first side accepts, and the same for the second.
fn witnesses(comparison: &Comparison) -> [Option<&Vec<Letter>>; 2] {
    match (&comparison.relation, &comparison.difference) {
        (
            Some(Ok(Relation::Neither {
                only_first,
                only_second,
            })),
            _,
        ) => [Some(only_first), Some(only_second)],
        (_, difference) => [Side::First, Side::Second].map(|side| {
            difference
                .as_ref()
                .filter(|found| found.accepted_by == side)
                .map(|found| &found.word)
        }),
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
            let shown = words
                .iter()
                .map(|word| notation.word(word, WORD_CELLS))
                .chain((words.len() == FIRST_WORDS).then(|| "…".into()));
            Vec::from_iter(shown).join("  ")
        }
    }
}
