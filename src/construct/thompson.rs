//! Thompson's εNFA (Yamamoto and Fujiwara, §3.1): two states for each atom, sum and star. Linear.

use std::sync::Arc;

use super::PreparedExpr;
use super::inductive::Port::{self, F, F1, F2, I, I1, I2};
use super::inductive::{
    self, EndpointLabels, Endpoints, Ends, Inductive, LETTER, Ports, Rule, Rules,
};
use crate::automaton::{Budget, LabelledAutomaton, NoResult, RowBuilder, State, Steps};
use crate::expr::{Alphabet, Atom, Expr, Lettering, Operator, Symbol, Visitor};

pub const RULES: Rules = Rules {
    empty: Rule {
        text: "two states and no transition",
        ..LETTER
    },
    epsilon: Rule {
        epsilons: &[(I, F)],
        ..LETTER
    },
    sum: Rule {
        initial: I,
        finals: &[F],
        merges_operands: false,
        epsilons: &[(I, I1), (I, I2), (F1, F), (F2, F)],
        text: "a new initial state leads to both terms, and both lead to a new final state",
    },
    product: Rule {
        initial: I1,
        finals: &[F2],
        merges_operands: false,
        epsilons: &[(F1, I2)],
        text: "an ε-transition leads from the first factor to the second",
    },
    star: Rule {
        initial: I,
        finals: &[F],
        merges_operands: false,
        epsilons: &[(I, I1), (I, F), (F1, I1), (F1, F)],
        text: "new initial and final states, with ε-transitions to enter, skip, repeat and leave",
    },
};

#[derive(Clone, Copy)]
pub struct Thompson;

impl Inductive for Thompson {
    const RULES: &Rules = &RULES;
}

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    if steps.is_observed() {
        return inductive::build::<Thompson>(prepared, budget, steps);
    }
    let mut writer = RowWriter {
        rows: RowBuilder::new(Arc::default(), budget),
        lettering: Lettering::new(prepared.expr()),
        open_sums: Vec::new(),
    };
    let counts = RULES.counts(prepared.expr().measures());
    writer.rows.reserve(counts)?;
    prepared.expr().walk(&mut writer)?;
    writer.rows.end_row(true)?;
    let symbols = writer.rows.edges_mut().iter_mut();
    let symbols = symbols.map(|edge| &mut edge.symbol);
    let alphabet = Alphabet::adopt(writer.lettering.labels(), symbols);
    let labels = EndpointLabels::new(prepared, |tree| Endpoints::by_rules(&RULES, tree));
    Ok(LabelledAutomaton::new(
        writer.rows.finish_over(alphabet),
        labels,
    ))
}

/// The quick way to apply the rules, without a syntax tree or a list of transitions to sort.
///
/// No rule merges states, so a walk from left to right meets them in order and writes their rows.
/// When a subexpression is done, the next row is that of its final state. Where a row does not
/// depend on an operand's size, the operand counts as one state.
struct RowWriter<'a> {
    rows: RowBuilder<'a>,
    lettering: Lettering<'a>,
    /// The initial states of the sums whose second term is yet to come, each with where its row
    /// starts among the edges.
    open_sums: Vec<(u32, usize)>,
}

impl<'a> Visitor<'a> for RowWriter<'a> {
    type Error = NoResult;

    #[inline(always)]
    fn atom(&mut self, atom: Atom<'a>) -> Result<(), NoResult> {
        if let Some(symbol) = self.lettering.symbol(atom) {
            self.rows.push(symbol, State(self.next_state() + 1));
        }
        self.rows.end_row(false)
    }

    /// The rows are provisional, until `open_term` knows where each second term starts.
    fn open_sum(&mut self, sum: &Expr) -> Result<(), NoResult> {
        for _ in 1..sum.operands(Operator::Sum) {
            let i = self.next_state();
            self.open_sums.push((i, self.rows.edges_mut().len()));
            self.write_row(&RULES.sum, number(&RULES.sum, i, 1, 1), I)?;
        }
        Ok(())
    }

    fn open_term(&mut self, term: &Expr) -> Result<u32, NoResult> {
        let (i, row) = self.open_sums.pop().expect("the term's sum is open");
        let first = self.next_state() - i;
        let ports = number(&RULES.sum, i, first, RULES.states(term.measures()));
        let offset = targets(&RULES.sum, I).take_while(|&to| to != I2).count();
        self.rows.edges_mut()[row + offset].to = ports[I2];
        self.write_row(&RULES.sum, ports, F1)?;
        Ok(0)
    }

    #[inline(always)]
    fn open_factor(&mut self) -> Result<u32, NoResult> {
        let ports = number(&RULES.product, self.next_state(), 1, 1);
        self.write_row(&RULES.product, ports, F1)?;
        Ok(0)
    }

    #[inline(always)]
    fn join(&mut self, operator: Operator, _: u32) -> Result<(), NoResult> {
        match operator {
            Operator::Sum => {
                let ports = number(&RULES.sum, self.next_state() - 2, 1, 1);
                self.write_row(&RULES.sum, ports, F2)
            }
            Operator::Product => Ok(()),
        }
    }

    fn open_star(&mut self, star: &Expr) -> Result<u32, NoResult> {
        let body = RULES.states(star.measures()) - RULES.star.states(0, 0);
        let ports = number(&RULES.star, self.next_state(), body, 0);
        self.write_row(&RULES.star, ports, I)?;
        Ok(ports.own.i.0)
    }

    fn star(&mut self, i: u32) -> Result<(), NoResult> {
        let ports = number(&RULES.star, i, self.next_state() - i, 0);
        self.write_row(&RULES.star, ports, F1)
    }
}

impl RowWriter<'_> {
    #[inline]
    fn next_state(&self) -> u32 {
        self.rows.so_far().state_count() as u32
    }

    #[inline(always)]
    fn write_row(&mut self, rule: &Rule, ports: Ports, from: Port) -> Result<(), NoResult> {
        for to in targets(rule, from) {
            self.rows.push(Symbol::EPSILON, ports[to]);
        }
        self.rows.end_row(false)
    }
}

#[inline(always)]
fn number(rule: &Rule, i: u32, first: u32, second: u32) -> Ports {
    rule.number(Ends::spanning(i, rule.states(first, second)), first, second)
}

#[inline(always)]
fn targets(rule: &Rule, port: Port) -> impl Iterator<Item = Port> {
    let leaving = rule.epsilons.iter().filter(move |(from, _)| *from == port);
    leaving.map(|&(_, to)| to)
}
