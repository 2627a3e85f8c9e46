//! TikZ's tokens. Each is a slice of the text, and a bracket is one token with all that it encloses.

use crate::formats::import::latex::command;

#[derive(Clone)]
pub struct Tokens<'t> {
    rest: &'t str,
}

impl<'t> Tokens<'t> {
    pub fn new(text: &'t str) -> Tokens<'t> {
        Tokens { rest: text }
    }

    /// The next command outside comments, at any depth of brackets.
    pub fn next_command(&mut self) -> Option<&'t str> {
        loop {
            self.rest = &self.rest[self.rest.find(['\\', '%'])?..];
            if self.rest.starts_with('\\') {
                return self.next();
            }
            self.skip_blanks();
        }
    }

    pub fn is_at(&mut self, open: char) -> bool {
        self.skip_blanks();
        self.rest.starts_with(open)
    }

    /// What the next token encloses, if it opens with this bracket.
    pub fn enclosed(&mut self, open: char) -> Option<&'t str> {
        self.is_at(open).then(|| self.next().map(inner))?
    }

    fn skip_blanks(&mut self) {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('%') {
            self.rest = self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..].trim_start();
        }
    }
}

impl<'t> Iterator for Tokens<'t> {
    type Item = &'t str;

    fn next(&mut self) -> Option<&'t str> {
        self.skip_blanks();
        let text = self.rest;
        let first = text.chars().next()?;
        let length = match first {
            '{' => group_length(text, '{', '}'),
            '[' => group_length(text, '[', ']'),
            '(' => group_length(text, '(', ')'),
            '\\' => text.ceil_char_boundary(1 + command(&text[1..]).len().max(1)),
            _ if ["--", "->", "-|", "|-", ".."]
                .iter()
                .any(|sign| text.starts_with(sign)) =>
            {
                2
            }
            _ => command(text).len().max(first.len_utf8()),
        };
        let (token, rest) = text.split_at(length);
        self.rest = rest;
        Some(token)
    }
}

/// A token without its brackets.
pub fn inner(token: &str) -> &str {
    let rest = &token[1..];
    rest.strip_suffix(['}', ']', ')']).unwrap_or(rest).trim()
}

/// The parts of a list between its commas, in which only braces group.
pub fn parts(list: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(list);
    std::iter::from_fn(move || {
        let mut tokens = Tokens::new(rest?);
        tokens.skip_blanks();
        let text = tokens.rest;
        let end = significant(text).find(|&(_, c, depth)| c == ',' && depth == 0);
        rest = end.map(|(at, ..)| &text[at + 1..]);
        Some(text[..end.map_or(text.len(), |(at, ..)| at)].trim())
    })
}

/// To the closing bracket, or to the end of a text that has none.
fn group_length(text: &str, open: char, close: char) -> usize {
    let mut level = 0;
    let end = significant(text).find(|&(_, c, depth)| {
        level += i64::from(depth == 0 && c == open) - i64::from(depth == 0 && c == close);
        level == 0
    });
    end.map_or(text.len(), |(at, ..)| at + 1)
}

/// The characters that are neither escaped nor in comments, each with the braces around it counted.
fn significant(text: &str) -> impl Iterator<Item = (usize, char, usize)> {
    let mut chars = text.char_indices();
    let mut depth = 0_usize;
    std::iter::from_fn(move || {
        loop {
            match chars.next()? {
                (_, '\\') => _ = chars.next(),
                (_, '%') => _ = chars.find(|&(_, c)| c == '\n'),
                (at, c) => {
                    depth = depth.saturating_sub(usize::from(c == '}'));
                    let around = depth;
                    depth += usize::from(c == '{');
                    return Some((at, c, around));
                }
            }
        }
    })
}
