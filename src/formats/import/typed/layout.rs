//! What a table's heading says of its columns, and how a row falls into them.

use super::cells::{Brackets, Cell, Separator};
use super::lines::{is_prose, without_comment};
use super::names::Marks;
use crate::construct::Construction;
use crate::formats::import::{Key, letters, quote};
use crate::text::{is_among, offset_in, plural};

const STATE_WORDS: &str = "state states current present from name id delta nfa dfa input";
const REMARK_WORDS: &str =
    "meaning comment comments note notes remark remarks description states subset class pair";
/// What may stand before a column's letter, as in `Next state on a`.
const LEAD_INS: &str = "input on for with symbol letter read reading";
/// Letters that books also put over the states.
const CORNER_LETTERS: [&str; 11] = ["δ", "Δ", "Q", "q", "S", "s", "d", "f", "T", "/", "\\"];

#[derive(Clone)]
pub struct Layout<'t> {
    pub heading: &'t str,
    pub separator: Separator,
    /// One of them is that of the states.
    pub columns: Vec<(Role, Cell<'t>)>,
    /// Where separators show empty cells: how many the heading has, and which of them head columns.
    is_column: Vec<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    State,
    /// Another name for the state, such as the subset beside it. It may have the marks.
    Alias,
    Letters,
    Initial,
    Final,
    /// Beside numbered states, their names.
    Name,
    Remark,
    /// `a → p,q   b → r`, in place of a column for each letter.
    Transitions,
}

pub struct Row<'t> {
    pub marks: Marks,
    /// Without its marks.
    pub name: Cell<'t>,
    /// One for each column, but for free text at the end.
    pub cells: Vec<Cell<'t>>,
}

impl<'t> Layout<'t> {
    /// One for each column that could be that of the states. The rows decide among them.
    pub fn all(heading: &'t str, separator: Separator) -> Vec<Layout<'t>> {
        let mut layout = Layout {
            heading,
            separator,
            columns: Vec::new(),
            is_column: Vec::new(),
        };
        for mut cell in heading_cells(heading, separator) {
            if let Some(letters) = letters_of_phrase(&cell.text) {
                cell.text = letters.to_owned().into();
            }
            layout.is_column.push(!cell.text.is_empty());
            if !cell.text.is_empty() {
                layout.columns.push((layout.role(&cell.text), cell));
            }
        }
        let mut choices = Vec::from_iter(layout.positions(Role::Alias).take(3));
        choices.sort_by_key(|&at| !layout.columns[at].1.text.ends_with("state"));
        let may_be_corner = |(_, cell): &(Role, Cell)| CORNER_LETTERS.contains(&&*cell.text);
        let is_unheaded = choices.is_empty();
        if is_unheaded && layout.columns.first().is_some_and(may_be_corner) && !layout.is_ours() {
            choices.push(0);
        }
        let mut all = vec![layout.clone(); choices.len()];
        for (layout, at) in all.iter_mut().zip(choices) {
            layout.columns[at].0 = Role::State;
        }
        if is_unheaded {
            // The states stand under the empty cell before the first letter, which may be missing.
            match layout.is_column.iter().position(|&is_column| is_column) {
                Some(first @ 1..) => layout.is_column[first - 1] = true,
                _ => layout.is_column.insert(0, true),
            }
            layout
                .columns
                .insert(0, (Role::State, Cell::empty(heading)));
            all.push(layout);
        }
        all
    }

    pub fn positions(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.columns.len()).filter(move |&at| self.columns[at].0 == role)
    }

    pub fn has(&self, role: Role) -> bool {
        self.positions(role).next().is_some()
    }

    pub fn letters(&self) -> impl Iterator<Item = &Cell<'t>> {
        self.positions(Role::Letters).map(|at| &self.columns[at].1)
    }

    /// What stands over the states.
    pub fn corner(&self) -> &str {
        &self.columns[self.state()].1.text
    }

    /// Whether it has a word or a gap over the states, as no arc or title has.
    pub fn has_room(&self) -> bool {
        let has_gap = self
            .heading
            .starts_with([' ', '\t', ',', ';', '|', '│', '&']);
        is_state_word(self.corner()) || (self.corner().is_empty() && has_gap)
    }

    pub fn is_ours(&self) -> bool {
        self.separator == Separator::Printed
            || self.heading.starts_with("state,label,initial,final")
    }

    /// Whether nothing that should be a letter is none.
    pub fn is_valid(&self) -> bool {
        self.letters().all(|cell| letters::is_list(&cell.text))
    }

    /// How many cells a row needs. Free text at its end may be missing.
    pub fn needed(&self) -> usize {
        let is_free = |role: &Role| matches!(role, Role::Name | Role::Remark | Role::Transitions);
        let last = self.columns.iter().rposition(|(role, _)| !is_free(role));
        last.map_or(0, |last| last + 1)
    }

    /// Fails with the place where the line does not fit, and why.
    pub fn row(&self, line: &'t str) -> Result<Row<'t>, (&'t str, String)> {
        let mut marks = Marks::default();
        let mut cells = self.split(line, &mut marks);
        let (count, needed) = (self.columns.len(), self.needed());
        // Words after the last cell may do for marks.
        while needed == count
            && cells.len() > count
            && marks.take_words(&cells[cells.len() - 1].text)
        {
            cells.pop();
        }
        let mut name = cells
            .get(self.state())
            .map_or(Cell::empty(line), Cell::clone);
        name.narrow(|text| marks.take(text.strip_suffix(':').unwrap_or(text)));
        if name.text.is_empty() {
            let message = "this row has no state: its name comes first, after any `->` or `*`";
            return Err((line.trim(), message.into()));
        } else if cells.len() < needed {
            let [state, letter] = [&name, &self.columns[cells.len()].1].map(|it| quote(&it.text));
            let message = format!(
                "the row of {state} has no cell for {letter}: write a state, or `-` for none"
            );
            return Err((cells[cells.len() - 1].written, message));
        } else if cells.len() > count && !(self.separator.is_blanks() && needed < count) {
            let (state, columns) = (quote(&name.text), plural(count as u64 - 1, "column"));
            let message = format!(
                "the row of {state} is longer than the table's {columns}: several states in a cell are `{{p,q}}`"
            );
            return Err((cells[count].written, message));
        }
        for (cell, (role, _)) in cells.iter().zip(&self.columns) {
            match role {
                Role::Initial => marks.is_initial |= is_ticked(cell)?,
                Role::Final => marks.is_final |= is_ticked(cell)?,
                Role::Alias => _ = marks.take(&cell.text),
                _ => {}
            }
        }
        Ok(Row { marks, name, cells })
    }

    fn state(&self) -> usize {
        self.positions(Role::State).next().unwrap_or(0)
    }

    fn role(&self, text: &str) -> Role {
        if letters::is_list(text) {
            return Role::Letters;
        }
        let word = text.trim_end_matches('?').to_lowercase();
        let is_printed = self.separator == Separator::Printed;
        let is_before_letters = !is_printed && !self.has(Role::Letters);
        let lacks_states = !is_printed && !self.has(Role::Alias);
        let first_word = word.split(' ').next().unwrap_or("");
        let is_ours = |it: Construction| it.entry().heading.split(' ').next() == Some(first_word);
        match Key::of_word(word.trim_end_matches(" state")) {
            Some(Key::Initial) => Role::Initial,
            Some(Key::Final) => Role::Final,
            Some(Key::Transitions)
                if self.separator.is_blanks()
                    && (!lacks_states || self.heading.starts_with(' ')) =>
            {
                Role::Transitions
            }
            _ if lacks_states && (is_before_letters || first_word == "state") => Role::Alias,
            _ if word == "name" || word == "label" => Role::Name,
            _ if is_before_letters && is_state_word(text) => Role::Alias,
            _ if is_among(first_word, REMARK_WORDS) || (is_printed && word.len() >= 3) => {
                Role::Remark
            }
            _ if Construction::all().any(is_ours) => Role::Remark,
            _ => Role::Letters,
        }
    }

    /// A row's cells in the order of the columns, and then any that are too many.
    fn split(&self, mut line: &'t str, marks: &mut Marks) -> Vec<Cell<'t>> {
        let is_blanks = self.separator.is_blanks();
        if is_blanks && !self.is_ours() && !self.has(Role::Transitions) {
            line = without_comment(line);
        }
        // A name in a column of its own is anyone's text.
        let is_exported = !is_blanks && self.has(Role::Name) && self.has(Role::Initial);
        let brackets = if is_exported {
            Brackets::AreLetters
        } else {
            Brackets::Group
        };
        let all = self.separator.split(line, brackets);
        let mut cells: Vec<Cell> = Vec::new();
        // Typed tabs only line the cells up, and pasted ones stand between empty cells too.
        if is_blanks || self.separator == Separator::Tab {
            for cell in all.iter().filter(|cell| !cell.text.is_empty()) {
                let is_by_name =
                    cells.len() == 1 && (cell.text == "*" || cell.text.starts_with('('));
                if !((cells.is_empty() || is_by_name) && marks.take_all(&cell.text)) {
                    cells.push(cell.clone());
                }
            }
            if is_blanks || cells.len() == self.columns.len() {
                return cells;
            }
            cells.clear();
        }
        // Marks may have a cell that the heading lacks, and a data frame puts its index first.
        let skipped = usize::from(all.len() > self.is_column.len() && marks.take_all(&all[0].text));
        let mut surplus = Vec::new();
        for (at, cell) in all.into_iter().skip(skipped).enumerate() {
            if self.is_column.get(at) == Some(&true) {
                cells.push(cell);
            } else if !marks.take_all(&cell.text) && (at > 0 || cell.text.parse::<u64>().is_err()) {
                surplus.push(cell);
            }
        }
        // The marks may stand under the corner, and the name beside them.
        if !surplus.is_empty() && cells.first().is_some_and(|cell| marks.take_all(&cell.text)) {
            cells[0] = surplus.remove(0);
        }
        [cells, surplus].concat()
    }
}

fn is_ticked<'t>(cell: &Cell<'t>) -> Result<bool, (&'t str, String)> {
    if is_among(&cell.text, "true yes y t 1 x * ✓ ✔ → -> >") {
        Ok(true)
    } else if is_among(&cell.text, "false no n 0 - – ✗") || cell.text.is_empty() {
        Ok(false)
    } else {
        let advice = "says neither yes nor no: write `true` or `false`";
        Err((cell.written, format!("{} {advice}", quote(&cell.text))))
    }
}

/// Between blanks, words with one blank between them are one cell, such as `Current state`.
fn heading_cells(heading: &str, separator: Separator) -> Vec<Cell<'_>> {
    if !separator.is_blanks() {
        return separator.split(heading, Brackets::AreLetters);
    }
    let is_word = |text: &str| text.len() < 64 && is_prose(text) && !letters::is_list(text);
    let has_own_column = |word| Key::of_word(word).is_some_and(|key| key != Key::States);
    let mut cells: Vec<Cell> = Vec::new();
    let bare = if separator == Separator::Blanks {
        without_comment(heading)
    } else {
        heading
    };
    for cell in separator.split(bare, Brackets::AreLetters) {
        let start = offset_in(heading, cell.written);
        let last = cells
            .last()
            .map(|last| &heading[offset_in(heading, last.written)..start]);
        match last {
            Some(_) if is_among(&cell.text, LEAD_INS) => {}
            Some(last)
                if is_word(last.trim())
                    && !last.ends_with("  ")
                    && is_word(&cell.text)
                    && !has_own_column(cell.written) =>
            {
                let written = &heading[start - last.len()..start + cell.written.len()];
                cells.pop();
                cells.push(Cell {
                    text: written.into(),
                    written,
                });
            }
            _ => cells.push(cell),
        }
    }
    cells
}

/// The `a` of `Input a`, `Next state on a` or `δ(q,a)`.
fn letters_of_phrase(text: &str) -> Option<&str> {
    let letters = match text.strip_prefix("δ(") {
        Some(arguments) => arguments.strip_suffix(')')?.split_once(',')?.1,
        None => {
            let lead_in = text
                .split([' ', '='])
                .rfind(|word| is_among(word, LEAD_INS))?;
            &text[offset_in(text, lead_in) + lead_in.len()..]
        }
    };
    let letters = letters.trim_start_matches([' ', '=']);
    letters::is_list(letters).then_some(letters)
}

/// Such as `Current state`, `state/input` or `Q\Σ`.
pub fn is_state_word(text: &str) -> bool {
    let first = text
        .split(|c: char| !c.is_alphanumeric())
        .next()
        .unwrap_or("");
    CORNER_LETTERS[..3].contains(&first) || is_among(first, STATE_WORDS)
}
