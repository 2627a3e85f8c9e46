//! The papers' theorems, evaluated on one expression. Each is also a property test.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Construction, PreparedExpr};
use crate::automaton::{Automaton, Budget, Counts, NoResult, Partition, RowBuilder, Share, State};
use crate::check::{are_isomorphic, first_difference};
use crate::expr::{Expr, Form, Interner, Label, Letter, Node};
use crate::text::{grouped, plural};
use crate::transform::nerode_classes;

pub struct Law {
    pub statement: &'static str,
    pub source: &'static str,
    /// The form that the law speaks of; `None` for any.
    pub form: Option<Form>,
    check: fn(&PreparedExpr, &Budget) -> Result<Verdict, NoResult>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    /// `None` if any of it could not be checked, and the rest holds.
    pub holds: Option<bool>,
    /// The law with this expression's numbers in it, or why it does not apply. `None` if it is
    /// too large to check at all.
    pub numbers: Option<String>,
}

pub static LAWS: &[Law] = &[
    Law {
        statement: "every construction accepts the same language",
        source: "each construction's paper",
        form: None,
        check: same_language,
    },
    Law {
        statement: "size ≤ 6·width − 2",
        source: "Ilie and Yu, Proposition 2",
        form: Some(Form::Reduced),
        check: |prepared, _| {
            Ok(match u64::from(prepared.expr().width()) {
                0 => Verdict::new(true, "∅ and ε are exempt".into()),
                width => ascending(&[prepared.expr().size().into(), 6 * width - 2]),
            })
        },
    },
    Law {
        statement: "follow-epsilon ≤ sippu ≤ thompson in size",
        source: "Ilie and Yu, Theorem 7",
        form: Some(Form::Reduced),
        check: |prepared, budget| {
            let size = |name| counts(name, prepared, budget).map(Counts::size);
            let sizes = [size("follow-epsilon")?, size("sippu")?, size("thompson")?];
            Ok(ascending(&sizes))
        },
    },
    Law {
        statement: "size of follow-epsilon ≤ 3/2·size + 5/2",
        source: "Ilie and Yu, Theorem 11",
        form: Some(Form::Reduced),
        check: |prepared, budget| bounded("follow-epsilon", (3, 5, 2), prepared, budget),
    },
    Law {
        statement: "size of gulan-fernau ≤ 22/15·size + 8/3",
        source: "Gulan and Fernau, Corollary 5.2, corrected",
        form: Some(Form::Reduced),
        check: |prepared, budget| bounded("gulan-fernau", (22, 40, 15), prepared, budget),
    },
    Law {
        statement: "continuation ≅ position",
        source: "Ilie and Yu, Proposition 15",
        form: Some(Form::Reduced),
        check: |prepared, budget| {
            let budget = &modest(budget);
            let position = build("position", prepared, budget)?;
            let derived = continuations_by_derivation(prepared, budget)?;
            isomorphic(&[&derived, &position], budget)
        },
    },
    Law {
        statement: "derivation ≅ position/≡c ≅ suffix",
        source: "Ilie and Yu, Theorem 18; Yamamoto and Fujiwara, Theorem 2",
        form: Some(Form::Reduced),
        check: |prepared, budget| {
            let budget = &modest(budget);
            let derived = build("antimirov-derivation", prepared, budget)?;
            let quotient = build("antimirov", prepared, budget)?;
            let suffix = build("suffix", prepared, budget)?;
            isomorphic(&[&derived, &quotient, &suffix], budget)
        },
    },
    Law {
        statement: "Algorithm 20 ≅ ZPC marking ≅ position/≡f",
        source: "Ilie and Yu, Theorem 23; Champarnaud, Nicart and Ziadi, Proposition 4",
        form: Some(Form::Reduced),
        check: |prepared, budget| {
            let budget = &modest(budget);
            let position = build("position", prepared, budget)?;
            let row = |state| (position.is_final(state), position.row(state));
            let classes = Partition::by_key(position.states().map(row));
            let quotient = classes.quotient(&position, budget)?;
            let eliminated = build("follow-elimination", prepared, budget)?;
            let marking = build("follow", prepared, budget)?;
            isomorphic(&[&eliminated, &marking, &quotient], budget)
        },
    },
    Law {
        statement: "follow of the marked expression is a minimal DFA",
        source: "Ilie and Yu, Theorem 31",
        form: Some(Form::Reduced),
        check: marked_follow_is_minimal,
    },
    Law {
        statement: "antimirov ≤ follow in states and in transitions",
        source: "Champarnaud, Ouardi and Ziadi, Theorem 3",
        form: Some(Form::Normalized),
        check: |prepared, budget| {
            let antimirov = counts("antimirov", prepared, budget)?;
            let follow = counts("follow", prepared, budget)?;
            let states = [antimirov.states, follow.states];
            let transitions = [antimirov.transitions, follow.transitions];
            Ok(Verdict::new(
                states.is_sorted() && transitions.is_sorted(),
                format!("{}, {}", inequality(&states), inequality(&transitions)),
            ))
        },
    },
    Law {
        statement: "unified ≤ antimirov in states",
        source: "Yamamoto and Fujiwara, Theorem 3",
        form: Some(Form::Reduced),
        check: |prepared, budget| {
            let unified = counts("unified", prepared, budget)?;
            let antimirov = counts("antimirov", prepared, budget)?;
            Ok(ascending(&[unified.states, antimirov.states]))
        },
    },
];

impl Law {
    pub fn evaluate(&self, prepared: &PreparedExpr, budget: &Budget) -> Verdict {
        let prepared = prepared.in_form(self.form.unwrap_or(prepared.form()));
        // The papers' theorems, which each name a form, are about plain expressions.
        if let (Some(_), Some(operator)) = (self.form, prepared.expr().extensions().first_name()) {
            return Verdict::open(NoResult::Undefined(operator).to_string());
        }
        let verdict = budget.poll().and_then(|()| (self.check)(&prepared, budget));
        verdict.unwrap_or(Verdict {
            holds: None,
            numbers: None,
        })
    }
}

impl Verdict {
    fn new(holds: bool, numbers: String) -> Verdict {
        Verdict {
            holds: Some(holds),
            numbers: Some(numbers),
        }
    }

    fn open(why: String) -> Verdict {
        Verdict {
            holds: None,
            numbers: Some(why),
        }
    }

    /// The numbers, or why there are none.
    pub fn remark(&self) -> &str {
        self.numbers.as_deref().unwrap_or("too large to check")
    }
}

fn same_language(prepared: &PreparedExpr, budget: &Budget) -> Result<Verdict, NoResult> {
    let budget = &modest(budget);
    let expr = prepared.expr();
    let reference = Construction::default().or_defined_for(expr);
    let reference = reference.build(prepared, budget)?.automaton;
    let mut equal = 0;
    let mut unchecked = 0;
    let mut different = Vec::new();
    for construction in Construction::all().filter(|it| it.check_defined(expr).is_ok()) {
        budget.poll()?;
        let built = construction.build(prepared, budget);
        // The automata are much alike, so after two failures the others are likely to fail too. The
        // law cannot be confirmed by then, and a short search for a difference is all that is of use.
        let parts = if unchecked < 2 { 1 } else { 10 };
        let search = &budget.with_limits(budget.limits.share(parts));
        match built.and_then(|built| first_difference(&built.automaton, &reference, search)) {
            Ok(None) => equal += 1,
            Ok(Some(_)) => different.push(construction.name()),
            Err(_) => unchecked += 1,
        }
    }
    if !different.is_empty() {
        return Ok(Verdict::new(false, format!("not {}", different.join(", "))));
    }
    if unchecked > 0 {
        let numbers = format!("{equal} are equivalent, {unchecked} too large to check");
        return Ok(Verdict::open(numbers));
    }
    let which = if expr.is_extended() {
        " that are defined"
    } else {
        ""
    };
    Ok(Verdict::new(
        true,
        format!("all {equal}{which} are equivalent"),
    ))
}

/// Berry and Sethi's automaton by its definition, which shares nothing with the ZPC structure. A
/// state is a position with a derivative of the marked expression by a word that ends there.
fn continuations_by_derivation(
    prepared: &PreparedExpr,
    budget: &Budget,
) -> Result<Automaton, NoResult> {
    let tree = prepared.try_tree(budget)?;
    let derivatives = build("antimirov-derivation", &marked(prepared, budget)?, budget)?;
    let mut rows = RowBuilder::new(tree.alphabet().clone(), budget);
    let mut derivative_of = vec![State::INITIAL];
    let mut state_of = FxHashMap::default();
    while let Some(&derivative) = derivative_of.get(rows.so_far().state_count()) {
        for edge in derivatives.row(derivative) {
            let position = edge.symbol.0 + 1;
            let to = state_of.entry((position, edge.to)).or_insert_with(|| {
                derivative_of.push(edge.to);
                State(derivative_of.len() as u32 - 1)
            });
            rows.push(tree.symbol(position), *to);
        }
        rows.end_row(derivatives.is_final(derivative))?;
    }
    Ok(rows.finish())
}

fn marked_follow_is_minimal(prepared: &PreparedExpr, budget: &Budget) -> Result<Verdict, NoResult> {
    let budget = &modest(budget);
    let follow = build("follow", &marked(prepared, budget)?, budget)?;
    let states = follow.state_count() as u64;
    let fewest = nerode_classes(&follow, budget)?.class_count() as u64;
    Ok(Verdict::new(
        follow.is_deterministic(budget)? && states == fewest,
        format!(
            "{}, {} when minimized",
            plural(states, "state"),
            grouped(fewest)
        ),
    ))
}

/// The expression with a letter of its own at each position. The letters sort as the positions do.
fn marked(prepared: &PreparedExpr, budget: &Budget) -> Result<PreparedExpr, NoResult> {
    budget.admit_states(prepared.expr().width() as usize)?;
    let mut interner = Interner::default();
    let mut exprs: Vec<Expr> = Vec::new();
    for (_, node) in prepared.try_tree(budget)?.upwards() {
        let of = |operand| exprs[operand as usize].clone();
        let expr = match node {
            Node::Empty => interner.empty(),
            Node::Epsilon => interner.epsilon(),
            Node::Letter(position) => {
                let letter = Letter::indexed('a', &position.to_string());
                interner.label(Label::Letter(letter.expect("a position is a short index")))
            }
            Node::Sum(f, g) => interner.sum(of(f), of(g)),
            Node::Product(f, g) => interner.product(of(f), of(g)),
            Node::Star(f) => interner.star(of(f)),
        };
        exprs.push(expr);
    }
    let whole = exprs.pop().expect("a tree has a root");
    Ok(PreparedExpr::new(&whole, Form::Typed, &mut interner))
}

fn isomorphic(automata: &[&Automaton], budget: &Budget) -> Result<Verdict, NoResult> {
    let mut holds = true;
    for other in &automata[1..] {
        holds = holds && are_isomorphic(automata[0], other, budget)?;
    }
    let counts = automata.iter().map(|automaton| automaton.counts());
    let counts: Vec<String> = counts
        .map(|counts| format!("{}/{}", counts.states, counts.transitions))
        .collect();
    Ok(Verdict::new(holds, counts.join(" ≅ ")))
}

/// The automaton's size is at most (slope·size + constant) / divisor.
fn bounded(
    name: &'static str,
    (slope, constant, divisor): (u64, u64, u64),
    prepared: &PreparedExpr,
    budget: &Budget,
) -> Result<Verdict, NoResult> {
    let size = counts(name, prepared, budget)?.size();
    let bound = slope * u64::from(prepared.expr().size()) + constant;
    let numbers = format!("{size} ≤ {:.1}", bound as f64 / divisor as f64);
    Ok(Verdict::new(size * divisor <= bound, numbers))
}

fn ascending(numbers: &[u64]) -> Verdict {
    Verdict::new(numbers.is_sorted(), inequality(numbers))
}

fn inequality(numbers: &[u64]) -> String {
    let numbers: Vec<String> = numbers.iter().map(|&number| grouped(number)).collect();
    numbers.join(" ≤ ")
}

fn counts(
    name: &'static str,
    prepared: &PreparedExpr,
    budget: &Budget,
) -> Result<Counts, NoResult> {
    Construction::named(name).counts(prepared, budget)
}

fn build(
    name: &'static str,
    prepared: &PreparedExpr,
    budget: &Budget,
) -> Result<Arc<Automaton>, NoResult> {
    Ok(Construction::named(name).build(prepared, budget)?.automaton)
}

/// Comparing automata costs far more than building them, so it gets a hundredth of the limits.
fn modest(budget: &Budget) -> Budget {
    budget.share(Share::Law)
}
