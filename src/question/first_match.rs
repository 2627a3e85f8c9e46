//! Where the first match in a word starts, and where it can end.

use super::answer::{Answer, Found, Tone, Unanswered};
use super::entry::Report;
use super::subject::Subject;
use crate::automaton::Budget;
use crate::check::{Match, first_match, first_match_of_pattern};
use crate::engine::{Input, Pipeline};
use crate::expr::Syntax;
use crate::text::grouped;

/// How many ends are listed.
const MOST_ENDS: usize = 4;

pub fn ask(subject: &Subject, budget: &Budget, _: Report) -> Result<Answer, Unanswered> {
    let found = match &subject.pipeline(0).input {
        Input::Expression(snapshot) if snapshot.source.syntax() == Syntax::Regex => {
            first_match_of_pattern(&snapshot.source.pattern(), &subject.word, budget)?
        }
        Input::Expression(snapshot) => {
            let own = Pipeline::plain(Input::Expression(snapshot.unsearched()));
            first_match(&own.build_any(budget)?.automaton, &subject.word, budget)?
        }
        Input::Automaton(input) => first_match(&input.labelled.automaton, &subject.word, budget)?,
    };
    let Some(found) = found else {
        return Ok(Answer::new("no part of the word matches", Tone::No));
    };
    let mut answer = Answer::new(in_words(&found), Tone::Yes);
    answer.found = Found::Match(found);
    Ok(answer)
}

fn in_words(Match { start, ends }: &Match) -> String {
    let mut listed = Vec::from_iter(
        ends.iter()
            .filter(|end| *end > start)
            .map(|&end| grouped(end as u64)),
    );
    let Some(last) = listed.pop() else {
        return match start {
            0 => "the first match is empty, at the start".into(),
            _ => format!(
                "the first match is empty, after letter {}",
                grouped(*start as u64)
            ),
        };
    };
    if listed.len() >= MOST_ENDS {
        listed.splice(MOST_ENDS - 2.., ["…".into()]);
    }
    let others = if listed.is_empty() {
        String::new()
    } else {
        listed.join(", ") + " or "
    };
    let empty = if ends[0] == *start {
        ", or is empty"
    } else {
        ""
    };
    format!(
        "the first match goes from letter {} to {others}{last}{empty}",
        grouped(*start as u64 + 1)
    )
}
