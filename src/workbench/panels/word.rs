//! The word, the run's present step, and how the run ends.

use ratatui::layout::{Position, Rect};

use super::{Motion, Panel};
use crate::automaton::{Edge, Outcome, State};
use crate::construct::listed;
use crate::expr::{Notation, Symbol};
use crate::session::Pane;
use crate::text::{Span, grouped, width};
use crate::workbench::canvas::{Canvas, Line, wrap};
use crate::workbench::model::{Model, RunStep};
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct WordPanel {
    corner: Position,
}

impl Panel for WordPanel {
    fn rows(&self, model: &Model, _: usize) -> usize {
        if model.scene.word.is_some() { 3 } else { 1 }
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
        match (&model.word.letters, status, model.automaton.run_step()) {
            (None, ..) => {
                let hint = if canvas.is_focused {
                    "type a word to trace it, or Enter for ε".into()
                } else {
                    let key = canvas.key(if model.scene.pane == Pane::Expression {
                        "previous-pane"
                    } else {
                        "next-pane"
                    });
                    format!("{key} to here, and type a word to trace it")
                };
                canvas.write(2, 0, &Line::of(hint, Role::Muted));
            }
            (Some(Err(error)), ..) => {
                let lines = wrap(
                    &error.message,
                    canvas.width().saturating_sub(2),
                    canvas.charset,
                );
                (1..)
                    .zip(lines)
                    .for_each(|(y, line)| canvas.write(1, y, &Line::of(line, Role::Error)));
            }
            (_, Err(stop), _) => canvas.write(
                1,
                1,
                &Line::of(format!("not traced: {stop}"), Role::Warning),
            ),
            (_, Ok(is_current), Some(run_step)) => {
                canvas.is_stale = model.is_stale() || !is_current;
                let (word, role) = if run_step.trace.is_accepted() {
                    ("accepted", Role::Accepted)
                } else {
                    ("rejected", Role::Rejected)
                };
                let steps =
                    [run_step.step, run_step.trace.word().len()].map(|count| grouped(count as u64));
                verdict = Line::of(format!("step {} of {} · ", steps[0], steps[1]), Role::Muted)
                    .and(word, if canvas.is_stale { Role::Stale } else { role });
                let cells = canvas.width().saturating_sub(2);
                canvas.write(1, 1, &step_line(run_step, model.notation(), cells));
                canvas.write(1, 2, &outcome_line(run_step, model.notation(), cells));
            }
            (_, Ok(_), None) => canvas.write(
                1,
                1,
                &Line::of(
                    if model.automaton.is_working() {
                        "working…"
                    } else {
                        ""
                    },
                    Role::Muted,
                ),
            ),
        }
        canvas.title("Word", verdict);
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

/// Where each character is a letter, those that have been read are lit.
fn draw_field(canvas: &mut Canvas, model: &Model) {
    let mut roles = Vec::new();
    match (&model.word.letters, model.automaton.run_step()) {
        (Some(Err(error)), _) => roles.push((error.span, Role::ErrorSpan)),
        (_, Some(run_step)) if model.word.is_plain => {
            roles.extend([
                (Span::new(0, run_step.step), Role::Taken),
                (
                    Span::new(run_step.step.saturating_sub(1), run_step.step),
                    Role::Active,
                ),
            ]);
            if let Outcome::Died { step, .. } = *run_step.trace.outcome() {
                roles.extend([
                    (Span::new(step, model.word.length()), Role::Stale),
                    (Span::new(step - 1, step), Role::ErrorSpan),
                ]);
            }
            roles.retain(|(span, _)| span.start < span.end);
        }
        _ => {}
    }
    let styles = Vec::from_iter(
        roles
            .into_iter()
            .map(|(span, role)| (span, canvas.theme.style(role))),
    );
    canvas.cursor = model.word.field.render(canvas.cells, canvas.theme, &styles);
    if model.scene.word.as_deref() == Some("") {
        canvas.write(2, 0, &Line::of("ε, the empty word", Role::Muted));
    }
}

/// `ab▸a  {1} ─b→ {2} ─ε→ {2,3}`
fn step_line(run_step: &RunStep, notation: Notation, cells: usize) -> Line {
    const CONTEXT: usize = 4;
    let RunStep {
        trace,
        step,
        before,
        now,
        ..
    } = run_step;
    let word = trace.word();
    let show = |range: std::ops::Range<usize>| {
        String::from_iter(
            word[range]
                .iter()
                .map(|letter| letter.show(notation.charset)),
        )
    };
    let (from, to) = (
        step.saturating_sub(CONTEXT),
        (step + CONTEXT).min(word.len()),
    );
    let ellipsis = |is_cut| if is_cut { "…" } else { "" };
    let mut line = Line::of(ellipsis(from > 0), Role::Muted)
        .and(show(from..*step), Role::Taken)
        .and("▸", Role::Accent);
    line = line
        .and(show(*step..to), Role::Text)
        .and(ellipsis(to < word.len()), Role::Muted)
        .and("  ", Role::Text);
    let has_closure = now.states != now.reached;
    let sets = 1 + usize::from(*step > 0) + usize::from(has_closure);
    let read = step
        .checked_sub(1)
        .map(|read| arrow(&word[read].show(notation.charset)));
    let between = read
        .as_ref()
        .map_or("start ".len(), |arrow| arrow.width(notation.charset))
        + usize::from(has_closure) * arrow("ε").width(notation.charset);
    let mut room = cells.saturating_sub(line.width(notation.charset) + between);
    let mut left = sets;
    let mut set = |states: &[State]| {
        let text = if states.is_empty() {
            "∅".into()
        } else {
            listed(states, notation, (room / left).max(6))
        };
        (room, left) = (room.saturating_sub(width(&text)), left - 1);
        text
    };
    let reached = set(&now.reached);
    match read {
        Some(arrow) => line = line.and(set(before), Role::Text).then(arrow),
        None => line.push("start ", Role::Muted),
    }
    match has_closure {
        true => line
            .and(reached, Role::Text)
            .then(arrow("ε"))
            .and(set(&now.states), Role::Taken),
        false => line.and(reached, Role::Taken),
    }
}

fn outcome_line(run_step: &RunStep, notation: Notation, cells: usize) -> Line {
    let (alphabet, charset) = (run_step.trace.automaton().alphabet(), notation.charset);
    let could_go_on = |expected: &[Symbol]| {
        let labels = Vec::from_iter(
            expected
                .iter()
                .take(24)
                .map(|&symbol| alphabet.show(symbol, charset)),
        );
        match labels.len() {
            0 => Line::of("nothing goes on", Role::Muted),
            _ => Line::of("it goes on with ", Role::Muted)
                .and(labels.join(" "), Role::Accent)
                .and(if expected.len() > 24 { " …" } else { "" }, Role::Muted),
        }
    };
    match run_step.trace.outcome() {
        Outcome::Accepted => path_line(run_step, notation, cells),
        Outcome::NotFinal { expected } => {
            Line::of("ends in no final state; ", Role::Rejected).then(could_go_on(expected))
        }
        Outcome::Died { step, expected } => {
            let letter = run_step.trace.word()[step - 1].show(charset);
            Line::of(
                format!("dies on {letter}, letter {}; ", grouped(*step as u64)),
                Role::Rejected,
            )
            .then(could_go_on(expected))
        }
    }
}

/// `path 0 ─a→ 1 ─b→ 2`, with this step's moves lit and in view.
fn path_line(run_step: &RunStep, notation: Notation, cells: usize) -> Line {
    let alphabet = run_step.trace.automaton().alphabet();
    let hop = |&(step, _, edge): &(usize, State, Edge)| {
        let line = arrow(&alphabet.show(edge.symbol, notation.charset)).and(edge.to, Role::Text);
        line.lit((step == run_step.step).then_some(Role::Path))
    };
    let hops: Vec<Line> = run_step.path.iter().map(hop).collect();
    let until = run_step
        .path
        .partition_point(|&(step, ..)| step <= run_step.step);
    let mut room = cells.saturating_sub(if until < hops.len() { 22 } else { 12 });
    let fitting = hops[..until].iter().rev().take_while(|hop| {
        room.checked_sub(hop.width(notation.charset))
            .map(|rest| room = rest)
            .is_some()
    });
    let first = until - fitting.count();
    let start = run_step
        .path
        .get(first)
        .map_or(State::INITIAL, |&(_, from, _)| from);
    let is_cut = first > 0 || run_step.path.first().is_some_and(|&(step, ..)| step > 1);
    let line =
        Line::of(if is_cut { "path … " } else { "path " }, Role::Muted).and(start, Role::Text);
    hops.into_iter()
        .skip(first)
        .take(cells)
        .fold(line, Line::then)
}

fn arrow(label: &str) -> Line {
    Line::of(" ─", Role::Muted)
        .and(label, Role::ArcLabel)
        .and("→ ", Role::Muted)
}
