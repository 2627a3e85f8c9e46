//! As much of an automaton as can be read: all of it, or the neighbourhood of some states.
//!
//! A neighbourhood grows breadth first, one ring at a time, along arcs in both directions. A ring is one pass over
//! the arcs that polls the budget, so no index of predecessors is ever built. An automaton that has not
//! been built offers only the arcs near the ring.

use std::num::NonZeroU8;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::automaton::{
    Automaton, Budget, Counts, LabelledAutomaton, NoResult, Sketch, SketchArc, SketchState, State,
};
use crate::text::{Charset, clip};

/// The cells that a state's name may take in a picture.
const NAME_CELLS: usize = 16;
const WHOLE_STATES: usize = 200;
const WHOLE_ARCS: usize = 5_000;
/// How many more lines than states there may be: each one beyond a tree tangles the picture.
const WHOLE_TANGLE: usize = 100;

/// A neighbourhood has up to this many states of the focus, and this many others.
const NEAR_FOCUS: usize = 12;
const NEAR_OTHERS: usize = 11;
const NEAR_PAIRS_PER_STATE: usize = 2;
const NEAR_PARALLEL_ARCS: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    /// The name of a state that has hidden arcs ends in `…`.
    pub sketch: Sketch,
    /// For each state of the sketch, its index in the whole. Ascending.
    pub states: Vec<usize>,
    /// For each arc of the sketch, its index among the whole's arcs or `transitions()`. Ascending.
    pub arcs: Vec<usize>,
    pub hidden: Counts,
}

/// Whether the whole automaton makes a readable picture. Takes little time at any size.
pub fn is_readable(automaton: &Automaton) -> bool {
    fits_whole(automaton)
}

impl Excerpt {
    /// The whole automaton if that is readable, and otherwise what is around `focus`, whose first
    /// states come first. With no focus it is what is around the initial state.
    pub fn of_automaton(
        automaton: &Automaton,
        focus: &[State],
        budget: &Budget,
    ) -> Result<Excerpt, NoResult> {
        excerpt(
            automaton,
            fits_whole(automaton),
            focus.iter().map(|state| state.index()),
            budget,
        )
    }

    /// The same, with the states under their names.
    pub fn of_labelled(
        labelled: &LabelledAutomaton,
        focus: &[State],
        charset: Charset,
        budget: &Budget,
    ) -> Result<Excerpt, NoResult> {
        let mut excerpt = Excerpt::of_automaton(&labelled.automaton, focus, budget)?;
        for (shown, &state) in excerpt.sketch.states.iter_mut().zip(&excerpt.states) {
            let name = labelled.labels.shown_name(State(state as u32), charset);
            let name = clip(&name, NAME_CELLS, charset);
            shown.name = shown.name.replacen(&state.to_string(), &name, 1);
        }
        Ok(excerpt)
    }

    /// The same for a stage of a construction.
    pub fn of_sketch(
        sketch: &Sketch,
        focus: &[usize],
        budget: &Budget,
    ) -> Result<Excerpt, NoResult> {
        excerpt(sketch, fits_whole(sketch), focus.iter().copied(), budget)
    }

    /// What is around `focus`, even if the whole would fit.
    pub fn around(
        whole: &impl Whole,
        focus: &[State],
        budget: &Budget,
    ) -> Result<Excerpt, NoResult> {
        excerpt(
            whole,
            false,
            focus.iter().map(|state| state.index()),
            budget,
        )
    }

    pub fn is_whole(&self) -> bool {
        self.hidden == Counts::default()
    }

    /// Where a state of the whole is in the sketch, if it is shown.
    pub fn index_of(&self, state: usize) -> Option<usize> {
        self.states.binary_search(&state).ok()
    }
}

/// What an excerpt is taken from.
pub trait Whole {
    fn size(&self) -> (usize, usize);
    fn state(&self, index: usize) -> SketchState;
    /// Source and target of the arcs, by index: at least of some at each state that is `near`.
    fn ends(&self, near: &[usize]) -> impl Iterator<Item = (usize, usize)>;
    /// The arcs with the given ascending indices.
    fn arcs(&self, indices: &[usize]) -> Vec<SketchArc>;

    /// Whether `ends` left out some at a state that was near.
    fn has_more_arcs(&self, _state: usize) -> bool {
        false
    }
}

fn excerpt(
    whole: &impl Whole,
    shows_all: bool,
    focus: impl Iterator<Item = usize>,
    budget: &Budget,
) -> Result<Excerpt, NoResult> {
    let (state_count, arc_count) = whole.size();
    let (mut states, arcs, cut) = if shows_all {
        (
            (0..state_count).collect(),
            (0..arc_count).collect(),
            FxHashSet::default(),
        )
    } else {
        let near = Neighbourhood::grow(whole, focus.filter(|&state| state < state_count), budget)?;
        let (arcs, cut) = near.choose_arcs(whole, budget)?;
        (near.states, arcs, cut)
    };
    states.sort_unstable();
    let index = |state| states.partition_point(|&other| other < state);
    let marked = |&state: &usize| {
        let mut shown = whole.state(state);
        if cut.contains(&state) || whole.has_more_arcs(state) {
            shown.name.push('…');
        }
        shown
    };
    let renumbered = |arc: SketchArc| SketchArc {
        from: index(arc.from),
        to: index(arc.to),
        ..arc
    };
    let sketch = Sketch {
        states: states.iter().map(marked).collect(),
        arcs: whole.arcs(&arcs).into_iter().map(renumbered).collect(),
    };
    let hidden = Counts {
        states: (state_count - states.len()) as u64,
        transitions: (arc_count - arcs.len()) as u64,
    };
    Ok(Excerpt {
        sketch,
        states,
        arcs,
        hidden,
    })
}

fn fits_whole(whole: &impl Whole) -> bool {
    let (states, arcs) = whole.size();
    states <= WHOLE_STATES && arcs <= WHOLE_ARCS && line_count(whole) <= states + WHOLE_TANGLE
}

/// About how many lines the picture needs: one for each pair of joined states, except that states with
/// the very same arcs share theirs, and need only one more each to reach that bus.
fn line_count(whole: &impl Whole) -> usize {
    let (states, arcs) = whole.size();
    let arcs = whole.arcs(&Vec::from_iter(0..arcs));
    let mut rows = vec![Vec::new(); states];
    for arc in &arcs {
        rows[arc.from].push((arc.to, &arc.label));
    }
    let mut known = FxHashSet::default();
    let lines = |(from, mut row): (usize, Vec<_>)| {
        row.sort_unstable();
        let targets = row
            .chunk_by(|a: &(usize, _), b| a.0 == b.0)
            .filter(|arcs| arcs[0].0 != from)
            .count();
        if known.insert(row) {
            targets
        } else {
            targets.min(1)
        }
    };
    rows.into_iter().enumerate().map(lines).sum()
}

/// Grown by breadth-first search.
struct Neighbourhood {
    /// Nearest first.
    states: Vec<usize>,
    capacity: usize,
    /// For each state of the whole, its place in `states`, from 1. Zeroed memory costs nothing to get.
    ranks: Vec<Option<NonZeroU8>>,
    /// Source and target of the arcs by which states were reached.
    tree_arcs: Vec<(usize, usize)>,
}

impl Neighbourhood {
    fn grow(
        whole: &impl Whole,
        focus: impl Iterator<Item = usize>,
        budget: &Budget,
    ) -> Result<Neighbourhood, NoResult> {
        let ranks = vec![None; whole.size().0];
        let mut near = Neighbourhood {
            states: Vec::new(),
            capacity: NEAR_FOCUS,
            ranks,
            tree_arcs: Vec::new(),
        };
        for state in focus {
            near.admit(state);
        }
        if near.states.is_empty() {
            near.admit(0);
        }
        near.capacity = near.states.len() + NEAR_OTHERS;
        let mut known = 0;
        while known < near.states.len() && near.states.len() < near.capacity {
            known = near.states.len();
            near.add_ring(whole, budget)?;
        }
        Ok(near)
    }

    /// Successors and predecessors of all states take turns, so that no busy state crowds out the rest.
    fn add_ring(&mut self, whole: &impl Whole, budget: &Budget) -> Result<(), NoResult> {
        let mut queues = vec![Vec::new(); 2 * self.states.len()];
        for (from, to) in whole.ends(&self.states) {
            budget.poll()?;
            let queue = match (self.ranks[from], self.ranks[to]) {
                (Some(rank), None) => &mut queues[2 * usize::from(rank.get()) - 2],
                (None, Some(rank)) => &mut queues[2 * usize::from(rank.get()) - 1],
                _ => continue,
            };
            if queue.len() < NEAR_OTHERS && !queue.contains(&(from, to)) {
                queue.push((from, to));
            }
        }
        for turn in 0..NEAR_OTHERS {
            for &(from, to) in queues.iter().filter_map(|queue| queue.get(turn)) {
                if self.admit(from) || self.admit(to) {
                    self.tree_arcs.push((from, to));
                }
            }
        }
        Ok(())
    }

    fn admit(&mut self, state: usize) -> bool {
        let is_new = self.ranks[state].is_none() && self.states.len() < self.capacity;
        if is_new {
            self.states.push(state);
            self.ranks[state] = NonZeroU8::new(self.states.len() as u8);
        }
        is_new
    }

    /// The arcs to show, and the states that have others.
    fn choose_arcs(
        &self,
        whole: &impl Whole,
        budget: &Budget,
    ) -> Result<(Vec<usize>, FxHashSet<usize>), NoResult> {
        let mut between: FxHashMap<(usize, usize), Vec<usize>> = FxHashMap::default();
        let mut cut = FxHashSet::default();
        for (arc, (from, to)) in whole.ends(&self.states).enumerate() {
            budget.poll()?;
            match (self.ranks[from], self.ranks[to]) {
                (None, None) => {}
                (Some(_), None) => cut.extend([from]),
                (None, Some(_)) => cut.extend([to]),
                (Some(_), Some(_)) => match between.entry((from, to)).or_default() {
                    parallel if parallel.len() < NEAR_PARALLEL_ARCS => parallel.push(arc),
                    _ => cut.extend([from, to]),
                },
            }
        }
        let mut pairs = Vec::from_iter(between);
        pairs.sort_unstable_by_key(|&((from, to), _)| {
            let (source, target) = (self.ranks[from], self.ranks[to]);
            (
                !self.tree_arcs.contains(&(from, to)),
                source.min(target),
                source,
                target,
            )
        });
        let shown = NEAR_PAIRS_PER_STATE * self.capacity;
        cut.extend(
            pairs
                .iter()
                .skip(shown)
                .flat_map(|&((from, to), _)| [from, to]),
        );
        let mut arcs: Vec<_> = pairs
            .into_iter()
            .take(shown)
            .flat_map(|pair| pair.1)
            .collect();
        arcs.sort_unstable();
        Ok((arcs, cut))
    }
}

impl Whole for Sketch {
    fn size(&self) -> (usize, usize) {
        (self.states.len(), self.arcs.len())
    }

    fn state(&self, index: usize) -> SketchState {
        self.states[index].clone()
    }

    fn ends(&self, _: &[usize]) -> impl Iterator<Item = (usize, usize)> {
        self.arcs.iter().map(|arc| (arc.from, arc.to))
    }

    fn arcs(&self, indices: &[usize]) -> Vec<SketchArc> {
        indices.iter().map(|&arc| self.arcs[arc].clone()).collect()
    }
}

impl Whole for Automaton {
    fn size(&self) -> (usize, usize) {
        (self.state_count(), self.counts().transitions as usize)
    }

    fn state(&self, index: usize) -> SketchState {
        let state = State(index as u32);
        SketchState {
            name: state.to_string(),
            is_initial: index == 0,
            is_final: self.is_final(state),
        }
    }

    fn ends(&self, _: &[usize]) -> impl Iterator<Item = (usize, usize)> {
        self.transitions()
            .map(|(from, edge)| (from.index(), edge.to.index()))
    }

    fn arcs(&self, indices: &[usize]) -> Vec<SketchArc> {
        let mut from = State::INITIAL;
        let mut row_start = 0;
        let arc = |&index: &usize| {
            while index >= row_start + self.row(from).len() {
                row_start += self.row(from).len();
                from.0 += 1;
            }
            let edge = self.row(from)[index - row_start];
            SketchArc {
                from: from.index(),
                to: edge.to.index(),
                label: self.alphabet().label(edge.symbol).into(),
            }
        };
        indices.iter().map(arc).collect()
    }
}
