//! A window onto a picture, with states and arcs highlighted. Every graph is shown through one.

use ratatui::layout::{Position, Rect};
use ratatui::widgets::{Scrollbar, ScrollbarOrientation, ScrollbarState, StatefulWidget};

use super::reuse::changed_mark;
use crate::automaton::State;
use crate::diagram::{self, CellOwner};
use crate::text::{plural, width};
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::model::{Picture, RunStep};
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct Viewport {
    /// The picture's cell at the top left, negative where a small picture is centred.
    left: isize,
    top: isize,
    size: (u16, u16),
    /// The boxes that were last brought into view. While they stay, panning is left alone.
    followed: Vec<diagram::Rect>,
}

#[derive(Clone, Copy, Default)]
pub struct Highlights<'a> {
    pub selected: Option<State>,
    /// In order.
    pub linked: &'a [State],
    pub run: Option<&'a RunStep>,
}

/// The columns and rows kept in view around a followed state.
const MARGIN: (isize, isize) = (12, 3);
/// The cells of the scroll bar in the title.
const BAR_WIDTH: u16 = 12;

impl Viewport {
    /// Brings into view the first highlighted state that has changed.
    pub fn place(&mut self, area: Rect, picture: &Picture, highlights: Highlights) {
        let boxes = boxes_to_follow(picture, highlights);
        let is_resized = self.size != (area.width, area.height);
        if let Some(rect) = boxes
            .iter()
            .find(|rect| is_resized || !self.followed.contains(rect))
        {
            self.left = revealing(self.left, area.width, rect.x, rect.width, MARGIN.0);
            self.top = revealing(self.top, area.height, rect.y, rect.height, MARGIN.1);
        }
        self.left = match usize::from(area.width).checked_sub(picture.diagram.width()) {
            Some(spare) => -(left_margin(spare) as isize),
            None => within(self.left, area.width, picture.diagram.width()),
        };
        self.top = within(self.top, area.height, picture.diagram.height());
        self.size = (area.width, area.height);
        self.followed = boxes;
    }

    pub fn draw(
        &self,
        canvas: &mut Canvas,
        title: &str,
        picture: &Picture,
        highlights: Highlights,
    ) {
        let diagram = &picture.diagram;
        let selected = highlights
            .selected
            .and_then(|state| picture.excerpt.index_of(state.index()));
        let mut own_arcs = Vec::new();
        for (index, arc) in picture.excerpt.sketch.arcs.iter().enumerate() {
            if selected == Some(arc.from) || selected == Some(arc.to) {
                own_arcs.push(index);
            }
        }
        let mut active = Vec::new();
        let mut taken = Vec::new();
        let mut on_path = Vec::new();
        if let Some(run) = highlights.run {
            let states = 0..picture.excerpt.states.len();
            active.extend(states.filter(|&index| run.is_active(picture.state(index))));
            for (arc, (from, label, to)) in picture.transitions().enumerate() {
                if run.took(from, label, to) {
                    taken.push(arc);
                }
                if run.is_on_path(from, label, to) {
                    on_path.push(arc);
                }
                if run.is_pumped(from, label, to) {
                    own_arcs.push(arc);
                }
            }
        }
        let heavy = diagram.highlight(
            taken.iter().chain(&own_arcs).copied(),
            active.iter().copied(),
            selected,
        );
        // An arc takes the role of the first layer that has it.
        let layers = [
            (on_path, Role::Path),
            (taken, Role::Taken),
            (own_arcs, Role::Accent),
        ]
        .map(|(arcs, role)| (diagram.highlight(arcs, [], None), role));

        let state_style = |canvas: &Canvas, index: usize, is_name: bool| {
            let is_active = active.contains(&index);
            let is_selected = selected == Some(index);
            let is_linked = || {
                highlights
                    .linked
                    .binary_search(&picture.state(index))
                    .is_ok()
            };
            let light = match is_name {
                _ if is_active && highlights.run.is_some_and(RunStep::has_died) => {
                    Some(Role::Rejected)
                }
                true if is_active => Some(Role::Active),
                false if is_active => Some(Role::Taken),
                true if is_selected => Some(Role::Selected),
                false if is_selected => Some(Role::Accent),
                _ => (is_name && is_linked()).then_some(Role::Linked),
            };
            let is_final = picture.excerpt.sketch.states[index].is_final;
            canvas.style(Role::state(is_final), light)
        };
        for y in 0..canvas.height() {
            for x in 0..canvas.width() {
                let Some((column, row)) = self.cell_at(x, y, picture) else {
                    continue;
                };
                let cell = diagram.cell(column, row, &heavy);
                let Some(glyph) = cell.glyph else { continue };
                let style = match cell.part {
                    CellOwner::Blank => continue,
                    CellOwner::Name(index) => state_style(canvas, index, true),
                    CellOwner::Border(index) | CellOwner::InitialMark(index) => {
                        state_style(canvas, index, false)
                    }
                    part => {
                        let layer = layers.iter().find(|(layer, _)| {
                            cell.is_lit && diagram.cell(column, row, layer).is_lit
                        });
                        let role = match layer {
                            Some(&(_, role)) => role,
                            None if selected.is_some() => Role::Stale,
                            None if part == CellOwner::Label => Role::ArcLabel,
                            None => Role::Arc,
                        };
                        canvas.style(role, None)
                    }
                };
                canvas.put(x, y, glyph, style);
            }
        }
        canvas.scroll_bar(self.top.max(0) as usize, canvas.height(), diagram.height());
        self.draw_title(canvas, title, picture);
    }

    /// Puts the mark of a change on the upper right corner of some states.
    pub fn mark(&self, canvas: &mut Canvas, picture: &Picture, is_marked: impl Fn(State) -> bool) {
        let style = canvas.style(Role::Recomputed, None);
        for index in (0..picture.excerpt.states.len()).filter(|&it| is_marked(picture.state(it))) {
            let rect = picture.diagram.state_box(index);
            let x = (rect.x + rect.width - 1).checked_add_signed(-self.left);
            if let Some((x, y)) = x.zip(rect.y.checked_add_signed(-self.top)) {
                canvas.put(x, y, changed_mark(canvas.charset), style);
            }
        }
    }

    pub fn pan(&mut self, columns: isize, rows: isize) {
        self.left += columns;
        self.top += rows;
    }

    pub fn state_at(&self, at: Position, picture: &Picture) -> Option<State> {
        let (column, row) = self.cell_at(at.x.into(), at.y.into(), picture)?;
        Some(picture.state(picture.diagram.state_at(column, row)?))
    }

    /// The picture's column and row under a cell of the panel.
    fn cell_at(&self, x: usize, y: usize, picture: &Picture) -> Option<(usize, usize)> {
        let column = x.checked_add_signed(self.left)?;
        let row = y.checked_add_signed(self.top)?;
        (column < picture.diagram.width() && row < picture.diagram.height())
            .then_some((column, row))
    }

    /// The title, with what is left out of the picture and where the view is in its width.
    fn draw_title(&self, canvas: &mut Canvas, title: &str, picture: &Picture) {
        let inside = canvas.area;
        let beyond = picture.diagram.width().saturating_sub(canvas.width());
        if beyond > 0 && inside.width >= 2 * BAR_WIDTH {
            canvas.area.width -= BAR_WIDTH + 1;
            let area = Rect::new(canvas.area.right(), inside.y - 1, BAR_WIDTH, 1);
            let mut position = ScrollbarState::new(beyond + 1)
                .viewport_content_length(inside.width.into())
                .position(self.left.max(0) as usize);
            Scrollbar::new(ScrollbarOrientation::HorizontalTop)
                .begin_symbol(Some("‹"))
                .end_symbol(Some("›"))
                .track_symbol(Some("─"))
                .thumb_symbol("━")
                .style(canvas.theme.style(Role::Border))
                .thumb_style(canvas.theme.style(Role::Accent))
                .render(area, canvas.cells, &mut position);
        }
        let mut remark = picture.hidden().unwrap_or_default();
        if !remark.is_empty() && width(title) + width(&remark) + 6 > canvas.width() {
            remark = format!("{} hidden", plural(picture.excerpt.hidden.states, "state"));
        }
        canvas.title(title, Line::of(remark, Role::Warning));
        canvas.area = inside;
    }
}

/// The selected state, a linked one and the run's leading one; or else the initial state.
fn boxes_to_follow(picture: &Picture, highlights: Highlights) -> Vec<diagram::Rect> {
    let drawn = |state: State| picture.excerpt.index_of(state.index());
    let mut indices = Vec::new();
    indices.extend(highlights.selected.and_then(drawn));
    indices.extend(highlights.linked.iter().copied().find_map(drawn));
    if let Some(run) = highlights.run {
        indices.extend(run.leading_states().find_map(drawn));
    }
    if indices.is_empty() {
        let states = &picture.excerpt.sketch.states;
        indices.extend(states.iter().position(|state| state.is_initial));
    }
    indices
        .into_iter()
        .map(|index| picture.diagram.state_box(index))
        .collect()
}

/// Along one axis: the offset nearest to `offset` that shows `length` cells from `start`, with a margin.
fn revealing(offset: isize, room: u16, start: usize, length: usize, margin: isize) -> isize {
    let spare = room as isize - length as isize;
    let margin = (spare / 2).clamp(0, margin);
    offset
        .max(start as isize + margin - spare)
        .min(start as isize - margin)
}

/// About half of the `spare` columns. It moves in steps, so that a picture mostly stays where it is
/// while typing makes it grow, and few cells are sent again.
pub fn left_margin(spare: usize) -> usize {
    (spare / 24 * 12 + 3).min(spare / 2)
}

/// Along one axis: keeps the view within the picture, or centres a picture that fits.
fn within(offset: isize, room: u16, whole: usize) -> isize {
    let beyond = whole as isize - room as isize;
    if beyond <= 0 {
        beyond / 2
    } else {
        offset.clamp(0, beyond)
    }
}
