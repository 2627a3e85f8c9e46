//! How the number of parses of a word grows with its length, and how many one word has.

use serde::Serialize;

use super::answer::{Answer, Tone, Unanswered};
use super::entry::Report;
use super::phrases::{PUMPS, PumpedJson, named, pumped, quoted};
use super::subject::Subject;
use crate::automaton::{Budget, NoResult};
use crate::check::{
    Ambiguity, Growth, ParseGraph, ambiguity, parses_of_automaton, parses_of_expression,
};
use crate::engine::Input;
use crate::expr::{Anchor, Form, Position, Source, Syntax};

/// The name of the fact on determinism, which the workbench shows only on request.
pub const FOR_XML: &str = "for XML";

pub const EXAMPLES: &str = "\
Examples:
  nfalab ambiguity 'a*a*'
  nfalab ambiguity --syntax regex '(a+)+b'
  nfalab ambiguity --syntax regex -f pattern.txt --format json

Exit status: 0, whatever it finds.";

#[derive(Serialize)]
struct Json<'a> {
    ambiguity: &'static str,
    degree: Option<u32>,
    #[serde(flatten)]
    word: PumpedJson,
    failing_ending: Option<String>,
    competing: &'a [Position],
    deterministic: Option<bool>,
}

pub fn growth(subject: &Subject, budget: &Budget, _: Report) -> Result<Answer, Unanswered> {
    let input = &subject.pipeline(0).input;
    let graph = parse_graph(input, budget)?;
    let source = input.expression().map(|snapshot| &snapshot.source);
    let (origins, particles) = source
        .map(Source::origins_and_particles)
        .unwrap_or_default();
    let pattern = source.filter(|source| source.syntax() == Syntax::Regex);
    let has_dollar = pattern.is_some_and(|it| it.pattern().anchors().any(Anchor::is_end));
    let found = ambiguity(&graph, &particles, has_dollar, budget)?;
    let mut answer = verdict(&found, subject);

    let text = source.map(Source::text).unwrap_or_default();
    let origin = |position: Position| origins[position as usize - 1];
    let competing = found.witness.iter().flat_map(|it| &it.competing);
    answer.blamed = competing.copied().map(origin).collect();
    answer.blamed.sort_unstable_by_key(|span| span.start);
    answer.blamed.dedup();
    match &named(&answer.blamed, &text, subject.notation)[..] {
        [] => {}
        [only] => answer.add_fact("competing", format!("{only}, with itself")),
        names => answer.add_fact("competing", names.join("; ")),
    }
    if let Some(choice) = found.choice {
        let names = named(&choice.map(origin), &text, subject.notation).join(" and ");
        let fact = format!("not deterministic: {names} can read the same next letter");
        answer.add_fact(FOR_XML, fact);
    } else if found.has_positions {
        let reason = "the next letter always decides which letter of the expression reads it";
        answer.add_fact(FOR_XML, format!("deterministic: {reason}"));
    }
    // The workbench shows that answer itself.
    if pattern.is_some() && !budget.is_interactive() {
        let hint = "this is for whole words: `nfalab backtracking` tells the time of a search";
        answer.add_fact("searching", hint);
    }
    answer.add_json(&json(&found, subject.notation.syntax));
    Ok(answer)
}

pub fn of_word(subject: &Subject, budget: &Budget, _: Report) -> Result<Answer, Unanswered> {
    let graph = parse_graph(&subject.pipeline(0).input, budget)?;
    let count = graph.count_parses(&subject.word, budget)?;
    Ok(Answer::new(format!("has {count}"), Tone::Plain))
}

/// An expression is taken as it was typed, since the other forms lose parses.
pub fn parse_graph(input: &Input, budget: &Budget) -> Result<ParseGraph, NoResult> {
    match input {
        Input::Expression(snapshot) => {
            let typed = snapshot.unsearched().prepared.in_form(Form::Typed);
            let tree = typed.try_tree(budget)?;
            typed.within(budget, |budget| parses_of_expression(tree, budget))
        }
        Input::Automaton(input) => parses_of_automaton(&input.labelled.automaton, budget),
    }
}

/// With the words that show it.
fn verdict(found: &Ambiguity, subject: &Subject) -> Answer {
    let mut answer = Answer::new(found.growth.to_string(), Tone::Plain);
    let Some(witness) = &found.witness else {
        answer.in_context = Some("none: no word has two parses".into());
        return answer;
    };
    answer.witness = Some(witness.word.times(PUMPS));
    if found.growth == Growth::Finite {
        let word = quoted(&witness.word.prefix, subject);
        answer.add_fact("shown by", format!("{word}, which has at least 2 parses"));
    } else {
        answer.tone = Tone::Warning;
        let word = pumped(&witness.word.parts(), subject);
        let parses = if found.growth == Growth::Exponential {
            "2^k"
        } else {
            "k"
        };
        answer.add_fact("shown by", format!("{word}: at least {parses} parses"));
        let fails = "the word fails, and a backtracking engine tries every parse";
        let ending = match found.failing_ending.as_deref() {
            Some([]) => format!("cut off after the repeats, {fails}"),
            Some(end) => format!("with {} after the repeats, {fails}", quoted(end, subject)),
            None => "none makes all these words fail".into(),
        };
        answer.add_fact("ending", ending);
    }
    if let Some((start, count)) = &found.crowded {
        let start = quoted(start, subject);
        let tries = "and a backtracking engine may try them all";
        answer.add_fact("but", format!("{start} starts {count}, {tries}"));
    }
    answer
}

fn json(found: &Ambiguity, syntax: Syntax) -> Json<'_> {
    let (witness, ending) = (found.witness.as_ref(), found.failing_ending.as_ref());
    Json {
        ambiguity: found.growth.name(),
        degree: found.growth.degree(),
        word: PumpedJson::new(witness.map(|it| &it.word), syntax),
        failing_ending: ending.map(|it| syntax.write_word(it)),
        competing: witness.map_or(&[], |it| &it.competing),
        deterministic: found.has_positions.then_some(found.choice.is_none()),
    }
}
