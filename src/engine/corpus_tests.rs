//! One corpus of patterns and words, through every construction, matcher and on-demand route.
//!
//! The verdicts come from another engine, on the spelling of each pattern in the regex syntax.

use std::sync::Arc;

use fancy_regex::Regex;

use super::{Engine, Input, Pipeline, Settings, WordPart};
use crate::automaton::{Budget, LabelledAutomaton, Matcher, Trace, samples};
use crate::construct::{Construction, LazyDfa};
use crate::expr::{Form, Letter, Syntax};
use crate::transform::Operation;

/// Each line has the letters of its words, the pattern, and perhaps a textbook's spelling of it.
const CORPUS: &str = include_str!("../../tests/cases/corpus.tsv");
const LONGEST_WORD: usize = 3;

struct Case {
    words: Vec<(Vec<Letter>, bool)>,
    text: &'static str,
    budget: Budget,
}

impl Case {
    fn check(&self, route: &str, mut accepts: impl FnMut(&[Letter]) -> bool) {
        for (word, expected) in &self.words {
            assert_eq!(
                accepts(word),
                *expected,
                "{} by {route} on {word:?}",
                self.text
            );
        }
    }

    fn check_matcher(&self, route: &str, mut matcher: Matcher) {
        self.check(route, |word| matcher.accepts(word, &self.budget).unwrap());
    }

    fn trace(&self, labelled: &LabelledAutomaton, word: &[Letter]) -> bool {
        let trace = Trace::new(labelled.automaton.clone(), Arc::from(word), &self.budget);
        trace.unwrap().is_accepted()
    }

    fn check_every_route(&self, pipeline: &Pipeline) {
        let prepared = &pipeline.input.expression().unwrap().prepared;
        let mut lazy = LazyDfa::new(prepared, &self.budget).unwrap();
        self.check_matcher("the lazy DFA", lazy.matcher());
        for construction in Construction::with_routes() {
            if construction.check_defined(prepared.expr()).is_err() {
                continue;
            }
            let (pipeline, route) = (pipeline.only(construction), construction.name());
            let built = pipeline.build(&self.budget).unwrap();
            self.check_matcher(route, Matcher::new(&built.automaton));
            self.check_matcher(route, Matcher::sparse(&built.automaton));
            self.check_matcher(route, Matcher::uncached(&built.automaton));
            self.check(route, |word| self.trace(&built, word));
            if let Some(rows) = pipeline.table_on_demand(&self.budget).unwrap() {
                assert_eq!(
                    rows.counts(),
                    built.automaton.counts(),
                    "{} by {route}",
                    self.text
                );
                self.check(route, |word| {
                    let part = WordPart::along(&rows, word, &self.budget).unwrap().unwrap();
                    self.trace(&part.labelled, word)
                });
            }
        }
        for &operation in Operation::ALL.iter().filter(|it| it.keeps_language()) {
            let mut pipeline = pipeline.clone();
            pipeline.plan.operations.push(operation);
            let built = pipeline.build(&self.budget).unwrap();
            self.check_matcher(operation.name(), Matcher::new(&built.automaton));
        }
    }
}

#[test]
fn every_route_agrees_with_another_engine() {
    for (number, line) in CORPUS.lines().enumerate().skip(1) {
        let cells = Vec::from_iter(line.split('\t'));
        let oracle = Regex::new(&format!(r"\A(?:{})\z", cells[1])).unwrap();
        let judged = |word: Vec<Letter>| {
            let text = Syntax::Regex.write_word(&word);
            (word, oracle.is_match(&text).unwrap())
        };
        let words = Vec::from_iter(
            samples::words(cells[0], LONGEST_WORD)
                .into_iter()
                .map(judged),
        );
        for (&text, syntax) in cells[1..].iter().zip([Syntax::Regex, Syntax::Textbook]) {
            let form = Form::ALL[number % Form::ALL.len()];
            let settings = Settings {
                syntax,
                form,
                ..Settings::default()
            };
            let snapshot = Engine::new(text, settings).snapshot().unwrap();
            let case = Case {
                words: words.clone(),
                text,
                budget: Budget::default(),
            };
            case.check_every_route(&Pipeline::plain(Input::Expression(snapshot)));
        }
    }
}
