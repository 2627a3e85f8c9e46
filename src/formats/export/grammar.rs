//! A right-linear grammar: a nonterminal for each state, and an alternative for each transition.

use std::io::Write;

use rustc_hash::FxHashSet;

use super::source::{Export, ExportError};
use crate::expr::Label;
use crate::formats::editable::written_label;

pub fn write(export: &Export, out: &mut dyn Write) -> Result<(), ExportError> {
    let automaton = export.automaton;
    let letters = Vec::from_iter(
        automaton
            .alphabet()
            .labels()
            .iter()
            .map(|label| match label {
                // A bare capital would be a nonterminal, and the others ∅.
                Label::Letter(letter)
                    if letter.base().is_uppercase() || "øφϕ".contains(letter.base()) =>
                {
                    format!("\\{}", written_label(label).trim_start_matches('\\'))
                }
                _ => written_label(label),
            }),
    );
    let names = nonterminals(export);
    for (state, name) in automaton.states().zip(&names) {
        let mut alternatives = Vec::from_iter(automaton.row(state).iter().map(|edge| {
            let target = &names[edge.to.index()];
            match letters.get(edge.symbol.index()) {
                Some(letter) if letter.chars().count() == 1 => format!("{letter}{target}"),
                Some(letter) => format!("{letter} {target}"),
                None => target.clone(),
            }
        }));
        if automaton.is_final(state) {
            alternatives.push("ε".into());
        } else if alternatives.is_empty() {
            alternatives.push("∅".into());
        }
        writeln!(out, "{name} -> {}", alternatives.join(" | "))?;
    }
    // One rule that uses no name would read as the definition of an expression.
    if automaton.counts().size() == 1 {
        writeln!(out, "{} -> ∅", names[0])?;
    }
    Ok(())
}

/// States named by capitals stay so. Others are `<p>`, or go by their numbers if that could be misread.
fn nonterminals(export: &Export) -> Vec<String> {
    let (states, alphabet) = (export.automaton.states(), export.automaton.alphabet());
    let names = Vec::from_iter(states.map(|state| export.labelled.name(state)));
    let are_distinct = FxHashSet::from_iter(&names).len() == names.len();
    let is_capital = |name: &String| {
        let is_free = |c: char| {
            alphabet
                .labels()
                .iter()
                .all(|it| !matches!(it, Label::Letter(own) if own.base() == c))
        };
        name.len() == 1 && name.chars().all(|c| c.is_ascii_uppercase() && is_free(c))
    };
    let is_plain =
        |name: &String| !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric());
    if are_distinct && names.iter().all(is_capital) {
        names
    } else if are_distinct && names.iter().all(is_plain) {
        let name = |name: &String| {
            if export.labelled.has_names() {
                format!("<{name}>")
            } else {
                format!("<q{name}>")
            }
        };
        names.iter().map(name).collect()
    } else {
        (0..names.len())
            .map(|number| format!("<q{number}>"))
            .collect()
    }
}
