//! FAdo's `@NFA` and `@DFA`: a header, then a transition or a lone state on each line.
//!
//! FAdo's writer goes beyond what its own parser takes, and files are read as they were written.

use super::context::{Context, Fallible, quote};
use super::draft::Draft;
use super::letters::{between, only_char};
use super::symbols::SymbolNames;
use crate::automaton::{LabelledAutomaton, State};
use crate::expr::Symbol;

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

pub fn read(context: &Context) -> Fallible<LabelledAutomaton> {
    let mut lines = context.text.lines();
    let first_line = lines
        .find(|line| fields(line).next().is_some())
        .unwrap_or(context.text);
    let mut reader = Reader {
        context,
        draft: Draft::new(context),
        symbols: SymbolNames::default(),
    };
    let header = reader.read_header(first_line)?;
    // What is initial unless the header says so. A DFA's comes first even if it has no transitions.
    let mut first_state = None;
    // Files list a state's transitions together, so most sources need no look-up.
    let mut last_source = ("", State::INITIAL);
    for line in lines {
        if let Some([from, symbol, to]) = plain_transition(line) {
            first_state.get_or_insert(from);
            if from != last_source.0 {
                last_source = (from, reader.draft.state_named(from)?);
            }
            let symbol = reader.symbols.read(symbol, &mut reader.draft, context)?;
            let to = reader.draft.state_named(to)?;
            reader.draft.add_transition(last_source.1, symbol, to)?;
            continue;
        }
        match body_fields(line)[..] {
            [] => {}
            [first, ..] if recognises(first) => {
                context.warn(line, "only the first of the file's automata is read");
                break;
            }
            [state] => {
                if header.is_deterministic {
                    first_state.get_or_insert(state);
                }
                reader.state(state)?;
            }
            [from, symbol, to] => {
                first_state.get_or_insert(from);
                let from = reader.state(from)?;
                let symbol = reader.symbol(symbol)?;
                let to = reader.state(to)?;
                reader.draft.add_transition(from, symbol, to)?;
            }
            _ => {
                let message = format!("{} is not `source symbol target`", quote(line.trim()));
                return context.fail(line, message);
            }
        }
    }
    for name in header.finals {
        let state = reader.state(name)?;
        reader.draft.make_final(state);
    }
    for name in header
        .initials
        .unwrap_or_else(|| Vec::from_iter(first_state))
    {
        let state = reader.state(name)?;
        reader.draft.make_initial(state, name);
    }
    reader.draft.slips.lists_finals = true;
    let how_to_mark = ["name it after `*`, as in `@NFA 1 * 0`", ""];
    reader.draft.finish(first_line, how_to_mark)
}

struct Reader<'t> {
    context: &'t Context<'t>,
    draft: Draft<'t>,
    symbols: SymbolNames,
}

/// The states that a header names. They are numbered after those of the transitions.
struct Header<'t> {
    is_deterministic: bool,
    finals: Vec<&'t str>,
    initials: Option<Vec<&'t str>>,
}

impl<'t> Reader<'t> {
    fn read_header(&mut self, line: &'t str) -> Fallible<Header<'t>> {
        let mut fields = fields(line);
        let keyword = fields.next().unwrap_or("");
        if !AUTOMATA.contains(&keyword) {
            let message = format!(
                "cannot read {}: it is no finite automaton; `@NFA` and `@DFA` are read",
                quote(keyword)
            );
            return self.context.fail(line, message);
        }
        let mut header = Header {
            is_deterministic: keyword == "@DFA",
            finals: Vec::new(),
            initials: None,
        };
        for field in fields.by_ref() {
            match (field, &mut header.initials) {
                ("$", _) => break,
                ("*", None) => header.initials = Some(Vec::new()),
                (_, None) => header.finals.push(field),
                (_, Some(initials)) => initials.push(field),
            }
        }
        for field in fields {
            self.symbol(field)?;
        }
        Ok(header)
    }

    fn state(&mut self, field: &str) -> Fallible<State> {
        self.draft.state_named(self.unquoted(field)?)
    }

    fn symbol(&mut self, field: &str) -> Fallible<Symbol> {
        if field.trim_matches('"') == "@epsilon" {
            return Ok(Symbol::EPSILON);
        }
        let name = self.unquoted(field)?;
        self.symbols.read(name, &mut self.draft, self.context)
    }

    fn unquoted<'a>(&self, field: &'a str) -> Fallible<&'a str> {
        // FAdo writes any single character, such as `+`, without quotes.
        if only_char(field).is_some() || field.chars().all(|c| c.is_alphanumeric() || c == '_') {
            return Ok(field);
        }
        match between(field, '"', '"') {
            Some(name) if !name.is_empty() => Ok(name),
            _ => self.context.refuse(
                field,
                "is not a name: one that is not alphanumeric goes in quotes",
            ),
        }
    }
}

/// The usual line of a large file, read in one pass: three words with a blank between them, of
/// which the symbol may be in quotes.
fn plain_transition(line: &str) -> Option<[&str; 3]> {
    let bytes = line.as_bytes();
    let word_end = |start: usize| {
        let mut end = start;
        while end < bytes.len() && (bytes[end].is_ascii_alphanumeric() || bytes[end] == b'_') {
            end += 1;
        }
        (end > start).then_some(end)
    };
    let from_end = word_end(0)?;
    let is_quoted = bytes.get(from_end + 1) == Some(&b'"');
    let symbol_start = from_end + 1 + usize::from(is_quoted);
    let symbol_end = word_end(symbol_start)?;
    let to_start = symbol_end + 1 + usize::from(is_quoted);
    let is_plain = word_end(to_start)? == bytes.len()
        && bytes[from_end] == b' '
        && bytes[to_start - 1] == b' '
        && (bytes[symbol_end] == b'"') == is_quoted;
    is_plain.then(|| {
        [
            &line[..from_end],
            &line[symbol_start..symbol_end],
            &line[to_start..],
        ]
    })
}

/// Up to four fields of a line after the header. In `0 # 1` the `#` is a letter, since what follows
/// is a state as FAdo writes it, or a numbered one. Before a word it starts a comment.
fn body_fields(line: &str) -> Vec<&str> {
    let found: Vec<&str> = fields(line).take(4).collect();
    if let [from] = found[..]
        && let Some(rest) = line.trim_start().strip_prefix(from)
        && let Some((hash, rest)) = rest.trim_start().split_at_checked(1)
        && rest.starts_with(char::is_whitespace)
        && let [to] = fields(rest).take(2).collect::<Vec<_>>()[..]
        && (only_char(to).is_some() || to.ends_with(|c: char| c == '"' || c.is_ascii_digit()))
    {
        return vec![from, hash, to];
    }
    found
}

/// A line's fields, up to any comment. Outside quotes, `*` and `$` need no blanks around them.
fn fields(line: &str) -> impl Iterator<Item = &str> {
    let mut rest = line;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let end = match rest.chars().next()? {
            '#' => return None,
            '*' | '$' => Some(1),
            '"' => quoted_length(rest),
            _ => rest.find(|c: char| c.is_whitespace() || matches!(c, '#' | '*' | '$')),
        };
        let (field, after) = rest.split_at(end.unwrap_or(rest.len()));
        rest = after;
        Some(field)
    })
}

/// A name may hold blanks and quotes, so it ends at a quote before a blank. A lone `"` is a letter.
fn quoted_length(text: &str) -> Option<usize> {
    let mut ends = text.match_indices('"').map(|(at, _)| at + 1);
    ends.find(|&end| text[end..].chars().next().is_none_or(char::is_whitespace))
}
