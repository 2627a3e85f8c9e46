//! A transition table under a given heading: a row for each state, and a column for each letter.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::cells::{Cell, MAX_COLUMNS, Separator};
use super::declaration::Declaration;
use super::layout::{Layout, Role, is_state_word};
use super::lines;
use super::names::{ARROWS, first_word, listed, strip_any, unmarked};
use super::states::States;
use crate::automaton::State;
use crate::expr::Symbol;
use crate::formats::import::{Context, Fallible, Key, ReadAutomaton, TableOutline, latex, quote};
use crate::text::{offset_in, plural};

pub const NO_HEADING: &str = "the letters here are states: give a table its heading, as in \
    `state a b`, or a list of arcs a line such as `start p`";

pub struct Table<'t> {
    context: &'t Context<'t>,
    pub layout: Layout<'t>,
    /// What stands above the heading, and below it.
    above: &'t str,
    below: &'t str,
    /// Whether it is the body of a `tabular`.
    is_latex: bool,
}

/// For each column of letters, its symbols.
type Symbols = Vec<Option<Rc<[Symbol]>>>;

pub fn lines_of(text: &str, is_latex: bool) -> Box<dyn Iterator<Item = &str> + '_> {
    match is_latex {
        true => Box::new(latex::rows(text)),
        false => Box::new(lines::content(text)),
    }
}

impl<'t> Table<'t> {
    /// `text` holds the heading.
    pub fn new(context: &'t Context<'t>, text: &'t str, layout: Layout<'t>) -> Table<'t> {
        let (above, rest) = text.split_at(offset_in(text, layout.heading));
        Table {
            context,
            above,
            below: &rest[layout.heading.len()..],
            is_latex: layout.separator == Separator::Ampersand && text.len() < context.text.len(),
            layout,
        }
    }

    /// The heading, if no other parser may take it for a title or an idle arc: it leaves room for
    /// the states, and has several letters, and a row under it that fits.
    pub fn plain_heading(&self) -> Option<&'t str> {
        let layout = &self.layout;
        let fits = self.body().take(1).all(|line| layout.row(line).is_ok());
        let has_letters = layout.letters().nth(1).is_some() && layout.is_valid();
        (layout.has_room() && has_letters && fits).then_some(layout.heading)
    }

    pub fn read(&self) -> Fallible<ReadAutomaton> {
        let (context, layout) = (self.context, &self.layout);
        let mut states = States::new(context);
        states.draft.slips.is_exact = layout.is_ours();
        states.draft.slips.lists_finals = layout.has(Role::Final);
        let symbols = self.read_heading(&mut states)?;
        // The rows are read twice, since a cell may name a later row.
        let (rows, others) = self.add_states(&mut states)?;
        if rows.is_empty() {
            let example = " p".repeat(layout.needed().min(9));
            let message =
                format!("the table has no rows: add one for each state, such as `->{example}`");
            return context.fail(layout.heading.trim(), message);
        }
        if self.is_headed_by_row(&states) {
            return context.fail(layout.heading.trim(), NO_HEADING);
        }
        states.close();
        for (from, line) in (0..).map(State).zip(&rows) {
            context.advance(self.read_row(from, line, &symbols, &mut states))?;
        }
        for line in self.lines_above().chain(others) {
            context.advance(self.read_other(line, &mut states))?;
        }
        self.read_document(&mut states)?;
        self.finish(states, &rows, &symbols)
    }

    pub fn lines_above(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        lines_of(self.above, self.is_latex)
    }

    pub fn body(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        lines_of(self.below, self.is_latex)
    }

    fn read_heading(&self, states: &mut States) -> Fallible<Symbols> {
        let (context, layout) = (self.context, &self.layout);
        let heading = layout.heading.trim();
        let heads_column = |cell: &Cell| layout.letters().any(|own| own.text == cell.text);
        let is_transposed = |cells: &[Cell]| cells.len() > 2 && cells[1..].iter().all(heads_column);
        let first_row = self.body().next().and_then(|line| layout.row(line).ok());
        if layout.columns.len() > MAX_COLUMNS {
            let limit = plural(MAX_COLUMNS as u64 - 1, "column");
            context.credit(1);
            return context.fail(heading, format!("the table is over the limit of {limit}"));
        } else if !layout.has(Role::Letters) && !layout.has(Role::Transitions) && !layout.is_ours()
        {
            let message = "the heading has no letters: write it as in `state a b`";
            context.credit(usize::from(
                is_state_word(heading) && !heading.contains([',', ';', '|']),
            ));
            return context.fail(heading, message);
        } else if !layout.is_valid() && first_row.is_some_and(|row| is_transposed(&row.cells)) {
            context.credit(self.body().count() + 1);
            return context.fail(heading, "the states head the columns: transpose the table");
        }
        context.credit(usize::from(layout.has_room() && layout.is_valid()));
        let mut seen = FxHashSet::default();
        let mut symbols = vec![None; layout.columns.len()];
        for (at, cell) in layout.positions(Role::Letters).zip(layout.letters()) {
            context.enter(cell.written);
            // A title is not worth going on with.
            symbols[at] = match states.symbols(&cell.text) {
                Err(fault) if lines::is_prose(heading) && !layout.has_room() => return Err(fault),
                own => context.tolerate(own)?,
            };
            // Classes that were written differently may be shown alike.
            let is_class = cell.text.starts_with(['[', '\\']) && cell.text.len() > 1;
            let mut own = symbols[at].iter().flat_map(|own| own.iter());
            if !own.all(|&symbol| seen.insert(symbol)) && !is_class {
                let message = format!("{} has a column already", quote(&cell.text));
                return context.fail(cell.written, message);
            }
        }
        Ok(symbols)
    }

    /// An arc, or a row whose heading is missing, can look like a heading with a name over the states.
    fn is_headed_by_row(&self, states: &States) -> bool {
        let corner = self.layout.corner();
        let has_states = self.layout.letters().all(|cell| states.has(&cell.text));
        let is_name = states.has(corner) || (has_states && !lines::is_prose(corner));
        let is_marked = unmarked(corner) != corner;
        corner.chars().count() > 1 && !is_state_word(corner) && (is_name || is_marked)
    }

    /// Returns the rows, and the other lines under the heading.
    fn add_states(&self, states: &mut States) -> Fallible<(Vec<&'t str>, Vec<&'t str>)> {
        let (mut rows, mut others) = (Vec::new(), Vec::new());
        let mut are_states = FxHashMap::default();
        for line in self.body() {
            let fits = self.layout.row(line).is_ok();
            let is_row = match Declaration::parse(line).filter(|_| !self.layout.is_ours()) {
                Some(found) if !fits || found.sign.is_some() => false,
                Some(found) => *are_states
                    .entry(found.keyword)
                    .or_insert_with(|| self.is_state(found)),
                None => fits || rows.is_empty() || !lines::is_sentence(line),
            };
            if !is_row {
                others.push(line);
                self.context.hold(size_of_val(&others[..]))?;
            } else if self
                .context
                .tolerate(self.add_state(line, states))?
                .is_some()
            {
                rows.push(line);
            }
        }
        Ok((rows, others))
    }

    /// `final p q` under two letters could be the row of a state called `final`. It is, if the
    /// table names that state, or says in another way which states are final.
    fn is_state(&self, found: Declaration) -> bool {
        let (mut namings, mut declarations) = (0, 0);
        for line in lines::content(self.above).chain(self.body()) {
            let words = line.split(|c: char| !c.is_alphanumeric() && c != '_');
            namings += words.filter(|&word| word == found.keyword).count();
            let is_marked = self
                .layout
                .row(line)
                .is_ok_and(|row| row.marks.has(found.key));
            let declares = Declaration::parse(line).is_some_and(|it| it.key == found.key);
            declarations += usize::from(is_marked || declares);
        }
        namings > 1 || declarations > 1 || matches!(found.key, Key::States | Key::Transitions)
    }

    fn add_state(&self, line: &'t str, states: &mut States) -> Fallible {
        let row = self.layout.row(line);
        let row = row.map_err(|(place, message)| self.context.error(place, message))?;
        self.context.enter(row.name.written);
        let name = &*row.name.text;
        if states.has(name) {
            return self.context.refuse(name, "has a row already");
        }
        let state = states.add(name)?;
        states.mark(state, row.marks, row.name.written);
        Ok(())
    }

    fn read_row(
        &self,
        from: State,
        line: &'t str,
        symbols: &Symbols,
        states: &mut States,
    ) -> Fallible {
        let cells = self.layout.row(line).map_or(Vec::new(), |row| row.cells);
        for (cell, symbols) in cells.iter().zip(symbols) {
            if let Some(symbols) = symbols {
                self.context.enter(cell.written);
                states.connect(from, symbols, &cell.text)?;
            }
        }
        // `a → p,q   b → r`.
        let mut rest = self.split_label(line, &cells).1.trim();
        while !rest.is_empty() {
            self.context.enter(line);
            let (label, after) = split_transition(rest).unwrap_or((first_word(rest).0, ""));
            let targets;
            (targets, rest) = first_word(after);
            if targets.is_empty() {
                let fault = "leads nowhere: write a transition as `a -> p,q`";
                return self.context.refuse(label, fault);
            }
            let symbols = states.symbols(label)?;
            states.connect(from, &symbols, targets)?;
        }
        Ok(())
    }

    /// A declaration, or a title.
    fn read_other(&self, line: &'t str, states: &mut States) -> Fallible {
        let context = self.context;
        context.enter(line);
        let text = lines::without_comment(line).trim_end_matches([',', ';', '\t']);
        // An alphabet in plain braces may hold any escaped letter.
        let plain = latex::plain_if_marked_up(text);
        let text = if text.starts_with("alphabet: {") {
            text
        } else {
            &plain
        };
        let Some(declaration) = Declaration::parse(text) else {
            let is_above = line.as_ptr() < self.layout.heading.as_ptr();
            // Notes on what its states mean often stand above a table.
            let most = if is_above { usize::MAX } else { 0 };
            if lines::pass_title(text, most, |word| states.has(word), context) {
                return Ok(());
            }
            let stray = (
                line.trim(),
                "this row stands above the table's heading".into(),
            );
            let (place, message) = self.layout.row(line).err().unwrap_or(stray);
            return context.fail(place, message);
        };
        for part in declaration.parts() {
            if part.key == Key::Transitions && part.value.starts_with(['{', '(']) {
                return context.fail(part.value, "write these arcs in the table's cells");
            }
            states.declare(part)?;
        }
        Ok(())
    }

    /// Around a `tabular` stands a document, of which only declarations of its states concern it.
    fn read_document(&self, states: &mut States) -> Fallible {
        let context = self.context;
        let after = latex::tabular(context.text).map_or("", |(_, after)| after);
        if let Some((second, _)) = latex::tabular(after) {
            context.warn(second.trim(), "only the first of the text's tables is read");
        } else if self.is_latex {
            for line in lines::content(context.text) {
                let names_states = |it: Declaration| listed(it.value).all(|name| states.has(name));
                if Declaration::parse(&latex::plain(line)).is_some_and(names_states)
                    && !line.contains('&')
                {
                    self.read_other(line, states)?;
                }
            }
        }
        Ok(())
    }

    fn finish(
        &self,
        mut states: States,
        rows: &[&'t str],
        symbols: &Symbols,
    ) -> Fallible<ReadAutomaton> {
        let row = self.layout.row(rows[0]);
        let place = row.map_or(rows[0], |row| row.name.written);
        states.apply_tuple(place);
        let draft = &mut states.draft;
        if draft.names().iter().all(|name| name.parse::<u64>().is_ok()) {
            let names = Vec::from_iter(rows.iter().map_while(|line| self.given_name(line)));
            if FxHashSet::from_iter(&names).len() == draft.names().len() {
                draft.rename_all(names);
            }
        }
        let labels = draft.labels_in_order();
        let symbols = symbols.iter().flatten().flat_map(|own| own.iter());
        let letters = Vec::from_iter(symbols.map(|symbol| labels.get(symbol.index()).cloned()));
        let lines = draft.in_final_order(self.context.line_numbers(rows));
        let initial = match (self.layout.has(Role::Initial), self.is_latex) {
            (true, _) => "write `true` for it in the column of initial states",
            (_, true) => r"put `$\to$` before its name",
            _ => "put `->` before its name",
        };
        let how_to_mark = [initial, "put `*` before the name of each that is"];
        let mut read = ReadAutomaton::new("a table", states.draft.finish(place, how_to_mark)?);
        read.table = Some(TableOutline { letters, lines });
        Ok(read)
    }

    /// What a `name` or `label` column calls the row's state.
    fn given_name(&self, line: &'t str) -> Option<String> {
        let cells = self.layout.row(line).ok()?.cells;
        let cell = cells.get(self.layout.positions(Role::Name).next()?)?;
        Some(match self.layout.separator.is_blanks() {
            true => self.split_label(line, &cells).0.into(),
            false => cell.text.to_string(),
        })
    }

    /// The free text at the end of a row: its label, and any transitions two blanks or more after it.
    fn split_label(&self, line: &'t str, cells: &[Cell]) -> (&'t str, &'t str) {
        let layout = &self.layout;
        let first = cells.get(layout.needed());
        let rest = first.map_or("", |cell| &line[offset_in(line, cell.written)..]);
        let has_label = layout.columns.len() > layout.needed() + 1;
        let is_first = |piece: &&str| !has_label || split_transition(piece.trim_start()).is_some();
        let first = rest.split("  ").find(is_first);
        let first = first.filter(|_| layout.has(Role::Transitions));
        let (label, list) = rest.split_at(first.map_or(rest.len(), |it| offset_in(rest, it)));
        (label.trim(), list)
    }
}

/// The label that a text starts with, and what follows the arrow after it.
fn split_transition(text: &str) -> Option<(&str, &str)> {
    let mut words = text.split_whitespace().skip(1);
    let mut arrow = words.next()?;
    if arrow == "but" {
        arrow = words.nth(1)?;
    }
    let (label, rest) = text.split_at(offset_in(text, arrow));
    Some((label.trim_end(), strip_any(rest, &ARROWS)?))
}
