//! The word, the run's present step, and how the run ends.

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::{Motion, Panel};
use crate::automaton::{Outcome, State, listed};
use crate::check::Match;
use crate::expr::Notation;
use crate::question::{Found, Shown};
use crate::text::{Charset, Span, grouped, width};
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::model::{Model, RunStep};
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct WordPanel {
    corner: Position,
}

impl Panel for WordPanel {
    fn rows(&self, model: &Model, width: usize) -> usize {
        let cells = width.saturating_sub(2);
        match model.automaton.any_run_step() {
            _ if model.scene.word.is_none() => 1,
            Some(run_step) => 2 + outcome_lines(run_step, model.notation(), cells).len(),
            None => 3,
        }
    }

    fn place(&mut self, inside: Rect, model: &mut Model) {
        self.corner = inside.as_position();
        let line = Rect::new(inside.x + 1, inside.y, inside.width.saturating_sub(2), 1);
        model.word.field.place(line.intersection(inside));
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        draw_field(canvas, model);
        let status = model.automaton.run_status();
        let mut verdict = Line::default();
        match (&model.word.letters, status, model.automaton.any_run_step()) {
            (None, ..) if model.word.is_being_read() => {
                canvas.paragraph(1, "working…", Role::Muted)
            }
            (None, ..) => canvas.write(2, 0, &Line::of(hint(canvas), Role::Muted)),
            (Some(Err(error)), ..) => canvas.paragraph(1, &error.message, Role::Error),
            (_, Err(stop), _) => canvas.paragraph(1, &format!("not traced: {stop}"), Role::Warning),
            (_, Ok(is_current), Some(run_step)) => {
                canvas.is_stale = model.is_stale() || !is_current;
                if model.automaton.stop().is_some() {
                    let title = run_step.labelled.provenance.title();
                    verdict.push(
                        format!("on {} · ", title.as_deref().unwrap_or("a part of dfa")),
                        Role::Muted,
                    );
                }
                verdict = verdict.then(verdict_line(run_step, canvas.is_stale));
                let cells = canvas.width().saturating_sub(2);
                canvas.write(1, 1, &step_line(run_step, model.notation(), cells));
                let outcome = match first_match(model).filter(|_| run_step.trace.is_accepted()) {
                    Some((sentence, _)) => vec![Line::of(sentence, Role::Text)],
                    None => outcome_lines(run_step, model.notation(), cells),
                };
                for (y, line) in (2..).zip(outcome) {
                    canvas.write(1, y, &line);
                }
            }
            _ if model.automaton.is_working() => canvas.paragraph(1, "working…", Role::Muted),
            _ => {}
        }
        canvas.title(
            if model.scene.search {
                "Word, searched"
            } else {
                "Word"
            },
            verdict,
        );
    }

    fn go(&mut self, motion: Motion, model: &mut Model) {
        match motion {
            Motion::Up | Motion::Left => model.step_by(-1),
            Motion::Down | Motion::Right => model.step_by(1),
            Motion::PageUp => model.step_by(-10),
            Motion::PageDown => model.step_by(10),
            Motion::Home => model.step_to(0),
            Motion::End => model.step_to(usize::MAX),
        }
    }

    fn scroll(&mut self, _: isize, rows: isize, model: &mut Model) {
        model.step_by(rows.signum());
    }

    fn click(&mut self, at: Position, model: &mut Model) {
        let cell = Position::new(self.corner.x + at.x, self.corner.y);
        model.edit_word(|field| {
            field.click(cell, false);
            None
        });
    }
}

/// What the empty field says.
fn hint(canvas: &Canvas) -> String {
    if canvas.is_focused {
        return "type a word to trace it, or Enter for ε".into();
    }
    format!("{}, then type a word to trace it", canvas.key("word"))
}

/// `step 2 of 3 · accepted`
fn verdict_line(run_step: &RunStep, is_stale: bool) -> Line {
    let (verdict, role) = if run_step.trace.is_accepted() {
        ("accepted", Role::Accepted)
    } else {
        ("rejected", Role::Rejected)
    };
    let step = grouped(run_step.step as u64);
    let length = grouped(run_step.trace.word().len() as u64);
    Line::of(format!("step {step} of {length} · "), Role::Muted)
        .and(verdict, role.if_current(!is_stale))
}

/// Under a search, with the sentence that tells it.
fn first_match(model: &Model) -> Option<(&str, &Match)> {
    let mut answers = model.answers.current(Shown::InWordPane);
    answers.find_map(|answer| match &answer.found {
        Found::Match(found) => Some((answer.verdict.as_str(), found)),
        _ => None,
    })
}

/// The longest match is underlined, and each letter that can be its last stands out.
fn match_styles(Match { start, ends }: &Match, canvas: &Canvas) -> Vec<(Span, Style)> {
    let whole = Span::new(*start, ends[ends.len() - 1]);
    let last_letters = ends.chunk_by(|one, next| one + 1 == *next).map(|run| {
        let span = Span::new(run[0].saturating_sub(1).max(*start), run[run.len() - 1]);
        (span, canvas.theme.style(Role::Linked).underlined())
    });
    let styles = [(whole, Style::new().underlined())]
        .into_iter()
        .chain(last_letters);
    styles.filter(|(span, _)| span.start < span.end).collect()
}

/// Where each character is a letter, those that have been read are highlighted, or else the first match.
fn draw_field(canvas: &mut Canvas, model: &Model) {
    let found = first_match(model).filter(|_| model.word.is_plain);
    let mut styles = found.map_or(Vec::new(), |(_, found)| match_styles(found, canvas));
    let mut add = |span, role| styles.push((span, canvas.theme.style(role)));
    if let Some(Err(error)) = &model.word.letters {
        add(error.span, Role::ErrorSpan);
    } else if model.word.is_plain
        && let Some(run_step) = model.automaton.any_run_step()
    {
        let read = run_step.step;
        if read > 0 {
            if found.is_none() {
                add(Span::new(0, read), Role::Taken);
            }
            add(Span::new(read - 1, read), Role::Active);
        }
        if let Outcome::Died { step, .. } = *run_step.trace.outcome() {
            if step < model.word.length() {
                add(Span::new(step, model.word.length()), Role::Stale);
            }
            add(Span::new(step - 1, step), Role::ErrorSpan);
        }
    }
    canvas.cursor = model.word.field.render(canvas.cells, canvas.theme, &styles);
    if model
        .scene
        .word
        .as_ref()
        .is_some_and(|word| word.is_empty())
    {
        canvas.write(2, 0, &Line::of("ε, the empty word", Role::Muted));
    }
}

/// `ab▸a  {1} ─b→ {2} ─ε→ {2,3}`
fn step_line(run_step: &RunStep, notation: Notation, cells: usize) -> Line {
    let charset = notation.charset;
    let RunStep { before, now, .. } = run_step;
    let line = word_excerpt(run_step, charset, cells);
    let has_read = run_step.step > 0;
    let has_closure = now.states != now.reached;
    let lead_in = if has_read {
        arrow(&run_step.trace.word()[run_step.step - 1].show(charset))
    } else {
        Line::of("start ", Role::Muted)
    };
    let mut room = cells.saturating_sub(line.width(charset) + lead_in.width(charset));
    if has_closure {
        room = room.saturating_sub(arrow("ε").width(charset));
    }
    // Each set gets an equal share of the room that those before it have left.
    let mut sets_left = 1 + usize::from(has_read) + usize::from(has_closure);
    let mut set = |states: &[State]| {
        let text = match states {
            [] => "∅".into(),
            _ => listed(
                states
                    .iter()
                    .map(|&state| run_step.labelled.labels.shown_name(state, charset)),
                notation,
                (room / sets_left).max(6),
            ),
        };
        room = room.saturating_sub(width(&text));
        sets_left -= 1;
        text
    };
    let reached = set(&now.reached);
    let before = if has_read { set(before) } else { String::new() };
    let line = line.and(before, Role::Text).then(lead_in);
    if has_closure {
        line.and(reached, Role::Text)
            .then(arrow("ε"))
            .and(set(&now.states), Role::Taken)
    } else {
        line.and(reached, Role::Taken)
    }
}

/// `…abab▸abab…`: the letters just read and those that come next, in a third of `cells`.
fn word_excerpt(run_step: &RunStep, charset: Charset, cells: usize) -> Line {
    let letters = (cells / 3).max(8);
    let word = run_step.trace.word();
    let step = run_step.step;
    let start = step
        .saturating_sub(letters / 2)
        .min(word.len().saturating_sub(letters));
    let end = word.len().min(start + letters);
    let mut line = Line::default();
    if start > 0 {
        line.push("…", Role::Muted);
    }
    for letter in &word[start..step] {
        line.push(letter.show(charset), Role::Taken);
    }
    line.push("▸", Role::Accent);
    for letter in &word[step..end] {
        line.push(letter.show(charset), Role::Text);
    }
    if end < word.len() {
        line.push("…", Role::Muted);
    }
    line.and("  ", Role::Text)
}

/// The reason for a rejection takes two lines if it does not fit in one.
fn outcome_lines(run_step: &RunStep, notation: Notation, cells: usize) -> Vec<Line> {
    match run_step.trace.rejection(notation.charset) {
        Some(why) => {
            let lack = Line::of(
                format!("no state {} {}; ", why.lack, why.place),
                Role::Error,
            );
            let expected = Line::of(&why.expected, Role::Text);
            if lack.width(notation.charset) + expected.width(notation.charset) > cells {
                return vec![lack, expected];
            }
            vec![lack.then(expected)]
        }
        None => {
            let split = run_step
                .pumping
                .as_ref()
                .map(|it| run_step.trace.split_in_words(it, notation));
            let split = split.map_or(String::new(), |split| format!("   {split}"));
            let room = cells.saturating_sub(width(&split));
            vec![path_line(run_step, notation, room).and(split, Role::Accent)]
        }
    }
}

/// `path 0 ─a→ 1 ─b→ 2`, with this step's transitions highlighted and in view.
fn path_line(run_step: &RunStep, notation: Notation, cells: usize) -> Line {
    let alphabet = run_step.trace.automaton().alphabet();
    let name = |state| run_step.labelled.labels.shown_name(state, notation.charset);
    let path = &run_step.path;
    let mut hops = Vec::new();
    for &(step, _, edge) in path {
        let hop =
            arrow(&alphabet.show(edge.symbol, notation.charset)).and(name(edge.to), Role::Text);
        hops.push(hop.lit((step == run_step.step).then_some(Role::Path)));
    }
    // Start as far before this step as there is room for.
    let mut first = path.partition_point(|&(step, ..)| step <= run_step.step);
    let mut room = cells.saturating_sub(if first < hops.len() { 22 } else { 12 });
    while first > 0 && hops[first - 1].width(notation.charset) <= room {
        first -= 1;
        room -= hops[first].width(notation.charset);
    }
    let start = path.get(first).map_or(State::INITIAL, |&(_, from, _)| from);
    let is_cut = first > 0 || path.first().is_some_and(|&(step, ..)| step > 1);
    let opening = if is_cut { "path … " } else { "path " };
    let line = Line::of(opening, Role::Muted).and(name(start), Role::Text);
    let visible = hops.into_iter().skip(first).take(cells);
    visible.fold(line, Line::then)
}

fn arrow(label: &str) -> Line {
    Line::of(" ─", Role::Muted)
        .and(label, Role::ArcLabel)
        .and("→ ", Role::Muted)
}
