//! How a construction or an operation tells an observer what it does.

use std::collections::BTreeMap;

use super::{
    ArcLabel, Automaton, LabelledAutomaton, Sketch, SketchArc, SketchState, State, TreeMarks,
    Worksheet,
};
use crate::expr::{Expr, Notation};

/// Hears of every step, and pays only for the reasons and stages that it asks for.
pub trait Observer {
    fn step(&mut self, reason: &dyn Fn() -> String, stage: &dyn Fn() -> Stage);

    /// Comes right after a step that has a table. Its cells still need `Charset::safe`.
    fn worksheet(&mut self, _worksheet: &Worksheet) {}

    /// Comes right after a step that works on the syntax tree of `expr`.
    fn tree(&mut self, _expr: &Expr, _marks: &dyn Fn() -> TreeMarks) {}
}

pub struct Steps<'a> {
    observer: Option<&'a mut dyn Observer>,
    pub notation: Notation,
}

/// The graph as it stands after a step.
#[derive(Clone, Debug, Default)]
pub struct Stage {
    pub sketch: Sketch,
    /// Which state each of the sketch's is.
    pub states: Vec<State>,
    /// The states of the sketch that the step was about.
    pub focus: Vec<usize>,
}

impl<'a> Steps<'a> {
    pub fn unobserved() -> Steps<'static> {
        Steps {
            observer: None,
            notation: Notation::default(),
        }
    }

    pub fn observed(observer: &'a mut dyn Observer, notation: Notation) -> Steps<'a> {
        Steps {
            observer: Some(observer),
            notation,
        }
    }

    pub fn is_observed(&self) -> bool {
        self.observer.is_some()
    }

    #[inline]
    pub fn note(&mut self, reason: impl Fn(Notation) -> String, stage: impl Fn(Notation) -> Stage) {
        if let Some(observer) = &mut self.observer {
            let notation = self.notation;
            observer.step(
                &|| notation.charset.safe(&reason(notation)).into_owned(),
                &|| stage(notation),
            );
        }
    }

    /// A step that shows a whole automaton, with no state in focus.
    pub fn note_whole(&mut self, reason: &str, labelled: &LabelledAutomaton) {
        self.note_at(|_| reason.into(), labelled, []);
    }

    /// A step that shows a whole automaton, and is about the states of `focus`.
    pub fn note_at(
        &mut self,
        reason: impl Fn(Notation) -> String,
        labelled: &LabelledAutomaton,
        focus: impl IntoIterator<Item = State> + Clone,
    ) {
        let stage = |notation| Stage::of_labelled(labelled, focus.clone(), notation);
        self.note(reason, stage);
    }

    /// Gives the step that was just noted a table.
    pub fn show(&mut self, worksheet: &Worksheet) {
        if let Some(observer) = &mut self.observer {
            observer.worksheet(worksheet);
        }
    }

    /// Says where in the syntax tree the step that was just noted took place.
    #[inline]
    pub fn show_tree(&mut self, expr: &Expr, marks: impl Fn() -> TreeMarks) {
        if let Some(observer) = &mut self.observer {
            observer.tree(expr, &marks);
        }
    }
}

impl Stage {
    /// The graph of `arcs`, whose states are named by their numbers. `initial`, `finals` and
    /// `focus` are shown even without arcs.
    pub fn new(
        arcs: impl IntoIterator<Item = (State, ArcLabel, State)>,
        initial: State,
        finals: impl IntoIterator<Item = State>,
        focus: impl IntoIterator<Item = State>,
    ) -> Stage {
        let arcs = Vec::from_iter(arcs);
        let focus = Vec::from_iter(focus);
        let mut finals = Vec::from_iter(finals);
        finals.sort_unstable();
        let ends = arcs.iter().flat_map(|&(from, _, to)| [from, to]);
        let mut index: BTreeMap<State, usize> = ends
            .chain([initial])
            .chain(finals.clone())
            .chain(focus.clone())
            .map(|s| (s, 0))
            .collect();
        for (rank, index) in index.values_mut().enumerate() {
            *index = rank;
        }
        let states = index.keys().map(|state| SketchState {
            name: state.to_string(),
            is_initial: *state == initial,
            is_final: finals.binary_search(state).is_ok(),
        });
        let mut arcs: Vec<_> = arcs
            .into_iter()
            .map(|(from, label, to)| SketchArc {
                from: index[&from],
                to: index[&to],
                label,
            })
            .collect();
        arcs.sort_unstable();
        arcs.dedup();
        Stage {
            sketch: Sketch {
                states: states.collect(),
                arcs,
            },
            focus: focus.iter().map(|state| index[state]).collect(),
            states: index.into_keys().collect(),
        }
    }

    /// An automaton, or the rows of one so far, with each state renamed. States that get the same
    /// name are shown merged.
    pub fn renamed(
        automaton: &Automaton,
        name: impl Fn(State) -> State,
        focus: impl IntoIterator<Item = State>,
    ) -> Stage {
        let label = |symbol| automaton.alphabet().label(symbol).into();
        let arcs = automaton
            .transitions()
            .map(|(from, edge)| (name(from), label(edge.symbol), name(edge.to)));
        let finals = automaton.final_states().map(&name);
        Stage::new(
            arcs,
            name(State::INITIAL),
            finals,
            focus.into_iter().map(&name),
        )
    }

    pub fn of(automaton: &Automaton, focus: impl IntoIterator<Item = State>) -> Stage {
        Stage::renamed(automaton, |state| state, focus)
    }

    /// A whole automaton, with its states under their names.
    pub fn of_labelled(
        labelled: &LabelledAutomaton,
        focus: impl IntoIterator<Item = State>,
        notation: Notation,
    ) -> Stage {
        let mut sketch = Sketch::from(&*labelled.automaton);
        sketch.arcs.sort_unstable();
        let stage = Stage {
            sketch,
            states: labelled.automaton.states().collect(),
            focus: focus.into_iter().map(State::index).collect(),
        };
        stage.named(|state| labelled.shown_name(state, notation))
    }

    /// With names in place of the numbers.
    pub fn named(mut self, name: impl Fn(State) -> String) -> Stage {
        for (shown, &state) in self.sketch.states.iter_mut().zip(&self.states) {
            shown.name = name(state);
        }
        self
    }

    /// The rows so far, in which some targets have no row yet and `is_final` must speak for them.
    pub fn exploring(so_far: &Automaton, is_final: impl Fn(State) -> bool) -> Stage {
        let mut stage = Stage::of(so_far, so_far.states().last());
        for (shown, &state) in stage.sketch.states.iter_mut().zip(&stage.states) {
            shown.is_final = is_final(state);
        }
        stage
    }
}

/// `on a to 1, 2; on b to 3` for the row that was just ended.
pub fn last_row(so_far: &Automaton, notation: Notation) -> String {
    const MOST_TOLD: usize = 8;
    let row = so_far
        .states()
        .last()
        .map_or(&[][..], |state| so_far.row(state));
    let moves = row.chunk_by(|a, b| a.symbol == b.symbol).map(|edges| {
        let targets: Vec<String> = edges
            .iter()
            .take(MOST_TOLD)
            .map(|edge| edge.to.to_string())
            .collect();
        let more = if edges.len() > targets.len() {
            ", …"
        } else {
            ""
        };
        format!(
            "on {} to {}{more}",
            so_far.alphabet().show(edges[0].symbol, notation.charset),
            targets.join(", ")
        )
    });
    let mut moves: Vec<String> = moves.take(MOST_TOLD + 1).collect();
    if let Some(beyond) = moves.get_mut(MOST_TOLD) {
        *beyond = "…".into();
    }
    if moves.is_empty() {
        "nowhere".into()
    } else {
        moves.join("; ")
    }
}
