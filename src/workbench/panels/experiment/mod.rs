//! An experiment as a chart that fills in while it runs, with the ranking at one point of it.

mod chart;
mod readings;

use ratatui::layout::Rect;

pub use readings::Plan;
use readings::{Curve, Point, Readings};

use super::{Motion, Panel};
use crate::engine::{Query, Version, Worker};
use crate::text::grouped;
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::model::Model;
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct Experiment {
    plan: Option<(Plan, Version)>,
    is_stopped: bool,
    readings: Query<Version, Readings>,
    /// Its own, so that it holds up nothing else.
    worker: Option<Worker>,
    /// The value on the axis that is ranked. `None` follows the work.
    at: Option<u32>,
}

/// The ranking stands beside the chart from this width on.
const WIDE: usize = 116;
const RANKING_CELLS: usize = 62;

impl Experiment {
    pub fn start(&mut self, plan: Plan) {
        *self = Experiment {
            plan: Some((plan, Version::next())),
            worker: self.worker.take(),
            ..Experiment::default()
        };
    }

    /// Keeps what has been measured. Says whether there was anything to stop.
    pub fn stop(&mut self) -> bool {
        let was_running = self.readings.is_running();
        self.is_stopped |= was_running;
        if was_running {
            self.readings.cancel();
        }
        was_running
    }

    fn curves(&self) -> &[Curve] {
        self.readings
            .latest()
            .map_or(&[], |readings| &readings.curves)
    }

    fn measured(&self) -> Vec<u32> {
        self.curves()
            .iter()
            .take(1)
            .flat_map(|curve| &curve.points)
            .map(|point| point.x)
            .collect()
    }

    /// The constructions by size, the smallest first.
    fn ranking(&self, at: u32) -> Vec<(&Curve, &Point)> {
        let points = self
            .curves()
            .iter()
            .filter_map(|curve| Some((curve, curve.points.iter().find(|point| point.x == at)?)));
        let mut ranking = Vec::from_iter(points);
        ranking.sort_by(|a, b| {
            a.1.size()
                .unwrap_or(f64::MAX)
                .total_cmp(&b.1.size().unwrap_or(f64::MAX))
        });
        ranking
    }

    fn present(&self) -> Option<u32> {
        self.at.or(self.measured().last().copied())
    }
}

impl Panel for Experiment {
    fn refresh(&mut self, model: &mut Model, _: bool) -> bool {
        if let Some((plan, version)) = self.plan.as_ref().filter(|_| !self.is_stopped) {
            let worker = self
                .worker
                .get_or_insert_with(|| model.workers.side.sibling());
            self.readings.request(*version, worker, || {
                let plan = plan.clone();
                move |budget, report| plan.run(budget, report)
            });
        }
        self.readings.is_running()
    }

    fn draw_mut(&mut self, canvas: &mut Canvas, model: &mut Model) {
        let Some((plan, _)) = &self.plan else {
            canvas.title("Experiment", Line::default());
            let hint = format!(
                "Which construction is smallest in practice? {} in this pane measures them all, over a family of expressions or over random ones.",
                canvas.key("experiment")
            );
            return canvas.remark(&hint, Role::Muted);
        };
        let share = 100 * self.readings.latest().map_or(0, |readings| readings.done) / plan.total();
        let progress = match (self.readings.is_running(), self.is_stopped) {
            (true, _) => Line::of(
                format!("{share}% · {} stops", canvas.key("back")),
                Role::Accent,
            ),
            (_, true) => Line::of(format!("stopped at {share}%"), Role::Warning),
            _ => Line::of("Q + δ, log scale", Role::Muted),
        };
        canvas.title("Experiment", progress);
        let legend = Line::of(
            format!(
                "  {} {}",
                canvas.charset.pick("•••", "***"),
                model.scene.construction
            ),
            Role::Accent,
        );
        let legend = legend.and(
            format!("  {} the others", canvas.charset.pick("⠒⠒⠒", "...")),
            Role::Muted,
        );
        canvas.write(
            1,
            0,
            &Line::of(plan.title(), Role::Heading).then(if canvas.width() >= 80 {
                legend
            } else {
                Line::default()
            }),
        );
        let (Some(at), (name, xs)) = (self.present(), plan.axis()) else {
            return;
        };
        let (ranking, chosen) = (self.ranking(at), model.scene.construction);
        let is_wide = canvas.width() >= WIDE;
        let rows = if is_wide {
            canvas.height()
        } else {
            canvas.height() / 3
        }
        .saturating_sub(2)
        .min(ranking.len());
        let (x, y) = if is_wide {
            (canvas.width() - RANKING_CELLS, 1)
        } else {
            (0, canvas.height().saturating_sub(rows + 2))
        };
        let (width, height) = if is_wide {
            (x - 2, canvas.height())
        } else {
            (canvas.width(), y)
        };
        let area = Rect::new(
            canvas.area.x + 1,
            canvas.area.y + 1,
            width.saturating_sub(2) as u16,
            height.saturating_sub(1) as u16,
        );
        chart::draw(
            canvas,
            area.intersection(canvas.area),
            self.curves(),
            xs,
            chosen,
            at,
        );

        canvas.write(
            x,
            y,
            &Line::of(
                format!(
                    "{:<20}{:>8}{:>9}",
                    format!(" at {name} = {}", grouped(at.into())),
                    "Q",
                    "δ"
                ),
                Role::Heading,
            ),
        );
        let own = ranking
            .iter()
            .position(|(curve, _)| curve.construction == chosen);
        let top = own
            .unwrap_or(0)
            .saturating_sub(rows / 2)
            .min(ranking.len() - rows);
        for (y, (place, (curve, point))) in
            (y + 1..).zip(ranking.iter().enumerate().skip(top).take(rows))
        {
            let shown = |count: f64| {
                if count.fract() == 0.0 || count >= 1000.0 {
                    grouped(count.round() as u64)
                } else {
                    format!("{count:.1}")
                }
            };
            let numbers = point.counts.map_or(
                format!("{:>17}", "over the limit"),
                |[states, transitions]| format!("{:>8} {:>8}", shown(states), shown(transitions)),
            );
            let line = Line::of(if own == Some(place) { "▸" } else { " " }, Role::Accent).and(
                format!("{:>2} {:<16}{numbers}", place + 1, curve.construction),
                Role::Text,
            );
            let remark = if point.remark.is_empty() {
                curve.remark.split(';').next().unwrap_or("")
            } else {
                &point.remark
            };
            let remark = if canvas.width() - x >= RANKING_CELLS {
                remark
            } else {
                ""
            };
            canvas.write(
                x,
                y,
                &line
                    .lit((own == Some(place)).then_some(Role::Selected))
                    .and(format!("  {remark}"), Role::Muted),
            );
        }
        if let Some((curve, point)) = own
            .map(|place| ranking[place])
            .filter(|(curve, _)| canvas.width() - x < RANKING_CELLS || curve.remark.contains(';'))
        {
            canvas.write(
                x + 1,
                y + rows + 1,
                &Line::of(format!("{}{}", curve.remark, point.remark), Role::Note),
            );
        }
    }

    /// Left and right go along the axis, and the rest through the ranking.
    fn go(&mut self, motion: Motion, model: &mut Model) {
        let (Some(at), measured) = (self.present(), self.measured()) else {
            return;
        };
        if let Motion::Left | Motion::Right = motion {
            let along = if motion == Motion::Left {
                Motion::Up
            } else {
                Motion::Down
            };
            let place = along.in_list(measured.iter().position(|&x| x == at), measured.len(), 1);
            self.at = place
                .filter(|place| place + 1 < measured.len())
                .map(|place| measured[place]);
            return;
        }
        let ranking = self.ranking(at);
        let own = ranking
            .iter()
            .position(|(curve, _)| curve.construction == model.scene.construction);
        motion
            .in_list(own, ranking.len(), 5)
            .into_iter()
            .for_each(|place| model.choose(ranking[place].0.construction));
    }

    fn scroll(&mut self, _: isize, rows: isize, model: &mut Model) {
        self.go(if rows < 0 { Motion::Up } else { Motion::Down }, model);
    }
}
