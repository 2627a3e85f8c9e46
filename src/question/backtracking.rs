//! How long a backtracking engine needs to search a text with a pattern.

use serde::Serialize;

use super::answer::{Answer, Found, Tone, Unanswered};
use super::entry::Report;
use super::phrases::{PUMPS, PumpedJson, named, pumped, quoted};
use super::subject::Subject;
use crate::automaton::{Budget, NoResult, Share};
use crate::check::{Backtracking, Time, backtracking};
use crate::expr::{Letter, Syntax};
use crate::text::grouped;

pub const EXAMPLES: &str = "\
Examples:
  nfalab backtracking '\\s+$'
  nfalab backtracking -f pattern.txt --format json

Exit status: 0, whatever it finds.";

#[derive(Serialize)]
struct Json {
    time: &'static str,
    degree: Option<u32>,
    #[serde(flatten)]
    text: PumpedJson,
    #[serde(skip_serializing_if = "Option::is_none")]
    in_full: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    only_in: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stalls_on: Option<String>,
}

pub fn ask(subject: &Subject, budget: &Budget, _: Report) -> Result<Answer, Unanswered> {
    let snapshot = subject.pipeline(0).input.expression();
    let source = &snapshot.ok_or(NoResult::Undefined("an automaton"))?.source;
    // In the workbench, the other answers wait for this one.
    let share = budget.is_interactive().then(|| budget.share(Share::Extra));
    let found = backtracking(&source.pattern(), share.as_ref().unwrap_or(budget))?;
    let mut answer = match found.time {
        Ok(Time::Linear) => Answer::new("linear", Tone::Plain),
        Ok(time) => Answer::new(time.to_string(), Tone::Warning),
        Err(_) => Answer::new("unknown", Tone::Warning),
    };
    answer.in_context = Some(format!("backtracking time: {}", answer.verdict));
    if let Err(stop) = found.time {
        answer.reasons.push(format!("the analysis is {stop}"));
    }
    if let Some(slow) = &found.slow {
        if found.time.is_err() {
            answer.add_fact("at least", slow.time.to_string());
        }
        answer.add_fact("slow on", pumped(&slow.text.parts(), subject));
        if let Some(parts) = &slow.in_full {
            answer.add_fact("slowest on", pumped(parts, subject));
        }
        let names = named(&slow.blamed, &source.text(), subject.notation);
        answer.add_fact("to blame", names.join("; "));
        answer.witness = Some(slow.text.times(PUMPS));
        answer.blamed.clone_from(&slow.blamed);
    }
    if let Some(engine) = found.only_in {
        let why = "engines differ on a round of a repeat that matches nothing";
        answer.add_fact("only in", format!("{engine}: {why}"));
    }
    if let Some((text, steps)) = &found.crowded {
        let (text, steps) = (quoted(text, subject), grouped(*steps as u64));
        let stall = format!("counted repeats make {text} take at least {steps} steps");
        answer.add_fact("but", stall);
        answer.tone = Tone::Warning;
    }
    answer.add_json(&json(&found, subject.notation.syntax));
    answer.found = Found::Time(found);
    Ok(answer)
}

fn json(found: &Backtracking, syntax: Syntax) -> Json {
    let write = |word: &Vec<Letter>| syntax.write_word(word);
    let slow = found.slow.as_ref();
    Json {
        time: found.time.map_or("unknown", Time::name),
        degree: match found.time {
            Ok(Time::Polynomial(degree)) => Some(degree),
            _ => None,
        },
        text: PumpedJson::new(slow.map(|it| &it.text), syntax),
        in_full: slow.and_then(|it| Some(it.in_full.as_ref()?.iter().map(write).collect())),
        only_in: found.only_in,
        stalls_on: found.crowded.as_ref().map(|(text, _)| write(text)),
    }
}
