//! An automaton's numbers of states and transitions, in little room.

use crate::automaton::Stop;
use crate::text::{self, Charset, grouped};
use crate::workbench::canvas::Line;
use crate::workbench::model::Size;
use crate::workbench::theme::Role;

/// Two numbers of `digits` cells each, a blank between, and a cell for the mark of the smallest.
pub fn width(digits: usize) -> usize {
    2 * digits + 2
}

pub fn line(size: Size, digits: usize, is_smallest: bool, charset: Charset) -> Line {
    let cells = width(digits) - 1;
    let (text, role) = match size.counts {
        None => ("?".into(), Role::Muted),
        Some(Err(Stop::Undefined(what))) => {
            let named = |lead: &str| {
                charset
                    .safe(&format!("{lead} {what}"))
                    .trim_end()
                    .to_owned()
            };
            let wordings = [
                named("not defined for"),
                named("not for"),
                "not defined".into(),
            ];
            let fitting = wordings
                .into_iter()
                .find(|words| text::width(words) <= cells);
            (fitting.unwrap_or("n/a".into()), Role::Muted)
        }
        Some(Err(_)) => {
            let wordings = ["over the limit", "over limit", "> limit"];
            let fitting = wordings.into_iter().find(|words| words.len() <= cells);
            (fitting.unwrap_or("over").into(), Role::Warning)
        }
        Some(Ok(counts)) => {
            let states = fitted(counts.states, digits);
            let transitions = fitted(counts.transitions, digits);
            let role = if is_smallest {
                Role::Smallest
            } else {
                Role::Text
            };
            (format!("{states} {transitions:>digits$}"), role)
        }
    };
    let role = if size.is_current { role } else { Role::Stale };
    let mark = if is_smallest { "★" } else { " " };
    Line::of(format!("{text:>cells$}"), role).and(mark, Role::Smallest)
}

/// A number in full if it fits, and otherwise rounded as `12k` or `.2G`.
pub fn fitted(number: u64, cells: usize) -> String {
    for text in [grouped(number), number.to_string()] {
        if text.len() <= cells {
            return text;
        }
    }
    for (unit, suffix) in [(1e3, 'k'), (1e6, 'M'), (1e9, 'G'), (1e12, 'T'), (1e15, 'P')] {
        let value = number as f64 / unit;
        let tenths = format!("{value:.1}{suffix}");
        let tenths = tenths.trim_start_matches('0');
        if tenths.len() <= cells {
            return tenths.into();
        }
        let whole = format!("{value:.0}{suffix}");
        if value >= 1.0 && whole.len() <= cells {
            return whole;
        }
    }
    String::new()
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
