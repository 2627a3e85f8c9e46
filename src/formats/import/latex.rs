//! Plain text from the LaTeX and Markdown that tables, equations and figures are set in.

use std::borrow::Cow;

use super::letters::between;
use crate::expr::latex_sign;
use crate::formats::greek;

const ENVIRONMENTS: [&str; 4] = ["tabular", "tabularx", "array", "longtable"];
/// They change only how things look, as do the fonts that an expression may have.
const STYLES: &str = "hline toprule midrule bottomrule centering item noindent pmb underline textsc \
    tiny scriptsize footnotesize small normalsize large Large shortstack substack makecell strut";
/// Their first argument goes with them, and for the last two the second as well.
const WITH_ARGUMENTS: &str = "begin end cline phantom hphantom hspace color textcolor cellcolor rowcolor multicolumn multirow";

/// The rows of the first `tabular` or `array`, and what follows it.
pub fn tabular(text: &str) -> Option<(&str, &str)> {
    for (at, begin) in text.match_indices(r"\begin{") {
        let rest = &text[at + begin.len()..];
        let name_length = rest
            .bytes()
            .take(12)
            .position(|byte| byte == b'}')
            .unwrap_or(0);
        let name = &rest[..name_length];
        if text[..at].ends_with('\\') || !ENVIRONMENTS.contains(&name.trim_end_matches('*')) {
            continue;
        }
        let mut body = rest[name_length + 1..].trim_start();
        if body.starts_with('[') {
            body = body.split_once(']').map_or(body, |(_, rest)| rest);
        }
        if name.ends_with(['x', '*']) {
            body = after_group(body);
        }
        let body = after_group(body);
        return Some(body.split_at(body.find(r"\end{").unwrap_or(body.len())));
    }
    None
}

/// The rows of a `tabular` that have something in them.
pub fn rows(body: &str) -> impl Iterator<Item = &str> {
    let mut rest = body;
    let all = std::iter::from_fn(move || {
        if rest.is_empty() {
            return None;
        }
        let end = find_outside_comments(rest, r"\\").unwrap_or(rest.len());
        let (row, after) = rest.split_at(end);
        rest = after.strip_prefix(r"\\").unwrap_or(after);
        // As in `\\[2pt]`.
        if rest.starts_with('[') {
            rest = rest.split_once(']').map_or("", |(_, after)| after);
        }
        Some(row.trim())
    });
    all.filter(|row| !plain(row).trim_matches([' ', '&']).is_empty())
}

/// Where `wanted` first stands neither escaped nor after a `%`.
pub fn find_outside_comments(text: &str, wanted: &str) -> Option<usize> {
    let mut chars = text.char_indices();
    while let Some((at, c)) = chars.next() {
        if text[at..].starts_with(wanted) {
            return Some(at);
        } else if c == '\\' {
            chars.next();
        } else if c == '%' {
            chars.find(|&(_, c)| c == '\n');
        }
    }
    None
}

/// Frees a cell or a line of LaTeX, if it shows any.
pub fn plain_if_marked_up(text: &str) -> Cow<'_, str> {
    if !text.contains(['$', '\\', '{'])
        || text.contains('"')
        || text.starts_with('[')
        || text.contains(" but ")
    {
        return text.into();
    }
    let has_command = text
        .split('\\')
        .skip(1)
        .any(|after| after.starts_with('{') || command(after).len() > 1);
    let has_mathematics = text.len() > 2 && (text.starts_with('$') || text.ends_with('$'));
    if has_command
        || has_mathematics
        || text.contains("_{")
        || (text.len() > 2 && text.ends_with(r"\\"))
    {
        plain(text).into()
    } else {
        text.into()
    }
}

/// Commands that are not known stay as they are, for the reader of labels or for a message.
pub fn plain(text: &str) -> String {
    let mut plain = String::new();
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '$' | '{' | '}' => {}
            '%' => rest = rest.split_once('\n').map_or("", |(_, after)| after),
            '^' if rest.starts_with(['*', '{', '\\']) => {}
            '~' | '&' | '\n' => plain.push(' '),
            '\\' => rest = push_command(rest, &mut plain),
            c => plain.push(c),
        }
    }
    plain.trim().into()
}

/// Frees a cell of Markdown's emphasis, and of the backslash before a mark.
pub fn without_markdown(cell: Cow<'_, str>) -> Cow<'_, str> {
    if cell.len() < 2 || !cell.contains(['*', '`', '\\', '&']) || cell.starts_with(['[', '"']) {
        return cell;
    }
    let text = cell.replace(r"\*", "∗").replace("**", "").replace('`', "");
    let text = text
        .replace(r"\>", ">")
        .replace(r"\_", "_")
        .replace("&rarr;", "→")
        .replace("&epsilon;", "ε");
    match between(&text, '*', '*') {
        Some(italic) => italic.to_owned().into(),
        None => text.replace('∗', "*").into(),
    }
}

/// Writes what the command at the start of `text` stands for, and returns the rest.
fn push_command<'a>(text: &'a str, plain: &mut String) -> &'a str {
    let mut name = command(text);
    if name.is_empty() {
        name = &text[..text.chars().next().map_or(0, char::len_utf8)];
    }
    let rest = &text[name.len()..];
    let meaning = match name {
        "to" | "rightarrow" | "Rightarrow" | "longrightarrow" | "textrightarrow" | "mapsto"
        | "rhd" | "triangleright" => "→",
        "leftarrow" | "gets" => "←",
        "leftrightarrow" => "↔",
        "bigstar" => "*",
        "eps" => "ε",
        "delta" => "δ",
        "dots" | "ldots" | "cdots" => "...",
        "langle" => "⟨",
        "rangle" => "⟩",
        "textvisiblespace" => "␣",
        "char" => {
            let (code, rest) = rest.split_at(
                rest.find(|c: char| !c.is_ascii_digit())
                    .unwrap_or(rest.len()),
            );
            plain.extend(code.parse().ok().and_then(char::from_u32));
            return rest;
        }
        "prime" => "'",
        "checkmark" => "✓",
        "backslash" | "setminus" => "/",
        "{" | "lbrace" => "{",
        "}" | "rbrace" => "}",
        "_" | "#" | "$" | "%" | "&" | "*" => name,
        "," | ";" | ":" | "!" | " " | "\\" => " ",
        "(" | ")" | "[" | "]" => "",
        _ if WITH_ARGUMENTS.split(' ').any(|known| known == name) => {
            let has_columns = name == "begin"
                && ["{tabular}", "{array}"]
                    .iter()
                    .any(|it| rest.starts_with(it));
            let rest = after_group(rest);
            return if name.starts_with("multi") || has_columns {
                after_group(rest)
            } else {
                rest
            };
        }
        _ if STYLES.split(' ').any(|style| style == name) => "",
        _ => latex_sign(name).or(greek::letter(name)).unwrap_or_else(|| {
            plain.push('\\');
            name
        }),
    };
    plain.push_str(meaning);
    rest
}

/// The name of a command, from the text after its backslash.
pub fn command(text: &str) -> &str {
    &text[..text
        .find(|c: char| !c.is_ascii_alphabetic())
        .unwrap_or(text.len())]
}

/// The text after a group in braces, if it starts with one.
fn after_group(text: &str) -> &str {
    let Some(inside) = text.trim_start().strip_prefix('{') else {
        return text;
    };
    let mut depth = 1;
    for (at, c) in inside.char_indices() {
        match c {
            '{' => depth += 1,
            '}' if depth == 1 => return &inside[at + 1..],
            '}' => depth -= 1,
            _ => {}
        }
    }
    &inside[inside.len()..]
}
