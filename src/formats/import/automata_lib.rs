//! The arguments of automata-lib's `DFA` and `NFA` as JSON, with transitions in nested objects.

use std::fmt;

use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::context::{Context, quote};
use super::draft::Draft;
use super::json::parse;
use super::letters::is_epsilon;
use super::symbols::SymbolNames;
use crate::automaton::{LabelledAutomaton, State};
use crate::expr::Symbol;
use crate::text::Diagnostic;

#[derive(Deserialize)]
struct File<'a> {
    #[serde(borrow)]
    states: Vec<&'a RawValue>,
    #[serde(borrow)]
    input_symbols: Option<Vec<&'a RawValue>>,
    #[serde(borrow)]
    transitions: &'a RawValue,
    #[serde(borrow, alias = "initial_states")]
    initial_state: &'a RawValue,
    #[serde(borrow)]
    final_states: &'a RawValue,
    stack_symbols: Option<IgnoredAny>,
    tape_symbols: Option<IgnoredAny>,
}

/// Our own JSON has a list of transitions.
pub fn recognises(text: &str) -> bool {
    #[derive(Deserialize)]
    struct Probe<'a> {
        #[serde(borrow)]
        transitions: &'a RawValue,
    }
    let keys = ["\"input_symbols\"", "\"initial_state", "\"final_states\""];
    if !keys.iter().any(|key| text.contains(key)) {
        return false;
    }
    match serde_json::from_str::<Probe>(text) {
        Ok(probe) => probe.transitions.get().starts_with('{'),
        Err(_) => true,
    }
}

pub fn read(context: &Context) -> Result<LabelledAutomaton, Diagnostic> {
    let file: File = parse(context.text, context)?;
    for (key, machine) in [
        (file.stack_symbols, "a pushdown automaton"),
        (file.tape_symbols, "a Turing machine"),
    ] {
        if key.is_some() {
            return Err(context.error(
                context.at(0),
                format!("this JSON is {machine}: only finite automata can be read"),
            ));
        }
    }
    let mut reader = Reader {
        context,
        draft: Draft::new(context),
        symbols: SymbolNames::default(),
    };
    for raw in file.states {
        let name = reader.name(raw)?;
        reader.draft.state_named(&name)?;
    }
    let mut declared = Vec::new();
    for raw in file.input_symbols.iter().flatten() {
        let name = reader.name(raw)?;
        reader.symbols.read(&name, &mut reader.draft, context)?;
        declared.push(name);
    }
    declared.sort_unstable();
    for (from, row) in parse::<Entries>(file.transitions.get(), context)?.0 {
        let from = reader.state(from)?;
        for (key, targets) in parse::<Entries>(row.get(), context)?.0 {
            let name = reader.name(key)?;
            let is_declared = declared.binary_search(&name).is_ok();
            let symbol = if name.is_empty() || (!is_declared && is_epsilon(&name)) {
                Symbol::EPSILON
            } else if is_declared || file.input_symbols.is_none() {
                reader.symbols.read(&name, &mut reader.draft, context)?
            } else {
                return Err(context.error(
                    key.get(),
                    format!("{} is not in \"input_symbols\"", quote(&name)),
                ));
            };
            for to in reader.states(targets)? {
                reader.draft.add_transition(from, symbol, to)?;
            }
        }
    }
    for state in reader.states(file.initial_state)? {
        reader.draft.make_initial(state, file.initial_state.get());
    }
    for state in reader.states(file.final_states)? {
        reader.draft.make_final(state);
    }
    reader
        .draft
        .finish(file.initial_state.get(), "name one in \"initial_state\"")
}

struct Reader<'t> {
    context: &'t Context<'t>,
    draft: Draft<'t>,
    symbols: SymbolNames,
}

impl Reader<'_> {
    /// A string or a number.
    fn name(&self, raw: &RawValue) -> Result<String, Diagnostic> {
        self.context.enter(raw.get());
        if raw
            .get()
            .starts_with(|c: char| c.is_ascii_digit() || c == '-')
        {
            return Ok(raw.get().into());
        }
        parse(raw.get(), self.context)
    }

    fn state(&self, raw: &RawValue) -> Result<State, Diagnostic> {
        let name = self.name(raw)?;
        self.draft.find(&name).ok_or_else(|| {
            self.context
                .error(raw.get(), format!("{} is not in \"states\"", quote(&name)))
        })
    }

    /// One state, or a list of them.
    fn states(&self, raw: &RawValue) -> Result<Vec<State>, Diagnostic> {
        if !raw.get().starts_with('[') {
            return Ok(vec![self.state(raw)?]);
        }
        let list: Vec<&RawValue> = parse(raw.get(), self.context)?;
        list.into_iter().map(|raw| self.state(raw)).collect()
    }
}

/// An object's keys and values as text, so that a repeated key loses nothing.
struct Entries<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'a> Deserialize<'a> for Entries<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Entries(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Entries<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object such as {\"a\": [\"p\", \"q\"]}")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}
