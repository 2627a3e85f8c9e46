//! Files that are not read, and must not pass for expressions.

/// Only so much of a text is looked at.
const SAMPLE_BYTES: usize = 1 << 16;

/// The line that gives the text away, and what the text is.
pub fn recognise(text: &str) -> Option<(&str, &'static str)> {
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let mut lines = sample
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty());
    // A text of one line is an expression.
    lines.clone().nth(1)?;
    lines.find_map(|line| Some((line, described(line, sample)?)))
}

fn described(line: &str, sample: &str) -> Option<&'static str> {
    let starts_with = |starts: &[&str]| starts.iter().any(|start| line.starts_with(start));
    let has_box = || {
        ["┐", "╗", "--+", "==#"]
            .iter()
            .any(|corner| sample.contains(corner))
    };
    Some(match line.split_whitespace().next()? {
        "%%" if line == "%%" => {
            "a file for lex or yacc: copy out one pattern, with the definitions that it uses"
        }
        "Ops" if sample.contains("\nAutomaton") => {
            "a tree automaton in the Timbuk format: only automata on words can be read"
        }
        "HOA:" => "an ω-automaton in the HOA format: only automata on finite words can be read",
        "flowchart" | "stateDiagram" | "stateDiagram-v2" if sample.contains("-->") => {
            "a Mermaid diagram, which is only written: use the automaton's table, or its `dot` or `json`"
        }
        _ if line.starts_with(r"\begin{tikzpicture}") => {
            "a TikZ figure, which is only written: use the automaton's table, or its `dot` or `json`"
        }
        _ if starts_with(&["input_symbols=", "input_symbols = {"]) => {
            "Python for automata-lib: give its arguments as JSON"
        }
        _ if starts_with(&["─▶│", "─▶║", "->|", "->#"]) && has_box() => {
            "a picture of an automaton: use its table"
        }
        _ => return None,
    })
}
