//! The time that a backtracking engine needs to search a text.
//!
//! The pattern becomes a [`program`]. An engine tries a branch only if those before it fail, which
//! depends on the rest of the text: the [`machine`] works that out for each of the [`places`] that a
//! text can have. The engine's [`tries`] are then the paths of a graph, to which the criteria of
//! ambiguity apply.
//!
//! There can be exponentially many places, so the time is closed in from both sides. Taking every
//! branch as one that may fail gives an upper bound. Any part of the places gives a lower bound, with
//! a [`witness`]. The part grows until the bounds meet, or it is the whole.

mod machine;
mod matching;
mod places;
mod program;
#[cfg(test)]
mod tests;
mod time;
mod tries;
mod witness;

pub use matching::first_match_of_pattern;
pub use time::Time;
pub use witness::SlowText;

use self::machine::{Machine, letters_of};
use self::places::{Places, Texts};
use self::program::{Dialect, Program};
use self::tries::Tries;
use super::ambiguity::MANY;
use crate::automaton::{Budget, NoResult};
use crate::expr::{Letter, Pattern};

/// The first part of the places, and how much larger each next one is.
const FIRST_PLACES: usize = 64;
const GROWTH: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub struct Backtracking {
    /// Or why it is not known.
    pub time: Result<Time, NoResult>,
    /// Even if the time is not known, a slow text may be.
    pub slow: Option<SlowText>,
    /// If the time is linear: a short text that takes very many steps all the same, and how many.
    pub crowded: Option<(Vec<Letter>, f64)>,
    /// The engine that takes this time, if the other is known to be quicker.
    pub only_in: Option<&'static str>,
}

/// Of the slower engine. It fails only if it is cancelled.
pub fn backtracking(pattern: &Pattern, budget: &Budget) -> Result<Backtracking, NoResult> {
    let (mut first, depends_on_dialect) = in_dialect(pattern, Dialect::JavaScript, budget);
    if depends_on_dialect {
        let (mut second, _) = in_dialect(pattern, Dialect::Python, budget);
        if let (Ok(one), Ok(other)) = (first.time, second.time)
            && one != other
        {
            (first.only_in, second.only_in) = (Some("JavaScript"), Some("Python"));
        }
        if second.badness() > first.badness() {
            first = second;
        }
    }
    budget.poll().map(|()| first)
}

/// Also says whether the other dialect may differ.
fn in_dialect(pattern: &Pattern, dialect: Dialect, budget: &Budget) -> (Backtracking, bool) {
    let mut found = Backtracking {
        time: Ok(Time::Linear),
        slow: None,
        crowded: None,
        only_in: None,
    };
    let program = Program::new(pattern, dialect, budget);
    let depends_on_dialect = program.as_ref().is_ok_and(|it| it.depends_on_dialect);
    found.time = program.and_then(|program| found.decide(pattern, program, budget));
    (found, depends_on_dialect)
}

impl Backtracking {
    /// Keeps what it finds on the way.
    fn decide(
        &mut self,
        pattern: &Pattern,
        program: Program,
        budget: &Budget,
    ) -> Result<Time, NoResult> {
        if let Some(oddity) = pattern.oddity {
            return Err(NoResult::Undefined(oddity));
        }
        let machine = &Machine::new(pattern, program, letters_of(pattern, budget)?, budget)?;
        let places = Places::new(machine, false, Texts::All, usize::MAX, budget)?;
        let at_most = Tries::new(machine, places, budget)?;
        let (mut time, _) = at_most.time(budget)?;
        if time > Time::Linear {
            time = close_in(pattern, machine, Texts::All, time, &mut self.slow, budget)?;
        }
        if time == Time::Linear {
            self.crowded = crowded(machine, &at_most, budget)?;
        }
        // A witness that engines read alike is better, if there is one that is as slow.
        if self.slow.as_ref().is_some_and(|it| !it.is_undisputed()) {
            for texts in [Texts::Undisputed, Texts::Unterminated] {
                let mut slow = None;
                if close_in(pattern, machine, texts, time, &mut slow, budget) == Ok(time) {
                    self.slow = slow;
                    break;
                }
            }
        }
        // The steps of a look-behind are not counted, so they must be bounded.
        if machine.program.has_endless_look_behind && time < Time::Exponential {
            return Err(NoResult::Undefined("a look-behind of unbounded length"));
        }
        Ok(time)
    }

    /// An unknown time is worse than any but an exponential one.
    fn badness(&self) -> (Time, bool, bool) {
        let time = self.time.unwrap_or(Time::Polynomial(u32::MAX));
        (time, self.slow.is_some(), self.crowded.is_some())
    }
}

/// The time for these `texts`, which is `at_most` so much. `slow` is the slowest text so far.
fn close_in(
    pattern: &Pattern,
    machine: &Machine,
    texts: Texts,
    at_most: Time,
    slow: &mut Option<SlowText>,
    budget: &Budget,
) -> Result<Time, NoResult> {
    let mut most = FIRST_PLACES;
    loop {
        let places = Places::new(machine, true, texts, most, budget)?;
        let tries = Tries::new(machine, places, budget)?;
        let (time, legs) = tries.time(budget)?;
        if slow.as_ref().is_none_or(|known| time > known.time) {
            *slow = SlowText::new(pattern, machine, (time, legs), budget)?;
        }
        if time == at_most || tries.places.is_complete {
            return Ok(time);
        }
        most *= GROWTH;
    }
}

/// Counted repeats can stall an engine in linear time, as `^(a{1,30}){1,30}$` does.
fn crowded(
    machine: &Machine,
    at_most: &Tries,
    budget: &Budget,
) -> Result<Option<(Vec<Letter>, f64)>, NoResult> {
    let Some(start) = at_most.crowded_text(budget)? else {
        return Ok(None);
    };
    let endings = (0..machine.letters.len()).map(|letter| vec![letter; 2]);
    for ending in [Vec::new()].into_iter().chain(endings) {
        let text = [&start[..], &ending].concat();
        let steps = machine.steps(&text, budget)?;
        if steps >= MANY as f64 {
            return Ok(Some((machine.spell(&text), steps)));
        }
    }
    Ok(None)
}
