//! The help page: what the screen shows, how to write an expression, and every key.

use super::command::Section;
use crate::construct::Construction;
use crate::text::Charset;
use crate::workbench::app::Workbench;
use crate::workbench::canvas::{Line, wrap};
use crate::workbench::dialogs::Reader;
use crate::workbench::theme::Role;

const TEXTBOOK: [(&str, &str); 6] = [
    ("a+b  ab  a*", "union, product, star"),
    ("\\e  \\z", "the empty word ε, the empty set ∅"),
    ("a?  a^+  a^3", "a+ε, aa*, aaa"),
    ("a_12", "one indexed letter"),
    ("\\+", "an operator's character as a letter"),
    ("Σ", "any letter of the alphabet, which the palette sets"),
];

const REGEX: [(&str, &str); 3] = [
    ("a|b  a*  a+  a?", "union, star, one or more, optional"),
    (
        "[a-z]  \\d  .",
        "a class, which is one position and one label",
    ),
    (
        "a{2,5}",
        "a counted repeat; the pattern must match the whole word",
    ),
];

const MARKS: [(&str, &str); 6] = [
    (
        "Q  δ  ★",
        "states, transitions, and the smallest sum of the two",
    ),
    ("→  *", "in the table, the initial state and the final ones"),
    ("double box", "in the graph, a final state"),
    (
        "•1•  [1]",
        "a state that is active in the run, a selected state",
    ),
    (
        "heavy line",
        "an arc just taken, or one of the selected state",
    ),
    (
        "dimmed",
        "not of the present text: it has an error, or work is going on",
    ),
];

/// The cells for a term, and for what is said of it.
const TERM: usize = 21;
const MEANING: usize = 52;

pub fn open(workbench: &mut Workbench, sections: &[Section]) {
    let charset = workbench.model.charset;
    let opening = format!(
        "Type an expression, and each construction's size follows. {} moves on to the \
         constructions, the graph, the table and the word. {} changes the view. {} finds any \
         command by name, and {} opens the tour and the lessons.",
        workbench.key("next-pane"),
        workbench.key("next-view"),
        workbench.key("palette"),
        workbench.key("open"),
    );
    let mut lines = Vec::new();
    for line in wrap(&opening, TERM + MEANING, charset) {
        lines.push(Line::of(format!(" {line}"), Role::Text));
    }
    let textbook = format!("The textbook syntax ({} switches)", workbench.key("syntax"));
    lines.extend(section(&textbook, TEXTBOOK, charset));
    lines.extend(section("The regex syntax", REGEX, charset));
    lines.extend(section("Marks", MARKS, charset));
    for (title, commands) in sections {
        let rows = commands
            .iter()
            .map(|command| (keys_of(workbench, command.name), command.description));
        lines.extend(section(title, rows, charset));
    }
    let constructions = Construction::with_routes()
        .map(|construction| (construction.name(), construction.entry().summary));
    lines.extend(section("Constructions", constructions, charset));
    workbench.ask(Reader::new("Help", lines));
}

fn keys_of(workbench: &Workbench, command: &str) -> String {
    let keys: Vec<String> = workbench
        .keymap
        .keys(command)
        .iter()
        .map(|key| key.to_string())
        .collect();
    if keys.is_empty() {
        "palette".into()
    } else {
        keys.join("  ")
    }
}

fn section(
    title: &str,
    rows: impl IntoIterator<Item = (impl ToString, &'static str)>,
    charset: Charset,
) -> Vec<Line> {
    let mut lines = vec![
        Line::default(),
        Line::of(format!(" {title}"), Role::Heading),
    ];
    for (term, meaning) in rows {
        let mut term = Line::of("  ", Role::Text).and(term, Role::Key);
        for text in wrap(meaning, MEANING, charset) {
            let margin = std::mem::take(&mut term).padded(TERM + 1, charset);
            lines.push(margin.and(format!(" {text}"), Role::Text));
        }
    }
    lines
}
