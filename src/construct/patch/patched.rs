//! A base with some of its terms exchanged, which answers as the new quotient would.
//!
//! A *class* here is a state of the base, or a number beyond those for a label that is new. A
//! *state* is its number now: its rank by least position. Most classes keep all their members, and
//! so keep their order. The *touched* ones are taken out of that order, and put back where their least
//! position now is, if they have one. Position 0 is alone in its class, since no other label is ε as
//! a prefix or as long as the whole sum.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::base::Base;
use super::classes::{Exchange, LoneTerm};
use super::splice::{Gaps, Splice};
use crate::automaton::{Budget, Counts, Edge, NoResult, State, listed};
use crate::construct::parts::labels::LabelKind;
use crate::construct::parts::on_demand::{Incoming, Members, OnDemand, RowWindow};
use crate::construct::parts::position_sets::incoming_of_class;
use crate::expr::{Expr, Kind, Label, Notation, Position, Shape, Shaped};

pub struct Patched {
    base: Arc<Base>,
    expr: Expr,
    exchange: Exchange,
    counts: Counts,
    positions: Splice,
    /// From classes to states, and the class of each state that this adds.
    states: Splice,
    put_back: Vec<State>,
    touched: BTreeMap<State, Touched>,
    /// By source: how the rows differ from the base's. Targets are classes.
    rows: BTreeMap<State, RowChange>,
}

#[derive(Default)]
struct Touched {
    state: State,
    /// The added positions that are in it, and whether one of those is final.
    joined: Vec<Position>,
    is_final: bool,
}

#[derive(Default)]
struct RowChange {
    /// In order.
    lost: Vec<Edge>,
    gained: Vec<(Label, State)>,
}

impl Patched {
    /// `None` if the sum is too far from the base.
    pub fn new(base: Arc<Base>, expr: &Expr, budget: &Budget) -> Result<Option<Patched>, NoResult> {
        let Some(exchange) = Exchange::new(&base, expr, budget)? else {
            return Ok(None);
        };
        let gaps = |terms: &[LoneTerm]| Gaps::new(terms.iter().flat_map(LoneTerm::positions));
        let mut patched = Patched {
            counts: base.counted.counts,
            base,
            expr: expr.clone(),
            positions: Splice {
                removed: gaps(&exchange.removed),
                added: gaps(&exchange.added),
            },
            exchange,
            states: Splice::default(),
            put_back: Vec::new(),
            touched: BTreeMap::new(),
            rows: BTreeMap::new(),
        };
        patched.touch_classes();
        patched.number_classes();
        patched.change_rows();
        Ok(Some(patched))
    }

    fn touch_classes(&mut self) {
        for &position in self.positions.removed.numbers() {
            let class = self.base.classes().class_of(State(position));
            self.touched.entry(class).or_default();
        }
        for term in &self.exchange.added {
            for position in term.positions() {
                let touched = self.touched.entry(self.class_at(position)).or_default();
                touched.joined.push(position);
                touched.is_final |= term.zpc.is_final(position - term.before);
            }
        }
    }

    fn number_classes(&mut self) {
        let least = &self.base.index().least;
        let of_base = self.touched.keys().filter(|it| it.index() < least.len());
        let removed = Gaps::new(of_base.map(|class| class.0));
        let with_least = |&class| Some((self.members(class).next()?, class));
        let mut put_back = Vec::from_iter(self.touched.keys().filter_map(with_least));
        put_back.sort_unstable();
        let mut states = Vec::new();
        for (earlier, &(position, class)) in (0..).zip(&put_back) {
            // The untouched classes before it are those that start by the last position kept before it.
            let Splice {
                removed: old,
                added: new,
            } = &self.positions;
            let last_kept = old.select(new.rank(position) - 1);
            let started = least.partition_point(|&it| it <= last_kept);
            let state = removed.rank(started as u32) + earlier;
            self.touched.entry(class).or_default().state = State(state);
            states.push(state);
        }
        self.counts.states = (least.len() - removed.numbers().len() + states.len()) as u64;
        self.put_back = put_back.into_iter().map(|(_, class)| class).collect();
        let added = Gaps::new(states);
        self.states = Splice { removed, added };
    }

    /// A transition is there as long as it stands for any of the position automaton.
    fn change_rows(&mut self) {
        let mut gains = BTreeMap::new();
        let old_class = |position| self.base.classes().class_of(State(position));
        for term in &self.exchange.removed {
            visit_transitions(term, old_class, |it| *gains.entry(it).or_insert(0) -= 1);
        }
        for term in &self.exchange.added {
            let new_class = |position| self.class_at(position);
            visit_transitions(term, new_class, |it| *gains.entry(it).or_insert(0) += 1);
        }
        for ((from, label, to), gain) in gains {
            let row = self.base.index().row(from);
            let symbol = self.base.zpc().tree().alphabet().symbol(label);
            let find = |symbol| {
                row.binary_search_by_key(&Edge { symbol, to }, |it| it.0)
                    .ok()
            };
            let change = self.rows.entry(from).or_default();
            match symbol.and_then(find).map(|at| row[at]) {
                None => {
                    change.gained.push((label.clone(), to));
                    self.counts.transitions += 1;
                }
                Some((edge, multiplicity)) if i64::from(multiplicity) + gain == 0 => {
                    change.lost.push(edge);
                    self.counts.transitions -= 1;
                }
                Some(_) => {}
            }
        }
    }

    fn class_at(&self, position: Position) -> State {
        match self.positions.old_number(position) {
            Ok(old) => self.base.classes().class_of(State(old)),
            Err(added) => self.exchange.classes[added],
        }
    }

    fn class(&self, state: State) -> State {
        let old = self.states.old_number(state.0);
        old.map_or_else(|index| self.put_back[index], State)
    }

    fn state(&self, class: State) -> State {
        match self.touched.get(&class) {
            Some(touched) => touched.state,
            None => State(self.states.added.select(self.states.removed.rank(class.0))),
        }
    }

    /// Its positions in the base, of which some may be removed.
    fn old_members(&self, class: State) -> &[State] {
        let classes = self.base.classes();
        if class.index() < classes.class_count() {
            classes.members(class)
        } else {
            &[]
        }
    }

    /// In order.
    fn members(&self, class: State) -> impl Iterator<Item = Position> {
        let old = self.old_members(class).iter();
        let mut kept = old
            .filter_map(|it| self.positions.new_number(it.0))
            .peekable();
        let touched = self.touched.get(&class).into_iter();
        let mut joined = touched.flat_map(|it| it.joined.iter().copied()).peekable();
        std::iter::from_fn(move || {
            let earlier = joined.next_if(|it| kept.peek().is_none_or(|kept| it < kept));
            earlier.or_else(|| kept.next())
        })
    }

    fn is_final(&self, class: State) -> bool {
        if class == State::INITIAL {
            return self.expr.nullable();
        }
        let is_kept_and_final = |&State(old): &State| {
            self.base.zpc().is_final(old) && self.positions.new_number(old).is_some()
        };
        self.touched.get(&class).is_some_and(|it| it.is_final)
            || self.old_members(class).iter().any(is_kept_and_final)
    }

    /// The label of a class that the base lacks, from the term of one of its positions.
    fn new_label(&self, class: State, kind: LabelKind, notation: Notation, cells: usize) -> String {
        let (position, added) = (self.touched[&class].joined[0], &self.exchange.added);
        let term = &added[added.partition_point(|term| term.before < position) - 1];
        let labels = term.labels(kind, &Budget::default());
        let labels = labels.expect("labelling stops only when called off");
        labels.print(position - term.before, notation, cells)
    }
}

impl OnDemand for Patched {
    fn counts(&self) -> Counts {
        self.counts
    }

    fn row(&self, state: State, window: Range<u64>) -> RowWindow {
        let class = self.class(state);
        let old = self.base.index().row(class);
        let unchanged = RowChange::default();
        let RowChange { lost, gained } = self.rows.get(&class).unwrap_or(&unchanged);
        let mut shown = RowWindow::empty(self.is_final(class));
        let wanted = shown.reach((old.len() + gained.len() - lost.len()) as u32, &window);
        // New numbers reorder only the transitions on one label, so labels beyond the window can wait.
        let last = old.get(wanted.end as usize + lost.len());
        let reached = (old.iter().map(|it| it.0))
            .take_while(|edge| last.is_none_or(|last| edge.symbol <= last.0.symbol));
        let labels = self.base.zpc().tree().alphabet().labels();
        let kept = reached.filter(|edge| lost.binary_search(edge).is_err());
        let edges = (kept.map(|edge| (&labels[edge.symbol.index()], edge.to)))
            .chain(gained.iter().map(|(label, to)| (label, *to)));
        let mut edges = Vec::from_iter(edges.map(|(label, to)| (label, self.state(to))));
        edges.sort();
        let edges = edges[wanted.start as usize..wanted.end as usize].iter();
        shown.edges = edges
            .map(|&(label, to)| (Some(label.clone()), to))
            .collect();
        shown
    }

    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        let class = self.class(state);
        match &self.base.index().labels[..] {
            [_, _] => listed(self.members(class), notation, cells),
            [only] if only.kind == LabelKind::Suffix && class == State::INITIAL => {
                notation.clipped(AsLabel(&self.expr), cells)
            }
            [only] if self.old_members(class).is_empty() => {
                self.new_label(class, only.kind, notation, cells)
            }
            _ => self.base.counted.label(class, notation, cells),
        }
    }

    fn positions(&self, state: State) -> Members<'_> {
        Box::new(self.members(self.class(state)))
    }

    fn state_of(&self, position: Position) -> Option<State> {
        (position <= self.expr.width()).then(|| self.state(self.class_at(position)))
    }

    fn incoming(&self, state: State) -> Incoming<'_> {
        let state_of = |position| self.state(self.class_at(position));
        incoming_of_class(&self.expr, self.positions(state), state_of)
    }
}

/// The position automaton's transitions into a term, between the classes of their positions.
fn visit_transitions<'a>(
    term: &'a LoneTerm,
    class_at: impl Fn(Position) -> State,
    mut visit: impl FnMut((State, &'a Label, State)),
) {
    let tree = term.zpc.tree();
    let class = |own| class_at(if own == 0 { 0 } else { term.before + own });
    for source in 0..=tree.width() {
        term.zpc.visit_follow(source, |target| {
            let label = &tree.alphabet().labels()[tree.symbol(target).index()];
            visit((class(source), label, class(target)));
        });
    }
}

/// An expression as a label prints it: without the factors that are ε.
#[derive(Clone, Copy)]
struct AsLabel<'a>(&'a Expr);

impl<'a> Shaped<'a> for AsLabel<'a> {
    fn shape(self) -> Shape<'a, Self> {
        let is_epsilon = |factor: &Expr| {
            let it = factor.measures();
            it.width + it.empties + it.sums + it.stars == 0
        };
        let mut expr = self.0;
        loop {
            match expr.ungrouped().kind() {
                Kind::Product(kept, gone) | Kind::Product(gone, kept) if is_epsilon(gone) => {
                    expr = kept
                }
                _ => return expr.shape().map(AsLabel),
            }
        }
    }
}
