//! `*`, `+`, `?` and counts in braces.

use super::remark::Remark;
use super::scanner::Scanner;
use crate::expr::MAX_SIZE;
use crate::expr::token::Repeat;

pub struct WrittenRepeat {
    pub repeat: Repeat,
    /// Whether a `?` follows it. Under `(?U)` that makes it greedy.
    pub has_question_mark: bool,
    /// About a count with a blank.
    pub warning: Option<Box<Remark>>,
}

/// Moves past a repeat, or not at all.
pub fn repeat(scanner: &mut Scanner) -> Result<Option<WrittenRepeat>, Box<Remark>> {
    let start = scanner.at;
    let mut warning = None;
    let bounds = match scanner.take() {
        Some('?') => Some((0, Some(1))),
        Some('*') => Some((0, None)),
        Some('+') => Some((1, None)),
        Some('{') => count(scanner, &mut warning)?,
        _ => None,
    };
    let Some((least, most)) = bounds else {
        scanner.rewind(start);
        return Ok(None);
    };
    let end = scanner.at;
    if scanner.since(start).ends_with('}') {
        scanner.skip_layout();
    }
    let has_question_mark = scanner.eat("?");
    if !has_question_mark {
        scanner.rewind(end);
    }
    let is_lazy = has_question_mark != scanner.flags.swaps_greed;
    Ok(Some(WrittenRepeat {
        repeat: Repeat {
            least,
            most,
            is_lazy,
        },
        has_question_mark,
        warning,
    }))
}

/// Reads on after a `{`, and gives the bounds of `{3}`, `{3,}` or `{2,3}`.
fn count(
    scanner: &mut Scanner,
    warning: &mut Option<Box<Remark>>,
) -> Result<Option<(u32, Option<u32>)>, Box<Remark>> {
    let start = scanner.at - 1;
    let least = bound(scanner);
    let most = if scanner.eat(",") {
        bound(scanner)
    } else {
        least
    };
    if least.or(most).is_none() || !scanner.eat("}") {
        return Ok(None);
    }
    let bytes = start..scanner.at;
    let packed = scanner.since(start).replace(char::is_whitespace, "");
    let Some(least) = least else {
        let message = r"`…` is a count in Python and letters in JavaScript: write it as `{0,3}`, or with `\{`";
        return Err(Remark::replacing(
            bytes,
            message,
            packed.replacen('{', "{0", 1),
        ));
    };
    if most.is_some_and(|most| most < least) {
        return Err(Remark::new(
            bytes,
            "the count `…` runs downwards: swap its bounds",
        ));
    }
    if packed.len() < bytes.len() && !packed.contains('#') {
        let message = "with a blank, `…` is a count here, as in Rust; Python and JavaScript read letters: remove the blank";
        *warning = Some(Remark::replacing(bytes, message, packed));
    }
    Ok(Some((least, most)))
}

/// A bound too large to hold is too large to use, like any above the size limit.
fn bound(scanner: &mut Scanner) -> Option<u32> {
    scanner.run(char::is_whitespace);
    let digits = scanner.digits(10, usize::MAX);
    scanner.skip_layout();
    scanner.run(char::is_whitespace);
    (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX).min(MAX_SIZE + 1))
}
