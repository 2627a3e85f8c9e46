//! One function a job: what it depends on, and what it works out.
//!
//! Each is called at every update. `Query::request` starts work only for a new key, so what is costly
//! to clone is cloned inside its closure.

use std::sync::Arc;

use crate::automaton::{State, Trace};
use crate::construct::{LAWS, inspect};
use crate::diagram::DrawOptions;
use crate::engine::{Pipeline, Query, Version, Worker};
use crate::expr::{Form, Letter};
use crate::session::{Pane, View};

use crate::workbench::model::{
    AmbiguityView, Comparand, Comparison, Experiment, LiveAutomaton, Model, Output, Picture,
    RunStep, StepsPage, StepsSource, SubstituteRun, WordSample, counterparts, test_verdicts,
};

/// Beyond this, the places of the letters would cost too much memory, and too much time in each frame.
const WIDEST_LINKED: u32 = 1_000_000;
/// How many states the picture of a large automaton is centred on.
const MOST_FOCUSED: usize = 4;

pub fn position_spans(model: &mut Model, worker: &Worker) {
    let query = &mut model.links.position_spans;
    match model.inputs.snapshot() {
        Some(snapshot)
            if snapshot.prepared.in_form(Form::Typed).expr().width() <= WIDEST_LINKED =>
        {
            query.request(snapshot.version, worker, || {
                let snapshot = snapshot.clone();
                move |_, _| snapshot.origins()
            });
        }
        _ => *query = Query::default(),
    }
}

pub fn selected_automaton(model: &mut Model, options: DrawOptions, worker: &Worker) {
    let pipeline = model.pipeline();
    let step = model.word.step(model.scene.trace);
    let shows_typed =
        model.types_automaton() && !model.shows_file() && model.scene.transforms.is_empty();
    let automaton = &mut model.automaton;
    build(automaton, pipeline.clone(), worker);
    run(
        automaton,
        pipeline,
        model.word.valid_letters(),
        model.word.version,
        step,
        worker,
    );
    let cursor = model
        .inputs
        .error()
        .is_none()
        .then(|| model.editor.cursor());
    let labelled = automaton.output().map(|output| &output.labelled);
    model.links.update(&model.scene, cursor, labelled);
    if shows_typed
        && model.scene.pane == Pane::Expression
        && let (Some(cursor), Some(labelled)) = (cursor, labelled)
    {
        model
            .links
            .link_name(&model.scene.expression, cursor, labelled);
    }
    let focus = model.scene.selected.iter().chain(&model.links.states);
    picture(automaton, focus.copied().collect(), options, worker);
}

pub fn compared_automaton(model: &mut Model, options: DrawOptions, worker: &Worker) {
    let mut pipeline = None;
    if model.scene.view == View::Compare {
        let candidate = model.compared_candidate();
        pipeline = candidate.pipeline(&model.inputs, &model.scene);
    }
    let step = model.word.step(model.scene.trace);
    build(&mut model.compared, pipeline, worker);
    run(
        &mut model.compared,
        None,
        model.word.valid_letters(),
        model.word.version,
        step,
        worker,
    );
    if let (Some(own), Some(other)) = (model.automaton.output(), model.compared.output()) {
        let states = match model.selected() {
            Some(state) => vec![state],
            None => model.links.states.clone(),
        };
        let key = ([own.pipeline.key(), other.pipeline.key()], states.clone());
        model.counterparts.request(key, worker, || {
            let own = own.labelled.clone();
            let other = other.labelled.clone();
            move |budget, _| counterparts(&own, &states, &other, budget)
        });
    } else {
        model.counterparts.cancel();
    }
    let focus = model.counterparts().to_vec();
    picture(&mut model.compared, focus, options, worker);
}

fn build(automaton: &mut LiveAutomaton, pipeline: Option<Pipeline>, worker: &Worker) {
    let Some(pipeline) = pipeline else {
        *automaton = LiveAutomaton::default();
        return;
    };
    let key = pipeline.key();
    if automaton
        .output()
        .is_some_and(|old| old.is_huge() && old.pipeline.key() != key)
    {
        *automaton = LiveAutomaton::default();
    }
    automaton.output.request(key, worker, || {
        move |budget, _| Output::build(pipeline, budget)
    });
}

/// If the automaton could not be built, the word runs on a substitute for that of `fallback`.
fn run(
    automaton: &mut LiveAutomaton,
    fallback: Option<Pipeline>,
    word: Option<&Arc<[Letter]>>,
    word_version: Version,
    step: usize,
    worker: &Worker,
) {
    let Some(word) = word else {
        automaton.trace.cancel();
        automaton.substitute.cancel();
        automaton.run_step = Query::default();
        return;
    };
    let mut traced = None;
    match (automaton.output.current(), fallback) {
        (Some(Ok(output)), _) => {
            automaton.substitute = Query::default();
            let key = output.pipeline.key();
            automaton
                .trace
                .request((key.clone(), word_version), worker, || {
                    let automaton = output.labelled.automaton.clone();
                    let word = word.clone();
                    move |budget, _| Trace::new(automaton, word, budget).map(Arc::new)
                });
            if let Some(Ok(trace)) = automaton.trace.current() {
                traced = Some((key, &output.labelled, trace));
            }
        }
        (Some(Err(_)), Some(pipeline)) => {
            automaton.trace = Query::default();
            let key = pipeline.key();
            automaton
                .substitute
                .request((key.clone(), word_version), worker, || {
                    let word = word.clone();
                    move |budget, _| SubstituteRun::new(&pipeline, word, budget)
                });
            if let Some(Ok(run)) = automaton.substitute.current() {
                traced = Some((key, &run.labelled, &run.trace));
            }
        }
        _ => {
            automaton.trace.cancel();
            automaton.substitute.cancel();
        }
    }
    let Some((key, labelled, trace)) = traced else {
        automaton.run_step.cancel();
        return;
    };
    automaton
        .run_step
        .request((key.clone(), word_version, step), worker, || {
            let labelled = labelled.clone();
            let trace = trace.clone();
            move |_, _| (key, RunStep::new(labelled, trace, step))
        });
}

/// Of an automaton too large to read, the picture shows what is around `focus` and the run.
fn picture(
    automaton: &mut LiveAutomaton,
    mut focus: Vec<State>,
    options: DrawOptions,
    worker: &Worker,
) {
    let Some(Ok(output)) = automaton.output.current() else {
        automaton.picture.cancel();
        return;
    };
    if let Some(run) = automaton.run_step() {
        focus.extend(run.now.reached.iter().chain(&run.before).take(MOST_FOCUSED));
    }
    focus.truncate(if output.is_readable { 0 } else { MOST_FOCUSED });
    let key = output.pipeline.key();
    automaton
        .picture
        .request((key.clone(), focus.clone(), options), worker, || {
            let labelled = output.labelled.clone();
            move |budget, _| {
                Ok((
                    key,
                    Picture::of_automaton(&labelled, &focus, options, budget)?,
                ))
            }
        });
}

pub fn steps(model: &mut Model, options: DrawOptions, worker: &Worker) {
    let (View::Steps, Some(pipeline)) = (model.scene.view, model.pipeline()) else {
        model.steps = Query::default();
        return;
    };
    let title = model.steps_title();
    let step = model.scene.construction_step;
    let source = StepsSource {
        pipeline,
        elimination: model.scene.elimination.clone(),
        notation: model.notation(),
        options,
    };
    let key = (
        source.pipeline.key(),
        source.elimination.clone(),
        step,
        source.notation,
        options,
    );
    model.steps.request(key, worker, || {
        move |budget, _| (title, StepsPage::new(&source, step, budget))
    });
}

pub fn facts(model: &mut Model, is_visible: bool, worker: &Worker) {
    let state = model.inspected();
    let notation = model.notation();
    let Some(output) = model.automaton.output().filter(|_| is_visible) else {
        model.facts.cancel();
        return;
    };
    model
        .facts
        .request((output.pipeline.key(), state, notation), worker, || {
            let output = output.clone();
            move |budget, _| {
                let prepared = output
                    .pipeline
                    .input
                    .expression()
                    .map(|snapshot| &snapshot.prepared);
                inspect(prepared, &output.labelled, state, notation, budget)
            }
        });
}

/// The selected automaton is built for the screen, and so it is not counted here.
pub fn sizes(model: &mut Model, may_count: bool, worker: &Worker) {
    let mut listed = model.candidates();
    listed.extend(model.chain());
    model.sizes.list(&listed);
    for (candidate, query) in model.sizes.queries_mut() {
        let Some(pipeline) = candidate.pipeline(&model.inputs, &model.scene) else {
            *query = Query::default();
            continue;
        };
        let key = pipeline.key();
        query.collect();
        if query.is_for(&key) && !query.is_running() {
            continue;
        }
        if let Some(table) = pipeline.instant_table() {
            query.set(key, Ok(table.counts()));
            continue;
        }
        let is_selected = model.automaton.output.is_for(&key);
        match model.automaton.output.current() {
            None if is_selected => query.cancel(),
            Some(Ok(output)) if is_selected => query.set(key, Ok(output.automaton().counts())),
            // Others may be too large to build, and still be counted.
            Some(Err(stop)) if is_selected && candidate.is_costly() => query.set(key, Err(*stop)),
            _ if may_count || query.is_for(&key) => {
                query.request(key, worker, || move |budget, _| pipeline.counts(budget))
            }
            _ => query.cancel(),
        }
    }
}

pub fn laws(model: &mut Model, is_visible: bool, worker: &Worker) {
    let Some(snapshot) = model.inputs.snapshot().filter(|_| is_visible) else {
        model.laws = Query::default();
        return;
    };
    model.laws.request(snapshot.version, worker, || {
        let prepared = snapshot.prepared.clone();
        move |budget, _| {
            let verdicts = LAWS.iter().map(|law| law.evaluate(&prepared, budget));
            verdicts.collect()
        }
    });
}

pub fn test_words(model: &mut Model, worker: &Worker) {
    let scene = &model.scene;
    let Some(pipeline) = language_of(model).filter(|_| !scene.tests.is_empty()) else {
        model.language.verdicts = Query::default();
        return;
    };
    let syntax = scene.syntax;
    model.language.verdicts.request(
        (pipeline.key(), scene.tests.clone(), syntax),
        worker,
        || {
            let tests = scene.tests.clone();
            move |budget, _| test_verdicts(&pipeline, &tests, syntax, budget)
        },
    );
}

/// Without a reference, the expression is compared with the file.
pub fn comparison(model: &mut Model, worker: &Worker) {
    let (own, other) = match (&model.scene.reference, model.inputs.file()) {
        (Some(reference), _) => {
            let settings = model.scene.settings().unwrap_or_default();
            (
                language_of(model),
                Some(Comparand::Reference(reference.clone(), settings)),
            )
        }
        (None, Some(Ok(file))) => (
            model.inputs.typed().map(Pipeline::plain),
            Some(Comparand::File(file.clone())),
        ),
        _ => (None, None),
    };
    let (Some(own), Some(other)) = (own, other) else {
        model.language.comparison = Query::default();
        return;
    };
    model
        .language
        .comparison
        .request((own.key(), other.key()), worker, || {
            move |budget, report| {
                Comparison::new(&own, other, budget, |partial| report(Ok(partial)))
            }
        });
}

pub fn first_words(model: &mut Model, worker: &Worker) {
    let (View::Language, Some(pipeline)) = (model.scene.view, language_of(model)) else {
        model.language.words = Query::default();
        return;
    };
    model.language.words.request(pipeline.key(), worker, || {
        move |budget, report| WordSample::new(&pipeline, budget, |partial| report(Ok(partial)))
    });
}

/// Of the input itself, whichever construction or transforms are chosen.
pub fn ambiguity(model: &mut Model, worker: &Worker) {
    let input = model.pipeline().map(|pipeline| pipeline.input);
    let language = &mut model.language;
    let (View::Language, Some(input)) = (model.scene.view, input) else {
        language.ambiguity.cancel();
        language.parse_count.cancel();
        return;
    };
    let version = input.version();
    language.ambiguity.request(version, worker, || {
        move |budget, _| AmbiguityView::new(&input, budget)
    });
    let (Some(Ok(view)), Some(word)) = (language.ambiguity.current(), model.word.valid_letters())
    else {
        language.parse_count.cancel();
        return;
    };
    language
        .parse_count
        .request((version, model.word.version), worker, || {
            let parses = view.parses.clone();
            let word = word.clone();
            move |budget, _| parses.graph.count_parses(&word, budget)
        });
}

fn language_of(model: &Model) -> Option<Pipeline> {
    Some(model.pipeline()?.language())
}

pub fn experiment(experiment: &mut Experiment, worker: &Worker) {
    match &experiment.plan {
        Some((plan, version)) if !experiment.is_stopped => {
            experiment.readings.request(*version, worker, || {
                let plan = plan.clone();
                move |budget, report| plan.run(budget, report)
            });
        }
        _ => experiment.readings.cancel(),
    }
}
