//! The first mistake in a stretch of tokens, and what its neighbours need to find theirs.

use super::mistakes;
use crate::expr::mistake::Mistake;
use crate::expr::token::{Token, TokenKind, Union};
use crate::text::{Cure, Diagnostic, Span};

/// Spans are relative to the start of the stretch.
#[derive(Clone, Copy, Debug, Default)]
pub struct Checks {
    /// The first and the last token.
    ends: Option<(EdgeToken, EdgeToken)>,
    mistake: Option<(Span, &'static Mistake)>,
    first_plus: Option<usize>,
    first_bar: Option<usize>,
    has_cup: bool,
    /// Opening less closing parentheses, and the most that this is over any prefix.
    depth: i32,
    pub deepest: i32,
}

#[derive(Clone, Copy, Debug)]
struct EdgeToken {
    category: Category,
    span: Span,
}

/// As much of a token as decides what may stand next to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Category {
    Operand,
    Open,
    Close,
    Plus,
    FullStop,
    OtherOperator,
    Not,
    StrayPostfix,
}

impl Checks {
    pub fn of(token: &Token) -> Checks {
        let (category, depth) = match token.kind {
            TokenKind::Blank | TokenKind::Flags => return Checks::default(),
            TokenKind::Operand(_) | TokenKind::Mistake(_) => (Category::Operand, 0),
            TokenKind::Open => (Category::Open, 1),
            TokenKind::Close => (Category::Close, -1),
            TokenKind::Union(Union::Plus) => (Category::Plus, 0),
            TokenKind::Product { is_full_stop: true } => (Category::FullStop, 0),
            TokenKind::Union(_) | TokenKind::Binary(_) | TokenKind::Product { .. } => {
                (Category::OtherOperator, 0)
            }
            TokenKind::Not => (Category::Not, 0),
            TokenKind::StrayPostfix => (Category::StrayPostfix, 0),
        };
        let end = EdgeToken {
            category,
            span: token.span,
        };
        Checks {
            ends: Some((end, end)),
            mistake: if let TokenKind::Mistake(mistake) = token.kind {
                Some((token.span, mistake))
            } else {
                None
            },
            first_plus: (category == Category::Plus).then_some(token.span.start),
            first_bar: (token.kind == TokenKind::Union(Union::Bar)).then_some(token.span.start),
            has_cup: token.kind == TokenKind::Union(Union::Cup),
            depth,
            deepest: depth.max(0),
        }
    }

    /// Extends the stretch by `next`, whose offsets `shift` turns into ours.
    #[inline]
    pub fn append(&mut self, next: &Checks, shift: impl Fn(usize) -> usize) {
        let Some((first, last)) = next.ends else {
            return;
        };
        let span = |span: Span| Span::new(shift(span.start), shift(span.end));
        let [first, last] = [first, last].map(|end| EdgeToken {
            span: span(end.span),
            ..end
        });
        if self.mistake.is_none() {
            let between = self
                .ends
                .and_then(|(_, before)| mistake_between(before, first));
            self.mistake = between.or(next.mistake.map(|(at, mistake)| (span(at), mistake)));
        }
        self.ends = Some((self.ends.map_or(first, |(own_first, _)| own_first), last));
        self.first_plus = self.first_plus.or(next.first_plus.map(&shift));
        self.first_bar = self.first_bar.or(next.first_bar.map(&shift));
        self.has_cup |= next.has_cup;
        self.deepest = self.deepest.max(self.depth + next.deepest);
        self.depth += next.depth;
    }

    /// For a whole text, any mistake other than in matching its parentheses.
    pub fn check_whole(&self) -> Result<(), Diagnostic> {
        let Some((first, last)) = self.ends else {
            return Err(mistakes::EMPTY_TEXT.at(Span::default()));
        };
        let bound = |category| EdgeToken {
            category,
            span: Span::default(),
        };
        let first_mistake = mistake_between(bound(Category::Open), first)
            .or(self.mistake)
            .or(mistake_between(last, bound(Category::Close)));
        if let Some((span, mistake)) = first_mistake {
            return Err(mistake.at(span));
        }
        if let (Some(plus), Some(bar)) = (self.first_plus, self.first_bar) {
            let later = plus.max(bar);
            return Err(mistakes::BAR_AND_PLUS.at(Span::new(later, later + 1)));
        }
        Ok(())
    }

    /// Someone who writes `∪` for union means one or more by `+`.
    pub fn plus_beside_cup(&self) -> Option<Diagnostic> {
        let plus = self.first_plus.filter(|_| self.has_cup)?;
        let message = "`+` is union here, like `∪`: write `^+` for one or more, or `∪` throughout";
        let span = Span::new(plus, plus + 1);
        Some(Diagnostic::new(span, message).cured_by(Cure::replacing(span, "^+")))
    }
}

fn mistake_between(before: EdgeToken, after: EdgeToken) -> Option<(Span, &'static Mistake)> {
    Some(match (before.category, after.category) {
        (_, Category::Operand | Category::Open | Category::Not) => return None,
        (Category::Plus, _) => (before.span, mistakes::LONE_PLUS),
        (Category::FullStop, _) => (before.span, mistakes::LONE_FULL_STOP),
        (Category::Open, Category::FullStop) => (after.span, mistakes::LONE_FULL_STOP),
        (Category::OtherOperator | Category::Not, _) => (before.span, mistakes::NOTHING_AFTER),
        (_, Category::StrayPostfix) => (after.span, mistakes::NOTHING_TO_REPEAT),
        (Category::Open, Category::Plus | Category::OtherOperator) => {
            (after.span, mistakes::NOTHING_BEFORE)
        }
        _ => return None,
    })
}
