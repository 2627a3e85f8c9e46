//! The jobs for an automaton on the screen: its rows, its run, its links and its picture.

use std::sync::Arc;

use crate::automaton::State;
use crate::diagram::{DrawOptions, Excerpt};
use crate::engine::{Pipeline, PositionSpans, Query, RowSource, Worker};
use crate::expr::Form;
use crate::session::{Pane, View};
use crate::workbench::model::{
    LiveAutomaton, Model, Output, Picture, RunStep, TracedRun, Word, counterparts, neighbourhood,
};

/// Beyond this, a list of the letters' places would cost too much memory, and too much time in each frame.
const WIDEST_LISTED: u32 = 1_000_000;
/// How many states the picture of a large automaton is centred on.
const MOST_FOCUSED: usize = 4;
/// An automaton of no more states may be drawn whole, and is built before it is shown.
const FEW_STATES: u64 = 200;
/// A longer word is run on the built automaton, which is faster for each letter.
const SHORT_WORD: usize = 256;

pub fn position_spans(model: &mut Model, worker: &Worker) {
    let expr = model.inputs.snapshot().map(|it| it.prepared.expr());
    model.links.select_node(&model.scene, expr);
    let query = &mut model.links.position_spans;
    let Some(snapshot) = model.inputs.snapshot() else {
        *query = Query::default();
        return;
    };
    if query.is_for(&snapshot.version) {
        query.collect();
    } else if let Some(spans) = PositionSpans::at_once(snapshot) {
        query.set(snapshot.version, spans);
    } else if snapshot.prepared.in_form(Form::Typed).expr().width() <= WIDEST_LISTED {
        let snapshot = snapshot.clone();
        query.request(snapshot.version, worker, || {
            move |_, _| PositionSpans::listed(&snapshot)
        });
    } else {
        *query = Query::default();
    }
}

/// An automaton whose rows are there on demand is built last, by the worker `later`.
pub fn selected(model: &mut Model, options: DrawOptions, worker: &Worker, later: &Worker) {
    let pipeline = model.pipeline();
    let shows_typed = model.types_automaton()
        && model.scene.operations.is_empty()
        && model.scene.work().is_none();
    let cursor = model.is_text_read().then(|| model.editor.cursor());
    let automaton = &mut model.automaton;
    let Some(pipeline) = pipeline else {
        *automaton = LiveAutomaton::default();
        model.links.update(&model.scene, cursor, None);
        return;
    };
    rows(automaton, &pipeline, worker);
    let step = model.word.step(model.scene.trace);
    run(automaton, &pipeline, &model.word, step, worker);

    // Rows on demand may be asked only about the positions of their own expression.
    let is_outdated = automaton.on_demand().is_some() && !automaton.is_current();
    let table = automaton.table().filter(|_| !is_outdated);
    model.links.update(&model.scene, cursor, table.as_ref());
    if shows_typed
        && model.scene.pane == Pane::Expression
        && let (Some(cursor), Some(RowSource::Built(labelled))) = (cursor, &table)
    {
        model
            .links
            .link_name(&model.scene.expression, cursor, labelled);
    }
    let focus = model.scene.selected.iter().chain(&model.links.states);
    picture(automaton, focus.copied().collect(), options, worker);
    build_after_rows(automaton, pipeline, later);
}

/// The second automaton on the screen: the compared one, or the source of a conversion.
pub fn compared(model: &mut Model, options: DrawOptions, worker: &Worker) {
    let pipeline = match model.scene.view {
        View::Compare => model.compared_pipeline(),
        _ => model.source_pipeline(),
    };
    let Some(pipeline) = pipeline else {
        model.compared = LiveAutomaton::default();
        model.counterparts.cancel();
        return;
    };
    rows(&mut model.compared, &pipeline, worker);
    let step = model.word.step(model.scene.trace);
    run(&mut model.compared, &pipeline, &model.word, step, worker);
    if let (Some(own), Some(other)) = (model.automaton.output(), model.compared.output()) {
        let states = match model.selected() {
            Some(state) => vec![state],
            None => model.links.states.clone(),
        };
        let key = ([own.pipeline.key(), other.pipeline.key()], states.clone());
        let shares_positions = own.pipeline.input.version() == other.pipeline.input.version();
        model.counterparts.request(key, worker, || {
            let own = own.labelled.clone();
            let other = other.labelled.clone();
            move |budget, _| counterparts(&own, &states, &other, shares_positions, budget)
        });
    } else {
        model.counterparts.cancel();
    }
    let focus = model.counterparts().to_vec();
    picture(&mut model.compared, focus, options, worker);
    build_after_rows(&mut model.compared, pipeline, worker);
}

/// Asks for the rows on demand, and where there are none, for the built automaton.
fn rows(automaton: &mut LiveAutomaton, pipeline: &Pipeline, worker: &Worker) {
    let key = pipeline.key();
    if !automaton.output.is_for(&key) {
        automaton.output.cancel();
        if matches!(automaton.output.latest(), Some(Ok(old)) if old.is_huge()) {
            automaton.output = Query::default();
        }
    }
    automaton.output.collect();

    let if_large =
        |table: RowSource, key| (table.counts().states > FEW_STATES).then_some((key, table));
    let width = pipeline
        .input
        .expression()
        .map_or(0, |snapshot| snapshot.prepared.expr().width());
    if automaton.on_demand.is_for(&key) {
        automaton.on_demand.collect();
    } else if u64::from(width) <= FEW_STATES {
        automaton.on_demand.set(key, None);
    } else if let Some(table) = pipeline.instant_table() {
        automaton.on_demand.set(key.clone(), if_large(table, key));
    } else {
        let pipeline = pipeline.clone();
        automaton.on_demand.request(key.clone(), worker, || {
            move |budget, _| if_large(pipeline.table_on_demand(budget).ok()??, key)
        });
    }
    if let Some(None) = automaton.on_demand.current() {
        build(automaton, pipeline.clone(), worker);
    }
}

fn build_after_rows(automaton: &mut LiveAutomaton, pipeline: Pipeline, worker: &Worker) {
    if !automaton.is_screen_pending() && !automaton.output.is_for(&pipeline.key()) {
        build(automaton, pipeline, worker);
    }
}

fn build(automaton: &mut LiveAutomaton, pipeline: Pipeline, worker: &Worker) {
    automaton.output.request(pipeline.key(), worker, || {
        move |budget, _| Output::build(pipeline, budget)
    });
}

fn run(
    automaton: &mut LiveAutomaton,
    pipeline: &Pipeline,
    word: &Word,
    step: usize,
    worker: &Worker,
) {
    let Some(letters) = word.valid_letters() else {
        automaton.partial_trace = Query::default();
        automaton.trace = Query::default();
        automaton.run_step = Query::default();
        return;
    };
    let key = (pipeline.key(), word.version);
    match automaton.on_demand.current() {
        Some(Some((_, table))) if letters.len() <= SHORT_WORD => {
            automaton.partial_trace.request(key.clone(), worker, || {
                let table = table.clone();
                let letters = Arc::clone(letters);
                move |budget, _| TracedRun::on_table(&table, letters, budget)
            });
        }
        Some(_) => automaton.partial_trace.set(key.clone(), None),
        None => automaton.partial_trace.cancel(),
    }
    let needs_whole = matches!(automaton.partial_trace.current(), Some(None));
    let mut is_substitute = false;
    match automaton.output.current() {
        Some(Ok(output)) if needs_whole => automaton.trace.request(key.clone(), worker, || {
            let labelled = output.labelled.clone();
            let letters = Arc::clone(letters);
            move |budget, _| TracedRun::new(labelled, letters, budget)
        }),
        Some(Err(_)) if needs_whole => {
            is_substitute = true;
            automaton.trace.request(key.clone(), worker, || {
                let pipeline = pipeline.clone();
                let letters = Arc::clone(letters);
                move |budget, _| TracedRun::on_substitute(&pipeline, letters, budget)
            });
        }
        _ => automaton.trace.cancel(),
    }
    let Some(run) = automaton.run().cloned() else {
        automaton.run_step.cancel();
        return;
    };
    let (key, word_version) = key;
    automaton
        .run_step
        .request((key.clone(), word_version, step), worker, || {
            move |_, _| ((!is_substitute).then_some(key), RunStep::new(run, step))
        });
}

/// Of an automaton too large to read, the picture shows what is around `focus` and the run.
fn picture(
    automaton: &mut LiveAutomaton,
    mut focus: Vec<State>,
    options: DrawOptions,
    worker: &Worker,
) {
    if let Some(run) = automaton.run_step() {
        focus.extend(run.recent_states().take(MOST_FOCUSED));
    }
    focus.truncate(MOST_FOCUSED);
    match (automaton.on_demand.current(), automaton.output.current()) {
        // A picture made now would be thrown away when the run arrives.
        (Some(Some(_)), _)
            if automaton.partial_trace.is_running() || automaton.run_step.is_running() =>
        {
            automaton.picture.cancel()
        }
        (Some(Some((key, table))), _) => {
            let wanted = (key.clone(), focus.clone(), options);
            automaton.picture.request(wanted, worker, || {
                let (key, table) = (key.clone(), table.clone());
                move |budget, _| {
                    let excerpt = neighbourhood(&table, &focus, budget)?;
                    Ok((key, Picture::new(excerpt, options, budget)?))
                }
            });
        }
        (_, Some(Ok(output))) => {
            if output.is_readable {
                focus.clear();
            }
            let key = output.pipeline.key();
            let wanted = (key.clone(), focus.clone(), options);
            automaton.picture.request(wanted, worker, || {
                let labelled = output.labelled.clone();
                move |budget, _| {
                    let excerpt = Excerpt::of_labelled(&labelled, &focus, options.charset, budget)?;
                    Ok((key, Picture::new(excerpt, options, budget)?))
                }
            });
        }
        _ => automaton.picture.cancel(),
    }
}
