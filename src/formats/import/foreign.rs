//! Files that are not read, and must not pass for expressions.

use std::cell::LazyCell;

use crate::text::is_among;

const MERMAID: &str = "a Mermaid diagram, which is not read: write its arcs as `p a q`, with the lines `start p` and `final q`";

/// The line that gives the text away, and what the text is.
pub fn recognise(text: &str) -> Option<(&str, &'static str)> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    // A text of one line is an expression.
    lines.clone().nth(1)?;
    // What a line needs beside it is looked for once, however often the line stands there.
    let has_box = LazyCell::new(|| ["┐", "╗", "--+", "==#"].iter().any(|it| text.contains(it)));
    let has_automaton = LazyCell::new(|| text.contains("\nAutomaton"));
    lines.find_map(|line| {
        let starts_with = |starts: &[&str]| starts.iter().any(|start| line.starts_with(start));
        let (first, rest) = line.split_once(' ').unwrap_or((line, ""));
        let what = match first {
            "%%" if rest.is_empty() => {
                "a file for lex or yacc: copy out one pattern, with the definitions that it uses"
            }
            "Ops" if *has_automaton => {
                "a tree automaton in the Timbuk format: only automata on words can be read"
            }
            "HOA:" => "an ω-automaton in the HOA format: only automata on finite words can be read",
            "flowchart" | "graph" if is_among(rest, "LR RL TB TD BT LR; TD;") => MERMAID,
            "stateDiagram" | "stateDiagram-v2" => MERMAID,
            _ if starts_with(&["input_symbols=", "input_symbols = {"]) => {
                "Python for automata-lib: give its arguments as JSON"
            }
            _ if starts_with(&["─▶│", "─▶║", "->|", "->#"]) && *has_box => {
                "a picture of an automaton: use its table"
            }
            _ => return None,
        };
        Some((line, what))
    })
}

/// A key alone on its line, with an indented key or an entry of a list below it. Arcs may be typed
/// so too, so this is for a text that could not be read.
pub fn yaml(text: &str) -> Option<(&str, &'static str)> {
    let is_key = |line: &str| (line.contains(": ") || line.ends_with(':')) && !line.contains('>');
    let is_inner =
        |line: &str| line.starts_with([' ', '-']) && (is_key(line) || line.contains("- ["));
    let mut pairs = text.lines().zip(text.lines().skip(1));
    let (line, _) = pairs.find(|(line, next)| line.trim_end().ends_with(':') && is_inner(next))?;
    Some((line, "YAML, which is not read: convert it to JSON"))
}
