//! Which rows the selector has: sections, their candidates, and the chain under the selected one.

use crate::construct::Group;
use crate::transform::Operation;
use crate::workbench::model::{Candidate, Model};

#[derive(Clone, Copy, PartialEq)]
pub enum Section {
    Typed,
    Constructions(Group),
}

#[derive(Clone, PartialEq)]
pub enum Row {
    Heading {
        section: Section,
        hidden: Vec<Candidate>,
    },
    Candidate(Candidate),
    /// The end of a chain that leads to an expression.
    Elimination,
    /// For so many constructions, which are not defined for the expression.
    Undefined(usize),
}

/// The best-known constructions, and one for each paper. They stay in sight in a folded group.
const FAMILIAR: [&str; 8] = [
    "thompson",
    "gulan-fernau",
    "position",
    "follow",
    "antimirov",
    "unified",
    "dfa",
    "minimal",
];

impl Section {
    pub fn of(candidate: Candidate) -> Section {
        match candidate {
            Candidate::Typed(_) | Candidate::Chained(_) => Section::Typed,
            Candidate::Expression(construction) => {
                Section::Constructions(construction.entry().group)
            }
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Section::Typed => "of the automaton",
            Section::Constructions(group) => group.title(),
        }
    }
}

pub fn rows(model: &Model, is_folded: impl Fn(Section) -> bool) -> Vec<Row> {
    let selected = model.candidate();
    let mut rows = Vec::new();
    let is_listed = |it: &Candidate| *it == selected || it.is_defined(&model.inputs);
    let (listed, undefined): (Vec<_>, Vec<_>) = model.candidates().into_iter().partition(is_listed);
    for run in listed.chunk_by(|&a, &b| Section::of(a) == Section::of(b)) {
        let section = Section::of(run[0]);
        let is_folded = is_folded(section);
        let is_shown =
            |&candidate: &Candidate| !is_folded || candidate == selected || is_familiar(candidate);
        let (shown, hidden): (Vec<Candidate>, _) = run.iter().copied().partition(is_shown);
        if !shown.is_empty() {
            rows.push(Row::Heading { section, hidden });
        }
        for candidate in shown {
            rows.push(Row::Candidate(candidate));
            if candidate == selected {
                rows.extend(model.chain().into_iter().map(Row::Candidate));
                if model.scene.elimination.is_some() {
                    rows.push(Row::Elimination);
                }
            }
        }
    }
    if !undefined.is_empty() {
        rows.push(Row::Undefined(undefined.len()));
    }
    rows
}

fn is_familiar(candidate: Candidate) -> bool {
    match candidate {
        Candidate::Typed(operation) => {
            matches!(
                operation,
                None | Some(Operation::Determinize | Operation::Minimize)
            )
        }
        Candidate::Expression(construction) => FAMILIAR.contains(&construction.name()),
        Candidate::Chained(_) => true,
    }
}
