//! A pattern's syntax tree as an expression: repeats expanded, and needless anchors dropped.

use std::ops::Range;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, AssertionKind, Ast, RepetitionKind, RepetitionRange};
use rustc_hash::FxHashMap;

use super::leaves::{self, Flags};
use super::{bulk, errors};
use crate::expr::{Expr, Interner, Label, MAX_NESTING, MAX_SIZE, Operator, limits};
use crate::text::{Diagnostic, Span};

/// In all distinct classes together: `\w` alone has some 800, and splitting classes copies them.
const MAX_CLASS_RANGES: usize = 16_000_000;

/// Also lists the bytes where each position was written, if `origins` is given.
pub fn translate(
    pattern: &str,
    interner: &mut Interner,
    origins: Option<&mut Vec<Range<usize>>>,
) -> Result<Expr, Diagnostic> {
    bulk::check(pattern)?;
    // Its own limit counts more than parentheses, and nothing here or there recurses.
    let mut parser = ParserBuilder::new().nest_limit(u32::MAX).build();
    let tree = parser
        .parse(pattern)
        .map_err(|error| errors::explain(pattern, &error))?;
    let translator = Translator {
        pattern,
        interner,
        origins,
        parts: Vec::new(),
        pending_size: 0,
        flags: Flags::default(),
        outer_flags: Vec::new(),
        zero_repeats: 0,
        leaves: FxHashMap::default(),
        class_ranges: 0,
    };
    ast::visit(&tree, translator)
}

struct Translator<'a> {
    pattern: &'a str,
    interner: &'a mut Interner,
    origins: Option<&'a mut Vec<Range<usize>>>,
    /// The operands that wait for their operator, and the size that they will have together.
    parts: Vec<Subpattern>,
    pending_size: u64,
    flags: Flags,
    /// The flags outside each open group.
    outer_flags: Vec<Flags>,
    /// How many `{0}` enclose the place; what is inside them is checked but not built.
    zero_repeats: usize,
    leaves: FxHashMap<(&'a str, Flags), Expr>,
    class_ranges: usize,
}

#[derive(Default)]
struct Subpattern {
    /// `None` for what leaves no trace in a product: an anchor, a flag, or nothing.
    expr: Option<Expr>,
    /// The byte of an anchor that was dropped on condition that no letter comes before it, or after.
    start_anchor: Option<u32>,
    end_anchor: Option<u32>,
}

impl ast::Visitor for Translator<'_> {
    type Output = Expr;
    type Err = Diagnostic;

    fn finish(mut self) -> Result<Expr, Diagnostic> {
        let whole = self.pop();
        Ok(self.operand(whole.expr))
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<(), Diagnostic> {
        match node {
            Ast::Group(group) if self.outer_flags.len() == MAX_NESTING => {
                let start = errors::span(self.pattern, &group.span).start;
                return Err(limits::too_deep(Span::new(start, start + 1)));
            }
            Ast::Group(group) => {
                self.outer_flags.push(self.flags);
                if let Some(flags) = group.flags() {
                    self.flags.set(flags);
                }
            }
            Ast::Repetition(repetition) => {
                self.zero_repeats += usize::from(bounds(repetition).1 == Some(0))
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, node: &Ast) -> Result<(), Diagnostic> {
        let part = match node {
            Ast::Empty(_) => Subpattern::default(),
            Ast::Flags(set) => {
                self.flags.set(&set.flags);
                Subpattern::default()
            }
            Ast::Assertion(assertion) => self.anchor(assertion)?,
            Ast::Literal(_)
            | Ast::Dot(_)
            | Ast::ClassUnicode(_)
            | Ast::ClassPerl(_)
            | Ast::ClassBracketed(_) => self.leaf(node)?,
            Ast::Group(_) => {
                self.flags = self.outer_flags.pop().unwrap_or_default();
                let part = self.pop();
                Subpattern {
                    expr: Some(self.operand(part.expr)),
                    ..part
                }
            }
            Ast::Repetition(repetition) => self.repeat(repetition)?,
            Ast::Alternation(alternation) => {
                self.sequence(Operator::Sum, alternation.asts.len())?
            }
            Ast::Concat(concat) => self.sequence(Operator::Product, concat.asts.len())?,
        };
        self.pending_size += part.weight();
        self.parts.push(part);
        if self.pending_size > u64::from(MAX_SIZE) + 1 {
            Err(self.too_large(node.span()))
        } else {
            Ok(())
        }
    }
}

impl Translator<'_> {
    fn leaf(&mut self, node: &Ast) -> Result<Subpattern, Diagnostic> {
        let bytes = node.span().start.offset..node.span().end.offset;
        let key = (&self.pattern[bytes.clone()], self.flags);
        let expr = match (node, self.leaves.get(&key)) {
            (_, Some(known)) => known.clone(),
            (Ast::Literal(literal), _) if self.flags.are_plain() => self.interner.label(literal.c),
            _ => {
                let label = leaves::label(self.pattern, node, self.flags)?;
                if let Some(Label::Class(class)) = &label {
                    self.class_ranges += class.ranges().len();
                }
                if self.class_ranges > MAX_CLASS_RANGES {
                    return Err(bulk::too_costly(errors::span(self.pattern, node.span())));
                }
                let expr = match label {
                    Some(label) => self.interner.label(label),
                    None => self.interner.empty(),
                };
                self.leaves.entry(key).or_insert(expr).clone()
            }
        };
        if self.zero_repeats > 0 {
            return Ok(Subpattern::default());
        }
        if let Some(origins) = self.origins.as_mut().filter(|_| expr.width() > 0) {
            origins.push(bytes);
        }
        Ok(Subpattern {
            expr: Some(expr),
            ..Subpattern::default()
        })
    }

    fn anchor(&self, assertion: &ast::Assertion) -> Result<Subpattern, Diagnostic> {
        let at = Some(assertion.span.start.offset as u32);
        match assertion.kind {
            AssertionKind::StartLine | AssertionKind::StartText => Ok(Subpattern {
                start_anchor: at,
                ..Subpattern::default()
            }),
            AssertionKind::EndLine | AssertionKind::EndText => Ok(Subpattern {
                end_anchor: at,
                ..Subpattern::default()
            }),
            _ => Err(errors::word_boundary(self.pattern, &assertion.span)),
        }
    }

    fn sequence(&mut self, operator: Operator, length: usize) -> Result<Subpattern, Diagnostic> {
        let mut whole = Subpattern::default();
        let mut operands = Vec::with_capacity(length);
        let mut has_letters = false;
        for part in self.parts.split_off(self.parts.len() - length) {
            self.pending_size -= part.weight();
            if operator == Operator::Product {
                self.refuse(part.start_anchor.filter(|_| has_letters))?;
                self.refuse(whole.end_anchor.filter(|_| part.has_letters()))?;
            }
            has_letters |= part.has_letters();
            whole.start_anchor = whole.start_anchor.or(part.start_anchor);
            whole.end_anchor = whole.end_anchor.or(part.end_anchor);
            match part.expr {
                Some(expr) => operands.push(expr),
                None if operator == Operator::Sum => operands.push(self.interner.epsilon()),
                None => {}
            }
        }
        whole.expr = (!operands.is_empty()).then(|| self.interner.sequence(operator, operands));
        Ok(whole)
    }

    /// `x{2,}` is `xxx*`, and `x{1,3}` is `x(x(x+ε)+ε)`, whose automata stay linear.
    fn repeat(&mut self, repetition: &ast::Repetition) -> Result<Subpattern, Diagnostic> {
        let (least, most) = bounds(repetition);
        let part = self.pop();
        if self.zero_repeats > 0 {
            self.zero_repeats -= usize::from(most == Some(0));
            return Ok(Subpattern::default());
        }
        if most != Some(1) && part.has_letters() {
            self.refuse(part.start_anchor.or(part.end_anchor))?;
        }
        let operand = self.operand(part.expr.clone());
        let copies = most.map_or(u64::from(least) + 1, u64::from);
        let optional = most.map_or(0, |most| u64::from(most - least));
        if self.pending_size + copies * (u64::from(operand.size()) + 1) + 2 * optional
            > u64::from(MAX_SIZE) + 1
        {
            return Err(self.too_large(&repetition.op.span));
        }
        if let Some(origins) = &mut self.origins {
            let once = origins.len() - operand.width() as usize..origins.len();
            for _ in 1..copies {
                origins.extend_from_within(once.clone());
            }
        }
        let interner = &mut *self.interner;
        let mut rest = most.is_none().then(|| interner.star(operand.clone()));
        for _ in 0..optional {
            let more = rest.map_or(operand.clone(), |rest| {
                interner.product(operand.clone(), rest)
            });
            rest = Some(interner.optional(more));
        }
        let factors = (least > 0)
            .then(|| interner.power(operand, least))
            .into_iter()
            .chain(rest)
            .collect();
        let product = interner.sequence(Operator::Product, factors);
        Ok(Subpattern {
            expr: Some(interner.group(product)),
            ..part
        })
    }

    fn pop(&mut self) -> Subpattern {
        let part = self.parts.pop().unwrap_or_default();
        self.pending_size -= part.weight();
        part
    }

    fn operand(&mut self, expr: Option<Expr>) -> Expr {
        match expr {
            Some(expr) => self.interner.group(expr),
            None => self.interner.epsilon(),
        }
    }

    fn refuse(&self, anchor: Option<u32>) -> Result<(), Diagnostic> {
        let Some(byte) = anchor.map(|byte| byte as usize) else {
            return Ok(());
        };
        let length = if self.pattern[byte..].starts_with('\\') {
            2
        } else {
            1
        };
        let message =
            "this anchor can stand inside the word; only anchors at its start or end are supported";
        Err(Diagnostic::new(
            Span::of_bytes(self.pattern, byte..byte + length),
            message,
        ))
    }

    fn too_large(&self, span: &ast::Span) -> Diagnostic {
        limits::too_large(errors::span(self.pattern, span))
    }
}

impl Subpattern {
    fn has_letters(&self) -> bool {
        self.expr.as_ref().is_some_and(|expr| expr.width() > 0)
    }

    /// Its size, with the operator that joins it to the next.
    fn weight(&self) -> u64 {
        self.expr
            .as_ref()
            .map_or(0, |expr| u64::from(expr.size()) + 1)
    }
}

fn bounds(repetition: &ast::Repetition) -> (u32, Option<u32>) {
    match repetition.op.kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(least)) => (least, None),
        RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => (least, Some(most)),
    }
}
