//! Positions on one axis that keep given distances and make lines as short as possible.
//!
//! This is the linear program of Gansner, Koutsofios, North and Vo, solved by their network simplex
//! method: a tree of tight gaps hangs from the origin, and a subtree slides while that pays. Every
//! step keeps all gaps, so stopping early costs beauty only.

use crate::automaton::{Budget, NoResult};

const MAX_SWEEPS: usize = 12;

/// More than all else that pulls.
const PINNED_WEIGHT: i32 = 1 << 20;

/// An unknown position.
pub type Var = usize;

const ORIGIN: Var = 0;
const END: Var = 1;

pub struct Spacing {
    /// What moving each variable one cell on costs.
    weights: Vec<i32>,
    gaps: Vec<Gap>,
    /// The variables that nothing pulls, to be put in the middle of their room.
    floating: Vec<Var>,
}

/// A difference constraint: `after - before >= least`.
#[derive(Clone, Copy)]
struct Gap {
    before: Var,
    after: Var,
    least: i32,
}

/// Something that keeps others at a distance.
#[derive(Clone, Copy)]
pub struct Body {
    /// Its rank on this axis.
    pub order: usize,
    /// Its two edges, each a variable and how far the body reaches beyond it.
    pub edges: [(Var, usize); 2],
    /// The first and last lane that it fills on the other axis.
    pub lanes: [usize; 2],
}

impl Spacing {
    /// Each cell of the total size costs `size_weight`.
    pub fn new(size_weight: i32) -> Spacing {
        Spacing {
            weights: vec![-size_weight, size_weight],
            gaps: Vec::new(),
            floating: Vec::new(),
        }
    }

    pub fn var(&mut self) -> Var {
        self.weights.push(0);
        self.weights.len() - 1
    }

    pub fn floating_var(&mut self) -> Var {
        self.floating.push(self.weights.len());
        self.var()
    }

    /// A variable that belongs to no body.
    pub fn guide(&mut self) -> Var {
        let var = self.var();
        self.keep(ORIGIN, var, 0);
        var
    }

    pub fn keep(&mut self, before: Var, after: Var, least: usize) {
        self.gaps.push(Gap {
            before,
            after,
            least: least as i32,
        });
    }

    /// Makes each cell between two variables cost `weight`.
    pub fn pull(&mut self, before: Var, after: Var, weight: i32) {
        self.weights[before] -= weight;
        self.weights[after] += weight;
    }

    /// Keeps the origin, `lines` and the end at least `gaps` apart, and no further if that can be.
    pub fn pin(&mut self, lines: &[Var], gaps: &[usize]) {
        let chain = [&[ORIGIN], lines, &[END]].concat();
        for (at, pair) in chain.windows(2).enumerate() {
            self.keep(pair[0], pair[1], gaps.get(at).copied().unwrap_or(0));
        }
        self.pull(ORIGIN, END, PINNED_WEIGHT);
    }

    /// Keeps bodies that share a lane in their order and `distance` apart, and all inside the picture.
    pub fn separate(&mut self, mut bodies: Vec<Body>, distance: usize) {
        bodies.sort_by_key(|body| body.order);
        let lane_count = bodies
            .iter()
            .map(|body| body.lanes[1] + 1)
            .max()
            .unwrap_or(0);
        let mut fronts = vec![(ORIGIN, 0); lane_count];
        for Body {
            edges: [(var, margin), (far_var, far_margin)],
            lanes: [first, last],
            ..
        } in bodies
        {
            let mut previous = (END, 0);
            for front in &mut fronts[first..=last] {
                let (other, reach) = *front;
                if other == var {
                    *front = (far_var, reach.max(far_margin + distance));
                    continue;
                }
                if other != previous.0 || reach != previous.1 {
                    self.keep(other, var, reach + margin);
                    previous = *front;
                }
                *front = (far_var, far_margin + distance);
            }
        }
        fronts.dedup();
        for (var, reach) in fronts.into_iter().filter(|front| front.0 != ORIGIN) {
            self.keep(var, END, reach + 1 - distance);
        }
    }

    /// The positions, and the total size. Every variable must be a guide, in a body or after one.
    pub fn solve(mut self, budget: &Budget) -> Result<(Vec<usize>, usize), NoResult> {
        self.keep(ORIGIN, END, 0);
        let mut tree = SpanningTree::new(&self);
        let order = tree.pack();
        for _ in 0..MAX_SWEEPS {
            budget.poll()?;
            let mut has_pivoted = false;
            for &var in order[1..].iter().rev() {
                has_pivoted |= tree.pivot(var);
            }
            if !has_pivoted {
                break;
            }
        }
        for &var in &order[1..] {
            if self.floating.binary_search(&var).is_err() {
                tree.balance(var);
            }
        }
        for &var in &self.floating {
            tree.centre(var);
        }
        let positions: Vec<_> = tree
            .positions
            .into_iter()
            .map(|position| position as usize)
            .collect();
        let size = positions[END];
        Ok((positions, size))
    }
}

/// The feasible spanning tree of the network simplex method.
struct SpanningTree {
    positions: Vec<i32>,
    /// Each variable's gaps are `incidences[starts[var]..starts[var + 1]]`.
    starts: Vec<usize>,
    incidences: Vec<Incidence>,
    parents: Vec<Var>,
    /// Whether the parent comes before.
    leans_back: Vec<bool>,
    /// The total weight of each subtree: the cut value of the edge to its parent.
    loads: Vec<i32>,
    /// The subtree last gathered, whose members have the newest stamp.
    members: Vec<Var>,
    stamps: Vec<u32>,
    stamp: u32,
}

/// A gap, seen from one of its variables.
#[derive(Clone, Copy, Default)]
struct Incidence {
    other: Var,
    least: i32,
    is_ahead: bool,
}

impl SpanningTree {
    fn new(spacing: &Spacing) -> SpanningTree {
        let count = spacing.weights.len();
        let mut starts = vec![0; count + 1];
        for gap in &spacing.gaps {
            starts[gap.before] += 1;
            starts[gap.after] += 1;
        }
        for var in 0..count {
            starts[var + 1] += starts[var];
        }
        let mut incidences = vec![Incidence::default(); starts[count]];
        for &Gap {
            before,
            after,
            least,
        } in &spacing.gaps
        {
            starts[before] -= 1;
            incidences[starts[before]] = Incidence {
                other: after,
                least,
                is_ahead: true,
            };
            starts[after] -= 1;
            incidences[starts[after]] = Incidence {
                other: before,
                least,
                is_ahead: false,
            };
        }
        SpanningTree {
            positions: vec![0; count],
            starts,
            incidences,
            parents: vec![ORIGIN; count],
            leans_back: vec![true; count],
            loads: spacing.weights.clone(),
            members: Vec::new(),
            stamps: vec![0; count],
            stamp: 0,
        }
    }

    fn incidences(&self, var: Var) -> &[Incidence] {
        &self.incidences[self.starts[var]..self.starts[var + 1]]
    }

    /// The first feasible tree, by longest paths. Returns the variables in topological order.
    fn pack(&mut self) -> Vec<Var> {
        let mut waiting = vec![0; self.positions.len()];
        for gap in &self.incidences {
            waiting[gap.other] += usize::from(gap.is_ahead);
        }
        let mut order = vec![ORIGIN];
        let mut next = 0;
        while let Some(&var) = order.get(next) {
            next += 1;
            for gap in self.incidences[self.starts[var]..self.starts[var + 1]]
                .iter()
                .filter(|gap| gap.is_ahead)
            {
                if self.positions[var] + gap.least >= self.positions[gap.other] {
                    self.positions[gap.other] = self.positions[var] + gap.least;
                    self.parents[gap.other] = var;
                }
                waiting[gap.other] -= 1;
                if waiting[gap.other] == 0 {
                    order.push(gap.other);
                }
            }
        }
        for &var in order[1..].iter().rev() {
            self.loads[self.parents[var]] += self.loads[var];
        }
        order
    }

    /// A pivot: slides a subtree away from its parent if that pays, and hangs it from what stops it.
    fn pivot(&mut self, top: Var) -> bool {
        let load = self.loads[top];
        let forward = self.leans_back[top];
        if load == 0 || (load < 0) != forward {
            return false;
        }
        self.gather(top);
        let Some((slack, mut var, mut parent)) = self.obstacle(forward) else {
            return false;
        };
        self.shift(if forward { slack } else { -slack });
        self.add_load(self.parents[top], -load);
        self.add_load(parent, load);
        // Re-roots the subtree at `var`, by reversing the path from there to `top`.
        let mut leans_back = !forward;
        let mut below = 0;
        loop {
            let next = std::mem::replace(&mut self.parents[var], parent);
            leans_back = !std::mem::replace(&mut self.leans_back[var], leans_back);
            below = std::mem::replace(&mut self.loads[var], load - below);
            if var == top {
                return true;
            }
            parent = var;
            var = next;
        }
    }

    /// Moves a subtree that is pulled both ways alike to the middle of its room.
    fn balance(&mut self, top: Var) {
        if self.loads[top] == 0 {
            self.gather(top);
            self.centre_members();
        }
    }

    fn centre(&mut self, var: Var) {
        self.gather_only(var);
        self.centre_members();
    }

    fn centre_members(&mut self) {
        if let (Some(ahead), Some(behind)) = (self.obstacle(true), self.obstacle(false)) {
            self.shift((ahead.0 - behind.0).div_euclid(2));
        }
    }

    fn gather_only(&mut self, var: Var) {
        self.stamp += 1;
        self.stamps[var] = self.stamp;
        self.members.clear();
        self.members.push(var);
    }

    /// Makes the subtree of `top` the members.
    fn gather(&mut self, top: Var) {
        self.gather_only(top);
        let mut next = 0;
        while let Some(&var) = self.members.get(next) {
            next += 1;
            for gap in &self.incidences[self.starts[var]..self.starts[var + 1]] {
                if self.parents[gap.other] == var && self.stamps[gap.other] != self.stamp {
                    self.stamps[gap.other] = self.stamp;
                    self.members.push(gap.other);
                }
            }
        }
    }

    /// How far the members can move, and which of them then touches what.
    fn obstacle(&self, forward: bool) -> Option<(i32, Var, Var)> {
        let mut nearest: Option<(i32, Var, Var)> = None;
        for &var in &self.members {
            for gap in self.incidences(var) {
                if gap.is_ahead == forward && self.stamps[gap.other] != self.stamp {
                    let slack = (self.positions[gap.other] - self.positions[var]).abs() - gap.least;
                    if nearest.is_none_or(|nearest| slack < nearest.0) {
                        nearest = Some((slack, var, gap.other));
                    }
                }
            }
        }
        nearest
    }

    fn shift(&mut self, by: i32) {
        for &var in &self.members {
            self.positions[var] += by;
        }
    }

    fn add_load(&mut self, mut var: Var, load: i32) {
        while var != ORIGIN {
            self.loads[var] += load;
            var = self.parents[var];
        }
    }
}
