//! DOT's tokens, and the text that its strings stand for.

use std::borrow::Cow;

/// Whether the text starts as a graph does. The pattern `graph{2}` does not.
pub fn recognises(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    tokens.eat("strict");
    if !tokens.eat("digraph") && !tokens.eat("graph") {
        return false;
    }
    if tokens.peek() != "{" {
        tokens.take();
    }
    if !tokens.eat("{") {
        return false;
    }
    let is_count = tokens.take().parse::<u64>().is_ok() && matches!(tokens.peek(), "}" | ",");
    !is_count
}

/// Tokens are slices of the text, with their quotes. The empty one ends it.
pub struct Tokens<'t> {
    next: &'t str,
    rest: &'t str,
}

impl<'t> Tokens<'t> {
    pub fn new(text: &'t str) -> Tokens<'t> {
        let mut tokens = Tokens {
            next: "",
            rest: text,
        };
        tokens.take();
        tokens
    }

    pub fn peek(&self) -> &'t str {
        self.next
    }

    pub fn take(&mut self) -> &'t str {
        let text = without_comments(self.rest);
        let (token, rest) = text.split_at(token_length(text));
        self.rest = rest;
        std::mem::replace(&mut self.next, token)
    }

    /// Keywords may be in any case.
    pub fn eat(&mut self, expected: &str) -> bool {
        let is_next = self.next.eq_ignore_ascii_case(expected);
        if is_next {
            self.take();
        }
        is_next
    }
}

/// What an identifier stands for. `None` for punctuation, and for a string that is not closed.
pub fn value(token: &str) -> Option<Cow<'_, str>> {
    if let Some(rest) = token.strip_prefix('"') {
        return Some(unescaped(rest.strip_suffix('"')?));
    }
    if let Some(rest) = token.strip_prefix('<') {
        return Some(without_tags(rest.strip_suffix('>')?).into());
    }
    token
        .strip_prefix('-')
        .unwrap_or(token)
        .starts_with(is_word)
        .then_some(token.into())
}

/// Replaces `&amp;`, `&epsilon;`, `&#949;` and the like.
pub fn without_entities(text: &str) -> Cow<'_, str> {
    if !text.contains('&') {
        return text.into();
    }
    let mut pieces = text.split('&');
    let mut plain = String::from(pieces.next().unwrap_or(""));
    for piece in pieces {
        match piece
            .split_once(';')
            .and_then(|(name, rest)| Some((entity(name)?, rest)))
        {
            Some((c, rest)) => {
                plain.push(c);
                plain += rest;
            }
            None => {
                plain.push('&');
                plain += piece;
            }
        }
    }
    plain.into()
}

fn entity(name: &str) -> Option<char> {
    if let Some(digits) = name.strip_prefix("#x") {
        return char::from_u32(u32::from_str_radix(digits, 16).ok()?);
    }
    match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "epsilon" => Some('ε'),
        "lambda" => Some('λ'),
        "empty" => Some('∅'),
        _ => char::from_u32(name.strip_prefix('#')?.parse().ok()?),
    }
}

fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '.' || !(c.is_ascii() || c.is_whitespace())
}

fn without_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let (inside, end) = if let Some(inside) = text.strip_prefix("/*") {
            (inside, "*/")
        } else if text.starts_with("//") || text.starts_with('#') {
            (text, "\n")
        } else {
            return text;
        };
        text = inside
            .split_once(end)
            .map_or(&text[text.len()..], |(_, rest)| rest);
    }
}

fn token_length(text: &str) -> usize {
    if text.starts_with("->") || text.starts_with("--") {
        return 2;
    }
    let mut chars = text.char_indices();
    let Some((_, first)) = chars.next() else {
        return 0;
    };
    let mut depth = 1;
    while let Some((at, c)) = chars.next() {
        match (first, c) {
            ('"', '\\') => {
                chars.next();
            }
            ('"', '"') => return at + 1,
            ('<', '<') => depth += 1,
            ('<', '>') if depth == 1 => return at + 1,
            ('<', '>') => depth -= 1,
            ('"' | '<', _) => {}
            _ if (is_word(first) || first == '-') && is_word(c) => {}
            _ => return at,
        }
    }
    text.len()
}

/// `\n`, `\l` and `\r` end a line of a label.
fn unescaped(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let mut plain = String::new();
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        if c != '\\' {
            plain.push(c);
            continue;
        }
        match chars.next() {
            Some('\n') => {}
            Some(c @ ('"' | '\\')) => plain.push(c),
            // `\lambda` is LaTeX.
            Some('l') if chars.clone().take(5).eq("ambda".chars()) => plain += r"\l",
            Some('n' | 'l' | 'r') => plain.push('\n'),
            other => {
                plain.push('\\');
                plain.extend(other);
            }
        }
    }
    plain.into()
}

fn without_tags(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut plain = String::from(pieces.next().unwrap_or(""));
    for piece in pieces {
        let (tag, rest) = piece.split_once('>').unwrap_or(("", piece));
        if tag.trim_end_matches(['/', ' ']).eq_ignore_ascii_case("br") {
            plain.push('\n');
        }
        plain += rest;
    }
    plain
}
