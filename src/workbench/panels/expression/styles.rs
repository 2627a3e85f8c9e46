//! The colours of the editor's text.

use ratatui::style::Style;

use super::tint;
use crate::expr::Lexeme;
use crate::question::Shown;
use crate::text::Span;
use crate::workbench::canvas::Canvas;
use crate::workbench::model::Model;
use crate::workbench::theme::Role;

/// The styles of the visible text. Later ones are laid over earlier ones.
pub fn of_text(canvas: &Canvas, model: &Model, visible: Span) -> Vec<(Span, Style)> {
    let mut styles = Vec::new();
    let mut add = |span, role| styles.push((span, canvas.theme.style(role)));
    let lexemes = if model.types_automaton() {
        Vec::new()
    } else {
        model.inputs.engine().source().lexemes(visible)
    };
    for &(span, lexeme) in &lexemes {
        add(span, role(lexeme));
    }
    if canvas.is_focused
        && let Some([open, close]) = matching_parentheses(&lexemes, model.editor.cursor())
    {
        add(open, Role::MatchingParenthesis);
        add(close, Role::MatchingParenthesis);
    }
    match model.error() {
        Some(_) if model.editor.text().is_empty() => {}
        Some(error) => add(error.span, Role::ErrorSpan),
        None => {
            for (span, role) in tint::of_nodes(model, &lexemes) {
                add(span, role);
            }
            let is_visible = |span: &Span| span.end > visible.start && span.start < visible.end;
            for span in lit_letters(model, visible).filter(is_visible).take(4096) {
                add(span, Role::Linked);
            }
            for warning in model.inputs.warnings() {
                add(warning.span, Role::Warning);
            }
        }
    }
    styles
}

/// In the Language view, the letters that an answer blames. Elsewhere, those that are linked to a state.
fn lit_letters(model: &Model, visible: Span) -> Box<dyn Iterator<Item = Span> + '_> {
    let mut answers = model.answers.current(Shown::InLanguageView);
    match answers.find(|answer| !answer.blamed.is_empty()) {
        Some(answer) => Box::new(answer.blamed.iter().copied()),
        None => Box::new(model.links.spans(visible).into_iter()),
    }
}

/// The pair at the cursor or just before it, or else the innermost pair around it.
fn matching_parentheses(lexemes: &[(Span, Lexeme)], cursor: usize) -> Option<[Span; 2]> {
    let mut unclosed = Vec::new();
    let mut pairs = Vec::new();
    for &(span, lexeme) in lexemes {
        if lexeme == Lexeme::Open {
            unclosed.push(span);
        } else if lexeme == Lexeme::Close
            && let Some(open) = unclosed.pop()
        {
            pairs.push([open, span]);
        }
    }
    for offset in [cursor, cursor.saturating_sub(1)] {
        for &[open, close] in &pairs {
            if open.contains(offset) || close.contains(offset) {
                return Some([open, close]);
            }
        }
    }
    pairs
        .into_iter()
        .find(|[open, close]| (open.end..=close.start).contains(&cursor))
}

pub fn role(lexeme: Lexeme) -> Role {
    match lexeme {
        Lexeme::Letter => Role::Letter,
        Lexeme::Constant => Role::Constant,
        Lexeme::Operator => Role::Operator,
        Lexeme::Open | Lexeme::Close => Role::Parenthesis,
    }
}
