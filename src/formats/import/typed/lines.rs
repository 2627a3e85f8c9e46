//! Which lines say something: not comments, ruled lines, code fences or titles.

use super::names::strip_any;
use crate::formats::import::letters::only_char;
use crate::formats::import::{Context, Key, quote};
use crate::text::{is_among, offset_in};

/// The lines with content, each with its indentation.
pub fn content(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| has_content(line))
}

pub fn has_content(line: &str) -> bool {
    let trimmed = line.trim();
    let is_blank = trimmed
        .chars()
        .all(|c| c.is_whitespace() || ",;\"".contains(c));
    let is_wrapping = trimmed.starts_with("```")
        || matches!(trimmed, "$$" | r"\[" | r"\]" | "sep=," | "sep=;" | "sep=");
    !(is_blank || is_wrapping || is_comment(line) || is_ruled_line(line) || is_legend(line))
}

/// The first line with content, for a message about the text as a whole to point at.
pub fn first<'t>(context: &Context<'t>) -> &'t str {
    content(context.text).next().unwrap_or(context.at(0)).trim()
}

/// A line under a heading, or around a table.
pub fn is_ruled_line(line: &str) -> bool {
    line.chars()
        .all(|c| c.is_whitespace() || "-=_+|:".contains(c) || ('─'..='╿').contains(&c))
        && ["--", "==", "__", "-|", "-:", "─", "━", "═"]
            .iter()
            .any(|stroke| line.contains(stroke))
}

/// The last line of a table that we print.
pub fn is_legend(line: &str) -> bool {
    let mut words = line.split_whitespace();
    matches!(words.next(), Some("→" | ">" | "->")) && words.eq(["initial", "*", "final"])
}

/// An indented `# a b` is a heading whose first letter is `#`.
fn is_comment(line: &str) -> bool {
    let trimmed = line.trim_start();
    let is_heading = || {
        trimmed.len() < line.len()
            && line
                .split_whitespace()
                .all(|word| only_char(word).is_some())
    };
    trimmed.starts_with("//") || (trimmed.starts_with(['#', '%']) && !is_heading())
}

/// Since `#` may be a letter, it starts a comment only after two words, and before a blank and prose.
pub fn without_comment(line: &str) -> &str {
    if !line.contains(['#', '/']) {
        return line;
    }
    for (count, word) in line.split_whitespace().enumerate() {
        let start = offset_in(line, word);
        if word.starts_with("//") {
            return &line[..start];
        }
        if word == "#" && count >= 2 {
            let mut words = line[start..].split(|c: char| !c.is_alphabetic());
            let is_prose = words.any(|word| word.len() >= 3);
            return if is_prose { &line[..start] } else { line };
        }
    }
    line
}

/// What follows the `Answer:`, `Exercise 2:` or `3.` that a line starts with.
pub fn after_label(line: &str) -> Option<&str> {
    let after_number = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let numbered = strip_any(after_number, &[". ", ") "]);
    let is_label = |label: &str| is_prose(label) && !label.contains(['>', '→', '=', '|', ',']);
    let labelled = line.split_once(':').filter(|(label, _)| is_label(label));
    Some(numbered.or(labelled.map(|(_, rest)| rest))?.trim_start())
}

/// Whether it has a word of three letters or more.
pub fn is_prose(line: &str) -> bool {
    words(line).any(|word| word.chars().filter(|c| c.is_alphabetic()).count() > 2)
}

/// Three words, or a heading with its colon.
pub fn is_sentence(line: &str) -> bool {
    let is_word = |word: &&str| word.len() > 1 && word.chars().all(char::is_alphabetic);
    words(line).filter(is_word).count() > 2 || line.trim_end().ends_with(':')
}

/// Whether a line could be a title, whatever the states are called. `Q1` or `(a)` is enough for one.
pub fn may_be_title(line: &str) -> bool {
    is_prose(line) || words(line).count() <= 1 || is_sentence(line)
}

/// Passes over a line that a parser cannot use, if it is a title and no statement with a slip.
///
/// A statement starts with a state or a keyword, and names states. A title names `most` of them at
/// most, as `Automaton B` does, and then gets a warning. Below the first arc, row or rule that is 0,
/// and it takes a sentence.
pub fn pass_title(
    line: &str,
    most: usize,
    is_state: impl Fn(&str) -> bool,
    context: &Context,
) -> bool {
    // Numbers and articles stand in prose without meaning a state.
    let is_number = |word: &str| word.parse::<u64>().is_ok();
    let states = words(line).filter(|word| is_state(word) && !is_among(word, "a I"));
    let (numbers, named): (Vec<_>, Vec<_>) = states.partition(|word| is_number(word));
    let first = words(line).next().unwrap_or("");
    let is_list = |(_, list): (_, &str)| words(list).all(&is_state);
    let is_statement = (is_state(first) && !line.contains(['.', ')']))
        || Key::is_misspelt(first)
        || line.split_once([':', '=']).is_some_and(is_list);
    let is_title = match most {
        0 => is_sentence(line) && (numbers.len() < 2 || line.contains(':')),
        _ => is_sentence(line) || (may_be_title(line) && !is_statement),
    };
    let is_passed = is_title && named.len() <= most.min(words(line).count() / 2);
    if let Some(state) = named.first().filter(|_| is_passed) {
        let [title, state] = [line.trim(), state].map(quote);
        let advice = "but is passed over as a title: put `#` before it";
        context.warn(line.trim(), format!("{title} names {state}, {advice}"));
    }
    is_passed
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    let words = line.split(|c: char| c.is_whitespace() || ",;:|&(){}$\"*>→".contains(c));
    let words = words.map(|word| word.trim_matches(['.', '-']));
    words.filter(|word| !word.is_empty())
}
