//! The stages of a construction, cut into phases within which states keep their places.
//!
//! A phase goes on while each stage is an edit of the one before. It ends where another automaton
//! begins, as when the subset construction starts on an NFA.

use std::collections::BTreeSet;
use std::ops::Range;

use super::draw::draw;
use super::excerpt::Excerpt;
use super::options::DrawOptions;
use super::phase::Phase;
use super::picture::Diagram;
use crate::automaton::{ArcLabel, Budget, NoResult, Observer, Sketch, Stage};

/// A larger stage is drawn on its own, since a phase costs a drawing of each of its stages.
const MAX_STATES: usize = 60;
const MAX_ARCS: usize = 600;
const MAX_PHASE_STEPS: usize = 120;
/// After so many states and arcs in all, further stages are not even asked for.
const MAX_EFFORT: usize = 50_000;

/// Observes a construction, and then draws any of its steps.
#[derive(Default)]
pub struct Storyboard {
    /// Empty for a stage that is drawn on its own.
    stages: Vec<Sketch>,
    /// The first step of each phase.
    starts: Vec<usize>,
    effort: usize,
    /// The phase that was laid out last.
    laid_out: Option<(Range<usize>, DrawOptions, Phase)>,
}

impl Observer for Storyboard {
    fn step(&mut self, _: &dyn Fn() -> String, stage: &dyn Fn() -> Stage) {
        if self.effort > MAX_EFFORT {
            return;
        }
        let mut sketch = stage().sketch;
        self.effort += 1 + sketch.states.len() + sketch.arcs.len();
        if sketch.states.len() > MAX_STATES
            || sketch.arcs.len() > MAX_ARCS
            || names(&sketch).len() < sketch.states.len()
        {
            sketch = Sketch::default();
        }
        let step = self.stages.len();
        let has_room = self
            .starts
            .last()
            .is_some_and(|start| step - start < MAX_PHASE_STEPS);
        if !(has_room && is_edit(&self.stages[step - 1], &sketch)) {
            self.starts.push(step);
        }
        self.stages.push(sketch);
    }
}

impl Storyboard {
    /// The picture of `excerpt`, which is what can be read of the stage of `step`.
    pub fn draw(
        &mut self,
        step: usize,
        excerpt: &Excerpt,
        options: DrawOptions,
        budget: &Budget,
    ) -> Result<Diagram, NoResult> {
        let steps = self.phase_of(step);
        if steps.len() < 2 || self.stages.get(step) != Some(&excerpt.sketch) {
            return draw(&excerpt.sketch, options, budget);
        }
        let phase = match self.laid_out.take() {
            Some((known, drawn_with, phase)) if known == steps && drawn_with == options => phase,
            _ => Phase::new(&self.stages[steps.clone()], options, budget)?,
        };
        let diagram = phase.draw(step - steps.start, budget);
        self.laid_out = Some((steps, options, phase));
        diagram
    }

    pub fn phase_of(&self, step: usize) -> Range<usize> {
        let next = self.starts.partition_point(|&start| start <= step);
        let start = self.starts[..next].last().copied().unwrap_or(0);
        start..self.starts.get(next).copied().unwrap_or(self.stages.len())
    }
}

/// Whether `after` is `before` with states and arcs added, a state removed, or some merged.
fn is_edit(before: &Sketch, after: &Sketch) -> bool {
    let [old, new] = [before, after].map(names);
    // One arc that reads a whole expression is no automaton yet.
    let is_one_expression = |sketch: &Sketch| matches!(&sketch.arcs[..], [arc] if matches!(arc.label, ArcLabel::Expression(_)));
    if old.is_disjoint(&new) || (is_one_expression(before) && !is_one_expression(after)) {
        return false;
    }
    if old == new {
        return true;
    }
    let [old_links, new_links] = [before, after].map(links);
    let is_kept = |(from, to): &&(&str, &str)| new.contains(from) && new.contains(to);
    let lost_links = old_links.difference(&new_links).filter(is_kept).count();
    let lost_states = old.difference(&new).count();
    let is_merger = new.is_subset(&old) && 2 * new.len() >= old.len();
    lost_links <= (old_links.len() / 4).max(1) && (lost_states <= 2 || is_merger)
}

fn names(sketch: &Sketch) -> BTreeSet<&str> {
    sketch.states.iter().map(|state| &*state.name).collect()
}

fn links(sketch: &Sketch) -> BTreeSet<(&str, &str)> {
    let name = |state: usize| &*sketch.states[state].name;
    sketch
        .arcs
        .iter()
        .map(|arc| (name(arc.from), name(arc.to)))
        .collect()
}
