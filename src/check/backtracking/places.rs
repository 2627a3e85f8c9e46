//! The kinds of place that a text can have, and the letters that lead from one to the next.
//!
//! Each text is exactly one path, from a place with nothing behind it to one with nothing ahead.

use super::machine::{LetterId, Machine, Outcome, Side, is_disputed};
use crate::automaton::{Budget, NoResult, Numbering};
use crate::expr::Letter;

/// Which texts are looked at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Texts {
    /// Those that engines read alike.
    Undisputed,
    /// Those without a last line feed, before which Python's `$` holds too.
    Unterminated,
    All,
}

pub struct Places {
    /// Nearest to the end of a text first.
    pub places: Vec<Place>,
    pub arcs: Vec<Arc>,
    /// Otherwise some are left out. Those that are there still have a path to the end.
    pub is_complete: bool,
    /// The first is the start of the text.
    behinds: Vec<Side>,
    aheads: Vec<Side>,
}

pub struct Place {
    behind: usize,
    ahead: usize,
    pub outcomes: Vec<Outcome>,
    /// The arcs that leave it. The first is on a shortest path to the end, where there are none.
    pub arcs: Vec<usize>,
}

pub struct Arc {
    pub letter: LetterId,
    pub to: usize,
}

impl Places {
    /// Goes leftwards from the end of the text, breadth first, until it has `most` places. Unless
    /// `is_exact`, a place is only the two letters beside it.
    pub fn new(
        machine: &Machine,
        is_exact: bool,
        texts: Texts,
        most: usize,
        budget: &Budget,
    ) -> Result<Places, NoResult> {
        let size = machine.program.instructions.len();
        let admit = |sides: usize, arcs: usize| {
            budget.admit_work((arcs * size / 4) as u64)?;
            budget.admit_bytes(sides * (200 + 2 * size) + arcs * 24)
        };
        let is_allowed = |&letter: &LetterId| {
            texts != Texts::Undisputed || !is_disputed(machine.letters[letter])
        };
        let letters = Vec::from_iter((0..machine.letters.len()).filter(is_allowed));

        // For each side that can lie behind: the letter before it, and the side before that.
        let mut arrivals: Vec<Vec<(LetterId, usize)>> = Vec::new();
        let mut behinds = Numbering::starting_with(machine.edge(is_exact));
        let mut from = 0;
        while let Some(behind) = behinds.values.get(from).cloned() {
            admit(behinds.values.len(), (from + 1) * letters.len())?;
            for &letter in &letters {
                let to = behinds.number(machine.behind_after(&behind, letter));
                arrivals.resize(behinds.values.len(), Vec::new());
                arrivals[to].push((letter, from));
            }
            from += 1;
        }

        let mut aheads = Numbering::starting_with(machine.edge(is_exact));
        let mut pairs = Numbering::starting_with((0, 0));
        for behind in 0..behinds.values.len() {
            pairs.number((behind, 0));
        }
        let (mut outcomes, mut arcs, mut leaving) = (Vec::new(), Vec::new(), Vec::new());
        let mut is_complete = true;
        while let Some(&(behind, ahead)) = pairs.values.get(outcomes.len()) {
            admit(pairs.values.len(), arcs.len())?;
            let to = outcomes.len();
            let here = machine.outcomes(&behinds.values[behind], &aheads.values[ahead]);
            for &(letter, before) in arrivals.get(behind).into_iter().flatten() {
                if texts != Texts::All
                    && ahead == 0
                    && machine.letters[letter] == Letter::from('\n')
                {
                    continue;
                }
                let side = machine.ahead_before(&aheads.values[ahead], letter, &here);
                let pair = (before, aheads.number(side));
                if pairs.values.len() >= most && !pairs.contains(&pair) {
                    is_complete = false;
                    continue;
                }
                leaving.push(pairs.number(pair));
                arcs.push(Arc { letter, to });
            }
            outcomes.push(here);
        }
        let place = |((behind, ahead), outcomes)| Place {
            behind,
            ahead,
            outcomes,
            arcs: Vec::new(),
        };
        let mut places = Vec::from_iter(pairs.values.into_iter().zip(outcomes).map(place));
        for (arc, from) in leaving.into_iter().enumerate() {
            places[from].arcs.push(arc);
        }
        Ok(Places {
            places,
            arcs,
            is_complete,
            behinds: behinds.values,
            aheads: aheads.values,
        })
    }

    /// Those at which a text can start.
    pub fn starts(&self) -> impl Iterator<Item = usize> {
        (0..self.places.len()).filter(|&place| self.places[place].behind == 0)
    }

    pub fn sides(&self, place: &Place) -> [&Side; 2] {
        [&self.behinds[place.behind], &self.aheads[place.ahead]]
    }

    /// A shortest text that can come after a place.
    pub fn ending(&self, mut place: usize) -> Vec<LetterId> {
        let mut letters = Vec::new();
        while let Some(&arc) = self.places[place].arcs.first() {
            letters.push(self.arcs[arc].letter);
            place = self.arcs[arc].to;
        }
        letters
    }
}
