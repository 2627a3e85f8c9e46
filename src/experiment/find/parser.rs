//! Reads a condition: comparisons of sums and products, joined by `and` and `or`.

use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub};

use super::condition::{Comparison, Condition, Number, Operation, Term, Test};
use crate::automaton::Counts;
use crate::construct::Construction;
use crate::text::{Diagnostic, Span, by_name};

/// This bounds the depth of the recursion, too.
const MOST_CHARACTERS: usize = 500;
const MOST_DIGITS: usize = 12;

/// Longer signs come before those that they begin with.
const COMPARISONS: [(&str, Test); 10] = [
    ("<=", Number::le),
    ("≤", Number::le),
    (">=", Number::ge),
    ("≥", Number::ge),
    ("==", Number::eq),
    ("!=", Number::ne),
    ("≠", Number::ne),
    ("<", Number::lt),
    (">", Number::gt),
    ("=", Number::eq),
];

pub fn parse_condition(text: &str) -> Result<Condition, Diagnostic> {
    let mut parser = Parser { text, at: 0 };
    if text.chars().count() > MOST_CHARACTERS {
        return Err(parser.error(
            0,
            format!("the condition is over the limit of {MOST_CHARACTERS} characters"),
        ));
    }
    let condition = parser.alternatives()?;
    if !parser.rest().is_empty() {
        return Err(parser.error(1, "expected `and`, `or` or the end"));
    }
    Ok(condition)
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Parser<'a> {
    /// `and` binds more tightly than `or`.
    fn alternatives(&mut self) -> Result<Condition, Diagnostic> {
        let mut alternatives = Vec::new();
        loop {
            let mut all = self.comparisons()?;
            while self.take("and") || self.take("&&") {
                all.extend(self.comparisons()?);
            }
            alternatives.push(all);
            if !self.take("or") && !self.take("||") {
                return Ok(Condition { alternatives });
            }
        }
    }

    /// A chain such as `a < b < c` is all of its links.
    fn comparisons(&mut self) -> Result<Vec<Comparison>, Diagnostic> {
        let mut links = Vec::new();
        let mut left = self.sum()?;
        while let Some((_, test)) = COMPARISONS.into_iter().find(|(sign, _)| self.take(sign)) {
            let right = self.sum()?;
            links.push(Comparison(left, test, right.clone()));
            left = right;
        }
        if links.is_empty() {
            return Err(self.error(
                1,
                "expected a comparison, as in `follow.states < antimirov.states`",
            ));
        }
        Ok(links)
    }

    fn sum(&mut self) -> Result<Term, Diagnostic> {
        let signs: [(&str, Operation); 3] = [
            ("+", Number::checked_add),
            ("-", Number::checked_sub),
            ("−", Number::checked_sub),
        ];
        self.sequence(signs, Parser::product)
    }

    fn product(&mut self) -> Result<Term, Diagnostic> {
        let signs: [(&str, Operation); 3] = [
            ("*", Number::checked_mul),
            ("·", Number::checked_mul),
            ("/", Number::checked_div),
        ];
        self.sequence(signs, Parser::factor)
    }

    fn sequence(
        &mut self,
        signs: [(&str, Operation); 3],
        operand: fn(&mut Self) -> Result<Term, Diagnostic>,
    ) -> Result<Term, Diagnostic> {
        let mut term = operand(self)?;
        while let Some((_, operation)) = signs.into_iter().find(|(sign, _)| self.take(sign)) {
            term = Term::Arithmetic(term.into(), operation, operand(self)?.into());
        }
        Ok(term)
    }

    fn factor(&mut self) -> Result<Term, Diagnostic> {
        if self.take("(") {
            let term = self.sum()?;
            if !self.take(")") {
                return Err(self.error(1, "expected `)`; parentheses hold arithmetic only"));
            }
            return Ok(term);
        }
        if self.rest().starts_with(|c: char| c.is_ascii_digit()) {
            return self.number();
        }
        for (name, term) in [("size", Term::Size), ("width", Term::Width)] {
            if self.take(name) {
                return Ok(term);
            }
        }
        self.count()
    }

    fn number(&mut self) -> Result<Term, Diagnostic> {
        let text = self.run_of(|c| c.is_ascii_digit() || c == '.');
        let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
        match format!("{whole}{decimals}").parse() {
            Ok(digits) if text.len() <= MOST_DIGITS => {
                self.at += text.len();
                Ok(Term::Number(Number::new(
                    digits,
                    10_i128.pow(decimals.len() as u32),
                )))
            }
            _ => Err(self.error(
                text.len(),
                format!("expected a number of up to {MOST_DIGITS} digits"),
            )),
        }
    }

    /// Such as `gulan-fernau.size`.
    fn count(&mut self) -> Result<Term, Diagnostic> {
        let name = self.run_of(|c| c.is_ascii_alphanumeric() || c == '-');
        if name.is_empty() {
            return Err(self.error(
                1,
                "expected a number, `size`, `width`, or a count such as `follow.states`",
            ));
        }
        let construction = name
            .parse::<Construction>()
            .map_err(|error| self.error(name.len(), error.to_string()))?;
        self.at += name.len();
        if !self.take(".") {
            return Err(self.error(1, "expected `.states`, `.transitions` or `.size`"));
        }
        let name = self.run_of(|c| c.is_ascii_alphabetic());
        type Quantity = fn(Counts) -> u64;
        let quantities: [(&str, Quantity); 3] = [
            ("states", |counts| counts.states),
            ("transitions", |counts| counts.transitions),
            ("size", Counts::size),
        ];
        let quantity = by_name("count", name, quantities)
            .map_err(|error| self.error(name.len(), error.to_string()))?;
        self.at += name.len();
        Ok(Term::Count(construction, quantity))
    }

    /// Skips blanks.
    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        rest
    }

    fn run_of(&mut self, belongs: fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        &rest[..rest.find(|c| !belongs(c)).unwrap_or(rest.len())]
    }

    fn take(&mut self, wanted: &str) -> bool {
        let is_next = self.rest().starts_with(wanted);
        if is_next {
            self.at += wanted.len();
        }
        is_next
    }

    /// About so many characters from here.
    fn error(&self, length: usize, message: impl Into<String>) -> Diagnostic {
        let start = self.text[..self.at].chars().count();
        Diagnostic::new(Span::new(start, start + length), message)
    }
}
