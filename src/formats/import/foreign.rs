//! Files that are not read, and must not pass for expressions.

/// Only so much of a text is looked at.
const SAMPLE_BYTES: usize = 1 << 16;

/// The line that gives the text away, and what the text is.
pub fn recognise(text: &str) -> Option<(&str, &'static str)> {
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let lines = || {
        sample
            .lines()
            .map(str::trim)
            .filter(|line| !line.is_empty())
    };
    lines().nth(1)?;
    lines().find_map(|line| {
        let first_word = line.split_whitespace().next()?;
        let what = match first_word {
            "%%" if line == "%%" => "a file for lex or yacc: copy out one pattern, with the definitions that it uses",
            "Ops" if sample.contains("\nAutomaton") => "a tree automaton in the Timbuk format: only automata on words can be read",
            "HOA:" => "an ω-automaton in the HOA format: only automata on finite words can be read",
            "flowchart" | "stateDiagram" | "stateDiagram-v2" if sample.contains("-->") => {
                "a Mermaid diagram, which is only written: use the automaton's table, or its `dot` or `json`"
            }
            _ if line.starts_with(r"\begin{tikzpicture}") => "a TikZ figure, which is only written: use the automaton's table, or its `dot` or `json`",
            _ if line.starts_with("input_symbols=") || line.starts_with("input_symbols = {") => "Python for automata-lib: give its arguments as JSON",
            _ if ["─▶│", "─▶║", "->|", "->#"].iter().any(|entry| line.starts_with(entry)) && ["┐", "╗", "--+", "==#"].iter().any(|corner| sample.contains(corner)) => {
                "a picture of an automaton: use its table"
            }
            _ => return None,
        };
        Some((line, what))
    })
}
