//! What a backslash starts, within a class or outside one.

use super::remark::{BACK_REFERENCE, RECURSION, Remark};
use super::scanner::Scanner;

use crate::expr::{AnchorKind, Boundary};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Escape {
    Letter(char),
    /// A letter in a spelling that the `regex` crate does not read as one, such as `\040`.
    ForeignLetter(char),
    /// As `\d` or `\p{Greek}`.
    Set,
    Anchor(AnchorKind),
}

/// Reads on after a backslash.
pub fn escape(scanner: &mut Scanner, is_in_class: bool) -> Result<Escape, Box<Remark>> {
    let start = scanner.at - 1;
    let ascii = scanner.flags.ascii;
    if let Some(letter) = octal(scanner, is_in_class) {
        return Ok(Escape::ForeignLetter(letter));
    }
    let Some(c) = scanner.take() else {
        return Err(Remark::new(
            start..scanner.at,
            r"nothing follows `\`: write `\\` for the letter",
        ));
    };
    Ok(match c {
        'a' => Escape::Letter('\x07'),
        'f' => Escape::Letter('\x0c'),
        'n' => Escape::Letter('\n'),
        'r' => Escape::Letter('\r'),
        't' => Escape::Letter('\t'),
        'v' => Escape::Letter('\x0b'),
        'x' => Escape::Letter(code(scanner, start, 2)?),
        'u' => Escape::Letter(code(scanner, start, 4)?),
        'U' => Escape::Letter(code(scanner, start, 8)?),
        'd' | 'D' | 's' | 'S' | 'w' | 'W' => Escape::Set,
        'p' | 'P' => {
            scanner.skip_layout();
            if scanner.take() == Some('{') {
                scanner.run(|c| c != '}');
                scanner.take();
            }
            Escape::Set
        }
        'b' if is_in_class => Escape::ForeignLetter('\x08'),
        'A' | 'z' | 'Z' | 'B' if is_in_class => {
            return Err(Remark::new(
                start..scanner.at,
                "a class cannot hold an anchor or a word boundary",
            ));
        }
        'A' => Escape::Anchor(AnchorKind::Start),
        'z' | 'Z' => Escape::Anchor(AnchorKind::End),
        'b' => Escape::Anchor(AnchorKind::Word {
            boundary: boundary(scanner),
            ascii,
        }),
        'B' => Escape::Anchor(AnchorKind::Word {
            boundary: Boundary::Neither,
            ascii,
        }),
        _ if c.is_ascii_alphanumeric() => return Err(refusal(scanner, start, c)),
        _ if c.is_ascii() && c != '<' && c != '>' => Escape::Letter(c),
        _ => Escape::ForeignLetter(c),
    })
}

/// What follows `\b`.
fn boundary(scanner: &mut Scanner) -> Boundary {
    let names = [
        ("{start}", Boundary::Start),
        ("{end}", Boundary::End),
        ("{start-half}", Boundary::StartHalf),
        ("{end-half}", Boundary::EndHalf),
    ];
    let named = names.into_iter().find(|(name, _)| scanner.eat(name));
    named.map_or(Boundary::Either, |(_, boundary)| boundary)
}

/// `\0`, or three octal digits. Fewer are a back-reference, except within a class.
fn octal(scanner: &mut Scanner, is_in_class: bool) -> Option<char> {
    let length = scanner
        .rest()
        .bytes()
        .take(3)
        .take_while(|byte| (b'0'..=b'7').contains(byte))
        .count();
    let digits = &scanner.rest()[..length];
    if !(is_in_class || digits.starts_with('0') || length == 3) {
        return None;
    }
    let code = u8::from_str_radix(digits, 8).ok()?;
    scanner.at += length;
    Some(code.into())
}

/// A character's code: `length` hexadecimal digits, or any number of them in braces.
fn code(scanner: &mut Scanner, start: usize, length: usize) -> Result<char, Box<Remark>> {
    scanner.skip_layout();
    let is_braced = scanner.eat("{");
    let digits = scanner.digits(16, if is_braced { usize::MAX } else { length });
    let is_complete = if is_braced {
        scanner.skip_layout();
        scanner.eat("}")
    } else {
        digits.len() == length
    };
    if !is_complete {
        let message = r"write a character's code as in `\xe4`, `\u00e4` or `\x{1d44e}`";
        return Err(Remark::new(start..scanner.at, message));
    }
    let letter = u32::from_str_radix(&digits, 16)
        .ok()
        .and_then(char::from_u32);
    let message =
        r"`…` is no character's code; write a pair of surrogates as one code, as in `\x{1f600}`";
    letter.ok_or_else(|| Remark::new(start..scanner.at, message))
}

/// An escape that only some engines know, by the name that its author knows.
fn refusal(scanner: &Scanner, start: usize, c: char) -> Box<Remark> {
    let bytes = start..scanner.at;
    let (message, cure) = match c {
        'g' if scanner.peek() == Some('<') => (RECURSION, None),
        '1'..='9' | 'k' | 'g' => (BACK_REFERENCE, None),
        'G' => (
            r"the anchor `\G` is not supported: write `\A` or `^` for the word's start",
            Some(r"\A"),
        ),
        'e' => (
            r"the escape `\e` is not supported: write `\x1B`; the empty word is `()` in this syntax",
            None,
        ),
        'c' => (
            r"control escapes are not supported: write the code, as `\x0D` for `\cM`",
            None,
        ),
        'Q' => (
            r"quoting with `\Q…\E` is not supported: put `\` before each operator",
            None,
        ),
        'h' => (
            r"the class `\h` is not supported: write `[ \t]` for blanks, or `[0-9a-fA-F]` for hex digits",
            None,
        ),
        'R' => (
            r"the line break `\R` is not supported: write `(\r\n|\n|\r)`",
            Some(r"(\r\n|\n|\r)"),
        ),
        'N' if scanner.peek() == Some('{') => (
            r"characters by name are not supported: write the character, or its code as in `\x{2014}`",
            None,
        ),
        'N' => (
            r"the class `\N` is not supported: write `[^\n]`",
            Some(r"[^\n]"),
        ),
        'H' => (
            r"the class `\H` is not supported: write `[^ \t]` for all but blanks, or `[^0-9a-fA-F]` for all but hex digits",
            None,
        ),
        'V' => (
            r"the class `\V` is not supported: write `[^\n-\r\x85\u2028\u2029]`",
            Some(r"[^\n-\r\x85\u2028\u2029]"),
        ),
        'K' => (
            r"`\K` is not supported: it only moves the start of the reported match, so remove it",
            Some(""),
        ),
        'X' => (
            r"the grapheme `\X` is not supported: `(\P{M}\p{M}*)` is a letter with its accents",
            None,
        ),
        'C' | 'E' | 'L' | 'l' | 'o' | 'O' | 'm' | 'M' | 'y' | 'Y' => (
            "`…` has a meaning in some engines, and is not supported: write out what it stands for",
            None,
        ),
        _ => (
            r"unknown escape: write the letter without `\`",
            Some(&scanner.since(start)[1..]),
        ),
    };
    match cure {
        Some(text) => Remark::replacing(bytes, message, text),
        None => Remark::new(bytes, message),
    }
}
