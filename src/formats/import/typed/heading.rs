//! Finds a table's heading among titles and declarations, and what separates its cells.

use super::cells::{Brackets, Separator};
use super::declaration::{Declaration, Key};
use super::latex;
use super::layout::{Corner, Layout, is_state_word};
use super::lines::{self, is_legend, without_comment};
use super::names::Marks;
use crate::text::offset_in;

/// So many lines may come before a heading.
const MAX_PREAMBLE: usize = 30;

pub struct Table<'t> {
    pub layout: Layout<'t>,
    /// Titles and declarations.
    pub preamble: &'t str,
    body: &'t str,
    is_latex: bool,
}

impl<'t> Table<'t> {
    /// The heading may have faults, which reading reports. `None` if no line could be one.
    pub fn find(text: &'t str) -> Option<Table<'t>> {
        if let Some(table) = printed(text) {
            return Some(table);
        }
        let tabular = latex::tabular(text);
        let is_latex = tabular.is_some();
        let text = tabular.map_or(text, |(body, _)| body);
        let candidates = Candidates {
            lines: rows(text, is_latex).take(MAX_PREAMBLE).collect(),
            is_latex,
        };
        let at = candidates.choose()?;
        let heading = candidates.lines[at];
        let layout = candidates.layout(at);
        let (preamble, rest) = text.split_at(offset_in(text, heading));
        Some(Table {
            layout,
            preamble,
            body: &rest[heading.len()..],
            is_latex,
        })
    }

    pub fn rows(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        rows(self.body, self.is_latex)
    }
}

/// Whether the line is the `3 states · 4 transitions` above a table that we print.
pub fn is_summary(line: &str) -> bool {
    let mut words = line.split_whitespace().rev().filter(|&word| word != "·");
    let mut is_count = |noun: &str| {
        words
            .next()
            .is_some_and(|word| word.trim_end_matches([',', 's']) == noun)
            && words
                .next()
                .is_some_and(|count| count.starts_with(|c: char| c.is_ascii_digit()))
    };
    is_count("transition") && is_count("state")
}

fn rows(text: &str, is_latex: bool) -> Box<dyn Iterator<Item = &str> + '_> {
    if is_latex {
        Box::new(latex::rows(text))
    } else {
        Box::new(lines::content(text))
    }
}

/// In what `build` prints, the heading follows the first blank line after the summary. Steps may
/// come before that.
fn printed(text: &str) -> Option<Table<'_>> {
    let has_legend = text.trim_end().lines().next_back().is_some_and(is_legend);
    let summary = if has_legend {
        text.lines().rev().find(|line| is_summary(line))?
    } else {
        text.trim_start()
            .lines()
            .next()
            .filter(|line| is_summary(line))?
    };
    let offset = |line: &str| offset_in(text, line);
    let mut lines = text[offset(summary)..]
        .lines()
        .skip_while(|line| !line.trim().is_empty());
    let heading = lines.nth(1)?;
    let body = &text[offset(heading) + heading.len()..];
    let layout = Layout::new(heading, Separator::Printed, None);
    Some(Table {
        layout,
        preamble: &text[..0],
        body,
        is_latex: false,
    })
}

/// The first lines of a table, any of which may be its heading.
struct Candidates<'t> {
    lines: Vec<&'t str>,
    is_latex: bool,
}

impl<'t> Candidates<'t> {
    /// The first line that is a heading and no title. Failing that, the likeliest, so that its fault
    /// can be reported.
    fn choose(&self) -> Option<usize> {
        let mut doubtful = None;
        for (at, line) in self.lines.iter().enumerate() {
            if self.is_declaration(at) {
                continue;
            }
            let previous = at
                .checked_sub(1)
                .filter(|&previous| !self.is_declaration(previous));
            let layout = self.layout(at);
            if has_initial_mark(&layout) {
                return doubtful.or(previous);
            }
            if !layout.is_valid() {
                continue;
            }
            if previous.is_some_and(|previous| self.is_row_of(previous, &layout)) {
                return previous;
            }
            let fits = self.fits_next(at, &layout);
            let has_title_word = lines::is_title(line);
            let is_title = match layout.corner {
                Corner::Other => !fits || self.is_firm_heading(at + 1),
                _ => !fits && has_title_word,
            };
            if !is_title {
                return Some(at);
            }
            if !has_title_word {
                doubtful.get_or_insert(at);
            }
        }
        let has_corner = |&at: &usize| {
            is_state_word(self.lines[at].trim_start_matches([' ', '|'])) && !self.is_declaration(at)
        };
        let first = (self.is_latex && !self.lines.is_empty()).then_some(0);
        doubtful
            .or((0..self.lines.len()).find(has_corner))
            .or(first)
    }

    /// `states a b` is a heading, unless more declarations follow.
    fn is_declaration(&self, at: usize) -> bool {
        let declaration = |at: usize| Declaration::parse(self.lines.get(at)?);
        declaration(at).is_some_and(|line| {
            line.sign.is_some()
                || !matches!(line.key, Key::States | Key::Transitions)
                || declaration(at + 1).is_some()
        })
    }

    fn layout(&self, at: usize) -> Layout<'t> {
        let next = self.lines.get(at + 1).copied();
        if self.is_latex {
            Layout::new(self.lines[at], Separator::Ampersand, next)
        } else {
            best_layout(self.lines[at], next)
        }
    }

    fn fits_next(&self, at: usize, layout: &Layout<'t>) -> bool {
        self.lines
            .get(at + 1)
            .is_none_or(|next| layout.fits_line(next))
    }

    /// A row of short names looks like a heading too, once the real one has been passed for a fault.
    fn is_row_of(&self, previous: usize, layout: &Layout<'t>) -> bool {
        let first_word = layout.heading.split_whitespace().next().unwrap_or("");
        let is_name = first_word.len() <= 3 || first_word.ends_with(|c: char| c.is_ascii_digit());
        let may_be_row =
            !self.fits_next(previous + 1, layout) || (layout.corner == Corner::Other && is_name);
        may_be_row
            && !lines::is_title(self.lines[previous])
            && self.fits_next(previous, &self.layout(previous))
    }

    fn is_firm_heading(&self, at: usize) -> bool {
        if at + 1 >= self.lines.len() {
            return false;
        }
        let layout = self.layout(at);
        layout.is_valid()
            && layout.corner != Corner::Other
            && self.fits_next(at, &layout)
            && !has_initial_mark(&layout)
    }
}

fn has_initial_mark(layout: &Layout) -> bool {
    let cells = layout.separator.split(layout.heading, Brackets::AreLetters);
    let mut marks = Marks::default();
    if let Some(first) = cells.iter().find(|cell| !cell.text.is_empty()) {
        marks.take_leading(&first.text);
    }
    marks.is_initial && cells.len() > 1
}

/// By the first separator that makes sense of both lines, or else of the heading.
fn best_layout<'t>(heading: &'t str, next: Option<&'t str>) -> Layout<'t> {
    let mut layouts = Vec::new();
    for separator in Separator::TYPED {
        // A spreadsheet puts the letter `&` in quotes.
        let mut unquoted = heading.split('"').step_by(2);
        let has_paired_quotes = heading.matches('"').count().is_multiple_of(2);
        if separator.occurs_in(heading)
            && (!has_paired_quotes || unquoted.any(|part| separator.occurs_in(part)))
        {
            let heading = if separator == Separator::Blanks {
                without_comment(heading)
            } else {
                heading
            };
            layouts.push(Layout::new(heading, separator, next));
        }
    }
    let is_shared = |layout: &Layout| next.is_none_or(|next| layout.separator.occurs_in(next));
    let merit = |layout: &Layout<'t>| {
        let fits = is_shared(layout) && next.is_none_or(|next| layout.fits_line(next));
        // Blanks would make letters of the bars or commas of a heading that has a fault.
        let is_valid = layout.is_valid() && (fits || layout.separator != Separator::Blanks);
        (
            is_valid && fits,
            is_valid && is_shared(layout),
            fits,
            is_valid,
        )
    };
    layouts
        .into_iter()
        .rev()
        .max_by_key(merit)
        .expect("blanks are always tried")
}
