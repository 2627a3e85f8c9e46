//! The help page: the keys of the focused pane, the syntax in use, and what the marks mean.

use super::command::{Command, Section};
use crate::expr::Syntax;
use crate::text::Charset;
use crate::workbench::app::Workbench;
use crate::workbench::canvas::{Line, indented, wrap};
use crate::workbench::dialogs::Reader;
use crate::workbench::keymap::Scope;
use crate::workbench::layout::Slot;
use crate::workbench::theme::Role;

const TEXTBOOK: [(&str, &str); 7] = [
    ("a+b  ab  a*", "union, product (concatenation), star"),
    ("a∩b  ¬a", "intersection, complement; type \\cap and \\neg"),
    ("\\e  \\z", "the empty word ε, the empty set ∅"),
    ("a?  a^+  a^3", "a+ε, aa*, aaa"),
    ("a_12", "one indexed letter"),
    ("\\+", "an operator's character as a letter"),
    ("Σ", "any letter; the command `alphabet` sets which"),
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
const ESSENTIAL: [&str; 9] = [
    "palette",
    "editor",
    "next-pane",
    "then",
    "syntax",
    "open",
    "save",
    "export",
    "quit",
];

const MARKS: [(&str, &str); 7] = [
    (
        "Q  δ  ★",
        "states, transitions, and the least total of both",
    ),
    ("→  *", "in the table, an initial and a final state"),
    ("double box", "in the graph, a final state"),
    ("•1•  [1]", "a state that the word is in, a selected state"),
    (
        "heavy line",
        "an arc just taken, or one of the selected state",
    ),
    ("◆", "a state whose row the last edit changed"),
    ("dimmed", "out of date: an error, or work still going on"),
];

/// The cells for a term, and for what is said of it.
const TERM: usize = 23;
const MEANING: usize = 50;

pub fn open(workbench: &mut Workbench, sections: &[Section]) {
    let charset = workbench.model.charset;
    let opening = if workbench.field().is_some() && !workbench.player.is_replaying {
        "Type, and everything follows. Esc leaves the text, and then single keys are commands: 1 to 7 show the views."
    } else {
        "Outside a text, single keys are commands: 1 to 7 show the views."
    };
    let mut lines = indented(opening, TERM + MEANING, Role::Text, charset);

    let place = if workbench.player.is_replaying {
        Slot::Timeline
    } else {
        workbench.focused()
    };
    let mut here = Vec::new();
    let mut anywhere = Vec::new();
    for command in sections.iter().flat_map(|(_, commands)| *commands) {
        let row = (keys_of(workbench, command), command.description);
        match command.scope {
            _ if row.0.is_empty() => {}
            Scope::Replay | Scope::In(_) => here.push(row),
            Scope::Anywhere if ESSENTIAL.contains(&command.name) => anywhere.push(row),
            Scope::Anywhere => {}
        }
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

/// The command's keys that work in the focused pane, at once or after Esc.
fn keys_of(workbench: &Workbench, command: &Command) -> String {
    let works_after_esc = command.scope == Scope::Anywhere && workbench.field().is_some();
    let mut keys = Vec::new();
    for &key in workbench.keymap.keys(command.name) {
        if workbench.command_for(key) == Some(command.name) {
            keys.push(key.to_string());
        } else if works_after_esc && key.typed().is_some() {
            keys.push(format!("Esc {key}"));
        }
    }
    keys.join(" · ")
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
