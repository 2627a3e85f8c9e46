//! An automaton's numbers of states and transitions, in little room.

use crate::automaton::NoResult;
use crate::text::grouped;
use crate::workbench::canvas::Line;
use crate::workbench::model::Size;
use crate::workbench::theme::Role;

/// Two numbers of `digits` cells each, a blank between, and a cell for the mark of the smallest.
pub fn width(digits: usize) -> usize {
    2 * digits + 2
}

/// Without the blanks on its left.
pub fn line(size: Size, digits: usize, is_smallest: bool) -> Line {
    let cells = width(digits) - 1;
    let (text, role) = match size.counts {
        None => (String::new(), Role::Muted),
        Some(Err(NoResult::Undefined(_))) => ("undefined".into(), Role::Muted),
        Some(Err(_)) => {
            let wordings = ["over the limit", "over limit"];
            let fitting = wordings.into_iter().find(|words| words.len() <= cells);
            (fitting.unwrap_or("too big").into(), Role::Warning)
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
    let mark = if is_smallest { "★" } else { " " };
    Line::of(text, role.if_current(size.is_current)).and(mark, Role::Smallest)
}

/// A number as it is written everywhere if that fits, and otherwise rounded to four cells, as `1.2k`.
pub fn fitted(number: u64, cells: usize) -> String {
    let full = grouped(number);
    let mut value = number as f64;
    for suffix in "kMGTPE".chars().filter(|_| full.len() > cells.max(3)) {
        value /= 1000.0;
        if value < 999.5 {
            let decimals = usize::from(value < 9.95);
            return format!("{value:.decimals$}{suffix}");
        }
    }
    full
}

#[cfg(test)]
mod tests {
    use super::fitted;

    #[test]
    fn numbers_are_rounded_only_as_far_as_they_must_be() {
        let cases = [
            (999, 4),
            (1234, 4),
            (1234, 5),
            (56_789, 4),
            (999_999, 4),
            (200_010_000, 7),
            (200_010_000, 11),
        ];
        assert_eq!(
            cases.map(|(number, cells)| fitted(number, cells)),
            ["999", "1.2k", "1,234", "57k", "1.0M", "200M", "200,010,000"]
        );
    }
}
