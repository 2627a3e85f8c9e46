//! How many words a language has, in all and of each length, and the first words in it and outside it.

use num_bigint::BigUint;

use super::answer::{Answer, Tone, Unanswered};
use super::entry::Report;
use super::subject::Subject;
use crate::automaton::{Automaton, Budget, NoResult, Share};
use crate::check::{self, Counter, Extent};
use crate::expr::Letter;
use crate::text::{grouped, visible};

const FIRST_WORDS: usize = 12;
const COUNTED_LENGTHS: usize = 9;

pub fn ask(subject: &Subject, budget: &Budget, report: Report) -> Result<Answer, Unanswered> {
    let automaton = subject.automaton(0, budget)?.automaton;
    let letters = &subject.pipeline(0).plan.letters;
    let automaton = check::over_letters(&automaton, letters, budget)?;
    let extent = check::extent(&automaton, budget)?;
    let verdict = match extent {
        Extent::Empty => "none: the language is empty",
        Extent::Finite => "finitely many",
        Extent::Infinite => "infinitely many",
    };
    let mut answer = Answer::new(verdict, Tone::Plain);
    let accepted = check::first_accepted(&automaton, FIRST_WORDS, budget);
    answer.add_fact("accepted", listed(accepted, "no word", subject));
    // Finding a rejected word may take exponential time.
    report(&answer);
    let rejected = check::first_rejected(&automaton, FIRST_WORDS, budget);
    let rejected = listed(rejected, "no word over its letters", subject);
    answer.add_fact("rejected", rejected);
    report(&answer);
    // Counting needs a DFA.
    if extent != Extent::Empty
        && let Err(stop) = add_counts(&mut answer, automaton, extent, &budget.share(Share::Extra))
    {
        answer.add_fact("by length", format!("counting is {stop}"));
    }
    Ok(answer)
}

fn add_counts(
    answer: &mut Answer,
    automaton: Automaton,
    extent: Extent,
    budget: &Budget,
) -> Result<(), NoResult> {
    let mut counter = Counter::new(automaton, budget)?;
    let (mut total, mut counts) = (BigUint::ZERO, Vec::new());
    while counts.len() < COUNTED_LENGTHS && !counter.is_exhausted() {
        counts.push(format!("{}: {}", counts.len(), in_digits(counter.count())));
        total += counter.count();
        counter.advance(1, budget)?;
    }
    counts.extend((!counter.is_exhausted()).then(|| "…".into()));
    if extent == Extent::Finite {
        total += counter.total(budget)?;
        answer.verdict += &format!(": {}", in_digits(&total));
        answer.number = total.try_into().ok();
    }
    answer.add_fact("by length", counts.join("   "));
    Ok(())
}

/// `1,024`, or the first digits of a huge number, as `5.90e20`.
fn in_digits(count: &BigUint) -> String {
    match u64::try_from(count) {
        Ok(count) if count < 10_u64.pow(12) => grouped(count),
        _ => {
            let digits = count.to_string();
            format!("{}.{}e{}", &digits[..1], &digits[1..3], digits.len() - 1)
        }
    }
}

fn listed(words: Result<Vec<Vec<Letter>>, NoResult>, none: &str, subject: &Subject) -> String {
    match words {
        Err(stop) => format!("the search is {stop}"),
        Ok(words) if words.is_empty() => none.into(),
        Ok(words) => {
            let more = (words.len() == FIRST_WORDS).then(|| "…".into());
            let shown = |word: &Vec<Letter>| visible(&subject.show(word)).into_owned();
            Vec::from_iter(words.iter().map(shown).chain(more)).join("  ")
        }
    }
}
