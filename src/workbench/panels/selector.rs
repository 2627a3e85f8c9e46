//! Every construction with its live numbers of states and transitions.

use ratatui::layout::Position;

use super::{Motion, Panel};
use crate::automaton::Counts;
use crate::construct::{Construction, Group};
use crate::text::{clip, grouped};
use crate::workbench::canvas::{Canvas, Line, scrolled_to, wrap};
use crate::workbench::model::{Model, Size};
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct Selector {
    top: usize,
    rows: Vec<Row>,
    followed: Option<Row>,
}

#[derive(Clone, Copy, PartialEq)]
enum Row {
    Heading(&'static str),
    File,
    Construction(Construction),
}

impl Panel for Selector {
    fn draw_mut(&mut self, canvas: &mut Canvas, model: &mut Model) {
        let columns = Columns::within(canvas.width());
        let (name, headings) = if columns.number >= 7 {
            ("Construction", ["states", "trans."])
        } else {
            ("Construction", ["Q", "δ"])
        };
        canvas.title(
            name,
            Line::of(
                format!(
                    "{:>2$}{:>3$}",
                    headings[0],
                    headings[1],
                    0,
                    columns.number + 1
                ),
                Role::Muted,
            ),
        );
        let has_headings = canvas.height() >= Construction::with_routes().len() + 5;
        self.rows = rows(model, has_headings);
        let current = current(model);
        if self.followed.replace(current) != Some(current) {
            let at = self
                .rows
                .iter()
                .position(|&row| row == current)
                .unwrap_or(0);
            self.top = scrolled_to(self.top, at, canvas.height());
        }
        let mut lines: Vec<Line> = (0..self.rows.len())
            .map(|at| self.line(at, has_headings, columns, model))
            .collect();
        if let Row::Construction(construction) = current {
            let entry = construction.entry();
            let about = [(entry.summary, Role::Text), (entry.source, Role::Muted)]
                .into_iter()
                .flat_map(|(text, role)| {
                    wrap(text, canvas.width().saturating_sub(2), canvas.charset)
                        .into_iter()
                        .map(move |line| Line::of(format!(" {line}"), role))
                });
            let about = Vec::from_iter([Line::default()].into_iter().chain(about));
            lines.extend(
                Some(about)
                    .filter(|about| lines.len() + about.len() <= canvas.height())
                    .into_iter()
                    .flatten(),
            );
        }
        canvas.is_stale = model.error.is_some();
        self.top = self.top.min(lines.len().saturating_sub(canvas.height()));
        canvas.page(&lines, self.top);
    }

    fn go(&mut self, motion: Motion, model: &mut Model) {
        let rows = rows(model, false);
        if let Some(at) = motion.in_list(
            rows.iter().position(|&row| row == current(model)),
            rows.len(),
            5,
        ) {
            choose(rows[at], model);
        }
    }

    fn scroll(&mut self, _: isize, rows: isize, _: &mut Model) {
        self.top = self.top.saturating_add_signed(rows);
    }

    fn click(&mut self, at: Position, model: &mut Model) {
        if let Some(&row) = self.rows.get(self.top + usize::from(at.y)) {
            choose(row, model);
        }
    }
}

impl Selector {
    fn line(&self, at: usize, has_headings: bool, columns: Columns, model: &Model) -> Line {
        let row = self.rows[at];
        let (name, size) = match row {
            Row::Heading(title) => return Line::of(format!(" {title}"), Role::Muted),
            Row::Construction(construction) => (construction.name(), model.sizes.of(construction)),
            Row::File => {
                let counts = model
                    .file
                    .iter()
                    .flat_map(|file| &file.automaton)
                    .next()
                    .map(|built| Ok(built.automaton.counts()));
                (
                    model.file.as_ref().map_or("", |file| file.name()),
                    Size {
                        counts,
                        is_current: true,
                    },
                )
            }
        };
        let is_current = row == current(model);
        let name = clip(&model.charset.safe(name), columns.name, model.charset).into_owned();
        let line = Line::of(if is_current { "▸" } else { " " }, Role::Accent)
            .and(name, Role::Text)
            .padded(columns.name + 1, model.charset);
        let is_smallest =
            matches!(row, Row::Construction(construction) if is_smallest(construction, model));
        let line = line.then(numbers(size, columns.number, is_smallest));
        let bracket = if has_headings {
            " "
        } else {
            self.bracket(at, model)
        };
        Line::of(bracket, Role::Border).then(line.lit(is_current.then_some(Role::Selected)))
    }

    /// Without room for headings, a bracket in the margin holds each group together.
    fn bracket(&self, at: usize, model: &Model) -> &'static str {
        let group = |at: usize| match self.rows.get(at) {
            Some(Row::Construction(construction)) => Some(construction.entry().group),
            _ => None,
        };
        match (
            group(at.wrapping_sub(1)) == group(at),
            group(at + 1) == group(at),
        ) {
            _ if group(at).is_none() => " ",
            (false, _) => model.charset.pick("╭", "/"),
            (true, true) => "│",
            (true, false) => model.charset.pick("╰", "\\"),
        }
    }
}

#[derive(Clone, Copy)]
struct Columns {
    name: usize,
    /// The width of the number of states; that of transitions has one more.
    number: usize,
}

impl Columns {
    fn within(cells: usize) -> Columns {
        let number = if cells >= 48 {
            12
        } else {
            (cells.saturating_sub(18) / 2).clamp(3, 7)
        };
        Columns {
            name: cells.saturating_sub(2 * number + 4).max(1),
            number,
        }
    }
}

pub fn is_smallest(construction: Construction, model: &Model) -> bool {
    let size = model
        .sizes
        .of(construction)
        .counts
        .and_then(Result::ok)
        .map(Counts::size);
    construction.entry().group != Group::Route
        && size.is_some()
        && size == model.sizes.range().map(|(least, _)| least)
}

/// States and transitions in `2 × cells + 2`, the last of which is for the mark of the smallest.
pub fn numbers(size: Size, cells: usize, is_smallest: bool) -> Line {
    let role = if is_smallest {
        Role::Smallest
    } else {
        Role::Text
    };
    let whole = 2 * cells + 1;
    let (text, role) = match size.counts {
        None => (format!("{:>whole$}", "?"), Role::Muted),
        Some(Err(_)) => {
            let words = ["over the limit", "over limit", "> limit"]
                .into_iter()
                .find(|words| words.len() <= whole);
            (
                format!("{:>whole$}", words.unwrap_or("over")),
                Role::Warning,
            )
        }
        Some(Ok(Counts {
            states,
            transitions,
        })) => (
            format!(
                "{:>cells$} {:>cells$}",
                fitted(states, cells),
                fitted(transitions, cells)
            ),
            role,
        ),
    };
    Line::of(text, if size.is_current { role } else { Role::Stale })
        .and(if is_smallest { "★" } else { " " }, Role::Smallest)
}

/// A number in full if it fits, and otherwise rounded as `12k` or `.2G`.
fn fitted(number: u64, cells: usize) -> String {
    let scaled = [(1e3, 'k'), (1e6, 'M'), (1e9, 'G'), (1e12, 'T'), (1e15, 'P')]
        .into_iter()
        .flat_map(|(unit, suffix)| {
            let value = number as f64 / unit;
            [format!("{value:.1}{suffix}")
                .trim_start_matches('0')
                .to_owned()]
            .into_iter()
            .chain((value >= 1.0).then(|| format!("{value:.0}{suffix}")))
        });
    [grouped(number), number.to_string()]
        .into_iter()
        .chain(scaled)
        .find(|text| text.len() <= cells)
        .unwrap_or_default()
}

fn rows(model: &Model, has_headings: bool) -> Vec<Row> {
    let mut rows = Vec::new();
    if model
        .file
        .as_ref()
        .is_some_and(|file| file.automaton.is_ok())
    {
        rows.extend(
            has_headings
                .then_some(Row::Heading("imported"))
                .into_iter()
                .chain([Row::File]),
        );
    }
    let mut group = None;
    for construction in Construction::with_routes() {
        let own = construction.entry().group;
        rows.extend(
            (has_headings && group.replace(own) != Some(own)).then_some(Row::Heading(own.title())),
        );
        rows.push(Row::Construction(construction));
    }
    rows
}

fn current(model: &Model) -> Row {
    if model.shows_file() {
        Row::File
    } else {
        Row::Construction(model.scene.construction)
    }
}

fn choose(row: Row, model: &mut Model) {
    match row {
        Row::Heading(_) => {}
        Row::File => (model.scene.show_imported, model.scene.selected) = (true, None),
        Row::Construction(construction) => model.choose(construction),
    }
}

#[cfg(test)]
mod tests {
    use super::fitted;

    #[test]
    fn numbers_are_rounded_only_as_far_as_they_must_be() {
        let cases = [
            (999, 3),
            (1234, 3),
            (1234, 4),
            (56_789, 3),
            (200_010_000, 3),
            (200_010_000, 7),
            (200_010_000, 11),
        ];
        assert_eq!(
            cases.map(|(number, cells)| fitted(number, cells)),
            ["999", "1k", "1234", "57k", ".2G", "200010k", "200,010,000"]
        );
    }
}
