//! How a label is spelt: as data in other tools' files, and as people type it on an arc.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::expr::{Class, Interner, Label, Letter, Syntax, parse_class};
use crate::text::Charset;

/// A class's text beyond this would take the parser too much memory.
const MAX_CLASS_BYTES: usize = 1 << 16;
/// No spelling of ε is longer.
const MAX_EPSILON_BYTES: usize = 32;

const BUT: &str = " but ";
const UNIONS: [char; 3] = ['|', '+', '∪'];

/// One entry of a list such as `a, 0-9, ε`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    Epsilon,
    Label(Label),
    /// ASCII letters or digits, each a label of its own.
    Range(char, char),
    /// `Σ`: every letter.
    Alphabet,
}

/// A letter as data: `a` or `a_12`.
pub fn letter(text: &str) -> Option<Letter> {
    let mut chars = text.chars();
    let base = chars.next()?;
    match chars.as_str() {
        "" => Some(base.into()),
        rest => Letter::indexed(base, rest.strip_prefix('_')?),
    }
}

/// A class in brackets, as in the `regex` syntax.
pub fn class(text: &str) -> Option<Label> {
    if !text.starts_with('[') || !is_one_label(text) {
        return None;
    }
    parse_class(text)
}

/// Whether the `regex` syntax reads `text` as one letter or class, and not as `[a]|[b]` or `\d+`.
fn is_one_label(text: &str) -> bool {
    text.len() <= MAX_CLASS_BYTES
        && matches!(
            ast::parse::Parser::new().parse(text),
            Ok(Ast::Literal(_) | Ast::ClassPerl(_) | Ast::ClassUnicode(_) | Ast::ClassBracketed(_))
        )
}

/// `None` if the range runs downwards.
pub fn range_label(first: char, last: char) -> Option<Label> {
    if first > last {
        return None;
    }
    Class::label(
        &ClassUnicode::new([ClassUnicodeRange::new(first, last)]),
        None,
    )
}

/// The text without its first and its last character, if they are these.
pub fn between(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

pub fn only_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    let first = chars.next()?;
    chars.as_str().is_empty().then_some(first)
}

/// Whether `text` is ε as an expression spells it, or as a word, which no letter can be.
pub fn is_epsilon(text: &str) -> bool {
    const WORDS: [&str; 4] = ["eps", "epsilon", "lambda", "<eps>"];
    if WORDS.iter().any(|word| text.eq_ignore_ascii_case(word)) {
        return true;
    }
    text.len() <= MAX_EPSILON_BYTES
        && !text.starts_with(|c: char| c.is_ascii_alphanumeric() || "+-*|=>,;:&".contains(c))
        && Syntax::Textbook
            .parse_word(text)
            .is_ok_and(|word| word.is_empty())
        && Syntax::Textbook
            .parse(text, &mut Interner::default())
            .is_ok()
}

/// A programmer's word for ε, which is read with a warning.
pub fn is_null(text: &str) -> bool {
    ["null", "nil"]
        .iter()
        .any(|word| text.eq_ignore_ascii_case(word))
}

/// What a backslash makes of the start of `text`, and the rest.
pub fn unescape(text: &str) -> Option<(char, &str)> {
    if let Some(rest) = text.strip_prefix("u{") {
        let digits = rest.bytes().take(7).position(|byte| byte == b'}')?;
        let code = u32::from_str_radix(&rest[..digits], 16).ok()?;
        return Some((char::from_u32(code)?, &rest[digits + 1..]));
    }
    let mut chars = text.chars();
    let c = match chars.next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'a'..='z' => return None,
        c => c,
    };
    Some((c, chars.as_str()))
}

pub fn item(text: &str) -> Option<Item> {
    if is_epsilon(text) || is_null(text) || matches!(text, "''" | "\"\"") {
        return Some(Item::Epsilon);
    }
    if matches!(text, "Σ" | "∑" | r"\Sigma") {
        return Some(Item::Alphabet);
    }
    if let Some(label) = plain_class(text) {
        return Some(Item::Label(label));
    }
    if let Some(letter) = typed_letter(text) {
        return Some(Item::Label(Label::Letter(letter)));
    }
    range(text).or_else(|| class(text).map(Item::Label))
}

/// The entries of a list, as written. A comma that starts an entry is the letter.
pub fn entries(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text.trim();
    if let Some(inside) = between(rest, '{', '}')
        && !inside.starts_with([',', '_'])
    {
        rest = inside.trim();
    }
    std::iter::from_fn(move || {
        let protected = protected_length(rest)?;
        let (entry, after) = match rest[protected..].find(',') {
            Some(at) => (&rest[..protected + at], &rest[protected + at + 1..]),
            None => (rest, ""),
        };
        rest = after.trim_start();
        Some(entry.trim_end())
    })
}

/// The choices of an entry such as `a|b`, `a + b` or `a b`, if it is one.
pub fn choices(entry: &str) -> Option<impl Iterator<Item = &str>> {
    let is_choice = split_choices(entry).nth(1).is_some()
        && split_choices(entry)
            .all(|choice| !matches!(choice, "/" | "→" | ";") && item(choice).is_some());
    is_choice.then(|| split_choices(entry))
}

/// Cuts at blanks and signs of union. A sign too many, as in `+|-`, gives an empty choice, so that
/// it is refused and not lost.
fn split_choices(entry: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(entry.trim());
    std::iter::from_fn(move || {
        let text = rest?;
        let start = quoted_length(text);
        let gap = text[start..].find(|c: char| c.is_whitespace() || UNIONS.contains(&c));
        let (choice, after) = text.split_at(gap.map_or(text.len(), |at| start + at));
        rest = (!after.is_empty()).then(|| {
            let after = after.trim_start();
            let after_sign = after.strip_prefix("||").or(after.strip_prefix(UNIONS));
            after_sign.unwrap_or(after).trim_start()
        });
        Some(choice)
    })
}

/// The length of a `\+`, `'+'` or `[+-]` at the start of `text`, in which a sign is a letter. Else 0.
fn quoted_length(text: &str) -> usize {
    let mut chars = text.chars();
    match [chars.next(), chars.next(), chars.next()] {
        [Some('\\'), Some(sign), _] if UNIONS.contains(&sign) => 1 + sign.len_utf8(),
        [Some(open @ ('\'' | '"')), Some(c), Some(close)] if open == close => 2 + c.len_utf8(),
        // `[|]` is two letters, like `[,]`.
        [Some('['), Some('|'), _] => 0,
        _ => class_length(text).unwrap_or(0),
    }
}

/// Whether all of `text` is labels with commas between them.
pub fn is_list(text: &str) -> bool {
    entries(text).next().is_some() && entries(text).all(|entry| item(entry).is_some())
}

/// The length of the class that `text` starts with. Two letters such as `[,]` are none.
pub fn class_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('[')?;
    if inside.starts_with(",]") || inside.starts_with(char::is_whitespace) {
        return None;
    }
    // A `]` that comes first is a member.
    let first_member = 1 + usize::from(inside.starts_with('^'));
    let mut depth = 0;
    let mut chars = text.char_indices();
    while let Some((at, c)) = chars.next() {
        match c {
            '\\' => {
                chars.next();
            }
            '[' => depth += 1,
            ']' if at == first_member => {}
            ']' if depth == 1 => return Some(at + 1),
            ']' => depth -= 1,
            _ => {}
        }
        // These bounds also keep a line of brackets from taking quadratic time.
        if depth > 8 || at > MAX_CLASS_BYTES || text[at..].starts_with(", ") {
            break;
        }
    }
    None
}

/// How much of the start of a list belongs to its first entry, commas or not.
fn protected_length(text: &str) -> Option<usize> {
    if text.starts_with("','") || text.starts_with("\",\"") {
        return Some(3);
    }
    if text.starts_with(r"\,") && !text.starts_with(r"\, ") {
        return Some(2);
    }
    let first = text.chars().next()?.len_utf8();
    let name_length = text
        .bytes()
        .take(40)
        .position(|byte| byte == b' ')
        .filter(|_| text.starts_with('\\') && !text.starts_with(r"\,"));
    if let Some(missing) = class_length(text)
        .or(name_length)
        .and_then(|whole| text[whole..].strip_prefix(BUT))
    {
        let escaped = missing.starts_with(r"\,").then_some(2);
        return Some(text.len() - missing.len() + class_length(missing).or(escaped).unwrap_or(0));
    }
    Some(class_length(text).unwrap_or(first))
}

/// A class as tables and graphs show it: `\d`, `any` or `\w but c`.
fn plain_class(text: &str) -> Option<Label> {
    let is_name = |text: &str| {
        [r"\d", r"\D", r"\w", r"\W", r"\s", r"\S"].contains(&text)
            || text.starts_with(r"\p{")
            || text.starts_with(r"\P{")
    };
    match text.split_once(BUT) {
        Some((whole, missing)) if is_name(whole) || whole.starts_with('[') => {
            let are_labels =
                is_one_label(whole) && (only_char(missing).is_some() || is_one_label(missing));
            class(&format!("[{whole}--[{missing}]]")).filter(|_| are_labels)
        }
        None if is_name(text) && is_one_label(text) => class(&format!("[{text}]")),
        None if text == "any" => class(r"[\s\S]"),
        _ => None,
    }
}

/// One character, escaped or quoted if need be, and perhaps an index.
fn typed_letter(text: &str) -> Option<Letter> {
    if let Some((base, index)) = text.strip_prefix('\\').and_then(unescape)
        && let Some(letter) = with_index(base, index)
    {
        return Some(letter);
    }
    for mark in ['\'', '"'] {
        if let Some(c) = between(text, mark, mark).and_then(only_char) {
            return Some(c.into());
        }
    }
    let mut chars = text.chars();
    let base = match chars.next()? {
        '∅' => return None,
        '␣' => ' ',
        // Pasted from a typeset formula.
        c @ '\u{1d400}'..='\u{1d7ff}' => Syntax::Textbook
            .parse_word(&c.to_string())
            .ok()?
            .first()?
            .base(),
        c => c,
    };
    with_index(base, chars.as_str())
}

fn with_index(base: char, index: &str) -> Option<Letter> {
    if index.is_empty() {
        return Some(base.into());
    }
    let Some(digits) = index.strip_prefix('_') else {
        let digits: Option<String> = index.chars().map(Charset::subscript_digit).collect();
        return Letter::indexed(base, &digits?);
    };
    Letter::indexed(base, between(digits, '{', '}').unwrap_or(digits))
}

/// `0-9` or `0..9`.
fn range(text: &str) -> Option<Item> {
    let mut chars = text.chars();
    let first = chars.next()?;
    let last = chars.next_back()?;
    if !matches!(chars.as_str(), "-" | "–" | ".." | "..." | "…") || first > last {
        return None;
    }
    if !first.is_alphanumeric() || !last.is_alphanumeric() {
        return None;
    }
    if last.is_ascii() {
        return (first..=last)
            .all(char::is_alphanumeric)
            .then_some(Item::Range(first, last));
    }
    range_label(first, last).map(Item::Label)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(entry: &str) -> Option<String> {
        assert_eq!(item(entry), None, "{entry} is no single label");
        let shown = |choice| match item(choice) {
            Some(Item::Label(label)) => label.to_string(),
            other => panic!("{other:?}"),
        };
        Some(Vec::from_iter(choices(entry)?.map(shown)).join(" "))
    }

    #[test]
    fn a_choice_keeps_its_signs_and_classes() {
        for (entry, expected) in [
            ("a|b + c d || e", "a b c d e"),
            ("'+'|'-'", "+ -"),
            (r"\+|\||\-", "+ | -"),
            ("a|[+-]", r"a [+-]"),
            ("(|)|[|]", "( ) [ ]"),
            ("[0-9]|[a-z]", "[0-9] [a-z]"),
            (r"\p{Greek}|\p{N}", r"[\p{Greek}] [\p{N}]"),
        ] {
            assert_eq!(labels(entry).as_deref(), Some(expected), "{entry}");
        }
    }

    #[test]
    fn an_operator_is_neither_dropped_nor_read_as_a_letter() {
        for entry in [
            "+|-|*",
            "a+|b",
            "a|b+",
            r"\p{Greek}+",
            r"\w but \d|x",
            "[a]|[b-z] but c",
        ] {
            assert_eq!(labels(entry), None, "{entry}");
        }
    }
}
