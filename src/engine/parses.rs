//! The ambiguity of an input, in the sentences that the command line and the workbench share.

use std::sync::Arc;

use super::Input;
use crate::automaton::{Budget, Stop};
use crate::check::{
    Ambiguity, Growth, ParseGraph, ambiguity, parses_of_automaton, parses_of_expression,
};
use crate::expr::{Form, Letter, Notation, Position, Tree};

/// How many competing positions are named.
const MOST_NAMED: usize = 8;

pub struct Parses {
    pub graph: ParseGraph,
    pub ambiguity: Ambiguity,
    /// For naming positions. An automaton has none.
    tree: Option<Arc<Tree>>,
}

impl Parses {
    /// An expression is taken as it was typed, since the other forms lose parses.
    pub fn new(input: &Input, budget: &Budget) -> Result<Parses, Stop> {
        let mut tree = None;
        let graph = match input {
            Input::Expression(snapshot) => {
                let typed = snapshot.prepared.in_form(Form::Typed);
                let tree = tree.insert(typed.try_tree(budget)?.clone());
                typed.within(budget, |budget| parses_of_expression(tree, budget))?
            }
            Input::Automaton(input) => parses_of_automaton(&input.labelled.automaton, budget)?,
        };
        let ambiguity = ambiguity(&graph, budget)?;
        Ok(Parses {
            graph,
            ambiguity,
            tree,
        })
    }

    /// What there is to say beside the verdict, each under a short name. Words are cut at `cells`.
    pub fn facts(&self, notation: Notation, cells: usize) -> Vec<(&'static str, String)> {
        let Ambiguity {
            growth,
            witness,
            failing_ending,
            choice,
            has_positions,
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
            if !witness.competing.is_empty() {
                facts.push((
                    "competing",
                    self.names(&witness.competing, notation).join(" "),
                ));
            }
        }
        if let Some(choice) = choice {
            let names = self.names(choice, notation).join(" and ");
            facts.push((
                "for XML",
                format!("not deterministic: {names} can read the same next letter"),
            ));
        } else if *has_positions {
            facts.push((
                "for XML",
                "deterministic: the next letter always decides the position".into(),
            ));
        }
        facts
    }

    fn names(&self, positions: &[Position], notation: Notation) -> Vec<String> {
        let mut names = Vec::new();
        if let Some(tree) = &self.tree {
            for &position in positions.iter().take(MOST_NAMED) {
                let label = &tree.alphabet().labels()[tree.symbol(position).index()];
                names.push(notation.marked(label, position));
            }
        }
        if positions.len() > MOST_NAMED {
            names.push("…".into());
        }
        names
    }
}
