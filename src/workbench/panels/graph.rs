//! The selected automaton, drawn.

use ratatui::layout::{Position, Rect};

use super::viewport::{Highlights, Viewport};
use super::{Motion, Panel};
use crate::automaton::{NoResult, State};
use crate::session::{Pane, View};
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::model::{LiveAutomaton, Model, Picture};
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct GraphPanel {
    viewport: Viewport,
}

impl Panel for GraphPanel {
    fn rows(&self, model: &Model, _: usize) -> usize {
        model.automaton.picture_height()
    }

    fn columns(&self, model: &Model) -> usize {
        model.automaton.picture_width()
    }

    fn place(&mut self, inside: Rect, model: &mut Model) {
        place_automaton(
            &mut self.viewport,
            inside,
            &model.automaton,
            highlights(model),
        );
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        // The title names what the selector may not be there to name.
        if model.scene.view == View::Automaton
            && model.scene.operations.is_empty()
            && model.scene.work().is_none()
        {
            self.draw_titled(canvas, model, "Graph");
        } else {
            self.draw_titled(canvas, model, &format!("Graph: {}", model.title()));
        }
    }

    fn go(&mut self, motion: Motion, model: &mut Model) {
        if let Some((picture, _)) = model.automaton.picture() {
            model.scene.selected = walk(
                picture,
                model.selected(),
                motion,
                model.automaton.state_count(),
            );
        }
    }

    fn scroll(&mut self, columns: isize, rows: isize, _: &mut Model) {
        self.viewport.pan(columns, rows);
    }

    /// A click on the selected state deselects it.
    fn click(&mut self, at: Position, model: &mut Model) {
        if let Some((picture, _)) = model.automaton.picture()
            && let Some(state) = self.viewport.state_at(at, picture)
        {
            let was_selected = model.scene.selected == Some(state);
            model.scene.selected = if was_selected { None } else { Some(state) };
        }
    }
}

impl GraphPanel {
    pub fn draw_titled(&self, canvas: &mut Canvas, model: &Model, title: &str) {
        if model.reading.is_behind() && model.automaton.picture().is_none() {
            canvas.title(title, Line::default());
            canvas.remark("reading…", Role::Muted);
            return;
        }
        canvas.is_stale = model.is_stale();
        draw_automaton(
            &self.viewport,
            canvas,
            title,
            &model.automaton,
            highlights(model),
        );
        if let (Some((picture, true)), Some(changes)) = (model.automaton.picture(), model.changes())
        {
            self.viewport
                .mark(canvas, picture, |state| changes.has(state));
        }
    }
}

fn highlights(model: &Model) -> Highlights<'_> {
    // While the word is stepped through, heavy lines are the run's alone.
    let is_tracing = model.scene.pane == Pane::Word && model.scene.word.is_some();
    Highlights {
        selected: if is_tracing { None } else { model.selected() },
        linked: &model.links.states,
        run: model.automaton.run_step(),
    }
}

pub fn place_automaton(
    viewport: &mut Viewport,
    area: Rect,
    automaton: &LiveAutomaton,
    highlights: Highlights,
) {
    match automaton.picture() {
        Some((picture, true)) => viewport.place(area, picture, highlights),
        Some((outdated, false)) => viewport.place(area, outdated, Highlights::default()),
        None => {}
    }
}

/// Draws an automaton, or says why there is none.
pub fn draw_automaton(
    viewport: &Viewport,
    canvas: &mut Canvas,
    title: &str,
    automaton: &LiveAutomaton,
    highlights: Highlights,
) {
    match automaton.picture() {
        Some((picture, true)) => viewport.draw(canvas, title, picture, highlights),
        Some((outdated, false)) => {
            canvas.is_stale = true;
            viewport.draw(canvas, title, outdated, Highlights::default());
        }
        None => {
            canvas.title(title, Line::default());
            explain_absence(canvas, automaton);
        }
    }
}

pub fn explain_absence(canvas: &mut Canvas, automaton: &LiveAutomaton) {
    if let Some(stop @ NoResult::Undefined(_)) = automaton.stop() {
        canvas.remark(&format!("This construction is {stop}."), Role::Warning);
    } else if let Some(stop) = automaton.stop() {
        let text = format!(
            "This automaton is {stop}. The other constructions go on, and --limit raises it."
        );
        canvas.remark(&text, Role::Warning);
    } else if automaton.is_working() {
        canvas.remark("working…", Role::Muted);
    } else {
        canvas.remark(
            "The automaton appears here once the text is complete.",
            Role::Muted,
        );
    }
}

/// The state that an arrow key leads to: along an arc in that direction if there is one, and
/// otherwise the nearest that lies that way. The other motions go by number.
fn walk(picture: &Picture, from: Option<State>, motion: Motion, states: usize) -> Option<State> {
    if let Motion::PageUp | Motion::PageDown | Motion::Home | Motion::End = motion {
        return motion.in_states(from, states, 1);
    }
    let Some(own) = from.and_then(|state| picture.excerpt.index_of(state.index())) else {
        return Some(State::INITIAL);
    };
    // In half columns. A row is about twice as high as a column is wide.
    let centre = |index| {
        let rect = picture.diagram.state_box(index);
        (
            (2 * rect.x + rect.width) as isize,
            2 * (2 * rect.y + rect.height) as isize,
        )
    };
    let (own_x, own_y) = centre(own);
    let mut candidates = Vec::new();
    for other in 0..picture.excerpt.states.len() {
        let (x, y) = centre(other);
        let (ahead, aside) = match motion {
            Motion::Left => (own_x - x, y - own_y),
            Motion::Right => (x - own_x, y - own_y),
            Motion::Up => (own_y - y, x - own_x),
            _ => (y - own_y, x - own_x),
        };
        if ahead > 4 {
            let mut arcs = picture.excerpt.sketch.arcs.iter();
            let is_joined =
                arcs.any(|arc| [(own, other), (other, own)].contains(&(arc.from, arc.to)));
            candidates.push((!is_joined, ahead + 3 * aside.abs(), other));
        }
    }
    match candidates.into_iter().min() {
        Some((_, _, nearest)) => Some(picture.state(nearest)),
        None => from,
    }
}
