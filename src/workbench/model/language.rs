//! Questions about the language: how it stands to the reference, the test words, its first words.

use std::sync::Arc;

use super::{File, Identity, Origin};
use crate::automaton::{Automaton, Budget, Matcher, Stop};
use crate::check::{self, Difference, Extent, Relation};
use crate::construct::Construction;
use crate::engine::{Engine, Input, Pipeline, Query, Settings, Snapshot, Worker};
use crate::expr::{Letter, Notation};
use crate::session::{Scene, TestWord, View};

#[derive(Default)]
pub struct Language {
    comparison: Query<Sides, Result<Comparison, String>>,
    verdicts: Query<(Identity, Vec<TestWord>, Notation), Vec<Verdict>>,
    survey: Query<Identity, Result<Survey, Stop>>,
}

/// What is shown, and the imported automaton or the reference that it is compared with.
type Sides = (Identity, Option<Identity>, Option<String>, Settings);
/// Whether a test word is accepted, or why that is not known.
type Verdict = Result<bool, String>;

#[derive(Clone)]
pub struct Comparison {
    /// What the two sides are called.
    pub names: [String; 2],
    pub difference: Option<Difference>,
    /// `None` until the rest of the search is done.
    pub relation: Option<Result<Relation, Stop>>,
}

#[derive(Clone)]
pub struct Survey {
    pub extent: Extent,
    pub accepted: Result<Vec<Vec<Letter>>, Stop>,
    pub rejected: Option<Result<Vec<Vec<Letter>>, Stop>>,
}

pub const FIRST_WORDS: usize = 12;

impl Language {
    pub fn refresh(
        &mut self,
        scene: &Scene,
        snapshot: Option<&Snapshot>,
        file: Option<&File>,
        notation: Notation,
        worker: &Worker,
    ) {
        let expression =
            snapshot.map(|snapshot| Origin::Expression(snapshot.clone(), Construction::default()));
        let file = file.and_then(File::origin);
        let Some(own) = file
            .clone()
            .filter(|_| scene.show_imported)
            .or(expression.clone())
        else {
            return *self = Language::default();
        };
        if scene.tests.is_empty() {
            self.verdicts = Query::default();
        } else {
            self.verdicts.request(
                (own.identity(), scene.tests.clone(), notation),
                worker,
                || {
                    let (own, tests, syntax) = (own.clone(), scene.tests.clone(), scene.syntax);
                    move |budget, _| {
                        let automaton =
                            any_automaton(&own, budget).map_err(|stop| stop.to_string());
                        let mut matcher = automaton.as_deref().map(Matcher::new);
                        let verdict = |test: &TestWord| {
                            let word = syntax
                                .parse_word(&test.word)
                                .map_err(|error| error.message)?;
                            matcher
                                .as_mut()
                                .map_err(|stop| stop.clone())?
                                .accepts(&word, budget)
                                .map_err(|stop| stop.to_string())
                        };
                        tests.iter().map(verdict).collect()
                    }
                },
            );
        }
        // Without a reference expression, the expression is compared with the imported automaton.
        match (&scene.reference, expression.zip(file)) {
            (Some(_), _) => self.compare(own.clone(), None, scene, worker),
            (None, Some((expression, file))) => self.compare(expression, Some(file), scene, worker),
            (None, None) => self.comparison = Query::default(),
        }
        if scene.view != View::Language {
            return self.survey.cancel();
        }
        self.survey.request(own.identity(), worker, || {
            move |budget, report| {
                let automaton = any_automaton(&own, budget)?;
                let (extent, accepted) = (
                    check::extent(&automaton, budget)?,
                    check::first_accepted(&automaton, FIRST_WORDS, budget),
                );
                let survey = Survey {
                    extent,
                    accepted,
                    rejected: None,
                };
                report(Ok(survey.clone()));
                Ok(Survey {
                    rejected: Some(check::first_rejected(&automaton, FIRST_WORDS, budget)),
                    ..survey
                })
            }
        });
    }

    /// The newest comparison, and whether it is of the present texts.
    pub fn comparison(&self) -> Option<(&Result<Comparison, String>, bool)> {
        Some((
            self.comparison.latest()?,
            self.comparison.current().is_some(),
        ))
    }

    /// Whether each test word is accepted.
    pub fn verdicts(&self) -> Option<&[Verdict]> {
        self.verdicts.current().map(Vec::as_slice)
    }

    pub fn survey(&self) -> Option<(&Result<Survey, Stop>, bool)> {
        Some((self.survey.latest()?, self.survey.current().is_some()))
    }

    pub fn is_working(&self) -> bool {
        self.comparison.is_running() || self.verdicts.is_running() || self.survey.is_running()
    }

    fn compare(&mut self, own: Origin, file: Option<Origin>, scene: &Scene, worker: &Worker) {
        let (reference, settings) = (
            scene.reference.clone(),
            scene.settings().unwrap_or_default(),
        );
        let key = (
            own.identity(),
            file.as_ref().map(Origin::identity),
            reference.clone(),
            settings.clone(),
        );
        self.comparison.request(key, worker, || {
            move |budget, report| {
                let name = |origin: &Origin, otherwise: &str| {
                    if let Origin::File(name, ..) = origin {
                        name.clone()
                    } else {
                        otherwise.into()
                    }
                };
                let parsed =
                    || Engine::new(reference.as_deref().unwrap_or(""), settings).snapshot();
                let other = match file {
                    Some(file) => file,
                    None => Origin::Expression(
                        parsed().map_err(|error| format!("in the reference: {error}"))?,
                        Construction::default(),
                    ),
                };
                let names = [name(&own, "the expression"), name(&other, "the reference")];
                let search = || {
                    let (first, second) =
                        (any_automaton(&own, budget)?, any_automaton(&other, budget)?);
                    let comparison = Comparison {
                        names,
                        difference: check::first_difference(&first, &second, budget)?,
                        relation: None,
                    };
                    report(Ok(comparison.clone()));
                    Ok(Comparison {
                        relation: Some(check::relation(
                            &first,
                            &second,
                            comparison.difference.as_ref(),
                            budget,
                        )),
                        ..comparison
                    })
                };
                search().map_err(|stop: Stop| format!("the comparison is {stop}"))
            }
        });
    }
}

fn any_automaton(origin: &Origin, budget: &Budget) -> Result<Arc<Automaton>, Stop> {
    let built = match origin {
        Origin::File(.., built) => built.clone(),
        Origin::Expression(snapshot, _) => Pipeline::plain(Input::Expression(snapshot.clone()))
            .build_any(budget)
            .map_err(|error| error.stop)?,
    };
    Ok(built.automaton)
}
