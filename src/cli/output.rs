//! Standard output and standard error, and text set in columns and bars.

use std::io::{self, BufWriter, Stdout, Write};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;

use super::Failure;
use crate::automaton::Counts;
use crate::text::{Charset, width, write_json};

/// A cell wider than this pushes the rest of its own row along, and does not widen its column.
const WIDEST_COLUMN: usize = 72;

/// Buffered standard output. Writing to it directly is for data, and for text that is safe already.
pub struct Output {
    stdout: BufWriter<Stdout>,
    pub charset: Charset,
    /// Every warning is an error.
    pub is_strict: bool,
}

impl Output {
    pub fn new(charset: Charset) -> Output {
        Output {
            stdout: BufWriter::with_capacity(1 << 16, io::stdout()),
            charset,
            is_strict: false,
        }
    }

    /// One line for people, with whatever the terminal cannot show spelt out.
    pub fn line(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.stdout, "{}", self.charset.safe(text))
    }

    /// One line of JSON.
    pub fn json(&mut self, value: &impl Serialize) -> Result<(), Failure> {
        Ok(write_json(&mut self.stdout, value)?)
    }

    /// Rows in columns as wide as their contents. `alignment` has `<` or `>` for each column.
    pub fn table(&mut self, alignment: &str, rows: &[Vec<String>]) -> io::Result<()> {
        let columns = Columns::fitted(alignment, rows, self.charset);
        for row in rows {
            self.line(&columns.set(row))?;
        }
        Ok(())
    }

    /// Rows set flush left and printed as they are made. The columns are fitted to the first rows,
    /// so that a huge table is made only once.
    pub fn streamed_table(
        &mut self,
        indent: &str,
        heading: Vec<String>,
        mut rows: impl Iterator<Item = Vec<String>>,
    ) -> io::Result<()> {
        const FITTED_ROWS: usize = 1000;
        const FITTED_BYTES: usize = 16 << 20;
        let mut columns = Columns::fitted(&"<".repeat(heading.len()), [], self.charset);
        let mut first_rows = vec![heading];
        let mut held = 0;
        while first_rows.len() < FITTED_ROWS
            && held < FITTED_BYTES
            && let Some(row) = rows.next()
        {
            columns.fit(&row);
            held += row.iter().map(String::len).sum::<usize>();
            first_rows.push(row);
        }
        let mut line = String::new();
        for row in first_rows.into_iter().chain(rows) {
            // The width of the last column moves nothing.
            columns.fit(&row[..row.len().saturating_sub(1)]);
            columns.set_in(&row, &mut line);
            for part in [indent, &line, "\n"] {
                self.stdout.write_all(part.as_bytes())?;
            }
        }
        Ok(())
    }

    /// `3 states · 9 transitions`.
    pub fn summary(&self, counts: Counts) -> String {
        self.facts(&counts.in_words())
    }

    /// Short facts on one line.
    pub fn facts(&self, facts: &[String]) -> String {
        facts.join(self.charset.pick(" · ", ", "))
    }

    pub fn complain(&self, kind: &str, safe_text: &str) {
        // With standard error closed there is nobody left to tell.
        _ = writeln!(io::stderr(), "{kind}: {safe_text}");
    }
}

/// Where warnings go.
pub trait Warn {
    /// Under `--strict` this fails with the warning.
    fn warn(&self, warning: Failure) -> Result<(), Failure>;
}

impl Warn for Output {
    fn warn(&self, warning: Failure) -> Result<(), Failure> {
        if self.is_strict {
            return Err(warning);
        }
        self.complain("warning", &warning.render(self.charset));
        Ok(())
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stdout.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.stdout.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stdout.flush()
    }
}

/// In JSON, the members `states` and `transitions`, or `error` in their place.
#[derive(Serialize)]
#[serde(untagged)]
pub enum CountsOrError {
    Counts(Counts),
    Error { error: String },
}

impl<E: ToString> From<Result<Counts, E>> for CountsOrError {
    fn from(result: Result<Counts, E>) -> CountsOrError {
        match result {
            Ok(counts) => CountsOrError::Counts(counts),
            Err(error) => CountsOrError::Error {
                error: error.to_string(),
            },
        }
    }
}

/// The widths of a table's columns, for setting rows one at a time.
pub struct Columns {
    widths: Vec<usize>,
    is_right_aligned: Vec<bool>,
    charset: Charset,
}

impl Columns {
    /// With room for `rows`. `alignment` has `<` or `>` for each column.
    pub fn fitted<'a>(
        alignment: &str,
        rows: impl IntoIterator<Item = &'a Vec<String>>,
        charset: Charset,
    ) -> Columns {
        let mut columns = Columns {
            widths: vec![0; alignment.len()],
            is_right_aligned: alignment.chars().map(|side| side == '>').collect(),
            charset,
        };
        for row in rows {
            columns.fit(row);
        }
        columns
    }

    /// Makes room for a row.
    fn fit(&mut self, row: &[String]) {
        for (column, cell) in self.widths.iter_mut().zip(row) {
            let cells = width(&self.charset.safe(cell));
            if cells <= WIDEST_COLUMN {
                *column = cells.max(*column);
            }
        }
    }

    /// The row as one safe line. Columns in which nothing stands take no room.
    pub fn set(&self, row: &[String]) -> String {
        let mut line = String::new();
        self.set_in(row, &mut line);
        line
    }

    fn set_in(&self, row: &[String], line: &mut String) {
        line.clear();
        // Blanks wait for a text to come after them.
        let mut blanks = 0;
        for (at, (cell, &column)) in row.iter().zip(&self.widths).enumerate() {
            let cell = self.charset.safe(cell);
            let padding = || column.saturating_sub(width(&cell));
            let is_right_aligned = self.is_right_aligned[at];
            if is_right_aligned {
                blanks += padding();
            }
            if !cell.is_empty() {
                line.extend(std::iter::repeat_n(' ', std::mem::take(&mut blanks)));
                line.push_str(&cell);
            }
            if !is_right_aligned && at + 1 < row.len() {
                blanks += padding();
            }
            if column > 0 || !cell.is_empty() {
                blanks += 2;
            }
        }
        line.truncate(line.trim_end().len());
    }
}

/// On standard error if that is a terminal, until it is dropped.
pub fn progress_bar(total: u64, noun: &str, charset: Charset) -> ProgressBar {
    let template =
        format!("{{wide_bar}} {{human_pos}} of {{human_len}} {noun}, {{elapsed}} {{msg}}");
    let style = ProgressStyle::with_template(&template).expect("the template is well formed");
    let bar = ProgressBar::new(total)
        .with_style(style.progress_chars(charset.pick("█░", "#.")))
        .with_finish(ProgressFinish::AndClear);
    bar.enable_steady_tick(std::time::Duration::from_millis(500));
    bar
}

/// A bar that fills `fraction` of `cells`, and is never empty.
pub fn bar(fraction: f64, cells: usize, charset: Charset) -> String {
    let eighths = ((fraction * cells as f64 * 8.0).round() as usize).max(1);
    match charset {
        Charset::Unicode => {
            "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8]
        }
        Charset::Ascii => "#".repeat(eighths.div_ceil(8)),
    }
}

/// The cells of a row, from anything that can be shown.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($cell.to_string()),*] };
}
pub(super) use row;
