//! Two constructions side by side, with the word traced in both and corresponding states lit.

use ratatui::layout::{Position, Rect};

use super::graph::{draw_showing, selected_to_light};
use super::viewport::{Lights, Viewport, walk};
use super::{Motion, Panel};
use crate::automaton::{Budget, LabelledAutomaton, Run, State, Stop};
use crate::engine::Query;
use crate::workbench::canvas::Canvas;
use crate::workbench::model::{Identity, LiveAutomaton, Model};
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct Pair {
    viewports: [Viewport; 2],
    /// The second automaton's states that correspond to the first one's selected or linked states.
    counterparts: Query<Question, Result<Vec<State>, Stop>>,
    divider: u16,
}

/// Both automata, and some states of the first.
type Question = ([Identity; 2], Vec<State>);

impl Panel for Pair {
    fn refresh(&mut self, model: &mut Model, _: bool) -> bool {
        let states = model
            .selected()
            .map_or_else(|| model.links.states.clone(), |state| vec![state]);
        if let Some((first, second)) = model.automaton.shown().zip(model.compared.shown()) {
            let key = (
                [first, second].map(|shown| shown.origin.identity()),
                states.clone(),
            );
            self.counterparts.request(key, &model.workers.side, || {
                let (first, second) = (first.built.clone(), second.built.clone());
                move |budget, _| counterparts(&first, &states, &second, budget)
            });
        }
        model.compared.refresh_picture(
            self.lit().iter().copied(),
            model.charset,
            &model.workers.side,
        );
        self.counterparts.is_running() || model.compared.is_working()
    }

    fn rows(&self, model: &Model, _: usize) -> usize {
        [&model.automaton, &model.compared]
            .iter()
            .filter_map(|showing| Some(showing.picture()?.0.diagram.height()))
            .max()
            .unwrap_or(0)
    }

    fn draw_mut(&mut self, canvas: &mut Canvas, model: &mut Model) {
        let (whole, is_focused) = (canvas.area, canvas.is_focused);
        let wide = |showing: &LiveAutomaton| {
            showing
                .picture()
                .map_or(1, |(picture, _)| picture.diagram.width() + 2)
        };
        let share = usize::from(whole.width) * wide(&model.automaton)
            / (wide(&model.automaton) + wide(&model.compared));
        self.divider = (share as u16).clamp(whole.width / 3, whole.width - whole.width / 3);
        (0..canvas.height()).for_each(|y| {
            canvas.put(
                self.divider.into(),
                y,
                canvas.charset.pick('┊', ':'),
                canvas.theme.style(Role::Border),
            )
        });
        let lit = self.lit().to_vec();
        let sides = [
            (
                Rect {
                    width: self.divider,
                    ..whole
                },
                &model.automaton,
                selected_to_light(model),
                &model.links.states,
            ),
            (
                Rect {
                    x: whole.x + self.divider + 1,
                    ..whole
                }
                .intersection(whole),
                &model.compared,
                None,
                &lit,
            ),
        ];
        let first_name = model
            .automaton
            .shown()
            .map_or(model.scene.construction.name(), |shown| shown.origin.name());
        let names = [first_name, model.second_construction().name()];
        for (((area, showing, selected, linked), viewport), name) in
            sides.into_iter().zip(&mut self.viewports).zip(names)
        {
            (canvas.area, canvas.is_stale) = (area, model.error.is_some() || !showing.is_current());
            let extent = draw_showing(
                canvas,
                viewport,
                showing,
                &Lights {
                    selected,
                    linked,
                    run_step: showing.run_step(),
                },
            );
            canvas.title(name, extent);
            canvas.is_focused = false;
        }
        (canvas.area, canvas.is_focused) = (whole, is_focused);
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
        self.viewports
            .iter_mut()
            .for_each(|viewport| viewport.pan(columns, rows));
    }

    fn click(&mut self, at: Position, model: &mut Model) {
        let picture = model.automaton.picture().filter(|_| at.x < self.divider);
        model.scene.selected = picture
            .and_then(|(picture, _)| self.viewports[0].state_at(at, picture))
            .or(model.scene.selected);
    }
}

impl Pair {
    fn lit(&self) -> &[State] {
        self.counterparts
            .current()
            .and_then(|states| states.as_deref().ok())
            .unwrap_or_default()
    }
}

/// The states with the same positions, or failing that, those that the same word leads to.
fn counterparts(
    first: &LabelledAutomaton,
    states: &[State],
    second: &LabelledAutomaton,
    budget: &Budget,
) -> Result<Vec<State>, Stop> {
    let mut found = Vec::new();
    for &state in states.iter().take(8) {
        let known = found.len();
        found.extend(
            first
                .positions(state)
                .into_iter()
                .take(64)
                .flat_map(|position| second.states_of(position)),
        );
        if found.len() == known
            && let Some(word) = first.automaton.shortest_word_to(state, budget)?
        {
            let mut run = Run::new(&second.automaton);
            run.read(&word, budget)?;
            found.extend(run.states());
        }
    }
    found.sort_unstable();
    found.dedup();
    Ok(found)
}
