//! A shift-reduce parser from tokens to an expression: with its repeats expanded.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::flags::Flags;
use super::leaves;
use super::lexer::Lexer;
use super::remark::{NOT_CLOSED, Remark};
use super::survey::survey;
use super::token::{Repeat, Token, TokenKind};
use super::warnings::{self, Warnings};
use crate::expr::vocabulary::Vocabulary;
use crate::expr::{
    Anchor, Expr, Extended, Interner, Kind, Label, Look, MAX_SIZE, Operator, Unary, limits,
};
use crate::text::{Diagnostic, Span};

/// In all distinct classes together: `\w` alone has some 800, and splitting classes copies them.
const MAX_CLASS_RANGES: usize = 16_000_000;

/// The expression, and its warnings.
pub fn parse(
    pattern: &str,
    vocabulary: &Vocabulary,
    definitions: &[Expr],

    interner: &mut Interner,
) -> Result<(Expr, Vec<Diagnostic>), Diagnostic> {
    let mut parser = Parser::new(pattern, vocabulary, definitions, interner);
    // The delimiters in `/^a$/` are the likeliest cause of any error.
    let whole = parser.run().map_err(|error| {
        warnings::delimiters(pattern, vocabulary).map_or(error, |it| it.diagnostic(pattern))
    })?;
    let expr = whole.ungrouped().clone();
    Ok((expr, parser.warnings.finish()))
}

pub struct Parser<'a> {
    pattern: &'a str,
    vocabulary: &'a Vocabulary,
    definitions: &'a [Expr],
    interner: &'a mut Interner,
    /// The bytes where each position was written, if they are wanted.
    pub origins: Option<Vec<Range<usize>>>,
    warnings: Warnings<'a>,
    /// The operands that wait for their operator, and the size that they will have together.
    /// What `{0}` erases is `None`.
    stack: Vec<Option<Expr>>,
    pending_size: u64,
    leaves: FxHashMap<(Cow<'a, str>, Flags), Expr>,
    class_ranges: usize,
}

/// A group that is open, or the whole pattern.
#[derive(Default)]
struct Group {
    open: Range<usize>,
    look_around: Option<Look>,
    /// Where its terms start on the stack, and where the factors of its last term do.
    terms: usize,
    factors: usize,
}

impl<'a> Parser<'a> {
    pub fn new(
        pattern: &'a str,
        vocabulary: &'a Vocabulary,
        definitions: &'a [Expr],
        interner: &'a mut Interner,
    ) -> Parser<'a> {
        Parser {
            pattern,
            vocabulary,
            definitions,
            interner,
            origins: None,
            warnings: Warnings::new(pattern, vocabulary),
            stack: Vec::new(),
            pending_size: 0,
            leaves: FxHashMap::default(),
            class_ranges: 0,
        }
    }

    pub fn run(&mut self) -> Result<Expr, Diagnostic> {
        let survey = survey(self.pattern, self.vocabulary)?;
        let mut erased = survey.erased.iter().peekable();
        let mut group = Group::default();
        let mut outer_groups = Vec::new();
        for token in Lexer::new(self.pattern, self.vocabulary, survey.dialect) {
            self.warnings.inspect(&token);
            let bytes = token.bytes.clone();
            if erased
                .peek()
                .is_some_and(|erased| erased.contains(&bytes.start))
            {
                self.leaf(token)?;
                if erased.next_if(|erased| erased.end == bytes.end).is_some() {
                    self.stack.push(None);
                }
                continue;
            }
            let operand = match token.kind {
                TokenKind::Flags => continue,
                TokenKind::Bar => {
                    self.end_term(&mut group)?;
                    continue;
                }
                TokenKind::Open(look_around) => {
                    let top = self.stack.len();
                    outer_groups.push(group);
                    group = Group {
                        open: bytes,
                        look_around,
                        terms: top,
                        factors: top,
                    };
                    continue;
                }
                TokenKind::Close => {
                    let Some(outer) = outer_groups.pop() else {
                        let message = r"this parenthesis closes nothing: remove it, or write `\)` for the letter";
                        return Err(Remark::replacing(bytes, message, "").diagnostic(self.pattern));
                    };
                    Some(self.close(std::mem::replace(&mut group, outer))?)
                }
                TokenKind::Repeat(repeat) => Some(self.repeat(repeat, bytes.clone())?),
                TokenKind::Assertion(assertion) => {
                    let anchor = Anchor::new(assertion.under(token.flags));
                    Some(self.interner.extended(Extended::Anchor(anchor)))
                }
                _ => self.position(token)?,
            };
            self.push(operand);
            if self.pending_size > u64::from(MAX_SIZE) + 1 {
                return Err(limits::too_large(self.span(bytes)));
            }
        }
        if !outer_groups.is_empty() {
            let open = group.open.start;
            return Err(Diagnostic::new(self.span(open..open + 1), NOT_CLOSED));
        }
        self.close(group)
    }

    fn position(&mut self, token: Token<'a>) -> Result<Option<Expr>, Diagnostic> {
        let bytes = token.bytes.clone();
        let expr = self.leaf(token)?;
        if let Some(origins) = &mut self.origins
            && expr.as_ref().is_some_and(|expr| expr.width() > 0)
        {
            origins.push(bytes);
        }
        Ok(expr)
    }

    /// The expression of a letter, a class or a name. Fails at a mistake.
    fn leaf(&mut self, token: Token<'a>) -> Result<Option<Expr>, Diagnostic> {
        let written = match token.kind {
            TokenKind::Letter(letter) if !token.flags.case_insensitive => {
                return Ok(Some(self.interner.label(letter)));
            }
            TokenKind::Letter(letter) => format!(r"\x{{{:x}}}", u32::from(letter)).into(),
            TokenKind::Class(written) => written,
            TokenKind::Name(name) => {
                return Ok(Some(match self.definitions.get(name) {
                    Some(expr) => self.interner.group(expr.clone()),
                    // One position, as origins need. In a parse, the early use is reported elsewhere.
                    None => self.interner.label('?'),
                }));
            }
            TokenKind::Mistake(mistake) => return Err(mistake.diagnostic(self.pattern)),
            _ => return Ok(None),
        };
        let key = (written, token.flags);
        if let Some(known) = self.leaves.get(&key) {
            return Ok(Some(known.clone()));
        }
        let label = leaves::label(&key.0, token.flags)
            .map_err(|cause| Diagnostic::new(self.span(token.bytes.clone()), cause))?;
        if let Some(Label::Class(class)) = &label {
            self.class_ranges += class.ranges().len();
        }
        if self.class_ranges > MAX_CLASS_RANGES {
            return Err(limits::too_many_classes(self.span(token.bytes)));
        }
        let expr = match label {
            Some(label) => self.interner.label(label),
            None => self.interner.empty(),
        };
        self.leaves.insert(key, expr.clone());
        Ok(Some(expr))
    }

    fn close(&mut self, mut group: Group) -> Result<Expr, Diagnostic> {
        self.end_term(&mut group)?;
        let inside = self.sequence(Operator::Sum, group.terms);
        Ok(match group.look_around {
            Some(look) => self
                .interner
                .extended(Extended::Unary(Unary::Look(look), inside)),
            None if group.open.is_empty() => inside,
            None => self.operand(Some(inside)),
        })
    }

    fn end_term(&mut self, group: &mut Group) -> Result<(), Diagnostic> {
        let term = self.sequence(Operator::Product, group.factors);
        self.push(Some(term));
        group.factors = self.stack.len();
        // Empty terms have a size too.
        if self.pending_size > u64::from(MAX_SIZE) + 1 {
            return Err(limits::too_large(self.span(group.open.clone())));
        }
        Ok(())
    }

    /// Joins the operands on the stack, from `start` on.
    fn sequence(&mut self, operator: Operator, start: usize) -> Expr {
        let operands = self.stack.split_off(start);
        self.pending_size -= operands.iter().map(weight).sum::<u64>();
        self.interner
            .sequence(operator, operands.into_iter().flatten().collect())
    }

    /// `x{2,}` is `xxx*`, and `x{1,3}` is `x(x(x+ε)+ε)`, whose automata stay linear.
    fn repeat(
        &mut self,
        Repeat { least, most }: Repeat,
        bytes: Range<usize>,
    ) -> Result<Expr, Diagnostic> {
        let part = self.stack.pop().unwrap_or_default();
        self.pending_size -= weight(&part);
        let operand = self.operand(part);
        let copies = most.map_or(u64::from(least) + 1, u64::from);
        let optional = most.map_or(0, |most| u64::from(most - least));
        let size = copies * (u64::from(operand.size()) + 1) + 2 * optional;
        if self.pending_size + size > u64::from(MAX_SIZE) + 1 {
            return Err(limits::too_large(self.span(bytes)));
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
            let more = match rest {
                Some(rest) => interner.product(operand.clone(), rest),
                None => operand.clone(),
            };
            rest = Some(interner.optional(more));
        }
        let mut factors = Vec::new();
        if least > 0 {
            factors.push(interner.power(operand, least));
        }
        factors.extend(rest);
        let product = interner.sequence(Operator::Product, factors);
        Ok(interner.group(product))
    }

    fn push(&mut self, part: Option<Expr>) {
        self.pending_size += weight(&part);
        self.stack.push(part);
    }

    /// What is grouped or repeated stays an operand, so a lone `^` there gets an ε to leave behind
    /// when it is dropped.
    fn operand(&mut self, expr: Option<Expr>) -> Expr {
        let Some(mut expr) = expr else {
            return self.interner.epsilon();
        };
        if matches!(expr.kind(), Kind::Extended(Extended::Anchor(anchor)) if !anchor.is_word_boundary())
        {
            let epsilon = self.interner.epsilon();
            expr = self.interner.product(epsilon, expr);
        }
        self.interner.group(expr)
    }

    fn span(&self, bytes: Range<usize>) -> Span {
        Span::of_bytes(self.pattern, bytes)
    }
}

/// The size of an operand, with the operator that joins it to the next.
fn weight(operand: &Option<Expr>) -> u64 {
    operand
        .as_ref()
        .map_or(0, |expr| u64::from(expr.size()) + 1)
}
