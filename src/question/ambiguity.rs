//! How the number of parses of a word grows with its length, and how many one word has.

use super::answer::{Answer, Tone, Unanswered};
use super::entry::Report;
use super::phrases::{named, pumped, quoted};
use super::subject::Subject;
use crate::automaton::{Budget, NoResult};
use crate::check::{
    Ambiguity, Growth, ParseGraph, ambiguity, parses_of_automaton, parses_of_expression,
};
use crate::engine::Input;
use crate::expr::{Anchor, Form, Letter, Notation, Position, Source, Syntax};
use crate::text::Span;

pub const EXAMPLES: &str = "\
Examples:
  nfalab ambiguity 'a*a*'
  nfalab ambiguity --syntax regex '(a+)+b'
  nfalab ambiguity --syntax regex -f pattern.txt --format json

Exit status: 0, whatever it finds.";

/// How often the witness repeats its pump.
const PUMPS: usize = 4;

pub fn growth(subject: &Subject, budget: &Budget, _: Report) -> Result<Answer, Unanswered> {
    let parses = Parses::new(&subject.pipeline(0).input, budget)?;
    let Ambiguity {
        growth, witness, ..
    } = &parses.ambiguity;
    let tone = match growth {
        Growth::Unambiguous | Growth::Finite => Tone::Plain,
        _ => Tone::Warning,
    };
    let mut answer = Answer::new(growth.to_string(), tone);
    if *growth == Growth::Unambiguous {
        answer.in_context = Some("none: no word has two parses".into());
    }
    answer.facts = parses.facts(subject.notation, subject.word_cells);
    // The workbench shows that answer itself.
    if parses.is_pattern && !budget.is_interactive() {
        let hint = "this is for whole words: `nfalab backtracking` tells the time of a search";
        answer.facts.push(("searching", hint.into()));
    }
    answer.witness = witness.as_ref().map(|witness| witness.pumped(PUMPS));
    answer.add_json(&parses.ambiguity.report(subject.notation.syntax));
    answer.blamed = parses.competing;
    Ok(answer)
}

pub fn of_word(subject: &Subject, budget: &Budget, _: Report) -> Result<Answer, Unanswered> {
    let graph = parse_graph(&subject.pipeline(0).input, budget)?;
    let count = graph.count_parses(&subject.word, budget)?;
    Ok(Answer::new(format!("has {count}"), Tone::Plain))
}

/// An expression is taken as it was typed, since the other forms lose parses.
fn parse_graph(input: &Input, budget: &Budget) -> Result<ParseGraph, NoResult> {
    match input {
        Input::Expression(snapshot) => {
            let typed = snapshot.unsearched().prepared.in_form(Form::Typed);
            let tree = typed.try_tree(budget)?;
            typed.within(budget, |budget| parses_of_expression(tree, budget))
        }
        Input::Automaton(input) => parses_of_automaton(&input.labelled.automaton, budget),
    }
}

/// An input's ambiguity, with the places in its text.
pub struct Parses {
    pub ambiguity: Ambiguity,
    /// Where the competing letters were typed, in order.
    competing: Vec<Span>,
    /// And the two of `Ambiguity::choice`.
    choice: Option<[Span; 2]>,
    text: String,
    /// Whether it is in the `regex` syntax, and so may be meant for a search.
    is_pattern: bool,
}

impl Parses {
    pub fn new(input: &Input, budget: &Budget) -> Result<Parses, NoResult> {
        let graph = parse_graph(input, budget)?;
        let source = input.expression().map(|snapshot| &snapshot.source);
        let (origins, particles) = source
            .map(Source::origins_and_particles)
            .unwrap_or_default();
        let pattern = source.filter(|source| source.syntax() == Syntax::Regex);
        let has_dollar = pattern.is_some_and(|it| it.pattern().anchors().any(Anchor::is_end));
        let ambiguity = ambiguity(&graph, &particles, has_dollar, budget)?;

        let origin = |position: Position| origins[position as usize - 1];
        let positions = ambiguity.witness.iter().flat_map(|it| &it.competing);
        let mut competing: Vec<Span> = positions.copied().map(origin).collect();
        competing.sort_unstable_by_key(|span| span.start);
        competing.dedup();
        Ok(Parses {
            choice: ambiguity.choice.map(|choice| choice.map(origin)),
            text: source.map(Source::text).unwrap_or_default(),
            is_pattern: pattern.is_some(),
            competing,
            ambiguity,
        })
    }

    /// What there is to say beside the verdict, each under a short name. Words are cut at `cells`.
    fn facts(&self, notation: Notation, cells: usize) -> Vec<(&'static str, String)> {
        let Ambiguity {
            growth,
            witness,
            failing_ending,
            crowded,
            has_positions,
            ..
        } = &self.ambiguity;
        let word = |letters: &[Letter]| quoted(letters, notation, cells);
        let mut facts = Vec::new();
        if let Some(witness) = witness {
            if *growth == Growth::Finite {
                let prefix = word(&witness.prefix);
                facts.push(("shown by", format!("{prefix}, which has at least 2 parses")));
            } else {
                let parses = if *growth == Growth::Exponential {
                    "2^k"
                } else {
                    "k"
                };
                let parts = pumped(
                    &[&witness.prefix, &witness.pump, &witness.suffix],
                    notation,
                    cells,
                );
                facts.push(("shown by", format!("{parts}: at least {parses} parses")));
                let tries = "and a backtracking engine tries every parse";
                facts.push((
                    "ending",
                    match failing_ending.as_deref() {
                        Some([]) => format!("cut off after the repeats, the word fails, {tries}"),
                        Some(ending) => format!(
                            "with {} after the repeats, the word fails, {tries}",
                            word(ending)
                        ),
                        None => "none makes all these words fail".into(),
                    },
                ));
            }
        }
        if let Some((start, count)) = crowded {
            let tries = "and a backtracking engine may try them all";
            facts.push(("but", format!("{} starts {count}, {tries}", word(start))));
        }
        let mut names = named(&self.competing, &self.text, notation);
        if let [only] = &mut names[..] {
            *only += ", with itself";
        }
        if !names.is_empty() {
            facts.push(("competing", names.join("; ")));
        }
        if let Some(choice) = &self.choice {
            let names = named(choice, &self.text, notation).join(" and ");
            facts.push((
                "for XML",
                format!("not deterministic: {names} can read the same next letter"),
            ));
        } else if *has_positions {
            let reason = "the next letter always decides which letter of the expression reads it";
            facts.push(("for XML", format!("deterministic: {reason}")));
        }
        facts
    }
}
