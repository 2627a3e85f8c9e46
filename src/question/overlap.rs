//! Which of a lexer's or a router's patterns share a word, and which can never win.

use serde::Serialize;

use super::answer::{Answer, Found, Tone, Unanswered};
use super::entry::Report;
use super::phrases::quoted;
use super::subject::Subject;
use crate::automaton::Budget;
use crate::check::overlap;
use crate::text::{clip, plural};

pub const EXAMPLES: &str = "\
Examples:
  nfalab overlap --syntax regex '[a-z]+' '[0-9]+' 'if'
  nfalab overlap --syntax regex --patterns tokens.txt --format json

Exit status: 0 if two inputs share a word or one can never win, and otherwise 1.";

/// How much of a pattern is quoted.
const PATTERN_CELLS: usize = 24;

#[derive(Serialize)]
#[serde(untagged)]
enum Json {
    Shared {
        first: usize,
        second: usize,
        word: String,
    },
    Shadowed {
        shadowed: usize,
    },
}

pub fn ask(subject: &Subject, budget: &Budget, _: Report) -> Result<Answer, Unanswered> {
    let automata = (0..subject.inputs.len()).map(|index| subject.automaton(index, budget));
    let automata: Vec<_> = automata.collect::<Result<_, _>>()?;
    let automata = Vec::from_iter(automata.iter().map(|it| &*it.automaton));
    let found = overlap(&automata, budget)?;
    let mut answer = match (found.shared.len() as u64, found.shadowed.len()) {
        (0, 0) => Answer::new("no two share a word", Tone::No),
        (pairs, never) => {
            let pairs = plural(pairs, "pair");
            let verdict = format!("{pairs} with a common word; {never} can never win");
            Answer::new(verdict, Tone::Yes)
        }
    };
    let number = |index| subject.numbers.get(index).copied().unwrap_or(index + 1);
    let charset = subject.notation.charset;
    let name = |index| {
        let input = &subject.pipeline(index).input;
        let text = input
            .expression()
            .map_or(input.name().into(), |it| it.source.text());
        let text = charset.safe(&text);
        format!(
            "{} `{}`",
            number(index),
            clip(&text, PATTERN_CELLS, charset)
        )
    };
    let names = Vec::from_iter((0..automata.len()).map(name));
    for shared in &found.shared {
        let (first, second, word) = (shared.first, shared.second, &shared.word);
        let pair = format!("{} and {}", names[first], names[second]);
        answer.add_fact("common", format!("{pair}: {}", quoted(word, subject)));
        answer.add_json(&Json::Shared {
            first: number(first),
            second: number(second),
            word: subject.notation.syntax.write_word(word),
        });
    }
    for &index in &found.shadowed {
        let rivals = found.shared.iter().filter(|it| it.second == index);
        let cause = match Vec::from_iter(rivals.map(|it| number(it.first).to_string())).join(", ") {
            rivals if rivals.is_empty() => "it accepts no word".into(),
            rivals => format!("all its words go to {rivals}"),
        };
        answer.add_fact("never wins", format!("{}: {cause}", names[index]));
        answer.add_json(&Json::Shadowed {
            shadowed: number(index),
        });
    }
    answer.found = Found::Overlap(found);
    Ok(answer)
}
