//! From the text of a label to a draft's symbols. Each distinct text is read once.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::context::{Context, Fallible, quote};
use super::draft::Draft;
use super::letters::{self, Item};
use super::slips::FOR_EPSILON;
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
    /// Reads a line that lists the alphabet.
    pub fn declare(&mut self, text: &str, draft: &mut Draft, context: &Context) -> Fallible {
        let list = letters::between(text, '[', ']').filter(|list| list.contains(", "));
        self.read(list.unwrap_or(text), draft, context)?;
        draft.slips.trust_all();
        Ok(())
    }

    /// If there are letters by now, any other is an error from here on.
    pub fn close_alphabet(&mut self, draft: &Draft) {
        self.declared = Some(draft.label_count()).filter(|&count| count > 0);
    }

    pub fn read(
        &mut self,
        text: &str,
        draft: &mut Draft,
        context: &Context,
    ) -> Fallible<Rc<[Symbol]>> {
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

    /// Holds a label to the alphabet. A sign for ε that is outside it can only be ε.
    pub fn symbol(
        &self,
        label: Label,
        written: &str,
        draft: &mut Draft,
        context: &Context,
    ) -> Fallible<Symbol> {
        let is_doubtful = FOR_EPSILON.contains(&written);
        if self.declared.is_some() && !draft.has_label(&label) {
            if !is_doubtful {
                return context.refuse(written, "is not in the alphabet");
            }
            warn_of_epsilon(written, context);
            return Ok(Symbol::EPSILON);
        }
        let symbol = draft.symbol(label.clone());
        if !is_doubtful {
            draft.slips.trust(&label);
        }
        symbol
    }

    fn add(
        &self,
        item: Item,
        written: &str,
        symbols: &mut Vec<Symbol>,
        draft: &mut Draft,
        context: &Context,
    ) -> Fallible {
        if matches!(written, "∈" | "∊" | "Є" | "є" | "€") {
            context.warn(
                written,
                format!(r"`{written}` is a letter: write ε for the empty word, or `\{written}`"),
            );
        }
        if letters::is_null(written) {
            warn_of_epsilon(written, context);
        }
        match item {
            Item::Epsilon => symbols.push(Symbol::EPSILON),
            Item::Label(label) => symbols.push(self.symbol(label, written, draft, context)?),
            Item::Range(first, last) => {
                for c in first..=last {
                    symbols.push(self.symbol(c.into(), written, draft, context)?);
                }
            }
            Item::Alphabet if self.declared.is_some() => {
                symbols.extend((0..draft.label_count() as u32).map(Symbol))
            }
            Item::Alphabet if context.alphabet.is_empty() => {
                let message = r"`Σ` needs a line such as `alphabet a, b`, or for a file `--alphabet`; `\Σ` is the letter";
                return context.fail(written, message);
            }
            Item::Alphabet => {
                for &letter in context.alphabet {
                    symbols.push(draft.symbol(Label::Letter(letter))?);
                }
            }
        }
        // A list may repeat its entries without end.
        if symbols.len() > 2 * (draft.label_count() + 1) {
            symbols.sort_unstable();
            symbols.dedup();
        }
        context.poll()
    }
}

/// For a word, or a sign outside the alphabet, that is taken for ε.
fn warn_of_epsilon(written: &str, context: &Context) {
    let message =
        format!("`{written}` is no letter of the alphabet, and is read as the empty word: write ε");
    context.warn(written, message);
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
    pub fn read(&mut self, name: &str, draft: &mut Draft, context: &Context) -> Fallible<Symbol> {
        if let Some(&symbol) = self.known.get(name) {
            return Ok(symbol);
        }
        if letters::is_null(name) {
            warn_of_epsilon(name, context);
            return Ok(Symbol::EPSILON);
        }
        context.enter(name);
        let mut chars = name.chars();
        let Some(letter) =
            letters::letter(name).or_else(|| Letter::indexed(chars.next()?, chars.as_str()))
        else {
            let advice = "write one character, or one with an index as in `\"a_12\"`";
            return context.fail(
                name,
                format!("the symbol {} is not a letter: {advice}", quote(name)),
            );
        };
        if let Some(other) = self.spellings.insert(letter, name.into()) {
            let message = format!(
                "{} and {} would be the same letter",
                quote(&other),
                quote(name)
            );
            return context.fail(name, message);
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
