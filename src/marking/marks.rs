//! A verdict on each answer, on all cores, and the groups of wrong answers with one language.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::automaton::{Budget, LabelledAutomaton, Share};
use crate::check::{AnswerKind, Fingerprint, Grade, fingerprint, first_difference, grade};
use crate::engine::Pipeline;
use crate::transform::Judgement;

/// An answer that has been read, or could not be.
pub struct HandedIn {
    /// The start of its text.
    pub text: String,
    pub pipeline: Result<Pipeline, String>,
    pub warnings: Vec<String>,
    /// Present if the answer is a table made by hand.
    pub work: Option<Result<Judgement, String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Equal,
    Different,
    Error,
}

pub struct Mark {
    pub text: String,
    /// Empty if the answer could not be compared.
    pub grade: Grade,
    /// Why it could not be, or why it is of the wrong kind.
    pub error: Option<String>,
    pub warnings: Vec<String>,
    /// Answers with the same wrong language have the same number, from 1 for the commonest.
    pub mistake: Option<usize>,
    /// For work by hand, this decides the verdict.
    pub work: Option<Judgement>,
}

pub struct Marking<'a> {
    pub reference: &'a LabelledAutomaton,
    pub wanted: Option<AnswerKind>,
    pub budget: &'a Budget,
}

/// What tells a wrong answer's language from the others.
enum Language {
    Minimal(Fingerprint),
    /// Its minimal DFA is too large, so it is built again to be compared.
    Large(Box<Pipeline>),
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Verdict::Equal => "equal",
            Verdict::Different => "different",
            Verdict::Error => "error",
        }
    }
}

impl Mark {
    pub fn verdict(&self) -> Verdict {
        if self.error.is_some() {
            Verdict::Error
        } else if self
            .work
            .as_ref()
            .map_or(self.grade.has_the_language(), Judgement::is_right)
        {
            Verdict::Equal
        } else {
            Verdict::Different
        }
    }
}

impl Marking<'_> {
    /// Marks the `count` answers that `read` gives, and calls `progress` after each.
    pub fn run(
        &self,
        count: usize,
        read: impl Fn(usize) -> HandedIn + Sync,
        progress: impl Fn() + Sync,
    ) -> Vec<Mark> {
        let shared = self.budget.with_turns();
        // One at a time, so that no answer waits behind a slow one while a core is free.
        let indices = (0..count).into_par_iter().with_max_len(1);
        let marked = indices.map(|index| {
            let marked = self.mark(read(index), &shared.one_of(rayon::current_num_threads()));
            progress();
            marked
        });
        let (mut marks, languages): (Vec<Mark>, Vec<Option<Language>>) = marked.unzip();
        let mut groups = self.groups(&marks, &languages);
        groups.sort_by_key(|group| (Reverse(group.len()), group[0]));
        for (number, group) in (1..).zip(groups) {
            for index in group {
                marks[index].mistake = Some(number);
            }
        }
        marks
    }

    fn mark(&self, answer: HandedIn, budget: &Budget) -> (Mark, Option<Language>) {
        let HandedIn {
            text,
            pipeline,
            warnings,
            work,
        } = answer;
        let mut mark = Mark {
            text,
            grade: Grade::default(),
            error: None,
            warnings,
            mistake: None,
            work: None,
        };
        if let Some(work) = work {
            mark.error = work.as_ref().err().cloned();
            mark.work = Some(work.unwrap_or_default());
            if mark.verdict() != Verdict::Different {
                return (mark, None);
            }
        }
        match pipeline.and_then(|pipeline| self.compare(pipeline, budget)) {
            Ok((grade, language)) => {
                mark.error.clone_from(&grade.wrong_kind);
                mark.grade = grade;
                (mark, language)
            }
            // An unfinished table need not be an automaton yet.
            Err(_) if mark.work.is_some() => (mark, None),
            Err(error) => {
                mark.error = Some(error);
                (mark, None)
            }
        }
    }

    fn compare(
        &self,
        pipeline: Pipeline,
        budget: &Budget,
    ) -> Result<(Grade, Option<Language>), String> {
        let answer = pipeline
            .build_any(budget)
            .map_err(|error| error.to_string())?;
        let grade = grade(&answer, self.reference, self.wanted, budget)
            .map_err(|stop| format!("the comparison is {stop}"))?;
        if grade.has_the_language() || grade.wrong_kind.is_some() {
            return Ok((grade, None));
        }
        let modest = budget.share(Share::Shortcut);
        let language = match fingerprint(&answer, &modest) {
            Ok(minimal) => Language::Minimal(minimal),
            Err(_) => Language::Large(pipeline.into()),
        };
        Ok((grade, Some(language)))
    }

    /// The indices of the wrong answers, by language.
    fn groups(&self, marks: &[Mark], languages: &[Option<Language>]) -> Vec<Vec<usize>> {
        let mut by_fingerprint: FxHashMap<&Fingerprint, Vec<usize>> = FxHashMap::default();
        let mut large: Vec<(&Pipeline, Vec<usize>)> = Vec::new();
        for (index, language) in languages.iter().enumerate() {
            match language {
                None => {}
                Some(Language::Minimal(minimal)) => {
                    by_fingerprint.entry(minimal).or_default().push(index)
                }
                Some(Language::Large(pipeline)) => {
                    let is_alike = |(other, group): &&mut (&Pipeline, Vec<usize>)| {
                        marks[group[0]].grade == marks[index].grade
                            && self.are_equal(pipeline, other)
                    };
                    match large.iter_mut().find(is_alike) {
                        Some((_, group)) => group.push(index),
                        None => large.push((pipeline, vec![index])),
                    }
                }
            }
        }
        by_fingerprint
            .into_values()
            .chain(large.into_iter().map(|(_, group)| group))
            .collect()
    }

    fn are_equal(&self, first: &Pipeline, second: &Pipeline) -> bool {
        match (first.build_any(self.budget), second.build_any(self.budget)) {
            (Ok(first), Ok(second)) => {
                first_difference(&first.automaton, &second.automaton, self.budget) == Ok(None)
            }
            _ => false,
        }
    }
}
