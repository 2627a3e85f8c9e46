//! A list of arcs or of δ equations, with lines that name the initial and the final states: by
//! keywords, or by their places as in a five-tuple.

use super::arc::{Style, WrittenArc};
use super::lines::{self, is_prose};
use super::names::{ARROWS, listed};
use super::statements::{Statement, Statements, Tuple, Visit};
use super::states::States;
use super::survey::Survey;
use super::table::NO_HEADING;
use crate::formats::import::{Context, Fallible, Key, ReadAutomaton, letters, quote};
use crate::text::offset_in;

const HOW_TO_MARK: [&str; 2] = [
    "add a line such as `start p`",
    "add a line such as `final q`",
];

/// `heading` is a line that is evidently a table's, unless it is an arc that the others lead to.
///
/// Lines may come in any order, so there is a pass for each thing that must be known before the next.
pub fn read<'t>(
    context: &'t Context<'t>,
    tuple: Tuple<'t>,
    heading: Option<&str>,
) -> Fallible<ReadAutomaton> {
    let is_tuple = !tuple.is_empty();
    let statements = Statements::new(context, tuple);
    let mut survey = Survey::default();
    let mut balance = Context::PATIENCE as isize;
    statements.visit(&mut |statement, text| {
        survey.note(statement);
        balance += if matches!(statement, Statement::Unreadable) {
            -1
        } else {
            1
        };
        context.hold(survey.words.len() * size_of::<(String, [usize; 4])>())?;
        if balance < 0 {
            no_arc(text, context)
        } else {
            Ok(())
        }
    })?;
    let is_used = |arc: WrittenArc| arc.has_letters() && survey.namings(arc.from) > 1;
    let is_headed =
        heading.is_some_and(|line| !WrittenArc::parse(line.trim()).is_some_and(is_used));
    if !is_tuple && (is_headed || survey.is_table()) {
        return context.fail(lines::first(context), NO_HEADING);
    }
    let visit = |visit: Visit| visit_settled(&statements, &survey, visit);
    let mut states = States::new(context);
    visit(&mut |statement, _| match statement {
        Statement::Declaration(line) => context.advance(states.list(line)),
        _ => Ok(()),
    })?;
    states.close_lists();
    // With the sources known, `{p,q}` on the right of an arc can be told from a set.
    visit(&mut |statement, text| {
        let result = match statement {
            Statement::Arc(arc) => states
                .symbols(arc.label)
                .and_then(|_| states.state(arc.from))
                .map(drop),
            Statement::Either(line, arc) => {
                let [arc, list] = [
                    format!("{} -{}-> {}", arc.from, arc.label, arc.to),
                    format!("{}: {}", arc.from, line.value),
                ]
                .map(|it| quote(&it));
                context.fail(
                    text,
                    format!("this reads as an arc and as a list of states: write {arc} or {list}"),
                )
            }
            Statement::Unreadable => no_arc(text, context),
            _ => Ok(()),
        };
        context.tolerate(result).map(drop)
    })?;
    visit(&mut |statement, _| match statement {
        Statement::Arc(arc) => context.advance(add_arc(arc, &mut states)),
        _ => Ok(()),
    })?;
    visit(&mut |statement, text| {
        let known = states.draft.names().len();
        match statement {
            Statement::Declaration(line) => _ = context.tolerate(states.declare(line))?,
            Statement::Marked(name) => context.advance(states.state(name).map(drop))?,
            _ => {}
        }
        if let Some(name) = states.draft.names().get(known)
            && !states.draft.transitions().is_empty()
        {
            context.warn(
                text,
                format!("{} is on no arc: check its spelling", quote(name)),
            );
        }
        Ok(())
    })?;
    let place = lines::first(context);
    if is_tuple && states.draft.transitions().is_empty() {
        return context.fail(place, "a five-tuple needs arcs, such as `p a q`");
    }
    states.apply_tuple(place);
    let notation = if is_tuple {
        "a five-tuple"
    } else {
        "a list of arcs"
    };
    Ok(ReadAutomaton::new(
        notation,
        states.draft.finish(place, HOW_TO_MARK)?,
    ))
}

fn no_arc(text: &str, context: &Context) -> Fallible {
    let advice = "write `p a q`, `δ(p, a) = q`, `start p` or `final q`";
    context.fail(text, format!("{} is not an arc: {advice}", quote(text)))
}

/// Leaves out the titles, and settles what the survey can.
fn visit_settled(statements: &Statements, survey: &Survey, visit: Visit) -> Fallible {
    let context = statements.context;
    let is_label_last = survey.is_label_last();
    let is_state = |word: &str| survey.namings(word) > 0;
    let mut is_above = true;
    statements.visit(&mut |mut statement, text| {
        if let Statement::Either(line, arc) = statement {
            let settled = |is_arc| if is_arc { Statement::Arc(arc) } else { Statement::Declaration(line) };
            statement = survey.is_arc(line, arc).map_or(statement, settled);
        }
        if let Statement::Arc(arc @ WrittenArc { style: Style::Triple, .. }) = &mut statement {
            // `Exercise 2 b` has the form of an arc, but touches no other line.
            let is_apart = survey.namings(arc.from) <= 1 && survey.namings(arc.to) <= 1;
            if is_above && is_apart && text.starts_with(char::is_uppercase) && is_prose(arc.from) && survey.words.len() > 3 {
                return Ok(());
            }
            if is_label_last {
                if arc.has_letters() {
                    context.warn(arc.to, "the arcs are read with their letters last");
                }
                std::mem::swap(&mut arc.label, &mut arc.to);
            }
        }
        // Words before an arc, as in `My answer is 0 a 1`, do not make it a title.
        let has_arc = || {
            let last = Vec::from_iter(text.split_whitespace().rev().take(3));
            matches!(last[..], [to, label, from] if is_state(from) && is_state(to) && letters::is_list(label))
                || (text.contains("δ(") || ARROWS.iter().any(|it| text.contains(it))) && !text.contains('×')
        };
        if !statement.is_usable() && !has_arc() && lines::pass_title(text, usize::from(is_above), is_state, context) {
            return Ok(());
        }
        is_above &= !matches!(statement, Statement::Arc(_));
        visit(statement, text)
    })
}

fn add_arc(arc: WrittenArc, states: &mut States) -> Fallible {
    let is_configuration = arc.style == Style::Equation
        && arc.to.trim_start_matches(['{', ' ']).starts_with('(')
        && !arc.from.starts_with('(');
    if is_configuration && states.unknown.is_none() {
        let fault = "is a move of a machine with a stack, a tape or output: \
            only finite automata can be read";
        return states.context.refuse(arc.to, fault);
    }
    let from = states.state(arc.from)?;
    let symbols = states.symbols(arc.label)?;
    states.connect(from, &symbols, arc.to)
}

/// The ways to take four lines of a text for the states, the letters, the initial state and the
/// final ones. The first two may change places, and the last two may follow the arcs.
pub fn tuples(text: &str) -> Vec<Tuple<'_>> {
    let mut last = text.lines().rev().filter(|line| lines::has_content(line));
    let last = last.next().zip(last.next());
    let top = Vec::from_iter(lines::content(text).take(8));
    let after = |line: &str| text[offset_in(text, line)..].lines().nth(1).unwrap_or("-");
    let mut tuples = Vec::new();
    // Titles may come first.
    for window in top
        .windows(4)
        .take(1 + top.iter().take_while(|it| is_prose(it)).count())
    {
        let [first, second, start, mut finals] = [0, 1, 2, 3].map(|at| window[at]);
        // Among lines that have none between them, an empty line is the empty set.
        if after(start).trim().is_empty() && !after(second).trim().is_empty() {
            finals = after(start);
        }
        for (finals, start) in [(finals, start)].into_iter().chain(last) {
            for (states, letters) in [(first, second), (second, first)] {
                let is_start = |name: &str| listed(start.trim()).eq([name]);
                if listed(states.trim()).any(is_start) {
                    let keys = [Key::States, Key::Alphabet, Key::Initial, Key::Final];
                    tuples.push(Vec::from_iter(
                        keys.into_iter().zip([states, letters, start, finals]),
                    ));
                }
            }
        }
    }
    tuples
}
