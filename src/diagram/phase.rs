//! Pictures of successive stages in which every state keeps its place.
//!
//! All stages share one placement. Each is routed on its own, with empty spots for the states that it
//! lacks, and all are compacted to the same columns and rows.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::bus::{self, Bus};
use super::compact::{Pins, compact};
use super::fold::fold;
use super::graph::Graph;
use super::layout::{Candidate, lay_out};
use super::options::{DrawOptions, Fold};
use super::paint::paint;
use super::picture::Diagram;
use super::place::Spot;
use super::route::{Plan, route};
use crate::automaton::{Budget, NoResult, Sketch, SketchArc, SketchState};

/// How often the placement is folded more narrowly, when the stages need more room than it does.
const MAX_REFOLDS: usize = 3;

pub struct Phase {
    stages: Vec<(Graph, Plan)>,
    pins: Pins,
}

impl Phase {
    /// States are told apart by their names, which must be distinct within a stage.
    pub fn new(
        stages: &[Sketch],
        options: DrawOptions,
        budget: &Budget,
    ) -> Result<Phase, NoResult> {
        let fullest = fullest(stages);
        let graph = Graph::new(&fullest, options, budget)?;
        let buses = bus::find(&graph, budget)?;
        let flat = lay_out(&graph, &buses, budget)?;
        let place = |limit: Fold| fold(&graph, flat.clone(), limit, budget).map(|it| it.candidate);
        let lay = |placed: &Candidate| {
            Phase::placed(
                stages,
                &fullest,
                &placed.spots,
                placed.buses,
                options,
                budget,
            )
        };
        let mut limit = options.fold;
        let mut placed = place(limit)?;
        let mut phase = lay(&placed)?;
        for _ in 0..MAX_REFOLDS {
            let Some(excess @ 1..) = phase.width().checked_sub(options.fold.width()) else {
                break;
            };
            limit = limit.narrower(excess.min(limit.width() / 4).max(limit.width() / 8));
            let narrower = place(limit)?;
            if narrower.spots == placed.spots {
                continue;
            }
            let other = lay(&narrower)?;
            if other.width() < phase.width() {
                phase = other;
                placed = narrower;
            }
        }
        Ok(phase)
    }

    pub fn draw(&self, stage: usize, budget: &Budget) -> Result<Diagram, NoResult> {
        let (graph, plan) = &self.stages[stage];
        let geometry = compact(graph, plan, Some(&mut self.pins.clone()), budget)?;
        paint(graph, &geometry, budget)
    }

    fn width(&self) -> usize {
        self.pins.columns.iter().sum()
    }

    fn placed(
        stages: &[Sketch],
        fullest: &Sketch,
        spots: &[Spot],
        buses: &[Bus],
        options: DrawOptions,
        budget: &Budget,
    ) -> Result<Phase, NoResult> {
        let names = fullest.states.iter().map(|state| &state.name);
        let spot_of: FxHashMap<&String, Spot> = names.zip(spots.iter().copied()).collect();
        let mut phase = Phase {
            stages: Vec::new(),
            pins: Pins::default(),
        };
        for stage in stages {
            let mut padded = stage.clone();
            for state in &fullest.states {
                if stage.states.iter().all(|own| own.name != state.name) {
                    padded.states.push(SketchState {
                        is_initial: false,
                        ..state.clone()
                    });
                }
            }
            let mut graph = Graph::new(&padded, options, budget)?;
            graph.shown_states = stage.states.len();
            let spots = Vec::from_iter(padded.states.iter().map(|state| spot_of[&state.name]));
            let own_buses = if buses.is_empty() && graph.links.len() < 3 * spots.len() {
                Vec::new()
            } else {
                bus::find(&graph, budget)?
            };
            let plan = route(&graph, &own_buses, &spots, budget)?;
            phase.stages.push((graph, plan));
        }
        // The rows that a stage needs depend on the columns, so those are settled first.
        for _ in 0..2 {
            phase.pins.rows.clear();
            for (graph, plan) in &phase.stages {
                compact(graph, plan, Some(&mut phase.pins), budget)?;
            }
        }
        Ok(phase)
    }
}

/// What the states are placed by: the last stage that has them all, or else all stages together.
fn fullest(stages: &[Sketch]) -> Sketch {
    let mut union = Sketch::default();
    let mut numbers: FxHashMap<&String, usize> = FxHashMap::default();
    let mut labels = BTreeMap::new();
    for stage in stages {
        for state in &stage.states {
            numbers.entry(&state.name).or_insert_with(|| {
                union.states.push(state.clone());
                union.states.len() - 1
            });
        }
        for arc in &stage.arcs {
            let [from, to] = [arc.from, arc.to].map(|end| numbers[&stage.states[end].name]);
            labels.insert((from, to), &arc.label);
        }
    }
    if let Some(whole) = stages
        .iter()
        .rfind(|stage| stage.states.len() == union.states.len())
    {
        return whole.clone();
    }
    for ((from, to), label) in labels {
        union.arcs.push(SketchArc {
            from,
            to,
            label: label.clone(),
        });
    }
    union
}
