//! How many words a language has, and the first words in it and outside it.

use super::answer::{Answer, Tone, Unanswered};
use super::entry::Report;
use super::subject::Subject;
use crate::automaton::{Budget, Stop};
use crate::check::{self, Extent};
use crate::expr::Letter;

const FIRST_WORDS: usize = 12;

pub fn ask(subject: &Subject, budget: &Budget, report: Report) -> Result<Answer, Unanswered> {
    let automaton = subject.automaton(0, budget)?.automaton;
    let verdict = match check::extent(&automaton, budget)? {
        Extent::Empty => "none: the language is empty",
        Extent::Finite => "finitely many",
        Extent::Infinite => "infinitely many",
    };
    let mut answer = Answer::new(verdict, Tone::Plain);
    let accepted = check::first_accepted(&automaton, FIRST_WORDS, budget);
    (answer.facts).push(("accepted", listed(accepted, "no word", subject)));
    // Finding a rejected word may take exponential time.
    report(&answer);
    let rejected = check::first_rejected(&automaton, FIRST_WORDS, budget);
    (answer.facts).push((
        "rejected",
        listed(rejected, "no word over its letters", subject),
    ));
    Ok(answer)
}

fn listed(words: Result<Vec<Vec<Letter>>, Stop>, none: &str, subject: &Subject) -> String {
    match words {
        Err(stop) => format!("the search is {stop}"),
        Ok(words) if words.is_empty() => none.into(),
        Ok(words) => {
            let more = (words.len() == FIRST_WORDS).then(|| "…".into());
            Vec::from_iter(words.iter().map(|word| subject.show(word)).chain(more)).join("  ")
        }
    }
}
