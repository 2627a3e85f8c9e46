//! The subset automaton, built as words reach it and kept for the next word.
//!
//! ASCII letters that the same labels read share a column of one flat table, so a known step is
//! two look-ups. If subsets keep being new, the cache costs more than it saves, and says so.

use rustc_hash::FxHashMap;

use super::{Automaton, Budget, Closer, NoResult, Sets, State, moved};
use crate::expr::{Label, Letter, Symbol};

const MOST_BYTES: usize = 64 << 20;
/// The cache may hold `SPARE_SUBSETS`, two more for each state, and one more for every
/// `LETTERS_PER_SUBSET` letters read.
const SPARE_SUBSETS: usize = 1024;
const LETTERS_PER_SUBSET: usize = 32;
pub const LETTERS_BETWEEN_POLLS: usize = 4096;
const MOST_UNIVERSAL: usize = 16;

/// A subset is known by where its row starts in the table.
type SubsetRow = u32;
const EMPTY: SubsetRow = 0;
const UNKNOWN: SubsetRow = u32::MAX;

pub struct SubsetCache<'a> {
    automaton: &'a Automaton,
    closer: Closer<'a>,
    subsets: Sets,
    /// A row is whether its subset accepts, and then a successor for each column.
    table: Vec<SubsetRow>,
    row_length: usize,
    column_of_ascii: [u8; 128],
    on_other_letters: FxHashMap<(SubsetRow, Letter), SubsetRow>,
    initial: SubsetRow,
    /// States that accept every text, as after the match of a search. All subsets with one are
    /// the row `certain`, which comes next after `EMPTY`, or is that if there are none.
    universal: Vec<u32>,
    certain: SubsetRow,
    letters_read: usize,
}

impl<'a> SubsetCache<'a> {
    pub fn new(automaton: &'a Automaton) -> SubsetCache<'a> {
        let mut columns: FxHashMap<Vec<Symbol>, u8> = FxHashMap::default();
        let column_of_ascii = std::array::from_fn(|code| {
            let symbols = automaton.alphabet().matching(char::from(code as u8).into());
            let next = columns.len() as u8 + 1;
            *columns.entry(symbols.collect()).or_insert(next)
        });
        let mut cache = SubsetCache {
            automaton,
            closer: Closer::new(automaton, |state| automaton.is_important(state)),
            subsets: Sets::default(),
            table: vec![EMPTY; columns.len() + 1],
            row_length: columns.len() + 1,
            column_of_ascii,
            on_other_letters: FxHashMap::default(),
            initial: EMPTY,
            universal: universal_states(automaton),
            certain: EMPTY,
            letters_read: 0,
        };
        cache.subsets.intern(&[]);
        cache.certain = cache.row_of(cache.universal.clone());
        cache.initial = cache.row_of(vec![State::INITIAL.0]);
        cache
    }

    /// `None` if the cache has given up.
    pub fn verdict(&mut self, word: &[Letter], budget: &Budget) -> Result<Option<bool>, NoResult> {
        let mut row = self.initial;
        for letters in word.chunks(LETTERS_BETWEEN_POLLS) {
            budget.poll()?;
            self.letters_read += letters.len();
            for &letter in letters {
                let known = match self.column(letter) {
                    Some(column) => self.table[row as usize + column],
                    None => *self
                        .on_other_letters
                        .get(&(row, letter))
                        .unwrap_or(&UNKNOWN),
                };
                row = match known {
                    EMPTY => return Ok(Some(false)),
                    UNKNOWN if self.is_full() => return Ok(None),
                    UNKNOWN => budget.poll().map(|()| self.learn(row, letter))?,
                    known => known,
                };
            }
        }
        Ok(Some(self.table[row as usize] != 0))
    }

    /// The same for ASCII text, but `None` already at the first step that is not cached.
    #[inline]
    pub fn known_verdict(&mut self, text: &[u8]) -> Option<bool> {
        let (mut row, mut bytes) = (self.initial, text.iter());
        while row > self.certain {
            let successors = &self.table[row as usize..];
            let step = |&byte: &u8| match self.column_of_ascii.get(usize::from(byte)) {
                Some(&column) => successors[usize::from(column)],
                None => UNKNOWN,
            };
            // While the row stays, as in a search, no look-up has to wait for the one before.
            match bytes.by_ref().map(step).find(|&next| next != row) {
                Some(UNKNOWN) => return None,
                Some(next) => row = next,
                None => break,
            }
        }
        self.letters_read += text.len();
        Some(self.table[row as usize] != 0)
    }

    #[inline]
    fn column(&self, letter: Letter) -> Option<usize> {
        let column = self.column_of_ascii.get(letter.as_char()? as usize)?;
        Some(usize::from(*column))
    }

    fn is_full(&self) -> bool {
        let bytes =
            self.subsets.bytes() + size_of_val(&self.table[..]) + 40 * self.on_other_letters.len();
        let allowed = SPARE_SUBSETS
            + 2 * self.automaton.state_count()
            + self.letters_read / LETTERS_PER_SUBSET;
        bytes > MOST_BYTES || self.subsets.count() as usize > allowed
    }

    #[cold]
    fn learn(&mut self, row: SubsetRow, letter: Letter) -> SubsetRow {
        let members = self.subsets.get(row / self.row_length as u32);
        let (automaton, symbols) = (self.automaton, self.automaton.alphabet().matching(letter));
        let symbols = Vec::from_iter(symbols);
        let next = self.row_of(moved(members, |from| {
            let edges = symbols
                .iter()
                .flat_map(move |&it| automaton.edges_on(State(from), it));
            edges.map(|edge| edge.to.0)
        }));
        match self.column(letter) {
            Some(column) => self.table[row as usize + column] = next,
            None => _ = self.on_other_letters.insert((row, letter), next),
        }
        next
    }

    fn row_of(&mut self, mut members: Vec<u32>) -> SubsetRow {
        self.closer.close(&mut members);
        if self
            .universal
            .iter()
            .any(|it| members.binary_search(it).is_ok())
        {
            members = vec![self.universal[0]];
        }
        let start = self.subsets.intern(&members) as usize * self.row_length;
        if start == self.table.len() {
            let accepts = members.iter().any(|&it| self.automaton.is_final(State(it)));
            self.table.push(accepts.into());
            self.table.resize(start + self.row_length, UNKNOWN);
        }
        start as SubsetRow
    }
}

/// A few final states that loop on every character. None if a letter has an index, and so is no character.
fn universal_states(automaton: &Automaton) -> Vec<u32> {
    let labels = automaton.alphabet().labels();
    let has_index = |label: &Label| matches!(label, Label::Letter(it) if it.as_char().is_none());
    let is_any = |label: &Label| matches!(label, Label::Class(class) if class.is_any());
    let Some(any) = labels
        .iter()
        .position(is_any)
        .filter(|_| !labels.iter().any(has_index))
    else {
        return Vec::new();
    };
    let loops = |&state: &State| {
        automaton
            .edges_on(state, Symbol(any as u32))
            .iter()
            .any(|it| it.to == state)
    };
    let states = automaton.final_states().filter(loops);
    states.map(|state| state.0).take(MOST_UNIVERSAL).collect()
}
