//! Cuts a text into its definitions and the expression after them, without parsing any of them.

use std::ops::Range;

use super::Syntax;
use super::unicode::{is_blank, plain};

/// A name and its sign lie within so many characters of the start of their line.
pub const HEADING_CHARS: usize = 100;

const SIGNS: [&str; 7] = ["::=", ":=", "=", "->", "≔", "→", "⟶"];

/// The `name =` that starts a definition. Ranges are of bytes.
pub struct Heading {
    pub name: Range<usize>,
    pub sign: Range<usize>,
}

/// A definition, or the expression after the last one. Ranges are of bytes.
pub struct Section {
    pub heading: Option<Heading>,
    pub body: Range<usize>,
}

/// The heading of the line that starts at the byte `from`.
pub fn heading(text: &str, from: usize) -> Option<Heading> {
    let line = text[from..]
        .char_indices()
        .take(HEADING_CHARS)
        .take_while(|&(_, c)| c != '\n');
    let mut chars = line.map(|(at, c)| (from + at, c)).peekable();
    while chars.next_if(|&(_, c)| is_blank(c)).is_some() {}
    let (start, first) = chars.next()?;
    if first == '<' {
        // As in BNF: `<binary digit>`.
        chars.next_if(|&(_, c)| c.is_alphabetic())?;
        while chars
            .next_if(|&(_, c)| c.is_alphanumeric() || "_- ".contains(c))
            .is_some()
        {}
        chars.next_if(|&(_, c)| c == '>')?;
    } else if plain(first).is_alphabetic() {
        while chars
            .next_if(|&(_, c)| c.is_alphanumeric() || "_'′".contains(c))
            .is_some()
        {}
    } else {
        return None;
    }
    let name = start..chars.peek()?.0;
    while chars.next_if(|&(_, c)| is_blank(c)).is_some() {}
    let sign_start = chars.peek()?.0;
    let mut sign = String::new();
    for (at, c) in chars.take(3) {
        sign.push(plain(c));
        if SIGNS.contains(&sign.as_str()) {
            return Some(Heading {
                name,
                sign: sign_start..at + c.len_utf8(),
            });
        }
    }
    None
}

/// The sections in order, or none if the first line that is not blank has no heading.
pub fn sections(text: &str, syntax: Syntax) -> impl Iterator<Item = Section> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let is_first = at == 0;
        let start = next_line(text, at)?;
        let Some(heading) = heading(text, start) else {
            at = text.len();
            let body = start..text.trim_end_matches(['\n', '\r']).len();
            return (!is_first).then_some(Section {
                heading: None,
                body,
            });
        };
        at = line_end(text, start);
        while syntax == Syntax::Textbook
            && let Some(next) = next_line(text, at)
            && is_continued(&text[heading.sign.end..at], text, next)
        {
            at = line_end(text, next);
        }
        let body = trimmed(text, heading.sign.end..at);
        Some(Section {
            heading: Some(heading),
            body,
        })
    })
}

/// A definition goes on in the line at `next` if it is empty so far, or breaks at an operator.
fn is_continued(body: &str, text: &str, next: usize) -> bool {
    let is_infix = |c| "+|∣∪·⋅∘∩".contains(plain(c));
    let mut backwards = body.trim_end_matches(is_blank).chars().rev();
    let is_unfinished = match backwards.next() {
        Some(last) => is_infix(last) && !matches!(backwards.next(), Some('^' | '\\')),
        None => true,
    };
    let breaks = is_unfinished
        || text[next..]
            .trim_start_matches(is_blank)
            .starts_with(is_infix);
    breaks && heading(text, next).is_none()
}

/// The start of the first line that has something other than blanks from `from` on.
fn next_line(text: &str, from: usize) -> Option<usize> {
    let blanks = &text[from..][..text[from..].find(|c| !is_blank(c))?];
    Some(from + blanks.rfind('\n').map_or(0, |at| at + 1))
}

fn line_end(text: &str, from: usize) -> usize {
    text[from..]
        .find('\n')
        .map_or(text.len(), |length| from + length)
}

/// Without the blanks at either end, unless a backslash makes a letter of one.
fn trimmed(text: &str, range: Range<usize>) -> Range<usize> {
    let rest = text[range.clone()].trim_start_matches(is_blank);
    let body = rest.trim_end_matches(is_blank);
    let is_escaping = body.chars().rev().take_while(|&c| c == '\\').count() % 2 == 1;
    let escaped = usize::from(is_escaping && rest[body.len()..].starts_with(' '));
    let start = range.end - rest.len();
    start..start + body.len() + escaped
}
