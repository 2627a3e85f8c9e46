//! An automaton with what people need to read it: its states' names, and what they stand for.

use std::fmt::{self, Display};
use std::sync::Arc;

use serde::Serialize;

use super::{Automaton, Budget, State};
use crate::expr::{Alphabet, Extent, Notation, Position, Symbol};
use crate::text::{Charset, clip, plural, width};

/// What every construction, operation and reader gives, and every table, graph and export takes.
///
/// A state's *name* is what pictures and transitions call it: its number, unless it has a name of
/// its own. Its *label* is what it stands for, such as a set of positions. Cheap to clone.
#[derive(Clone)]
pub struct LabelledAutomaton {
    pub automaton: Arc<Automaton>,
    pub labels: Arc<dyn StateLabels>,
    pub provenance: Provenance,
    /// Whether state 0 was added only to lead by ε to each of several initial states.
    pub has_added_start: bool,
    /// For the result of a search for the fewest states.
    pub lower_bound: Option<LowerBound>,
    /// Whether it is known to be a minimal DFA, whose states are the Myhill-Nerode classes.
    pub is_minimal: bool,
}

/// Texts are made on request, since all the labels together may be of quadratic length.
pub trait StateLabels: Send + Sync {
    /// The state's name, exactly as it was given. `None` if states go by their numbers.
    fn name(&self, _state: State) -> Option<String> {
        None
    }

    /// Safe to show. What would lie beyond `cells` may be left out.
    fn label(&self, state: State, notation: Notation, cells: usize) -> String;

    /// The positions that belong to the state, in order.
    fn positions(&self, _state: State) -> Vec<Position> {
        Vec::new()
    }

    /// The one state that a position belongs to, if that is known without a search.
    fn state_of(&self, _position: Position) -> Option<State> {
        None
    }

    /// The states that were made for a subexpression, in no order, where those are not just the ones
    /// of its positions. Linear time.
    fn states_within(&self, _subexpression: &Extent) -> Vec<State> {
        Vec::new()
    }

    /// A sentence on how the state came to be: what was merged into it, and why.
    fn explanation(&self, _state: State, _notation: Notation) -> Option<String> {
        None
    }
}

impl dyn StateLabels {
    pub fn name_or_number(&self, state: State) -> String {
        self.name(state).unwrap_or_else(|| state.to_string())
    }

    /// The state's name or number, safe to show and not too long.
    pub fn shown_name(&self, state: State, charset: Charset) -> String {
        clip(
            &charset.safe(&self.name_or_number(state)),
            NAME_CELLS,
            charset,
        )
        .into_owned()
    }

    /// `{p,q}`, safe to show and at most `cells` wide.
    pub fn shown_set(
        &self,
        states: impl IntoIterator<Item = State>,
        notation: Notation,
        cells: usize,
    ) -> String {
        let names = states
            .into_iter()
            .map(|state| self.shown_name(state, notation.charset));
        listed(names, notation, cells)
    }
}

/// How an automaton was made. All of it is empty for one that was read from a text.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Provenance {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub construction: Option<&'static str>,
    #[serde(flatten)]
    pub expression: Option<ExpressionFacts>,
    #[serde(rename = "then", skip_serializing_if = "Vec::is_empty")]
    pub operations: Vec<&'static str>,
    /// Sentences on what was done without being asked for, such as determinizing an operand.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub remarks: Vec<String>,

    /// What the labels are, in a word or two. `None` if they only repeat the names.
    #[serde(skip)]
    pub heading: Option<&'static str>,
    /// What a state is, in a sentence.
    #[serde(skip)]
    pub summary: Option<&'static str>,
    /// What a complement in the expression was taken over, if it has one.
    #[serde(skip)]
    pub complement_alphabet: Option<Arc<Alphabet>>,
}

/// The number of states that is proved necessary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct LowerBound {
    pub at_least: usize,
    pub proof: Proof,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Proof {
    /// Words of the language, each cut in two, that need different states at their cuts.
    FoolingSet,
    /// Every automaton with fewer states was ruled out.
    Exhaustion,
}

impl LowerBound {
    /// What it says of an automaton with so many states.
    pub fn in_words(self, states: usize) -> String {
        let proof = match self.proof {
            Proof::FoolingSet => "a fooling set",
            Proof::Exhaustion => "exhaustion",
        };
        if states == self.at_least {
            format!("No automaton without ε has fewer states, by {proof}.")
        } else {
            format!(
                "This is the best found within the limits. No automaton has fewer than {}, by {proof}.",
                plural(self.at_least as u64, "state")
            )
        }
    }
}

/// The expression that a construction started from.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct ExpressionFacts {
    pub form: &'static str,
    pub size: u32,
    pub width: u32,
}

/// How many cells of an expression or a set a sentence quotes.
pub const QUOTED: usize = 48;
/// How many cells of a state's name are shown.
const NAME_CELLS: usize = 24;

impl LabelledAutomaton {
    pub fn new(automaton: Automaton, labels: impl StateLabels + 'static) -> LabelledAutomaton {
        LabelledAutomaton {
            automaton: Arc::new(automaton),
            labels: Arc::new(labels),
            provenance: Provenance::default(),
            has_added_start: false,
            lower_bound: None,
            is_minimal: false,
        }
    }

    /// An automaton whose states stand for nothing, and go by their numbers.
    pub fn numbered(automaton: Automaton) -> LabelledAutomaton {
        LabelledAutomaton::new(automaton, Numbers)
    }

    /// An automaton whose states stand for nothing but their names.
    pub fn named(automaton: Automaton, names: Vec<String>) -> LabelledAutomaton {
        LabelledAutomaton::new(automaton, Names(names))
    }

    /// The initial states as the user gave them, without an added start.
    pub fn initial_states(&self) -> Vec<State> {
        if self.has_added_start {
            let entries = self.automaton.edges_on(State::INITIAL, Symbol::EPSILON);
            entries.iter().map(|edge| edge.to).collect()
        } else {
            vec![State::INITIAL]
        }
    }

    /// Whether there are ε-transitions other than those of an added start.
    pub fn has_own_epsilon(&self) -> bool {
        let mut own = self
            .automaton
            .states()
            .skip(usize::from(self.has_added_start));
        own.any(|state| self.automaton.has_epsilon_from(state))
    }

    pub fn has_names(&self) -> bool {
        self.labels.name(State::INITIAL).is_some()
    }

    /// The state's name or number, exactly, as files need it.
    pub fn name(&self, state: State) -> String {
        self.labels.name_or_number(state)
    }

    /// The same, as a sentence quotes it.
    pub fn shown_name(&self, state: State, notation: Notation) -> String {
        self.labels.shown_name(state, notation.charset)
    }

    /// `{p,q}`, as a sentence quotes it.
    pub fn shown_set(&self, states: impl IntoIterator<Item = State>, notation: Notation) -> String {
        self.labels.shown_set(states, notation, QUOTED)
    }

    /// `wanted`, with as many primes as it takes to be no state's name.
    pub fn unused_name(&self, wanted: &str) -> String {
        let names = self.automaton.states().map(|state| self.name(state));
        let similar: Vec<String> = names.filter(|name| name.starts_with(wanted)).collect();
        primed(wanted, |name| similar.contains(name))
    }

    /// What the state stands for, safe to show and at most `cells` wide.
    pub fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        let label = self.labels.label(state, notation, cells);
        clip(&label, cells, notation.charset).into_owned()
    }

    /// Whether a table gives each state's Myhill-Nerode class. Each costs a search.
    pub fn shows_word_classes(&self) -> bool {
        const MOST_SIZE: u64 = 2000;
        self.is_minimal && self.automaton.counts().size() <= MOST_SIZE
    }

    /// The label, in a small minimal DFA after `[w]` for the shortest word w that leads to the state.
    pub fn label_in_table(&self, state: State, notation: Notation, cells: usize) -> String {
        let label = self.label(state, notation, cells);
        let search = || {
            self.automaton
                .shortest_word_to(state, &Budget::default())
                .ok()?
        };
        match self.shows_word_classes().then(search).flatten() {
            Some(word) => {
                let label = format!("[{}] {label}", notation.word(&word, NAME_CELLS));
                clip(&label, cells, notation.charset).into_owned()
            }
            None => label,
        }
    }

    pub fn positions(&self, state: State) -> Vec<Position> {
        self.labels.positions(state)
    }

    /// The states that a position belongs to. Of very many states, only the first are searched.
    pub fn states_of(&self, position: Position) -> Vec<State> {
        const MOST_EFFORT: usize = 100_000;
        const EFFORT_PER_STATE: usize = 20;
        if let Some(state) = self.labels.state_of(position) {
            return vec![state];
        }
        let mut found = Vec::new();
        let mut effort = 0;
        for state in self.automaton.states() {
            let positions = self.positions(state);
            effort += positions.len() + EFFORT_PER_STATE;
            if effort > MOST_EFFORT {
                break;
            }
            if positions.binary_search(&position).is_ok() {
                found.push(state);
            }
        }
        found
    }
}

impl fmt::Debug for LabelledAutomaton {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.automaton.fmt(f)
    }
}

impl Provenance {
    /// Such as `the complement is over {a,b}`.
    pub fn complement_remark(&self, notation: Notation, cells: usize) -> Option<String> {
        let alphabet = self.complement_alphabet.as_ref()?;
        Some(complement_remark(alphabet, notation, cells))
    }

    /// Such as `thompson, then determinize`. `None` if nothing was done.
    pub fn title(&self) -> Option<String> {
        let steps: Vec<&str> = self
            .construction
            .iter()
            .chain(&self.operations)
            .copied()
            .collect();
        (!steps.is_empty()).then(|| steps.join(", then "))
    }
}

/// Says which letters a complement is over, listing them in at most `cells`.
pub fn complement_remark(alphabet: &Alphabet, notation: Notation, cells: usize) -> String {
    let letters = listed_letters(alphabet, notation, cells);
    format!("the complement is over {letters}")
}

pub fn listed_letters(alphabet: &Alphabet, notation: Notation, cells: usize) -> String {
    let labels = alphabet.labels().iter();
    listed(labels.map(|it| it.show(notation.charset)), notation, cells)
}

/// `wanted`, with primes for as long as it is taken.
pub fn primed(wanted: &str, is_taken: impl Fn(&String) -> bool) -> String {
    let mut name = wanted.to_owned();
    while is_taken(&name) {
        name.push('\'');
    }
    name
}

struct Numbers;

impl StateLabels for Numbers {
    fn label(&self, state: State, _: Notation, _: usize) -> String {
        state.to_string()
    }
}

struct Names(Vec<String>);

impl StateLabels for Names {
    fn name(&self, state: State) -> Option<String> {
        Some(self.0[state.index()].clone())
    }

    fn label(&self, state: State, notation: Notation, _: usize) -> String {
        notation.charset.safe(&self.0[state.index()]).into_owned()
    }
}

/// `{1,2,3}`, or `{1,2,…}` where it would be wider than `cells`.
pub fn listed(
    members: impl IntoIterator<Item = impl Display>,
    notation: Notation,
    cells: usize,
) -> String {
    let ellipsis = notation.charset.pick("…}", "...}");
    let mut text = String::from("{");
    let mut filled = 1;
    // The length of the longest start of the text that leaves room for the ellipsis.
    let mut fitting = 1;
    for member in members {
        let member = format!("{member},");
        filled += width(&member);
        if filled > cells {
            text.truncate(fitting);
            return text + ellipsis;
        }
        text += &member;
        if filled + width(ellipsis) <= cells {
            fitting = text.len();
        }
    }
    format!("{}}}", text.strip_suffix(',').unwrap_or(&text))
}
