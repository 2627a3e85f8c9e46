//! The graph whose paths are an engine's tries, and how their number grows.
//!
//! A state is an instruction at a kind of place, and a symbol is an arc between places. A text is one
//! sequence of arcs, and the paths along its first i arcs are the times that the engine gets i letters
//! far. So if the graph's ambiguity has degree d, the sum over all i has degree d + 1.

use super::machine::{LetterId, Machine};
use super::places::Places;
use super::program::Address;
use super::time::Time;
use crate::automaton::{Budget, Counts, NoResult, Numbering, State};
use crate::check::ambiguity::{Criteria, Move, MoveTable, Pump, crowded_word};
use crate::check::pumped::Pumped;
use crate::expr::Symbol;

pub struct Tries {
    pub places: Places,
    moves: MoveTable,
    /// The place and the instruction of each state. The initial one is at all starts of a text.
    states: Vec<(Option<usize>, Address)>,
}

/// One of the pumps that a slow text goes through.
pub struct Leg {
    /// What leads to it from the pump before, or else from the start.
    pub link: Vec<LetterId>,
    /// A slow text with no other pump.
    pub alone: Pumped<LetterId>,
    /// The `Read`s that take the pump's letters in turn.
    pub competing: Vec<Address>,
}

impl Tries {
    pub fn new(machine: &Machine, places: Places, budget: &Budget) -> Result<Tries, NoResult> {
        let mut states = Numbering::starting_with((None, machine.program.start));
        let mut moves = MoveTable::default();
        let (mut transitions, mut work) = (0, 0);
        while let Some(&(place, address)) = states.values.get(moves.state_count()) {
            let mut row = Vec::new();
            for place in place.map_or_else(|| places.starts().collect(), |place| vec![place]) {
                let place = &places.places[place];
                for (read, next, ways) in
                    machine.tries([(address, 1.0)], places.sides(place), &place.outcomes)
                {
                    work += 10 + place.arcs.len() as u64;
                    for &index in &place.arcs {
                        let arc = &places.arcs[index];
                        if machine.reads(read, arc.letter) {
                            row.push(Move {
                                symbol: Symbol(index as u32),
                                position: read,
                                to: State(states.number((Some(arc.to), next)) as u32),
                                ways: ways as u64,
                            });
                        }
                    }
                }
                budget.admit_work(work)?;
            }
            row.sort_unstable();
            transitions += row.len() as u64;
            moves.0.push(row);
            budget.admit_bytes(transitions as usize * size_of::<Move>())?;
            budget.admit(Counts {
                states: states.values.len() as u64,
                transitions,
            })?;
        }
        Ok(Tries {
            places,
            moves,
            states: states.values,
        })
    }

    /// With the pumps of a text that takes so long, in order.
    pub fn time(&self, budget: &Budget) -> Result<(Time, Vec<Leg>), NoResult> {
        let criteria = Criteria::new(&self.moves, budget)?;
        let (time, pumps) = match criteria.exponential_pump()? {
            Some(pump) => (Time::Exponential, vec![pump]),
            None => {
                let pumps = criteria.polynomial_pumps()?;
                (Time::of_degree(pumps.len() as u32 + 1), pumps)
            }
        };
        let mut legs = Vec::new();
        let mut last = State::INITIAL;
        for Pump { from, to, paths } in pumps {
            let way_from = |start| Ok(self.text(criteria.shortest_word(start, |it| it == from)?));
            let (place, _) = self.states[to.index()];
            legs.push(Leg {
                link: way_from(last)?,
                alone: Pumped {
                    prefix: way_from(State::INITIAL)?,
                    pump: self.text(paths.word()),
                    suffix: self
                        .places
                        .ending(place.expect("no move leads to the initial state")),
                },
                competing: paths.competing(),
            });
            last = to;
        }
        Ok((time, legs))
    }

    /// A short text after which an engine may have very many ways to go on.
    pub fn crowded_text(&self, budget: &Budget) -> Result<Option<Vec<LetterId>>, NoResult> {
        Ok(crowded_word(&self.moves, budget)?.map(|(arcs, _)| self.text(arcs)))
    }

    fn text(&self, arcs: impl IntoIterator<Item = Symbol>) -> Vec<LetterId> {
        let letter = |arc: Symbol| self.places.arcs[arc.index()].letter;
        arcs.into_iter().map(letter).collect()
    }
}
