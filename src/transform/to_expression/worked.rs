//! State elimination as a textbook sets it out: on the automaton's own states, one at a step.

use super::elimination::Elimination;
use super::error::NoExpression;
use super::gnfa::Gnfa;
use super::writing::print;
use crate::automaton::{
    Budget, LabelledAutomaton, QUOTED, Stage, State, Steps, WORKSHEET_CELLS, Worksheet,
};
use crate::expr::{Expr, Interner, Notation};
use crate::text::{grouped, unknown_name};

/// How many of the paths through a state its sentence speaks of.
const TOLD_PATHS: usize = 4;
/// Each step lists all arcs, so the work shown is quadratic. Beyond these it is summed up.
const MOST_STEPS: usize = 500;
const MOST_LISTED_ARCS: usize = 500;
/// How many states the error for an unknown name chooses its suggestion from.
const MOST_CHOICES: usize = 1000;

/// The states that `names` list, each a name or several with commas between them.
pub fn elimination_order(
    labelled: &LabelledAutomaton,
    names: &[String],
) -> Result<Vec<State>, String> {
    if names.is_empty() {
        return Ok(Vec::new());
    }
    let states = labelled.automaton.states();
    let known = Vec::from_iter(states.map(|state| (labelled.name(state), state)));
    let mut order = Vec::new();
    for name in names.iter().flat_map(|list| split_names(list)) {
        let mut named = known.iter().filter(|(known, _)| known == name).peekable();
        if named.peek().is_none() {
            let choices = Vec::from_iter(known.iter().take(MOST_CHOICES).map(|(name, _)| name));
            return Err(unknown_name("state", name, &choices));
        }
        match named.find(|(_, state)| !order.contains(state)) {
            Some(&(_, state)) => order.push(state),
            None => return Err(format!("the state `{name}` comes twice in the order")),
        }
    }
    Ok(order)
}

/// A comma in brackets belongs to a name, as in `{p,q}`.
fn split_names(list: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let is_separator = move |c| {
        depth += i32::from("{[(".contains(c)) - i32::from("}])".contains(c));
        c == ',' && depth <= 0
    };
    list.split(is_separator)
        .map(str::trim)
        .filter(|name| !name.is_empty())
}

/// Eliminates the states of `first` in that order, and then the others in the best order found.
pub fn eliminate_states(
    labelled: &LabelledAutomaton,
    first: &[State],
    notation: Notation,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<String, NoExpression> {
    // An added start is the GNFA's own start over again, so it goes first and unseen.
    let unseen = Vec::from_iter(labelled.has_added_start.then_some(State::INITIAL));
    let mut interner = Interner::default();
    let mut elimination =
        Elimination::new(&labelled.automaton, notation.syntax, &mut interner, budget);
    let best = elimination.shortest(&[&unseen, first].concat())?;
    if best.order.len() > MOST_STEPS {
        let count = grouped(best.order.len() as u64);
        let reason = format!(
            "Eliminate {count} states. That is too many to show one by one: the limit is {MOST_STEPS}."
        );
        steps.note_whole(&reason, labelled);
    } else if steps.is_observed() {
        let mut gnfa = elimination.gnfa()?;
        let narration = Narration::new(labelled, steps.notation);
        narration.note_useless(&gnfa, steps);
        let (unseen, order) = best.order.split_at(unseen.len().min(best.order.len()));
        for &state in unseen {
            gnfa.eliminate(state)?;
        }
        narration.note_beginning(&gnfa, steps);
        for &state in order {
            let reason = narration.paths_through(&gnfa, state);
            let (sources, targets) = gnfa.neighbours(state);
            gnfa.eliminate(state)?;
            narration.note(&reason, &gnfa, [sources, targets].concat(), steps);
        }
    }
    print(&best.expr, notation, budget)
}

struct Narration<'a> {
    labelled: &'a LabelledAutomaton,
    start: String,
    end: String,
    notation: Notation,
}

impl Narration<'_> {
    fn new(labelled: &LabelledAutomaton, notation: Notation) -> Narration<'_> {
        let start = if labelled.has_added_start {
            labelled.name(State::INITIAL)
        } else {
            labelled.unused_name("start")
        };
        Narration {
            labelled,
            start,
            end: labelled.unused_name("end"),
            notation,
        }
    }

    fn name(&self, gnfa: &Gnfa, state: State) -> String {
        if state == gnfa.start() {
            self.start.clone()
        } else if state == gnfa.end() {
            self.end.clone()
        } else {
            self.labelled.shown_name(state, self.notation)
        }
    }

    fn note_useless(&self, gnfa: &Gnfa, steps: &mut Steps) {
        let useless = self.labelled.automaton.states().filter(|&it| !gnfa.has(it));
        if useless.clone().next().is_some() {
            let reason = |notation| {
                let states = self.labelled.shown_set(useless.clone(), notation);
                format!("No accepting path goes through {states}. Such states add nothing, and go.")
            };
            steps.note_at(reason, self.labelled, useless.clone());
        }
    }

    fn note_beginning(&self, gnfa: &Gnfa, steps: &mut Steps) {
        let reason = format!(
            "Add two states: {} leads by ε to what was initial, and what was final leads by ε to {}. Parallel arcs become one, with their sum.",
            self.start, self.end
        );
        self.note(&reason, gnfa, vec![gnfa.start(), gnfa.end()], steps);
    }

    /// What eliminating the state adds to each arc, before that is simplified.
    fn paths_through(&self, gnfa: &Gnfa, state: State) -> String {
        let mut text = format!("Eliminate {}.", self.name(gnfa, state));
        let (sources, targets) = gnfa.neighbours(state);
        let pairs = sources
            .iter()
            .flat_map(|&from| targets.iter().map(move |&to| (from, to)));
        let factor = |from, to, star| {
            let expr = gnfa.arc(from, to)?;
            Some(format!("({}){star}", self.notation.clipped(expr, QUOTED)))
        };
        for (from, to) in pairs.take(TOLD_PATHS) {
            let (entry, exit) = (factor(from, state, ""), factor(state, to, ""));
            let own_loop = factor(state, state, "*");
            let path: String = [entry, own_loop, exit].into_iter().flatten().collect();
            let verb = if gnfa.arc(from, to).is_some() {
                "gains"
            } else {
                "is"
            };
            text += &format!(
                " The arc from {} to {} {verb} {path}.",
                self.name(gnfa, from),
                self.name(gnfa, to)
            );
        }
        if sources.len() * targets.len() > TOLD_PATHS {
            text += " The other paths through it go the same way.";
        }
        text
    }

    /// A step, with the graph and the list of its arcs after it.
    fn note(&self, reason: &str, gnfa: &Gnfa, focus: Vec<State>, steps: &mut Steps) {
        let arcs: Vec<(State, &Expr, State)> = gnfa.arcs().collect();
        let stage = |notation| {
            let drawn = gnfa.drawn_arcs(notation);
            Stage::new(drawn, gnfa.start(), [gnfa.end()], focus.clone())
                .named(|state| self.name(gnfa, state))
        };
        if arcs.len() > MOST_LISTED_ARCS {
            let count = grouped(arcs.len() as u64);
            return steps.note(
                |_| format!("{reason} The {count} arcs are too many to list."),
                stage,
            );
        }
        steps.note(|_| reason.into(), stage);
        let row = |index: usize| {
            let (from, expr, to) = arcs[index];
            vec![
                self.name(gnfa, from),
                self.name(gnfa, to),
                self.notation.clipped(expr, WORKSHEET_CELLS),
            ]
        };
        steps.show(&Worksheet {
            heading: vec!["from".into(), "to".into(), "expression".into()],
            row_count: arcs.len(),
            row: &row,
            current_row: None,
            is_finished: true,
        });
    }
}
