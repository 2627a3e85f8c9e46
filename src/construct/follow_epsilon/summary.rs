//! The follow εNFA's states and transitions, counted from a summary of each subexpression.
//!
//! A subexpression's automaton is a *fragment*. Nothing enters its initial state, nothing leaves its
//! final state, and its other states are *inner*. The rules only merge states, so the counts are
//! sums, less the states merged, the ε-transitions contracted, and the transitions that coincide.
//! Two transitions come to coincide in just two ways:
//!
//! - A sum merges the ends of its terms. Only *direct* transitions, from the initial to the final
//!   state, have both their ends merged. So each reading that is direct in both terms counts once.
//! - A star merges the *core* of its operand: the two ends, and the states on ε-paths between them.
//!   Transitions within the core become loops, one for each label and none for ε. Any other state is
//!   inner to some product that is not nullable, which touches the core only at its ends. That state
//!   is entered from the core only at one end, and enters it only at the other, so nothing of it coincides.
//!
//! A product contracts at most one ε-transition, the only one on its side of the common state, and
//! that makes nothing coincide. Which ones a long product contracts does not depend on how it is
//! bracketed: each junction looks only at the transitions that meet there.

use crate::automaton::State;
use crate::construct::parts::lazy_row::Reading;
use crate::expr::{Expr, Kind, LabelSet, Operator, Summary};

/// States have the numbers that they would have if the subexpression were the whole expression: in
/// the order of the least of Thompson's states that each is made of. So the initial state is 0, but
/// the final state need not be last: that of a sum comes where that of its first term does.
#[derive(Clone)]
pub struct FollowEpsilonSummary {
    pub states: u32,
    pub transitions: u32,
    pub final_state: State,
    /// The transitions that leave the initial state, and those that enter the final one.
    pub leaving: Degree,
    pub entering: Degree,
    /// From the initial state to the final one, and to inner ones.
    pub direct: Readings,
    pub to_inner: Fan,
    /// `None` if it is not nullable. The core is then just the two ends.
    pub core: Option<Core>,
}

#[derive(Clone)]
pub struct Core {
    pub states: u32,
    /// The transitions between its states, and the labels among them.
    transitions: u32,
    pub loops: Readings,
    /// From its states to the others.
    pub leaving: Fan,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Degree {
    Zero,
    /// With the state at its other end.
    OneEpsilon(State),
    Other,
}

/// A set of labels, perhaps with ε.
#[derive(Clone, Default)]
pub struct Readings {
    pub labels: LabelSet,
    pub has_epsilon: bool,
}

/// Some transitions: how many, and what they read.
#[derive(Clone, Default)]
pub struct Fan {
    pub count: u32,
    pub readings: Readings,
}

/// How a sum or product numbers the states of its halves: those of the second come after those of
/// the first, each of one or two states merges into an earlier one, and the gaps close.
#[derive(Clone, Copy)]
pub struct Joining {
    first_states: u32,
    /// Each later state with the earlier one.
    merges: [Option<(u32, u32)>; 2],
}

impl Summary for FollowEpsilonSummary {
    fn of(node: &Expr, operands: &[&Self]) -> Self {
        match (node.kind(), operands) {
            (Kind::Sum(..), [f, g]) => sum(f, g, node.nullable()),
            (Kind::Product(..), [f, g]) => product(f, g, node.nullable()),
            (Kind::Star(_), [f]) => star(f),
            (Kind::Group(_), [f]) => Self::clone(f),
            (kind, _) => atom(kind),
        }
    }

    fn own_bytes(&self) -> usize {
        let of_core = |core: &Core| core.loops.own_bytes() + core.leaving.readings.own_bytes();
        let of_ends = self.direct.own_bytes() + self.to_inner.readings.own_bytes();
        of_ends + self.core.as_ref().map_or(0, of_core)
    }
}

impl FollowEpsilonSummary {
    fn core(&self) -> Core {
        let of_ends = || Core::of_ends(&self.direct, &self.to_inner);
        self.core.clone().unwrap_or_else(of_ends)
    }
}

fn atom(kind: &Kind) -> FollowEpsilonSummary {
    let mut direct = Readings::default();
    match kind {
        Kind::Label(label) => direct.labels = LabelSet::of(label),
        _ => direct.has_epsilon = *kind == Kind::Epsilon,
    }
    FollowEpsilonSummary {
        states: 2,
        transitions: direct.count(),
        final_state: State(1),
        leaving: Degree::of_atom(&direct, State(1)),
        entering: Degree::of_atom(&direct, State::INITIAL),
        core: (direct.has_epsilon).then(|| Core::of_ends(&direct, &Fan::default())),
        direct,
        to_inner: Fan::default(),
    }
}

fn sum(
    f: &FollowEpsilonSummary,
    g: &FollowEpsilonSummary,
    is_nullable: bool,
) -> FollowEpsilonSummary {
    let joining = Joining::new(Operator::Sum, f, g);
    let both = |of_f: Degree, of_g: Degree| of_f.plus(of_g.map(|state| joining.second(state)));
    let direct = f.direct.union(&g.direct);
    let coinciding = f.direct.count() + g.direct.count() - direct.count();
    FollowEpsilonSummary {
        states: f.states + g.states - 2,
        transitions: f.transitions + g.transitions - coinciding,
        final_state: f.final_state,
        leaving: both(f.leaving, g.leaving),
        entering: both(f.entering, g.entering),
        direct,
        to_inner: f.to_inner.plus(&g.to_inner),
        core: is_nullable.then(|| f.core().plus(&g.core(), 2, coinciding)),
    }
}

fn product(
    f: &FollowEpsilonSummary,
    g: &FollowEpsilonSummary,
    is_nullable: bool,
) -> FollowEpsilonSummary {
    let joining = Joining::new(Operator::Product, f, g);
    let contracted = u32::from(joining.merges[1].is_some());
    let in_first = |degree: Degree| degree.map(|state| joining.first(state));
    let in_second = |degree: Degree| degree.map(|state| joining.second(state));
    let (mut leaving, mut entering) = (in_first(f.leaving), in_second(g.entering));
    let final_state = joining.second(g.final_state);
    // The common state is inner, unless a direct ε was contracted, as in `aε` or `εa`.
    let common = joining.first(f.final_state);
    let (direct, to_inner) = if common == final_state {
        if entering != Degree::Other {
            entering = in_first(f.entering);
        }
        (f.direct.clone(), f.to_inner.clone())
    } else if common == State::INITIAL {
        if leaving != Degree::Other {
            leaving = in_second(g.leaving);
        }
        (g.direct.clone(), f.to_inner.plus(&g.to_inner))
    } else {
        (Readings::default(), f.to_inner.plus(&Fan::of(&f.direct)))
    };
    FollowEpsilonSummary {
        states: f.states + g.states - 1 - contracted,
        transitions: f.transitions + g.transitions - contracted,
        final_state,
        leaving,
        entering,
        // The ε-paths run through both cores, and what is contracted is on them.
        core: is_nullable.then(|| f.core().plus(&g.core(), 1 + contracted, contracted)),
        direct,
        to_inner,
    }
}

/// The operand's core becomes state 1, between two new states and two ε-transitions.
fn star(f: &FollowEpsilonSummary) -> FollowEpsilonSummary {
    let core = f.core();
    let states = f.states - core.states + 3;
    let in_core = core.loops.count() + 2;
    FollowEpsilonSummary {
        states,
        transitions: f.transitions - core.transitions + in_core,
        final_state: State(states - 1),
        leaving: Degree::OneEpsilon(State(1)),
        entering: Degree::OneEpsilon(State(1)),
        direct: Readings::default(),
        to_inner: Fan::of(&Readings {
            labels: LabelSet::default(),
            has_epsilon: true,
        }),
        core: Some(Core {
            states: 3,
            transitions: in_core,
            ..core
        }),
    }
}

impl Joining {
    #[inline]
    pub fn new(operator: Operator, f: &FollowEpsilonSummary, g: &FollowEpsilonSummary) -> Joining {
        let (second, State(end)) = (f.states, f.final_state);
        let (initial, other) = match (operator, f.entering, g.leaving) {
            (Operator::Sum, ..) => (0, Some((second + g.final_state.0, end))),
            // Improvements (a1) and (a2).
            (_, _, Degree::OneEpsilon(State(to))) => (end, Some((second + to, end))),
            (_, Degree::OneEpsilon(State(from)), _) => {
                (end.min(from), Some((end.max(from), end.min(from))))
            }
            _ => (end, None),
        };
        Joining {
            first_states: second,
            merges: [Some((second, initial)), other],
        }
    }

    /// The number of a state of the first half.
    #[inline]
    pub fn first(self, State(state): State) -> State {
        let merge = self.merges.iter().flatten().find(|merge| merge.0 == state);
        State(self.kept_before(merge.map_or(state, |merge| merge.1)))
    }

    #[inline]
    pub fn second(self, State(state): State) -> State {
        self.first(State(self.first_states + state))
    }

    /// How many states the first half gives.
    #[inline]
    pub fn of_first(self) -> u32 {
        self.kept_before(self.first_states)
    }

    #[inline]
    fn kept_before(self, state: u32) -> u32 {
        let merged = self.merges.iter().flatten().filter(|merge| merge.0 < state);
        state - merged.count() as u32
    }
}

impl Core {
    /// Of a fragment in which no ε-path has an inner state.
    fn of_ends(direct: &Readings, to_inner: &Fan) -> Core {
        Core {
            states: 2,
            transitions: direct.count(),
            loops: Readings {
                labels: direct.labels.clone(),
                has_epsilon: false,
            },
            leaving: to_inner.clone(),
        }
    }

    /// Both together, with so many states and transitions fewer.
    fn plus(&self, other: &Core, states: u32, transitions: u32) -> Core {
        Core {
            states: self.states + other.states - states,
            transitions: self.transitions + other.transitions - transitions,
            loops: self.loops.union(&other.loops),
            leaving: self.leaving.plus(&other.leaving),
        }
    }
}

impl Degree {
    fn of_atom(direct: &Readings, other_end: State) -> Degree {
        match direct.count() {
            0 => Degree::Zero,
            _ if direct.has_epsilon => Degree::OneEpsilon(other_end),
            _ => Degree::Other,
        }
    }

    pub fn map(self, rename: impl Fn(State) -> State) -> Degree {
        match self {
            Degree::OneEpsilon(state) => Degree::OneEpsilon(rename(state)),
            other => other,
        }
    }

    /// Of two states that merge.
    pub fn plus(self, other: Degree) -> Degree {
        match (self, other) {
            (Degree::Zero, only) | (only, Degree::Zero) => only,
            _ if self == other => self,
            _ => Degree::Other,
        }
    }

    /// The state that the ε-transition would merge its end with.
    pub fn neighbour(self) -> Option<State> {
        match self {
            Degree::OneEpsilon(state) => Some(state),
            _ => None,
        }
    }
}

impl Readings {
    pub fn count(&self) -> u32 {
        self.labels.len() + u32::from(self.has_epsilon)
    }

    pub fn least(&self) -> Option<Reading> {
        let epsilon = self.has_epsilon.then_some(Reading::Epsilon);
        self.labels.least().map(Reading::Label).or(epsilon)
    }

    fn own_bytes(&self) -> usize {
        self.labels.own_bytes()
    }

    fn union(&self, other: &Readings) -> Readings {
        Readings {
            labels: self.labels.union(&other.labels),
            has_epsilon: self.has_epsilon || other.has_epsilon,
        }
    }
}

impl Fan {
    /// One transition for each reading.
    fn of(readings: &Readings) -> Fan {
        Fan {
            count: readings.count(),
            readings: readings.clone(),
        }
    }

    fn plus(&self, other: &Fan) -> Fan {
        Fan {
            count: self.count + other.count,
            readings: self.readings.union(&other.readings),
        }
    }
}
