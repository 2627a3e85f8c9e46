use crate::expr::{Expr, Interner, Lexeme, Notation, Source, Syntax};
use crate::text::{Diagnostic, Span};

fn parse(pattern: &str, interner: &mut Interner) -> Result<Expr, Diagnostic> {
    Syntax::Regex.parse(pattern, interner)
}

fn source(pattern: &str) -> Source {
    Source::new(pattern, Syntax::Regex, &[], &mut Interner::default())
}

fn refusal(pattern: &str) -> (String, String) {
    let Diagnostic { message, span, .. } = parse(pattern, &mut Interner::default()).unwrap_err();
    (
        message,
        pattern.chars().take(span.end).skip(span.start).collect(),
    )
}

#[test]
fn refusals_name_their_cause_and_point_at_it() {
    for (pattern, cause, place) in [
        (r"(a)\1", "back-references", r"\1"),
        (r"(?<q>a)\k<q>", "back-references", r"\k"),
        ("(?P<q>a)(?P=q)", "back-references", "(?P="),
        ("(?>a)", "atomic", "(?>"),
        ("(a)(?(1)b)", "conditionals", "(?("),
        ("(a(?1)?)", "recursion", "(?1)"),
        ("a(?R)?b", "`(?R)` is recursion", "(?R)"),
        ("a(?#b", "not closed", "("),
        ("(?iz)", "no flag", "z"),
        ("a{3,2}", "downwards", "{3,2}"),
        (r"[\<z-a]", "downwards", "z-a"),
        ("a[b", "not closed", "["),
        (r"\ud83d", "surrogates", r"\ud83d"),
        ("(?i)*", "nothing to repeat", "*"),
        ("a{,3}", "`{0,3}`", "{,3}"),
        ("a{99999999999}", "size limit", "a{99999999999}"),
        ("((a{999}){999}){999}", "size limit", "){999}"),
        ("a{0,9999999}", "size limit", "a{0,9999999}"),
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
        Vec::from_iter(source(pattern).origins().into_iter().map(text)),
        expected
    );
}

#[test]
fn tokens_are_whole_even_in_half_typed_text() {
    let pattern = r"(?<é>[^](]\p{Lu}{2,})\x411[[:alpha:])](?:{1\";
    let text = |span: Span| String::from_iter(pattern.chars().take(span.end).skip(span.start));
    let lexemes = source(pattern).lexemes(Span::new(0, 99));
    let expected = [
        "(?<é>",
        "[^](]",
        r"\p{Lu}",
        "{2,}",
        ")",
        r"\x41",
        "1",
        "[[:alpha:])]",
        "(?:",
        "{",
        "1",
    ];
    assert_eq!(
        Vec::from_iter(lexemes.into_iter().map(|(span, _)| text(span))),
        expected
    );
    let expected = [
        (Span::new(0, 4), Lexeme::Constant),
        (Span::new(4, 5), Lexeme::Operator),
    ];
    assert_eq!(source("[ab]*c").lexemes(Span::new(2, 5)), expected);
}

#[test]
fn what_the_other_engines_agree_on_is_read_as_they_read_it() {
    for (pattern, meaning) in [
        (r"\040\0\101\1012", r" \x00AA2"),
        (r"[\1\b\101]", r"[\x{1}\x{8}A]"),
        (r"a\Z", "a"),
        (r"\€\é\<\>\/", "€é<>/"),
        (r"[\<\>\€]", "[<>€]"),
        (r"[^[]a[[]", r"[^\[]a\["),
        (r"([^[]*)]]>", r"([^\[]*)\]\]>"),
        (r"[\d-.][a-\d][\w-\s]", r"[\d\-.][a\-\d][\w\-\s]"),
        (r"[\<][a&&b]", r"<[a\&\&b]"),
        (r"[[:alpha:]-\<]", r"[[:alpha:]\-<]"),
        (r#"{"a":1}a{b}{,}c{1"#, r#"\{"a":1\}a\{b\}\{,\}c\{1"#),
        ("{ 1 }", r"\{ 1 \}"),
        ("a(?#not (b)*(?#c)", "a*"),
        ("(?P<n>a)(?<n>b)(?'n'c)", "abc"),
        ("(?x)[#a]", "[#a]"),
    ] {
        let mut interner = Interner::default();
        let expected = parse(meaning, &mut interner).unwrap();
        assert_eq!(parse(pattern, &mut interner), Ok(expected), "{pattern}");
    }
}

#[test]
fn what_is_repeated_no_times_is_checked_but_not_built() {
    assert_eq!(
        parse("(a{9999999}{9}b{0}){0}c", &mut Interner::default())
            .unwrap()
            .size(),
        1
    );
    assert!(refusal(r"(\p{Nothing}){0}").0.contains("not found"));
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
        ("(".repeat(2 << 20), "nested deeper"),
        ("[".repeat(60_000), "this class is not closed within"),
        ("(?i:(?-i:".repeat(600), "limit of 1,000"),
        ("a{0,1500000}{0,1500000}".into(), "1 GiB of memory"),
    ] {
        assert!(refusal(&pattern).0.contains(cause), "{cause}");
    }
}

#[test]
fn patterns_from_lex_javascript_and_grep_get_a_warning() {
    let warnings = |pattern: &str| {
        let mut engine = crate::engine::Engine::new(
            pattern,
            crate::engine::Settings {
                syntax: Syntax::Regex,
                ..Default::default()
            },
        );
        let warnings = engine.snapshot().expect(pattern).warnings;
        String::from_iter(warnings.iter().map(|warning| warning.message.as_str()))
    };
    for (pattern, origin) in [
        (r#"[0-9]+"."[0-9]+"#, "lex"),
        (r#""/*"[a-z]*"*/""#, "lex"),
        (r#""("[a-z]")""#, "lex"),
        ("DIGIT [0-9]\n{DIGIT}+", "lex"),
        ("{letter}({letter}|{digit})*", "lex"),
        ("[^]*x[ab]", "JavaScript"),
        ("a[^]b[cd]", "JavaScript"),
        (r"\(ab\)*", "grep"),
        (r"a\{2,3\}", "grep"),
    ] {
        assert!(warnings(pattern).contains(origin), "{pattern}");
    }
    for pattern in [
        r#"a".*""#,
        r#"a"[^"]*""#,
        r#"x"a"|"b""#,
        r"\[[^]]*\]",
        "[^][]",
        r"\(\d+\)?",
        r"\{a\}",
        "a{b}",
    ] {
        assert_eq!(warnings(pattern), "", "{pattern}");
    }
    assert!(refusal("a[^]*").0.contains("JavaScript"));
}

#[test]
fn escapes_of_other_engines_are_not_called_letters() {
    for (pattern, advice) in [
        (r"\N", r"`[^\n]`"),
        (r"\N{DASH}", "by name"),
        (r"a\Kb", "remove it"),
        (r"\X", "grapheme"),
        (r"\H", r"`[^ \t]`"),
        (r"\q", "without"),
    ] {
        assert!(refusal(pattern).0.contains(advice), "{pattern}");
    }
}

#[test]
fn the_ascii_flags_narrow_only_named_classes_and_cases() {
    for (pattern, meaning) in [
        (r"\d\W", "[0-9][^0-9A-Za-z_]"),
        (r".[^,]", r"[^\n][^,]"),
        (r"[é\s]\\d", r"[é\t-\r ]\\d"),
        ("(?i)ké[^k]", "[Kk]é[^Kk]"),
    ] {
        for flag in ["(?a)", "(?-u)"] {
            let mut interner = Interner::default();
            let [flagged, plain] = [&format!("{flag}{pattern}"), meaning].map(|text| {
                let expr = parse(text, &mut interner).expect(text);
                crate::automaton::samples::of_expression(&expr)
            });
            let budget = crate::automaton::Budget::default();
            assert_eq!(
                crate::check::first_difference(&flagged, &plain, &budget),
                Ok(None),
                "{pattern}"
            );
        }
    }
}
