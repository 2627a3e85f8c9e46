//! The strip with the session's present step: where it is among the others, and its note.

use ratatui::layout::Rect;

use crate::text::{clip, grouped};
use crate::workbench::app::Workbench;
use crate::workbench::canvas::{Canvas, Line, wrap};
use crate::workbench::theme::Role;

impl Workbench {
    /// The step's note, or in a replay what the step did. Without lines there is no strip.
    pub(super) fn timeline_text(&self, cells: usize) -> Vec<Line> {
        let recorder = &self.work.recorder;
        let step = &recorder.session().steps()[recorder.current()];
        let (text, role) = match step.note() {
            Some(note) => (note.into(), Role::Note),
            None if self.player.is_replaying => (step.describe(), Role::Muted),
            None => return Vec::new(),
        };
        let lines = wrap(&text, cells.saturating_sub(2), self.model.charset).into_iter();
        let lines = lines.take(if role == Role::Note { usize::MAX } else { 1 });
        lines
            .map(|line| Line::of(format!(" {line}"), role))
            .collect()
    }

    pub(super) fn draw_timeline(&mut self, canvas: &mut Canvas) {
        canvas.is_focused = self.player.is_replaying;
        let lines = self.timeline_text(canvas.width());
        self.player.note_top = self
            .player
            .note_top
            .min(lines.len().saturating_sub(canvas.height()));
        canvas.page(&lines, self.player.note_top);
        let session = self.work.recorder.session();
        let (current, total) = (self.work.recorder.current(), session.steps().len());
        if !self.player.is_replaying {
            return canvas.title("Note", Line::default());
        }
        let state = if self.player.is_playing() {
            "playing"
        } else {
            "paused"
        };
        let mut remark = Line::of(
            format!(
                "{} of {} · {state}{} ",
                grouped(current as u64 + 1),
                grouped(total as u64),
                self.player.speed_label()
            ),
            Role::Muted,
        );
        let track = total.min(canvas.width() / 4);
        let step_at = move |cell: usize| cell * (total - 1) / (track - 1).max(1);
        let own = (0..track).rfind(|&cell| step_at(cell) <= current);
        for cell in 0..track {
            match own {
                Some(own) if cell == own => remark.push("●", Role::Accent),
                Some(own) if cell < own => remark.push("━", Role::Accent),
                _ => remark.push(canvas.charset.pick("┈", "."), Role::Border),
            }
        }
        let room = canvas
            .width()
            .saturating_sub(remark.width(canvas.charset) + 8);
        let title = clip(
            &canvas.charset.safe(session.title().unwrap_or("Timeline")),
            room,
            canvas.charset,
        )
        .into_owned();
        canvas.title(&title, remark);
        for cell in 0..track {
            let x = canvas
                .area
                .right()
                .saturating_sub((track - cell + 1) as u16);
            self.add_button(Rect::new(x, canvas.area.y - 1, 1, 1), move |workbench| {
                workbench.seek(step_at(cell))
            });
        }
    }
}
