//! The first mistake in a stretch of tokens, and what its neighbours need to find theirs.

use super::lexer::{Symbol, Token, Union};
use crate::text::{Diagnostic, Span};

/// Spans are relative to the start of the stretch.
#[derive(Clone, Copy, Debug, Default)]
pub struct Checks {
    /// The first and the last token.
    ends: Option<(End, End)>,
    mistake: Option<(Span, &'static str)>,
    first_plus: Option<usize>,
    first_bar: Option<usize>,
    /// Opening less closing parentheses, and the most that this is over any prefix.
    depth: i32,
    pub deepest: i32,
}

#[derive(Clone, Copy, Debug)]
struct End {
    role: Role,
    span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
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
        let (role, depth) = match token.symbol {
            Symbol::Blank => return Checks::default(),
            Symbol::Atom(_) | Symbol::Mistake(_) => (Role::Operand, 0),
            Symbol::Open => (Role::Open, 1),
            Symbol::Close => (Role::Close, -1),
            Symbol::Union(Union::Plus) => (Role::Plus, 0),
            Symbol::Product { is_full_stop: true } => (Role::FullStop, 0),
            Symbol::Union(_) | Symbol::Product { .. } => (Role::OtherOperator, 0),
            Symbol::StrayPostfix => (Role::StrayPostfix, 0),
        };
        let end = End {
            role,
            span: token.span,
        };
        Checks {
            ends: Some((end, end)),
            mistake: if let Symbol::Mistake(message) = token.symbol {
                Some((token.span, message))
            } else {
                None
            },
            first_plus: (role == Role::Plus).then_some(token.span.start),
            first_bar: (token.symbol == Symbol::Union(Union::Bar)).then_some(token.span.start),
            depth,
            deepest: depth.max(0),
        }
    }

    /// Extends the stretch by `next`, whose spans `place` turns into ours.
    #[inline]
    pub fn append(&mut self, next: &Checks, place: impl Fn(usize) -> usize) {
        let Some((first, last)) = next.ends else {
            return;
        };
        let span = |span: Span| Span::new(place(span.start), place(span.end));
        let [first, last] = [first, last].map(|end| End {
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
        self.first_plus = self.first_plus.or(next.first_plus.map(&place));
        self.first_bar = self.first_bar.or(next.first_bar.map(&place));
        self.deepest = self.deepest.max(self.depth + next.deepest);
        self.depth += next.depth;
    }

    /// For a whole text, any mistake other than in matching its parentheses.
    pub fn verdict(&self) -> Result<(), Diagnostic> {
        let Some((first, last)) = self.ends else {
            return Err(Diagnostic::new(
                Span::default(),
                "the expression is empty: write ε for the empty word",
            ));
        };
        let bound = |role| End {
            role,
            span: Span::default(),
        };
        let mixed = self.first_plus.zip(self.first_bar).map(|(plus, bar)| {
            let message = "this mixes `|` and `+`: write one of them for union, \
                           or switch to the regex syntax, where `+` is one or more";
            (Span::new(plus.max(bar), plus.max(bar) + 1), message)
        });
        let mistake = mistake_between(bound(Role::Open), first).or(self.mistake);
        match mistake
            .or(mistake_between(last, bound(Role::Close)))
            .or(mixed)
        {
            Some((span, message)) => Err(Diagnostic::new(span, message)),
            None => Ok(()),
        }
    }
}

fn mistake_between(before: End, after: End) -> Option<(Span, &'static str)> {
    if matches!(after.role, Role::Operand | Role::Open) {
        return None;
    }
    let nothing_after = |message| Some((before.span, message));
    match (before.role, after.role) {
        (Role::Plus, _) => nothing_after(
            "`+` is union here: add an operand. One or more is `^+`, or the regex syntax",
        ),
        (Role::FullStop, _) | (Role::Open, Role::FullStop) => Some((
            if before.role == Role::Open {
                after.span
            } else {
                before.span
            },
            r"`.` is product here and needs an operand on each side; for any letter use the regex syntax, or `\.` for a dot",
        )),
        (Role::OtherOperator, _) => {
            nothing_after("an operand is missing after this; write ε for the empty word")
        }
        (_, Role::StrayPostfix) => Some((
            after.span,
            r"nothing to repeat: put an operand before it, or `\` to make it a letter",
        )),
        (Role::Open, Role::Plus | Role::OtherOperator) => Some((
            after.span,
            "an operand is missing before this; write ε for the empty word",
        )),
        _ => None,
    }
}
