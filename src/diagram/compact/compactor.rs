//! From the order of things to their cells: first the columns, then the rows.
//!
//! Things side by side keep a blank between them. Things above each other may touch, as no character
//! reaches up or down to what it is not joined to. Nothing changes order, so no crossing comes or goes.

use petgraph::unionfind::UnionFind;

use super::rim::{self, Rim};
use super::runs::Runs;
use super::spacing::{Body, Spacing, Var};
use crate::automaton::{Budget, NoResult};
use crate::diagram::bus::End;
use crate::diagram::glyph::Side;
use crate::diagram::graph::Graph;
use crate::diagram::paint::{Coordinates, Geometry, Sign};
use crate::diagram::picture::Rect;
use crate::diagram::route::{Plan, Port, Ranks};

/// What one more cell costs, in cells of line: of a box's width, of its distance from its column's
/// left edge, and of the picture's width and height.
const BOX_WEIGHT: i32 = 24;
const ALIGNMENT_WEIGHT: i32 = 8;
const WIDTH_WEIGHT: i32 = 3;
const HEIGHT_WEIGHT: i32 = 1000;

struct Compactor<'a> {
    graph: &'a Graph,
    plan: &'a Plan,
    horizontals: Runs,
    verticals: Runs,
    rims: Vec<Rim>,
    /// The ports, sorted by ranks.
    ports: Vec<Port>,
}

/// For everything in the plan, a variable or, once solved, a position on one axis.
#[derive(Default)]
struct Axis {
    /// Both borders for columns, and twice the middle for rows.
    boxes: Vec<[usize; 2]>,
    /// The runs across this axis.
    runs: Vec<usize>,
    signs: Vec<usize>,
    /// For columns only: the two legs of each state's loop.
    loops: Vec<Option<[usize; 2]>>,
    size: usize,
}

/// For pictures whose boxes must stand alike: the distances between the edge, each column or row of
/// boxes, and the other edge. Compacting a picture keeps them, and widens those that are too small.
#[derive(Clone, Default)]
pub struct Pins {
    pub columns: Vec<usize>,
    pub rows: Vec<usize>,
}

pub fn compact(
    graph: &Graph,
    plan: &Plan,
    mut pins: Option<&mut Pins>,
    budget: &Budget,
) -> Result<Geometry, NoResult> {
    let horizontals = Runs::new(plan, 0);
    let verticals = Runs::new(plan, 1);
    let rims = rim::rims(graph, plan, &horizontals, &verticals);
    let mut ports = plan.ports.clone();
    ports.sort_unstable_by_key(|port| port.ranks);
    let compactor = Compactor {
        graph,
        plan,
        horizontals,
        verticals,
        rims,
        ports,
    };
    let columns = compactor.columns(pins.as_mut().map(|pins| &mut pins.columns), budget)?;
    let rows = compactor.rows(&columns, pins.map(|pins| &mut pins.rows), budget)?;
    Ok(compactor.geometry(&columns, &rows))
}

impl Compactor<'_> {
    fn columns(&self, pins: Option<&mut Vec<usize>>, budget: &Budget) -> Result<Axis, NoResult> {
        let mut spacing = Spacing::new(WIDTH_WEIGHT);
        let mut vars = Axis {
            runs: self.verticals.ends.iter().map(|_| spacing.var()).collect(),
            ..Axis::default()
        };
        let mut bodies = Vec::new();
        for &(ranks, sign) in &self.plan.signs {
            let var = match self.verticals.at(ranks) {
                Some(run) => vars.runs[run],
                None => spacing.floating_var(),
            };
            // Two captions on vertical lines must not read as one list.
            let apart = usize::from(self.halves(sign)[1] > 0 && self.verticals.at(ranks).is_some());
            let edges = self.halves(sign).map(|margin| (var, margin + apart));
            bodies.push(Body {
                order: ranks[0],
                edges,
                lanes: [ranks[1]; 2],
            });
            vars.signs.push(var);
        }
        for (&[top, bottom], &var) in self.verticals.ends.iter().zip(&vars.runs) {
            // A caption in the lane above may be pushed under the box that this run leaves.
            let first_lane = top[1] - usize::from(self.port_at(top).is_some());
            bodies.push(Body {
                order: top[0],
                edges: [(var, 0); 2],
                lanes: [first_lane, bottom[1]],
            });
        }
        let last_left = self.plan.boxes.iter().map(|[[left, _], _]| *left).max();
        let mut guides = vec![None; last_left.map_or(0, |left| left + 1)];
        for (state, &[[left, top], [right, bottom]]) in self.plan.boxes.iter().enumerate() {
            if state >= self.graph.shown_states {
                vars.boxes
                    .push([*guides[left].get_or_insert_with(|| spacing.guide()); 2]);
                vars.loops.push(None);
                continue;
            }
            let sides = if pins.is_some() {
                [
                    *guides[left].get_or_insert_with(|| spacing.guide()),
                    spacing.var(),
                ]
            } else {
                let sides = [spacing.var(), spacing.var()];
                let guide = *guides[left].get_or_insert_with(|| spacing.guide());
                spacing.keep(guide, sides[0], 0);
                spacing.pull(guide, sides[0], ALIGNMENT_WEIGHT);
                sides
            };
            let middle = (top + bottom) / 2;
            let arrowhead = |x| {
                usize::from(
                    self.port_at([x, middle])
                        .is_some_and(|port| port.end == End::Head),
                )
            };
            let edges = [
                (sides[0], self.initial_mark(state) + arrowhead(left)),
                (sides[1], arrowhead(right)),
            ];
            bodies.push(Body {
                order: left,
                edges,
                lanes: [middle; 2],
            });
            vars.boxes.push(sides);
            vars.loops
                .push(self.fit_rim(state, sides, &vars.runs, &mut spacing));
        }
        for &[from, to] in &self.horizontals.ends {
            let is_direct = self.port_at(from).is_some() && self.port_at(to).is_some();
            spacing.pull(
                self.find(&vars, 0, from),
                self.find(&vars, 0, to),
                1 + i32::from(is_direct),
            );
        }
        spacing.separate(bodies, 2);
        self.solve(0, vars, spacing, pins, budget)
    }

    /// Makes a box wide enough for its name and all that meets it. Returns the legs of its loop.
    fn fit_rim(
        &self,
        state: usize,
        sides: [Var; 2],
        runs: &[Var],
        spacing: &mut Spacing,
    ) -> Option<[Var; 2]> {
        let rim = &self.rims[state];
        spacing.keep(sides[0], sides[1], self.graph.nodes[state].name.width + 3);
        spacing.pull(sides[0], sides[1], BOX_WEIGHT);
        let mut legs = None;
        for edge in 0..2 {
            let mut vars: Vec<_> = rim.runs[edge].iter().map(|&run| runs[run]).collect();
            if let Some(own) = rim.own_loop.filter(|own| own.edge == edge) {
                let [out, back] = *legs.insert([spacing.var(), spacing.var()]);
                spacing.keep(
                    out,
                    back,
                    self.graph.captions[self.graph.links[own.link].caption].width + 1,
                );
                spacing.pull(out, back, 1);
                vars.splice(own.after..own.after, [out, back]);
            }
            // A single line is kept in the middle, and in ASCII `++` would blur the corner.
            let margin = if vars.len() == 1 {
                2
            } else {
                self.graph.charset.pick(1, 2)
            };
            if let (Some(&first), Some(&last)) = (vars.first(), vars.last()) {
                spacing.keep(sides[0], first, margin);
                spacing.keep(last, sides[1], margin);
            }
            for pair in vars.windows(2) {
                spacing.keep(pair[0], pair[1], 2);
            }
        }
        legs
    }

    fn rows(
        &self,
        columns: &Axis,
        pins: Option<&mut Vec<usize>>,
        budget: &Budget,
    ) -> Result<Axis, NoResult> {
        let mut spacing = Spacing::new(HEIGHT_WEIGHT);
        let mut vars = self.row_vars(&mut spacing);
        let mut bodies = Vec::new();
        // One more lane on the right keeps neighbours from touching.
        let mut add = |order, var, [up, down]: [usize; 2], [left, right]: [usize; 2]| {
            bodies.push(Body {
                order,
                edges: [(var, up), (var, down)],
                lanes: [left, right + 1],
            });
        };
        for (state, &[[_, top], _]) in self.plan.boxes[..self.graph.shown_states]
            .iter()
            .enumerate()
        {
            let ([var, _], [left, right]) = (vars.boxes[state], columns.boxes[state]);
            if let Some((own, legs)) = self.rims[state].own_loop.zip(columns.loops[state]) {
                add(top, var, [2 - own.edge, 1 + own.edge], legs);
            }
            add(top, var, [1, 1], [left - self.initial_mark(state), right]);
        }
        for (ends, &var) in self.horizontals.ends.iter().zip(&vars.runs) {
            add(
                ends[0][1],
                var,
                [0, 0],
                ends.map(|end| self.find(columns, 0, end)),
            );
        }
        for (&(ranks, sign), &x) in self.plan.signs.iter().zip(&columns.signs) {
            let var = match self.horizontals.at(ranks) {
                Some(run) => vars.runs[run],
                None => {
                    let var = spacing.floating_var();
                    let [left, right] = self.halves(sign);
                    add(ranks[1], var, [0, 0], [x - left, x + right]);
                    var
                }
            };
            vars.signs.push(var);
        }
        for &[top, bottom] in &self.verticals.ends {
            spacing.pull(self.find(&vars, 1, top), self.find(&vars, 1, bottom), 1);
        }
        spacing.separate(bodies, 1);
        self.solve(1, vars, spacing, pins, budget)
    }

    fn solve(
        &self,
        axis: usize,
        vars: Axis,
        mut spacing: Spacing,
        pins: Option<&mut Vec<usize>>,
        budget: &Budget,
    ) -> Result<Axis, NoResult> {
        let Some(gaps) = pins else {
            return vars.solve(spacing, budget);
        };
        // One box of each column or row, in order.
        let rank = |&state: &usize| self.plan.boxes[state][0][axis];
        let mut firsts = Vec::from_iter(0..self.plan.boxes.len());
        firsts.sort_by_key(rank);
        firsts.dedup_by_key(|state| rank(state));
        let lines =
            |values: &Axis| Vec::from_iter(firsts.iter().map(|&state| values.boxes[state][0]));
        spacing.pin(&lines(&vars), gaps);
        let solved = vars.solve(spacing, budget)?;
        let chain = [vec![0], lines(&solved), vec![solved.size]].concat();
        *gaps = chain.windows(2).map(|pair| pair[1] - pair[0]).collect();
        Ok(solved)
    }

    /// A box is level with the others of its row, and with the lines that meet its sides.
    fn row_vars(&self, spacing: &mut Spacing) -> Axis {
        let states = self.plan.boxes.len();
        let all = states + self.horizontals.ends.len();
        let mut level = UnionFind::new(all);
        for port in self.ports.iter().filter(|port| !port.side.is_vertical()) {
            if let Some(run) = self.horizontals.at(port.ranks) {
                level.union(port.state, states + run);
            }
        }
        let mut rows: Vec<_> = (0..states).collect();
        rows.sort_by_key(|&state| self.plan.boxes[state][0][1]);
        for pair in rows
            .windows(2)
            .filter(|pair| self.plan.boxes[pair[0]][0][1] == self.plan.boxes[pair[1]][0][1])
        {
            level.union(pair[0], pair[1]);
        }
        let mut known = vec![None; all];
        let mut var = |thing| *known[level.find_mut(thing)].get_or_insert_with(|| spacing.var());
        let boxes = (0..states).map(|state| [var(state); 2]).collect();
        Axis {
            boxes,
            runs: (states..all).map(var).collect(),
            ..Axis::default()
        }
    }

    fn geometry(&self, columns: &Axis, rows: &Axis) -> Geometry {
        let point = |ranks: Ranks| -> Coordinates {
            let [x, y] = [self.find(columns, 0, ranks), self.find(rows, 1, ranks)];
            match self.port_at(ranks).map(|port| port.side) {
                Some(Side::Up) => [x, y - 1],
                Some(Side::Down) => [x, y + 1],
                _ => [x, y],
            }
        };
        let rect = |(&[left, right], &[y, _]): (&[usize; 2], &[usize; 2])| Rect {
            x: left,
            y: y - 1,
            width: right - left + 1,
            height: 3,
        };
        let sign =
            |(at, sign): (usize, &(Ranks, Sign))| ([columns.signs[at], rows.signs[at]], sign.1);
        let mut geometry = Geometry {
            width: columns.size,
            height: rows.size,
            boxes: columns.boxes[..self.graph.shown_states]
                .iter()
                .zip(&rows.boxes)
                .map(rect)
                .collect(),
            strokes: self
                .horizontals
                .ends
                .iter()
                .chain(&self.verticals.ends)
                .map(|ends| ends.map(point))
                .collect(),
            signs: self.plan.signs.iter().enumerate().map(sign).collect(),
            leftward: self
                .plan
                .leftward
                .iter()
                .map(|ends| ends.map(point))
                .collect(),
            ends: vec![Default::default(); self.graph.links.len()],
        };
        let ports: Vec<_> = self
            .plan
            .ports
            .iter()
            .map(|port| point(port.ranks))
            .collect();
        for &(link, ends) in &self.plan.routed {
            geometry.ends[link] = ends.map(|port| ports[port]);
        }
        for (state, rim) in self.rims.iter().enumerate() {
            let Some((own, [out, back])) = rim.own_loop.zip(columns.loops[state]) else {
                continue;
            };
            let y = rows.boxes[state][0];
            let (border, bow) = if own.edge == 0 {
                (y - 1, y - 2)
            } else {
                (y + 1, y + 2)
            };
            geometry
                .strokes
                .extend([out, back].map(|x| [[x, border.min(bow)], [x, border.max(bow)]]));
            geometry.strokes.push([[out, bow], [back, bow]]);
            geometry.signs.push((
                [(out + back) / 2, bow],
                Sign::Caption(self.graph.links[own.link].caption),
            ));
            geometry.ends[own.link] = [[out, border], [back, border]];
        }
        geometry
    }

    /// Where the end of a run is on an axis: with the run across it, or else with the box that it meets.
    fn find(&self, values: &Axis, axis: usize, end: Ranks) -> usize {
        match [&self.verticals, &self.horizontals][axis].at(end) {
            Some(run) => values.runs[run],
            None => {
                let port = self
                    .port_at(end)
                    .expect("a run ends on another run or on a box");
                values.boxes[port.state][port.side.end()]
            }
        }
    }

    fn port_at(&self, ranks: Ranks) -> Option<&Port> {
        self.ports
            .binary_search_by_key(&ranks, |port| port.ranks)
            .ok()
            .map(|at| &self.ports[at])
    }

    /// The cells of a sign left and right of its middle.
    fn halves(&self, sign: Sign) -> [usize; 2] {
        let width = if let Sign::Caption(caption) = sign {
            self.graph.captions[caption].width
        } else {
            1
        };
        [(width - 1) / 2, width / 2]
    }

    fn initial_mark(&self, state: usize) -> usize {
        if self.graph.nodes[state].is_initial {
            2
        } else {
            0
        }
    }
}

impl Axis {
    fn solve(mut self, spacing: Spacing, budget: &Budget) -> Result<Axis, NoResult> {
        let (positions, size) = spacing.solve(budget)?;
        let pairs = self
            .boxes
            .iter_mut()
            .chain(self.loops.iter_mut().flatten())
            .flatten();
        for var in pairs.chain(&mut self.runs).chain(&mut self.signs) {
            *var = positions[*var];
        }
        Ok(Axis { size, ..self })
    }
}
