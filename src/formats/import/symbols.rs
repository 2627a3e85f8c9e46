//! From the text of a label to a draft's symbols. Each distinct text is read once.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::context::{Context, quote};
use super::draft::Draft;
use super::letters::{self, Item};
use crate::expr::{Label, Letter, Symbol};
use crate::text::Diagnostic;

/// For labels that people type: lists such as `a,b`, `0-9` or `ε`.
#[derive(Default)]
pub struct LabelLists {
    known: FxHashMap<String, Rc<[Symbol]>>,
    /// How many symbols the alphabet has, once it has been declared.
    declared: Option<usize>,
}

impl LabelLists {
    /// From here on, any other letter is an error.
    pub fn close_alphabet(&mut self, draft: &Draft) {
        self.declared = Some(draft.labels().len());
    }

    pub fn read(
        &mut self,
        text: &str,
        draft: &mut Draft,
        context: &Context,
    ) -> Result<Rc<[Symbol]>, Diagnostic> {
        if let Some(symbols) = self.known.get(text) {
            return Ok(symbols.clone());
        }
        let mut symbols = Vec::new();
        for entry in letters::entries(text) {
            if let Some(item) = letters::item(entry) {
                self.add(item, entry, &mut symbols, draft, context)?;
                continue;
            }
            let choices = letters::choices(entry).ok_or_else(|| not_a_letter(entry, context))?;
            for choice in choices {
                let item = letters::item(choice).ok_or_else(|| not_a_letter(choice, context))?;
                self.add(item, choice, &mut symbols, draft, context)?;
            }
        }
        symbols.sort_unstable();
        symbols.dedup();
        let symbols: Rc<[Symbol]> = symbols.into();
        self.known.insert(text.into(), symbols.clone());
        Ok(symbols)
    }

    fn add(
        &self,
        item: Item,
        written: &str,
        symbols: &mut Vec<Symbol>,
        draft: &mut Draft,
        context: &Context,
    ) -> Result<(), Diagnostic> {
        if matches!(written, "∈" | "∊" | "Є" | "є" | "€") {
            context.warn(
                written,
                format!(r"`{written}` is a letter: write ε for the empty word, or `\{written}`"),
            );
        }
        match item {
            Item::Epsilon => symbols.push(Symbol::EPSILON),
            Item::Label(label) => symbols.push(draft.symbol(label)?),
            Item::Range(first, last) => {
                for c in first..=last {
                    symbols.push(draft.symbol(c.into())?);
                }
            }
            Item::Alphabet => {
                let message = r"`Σ` needs a line such as `alphabet a, b`; `\Σ` is the letter";
                let count = self
                    .declared
                    .ok_or_else(|| context.error(written, message))?;
                symbols.extend((0..count as u32).map(Symbol));
            }
        }
        if self
            .declared
            .is_some_and(|count| draft.labels().len() > count)
        {
            return Err(context.error(
                written,
                format!("{} is not in the alphabet", quote(written)),
            ));
        }
        // A list may repeat its entries without end.
        if symbols.len() > 2 * (draft.labels().len() + 1) {
            symbols.sort_unstable();
            symbols.dedup();
        }
        context.poll()
    }
}

fn not_a_letter(entry: &str, context: &Context) -> Diagnostic {
    let advice = if entry.contains(['/', '→']) || entry.contains("->") {
        "a finite automaton has no output, stack or tape"
    } else {
        "write one character, `a_1`, ε, or a choice such as `a,b` or `0-9`"
    };
    context.error(entry, format!("{} is not a letter: {advice}", quote(entry)))
}

/// For formats in which a symbol is one letter however long its name, so `a12` can only be `a_12`.
#[derive(Default)]
pub struct SymbolNames {
    known: FxHashMap<String, Symbol>,
    spellings: FxHashMap<Letter, String>,
}

impl SymbolNames {
    pub fn read(
        &mut self,
        name: &str,
        draft: &mut Draft,
        context: &Context,
    ) -> Result<Symbol, Diagnostic> {
        if let Some(&symbol) = self.known.get(name) {
            return Ok(symbol);
        }
        let mut chars = name.chars();
        let Some(letter) =
            letters::letter(name).or_else(|| Letter::indexed(chars.next()?, chars.as_str()))
        else {
            let advice = "write one character, or one with an index as in `\"a_12\"`";
            return Err(context.error(
                name,
                format!("the symbol {} is not a letter: {advice}", quote(name)),
            ));
        };
        if let Some(other) = self.spellings.insert(letter, name.into()) {
            let message = format!(
                "{} and {} would be the same letter",
                quote(&other),
                quote(name)
            );
            return Err(context.error(name, message));
        }
        if letter.to_string() != name {
            context.warn(
                name,
                format!(
                    "the symbol {} is read as the indexed letter `{letter}`",
                    quote(name)
                ),
            );
        }
        let symbol = draft.symbol(Label::Letter(letter))?;
        self.known.insert(name.into(), symbol);
        Ok(symbol)
    }
}
