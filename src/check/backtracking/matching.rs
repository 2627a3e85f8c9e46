//! The first match of a pattern in a word. Unlike an automaton, this sees the letters around the match.

use fixedbitset::FixedBitSet;

use super::machine::{Machine, Outcome};
use super::program::{Dialect, Instruction, Program};
use crate::automaton::{Budget, NoResult};
use crate::check::first_match::Match;
use crate::expr::{Letter, Pattern};

pub fn first_match_of_pattern(
    pattern: &Pattern,
    word: &[Letter],
    budget: &Budget,
) -> Result<Option<Match>, NoResult> {
    let mut letters = word.to_vec();
    letters.sort_unstable();
    letters.dedup();
    let text = Vec::from_iter(
        word.iter()
            .map(|it| letters.partition_point(|other| other < it)),
    );
    // The dialects differ only in the order of their matches.
    let program = Program::new(pattern, Dialect::JavaScript, budget)?;
    let machine = Machine::new(pattern, program, letters, budget)?;
    let program = &machine.program;
    let mut found: Option<Match> = None;
    let mut pending = Vec::new();
    for (at, [behind, ahead]) in machine.sides(&text, budget)?.iter().enumerate() {
        budget.poll()?;
        let outcomes = machine.outcomes(behind, ahead);
        let succeeds = |address: u32| outcomes[address as usize] == Outcome::Success;
        if found.is_none() && succeeds(program.start) {
            found = Some(Match {
                start: at,
                ends: Vec::new(),
            });
            pending.push(program.start);
        }
        // Only what leads to a match is followed, so its letter is next and its assertion holds.
        let mut seen = FixedBitSet::with_capacity(outcomes.len());
        let mut later = Vec::new();
        while let Some(address) = pending.pop() {
            match program.at(address) {
                _ if !succeeds(address) || seen.put(address as usize) => {}
                Instruction::Match => found.iter_mut().for_each(|it| it.ends.push(at)),
                Instruction::Fail => {}
                Instruction::Read { next, .. } => later.push(next),
                Instruction::Either(first, second) => pending.extend([first, second]),
                Instruction::Anchor(_, next) | Instruction::Look { next, .. } => pending.push(next),
            }
        }
        pending = later;
    }
    Ok(found)
}
