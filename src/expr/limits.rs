//! How large an expression may be, and how each limit is reported.

use crate::text::{Diagnostic, Span, grouped};

pub const MAX_TEXT_BYTES: usize = 16 << 20;
/// Nodes of the syntax tree, with shorthands expanded.
pub const MAX_SIZE: u32 = 10_000_000;
pub const MAX_NESTING: usize = 10_000;
/// Operators stacked as in `a???` share no nodes, so a text may have only so many.
pub const MAX_STACKED: usize = 1_000_000;
/// Bytes of memory for the classes and the counted repeats of one pattern.
pub const MAX_COST: u64 = 1 << 30;
pub const MAX_DEFINITIONS: usize = 100_000;

pub fn too_long() -> Diagnostic {
    over_limit(
        Span::new(0, 1),
        format!("the text is over the limit of {} MiB", MAX_TEXT_BYTES >> 20),
    )
}

pub fn too_large(span: Span) -> Diagnostic {
    let limit = grouped(MAX_SIZE.into());
    over_limit(
        span,
        format!("written out, the expression is over the size limit of {limit} nodes"),
    )
}

pub fn too_deep(span: Span) -> Diagnostic {
    let limit = grouped(MAX_NESTING as u64);
    over_limit(
        span,
        format!("parentheses are nested deeper than the limit of {limit}"),
    )
}

pub fn too_many_definitions(span: Span) -> Diagnostic {
    let limit = grouped(MAX_DEFINITIONS as u64);
    over_limit(
        span,
        format!("the text has more definitions than the limit of {limit}"),
    )
}

pub fn too_stacked(span: Span) -> Diagnostic {
    let limit = grouped(MAX_STACKED as u64);
    over_limit(
        span,
        format!("operators on operators, as in `a**`, are over the limit of {limit}"),
    )
}

pub fn too_costly(span: Span) -> Diagnostic {
    over_limit(
        span,
        format!(
            "reading the pattern is over the limit of {} GiB of memory",
            MAX_COST >> 30
        ),
    )
}

fn over_limit(span: Span, message: String) -> Diagnostic {
    Diagnostic::new(span, message).over_limit()
}
