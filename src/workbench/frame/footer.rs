//! The bottom border: the keys that matter here, or a message.

use ratatui::layout::Rect;

use super::clear;
use crate::session::View;
use crate::workbench::app::Workbench;
use crate::workbench::canvas::{Canvas, Line, wrap};
use crate::workbench::commands;
use crate::workbench::layout::Slot;
use crate::workbench::theme::Role;

/// The commands that one hint names, and what they do in a word.
type Hint = (&'static [&'static str], &'static str);

/// In the order in which they are given room. Those of the focused panel come after the first three.
const GENERAL: [Hint; 7] = [
    (&["help"], "help"),
    (&["palette"], "commands"),
    (&["next-pane"], "pane"),
    (&["quit"], "quit"),
    (&["save"], "save"),
    (&["zoom"], "zoom"),
    (&["timeline"], "timeline"),
];

const REPLAY: [Hint; 7] = [
    (&["replay-back", "replay-forward"], "step"),
    (&["replay-play"], "play"),
    (&["take-over"], "take over"),
    (&["quit"], "quit"),
    (&["help"], "help"),
    (&["seek"], "seek"),
    (&["slower", "faster"], "speed"),
];

fn hints_of(slot: Slot, view: View) -> &'static [Hint] {
    match slot {
        Slot::Expression | Slot::Selector if view == View::Steps => &[
            (&["step-back", "step-forward"], "step"),
            (&["play"], "play"),
        ],
        Slot::Expression if view == View::Language => hints_of(Slot::Language, view),
        Slot::Expression => &[
            (&["syntax"], "syntax"),
            (&["up", "down"], "construction"),
            (&["form"], "form"),
        ],
        Slot::Selector => &[(&["up", "down"], "choose"), (&["unfold"], "watch it built")],
        Slot::Graph => &[
            (&["left", "right"], "walk"),
            (&["follow-arc"], "arcs"),
            (&["pan-left", "pan-down", "pan-up", "pan-right"], "pan"),
        ],
        Slot::Table => &[
            (&["up", "down"], "state"),
            (&["left", "right"], "scroll"),
            (&["table-layout"], "layout"),
        ],
        Slot::Inspector => &[(&["left", "right"], "state"), (&["up", "down"], "scroll")],
        Slot::Tree => &[(&["up", "down"], "node"), (&["left"], "parent")],
        Slot::Stage | Slot::StepList => &[(&["left", "right"], "step"), (&["play"], "play")],
        Slot::Pair => &[(&["left", "right"], "walk"), (&["second"], "other")],
        Slot::Bars => &[(&["up", "down"], "first"), (&["second"], "second")],
        Slot::Laws => &[(&["up", "down"], "scroll")],
        Slot::Language => &[(&["reference"], "reference")],
        Slot::Tests => &[
            (&["test-accept", "test-reject"], "add"),
            (&["test-remove"], "remove"),
            (&["test-trace"], "trace"),
        ],
        Slot::Experiment => &[
            (&["experiment"], "new"),
            (&["up", "down"], "rank"),
            (&["left", "right"], "axis"),
        ],
        Slot::Word => &[(&["left", "right"], "step"), (&["play-word"], "play")],
        Slot::Timeline => &[],
    }
}

impl Workbench {
    pub(super) fn draw_footer(&mut self, canvas: &mut Canvas) {
        let Some(y) = canvas.height().checked_sub(1).filter(|&y| y >= 2) else {
            return;
        };
        let room = canvas.width().saturating_sub(4);
        let working = self.task.as_ref().map(|task| {
            (
                format!("{}… {} stops it", task.doing, self.key("back")),
                Role::Accent,
            )
        });
        if let Some((message, role)) = self.message.clone().or(working) {
            let lines = Vec::from_iter(
                wrap(&message, room, canvas.charset)
                    .into_iter()
                    .take(y.min(8)),
            );
            let top = y + 1 - lines.len().max(1);
            clear(
                canvas,
                Rect {
                    y: top as u16,
                    height: (y + 1 - top) as u16,
                    ..canvas.area
                },
                Role::Popup,
            );
            return (top..)
                .zip(lines)
                .for_each(|(y, line)| canvas.write(0, y, &Line::of("┃ ", role).and(line, role)));
        }
        if self.dialog.is_some() {
            return;
        }
        let mut x = 1;
        for (line, command) in self.fitting_hints(room, canvas) {
            let line = Line::of(if x == 1 { " " } else { "· " }, Role::Border)
                .then(line)
                .and(" ", Role::Text);
            canvas.write(x, y, &line);
            let cells = line.width(canvas.charset);
            self.add_button(
                Rect::new(x as u16, y as u16, cells as u16, 1),
                commands::named(command).run,
            );
            x += cells;
        }
    }

    /// The panel's own hints first, each with the command that a click on it runs.
    fn fitting_hints(&self, room: usize, canvas: &Canvas) -> Vec<(Line, &'static str)> {
        let witness: &[Hint] = if self.witness().is_some() {
            &[(&["trace-witness"], "trace the witness")]
        } else {
            &[]
        };
        let own = Vec::from_iter(
            witness
                .iter()
                .chain(hints_of(self.focused(), self.model.scene.view))
                .map(|hint| (0, hint)),
        );
        let general = |range: std::ops::Range<usize>| GENERAL[range].iter().map(|hint| (1, hint));
        // Someone who has just arrived must see how to leave.
        let first = if self.focused() == Slot::Expression && witness.is_empty() {
            4
        } else {
            3
        };
        let wanted = match self.player.is_replaying {
            true => Vec::from_iter(REPLAY.iter().map(|hint| (0, hint))),
            false => general(0..first)
                .chain(own)
                .chain(general(first..GENERAL.len()))
                .collect(),
        };
        let mut left = room + 3;
        let mut hints = Vec::new();
        for (place, &(names, word)) in wanted {
            let keys: Option<Vec<_>> = names
                .iter()
                .map(|name| {
                    self.keymap
                        .keys(name)
                        .next()
                        .map(|key| key.brief(canvas.charset))
                })
                .collect();
            let Some(keys) = keys else { continue };
            let gap = if keys.iter().all(|key| key.chars().count() == 1) {
                ""
            } else {
                "/"
            };
            let word = if word == "play" && self.player.is_playing() {
                "pause"
            } else {
                word
            };
            let line = Line::of(keys.join(gap), Role::Key).and(format!(" {word}"), Role::Muted);
            if let Some(rest) = left.checked_sub(line.width(canvas.charset) + 3) {
                left = rest;
                hints.push((place, line, names[names.len() - 1]));
            }
        }
        hints.sort_by_key(|hint| hint.0);
        hints
            .into_iter()
            .map(|(_, line, command)| (line, command))
            .collect()
    }
}
