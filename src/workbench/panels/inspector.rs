//! All that is known of the selected state.

use ratatui::layout::Rect;

use super::graph::explain_absence;
use super::motion::Scroll;
use super::{Motion, Panel};
use crate::automaton::State;
use crate::construct::Fact;
use crate::text::Charset;
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::model::Model;
use crate::workbench::text_table::TextTable;
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct InspectorPanel {
    /// The state that was described last. Another one is read from the top.
    state: Option<State>,
    scroll: Scroll,
}

impl Panel for InspectorPanel {
    fn rows(&self, model: &Model, width: usize) -> usize {
        table(facts(model), width, model.charset).height()
    }

    fn place(&mut self, inside: Rect, model: &mut Model) {
        if self.state != Some(model.inspected()) {
            self.state = Some(model.inspected());
            self.scroll.top = 0;
        }
        self.scroll
            .resize(inside.height, self.rows(model, inside.width.into()));
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        if model.automaton.output().is_none() {
            canvas.title("State", Line::default());
            explain_absence(canvas, &model.automaton);
            return;
        }
        let facts = facts(model);
        let title = facts.first().map_or("State", |fact| &fact.about);
        canvas.title(title, Line::of(model.title(), Role::Muted));
        canvas.is_stale = model.is_stale() || model.facts.is_running();
        table(facts, canvas.width(), canvas.charset).draw_page(canvas, self.scroll.top);
    }

    /// Left and right go from state to state; the rest scrolls.
    fn go(&mut self, motion: Motion, model: &mut Model) {
        if !motion.is_sideways() {
            self.scroll.go(motion);
        } else {
            let current = model.selected().unwrap_or(State::INITIAL);
            model.scene.selected =
                motion
                    .upright()
                    .in_states(Some(current), model.automaton.state_count(), 1);
        }
    }

    fn scroll(&mut self, _: isize, rows: isize, _: &mut Model) {
        self.scroll.by(rows);
    }
}

fn facts(model: &Model) -> &[Fact] {
    match model.facts.latest() {
        Some(Ok(facts)) => facts,
        _ => &[],
    }
}

fn table(facts: &[Fact], width: usize, charset: Charset) -> TextTable {
    let name_width = 1 + facts.iter().map(|fact| fact.name.len()).max().unwrap_or(0);
    let cells = width.saturating_sub(name_width + 3);
    let mut table = TextTable::new(&[name_width], 2);
    for (index, section) in facts.chunk_by(|a, b| a.about == b.about).enumerate() {
        // The first heading is the panel's title.
        if index > 0 {
            table.push(
                vec![Line::of(format!(" {}", section[0].about), Role::Heading)],
                false,
            );
        }
        for fact in section {
            let name = Line::of(format!("{:>name_width$}", fact.name), Role::Muted);
            table.push_wrapped(name, &fact.value, Role::Text, cells, charset);
        }
    }
    table
}
