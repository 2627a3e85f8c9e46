//! One function a job: what it depends on, and what it works out.
//!
//! Each is called at every update. `Query::request` starts work only for a new key, so what is costly
//! to clone is cloned inside its closure.

use std::sync::Arc;

use crate::construct::{LAWS, inspect};
use crate::diagram::DrawOptions;
use crate::engine::{Parses, Pipeline, Query, Worker};
use crate::session::View;
use crate::workbench::model::{
    Comparand, Comparison, Experiment, Model, StepsPage, StepsSource, WordSample, test_verdicts,
};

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

pub fn fewest_states(model: &mut Model, is_visible: bool, worker: &Worker) {
    let Some(input) = model.inputs.typed().filter(|_| is_visible) else {
        model.fewest_states = Query::default();
        return;
    };
    let pipeline = model.inputs.untransformed(input, &model.scene).language();
    model.fewest_states.request(pipeline.key(), worker, || {
        move |budget, _| pipeline.fewest_states(budget)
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
            let settings = model.scene.reference_settings();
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

pub fn grade(model: &mut Model, worker: &Worker) {
    // The last good text may be the answer to another exercise.
    let answer = model.inputs.typed().filter(|_| model.is_text_read());
    let language = &mut model.language;
    let (Some(exercise), Some(answer)) = (&language.exercise, answer) else {
        language.grade = Query::default();
        return;
    };
    language.grade.request(answer.version(), worker, || {
        let exercise = exercise.clone();
        move |budget, _| exercise.grade(answer, budget)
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
        move |budget, _| Parses::new(&input, budget).map(Arc::new)
    });
    let (Some(Ok(parses)), Some(word)) = (language.ambiguity.current(), model.word.valid_letters())
    else {
        language.parse_count.cancel();
        return;
    };
    language
        .parse_count
        .request((version, model.word.version), worker, || {
            let parses = parses.clone();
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
