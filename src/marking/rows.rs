//! A CSV file as rows. Its separator is found from its content.

use csv::StringRecord;

use crate::text::markdown::without_fence;
use crate::text::{FileError, grouped, offset_in};

const MAX_ROWS: usize = 1_000_000;
const MAX_CELLS: usize = 10_000_000;
/// What a spreadsheet has.
const MAX_COLUMNS: usize = 16_384;

pub struct Row {
    pub line: usize,
    pub cells: StringRecord,
}

/// The rows that are not empty, and how many cells most of them have.
pub fn rows(file: &str, text: &str) -> Result<(Vec<Row>, usize), FileError> {
    let inside = without_fence(text);
    let declared = inside
        .strip_prefix("sep=")
        .and_then(|rest| rest.bytes().next());
    let declared = declared.filter(|&byte| byte.is_ascii() && byte != b'\n');
    let body = if declared.is_some() {
        inside
            .split_once('\n')
            .map_or(&inside[inside.len()..], |(_, rest)| rest)
    } else {
        inside
    };
    let above = text[..offset_in(text, body)].matches('\n').count();
    let split = |separator| {
        split(body, separator, above).map_err(|limit| {
            FileError::new(file, format!("the sheet is over the limit of {limit}"))
        })
    };
    let mut best: Option<(usize, usize, u8, Vec<Row>)> = None;
    for separator in declared.map_or(vec![b',', b';', b'\t'], |separator| vec![separator]) {
        let rows = split(separator)?;
        let (agreeing, width) = usual_width(&rows);
        // Tabs and semicolons come later, and win a tie: they are rarer in text than commas.
        let is_best = best.as_ref().is_none_or(|(most, ..)| agreeing >= *most);
        if declared.is_some() || (width > 1 && is_best) {
            best = Some((agreeing, width, separator, rows));
        }
    }
    // With a single column, no character separates.
    let (_, width, separator, rows) =
        best.map_or_else(|| split(0).map(|rows| (0, 1, 0, rows)), Ok)?;
    if let Some(at) = stray_quote(body, separator) {
        let line = above + body[..at].matches('\n').count() + 1;
        let cause = "a quotation mark opens a cell that is never closed, so the rows below would be lost in it";
        return Err(FileError::new(file, cause).at_line(line));
    }
    Ok((rows, width))
}

/// Fails with the limit that the text is over. `above` lines of the file come before it.
fn split(text: &str, separator: u8, above: usize) -> Result<Vec<Row>, String> {
    let limit = |most: usize, noun| Err(format!("{} {noun}", grouped(most as u64)));
    if memchr::memchr_iter(separator, text.as_bytes())
        .nth(MAX_CELLS)
        .is_some()
    {
        return limit(MAX_CELLS, "cells");
    }
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes());
    let mut rows = Vec::new();
    for (count, cells) in reader.records().flatten().enumerate() {
        if count == MAX_ROWS {
            return limit(MAX_ROWS, "rows");
        } else if cells.len() > MAX_COLUMNS {
            return limit(MAX_COLUMNS, "columns");
        }
        if let Some(position) = cells.position()
            && cells.iter().any(|cell| !cell.trim().is_empty())
        {
            // The position is that of the empty lines before the record.
            let skipped = text[position.byte() as usize..]
                .bytes()
                .take_while(|&byte| byte == b'\n');
            let line = above + position.line() as usize + skipped.count();
            rows.push(Row { line, cells });
        }
    }
    Ok(rows)
}

/// How many rows have the commonest number of cells, and that number.
fn usual_width(rows: &[Row]) -> (usize, usize) {
    let mut widths: Vec<usize> = rows.iter().map(|row| row.cells.len()).collect();
    widths.sort_unstable();
    let runs = widths
        .chunk_by(|a, b| a == b)
        .map(|run| (run.len(), run[0]));
    runs.max().unwrap_or((0, 1))
}

/// Where a quote opens a cell that takes in further lines, and has no closing quote at its end.
fn stray_quote(text: &str, separator: u8) -> Option<usize> {
    let bytes = text.as_bytes();
    let is_edge = |at: Option<usize>| {
        at.and_then(|at| bytes.get(at))
            .is_none_or(|&byte| byte == separator || byte == b'\n')
    };
    let mut quotes = memchr::memchr_iter(b'"', bytes);
    loop {
        let open = quotes.find(|&at| is_edge(at.checked_sub(1)))?;
        let close = loop {
            match quotes.next() {
                Some(at) if bytes.get(at + 1) == Some(&b'"') => _ = quotes.next(),
                close => break close,
            }
        };
        let has_lines = text[open..close.unwrap_or(text.len())]
            .trim_end()
            .contains('\n')
            || close.is_some_and(|close| bytes[close - 1] == b'\n');
        if has_lines && !close.is_some_and(|close| is_edge(Some(close + 1))) {
            return Some(open);
        }
    }
}
