//! The rule that decides what a typed text is.
//!
//! Every parser tries the whole text. One reading, or several with the same language, is used.
//! Readings that differ are an error. With none, the error is that of the parser that got furthest.
//! A parser goes on after a faulty line, so that does not depend on where the slip stands.

use std::cmp::Reverse;

use super::arc::function;
use super::declaration::Declaration;
use super::layout::is_state_word;
use super::names::{Marks, split_outside};
use super::rules::Rule;
use super::{arcs, grammar, lines, tables};
use crate::check::first_difference;
use crate::formats::import::{Attempt, Context, Fallible, ReadAutomaton, latex};
use crate::text::is_among;

/// For a text that is known to be meant as an automaton.
pub fn read(context: &Context) -> Fallible<ReadAutomaton> {
    choose(attempts(context), context)
}

/// Nearly every text is an expression, since blanks are ignored and most signs are letters. So it
/// takes evidence to the contrary: the text's layout, or a reading that leaves no doubt.
pub fn is_automaton(context: &Context) -> bool {
    let text = context.text.trim();
    // The definitions of an expression read as a grammar too, or as arcs with slips.
    let is_sure = |read: ReadAutomaton| {
        let is_clean = read.warnings.is_empty() && text.contains(['\n', ';']);
        read.table.is_some() || (is_clean && read.notation != grammar::NOTATION)
    };
    let is_read = || {
        attempts(context)
            .into_iter()
            .flat_map(|it| it.result)
            .any(is_sure)
    };
    !is_expression_at_a_glance(text)
        && (is_laid_out(context.text) || grammar::is_evident(context) || is_read())
}

fn attempts(context: &Context) -> Vec<Attempt> {
    let tables = tables::all(context);
    let mut all = Vec::new();
    let mut heading = tables.iter().find_map(|table| table.plain_heading());
    // These differ only in how much they take for titles and separators, the likeliest first.
    for table in &tables {
        all.push(context.attempt(|| table.read()));
        if all[all.len() - 1].result.is_ok() {
            heading = Some(table.layout.heading);
            break;
        }
    }
    for tuple in [Vec::new()].into_iter().chain(arcs::tuples(context.text)) {
        all.push(context.attempt(|| arcs::read(context, tuple, heading)));
    }
    all.push(context.attempt(|| grammar::read(context)));
    all
}

fn choose(mut all: Vec<Attempt>, context: &Context) -> Fallible<ReadAutomaton> {
    all.sort_by_key(|attempt| {
        attempt
            .result
            .as_ref()
            .err()
            .map(|_| Reverse(attempt.progress))
    });
    let mut results = all.into_iter().map(|attempt| attempt.result);
    let first = results.next().expect("arcs are always tried")?;
    for other in results.flatten() {
        let [a, b] = [&first, &other].map(|read| &read.labelled.automaton);
        let difference = first_difference(a, b, context.budget);
        if difference.map_err(|stop| context.stopped(stop))?.is_some() {
            let both = format!("this reads as {} and as {}", first.notation, other.notation);
            let advice = "head a table as in `state a b`, or write arcs as `p -a-> q`";
            return context.fail(lines::first(context), format!("{both}: {advice}"));
        }
    }
    Ok(first)
}

/// Spares the parsers the usual expression: one line with no sign of a statement, or several with
/// nothing that parts fields. A pattern that starts with flags, such as `(?x)`, may look like anything.
fn is_expression_at_a_glance(text: &str) -> bool {
    let has_sign = text.contains([';', '=', '>', '→', '⟶', 'δ']) || text.contains(r"\begin");
    let has_fields = text.contains('\n') && text.contains([' ', '\t', ',', '|', '│', '&', ':']);
    text.starts_with("(?") || !(has_sign || has_fields || is_state_word(text))
}

/// Whether the lines are rows of fields, in whatever notation, and no expression that was wrapped.
/// Keywords, marks and a table's frame say so sooner.
fn is_laid_out(text: &str) -> bool {
    let (mut count, mut rows, mut fields, mut formulas, mut signs) = (0, 0, 0, 0, 0);
    let is_one_line = !text.trim().contains('\n');
    let pieces = |line| split_outside(line, |c| c == ';' && is_one_line);
    for line in lines::content(text).flat_map(pieces) {
        let mut marks = Marks::default();
        let row = marks.take_leading(line.trim_start_matches([' ', '|', '"']));
        let words = split_outside(row, |c| c.is_whitespace() || ",;:|│".contains(c));
        let width = words.filter(|word| !word.is_empty()).take(3).count();
        let is_equation = function(row).is_some() && row.contains('=');
        let is_worded = |it: Declaration| it.sign != Some('=') && !it.value.is_empty();
        count += 1;
        signs += 2 * usize::from((marks.is_initial && width > 1 && !is_one_line) || is_equation);
        signs += usize::from(Declaration::parse(row).is_some_and(is_worded));
        if row.contains(['+', '|', '∪', '*', '^', '?', '·', '\\']) || row.contains(" . ") {
            formulas += 1;
        } else if width > 1 && Rule::parse(row).is_none() {
            (rows, fields) = (rows + 1, fields + width);
        }
    }
    let first = lines::content(text).next().unwrap_or("").trim();
    let corner = first.split_once([' ', '\t', ',', ';', '|']);
    let is_ruled = |line: &str| {
        line.contains("---") && line.contains(['|', '+']) && lines::is_ruled_line(line)
    };
    (count > 1 && signs > 1)
        || (!is_one_line && rows > 1 && rows > 2 * formulas && (count > 2 || fields > 4))
        || corner.is_some_and(|(word, _)| {
            is_among(word, "state δ") || first.starts_with('|') && count > 1
        })
        || text
            .lines()
            .any(|line| is_ruled(line) || lines::is_legend(line))
        || latex::tabular(text).is_some()
}
