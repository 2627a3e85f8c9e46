//! What a question returns: a verdict and facts, worded for people and as JSON.

use serde::Serialize;

use crate::automaton::NoResult;
use crate::check::{Backtracking, Match, Overlap};
use crate::engine::PipelineError;
use crate::expr::Letter;
use crate::text::{Span, write_json};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Answer {
    /// A word or a few, such as `different`.
    pub verdict: String,
    /// The verdict for a screen, where the reader has not just named the inputs: `subset of the reference`.
    pub in_context: Option<String>,
    pub tone: Tone,
    /// Sentences that go on from the verdict.
    pub reasons: Vec<String>,
    /// Further facts, each under a short name.
    pub facts: Vec<(&'static str, String)>,
    /// A word that shows the verdict to be right, to be traced.
    pub witness: Option<Vec<Letter>>,
    /// The letters of the first input's text that are the cause.
    pub blamed: Vec<Span>,
    /// For a question of how many.
    pub number: Option<u64>,
    pub found: Found,
    /// Whole lines.
    pub json: String,
}

/// What the facts say, as data.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Found {
    #[default]
    Nothing,
    Time(Backtracking),
    Overlap(Overlap),
    Match(Match),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tone {
    Yes,
    /// A command then exits with 1.
    No,
    /// Neither good nor bad.
    #[default]
    Plain,
    Warning,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unanswered {
    /// An input gave no automaton.
    #[error(transparent)]
    Building(#[from] PipelineError),
    /// With what the work is called, such as `the comparison`.
    #[error("{0} is {1}")]
    Stopped(&'static str, NoResult),
}

impl Answer {
    pub fn new(verdict: impl Into<String>, tone: Tone) -> Answer {
        Answer {
            verdict: verdict.into(),
            tone,
            ..Answer::default()
        }
    }

    pub(super) fn add_fact(&mut self, name: &'static str, text: impl Into<String>) {
        self.facts.push((name, text.into()));
    }

    /// The reasons stand in a column after the verdict, and the facts in a table under it.
    pub fn lines(&self) -> Vec<String> {
        let mut lines = vec![self.verdict.clone()];
        if let [first, others @ ..] = &self.reasons[..] {
            lines[0] += &format!(": {first}");
            let indent = " ".repeat(self.verdict.len() + 2);
            lines.extend(others.iter().map(|reason| format!("{indent}{reason}")));
        }
        let widths = self.facts.iter().map(|(name, _)| name.len());
        let width = widths.max().unwrap_or(0);
        for (name, text) in &self.facts {
            lines.push(format!("  {name:width$}  {text}"));
        }
        lines
    }

    pub fn add_json(&mut self, value: &impl Serialize) {
        let mut line = Vec::new();
        write_json(&mut line, value).expect("plain data can be written to memory");
        self.json += &String::from_utf8_lossy(&line);
    }
}

impl Unanswered {
    pub fn stop(self) -> NoResult {
        match self {
            Unanswered::Building(error) => error.stop,
            Unanswered::Stopped(_, stop) => stop,
        }
    }
}

/// `Question::answer` puts in what the work is called.
impl From<NoResult> for Unanswered {
    fn from(stop: NoResult) -> Unanswered {
        Unanswered::Stopped("", stop)
    }
}
