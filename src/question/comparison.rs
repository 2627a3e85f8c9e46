//! Whether two languages are equal, or one holds the other, and a shortest word that shows it is not so.

use serde::Serialize;

use super::answer::{Answer, Tone, Unanswered};
use super::entry::Report;
use super::subject::Subject;
use crate::automaton::{Budget, LabelledAutomaton, QUOTED, Share};
use crate::check::{first_difference, first_only_in};
use crate::expr::Letter;
use crate::text::visible;

pub const EXAMPLES: &str = "\
Examples:
  nfalab equiv '(a*b*)*' '(a+b)*'
  nfalab equiv --subset '(aa)*' 'a*'
  nfalab equiv -f homework.jff '(a+b)*abb'
  nfalab equiv -f a.txt -f b.txt -f answer.txt --then intersect
  nfalab equiv --syntax regex -f old.txt -f new.txt --format json

Exit status: 0 if they are equal, or with --subset if the first is a subset; otherwise 1.";

#[derive(Serialize)]
struct Equality {
    equal: bool,
    witness: Option<String>,
    /// 1 or 2.
    accepted_by: Option<u8>,
}

#[derive(Serialize)]
struct Inclusion {
    subset: bool,
    witness: Option<String>,
}

pub fn equal(subject: &Subject, budget: &Budget, report: Report) -> Result<Answer, Unanswered> {
    let sides = [subject.automaton(0, budget)?, subject.automaton(1, budget)?];
    let difference = first_difference(&sides[0].automaton, &sides[1].automaton, budget)?;
    let (verdict, preposition, tone) = match difference {
        Some(_) => ("different", "from", Tone::No),
        None => ("equal", "to", Tone::Yes),
    };
    let mut answer = Answer::new(verdict, tone);
    answer.in_context = Some(format!("{verdict} {preposition} {}", subject.name(1)));
    let found = difference.as_ref();
    answer.add_json(&Equality {
        equal: found.is_none(),
        witness: found.map(|it| subject.notation.syntax.write_word(&it.word)),
        accepted_by: found.map(|it| if it.accepted_by_first { 1 } else { 2 }),
    });
    let Some(difference) = difference.filter(|_| !subject.is_brief) else {
        return Ok(answer);
    };
    let other = usize::from(difference.accepted_by_first);
    let has_more = 1 - other;
    answer.reasons = vec![only_accepts(subject, has_more, &difference.word)];
    answer.witness = Some(difference.word);
    report(&answer);

    // The other inclusion may be much harder to decide than the first difference was to find.
    let extra = budget.share(Share::Extra);
    match first_only_in(&sides[other].automaton, &sides[has_more].automaton, &extra) {
        Ok(Some(word)) => {
            answer.in_context = Some("neither subset nor superset".into());
            answer.reasons.push(only_accepts(subject, other, &word));
        }
        Ok(None) => {
            let relation = ["superset", "subset"][has_more];
            answer.in_context = Some(format!("{relation} of {}", subject.name(1)));
            answer.reasons.push(accepts_all(subject, has_more, other));
        }
        Err(_) => answer.reasons.push(format!(
            "whether only {} accepts some word is over the limit; `equiv --subset` tries harder",
            subject.name(other)
        )),
    }
    answer.reasons.extend(alphabets(subject, &sides));
    Ok(answer)
}

pub fn subset(subject: &Subject, budget: &Budget, _: Report) -> Result<Answer, Unanswered> {
    let sides = [subject.automaton(0, budget)?, subject.automaton(1, budget)?];
    let witness = first_only_in(&sides[0].automaton, &sides[1].automaton, budget)?;
    let mut answer = match witness {
        Some(_) => Answer::new("no subset", Tone::No),
        None => Answer::new("subset", Tone::Yes),
    };
    let syntax = subject.notation.syntax;
    answer.add_json(&Inclusion {
        subset: witness.is_none(),
        witness: witness.as_ref().map(|word| syntax.write_word(word)),
    });
    if let Some(word) = &witness {
        answer.reasons.push(only_accepts(subject, 0, word));
        answer.reasons.extend(alphabets(subject, &sides));
    } else {
        answer.reasons.push(accepts_all(subject, 1, 0));
    }
    answer.witness = witness;
    Ok(answer)
}

fn only_accepts(subject: &Subject, side: usize, word: &[Letter]) -> String {
    let gloss = if word.is_empty() {
        ", the empty word"
    } else {
        ""
    };
    let word = visible(&subject.show(word)).into_owned();
    format!("only {} accepts {word}{gloss}", subject.name(side))
}

fn accepts_all(subject: &Subject, larger: usize, smaller: usize) -> String {
    let [larger, smaller] = [larger, smaller].map(|side| subject.name(side));
    format!("{larger} accepts every word that {smaller} does")
}

/// A difference often comes of a complement over fewer letters than were meant.
fn alphabets(subject: &Subject, sides: &[LabelledAutomaton; 2]) -> impl Iterator<Item = String> {
    sides.iter().enumerate().filter_map(|(side, labelled)| {
        let remark = labelled
            .provenance
            .complement_remark(subject.notation, QUOTED)?;
        let name = subject.name(side);
        Some(format!("in {name}, {remark}; `--alphabet` adds letters"))
    })
}
