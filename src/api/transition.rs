//! The parts of an automaton, as a program walks them.

use std::fmt;
use std::ops::RangeInclusive;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::automaton::{self, LabelledAutomaton};
use crate::expr::{self, Notation, Syntax};

/// One state of an [`Automaton`](crate::Automaton).
#[derive(Clone, Copy)]
pub struct State<'a> {
    pub(super) labelled: &'a LabelledAutomaton,
    pub(super) syntax: Syntax,
    pub(super) state: automaton::State,
}

/// One transition, between states given by their [numbers](State::number).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transition {
    /// Where it starts.
    pub from: usize,
    /// What it reads. `None` is ε.
    pub label: Option<Label>,
    /// Where it leads.
    pub to: usize,
}

/// What a transition reads: one letter, or any letter of a class. It prints as `a`, `a_12` or `[a-z]`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(pub(super) expr::Label);

impl<'a> State<'a> {
    /// States are numbered from 0, which is the initial one.
    pub fn number(self) -> usize {
        self.state.index()
    }

    /// What tables and pictures call it: the name that it was given, or else its number.
    pub fn name(self) -> String {
        self.labelled.name(self.state)
    }

    /// What it stands for, such as a set of positions or a derivative.
    pub fn meaning(self) -> String {
        let notation = Notation {
            syntax: self.syntax,
            ..Notation::default()
        };
        self.labelled.label(self.state, notation, usize::MAX)
    }

    /// Whether a word that ends here is accepted.
    pub fn is_final(self) -> bool {
        self.labelled.automaton.is_final(self.state)
    }

    /// Those that leave it, by label and then by target, with ε last.
    pub fn transitions(self) -> impl ExactSizeIterator<Item = Transition> + 'a {
        let automaton = &*self.labelled.automaton;
        let row = automaton.row(self.state).iter();
        row.map(move |&edge| Transition::new(automaton, self.state, edge))
    }
}

impl Transition {
    pub(super) fn new(
        automaton: &automaton::Automaton,
        from: automaton::State,
        edge: automaton::Edge,
    ) -> Transition {
        Transition {
            from: from.index(),
            label: automaton.alphabet().label(edge.symbol).cloned().map(Label),
            to: edge.to.index(),
        }
    }
}

impl Label {
    /// The class of all characters in these ranges. `None` if there are none.
    pub fn class(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Option<Label> {
        let ranges = ranges.into_iter().filter(|range| !range.is_empty());
        let set =
            ClassUnicode::new(ranges.map(|it| ClassUnicodeRange::new(*it.start(), *it.end())));
        expr::Class::label(&set, None).map(Label)
    }

    /// The characters that it reads, in order. A letter with an index, such as `a_12`, has none.
    pub fn ranges(&self) -> Vec<RangeInclusive<char>> {
        let ranges = self.0.ranges().into_iter();
        ranges
            .filter_map(|(first, last)| Some(first.as_char()?..=last.as_char()?))
            .collect()
    }

    /// Whether it reads the character.
    pub fn matches(&self, letter: char) -> bool {
        self.0.matches(letter.into())
    }
}

impl From<char> for Label {
    fn from(letter: char) -> Label {
        Label(letter.into())
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.0.to_string())
    }
}

impl fmt::Debug for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Label({self})")
    }
}

impl fmt::Debug for State<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "State({})", self.name())
    }
}
