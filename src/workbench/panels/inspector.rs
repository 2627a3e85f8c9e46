//! All that is known of the selected state.

use super::graph::explain_absence;
use super::{Motion, Panel};
use crate::automaton::{State, Stop};
use crate::construct::{Fact, inspect};
use crate::engine::Query;
use crate::expr::Notation;
use crate::text::Charset;
use crate::workbench::canvas::{Canvas, Line, wrap};
use crate::workbench::model::{Identity, Model, Origin};
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct Inspector {
    facts: Query<(Identity, State, Notation), Result<Vec<Fact>, Stop>>,
    top: usize,
}

impl Panel for Inspector {
    fn refresh(&mut self, model: &mut Model, is_shown: bool) -> bool {
        let Some(shown) = model.automaton.shown().filter(|_| is_shown) else {
            self.facts.cancel();
            return false;
        };
        let (state, notation) = (
            model
                .selected()
                .or(model.links.states.first().copied())
                .unwrap_or(State::INITIAL),
            model.notation(),
        );
        self.facts.request(
            (shown.origin.identity(), state, notation),
            &model.workers.front,
            || {
                let shown = shown.clone();
                self.top = 0;
                move |budget, _| {
                    let made = match &shown.origin {
                        Origin::Expression(snapshot, _) => Some(&snapshot.prepared),
                        Origin::File(..) => None,
                    };
                    inspect(made, &shown.built, state, notation, budget)
                }
            },
        );
        self.facts.is_running()
    }

    fn rows(&self, model: &Model, width: usize) -> usize {
        self.lines(width, model.charset).len()
    }

    fn draw_mut(&mut self, canvas: &mut Canvas, model: &mut Model) {
        let title = self
            .facts
            .latest()
            .into_iter()
            .flatten()
            .flatten()
            .next()
            .map_or("State", |fact| &fact.about);
        canvas.title(
            title,
            Line::of(
                model
                    .automaton
                    .shown()
                    .map_or("", |shown| shown.origin.name()),
                Role::Muted,
            ),
        );
        if model.automaton.shown().is_none() {
            return explain_absence(canvas, &model.automaton);
        }
        canvas.is_stale = model.is_stale() || self.facts.is_running();
        let lines = self.lines(canvas.width(), canvas.charset);
        self.top = self.top.min(lines.len().saturating_sub(canvas.height()));
        canvas.page(&lines, self.top);
    }

    /// Left and right go from state to state; the rest scrolls.
    fn go(&mut self, motion: Motion, model: &mut Model) {
        let along = match motion {
            Motion::Left => Motion::Up,
            Motion::Right => Motion::Down,
            _ => return self.top = motion.in_page(self.top),
        };
        let states = model
            .automaton
            .shown()
            .map_or(0, |shown| shown.automaton().state_count());
        model.scene.selected = along
            .in_list(Some(model.selected().map_or(0, State::index)), states, 1)
            .map(|index| State(index as u32));
    }

    fn scroll(&mut self, _: isize, rows: isize, _: &mut Model) {
        self.top = self.top.saturating_add_signed(rows);
    }
}

impl Inspector {
    fn lines(&self, cells: usize, charset: Charset) -> Vec<Line> {
        let facts = self
            .facts
            .latest()
            .and_then(|facts| facts.as_deref().ok())
            .unwrap_or_default();
        let names = facts.iter().map(|fact| fact.name.len()).max().unwrap_or(0);
        let mut lines = Vec::new();
        for (index, section) in facts.chunk_by(|a, b| a.about == b.about).enumerate() {
            // The first heading is the title.
            lines.extend(
                (index > 0).then(|| Line::of(format!(" {}", section[0].about), Role::Heading)),
            );
            for fact in section {
                for (row, text) in wrap(&fact.value, cells.saturating_sub(names + 4), charset)
                    .into_iter()
                    .enumerate()
                {
                    lines.push(
                        Line::of(
                            format!(" {:>names$}  ", if row == 0 { fact.name } else { "" }),
                            Role::Muted,
                        )
                        .and(text, Role::Text),
                    );
                }
            }
        }
        lines
    }
}
