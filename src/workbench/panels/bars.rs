//! The sizes of all constructions, or of a typed automaton's operations, as bars: states, then transitions.
//!
//! The bars are text in a table, since ratatui's `BarChart` cannot stack two values in one bar.

use ratatui::layout::{Position, Rect};

use super::motion::Scroll;
use super::{Motion, Panel, counts};
use crate::automaton::Counts;
use crate::construct::Group;
use crate::question::Question;
use crate::text::Scale;
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::model::{Candidate, Model};
use crate::workbench::text_table::TextTable;
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct BarsPanel {
    scroll: Scroll,
}

const NAME_WIDTH: usize = 15;
const EXTRA_WIDTH: usize = 5;

impl Panel for BarsPanel {
    fn place(&mut self, inside: Rect, model: &mut Model) {
        let candidates = listed(model);
        self.scroll.resize(inside.height, candidates.len());
        if let Some(index) = model.selected_among(&candidates) {
            self.scroll.reveal(index);
        }
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        let candidates = listed(model);
        let sizes = candidates
            .iter()
            .filter_map(|&candidate| Some(model.sizes.of(candidate).counts?.ok()?.size()));
        let scale = Scale::of(sizes);
        let mut legend = Line::of("█", Role::Bar)
            .and(" Q ", Role::Muted)
            .and("▒", Role::Bar)
            .and(" δ", Role::Muted);
        if scale.is_logarithmic() {
            legend.push(" · log scale", Role::Muted);
        }
        if let Some(fewest) = model.answers.number(Question::FewestStates) {
            legend.push(format!(" · fewest Q is {fewest}"), Role::Muted);
        }
        canvas.title("Sizes", legend);
        canvas.is_stale = !model.is_text_read();

        let digits = if canvas.width() >= 60 { 7 } else { 4 };
        let longest = canvas
            .width()
            .saturating_sub(NAME_WIDTH + counts::width(digits) + EXTRA_WIDTH + 1);
        let sized_width = NAME_WIDTH + counts::width(digits);
        let mut table = TextTable::new(&[sized_width, EXTRA_WIDTH], 0);
        for &candidate in &candidates[self.scroll.visible()] {
            let is_selected = model.candidate() == candidate;
            let mark = if is_selected {
                "▸"
            } else if Some(candidate) == model.compared_candidate() {
                "›"
            } else {
                " "
            };
            let size = model.sizes.of(candidate);
            let mut bar = Line::default();
            let mut is_smallest = false;
            if let Some(Ok(counts)) = size.counts {
                let length = (longest as f64 * scale.share(counts.size())).ceil();
                let role = Role::Bar.if_current(size.is_current);
                // With a light of its own, a bar keeps its colour in the selected row.
                bar.push_lit(stacked(counts, length), role, Some(role));
                is_smallest = counts.size() == scale.least;
            }
            let name = Line::of(mark, Role::Accent).and(candidate.name(&model.scene), Role::Text);
            table.push(
                vec![
                    name.beside(
                        counts::line(size, digits, is_smallest),
                        sized_width,
                        canvas.charset,
                    ),
                    Line::of(
                        extra_states(candidate, model).unwrap_or_default(),
                        Role::Muted,
                    ),
                    bar,
                ],
                is_selected,
            );
        }
        table.draw(canvas, canvas.area, 0);
        self.scroll.draw_bar(canvas);
    }

    fn go(&mut self, motion: Motion, model: &mut Model) {
        motion.select_among(listed(model), model);
    }

    fn click(&mut self, at: Position, model: &mut Model) {
        if let Some(index) = self.scroll.row_at(at.y)
            && let Some(&candidate) = listed(model).get(index)
        {
            model.select(candidate);
        }
    }
}

/// How many more states it has than any automaton without ε needs.
fn extra_states(candidate: Candidate, model: &Model) -> Option<String> {
    let Candidate::Expression(construction) = candidate else {
        return None;
    };
    let size = model.sizes.of(candidate);
    if !size.is_current {
        return None;
    }
    let fewest = model.answers.number(Question::FewestStates)?;
    let extra = construction.extra_states(size.counts?.ok()?, fewest)?;
    Some(format!("+{}", counts::fitted(extra, EXTRA_WIDTH - 1)))
}

fn listed(model: &Model) -> Vec<Candidate> {
    let mut candidates = model.candidates();
    candidates.retain(|candidate| match candidate {
        Candidate::Expression(construction) => construction.entry().group != Group::Route,
        _ => true,
    });
    candidates
}

fn stacked(counts: Counts, length: f64) -> String {
    let states = (length * counts.states as f64 / counts.size() as f64).round() as usize;
    "█".repeat(states) + &"▒".repeat(length as usize - states)
}
