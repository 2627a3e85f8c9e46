//! A language as a set of words, in which a class stands for each of its letters.

use std::sync::Arc;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::automaton::{Automaton, Budget, NoResult};
use crate::expr::{Alphabet, Class, Label, Letter};

/// The longest words that are listed or sampled.
pub const MAX_WORD_LENGTH: usize = 1_000_000;

/// The automaton with each class cut down to those of `letters`, if there are any.
pub fn over_letters(
    automaton: &Automaton,
    letters: &[Letter],
    budget: &Budget,
) -> Result<Automaton, NoResult> {
    if letters.is_empty() {
        return Ok(automaton.clone());
    }
    let chars = letters.iter().filter_map(|letter| letter.as_char());
    let kept = set_of(chars.map(|c| (c, c)));
    narrowed(automaton, |class| common(class, &kept), budget)
}

/// The automaton with each class cut down to its printable ASCII letters. A class of the input, among
/// `typed`, that has none stays whole, though a construction may have cut it into pieces.
pub fn over_printable(
    automaton: &Automaton,
    typed: &[Label],
    budget: &Budget,
) -> Result<Automaton, NoResult> {
    let printable = set_of([(' ', '~')]);
    let foreign = typed
        .iter()
        .filter(|label| !(' '..='~').any(|c| label.matches(c.into())));
    let foreign = foreign
        .flat_map(Label::ranges)
        .map(|(first, last)| (first.base(), last.base()));
    let foreign = set_of(foreign);
    let narrow = |class: &Class| common(class, &printable).or_else(|| common(class, &foreign));
    narrowed(automaton, narrow, budget)
}

fn set_of(ranges: impl IntoIterator<Item = (char, char)>) -> ClassUnicode {
    ClassUnicode::new(
        ranges
            .into_iter()
            .map(|(first, last)| ClassUnicodeRange::new(first, last)),
    )
}

fn common(class: &Class, kept: &ClassUnicode) -> Option<Label> {
    let mut set = class.set();
    set.intersect(kept);
    Class::label(&set, None)
}

fn narrowed(
    automaton: &Automaton,
    narrow: impl Fn(&Class) -> Option<Label>,
    budget: &Budget,
) -> Result<Automaton, NoResult> {
    let labels = automaton.alphabet().labels().iter();
    let labels = Vec::from_iter(labels.map(|label| match label {
        Label::Class(class) => narrow(class),
        letter => Some(letter.clone()),
    }));
    let alphabet = Arc::new(Alphabet::from_iter(labels.iter().flatten().cloned()));
    let symbols = Vec::from_iter(labels.iter().map(|label| alphabet.symbol(label.as_ref()?)));
    automaton.respelt(alphabet, |own| symbols[own.index()].as_slice(), budget)
}
