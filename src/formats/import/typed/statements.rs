//! A list of arcs, cut into statements: a line may hold several, and a declaration many arcs.

use rustc_hash::FxHashSet;

use super::arc::{Style, WrittenArc, function};
use super::declaration::{Declaration, Key};
use super::latex;
use super::lines::{self, is_title, without_comment};
use super::names::{Marks, first_word, inside, members, split_outside};
use crate::formats::import::context::Context;
use crate::text::Diagnostic;

#[derive(Clone, Copy)]
pub enum Statement<'a> {
    Declaration(Declaration<'a>),
    Arc(WrittenArc<'a>),
    /// `-> p` or `* q`.
    Marked(&'a str),
    Unreadable(&'a str),
}

type Visit<'v> = &'v mut dyn FnMut(Statement) -> Result<(), Diagnostic>;

pub struct Statements<'t> {
    context: &'t Context<'t>,
    /// Keywords that also end a line, and so name states: `start a q` is then an arc.
    used_as_states: FxHashSet<&'t str>,
}

/// What the lines so far have settled.
#[derive(Default)]
struct Progress {
    has_begun: bool,
    /// After a heading such as `from, to, label`.
    is_label_last: bool,
}

impl<'t> Statements<'t> {
    pub fn new(context: &'t Context<'t>) -> Statements<'t> {
        let last_words = lines::content(context.text)
            .filter_map(|line| without_comment(line).split_whitespace().skip(1).last());
        let names = last_words
            .map(|word| word.trim_matches(['{', '}', '*']))
            .filter(|word| Key::of_word(word).is_some());
        Statements {
            context,
            used_as_states: names.collect(),
        }
    }

    pub fn visit(&self, visit: Visit) -> Result<(), Diagnostic> {
        if self
            .context
            .text
            .trim_start()
            .lines()
            .next()
            .map(str::trim_end)
            == Some("#states")
        {
            return self.visit_sections(visit);
        }
        let mut progress = Progress::default();
        for line in lines::content(self.context.text) {
            self.context.poll()?;
            let line = without_comment(line).trim();
            self.context.enter(line);
            let line = latex::plain_if_marked_up(line);
            let line = line
                .strip_prefix("- ")
                .or(line.strip_prefix("• "))
                .unwrap_or(&line);
            for piece in pieces(line) {
                self.visit_piece(piece, &mut progress, visit)?;
            }
        }
        Ok(())
    }

    fn visit_piece(
        &self,
        text: &str,
        progress: &mut Progress,
        visit: Visit,
    ) -> Result<(), Diagnostic> {
        let mut arc = WrittenArc::parse(text);
        if let Some(arc) = &mut arc
            && arc.style == Style::Triple
        {
            if ["from", "source", "state"].contains(&&*arc.from.to_lowercase())
                && arc.label.len() > 1
                && !arc.has_letters()
            {
                progress.is_label_last = ["to", "target"].contains(&&*arc.label.to_lowercase());
                return Ok(());
            }
            if progress.is_label_last {
                std::mem::swap(&mut arc.label, &mut arc.to);
            }
        }
        let is_arc = || arc.is_some_and(|arc| arc.has_letters());
        if let Some(declaration) = Declaration::parse(text) {
            let is_state = arc.is_some_and(|arc| arc.style == Style::Arrow)
                || (declaration.sign.is_none()
                    && self.used_as_states.contains(declaration.keyword));
            if !(is_state && is_arc()) {
                progress.has_begun = true;
                return visit_declaration(declaration, visit);
            }
        }
        if !progress.has_begun
            && is_title(text)
            && (text.starts_with(char::is_uppercase) || !is_arc())
        {
            return Ok(());
        }
        progress.has_begun = true;
        let mut marks = Marks::default();
        let is_one_name = first_word(marks.take(text)).1.is_empty();
        visit(match arc {
            Some(arc) => Statement::Arc(arc),
            None if is_one_name && marks != Marks::default() => Statement::Marked(text),
            None => Statement::Unreadable(text),
        })
    }

    /// The format of the noam library: under `#states`, `#initial` and so on, one entry a line.
    fn visit_sections(&self, visit: Visit) -> Result<(), Diagnostic> {
        let mut key = None;
        for line in self
            .context
            .text
            .lines()
            .map(str::trim)
            .filter(|line| !line.is_empty())
        {
            self.context.poll()?;
            self.context.enter(line);
            if let Some(word) = line.strip_prefix('#').filter(|word| !word.is_empty()) {
                key = Key::of_word(word).or(key);
                continue;
            }
            visit(match (key, WrittenArc::parse(line)) {
                (Some(Key::Transitions), Some(arc)) if arc.label == "$" => {
                    Statement::Arc(WrittenArc { label: "ε", ..arc })
                }
                (Some(Key::Transitions), Some(arc)) => Statement::Arc(arc),
                (Some(Key::Transitions) | None, _) => Statement::Unreadable(line),
                (Some(key), _) => Statement::Declaration(Declaration {
                    key,
                    keyword: line,
                    sign: Some(':'),
                    value: line,
                }),
            })?;
        }
        Ok(())
    }
}

fn visit_declaration(declaration: Declaration, visit: Visit) -> Result<(), Diagnostic> {
    for part in declaration.parts() {
        visit(Statement::Declaration(part))?;
        if part.key != Key::Transitions {
            continue;
        }
        let list = inside(part.value, '{', '}').unwrap_or(part.value);
        let is_tuples =
            list.trim_start().starts_with('(') && members(list).all(|entry| entry.ends_with(')'));
        for entry in
            split_outside(list, |c| is_tuples && c == ',').filter(|entry| !entry.is_empty())
        {
            visit(WrittenArc::parse(entry).map_or(Statement::Unreadable(entry), Statement::Arc))?;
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
