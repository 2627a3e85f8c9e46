//! Everything that a step can set, and that a replay reproduces.

use std::str::FromStr;

use super::other::{OtherInput, OtherText};
use super::work::Work;
use crate::automaton::State;
use crate::construct::Construction;
use crate::engine::Settings;
use crate::expr::{Form, Syntax, parse_alphabet};
use crate::text::{Diagnostic, SharedText, UnknownName, by_name};
use crate::transform::{Method, Operation, Worked};

/// What the workbench shows. A file written by hand may put `trace`, `selected`, `cursor` and
/// `construction_step` out of range, so whoever shows a scene clamps them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Scene {
    pub expression: SharedText,
    pub syntax: Syntax,
    pub form: Form,
    pub construction: Construction,
    /// As `--alphabet` takes it.
    pub alphabet: Option<String>,
    /// Whether deterministic automata get a dead state.
    pub complete: bool,
    /// Whether a word is accepted if a part of it matches.
    pub search: bool,
    /// No word is not the empty word.
    pub word: Option<SharedText>,
    /// The letters read so far. `None` is all of them.
    pub trace: Option<usize>,
    pub selected: Option<State>,
    /// The selected node of the syntax tree, by one of its symbols.
    pub node: Option<usize>,
    /// In characters of the expression. `None` is its end.
    pub cursor: Option<usize>,
    pub pane: Pane,
    pub view: View,
    /// Whether the focused pane fills the screen.
    pub zoom: bool,
    /// How far the construction has got. `None` is finished.
    pub construction_step: Option<usize>,
    pub tests: Vec<TestWord>,
    /// What is done to the automaton that is shown, in order.
    pub operations: Vec<Operation>,
    /// One for each of those that takes two, in order.
    pub operands: Vec<OtherInput>,
    /// What the result is compared with.
    pub reference: Option<OtherInput>,
    /// What the Compare view shows beside it.
    pub second: Option<OtherInput>,
    /// If set, the steps are those of `method`, beginning with these states, as `--order` takes them.
    pub elimination: Option<String>,
    pub method: Method,
    pub work: Option<Work>,
    /// These three are written only by earlier versions. [`Scene::upgraded`] takes them out.
    pub imported: Option<OtherText>,
    pub shows_imported: bool,
    pub reference_syntax: Option<Syntax>,
}

impl Scene {
    /// The file of an earlier version, if it is shown in place of the editor's text.
    pub fn shown_file(&self) -> Option<&OtherText> {
        self.imported.as_ref().filter(|_| self.shows_imported)
    }

    /// Whether the input is an automaton, and no expression.
    pub fn shows_automaton(&self) -> bool {
        self.shown_file().is_some() || self.syntax == Syntax::Automaton
    }

    /// On an automaton, a construction such as `dfa` is the operation that does the same.
    pub fn choose(&mut self, construction: Construction) {
        if self.shows_automaton() {
            let operation = construction.entry().on_automaton;
            self.operations = Vec::from_iter(operation);
            if operation.is_some() {
                return;
            }
        }
        self.shows_imported = false;
        self.construction = construction;
    }

    /// The conversion that the editor's table is for, if it is for one.
    pub fn work(&self) -> Option<&Work> {
        self.work
            .as_ref()
            .filter(|_| self.syntax == Syntax::Automaton)
    }

    /// How the result is turned into an expression, if the steps are of that.
    pub fn worked(&self) -> Option<Worked> {
        let (method, order) = (self.method, self.elimination.clone()?);
        Some(Worked { method, order })
    }

    /// The inputs beside the editor's text.
    pub fn others(&self) -> impl Iterator<Item = &OtherInput> {
        self.operands
            .iter()
            .chain(&self.reference)
            .chain(&self.second)
            .chain(self.work.iter().flat_map(|work| &work.sources))
    }

    /// The operand that the operation of this index takes, if it takes two.
    pub fn operand_of(&self, index: usize) -> Option<&OtherInput> {
        let taken = Operation::further_inputs(&self.operations[..index]);
        self.operands
            .get(taken)
            .filter(|_| self.operations[index].operand_count() == 2)
    }

    pub fn drop_unused_operands(&mut self) {
        self.operands
            .truncate(Operation::further_inputs(&self.operations));
    }

    /// The other inputs go on meaning what they meant.
    pub fn set_syntax(&mut self, syntax: Syntax) {
        for other in self
            .operands
            .iter_mut()
            .chain(&mut self.reference)
            .chain(&mut self.second)
        {
            if let OtherInput::Text(other) = other {
                let own = other.syntax.unwrap_or(self.syntax);
                other.syntax = (own != syntax || other.name.is_some()).then_some(own);
            }
        }
        self.syntax = syntax;
    }

    /// Writes the word and the test words in another syntax, so that they stay the same words there.
    pub fn respell_words(&mut self, syntax: Syntax) {
        let old = self.syntax;
        if old.for_expressions() == syntax.for_expressions() {
            return;
        }
        let respelt = |word: String| {
            old.parse_word(&word)
                .map_or(word, |it| syntax.write_word(&it))
        };
        self.word = self
            .word
            .take()
            .map(|word| respelt(word.to_string()).into());
        for test in &mut self.tests {
            test.word = respelt(std::mem::take(&mut test.word));
        }
    }

    /// Puts another input in the editor.
    pub fn start_over(&mut self, text: SharedText, syntax: Syntax) {
        self.expression = text;
        self.set_syntax(syntax);
        self.cursor = None;
        self.forget_choices();
    }

    /// Forgets all that was chosen for the last input.
    pub fn forget_choices(&mut self) {
        self.operations.clear();
        self.operands.clear();
        self.work = None;
        self.elimination = None;
        self.selected = None;
        self.node = None;
    }

    /// Puts the source of the work by hand in the editor, so that the operation's own result is shown.
    pub fn finish_work(&mut self) {
        if let Some(Work { operation, sources }) = self.work.take()
            && let Some(first) = sources.first().and_then(OtherInput::text)
        {
            let syntax = first.syntax.unwrap_or(Syntax::Automaton);
            self.start_over(first.text.clone(), syntax);
            self.operations = vec![operation];
            self.operands = sources[1..].to_vec();
        }
    }

    /// What the engine needs besides the text. The error points into the alphabet.
    pub fn settings(&self) -> Result<Settings, Diagnostic> {
        let alphabet = self
            .alphabet
            .as_deref()
            .map_or(Ok(Vec::new()), parse_alphabet)?
            .into();
        Ok(Settings {
            syntax: self.syntax,
            form: self.form,
            alphabet,
            search: self.search,
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TestWord {
    pub word: String,
    /// Whether it should be accepted.
    pub accept: bool,
}

/// An enum with the names that session files use. The first is the default.
macro_rules! named {
    ($(#[$doc:meta])* $type:ident, $kind:literal: $($variant:ident = $name:literal),*) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $type {
            $($variant),*
        }

        impl $type {
            pub const ALL: &[$type] = &[$($type::$variant),*];

            pub fn name(self) -> &'static str {
                match self {
                    $($type::$variant => $name),*
                }
            }
        }

        impl Default for $type {
            fn default() -> $type {
                $type::ALL[0]
            }
        }

        impl FromStr for $type {
            type Err = UnknownName;

            fn from_str(name: &str) -> Result<$type, UnknownName> {
                by_name($kind, name, $type::ALL.iter().map(|&choice| (choice.name(), choice)))
            }
        }
    };
}

named! {
    /// Where the focus is.
    Pane, "pane":
    Expression = "expression",
    Constructions = "constructions",
    Graph = "graph",
    Table = "table",
    Word = "word"
}

named! {
    /// What the middle of the screen shows.
    View, "view":
    Automaton = "automaton",
    Inspector = "inspector",
    Tree = "tree",
    Steps = "steps",
    Compare = "compare",
    Language = "language",
    Experiment = "experiment"
}
