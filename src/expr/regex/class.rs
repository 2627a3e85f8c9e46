//! Where a class in brackets ends, in each of two dialects.
//!
//! To the `regex` crate, classes nest, and `&&`, `--` and `~~` are operations on them. To PCRE,
//! Python and JavaScript a class is flat, and those are letters.

use std::borrow::Cow;
use std::fmt::Write;
use std::ops::Range;

use regex_syntax::ast::ClassAsciiKind;

use super::escape::{Escape, escape};
use super::remark::Remark;
use super::scanner::Scanner;

const NESTED: &str = r"`[` starts a class within the class, as in Rust; PCRE, Python and JavaScript read a letter: write `\[` for that";
const OPERATION: &str = r"`…` is an operation on sets here, as in Rust; PCRE, Python and JavaScript read letters: put `\` before each for that";
const NO_OPERATION: &str = r"`…` is letters here, as in PCRE, since Rust cannot read this class or one before it: put `\` before each";
const NO_RANGE: &str = r"`…` starts no range here, as in Rust, but does in PCRE and Python: put `\` before the first character for that";
const LAYOUT: &str = r"under `(?x)` a blank or `#` in a class is dropped, as in Rust; PCRE and Python keep it: write `\x20` or `\#` for that";

/// Nobody means these as letters, and nfalab prints them, so they get no warning.
const SUBTRACTIONS: [&str; 4] = [r"\w--[", r"\p{L}--[", r"\d--[", r"\s--["];

type Warning = Option<Box<Remark>>;

/// Reads on after a `[`. Gives the class in the syntax of the `regex` crate, and any warning that
/// the dialects differ on it. `is_flat` is set for good once a class cannot be read as nested.
pub fn read<'a>(
    scanner: &mut Scanner<'a>,
    is_flat: &mut bool,
) -> Result<(Cow<'a, str>, Warning), Box<Remark>> {
    let start = scanner.at - 1;
    let mut nested = NestedReader {
        scanner,
        difference: None,
    };
    if !*is_flat && nested.read().is_some() {
        let mut difference = nested.difference;
        let written = scanner.since(start);
        if SUBTRACTIONS.iter().any(|sign| written.contains(sign)) {
            return Ok((written.into(), None));
        }
        // The cure is to spell out what the other engines read.
        let mut again = Scanner::new(written, scanner.flags);
        again.take();
        if let Some(difference) = &mut difference
            && let Ok(cure) = flat(&mut again)
        {
            difference.cure = Some((start..start + again.at, cure));
        }
        return Ok((written.into(), difference));
    }
    *is_flat = true;
    scanner.rewind(start + 1);
    let class = flat(scanner)?;
    let written = scanner.since(start);
    let operation = written.find("&&[").or_else(|| written.find("--["));
    Ok((
        class.into(),
        operation.map(|at| Remark::new(start + at..start + at + 3, NO_OPERATION)),
    ))
}

struct NestedReader<'s, 'a> {
    scanner: &'s mut Scanner<'a>,
    /// The first place that the flat dialect reads otherwise.
    difference: Warning,
}

impl NestedReader<'_, '_> {
    /// Reads on after a `[`, as the `regex` crate does. `None` if that refuses the class.
    fn read(&mut self) -> Option<()> {
        let mut depth = 1;
        self.opening();
        while depth > 0 {
            self.skip_layout();
            let start = self.scanner.at;
            if posix_class(self.scanner) {
                continue;
            }
            if self.scanner.eat("[") {
                self.differs(start..start + 1, NESTED);
                self.opening();
                depth += 1;
            } else if self.scanner.eat("]") {
                depth -= 1;
            } else if ["&&", "--", "~~"].iter().any(|sign| self.scanner.eat(sign)) {
                self.differs(start..start + 2, OPERATION);
            } else {
                self.range()?;
            }
        }
        Some(())
    }

    /// Hyphens that come first are letters, and otherwise so is a `]`.
    fn opening(&mut self) {
        self.skip_layout();
        self.scanner.eat("^");
        self.skip_layout();
        let start = self.scanner.at;
        let rest = self.scanner.rest();
        if (rest.starts_with("--") || rest.starts_with("]-")) && !rest[2..].starts_with(']') {
            self.differs(start..start + 2, NO_RANGE);
        }
        if !self.scanner.eat("]") {
            while self.scanner.eat("-") {
                self.skip_layout();
            }
        }
    }

    fn range(&mut self) -> Option<()> {
        let first = self.member()?;
        self.skip_layout();
        let hyphen = self.scanner.at;
        if !self.scanner.eat("-") {
            return Some(());
        }
        self.skip_layout();
        if matches!(self.scanner.peek(), Some(']' | '-')) {
            self.scanner.rewind(hyphen);
            return Some(());
        }
        let last = self.member()?;
        (first != Escape::Set && last != Escape::Set).then_some(())
    }

    fn member(&mut self) -> Option<Escape> {
        match self.scanner.take()? {
            '\\' => escape(self.scanner, true)
                .ok()
                .filter(|it| !matches!(it, Escape::ForeignLetter(_))),
            c => Some(Escape::Letter(c)),
        }
    }

    fn skip_layout(&mut self) {
        let start = self.scanner.at;
        if self.scanner.skip_layout() {
            self.differs(start..self.scanner.at, LAYOUT);
        }
    }

    fn differs(&mut self, bytes: Range<usize>, message: &'static str) {
        self.difference
            .get_or_insert_with(|| Remark::new(bytes, message));
    }
}

/// Reads on after a `[`, as the other engines do, and writes that class for the `regex` crate.
fn flat(scanner: &mut Scanner) -> Result<String, Box<Remark>> {
    let start = scanner.at - 1;
    let mut text = String::from(if scanner.eat("^") { "[^" } else { "[" });
    loop {
        let range_start = scanner.at;
        let first = flat_member(scanner, start, &mut text)?;
        if let Some(first) = first
            && !scanner.rest().starts_with("-]")
            && scanner.eat("-")
        {
            let mut end = String::new();
            match flat_member(scanner, start, &mut end)? {
                Some(last) if last < first => {
                    let message = r"the range `…` runs downwards: swap its ends, or write `\-` for the hyphen";
                    return Err(Remark::new(range_start..scanner.at, message));
                }
                Some(_) => text.push('-'),
                None => text.push_str(r"\-"),
            }
            text += &end;
        }
        if scanner.eat("]") {
            return Ok(text + "]");
        }
    }
}

/// Adds one member to `text`, and gives its letter unless it is a set. The class starts at `open`.
fn flat_member(
    scanner: &mut Scanner,
    open: usize,
    text: &mut String,
) -> Result<Option<char>, Box<Remark>> {
    let start = scanner.at;
    if posix_class(scanner) {
        *text += scanner.since(start);
        return Ok(None);
    }
    let letter = match scanner.take() {
        Some('\\') => match escape(scanner, true)? {
            Escape::ForeignLetter(letter) => letter,
            Escape::Letter(letter) => {
                *text += scanner.since(start);
                return Ok(Some(letter));
            }
            Escape::Set | Escape::Anchor(_) => {
                *text += scanner.since(start);
                return Ok(None);
            }
        },
        Some(letter) => letter,
        None => {
            let message = r"this class is not closed: add `]`, or write `\[` for the letter";
            return Err(Remark::new(open..open + 1, message));
        }
    };
    let is_layout = scanner.flags.verbose && (letter == '#' || letter.is_whitespace());
    if r"[]\^-&~".contains(letter) || (is_layout && letter == '#') {
        text.extend(['\\', letter]);
    } else if is_layout || letter.is_control() {
        _ = write!(text, r"\x{{{:x}}}", u32::from(letter));
    } else {
        text.push(letter);
    }
    Ok(Some(letter))
}

/// Moves past a class such as `[:alpha:]`, or not at all.
pub fn posix_class(scanner: &mut Scanner) -> bool {
    let start = scanner.at;
    if !scanner.eat("[:") {
        return false;
    }
    scanner.eat("^");
    let name = scanner.run(|c| c.is_ascii_lowercase());
    let is_class = ClassAsciiKind::from_name(name).is_some() && scanner.eat(":]");
    if !is_class {
        scanner.rewind(start);
    }
    is_class
}
