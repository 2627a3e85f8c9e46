//! The strip with the session's present step: where it is among the others, and its note.
//!
//! Its slider is our own: ratatui's gauges and scroll bars do not say which value a cell stands for.

use ratatui::layout::Position;

use crate::text::{clip, grouped};
use crate::workbench::app::Workbench;
use crate::workbench::canvas::{Canvas, Line, indented};
use crate::workbench::layout::Slot;
use crate::workbench::theme::Role;

/// The step's note, or in a replay what the step did. Without lines there is no strip.
pub fn lines(workbench: &Workbench, width: usize) -> Vec<Line> {
    let step = workbench.current_step();
    let (text, role, most) = match step.note() {
        Some(note) => (note.into(), Role::Note, usize::MAX),
        None if workbench.player.is_replaying => (step.describe(), Role::Muted, 1),
        None if workbench.session.recorder.is_editing() => (
            "What you change now goes into this step.".into(),
            Role::Muted,
            1,
        ),
        None => return Vec::new(),
    };
    let mut lines = indented(
        &text,
        width.saturating_sub(2),
        role,
        workbench.model.charset,
    );
    lines.truncate(most);
    lines
}

pub fn draw(workbench: &Workbench, canvas: &mut Canvas) {
    let player = &workbench.player;
    canvas.is_focused = player.is_replaying;
    canvas.page(&lines(workbench, canvas.width()), player.note_top);
    let current = workbench.session.recorder.current();
    let position = format!(
        "{} of {}",
        grouped(current as u64 + 1),
        grouped(workbench.step_count() as u64)
    );
    if workbench.session.recorder.is_editing() {
        canvas.title(&format!("Editing step {position}"), Line::default());
        return;
    }
    if let Some((title, remark)) = exercise_title(workbench) {
        canvas.title(&title, remark);
        return;
    }
    if !player.is_replaying {
        canvas.title("Note", Line::default());
        return;
    }
    let mut remark = Line::of(format!("{position} · {} ", player.status()), Role::Muted);
    let slider = slider(workbench, canvas.area.width);
    let reached = slider.partition_point(|&step| step <= current);
    if reached > 0 {
        remark.push("━".repeat(reached - 1) + "●", Role::Accent);
    }
    remark.push(
        canvas.charset.pick("┈", ".").repeat(slider.len() - reached),
        Role::Border,
    );

    let title = workbench
        .session
        .recorder
        .session()
        .title()
        .unwrap_or("Timeline");
    let room = canvas
        .width()
        .saturating_sub(remark.width(canvas.charset) + 8);
    canvas.title(
        &clip(&canvas.charset.safe(title), room, canvas.charset),
        remark,
    );
}

/// Such as `Exercise 3 of 12: a DFA`, and the progress.
fn exercise_title(workbench: &Workbench) -> Option<(String, Line)> {
    let wanted = workbench.current_step().exercise()?.answer.with_article();
    let recorder = &workbench.session.recorder;
    let (mut number, mut count, mut solved) = (0, 0, 0);
    for (index, step) in recorder.session().steps().iter().enumerate() {
        if step.exercise().is_some() {
            count += 1;
            number += usize::from(index <= recorder.current());
            solved += usize::from(workbench.solved.contains(step));
        }
    }
    let mut remark = Line::default();
    if workbench.solved.contains(workbench.current_step()) {
        remark.push("✓ ", Role::Accepted);
    }
    remark.push(format!("{solved} of {count} solved"), Role::Muted);
    Some((format!("Exercise {number} of {count}: {wanted}"), remark))
}

/// The step that a cell of the slider stands for.
pub fn step_at(workbench: &Workbench, at: Position) -> Option<usize> {
    let inside = workbench.layout.inside_of(Slot::Timeline)?;
    let has_slider = workbench.player.is_replaying && workbench.current_step().exercise().is_none();
    if !has_slider || at.y + 1 != inside.y {
        return None;
    }
    let slider = slider(workbench, inside.width);
    let start = inside.right().saturating_sub(slider.len() as u16 + 1);
    slider.get(usize::from(at.x.checked_sub(start)?)).copied()
}

/// A step for each cell of the slider.
fn slider(workbench: &Workbench, width: u16) -> Vec<usize> {
    let steps = workbench.step_count();
    let cells = steps.min(usize::from(width) / 4);
    (0..cells)
        .map(|cell| cell * (steps - 1) / (cells - 1).max(1))
        .collect()
}
