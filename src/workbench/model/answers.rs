//! The answers to the table's questions: when each is asked, about what, and whether it is current.

use crate::engine::{PipelineKey, Query, Version};
use crate::expr::Notation;
use crate::question::{Answer, Question, Shown, Unanswered};

/// One query for each question, in the table's order.
pub struct Answers(Vec<AnswerQuery>);

type AnswerQuery = Query<SubjectKey, Result<Answer, Unanswered>>;
/// The inputs with their names, the word, and how words are written.
pub type SubjectKey = (Vec<(String, PipelineKey)>, Option<Version>, Notation);

impl Default for Answers {
    fn default() -> Answers {
        Answers(Question::ALL.iter().map(|_| Query::default()).collect())
    }
}

impl Answers {
    pub fn of(&self, question: Question) -> &AnswerQuery {
        &self.0[question as usize]
    }

    pub fn of_mut(&mut self, question: Question) -> &mut AnswerQuery {
        &mut self.0[question as usize]
    }

    /// The questions that are shown in one place, each with its query.
    pub fn shown(&self, place: Shown) -> impl Iterator<Item = (Question, &AnswerQuery)> {
        let all = Question::ALL.iter().copied().zip(&self.0);
        all.filter(move |(question, _)| question.entry().shown == place)
    }

    /// Those of one place that are of the present inputs.
    pub fn current(&self, place: Shown) -> impl Iterator<Item = &Answer> {
        self.shown(place)
            .filter_map(|(_, query)| query.current()?.as_ref().ok())
    }

    pub fn number(&self, question: Question) -> Option<u64> {
        self.of(question).current()?.as_ref().ok()?.number
    }
}
