//! Literals and classes, under the flags in force, as labels.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, HirKind};

use super::errors;
use crate::expr::{Class, Label};
use crate::text::Diagnostic;

/// The flags that change what a leaf matches or how it is written.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Flags {
    case_insensitive: bool,
    dot_matches_new_line: bool,
    crlf: bool,
    ascii: bool,
    verbose: bool,
}

impl Flags {
    pub fn set(&mut self, flags: &ast::Flags) {
        let state = |flag, current| flags.flag_state(flag).unwrap_or(current);
        self.case_insensitive = state(ast::Flag::CaseInsensitive, self.case_insensitive);
        self.dot_matches_new_line = state(ast::Flag::DotMatchesNewLine, self.dot_matches_new_line);
        self.crlf = state(ast::Flag::CRLF, self.crlf);
        self.ascii = !state(ast::Flag::Unicode, !self.ascii);
        self.verbose = state(ast::Flag::IgnoreWhitespace, self.verbose);
    }

    /// Whether a literal or a class in brackets means what it says.
    pub fn are_plain(self) -> bool {
        !(self.case_insensitive || self.ascii || self.verbose)
    }
}

/// `None` for a class that is empty.
pub fn label(pattern: &str, leaf: &Ast, flags: Flags) -> Result<Option<Label>, Diagnostic> {
    let translated = TranslatorBuilder::new()
        .case_insensitive(flags.case_insensitive)
        .dot_matches_new_line(flags.dot_matches_new_line)
        .crlf(flags.crlf)
        .unicode(!flags.ascii)
        .build()
        .translate(pattern, leaf)
        .map_err(|error| {
            Diagnostic::new(
                errors::span(pattern, error.span()),
                error.kind().to_string(),
            )
        })?;
    let written = &pattern[leaf.span().start.offset..leaf.span().end.offset];
    let text = match leaf {
        Ast::ClassBracketed(_) if flags.are_plain() => Some(written.to_owned()),
        Ast::ClassPerl(_) | Ast::ClassUnicode(_) if flags.are_plain() => {
            Some(format!("[{written}]"))
        }
        _ => None,
    };
    Ok(match translated.into_kind() {
        HirKind::Literal(hir::Literal(bytes)) => String::from_utf8_lossy(&bytes)
            .chars()
            .next()
            .map(Label::from),
        HirKind::Class(hir::Class::Unicode(set)) => Class::label(&set, text),
        HirKind::Class(hir::Class::Bytes(set)) => set
            .to_unicode_class()
            .and_then(|set| Class::label(&set, text)),
        _ => None,
    })
}
