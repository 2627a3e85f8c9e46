//! Blocks of Markdown, with GitHub's tables, in which the user's text stays text.

use super::charset::Charset;

/// Prose. A blank line in it starts another paragraph.
pub fn text(text: &str, charset: Charset) -> String {
    let lines: Vec<String> = text.lines().map(|line| escaped(line, charset)).collect();
    lines.join("\n")
}

pub fn heading(level: usize, title: &str, charset: Charset) -> String {
    format!("{} {}", "#".repeat(level), escaped(title, charset))
}

/// Text that is shown exactly as it is.
pub fn code(text: &str, charset: Charset) -> String {
    let backticks = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(backticks.max(2) + 1);
    let lines: Vec<_> = text.lines().map(|line| charset.safe(line)).collect();
    format!("{fence}text\n{}\n{fence}", lines.join("\n"))
}

pub fn table(
    heading: &[String],
    rows: impl Iterator<Item = Vec<String>>,
    charset: Charset,
) -> String {
    let line = |cells: &[String]| {
        let mut cells: Vec<String> = cells.iter().map(|cell| escaped(cell, charset)).collect();
        cells.resize(heading.len(), String::new());
        format!("| {} |", cells.join(" | "))
    };
    let mut lines = vec![
        line(heading),
        format!("|{}", " --- |".repeat(heading.len())),
    ];
    lines.extend(rows.map(|row| line(&row)));
    lines.join("\n")
}

/// One line, with a backslash before whatever could be markup.
fn escaped(line: &str, charset: Charset) -> String {
    let mut escaped = String::new();
    // A list's marker, or a heading's underline, comes first in a line or after a number.
    let mut is_at_start = true;
    for c in charset.safe(line.trim()).chars() {
        if "\\`*_[]<>|~&$#".contains(c) || (is_at_start && "+-=.):".contains(c)) {
            escaped.push('\\');
        }
        escaped.push(c);
        is_at_start &= c.is_ascii_digit();
    }
    escaped
}

/// The code of a text that is one fenced block, and any other text as it is.
pub fn without_fence(text: &str) -> &str {
    let fenced = text
        .trim()
        .strip_prefix("```")
        .and_then(|rest| rest.strip_suffix("```"));
    fenced
        .and_then(|inside| inside.split_once('\n'))
        .map_or(text, |(_, code)| code)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

    use super::*;
    use crate::seeded::config;

    /// The text that a Markdown parser finds, with `¶` after each block and cell.
    fn parsed(markdown: &str) -> String {
        let mut found = String::new();
        for event in Parser::new_ext(markdown, Options::all() - Options::ENABLE_SMART_PUNCTUATION) {
            match event {
                Event::Text(text) => found += &text,
                Event::SoftBreak => found.push('\n'),
                Event::End(TagEnd::Paragraph | TagEnd::CodeBlock | TagEnd::TableCell) => {
                    found.push('¶')
                }
                Event::Start(
                    Tag::Paragraph | Tag::CodeBlock(_) | Tag::Table(_) | Tag::TableHead,
                )
                | Event::Start(Tag::TableRow | Tag::TableCell)
                | Event::End(_) => {}
                markup => panic!("{markup:?} in {markdown}"),
            }
        }
        found
    }

    fn line() -> impl Strategy<Value = String> {
        let pieces = "a 1 ε * ** _ ` ``` ~~~ # > < <b> &amp; [a](b) ![ | \\ $ + - = : ) .";
        let piece = prop::sample::select(Vec::from_iter(
            pieces.split(' ').chain(["1. a", "- a", "a b"]),
        ));
        prop::collection::vec(piece, 1..5).prop_map(|pieces| pieces.concat())
    }

    proptest! {
        #![proptest_config(config(1000))]

        #[test]
        fn a_parser_finds_only_the_text(first in line(), second in line()) {
            let both = format!("{first}\n{second}");
            prop_assert_eq!(parsed(&text(&both, Charset::Unicode)), format!("{both}¶"));
            prop_assert_eq!(parsed(&code(&both, Charset::Unicode)), format!("{both}\n¶"));
            let rows = [vec![second.clone()]].into_iter();
            let table = table(std::slice::from_ref(&first), rows, Charset::Unicode);
            prop_assert_eq!(parsed(&table), format!("{first}¶{second}¶"));
        }
    }
}
