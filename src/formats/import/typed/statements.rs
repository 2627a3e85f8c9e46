//! A list of arcs, cut into statements: a line may hold several, and a declaration many arcs.

use std::mem::swap;

use super::arc::{Style, WrittenArc, function};
use super::declaration::Declaration;
use super::lines::{self, without_comment};
use super::names::{Marks, first_word, inside, members, split_outside, strip_any};
use crate::formats::import::{Context, Fallible, Key, latex};
use crate::text::is_among;

#[derive(Clone, Copy)]
pub enum Statement<'a> {
    Declaration(Declaration<'a>),
    Arc(WrittenArc<'a>),
    /// `final a q`, which only the rest of the text can settle.
    Either(Declaration<'a>, WrittenArc<'a>),
    /// `-> p` or `* q`.
    Marked(&'a str),
    Unreadable,
}

/// Gets each statement with its text.
pub type Visit<'v> = &'v mut dyn FnMut(Statement, &str) -> Fallible;

/// In a five-tuple without keywords, the lines that declare by their places.
pub type Tuple<'t> = Vec<(Key, &'t str)>;

pub struct Statements<'t> {
    pub context: &'t Context<'t>,
    tuple: Tuple<'t>,
    /// The heading over the arcs, in a text where keywords head the lines below them.
    sections: Option<&'t str>,
}

impl<'t> Statements<'t> {
    pub fn new(context: &'t Context<'t>, tuple: Tuple<'t>) -> Statements<'t> {
        let heads_arcs = |line: &&str| heading(line) == Some(Key::Transitions);
        let sections = context.text.lines().find(heads_arcs);
        Statements {
            context,
            tuple,
            sections,
        }
    }

    pub fn visit(&self, visit: Visit) -> Fallible {
        // The noam library writes `#states`, `#initial` and so on, and `$` for ε.
        let is_noam = self.sections.is_some_and(|line| line.starts_with('#'));
        let mut section = None;
        // After a heading such as `from, to, label`.
        let mut is_label_last = false;
        let declared = |key, value| Statement::Declaration(Declaration::of(key, value));
        for line in self.context.text.lines() {
            self.context.poll()?;
            let text = without_comment(line).trim();
            self.context.enter(text);
            let has_heading = self.sections.is_some() && line.starts_with('#') == is_noam;
            if let Some(&(key, _)) = self.tuple.iter().find(|it| it.1.as_ptr() == line.as_ptr()) {
                visit(declared(key, text), text)?;
            } else if let Some(key) = heading(line).filter(|_| has_heading) {
                section = Some(key).filter(|&key| key != Key::Transitions);
                if key == Key::Final {
                    visit(declared(key, ""), text)?;
                }
            } else if lines::has_content(line) {
                let line = latex::plain_if_marked_up(text);
                for text in pieces(strip_any(&line, &["- ", "• "]).unwrap_or(&line)) {
                    let mut statement = self.parse(text);
                    match (&mut statement, section) {
                        (Statement::Declaration(it), _) if !it.value.is_empty() => section = None,
                        (_, Some(key)) => {
                            statement = Statement::Declaration(Declaration::of(key, text))
                        }
                        (Statement::Arc(arc), _) if is_noam && arc.label == "$" => arc.label = "ε",
                        (Statement::Arc(arc), _) if arc.is_heading() => {
                            is_label_last = is_among(arc.label, "to target next");
                            continue;
                        }
                        (Statement::Arc(arc), _) if is_label_last && arc.style == Style::Triple => {
                            swap(&mut arc.label, &mut arc.to)
                        }
                        _ => {}
                    }
                    visit_parts(statement, text, visit)?;
                }
            }
        }
        Ok(())
    }

    fn parse<'a>(&self, text: &'a str) -> Statement<'a> {
        let whole = parse(text);
        if whole.is_usable() {
            return whole;
        }
        let (from, rest) = first_word(text);
        let (label, to) = first_word(rest);
        let style = Style::Triple;
        match lines::after_label(text).map(parse) {
            Some(labelled) if labelled.is_usable() => labelled,
            // Where the states are listed, further words can only be further targets.
            _ if self.tuple.is_empty() || to.is_empty() || lines::is_prose(text) => whole,
            _ => Statement::Arc(WrittenArc {
                from,
                label,
                to,
                style,
            }),
        }
    }
}

impl Statement<'_> {
    pub fn is_usable(&self) -> bool {
        match self {
            Statement::Arc(arc) => arc.has_letters() && !arc.from.ends_with(':'),
            Statement::Unreadable => false,
            _ => true,
        }
    }
}

fn parse(text: &str) -> Statement<'_> {
    // A full stop may end a statement.
    let ends_name = |text: &&str| text.ends_with(|c: char| c.is_alphanumeric() || c == '}');
    let arc = WrittenArc::parse(text.strip_suffix('.').filter(ends_name).unwrap_or(text));
    let mut marks = Marks::default();
    let is_one_name = arc.is_none() && members(marks.take(text)).nth(1).is_none();
    match (
        Declaration::parse(text),
        arc.filter(WrittenArc::has_letters),
    ) {
        (Some(_), Some(arc)) if arc.style == Style::Arrow => Statement::Arc(arc),
        (Some(line), Some(arc)) if line.key == Key::Transitions && line.sign.is_none() => {
            Statement::Arc(arc)
        }
        (Some(line), Some(arc)) if line.sign.is_none() => Statement::Either(line, arc),
        (Some(line), _) => Statement::Declaration(line),
        _ if is_one_name && marks != Marks::default() => Statement::Marked(text),
        _ => arc.map_or(Statement::Unreadable, Statement::Arc),
    }
}

/// The keyword of a line that has nothing else, such as `Final states:` or `#accepting`.
fn heading(line: &str) -> Option<Key> {
    let word = line
        .strip_prefix('#')
        .unwrap_or(line)
        .trim_end_matches([':', ' ']);
    (word.len() < 24 && !word.starts_with(' ')).then(|| Key::of_word(&word.replace(' ', "")))?
}

fn visit_parts(statement: Statement, text: &str, visit: Visit) -> Fallible {
    let Statement::Declaration(declaration) = statement else {
        return visit(statement, text);
    };
    for part in declaration.parts() {
        visit(Statement::Declaration(part), text)?;
        let list = inside(part.value, '{', '}').unwrap_or(part.value).trim();
        if part.key == Key::Transitions && !list.is_empty() {
            let is_tuples = list.starts_with('(') && members(list).all(|it| it.ends_with(')'));
            for entry in split_outside(list, |c| is_tuples && c == ',').filter(|it| !it.is_empty())
            {
                visit(parse(entry), entry)?;
            }
        }
    }
    Ok(())
}

/// Cuts a line at `;`, unless that is a letter or parts the cells of `p;a;q`, and before each δ.
fn pieces(line: &str) -> impl Iterator<Item = &str> {
    let is_statement = |piece: &str| piece.is_empty() || piece.contains([' ', '=', '>', ':', '*']);
    let has_several = line.contains(';') && split_outside(line, |c| c == ';').all(is_statement);
    let pieces = split_outside(line, move |c| has_several && c == ';');
    pieces.flat_map(equations).filter(|piece| !piece.is_empty())
}

fn equations(mut rest: &str) -> impl Iterator<Item = &str> {
    let function = function(rest);
    std::iter::from_fn(move || {
        if rest.is_empty() {
            return None;
        }
        let next = function.and_then(|name| Some(name.len() + rest[name.len()..].find(name)?));
        let (equation, after) = rest.split_at(next.unwrap_or(rest.len()));
        rest = after;
        Some(equation.trim())
    })
}
