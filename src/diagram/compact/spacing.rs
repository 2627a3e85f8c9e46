//! Positions on one axis that keep given distances and make lines as short as possible.
//!
//! This is the linear program of Gansner, Koutsofios, North and Vo, solved by their network simplex
//! method: a tree of tight gaps hangs from the origin, and a subtree slides while that pays. Every
//! step keeps all gaps, so stopping early costs beauty only.

use crate::automaton::{Budget, Stop};

const MAX_SWEEPS: usize = 12;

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

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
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
    /// Its two edges, each a variable and how far the body juts out from it.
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
            edges: [(var, jut), (far_var, far_jut)],
            lanes: [first, last],
            ..
        } in bodies
        {
            let mut previous = (END, 0);
            for front in &mut fronts[first..=last] {
                let (other, reach) = *front;
                if other == var {
                    *front = (far_var, reach.max(far_jut + distance));
                    continue;
                }
                if other != previous.0 || reach != previous.1 {
                    self.keep(other, var, reach + jut);
                    previous = *front;
                }
                *front = (far_var, far_jut + distance);
            }
        }
        fronts.dedup();
        for (var, reach) in fronts.into_iter().filter(|front| front.0 != ORIGIN) {
            self.keep(var, END, reach + 1 - distance);
        }
    }

    /// The positions, and the total size. Every variable must be a guide, in a body or after one.
    pub fn solve(mut self, budget: &Budget) -> Result<(Vec<usize>, usize), Stop> {
        self.keep(ORIGIN, END, 0);
        let mut tree = Tree::new(&self);
        let order = tree.pack();
        for _ in 0..MAX_SWEEPS {
            budget.poll()?;
            if order[1..]
                .iter()
                .rev()
                .filter(|&&var| tree.slide(var))
                .count()
                == 0
            {
                break;
            }
        }
        order[1..]
            .iter()
            .filter(|var| self.floating.binary_search(var).is_err())
            .for_each(|&var| tree.balance(var));
        self.floating.iter().for_each(|&var| tree.centre(var));
        let positions: Vec<_> = tree
            .positions
            .into_iter()
            .map(|position| position as usize)
            .collect();
        let size = positions[END];
        Ok((positions, size))
    }
}

struct Tree {
    positions: Vec<i32>,
    /// Each variable's gaps are `ties[starts[var]..starts[var + 1]]`.
    starts: Vec<usize>,
    ties: Vec<Tie>,
    parents: Vec<Var>,
    /// Whether the parent comes before.
    leans_back: Vec<bool>,
    /// The total weight of each subtree.
    loads: Vec<i32>,
    /// The subtree last gathered, whose members have the newest stamp.
    members: Vec<Var>,
    stamps: Vec<u32>,
    stamp: u32,
}

/// A gap, seen from one of its variables.
#[derive(Clone, Copy, Default)]
struct Tie {
    other: Var,
    least: i32,
    is_ahead: bool,
}

impl Tree {
    fn new(spacing: &Spacing) -> Tree {
        let count = spacing.weights.len();
        let mut starts = vec![0; count + 1];
        for gap in &spacing.gaps {
            starts[gap.before] += 1;
            starts[gap.after] += 1;
        }
        (0..count).for_each(|var| starts[var + 1] += starts[var]);
        let mut ties = vec![Tie::default(); starts[count]];
        for &Gap {
            before,
            after,
            least,
        } in &spacing.gaps
        {
            starts[before] -= 1;
            ties[starts[before]] = Tie {
                other: after,
                least,
                is_ahead: true,
            };
            starts[after] -= 1;
            ties[starts[after]] = Tie {
                other: before,
                least,
                is_ahead: false,
            };
        }
        Tree {
            positions: vec![0; count],
            starts,
            ties,
            parents: vec![ORIGIN; count],
            leans_back: vec![true; count],
            loads: spacing.weights.clone(),
            members: Vec::new(),
            stamps: vec![0; count],
            stamp: 0,
        }
    }

    fn ties(&self, var: Var) -> &[Tie] {
        &self.ties[self.starts[var]..self.starts[var + 1]]
    }

    /// Puts everything as near the origin as it can be. Returns the variables, each after all before it.
    fn pack(&mut self) -> Vec<Var> {
        let mut waiting = vec![0; self.positions.len()];
        self.ties
            .iter()
            .for_each(|tie| waiting[tie.other] += usize::from(tie.is_ahead));
        let (mut order, mut next) = (vec![ORIGIN], 0);
        while let Some(&var) = order.get(next) {
            next += 1;
            for tie in self.ties[self.starts[var]..self.starts[var + 1]]
                .iter()
                .filter(|tie| tie.is_ahead)
            {
                if self.positions[var] + tie.least >= self.positions[tie.other] {
                    (self.positions[tie.other], self.parents[tie.other]) =
                        (self.positions[var] + tie.least, var);
                }
                waiting[tie.other] -= 1;
                if waiting[tie.other] == 0 {
                    order.push(tie.other);
                }
            }
        }
        order[1..]
            .iter()
            .rev()
            .for_each(|&var| self.loads[self.parents[var]] += self.loads[var]);
        order
    }

    /// Slides a subtree away from its parent if that pays, and hangs it from what stops it.
    fn slide(&mut self, top: Var) -> bool {
        let (load, forward) = (self.loads[top], self.leans_back[top]);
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
        let (mut leans_back, mut below) = (!forward, 0);
        loop {
            let old = (self.parents[var], self.leans_back[var], self.loads[var]);
            (self.parents[var], self.leans_back[var], self.loads[var]) =
                (parent, leans_back, load - below);
            if var == top {
                return true;
            }
            (parent, var, leans_back, below) = (var, old.0, !old.1, old.2);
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
        self.stamp += 1;
        self.stamps[var] = self.stamp;
        self.members.clear();
        self.members.push(var);
        self.centre_members();
    }

    fn centre_members(&mut self) {
        if let (Some(ahead), Some(behind)) = (self.obstacle(true), self.obstacle(false)) {
            self.shift((ahead.0 - behind.0).div_euclid(2));
        }
    }

    fn gather(&mut self, top: Var) {
        self.stamp += 1;
        self.stamps[top] = self.stamp;
        self.members.clear();
        self.members.push(top);
        let mut next = 0;
        while let Some(&var) = self.members.get(next) {
            next += 1;
            for tie in &self.ties[self.starts[var]..self.starts[var + 1]] {
                if self.parents[tie.other] == var && self.stamps[tie.other] != self.stamp {
                    self.stamps[tie.other] = self.stamp;
                    self.members.push(tie.other);
                }
            }
        }
    }

    /// How far the members can move, and which of them then touches what.
    fn obstacle(&self, forward: bool) -> Option<(i32, Var, Var)> {
        let mut nearest: Option<(i32, Var, Var)> = None;
        for &var in &self.members {
            for tie in self.ties(var) {
                if tie.is_ahead == forward && self.stamps[tie.other] != self.stamp {
                    let slack = (self.positions[tie.other] - self.positions[var]).abs() - tie.least;
                    if nearest.is_none_or(|nearest| slack < nearest.0) {
                        nearest = Some((slack, var, tie.other));
                    }
                }
            }
        }
        nearest
    }

    fn shift(&mut self, by: i32) {
        self.members
            .iter()
            .for_each(|&var| self.positions[var] += by);
    }

    fn add_load(&mut self, mut var: Var, load: i32) {
        while var != ORIGIN {
            self.loads[var] += load;
            var = self.parents[var];
        }
    }
}
