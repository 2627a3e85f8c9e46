//! A list of arcs or of δ equations, with lines that name the initial and the final states.

use super::arc::{Style, WrittenArc};
use super::declaration::Key;
use super::lines;
use super::names::{inside, members};
use super::statements::{Statement, Statements};
use super::states::States;
use crate::automaton::LabelledAutomaton;
use crate::expr::Label;
use crate::formats::import::context::{Context, quote};
use crate::text::Diagnostic;

const HOW_TO_MARK: [&str; 2] = [
    "add a line such as `start p`",
    "add a line such as `final q`",
];

pub fn read(context: &Context) -> Result<LabelledAutomaton, Diagnostic> {
    read_states(context)?.finish(lines::first(context), HOW_TO_MARK)
}

/// All but the checks for an initial and a final state.
///
/// Lines may come in any order, so there is a pass for each thing that must be known before the next.
pub fn read_states<'t>(context: &'t Context<'t>) -> Result<States<'t>, Diagnostic> {
    let statements = Statements::new(context);
    let mut states = States::new(context);
    read_states_and_alphabet(&statements, &mut states)?;
    // With the sources known, `{p,q}` on the right of an arc can be told from a set.
    statements.visit(&mut |statement| {
        if let Statement::Arc(arc) = statement {
            states.labels.read(arc.label, &mut states.draft, context)?;
            states.state(arc.from)?;
        }
        Ok(())
    })?;
    statements.visit(&mut |statement| match statement {
        Statement::Arc(arc) => add_arc(arc, &mut states),
        _ => Ok(()),
    })?;
    let has_arcs = !states.draft.transitions().is_empty();
    let mut is_declared = false;
    statements.visit(&mut |statement| {
        let known = states.draft.names().len();
        match statement {
            Statement::Declaration(declaration) => {
                is_declared = true;
                states.declare(declaration)?;
            }
            Statement::Marked(text) => {
                states.state(text)?;
            }
            _ => {}
        }
        if let Some(name) = states.draft.names().get(known)
            && has_arcs
        {
            context.warn(
                context.current(),
                format!("{} is on no arc: check its spelling", quote(name)),
            );
        }
        Ok(())
    })?;
    let is_state = |label: &Label| states.draft.find(&label.to_string()).is_some();
    if !is_declared
        && states.draft.has_initial()
        && states.draft.labels().len() > 1
        && states.draft.labels().all(is_state)
    {
        let message = "every letter here is also a state: give a table its heading, as in `state a b`, or a list of arcs a line such as `start p`";
        return Err(context.error(lines::first(context), message));
    }
    Ok(states)
}

/// Once a text has listed its states or its letters, any other is a slip.
fn read_states_and_alphabet(
    statements: &Statements,
    states: &mut States,
) -> Result<(), Diagnostic> {
    let context = states.context;
    statements.visit(&mut |statement| {
        match statement {
            Statement::Unreadable(text) => {
                let advice = "write `p a q`, `δ(p, a) = q`, `start p` or `final q`";
                return Err(context.error(text, format!("{} is not an arc: {advice}", quote(text))));
            }
            Statement::Declaration(line) if line.key == Key::States => {
                let list = inside(line.value, '{', '}').or(inside(line.value, '[', ']'));
                for member in members(list.unwrap_or(line.value)) {
                    states.state(member)?;
                }
            }
            Statement::Declaration(line) if line.key == Key::Alphabet => {
                states.labels.read(line.value, &mut states.draft, context)?;
            }
            _ => {}
        }
        Ok(())
    })?;
    if !states.draft.names().is_empty() {
        states.unknown = Some("is not among the states that are listed");
    }
    if states.draft.labels().len() > 0 {
        states.labels.close_alphabet(&states.draft);
    }
    Ok(())
}

fn add_arc(arc: WrittenArc, states: &mut States) -> Result<(), Diagnostic> {
    let context = states.context;
    let is_configuration = arc.style == Style::Equation
        && arc.to.trim_start_matches(['{', ' ']).starts_with('(')
        && !arc.from.starts_with('(');
    if is_configuration && states.unknown.is_none() {
        let message = format!(
            "{} is a move of a machine with a stack, a tape or output: only finite automata can be read",
            quote(arc.to)
        );
        return Err(context.error(arc.to, message));
    }
    let from = states.state(arc.from)?;
    let symbols = states.labels.read(arc.label, &mut states.draft, context)?;
    for to in states.set(arc.to)? {
        for &symbol in symbols.iter() {
            states.draft.add_transition(from, symbol, to)?;
        }
    }
    Ok(())
}
