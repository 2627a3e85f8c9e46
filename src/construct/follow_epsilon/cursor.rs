//! A fragment in its context, which gives its states their numbers in the whole automaton.
//!
//! The context can merge only four states of a fragment with others: its two ends, and the
//! neighbour of each over a lone ε-transition. The cursor *pins* those to their numbers. All others
//! have their least Thompson state in the fragment, and so are numbered on from `next` in their own
//! order.
//!
//! The exception is a star above a nullable fragment, which merges its whole core. Such a fragment
//! is *collapsed*, and is known by its ends being one state. If it is contractions that have made
//! them one, those have run along its only ε-path, so again the whole core is merged.

use super::summary::{Core, FollowEpsilonSummary, Joining};
use crate::automaton::State;
use crate::expr::{Expr, Kind, Operator, SummaryTree};

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    /// Never a group.
    pub expr: &'a Expr,
    tree: &'a SummaryTree<FollowEpsilonSummary>,
    /// The number of positions before it.
    pub before: u32,
    /// The first number that no state before it has taken.
    next: u32,
    /// The initial state, the final state, and their neighbours. A missing one repeats the first.
    pins: [Pin; 4],
}

#[derive(Clone, Copy)]
struct Pin {
    /// Its number in the fragment, and in the whole.
    own: State,
    state: State,
    /// It is merged with an earlier state and so uses up no number. Never so for a repeat.
    is_merged: bool,
}

impl<'a> Cursor<'a> {
    /// By improvement (c), a lone ε-transition out of the initial state is contracted.
    pub fn root(expr: &'a Expr, tree: &'a SummaryTree<FollowEpsilonSummary>) -> Cursor<'a> {
        let gone = tree.summary.leaving.neighbour();
        Cursor::new(expr, tree, 0, 1, |own| match gone {
            Some(gone) if own == gone => State::INITIAL,
            Some(gone) if own > gone => State(own.0 - 1),
            _ => own,
        })
    }

    #[inline]
    pub fn summary(self) -> &'a FollowEpsilonSummary {
        &self.tree.summary
    }

    #[inline]
    pub fn initial(self) -> State {
        self.pins[0].state
    }

    #[inline]
    pub fn end(self) -> State {
        self.pins[1].state
    }

    /// Of a star, the state between its rounds.
    #[inline]
    pub fn middle(self) -> State {
        self.pins[2].state
    }

    /// Its core, if it is collapsed.
    #[inline]
    pub fn collapsed(self) -> Option<&'a Core> {
        let core = self.summary().core.as_ref();
        core.filter(|_| self.initial() == self.end())
    }

    /// Whether one of its inner states is `state`, or is merged into that.
    #[inline]
    pub fn has_inner(self, state: State) -> bool {
        let is_own = (self.next..self.after()).contains(&state.0) && state != self.end();
        is_own || self.inner_pins().any(|pinned| pinned == state)
    }

    /// No inner state has a lower number, unless it is in the core of a collapsed fragment.
    pub fn least_inner(self) -> State {
        let pinned = self.inner_pins().filter(|_| self.collapsed().is_none());
        pinned.fold(State(self.next), State::min)
    }

    /// Its operands, or its halves, from left to right.
    #[inline]
    pub fn operands(self) -> impl DoubleEndedIterator<Item = Cursor<'a>> {
        let (first, second) = match self.expr.kind() {
            Kind::Sum(f, g) => self.halves(Operator::Sum, f, g),
            Kind::Product(f, g) => self.halves(Operator::Product, f, g),
            Kind::Star(f) => {
                let (tree, middle) = (self.tree.operand(0), self.middle());
                let next = self.next.max(middle.0 + 1);
                (
                    Some(Cursor::under_star(f, tree, self.before, next, middle)),
                    None,
                )
            }
            _ => (None, None),
        };
        first.into_iter().chain(second)
    }

    #[inline]
    fn halves(self, operator: Operator, f: &'a Expr, g: &'a Expr) -> (Option<Self>, Option<Self>) {
        let (of_f, of_g) = (self.tree.operand(0), self.tree.operand(1));
        let before_g = self.before + f.width();
        if self.collapsed().is_some() {
            let f = Cursor::under_star(f, of_f, self.before, self.next, self.initial());
            let g = Cursor::under_star(g, of_g, before_g, f.after(), self.initial());
            return (Some(f), Some(g));
        }
        let joining = Joining::new(operator, &of_f.summary, &of_g.summary);
        let next_g = self.number_from(joining.of_first());
        let in_f = |own| self.state(joining.first(own));
        let in_g = |own| self.state(joining.second(own));
        (
            Some(Cursor::new(f, of_f, self.before, self.next, in_f)),
            Some(Cursor::new(g, of_g, before_g, next_g, in_g)),
        )
    }

    /// A fragment whose core is merged into `middle`, which has an earlier number.
    #[inline]
    fn under_star(
        expr: &'a Expr,
        tree: &'a SummaryTree<FollowEpsilonSummary>,
        before: u32,
        next: u32,
        middle: State,
    ) -> Cursor<'a> {
        let end = tree.summary.final_state;
        // The neighbours of the ends are in the core exactly if the fragment is nullable.
        Cursor::new(expr, tree, before, next, |own| {
            if expr.nullable() || own == State::INITIAL || own == end {
                middle
            } else {
                State(next + own.0 - 1 - u32::from(end < own))
            }
        })
    }

    /// `number` gives the numbers of the states to pin.
    #[inline]
    fn new(
        mut expr: &'a Expr,
        mut tree: &'a SummaryTree<FollowEpsilonSummary>,
        before: u32,
        next: u32,
        number: impl Fn(State) -> State,
    ) -> Cursor<'a> {
        if let Kind::Group(inner) = expr.kind() {
            (expr, tree) = (inner, tree.operand(0));
        }
        let summary = &tree.summary;
        let [to, from] = [summary.leaving, summary.entering].map(|it| it.neighbour());
        let own = [None, Some(summary.final_state), to, from].map(Option::unwrap_or_default);
        let states = own.map(number);
        let pin = |at: usize| {
            let has_earlier = (0..4).any(|it| own[it] < own[at] && states[it] == states[at]);
            Pin {
                own: own[at],
                state: states[at],
                is_merged: !own[..at].contains(&own[at]) && (states[at].0 < next || has_earlier),
            }
        };
        Cursor {
            expr,
            tree,
            before,
            next,
            pins: std::array::from_fn(pin),
        }
    }

    /// The number in the whole of one of its states. It must not be collapsed.
    #[inline]
    fn state(self, own: State) -> State {
        let pin = self.pins.iter().find(|pin| pin.own == own);
        pin.map_or_else(|| State(self.number_from(own.0)), |pin| pin.state)
    }

    /// The first number that its states before `own` have not taken.
    #[inline]
    fn number_from(self, own: u32) -> u32 {
        let merged = self.pins.iter().filter(|it| it.is_merged && it.own.0 < own);
        self.next + own - merged.count() as u32
    }

    /// The first number that none of its states has taken.
    #[inline]
    fn after(self) -> u32 {
        let states = self.summary().states;
        match self.collapsed() {
            Some(core) => self.next + states - core.states,
            None => self.number_from(states),
        }
    }

    #[inline]
    fn inner_pins(self) -> impl Iterator<Item = State> {
        let [initial, end, neighbours @ ..] = self.pins;
        let is_inner = move |pin: &Pin| pin.own != initial.own && pin.own != end.own;
        neighbours.into_iter().filter(is_inner).map(|pin| pin.state)
    }
}
