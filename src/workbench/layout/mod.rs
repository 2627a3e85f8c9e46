//! Which panel is where. Neighbouring panels share a border, so their rectangles overlap by a cell.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Spacing::Overlap;
use ratatui::layout::{Layout, Margin, Position, Rect};

use crate::expr::Syntax;
use crate::session::{Pane, Scene, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Expression,
    Selector,
    Graph,
    Table,
    Inspector,
    Tree,
    /// What a conversion starts from.
    Source,
    StepGraph,
    StepList,
    Worksheet,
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
/// From this width on, the selector stays in the views that only now and then need it.
const ROOMY: u16 = 150;
/// From this width on, the tree or a source has a place of its own beside a graph.
const TREE_AND_GRAPH: u16 = 72;
/// The least width of a typed automaton beside its graph, and of the steps beside their worksheet.
const NARROWEST: u16 = 32;
/// A list or a table in fewer rows than this is of no use.
const FEWEST_ROWS: u16 = 3;
/// The graph of a longer table is hard to read or only a part, and so does not take its place.
const LONG_TABLE: u16 = 60;

impl Slot {
    /// For a sentence.
    pub fn name(self) -> &'static str {
        match self {
            Slot::Expression => "the editor",
            Slot::Selector => "the constructions",
            Slot::Graph | Slot::Source | Slot::StepGraph => "the graph",
            Slot::Table => "the table",
            Slot::Inspector => "the inspector",
            Slot::Tree => "the tree",
            Slot::StepList | Slot::Worksheet => "the steps",
            Slot::Pair | Slot::Bars | Slot::Laws => "Compare",
            Slot::Language => "Language",
            Slot::Tests => "the test words",
            Slot::Experiment => "Experiment",
            Slot::Word => "the word",
            Slot::Timeline => "the timeline",
        }
    }

    /// The upper panel of a view, and the one below it.
    pub fn main_panels(view: View) -> (Slot, Option<Slot>) {
        match view {
            View::Automaton => (Slot::Graph, Some(Slot::Table)),
            View::Inspector => (Slot::Graph, Some(Slot::Inspector)),
            View::Tree => (Slot::Tree, Some(Slot::Table)),
            View::Steps => (Slot::StepGraph, Some(Slot::StepList)),
            View::Compare => (Slot::Pair, Some(Slot::Laws)),
            View::Language => (Slot::Language, Some(Slot::Tests)),
            View::Experiment => (Slot::Experiment, None),
        }
    }

    /// The panel that a pane means in a view, if the view has that pane.
    pub fn of(view: View, pane: Pane) -> Option<Slot> {
        let (upper, lower) = Slot::main_panels(view);
        match pane {
            Pane::Expression => Some(Slot::Expression),
            Pane::Constructions if view == View::Compare => Some(Slot::Bars),
            Pane::Constructions => Some(Slot::Selector),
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
        Slot::of(scene.view, scene.pane).unwrap_or(Slot::main_panels(scene.view).0)
    }
}

/// How much room the panels would like, within their borders.
pub trait Wishes {
    fn rows(&self, slot: Slot, width: usize) -> usize;
    fn columns(&self, slot: Slot) -> usize;
    /// Whether a student is answering an exercise.
    fn is_exercise(&self) -> bool;
}

/// Where things are on the screen.
#[derive(Default)]
pub struct ScreenLayout {
    pub screen: Rect,
    /// The row of view tabs, if there is room for it.
    pub tabs: Option<Rect>,
    /// With their borders.
    pub panels: Vec<(Slot, Rect)>,
}

impl ScreenLayout {
    pub fn new(screen: Rect, scene: &Scene, wishes: &impl Wishes) -> ScreenLayout {
        if screen.height < 12 {
            return ScreenLayout {
                screen,
                tabs: None,
                panels: arrange(screen, screen, scene, wishes),
            };
        }
        let [tabs, rest] = Layout::vertical([Length(1), Fill(1)]).areas(screen);
        ScreenLayout {
            screen,
            tabs: Some(tabs),
            panels: arrange(screen, rest, scene, wishes),
        }
    }

    /// A panel's area within its border, if it is on the screen.
    pub fn inside_of(&self, slot: Slot) -> Option<Rect> {
        let (_, area) = self.panels.iter().find(|(own, _)| *own == slot)?;
        Some(inside(*area))
    }

    /// The panel that a cell is inside of, and the cell's place in it.
    pub fn panel_at(&self, at: Position) -> Option<(Slot, Position)> {
        for &(slot, area) in &self.panels {
            if let Some(within) = position_in(area, at) {
                return Some((slot, within));
            }
        }
        None
    }

    /// The area of a dialog that would like the given inner size.
    pub fn dialog(&self, (width, height): (usize, usize)) -> Rect {
        let screen = self.screen;
        if height == 1 {
            let top = screen.height.saturating_sub(3);
            return Rect::new(0, top, screen.width, screen.height - top);
        }
        // The top stays put while a list is narrowed.
        let top = if screen.height >= 12 {
            screen.height / 6
        } else {
            0
        };
        let width = (width + 2).min(screen.width.into()) as u16;
        let height = (height + 2).min((screen.height - top - top / 2).into()) as u16;
        Rect::new((screen.width - width) / 2, top, width, height)
    }
}

/// What lies within an area's border.
pub fn inside(area: Rect) -> Rect {
    area.inner(Margin::new(1, 1))
}

/// Where a cell of the screen is within an area's border, if it is.
pub fn position_in(area: Rect, at: Position) -> Option<Position> {
    let inside = inside(area);
    inside
        .contains(at)
        .then(|| Position::new(at.x - inside.x, at.y - inside.y))
}

/// Cuts the panels off `rest` one by one.
fn arrange(screen: Rect, mut rest: Rect, scene: &Scene, wishes: &impl Wishes) -> Vec<(Slot, Rect)> {
    let rows = |slot, area| wanted_rows(wishes, slot, area);
    let mut panels = Vec::new();
    let timeline = rows(Slot::Timeline, rest).min(rest.height / 4);
    if timeline > 0 && rest.height >= 8 {
        panels.push((Slot::Timeline, take_bottom(&mut rest, timeline)));
    }
    let focused = Slot::focused(scene);
    if scene.zoom || screen.width < WHOLE.0 || screen.height < WHOLE.1 {
        panels.push((focused, rest));
        return panels;
    }

    let is_plain = scene.view == View::Automaton && scene.operations.is_empty();
    if let Some(work) = scene
        .work()
        .filter(|_| is_plain && matches!(focused, Slot::Expression | Slot::Graph))
    {
        panels.extend(work_panels(rest, work.sources.len(), wishes));
        return panels;
    }
    let is_exercise = wishes.is_exercise()
        && scene.view == View::Automaton
        && matches!(focused, Slot::Expression | Slot::Graph | Slot::Word);
    if scene.view != View::Experiment || matches!(focused, Slot::Expression | Slot::Selector) {
        take_input_panels(screen, &mut rest, scene, is_exercise, wishes, &mut panels);
    }
    // The invitation to type a word is not worth its rows under a note, or if the graph needs them.
    let has_spare_rows = timeline == 0
        && rows(Slot::main_panels(scene.view).0, rest) + FEWEST_ROWS + 5 <= rest.height;
    let has_use_for_word = match scene.view {
        View::Automaton | View::Compare | View::Language => scene.word.is_some() || has_spare_rows,
        View::Tree => scene.word.is_some(),
        View::Inspector => scene.word.is_some() && rest.height > 30,
        View::Steps | View::Experiment => false,
    };
    if focused == Slot::Word || has_use_for_word {
        let height = rows(Slot::Word, rest);
        panels.push((Slot::Word, take_bottom(&mut rest, height)));
    }

    if is_exercise {
        panels.push((Slot::Graph, rest));
        return panels;
    }
    if scene.view == View::Steps {
        let is_placed = panels.iter().any(|&(slot, _)| slot == Slot::Source);
        panels.extend(steps_panels(rest, !is_placed, wishes));
        return panels;
    }
    let (mut upper, lower) = Slot::main_panels(scene.view);
    if upper == Slot::Tree {
        let width = tree_width(wishes, rest).max(rest.width * 2 / 5);
        panels.push((upper, take_left(&mut rest, width)));
        upper = Slot::Graph;
    }
    let Some(lower) = lower else {
        panels.push((upper, rest));
        return panels;
    };
    let is_lower_first = matches!(
        focused,
        Slot::Bars | Slot::Laws | Slot::Inspector | Slot::Tests
    );
    let all = rest.height.saturating_sub(3);
    let graph = rows(upper, rest);
    let mut height = share(all, graph, rows(lower, rest), is_lower_first);
    // No pane keeps blank rows while the one above is cut, and a table gives way to a whole graph.
    let left_over = all.saturating_sub(rows(lower, rest).max(FEWEST_ROWS));
    let is_table_spare =
        lower == Slot::Table && focused != Slot::Table && rows(lower, rest) <= LONG_TABLE;
    if upper == Slot::Language {
        height = height.max(left_over);
    } else if is_table_spare && graph + FEWEST_ROWS <= all {
        height = height.max(graph);
    } else if is_table_spare && graph <= all + 1 {
        height = all + 1;
    } else {
        height = height.max(graph.min(left_over));
    }
    let has_tree = scene.view == View::Automaton && wishes.columns(Slot::Tree) > 0;
    if has_tree && rest.width >= TREE_AND_GRAPH {
        let left_over = all.saturating_sub(rows(lower, rest));
        height = height.max(rows(Slot::Tree, rest).min(left_over));
        panels.extend(beside_tree(upper, take_top(&mut rest, height), wishes));
    } else if has_tree && fits_beside_table(rest, all.saturating_sub(graph), wishes) {
        let below = rows(Slot::Tree, rest).max(rows(lower, rest) + 1);
        height = height.min(all.saturating_sub(below)).max(graph);
        panels.push((upper, take_top(&mut rest, height)));
        let left_over = rest.width - 3 - wishes.columns(lower) as u16;
        let width = left_over
            .min(rest.width * 9 / 20)
            .max(wishes.columns(Slot::Tree) as u16);
        panels.push((Slot::Tree, take_left(&mut rest, width)));
    } else {
        panels.push((upper, take_top(&mut rest, height)));
    }
    let half = rest.width / 2;
    match scene.view {
        _ if height > all => {}
        View::Compare => {
            panels.push((Slot::Bars, take_left(&mut rest, half.saturating_sub(1))));
            panels.push((lower, rest));
        }
        View::Automaton if screen.width >= WIDE => {
            panels.push((lower, take_left(&mut rest, half)));
            panels.push((Slot::Inspector, rest));
        }
        _ => panels.push((lower, rest)),
    }
    panels
}

/// The student's table, and beside it what it is made from.
fn work_panels(mut rest: Rect, sources: usize, wishes: &impl Wishes) -> [(Slot, Rect); 3] {
    let wanted = wishes
        .columns(Slot::Expression)
        .min(1000)
        .next_multiple_of(8) as u16;
    let width = wanted.clamp(NARROWEST + 4, rest.width * 3 / 5);
    let editor = take_left(&mut rest, width);
    let lower = if sources > 1 {
        Slot::Source
    } else {
        Slot::Table
    };
    let all = rest.height.saturating_sub(3);
    let below = wanted_rows(wishes, lower, rest).min(all / 2);
    let height = if sources > 1 { all / 2 } else { all - below };
    let graph = take_top(&mut rest, height);
    [
        (Slot::Expression, editor),
        (Slot::Graph, graph),
        (lower, rest),
    ]
}

/// On a narrow screen, the tree is there while all of it fits in what the graph and the table leave.
fn fits_beside_table(area: Rect, rows: u16, wishes: &impl Wishes) -> bool {
    let [tree, table] = [Slot::Tree, Slot::Table].map(|slot| wishes.columns(slot));
    tree + table + 3 <= area.width.into() && wanted_rows(wishes, Slot::Tree, area) <= rows
}

fn beside_tree(graph: Slot, mut area: Rect, wishes: &impl Wishes) -> [(Slot, Rect); 2] {
    let width = tree_width(wishes, area);
    [(Slot::Tree, take_left(&mut area, width)), (graph, area)]
}

/// It moves in steps, so that typing seldom moves the divider.
fn tree_width(wishes: &impl Wishes, area: Rect) -> u16 {
    let wanted = (wishes.columns(Slot::Tree).min(1000) + 2).next_multiple_of(8) as u16;
    let spare = area.width.saturating_sub(40) / 2;
    wanted.max(spare).min(area.width * 9 / 20)
}

/// The editor and the selector. A typed automaton is tall and narrow, so it goes to the left if it fits.
fn take_input_panels(
    screen: Rect,
    rest: &mut Rect,
    scene: &Scene,
    is_exercise: bool,
    wishes: &impl Wishes,
    panels: &mut Vec<(Slot, Rect)>,
) {
    let is_automaton = scene.syntax == Syntax::Automaton;
    if is_automaton && !matches!(scene.view, View::Compare | View::Experiment) {
        // In steps, so that typing seldom moves the divider.
        let width = wishes
            .columns(Slot::Expression)
            .next_multiple_of(8)
            .max(NARROWEST.into());
        if width <= usize::from(screen.width / 2) {
            let mut column = take_left(rest, (width as u16).max(selector_width(screen.width)));
            if is_exercise {
                return panels.push((Slot::Expression, column));
            }
            let most = column.height.saturating_sub(3 + 4);
            let height = wanted_rows(wishes, Slot::Expression, column)
                .max(column.height / 3)
                .min(most);
            panels.push((Slot::Expression, take_top(&mut column, height)));
            let holds_source = wishes.columns(Slot::Source) > 0
                && rest.width < TREE_AND_GRAPH
                && Slot::focused(scene) != Slot::Selector;
            let below = if holds_source {
                Slot::Source
            } else {
                Slot::Selector
            };
            panels.push((below, column));
            return;
        }
    }
    let most = if is_automaton {
        rest.height * 2 / 5
    } else {
        (rest.height / 4).min(16)
    };
    let height = wanted_rows(wishes, Slot::Expression, *rest).min(most);
    panels.push((Slot::Expression, take_top(rest, height)));
    let needs_selector = match scene.view {
        View::Automaton => !is_exercise,
        View::Inspector | View::Steps => screen.width >= ROOMY,
        _ => false,
    };
    if needs_selector || Slot::focused(scene) == Slot::Selector {
        panels.push((
            Slot::Selector,
            take_left(rest, selector_width(screen.width)),
        ));
    }
}

/// The graph, beside the tree or the automaton that the steps work on, gets no more rows than it needs.
/// Under it are the steps, and beside or above those their worksheet.
fn steps_panels(mut rest: Rect, may_add_source: bool, wishes: &impl Wishes) -> Vec<(Slot, Rect)> {
    const LIST: u16 = 5;
    let rows = rest.height.saturating_sub(3);
    let has_tree = wishes.columns(Slot::Tree) > 0;
    let mut picture = wanted_rows(wishes, Slot::StepGraph, rest).max(6);
    let mut worksheet = wanted_rows(wishes, Slot::Worksheet, rest);
    let mut list = LIST + 1;
    let source = wishes.columns(Slot::Source).min(source_width(rest.width)) as u16;
    let has_source = may_add_source && source > 0 && rest.width >= TREE_AND_GRAPH;
    if has_source {
        picture = picture.max(wanted_rows(wishes, Slot::Source, rest));
    }
    if has_tree {
        picture = picture
            .max(wanted_rows(wishes, Slot::Tree, rest))
            .max(rows / 2);
        // The tree's tags say much of what its worksheet does, so that gives way first.
        if rows < picture + LIST || wishes.columns(Slot::Worksheet) == 0 {
            (worksheet, list) = (0, 3);
        }
        worksheet = worksheet.min(rows.saturating_sub(picture));
    }
    let is_side_by_side = rest.width >= 2 * NARROWEST + 12;
    let below = if is_side_by_side || worksheet == 0 {
        worksheet.max(list)
    } else {
        worksheet + 1 + LIST
    };
    // A graph that is cut leaves the others only what the present step fills.
    let least = if is_side_by_side || worksheet == 0 {
        wanted_rows(wishes, Slot::StepList, rest).min(rows / 3)
    } else {
        rows / 2
    };
    let most = rows - below.min(least.max(FEWEST_ROWS + 1)).min(rows);
    let mut band = take_top(&mut rest, picture.min(most));
    let mut panels = if has_source {
        let source = take_left(&mut band, source);
        vec![(Slot::Source, source), (Slot::StepGraph, band)]
    } else if has_tree {
        beside_tree(Slot::StepGraph, band, wishes).into()
    } else {
        vec![(Slot::StepGraph, band)]
    };
    if worksheet > 0 && is_side_by_side {
        let wanted = wishes
            .columns(Slot::Worksheet)
            .min(1000)
            .next_multiple_of(8) as u16;
        let list = rest
            .width
            .saturating_sub(wanted + 3)
            .clamp(NARROWEST, rest.width / 2);
        panels.push((Slot::StepList, take_left(&mut rest, list)));
        panels.push((Slot::Worksheet, rest));
        return panels;
    }
    if worksheet > 0 {
        let height = worksheet.min(rest.height.saturating_sub(3 + FEWEST_ROWS));
        panels.push((Slot::Worksheet, take_top(&mut rest, height)));
    }
    panels.push((Slot::StepList, rest));
    panels
}

/// The most columns for a conversion's source. Its result is usually larger.
pub fn source_width(room: u16) -> usize {
    usize::from(room) * 2 / 5
}

fn wanted_rows(wishes: &impl Wishes, slot: Slot, area: Rect) -> u16 {
    wishes
        .rows(slot, area.width.saturating_sub(2).into())
        .min(1000) as u16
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
fn share(rows: u16, upper: u16, lower: u16, is_lower_first: bool) -> u16 {
    let least = (rows / 4).max(3).min(rows / 2);
    let half = rows.div_ceil(2);
    let wanted = if is_lower_first {
        let left_over = rows.saturating_sub(lower).min(half.max(upper));
        left_over.max(upper.min(rows / 2).min(6))
    } else if upper <= half {
        half
    } else {
        upper.next_multiple_of((rows / 8).max(1))
    };
    wanted.clamp(least, rows - least)
}

fn take_top(rest: &mut Rect, inner: u16) -> Rect {
    let [taken, below] = Layout::vertical([Length(inner + 2), Fill(1)])
        .spacing(Overlap(1))
        .areas(*rest);
    *rest = below;
    taken
}

fn take_bottom(rest: &mut Rect, inner: u16) -> Rect {
    let [above, taken] = Layout::vertical([Fill(1), Length(inner + 2)])
        .spacing(Overlap(1))
        .areas(*rest);
    *rest = above;
    taken
}

fn take_left(rest: &mut Rect, inner: u16) -> Rect {
    let [taken, right] = Layout::horizontal([Length(inner + 2), Fill(1)])
        .spacing(Overlap(1))
        .areas(*rest);
    *rest = right;
    taken
}
