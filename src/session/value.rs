//! How each type of a scene is written in a session file. `false` unsets whatever is optional.

use toml_edit::{Array, InlineTable, Value};

use super::exercise::Exercise;
use super::scene::{AutomatonFile, Pane, TestWord, View};
use crate::automaton::State;
use crate::check::AnswerKind;
use crate::construct::Construction;
use crate::expr::{Form, Syntax};
use crate::text::{Edit, Field, FileError, SharedText};
use crate::transform::Transform;

pub trait Stored: Sized {
    fn read(field: Field) -> Result<Self, FileError>;
    fn write(&self) -> Value;
}

macro_rules! stored_by_name {
    ($($type:ty),*) => {$(
        impl Stored for $type {
            fn read(field: Field) -> Result<Self, FileError> {
                field.parsed()
            }

            fn write(&self) -> Value {
                self.name().into()
            }
        }
    )*};
}

stored_by_name!(AnswerKind, Syntax, Form, Construction, Pane, View);

impl Stored for String {
    fn read(field: Field) -> Result<Self, FileError> {
        field.parsed()
    }

    fn write(&self) -> Value {
        self.into()
    }
}

impl Stored for SharedText {
    fn read(field: Field) -> Result<Self, FileError> {
        field.text().map(SharedText::from)
    }

    fn write(&self) -> Value {
        self.to_string().into()
    }
}

impl Stored for bool {
    fn read(field: Field) -> Result<Self, FileError> {
        field.flag()
    }

    fn write(&self) -> Value {
        (*self).into()
    }
}

impl Stored for usize {
    fn read(field: Field) -> Result<Self, FileError> {
        field.count()
    }

    fn write(&self) -> Value {
        i64::try_from(*self).unwrap_or(i64::MAX).into()
    }
}

impl Stored for State {
    fn read(field: Field) -> Result<Self, FileError> {
        field.count().map(State)
    }

    fn write(&self) -> Value {
        i64::from(self.0).into()
    }
}

impl<T: Stored> Stored for Option<T> {
    fn read(field: Field) -> Result<Self, FileError> {
        if field.is_false() {
            Ok(None)
        } else {
            T::read(field).map(Some)
        }
    }

    fn write(&self) -> Value {
        self.as_ref().map_or(false.into(), T::write)
    }
}

impl Stored for Edit {
    fn read(field: Field) -> Result<Self, FileError> {
        field.allow_only(&["at", "delete", "insert"])?;
        Ok(Edit {
            at: field.require("at")?.count()?,
            delete: field.get("delete").map_or(Ok(0), Field::count)?,
            insert: field.get("insert").map_or(Ok(""), Field::text)?.to_owned(),
        })
    }

    fn write(&self) -> Value {
        table([
            ("at", self.at.write()),
            ("delete", self.delete.write()),
            ("insert", self.insert.write()),
        ])
    }
}

impl Stored for Vec<TestWord> {
    fn read(field: Field) -> Result<Self, FileError> {
        let test = |item: Field| {
            item.allow_only(&["word", "accept"])?;
            Ok(TestWord {
                word: item.require("word")?.parsed()?,
                accept: item.require("accept")?.flag()?,
            })
        };
        if field.is_false() {
            Ok(Vec::new())
        } else {
            field.items().into_iter().map(test).collect()
        }
    }

    fn write(&self) -> Value {
        let mut lines = Array::new();
        for test in self {
            let line = table([("word", test.word.write()), ("accept", test.accept.write())]);
            lines.push_formatted(line.decorated("\n  ", ""));
        }
        lines.set_trailing_comma(true);
        lines.set_trailing(if self.is_empty() { "" } else { "\n" });
        lines.into()
    }
}

impl Stored for Vec<Transform> {
    fn read(field: Field) -> Result<Self, FileError> {
        if field.is_false() {
            return Ok(Vec::new());
        }
        field.items().into_iter().map(Field::parsed).collect()
    }

    fn write(&self) -> Value {
        self.iter().map(|transform| transform.name()).collect()
    }
}

impl Stored for AutomatonFile {
    fn read(field: Field) -> Result<Self, FileError> {
        field.allow_only(&["name", "text"])?;
        Ok(AutomatonFile {
            name: field.require("name")?.parsed()?,
            text: Stored::read(field.require("text")?)?,
        })
    }

    fn write(&self) -> Value {
        table([("name", self.name.write()), ("text", self.text.write())])
    }
}

impl Stored for Exercise {
    fn read(field: Field) -> Result<Self, FileError> {
        field.allow_only(&["answer", "reference", "syntax", "alphabet", "at-most"])?;
        Ok(Exercise {
            answer: Stored::read(field.require("answer")?)?,
            reference: Stored::read(field.require("reference")?)?,
            syntax: field
                .get("syntax")
                .map_or(Ok(Syntax::Textbook), Field::parsed)?,
            alphabet: field.get("alphabet").map(Field::parsed).transpose()?,
            at_most: field.get("at-most").map(Field::count).transpose()?,
        })
    }

    fn write(&self) -> Value {
        let mut keys = InlineTable::new();
        keys.insert("answer", self.answer.write());
        keys.insert("reference", self.reference.write());
        keys.insert("syntax", self.syntax.write());
        if let Some(alphabet) = &self.alphabet {
            keys.insert("alphabet", alphabet.write());
        }
        if let Some(most) = self.at_most {
            keys.insert("at-most", most.write());
        }
        keys.into()
    }
}

fn table<const N: usize>(entries: [(&str, Value); N]) -> Value {
    InlineTable::from_iter(entries).into()
}
