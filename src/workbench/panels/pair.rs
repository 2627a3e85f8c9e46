//! Two constructions side by side, with the word traced in both and corresponding states lit.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Position, Rect};
use ratatui::symbols::border;
use ratatui::widgets::{Block, Borders, Widget};

use super::graph::{GraphPanel, draw_automaton, place_automaton};
use super::viewport::{Highlights, Viewport};
use super::{Motion, Panel};
use crate::workbench::canvas::Canvas;
use crate::workbench::model::{LiveAutomaton, Model};
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct PairPanel {
    left: GraphPanel,
    right: Viewport,
    left_width: u16,
}

impl Panel for PairPanel {
    fn rows(&self, model: &Model, width: usize) -> usize {
        let right = model.compared.picture_height();
        self.left.rows(model, width).max(right)
    }

    /// The room is shared by the pictures' widths, and each side gets at least a third.
    fn place(&mut self, inside: Rect, model: &mut Model) {
        let width = |automaton: &LiveAutomaton| {
            automaton
                .picture()
                .map_or(1, |(picture, _)| picture.diagram.width() + 2)
        };
        let both = width(&model.automaton) + width(&model.compared);
        let share = usize::from(inside.width) * width(&model.automaton) / both;
        self.left_width = (share as u16).clamp(inside.width / 3, inside.width - inside.width / 3);
        let [left, _, right] = self.areas(inside);
        self.left.place(left, model);
        place_automaton(&mut self.right, right, &model.compared, highlights(model));
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        let [left, divider, right] = self.areas(canvas.area);
        let dotted = border::Set {
            vertical_left: canvas.charset.pick("┊", ":"),
            ..border::PLAIN
        };
        Block::new()
            .borders(Borders::LEFT)
            .border_set(dotted)
            .border_style(canvas.theme.style(Role::Border))
            .render(divider, canvas.cells);

        canvas.area = left;
        self.left.draw_titled(canvas, model, &model.title());

        canvas.move_to(right, false);
        canvas.is_stale = !model.is_text_read() || !model.compared.is_current();
        let title = model.compared_title();
        draw_automaton(
            &self.right,
            canvas,
            &title,
            &model.compared,
            highlights(model),
        );
    }

    fn go(&mut self, motion: Motion, model: &mut Model) {
        self.left.go(motion, model);
    }

    fn scroll(&mut self, columns: isize, rows: isize, model: &mut Model) {
        self.left.scroll(columns, rows, model);
        self.right.pan(columns, rows);
    }

    fn click(&mut self, at: Position, model: &mut Model) {
        if at.x < self.left_width {
            self.left.click(at, model);
        }
    }
}

fn highlights(model: &Model) -> Highlights<'_> {
    Highlights {
        selected: None,
        linked: model.counterparts(),
        run: model.compared.run_step(),
    }
}

impl PairPanel {
    /// The left side, the divider and the right side.
    fn areas(&self, inside: Rect) -> [Rect; 3] {
        Layout::horizontal([Length(self.left_width), Length(1), Fill(1)]).areas(inside)
    }
}
