//! What one pane lights up in the others: a letter its states, and a state its letters.

use super::Shown;
use crate::automaton::State;
use crate::engine::{Query, Snapshot, Version, Worker};
use crate::expr::{Form, Position};
use crate::session::{Pane, Scene};
use crate::text::Span;

#[derive(Default)]
pub struct Links {
    origins: Query<Version, Vec<Span>>,
    /// The states of the letter under the cursor, in order.
    pub states: Vec<State>,
    /// The positions of that letter, or else of the selected state, in order.
    pub positions: Vec<Position>,
    /// The last position before the cursor, to keep a long marked expression in step with it.
    pub near_cursor: Position,
}

/// A power can make millions of positions of one letter.
const MOST_LINKED: usize = 16;
/// Beyond this, the places of the letters would cost too much memory, and too much time in each frame.
const WIDEST_LINKED: u32 = 1_000_000;

impl Links {
    pub fn request_origins(&mut self, snapshot: Option<&Snapshot>, worker: &Worker) {
        match snapshot.filter(|snapshot| {
            snapshot.prepared.in_form(Form::Typed).expr().width() <= WIDEST_LINKED
        }) {
            Some(snapshot) => self.origins.request(snapshot.version, worker, || {
                let snapshot = snapshot.clone();
                move |_, _| snapshot.origins()
            }),
            None => self.origins = Query::default(),
        }
    }

    /// There is no `cursor` while the text does not parse.
    pub fn refresh(&mut self, scene: &Scene, cursor: Option<usize>, shown: Option<&Shown>) {
        let origins = self.origins.current().map_or(&[][..], Vec::as_slice);
        let positions_at = |at: usize| {
            let hits = origins
                .iter()
                .zip(1..)
                .filter(|(span, _)| span.contains(at));
            Vec::from_iter(hits.map(|(_, position)| position).take(MOST_LINKED))
        };
        let mut pointed = Vec::new();
        if let Some(cursor) = cursor.filter(|_| !origins.is_empty()) {
            self.near_cursor = origins
                .iter()
                .position(|span| span.start >= cursor)
                .unwrap_or(origins.len()) as Position;
            if scene.pane == Pane::Expression {
                // While typing, the letter that matters is the one just before the cursor.
                pointed = Some(positions_at(cursor))
                    .filter(|at| !at.is_empty())
                    .unwrap_or_else(|| positions_at(cursor.wrapping_sub(1)));
            }
        }
        let shown = shown.map(|shown| &shown.built);
        let has = |state: &State| {
            shown.is_some_and(|built| state.index() < built.automaton.state_count())
        };
        self.states = shown
            .iter()
            .flat_map(|built| {
                pointed
                    .iter()
                    .flat_map(|&position| built.states_of(position))
            })
            .filter(has)
            .collect();
        self.states.sort_unstable();
        self.positions = match scene.selected.filter(has).zip(shown) {
            Some((state, built)) if pointed.is_empty() => built.positions(state),
            _ => pointed,
        };
    }

    /// Where the lit positions were typed.
    pub fn spans(&self) -> impl Iterator<Item = Span> {
        self.positions.iter().filter_map(|&position| {
            self.origins
                .current()?
                .get(position.checked_sub(1)? as usize)
                .copied()
        })
    }

    pub fn is_working(&self) -> bool {
        self.origins.is_running()
    }
}
