//! One function a job: what it depends on, and what it works out.
//!
//! Each is called at every update. `Query::request` starts work only for a new key, so what is costly
//! to clone is cloned inside its closure.

use crate::construct::{LAWS, inspect};
use crate::diagram::DrawOptions;
use crate::engine::{Conversion, Pipeline, Query, Worker};
use crate::question::{Question, Shown};
use crate::session::View;
use crate::workbench::model::{Experiment, Model, StepsPage, StepsSource, test_verdicts};

pub fn reading(model: &mut Model, worker: &Worker) {
    model
        .reading
        .hand_over(&mut model.inputs, &model.scene, worker);
    model.read_scene();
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
        elimination: model.scene.worked(),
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
    let key = (output.pipeline.key(), state, notation);
    model.facts.request(key, worker, || {
        let output = output.clone();
        move |budget, _| {
            let prepared = output.pipeline.input.expression().map(|it| &it.prepared);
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
        if let Some(Some((_, table))) = model.automaton.on_demand.current()
            && model.automaton.on_demand.is_for(&key)
        {
            query.set(key, Ok(table.counts()));
            continue;
        }
        let is_selected =
            model.automaton.output.is_for(&key) || model.automaton.on_demand.is_for(&key);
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

/// Asks the questions that are shown in one place, and forgets those that are out of sight.
pub fn questions(model: &mut Model, place: Shown, is_visible: bool, worker: &Worker) {
    for &question in Question::ALL.iter().filter(|it| it.entry().shown == place) {
        let asked = is_visible.then(|| model.subject(question)).flatten();
        let query = model.answers.of_mut(question);
        let Some((key, subject)) = asked else {
            *query = Query::default();
            continue;
        };
        query.request(key, worker, || {
            move |budget, report| {
                question.answer(&subject, budget, &|so_far| report(Ok(so_far.clone())))
            }
        });
    }
}

pub fn test_words(model: &mut Model, worker: &Worker) {
    let scene = &model.scene;
    let Some(pipeline) = model.pipeline().filter(|_| !scene.tests.is_empty()) else {
        model.checks.verdicts = Query::default();
        return;
    };
    let (language, syntax) = (pipeline.language(), scene.syntax);
    let key = (language.key(), scene.tests.clone(), syntax);
    model.checks.verdicts.request(key, worker, || {
        let tests = scene.tests.clone();
        move |budget, _| test_verdicts(&language, &tests, syntax, budget)
    });
}

pub fn work_by_hand(model: &mut Model, worker: &Worker) {
    let (scene, query) = (&model.scene, &mut model.checks.judgement);
    let Some((work, Ok(sources))) = scene.work().map(|it| (it, model.inputs.sources(it, scene)))
    else {
        *query = Query::default();
        return;
    };
    let (operation, table) = (work.operation, scene.expression.clone());
    let key = (
        operation,
        sources.iter().map(Pipeline::key).collect(),
        table.clone(),
    );
    query.request(key, worker, || {
        move |budget, _| {
            Conversion::new(operation, &sources, budget)?.judge(&table.to_string(), budget)
        }
    });
}

pub fn grade(model: &mut Model, worker: &Worker) {
    // The last good text may be the answer to another exercise.
    let answer = model
        .inputs
        .typed()
        .filter(|_| model.is_text_read() && model.scene.work().is_none());
    let checks = &mut model.checks;
    let (Some(exercise), Some(answer)) = (&checks.exercise, answer) else {
        checks.grade = Query::default();
        return;
    };
    checks.grade.request(answer.version(), worker, || {
        let exercise = exercise.clone();
        move |budget, _| exercise.grade(answer, budget)
    });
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
