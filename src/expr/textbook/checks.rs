//! The first mistake in a stretch of tokens, and what its neighbours need to find theirs.

use super::token::{Token, TokenKind, Union};
use crate::text::{Diagnostic, Span};

/// Spans are relative to the start of the stretch.
#[derive(Clone, Copy, Debug, Default)]
pub struct Checks {
    /// The first and the last token.
    ends: Option<(EdgeToken, EdgeToken)>,
    mistake: Option<(Span, &'static str)>,
    first_plus: Option<usize>,
    first_bar: Option<usize>,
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
    StrayPostfix,
}

impl Checks {
    pub fn of(token: &Token) -> Checks {
        let (category, depth) = match token.kind {
            TokenKind::Blank => return Checks::default(),
            TokenKind::Operand(_) | TokenKind::Mistake(_) => (Category::Operand, 0),
            TokenKind::Open => (Category::Open, 1),
            TokenKind::Close => (Category::Close, -1),
            TokenKind::Union(Union::Plus) => (Category::Plus, 0),
            TokenKind::Product { is_full_stop: true } => (Category::FullStop, 0),
            TokenKind::Union(_) | TokenKind::Product { .. } => (Category::OtherOperator, 0),
            TokenKind::StrayPostfix => (Category::StrayPostfix, 0),
        };
        let end = EdgeToken {
            category,
            span: token.span,
        };
        Checks {
            ends: Some((end, end)),
            mistake: if let TokenKind::Mistake(message) = token.kind {
                Some((token.span, message))
            } else {
                None
            },
            first_plus: (category == Category::Plus).then_some(token.span.start),
            first_bar: (token.kind == TokenKind::Union(Union::Bar)).then_some(token.span.start),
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
            self.mistake = between.or(next.mistake.map(|(at, message)| (span(at), message)));
        }
        self.ends = Some((self.ends.map_or(first, |(own_first, _)| own_first), last));
        self.first_plus = self.first_plus.or(next.first_plus.map(&shift));
        self.first_bar = self.first_bar.or(next.first_bar.map(&shift));
        self.deepest = self.deepest.max(self.depth + next.deepest);
        self.depth += next.depth;
    }

    /// For a whole text, any mistake other than in matching its parentheses.
    pub fn check_whole(&self) -> Result<(), Diagnostic> {
        let Some((first, last)) = self.ends else {
            return Err(Diagnostic::new(
                Span::default(),
                "the expression is empty: write ε for the empty word",
            ));
        };
        let bound = |category| EdgeToken {
            category,
            span: Span::default(),
        };
        let mixed = self.first_plus.zip(self.first_bar).map(|(plus, bar)| {
            let message = "this mixes `|` and `+`: write one of them for union, \
                           or switch to the regex syntax, where `+` is one or more";
            (Span::new(plus.max(bar), plus.max(bar) + 1), message)
        });
        let mistake = mistake_between(bound(Category::Open), first).or(self.mistake);
        match mistake
            .or(mistake_between(last, bound(Category::Close)))
            .or(mixed)
        {
            Some((span, message)) => Err(Diagnostic::new(span, message)),
            None => Ok(()),
        }
    }
}

fn mistake_between(before: EdgeToken, after: EdgeToken) -> Option<(Span, &'static str)> {
    if matches!(after.category, Category::Operand | Category::Open) {
        return None;
    }
    let nothing_after = |message| Some((before.span, message));
    match (before.category, after.category) {
        (Category::Plus, _) => nothing_after(
            "`+` is union here: add an operand. One or more is `^+`, or the regex syntax",
        ),
        (Category::FullStop, _) | (Category::Open, Category::FullStop) => Some((
            if before.category == Category::Open {
                after.span
            } else {
                before.span
            },
            r"`.` is product here and needs an operand on each side; for any letter use the regex syntax, or `\.` for a dot",
        )),
        (Category::OtherOperator, _) => {
            nothing_after("an operand is missing after this; write ε for the empty word")
        }
        (_, Category::StrayPostfix) => Some((
            after.span,
            r"nothing to repeat: put an operand before it, or `\` to make it a letter",
        )),
        (Category::Open, Category::Plus | Category::OtherOperator) => Some((
            after.span,
            "an operand is missing before this; write ε for the empty word",
        )),
        _ => None,
    }
}
