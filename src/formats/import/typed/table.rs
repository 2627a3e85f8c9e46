//! A transition table: a row for each state, and a column for each letter.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::cells::{Cell, MAX_COLUMNS, Separator};
use super::declaration::{Declaration, Key};
use super::heading::Table;
use super::latex;
use super::layout::{Column, Layout, Row};
use super::lines;
use super::names::{ARROWS, Marks, first_word, strip_any};
use super::states::States;
use crate::automaton::{LabelledAutomaton, State};
use crate::expr::Symbol;
use crate::formats::import::context::{Context, quote};
use crate::text::{Diagnostic, offset_in, plural};

const HOW_TO_MARK: [&str; 2] = [
    "put `->` before its name",
    "put `*` before the name of each that is",
];

pub fn read(context: &Context) -> Result<LabelledAutomaton, Diagnostic> {
    let Some(table) = Table::find(context.text) else {
        return Err(context.error(
            lines::first(context),
            "the table has no heading: its first line gives the letters, as in `state a b`",
        ));
    };
    if let Some((second, _)) =
        latex::tabular(context.text).and_then(|(_, rest)| latex::tabular(rest))
    {
        context.warn(second.trim(), "only the first of the text's tables is read");
    }
    let states = read_states(&table, context)?;
    let first_row = table.rows().next().unwrap_or(table.layout.heading);
    let name = table.layout.row(first_row).name;
    states.finish(name.map_or(first_row, |cell| cell.written), HOW_TO_MARK)
}

/// All but the checks for an initial and a final state.
pub fn read_states<'t>(
    table: &Table<'t>,
    context: &'t Context<'t>,
) -> Result<States<'t>, Diagnostic> {
    let layout = &table.layout;
    let mut states = States::new(context);
    states.lists_finals = layout.separator == Separator::Printed || layout.has(Column::Final);
    let symbols = read_heading(layout, &mut states)?;
    // The rows are read twice, since a cell may name a later row.
    let mut names = Vec::new();
    for line in table.rows().filter(|line| !is_no_row(line, layout)) {
        let row = layout.row(line);
        check_width(&row, line, layout, context)?;
        add_state(&row, line, layout, &mut states)?;
        names.extend(given_name(&row, line, layout));
    }
    if states.draft.names().is_empty() {
        let example = format!("-> p{}", " p".repeat(layout.needed().min(8)));
        return Err(context.error(
            layout.heading.trim(),
            format!("the table has no rows: add one for each state, such as `{example}`"),
        ));
    }
    states.unknown = Some("has no row: add one, or check the spelling");
    for (number, line) in table
        .rows()
        .filter(|line| !is_no_row(line, layout))
        .enumerate()
    {
        let from = State(number as u32);
        let row = layout.row(line);
        for (cell, symbols) in row.cells.iter().zip(&symbols) {
            if let Some(symbols) = symbols {
                context.enter(cell.written);
                add_transitions(from, symbols, &cell.text, &mut states)?;
            }
        }
        if layout.has(Column::Transitions) {
            context.enter(line);
            read_transitions(from, split_label(&row, line, layout).1, &mut states)?;
        }
    }
    let below = table.rows().filter(|line| is_no_row(line, layout));
    for line in lines::content(table.preamble).chain(below) {
        read_declaration(line, &mut states)?;
    }
    let is_numbered = states
        .draft
        .names()
        .iter()
        .all(|name| name.parse::<u64>().is_ok());
    if is_numbered && FxHashSet::from_iter(&names).len() == states.draft.names().len() {
        states.draft.rename_all(names);
    }
    Ok(states)
}

/// The symbols of each column of letters.
fn read_heading(
    layout: &Layout,
    states: &mut States,
) -> Result<Vec<Option<Rc<[Symbol]>>>, Diagnostic> {
    let context = states.context;
    if layout.columns.len() >= MAX_COLUMNS {
        return Err(context.error(
            layout.heading,
            format!(
                "the table is over the limit of {}",
                plural(MAX_COLUMNS as u64 - 1, "column")
            ),
        ));
    }
    if layout.columns.is_empty() && layout.separator != Separator::Printed {
        return Err(context.error(
            layout.heading.trim(),
            "the heading has no letters: write it as in `state a b`",
        ));
    }
    let mut seen = FxHashSet::default();
    let mut symbols = Vec::new();
    for (column, cell) in &layout.columns {
        if *column != Column::Letters {
            symbols.push(None);
            continue;
        }
        context.enter(cell.written);
        let own = states.labels.read(&cell.text, &mut states.draft, context)?;
        // Classes that were written differently may be shown alike.
        let is_class = cell.text.starts_with(['[', '\\']) && cell.text.len() > 1;
        if !own.iter().all(|&symbol| seen.insert(symbol)) && !is_class {
            return Err(context.error(
                cell.written,
                format!("{} has a column already", quote(&cell.text)),
            ));
        }
        symbols.push(Some(own));
    }
    Ok(symbols)
}

/// A declaration or a caption. But a row may belong to a state called `start`.
fn is_no_row<'t>(line: &'t str, layout: &Layout<'t>) -> bool {
    let Some(declaration) = Declaration::parse(line) else {
        let is_caption = line.starts_with("Table ") || line.starts_with("Figure ");
        return is_caption && !layout.fits_line(line);
    };
    layout.separator != Separator::Printed
        && (declaration.sign.is_some() || !layout.fits_line(line))
}

fn read_declaration(line: &str, states: &mut States) -> Result<(), Diagnostic> {
    states.context.enter(line);
    let line = lines::without_comment(line).trim_end_matches([',', ';', '\t']);
    // An alphabet in plain braces may hold any escaped letter.
    let is_plain = Declaration::parse(line)
        .is_some_and(|plain| plain.key == Key::Alphabet && plain.value.starts_with('{'));
    let line = if is_plain {
        line.into()
    } else {
        latex::plain_if_marked_up(line)
    };
    for part in Declaration::parse(&line)
        .into_iter()
        .flat_map(Declaration::parts)
    {
        if part.key == Key::Alphabet {
            states
                .labels
                .read(part.value, &mut states.draft, states.context)?;
        }
        states.declare(part)?;
    }
    Ok(())
}

fn check_width(
    row: &Row,
    line: &str,
    layout: &Layout,
    context: &Context,
) -> Result<(), Diagnostic> {
    let Some(name) = &row.name else {
        return Err(context.error(
            line.trim(),
            "this row has no state: its name comes first, after any `->` or `*`",
        ));
    };
    if layout.fits(row) {
        return Ok(());
    }
    let state = quote(Marks::default().take(&name.text));
    if let Some(extra) = row.cells.get(layout.columns.len()) {
        let columns = plural(layout.columns.len() as u64, "column");
        let advice = if layout.separator == Separator::Comma {
            "{p,q}"
        } else {
            "p,q"
        };
        let message = format!(
            "the row of {state} is longer than the table's {columns}: several states in a cell are `{advice}`"
        );
        return Err(context.error(extra.written, message));
    }
    let missing = quote(&layout.columns[row.cells.len()].1.text);
    let last = row.cells.last().unwrap_or(name);
    Err(context.error(
        last.written,
        format!("the row of {state} has no cell for {missing}: write a state, or `-` for none"),
    ))
}

fn add_state(
    row: &Row,
    line: &str,
    layout: &Layout,
    states: &mut States,
) -> Result<(), Diagnostic> {
    let context = states.context;
    let (text, written) = row
        .name
        .as_ref()
        .map_or(("", line), |cell| (&*cell.text, cell.written));
    context.enter(written);
    let mut marks = row.marks;
    let name = marks.take(text.strip_suffix(':').unwrap_or(text));
    if states.find_exactly(name).is_some() {
        return Err(context.error(name, format!("{} has a row already", quote(name))));
    }
    for (cell, (column, _)) in row.cells.iter().zip(&layout.columns) {
        match column {
            Column::Initial => marks.is_initial |= is_ticked(cell, context)?,
            Column::Final => marks.is_final |= is_ticked(cell, context)?,
            _ => {}
        }
    }
    let state = states.add(name)?;
    states.mark(state, marks, written);
    Ok(())
}

fn is_ticked(cell: &Cell, context: &Context) -> Result<bool, Diagnostic> {
    match &*cell.text.to_lowercase() {
        "true" | "yes" | "y" | "t" | "1" | "x" | "*" | "✓" | "✔" | "→" | "->" | ">" => {
            Ok(true)
        }
        "false" | "no" | "n" | "0" | "-" | "–" | "✗" | "" => Ok(false),
        _ => Err(context.error(
            cell.written,
            format!(
                "{} says neither yes nor no: write `true` or `false`",
                quote(&cell.text)
            ),
        )),
    }
}

/// What a `name` or `label` column calls the row's state.
fn given_name(row: &Row, line: &str, layout: &Layout) -> Option<String> {
    let at = layout
        .columns
        .iter()
        .position(|(column, _)| *column == Column::Name)?;
    let cell = row.cells.get(at)?;
    if !layout.separator.is_blanks() {
        Some(cell.text.to_string())
    } else if layout.has(Column::Transitions) {
        Some(split_label(row, line, layout).0.into())
    } else {
        Some(line[offset_in(line, cell.written)..].trim_end().into())
    }
}

fn add_transitions(
    from: State,
    symbols: &[Symbol],
    targets: &str,
    states: &mut States,
) -> Result<(), Diagnostic> {
    for to in states.set(targets)? {
        for &symbol in symbols {
            states.draft.add_transition(from, symbol, to)?;
        }
    }
    Ok(())
}

/// A row's label, if it has one, and the list of transitions two blanks or more after it.
fn split_label<'t>(row: &Row, line: &'t str, layout: &Layout) -> (&'t str, &'t str) {
    let name = row.name.as_ref().map_or(line, |cell| cell.written);
    let rest = &line[offset_in(line, name) + name.len()..];
    if layout.columns.len() == 1 {
        return ("", rest);
    }
    let is_transition = |piece: &&str| split_at_arrow(piece.trim_start()).is_some();
    let first = rest.split("  ").find(is_transition);
    let (label, transitions) =
        rest.split_at(first.map_or(rest.len(), |piece| offset_in(rest, piece)));
    (label.trim(), transitions)
}

/// The label that a text starts with, and what follows the arrow after it.
fn split_at_arrow(text: &str) -> Option<(&str, &str)> {
    let mut words = text.split_whitespace().skip(1);
    let mut arrow = words.next()?;
    if arrow == "but" {
        arrow = words.nth(1)?;
    }
    let (label, rest) = text.split_at(offset_in(text, arrow));
    Some((label.trim_end(), strip_any(rest, &ARROWS)?))
}

/// `a → p,q   b → r`.
fn read_transitions(from: State, list: &str, states: &mut States) -> Result<(), Diagnostic> {
    let mut rest = list.trim();
    while !rest.is_empty() {
        let (label, after) = split_at_arrow(rest).unwrap_or((first_word(rest).0, ""));
        let (targets, after) = first_word(after);
        if targets.is_empty() {
            return Err(states.context.error(
                label,
                format!(
                    "{} leads nowhere: write a transition as `a -> p,q`",
                    quote(label)
                ),
            ));
        }
        let symbols = states
            .labels
            .read(label, &mut states.draft, states.context)?;
        add_transitions(from, &symbols, targets, states)?;
        rest = after;
    }
    Ok(())
}
