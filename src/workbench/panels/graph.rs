//! The selected automaton, drawn.

use ratatui::layout::Position;

use super::viewport::{Lights, Viewport, walk};
use super::{Motion, Panel};
use crate::automaton::State;
use crate::session::Pane;
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::model::{LiveAutomaton, Model};
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct Graph {
    viewport: Viewport,
}

impl Panel for Graph {
    fn rows(&self, model: &Model, _: usize) -> usize {
        model
            .automaton
            .picture()
            .map_or(0, |(picture, _)| picture.diagram.height())
    }

    fn draw_mut(&mut self, canvas: &mut Canvas, model: &mut Model) {
        canvas.is_stale = model.is_stale();
        let lights = Lights {
            selected: selected_to_light(model),
            linked: &model.links.states,
            run_step: model.automaton.run_step(),
        };
        let extent = draw_showing(canvas, &mut self.viewport, &model.automaton, &lights);
        canvas.title("Graph", extent);
    }

    fn go(&mut self, motion: Motion, model: &mut Model) {
        if let Some(((picture, _), shown)) = model.automaton.picture().zip(model.automaton.shown())
        {
            model.scene.selected = walk(
                picture,
                model.selected(),
                motion,
                shown.automaton().state_count(),
            );
        }
    }

    fn scroll(&mut self, columns: isize, rows: isize, _: &mut Model) {
        self.viewport.pan(columns, rows);
    }

    fn click(&mut self, at: Position, model: &mut Model) {
        if let Some(state) = model
            .automaton
            .picture()
            .and_then(|(picture, _)| self.viewport.state_at(at, picture))
        {
            model.scene.selected = Some(state).filter(|&state| model.scene.selected != Some(state));
        }
    }
}

/// While the word is stepped through, heavy lines are the run's alone.
pub fn selected_to_light(model: &Model) -> Option<State> {
    model
        .selected()
        .filter(|_| model.scene.pane != Pane::Word || model.scene.word.is_none())
}

/// Draws an automaton or says why there is none, and gives the remark for the title.
pub fn draw_showing(
    canvas: &mut Canvas,
    viewport: &mut Viewport,
    showing: &LiveAutomaton,
    lights: &Lights,
) -> Line {
    let Some((picture, is_current)) = showing.picture() else {
        explain_absence(canvas, showing);
        return Line::default();
    };
    canvas.is_stale |= !is_current;
    let none = Lights::default();
    viewport.draw(canvas, picture, if is_current { lights } else { &none });
    viewport.extent(picture)
}

pub fn explain_absence(canvas: &mut Canvas, showing: &LiveAutomaton) {
    match showing.stop() {
        Some(stop) => canvas.remark(
            &format!(
                "This automaton is {stop}. The other constructions go on, and --limit raises it."
            ),
            Role::Warning,
        ),
        None if showing.is_working() => canvas.remark("working…", Role::Muted),
        None => canvas.remark(
            "The automaton appears here once the expression is complete.",
            Role::Muted,
        ),
    }
}
