//! The nodes and the edges of a picture, with only the options that an automaton shows in.

use rustc_hash::FxHashMap;

use super::lexer::{Tokens, inner, parts};
use crate::formats::import::{Context, Fallible, Key, quote};
use crate::text::{is_among, offset_in};

/// Commands that draw nothing of an automaton.
const HARMLESS: &str = "begin end def newcommand renewcommand definecolor usetikzlibrary pgfmathsetmacro \
    matrix useasboundingbox clip fill filldraw shade coordinate scalebox resizebox caption label";

#[derive(Default)]
pub struct Picture<'t> {
    pub nodes: Vec<Node<'t>>,
    pub edges: Vec<Edge<'t>>,
    pub numbers: FxHashMap<&'t str, usize>,
}

pub struct Node<'t> {
    pub name: &'t str,
    pub text: &'t str,
    pub style: Style,
}

pub struct Edge<'t> {
    /// As written, so each may be a node, an anchor or a coordinate.
    pub ends: [&'t str; 2],
    pub labels: Vec<&'t str>,
    pub style: Style,
    /// Its `edge`, `to` or `--`.
    pub operation: &'t str,
}

/// A set of the flags below.
pub type Style = u8;
pub const STATE: Style = 1;
pub const INITIAL: Style = 2;
pub const FINAL: Style = 4;
pub const LOOP: Style = 8;
pub const DRAWN: Style = 16;
/// An arrow with a tip at its start, and one with tips at both ends.
pub const BACK: Style = 32;
pub const BOTH: Style = 64;

impl Picture<'_> {
    /// The node of `q` or `q.north`.
    pub fn node(&self, place: &str) -> Option<usize> {
        let anchored = || self.numbers.get(place.rsplit_once('.')?.0);
        self.numbers.get(place).or_else(anchored).copied()
    }
}

/// A figure may be pasted without its environment.
pub fn recognises(text: &str) -> bool {
    let has_states = || text.contains(r"\node") && text.contains("state") && text.contains(';');
    pictures(text).next().is_some() || has_states()
}

pub fn parse<'t>(context: &'t Context<'t>) -> Fallible<Picture<'t>> {
    let text = context.text;
    let mut automata =
        pictures(text).filter(|picture| picture.contains("state") || picture.contains("edge"));
    let body = automata.next().or(pictures(text).next()).unwrap_or(text);
    if let Some(second) = automata.next() {
        context.warn(second, "only the first of the text's figures is read");
    }
    let mut parser = Parser {
        context,
        tokens: Tokens::new(&text[..offset_in(text, body) + body.len()]),
        styles: FxHashMap::default(),
        outer_styles: Vec::new(),
        picture: Picture::default(),
    };
    while let Some(command) = parser.tokens.next_command() {
        parser.command(command, offset_in(text, command) >= offset_in(text, body))?;
    }
    Ok(parser.picture)
}

/// Each from its `\begin` to its `\end`.
fn pictures(text: &str) -> impl Iterator<Item = &str> {
    let mut tokens = Tokens::new(if text.contains("{tikzpicture}") {
        text
    } else {
        ""
    });
    let mut find = move |wanted: &str| loop {
        let command = tokens.next_command()?;
        if command == wanted && tokens.enclosed('{') == Some("tikzpicture") {
            return Some(offset_in(text, command));
        }
    };
    std::iter::from_fn(move || Some(&text[find(r"\begin")?..find(r"\end").unwrap_or(text.len())]))
}

struct Parser<'t> {
    context: &'t Context<'t>,
    tokens: Tokens<'t>,
    styles: FxHashMap<&'t str, Style>,
    /// What each style that was defined hides until the end of its scope. `None` starts a scope.
    outer_styles: Vec<Option<(&'t str, Style)>>,
    picture: Picture<'t>,
}

impl<'t> Parser<'t> {
    /// Before the picture, only the styles matter.
    fn command(&mut self, command: &'t str, is_inside: bool) -> Fallible {
        let name = &command[1..];
        // What other commands enclose is searched for nodes.
        let takes_argument = is_among(name, "begin end tikzset tikzstyle");
        let argument = takes_argument.then(|| self.tokens.enclosed('{')).flatten();
        let is_scope = matches!(argument, Some("scope" | "tikzpicture"));
        match name {
            "tikzset" => _ = self.apply(argument, 0),
            "tikzstyle" => {
                self.tokens.next();
                let options = self.tokens.enclosed('[');
                self.define(argument.unwrap_or(""), options);
            }
            "begin" if is_scope => {
                self.outer_styles.push(None);
                let options = self.tokens.enclosed('[');
                self.apply(options, 0);
            }
            "end" if is_scope => {
                while let Some(Some((name, style))) = self.outer_styles.pop() {
                    self.styles.insert(name, style);
                }
            }
            _ if !is_inside || is_among(name, HARMLESS) => {}
            "node" | "draw" | "path" => self.path(command)?,
            "foreach" | "graph" => {
                let message =
                    format!(r"`{command}` is not read: write out each `\node` and `edge`");
                return self.context.fail(command, message);
            }
            _ if self.tokens.is_at('{') => {
                let message = format!("{} is passed over, with all that it draws", quote(command));
                self.context.warn(command, message);
            }
            _ => {}
        }
        self.context.hold(size_of_val(&self.outer_styles[..]))
    }

    /// To its `;`.
    fn path(&mut self, command: &'t str) -> Fallible {
        let mut style = if command == r"\draw" { DRAWN } else { 0 };
        let mut at = if command == r"\node" {
            self.node(None)
        } else {
            ""
        };
        // The edge that was begun last, and whether it still lacks its target.
        let (mut last, mut is_open) = (None::<Edge>, false);
        while let Some(token) = self
            .tokens
            .next()
            .filter(|it| !is_among(it, r"\node \draw \path \foreach"))
        {
            let Picture { nodes, edges, .. } = &self.picture;
            self.context
                .hold(size_of_val(&edges[..]) + size_of_val(&nodes[..]))?;
            let is_line = is_among(token, "to -- -> -| |- ..");
            match (&token[..token.ceil_char_boundary(1)], &mut last) {
                (";", _) => {
                    self.picture.edges.extend(last);
                    return Ok(());
                }
                ("[", None) => style = self.apply(Some(inner(token)), style),
                ("[", Some(edge)) => {
                    edge.style = self.apply(Some(inner(token)), edge.style);
                    edge.labels.extend(token.split('"').skip(1).step_by(2));
                }
                ("(", Some(edge)) if is_open => {
                    is_open = false;
                    if !inner(token).is_empty() && edge.style & LOOP == 0 {
                        edge.ends[1] = inner(token);
                    }
                    // Unlike a line, an `edge` leaves the path where it was.
                    at = edge.ends[usize::from(edge.operation != "edge")];
                }
                ("(", _) => {
                    self.picture.edges.extend(last.take());
                    at = inner(token);
                }
                // A line may bend at a coordinate on its way.
                (_, Some(_)) if is_line && self.picture.node(at).is_none() => is_open = true,
                _ if is_line || token == "edge" => {
                    let edge = Edge {
                        ends: [at, at],
                        labels: Vec::new(),
                        style: style | if is_line { 0 } else { DRAWN },
                        operation: token,
                    };
                    self.picture.edges.extend(last.replace(edge));
                    is_open = true;
                }
                (_, Some(edge)) if token == "node" => _ = self.node(Some(edge)),
                _ if token == "node" => {
                    at = Some(self.node(None))
                        .filter(|it| !it.is_empty())
                        .unwrap_or(at)
                }
                _ if token == "controls" => _ = self.tokens.find(|&token| token == ".."),
                _ => {}
            }
        }
        let message = format!("this `{command}` does not end in `;`");
        self.context.fail(command, message)
    }

    /// What follows `node`, which on an edge is its label. Returns its name.
    fn node(&mut self, edge: Option<&mut Edge<'t>>) -> &'t str {
        let mut style = self.apply(Some("every node"), 0);
        let (mut name, mut text) = ("", None);
        while text.is_none() && self.tokens.clone().next().is_some_and(|it| it != ";") {
            match self.tokens.next().unwrap_or("") {
                "at" => _ = self.tokens.find(|token| token.starts_with('(')),
                token if token.starts_with('[') => style = self.apply(Some(inner(token)), style),
                token if token.starts_with('(') => name = inner(token),
                token => text = token.starts_with('{').then(|| inner(token)),
            }
        }
        let text = text.unwrap_or("");
        if let Some(edge) = edge.filter(|_| name.is_empty() || style & STATE == 0) {
            edge.labels.push(text);
        } else if !name.is_empty() || style & STATE != 0 {
            let style = self.apply((style & STATE != 0).then_some("every state"), style);
            self.picture.numbers.insert(name, self.picture.nodes.len());
            self.picture.nodes.push(Node { name, text, style });
        }
        name
    }

    /// Adds a list of options to a style. Some of them define styles.
    fn apply(&mut self, options: Option<&'t str>, mut style: Style) -> Style {
        for option in parts(options.unwrap_or("")) {
            let (key, value) = option.split_once('=').unwrap_or((option, ""));
            match key.split_once("/.").filter(|it| it.1.contains("style")) {
                Some((name, _)) => self.define(
                    name.trim(),
                    Tokens::new(value).enclosed('{').or(Some(value)),
                ),
                None => style |= self.style(option),
            }
        }
        style
    }

    fn define(&mut self, name: &'t str, options: Option<&'t str>) {
        let style = parts(options.unwrap_or("")).fold(0, |all, it| all | self.style(it));
        let outer = self.styles.insert(name, style).unwrap_or(0);
        self.outer_styles.push(Some((name, outer)));
    }

    /// `initial above` is a mark, but `initial text=` only says how marks look.
    fn style(&self, option: &str) -> Style {
        let (key, value) = option.split_once('=').unwrap_or((option, ""));
        let tips = ["<", ">", "latex", "stealth", "triangle"];
        let is_tip = |end: &str| tips.iter().any(|tip| end.to_lowercase().contains(tip));
        let arrow = if key == "arrows" { value } else { key };
        let word = key.split(' ').next().unwrap_or("");
        let own = match (word, Key::of_word(word), arrow.split_once('-')) {
            ("double", ..) if value != "none" => FINAL,
            ("draw", ..) if value != "none" => DRAWN,
            ("state", ..) => STATE,
            ("loop", ..) => LOOP,
            (_, Some(Key::Initial), _) if key == option && key != "start chain" => INITIAL,
            (_, Some(Key::Final), _) if key == option => FINAL,
            (.., Some((start, end))) if is_tip(start) && !key.starts_with('"') => {
                [BACK, BOTH][usize::from(is_tip(end))]
            }
            _ => 0,
        };
        own | self.styles.get(key.trim()).unwrap_or(&0)
    }
}
