//! Which typed form a text is in, and whether it could as well be an expression.
//!
//! Nearly any text is an expression, since blanks are ignored and most signs are letters. So a form
//! is certain only on evidence that no expression shows by chance. Only the text's start is looked
//! at, which keeps this cheap enough for every paste.

use super::evidence::{ArcEvidence, GrammarEvidence, TableEvidence};
use super::heading::{Table, is_summary};
use super::lines::{self, is_legend, is_rule};
use super::names::{ARROWS, strip_any};
use super::{arcs, grammar, latex, table};
use crate::automaton::{Budget, LabelledAutomaton, Limits};
use crate::formats::import::context::Context;
use crate::text::Diagnostic;

const SAMPLE_LINES: usize = 200;
const SAMPLE_BYTES: usize = 1 << 14;

pub struct Guess {
    pub read: fn(&Context) -> Result<LabelledAutomaton, Diagnostic>,
    /// Whether the text is no expression, even if it has faults.
    is_certain: bool,
}

/// The typed form that a text is in beyond doubt. Most expressions are dismissed at a glance.
pub fn evident(text: &str) -> Option<Guess> {
    const SIGNS: [&str; 8] = ["->", "→", "⟶", "::=", ";", "tate", "δ", r"\begin"];
    let start = text[..text.floor_char_boundary(SAMPLE_BYTES)].trim();
    let may_be = if start.contains('\n') {
        start.contains([' ', '\t', ',', ';', '|', '│', '&', '=', '>', '→', '⟶'])
    } else {
        SIGNS.iter().any(|sign| start.contains(sign))
    };
    // A pattern that starts with flags, such as `(?x)`, may be laid out like anything.
    if !may_be || text.starts_with("(?") {
        return None;
    }
    Some(guess(text)).filter(|guess| guess.is_certain)
}

pub fn guess(text: &str) -> Guess {
    let start = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let sample = &start[..start
        .split_inclusive('\n')
        .take(SAMPLE_LINES)
        .map(str::len)
        .sum()];
    let end = text[text.ceil_char_boundary(text.len().saturating_sub(200))..].trim_end();
    let is_printed = sample.trim_start().lines().next().is_some_and(is_summary)
        || end.lines().next_back().is_some_and(is_legend);
    let is_exported = text.starts_with("state,label,initial,final");
    if is_printed || is_exported || latex::tabular(sample).is_some() {
        return Guess {
            read: table::read,
            is_certain: true,
        };
    }
    let budget = Budget::new(Limits::scaled(0.01));
    let context = Context::new(sample, &budget);
    let found = Table::find(sample);
    let as_table = found
        .as_ref()
        .map(|found| TableEvidence::of(found, &context))
        .unwrap_or_default();
    let as_arcs = ArcEvidence::of(&context);
    let as_grammar = GrammarEvidence::of(&context);
    let has_several_lines = lines::content(sample).nth(1).is_some();
    let has_arrow_row = has_several_lines && lines::content(sample).any(is_arrow_row);
    let has_rule = has_several_lines
        && sample
            .lines()
            .any(|line| is_rule(line) && line.contains(['|', '+']) && line.contains("---"));

    let table = Guess {
        read: table::read,
        is_certain: as_table.is_certain || as_arcs.is_certain() || has_arrow_row || has_rule,
    };
    let arcs = Guess {
        read: arcs::read,
        is_certain: as_arcs.is_certain() || has_arrow_row,
    };
    let grammar = Guess {
        read: grammar::read,
        is_certain: as_grammar.is_certain(),
    };

    // `state a b` over `-> p q r` would also pass for two arcs, so a table comes first.
    let starts_as_arcs = as_arcs.starts_with_arc && !as_table.is_indented;
    // But `p a q` over `final p q r` only looks like a heading over a row.
    let is_declared = starts_as_arcs && !as_table.has_corner && as_arcs.declares_both();
    let is_list =
        as_arcs.equations > 0 || (as_arcs.is_sound && (as_arcs.lists_states || is_declared));
    let has_table_parts = found.is_some() || has_rule || (has_arrow_row && !as_arcs.is_sound);
    if as_table.is_closed || (as_table.is_firm && !is_list) {
        table
    } else if as_arcs.is_certain() && (as_arcs.is_sound || !as_table.is_indented) {
        arcs
    } else if as_grammar.starts_with_rule {
        grammar
    } else if as_table.is_certain || (has_table_parts && !starts_as_arcs) {
        table
    } else {
        arcs
    }
}

/// `-> p q`: a mark, a name and more.
fn is_arrow_row(line: &str) -> bool {
    let line = line.trim_start_matches([' ', '\t', '|', '*', '"']);
    strip_any(line, &ARROWS).is_some_and(|rest| {
        let mut words = rest
            .split([' ', '\t', ',', ';', '|'])
            .filter(|word| !word.is_empty());
        words.nth(1).is_some()
    })
}
