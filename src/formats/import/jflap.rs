//! JFLAP 7's `fa` and `re`, and JFLAP 8's `fsa`, read as JFLAP runs them, with a warning where that
//! tends to surprise.

use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::content::Content;
use super::context::{Context, Fallible, quote};
use super::draft::Draft;
use super::letters::{only_char, range_label};
use super::xml::{self, child, children, source, text_of};
use crate::automaton::{LabelledAutomaton, State};
use crate::expr::{Interner, Label, MAX_TEXT_BYTES, Notation, Symbol, Syntax};

const SURPRISING_CHARACTERS: [(char, &str); 4] = [
    (' ', "a blank is a letter"),
    ('|', "`|` is a letter: union is `+`"),
    ('?', "`?` is a letter"),
    (
        'ε',
        "`ε` is read as the empty word, for which JFLAP wants `!` or `λ`",
    ),
];
const EMPTY_RANGE: &str = "is an empty range, and reads nothing";

const HOW_TO_MARK: [&str; 2] = [
    "in JFLAP, right-click a state and choose Initial",
    "in JFLAP, right-click a state and choose Final",
];

/// A pattern such as `<!--.*-->` is an expression.
pub fn recognises(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("<?xml ")
        || text.starts_with("<structure")
        || (text.starts_with("<!") && text.contains("<structure"))
}

pub fn read(context: &Context) -> Fallible<Content> {
    let document = xml::parse(context)?;
    let root = document.root_element();
    if !root.has_tag_name("structure") {
        let found = quote(root.tag_name().name());
        return context.fail(
            source(root),
            format!("this XML is not a JFLAP file: it holds {found}, not `structure`"),
        );
    }
    let reader = Reader {
        context,
        draft: Draft::new(context),
        states: FxHashMap::default(),
        ranges: Vec::new(),
    };
    let Some(kind) = child(root, "type") else {
        return reader.version_8(root).map(Content::Automaton);
    };
    match text_of(kind).trim() {
        "fa" => reader
            .version_7(child(root, "automaton").unwrap_or(root))
            .map(Content::Automaton),
        "re" => expression(root, context),
        other => {
            let wanted = "only finite automata (`fa`) and regular expressions (`re`) can be read";
            context.fail(
                source(kind),
                format!("this JFLAP file is {}: {wanted}", described(other)),
            )
        }
    }
}

fn described(kind: &str) -> String {
    match kind {
        "pda" => "a pushdown automaton (`pda`)".into(),
        "turing" => "a Turing machine (`turing`)".into(),
        "grammar" => "a grammar (`grammar`)".into(),
        other => format!("of type {}", quote(other)),
    }
}

struct Reader<'t> {
    context: &'t Context<'t>,
    draft: Draft<'t>,
    /// By their ids.
    states: FxHashMap<String, State>,
    /// The target of each transition on a range, and the label as written.
    ranges: Vec<(State, &'t str)>,
}

impl Reader<'_> {
    fn version_7(mut self, parent: Node) -> Fallible<LabelledAutomaton> {
        for node in children(parent, "state") {
            let state = self.add_state(node, node.attribute("id"), node.attribute("name"))?;
            if child(node, "initial").is_some() {
                self.draft.make_initial(state, source(node));
            }
            if child(node, "final").is_some() {
                self.draft.make_final(state);
            }
        }
        for node in children(parent, "transition") {
            let from = self.state(self.required(node, "from")?)?;
            let to = self.state(self.required(node, "to")?)?;
            let read = child(node, "read");
            self.context.enter(source(read.unwrap_or(node)));
            self.transition(from, &read.map(text_of).unwrap_or_default(), to)?;
        }
        self.warn_of_epsilon_after_range();
        self.draft.finish(source(parent), HOW_TO_MARK)
    }

    /// Here every part is a `<structure type="…">`, and the automaton lies inside its picture.
    fn version_8(mut self, root: Node) -> Fallible<LabelledAutomaton> {
        let is_picture = |kind: &str| {
            matches!(kind, "editor_panel" | "transition_graph" | "block_tm_graph")
                || kind.ends_with("_map")
        };
        let structures = root
            .descendants()
            .filter(|node| node.has_tag_name("structure"));
        let mut typed = structures.filter_map(|node| Some((node, node.attribute("type")?)));
        let Some((parent, kind)) = typed.find(|(_, kind)| !is_picture(kind)) else {
            return self
                .context
                .fail(source(root), "the JFLAP file has no `<type>`");
        };
        if kind != "fsa" {
            let message = format!(
                "this JFLAP 8 file is {}: only its finite automata (`fsa`) can be read",
                described(kind)
            );
            return self.context.fail(source(parent), message);
        }
        let part = |kind: &'static str, tag: &'static str| {
            let parts = children(parent, "structure")
                .filter(move |node| node.attribute("type") == Some(kind));
            parts.flat_map(move |node| children(node, tag))
        };
        for node in part("state_set", "state") {
            let [id, name] = ["id", "name"].map(|tag| child(node, tag).map(text_of));
            self.add_state(node, id.as_deref(), name.as_deref())?;
        }
        for node in part("start_state", "state") {
            let state = self.state(self.required(node, "id")?)?;
            self.draft.make_initial(state, source(node));
        }
        for node in part("final_states", "state") {
            let state = self.state(self.required(node, "id")?)?;
            self.draft.make_final(state);
        }
        for node in part("transition_set", "fsa_trans") {
            let from = self.state(self.required(self.required(node, "from")?, "id")?)?;
            let to = self.state(self.required(self.required(node, "to")?, "id")?)?;
            let input = child(node, "input");
            self.context.enter(source(input.unwrap_or(node)));
            let label = input.map(text_of).unwrap_or_default();
            match label
                .split_once("..")
                .map(|(first, last)| (only_char(first), only_char(last)))
            {
                Some((Some(first), Some(last))) => {
                    if first > last {
                        self.context
                            .warn(&label, format!("the label {} {EMPTY_RANGE}", quote(&label)));
                    }
                    self.range_transition(from, range_label(first, last), to)?;
                }
                _ => self.transition(from, &label, to)?,
            }
        }
        // The alphabet may list the dots of a range as a letter.
        for node in part("input_alph", "symbol") {
            if let Some(c) = only_char(&text_of(node))
                && self.ranges.is_empty()
            {
                self.draft.symbol(c.into())?;
            }
        }
        self.draft.finish(source(parent), HOW_TO_MARK)
    }

    fn add_state(&mut self, node: Node, id: Option<&str>, name: Option<&str>) -> Fallible<State> {
        let id = id
            .ok_or_else(|| self.context.error(source(node), "this state has no `id`"))?
            .trim();
        let state = self
            .draft
            .add_state(name.map_or_else(|| format!("q{id}"), str::to_owned))?;
        if self.states.insert(id.into(), state).is_some() {
            return self.context.fail(
                source(node),
                format!("two states have the id {}", quote(id)),
            );
        }
        Ok(state)
    }

    fn state(&self, id: Node) -> Fallible<State> {
        let text = text_of(id);
        let state = self.states.get(text.trim()).copied();
        state.ok_or_else(|| {
            self.context.error(
                source(id),
                format!("no state has the id {}", quote(text.trim())),
            )
        })
    }

    fn required<'a, 't>(&self, parent: Node<'a, 't>, tag: &'static str) -> Fallible<Node<'a, 't>> {
        let what = if parent.has_tag_name("state") {
            "state"
        } else {
            "transition"
        };
        child(parent, tag).ok_or_else(|| {
            self.context
                .error(source(parent), format!("this {what} has no `<{tag}>`"))
        })
    }

    /// A label of several letters is a chain through new states.
    fn transition(&mut self, from: State, label: &str, to: State) -> Fallible {
        if let Some(warning) = surprise(label) {
            self.context.warn(label, warning);
        }
        if let Some((first, last)) = range(label) {
            return self.range_transition(from, range_label(first, last), to);
        }
        let mut letters = label.chars();
        let Some(last) = letters.next_back() else {
            return self.draft.add_transition(from, Symbol::EPSILON, to);
        };
        let mut at = from;
        for letter in letters {
            let symbol = self.draft.symbol(letter.into())?;
            let next = self.draft.add_chain_state(from)?;
            self.draft.add_transition(at, symbol, next)?;
            at = next;
        }
        let symbol = self.draft.symbol(last.into())?;
        self.draft.add_transition(at, symbol, to)
    }

    fn range_transition(&mut self, from: State, label: Option<Label>, to: State) -> Fallible {
        let Some(label) = label else {
            return Ok(());
        };
        self.ranges.push((to, self.context.current()));
        let symbol = self.draft.symbol(label)?;
        self.draft.add_transition(from, symbol, to)
    }

    fn warn_of_epsilon_after_range(&self) {
        let transitions = self.draft.transitions().iter();
        let epsilons =
            transitions.filter(|(from, edge)| edge.symbol == Symbol::EPSILON && edge.to != *from);
        let sources: FxHashSet<State> = epsilons.map(|&(from, _)| from).collect();
        if let Some((_, label)) = self.ranges.iter().find(|(to, _)| sources.contains(to)) {
            self.context.warn(label, "an ε-transition follows this range: it is taken here, but JFLAP 7's simulator takes none after a range, and may reject words that nfalab accepts");
        }
    }
}

/// Rewritten in the `textbook` syntax, in which far more characters are operators.
fn expression(root: Node, context: &Context) -> Fallible<Content> {
    let node = child(root, "expression");
    let place = source(node.unwrap_or(root));
    let written = node.map(text_of).unwrap_or_default();
    let written = written.trim_matches(['\r', '\n']);
    if written.is_empty() {
        return context.fail(place, "the JFLAP file's `<expression>` is missing or empty");
    }
    for (c, reading) in SURPRISING_CHARACTERS {
        if written.contains(c) {
            context.warn(place, format!("in this JFLAP expression, {reading}"));
        }
    }
    let mut text = String::new();
    let mut after_escape = false;
    for c in written.chars().take(MAX_TEXT_BYTES + 1) {
        let piece = match c {
            '+' | '*' | '(' | ')' => c.to_string(),
            '!' | 'λ' | 'ε' => "ε".into(),
            c => Notation::default().label(&c.into()),
        };
        // Letters after an escape such as `\t` could spell a longer name.
        if after_escape && c.is_ascii_alphabetic() {
            text.push(' ');
        }
        after_escape =
            piece.starts_with('\\') && piece.ends_with(|c: char| c.is_ascii_alphabetic());
        text += &piece;
    }
    match Syntax::Textbook.parse(&text, &mut Interner::default()) {
        Ok(_) => Ok(Content::Expression {
            text,
            syntax: Some(Syntax::Textbook),
        }),
        Err(error) => context.fail(
            place,
            format!("in the expression {}: {error}", quote(written)),
        ),
    }
}

/// JFLAP takes the first and the third character after a `[` for a range, and ignores all else.
fn range(label: &str) -> Option<(char, char)> {
    let mut chars = label.split_once('[')?.1.chars();
    chars.next().zip(chars.nth(1))
}

fn surprise(label: &str) -> Option<String> {
    let length = label.chars().count();
    let reading = match range(label) {
        Some((first, last)) if first > last => EMPTY_RANGE.into(),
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
