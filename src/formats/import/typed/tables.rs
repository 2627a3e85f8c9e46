//! The ways in which a text could be a table: each line at its top as the heading, with each
//! separator.

use super::cells::Separator;
use super::declaration::Declaration;
use super::layout::Layout;
use super::lines::{self, is_legend};
use super::table::{self, Table};
use crate::formats::import::{Context, Key, latex};
use crate::text::offset_in;

/// So many titles may stand above a heading.
const MOST_TITLES: usize = 30;

pub fn all<'t>(context: &'t Context<'t>) -> Vec<Table<'t>> {
    let mut tables = Vec::new();
    let mut add = |text, heading, separator| {
        let layouts = Layout::all(heading, separator).into_iter();
        tables.extend(layouts.map(|layout| Table::new(context, text, layout)));
    };
    let text = context.text;
    if let Some(heading) = printed_heading(text) {
        add(
            &text[offset_in(text, heading)..],
            heading,
            Separator::Printed,
        );
    } else if let Some((body, _)) = latex::tabular(text) {
        for heading in table::lines_of(body, true).take(MOST_TITLES) {
            add(body, heading, Separator::Ampersand);
        }
    } else {
        // `states a b` may be a heading as well as a declaration.
        let may_head =
            |it: Declaration| it.sign.is_none() && matches!(it.key, Key::States | Key::Transitions);
        let is_candidate = |line: &&str| Declaration::parse(line).is_none_or(may_head);
        for heading in lines::content(text).filter(is_candidate).take(MOST_TITLES) {
            for separator in Separator::TYPED {
                if separator.occurs_in(heading) {
                    add(text, heading, separator);
                }
            }
            if !lines::may_be_title(heading) {
                break;
            }
        }
    }
    tables
}

/// In what `build` prints, the heading follows the first blank line after the summary. Steps may
/// come before that.
fn printed_heading(text: &str) -> Option<&str> {
    let summary = if is_legend(text.trim_end().lines().next_back()?) {
        text.lines().rev().find(|line| is_summary(line))?
    } else {
        text.trim_start()
            .lines()
            .next()
            .filter(|it| is_summary(it))?
    };
    let lines = text[offset_in(text, summary)..].lines();
    lines.skip_while(|line| !line.trim().is_empty()).nth(1)
}

/// Whether the line ends as `3 states · 4 transitions` does.
fn is_summary(line: &str) -> bool {
    let words = line.split_whitespace().rev().filter(|&word| word != "·");
    let last = Vec::from_iter(words.take(4).map(|word| word.trim_end_matches([',', 's'])));
    let is_count = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
    matches!(last[..], ["transition", m, "state", n] if is_count(m) && is_count(n))
}
