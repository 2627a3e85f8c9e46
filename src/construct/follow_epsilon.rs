//! The follow εNFA (Ilie and Yu, Algorithm 4, with its improvements (a) to (d)). Linear.
//!
//! Every subexpression starts with the two states that Thompson's construction gives it, and a
//! union–find structure merges them. Merging its ends is how an ε-transition is removed.
//!
//! The rules are also compositional. So [`on_demand`] has the same automaton from a [`summary`] of
//! each subexpression, of which an edit changes one path.

mod cursor;
mod on_demand;
mod summary;

pub use on_demand::on_demand;

use std::sync::Arc;

use petgraph::unionfind::UnionFind;

use self::summary::Degree;
use super::inductive::{EndpointLabels, Endpoints, Ends, Transitions};
use super::{PreparedExpr, thompson};
use crate::automaton::{
    Automaton, Budget, LabelledAutomaton, NoResult, Partition, Stage, State, Steps,
};
use crate::expr::{Node, NodeId, Symbol, Tree};

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let tree = prepared.try_tree(budget)?;
    let FollowEpsilon { nfa, merged, ends } = automaton(tree, budget, steps)?;
    let labels = EndpointLabels::new(prepared, move |tree| {
        let merge = |&Ends { i, f }| Ends {
            i: merged.class_of(i),
            f: merged.class_of(f),
        };
        let ends: Vec<Ends> = ends.iter().map(merge).collect();
        Endpoints::by_ends(&ends, merged.class_count() as u32, true, tree)
    });
    Ok(LabelledAutomaton::new(nfa, labels))
}

pub fn unlabelled(prepared: &PreparedExpr, budget: &Budget) -> Result<Automaton, NoResult> {
    Ok(automaton(prepared.try_tree(budget)?, budget, &mut Steps::unobserved())?.nfa)
}

pub struct FollowEpsilon {
    pub nfa: Automaton,
    /// Which of Thompson's states make up each of its own.
    pub merged: Partition,
    /// Of each node, as Thompson's states.
    pub ends: Vec<Ends>,
}

pub fn automaton(
    tree: &Arc<Tree>,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<FollowEpsilon, NoResult> {
    let ends = thompson::RULES.ends(tree);
    let whole = ends[tree.root() as usize];
    let mut builder = Builder {
        transitions: Transitions::new(tree, tree.size() as u64),
        classes: UnionFind::new(whole.f.index() + 1),
        fragments: Vec::with_capacity(32),
        on_epsilon_paths: Vec::new(),
        ends,
        steps,
    };
    for (id, node) in tree.upwards() {
        budget.poll()?;
        let fragment = match node {
            Node::Sum(left, right) => builder.sum(id, left, right),
            Node::Product(left, right) => builder.product(id, left, right, tree.nullable(id)),
            Node::Star(body) => builder.star(id, body),
            atom => builder.atom(id, atom),
        };
        builder.fragments.push(fragment);
    }
    if let Degree::OneEpsilon(target) = builder.pop().leaving {
        builder.merge(whole.i, target);
        builder.note(
            tree.root(),
            "the initial state's only transition is on ε, so its ends merge (improvement c)",
        );
    }
    let Builder {
        transitions,
        classes,
        ends,
        steps,
        ..
    } = builder;
    let representatives = classes.into_labeling().into_iter();
    let merged = Partition::by_number(representatives.map(|state| state as usize));
    budget.admit_states(merged.class_count())?;
    let mut list = transitions.list;
    for (from, edge) in &mut list {
        *from = merged.class_of(*from);
        edge.to = merged.class_of(edge.to);
    }
    list.retain(|&(from, edge)| edge.symbol != Symbol::EPSILON || edge.to != from);
    let finals: Vec<bool> = merged
        .classes()
        .map(|class| class == merged.class_of(whole.f))
        .collect();
    let automaton = Automaton::from_transitions(tree.alphabet().clone(), &finals, &list, budget)?;
    let reason = |_| match list.len() as u64 - automaton.counts().transitions {
        0 => "Number the states in order.".into(),
        repeats => format!(
            "Repeated transitions count once (improvement d), which removes {repeats}. Number the states in order."
        ),
    };
    steps.note(reason, |_| Stage::of(&automaton, []));
    Ok(FollowEpsilon {
        nfa: automaton,
        merged,
        ends,
    })
}

struct Builder<'a, 'b> {
    ends: Vec<Ends>,
    transitions: Transitions<'a>,
    classes: UnionFind<u32>,
    /// The automata of the operands that wait for their operator.
    fragments: Vec<Fragment>,
    /// For each of `fragments` in turn, the inner states on its ε-paths from initial to final state.
    on_epsilon_paths: Vec<State>,
    steps: &'a mut Steps<'b>,
}

/// What the improvements need to know of a subexpression's automaton.
#[derive(Clone, Copy)]
struct Fragment {
    /// The transitions that leave the initial state, and those that enter the final one.
    leaving: Degree,
    entering: Degree,
    /// Where its own states start in `on_epsilon_paths`.
    paths_start: usize,
}

impl Builder<'_, '_> {
    fn atom(&mut self, id: NodeId, atom: Node) -> Fragment {
        let ends = self.ends[id as usize];
        self.transitions.add_atom(&thompson::RULES, atom, ends);
        self.note(id, thompson::RULES.of_node(atom).text);
        let degree = |other_end| match atom {
            Node::Empty => Degree::Zero,
            Node::Epsilon => Degree::OneEpsilon(other_end),
            _ => Degree::Other,
        };
        Fragment {
            leaving: degree(ends.f),
            entering: degree(ends.i),
            paths_start: self.on_epsilon_paths.len(),
        }
    }

    fn sum(&mut self, id: NodeId, left: NodeId, right: NodeId) -> Fragment {
        let second = self.pop();
        let first = self.pop();
        for operand in [left, right] {
            self.merge(self.ends[id as usize].i, self.ends[operand as usize].i);
            self.merge(self.ends[id as usize].f, self.ends[operand as usize].f);
        }
        self.note(
            id,
            "the terms' initial states merge, and so do their final states",
        );
        Fragment {
            leaving: self.both(first.leaving, second.leaving),
            entering: self.both(first.entering, second.entering),
            ..first
        }
    }

    fn product(&mut self, id: NodeId, left: NodeId, right: NodeId, is_nullable: bool) -> Fragment {
        let second = self.pop();
        let first = self.pop();
        let Ends { i, f } = self.ends[id as usize];
        let middle = self.ends[left as usize].f;
        self.merge(middle, self.ends[right as usize].i);
        self.note(
            id,
            "the final state of the first factor merges with the initial state of the second",
        );
        let mut fragment = Fragment {
            entering: second.entering,
            ..first
        };
        if let Degree::OneEpsilon(target) = second.leaving {
            self.merge(middle, target);
            self.note(
                id,
                "the only transition out of the common state is on ε, so its ends merge (improvement a1)",
            );
            if self.classes.equiv(middle.0, f.0) && second.entering != Degree::Other {
                fragment.entering = first.entering;
            }
        } else if let Degree::OneEpsilon(source) = first.entering {
            self.merge(source, middle);
            self.note(
                id,
                "the only transition into the common state is on ε, so its ends merge (improvement a2)",
            );
            if self.classes.equiv(i.0, middle.0) && first.leaving != Degree::Other {
                fragment.leaving = second.leaving;
            }
        }
        if is_nullable {
            self.on_epsilon_paths.push(middle);
        } else {
            self.on_epsilon_paths.truncate(fragment.paths_start);
        }
        fragment
    }

    fn star(&mut self, id: NodeId, body: NodeId) -> Fragment {
        let Ends { i, f } = self.ends[id as usize];
        let middle = self.ends[body as usize].i;
        let paths_start = self.pop().paths_start;
        self.merge(middle, self.ends[body as usize].f);
        self.transitions.add(i, Symbol::EPSILON, middle);
        self.transitions.add(middle, Symbol::EPSILON, f);
        self.note(
            id,
            "the operand's ends merge into a middle state, between two new ε-transitions",
        );
        let mut had_cycle = false;
        for state in self.on_epsilon_paths.drain(paths_start..) {
            had_cycle |= self.classes.union(middle.0, state.0);
        }
        if had_cycle {
            self.note(
                id,
                "the states on ε-cycles through the middle state merge with it (improvement b)",
            );
        }
        self.on_epsilon_paths.push(middle);
        Fragment {
            leaving: Degree::OneEpsilon(middle),
            entering: Degree::OneEpsilon(middle),
            paths_start,
        }
    }

    fn both(&self, first: Degree, second: Degree) -> Degree {
        let merged = |state: State| State(self.classes.find(state.0));
        first.map(merged).plus(second.map(merged))
    }

    fn pop(&mut self) -> Fragment {
        self.fragments
            .pop()
            .expect("every operand leaves a fragment before its operator takes it")
    }

    fn merge(&mut self, one: State, other: State) {
        self.classes.union(one.0, other.0);
    }

    #[inline]
    fn note(&mut self, id: NodeId, rule: &str) {
        if !self.steps.is_observed() {
            return;
        }
        let ends = |id: NodeId| (self.ends[id as usize].i, vec![self.ends[id as usize].f]);
        let name = |state: State| State(self.classes.find(state.0));
        self.transitions.note(id, rule, ends, name, self.steps);
    }
}
