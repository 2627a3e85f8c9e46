//! Applies the rules from the leaves up, one step for each node. Linear.

use super::endpoints::{EndpointLabels, Endpoints};
use super::rules::{Ends, Inductive, Port, Ports, Rule, Rules};
use crate::automaton::{
    ArcLabel, Automaton, Budget, Counts, Edge, LabelledAutomaton, NoResult, QUOTED, Stage, State,
    Steps, TreeMarks, WORKSHEET_CELLS, Worksheet, listed,
};
use crate::construct::PreparedExpr;
use crate::expr::{Node, NodeId, Symbol, Tree};

pub fn build<R: Inductive>(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let rules = R::RULES;
    let counts = rules.counts(prepared.expr().measures());
    budget.admit(counts)?;
    let tree = prepared.try_tree(budget)?;
    let ends = rules.ends(tree);
    let mut transitions = Transitions::new(tree, counts.transitions);
    let finals = |id| final_states(rules, tree, &ends, id);
    for (id, node) in tree.upwards() {
        budget.poll()?;
        let own = ends[id as usize];
        let ports = |f: NodeId, g: NodeId| Ports {
            own,
            first: ends[f as usize],
            second: ends[g as usize],
        };
        let many = |f| (!rules.has_one_final()).then(|| finals(f));
        match node {
            Node::Sum(f, g) => transitions.apply(&rules.sum, ports(f, g), || many(f)),
            Node::Product(f, g) => transitions.apply(&rules.product, ports(f, g), || many(f)),
            Node::Star(f) => transitions.apply(&rules.star, ports(f, f), || many(f)),
            atom => transitions.add_atom(rules, atom, own),
        }
        if !rules.has_one_final() {
            budget.admit(Counts {
                transitions: transitions.list.len() as u64,
                ..counts
            })?;
        }
        if steps.is_observed() {
            let text = rules.of_node(node).text;
            let ends = |id| (ends[id as usize].i, finals(id));
            transitions.note(id, text, ends, |state| state, steps);
        }
    }
    let mut is_final = vec![false; counts.states as usize];
    for state in finals(tree.root()) {
        is_final[state.index()] = true;
    }
    let alphabet = tree.alphabet().clone();
    let automaton = Automaton::from_transitions(alphabet, &is_final, &transitions.list, budget)?;
    let labels = EndpointLabels::new(prepared, |tree| Endpoints::by_rules(rules, tree));
    Ok(LabelledAutomaton::new(automaton, labels))
}

/// Those of one node's automaton.
fn final_states(rules: &Rules, tree: &Tree, ends: &[Ends], id: NodeId) -> Vec<State> {
    let mut finals = Vec::new();
    let mut pending = vec![id];
    while let Some(id) = pending.pop() {
        let node = tree.node(id);
        for port in rules.of_node(node).finals {
            match port {
                Port::F1 => pending.extend(node.operands().next()),
                Port::F2 => pending.extend(node.operands().next_back()),
                Port::F => finals.push(ends[id as usize].f),
                _ => finals.push(ends[id as usize].i),
            }
        }
    }
    finals
}

/// The transitions of an inductive construction so far.
pub struct Transitions<'a> {
    tree: &'a Tree,
    pub list: Vec<(State, Edge)>,
    /// While steps are noted: the nodes whose automata are not yet part of a larger one.
    fragments: Vec<NodeId>,
}

impl<'a> Transitions<'a> {
    pub fn new(tree: &'a Tree, capacity: u64) -> Transitions<'a> {
        Transitions {
            tree,
            list: Vec::with_capacity(capacity as usize),
            fragments: Vec::new(),
        }
    }

    #[inline]
    pub fn add(&mut self, from: State, symbol: Symbol, to: State) {
        self.list.push((from, Edge { symbol, to }));
    }

    /// `many_finals` gives the states at `F1`, unless that is always one.
    #[inline(always)]
    fn apply(&mut self, rule: &Rule, ports: Ports, many_finals: impl Fn() -> Option<Vec<State>>) {
        for &(from, to) in rule.epsilons {
            if from == Port::F1
                && let Some(finals) = many_finals()
            {
                for state in finals {
                    self.add(state, Symbol::EPSILON, ports[to]);
                }
            } else {
                self.add(ports[from], Symbol::EPSILON, ports[to]);
            }
        }
    }

    /// The transition of a letter or of ε, if it has one.
    #[inline(always)]
    pub fn add_atom(&mut self, rules: &Rules, atom: Node, Ends { i, f }: Ends) {
        match atom {
            Node::Letter(position) => self.add(i, self.tree.symbol(position), f),
            Node::Epsilon if !rules.epsilon.epsilons.is_empty() => self.add(i, Symbol::EPSILON, f),
            _ => {}
        }
    }

    /// Notes that a rule has made the automaton of a node. `ends` gives a node's initial and final
    /// states, and states of one `name` are shown merged.
    pub fn note(
        &mut self,
        id: NodeId,
        rule: &str,
        ends: impl Fn(NodeId) -> (State, Vec<State>),
        name: impl Fn(State) -> State,
        steps: &mut Steps,
    ) {
        let (tree, notation) = (self.tree, steps.notation);
        if self.fragments.last() != Some(&id) {
            let operands = tree.node(id).operands().count();
            self.fragments.truncate(self.fragments.len() - operands);
            self.fragments.push(id);
        }
        let ends = |id| {
            let (initial, finals) = ends(id);
            let mut finals = Vec::from_iter(finals.into_iter().map(&name));
            finals.sort_unstable();
            (name(initial), finals)
        };
        let written = |id, cells| match ends(id) {
            (initial, finals) if finals.len() == 1 => [initial, finals[0]].map(|it| it.to_string()),
            (initial, finals) => [initial.to_string(), listed(finals, notation, cells)],
        };
        let reason = |_| {
            let text = notation.clipped((tree, id), QUOTED);
            let [from, to] = written(id, QUOTED);
            format!("{text}, from {from} to {to}: {rule}.")
        };
        steps.note(reason, |_| {
            let (initial, finals) = ends(id);
            let focus = [&[initial], &finals[..]].concat();
            Stage::new(self.arcs(&name), initial, finals, focus)
        });
        steps.show_tree(tree.expr(), || {
            let extents = tree.extents();
            let tag = |&id: &NodeId| (extents[id as usize].clone(), written(id, 8).join("→"));
            TreeMarks {
                nodes: vec![extents[id as usize].clone()],
                tags: Some(self.fragments.iter().map(tag).collect()),
                ..TreeMarks::default()
            }
        });
        let row = |index: usize| {
            let id = self.fragments[index];
            let [from, to] = written(id, WORKSHEET_CELLS);
            vec![
                String::new(),
                from,
                to,
                notation.clipped((tree, id), WORKSHEET_CELLS),
            ]
        };
        steps.show(&Worksheet {
            heading: ["", "from", "to", "fragment"].map(String::from).into(),
            row_count: self.fragments.len(),
            row: &row,
            current_row: Some(self.fragments.len() - 1),
            is_finished: false,
        });
    }

    /// An ε-transition whose ends have been merged is gone.
    fn arcs(&self, name: impl Fn(State) -> State) -> Vec<(State, ArcLabel, State)> {
        let mut arcs = Vec::new();
        for &(from, Edge { symbol, to }) in &self.list {
            let is_merged = from != to && name(from) == name(to);
            if !is_merged || symbol != Symbol::EPSILON {
                let label = self.tree.alphabet().label(symbol);
                arcs.push((name(from), label.into(), name(to)));
            }
        }
        arcs
    }
}
