//! An automaton as rows to read, whether or not it has been built.

use std::ops::Range;

use crate::automaton::{Counts, Edge, LabelledAutomaton, State};
use crate::construct::{Construction, OnDemand, PreparedExpr, Quotient, RowPart};
use crate::expr::{Alphabet, Expr, Notation};
use crate::text::clip;

pub enum Table {
    OnDemand(&'static OnDemand, Expr),
    Quotient(Box<Quotient>, Counts),
    Built(LabelledAutomaton),
}

impl Table {
    pub(super) fn on_demand(prepared: &PreparedExpr, construction: Construction) -> Option<Table> {
        Some(Table::OnDemand(
            construction.on_demand(prepared.expr())?,
            prepared.expr().clone(),
        ))
    }

    pub fn counts(&self) -> Counts {
        match self {
            Table::OnDemand(on_demand, expr) => (on_demand.counts)(expr.measures()),
            Table::Quotient(_, counts) => *counts,
            Table::Built(built) => built.automaton.counts(),
        }
    }

    /// The transitions of a state whose indices in its row are within `window`.
    pub fn row(&self, state: State, window: Range<u64>) -> RowPart {
        match self {
            Table::OnDemand(on_demand, expr) => (on_demand.row)(expr, state, window),
            Table::Quotient(quotient, _) => part_of(
                &quotient.row(state),
                quotient.is_final(state),
                quotient.alphabet(),
                window,
            ),
            Table::Built(LabelledAutomaton { automaton, .. }) => part_of(
                automaton.row(state),
                automaton.is_final(state),
                automaton.alphabet(),
                window,
            ),
        }
    }

    pub fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        let label = match self {
            Table::OnDemand(on_demand, expr) => (on_demand.label)(expr, state, notation, cells),
            Table::Quotient(quotient, _) => quotient.label(state, notation, cells),
            Table::Built(built) => built.labels.label(state, notation, cells),
        };
        clip(&label, cells, notation.charset).into_owned()
    }

    /// What a screen shows from the state `top` on, for measuring the cost of that.
    pub fn screenful(&self, top: State) -> Vec<(RowPart, String)> {
        let states = (u64::from(top.0)..self.counts().states)
            .take(20)
            .map(|state| State(state as u32));
        states
            .map(|state| {
                (
                    self.row(state, 0..8),
                    self.label(state, Notation::default(), 24),
                )
            })
            .collect()
    }
}

fn part_of(row: &[Edge], is_final: bool, alphabet: &Alphabet, window: Range<u64>) -> RowPart {
    let mut part = RowPart {
        is_final,
        ..RowPart::default()
    };
    let wanted = part.reach(row.len() as u32, &window);
    let edges = row[wanted.start as usize..wanted.end as usize].iter();
    part.edges
        .extend(edges.map(|edge| (alphabet.label(edge.symbol).cloned(), edge.to)));
    part
}
