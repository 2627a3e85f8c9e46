//! JFLAP's `fa` and `re`, read as JFLAP runs them, with a warning where that tends to surprise.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use roxmltree::{Document, Node, ParsingOptions};
use rustc_hash::FxHashMap;

use super::content::Content;
use super::context::{Context, quote};
use super::draft::Draft;
use crate::automaton::{Edge, LabelledAutomaton, State};
use crate::expr::{Class, Interner, Label, MAX_TEXT_BYTES, Notation, Syntax};
use crate::text::FileError;

/// Bounds on what the XML parser holds, and on what it compares pair by pair.
const MAX_NODES: u32 = 8_000_000;
const MAX_ATTRIBUTES: usize = 4_000_000;
const MAX_ATTRIBUTES_IN_A_TAG: usize = 1000;
const MAX_NAMESPACES: usize = 100;

const SURPRISING_CHARACTERS: [(char, &str); 4] = [
    (' ', "a blank is a letter"),
    ('|', "`|` is a letter: union is `+`"),
    ('?', "`?` is a letter"),
    (
        'ε',
        "`ε` is read as the empty word, for which JFLAP wants `!` or `λ`",
    ),
];

/// A pattern such as `<!--.*-->` is an expression.
pub fn recognises(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("<?xml ")
        || text.starts_with("<structure")
        || (text.starts_with("<!") && text.contains("<structure"))
}

pub fn read(source: &mut Context) -> Result<Content, FileError> {
    // Blank lines before the declaration come from pasting, and do no harm.
    let skipped = source.offset_of(source.text.trim_start());
    let document = parse(source, skipped)?;
    let (root, mut reader) = (document.root_element(), Reader { source, skipped });
    if !root.has_tag_name("structure") {
        let found = quote(root.tag_name().name());
        return Err(reader.error(
            root,
            format!("this XML is not a JFLAP file: it holds {found}, not `structure`"),
        ));
    }
    let kind = child(root, "type")
        .ok_or_else(|| reader.error(root, "the JFLAP file has no `<type>`".into()))?;
    let other = match text_of(kind).trim() {
        "fa" => {
            return reader
                .automaton(child(root, "automaton").unwrap_or(root))
                .map(Content::Automaton);
        }
        "re" => return reader.expression(root),
        "pda" => "a pushdown automaton (`pda`)".into(),
        "turing" => "a Turing machine (`turing`)".into(),
        "grammar" => "a grammar (`grammar`)".into(),
        other => format!("of type {}", quote(other)),
    };
    let wanted = "only finite automata (`fa`) and regular expressions (`re`) can be read";
    Err(reader.error(kind, format!("this JFLAP file is {other}: {wanted}")))
}

struct Reader<'a, 'text> {
    source: &'a mut Context<'text>,
    /// The bytes before the document.
    skipped: usize,
}

impl Reader<'_, '_> {
    fn automaton(&mut self, parent: Node) -> Result<LabelledAutomaton, FileError> {
        let (mut draft, mut states) = (Draft::default(), FxHashMap::default());
        for node in children(parent, "state") {
            let id = node
                .attribute("id")
                .ok_or_else(|| self.error(node, "this state has no `id`".into()))?
                .trim();
            let name = node
                .attribute("name")
                .map_or_else(|| format!("q{id}"), str::to_owned);
            let state = draft.add_state(name, self.source)?;
            if states.insert(id, state).is_some() {
                return Err(self.error(node, format!("two states have the id {}", quote(id))));
            }
            if child(node, "initial").is_some() {
                draft.make_initial(state, self.offset(node));
            }
            if child(node, "final").is_some() {
                draft.make_final(state);
            }
        }
        for node in children(parent, "transition") {
            let end = |tag| {
                let id = child(node, tag)
                    .ok_or_else(|| self.error(node, format!("this transition has no `<{tag}>`")))?;
                let missing = || {
                    self.error(
                        id,
                        format!("no state has the id {}", quote(text_of(id).trim())),
                    )
                };
                states.get(text_of(id).trim()).copied().ok_or_else(missing)
            };
            let ends = [end("from")?, end("to")?];
            self.transition(child(node, "read"), ends, &mut draft)?;
        }
        draft.finish(
            self.source,
            self.offset(parent),
            "in JFLAP, right-click a state and choose Initial",
        )
    }

    /// A label of several letters is a chain through new states.
    fn transition(
        &mut self,
        read: Option<Node>,
        [from, to]: [State; 2],
        draft: &mut Draft,
    ) -> Result<(), FileError> {
        let text = read.map(text_of).unwrap_or_default();
        if let Some((node, warning)) = read.zip(surprise(&text)) {
            self.source.warn(self.offset(node), warning);
        }
        if let Some((first, last)) = range(&text) {
            let set =
                ClassUnicode::new((first <= last).then(|| ClassUnicodeRange::new(first, last)));
            let Some(label) = Class::label(&set, None) else {
                return Ok(());
            };
            let symbol = draft.symbol(Some(label));
            return draft.add_transition(from, Edge { symbol, to }, self.source);
        }
        let (mut letters, mut at) = (text.chars(), from);
        let last = letters.next_back();
        let stem = String::from_iter(draft.name(from).chars().take(20));
        for (count, letter) in (1..).zip(letters) {
            let edge = Edge {
                symbol: draft.symbol(Some(letter.into())),
                to: draft.add_state(format!("{stem}.{count}"), self.source)?,
            };
            draft.add_transition(std::mem::replace(&mut at, edge.to), edge, self.source)?;
        }
        let symbol = draft.symbol(last.map(Label::from));
        draft.add_transition(at, Edge { symbol, to }, self.source)
    }

    /// Rewritten in the `textbook` syntax, in which far more characters are operators.
    fn expression(&mut self, root: Node) -> Result<Content, FileError> {
        let node = child(root, "expression").unwrap_or(root);
        let written = if node == root {
            String::new()
        } else {
            text_of(node)
        };
        let written = written.trim_matches(['\r', '\n']);
        if written.is_empty() {
            return Err(self.error(
                node,
                "the JFLAP file's `<expression>` is missing or empty".into(),
            ));
        }
        for (c, reading) in SURPRISING_CHARACTERS {
            if written.contains(c) {
                self.source.warn(
                    self.offset(node),
                    format!("in this JFLAP expression, {reading}"),
                );
            }
        }
        let (mut text, mut after_escape) = (String::new(), false);
        for c in written.chars().take(MAX_TEXT_BYTES + 1) {
            let piece = match c {
                '+' | '*' | '(' | ')' => c.to_string(),
                '!' | 'λ' | 'ε' => "ε".into(),
                c => Notation::default().label(&c.into()),
            };
            // Letters after an escape such as `\t` could spell a longer name.
            text.extend((after_escape && c.is_ascii_alphabetic()).then_some(' '));
            after_escape =
                piece.starts_with('\\') && piece.ends_with(|c: char| c.is_ascii_alphabetic());
            text += &piece;
        }
        match Syntax::Textbook.parse(&text, &mut Interner::default()) {
            Ok(_) => Ok(Content::Expression {
                text,
                syntax: Some(Syntax::Textbook),
            }),
            Err(error) => Err(self.error(
                node,
                format!("in the expression {}: {error}", quote(written)),
            )),
        }
    }

    fn offset(&self, node: Node) -> usize {
        self.skipped + node.range().start
    }

    fn error(&self, node: Node, cause: String) -> FileError {
        self.source.error_at(self.offset(node), cause)
    }
}

fn parse<'text>(source: &Context<'text>, skipped: usize) -> Result<Document<'text>, FileError> {
    let text = &source.text[skipped..];
    let attributes = |part: &str| part.matches('=').count();
    let is_crowded = |tag: &str| {
        attributes(tag) > MAX_ATTRIBUTES_IN_A_TAG
            && tag.matches(['"', '\'']).count() > MAX_ATTRIBUTES_IN_A_TAG
    };
    if attributes(text) > MAX_ATTRIBUTES
        || text.matches("xmlns").count() > MAX_NAMESPACES
        || text.split('<').any(is_crowded)
    {
        return Err(source.error("this XML has far more attributes than a JFLAP file"));
    }
    let options = ParsingOptions {
        nodes_limit: MAX_NODES,
        ..ParsingOptions::default()
    };
    Document::parse_with_options(text, options).map_err(|error| {
        use roxmltree::Error;
        let end = source.text.trim_end().len();
        match error {
            Error::DtdDetected => {
                let offset = source.text.find("<!DOCTYPE").unwrap_or(0);
                source.error_at(
                    offset,
                    "a JFLAP file has no `<!DOCTYPE`, and entities are not expanded",
                )
            }
            Error::NodesLimitReached => source.error("this XML has too many elements to read"),
            Error::UnclosedRootNode | Error::UnexpectedEndOfStream => source.error_at(
                end,
                "malformed XML: the file ends before its elements are closed",
            ),
            Error::NoRootNode => source.error_at(end, "malformed XML: there is no `<structure>`"),
            error => {
                let message = error
                    .to_string()
                    .replace(&format!(" at {}", error.pos()), "");
                let cause = format!(
                    "malformed XML: {}",
                    &message[..message.floor_char_boundary(200)]
                );
                let lines = text
                    .split_inclusive('\n')
                    .take(error.pos().row as usize - 1);
                source.error_at(skipped + lines.map(str::len).sum::<usize>(), cause)
            }
        }
    })
}

/// JFLAP takes the first and the third character after a `[` for a range, and ignores all else.
fn range(label: &str) -> Option<(char, char)> {
    let mut chars = label.split_once('[')?.1.chars();
    chars.next().zip(chars.nth(1))
}

fn surprise(label: &str) -> Option<String> {
    let length = label.chars().count();
    let reading = match range(label) {
        Some((first, last)) if first > last => "is an empty range, and reads nothing".into(),
        Some((first, last)) if label == format!("[{first}-{last}]") => return None,
        Some((first, last)) => format!("is only the range `[{first}-{last}]` to JFLAP"),
        None if matches!(label, "λ" | "ε") => {
            "is a letter: an ε-transition has an empty label".into()
        }
        None if length <= 1 => return None,
        None if label.contains([',', '+', '|', ' ']) => {
            format!(
                "reads {length} letters in a row, as in JFLAP: a choice takes one transition for each letter"
            )
        }
        None => format!("reads {length} letters in a row, through new states"),
    };
    Some(format!("the label {} {reading}", quote(label)))
}

fn children<'a, 'text>(
    parent: Node<'a, 'text>,
    tag: &'static str,
) -> impl Iterator<Item = Node<'a, 'text>> {
    parent.children().filter(move |node| node.has_tag_name(tag))
}

fn child<'a, 'text>(parent: Node<'a, 'text>, tag: &'static str) -> Option<Node<'a, 'text>> {
    children(parent, tag).next()
}

/// All of an element's own text, which a comment may have cut in two.
fn text_of(element: Node) -> String {
    element
        .children()
        .filter(Node::is_text)
        .filter_map(|node| node.text())
        .collect()
}
