use super::{lexemes, origins, parse};
use crate::expr::{Interner, Lexeme, Notation, Syntax};
use crate::text::{Diagnostic, Span};

fn refusal(pattern: &str) -> (String, String) {
    let Diagnostic { message, span } = parse(pattern, &mut Interner::default()).unwrap_err();
    (
        message,
        pattern.chars().take(span.end).skip(span.start).collect(),
    )
}

#[test]
fn refusals_name_their_cause_and_point_at_it() {
    for (pattern, cause, place) in [
        ("é(?=b)", "look-around", "(?="),
        ("(?<!a)b", "look-around", "(?<!"),
        (r"(a)\1", "back-references", r"\1"),
        (r"(?<q>a)\k<q>", "back-references", r"\k"),
        ("(?P<q>a)(?P=q)", "back-references", "P"),
        (r"a\040", "octal", r"\0"),
        (r"é\bb", r"word boundary `\b`", r"\b"),
        (r"\<a", "write `<` for the letter", r"\<"),
        (r"[a\>]", r"without `\`", r"\>"),
        (r"a\Z", r"anchor `\Z`", r"\Z"),
        ("a?^b", "anchor", "^"),
        (r"(a\z)*", "anchor", r"\z"),
        ("(a$|b)c", "anchor", "$"),
        ("(?>a)", "atomic", ">"),
        ("(a)(?(1)b)", "conditionals", "("),
        ("(a(?1)?)", "recursive", "1"),
        (r"[\w-.]", r"write `\-`", r"\w"),
        ("a{,3}", "`{0,3}`", ""),
        ("a{99999999999}", "size limit", "99999999999"),
        ("((a{999}){999}){999}", "size limit", "{999}"),
    ] {
        let (message, found) = refusal(pattern);
        assert!(
            message.contains(cause) && found == place,
            "{pattern}: {message} at {found}"
        );
    }
}

#[test]
fn repeats_expand_and_outer_anchors_go() {
    for (pattern, expected) in [
        ("^a{2,3}$", "aa(a|())"),
        (r"(^a|\Ab)c+?(d$)?", "(a|b)cc*(d|())"),
        ("(?i)a(?-i:b){2,}", "[Aa]bbb*"),
        (r"a(^b){0}\d.", r"a[\d][^\n]"),
    ] {
        let expr = parse(pattern, &mut Interner::default()).unwrap();
        assert_eq!(
            Notation {
                syntax: Syntax::Regex,
                ..Notation::default()
            }
            .print(&expr),
            expected
        );
    }
}

#[test]
fn positions_point_at_their_text() {
    let pattern = r"é(\d|[a-c]){2}x{0}\.+";
    let text = |span: Span| String::from_iter(pattern.chars().take(span.end).skip(span.start));
    let expected = ["é", r"\d", "[a-c]", r"\d", "[a-c]", r"\.", r"\."];
    assert_eq!(
        Vec::from_iter(origins(pattern).into_iter().map(text)),
        expected
    );
}

#[test]
fn tokens_are_whole_even_in_half_typed_text() {
    let texts = |pattern| Vec::from_iter(lexemes::tokens(pattern).map(|token| token.text));
    let expected = [
        "(",
        "?<é>",
        "[^](]",
        r"\p{Lu}",
        "{2,}",
        ")",
        r"\x41",
        "1",
        "[[:alpha:])]",
        "(",
        "?:",
        "{1",
        "\\",
    ];
    assert_eq!(
        texts(r"(?<é>[^](]\p{Lu}{2,})\x411[[:alpha:])](?:{1\"),
        expected
    );
    let expected = [
        (Span::new(2, 4), Lexeme::Constant),
        (Span::new(4, 5), Lexeme::Operator),
    ];
    assert_eq!(lexemes("[ab]*c", Span::new(2, 5)), expected);
}

#[test]
fn huge_patterns_are_refused_before_they_are_parsed() {
    let nested = |depth| "(".repeat(depth) + "a" + &")".repeat(depth);
    assert_eq!(
        parse(&nested(10_000), &mut Interner::default())
            .unwrap()
            .size(),
        1
    );
    for (pattern, cause) in [
        (nested(10_001), "nested deeper"),
        ("(".repeat(16 << 20), "nested deeper"),
        ("[".repeat(1 << 20), "this class is not closed within"),
        (
            format!("[{}]", "a".repeat(40_000)).repeat(130),
            "1 GiB of memory",
        ),
    ] {
        assert!(refusal(&pattern).0.contains(cause), "{cause}");
    }
}
