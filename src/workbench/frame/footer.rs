//! The bottom border: the keys that matter here, or a message.

use ratatui::layout::{Position, Rect};

use crate::session::View;
use crate::workbench::app::Workbench;
use crate::workbench::canvas::{Canvas, Line, wrap};
use crate::workbench::layout::Slot;
use crate::workbench::theme::Role;

/// The commands that one hint names, and what they do in a word.
type Hint = (&'static [&'static str], &'static str);

/// In the order in which they are given room.
const GENERAL: [Hint; 4] = [
    (&["help"], "help"),
    (&["palette"], "commands"),
    (&["quit"], "quit"),
    (&["next-view"], "next view"),
];

const REPLAY: [Hint; 8] = [
    (&["replay-back", "replay-forward"], "step"),
    (&["replay-play"], "play"),
    (&["take-over"], "explore"),
    (&["quit"], "quit"),
    (&["help"], "help"),
    (&["edit-lesson"], "edit the lesson"),
    (&["seek"], "choose a step"),
    (&["slower", "faster"], "speed"),
];

const ANSWER: Hint = (&["take-over"], "answer");

const EXERCISE: [Hint; 5] = [
    (&["trace-witness"], "trace the word"),
    (&["next-exercise"], "skip"),
    (&["help"], "help"),
    (&["quit"], "quit"),
    (&["timeline"], "all exercises"),
];

const EDITING_STEP: [Hint; 2] = [(&["timeline"], "done"), (&["note"], "note")];

const CONVERT: Hint = (&["then"], "convert");

fn hints_of(slot: Slot, view: View) -> &'static [Hint] {
    match slot {
        Slot::Expression if view == View::Steps => &[
            (&["step-back", "step-forward"], "step"),
            (&["play"], "play"),
        ],
        Slot::Expression if view == View::Language => hints_of(Slot::Language, view),
        Slot::Expression => &[
            (&["up", "down"], "construction"),
            (&["syntax"], "syntax"),
            CONVERT,
        ],
        Slot::Selector => &[
            (&["up", "down"], "choose"),
            CONVERT,
            (&["unfold"], "steps"),
            (&["fold"], "more"),
            (&["then-back"], "undo converting"),
        ],
        Slot::Graph => &[
            (&["left", "right"], "state"),
            (&["follow-arc"], "its arcs"),
            (&["pan-left", "pan-down", "pan-up", "pan-right"], "scroll"),
        ],
        Slot::Table => &[
            (&["up", "down"], "state"),
            (&["left", "right"], "scroll"),
            (&["table-layout"], "layout"),
        ],
        Slot::Inspector => &[(&["left", "right"], "state"), (&["up", "down"], "scroll")],
        Slot::Tree => &[(&["up", "down", "left", "right"], "node")],
        Slot::StepGraph | Slot::StepList | Slot::Worksheet => {
            &[(&["left", "right"], "step"), (&["play"], "play"), CONVERT]
        }
        Slot::Pair => &[(&["left", "right"], "state"), (&["second"], "compare with")],
        Slot::Bars => &[
            (&["up", "down"], "construction"),
            (&["second"], "compare with"),
        ],
        Slot::Laws => &[(&["up", "down"], "scroll")],
        Slot::Language => &[(&["reference"], "compare with")],
        Slot::Tests => &[
            (&["test-accept", "test-reject"], "add"),
            (&["test-remove"], "remove"),
            (&["test-trace"], "trace"),
        ],
        Slot::Experiment => &[
            (&["experiment"], "new"),
            (&["up", "down"], "construction"),
            (&["all-curves"], "all curves"),
            (&["left", "right"], "along the axis"),
        ],
        Slot::Word => &[(&["left", "right"], "step"), (&["play-word"], "play")],
        Slot::Source | Slot::Timeline => &[],
    }
}

/// The lines of a message or of long work's progress, which stand in place of the hints.
pub fn message(workbench: &Workbench) -> Vec<Line> {
    let screen = workbench.layout.screen;
    let (text, role) = match (&workbench.message, workbench.jobs.running_task()) {
        _ if screen.height < 3 => return Vec::new(),
        (Some(message), _) => message.clone(),
        (None, Some(task)) => (
            format!("{task}… {} stops it", workbench.key("back")),
            Role::Text,
        ),
        (None, None) => match workbench.model.progress() {
            Some(progress) if progress.elapsed().as_secs() > 0 => {
                let (title, seconds) = (workbench.model.title(), progress.elapsed().as_secs());
                let text = format!("{title}: {} · {seconds} s", progress.in_words());
                (text, Role::Text)
            }
            _ => return Vec::new(),
        },
    };
    let mark = match role {
        Role::Error => Role::Rejected,
        _ => Role::Accent,
    };
    let mut lines = wrap(
        &text,
        screen.width.saturating_sub(4).into(),
        workbench.model.charset,
    );
    lines.truncate(usize::from(screen.height - 1).min(8));
    lines
        .iter()
        .map(|line| Line::of("┃ ", mark).and(line, role))
        .collect()
}

pub fn draw_hints(workbench: &Workbench, canvas: &mut Canvas) {
    for (area, line, _) in buttons(workbench) {
        canvas.write(area.x.into(), area.y.into(), &line);
    }
}

/// The command of the hint at a cell.
pub fn command_at(workbench: &Workbench, at: Position) -> Option<&'static str> {
    let (_, _, command) = buttons(workbench)
        .into_iter()
        .find(|(area, ..)| area.contains(at))?;
    message(workbench).is_empty().then_some(command)
}

/// The hints that fit: where each stands, and the command that a click runs. The panel's own come
/// first, and last those whose keys a text field would take.
fn buttons(workbench: &Workbench) -> Vec<(Rect, Line, &'static str)> {
    let screen = workbench.layout.screen;
    if workbench.dialog.is_some() || screen.height < 3 {
        return Vec::new();
    }
    let charset = workbench.model.charset;
    let esc = Line::of("Esc", Role::Key).and(", then ", Role::Muted);
    let mut room = usize::from(screen.width.saturating_sub(1));
    let mut fitting: Vec<(bool, Hint, Line)> = Vec::new();
    for hint in wanted_hints(workbench) {
        let Some((line, needs_esc)) = hint_line(workbench, hint) else {
            continue;
        };
        let mut width = line.width(charset) + 3;
        if needs_esc && !fitting.iter().any(|other| other.0) {
            width += esc.width(charset);
        }
        if width <= room {
            room -= width;
            fitting.push((needs_esc, hint, line));
        }
    }
    fitting.sort_by_key(|(needs_esc, hint, _)| (*needs_esc, GENERAL.contains(hint) != *needs_esc));
    let mut esc = Some(esc);
    let mut buttons = Vec::new();
    let mut x = 1;
    for (needs_esc, (commands, _), line) in fitting {
        let separator = if buttons.is_empty() { " " } else { "· " };
        let line = Line::of(separator, Role::Border)
            .then(esc.take_if(|_| needs_esc).unwrap_or_default())
            .then(line)
            .and(" ", Role::Text);
        let area = Rect::new(x, screen.height - 1, line.width(charset) as u16, 1);
        x = area.right();
        buttons.push((area, line, commands[commands.len() - 1]));
    }
    buttons
}

/// The most needed first.
fn wanted_hints(workbench: &Workbench) -> Vec<Hint> {
    let is_exercise = workbench.current_step().exercise().is_some();
    if workbench.player.is_replaying {
        let mut hints = REPLAY.to_vec();
        if is_exercise {
            hints.splice(1..3, [ANSWER]);
        }
        return hints;
    }
    let has_witness = workbench.model.witness().is_some();
    if workbench.is_at_exercise() {
        let skipped = usize::from(!has_witness);
        return EXERCISE[skipped..].to_vec();
    }
    let focused = workbench.focused();
    let mut hints = GENERAL[..3].to_vec();
    if workbench.field().is_none() {
        hints.push((&["editor"], "edit"));
    }
    if workbench.session.recorder.is_editing() {
        hints.splice(0..0, EDITING_STEP);
    }
    if has_witness {
        hints.push((&["trace-witness"], "trace the word"));
    }
    if workbench.model.scene.zoom {
        hints.push((&["zoom"], "unzoom"));
    }
    let view = workbench.model.scene.view;
    if focused == Slot::Expression && view == View::Automaton && workbench.model.types_automaton() {
        hints.push(CONVERT);
    } else {
        hints.extend(hints_of(focused, view));
    }
    hints.extend([
        GENERAL[3],
        (&["next-pane"], "next pane"),
        (&["save"], "save"),
    ]);
    hints
}

/// With whether Esc must come first. `None` if one of its commands has no key that works here.
fn hint_line(workbench: &Workbench, (commands, word): Hint) -> Option<(Line, bool)> {
    let mut keys = Vec::new();
    let mut needs_esc = false;
    for &command in commands {
        let key = *workbench.keymap.keys(command).first()?;
        if workbench.command_for(key) != Some(command) {
            workbench.field().and(key.typed())?;
            needs_esc = true;
        }
        keys.push(key.brief(workbench.model.charset));
    }
    let are_short = keys.iter().all(|key| key.chars().count() == 1);
    let keys = keys.join(if are_short { "" } else { "/" });
    let word = if word == "play" && workbench.player.is_playing() {
        "pause"
    } else {
        word
    };
    let line = Line::of(keys, Role::Key).and(format!(" {word}"), Role::Muted);
    Some((line, needs_esc))
}
