//! One key of a step. A new part of the scene is a row of the table here, and a line of its description.

use toml_edit::Value;

use super::other::{OtherInput, OtherText};
use super::scene::{Pane, Scene, TestWord, View};
use super::value::Stored;
use super::work::Work;
use crate::automaton::State;
use crate::construct::Construction;
use crate::expr::{Form, Syntax};
use crate::text::{Edit, Field, FileError, OutOfRange, SharedText, plural};
use crate::transform::{Method, Operation};

macro_rules! changes {
    ($($key:literal: $variant:ident($type:ty) => $field:ident,)*) => {
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub enum Change {
            $($variant($type),)*
            Edit(Edit),
            WordEdit(Edit),
        }

        impl Change {
            /// In the order in which a step applies them.
            pub const KEYS: &[&str] = &[$($key,)* "edit", "word-edit"];

            /// What turns `old` into `new`, the most important first.
            pub fn between(old: &Scene, new: &Scene) -> Vec<Change> {
                let Scene { $($field),* } = new;
                let mut changes = Vec::new();
                $(if old.$field != *$field {
                    changes.push(Change::$variant(Clone::clone($field)).shortened(old));
                })*
                changes
            }

            /// `field` has one of the `KEYS`.
            pub fn read(field: Field) -> Result<Change, FileError> {
                match field.key {
                    $($key => Stored::read(field).map(Change::$variant),)*
                    "edit" => Stored::read(field).map(Change::Edit),
                    "word-edit" => Stored::read(field).map(Change::WordEdit),
                    _ => Err(field.unknown("key", Change::KEYS)),
                }
            }

            pub fn key(&self) -> &'static str {
                match self {
                    $(Change::$variant(_) => $key,)*
                    Change::Edit(_) => "edit",
                    Change::WordEdit(_) => "word-edit",
                }
            }

            /// Whether two scenes agree in what this changes.
            pub fn agrees(&self, one: &Scene, other: &Scene) -> bool {
                match self {
                    $(Change::$variant(_) => one.$field == other.$field,)*
                    Change::Edit(_) => one.expression == other.expression,
                    Change::WordEdit(_) => one.word == other.word,
                }
            }

            pub fn value(&self) -> Value {
                match self {
                    // As a bare string, it would name a construction.
                    Change::Second(Some(OtherInput::Text(text))) => text.write(),
                    $(Change::$variant(value) => value.write(),)*
                    Change::Edit(edit) | Change::WordEdit(edit) => edit.write(),
                }
            }

            pub fn apply(&self, scene: &mut Scene) -> Result<(), OutOfRange> {
                match self {
                    $(Change::$variant(value) => scene.$field.clone_from(value),)*
                    Change::Edit(edit) => scene.expression.apply(edit)?,
                    Change::WordEdit(edit) => scene.word.get_or_insert_default().apply(edit)?,
                }
                Ok(())
            }
        }
    };
}

changes! {
    "expression": Expression(SharedText) => expression,
    "imported": Imported(Option<OtherText>) => imported,
    "syntax": Syntax(Syntax) => syntax,
    "alphabet": Alphabet(Option<String>) => alphabet,
    "form": Form(Form) => form,
    "construction": Construction(Construction) => construction,
    "show-imported": ShowsImported(bool) => shows_imported,
    "then": Operations(Vec<Operation>) => operations,
    "with": Operands(Vec<OtherInput>) => operands,
    "eliminate": Elimination(Option<String>) => elimination,
    "method": Method(Method) => method,
    "work": Work(Option<Work>) => work,
    "complete": Complete(bool) => complete,
    "search": Search(bool) => search,
    "second": Second(Option<OtherInput>) => second,
    "reference": Reference(Option<OtherInput>) => reference,
    "reference-syntax": ReferenceSyntax(Option<Syntax>) => reference_syntax,
    "tests": Tests(Vec<TestWord>) => tests,
    "word": Word(Option<SharedText>) => word,
    "view": View(View) => view,
    "construction-step": ConstructionStep(Option<usize>) => construction_step,
    "trace": Trace(Option<usize>) => trace,
    "zoom": Zoom(bool) => zoom,
    "selected": Selected(Option<State>) => selected,
    "node": Node(Option<usize>) => node,
    "pane": Pane(Pane) => pane,
    "cursor": Cursor(Option<usize>) => cursor,
}

/// A text of up to this many bytes is written out, which reads better than an edit.
const SHORT_TEXT: usize = 120;

/// The characters of a text that a description quotes.
const QUOTED: usize = 60;

impl Change {
    /// Whether this only moves the cursor or the focus.
    pub fn is_incidental(&self) -> bool {
        matches!(self, Change::Pane(_) | Change::Cursor(_))
    }

    /// The bytes that this puts into the expression or the word.
    pub fn typed_bytes(&self) -> usize {
        match self {
            Change::Expression(text) | Change::Word(Some(text)) => text.len(),
            Change::Edit(edit) | Change::WordEdit(edit) => edit.insert.len(),
            _ => 0,
        }
    }

    /// A few words on one line. They quote the user's text, so they go through `Charset::safe`.
    pub fn describe(&self) -> String {
        let set = |what: &str, value: Option<String>| match value {
            Some(value) => format!("{what} {value}"),
            None => format!("no {what}"),
        };
        match self {
            Change::Expression(text) if text.is_empty() => "no expression".into(),
            Change::Expression(text) => quote_start(text),
            Change::Edit(edit) => describe_edit(edit),
            Change::Imported(file) => set(
                "file",
                file.as_ref().and_then(|it| it.name.as_deref().map(quote)),
            ),
            Change::Syntax(syntax) => format!("{} syntax", syntax.name()),
            Change::Alphabet(letters) => set("alphabet", letters.as_deref().map(quote)),
            Change::Form(form) => format!("{} form", form.name()),
            Change::Construction(construction) => construction.name().into(),
            Change::ShowsImported(true) => "the file's automaton".into(),
            Change::ShowsImported(false) => "the expression's automaton".into(),
            Change::Search(true) => "search".into(),
            Change::Search(false) => "whole words".into(),
            Change::Complete(true) => "dead state".into(),
            Change::Complete(false) => "no dead state".into(),
            Change::Operations(operations) if operations.is_empty() => "no operation".into(),
            Change::Operations(operations) => {
                let names: Vec<&str> = operations
                    .iter()
                    .map(|operation| operation.name())
                    .collect();
                format!("then {}", names.join(", "))
            }
            Change::Operands(operands) if operands.is_empty() => "no operand".into(),
            Change::Operands(operands) => {
                format!(
                    "with {}",
                    Vec::from_iter(operands.iter().map(describe_other)).join(", ")
                )
            }
            Change::Elimination(Some(order)) if order.is_empty() => "eliminate states".into(),
            Change::Elimination(Some(order)) => format!("eliminate {}", quote(order)),
            Change::Elimination(None) => "no state elimination".into(),
            Change::Work(Some(work)) => format!("{} by hand", work.operation),
            Change::Work(None) => "no work by hand".into(),
            Change::Method(method) => method.entry().title.into(),
            Change::Second(Some(second)) => format!("beside {}", describe_other(second)),
            Change::Second(None) => "one construction".into(),
            Change::Reference(other) => set("reference", other.as_ref().map(describe_other)),
            Change::ReferenceSyntax(Some(syntax)) => {
                format!("reference in the {} syntax", syntax.name())
            }
            Change::ReferenceSyntax(None) => "reference in the editor's syntax".into(),
            Change::Tests(words) => plural(words.len() as u64, "test word"),
            Change::Word(Some(word)) if word.is_empty() => "the empty word".into(),
            Change::Word(word) => set("word", word.as_ref().map(quote_start)),
            Change::WordEdit(edit) => format!("word: {}", describe_edit(edit)),
            Change::View(view) => format!("{} view", view.name()),
            Change::ConstructionStep(Some(step)) => format!("construction step {step}"),
            Change::ConstructionStep(None) => "construction finished".into(),
            Change::Trace(Some(read)) => format!("{} read", plural(*read as u64, "letter")),
            Change::Trace(None) => "whole word read".into(),
            Change::Zoom(true) => "zoom in".into(),
            Change::Zoom(false) => "zoom out".into(),
            Change::Selected(state) => {
                set("selected state", state.map(|state| state.0.to_string()))
            }
            Change::Node(node) => set("selected node", node.map(|it| it.to_string())),
            Change::Pane(pane) => format!("{} pane", pane.name()),
            Change::Cursor(Some(at)) => format!("cursor at {at}"),
            Change::Cursor(None) => "cursor at the end".into(),
        }
    }

    /// A long text as an edit of the old one, where that is shorter.
    fn shortened(self, old: &Scene) -> Change {
        let edit = |old: &SharedText, new: &SharedText| {
            old.edit_to(new)
                .filter(|edit| new.len() > SHORT_TEXT && edit.insert.len() < new.len() / 2)
        };
        match (&self, &old.word) {
            (Change::Expression(text), _) => edit(&old.expression, text).map_or(self, Change::Edit),
            (Change::Word(Some(word)), Some(old)) => edit(old, word).map_or(self, Change::WordEdit),
            _ => self,
        }
    }
}

fn describe_other(other: &OtherInput) -> String {
    match other.text() {
        Some(OtherText {
            text, name: None, ..
        }) => quote_start(text),
        _ => quote(&other.title()),
    }
}

fn describe_edit(edit: &Edit) -> String {
    let deleted = plural(edit.delete as u64, "character");
    match (edit.delete, edit.insert.as_str()) {
        (_, "") => format!("delete {deleted} at {}", edit.at),
        (0, text) => format!("insert {} at {}", quote(text), edit.at),
        (_, text) => format!("replace {deleted} at {} by {}", edit.at, quote(text)),
    }
}

fn quote_start(text: &SharedText) -> String {
    quote(&text.first(QUOTED + 1))
}

fn quote(text: &str) -> String {
    let mut chars = text.chars().map(|c| if c == '\n' { ' ' } else { c });
    let start: String = chars.by_ref().take(QUOTED).collect();
    if chars.next().is_some() {
        start + "…"
    } else {
        start
    }
}
