//! Cells that a spreadsheet keeps as the text that they are.

use super::Charset;

/// What a spreadsheet takes for the start of a formula, full-width forms included.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// A cell that is never a formula, and stays one cell where the separator is taken to be `;`.
pub fn csv_cell(text: &str) -> String {
    cell(text, false)
}

/// The same, and never a number, a date or a truth value: the word `007` is not 7.
pub fn csv_text(text: &str) -> String {
    let start = text
        .trim_start()
        .trim_start_matches(['(', '.', ',', '$', '€', '£']);
    let is_numeric = start.starts_with(|c: char| c.is_ascii_digit()) && !text.contains('*');
    let is_truth = ["true", "false"]
        .iter()
        .any(|value| text.trim().eq_ignore_ascii_case(value));
    cell(text, is_numeric || is_truth)
}

/// The text of a cell without the `'` that keeps a spreadsheet from seeing a formula.
pub fn without_formula_guard(text: &str) -> &str {
    match text.strip_prefix('\'') {
        Some(guarded) if is_formula(guarded) => guarded,
        _ => text,
    }
}

fn is_formula(text: &str) -> bool {
    text.trim_start().starts_with(FORMULA_STARTS)
}

fn cell(text: &str, needs_guard: bool) -> String {
    let text = Charset::Unicode.safe(text);
    if !needs_guard && text.chars().all(char::is_alphanumeric) {
        return text.into_owned();
    }
    let guard = if needs_guard || is_formula(&text) {
        "'"
    } else {
        ""
    };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}
