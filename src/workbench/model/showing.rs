//! One automaton on the screen: built, drawn, and run on the word.

use std::sync::Arc;

use super::{Identity, Origin, Word};
use crate::automaton::{
    ArcLabel, Automaton, Budget, Counts, Edge, LabelledAutomaton, State, Stop, Trace, TraceStep,
};
use crate::diagram::{self, Diagram, Excerpt};
use crate::engine::{Query, Version, Worker};
use crate::expr::Symbol;
use crate::text::{Charset, plural};

#[derive(Default)]
pub struct LiveAutomaton {
    built: Query<Identity, Result<Shown, Stop>>,
    picture: Query<Framing, Result<(Identity, Picture), Stop>>,
    trace: Query<(Identity, Version), Result<Arc<Trace>, Stop>>,
    run_step: Query<(Identity, Version, usize), (Identity, RunStep)>,
}

/// An automaton, the states that its picture must show, and the characters to draw with.
type Framing = (Identity, Vec<State>, Charset);

#[derive(Clone)]
pub struct Shown {
    pub origin: Origin,
    pub built: LabelledAutomaton,
    is_readable: bool,
}

pub struct Picture {
    pub excerpt: Excerpt,
    pub diagram: Diagram,
    /// The transition behind each of the excerpt's arcs, if it is of an automaton.
    pub transitions: Vec<(State, Edge)>,
}

/// The run at one step.
pub struct RunStep {
    pub trace: Arc<Trace>,
    pub step: usize,
    pub before: Vec<State>,
    pub now: TraceStep,
    /// The accepting path's moves in some steps around this one, each with its step.
    pub path: Vec<(usize, State, Edge)>,
}

const HUGE_EXPRESSION: u32 = 1_000_000;
/// How many steps of the accepting path are listed on each side.
const PATH_CONTEXT: usize = 24;

impl LiveAutomaton {
    pub fn refresh(
        &mut self,
        origin: Option<Origin>,
        word: &Word,
        step: Option<usize>,
        worker: &Worker,
    ) {
        let Some(origin) = origin else {
            return *self = LiveAutomaton::default();
        };
        if self
            .shown()
            .is_some_and(|shown| shown.is_huge() && shown.origin.identity() != origin.identity())
        {
            *self = LiveAutomaton::default();
        }
        self.built.request(origin.identity(), worker, || {
            move |budget, _| Shown::new(origin, budget)
        });
        let (Some(Ok(shown)), Some(letters)) = (self.built.current(), word.good()) else {
            self.trace.cancel();
            self.run_step.cancel();
            return if word.good().is_none() {
                self.run_step = Query::default()
            };
        };
        let (identity, step) = (shown.origin.identity(), word.step(step));
        self.trace.request((identity, word.version), worker, || {
            let (automaton, letters) = (shown.built.automaton.clone(), letters.clone());
            move |budget, _| Trace::new(automaton, letters, budget).map(Arc::new)
        });
        match self.trace.current() {
            Some(Ok(trace)) => {
                self.run_step
                    .request((identity, word.version, step), worker, || {
                        let trace = trace.clone();
                        move |_, _| (identity, RunStep::new(trace, step))
                    })
            }
            _ => self.run_step.cancel(),
        }
    }

    /// Of an automaton too large to read, the picture shows what is around `focus` and the run.
    pub fn refresh_picture(
        &mut self,
        focus: impl Iterator<Item = State>,
        charset: Charset,
        worker: &Worker,
    ) {
        let Some(Ok(shown)) = self.built.current() else {
            return self.picture.cancel();
        };
        let active = self
            .run_step()
            .into_iter()
            .flat_map(|run_step| run_step.now.reached.iter().chain(&run_step.before).copied());
        let focus: Vec<State> = focus
            .chain(active)
            .take(if shown.is_readable { 0 } else { 4 })
            .collect();
        let identity = shown.origin.identity();
        self.picture
            .request((identity, focus.clone(), charset), worker, || {
                let automaton = shown.built.automaton.clone();
                move |budget, _| {
                    Ok((
                        identity,
                        Picture::of_automaton(&automaton, &focus, charset, budget)?,
                    ))
                }
            });
    }

    /// The newest automaton, which may be of an earlier text.
    pub fn shown(&self) -> Option<&Shown> {
        self.built.latest()?.as_ref().ok()
    }

    /// Why there is none.
    pub fn stop(&self) -> Option<Stop> {
        self.built.latest()?.as_ref().err().copied()
    }

    pub fn is_current(&self) -> bool {
        self.built.current().is_some()
    }

    /// The newest picture, and whether it is of the automaton shown.
    pub fn picture(&self) -> Option<(&Picture, bool)> {
        let (identity, picture) = self.picture.latest()?.as_ref().ok()?;
        Some((picture, *identity == self.shown()?.origin.identity()))
    }

    pub fn run_step(&self) -> Option<&RunStep> {
        let (identity, run_step) = self.run_step.latest()?;
        (*identity == self.shown()?.origin.identity()).then_some(run_step)
    }

    /// Whether the run_step is of the present word and step, or else why there is none.
    pub fn run_status(&self) -> Result<bool, Stop> {
        let stop = self
            .stop()
            .or_else(|| self.trace.current()?.as_ref().err().copied());
        stop.map_or(Ok(self.run_step.current().is_some()), Err)
    }

    pub fn is_working(&self) -> bool {
        self.built.is_running()
            || self.picture.is_running()
            || self.trace.is_running()
            || self.run_step.is_running()
    }
}

impl Shown {
    fn new(origin: Origin, budget: &Budget) -> Result<Shown, Stop> {
        let built = match &origin {
            Origin::Expression(snapshot, construction) => {
                construction.build(&snapshot.prepared, budget)?
            }
            Origin::File(.., built) => built.clone(),
        };
        // The first question about a state may start a survey, which the typing thread must not wait for.
        built.positions(State::INITIAL);
        Ok(Shown {
            is_readable: diagram::is_readable(&built.automaton),
            origin,
            built,
        })
    }

    /// Too large to stay on screen, and so in memory, while the next is built.
    fn is_huge(&self) -> bool {
        matches!(&self.origin, Origin::Expression(snapshot, _) if snapshot.prepared.expr().size() > HUGE_EXPRESSION)
    }

    pub fn automaton(&self) -> &Automaton {
        &self.built.automaton
    }
}

impl Picture {
    pub fn new(excerpt: Excerpt, charset: Charset, budget: &Budget) -> Result<Picture, Stop> {
        Ok(Picture {
            diagram: diagram::draw(&excerpt.sketch, charset, budget)?,
            excerpt,
            transitions: Vec::new(),
        })
    }

    fn of_automaton(
        automaton: &Automaton,
        focus: &[State],
        charset: Charset,
        budget: &Budget,
    ) -> Result<Picture, Stop> {
        let mut picture = Picture::new(
            Excerpt::of_automaton(automaton, focus, budget)?,
            charset,
            budget,
        )?;
        let transitions = picture.excerpt.sketch.arcs.iter().map(|arc| {
            let symbol = if let ArcLabel::Label(label) = &arc.label {
                automaton.alphabet().symbol(label)
            } else {
                None
            };
            (
                picture.state(arc.from),
                Edge {
                    symbol: symbol.unwrap_or(Symbol::EPSILON),
                    to: picture.state(arc.to),
                },
            )
        });
        picture.transitions = transitions.collect();
        Ok(picture)
    }

    /// What is left out, in words, if anything is.
    pub fn hidden(&self) -> Option<String> {
        let Counts {
            states,
            transitions,
        } = self.excerpt.hidden;
        (!self.excerpt.is_whole()).then(|| {
            format!(
                "{} and {} hidden",
                plural(states, "state"),
                plural(transitions, "arc")
            )
        })
    }

    /// The state of the whole that one of the picture's is.
    pub fn state(&self, index: usize) -> State {
        State(self.excerpt.states[index] as u32)
    }
}

impl RunStep {
    fn new(trace: Arc<Trace>, step: usize) -> RunStep {
        let around =
            step.saturating_sub(PATH_CONTEXT)..=(step + PATH_CONTEXT).min(trace.word().len());
        let moves = |at| {
            trace
                .path_at(at)
                .into_iter()
                .map(move |(from, edge)| (at, from, edge))
        };
        RunStep {
            before: step
                .checked_sub(1)
                .map_or(Vec::new(), |before| trace.step(before).states),
            now: trace.step(step),
            path: around
                .filter(|_| trace.is_accepted())
                .flat_map(moves)
                .collect(),
            trace,
            step,
        }
    }

    pub fn is_active(&self, state: State) -> bool {
        self.now.states.binary_search(&state).is_ok()
    }

    pub fn took(&self, transition: (State, Edge)) -> bool {
        self.now.taken.binary_search(&transition).is_ok()
    }

    /// Whether the accepting path makes this move in this step.
    pub fn is_on_path(&self, (from, edge): (State, Edge)) -> bool {
        self.path.contains(&(self.step, from, edge))
    }
}
