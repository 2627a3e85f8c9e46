//! Reading the TOML files that people write by hand, so that every complaint has its file and line.

use toml_edit::{ArrayOfTables, Document, DocumentMut, Item, RawString, Table, TableLike, Value};

use super::{FileError, grouped, unknown_name};

/// The newest `format` of sessions, themes and the config file.
pub const FORMAT: i64 = 1;

/// A token takes up to some 200 bytes once it is parsed.
const MOST_TOKENS: usize = 5_000_000;

/// A parsed file whose `format`, if it states one, is known.
pub struct TomlFile {
    name: String,
    document: Document<String>,
}

/// A value in a file, with the key that it stands under.
#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub key: &'a str,
    file: &'a TomlFile,
    datum: Datum<'a>,
    byte: usize,
}

/// TOML spells tables and lists in two ways each, and readers need not care which.
#[derive(Clone, Copy)]
enum Datum<'a> {
    Value(&'a Value),
    Table(&'a Table),
    Tables(&'a ArrayOfTables),
}

impl TomlFile {
    pub fn parse(name: &str, text: &str) -> Result<TomlFile, FileError> {
        if text.len() > MOST_TOKENS
            && toml_parser::Source::new(text)
                .lex()
                .nth(MOST_TOKENS)
                .is_some()
        {
            let limit = grouped(MOST_TOKENS as u64);
            return Err(FileError::new(
                name,
                format!("the file is over the limit of {limit} TOML tokens"),
            ));
        }
        let document = Document::parse(text.to_owned()).map_err(|error| FileError {
            file: name.to_owned(),
            line: error.span().map(|span| line_of(text, span.start)),
            cause: syntax_cause(error.message()),
        })?;
        let file = TomlFile {
            name: name.to_owned(),
            document,
        };
        if let Some(format) = file.root().get("format") {
            check_format(format)?;
        }
        Ok(file)
    }

    pub fn root(&self) -> Field<'_> {
        Field {
            key: "",
            file: self,
            datum: Datum::Table(self.document.as_table()),
            byte: 0,
        }
    }

    /// If `key` is a list of `[[key]]` tables: the byte at which each starts, with the comments above it, and
    /// last the byte at which the file's closing comments start.
    pub fn list_layout(&self, key: &str) -> Option<Vec<usize>> {
        let start = |table: &Table| {
            table
                .decor()
                .prefix()
                .and_then(RawString::span)
                .or(table.span())
        };
        let tables = self.document.get(key)?.as_array_of_tables()?;
        let end = self
            .document
            .trailing()
            .span()
            .map_or(self.document.raw().len(), |span| span.start);
        tables
            .iter()
            .map(|table| Some(start(table)?.start))
            .chain([Some(end)])
            .collect()
    }

    /// The file for changing, with its comments, order and spelling.
    pub fn into_editable(self) -> DocumentMut {
        self.document.into_mut()
    }
}

impl<'a> Field<'a> {
    /// The entries of a table, in the file's order.
    pub fn fields(self) -> Result<Vec<Field<'a>>, FileError> {
        let table = self
            .table()
            .ok_or_else(|| self.expected("a table of keys and values"))?;
        Ok(table.iter().filter_map(|(key, _)| self.get(key)).collect())
    }

    pub fn get(self, key: &str) -> Option<Field<'a>> {
        let (key, item) = self.table()?.get_key_value(key)?;
        let datum = match item {
            Item::Value(value) => Datum::Value(value),
            Item::Table(table) => Datum::Table(table),
            Item::ArrayOfTables(tables) => Datum::Tables(tables),
            Item::None => return None,
        };
        Some(Field {
            key: key.get(),
            ..self.child(datum, key.span())
        })
    }

    pub fn require(self, key: &str) -> Result<Field<'a>, FileError> {
        self.get(key)
            .ok_or_else(|| self.error(format!("the key `{key}` is missing")))
    }

    /// The items of a list. Any other value counts as a list of one.
    pub fn items(self) -> Vec<Field<'a>> {
        match self.datum {
            Datum::Tables(all) => all
                .iter()
                .map(|one| self.child(Datum::Table(one), one.span()))
                .collect(),
            Datum::Value(Value::Array(all)) => all
                .iter()
                .map(|one| self.child(Datum::Value(one), one.span()))
                .collect(),
            _ => vec![self],
        }
    }

    pub fn text(self) -> Result<&'a str, FileError> {
        self.value()
            .and_then(Value::as_str)
            .ok_or_else(|| self.expected("text in quotes"))
    }

    pub fn flag(self) -> Result<bool, FileError> {
        self.value()
            .and_then(Value::as_bool)
            .ok_or_else(|| self.expected("true or false"))
    }

    pub fn is_false(self) -> bool {
        self.value().and_then(Value::as_bool) == Some(false)
    }

    pub fn count<N: TryFrom<i64>>(self) -> Result<N, FileError> {
        let whole = self
            .value()
            .and_then(Value::as_integer)
            .filter(|&number| number >= 0);
        let whole = whole.ok_or_else(|| self.expected("a whole number, 0 or more"))?;
        N::try_from(whole).map_err(|_| self.error(format!("`{}` is too large", self.key)))
    }

    pub fn number(self) -> Result<f64, FileError> {
        let number = self
            .value()
            .and_then(|value| value.as_float().or(value.as_integer().map(|n| n as f64)));
        number.ok_or_else(|| self.expected("a number"))
    }

    /// Text read by its type's `FromStr`, whose error is the cause.
    pub fn parsed<T: std::str::FromStr<Err: ToString>>(self) -> Result<T, FileError> {
        self.text()?
            .parse()
            .map_err(|error: T::Err| self.error(error.to_string()))
    }

    /// Refuses a table that has any key but these.
    pub fn allow_only(self, known: &[&str]) -> Result<(), FileError> {
        let stray = self
            .fields()?
            .into_iter()
            .find(|field| !known.contains(&field.key));
        match stray {
            Some(field) => Err(field.unknown("key", known)),
            None => Ok(()),
        }
    }

    /// The error for a key that is no known `kind`.
    pub fn unknown(self, kind: &str, known: &[impl AsRef<str>]) -> FileError {
        self.error(unknown_name(kind, self.key, known))
    }

    pub fn expected(self, what: &str) -> FileError {
        self.error(format!("`{}` must be {what}", self.key))
    }

    pub fn error(self, cause: impl Into<String>) -> FileError {
        FileError::new(&self.file.name, cause).at_line(line_of(self.file.document.raw(), self.byte))
    }

    fn child(self, datum: Datum<'a>, span: Option<std::ops::Range<usize>>) -> Field<'a> {
        Field {
            datum,
            byte: span.map_or(self.byte, |span| span.start),
            ..self
        }
    }

    fn value(self) -> Option<&'a Value> {
        if let Datum::Value(value) = self.datum {
            Some(value)
        } else {
            None
        }
    }

    fn table(self) -> Option<&'a dyn TableLike> {
        match self.datum {
            Datum::Table(table) => Some(table),
            Datum::Value(Value::InlineTable(table)) => Some(table),
            _ => None,
        }
    }
}

/// Sets a key, leaving it where it stands and with the comments around it.
pub fn set_keeping_comments(table: &mut Table, key: &str, value: impl Into<Value>) {
    let mut value = value.into();
    if let Some(old) = table.get(key).and_then(Item::as_value) {
        *value.decor_mut() = old.decor().clone();
    }
    table[key] = Item::Value(value);
}

fn check_format(field: Field) -> Result<(), FileError> {
    match field.count::<i64>()? {
        1..=FORMAT => Ok(()),
        0 => Err(field.expected("1 or more")),
        newer => Err(field.error(format!(
            "format {newer} is newer than this nfalab, which reads format {FORMAT}; update nfalab"
        ))),
    }
}

fn syntax_cause(message: &str) -> String {
    // Expressions are full of backslashes, which double quotes take for escapes.
    let advice = if message.contains("escape") {
        "; put text with a backslash in 'single quotes'"
    } else {
        ""
    };
    format!(
        "this is not valid TOML: {}{advice}",
        message.trim().replace('\n', ", ")
    )
}

fn line_of(text: &str, byte: usize) -> usize {
    text.bytes()
        .take(byte)
        .filter(|&byte| byte == b'\n')
        .count()
        + 1
}
