//! An expression as a backtracking engine sees it.
//!
//! An [`Expr`](super::Expr) keeps what decides the language. A [`Pattern`] also keeps what decides
//! the order of an engine's tries: lazy repeats, counts as they were written, and every anchor.

use super::parser::Document;
use super::token::{Operand, Postfix, Repeat, Token, TokenKind};
use super::{Anchor, Label, Letter, Look};
use crate::text::Span;

/// An index into a pattern's pieces.
pub type PieceId = usize;

/// Operands come before their operators, and the last piece is the whole.
#[derive(Default)]
pub struct Pattern {
    pub pieces: Vec<Piece>,
    /// The first thing in it that engines lack, or read in another way than we do.
    pub oddity: Option<&'static str>,
}

pub enum Piece {
    /// With the place where it was typed.
    Label(Label, Span),
    Anchor(Anchor),
    Sequence(Vec<PieceId>),
    Choice(Vec<PieceId>),
    Repeat(Repeat, PieceId),
    Look(Look, PieceId),
}

/// What has been read since a parenthesis was opened.
#[derive(Default)]
struct Group {
    look: Option<Look>,
    branches: Vec<PieceId>,
    factors: Vec<PieceId>,
}

const TEXTBOOK_OPERATOR: &str = "an operator that engines lack";

impl Pattern {
    /// Of documents that parse, each with its place in the text: the definitions, and then the
    /// expression. `alphabet` is what `Σ` stands for.
    pub(super) fn new(documents: &[(&Document, usize)], alphabet: &[Letter]) -> Pattern {
        let mut pattern = Pattern::default();
        let mut definitions = Vec::new();
        for &(document, start) in documents {
            let mut outer = Vec::new();
            let mut group = Group::default();
            document.each_token(|token| {
                if token.prefix.negations > 0 || matches!(token.kind, TokenKind::Binary(_)) {
                    pattern.oddity.get_or_insert(TEXTBOOK_OPERATOR);
                }
                let operand = match token.kind {
                    TokenKind::Operand(Operand::Name(name)) => definitions[name],
                    TokenKind::Operand(operand) => {
                        pattern.operand(operand, &token, start, alphabet)
                    }
                    TokenKind::Open => {
                        outer.push(std::mem::take(&mut group));
                        return group.look = token.prefix.look;
                    }
                    TokenKind::Close => {
                        let around = outer.pop().unwrap_or_default();
                        pattern.close(std::mem::replace(&mut group, around))
                    }
                    TokenKind::Union(_) => return pattern.end_branch(&mut group),
                    _ => return,
                };
                group
                    .factors
                    .push(pattern.repeated(operand, &token.postfix));
            });
            definitions.push(pattern.close(group));
        }
        pattern
    }

    pub fn anchors(&self) -> impl Iterator<Item = Anchor> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Anchor(anchor) => Some(*anchor),
            _ => None,
        })
    }

    fn add(&mut self, piece: Piece) -> PieceId {
        self.pieces.push(piece);
        self.pieces.len() - 1
    }

    fn operand(
        &mut self,
        operand: Operand,
        token: &Token,
        start: usize,
        sigma: &[Letter],
    ) -> PieceId {
        let label = |label| Piece::Label(label, token.span.shifted(start));
        let piece = match (operand, &token.class) {
            (_, Some(class)) => label(Label::Class(class.clone())),
            (Operand::Letter(letter), _) => label(Label::Letter(letter)),
            (Operand::Anchor(kind), _) => Piece::Anchor(Anchor::new(kind)),
            (Operand::Epsilon, _) => Piece::Sequence(Vec::new()),
            (Operand::Alphabet, _) => {
                let letters = sigma.iter().map(|&it| self.add(label(Label::Letter(it))));
                Piece::Choice(letters.collect())
            }
            _ => Piece::Choice(Vec::new()),
        };
        self.add(piece)
    }

    fn end_branch(&mut self, group: &mut Group) {
        let branch = self.add(Piece::Sequence(std::mem::take(&mut group.factors)));
        group.branches.push(branch);
    }

    fn close(&mut self, mut group: Group) -> PieceId {
        self.end_branch(&mut group);
        let choice = self.add(Piece::Choice(group.branches));
        group
            .look
            .map_or(choice, |look| self.add(Piece::Look(look, choice)))
    }

    fn repeated(&mut self, mut operand: PieceId, postfix: &[Postfix]) -> PieceId {
        if let Some(Postfix::Repeat(second)) = postfix.get(1)
            && (second.least, second.most) == (1, None)
        {
            self.oddity.get_or_insert("a possessive repeat");
        }
        let greedy = |least, most| Repeat {
            least,
            most,
            is_lazy: false,
        };
        for &operator in postfix {
            let repeat = match operator {
                Postfix::Star => greedy(0, None),
                Postfix::Optional => greedy(0, Some(1)),
                Postfix::OneOrMore => greedy(1, None),
                Postfix::Power(exponent) => greedy(exponent, Some(exponent)),
                Postfix::Repeat(repeat) => repeat,
                Postfix::Complement | Postfix::Reversal => {
                    self.oddity.get_or_insert(TEXTBOOK_OPERATOR);
                    continue;
                }
            };
            operand = self.add(Piece::Repeat(repeat, operand));
        }
        operand
    }
}

impl Piece {
    pub fn label(&self) -> Option<(&Label, Span)> {
        match self {
            Piece::Label(label, span) => Some((label, *span)),
            _ => None,
        }
    }
}
