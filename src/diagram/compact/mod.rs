//! From the order of things to their cells: first the columns, then the rows.
//!
//! Things side by side keep a blank between them. Things above each other may touch, as no character
//! reaches up or down to what it is not joined to. Nothing changes order, so no crossing comes or goes.

mod rim;
mod runs;
mod spacing;

use petgraph::unionfind::UnionFind;

use super::bus::End;
use super::glyph::Side;
use super::graph::Graph;
use super::paint::{Figure, Point, Sign};
use super::picture::Rect;
use super::route::{Place, Plan, Port};
use crate::automaton::{Budget, Stop};
use rim::Rim;
use runs::Runs;
use spacing::{Body, Spacing, Var};

/// What one more cell costs, in cells of line: of a box's width, of its distance from its column's
/// left edge, and of the picture's width and height.
const BOX_WEIGHT: i32 = 24;
const ALIGNMENT_WEIGHT: i32 = 8;
const WIDTH_WEIGHT: i32 = 3;
const HEIGHT_WEIGHT: i32 = 1000;

struct Compactor<'a> {
    graph: &'a Graph,
    plan: &'a Plan,
    levels: Runs,
    uprights: Runs,
    rims: Vec<Rim>,
    /// The ports, sorted by place.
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

pub fn compact(graph: &Graph, plan: &Plan, budget: &Budget) -> Result<Figure, Stop> {
    let (levels, uprights) = (Runs::new(plan, 0), Runs::new(plan, 1));
    let rims = rim::rims(graph, plan, &levels, &uprights);
    let mut ports = plan.ports.clone();
    ports.sort_unstable_by_key(|port| port.place);
    let compactor = Compactor {
        graph,
        plan,
        levels,
        uprights,
        rims,
        ports,
    };
    let columns = compactor.columns(budget)?;
    let rows = compactor.rows(&columns, budget)?;
    Ok(compactor.figure(&columns, &rows))
}

impl Compactor<'_> {
    fn columns(&self, budget: &Budget) -> Result<Axis, Stop> {
        let mut spacing = Spacing::new(WIDTH_WEIGHT);
        let mut vars = Axis {
            runs: self.uprights.ends.iter().map(|_| spacing.var()).collect(),
            ..Axis::default()
        };
        let mut bodies = Vec::new();
        for &(place, sign) in &self.plan.signs {
            let var = self
                .uprights
                .at(place)
                .map_or_else(|| spacing.floating_var(), |run| vars.runs[run]);
            // Two captions on vertical lines must not read as one list.
            let apart = usize::from(self.halves(sign)[1] > 0 && self.uprights.at(place).is_some());
            let edges = self.halves(sign).map(|jut| (var, jut + apart));
            bodies.push(Body {
                order: place[0],
                edges,
                lanes: [place[1]; 2],
            });
            vars.signs.push(var);
        }
        for (&[top, bottom], &var) in self.uprights.ends.iter().zip(&vars.runs) {
            // A caption in the lane above may be pushed under the box that this run leaves.
            let first_lane = top[1] - usize::from(self.port_at(top).is_some());
            bodies.push(Body {
                order: top[0],
                edges: [(var, 0); 2],
                lanes: [first_lane, bottom[1]],
            });
        }
        let mut guides = vec![
            None;
            self.plan
                .boxes
                .iter()
                .map(|b| b[0][0] + 1)
                .max()
                .unwrap_or(0)
        ];
        for (state, &[[left, top], [right, bottom]]) in self.plan.boxes.iter().enumerate() {
            let sides = [spacing.var(), spacing.var()];
            let guide = *guides[left].get_or_insert_with(|| spacing.guide());
            spacing.keep(guide, sides[0], 0);
            spacing.pull(guide, sides[0], ALIGNMENT_WEIGHT);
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
        for &[from, to] in &self.levels.ends {
            let is_direct = self.port_at(from).is_some() && self.port_at(to).is_some();
            spacing.pull(
                self.find(&vars, 0, from),
                self.find(&vars, 0, to),
                1 + i32::from(is_direct),
            );
        }
        spacing.separate(bodies, 2);
        vars.solve(spacing, budget)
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
            vars.windows(2)
                .for_each(|pair| spacing.keep(pair[0], pair[1], 2));
        }
        legs
    }

    fn rows(&self, columns: &Axis, budget: &Budget) -> Result<Axis, Stop> {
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
        for (state, &[[_, top], _]) in self.plan.boxes.iter().enumerate() {
            let ([var, _], [left, right]) = (vars.boxes[state], columns.boxes[state]);
            if let Some((own, legs)) = self.rims[state].own_loop.zip(columns.loops[state]) {
                add(top, var, [2 - own.edge, 1 + own.edge], legs);
            }
            add(top, var, [1, 1], [left - self.initial_mark(state), right]);
        }
        for (ends, &var) in self.levels.ends.iter().zip(&vars.runs) {
            add(
                ends[0][1],
                var,
                [0, 0],
                ends.map(|end| self.find(columns, 0, end)),
            );
        }
        for (&(place, sign), &x) in self.plan.signs.iter().zip(&columns.signs) {
            let var = self
                .levels
                .at(place)
                .map(|run| vars.runs[run])
                .unwrap_or_else(|| {
                    let (var, [left, right]) = (spacing.floating_var(), self.halves(sign));
                    add(place[1], var, [0, 0], [x - left, x + right]);
                    var
                });
            vars.signs.push(var);
        }
        for &[top, bottom] in &self.uprights.ends {
            spacing.pull(self.find(&vars, 1, top), self.find(&vars, 1, bottom), 1);
        }
        spacing.separate(bodies, 1);
        vars.solve(spacing, budget)
    }

    /// A box is level with the others of its row, and with the lines that meet its sides.
    fn row_vars(&self, spacing: &mut Spacing) -> Axis {
        let (states, all) = (
            self.plan.boxes.len(),
            self.plan.boxes.len() + self.levels.ends.len(),
        );
        let mut level = UnionFind::new(all);
        for port in self.ports.iter().filter(|port| !port.side.is_vertical()) {
            self.levels
                .at(port.place)
                .inspect(|run| _ = level.union(port.state, states + run));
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

    fn figure(&self, columns: &Axis, rows: &Axis) -> Figure {
        let point = |place: Place| -> Point {
            let [x, y] = [self.find(columns, 0, place), self.find(rows, 1, place)];
            match self.port_at(place).map(|port| port.side) {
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
            |(at, sign): (usize, &(Place, Sign))| ([columns.signs[at], rows.signs[at]], sign.1);
        let mut figure = Figure {
            width: columns.size,
            height: rows.size,
            boxes: columns.boxes.iter().zip(&rows.boxes).map(rect).collect(),
            strokes: self
                .levels
                .ends
                .iter()
                .chain(&self.uprights.ends)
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
            .map(|port| point(port.place))
            .collect();
        self.plan
            .routed
            .iter()
            .for_each(|&(link, ends)| figure.ends[link] = ends.map(|port| ports[port]));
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
            figure
                .strokes
                .extend([out, back].map(|x| [[x, border.min(bow)], [x, border.max(bow)]]));
            figure.strokes.push([[out, bow], [back, bow]]);
            figure.signs.push((
                [(out + back) / 2, bow],
                Sign::Caption(self.graph.links[own.link].caption),
            ));
            figure.ends[own.link] = [[out, border], [back, border]];
        }
        figure
    }

    /// Where the end of a run is on an axis: with the run across it, or else with the box that it meets.
    fn find(&self, values: &Axis, axis: usize, end: Place) -> usize {
        match [&self.uprights, &self.levels][axis].at(end) {
            Some(run) => values.runs[run],
            None => {
                let port = self
                    .port_at(end)
                    .expect("a run ends on another run or on a box");
                values.boxes[port.state][port.side as usize & 1]
            }
        }
    }

    fn port_at(&self, place: Place) -> Option<&Port> {
        self.ports
            .binary_search_by_key(&place, |port| port.place)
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
    fn solve(mut self, spacing: Spacing, budget: &Budget) -> Result<Axis, Stop> {
        let (positions, size) = spacing.solve(budget)?;
        let pairs = self
            .boxes
            .iter_mut()
            .chain(self.loops.iter_mut().flatten())
            .flatten();
        pairs
            .chain(&mut self.runs)
            .chain(&mut self.signs)
            .for_each(|var| *var = positions[*var]);
        Ok(Axis { size, ..self })
    }
}
