//! How many states an automaton without ε needs, as a yardstick for the constructions.

use super::answer::{Answer, Tone, Unanswered};
use super::entry::Report;
use super::subject::Subject;
use crate::automaton::{Budget, Share};
use crate::construct::fewest_states;
use crate::text::plural;

pub fn ask(subject: &Subject, budget: &Budget, _: Report) -> Result<Answer, Unanswered> {
    let short = budget.share(Share::Extra);
    let any = subject.pipeline(0).language().build_any(&short)?;
    let states = fewest_states(&any.automaton, &short)?
        .exact()?
        .bound
        .at_least as u64;
    Ok(Answer {
        number: Some(states),
        ..Answer::new(plural(states, "state"), Tone::Plain)
    })
}
