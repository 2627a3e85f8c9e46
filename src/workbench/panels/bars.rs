//! The sizes of all constructions as bars: states, then transitions.

use ratatui::layout::Position;

use super::selector::{is_smallest, numbers};
use super::{Motion, Panel};
use crate::construct::Construction;
use crate::workbench::canvas::{Canvas, Line, scrolled_to};
use crate::workbench::model::Model;
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct Bars {
    top: usize,
    followed: Option<Construction>,
}

/// Sizes further apart than this are drawn to a logarithmic scale.
const LINEAR_RANGE: u64 = 100;

impl Panel for Bars {
    fn draw_mut(&mut self, canvas: &mut Canvas, model: &mut Model) {
        let (least, most) = model.sizes.range().unwrap_or((1, 1));
        let is_logarithmic = most > LINEAR_RANGE * least;
        let legend = Line::of("█", Role::Bar)
            .and(" Q ", Role::Muted)
            .and("▒", Role::Bar)
            .and(
                if is_logarithmic {
                    " δ · log scale"
                } else {
                    " δ"
                },
                Role::Muted,
            );
        canvas.title("Sizes", legend);
        canvas.is_stale = model.error.is_some();
        let digits = if canvas.width() >= 60 { 7 } else { 3 };
        let track = canvas.width().saturating_sub(2 * digits + 19) as f64;
        let scale = |size: u64| {
            if is_logarithmic {
                (size as f64).ln_1p()
            } else {
                size as f64
            }
        };
        let line = |construction: Construction| {
            let (size, is_first) = (
                model.sizes.of(construction),
                construction == model.scene.construction,
            );
            let mark = if is_first {
                "▸"
            } else if construction == model.second_construction() {
                "›"
            } else {
                " "
            };
            let line = Line::of(mark, Role::Accent).and(format!("{construction:<14} "), Role::Text);
            let mut line = line
                .then(numbers(size, digits, is_smallest(construction, model)))
                .lit(is_first.then_some(Role::Selected));
            if let Some(Ok(counts)) = size.counts {
                let length = (track * scale(counts.size()) / scale(most)).ceil();
                let states =
                    (length * counts.states as f64 / counts.size() as f64).round() as usize;
                line.push(
                    "█".repeat(states) + &"▒".repeat(length as usize - states),
                    if size.is_current {
                        Role::Bar
                    } else {
                        Role::Stale
                    },
                );
            }
            line
        };
        if self.followed.replace(model.scene.construction) != Some(model.scene.construction)
            || canvas.is_focused
        {
            self.top = scrolled_to(self.top, model.scene.construction.index(), canvas.height());
        }
        canvas.page(&Vec::from_iter(Construction::all().map(line)), self.top);
    }

    fn go(&mut self, motion: Motion, model: &mut Model) {
        let at = motion.in_list(
            Some(model.scene.construction.index()),
            Construction::all().count(),
            5,
        );
        at.and_then(|at| Construction::all().nth(at))
            .into_iter()
            .for_each(|construction| model.choose(construction));
    }

    fn scroll(&mut self, _: isize, rows: isize, model: &mut Model) {
        self.go(if rows < 0 { Motion::Up } else { Motion::Down }, model);
    }

    fn click(&mut self, at: Position, model: &mut Model) {
        Construction::all()
            .nth(self.top + usize::from(at.y))
            .into_iter()
            .for_each(|construction| model.choose(construction));
    }
}
