//! The parameterized expressions of the papers, with what the papers claim of them.
//!
//! Ilie and Yu give growth in the size of the expression. Here it is restated in n.

use std::ops::Range;

use super::Claim::{self, Size, SizeAtLeast, SizeGrows, States};
use super::Growth;
use crate::construct::Construction;
use crate::text::{UnknownName, by_name};

#[derive(Debug)]
pub struct Family {
    pub name: &'static str,
    synonyms: &'static [&'static str],
    pub source: &'static str,
    /// The member for n, abbreviated.
    pub pattern: &'static str,
    /// What the family shows, in a sentence.
    pub summary: &'static str,
    /// Up to here, the members are within the limits on expressions.
    pub largest_n: u32,
    member: fn(u32) -> String,
    claims: &'static [(&'static str, Claim)],
    /// The claim for every construction that has none of its own.
    general_claim: Option<Claim>,
}

const fn order(degree: u8, logs: u8) -> Claim {
    SizeGrows(Growth::Power { degree, logs })
}

/// The defaults for a family.
const PLAIN: Family = Family {
    name: "",
    synonyms: &[],
    source: "",
    pattern: "",
    summary: "",
    largest_n: 100_000,
    member: |n| letters('a', n),
    claims: &[],
    general_claim: None,
};

pub static FAMILIES: &[Family] = &[
    Family {
        name: "sum",
        synonyms: &["example-8"],
        source: "Ilie and Yu, Example 8",
        pattern: "a₁+…+aₙ",
        summary: "Thompson and Sippu spend states on each term, and follow-epsilon does not.",
        claims: &[
            ("thompson", Size(("9n − 6", |n| 9 * n - 6))),
            ("sippu", Size(("5n − 2", |n| 5 * n - 2))),
            ("follow-epsilon", Size(("n + 2", |n| n + 2))),
        ],
        ..PLAIN
    },
    Family {
        name: "starred-pairs",
        synonyms: &["theorem-12"],
        source: "Ilie and Yu, Theorem 12",
        pattern: "(a₁*+a₂*)(a₃*+a₄*)…, n factors",
        summary: "No automaton, even with ε-transitions, gets below 4/3 of the expression's size.",
        member: |n| joined(n, "", |i| format!("(a_{}*+a_{}*)", 2 * i - 1, 2 * i)),
        general_claim: Some(SizeAtLeast(("8n − 1", |n| 8 * n - 1))),
        ..PLAIN
    },
    Family {
        name: "worst-case",
        synonyms: &["gulan-fernau"],
        source: "Gulan and Fernau, Theorem 3.1",
        pattern: "(a₁*+b₁*)(c₁*+d₁*+e₁*)…, n times",
        summary: "Its size is 15n − 1, and an automaton with one final state needs 22n + 1.",
        member: |n| joined(n, "", |i| format!("(a_{i}*+b_{i}*)(c_{i}*+d_{i}*+e_{i}*)")),
        claims: &[("gulan-fernau", Size(("22n + 1", |n| 22 * n + 1)))],
        ..PLAIN
    },
    Family {
        name: "nested-stars",
        synonyms: &["example-3", "example-32"],
        source: "Ilie and Yu, Examples 3 and 32",
        pattern: "((a₁+ε)*+(a₂+ε)*)*…, n letters",
        summary: "The longest reduced expression of n letters, on which follow beats antimirov.",
        member: |n| nested_stars(1..n + 1),
        claims: &[
            ("position", order(2, 0)),
            ("follow", order(1, 0)),
            ("antimirov", order(2, 0)),
            ("common-follow", order(1, 2)),
        ],
        ..PLAIN
    },
    Family {
        name: "shared-tail",
        synonyms: &["example-33"],
        source: "Ilie and Yu, Example 33",
        pattern: "a₁B+…+aₙB, B = (b₁+…+bₙ)*",
        summary: "The n copies of B are one partial derivative, so antimirov beats follow.",
        largest_n: 1000,
        member: |n| {
            let tail = letters('b', n);
            joined(n, "+", |i| format!("a_{i}({tail})*"))
        },
        claims: &[
            ("position", order(3, 0)),
            ("follow", order(2, 0)),
            ("antimirov", order(1, 0)),
            ("common-follow", order(2, 2)),
        ],
        ..PLAIN
    },
    Family {
        name: "optionals",
        synonyms: &["example-34"],
        source: "Ilie and Yu, Example 34",
        pattern: "(a₁+ε)…(aₙ+ε)",
        summary: "All quotients of the position automaton are quadratic, unlike common-follow.",
        member: |n| joined(n, "", |i| format!("(a_{i}+ε)")),
        claims: &[
            ("position", order(2, 0)),
            ("follow", order(2, 0)),
            ("antimirov", order(2, 0)),
            ("common-follow", order(1, 2)),
        ],
        ..PLAIN
    },
    Family {
        name: "identifiers",
        synonyms: &["example-35"],
        source: "Ilie and Yu, Example 35",
        pattern: "(A)(A+b₁+…+bₙ)*, A = a₁+…+aₙ",
        summary: "A letter, then letters and digits: follow and antimirov have two states.",
        member: |n| format!("({0})({0}+{1})*", letters('a', n), letters('b', n)),
        claims: &[
            ("position", order(2, 0)),
            ("follow", order(1, 0)),
            ("antimirov", order(1, 0)),
            ("common-follow", order(1, 2)),
        ],
        ..PLAIN
    },
    Family {
        name: "blow-up",
        synonyms: &["subset-blow-up"],
        source: "the subset construction",
        pattern: "(a+b)*a(a+b)^{n−1}",
        summary: "The nth letter from the end is a, so a DFA must remember the last n letters.",
        member: |n| {
            if n == 1 {
                "(a+b)*a".into()
            } else {
                format!("(a+b)*a(a+b)^{}", n - 1)
            }
        },
        claims: &[(
            "minimal",
            States(("2^n", |n| 2_u64.saturating_pow(n as u32))),
        )],
        ..PLAIN
    },
];

impl Family {
    pub fn named(name: &str) -> Result<&'static Family, UnknownName> {
        if let Some(family) = FAMILIES
            .iter()
            .find(|family| family.synonyms.contains(&name))
        {
            return Ok(family);
        }
        by_name(
            "family",
            name,
            FAMILIES.iter().map(|family| (family.name, family)),
        )
    }

    /// In textbook syntax. An `n` outside 1 to `largest_n` is taken as the nearer of the two.
    pub fn member(&self, n: u32) -> String {
        (self.member)(n.clamp(1, self.largest_n))
    }

    pub fn claim(&self, construction: Construction) -> Option<Claim> {
        let own = self
            .claims
            .iter()
            .find(|(name, _)| *name == construction.name());
        own.map(|&(_, claim)| claim).or(self.general_claim)
    }
}

fn joined(n: u32, separator: &str, part: impl Fn(u32) -> String) -> String {
    Vec::from_iter((1..=n).map(part)).join(separator)
}

fn letters(base: char, n: u32) -> String {
    joined(n, "+", |i| format!("{base}_{i}"))
}

/// The paper doubles the letters at each step. Halving any number of them fills the gaps between its members.
fn nested_stars(indices: Range<u32>) -> String {
    let Range { start, end } = indices;
    if end - start == 1 {
        return format!("(a_{start}+ε)*");
    }
    let middle = (start + end).div_ceil(2);
    format!(
        "({}+{})*",
        nested_stars(start..middle),
        nested_stars(middle..end)
    )
}
