//! All that an engine can find out at a place in a text, from the letters on either side.
//!
//! Whether an instruction leads to a match depends on the text ahead only through the set of `Read`s
//! that do, and that set follows from the next place's and the letter between. So these sets are the
//! states of a deterministic automaton that reads from right to left (Sugiyama and Minamide), and a
//! look-ahead costs nothing more. A look-behind gives such sets from left to right.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;

use super::program::{Address, Instruction, Program, SKIP};
use crate::automaton::{Budget, NoResult};
use crate::expr::{Alphabet, Anchor, Label, Letter, Neighbour, Pattern};

/// Whether an instruction leads to a match.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Failure,
    Unknown,
    Success,
}

/// An index into [`Machine::letters`].
pub type LetterId = usize;

/// What lies on one side of a place.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Side {
    neighbour: Neighbour,
    /// The `Read`s towards this side that lead to a match. `None` if only the neighbour is looked at.
    successes: Option<FixedBitSet>,
}

/// A program, and the letters that its texts may have.
pub struct Machine {
    pub program: Program,
    pub letters: Vec<Letter>,
    /// For each letter, the `Read`s that take it, and what anchors see of it.
    readers: Vec<FixedBitSet>,
    neighbours: Vec<Neighbour>,
}

impl Machine {
    pub fn new(
        pattern: &Pattern,
        program: Program,
        letters: Vec<Letter>,
        budget: &Budget,
    ) -> Result<Machine, NoResult> {
        let size = program.instructions.len();
        budget.admit_bytes(letters.len() * size / 8)?;
        budget.admit_work((letters.len() * size) as u64)?;
        let mut readers = vec![FixedBitSet::with_capacity(size); letters.len()];
        for (address, instruction) in program.instructions.iter().enumerate() {
            budget.poll()?;
            if let Instruction::Read { label, .. } = instruction {
                let label = label.and_then(|it| pattern.pieces[it].label());
                for (readers, &letter) in readers.iter_mut().zip(&letters) {
                    readers.set(address, label.is_none_or(|(it, _)| it.matches(letter)));
                }
            }
        }
        // `^` and `$` ask only whether there is a letter.
        let is_plain = pattern.anchors().all(|anchor| anchor.labels().is_empty());
        let neighbour = |&letter| {
            if is_plain {
                Neighbour::Other
            } else {
                Neighbour::of(letter)
            }
        };
        Ok(Machine {
            program,
            neighbours: letters.iter().map(neighbour).collect(),
            letters,
            readers,
        })
    }

    pub fn spell(&self, text: &[LetterId]) -> Vec<Letter> {
        text.iter().map(|&letter| self.letters[letter]).collect()
    }

    pub fn reads(&self, address: Address, letter: LetterId) -> bool {
        self.readers[letter].contains(address as usize)
    }

    /// Beyond either end of the text. What is worked out from it is exact if this is.
    pub fn edge(&self, is_exact: bool) -> Side {
        let size = self.program.instructions.len();
        Side {
            neighbour: Neighbour::None,
            successes: is_exact.then(|| FixedBitSet::with_capacity(size)),
        }
    }

    /// For each address, at a place between these sides.
    pub fn outcomes(&self, behind: &Side, ahead: &Side) -> Vec<Outcome> {
        let mut outcomes = vec![Outcome::Failure; self.program.instructions.len()];
        for &address in &self.program.order {
            let of = |other: Address| outcomes[other as usize];
            outcomes[address as usize] = match self.program.at(address) {
                Instruction::Match => Outcome::Success,
                Instruction::Fail => Outcome::Failure,
                Instruction::Read { is_backwards, .. } => {
                    match &if is_backwards { behind } else { ahead }.successes {
                        Some(successes) => successes.contains(address as usize).into(),
                        None => Outcome::Unknown,
                    }
                }
                Instruction::Either(first, second) => of(first).max(of(second)),
                Instruction::Anchor(anchor, next) => of(next).min(
                    anchor
                        .holds_between(behind.neighbour, ahead.neighbour)
                        .into(),
                ),
                Instruction::Look { look, body, next } => {
                    of(next).min(of(body).negated_if(look.is_negated))
                }
            };
        }
        outcomes
    }

    /// What lies behind the next place to the right. No look-behind sees further ahead than `letter`.
    pub fn behind_after(&self, behind: &Side, letter: LetterId) -> Side {
        let ahead = Side {
            neighbour: self.neighbours[letter],
            successes: None,
        };
        self.across(letter, behind, &self.outcomes(behind, &ahead), true)
    }

    /// What lies ahead of the next place to the left, given the `outcomes` at this one.
    pub fn ahead_before(&self, ahead: &Side, letter: LetterId, outcomes: &[Outcome]) -> Side {
        self.across(letter, ahead, outcomes, false)
    }

    fn across(&self, letter: LetterId, side: &Side, outcomes: &[Outcome], backwards: bool) -> Side {
        // Nothing is tried after `SKIP`, so its outcome would only double the number of sides.
        let succeeds = |&address: &usize| {
            matches!(self.program.instructions[address], Instruction::Read { is_backwards, next, .. }
                if is_backwards == backwards && address != SKIP as usize && outcomes[next as usize] == Outcome::Success)
        };
        let successes = side.successes.as_ref().map(|_| {
            let mut successes = FixedBitSet::with_capacity(outcomes.len());
            successes.extend(self.readers[letter].ones().filter(succeeds));
            successes
        });
        Side {
            neighbour: self.neighbours[letter],
            successes,
        }
    }

    /// The `Read`s that an engine tries at a place, each with its `next` and the number of times,
    /// when it comes to the `starts` so many times. Where an outcome is unknown, it may try fewer.
    pub fn tries(
        &self,
        starts: impl IntoIterator<Item = (Address, f64)>,
        [behind, ahead]: [&Side; 2],
        outcomes: &[Outcome],
    ) -> Vec<(Address, Address, f64)> {
        // By rank, so that an instruction is taken after all that lead to it.
        let mut pending: BTreeMap<u32, f64> = BTreeMap::new();
        let rank = |address: Address| self.program.ranks[address as usize];
        for (address, times) in starts {
            *pending.entry(rank(address)).or_default() += times;
        }
        let mut tries = Vec::new();
        while let Some((own, times)) = pending.pop_last() {
            let address = self.program.order[own as usize];
            let targets = match self.program.at(address) {
                Instruction::Match | Instruction::Fail => continue,
                Instruction::Read { next, .. } => {
                    tries.push((address, next, times));
                    continue;
                }
                Instruction::Either(first, second) => {
                    let may_fail = outcomes[first as usize] != Outcome::Success;
                    [Some(first), may_fail.then_some(second)]
                }
                Instruction::Anchor(anchor, next) => [
                    None,
                    anchor
                        .holds_between(behind.neighbour, ahead.neighbour)
                        .then_some(next),
                ],
                // Steps are counted from left to right, so those of a look-behind are left out.
                Instruction::Look { look, body, next } => {
                    let holds = outcomes[body as usize].negated_if(look.is_negated);
                    [
                        (!look.is_behind).then_some(body),
                        (holds != Outcome::Failure).then_some(next),
                    ]
                }
            };
            for target in targets.into_iter().flatten() {
                *pending.entry(rank(target)).or_default() += times;
            }
        }
        tries
    }

    /// What lies behind and ahead of each place in `text`.
    pub fn sides(&self, text: &[LetterId], budget: &Budget) -> Result<Vec<[Side; 2]>, NoResult> {
        let size = self.program.instructions.len();
        budget.admit_work(((text.len() + 1) * size) as u64)?;
        budget.admit_bytes(text.len() * (4 * size_of::<Side>() + size / 4))?;
        let mut behinds = vec![self.edge(true)];
        for (at, &letter) in text.iter().enumerate() {
            budget.poll()?;
            behinds.push(self.behind_after(&behinds[at], letter));
        }
        let mut aheads = vec![self.edge(true); behinds.len()];
        for (at, &letter) in text.iter().enumerate().rev() {
            budget.poll()?;
            let outcomes = self.outcomes(&behinds[at + 1], &aheads[at + 1]);
            aheads[at] = self.ahead_before(&aheads[at + 1], letter, &outcomes);
        }
        Ok(behinds.into_iter().zip(aheads).map(Into::into).collect())
    }

    /// How many times an engine tries to read a letter as it searches `text`.
    pub fn steps(&self, text: &[LetterId], budget: &Budget) -> Result<f64, NoResult> {
        let mut steps = 0.0;
        let mut starts = vec![(self.program.start, 1.0)];
        for (at, [behind, ahead]) in self.sides(text, budget)?.iter().enumerate() {
            budget.poll()?;
            let outcomes = self.outcomes(behind, ahead);
            for (read, next, times) in
                self.tries(std::mem::take(&mut starts), [behind, ahead], &outcomes)
            {
                steps += times;
                if text.get(at).is_some_and(|&letter| self.reads(read, letter)) {
                    starts.push((next, times));
                }
            }
        }
        Ok(steps)
    }
}

impl Outcome {
    fn negated_if(self, is_negated: bool) -> Outcome {
        match self {
            Outcome::Unknown => self,
            _ => ((self == Outcome::Success) != is_negated).into(),
        }
    }
}

impl From<bool> for Outcome {
    fn from(is_success: bool) -> Outcome {
        if is_success {
            Outcome::Success
        } else {
            Outcome::Failure
        }
    }
}

/// One of each kind that the pattern tells apart, with those first that make the plainest witness.
pub fn letters_of(pattern: &Pattern, budget: &Budget) -> Result<Vec<Letter>, NoResult> {
    let own = pattern
        .pieces
        .iter()
        .filter_map(|piece| Some(piece.label()?.0.clone()));
    let alphabet = Alphabet::from_iter(own.chain(pattern.anchors().flat_map(Anchor::labels)));
    let minterms = budget.split(&alphabet)?.alphabet;
    let examples = minterms.labels().iter().map(Label::example);
    let mut letters = Vec::from_iter(alphabet.foreign_letter().into_iter().chain(examples));
    letters.sort_by_key(|&letter| {
        let c = letter.base();
        (is_disputed(letter), c.is_control(), !c.is_alphanumeric())
    });
    Ok(letters)
}

/// Whether engines may differ on it: on `\r` for `.`, and on the others for `\s`, `\d` or `\w`.
pub fn is_disputed(letter: Letter) -> bool {
    !matches!(letter.base(), '\0'..='\x0c' | '\x0e'..='\x1b' | ' '..='\x7f')
}
