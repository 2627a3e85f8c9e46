//! How a list of arcs uses each word. That settles what single lines leave open, such as whether
//! `final a q` is an arc.

use rustc_hash::FxHashMap;

use super::arc::{Style, WrittenArc};
use super::declaration::Declaration;
use super::lines::is_prose;
use super::names::{is_no_state, listed, unmarked};
use super::statements::Statement;
use crate::formats::import::{Key, letters};

/// The places in which a word may stand.
const SOURCE: usize = 0;
const LETTER: usize = 1;
const TARGET: usize = 2;
const DECLARED: usize = 3;

#[derive(Default)]
pub struct Survey {
    /// How often each word stands in each place.
    pub words: FxHashMap<String, [usize; 4]>,
    /// For each keyword, how many lines surely declare by it, and how many may be arcs.
    keys: FxHashMap<Key, (usize, usize)>,
    /// The source, the letter and the target of the first arc.
    first: [String; 3],
    arcs: usize,
    has_arrows: bool,
}

impl Survey {
    pub fn note(&mut self, statement: Statement) {
        match statement {
            Statement::Declaration(line) => {
                self.keys.entry(line.key).or_default().0 += 1;
                if matches!(line.key, Key::Initial | Key::Final | Key::States) {
                    self.count(listed(line.value), DECLARED);
                }
            }
            Statement::Either(line, arc) => {
                self.keys.entry(line.key).or_default().1 += 1;
                self.count(listed(arc.to), DECLARED);
            }
            Statement::Marked(name) => self.count([name], DECLARED),
            // The letter may be last, but three words without one are a title.
            Statement::Arc(arc) if arc.has_letters() || letters::is_list(arc.to) => {
                if self.arcs == 0 {
                    self.first = [arc.from, arc.label, arc.to].map(String::from);
                }
                self.arcs += 1;
                self.has_arrows |= arc.style != Style::Triple;
                self.count([arc.from], SOURCE);
                self.count(letters::entries(arc.label), LETTER);
                self.count(listed(arc.to), TARGET);
            }
            _ => {}
        }
    }

    /// In how many places the word names a state.
    pub fn namings(&self, word: &str) -> usize {
        let uses = self.uses(unmarked(word));
        uses[SOURCE] + uses[TARGET] + uses[DECLARED]
    }

    /// Whether a line such as `final a q` is an arc. `None` if the text does not settle it.
    pub fn is_arc(&self, line: Declaration, arc: WrittenArc) -> Option<bool> {
        let (declarations, undecided) = self.keys.get(&line.key).copied().unwrap_or_default();
        let is_state = self.namings(line.keyword) > 0;
        let has_letter = letters::entries(arc.label).all(|word| self.uses(word)[LETTER] > 0);
        let has_state = listed(arc.label).all(|word| self.namings(word) > 0);
        if declarations + undecided == 1 && !is_state {
            Some(false)
        } else if has_letter != has_state {
            Some(has_letter)
        } else {
            (declarations > 0 && (is_state || !has_state)).then_some(true)
        }
    }

    /// Whether the arcs are `p q a`: the last words are letters and no states, and middle ones are.
    pub fn is_label_last(&self) -> bool {
        let is_state = |uses: &[usize; 4]| uses[SOURCE] + uses[DECLARED] > 0;
        let is_title = |word: &str| word == self.first[TARGET] && is_prose(word);
        let is_letter = |word: &str| !is_no_state(word) && letters::is_list(word) || is_title(word);
        let mut last_words = self.words.iter().filter(|(_, uses)| uses[TARGET] > 0);
        let has_states = self.words.values().any(|it| it[LETTER] > 0 && is_state(it));
        !self.has_arrows
            && has_states
            && last_words.all(|(word, uses)| !is_state(uses) && is_letter(word))
    }

    /// Whether the arcs are more likely the rows of a table with two letters: no state has two, and
    /// most of what would be letters are states. The first is then a heading, whose words are named
    /// nowhere else, or else the heading is missing and so are declarations.
    pub fn is_table(&self) -> bool {
        let [from, letter, to] = &self.first;
        let is_cell =
            |word: &str| is_no_state(word) || listed(word).all(|it| self.uses(it)[SOURCE] > 0);
        let cells = self.words.iter().filter(|(word, _)| is_cell(word));
        let cells = cells.map(|(_, uses)| uses[LETTER]).sum::<usize>();
        let has_one_row =
            |(word, uses): (_, &[usize; 4])| uses[SOURCE] <= 1 + usize::from(word == from);
        2 * cells >= self.arcs.max(1) + 2 * usize::from(is_cell(letter))
            && (self.namings(from) == 1 || self.namings(to) == 1 || self.keys.is_empty())
            && self.words.iter().all(has_one_row)
            && !(self.has_arrows || self.is_label_last())
    }

    fn uses(&self, word: &str) -> [usize; 4] {
        self.words.get(word).copied().unwrap_or_default()
    }

    fn count<'w>(&mut self, words: impl IntoIterator<Item = &'w str>, place: usize) {
        for word in words {
            let word = if place == LETTER {
                word
            } else {
                unmarked(word)
            };
            self.words.entry(word.into()).or_default()[place] += 1;
        }
    }
}
