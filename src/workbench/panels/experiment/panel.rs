//! Where the chart and the ranking stand, and what the keys do there.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};

use super::chart;
use super::ranking::{self, Ranking};
use crate::text::grouped;
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::model::{Candidate, Model};
use crate::workbench::panels::{Motion, Panel};
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct ExperimentPanel {
    pub shows_all_curves: bool,
}

/// The curves that the chart starts with, beside the selected one. The ranking has all.
const FIRST_CURVES: [&str; 5] = ["thompson", "gulan-fernau", "position", "follow", "minimal"];

/// The ranking stands beside the chart from this width on.
const WIDE: usize = 116;

impl Panel for ExperimentPanel {
    fn place(&mut self, _: Rect, _: &mut Model) {}

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        let experiment = &model.experiment;
        let Some((plan, _)) = &experiment.plan else {
            canvas.title("Experiment", Line::default());
            let hint = format!(
                "Which construction is smallest in practice? {} in this pane measures them all, \
                 over a family of expressions or over random ones.",
                canvas.key("experiment")
            );
            canvas.remark(&hint, Role::Muted);
            return;
        };
        let share = experiment.percent_done();
        let progress = if experiment.readings.is_running() {
            Line::of(
                format!("{share}% · {} stops", canvas.key("back")),
                Role::Text,
            )
        } else if experiment.is_stopped {
            Line::of(format!("stopped at {share}%"), Role::Warning)
        } else {
            Line::of(format!("{} exports", canvas.key("export")), Role::Muted)
        };
        canvas.title("Experiment", progress);

        let selected = model.scene.construction;
        canvas.write(1, 0, &Line::of(plan.title(), Role::Heading));

        let Some(at) = experiment.ranked_or_last() else {
            return;
        };
        let (axis, _) = plan.axis();
        let ranking = Ranking::new(experiment.curves(), at, selected);
        let [_, body] = Layout::vertical([Length(1), Fill(1)]).areas(canvas.area);
        let layout = if canvas.width() >= WIDE {
            Layout::horizontal([Fill(1), Length(ranking::FULL_WIDTH)]).spacing(2)
        } else {
            let rows = (canvas.height() / 3).clamp(2, ranking.rows.len() + 2);
            Layout::vertical([Fill(1), Length(rows as u16)])
        };
        let [chart_area, ranking_area] = layout.areas(body);
        let curves = experiment.curves().iter().filter(|curve| {
            let is_first = FIRST_CURVES.contains(&curve.construction.name());
            self.shows_all_curves || is_first || curve.construction == selected
        });
        chart::draw(
            canvas,
            chart_area.inner(Margin::new(1, 0)),
            curves,
            plan,
            selected,
            at,
        );
        ranking.draw(
            canvas,
            ranking_area,
            &format!("at {axis} = {}", grouped(at.into())),
        );
    }

    /// Left and right go along the axis, and the rest through the ranking.
    fn go(&mut self, motion: Motion, model: &mut Model) {
        let experiment = &mut model.experiment;
        let Some(at) = experiment.ranked_or_last() else {
            return;
        };
        if motion.is_sideways() {
            let measured = experiment.measured();
            let current = measured.iter().position(|&x| x == at);
            experiment.ranked = match motion.upright().in_list(current, measured.len(), 1) {
                Some(index) if index + 1 < measured.len() => Some(measured[index]),
                _ => None,
            };
        } else {
            let ranking = Ranking::new(experiment.curves(), at, model.scene.construction);
            if let Some(index) = motion.in_list(ranking.selected, ranking.rows.len(), 5) {
                let construction = ranking.rows[index].0.construction;
                model.select(Candidate::Expression(construction));
            }
        }
    }
}
