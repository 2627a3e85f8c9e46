//! What `(?` starts: look-around, a named group, or flags.

use super::remark::{BACK_REFERENCE, NOT_CLOSED, NOTHING_TO_REPEAT, RECURSION, Remark};
use super::scanner::Scanner;

use crate::expr::Look;

pub enum Opening {
    Group(Option<Look>),
    /// As `(?i)`, which is closed already.
    Flags,
}

type Lexed = Result<Opening, Box<Remark>>;

/// Reads on after the `(?` at `start`. `is_first` if only flags come before it.
pub fn extension(scanner: &mut Scanner, start: usize, is_first: bool) -> Lexed {
    for (sign, is_behind, is_negated) in [
        ("=", false, false),
        ("!", false, true),
        ("<=", true, false),
        ("<!", true, true),
    ] {
        if scanner.eat(sign) {
            return Ok(Opening::Group(Some(Look {
                is_behind,
                is_negated,
            })));
        }
    }
    for (open, close) in [("<", ">"), ("P<", ">"), ("'", "'")] {
        if scanner.eat(open) {
            let name = scanner.run(|c| c.is_alphanumeric() || "_.[]".contains(c));
            if name.is_empty() || !scanner.eat(close) {
                return Err(Remark::new(
                    start..scanner.at,
                    "a group's name is written `(?<name>`, in letters, digits and `_`",
                ));
            }
            return Ok(Opening::Group(None));
        }
    }
    match refusal(scanner, start, is_first) {
        Some(refusal) => Err(refusal),
        None => flags(scanner, start),
    }
}

/// A group that only some engines know, by the name that its author knows.
fn refusal(scanner: &mut Scanner, start: usize, is_first: bool) -> Option<Box<Remark>> {
    let is_numbered = scanner
        .rest()
        .strip_prefix(['+', '-'])
        .unwrap_or(scanner.rest())
        .starts_with(|c: char| c.is_ascii_digit());
    // As a pattern's first flags, `(?R)` is the `regex` crate's flag for `\r\n`.
    let is_whole_pattern = !is_first && scanner.rest().starts_with("R)");
    let message = if is_numbered || is_whole_pattern || scanner.eat("P>") || scanner.eat("&") {
        scanner.run(|c| c.is_alphanumeric() || "_+-".contains(c));
        scanner.eat(")");
        RECURSION
    } else if scanner.eat("P=") {
        BACK_REFERENCE
    } else if scanner.eat("(") {
        "conditionals are not supported"
    } else if scanner.eat("#") {
        scanner.run(|_| true);
        return Some(Remark::new(start..start + 1, NOT_CLOSED));
    } else if scanner.eat(">") {
        let message = "atomic groups are not supported: write `(?:`, which may accept more";
        return Some(Remark::replacing(start..scanner.at, message, "(?:"));
    } else if scanner.eat("|") {
        return Some(Remark::replacing(
            start..scanner.at,
            "branch resets are not supported: write `(?:`",
            "(?:",
        ));
    } else {
        return None;
    };
    Some(Remark::new(start..scanner.at, message))
}

/// `(?i-s)` or `(?i-s:`.
fn flags(scanner: &mut Scanner, start: usize) -> Lexed {
    let mut is_on = true;
    let mut last = None;
    loop {
        let at = scanner.at;
        let c = scanner
            .take()
            .ok_or_else(|| Remark::new(start..start + 1, NOT_CLOSED))?;
        match c {
            ')' if last.is_none() => return Err(Remark::new(at - 1..at, NOTHING_TO_REPEAT)),
            ':' | ')' if last == Some('-') => {
                return Err(Remark::new(at - 1..at, "a flag is missing after `-`"));
            }
            ':' => return Ok(Opening::Group(None)),
            ')' => return Ok(Opening::Flags),
            '-' if is_on => is_on = false,
            _ if scanner.flags.set(c, is_on) => {}
            _ => {
                return Err(Remark::new(
                    at..scanner.at,
                    "`…` is no flag: the flags are i, m, s, x, a, u, U and R",
                ));
            }
        }
        last = Some(c);
    }
}
