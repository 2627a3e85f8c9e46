//! Minimization as textbooks set it out (Moore's algorithm): after round k, two states share a
//! block if no word of up to k letters tells them apart.
//!
//! It is quadratic, so it runs only when its steps are shown.

use super::complete::with_dead_state;
use super::trim::without_unreachable;
use crate::automaton::{
    Budget, LabelledAutomaton, NoResult, Partition, QUOTED, Stage, State, Steps, WORKSHEET_CELLS,
    Worksheet,
};
use crate::expr::{Label, Letter, Notation, Symbol};
use crate::text::clip;

/// How many of a round's splits its sentence speaks of.
const TOLD_SPLITS: usize = 3;

/// The block of each state of `input` that a word leads to, in the order of the states. `note` tells
/// of each round.
pub fn blocks_by_rounds(
    input: &LabelledAutomaton,
    note: fn(&Rounds, &mut Steps),
    budget: &Budget,
    steps: &mut Steps,
) -> Result<Vec<State>, NoResult> {
    let mut dfa = without_unreachable(input, budget, steps)?;
    let counts = dfa.automaton.counts();
    if counts.transitions < counts.states * dfa.automaton.alphabet().labels().len() as u64 {
        dfa = with_dead_state(&dfa, &[], "dead", budget, steps)?;
    }
    let mut rounds = Rounds {
        partitions: vec![Partition::by_finality(&dfa.automaton)],
        dfa,
        notation: steps.notation,
    };
    loop {
        note(&rounds, steps);
        if rounds.is_stable() {
            break;
        }
        budget.poll()?;
        rounds.refine();
    }
    rounds.note_dead_block(budget, steps)?;
    let blocks = &rounds.partitions[rounds.last()];
    let states = rounds.dfa.automaton.states();
    Ok(states.map(|state| blocks.class_of(state)).collect())
}

pub struct Rounds {
    /// Complete, so that a row has one transition for each symbol, in order.
    pub dfa: LabelledAutomaton,
    partitions: Vec<Partition>,
    notation: Notation,
}

impl Rounds {
    pub fn last(&self) -> usize {
        self.partitions.len() - 1
    }

    pub fn is_stable(&self) -> bool {
        matches!(&self.partitions[..], [.., before, after] if before == after)
    }

    /// States stay together if each letter leads them into the same block.
    fn refine(&mut self) {
        let blocks = &self.partitions[self.last()];
        let signature = |state| {
            let row = self.dfa.automaton.row(state).iter();
            let targets = row.map(|edge| blocks.class_of(edge.to));
            (blocks.class_of(state), Vec::from_iter(targets))
        };
        let refined = Partition::by_key(self.dfa.automaton.states().map(signature));
        self.partitions.push(refined);
    }

    /// For each block that `round` splits, the first member of each of its parts.
    fn splits(&self, round: usize) -> Vec<Vec<State>> {
        let after = &self.partitions[round];
        let firsts = after.classes().map(|block| after.members(block)[0]);
        let mut splits = vec![Vec::new(); after.class_count()];
        for first in firsts {
            let before = match round.checked_sub(1) {
                Some(earlier) => self.partitions[earlier].class_of(first).index(),
                None => 0,
            };
            splits[before].push(first);
        }
        splits.retain(|parts| parts.len() > 1);
        splits
    }

    /// The round that parts two states, if one has so far.
    pub fn parted_in(&self, one: State, other: State) -> Option<usize> {
        self.partitions
            .iter()
            .position(|blocks| blocks.class_of(one) != blocks.class_of(other))
    }

    /// The first letter that leads two states into different blocks of `round`, and where it leads them.
    pub fn parting_move(&self, one: State, other: State, round: usize) -> (Symbol, [State; 2]) {
        let (automaton, blocks) = (&self.dfa.automaton, &self.partitions[round]);
        let mut pairs = automaton.row(one).iter().zip(automaton.row(other));
        let parted = pairs.find(|(a, b)| blocks.class_of(a.to) != blocks.class_of(b.to));
        let (a, b) = parted.expect("the next round parts them");
        (a.symbol, [a.to, b.to])
    }

    /// A shortest word that one of the two accepts and the other does not, if `round` parts them,
    /// and whether it is the first that accepts it.
    pub fn distinguishing_word(
        &self,
        mut one: State,
        mut other: State,
        round: usize,
    ) -> (Vec<Letter>, bool) {
        let automaton = &self.dfa.automaton;
        let mut word = Vec::new();
        for earlier in (0..round).rev() {
            let symbol;
            (symbol, [one, other]) = self.parting_move(one, other, earlier);
            word.extend(automaton.alphabet().label(symbol).map(Label::example));
        }
        (word, automaton.is_final(one))
    }

    pub fn name(&self, state: State) -> String {
        self.dfa.shown_name(state, self.notation)
    }

    /// The block that holds `state` after `round`.
    fn block(&self, state: State, round: usize) -> String {
        let blocks = &self.partitions[round];
        let members = blocks.members(blocks.class_of(state));
        self.dfa.shown_set(members.iter().copied(), self.notation)
    }

    /// Such as `state D accepts the word b, and state A does not`.
    pub fn evidence(&self, parts: &[State], round: usize) -> String {
        let (word, is_first) = self.distinguishing_word(parts[0], parts[1], round);
        let word = if word.is_empty() {
            "the empty word".into()
        } else {
            format!("the word {}", self.notation.word(&word, QUOTED))
        };
        let (yes, no) = if is_first {
            (parts[0], parts[1])
        } else {
            (parts[1], parts[0])
        };
        format!(
            "state {} accepts {word}, and state {} does not",
            self.name(yes),
            self.name(no)
        )
    }

    fn in_words(&self, round: usize) -> String {
        let splits = self.splits(round);
        let into = |parts: &[State]| {
            let blocks: Vec<String> = parts
                .iter()
                .map(|&first| self.block(first, round))
                .collect();
            clip(&blocks.join(" and "), 3 * QUOTED, self.notation.charset).into_owned()
        };
        match (round, splits.first()) {
            (0, None) => "Round 0 has one block, as the states are all final or all not.".into(),
            (0, Some(parts)) => format!(
                "Round 0 parts the states by whether they are final: {}.",
                into(parts)
            ),
            (_, None) => format!(
                "Round {round} splits nothing, so the states of a block accept the same words."
            ),
            (_, Some(_)) => {
                let mut text = format!("Round {round}");
                for (number, parts) in splits.iter().take(TOLD_SPLITS).enumerate() {
                    let verb = if number == 0 { "splits" } else { "It splits" };
                    let block = self.block(parts[0], round - 1);
                    text += &format!(
                        " {verb} {block} into {}: {}.",
                        into(parts),
                        self.evidence(parts, round)
                    );
                }
                if splits.len() > TOLD_SPLITS {
                    text += " Other blocks split too.";
                }
                text
            }
        }
    }

    fn row(&self, round: usize) -> Vec<String> {
        let partition = &self.partitions[round];
        let shown = partition.classes().take(WORKSHEET_CELLS);
        let blocks: Vec<String> = shown
            .map(|block| self.block(partition.members(block)[0], round))
            .collect();
        let blocks = clip(&blocks.join(" "), WORKSHEET_CELLS, self.notation.charset).into_owned();
        let why = match self.splits(round).first() {
            Some(parts) => self.evidence(parts, round),
            None => "nothing splits".into(),
        };
        vec![round.to_string(), blocks, why]
    }

    pub fn note(&self, steps: &mut Steps) {
        let round = self.last();
        let stage = |notation| {
            let blocks = &self.partitions[round];
            let splits = self.splits(round);
            let new_parts = splits.iter().flat_map(|parts| &parts[1..]);
            let split_off = new_parts.flat_map(|&first| blocks.members(blocks.class_of(first)));
            Stage::of_labelled(&self.dfa, split_off.copied(), notation)
        };
        steps.note(|_| self.in_words(round), stage);
        steps.show(&Worksheet {
            heading: vec!["round".into(), "blocks".into(), "why".into()],
            row_count: round + 1,
            row: &|round| self.row(round),
            current_row: Some(round),
            is_finished: self.is_stable(),
        });
    }

    fn note_dead_block(&self, budget: &Budget, steps: &mut Steps) -> Result<(), NoResult> {
        let is_useful = self.dfa.automaton.useful_states(budget)?;
        let states = self.dfa.automaton.states();
        let dead = states.filter(|it| !is_useful[it.index()]);
        if is_useful[State::INITIAL.index()]
            && let Some(first) = dead.clone().next()
        {
            let reason = |_| {
                let block = self.block(first, self.last());
                format!("The block {block} accepts no word, so it goes. `complete` brings it back.")
            };
            steps.note_at(reason, &self.dfa, dead);
        }
        Ok(())
    }
}
