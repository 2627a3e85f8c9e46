//! The universal automaton. A state is a maximal grid: rows and columns that meet only in entries.

use rustc_hash::FxHashSet;

use super::bits::{Bits, bits_of};
use super::matrix::Matrix;
use crate::automaton::{Automaton, Budget, NoResult, RowBuilder, State};
use crate::expr::Symbol;

pub struct Grid {
    pub rows: Bits,
    /// Its entries, by their index in the matrix.
    pub entries: Bits,
    /// For each symbol, where the DFA takes the rows, if it takes them all somewhere.
    images: Vec<Option<Bits>>,
    pub is_final: bool,
}

/// All maximal grids. The first is the initial one, and the others come largest first.
pub fn maximal_grids(matrix: &Matrix, budget: &Budget) -> Result<Vec<Grid>, NoResult> {
    // The rows of the maximal grids are the intersections of columns.
    let mut row_sets: Vec<Bits> = Vec::new();
    let mut known = FxHashSet::default();
    let cost = (matrix.entries.len() + 8 * matrix.columns.len()) as u64;
    for column in &matrix.columns {
        let meets: Vec<Bits> = row_sets.iter().map(|rows| rows & column).collect();
        for rows in meets.into_iter().chain([column.clone()]) {
            if !rows.is_clear() && known.insert(rows.clone()) {
                row_sets.push(rows);
                budget.admit_work(10 * cost * row_sets.len() as u64)?;
            }
        }
    }
    let mut grids = Vec::new();
    for rows in row_sets {
        budget.poll()?;
        grids.push(Grid::new(rows, matrix));
    }
    grids.sort_by_key(|grid| std::cmp::Reverse(grid.entries.count_ones(..)));
    // The initial state accepts the whole language, so it has all the columns of the first row.
    let with_first_row = (0..grids.len()).filter(|&at| grids[at].rows.contains(0));
    let initial = with_first_row.min_by_key(|&at| grids[at].rows.count_ones(..));
    grids[..=initial.expect("some word is accepted")].rotate_right(1);
    Ok(grids)
}

impl Grid {
    fn new(rows: Bits, matrix: &Matrix) -> Grid {
        let has_column: Vec<bool> = matrix
            .columns
            .iter()
            .map(|column| rows.is_subset(column))
            .collect();
        let is_own = |&entry: &usize| {
            let (row, column) = matrix.entries[entry];
            has_column[column] && rows.contains(row)
        };
        let states = || rows.ones().map(|row| State(row as u32));
        let image = |symbol| {
            let targets =
                states().map(|state| Some(matrix.dfa.edges_on(state, symbol).first()?.to.index()));
            Some(bits_of(targets.collect::<Option<Vec<_>>>()?, rows.len()))
        };
        Grid {
            entries: bits_of(
                (0..matrix.entries.len()).filter(is_own),
                matrix.entries.len(),
            ),
            images: matrix.dfa.alphabet().symbols().map(image).collect(),
            is_final: states().all(|state| matrix.dfa.is_final(state)),
            rows,
        }
    }

    fn leads_to(&self, symbol: Symbol, other: &Grid) -> bool {
        self.images[symbol.index()]
            .as_ref()
            .is_some_and(|image| image.is_subset(&other.rows))
    }
}

/// The part of the universal automaton on these grids. It accepts no word outside the language.
pub fn automaton_on(
    grids: &[&Grid],
    matrix: &Matrix,
    budget: &Budget,
) -> Result<Automaton, NoResult> {
    let alphabet = matrix.dfa.alphabet();
    let mut rows = RowBuilder::new(alphabet.clone(), budget);
    for from in grids {
        for symbol in alphabet.symbols() {
            for (number, to) in (0..).zip(grids) {
                if from.leads_to(symbol, to) {
                    rows.push(symbol, State(number));
                }
            }
        }
        rows.end_row(from.is_final)?;
    }
    Ok(rows.finish())
}
