//! Which part of the table is in view, and what the keys do there.

use ratatui::layout::{Position, Rect};

use super::rows::VisibleRows;
use crate::automaton::State;
use crate::engine::RowSource;
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::model::Model;
use crate::workbench::panels::graph::explain_absence;
use crate::workbench::panels::motion::Scroll;
use crate::workbench::panels::{Motion, Panel};
use crate::workbench::text_table::TextTable;
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct TablePanel {
    /// The user has asked for the other layout than the one that suits the automaton.
    pub is_flipped: bool,
    scroll: Scroll,
    /// The columns, or the entries of each list, scrolled past; beyond those, the labels scroll.
    left: usize,
    /// The states last brought into view. While they stay, the wheel is left alone.
    followed: Vec<State>,
    visible: TextTable,
}

/// From this many states and transitions on, the rows on demand stay, so the layout does not change.
const LARGE: u64 = 20_000;

/// The cells that the name takes on the border.
const TITLE: usize = 11;
const SMALL: usize = 16;
const WIDEST: usize = 200;

impl Panel for TablePanel {
    fn rows(&self, model: &Model, _: usize) -> usize {
        model.automaton.state_count() + 1
    }

    /// For all of a small table. A larger one takes any room that there is.
    fn columns(&self, model: &Model) -> usize {
        let states = model.automaton.state_count();
        let Some(table) = model.automaton.table().filter(|_| states <= SMALL) else {
            return WIDEST;
        };
        let rows = VisibleRows::new(&table, model, 0..states, WIDEST);
        let (text, _) = rows.text_table(0, self.is_flipped);
        let counts = counts_line(&table).width(model.charset) + 1;
        text.width(model.charset).max(counts)
    }

    fn place(&mut self, inside: Rect, model: &mut Model) {
        let Some(table) = model.automaton.table() else {
            return;
        };
        self.follow(inside.height - 1, table.counts().states as usize, model);
        // Once it is built, an automaton can have a column for each letter.
        let table = match model.automaton.output() {
            Some(output) if table.counts().size() <= LARGE => {
                RowSource::Built(output.labelled.clone())
            }
            _ => table,
        };
        let rows = VisibleRows::new(&table, model, self.scroll.visible(), inside.width.into());
        let is_past_end;
        (self.visible, is_past_end) = rows.text_table(self.left, self.is_flipped);
        if is_past_end {
            self.left -= 1;
        }
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        let Some(table) = model.automaton.table() else {
            canvas.title("Table", Line::default());
            explain_absence(canvas, &model.automaton);
            return;
        };
        // Beside the tree, the border may be too short for the counts.
        let counts = counts_line(&table);
        let is_narrow = counts.width(canvas.charset) + TITLE > canvas.width();
        if is_narrow && self.visible.height() < canvas.height() {
            canvas.write_right(canvas.height() - 1, &counts);
            canvas.title("Table", Line::default());
        } else {
            canvas.title("Table", counts);
        }
        canvas.is_stale = model.is_stale();
        self.visible.draw(canvas, canvas.area, 0);
        self.scroll.draw_bar(canvas);
    }

    fn go(&mut self, motion: Motion, model: &mut Model) {
        match motion {
            Motion::Left => self.left = self.left.saturating_sub(1),
            Motion::Right => self.left += 1,
            _ => {
                model.scene.selected = motion.in_states(
                    model.scene.selected,
                    model.automaton.state_count(),
                    self.scroll.height,
                )
            }
        }
    }

    fn scroll(&mut self, columns: isize, rows: isize, _: &mut Model) {
        self.left = self.left.saturating_add_signed(columns.signum());
        self.scroll.by(rows);
    }

    fn click(&mut self, at: Position, model: &mut Model) {
        if at.y > 0
            && let Some(index) = self.scroll.row_at(at.y - 1)
            && index < model.automaton.state_count()
        {
            model.scene.selected = Some(State(index as u32));
        }
    }
}

fn counts_line(table: &RowSource) -> Line {
    Line::of(table.counts().in_words().join(" · "), Role::Muted)
}

impl TablePanel {
    /// Scrolls to the selected, linked or active state when that changes.
    fn follow(&mut self, height: u16, states: usize, model: &Model) {
        let is_resized = self.scroll.resize(height, states);
        let run = model.automaton.run_step();
        let mut wanted = Vec::from_iter(model.scene.selected);
        wanted.extend(model.links.states.first());
        wanted.extend(run.and_then(|run| run.leading_states().next()));
        if let Some(state) = wanted
            .iter()
            .find(|state| is_resized || !self.followed.contains(state))
        {
            self.scroll.reveal(state.index());
        }
        self.followed = wanted;
    }
}
