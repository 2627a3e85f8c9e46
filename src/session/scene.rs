//! Everything that a step can set, and that a replay reproduces.

use std::str::FromStr;

use crate::automaton::State;
use crate::construct::Construction;
use crate::engine::Settings;
use crate::expr::{Form, Syntax, parse_alphabet};
use crate::text::{Diagnostic, SharedText, UnknownName, by_name};
use crate::transform::Transform;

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
    /// No word is not the empty word.
    pub word: Option<SharedText>,
    /// The letters read so far. `None` is all of them.
    pub trace: Option<usize>,
    pub selected: Option<State>,
    /// In characters of the expression. `None` is its end.
    pub cursor: Option<usize>,
    pub pane: Pane,
    pub view: View,
    /// Whether the focused pane fills the screen.
    pub zoom: bool,
    /// How far the construction has got. `None` is finished.
    pub construction_step: Option<usize>,
    /// The construction shown side by side with the first.
    pub second: Option<Construction>,
    /// The expression that the edited one is compared with.
    pub reference: Option<SharedText>,
    /// The syntax that the reference was typed in, once the editor has changed to another.
    pub reference_syntax: Option<Syntax>,
    pub tests: Vec<TestWord>,
    pub file: Option<AutomatonFile>,
    /// Whether the automaton of `file` is shown in place of the construction.
    pub is_file_selected: bool,
    /// What is done to the automaton that is shown, in order.
    pub transforms: Vec<Transform>,
    /// If set, the steps are those of state elimination, beginning with these states, as `--order`
    /// takes them.
    pub elimination: Option<String>,
}

impl Scene {
    pub fn shows_file(&self) -> bool {
        self.is_file_selected && self.file.is_some()
    }

    /// Whether the input is an automaton, and no expression.
    pub fn shows_automaton(&self) -> bool {
        self.shows_file() || self.syntax == Syntax::Automaton
    }

    /// Chooses a construction of the automaton that is shown, if it has one, and otherwise of the
    /// expression.
    pub fn choose(&mut self, construction: Construction) {
        match construction.entry().on_automaton {
            Some(transform) if self.shows_automaton() => self.transforms = vec![transform],
            _ => self.select_expression(construction),
        }
    }

    pub fn select_file(&mut self, transforms: Vec<Transform>) {
        self.is_file_selected = true;
        self.transforms = transforms;
    }

    /// Selects what is in the editor.
    pub fn select_typed(&mut self, transforms: Vec<Transform>) {
        self.is_file_selected = false;
        self.transforms = transforms;
    }

    /// The transforms that were chosen for an automaton do not carry over.
    pub fn select_expression(&mut self, construction: Construction) {
        if self.shows_automaton() {
            self.transforms.clear();
        }
        self.is_file_selected = false;
        self.construction = construction;
    }

    /// The reference goes on meaning what it meant.
    pub fn set_syntax(&mut self, syntax: Syntax) {
        if self.reference.is_some() {
            let own = self.reference_syntax.unwrap_or(self.syntax);
            self.reference_syntax = (own != syntax).then_some(own);
        }
        self.syntax = syntax;
    }

    /// `text` is in the present syntax.
    pub fn set_reference(&mut self, text: Option<SharedText>) {
        self.reference = text;
        self.reference_syntax = None;
    }

    pub fn reference_settings(&self) -> Settings {
        Settings {
            syntax: self.reference_syntax.unwrap_or(self.syntax),
            ..self.settings().unwrap_or_default()
        }
    }

    /// Forgets all that was chosen for the last input, as when another is put in the editor.
    pub fn start_over(&mut self, text: SharedText, syntax: Syntax) {
        self.expression = text;
        self.set_syntax(syntax);
        self.select_typed(Vec::new());
        self.elimination = None;
        self.selected = None;
        self.cursor = None;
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
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TestWord {
    pub word: String,
    /// Whether it should be accepted.
    pub accept: bool,
}

/// An automaton file, kept whole so that the session does not depend on it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AutomatonFile {
    pub name: String,
    pub text: SharedText,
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
