//! What speaks for a text being a table, a list of arcs or a grammar.

use rustc_hash::FxHashSet;

use super::arc::{Style, WrittenArc, function};
use super::declaration::Key;
use super::heading::Table;
use super::layout::{Column, Corner, Layout, Row};
use super::names::{Marks, is_no_state};
use super::rules::{self, Line, Nonterminals, Token};
use super::statements::{Statement, Statements};
use super::{arcs, table};
use crate::formats::import::context::Context;
use crate::formats::import::letters;

#[derive(Default)]
pub struct TableEvidence {
    /// Every row fits the heading, and every cell names rows.
    pub is_closed: bool,
    /// The first row fits a heading that is no arc.
    pub is_firm: bool,
    /// The heading leaves room for the states, as the first of some arcs would not.
    pub is_indented: bool,
    /// The heading has a word over the states.
    pub has_corner: bool,
    pub is_certain: bool,
}

impl TableEvidence {
    pub fn of<'t>(table: &Table<'t>, context: &'t Context<'t>) -> TableEvidence {
        let layout = &table.layout;
        let rows = Vec::from_iter(table.rows().map(|line| layout.row(line)));
        let is_closed = table::read_states(table, context).is_ok();
        let has_known_corner = layout.corner == Corner::Known;
        let has_a_letter = layout.letters().any(|cell| letters::is_list(&cell.text));
        let is_heading = (layout.is_valid() && layout.corner == Corner::Empty)
            || (has_known_corner && (has_a_letter || layout.is_valid()));
        let is_firm = is_heading
            && rows
                .first()
                .map_or(has_known_corner, |row| layout.fits(row));
        let is_indented = layout.heading.starts_with([' ', '\t']) && layout.corner == Corner::Empty;
        let is_certain = is_evidently_table(layout, &rows, is_closed, is_firm);
        TableEvidence {
            is_closed,
            is_firm,
            is_indented,
            has_corner: layout.corner != Corner::Empty,
            is_certain,
        }
    }
}

fn is_evidently_table(layout: &Layout, rows: &[Row], is_closed: bool, is_firm: bool) -> bool {
    let says_state = layout.corner == Corner::Known
        && (layout.heading.contains('δ') || layout.heading.to_lowercase().contains("state"));
    let Some(first_row) = rows.first() else {
        return says_state && layout.is_valid() && layout.columns.len() > 1;
    };
    if says_state && !layout.columns.is_empty() && (layout.is_valid() || layout.fits(first_row)) {
        return true;
    }
    if layout.has(Column::Initial)
        || rows
            .iter()
            .any(|row| row.marks.is_initial && layout.fits(row))
    {
        return is_closed || is_firm;
    }
    // With no mark, its letters and names must have nothing of an expression about them.
    let starts_with = |text: &str, signs: &str| {
        text.starts_with(|c: char| c.is_alphanumeric() || signs.contains(c))
    };
    let mut names = rows.iter().flat_map(|row| &row.name);
    if !layout.letters().all(|cell| starts_with(&cell.text, "\\["))
        || !names.all(|name| starts_with(Marks::default().take(&name.text), "{[∅"))
    {
        return false;
    }
    let mut cells = rows.iter().flat_map(|row| &row.cells);
    let has_no_state = cells.any(|cell| is_no_state(&cell.text) || cell.text == "{}");
    if rows.len() > 1 {
        is_closed || (is_firm && has_no_state)
    } else {
        is_closed && layout.columns.len() > 1 && !layout.heading.contains('|')
    }
}

#[derive(Default)]
pub struct ArcEvidence {
    /// It reads without an error.
    pub is_sound: bool,
    pub starts_with_arc: bool,
    pub lists_states: bool,
    statements: usize,
    arcs: usize,
    pub equations: usize,
    arrows: usize,
    /// As in `start p` or `final: q`.
    in_words: Declared,
    /// As in `F = {q}`, which could also define a name for an expression.
    with_equals: Declared,
    /// Whether the arcs hang together, and no letter is the name of a state.
    is_connected: bool,
}

/// Which kinds of state a text declares.
#[derive(Default)]
struct Declared {
    initial: bool,
    accepting: bool,
}

impl ArcEvidence {
    pub fn of<'t>(context: &'t Context<'t>) -> ArcEvidence {
        let mut evidence = ArcEvidence {
            is_sound: arcs::read_states(context).is_ok(),
            is_connected: true,
            ..ArcEvidence::default()
        };
        let mut states = FxHashSet::default();
        let mut letters = FxHashSet::default();
        let mut has_begun = false;
        _ = Statements::new(context).visit(&mut |statement| {
            evidence.statements += 1;
            match statement {
                Statement::Declaration(line) => {
                    evidence.lists_states |= line.key == Key::States;
                    let seen = if line.sign == Some('=') {
                        &mut evidence.with_equals
                    } else {
                        &mut evidence.in_words
                    };
                    seen.initial |= (line.key == Key::Initial && !line.value.is_empty())
                        || line.key == Key::Tuple;
                    seen.accepting |= line.key == Key::Final && !line.value.is_empty();
                    return Ok(());
                }
                Statement::Arc(arc)
                    if arc.style == Style::Equation && function(context.current()).is_some() =>
                {
                    evidence.equations += 1;
                    evidence.arcs += 1;
                    evidence.starts_with_arc |= !has_begun;
                }
                Statement::Arc(arc) if is_plain_arc(arc) => {
                    evidence.arcs += 1;
                    evidence.arrows += usize::from(arc.style != Style::Triple);
                    evidence.starts_with_arc |= !has_begun;
                    let is_known =
                        states.is_empty() || states.contains(arc.from) || states.contains(arc.to);
                    evidence.is_connected &=
                        is_known && arc.label.starts_with(char::is_alphanumeric);
                    states.extend([arc.from, arc.to].map(String::from));
                    letters.insert(arc.label.to_owned());
                }
                _ => {}
            }
            has_begun = true;
            Ok(())
        });
        let is_numbered = states.iter().all(|name| name.parse::<u64>().is_ok());
        evidence.is_connected &= states.is_disjoint(&letters) || (is_numbered && evidence.arcs > 2);
        evidence
    }

    /// Whether it has both a line such as `start p` and one such as `final q`.
    pub fn declares_both(&self) -> bool {
        self.in_words.initial && self.in_words.accepting
    }

    pub fn is_certain(&self) -> bool {
        let (words, equals) = (&self.in_words, &self.with_equals);
        let is_all_arcs = self.arcs > 1 && self.arcs == self.statements;
        let is_declared = words.initial || words.accepting || (equals.initial && equals.accepting);
        (self.equations > 0 && self.statements > 1)
            || (is_declared && self.arcs > 0)
            || self.declares_both()
            || (is_all_arcs && (self.arrows == self.arcs || self.is_connected))
            || (self.arrows > 0
                && self.statements > 1
                && self.is_sound
                && !equals.initial
                && !equals.accepting)
    }
}

/// Not a line such as `x = a` or `(a+b) c d`.
fn is_plain_arc(arc: WrittenArc) -> bool {
    arc.has_letters() && !matches!(arc.label, "=" | "→") && is_word(arc.from) && is_word(arc.to)
}

/// Whether a state's name, apart from its marks, has nothing of an expression about it.
fn is_word(text: &str) -> bool {
    let name = Marks::default().take(text);
    name.starts_with(['{', '[', '"'])
        || name
            .chars()
            .all(|c| c.is_alphanumeric() || "_',. ".contains(c))
}

#[derive(Default)]
pub struct GrammarEvidence {
    pub starts_with_rule: bool,
    rules: usize,
    other_lines: usize,
    /// A name is used before its definition is complete.
    has_early_use: bool,
    /// A line after the first uses a name.
    has_later_use: bool,
    /// Every rule looks as in a book: `S -> …`, with a capital and blanks.
    is_bookish: bool,
    has_equation: bool,
}

impl GrammarEvidence {
    pub fn of(context: &Context) -> GrammarEvidence {
        let mut evidence = GrammarEvidence {
            is_bookish: true,
            ..GrammarEvidence::default()
        };
        let mut nonterminals = Nonterminals::default();
        let has_several_lines = context.text.trim().contains('\n');
        // For each name, the number of its last rule.
        let mut last_rules = Vec::new();
        _ = rules::visit(context, &mut |line| {
            match line {
                Line::Rule(rule) => {
                    let number = nonterminals.add(rule.name);
                    evidence.has_early_use |= number < last_rules.len() && !rule.is_equation;
                    last_rules.resize(last_rules.len().max(number + 1), 0);
                    evidence.rules += 1;
                    last_rules[number] = evidence.rules;
                    evidence.starts_with_rule |= evidence.other_lines == 0;
                    evidence.has_equation |= rule.is_equation;
                    let is_spaced = rule.body.starts_with(' ')
                        || (!rule.is_equation && (has_several_lines || rule.body.contains('|')));
                    evidence.is_bookish &= is_spaced
                        && rule
                            .name
                            .starts_with(|c: char| c.is_uppercase() || c == '<');
                }
                Line::Unreadable(_) => evidence.other_lines += 1,
                _ => {}
            }
            Ok(())
        });
        let mut rule_number = 0;
        _ = rules::visit(context, &mut |line| {
            let (body, is_rule) = match line {
                Line::Rule(rule) => {
                    rule_number += 1;
                    (rule.body, true)
                }
                Line::Continuation(body) => (body, true),
                Line::Start(text) | Line::Unreadable(text) => (text, false),
            };
            for (token, _) in nonterminals.tokens(body) {
                if let Token::Nonterminal(number) = token {
                    evidence.has_early_use |= is_rule && last_rules[number] >= rule_number;
                    evidence.has_later_use |= rule_number > 1 || !is_rule;
                }
            }
            Ok(())
        });
        evidence
    }

    pub fn is_certain(&self) -> bool {
        let is_whole = self.is_bookish && self.other_lines == 0;
        if self.has_early_use {
            self.has_later_use || (is_whole && (self.rules > 1 || !self.has_equation))
        } else {
            is_whole && self.rules > 1 && !self.has_later_use && !self.has_equation
        }
    }
}
