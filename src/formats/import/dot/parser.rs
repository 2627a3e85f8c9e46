//! DOT's grammar by recursive descent, keeping only the attributes that an automaton shows in.

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::lexer::{Tokens, value};
use crate::automaton::Counts;
use crate::formats::import::{Context, Fallible, quote};
use crate::text::Diagnostic;

const MAX_NESTING: usize = 64;

#[derive(Default)]
pub struct Graph<'t> {
    pub nodes: Vec<Node<'t>>,
    pub edges: Vec<GraphEdge<'t>>,
}

pub struct Node<'t> {
    pub id: Cow<'t, str>,
    pub attributes: Attributes<'t>,
}

pub struct GraphEdge<'t> {
    pub from: u32,
    pub to: u32,
    /// The statement's `->`.
    pub arrow: &'t str,
    pub attributes: Rc<Attributes<'t>>,
}

/// `None` where nothing is said.
#[derive(Clone, Default)]
pub struct Attributes<'t> {
    /// The text without blanks around it, and how it is written.
    pub label: Option<(Rc<str>, &'t str)>,
    pub shape: Option<Outline>,
    pub has_two_peripheries: Option<bool>,
    pub is_invisible: Option<bool>,
    pub direction: Option<Direction>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outline {
    Single,
    Double,
    /// A point, or bare text.
    Absent,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Back,
    Both,
}

/// What `node […]` and `edge […]` have set, until the end of their subgraph.
#[derive(Clone, Default)]
struct Defaults<'t> {
    node: Attributes<'t>,
    edge: Attributes<'t>,
}

impl<'t> Defaults<'t> {
    fn update(&mut self, given: &Defaults<'t>) {
        self.node.update(&given.node);
        self.edge.update(&given.edge);
    }
}

/// What a subgraph has set and mentioned. One of the same name goes on from there.
#[derive(Clone, Default)]
struct Subgraph<'t> {
    own: Defaults<'t>,
    members: Vec<u32>,
}

pub fn parse<'t>(context: &'t Context<'t>) -> Fallible<Graph<'t>> {
    let mut parser = Parser {
        context,
        tokens: Tokens::new(context.text),
        graph: Graph::default(),
        numbers: FxHashMap::default(),
        subgraphs: FxHashMap::default(),
    };
    let is_strict = parser.tokens.eat("strict");
    if !parser.tokens.eat("digraph") {
        return context.fail(
            parser.tokens.peek(),
            "this DOT graph is undirected: an automaton is a `digraph`",
        );
    }
    if parser.tokens.peek() != "{" {
        parser.identifier()?;
    }
    parser.block(Defaults::default(), &mut Subgraph::default(), 0)?;
    if !parser.tokens.peek().is_empty() {
        context.warn(
            parser.tokens.peek(),
            "only the first of the file's graphs is read",
        );
    }
    if is_strict {
        merge_parallel_edges(&mut parser.graph, context);
    }
    Ok(parser.graph)
}

/// A `strict` graph has one edge between two nodes, with the label that it was given last.
fn merge_parallel_edges(graph: &mut Graph, context: &Context) {
    let mut places = FxHashMap::default();
    for edge in std::mem::take(&mut graph.edges) {
        let at = *places
            .entry((edge.from, edge.to))
            .or_insert(graph.edges.len());
        if at == graph.edges.len() {
            graph.edges.push(edge);
        } else if edge.attributes.label.is_some() {
            context.warn(
                edge.arrow,
                "in a `strict` graph this edge replaces the earlier one between the same nodes",
            );
            graph.edges[at] = edge;
        }
    }
}

struct Parser<'t> {
    context: &'t Context<'t>,
    tokens: Tokens<'t>,
    graph: Graph<'t>,
    numbers: FxHashMap<Cow<'t, str>, u32>,
    subgraphs: FxHashMap<Cow<'t, str>, Subgraph<'t>>,
}

impl<'t> Parser<'t> {
    /// `{ statements }`.
    fn block(
        &mut self,
        mut defaults: Defaults<'t>,
        subgraph: &mut Subgraph<'t>,
        depth: usize,
    ) -> Fallible {
        let Subgraph { own, members } = subgraph;
        let open = self.tokens.peek();
        self.expect("{")?;
        if depth > MAX_NESTING {
            return self.context.fail(
                open,
                format!("subgraphs are nested over {MAX_NESTING} deep"),
            );
        }
        while !self.tokens.eat("}") {
            self.context.poll()?;
            if self.tokens.peek().is_empty() {
                return self
                    .context
                    .fail(open, "malformed DOT: this `{` is not closed");
            } else if self.tokens.eat("node") {
                self.attributes(&mut own.node)?;
            } else if self.tokens.eat("edge") {
                self.attributes(&mut own.edge)?;
            } else if self.tokens.eat("graph") {
                self.attributes(&mut Attributes::default())?;
            } else if !self.tokens.eat(";") {
                defaults.update(own);
                let mentioned = self.statement(&defaults, depth)?;
                if depth > 0 {
                    members.extend(mentioned);
                }
            }
        }
        members.sort_unstable();
        members.dedup();
        Ok(())
    }

    /// Nodes, or a chain of edges. Returns the nodes that it mentions.
    fn statement(&mut self, defaults: &Defaults<'t>, depth: usize) -> Fallible<Vec<u32>> {
        let mut sources = self.nodes(defaults, depth)?;
        let mut mentioned = sources.clone();
        // A subgraph in the chain may add edges of its own.
        let mut own_edges = Vec::new();
        let pending = Rc::default();
        while self.tokens.peek() == "->" {
            let arrow = self.tokens.take();
            let targets = self.nodes(defaults, depth)?;
            let start = self.graph.edges.len();
            self.admit(sources.len() as u64 * targets.len() as u64)?;
            for &from in &sources {
                for &to in &targets {
                    self.graph.edges.push(GraphEdge {
                        from,
                        to,
                        arrow,
                        attributes: Rc::clone(&pending),
                    });
                }
            }
            own_edges.push(start..self.graph.edges.len());
            mentioned.extend(&targets);
            sources = targets;
        }
        if own_edges.is_empty() {
            let mut given = Attributes::default();
            self.attributes(&mut given)?;
            for &node in &mentioned {
                self.graph.nodes[node as usize].attributes.update(&given);
            }
        } else {
            let mut attributes = defaults.edge.clone();
            self.attributes(&mut attributes)?;
            let attributes = Rc::new(attributes);
            for at in own_edges.into_iter().flatten() {
                self.graph.edges[at].attributes = attributes.clone();
            }
        }
        Ok(mentioned)
    }

    /// A subgraph, or nodes with commas between them. `name = value` gives none.
    fn nodes(&mut self, defaults: &Defaults<'t>, depth: usize) -> Fallible<Vec<u32>> {
        let is_named = self.tokens.eat("subgraph") && self.tokens.peek() != "{";
        let name = if is_named {
            Some(self.identifier()?)
        } else {
            None
        };
        if self.tokens.peek() == "{" {
            let mut subgraph = name
                .as_ref()
                .and_then(|name| self.subgraphs.remove(name))
                .unwrap_or_default();
            self.block(defaults.clone(), &mut subgraph, depth + 1)?;
            let members = subgraph.members.clone();
            self.subgraphs.extend(name.map(|name| (name, subgraph)));
            return Ok(members);
        }
        let mut nodes = Vec::new();
        loop {
            let id = self.identifier()?;
            if self.tokens.eat("=") {
                self.identifier()?;
                return Ok(nodes);
            }
            // A port only says where an edge touches the node.
            while self.tokens.eat(":") {
                self.identifier()?;
            }
            let next = self.graph.nodes.len() as u32;
            let number = *self.numbers.entry(id.clone()).or_insert(next);
            if number == next {
                self.graph.nodes.push(Node {
                    id,
                    attributes: defaults.node.clone(),
                });
                self.admit(0)?;
            }
            nodes.push(number);
            if !self.tokens.eat(",") {
                return Ok(nodes);
            }
        }
    }

    /// Any number of `[name = value, …]`.
    fn attributes(&mut self, attributes: &mut Attributes<'t>) -> Fallible {
        while self.tokens.eat("[") {
            while !self.tokens.eat("]") {
                let name = self.identifier()?;
                self.expect("=")?;
                let written = self.tokens.peek();
                attributes.set(&name, &self.identifier()?, written);
                if !self.tokens.eat(",") {
                    self.tokens.eat(";");
                }
            }
        }
        Ok(())
    }

    /// `"a" + "b"` is one.
    fn identifier(&mut self) -> Fallible<Cow<'t, str>> {
        let mut text = self.one_value()?;
        while self.tokens.eat("+") {
            text.to_mut().push_str(&self.one_value()?);
        }
        Ok(text)
    }

    fn one_value(&mut self) -> Fallible<Cow<'t, str>> {
        let text = value(self.tokens.peek()).ok_or_else(|| self.unexpected("a name"))?;
        self.tokens.take();
        Ok(text)
    }

    fn expect(&mut self, token: &str) -> Fallible {
        if self.tokens.eat(token) {
            Ok(())
        } else {
            Err(self.unexpected(&quote(token)))
        }
    }

    fn unexpected(&self, wanted: &str) -> Diagnostic {
        let token = self.tokens.peek();
        let cause = if token.is_empty() {
            format!("the text ends where {wanted} should be")
        } else if token.starts_with('"') && value(token).is_none() {
            "this quote is not closed".into()
        } else {
            format!("{} stands where {wanted} should be", quote(token))
        };
        self.context.error(token, format!("malformed DOT: {cause}"))
    }

    fn admit(&self, more_edges: u64) -> Fallible {
        // One node and one edge are the arrow into the initial state.
        let edges = (self.graph.edges.len() as u64 + more_edges).saturating_sub(1);
        self.context.admit(Counts {
            states: (self.graph.nodes.len() as u64).saturating_sub(1),
            transitions: edges,
        })?;
        self.context
            .hold((edges as usize).saturating_mul(size_of::<GraphEdge>()))
    }
}

impl<'t> Attributes<'t> {
    fn set(&mut self, name: &str, value: &str, written: &'t str) {
        match name {
            "label" => self.label = Some((value.trim().into(), written)),
            "shape" => {
                self.shape = Some(match value {
                    "doublecircle" | "doubleoctagon" => Outline::Double,
                    "point" | "none" | "plain" | "plaintext" => Outline::Absent,
                    _ => Outline::Single,
                });
            }
            "peripheries" => {
                self.has_two_peripheries = Some(value.parse().is_ok_and(|count: u32| count > 1))
            }
            "style" => self.is_invisible = Some(value.contains("invis")),
            "dir" => {
                self.direction = Some(match value {
                    "back" => Direction::Back,
                    "both" => Direction::Both,
                    _ => Direction::Forward,
                });
            }
            _ => {}
        }
    }

    fn update(&mut self, given: &Attributes<'t>) {
        self.label = given.label.clone().or(self.label.take());
        self.shape = given.shape.or(self.shape);
        self.has_two_peripheries = given.has_two_peripheries.or(self.has_two_peripheries);
        self.is_invisible = given.is_invisible.or(self.is_invisible);
        self.direction = given.direction.or(self.direction);
    }
}
