//! FAdo's `@NFA` and `@DFA`: a header, then a transition or a lone state on each line.

use rustc_hash::FxHashMap;

use super::context::{Context, quote};
use super::draft::Draft;
use super::letters::letter;
use crate::automaton::{Edge, LabelledAutomaton, State};
use crate::expr::{Label, Letter, Symbol};
use crate::text::FileError;

const AUTOMATA: [&str; 2] = ["@NFA", "@DFA"];
const OTHER_OBJECTS: [&str; 3] = ["@Transducer", "@SST", "@SSFA"];

pub fn recognises(text: &str) -> bool {
    let header = text
        .lines()
        .find_map(|line| fields(line).next())
        .unwrap_or("");
    AUTOMATA
        .iter()
        .chain(&OTHER_OBJECTS)
        .any(|keyword| header.starts_with(keyword))
}

pub fn read(source: &mut Context) -> Result<LabelledAutomaton, FileError> {
    let mut lines = source
        .text
        .lines()
        .filter(|line| fields(line).next().is_some());
    let header = lines.next().unwrap_or(source.text);
    let (states, symbols, spellings) = Default::default();
    let mut reader = Reader {
        source,
        draft: Draft::default(),
        states,
        symbols,
        spellings,
    };
    let lists = reader.read_header(header)?;
    let mut first_source = None;
    for line in lines {
        match fields(line).take(4).collect::<Vec<_>>()[..] {
            [first, ..] if recognises(first) => {
                let offset = reader.source.offset_of(line);
                reader.source.warn(
                    offset,
                    "only the first of the file's automata is read".into(),
                );
                break;
            }
            [state] => _ = reader.state(state)?,
            [from, symbol, to] => {
                first_source.get_or_insert(from);
                let from = reader.state(from)?;
                let edge = Edge {
                    symbol: reader.symbol(symbol)?,
                    to: reader.state(to)?,
                };
                reader.draft.add_transition(from, edge, reader.source)?;
            }
            _ => {
                return Err(reader.error(
                    line,
                    format!("{} is not `source symbol target`", quote(line.trim())),
                ));
            }
        }
    }
    for name in lists.finals {
        let state = reader.state(name)?;
        reader.draft.make_final(state);
    }
    for name in lists
        .initials
        .unwrap_or_else(|| Vec::from_iter(first_source))
    {
        let state = reader.state(name)?;
        reader
            .draft
            .make_initial(state, reader.source.offset_of(name));
    }
    let offset = reader.source.offset_of(header);
    reader.draft.finish(
        reader.source,
        offset,
        "name it after `*`, as in `@NFA 1 * 0`",
    )
}

struct Reader<'a, 'text> {
    source: &'a mut Context<'text>,
    draft: Draft,
    states: FxHashMap<&'text str, State>,
    symbols: FxHashMap<&'text str, Symbol>,
    /// How the file spells each letter.
    spellings: FxHashMap<Letter, &'text str>,
}

/// The states that a header names. They are numbered after those of the transitions.
struct Header<'text> {
    finals: Vec<&'text str>,
    initials: Option<Vec<&'text str>>,
}

impl<'text> Reader<'_, 'text> {
    fn read_header(&mut self, line: &'text str) -> Result<Header<'text>, FileError> {
        let mut fields = fields(line);
        let keyword = fields.next().unwrap_or("");
        if !AUTOMATA.contains(&keyword) {
            let tool = if keyword.starts_with("@NFA-") {
                "Mata's format is only written"
            } else {
                "it is no finite automaton"
            };
            return Err(self.error(
                line,
                format!(
                    "cannot read {}: {tool}; `@NFA` and `@DFA` are read",
                    quote(keyword)
                ),
            ));
        }
        let (mut header, mut in_alphabet) = (
            Header {
                finals: Vec::new(),
                initials: None,
            },
            false,
        );
        for field in fields {
            match field {
                "$" if !in_alphabet => in_alphabet = true,
                "*" if !in_alphabet && header.initials.is_none() => {
                    header.initials = Some(Vec::new())
                }
                _ if in_alphabet => _ = self.symbol(field)?,
                _ => header
                    .initials
                    .as_mut()
                    .unwrap_or(&mut header.finals)
                    .push(field),
            }
        }
        Ok(header)
    }

    fn state(&mut self, field: &'text str) -> Result<State, FileError> {
        let name = self.unquoted(field)?;
        if !self.states.contains_key(name) {
            self.states
                .insert(name, self.draft.add_state(name, self.source)?);
        }
        Ok(self.states[name])
    }

    fn symbol(&mut self, field: &'text str) -> Result<Symbol, FileError> {
        if field.trim_matches('"') == "@epsilon" {
            return Ok(Symbol::EPSILON);
        }
        // FAdo writes symbols such as `+` without quotes, though it cannot read them back.
        let name = if field.chars().count() == 1 {
            field
        } else {
            self.unquoted(field)?
        };
        if !self.symbols.contains_key(name) {
            let letter = self.letter(name)?;
            self.symbols
                .insert(name, self.draft.symbol(Some(Label::Letter(letter))));
        }
        Ok(self.symbols[name])
    }

    /// A symbol is one letter however long its name, so `a12` can only be `a_12`.
    fn letter(&mut self, name: &'text str) -> Result<Letter, FileError> {
        let mut chars = name.chars();
        let Some(letter) = letter(name).or_else(|| Letter::indexed(chars.next()?, chars.as_str()))
        else {
            let cause = format!(
                "the symbol {} is not a letter: write one character, or one with an index as in `\"a_12\"`",
                quote(name)
            );
            return Err(self.error(name, cause));
        };
        if let Some(other) = self.spellings.insert(letter, name) {
            return Err(self.error(
                name,
                format!(
                    "{} and {} would be the same letter",
                    quote(other),
                    quote(name)
                ),
            ));
        }
        if letter.to_string() != name {
            let warning = format!(
                "the symbol {} is read as the indexed letter `{letter}`",
                quote(name)
            );
            self.source.warn(self.source.offset_of(name), warning);
        }
        Ok(letter)
    }

    fn unquoted(&self, field: &'text str) -> Result<&'text str, FileError> {
        let quoted = field
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'));
        let bare =
            Some(field).filter(|field| field.chars().all(|c| c.is_alphanumeric() || c == '_'));
        quoted
            .or(bare)
            .filter(|name| !name.is_empty())
            .ok_or_else(|| {
                self.error(
                field,
                format!(
                    "{} is not a name: one that is not alphanumeric goes in quotes, without blanks",
                    quote(field)
                ),
            )
            })
    }

    fn error(&self, part: &str, cause: String) -> FileError {
        self.source.error_at(self.source.offset_of(part), cause)
    }
}

/// A line's fields, up to any comment. Outside quotes, `*` and `$` need no blanks around them.
fn fields(line: &str) -> impl Iterator<Item = &str> {
    let mut rest = line;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let end = match rest.chars().next().filter(|&c| c != '#')? {
            '*' | '$' => Some(1),
            '"' => rest.find(char::is_whitespace),
            _ => rest.find(|c: char| c.is_whitespace() || "#*$".contains(c)),
        };
        let field;
        (field, rest) = rest.split_at(end.unwrap_or(rest.len()));
        Some(field)
    })
}
