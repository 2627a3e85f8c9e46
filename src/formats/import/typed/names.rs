//! How states are written: names, the marks for initial and final, and sets.

use std::borrow::Cow;

use crate::formats::import::letters::{between, unescape};
use crate::formats::import::{Key, quote};
use crate::text::is_among;

/// Each before any that it starts with.
pub const ARROWS: [&str; 12] = [
    "-->", "->", "–>", "—>", "−>", "=>", "→", "⟶", "⇒", "➔", "➜", "↦",
];
const POINTERS: [&str; 4] = [">", "▶", "►", "▸"];
const STARS: [&str; 6] = ["*", "∗", "⋆", "★", "＊", "✱"];
const NO_STATE: &str = r"- -- --- – — − / ∅ Ø φ ϕ Φ \z @empty_set ø none";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    pub is_initial: bool,
    pub is_final: bool,
}

impl Marks {
    pub fn has(self, key: Key) -> bool {
        (key == Key::Initial && self.is_initial) || (key == Key::Final && self.is_final)
    }

    /// Takes the marks from both ends of a name, and returns the rest.
    pub fn take<'a>(&mut self, text: &'a str) -> &'a str {
        let mut rest = self.take_leading(text);
        loop {
            rest = rest.trim_end();
            if let Some(before) = strip_any_suffix(rest, &STARS).or(rest.strip_suffix(" (F)")) {
                self.is_final = true;
                rest = before;
            } else if rest.ends_with(')')
                && let Some(open) = rest.rfind('(')
                && self.take_words(&rest[open..])
            {
                rest = &rest[..open];
            } else {
                return rest;
            }
        }
    }

    /// Takes the text if it is nothing but marks.
    pub fn take_all(&mut self, text: &str) -> bool {
        unmarked(text).is_empty() && self.take(text).is_empty()
    }

    /// Takes the text if it is marks in words, such as `final` or `(start and accept state)`.
    pub fn take_words(&mut self, text: &str) -> bool {
        let mut marks = Marks::default();
        for word in text.split([' ', ',', '/', '&', '(', ')']) {
            match Key::of_word(word) {
                Some(Key::Initial) => marks.is_initial = true,
                Some(Key::Final) => marks.is_final = true,
                _ if ["", "and", "state", "State"].contains(&word) => {}
                _ => return false,
            }
        }
        self.is_initial |= marks.is_initial;
        self.is_final |= marks.is_final;
        marks != Marks::default()
    }

    /// Some books mark a final state by an arrow that leaves it.
    pub fn take_leading<'a>(&mut self, text: &'a str) -> &'a str {
        let mut rest = text.trim_start();
        while !rest.starts_with(char::is_alphanumeric) {
            if let Some(after) = strip_any(rest, &["<->", "↔", "⇄"]) {
                self.is_initial = true;
                self.is_final = true;
                rest = after;
            } else if let Some(after) = strip_any(rest, &ARROWS).or(strip_any(rest, &POINTERS)) {
                self.is_initial = true;
                rest = after;
            } else if let Some(after) = strip_any(rest, &STARS).or(strip_any(rest, &["<-", "←"]))
            {
                self.is_final = true;
                rest = after;
            } else {
                break;
            }
            rest = rest.trim_start();
        }
        rest
    }
}

/// A name without the marks at its ends.
pub fn unmarked(text: &str) -> &str {
    Marks::default().take(text)
}

pub fn strip_any<'a>(text: &'a str, prefixes: &[&str]) -> Option<&'a str> {
    prefixes.iter().find_map(|prefix| text.strip_prefix(prefix))
}

fn strip_any_suffix<'a>(text: &'a str, suffixes: &[&str]) -> Option<&'a str> {
    suffixes.iter().find_map(|suffix| text.strip_suffix(suffix))
}

pub fn is_no_state(text: &str) -> bool {
    text.is_empty() || is_among(text, NO_STATE)
}

/// The name that `text` spells, or what is wrong with it.
pub fn name(text: &str) -> Result<Cow<'_, str>, String> {
    if let Some(inside) = text.strip_prefix('"') {
        return unquoted(inside)
            .map(Cow::from)
            .ok_or_else(|| format!("{} is no name in quotes", quote(text)));
    }
    if text.is_empty() {
        return Err("a state's name is missing".into());
    }
    if text.starts_with(['#', '=', '|', '-', ':']) || text.contains('→') || text.contains("->") {
        return Err(format!(
            "{} is no name: put it in quotes to make it one",
            quote(text)
        ));
    }
    if text.matches(['{', '[', '(']).count() != text.matches(['}', ']', ')']).count() {
        return Err(format!("the brackets of {} do not match", quote(text)));
    }
    if text.contains(", ") || (text.starts_with(['{', '(']) && text.contains(',')) {
        let tight = text.replace(", ", ",").replace(" ,", ",");
        return Ok(tight.replace("( ", "(").replace(" )", ")").into());
    }
    Ok(inside(text, '\'', '\'').unwrap_or(text).into())
}

fn unquoted(mut rest: &str) -> Option<String> {
    let mut name = String::new();
    loop {
        let at = rest.find(['"', '\\'])?;
        name += &rest[..at];
        let after = &rest[at + 1..];
        if rest[at..].starts_with('"') {
            return after.is_empty().then_some(name);
        }
        let (c, after) = unescape(after).unwrap_or(('\\', after));
        name.push(c);
        rest = after;
    }
}

/// What stands between two delimiters that enclose all of `text`.
pub fn inside(text: &str, open: char, close: char) -> Option<&str> {
    let inside = between(text, open, close)?;
    // In `{p},{q}` the first brace is closed early.
    find_outside(inside, |c| c == close)
        .is_none()
        .then_some(inside)
}

/// Where a wanted character first stands outside brackets and quotes, and after no backslash.
pub fn find_outside(text: &str, is_wanted: impl Fn(char) -> bool) -> Option<usize> {
    let mut depth = 0_usize;
    let mut is_quoted = false;
    let mut previous = ' ';
    for (at, c) in text.char_indices() {
        let is_escaped = previous == '\\';
        if is_quoted {
            is_quoted = c != '"' || is_escaped;
        } else if depth == 0 && is_wanted(c) && (!is_escaped || c.is_whitespace()) {
            return Some(at);
        } else {
            match c {
                '"' => is_quoted = !previous.is_alphanumeric(),
                '{' | '[' | '(' => depth += 1,
                '}' | ']' | ')' => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        previous = if is_escaped && c == '\\' { ' ' } else { c };
    }
    None
}

/// Like `str::split`, but not within brackets or quotes. The pieces are trimmed.
pub fn split_outside(
    text: &str,
    is_separator: impl Fn(char) -> bool,
) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let (piece, after) = text.split_at(find_outside(text, &is_separator).unwrap_or(text.len()));
        rest = after
            .chars()
            .next()
            .map(|separator| &after[separator.len_utf8()..]);
        Some(piece.trim())
    })
}

/// The names in `p,q`, `p q` or `p; q`.
pub fn members(list: &str) -> impl Iterator<Item = &str> {
    split_outside(list, |c| c == ',' || c == ';' || c.is_whitespace())
        .filter(|member| !member.is_empty())
}

/// The names in `p,q`, `{p, q}` or `[p q]`.
pub fn listed(list: &str) -> impl Iterator<Item = &str> {
    let enclosed = inside(list, '{', '}').or(inside(list, '[', ']'));
    members(enclosed.unwrap_or(list))
}

/// The first word and the rest. A word takes in brackets, quotes, and what follows its last comma.
pub fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let mut end = 0;
    loop {
        end += find_outside(&text[end..], char::is_whitespace).unwrap_or(text.len() - end);
        let rest = text[end..].trim_start();
        if !text[..end].ends_with(',') || rest.is_empty() {
            return (&text[..end], rest);
        }
        end = text.len() - rest.len();
    }
}
