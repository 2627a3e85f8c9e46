//! Holding a table against a rule: which rows are right, which are missing, and a hint for each.

use std::collections::BTreeSet;

use super::rule::{Meaning, Rule};
use super::table::{Written, WrittenRow, WrittenTable};
use crate::automaton::{Budget, NoResult};
use crate::expr::{Alphabet, Label, Letter};
use crate::text::Charset;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Judgement {
    pub rows: Vec<JudgedRow>,
    /// The initial states and those that a right cell leads to, if they have no row.
    pub missing: Vec<String>,
    /// Whether the first of those is an initial state.
    pub lacks_start: bool,
    /// A sentence on how states are named.
    pub naming: &'static str,
    /// For the first row that is wrong or missing.
    pub hint: Option<Hint>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct JudgedRow {
    /// Counted from 1.
    pub line: usize,
    pub name: String,
    pub is_right: bool,
}

/// The reason, to be given first, and the answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    pub why: String,
    pub what: String,
}

impl Judgement {
    pub fn wrong_rows(&self) -> impl Iterator<Item = &String> {
        self.rows
            .iter()
            .filter(|row| !row.is_right)
            .map(|row| &row.name)
    }

    pub fn is_right(&self) -> bool {
        self.hint.is_none()
    }
}

impl dyn Rule + '_ {
    /// What the table's columns must be: the letters, with classes cut so that none overlap, and perhaps ε.
    pub fn columns(&self, budget: &Budget) -> Result<Vec<Option<Label>>, String> {
        let automata = self.sources().iter().map(|it| &it.labelled.automaton);
        let all = Alphabet::from_iter(automata.flat_map(|it| it.alphabet().labels()).cloned());
        let pieces = budget.split(&all).map_err(stopped)?.alphabet;
        let letters = pieces.labels().iter().cloned().map(Some);
        Ok(letters.chain(self.has_epsilon().then_some(None)).collect())
    }
}

/// An error is about the table as a whole.
pub fn judge(rule: &dyn Rule, table: &WrittenTable, budget: &Budget) -> Result<Judgement, String> {
    let mut judge = Judge {
        rule,
        letters: letters_of_columns(&rule.columns(budget)?, table)?,
        initial: rule.initial(),
        named: BTreeSet::new(),
        wanted: Vec::new(),
    };
    let mut judgement = Judgement {
        naming: rule.reasons().name,
        ..Judgement::default()
    };
    for row in &table.rows {
        budget.poll().map_err(stopped)?;
        let (name, fault) = judge.row(row);
        let (line, is_right) = (row.line, fault.is_none());
        judgement.rows.push(JudgedRow {
            line,
            name,
            is_right,
        });
        judgement.hint = judgement.hint.or(fault);
    }
    judgement.lacks_start = judge.initial.iter().any(|it| !judge.named.contains(it));
    let missing =
        (judge.initial.iter().chain(&judge.wanted)).filter(|&it| judge.named.insert(it.clone()));
    judgement.missing = missing.map(|it| rule.show(it)).collect();
    if let (None, Some(name)) = (&judgement.hint, judgement.missing.first()) {
        let why = match judgement.lacks_start {
            true => rule.reasons().initial,
            false => "Each state that a cell names needs a row of its own.",
        };
        judgement.hint = Some(hint(why, format!("{name} has no row yet.")));
    }
    Ok(judgement)
}

/// For each column, the letters that its cells are checked on. `None` is ε.
fn letters_of_columns(
    needed: &[Option<Label>],
    table: &WrittenTable,
) -> Result<Vec<Vec<Option<Letter>>>, String> {
    let example = |label: &Option<Label>| label.as_ref().map(Label::example);
    let covers = |column: &[Option<Label>], piece: &Option<Label>| {
        column.iter().any(|own| match (own, example(piece)) {
            (Some(own), Some(letter)) => own.matches(letter),
            (own, letter) => own.is_none() && letter.is_none(),
        })
    };
    if let Some(lacking) = needed
        .iter()
        .find(|it| !table.columns.iter().any(|column| covers(column, it)))
    {
        let letter = lacking
            .as_ref()
            .map_or("ε".into(), |it| it.show(Charset::Unicode));
        return Err(format!("the table has no column for {letter}"));
    }
    let letters = |column: &Vec<Option<Label>>| {
        let pieces = needed.iter().filter(|it| covers(column, it));
        Vec::from_iter(BTreeSet::from_iter(pieces.chain(column).map(example)))
    };
    Ok(table.columns.iter().map(letters).collect())
}

struct Judge<'a> {
    rule: &'a dyn Rule,
    letters: Vec<Vec<Option<Letter>>>,
    initial: Vec<Meaning>,
    /// The states that have a row, and those that a right cell leads to.
    named: BTreeSet<Meaning>,
    wanted: Vec<Meaning>,
}

impl Judge<'_> {
    /// The row's name, and its first fault.
    fn row(&mut self, row: &WrittenRow) -> (String, Option<Hint>) {
        let reasons = self.rule.reasons();
        let state = match self.rule.read(&row.name).as_deref() {
            Ok([state]) => state.clone(),
            // The empty set has a row that leads nowhere, whatever the other states are.
            Ok([]) => Vec::new(),
            unread => {
                let name = Vec::from_iter(row.name.iter().map(|it| &*it.text)).join(",");
                let fault = unread.err().map_or("it is more than one state", |it| it);
                let why = format!("Look at the name {name}. {}", reasons.name);
                return (name, Some(hint(&why, format!("Here {fault}."))));
            }
        };
        let name = self.show(std::slice::from_ref(&state));
        let mut faults = Vec::new();
        if !self.named.insert(state.clone()) {
            faults.push(hint("Each state has one row.", format!("{name} has two.")));
        }
        let is_final = !state.is_empty() && self.rule.is_final(&state);
        let is_initial = self.initial.contains(&state);
        for (is_marked, is_due, reason, word, mark) in [
            (row.is_initial, is_initial, reasons.initial, "initial", "->"),
            (row.is_final, is_final, reasons.finality, "final", "*"),
        ] {
            let what = match (is_marked, is_due) {
                (false, true) => format!("{name} is {word}: put `{mark}` before it."),
                (true, false) => format!("{name} is not {word}: take the `{mark}` away."),
                _ => continue,
            };
            let why = format!("Look at the marks of {name}. {reason}");
            faults.push(hint(&why, what));
        }
        match &row.cells {
            Ok(cells) => faults.extend(self.first_wrong_cell(&state, &name, cells)),
            Err(fault) => {
                let why = "A row has its marks, its name, and a cell for each letter.";
                return (name, Some(hint(why, format!("Here {fault}."))));
            }
        }
        (name, faults.into_iter().next())
    }

    /// Also notes where the right ones lead.
    fn first_wrong_cell(
        &mut self,
        state: &Meaning,
        name: &str,
        cells: &[Vec<Written>],
    ) -> Option<Hint> {
        let rule = self.rule;
        let alive = |states: &[Meaning]| {
            BTreeSet::from_iter(states.iter().filter(|it| !rule.is_dead(it)).cloned())
        };
        let mut first = None;
        for (cell, letters) in cells.iter().zip(&self.letters) {
            let written = rule.read(cell);
            let wrong = letters.iter().find_map(|&letter| {
                let due = if state.is_empty() {
                    Vec::new()
                } else {
                    rule.targets(state, letter)
                };
                let due = alive(&due);
                (!written.as_ref().is_ok_and(|it| alive(it) == due)).then_some((letter, due))
            });
            let Some((letter, due)) = wrong else {
                self.wanted
                    .extend(written.into_iter().flatten().filter(|it| !it.is_empty()));
                continue;
            };
            first.get_or_insert_with(|| {
                let letter = letter.map_or("ε".into(), |it| it.show(Charset::Unicode));
                let (reason, due) = (rule.reasons().cell, self.show(&Vec::from_iter(due)));
                let why = format!("Look at the cell of {name} under {letter}. {reason}");
                hint(&why, format!("From {name}, {letter} leads to {due}."))
            });
        }
        first
    }

    fn show(&self, states: &[Meaning]) -> String {
        let names = states
            .iter()
            .filter(|it| !it.is_empty())
            .map(|it| self.rule.show(it));
        let names = Vec::from_iter(names).join(", ");
        if names.is_empty() {
            "∅".into()
        } else {
            names
        }
    }
}

fn hint(why: &str, what: String) -> Hint {
    Hint {
        why: why.into(),
        what,
    }
}

fn stopped(stop: NoResult) -> String {
    format!("the check is {stop}")
}
