//! What a table's heading says of its columns, and how a row falls into them.

use super::cells::{Brackets, Cell, Separator};
use super::declaration::Key;
use super::lines::without_comment;
use super::names::Marks;
use crate::construct::Construction;
use crate::formats::import::letters;
use crate::text::offset_in;

const STATE_WORDS: &str = "state states current present from name id delta nfa dfa input δ Δ Q";
const IGNORED_WORDS: &str =
    "meaning comment comments note notes remark remarks description states subset class";

pub struct Layout<'t> {
    pub heading: &'t str,
    pub separator: Separator,
    pub corner: Corner,
    /// All but those of the states and their marks.
    pub columns: Vec<(Column, Cell<'t>)>,
    /// For each cell of the heading, whether it stands over states or marks.
    is_stub: Vec<bool>,
}

/// What stands over the states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Corner {
    Empty,
    /// `state`, `δ` and the like.
    Known,
    /// Any other text, which may as well start a title or an arc.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    Letters,
    Initial,
    Final,
    /// Beside numbered states, their names.
    Name,
    /// What a state stands for.
    Ignored,
    /// `a → p,q   b → r`, in place of a column for each letter.
    Transitions,
}

pub struct Row<'t> {
    pub marks: Marks,
    /// With any marks that touch it.
    pub name: Option<Cell<'t>>,
    /// One for each column, if the row fits.
    pub cells: Vec<Cell<'t>>,
}

impl<'t> Layout<'t> {
    /// The `first_row` tells whether a heading such as `δ a b` has two letters or three.
    pub fn new(heading: &'t str, separator: Separator, first_row: Option<&'t str>) -> Layout<'t> {
        let mut cells = separator.split(heading, Brackets::AreLetters);
        while cells.last().is_some_and(|cell| cell.text.is_empty()) {
            cells.pop();
        }
        let mut layout = Layout {
            heading,
            separator,
            corner: Corner::Empty,
            columns: Vec::new(),
            is_stub: Vec::new(),
        };
        for mut cell in cells {
            if let Some(letters) = letters_of_phrase(&cell.text) {
                cell.text = letters.to_owned().into();
            } else if separator == Separator::Blanks
                && !layout.is_stub.is_empty()
                && is_lead_in(&cell.text)
            {
                continue;
            }
            let column = layout.column(&cell.text);
            layout.is_stub.push(column.is_none());
            if let Some(column) = column {
                layout.columns.push((column, cell));
            } else if layout.corner == Corner::Empty && !cell.text.is_empty() {
                layout.corner = if is_state_word(&cell.text) {
                    Corner::Known
                } else {
                    Corner::Other
                };
            }
        }
        if layout.corner == Corner::Empty && layout.is_stub.first() != Some(&true) {
            layout.is_stub.insert(0, true);
            layout.take_letter_for_corner(first_row);
        } else if layout.corner == Corner::Empty && separator == Separator::Bar {
            layout.take_letter_for_corner(first_row);
        }
        layout
    }

    pub fn letters(&self) -> impl Iterator<Item = &Cell<'t>> {
        self.columns
            .iter()
            .filter(|(column, _)| *column == Column::Letters)
            .map(|(_, cell)| cell)
    }

    pub fn has(&self, wanted: Column) -> bool {
        self.columns.iter().any(|(column, _)| *column == wanted)
    }

    /// Whether it has letters, and nothing that should be one and is not.
    pub fn is_valid(&self) -> bool {
        let has_content = self.letters().next().is_some()
            || self.has(Column::Transitions)
            || (self.has(Column::Initial) && self.has(Column::Final));
        has_content && self.letters().all(|cell| letters::is_list(&cell.text))
    }

    /// How many cells a row needs. Free text at its end may be missing.
    pub fn needed(&self) -> usize {
        let is_free =
            |column: Column| matches!(column, Column::Name | Column::Ignored | Column::Transitions);
        self.columns
            .iter()
            .rposition(|&(column, _)| !is_free(column))
            .map_or(0, |last| last + 1)
    }

    pub fn fits(&self, row: &Row) -> bool {
        let ends_in_free_text = self.separator.is_blanks() && self.needed() < self.columns.len();
        row.name.is_some()
            && row.cells.len() >= self.needed()
            && (ends_in_free_text || row.cells.len() <= self.columns.len())
    }

    pub fn fits_line(&self, line: &'t str) -> bool {
        self.fits(&self.row(line))
    }

    pub fn row(&self, line: &'t str) -> Row<'t> {
        let mut row = self.split_row(line);
        // Words after the last cell may do for marks.
        while row.cells.len() > self.columns.len()
            && self.needed() == self.columns.len()
            && let Some(last) = row.cells.last()
        {
            match Key::of_word(last.text.trim_matches(['(', ')'])) {
                Some(Key::Initial) => row.marks.is_initial = true,
                Some(Key::Final) => row.marks.is_final = true,
                _ => break,
            }
            row.cells.pop();
        }
        row
    }

    fn split_row(&self, mut line: &'t str) -> Row<'t> {
        if matches!(self.separator, Separator::Blanks | Separator::BarAndBlanks)
            && !self.has(Column::Transitions)
        {
            line = without_comment(line);
        }
        // A name in a column of its own is anyone's text.
        let is_exported =
            !self.separator.is_blanks() && self.has(Column::Name) && self.has(Column::Initial);
        let brackets = if is_exported {
            Brackets::AreLetters
        } else {
            Brackets::Group
        };
        let cells = self.separator.split(line, brackets);
        if self.separator.is_blanks() {
            return packed_row(cells);
        }
        if self.separator == Separator::Tab {
            // Typed tabs only line the cells up, and pasted ones stand between empty cells too.
            let row = packed_row(
                cells
                    .iter()
                    .filter(|cell| !cell.text.is_empty())
                    .cloned()
                    .collect(),
            );
            if row.cells.len() == self.columns.len() {
                return row;
            }
        }
        self.aligned_row(cells)
    }

    /// `None` over states or marks.
    fn column(&self, text: &str) -> Option<Column> {
        let word = text.trim_end_matches('?').to_lowercase();
        let is_letters = letters::is_list(text);
        let is_printed = self.separator == Separator::Printed;
        let follows_free_text = self.separator.is_blanks() && self.needed() < self.columns.len();
        let is_corner_free =
            self.corner == Corner::Empty && !is_printed && self.letters().next().is_none();
        match word.trim_end_matches(" state") {
            _ if text.is_empty() => None,
            "transitions" if self.separator.is_blanks() => Some(Column::Transitions),
            _ if follows_free_text && !is_letters => Some(Column::Ignored),
            "initial" | "start" if !self.separator.is_blanks() || !self.columns.is_empty() => {
                Some(Column::Initial)
            }
            "final" | "accept" | "accepting"
                if !self.separator.is_blanks() || !self.columns.is_empty() =>
            {
                Some(Column::Final)
            }
            _ if is_letters => Some(Column::Letters),
            _ if is_corner_free => None,
            "state" | "states" if self.corner == Corner::Empty && !self.separator.is_blanks() => {
                None
            }
            "name" | "label" => Some(Column::Name),
            _ if self.columns.is_empty() && !is_printed && is_state_word(text) => None,
            word if is_label_heading(word) || (is_printed && word.len() >= 3) => {
                Some(Column::Ignored)
            }
            _ => Some(Column::Letters),
        }
    }

    /// Makes the first letter the corner, if books put it there and it stands over the states.
    fn take_letter_for_corner(&mut self, first_row: Option<&'t str>) {
        let Some((Column::Letters, first)) = self.columns.first() else {
            return;
        };
        let is_known = is_state_word(&first.text);
        if self.separator == Separator::Printed
            || !(is_known || matches!(&*first.text, "q" | "S" | "s" | "d" | "f" | "T" | "/" | "\\"))
        {
            return;
        }
        let is_corner = match first_row.map(|line| (line, self.row(line))) {
            Some((line, row)) if self.separator.is_blanks() => {
                let indent = self
                    .heading
                    .chars()
                    .take_while(|c| c.is_whitespace())
                    .count();
                let first_cell = row
                    .cells
                    .first()
                    .map_or(line.len(), |cell| offset_in(line, cell.written));
                !self.fits(&row) && indent < line[..first_cell].chars().count()
            }
            // Behind the bar at the start of a line of Markdown, nothing else can be the corner.
            Some((line, row)) => {
                !self.fits(&row)
                    || self.separator.split(line, Brackets::Group)[0]
                        .text
                        .is_empty()
            }
            None => is_known,
        };
        if is_corner {
            self.corner = if is_known {
                Corner::Known
            } else {
                Corner::Other
            };
            self.columns.remove(0);
            let first_letter = self
                .is_stub
                .iter()
                .position(|is_stub| !is_stub)
                .unwrap_or(0);
            self.is_stub[first_letter] = true;
            if !self.heading.trim_start().starts_with(['|', '│']) {
                self.is_stub.remove(0);
            }
        }
    }

    fn aligned_row(&self, cells: Vec<Cell<'t>>) -> Row<'t> {
        let mut row = Row {
            marks: Marks::default(),
            name: None,
            cells: Vec::new(),
        };
        let mut surplus = Vec::new();
        // Marks may have a cell that the heading does not.
        let has_own_cell = cells.len() > self.is_stub.len()
            && self.is_stub.iter().filter(|&&is_stub| is_stub).count() == 1;
        let skipped = usize::from(has_own_cell && row.marks.take(&cells[0].text).is_empty());
        for (at, cell) in cells.into_iter().skip(skipped).enumerate() {
            match self.is_stub.get(at) {
                Some(false) => row.cells.push(cell),
                _ if cell.text.is_empty() => {}
                Some(true) if row.marks.take(&cell.text).is_empty() => {}
                // An earlier number is the index that a data frame writes.
                Some(true)
                    if row.cells.is_empty()
                        && row
                            .name
                            .as_ref()
                            .is_none_or(|name| name.text.parse::<u64>().is_ok()) =>
                {
                    row.name = Some(cell)
                }
                Some(true) if row.name.is_none() => row.name = Some(cell),
                _ => surplus.push(cell),
            }
        }
        if row.cells.len() == self.columns.len() {
            row.cells.extend(surplus);
        }
        row
    }
}

/// Marks, a name, perhaps more marks, and then the cells.
fn packed_row(cells: Vec<Cell<'_>>) -> Row<'_> {
    let mut row = Row {
        marks: Marks::default(),
        name: None,
        cells: Vec::new(),
    };
    for cell in cells {
        if row.name.is_none() {
            if !row.marks.take(&cell.text).is_empty() {
                row.name = Some(cell);
            }
        } else if row.cells.is_empty()
            && (cell.text == "*" || cell.text.starts_with('('))
            && Marks::default().take(&cell.text).is_empty()
        {
            row.marks.take(&cell.text);
        } else if !cell.text.is_empty() {
            row.cells.push(cell);
        }
    }
    row
}

/// The `a` of `Input a`, `on a` or `δ(q,a)`.
fn letters_of_phrase(text: &str) -> Option<&str> {
    let letters = match text.strip_prefix("δ(") {
        Some(arguments) => arguments.strip_suffix(')')?.split_once(',')?.1,
        None => {
            text.split_once([' ', '='])
                .filter(|(word, _)| is_lead_in(word))?
                .1
        }
    };
    let letters = letters.trim_start_matches([' ', '=']);
    letters::is_list(letters).then_some(letters)
}

fn is_lead_in(word: &str) -> bool {
    word.eq_ignore_ascii_case("input") || word.eq_ignore_ascii_case("on")
}

/// Such as `Current state`, `state/input` or `Q\Σ`.
pub fn is_state_word(text: &str) -> bool {
    let first = text
        .split(|c: char| !c.is_alphabetic())
        .next()
        .unwrap_or("");
    STATE_WORDS
        .split(' ')
        .any(|word| first == word || (word.len() > 1 && first.eq_ignore_ascii_case(word)))
}

/// Whether a column of ours could start with this word.
fn is_label_heading(word: &str) -> bool {
    IGNORED_WORDS.split(' ').any(|known| known == word)
        || Construction::all()
            .any(|construction| construction.entry().heading.split(' ').next() == Some(word))
}
