//! How the number of parses of a word grows with its length, and how many one word has.

use super::answer::{Answer, Tone, Unanswered};
use super::entry::Report;
use super::subject::Subject;
use crate::automaton::{Budget, Stop};
use crate::check::{
    Ambiguity, Growth, ParseGraph, ambiguity, parses_of_automaton, parses_of_expression,
};
use crate::engine::Input;
use crate::expr::{Form, Letter, Notation, Position, Source, Syntax};
use crate::text::{Span, clip};

pub const EXAMPLES: &str = "\
Examples:
  nfalab ambiguity 'a*a*'
  nfalab ambiguity --syntax regex '(a+)+b'
  nfalab ambiguity --syntax regex -f pattern.txt --format json

Exit status: 0, whatever it finds.";

/// How often the witness repeats its pump.
const PUMPS: usize = 4;
/// How many competing letters are named, and how much of each is quoted.
const MOST_NAMED: usize = 8;
const LETTER_CELLS: usize = 24;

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
fn parse_graph(input: &Input, budget: &Budget) -> Result<ParseGraph, Stop> {
    match input {
        Input::Expression(snapshot) => {
            let typed = snapshot.prepared.in_form(Form::Typed);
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
    /// The first of those, and the two of `Ambiguity::choice`, as they are named to the user.
    competing_names: Vec<Name>,
    choice_names: Option<[Name; 2]>,
    /// Whether it is a pattern that an engine would try anew at each letter of a text.
    may_be_searched: bool,
}

/// A letter or a class as it was typed, and its place.
struct Name {
    typed: String,
    place: String,
}

impl Parses {
    pub fn new(input: &Input, budget: &Budget) -> Result<Parses, Stop> {
        let graph = parse_graph(input, budget)?;
        let source = input.expression().map(|snapshot| &snapshot.source);
        let (origins, particles) = source
            .map(Source::origins_and_particles)
            .unwrap_or_default();
        let ambiguity = ambiguity(&graph, &particles, budget)?;

        let text = source.map(Source::text).unwrap_or_default();
        let origin = |position: Position| origins[position as usize - 1];
        let name = |span: Span| Name {
            typed: text.chars().take(span.end).skip(span.start).collect(),
            place: span.place(&text),
        };
        let positions = ambiguity.witness.iter().flat_map(|it| &it.competing);
        let mut competing: Vec<Span> = positions.copied().map(origin).collect();
        competing.sort_unstable_by_key(|span| span.start);
        competing.dedup();
        let is_pattern = source.is_some_and(|source| source.syntax() == Syntax::Regex);
        let is_tied = ["^", r"\A", ".*"]
            .iter()
            .any(|start| text.starts_with(start));
        Ok(Parses {
            may_be_searched: is_pattern && !is_tied && ambiguity.growth != Growth::Exponential,
            competing_names: competing
                .iter()
                .copied()
                .take(MOST_NAMED)
                .map(name)
                .collect(),
            choice_names: ambiguity.choice.map(|choice| choice.map(origin).map(name)),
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
        let word = |letters: &[Letter]| match letters {
            [] => notation.word(letters, cells),
            _ => format!("`{}`", notation.word(letters, cells)),
        };
        let mut facts = Vec::new();
        if let Some(witness) = witness {
            let [prefix, pump, suffix] =
                [&witness.prefix, &witness.pump, &witness.suffix].map(|it| word(it));
            if *growth == Growth::Finite {
                facts.push(("shown by", format!("{prefix}, which has at least 2 parses")));
            } else {
                let parses = if *growth == Growth::Exponential {
                    "2^k"
                } else {
                    "k"
                };
                let mut parts = vec![format!("k times {pump}")];
                if !witness.prefix.is_empty() {
                    parts.insert(0, prefix);
                }
                if !witness.suffix.is_empty() {
                    parts.push(suffix);
                }
                facts.push((
                    "shown by",
                    format!("{}: at least {parses} parses", parts.join(", then ")),
                ));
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
        let show = |Name { typed, place }: &Name| {
            let typed = notation.charset.safe(typed);
            format!(
                "`{}` at {place}",
                clip(&typed, LETTER_CELLS, notation.charset)
            )
        };
        let mut names = Vec::from_iter(self.competing_names.iter().map(show));
        if names.len() == 1 {
            names[0] += ", with itself";
        } else if self.competing.len() > MOST_NAMED {
            names.push(format!("and {} more", self.competing.len() - MOST_NAMED));
        }
        if !names.is_empty() {
            facts.push(("competing", names.join("; ")));
        }
        if let Some(choice) = &self.choice_names {
            let names = choice.each_ref().map(show).join(" and ");
            facts.push((
                "for XML",
                format!("not deterministic: {names} can read the same next letter"),
            ));
        } else if *has_positions {
            let reason = "the next letter always decides which letter of the expression reads it";
            facts.push(("for XML", format!("deterministic: {reason}")));
        }
        if self.may_be_searched {
            facts.push((
                "searching",
                "this is for whole words: put `.*` before the pattern to ask about a search".into(),
            ));
        }
        facts
    }
}
