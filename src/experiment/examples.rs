//! Ilie and Yu's three real-life expressions (§10).
//!
//! They are in `regex` syntax, where `*`, `.` and `+` in a word need no escape. Letters and digits are
//! sums, as in the paper, since its point is how the constructions cope with those.

use crate::expr::Syntax;

pub struct Example {
    pub title: &'static str,
    pub syntax: Syntax,
    /// A word that it accepts.
    pub word: &'static str,
    expression: fn() -> String,
}

pub static EXAMPLES: &[Example] = &[
    Example {
        title: "C comments",
        syntax: Syntax::Regex,
        word: "/* a*b **/",
        expression: || r"/\*([^*]|\*\**[^*/])*\*\**/".into(),
    },
    Example {
        title: "floating-point numbers",
        syntax: Syntax::Regex,
        word: "6.02e+23",
        expression: || {
            format!(
                r"({0})({0})*\.(({0})({0})*|)(e|E)(\+|-|)({0})({0})*",
                sum('0'..='9')
            )
        },
    },
    Example {
        title: "identifiers",
        syntax: Syntax::Regex,
        word: "utf8Text",
        expression: || {
            format!(
                "({0})({0}|{1})*",
                sum(('a'..='z').chain('A'..='Z')),
                sum('0'..='9')
            )
        },
    },
];

impl Example {
    pub fn expression(&self) -> String {
        (self.expression)()
    }
}

fn sum(letters: impl Iterator<Item = char>) -> String {
    Vec::from_iter(letters.map(String::from)).join("|")
}
