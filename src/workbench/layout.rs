//! Which panel is where. Neighbouring panels share a border, so their rectangles overlap by a cell.

use ratatui::layout::Rect;

use crate::session::{Pane, Scene, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Expression,
    Selector,
    Graph,
    Table,
    Inspector,
    Tree,
    Stage,
    StepList,
    Pair,
    Bars,
    Laws,
    Language,
    Tests,
    Experiment,
    Word,
    /// The strip for a session's steps and notes.
    Timeline,
}

/// Below this, one pane is shown at a time.
const WHOLE: (u16, u16) = (80, 24);
/// From this width on, the inspector stands beside the table.
const WIDE: u16 = 130;

impl Slot {
    /// The panel that a pane means in a view, if the view has that pane.
    pub fn of(view: View, pane: Pane) -> Option<Slot> {
        let (upper, lower) = match view {
            View::Automaton => (Slot::Graph, Some(Slot::Table)),
            View::Inspector => (Slot::Graph, Some(Slot::Inspector)),
            View::Tree => (Slot::Tree, None),
            View::Steps => (Slot::Stage, Some(Slot::StepList)),
            View::Compare => (Slot::Pair, Some(Slot::Laws)),
            View::Language => (Slot::Language, Some(Slot::Tests)),
            View::Experiment => (Slot::Experiment, None),
        };
        match pane {
            Pane::Expression => Some(Slot::Expression),
            Pane::Constructions => Some(if view == View::Compare {
                Slot::Bars
            } else {
                Slot::Selector
            }),
            Pane::Graph => Some(upper),
            Pane::Table => lower,
            Pane::Word => Some(Slot::Word),
        }
    }

    pub fn pane(self, view: View) -> Option<Pane> {
        Pane::ALL
            .iter()
            .copied()
            .find(|&pane| Slot::of(view, pane) == Some(self))
    }

    pub fn focused(scene: &Scene) -> Slot {
        Slot::of(scene.view, scene.pane)
            .or(Slot::of(scene.view, Pane::Graph))
            .unwrap_or(Slot::Expression)
    }
}

/// The row of view tabs, if there is room, and the panels with their borders.
/// `rows` says how many rows a panel would like at an inner width.
pub fn arrange(
    screen: Rect,
    scene: &Scene,
    mut rows: impl FnMut(Slot, usize) -> usize,
) -> (Option<Rect>, Vec<(Slot, Rect)>) {
    let mut rows =
        |slot, area: Rect| rows(slot, area.width.saturating_sub(2).into()).min(1000) as u16;
    let tabs = (screen.height >= 12).then_some(Rect {
        height: 1,
        ..screen
    });
    let mut rest = if tabs.is_some() {
        Rect {
            y: screen.y + 1,
            height: screen.height - 1,
            ..screen
        }
    } else {
        screen
    };
    let mut panels = Vec::new();
    if rows(Slot::Timeline, rest) > 0 && rest.height >= 8 {
        let height = rows(Slot::Timeline, rest).min(rest.height / 4);
        panels.push((Slot::Timeline, take_bottom(&mut rest, height)));
    }
    let focused = Slot::focused(scene);
    if scene.zoom || screen.width < WHOLE.0 || screen.height < WHOLE.1 {
        panels.push((focused, rest));
        return (tabs, panels);
    }
    let height = rows(Slot::Expression, rest).min(rest.height / 4);
    panels.push((Slot::Expression, take_top(&mut rest, height)));
    let slot = |pane| Slot::of(scene.view, pane);
    if scene.view != View::Compare {
        panels.push((
            Slot::Selector,
            take_left(&mut rest, selector_width(screen.width)),
        ));
    }
    // Under a note, the invitation to type a word is not worth its rows.
    let has_use_for_word = matches!(scene.view, View::Automaton | View::Compare | View::Language)
        && (scene.word.is_some() || panels[0].0 != Slot::Timeline);
    if focused == Slot::Word || has_use_for_word || rest.height > 30 {
        let height = rows(Slot::Word, rest);
        panels.push((Slot::Word, take_bottom(&mut rest, height)));
    }
    let upper = slot(Pane::Graph).unwrap_or(Slot::Graph);
    let Some(lower) = slot(Pane::Table) else {
        panels.push((upper, rest));
        return (tabs, panels);
    };
    let lower_has_focus = matches!(
        focused,
        Slot::Bars | Slot::Laws | Slot::Inspector | Slot::Tests
    );
    let height = share(
        rest.height.saturating_sub(3),
        rows(upper, rest),
        rows(lower, rest),
        lower_has_focus,
    );
    panels.push((upper, take_top(&mut rest, height)));
    let half = rest.width / 2;
    match scene.view {
        View::Compare => panels.push((Slot::Bars, take_left(&mut rest, half.saturating_sub(1)))),
        View::Automaton if screen.width >= WIDE => {
            panels.push((Slot::Table, take_left(&mut rest, half)));
            panels.push((Slot::Inspector, rest));
            return (tabs, panels);
        }
        _ => {}
    }
    panels.push((lower, rest));
    (tabs, panels)
}

/// Wider screens have room for longer numbers, and then for the longest names.
fn selector_width(screen: u16) -> u16 {
    match screen {
        ..110 => 25,
        110..150 => 33,
        150.. => 38,
    }
}

/// The upper panel's part of `rows`. It moves in steps, so that typing seldom moves the divider.
fn share(rows: u16, upper: u16, lower: u16, lower_first: bool) -> u16 {
    let least = (rows / 4).max(3).min(rows / 2);
    let half = rows.div_ceil(2);
    let wanted = match lower_first {
        true => rows
            .saturating_sub(lower)
            .min(half.max(upper))
            .max(upper.min(rows / 2).min(6)),
        false if upper <= half => half,
        false => upper.next_multiple_of((rows / 8).max(1)),
    };
    wanted.clamp(least, rows - least)
}

fn take_top(rest: &mut Rect, inner: u16) -> Rect {
    let step = (inner + 1).min(rest.height.saturating_sub(1));
    let taken = Rect {
        height: step + 1,
        ..*rest
    };
    *rest = Rect {
        y: rest.y + step,
        height: rest.height - step,
        ..*rest
    };
    taken
}

fn take_bottom(rest: &mut Rect, inner: u16) -> Rect {
    let upper = take_top(rest, rest.height.saturating_sub(inner + 3));
    std::mem::replace(rest, upper)
}

fn take_left(rest: &mut Rect, inner: u16) -> Rect {
    let step = (inner + 1).min(rest.width.saturating_sub(1));
    let taken = Rect {
        width: step + 1,
        ..*rest
    };
    *rest = Rect {
        x: rest.x + step,
        width: rest.width - step,
        ..*rest
    };
    taken
}
