//! The papers' theorems, evaluated on one expression. Each is also a property test.

use std::sync::Arc;

use super::parts::classes::Classes;
use super::parts::quotient::{Quotient, RowsOf};
use super::parts::zpc::Zpc;
use super::{Construction, PreparedExpr, follow};
use crate::automaton::{Automaton, Budget, Counts, Partition, Steps, Stop};
use crate::check::{are_isomorphic, first_difference};
use crate::expr::Form;
use crate::text::grouped;
use crate::transform::nerode_classes;

pub struct Law {
    pub statement: &'static str,
    pub source: &'static str,
    /// The form that the law speaks of; `None` for any.
    pub form: Option<Form>,
    check: fn(&PreparedExpr, &Budget) -> Result<Verdict, Stop>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub holds: bool,
    /// The law with this expression's numbers in it.
    pub numbers: String,
}

pub static LAWS: &[Law] = &[
    Law {
        statement: "every construction accepts the same language",
        source: "all",
        form: None,
        check: same_language,
    },
    Law {
        statement: "size ≤ 6·width − 2",
        source: "Ilie and Yu, Proposition 2",
        form: Some(Form::Reduced),
        check: |prepared, _| {
            Ok(match u64::from(prepared.expr().width()) {
                0 => Verdict {
                    holds: true,
                    numbers: "∅ and ε are exempt".into(),
                },
                width => ascending(&[prepared.expr().size().into(), 6 * width - 2]),
            })
        },
    },
    Law {
        statement: "follow-epsilon ≤ sippu ≤ thompson in size",
        source: "Ilie and Yu, Theorem 7",
        form: Some(Form::Reduced),
        check: |prepared, budget| {
            Ok(ascending(
                &counts(["follow-epsilon", "sippu", "thompson"], prepared, budget)?
                    .map(Counts::size),
            ))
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
        check: |prepared, budget| isomorphic(&["continuation", "position"], None, prepared, budget),
    },
    Law {
        statement: "derivation ≅ position/≡c ≅ suffix",
        source: "Ilie and Yu, Theorem 18; Yamamoto and Fujiwara, Theorem 2",
        form: Some(Form::Reduced),
        check: |prepared, budget| {
            isomorphic(
                &["antimirov-derivation", "antimirov", "suffix"],
                None,
                prepared,
                budget,
            )
        },
    },
    Law {
        statement: "Algorithm 20 ≅ ZPC marking ≅ position/≡f",
        source: "Ilie and Yu, Theorem 23; Champarnaud, Nicart and Ziadi, Proposition 4",
        form: Some(Form::Reduced),
        check: |prepared, budget| {
            let position = build("position", prepared, &modest(budget))?;
            let classes = Partition::by_key(
                position
                    .states()
                    .map(|state| (position.is_final(state), position.row(state))),
            );
            isomorphic(
                &["follow-elimination", "follow"],
                Some(classes.quotient(&position, budget)?),
                prepared,
                budget,
            )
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
            let both = counts(["antimirov", "follow"], prepared, budget)?;
            let (states, transitions) = (
                ascending(&both.map(|c| c.states)),
                ascending(&both.map(|c| c.transitions)),
            );
            Ok(Verdict {
                holds: states.holds && transitions.holds,
                numbers: format!("{}, {}", states.numbers, transitions.numbers),
            })
        },
    },
    Law {
        statement: "unified ≤ antimirov in states",
        source: "Yamamoto and Fujiwara, Theorem 3",
        form: Some(Form::Reduced),
        check: |prepared, budget| {
            Ok(ascending(
                &counts(["unified", "antimirov"], prepared, budget)?.map(|c| c.states),
            ))
        },
    },
];

impl Law {
    pub fn evaluate(&self, prepared: &PreparedExpr, budget: &Budget) -> Result<Verdict, Stop> {
        (self.check)(
            &prepared.in_form(self.form.unwrap_or(prepared.form())),
            budget,
        )
    }
}

fn same_language(prepared: &PreparedExpr, budget: &Budget) -> Result<Verdict, Stop> {
    let budget = &modest(budget);
    let reference = build("follow", prepared, budget)?;
    let (mut equal, mut different) = (0, Vec::new());
    for construction in Construction::all() {
        match construction
            .build(prepared, budget)
            .and_then(|built| first_difference(&built.automaton, &reference, budget))
        {
            Ok(None) => equal += 1,
            Ok(Some(_)) => different.push(construction.name()),
            Err(_) => budget.poll()?,
        }
    }
    let numbers = match Construction::all().count() - equal {
        0 => format!("all {equal} are equivalent"),
        rest if different.is_empty() => {
            format!("{equal} are equivalent, {rest} too large to check")
        }
        _ => format!("not {}", different.join(", ")),
    };
    Ok(Verdict {
        holds: different.is_empty(),
        numbers,
    })
}

fn marked_follow_is_minimal(prepared: &PreparedExpr, budget: &Budget) -> Result<Verdict, Stop> {
    let budget = &modest(budget);
    budget.admit(Counts {
        states: prepared.expr().width().into(),
        transitions: 0,
    })?;
    let zpc = Arc::new(Zpc::new(
        Arc::new(
            prepared
                .in_form(Form::Normalized)
                .try_tree(budget)?
                .marked(),
        ),
        budget,
    )?);
    let classes = Classes::new(follow::marking(&zpc), Box::new(|_, _| String::new()));
    let marked = Quotient::new(classes, &zpc, RowsOf::LeastMember)
        .automaton(budget, &mut Steps::unobserved())?;
    let is_deterministic = marked
        .states()
        .all(|state| marked.row(state).is_sorted_by(|a, b| a.symbol < b.symbol));
    let (states, fewest) = (
        marked.state_count(),
        nerode_classes(&marked, budget, |_| {})?.class_count(),
    );
    let numbers = format!(
        "{} states, {} when minimized",
        grouped(states as u64),
        grouped(fewest as u64)
    );
    Ok(Verdict {
        holds: is_deterministic && states == fewest,
        numbers,
    })
}

fn isomorphic(
    names: &[&'static str],
    other: Option<Automaton>,
    prepared: &PreparedExpr,
    budget: &Budget,
) -> Result<Verdict, Stop> {
    let budget = &modest(budget);
    let built = names.iter().map(|name| build(name, prepared, budget));
    let automata = built
        .chain(other.map(|other| Ok(Arc::new(other))))
        .collect::<Result<Vec<_>, Stop>>()?;
    let holds = automata[1..].iter().try_fold(true, |all, other| {
        Ok(all && are_isomorphic(&automata[0], other, budget)?)
    })?;
    let counts = automata.iter().map(|automaton| automaton.counts());
    let counts: Vec<String> = counts
        .map(|counts| format!("{}/{}", counts.states, counts.transitions))
        .collect();
    Ok(Verdict {
        holds,
        numbers: counts.join(" ≅ "),
    })
}

/// The automaton's size is at most (slope·size + constant) / divisor.
fn bounded(
    name: &'static str,
    (slope, constant, divisor): (u64, u64, u64),
    prepared: &PreparedExpr,
    budget: &Budget,
) -> Result<Verdict, Stop> {
    let size = Construction::named(name).counts(prepared, budget)?.size();
    let bound = slope * u64::from(prepared.expr().size()) + constant;
    Ok(Verdict {
        holds: size * divisor <= bound,
        numbers: format!("{size} ≤ {:.1}", bound as f64 / divisor as f64),
    })
}

fn ascending(numbers: &[u64]) -> Verdict {
    Verdict {
        holds: numbers.is_sorted(),
        numbers: Vec::from_iter(numbers.iter().map(|&number| grouped(number))).join(" ≤ "),
    }
}

fn counts<const N: usize>(
    names: [&'static str; N],
    prepared: &PreparedExpr,
    budget: &Budget,
) -> Result<[Counts; N], Stop> {
    let mut counts = [Counts::default(); N];
    for (name, counts) in names.into_iter().zip(&mut counts) {
        *counts = Construction::named(name).counts(prepared, budget)?;
    }
    Ok(counts)
}

fn build(
    name: &'static str,
    prepared: &PreparedExpr,
    budget: &Budget,
) -> Result<Arc<Automaton>, Stop> {
    Ok(Construction::named(name).build(prepared, budget)?.automaton)
}

/// Comparing automata costs far more than building them, so it gets a hundredth of the limits.
fn modest(budget: &Budget) -> Budget {
    budget.with_limits(budget.limits.share(100))
}
