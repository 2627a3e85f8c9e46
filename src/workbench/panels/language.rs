//! The answers to the table's questions, in the Language view and under the editor.

use ratatui::layout::Rect;

use super::motion::Scroll;
use super::{Motion, Panel};
use crate::question::{About, Answer, FOR_XML, Shown, Tone};
use crate::text::with_alphabet_given_by;
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::model::Model;
use crate::workbench::text_table::TextTable;
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct LanguagePanel {
    scroll: Scroll,
    /// Few users write XML schemas, so that fact waits to be asked for.
    pub shows_xml: bool,
}

const NAME_WIDTH: usize = 10;

impl Panel for LanguagePanel {
    /// The keys that it names are taken to be as long as their defaults.
    fn rows(&self, model: &Model, width: usize) -> usize {
        table(model, width, self.shows_xml, "Ctrl+R", "`Esc A`").height()
    }

    fn place(&mut self, inside: Rect, model: &mut Model) {
        self.scroll
            .resize(inside.height, self.rows(model, inside.width.into()));
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        canvas.title("Language", Line::default());
        canvas.is_stale = model.is_stale();
        table(
            model,
            canvas.width(),
            self.shows_xml,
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

/// One line on the other inputs, the test words and the exercise, for every view. `None` without any.
pub fn status(model: &Model) -> Option<Line> {
    if let Some(error) = model
        .inputs
        .operand_error(&model.scene)
        .or_else(|| reference_error(model))
    {
        return Some(Line::of(error, Role::Error));
    }
    let mut line = (!model.scene.tests.is_empty()).then(|| tests_passed(model));
    if model.checks.exercise.is_some() {
        return Some(line.unwrap_or_default().then(grade(model)));
    }
    for (_, query) in model.answers.shown(Shown::UnderEditor) {
        let told = match query.latest() {
            Some(Ok(answer)) => {
                let (verdict, role) = verdict(answer);
                let role = role.if_current(query.current().is_some());
                let reason = answer.reasons.first().map(|reason| format!(": {reason}"));
                Line::of(verdict, role).and(reason.unwrap_or_default(), Role::Text)
            }
            Some(Err(error)) => Line::of(error.to_string(), Role::Error),
            None if model.scene.reference.is_some() => Line::of("comparing…", Role::Muted),
            None => continue,
        };
        line = Some(line.unwrap_or_default().then(told));
    }
    line
}

pub fn for_workbench(message: &str) -> String {
    with_alphabet_given_by("the command `alphabet`", message)
}

fn reference_error(model: &Model) -> Option<String> {
    let error = model.inputs.error_in(model.scene.reference.as_ref()?)?;
    Some(format!("in the reference: {error}"))
}

fn verdict(answer: &Answer) -> (&str, Role) {
    let role = match answer.tone {
        Tone::Yes => Role::Accepted,
        Tone::No => Role::Rejected,
        Tone::Plain => Role::Text,
        Tone::Warning => Role::Warning,
    };
    (answer.in_context.as_ref().unwrap_or(&answer.verdict), role)
}

/// How the editor's text does at the exercise. A wrong language is told before a wrong kind.
fn grade(model: &Model) -> Line {
    let grade = match model.checks.grade.latest() {
        Some(Ok(grade)) => grade,
        Some(Err(error)) => return Line::of(error, Role::Error),
        None if model.error().is_some() => return Line::of("no answer to judge yet", Role::Muted),
        None => return Line::of("checking…", Role::Muted),
    };
    let is_current = model.checks.grade.current().is_some();
    let role = |role: Role| role.if_current(is_current);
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
        _ if !faults.is_empty() => Line::of("✗ ", role(Role::Rejected))
            .and(format!("it {}", faults.join(", and ")), role(Role::Error)),
        Some(fault) => Line::of(format!("✗ right language; {fault}"), role(Role::Warning)),
        None => Line::of("✓ right", role(Role::Accepted)).and(": Enter goes on", role(Role::Text)),
    }
}

fn tests_passed(model: &Model) -> Line {
    let tests = &model.scene.tests;
    let Some(verdicts) = model.checks.verdicts.current() else {
        return Line::of("testing…  ", Role::Stale);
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
    Line::of(format!("{passed} of {} tests pass  ", tests.len()), role)
}

fn table(
    model: &Model,
    width: usize,
    shows_xml: bool,
    reference_key: &str,
    witness_key: &str,
) -> TextTable {
    let cells = width.saturating_sub(NAME_WIDTH + 3);
    let mut table = TextTable::new(&[NAME_WIDTH], 2);
    let mut add = |name: &str, text: &str, role| {
        let name = Line::of(format!("{name:>NAME_WIDTH$}"), Role::Muted);
        table.push_wrapped(name, text, role, cells, model.charset);
    };
    let places = [Shown::UnderEditor, Shown::InLanguageView];
    let (leading, others): (Vec<_>, Vec<_>) = places
        .into_iter()
        .flat_map(|it| model.answers.shown(it))
        .partition(|(question, _)| question.entry().about == About::Pattern);
    // The key traces the first witness only.
    let mut witness_key = Some(witness_key);
    for (index, (question, query)) in leading.iter().chain(&others).enumerate() {
        if index == leading.len() {
            let (text, role) = reference(model, reference_key);
            add("reference", &text, role);
        }
        let entry = question.entry();
        let role = |role: Role| role.if_current(query.current().is_some());
        let answer = match query.latest() {
            Some(Ok(answer)) => answer,
            Some(Err(error)) => {
                add(entry.name, &error.stop().to_string(), role(Role::Muted));
                continue;
            }
            None => continue,
        };
        let (verdict, verdict_role) = verdict(answer);
        let mut verdict = verdict.to_owned();
        if answer.witness.is_some()
            && entry.shown == Shown::InLanguageView
            && let Some(key) = witness_key.take()
        {
            verdict += &format!("; {key} traces a word that shows it");
        }
        add(entry.name, &verdict, role(verdict_role));
        let reasons = answer.reasons.iter().map(|reason| ("", reason));
        for (name, text) in reasons.chain(answer.facts.iter().map(|(name, text)| (*name, text))) {
            if shows_xml || name != FOR_XML {
                add(name, &for_workbench(text), role(Role::Text));
            }
        }
        if query.is_running() && query.current().is_some() {
            add("", "working…", Role::Muted);
        }
    }
    table
}

fn reference(model: &Model, key: &str) -> (String, Role) {
    let Some(reference) = &model.scene.reference else {
        return (
            format!("none: {key} sets an expression to compare with"),
            Role::Muted,
        );
    };
    let mut text = reference.title();
    if let Some(typed) = reference.text().filter(|it| it.name.is_none())
        && let Some(syntax) = typed.syntax
    {
        text += &format!("  ({} syntax)", syntax.name());
    }
    (text, Role::Text)
}
