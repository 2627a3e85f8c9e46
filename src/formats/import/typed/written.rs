//! A table as it was written, row by row, for judging work by hand.
//!
//! Such a table may be unfinished or wrong, so a line that is no row is kept with its fault, and
//! nothing is made of the names.

use std::cmp::Reverse;

use super::declaration::Declaration;
use super::layout::{Layout, Role};
use super::names::{self, Marks, first_word, inside, is_no_state, members, unmarked};
use super::states::States;
use super::tables;
use crate::automaton::Budget;
use crate::expr::{Label, Symbol};
use crate::formats::import::{Context, Key};
use crate::transform::{Written, WrittenRow, WrittenTable};

/// Nobody writes more by hand.
const MOST_BYTES: usize = 1 << 20;
/// Deeper brackets are taken for part of a name.
const MOST_DEPTH: usize = 8;

/// Of the lines that could be its heading, it takes the first with most of the `letters` that it should have.
pub fn read_written_table(
    text: &str,
    letters: &[Option<Label>],
    budget: &Budget,
) -> Result<WrittenTable, String> {
    if text.len() > MOST_BYTES {
        return Err(format!(
            "the table is over the limit of {} MiB",
            MOST_BYTES >> 20
        ));
    }
    let context = Context::new(text, budget);
    let candidates = tables::all(&context).into_iter().filter_map(|table| {
        let columns = columns(&table.layout, &context)?;
        let known = columns
            .iter()
            .flatten()
            .filter(|it| letters.contains(it))
            .count();
        let fitting = table
            .body()
            .filter(|line| table.layout.row(line).is_ok())
            .count();
        let fit = (known, fitting, Reverse(columns.len()));
        Some((Reverse(fit), table, columns))
    });
    let Some((_, table, columns)) = candidates.min_by_key(|(fit, ..)| *fit) else {
        return Err("the table has no heading: write its letters first, as in `state a b`".into());
    };

    let layout = &table.layout;
    let is_declaration = |line: &&str| {
        Declaration::parse(line).is_some_and(|it| it.sign.is_some() || layout.row(line).is_err())
    };
    let lines = Vec::from_iter(table.body().filter(|line| !is_declaration(line)));
    let numbers = context.line_numbers(&lines);
    let mut rows = Vec::from_iter(
        lines
            .iter()
            .zip(numbers)
            .map(|(line, number)| row(layout, line, number)),
    );
    put_subsets_for_letters(layout, &lines, &mut rows);
    for line in table
        .lines_above()
        .chain(table.body())
        .filter(is_declaration)
    {
        for part in Declaration::parse(line)
            .into_iter()
            .flat_map(Declaration::parts)
        {
            declare(part, &mut rows)?;
        }
    }
    Ok(WrittenTable { columns, rows })
}

fn columns(layout: &Layout, context: &Context) -> Option<Vec<Vec<Option<Label>>>> {
    let mut states = States::new(context);
    let symbols = layout.letters().map(|cell| states.symbols(&cell.text).ok());
    let symbols: Vec<_> = symbols.collect::<Option<_>>()?;
    let labels = states.draft.labels_in_order();
    let label = |symbol: &Symbol| labels.get(symbol.index()).cloned();
    let columns = symbols.iter().map(|own| own.iter().map(label).collect());
    Some(columns.collect())
}

fn row(layout: &Layout, line: &str, number: usize) -> WrittenRow {
    let (marks, name, cells) = match layout.row(line) {
        Ok(row) => {
            let cells = layout
                .positions(Role::Letters)
                .map(|at| list(&row.cells[at].text, 0));
            (row.marks, list(&row.name.text, 0), Ok(cells.collect()))
        }
        Err((_, fault)) => {
            let mut marks = Marks::default();
            let name = first_word(marks.take_leading(line.trim_start_matches(['|', ' ']))).0;
            let name = list(marks.take(name), 0);
            (marks, name, Err(fault))
        }
    };
    WrittenRow {
        line: number,
        name,
        is_initial: marks.is_initial,
        is_final: marks.is_final,
        cells,
    }
}

/// A subset table may call its states A, B and C, and have the sets in a column beside them.
fn put_subsets_for_letters(layout: &Layout, lines: &[&str], rows: &mut [WrittenRow]) {
    let beside = |line| {
        let cells = layout.row(line).ok()?.cells;
        let others = layout
            .positions(Role::Alias)
            .chain(layout.positions(Role::Remark));
        let mut sets = others
            .filter_map(|at| cells.get(at))
            .map(|it| list(unmarked(&it.text), 0));
        sets.find(|it| matches!(&it[..], [only] if only.bracket.is_some()))
    };
    let pairs = rows
        .iter()
        .zip(lines)
        .filter_map(|(row, line)| Some((row.name.clone(), beside(line)?)));
    let sets = Vec::from_iter(pairs.filter(|(name, _)| name.iter().all(|it| it.bracket.is_none())));
    for row in rows.iter_mut().filter(|_| !sets.is_empty()) {
        for cell in row.cells.iter_mut().flatten().chain([&mut row.name]) {
            if let Some((_, set)) = sets.iter().find(|(name, _)| name == cell) {
                cell.clone_from(set);
            }
        }
    }
}

/// Marks the rows that a line such as `final: {p,q}, {r}` names.
fn declare(declaration: Declaration, rows: &mut [WrittenRow]) -> Result<(), String> {
    if !matches!(declaration.key, Key::Initial | Key::Final) {
        return Ok(());
    }
    let position = |rows: &[WrittenRow], name: &Written| {
        rows.iter()
            .position(|row| matches!(&row.name[..], [own] if is_same(own, name)))
    };
    let mut named = list(declaration.value, 0);
    if let [set] = &named[..]
        && set.bracket == Some('{')
        && position(rows, set).is_none()
    {
        named = set.members.clone();
    }
    for name in named {
        let row = position(rows, &name)
            .ok_or_else(|| format!("`{}` is marked, and has no row", name.text))?;
        match declaration.key {
            Key::Initial => rows[row].is_initial = true,
            _ => rows[row].is_final = true,
        }
    }
    Ok(())
}

fn is_same(one: &Written, other: &Written) -> bool {
    let is_within = |a: &Written, b: &Written| a.members.iter().all(|it| b.members.contains(it));
    let are_sets = one.bracket == Some('{') && other.bracket == Some('{');
    one == other || (are_sets && is_within(one, other) && is_within(other, one))
}

fn list(text: &str, depth: usize) -> Vec<Written> {
    let written = |text: &str| {
        let brackets = [
            ('{', '}', '{'),
            ('[', ']', '{'),
            ('(', ')', '('),
            ('<', '>', '('),
        ];
        let enclosed = brackets
            .iter()
            .find_map(|&(open, close, kind)| Some((kind, inside(text, open, close)?)));
        let enclosed = enclosed.filter(|_| depth < MOST_DEPTH);
        Written {
            text: names::name(text).map_or(text.into(), Into::into),
            bracket: enclosed.map(|(kind, _)| kind),
            members: enclosed.map_or(Vec::new(), |(_, inside)| list(inside, depth + 1)),
        }
    };
    members(text)
        .filter(|it| !is_no_state(it))
        .map(written)
        .collect()
}
