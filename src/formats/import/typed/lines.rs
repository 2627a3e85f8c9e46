//! Which lines say something: not comments, ruled lines, code fences or titles.

use crate::formats::import::context::Context;
use crate::formats::import::letters::only_char;
use crate::text::offset_in;

/// Words that make a first line a title. Any other line must be understood, so that none is lost.
const TITLE_WORDS: &str = "exercise problem question homework assignment example solution answer task \
    figure table nfa dfa automaton machine grammar language words strings accepts";

/// The lines with content, each with its indentation.
pub fn content(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| {
        let trimmed = line.trim();
        let is_blank = trimmed
            .chars()
            .all(|c| c.is_whitespace() || c == ',' || c == ';' || c == '"');
        let is_wrapping = trimmed.starts_with("```") || matches!(trimmed, "$$" | r"\[" | r"\]");
        !(is_blank || is_wrapping || is_comment(line) || is_rule(line) || is_legend(line))
    })
}

/// The first line with content, for a message about the text as a whole to point at.
pub fn first<'t>(context: &Context<'t>) -> &'t str {
    content(context.text).next().unwrap_or(context.at(0)).trim()
}

/// A line under a heading, or around a table.
pub fn is_rule(line: &str) -> bool {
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

pub fn is_title(line: &str) -> bool {
    let is_title_word = |word: &str| {
        word.len() >= 3
            && TITLE_WORDS
                .split(' ')
                .any(|known| known.eq_ignore_ascii_case(word))
    };
    line.trim_end().ends_with(':')
        || line
            .split(|c: char| !c.is_alphabetic())
            .take(40)
            .any(is_title_word)
}
