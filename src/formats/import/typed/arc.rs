//! The ways to write one arc.

use super::names::{ARROWS, Marks, find_outside, first_word, inside, split_outside, strip_any};
use crate::formats::import::letters;
use crate::text::{is_among, offset_in};

#[derive(Clone, Copy, Debug)]
pub struct WrittenArc<'a> {
    pub from: &'a str,
    pub label: &'a str,
    /// A state, or a set of them.
    pub to: &'a str,
    pub style: Style,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// `δ(p, a) = q`.
    Equation,
    /// `p -a-> q`, `p, a -> q`, `p -> q : a` or `p:a>q`.
    Arrow,
    /// `p a q` or `(p, a, q)`.
    Triple,
}

impl<'a> WrittenArc<'a> {
    /// Finds the three parts, and does not check them.
    pub fn parse(text: &'a str) -> Option<WrittenArc<'a>> {
        let arc = |style, parts: Option<[&'a str; 3]>| {
            let [from, label, to] = parts?.map(str::trim);
            // `S → a` is a rule.
            let is_whole = ![from, label, to].contains(&"") && !ARROWS.contains(&label);
            is_whole.then_some(WrittenArc {
                from,
                label,
                to,
                style,
            })
        };
        arc(Style::Equation, equation(text))
            .or_else(|| arc(Style::Arrow, with_arrow(text)))
            .or_else(|| arc(Style::Triple, with_blanks(text)))
            .or_else(|| arc(Style::Triple, with_separators(text)))
    }

    /// Such as `from, to, label`.
    pub fn is_heading(&self) -> bool {
        is_among(self.from, "from source state") && self.label.len() > 1 && !self.has_letters()
    }

    pub fn has_letters(&self) -> bool {
        letters::is_list(self.label) || letters::choices(self.label).is_some()
    }
}

/// The name of the function and its `(`, if the text starts as an equation does.
pub fn function(text: &str) -> Option<&str> {
    let open = text.bytes().take(16).position(|byte| byte == b'(')?;
    let name = text[..open].trim_end();
    let is_name = name.starts_with(['δ', 'Δ', '∂', '𝛿'])
        || ["d", "D", "delta", "Delta", "f", "t", "T", "move", "next"].contains(&name);
    is_name.then_some(&text[..=open])
}

fn equation(text: &str) -> Option<[&str; 3]> {
    let rest = text.strip_prefix(function(text).unwrap_or("("))?;
    let (from, rest) = rest.split_at(find_outside(rest, |c| c == ',')?);
    rest.match_indices(')').find_map(|(close, _)| {
        let after = rest[close + 1..].trim_start();
        let to = strip_any(after, &ARROWS).or(strip_any(after, &[":=", "=", "∋"]))?;
        Some([from, &rest[1..close], to.trim_end_matches([',', '.'])])
    })
}

fn with_arrow(text: &str) -> Option<[&str; 3]> {
    let unmarked = Marks::default().take_leading(text);
    let name_length = find_outside(unmarked, |c| c.is_whitespace() || ",:-–—=→⟶⇒".contains(c))?;
    let (from, rest) = text.split_at(text.len() - unmarked.len() + name_length);
    let Some((between, after)) = split_at_arrow(rest) else {
        let (label, to) = rest.strip_prefix(':')?.rsplit_once('>')?;
        return Some([from, label, to]);
    };
    let between = between.trim();
    if between.is_empty() {
        if let Some((label, to)) = split_at_arrow(after) {
            return Some([from, label, to]);
        }
        let (to, rest) = after.split_at(
            find_outside(after, |c| c == ':')
                .or(after.find(" on "))
                .or(after.rfind(" ["))?,
        );
        let label = strip_any(rest, &[":", " on "]).or_else(|| inside(rest.trim(), '[', ']'))?;
        return Some([from, label, to]);
    }
    if let Some(label) = between.strip_prefix([',', ':']) {
        return Some([from, label, after]);
    }
    let label = between.trim_matches(['-', '–', '—']).trim();
    let label = if label.is_empty() {
        &between[..between.chars().next()?.len_utf8()]
    } else {
        label
    };
    Some([
        from,
        inside(label, '(', ')')
            .filter(|inner| !inner.is_empty())
            .unwrap_or(label),
        after,
    ])
}

fn split_at_arrow(text: &str) -> Option<(&str, &str)> {
    text.char_indices()
        .find_map(|(at, _)| Some((&text[..at], strip_any(&text[at..], &ARROWS)?)))
}

fn with_blanks(text: &str) -> Option<[&str; 3]> {
    let (_, rest) = first_word(Marks::default().take_leading(text));
    let from = &text[..text.len() - rest.len()];
    // A bracket or a quote may be the letter, so the label's words are not grouped.
    let last = rest
        .split_whitespace()
        .find(|word| !word.ends_with(',') || matches!(*word, "," | r"\,"))?;
    let (label, to) = rest.split_at(offset_in(rest, last) + last.len());
    first_word(Marks::default().take_leading(to))
        .1
        .is_empty()
        .then_some([from, label, to])
}

fn with_separators(text: &str) -> Option<[&str; 3]> {
    let text = text.trim_end_matches(',');
    let text = inside(text, '(', ')').unwrap_or(text).trim_matches('|');
    [',', ';', '|'].into_iter().find_map(|separator| {
        let parts: Vec<&str> = split_outside(text, |c| c == separator).take(4).collect();
        let [from, label, to] = parts.try_into().ok()?;
        // A spreadsheet puts a list in quotes.
        let unquoted = |part| {
            inside(part, '"', '"')
                .filter(|list| list.contains(','))
                .unwrap_or(part)
        };
        Some([from, unquoted(label), unquoted(to)])
    })
}
