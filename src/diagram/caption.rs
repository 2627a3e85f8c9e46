//! The text on a line: the labels of parallel arcs as `a,b`, `0-9` or `\d`, quoted if it could
//! pass for part of the drawing.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::glyph::looks_drawn;
use crate::automaton::ArcLabel;
use crate::expr::{Class, Label, Letter};
use crate::text::{Charset, clip, width};

/// A longer caption is cut, and ends in an ellipsis.
const MAX_CELLS: usize = 160;
/// `a,b,c` reads better than `a-c`.
pub const MIN_RANGE: usize = 4;

/// Sorted labels of which some are classes, as one class where that is shorter. A range of ASCII
/// letters or digits becomes those, which a caption writes as `1-9`.
pub fn united(labels: &[&Label]) -> Option<Vec<Label>> {
    if !matches!(labels, [_, .., Label::Class(_)]) {
        return None;
    }
    let mut ranges = Vec::new();
    let mut united = Vec::new();
    let mut listed_width = 0;
    for &label in labels {
        match label {
            Label::Class(class) => ranges.extend(class.set().iter()),
            Label::Letter(letter) => match letter.as_char() {
                Some(c) => ranges.push(ClassUnicodeRange::new(c, c)),
                None => {
                    united.push(label.clone());
                    continue;
                }
            },
        }
        listed_width += width(&label.show(Charset::Unicode)) + 1;
    }
    if labels.len() - united.len() < 2 {
        return None;
    }
    let set = ClassUnicode::new(ranges);
    if let [only] = set.ranges()
        && (only.start()..=only.end()).all(|c| c.is_ascii_alphanumeric())
    {
        united.extend((only.start()..=only.end()).map(Label::from));
    } else {
        let class = Class::label(&set, None)?;
        if width(&class.show(Charset::Unicode)) > listed_width {
            return None;
        }
        united.push(class);
    }
    united.sort_unstable();
    Some(united)
}

/// The caption for sorted, distinct labels.
pub fn write(labels: &[&ArcLabel], charset: Charset) -> String {
    let mut read = Vec::new();
    let mut shown = Vec::new();
    for &label in labels {
        match label {
            ArcLabel::Label(label) => read.push(label),
            other => shown.push(other.clone()),
        }
    }
    let Some(united) = united(&read) else {
        return list(labels, charset);
    };
    shown.extend(united.into_iter().map(ArcLabel::Label));
    shown.sort_unstable();
    list(&Vec::from_iter(&shown), charset)
}

fn list(labels: &[&ArcLabel], charset: Charset) -> String {
    let mut items = Vec::new();
    let mut is_plain = true;
    for run in labels.chunk_by(|a, b| letter(a).zip(letter(b)).is_some_and(|(a, b)| follows(a, b)))
    {
        if run.len() >= MIN_RANGE {
            let ends = [run[0], run[run.len() - 1]].map(|label| show(label, charset));
            is_plain &= ends.iter().all(|end| is_plain_text(end, charset));
            items.push(ends.join("-"));
            continue;
        }
        for label in run {
            let text = show(label, charset);
            is_plain &= is_plain_text(&text, charset) || is_plain_class(label, &text);
            items.push(text);
        }
    }
    let whole = items.join(",");
    let text = clip(&whole, MAX_CELLS, charset);
    // In ASCII a lone `v` is an arrowhead.
    if is_plain && text == whole && (charset, &*text) != (Charset::Ascii, "v") {
        whole
    } else {
        format!("\"{}\"", text.replace('"', "\"\""))
    }
}

fn show(label: &ArcLabel, charset: Charset) -> String {
    match label {
        ArcLabel::Epsilon => charset.safe("ε").into_owned(),
        ArcLabel::Label(label) => label.show(charset),
        // Parentheses keep a product of letters from passing for a list or a range.
        ArcLabel::Expression(text)
            if text.contains(',') || (text.contains('-') && !text.contains('[')) =>
        {
            format!("({})", charset.safe(text))
        }
        ArcLabel::Expression(text) => charset.safe(text).into_owned(),
    }
}

fn letter(label: &ArcLabel) -> Option<Letter> {
    match label {
        ArcLabel::Label(Label::Letter(letter)) => Some(*letter),
        _ => None,
    }
}

/// Whether `b` is next after `a` among the ASCII letters or digits, whose order every reader knows.
pub fn is_next_character(a: Letter, b: Letter) -> bool {
    let code = |letter: Letter| {
        letter
            .as_char()
            .filter(char::is_ascii_alphanumeric)
            .map(u32::from)
    };
    code(a).is_some_and(|a| code(b) == Some(a + 1))
}

/// Also `x₉` and then `x₁₀`.
fn follows(a: Letter, b: Letter) -> bool {
    let (Some(first), Some(second)) = (a.index(), b.index()) else {
        return is_next_character(a, b);
    };
    let is_next = |n: u64| n.to_string() == first && (n + 1).to_string() == second;
    a.base() == b.base() && first.parse().is_ok_and(is_next)
}

fn is_plain_text(text: &str, charset: Charset) -> bool {
    !text.is_empty()
        && !text
            .chars()
            .any(|c| looks_drawn(c, charset) || matches!(c, ' ' | '"' | '['))
}

/// A class's brackets already set it off from the line, if they are its only ones.
fn is_plain_class(label: &ArcLabel, text: &str) -> bool {
    let inside = text
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'));
    matches!(label, ArcLabel::Label(Label::Class(_)))
        && inside.is_some_and(|text| !text.contains(['[', ']']))
}
