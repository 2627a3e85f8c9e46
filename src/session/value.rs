//! How each type of a scene is written in a session file. `false` unsets whatever is optional.

use toml_edit::{Array, InlineTable, Value};

use super::exercise::Exercise;
use super::other::{OtherInput, OtherText};
use super::scene::{Pane, TestWord, View};
use super::work::Work;
use crate::automaton::State;
use crate::check::AnswerKind;
use crate::construct::Construction;
use crate::expr::{Form, Syntax};
use crate::text::{Edit, Field, FileError, SharedText};
use crate::transform::{Method, Operation};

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

stored_by_name!(
    AnswerKind,
    Syntax,
    Form,
    Construction,
    Method,
    Operation,
    Pane,
    View
);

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

impl Stored for TestWord {
    fn read(field: Field) -> Result<Self, FileError> {
        field.allow_only(&["word", "accept"])?;
        Ok(TestWord {
            word: field.require("word")?.parsed()?,
            accept: field.require("accept")?.flag()?,
        })
    }

    fn write(&self) -> Value {
        table([("word", self.word.write()), ("accept", self.accept.write())])
    }
}

/// Tables get a line each.
impl<T: Stored> Stored for Vec<T> {
    fn read(field: Field) -> Result<Self, FileError> {
        if field.is_false() {
            return Ok(Vec::new());
        }
        field.items().into_iter().map(T::read).collect()
    }

    fn write(&self) -> Value {
        let mut list = Array::from_iter(self.iter().map(T::write));
        if list.iter().any(Value::is_inline_table) {
            list.iter_mut()
                .for_each(|item| item.decor_mut().set_prefix("\n  "));
            list.set_trailing_comma(true);
            list.set_trailing("\n");
        }
        list.into()
    }
}

impl Stored for OtherText {
    fn read(field: Field) -> Result<Self, FileError> {
        field.allow_only(&["name", "syntax", "text"])?;
        Ok(OtherText {
            text: Stored::read(field.require("text")?)?,
            syntax: field.get("syntax").map(Field::parsed).transpose()?,
            name: field.get("name").map(Field::parsed).transpose()?,
        })
    }

    fn write(&self) -> Value {
        let name = self.name.as_ref().map(|name| ("name", name.write()));
        let syntax = self.syntax.map(|syntax| ("syntax", syntax.write()));
        let keys = name
            .into_iter()
            .chain(syntax)
            .chain([("text", self.text.write())]);
        InlineTable::from_iter(keys).into()
    }
}

/// A bare string is a construction under the key `second`, and otherwise a text.
impl Stored for OtherInput {
    fn read(field: Field) -> Result<Self, FileError> {
        match field.text() {
            Ok(_) if field.key == "second" => field.parsed().map(OtherInput::Rebuilt),
            Ok(text) => Ok(OtherInput::Text(text.into())),
            Err(_) if field.get("text").is_some() => Stored::read(field).map(OtherInput::Text),
            Err(error) => Err(error),
        }
    }

    fn write(&self) -> Value {
        match self {
            OtherInput::Rebuilt(construction) => construction.write(),
            OtherInput::Text(OtherText {
                text,
                syntax: None,
                name: None,
            }) => text.write(),
            OtherInput::Text(text) => text.write(),
        }
    }
}

impl Stored for Work {
    fn read(field: Field) -> Result<Self, FileError> {
        field.allow_only(&["step", "of"])?;
        Ok(Work {
            operation: Stored::read(field.require("step")?)?,
            sources: Stored::read(field.require("of")?)?,
        })
    }

    fn write(&self) -> Value {
        table([
            ("step", self.operation.write()),
            ("of", self.sources.write()),
        ])
    }
}

impl Stored for Exercise {
    fn read(field: Field) -> Result<Self, FileError> {
        field.allow_only(&["answer", "reference", "syntax", "alphabet", "at-most"])?;
        let answer = Stored::read(field.require("answer")?)?;
        Ok(Exercise {
            answer,
            reference: match (answer, field.get("reference")) {
                (AnswerKind::Work, None) => SharedText::default(),
                _ => Stored::read(field.require("reference")?)?,
            },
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
