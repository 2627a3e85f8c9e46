//! What a pattern says and its author probably did not mean. The lexer warns where engines differ;
//! here are the traces of another notation, or of the code that a pattern was copied from.

use super::class::posix_class;
use super::remark::Remark;
use super::scanner::Scanner;
use super::token::{Token, TokenKind};
use crate::expr::unicode::is_invisible;
use crate::expr::vocabulary::Vocabulary;
use crate::text::Diagnostic;

/// Keeps the first warning of each kind.
pub struct Warnings<'a> {
    pattern: &'a str,
    vocabulary: &'a Vocabulary,
    found: Vec<Remark>,
}

impl<'a> Warnings<'a> {
    pub fn new(pattern: &'a str, vocabulary: &'a Vocabulary) -> Warnings<'a> {
        let found = Vec::from_iter(delimiters(pattern, vocabulary).map(|remark| *remark));
        Warnings {
            pattern,
            vocabulary,
            found,
        }
    }

    #[inline]
    pub fn inspect(&mut self, token: &Token) {
        let warning = match token.kind {
            _ if token.warning.is_some() => token.warning.clone(),
            TokenKind::Letter(letter) if !self.vocabulary.has(letter) => self.letter(letter, token),
            TokenKind::Class(_) => self.class(token),
            TokenKind::Name(_)
                if token.flags.case_insensitive || token.flags.dot_matches_new_line =>
            {
                let message = "flags do not reach into `…`: set them in its definition, and not around its use";
                Some(Remark::new(token.bytes.clone(), message))
            }
            _ => None,
        };
        if let Some(warning) = warning
            && self
                .found
                .iter()
                .all(|found| found.message != warning.message)
        {
            self.found.push(*warning);
        }
    }

    pub fn finish(self) -> Vec<Diagnostic> {
        self.found
            .iter()
            .map(|remark| remark.diagnostic(self.pattern))
            .collect()
    }

    fn letter(&self, letter: char, token: &Token) -> Option<Box<Remark>> {
        let bytes = token.bytes.clone();
        let before = &self.pattern[..bytes.start];
        let after = &self.pattern[bytes.end..];
        let is_greek = |c: char| ('Ά'..='ώ').contains(&c);
        let (message, cure) = match &self.pattern[bytes.clone()] {
            "ε" | "ϵ" | "λ" if !before.ends_with(is_greek) && !after.starts_with(is_greek) => (
                r"`…` is a letter here: write `()` for the empty word, or put `\` before it",
                "()",
            ),
            "∅" => (
                r"`∅` is a letter here: write `[^\s\S]` for the empty set, or `\∅` for the letter",
                r"[^\s\S]",
            ),
            "∪" | "∣" | "｜" => (
                r"`…` is a letter here: write `|` for union, or put `\` before it",
                "|",
            ),
            "∗" | "⋆" | "＊" => (
                r"`…` is a letter here: write `*` for the star, or put `\` before it",
                "*",
            ),
            "ˆ" => (
                r"`ˆ` is an accent, and a letter here: write `^` for the anchor",
                "^",
            ),
            "∩" | "¬" | "∖" | "⧢" | "∘" => {
                let message = r"`…` is a letter here: it is an operator of the textbook syntax; `\` before it keeps it";
                return Some(Remark::new(bytes, message));
            }
            "\n" => (
                r"this line end is a letter: write `|` between the words of a list, or `\n` for the letter",
                "|",
            ),
            r"\<" | r"\>" => {
                let message = r"`…` is a letter here, as in PCRE, but a word boundary in Rust and grep: write `\b` for that, or no `\`";
                (message, &self.pattern[bytes.start + 1..bytes.end])
            }
            r"\\"
                if after.starts_with(['d', 'w', 's'])
                    && after[1..].starts_with(['+', '*', '{']) =>
            {
                (
                    r"`\\` is the letter `\` here: if this was copied from a string in a program, write it once",
                    r"\",
                )
            }
            _ if is_invisible(letter) && !self.pattern[bytes.start..].starts_with('\\') => (
                "the invisible `…` is a letter here: remove it, or write its code",
                "",
            ),
            _ if self.vocabulary.lacks(letter) && !token.flags.case_insensitive => {
                let message =
                    "`…` is not in the alphabet: add it to `--alphabet`, or write another letter";
                return Some(Remark::new(bytes, message));
            }
            _ => return None,
        };
        Some(Remark::replacing(bytes, message, cure))
    }

    fn class(&self, token: &Token) -> Option<Box<Remark>> {
        let bytes = token.bytes.clone();
        let written = &self.pattern[bytes.clone()];
        if posix_class(&mut Scanner {
            pattern: written,
            at: 0,
            flags: token.flags,
        }) {
            let message =
                "`…` is a class of those very letters: put it in a second pair of brackets";
            return Some(Remark::replacing(bytes, message, format!("[{written}]")));
        }
        // A word processor makes a dash of the hyphen in `[a-z]`.
        let is_end = |c: char| c.is_ascii_alphanumeric();
        let (at, dash) = written
            .match_indices(['–', '—', '−', '‐'])
            .find(|&(at, dash)| {
                written[..at].ends_with(is_end) && written[at + dash.len()..].starts_with(is_end)
            })?;
        let start = bytes.start + at;
        let message = "the dash `…` is a letter here: write the hyphen `-` for a range";
        Some(Remark::replacing(start..start + dash.len(), message, "-"))
    }
}

/// The delimiters of `/ab/i`, `r"ab"` or `` `ab` ``, around a whole pattern.
pub fn delimiters(pattern: &str, vocabulary: &Vocabulary) -> Option<Box<Remark>> {
    let prefix = usize::from(pattern.starts_with("r\"") || pattern.starts_with("r'"));
    let delimiter = pattern[prefix..]
        .chars()
        .next()
        .filter(|&c| "/#~%\"'`".contains(c))?;
    let (body, flags) = pattern[prefix + 1..].rsplit_once(delimiter)?;
    let are_flags = flags.len() <= 6
        && flags
            .char_indices()
            .all(|(at, c)| "gimsuxy".contains(c) && !flags[..at].contains(c));
    let is_anchored = body.starts_with('^') || (body.ends_with('$') && !body.ends_with(r"\$"));
    let is_likely = match delimiter {
        // A comment of C is ordinary, and so are `"[^"]*"` and `#[0-9]+#`.
        '/' => !body.starts_with(r"\*") && !body.starts_with("[*]"),
        '#' | '~' | '%' => is_anchored || !flags.is_empty(),
        '`' => flags.is_empty() && !body.contains('`'),
        _ => flags.is_empty() && (is_anchored || prefix > 0),
    };
    if body.is_empty()
        || !are_flags
        || !is_likely
        || is_in_body(delimiter, body)
        || vocabulary.has(delimiter)
    {
        return None;
    }
    let kept = String::from_iter(flags.chars().filter(|&c| "imsx".contains(c)));
    let cure = if kept.is_empty() {
        body.into()
    } else {
        format!("(?{kept}){body}")
    };
    let message = r"`…` is a letter here: remove the delimiters and write flags as `(?i)`, or put `\` before it";
    Some(Box::new(Remark {
        bytes: prefix..prefix + 1,
        message,
        cure: Some((0..pattern.len(), cure)),
    }))
}

/// Whether the delimiter also stands within the body, neither escaped nor in a class.
fn is_in_body(delimiter: char, body: &str) -> bool {
    let mut chars = body.chars();
    let mut is_in_class = false;
    while let Some(c) = chars.next() {
        match c {
            // A last backslash escapes the closing delimiter.
            '\\' if chars.next().is_none() => return true,
            '[' => is_in_class = true,
            ']' => is_in_class = false,
            _ if c == delimiter && !is_in_class => return true,
            _ => {}
        }
    }
    is_in_class
}
