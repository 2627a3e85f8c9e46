//! What a pattern says and its author probably did not mean. The lexer warns where engines differ;
//! here are the traces of another notation, or of the code that a pattern was copied from.

use super::class::posix_class;
use super::remark::Remark;
use super::scanner::Scanner;
use crate::expr::unicode::is_invisible;
use crate::expr::vocabulary::Vocabulary;
use crate::text::Diagnostic;

/// A pattern gets one warning for each suspicion that it raises.
#[derive(Clone, Copy)]
pub enum Suspicion {
    /// The two dialects read a class differently.
    Class,
    ClassMember,
    Count,
    Possessive,
    Name,
    /// A letter that was likely meant as something else.
    Letter,
    LineEnd,
    OutsideAlphabet,
}

/// What a pattern that `delimiters` warns of starts with.
pub const DELIMITERS: [&str; 9] = ["/", "#", "~", "%", "`", "\"", "'", "r\"", "r'"];

pub fn is_greek(c: char) -> bool {
    ('Ά'..='ώ').contains(&c)
}

/// About the `letter` that the scanner has read since `start`.
#[inline]
pub fn letter(
    letter: char,
    start: usize,
    scanner: &Scanner,
    follows_greek: bool,
    vocabulary: &Vocabulary,
) -> Option<(Suspicion, Box<Remark>)> {
    let bytes = start..scanner.at;
    let written = scanner.since(start);
    let after = scanner.rest();
    let (message, cure) = match written {
        "ε" | "ϵ" | "λ" if !follows_greek && !after.starts_with(is_greek) => (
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
            let message = r"`…` is a letter here: it is an operator of the textbook syntax; put `\` before it for the letter";
            return Some((Suspicion::Letter, Remark::new(bytes, message)));
        }
        "\n" => (
            r"this line end is a letter: write `|` between the words of a list, or `\n` for the letter",
            "|",
        ),
        r"\<" | r"\>" => {
            let message = r"`…` is a letter here, as in PCRE, but a word boundary in Rust and grep: write `\b` for that, or no `\`";
            (message, &written[1..])
        }
        r"\\" if after.starts_with(['d', 'w', 's']) && after[1..].starts_with(['+', '*', '{']) => (
            r"`\\` is the letter `\` here: if this was copied from a string in a program, write it once",
            r"\",
        ),
        r"\)" if after.starts_with('*') || after.starts_with(r"\{") => {
            let message = r"`\)` is a letter here, but closes a group in grep and sed: write `(` and `)` for that, or `[)]` for the letter";
            return Some((Suspicion::Letter, Remark::new(bytes, message)));
        }
        r"\{" if is_grep_count(after) => {
            let message = r"`\{` is a letter here, but starts a count in grep and sed: write `{` and `}` for that, or `[{]` for the letter";
            return Some((Suspicion::Letter, Remark::new(bytes, message)));
        }
        "\"" if let Some(signs) = quoted_signs(after) => {
            let message = r#"these quotes are letters here, but in lex they make letters of the signs between them: put `\` before each sign for that, or write `\"`"#;
            let whole = start..scanner.at + signs.len() + 1;
            return Some((
                Suspicion::Letter,
                Remark::replacing(whole, message, regex_syntax::escape(signs)),
            ));
        }
        _ if is_invisible(letter) && !written.starts_with('\\') => (
            "the invisible `…` is a letter here: remove it, or write its code",
            "",
        ),
        _ if vocabulary.lacks(letter) && !scanner.flags.case_insensitive => {
            let message =
                "`…` is not in the alphabet: add it with `--alphabet`, or write another letter";
            return Some((Suspicion::OutsideAlphabet, Remark::new(bytes, message)));
        }
        _ => return None,
    };
    let suspicion = if letter == '\n' {
        Suspicion::LineEnd
    } else {
        Suspicion::Letter
    };
    Some((suspicion, Remark::replacing(bytes, message, cure)))
}

/// Whether the text goes on as `2,3\}`.
fn is_grep_count(after: &str) -> bool {
    let length = after
        .bytes()
        .take(8)
        .take_while(|byte| byte.is_ascii_digit() || *byte == b',')
        .count();
    length > 0 && after[length..].starts_with(r"\}")
}

/// The `.` of `"."`: a few signs before a closing quote, which as a pattern nobody would write there.
fn quoted_signs(after: &str) -> Option<&str> {
    let signs = &after[..after.bytes().take(4).position(|byte| byte == b'"')?];
    let is_wildcard = [".*", ".+", ".?"]
        .iter()
        .any(|start| signs.starts_with(start));
    let are_operators =
        signs.chars().all(|c| ".+*/=<>-|".contains(c)) && signs.contains(['.', '+', '*']);
    ((are_operators && !is_wildcard && !signs.contains('|')) || ["(", "?", "||"].contains(&signs))
        .then_some(signs)
}

/// About a `[^]` at the start of `text`, which is at the byte `start`.
pub fn any_character(start: usize, text: &str) -> Option<Box<Remark>> {
    let message = r"`[^]` is any character in JavaScript, but here starts a class without `]`: write `[\s\S]` for the one, or `[^\]` for the other";
    text.starts_with("[^]")
        .then(|| Remark::replacing(start..start + 3, message, r"[\s\S]"))
}

/// About the class that the scanner has read since `start`.
pub fn class(start: usize, scanner: &Scanner) -> Option<Box<Remark>> {
    let bytes = start..scanner.at;
    let written = scanner.since(start);
    if posix_class(&mut Scanner::new(written, scanner.flags)) {
        let message = "`…` is a class of those very letters: put it in a second pair of brackets";
        return Some(Remark::replacing(bytes, message, format!("[{written}]")));
    }
    // `[^]]` and `[^][]` are idioms. In `[^]*` and `[^]a[bc]` the class has swallowed what follows.
    let rest = written.get(3..).unwrap_or("");
    if let Some(remark) = any_character(start, written)
        && (rest.starts_with(['*', '+', '?', '{']) || rest.trim_end_matches("[]").contains('['))
    {
        return Some(remark);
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

/// The delimiters of `/ab/i`, `r"ab"` or `` `ab` ``, around a whole pattern.
pub fn delimiters(pattern: &str, vocabulary: &Vocabulary) -> Option<Diagnostic> {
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
    let mut warning = Remark::new(prefix..prefix + 1, message);
    warning.cure = Some((0..pattern.len(), cure));
    Some(warning.diagnostic(pattern))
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
