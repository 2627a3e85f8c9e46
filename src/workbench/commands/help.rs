//! The help page: what the screen shows, how to write an expression, and every key.

use super::table::SECTIONS;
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

impl Workbench {
    pub(super) fn open_help(&mut self) {
        let charset = self.model.charset;
        let opening = format!(
            "Type an expression, and each construction's size follows. {} moves on to the constructions, the graph, the \
             table and the word. {} changes the view. {} finds any command by name, and {} opens the tour and the lessons.",
            self.key("next-pane"),
            self.key("next-view"),
            self.key("palette"),
            self.key("open"),
        );
        let opening = wrap(&opening, TERM + MEANING, charset)
            .into_iter()
            .map(|line| Line::of(format!(" {line}"), Role::Text));
        let mut lines = Vec::from_iter(opening);
        let switch = self.key("syntax");
        section(
            &mut lines,
            &format!("The textbook syntax ({switch} switches)"),
            TEXTBOOK,
            charset,
        );
        section(&mut lines, "The regex syntax", REGEX, charset);
        section(&mut lines, "Marks", MARKS, charset);
        for (title, commands) in SECTIONS {
            let rows = commands.iter().map(|command| {
                let keys =
                    Vec::from_iter(self.keymap.keys(command.name).map(|key| key.to_string()));
                (
                    if keys.is_empty() {
                        "palette".into()
                    } else {
                        keys.join("  ")
                    },
                    command.description,
                )
            });
            section(&mut lines, title, rows, charset);
        }
        let constructions = Construction::with_routes()
            .map(|construction| (construction.name(), construction.entry().summary));
        section(&mut lines, "Constructions", constructions, charset);
        self.ask(Reader::new("Help", lines));
    }
}

fn section<T: ToString>(
    lines: &mut Vec<Line>,
    title: &str,
    rows: impl IntoIterator<Item = (T, &'static str)>,
    charset: Charset,
) {
    lines.extend([
        Line::default(),
        Line::of(format!(" {title}"), Role::Heading),
    ]);
    for (term, meaning) in rows {
        for (row, text) in wrap(meaning, MEANING, charset).into_iter().enumerate() {
            let term = Line::of("  ", Role::Text).and(
                if row == 0 {
                    term.to_string()
                } else {
                    String::new()
                },
                Role::Key,
            );
            lines.push(
                term.padded(TERM + 1, charset)
                    .and(format!(" {text}"), Role::Text),
            );
        }
    }
}
