//! Reading what a language is compared with, which is an expression or an automaton.

use crate::automaton::Budget;
use crate::engine::{Engine, Input, Settings};
use crate::expr::Syntax;
use crate::formats::{looks_like_automaton, read_automaton};
use crate::text::Diagnostic;

/// The reference, and its warnings.
///
/// Beside an expression, one line is always an expression, since `S -> a` is a valid one.
pub fn read_reference(
    text: &str,
    mut settings: Settings,
    budget: &Budget,
) -> Result<(Input, Vec<Diagnostic>), Diagnostic> {
    let may_be_automaton = text.contains('\n') || settings.syntax == Syntax::Automaton;
    if may_be_automaton && looks_like_automaton(text) {
        let read = read_automaton(text, budget)?;
        return Ok((
            Input::automaton("the reference", read.labelled),
            read.warnings,
        ));
    }
    settings.syntax = settings.syntax.for_expressions();
    let snapshot = Engine::new(text, settings).snapshot()?;
    let warnings = snapshot.warnings.to_vec();
    Ok((Input::Expression(snapshot), warnings))
}
