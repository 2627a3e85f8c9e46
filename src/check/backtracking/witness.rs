//! A slow text with one pump, chosen from the several that the full degree may need.

use super::machine::{LetterId, Machine, is_disputed};
use super::program::Instruction;
use super::time::Time;
use super::tries::Leg;
use crate::automaton::{Budget, NoResult, Share};
use crate::check::pumped::Pumped;
use crate::expr::{Letter, Pattern};
use crate::text::Span;

/// Growth that is steeper than this is taken for exponential.
const HIGHEST_DEGREE: f64 = 20.0;
const MOST_COPIES: usize = 4;

/// A text whose search is slow.
#[derive(Clone, Debug, PartialEq)]
pub struct SlowText {
    pub text: Pumped,
    /// The time of the slowest text that was found.
    pub time: Time,
    /// If that text needs several pumps: its parts, of which every second one is a pump.
    pub in_full: Option<Vec<Vec<Letter>>>,
    /// Where the letters were typed that read a pump in several ways, or from each start. In order.
    pub blamed: Vec<Span>,
}

impl SlowText {
    /// `None` without legs.
    pub(super) fn new(
        pattern: &Pattern,
        machine: &Machine,
        (time, legs): (Time, Vec<Leg>),
        budget: &Budget,
    ) -> Result<Option<SlowText>, NoResult> {
        let (Some(first), Some(last)) = (legs.first(), legs.last()) else {
            return Ok(None);
        };
        let parts = legs.iter().flat_map(|it| [&it.link[..], &it.alone.pump]);
        let parts = Vec::from_iter(parts.chain([&last.alone.suffix[..]]));
        let (mut best, mut reached) = (last.alone.clone(), time);
        if legs.len() > 1 {
            // Each pump is slow alone. All in a row may be slower, as `ab` is for `.*a.*b.*c`.
            let in_a_row = Pumped {
                prefix: first.link.clone(),
                pump: parts[1..parts.len() - 1].concat(),
                suffix: last.alone.suffix.clone(),
            };
            reached = Time::Polynomial(2);
            for candidate in legs.iter().rev().map(|it| &it.alone).chain([&in_a_row]) {
                if reached < time
                    && let Some(own) = candidate.time(machine, 0, budget)
                    && own > reached
                {
                    (best, reached) = (candidate.clone(), own);
                }
            }
        }
        let best = best.shortened(reached, machine, &budget.share(Share::Extra));
        let [prefix, pump, suffix] = best.parts().map(|it| machine.spell(it));
        let span = |&address| match machine.program.at(address) {
            Instruction::Read { label, .. } => Some(pattern.pieces[label?].label()?.1),
            _ => None,
        };
        let mut blamed = Vec::from_iter(legs.iter().flat_map(|it| &it.competing).filter_map(span));
        blamed.sort_unstable_by_key(|span| span.start);
        blamed.dedup();
        Ok(Some(SlowText {
            text: Pumped {
                prefix,
                pump,
                suffix,
            },
            time,
            in_full: (reached < time).then(|| parts.iter().map(|it| machine.spell(it)).collect()),
            blamed,
        }))
    }

    pub(super) fn is_undisputed(&self) -> bool {
        let text = self.text.times(1);
        text.last() != Some(&'\n'.into()) && !text.into_iter().any(is_disputed)
    }
}

impl Pumped<LetterId> {
    /// By how much longer twice as many pumps take, plus `more` in both texts. They are so many that
    /// no counted repeat passes for an endless one. `None` over the limits.
    fn time(&self, machine: &Machine, more: usize, budget: &Budget) -> Option<Time> {
        let pumps = (2 * machine.program.instructions.len()).div_ceil(self.pump.len()) + 40;
        let steps = |pumps: usize| machine.steps(&self.times(pumps + more), budget).ok();
        let degree = (steps(2 * pumps)? / steps(pumps)?).log2().round();
        // Steps that overflow give no number.
        Some(if degree <= HIGHEST_DEGREE {
            Time::of_degree(degree as u32)
        } else {
            Time::Exponential
        })
    }

    /// Without its prefix, and with `a` for a pump `aaa`, as far as it still takes this `time`.
    fn shortened(mut self, time: Time, machine: &Machine, budget: &Budget) -> Self {
        let is_as_slow = |other: &Self, more| other.time(machine, more, budget) >= Some(time);
        for copies in (2..=MOST_COPIES).rev() {
            let pump = self.pump[..self.pump.len() / copies].to_vec();
            let shorter = Pumped {
                pump,
                ..self.clone()
            };
            if shorter.pump.repeat(copies) == self.pump
                && (0..copies).all(|more| is_as_slow(&shorter, more))
            {
                self = shorter;
            }
        }
        while self.prefix.ends_with(&self.pump) {
            self.prefix.truncate(self.prefix.len() - self.pump.len());
        }
        while self.suffix.len() > self.pump.len() && self.suffix.starts_with(&self.pump) {
            self.suffix.drain(..self.pump.len());
        }
        let bare = Pumped {
            prefix: Vec::new(),
            ..self.clone()
        };
        if !self.prefix.is_empty() && is_as_slow(&bare, 0) {
            bare
        } else {
            self
        }
    }
}
