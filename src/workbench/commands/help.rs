//! The help page: the keys of the focused pane, the syntax in use, and what the marks mean.

use super::command::Section;
use crate::expr::Syntax;
use crate::text::Charset;
use crate::workbench::app::Workbench;
use crate::workbench::canvas::{Line, wrap};
use crate::workbench::dialogs::Reader;
use crate::workbench::keymap::Scope;
use crate::workbench::layout::Slot;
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

const AUTOMATON: [(&str, &str); 5] = [
    (
        "state  a    b",
        "a table: the letters, and then a row for each state",
    ),
    (
        "-> p   p,q  -",
        "-> marks an initial state, and * a final one",
    ),
    (
        "p a q",
        "or one arc on each line, beside `start p` and `final q`",
    ),
    ("S -> aS | b", "or a right-linear grammar"),
    ("ε  \\e", "as a letter, an ε-transition"),
];

/// The commands that are worth knowing first. The palette lists all others with their keys.
const ESSENTIAL: [&str; 8] = [
    "next-pane",
    "next-view",
    "then",
    "syntax",
    "reference",
    "open",
    "save",
    "quit",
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
        "Type, and everything follows. {} finds any command, construction or lesson by name, and \
         shows its key.",
        workbench.key("palette"),
    );
    let mut lines = Vec::new();
    for line in wrap(&opening, TERM + MEANING, charset) {
        lines.push(Line::of(format!(" {line}"), Role::Text));
    }

    let place = if workbench.player.is_replaying {
        Slot::Timeline
    } else {
        workbench.focused()
    };
    let mut here = Vec::new();
    let mut anywhere = Vec::new();
    for command in sections.iter().flat_map(|(_, commands)| *commands) {
        let row = (keys_of(workbench, command.name), command.description);
        match command.scope {
            Scope::Replay if place == Slot::Timeline => here.push(row),
            Scope::In(slots) if slots.contains(&place) => here.push(row),
            Scope::Anywhere if ESSENTIAL.contains(&command.name) => anywhere.push(row),
            _ => {}
        }
    }
    // In a typed automaton, Enter adds a line.
    if place == Slot::Expression && workbench.model.types_automaton() {
        here.clear();
    }
    if !here.is_empty() {
        lines.extend(section(&format!("In {}", place.name()), here, charset));
    }
    lines.extend(section("Anywhere", anywhere, charset));

    let syntax = workbench.model.scene.syntax;
    let rules: &[(&str, &str)] = match syntax {
        Syntax::Textbook => &TEXTBOOK,
        Syntax::Regex => &REGEX,
        Syntax::Automaton => &AUTOMATON,
    };
    lines.extend(section(
        &format!("The {} syntax", syntax.name()),
        rules.iter().copied(),
        charset,
    ));
    lines.extend(section("Marks", MARKS, charset));
    workbench.ask(Reader::new("Help", lines));
}

fn keys_of(workbench: &Workbench, command: &str) -> String {
    match workbench.keymap.keys(command) {
        [] => "palette".into(),
        keys => Vec::from_iter(keys.iter().map(ToString::to_string)).join("  "),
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
