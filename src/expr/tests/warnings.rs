use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::reading::{cured, meaning, quoted, read};
use crate::expr::Syntax::{self, Regex, Textbook};
use crate::expr::random::expression;
use crate::expr::{Interner, Source};
use crate::seeded::config;
use crate::text::{Cure, Span};

/// Each case is a text, what its first warning points at, and the text after the cure.
fn assert_warnings(syntax: Syntax, cases: &[(&str, &str, &str)]) {
    for &(text, place, cure) in cases {
        let parsed = read(text, syntax, "").unwrap_or_else(|error| panic!("{text}: {error}"));
        let warning = parsed
            .warnings
            .first()
            .unwrap_or_else(|| panic!("{text} has no warning"));
        assert_eq!(
            (&*quoted(text, warning.span), &*cured(text, warning)),
            (place, cure),
            "{text}: {warning}"
        );
    }
}

#[test]
fn textbook_warnings_point_at_their_cause_and_know_their_cure() {
    assert_warnings(
        Textbook,
        &[
            ("(x/y/z)*", "/", "(x+y+z)*"),
            ("(0U1)*", "U", "(0+1)*"),
            ("a* u b*", "u", "a* + b*"),
            ("ab or ba", "or", "ab + ba"),
            ("(a,b)*", ",", "(a+b)*"),
            ("{(a,b)}", ",", "{(a+b)}"),
            ("a°b", "°", "a·b"),
            ("My answer: a*b", "My answer:", " a*b"),
            ("(aepsilon+eps)b", "epsilon", "(aε+ε)b"),
            ("lambda+a", "lambda", "ε+a"),
            ("(Є+a)b", "Є", "(ε+a)b"),
            ("a+Îµ", "Îµ", "a+ε"),
            ("phi*", "phi", "∅*"),
            ("Sigma*a", "Sigma", "Σ*a"),
            ("a*&(aa)*", "&", "a*∩(aa)*"),
            ("a+&", "&", r"a+\&"),
            ("~(ab)", "~", "¬(ab)"),
            ("a* – b", "–", "a* ∖ b"),
            ("(0-9)*", "-", ""),
            ("0+…+9", "…", ""),
            ("aⁿb", "ⁿ", ""),
            ("r = x*y", "r =", " x*y"),
            ("a* = b*", "=", ""),
            ("2. a*b", "2.", " a*b"),
            ("`x*y`", "`", "x*y"),
            ("“ab”;", "“", "ab"),
            ("# one, two\nab*", "# one, two", "\nab*"),
            ("ab* // the answer", "// the answer", "ab* "),
            (r"\(x^*y\)", r"\(", "x^*y"),
            (r"\[x\,y\]", r"\[", r"x\,y"),
            (r"x^*\;y", r"\;", "x^*y"),
            (r"\{x+y\}^*", r"\{", "{x+y}^*"),
            (r"x(x\|y)\*", r"\|", "x(x|y)*"),
            (r"a\\cup b", r"\\", r"a\cup b"),
            (r"a\equiv b", r"\equiv", ""),
            (r"a\to b", r"\to", ""),
            ("(x∪y)+x", "+", "(x∪y)^+x"),
            ("ﬁn", "ﬁ", "fin"),
            ("a\u{305}", "\u{305}", ""),
            ("a+\u{f}", "\u{f}", ""),
            ("cat\ndog\n(b)", "d", "cat\n+dog\n+(b)"),
        ],
    );
}

#[test]
fn regex_warnings_point_at_their_cause_and_know_their_cure() {
    assert_warnings(
        Regex,
        &[
            ("[+--]", "--", r"[+-\-]"),
            ("[--/]", "--", r"[\--/]"),
            ("[|&&]", "&&", r"[|\&\&]"),
            ("[a[b]]", "[", r"[a\[b]]"),
            (r"[\<a&&[b]]", "&&[", ""),
            ("(?x)[a b]+", " ", r"(?x)[a\x{20}b]+"),
            ("[:alpha:]", "[:alpha:]", "[[:alpha:]]"),
            ("[a–z]", "–", "[a-z]"),
            (r"\d{1,3}+", "+", r"\d{1,3}"),
            ("a++", "+", "a+"),
            ("a{1, 2}", "{1, 2}", "a{1,2}"),
            (r"\<a", r"\<", "<a"),
            ("/a[/]b/gi", "/", "(?i)a[/]b"),
            ("#ab#i", "#", "(?i)ab"),
            (r#"r"\d+""#, "\"", r"\d+"),
            (r"\\d+", r"\\", r"\d+"),
            ("(x|ε)y", "ε", "(x|())y"),
            ("a∪b∗", "∪", "a|b*"),
            ("a\u{200b}b", "\u{200b}", "ab"),
            ("cat\ndog", "\n", "cat|dog"),
            ("d = a\n{d}{e}", "{e}", ""),
            ("d = a\n(?i){d}", "{d}", ""),
        ],
    );
}

#[test]
fn ordinary_texts_have_none() {
    for text in [
        "(0+1)*#(0+1)*",
        "0* # 1*",
        "#(a+b)*#",
        "(A+C+G+U)*AUG",
        "if+or+and+steps+else",
        "(a+,+;+/)*",
        r"(\(+\)+\*)*",
        r"\&\~\-\=\U\/",
        "ä+ж+語+Європа",
        "a·\nb+\nc\n",
        "1.0",
        "a_1 u_2",
        "a@b<c>",
    ] {
        meaning(text, Textbook);
    }
    for text in [
        r#""[^"]*""#,
        "/a/b/",
        "/usr/bin",
        "#[0-9]+#",
        r"/\*.*\*/",
        "[[:alpha:]_-]+?",
        "[-a][]a][a-c-e]",
        "(a+)+",
        "a*?+",
        "(?x) a # b\n c",
        "key = [a-z]+",
        r"C:\\dir",
        "λέξεις",
        r"\ε\n",
    ] {
        meaning(text, Regex);
    }
}

#[test]
fn the_expressions_of_the_papers_have_none() {
    let mut rows = include_str!("../../../tests/cases/sizes.tsv")
        .lines()
        .map(|line| line.split('\t'));
    let column = rows
        .next()
        .unwrap()
        .position(|name| name == "expression")
        .unwrap();
    for mut row in rows {
        meaning(row.nth(column).unwrap(), Textbook);
    }
}

#[test]
fn the_alphabet_silences_a_letter_and_warns_of_one_outside() {
    for (text, syntax, alphabet, places) in [
        ("a&b-a", Textbook, r"ab&\-", &[][..]),
        (r"a\,b", Textbook, r"ab\,", &[]),
        ("a=b", Textbook, "ab=", &[]),
        ("eps", Textbook, "eps", &[]),
        ("a&b", Textbook, "ab", &["&"]),
        ("a+c_1d", Textbook, "ac", &["c_1"]),
        ("/ε/", Regex, r"/\ε", &[]),
        ("[a-z]*b", Regex, "a", &["b"]),
    ] {
        let warnings = read(text, syntax, alphabet).unwrap().warnings;
        assert_eq!(
            Vec::from_iter(warnings.iter().map(|it| quoted(text, it.span))),
            places,
            "{text}"
        );
    }
}

#[test]
fn a_long_text_gets_one_warning_of_each_kind() {
    let text = format!("{}x&y+{}z~a&b", "ab+".repeat(5000), "a&b+".repeat(5000));
    let warnings = read(&text, Textbook, "").unwrap().warnings;
    assert_eq!(
        Vec::from_iter(warnings.iter().map(|it| it.span.start)),
        [15_001, 35_005]
    );
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn random_expressions_have_none(naive in expression(40, "abcxyAB01ε∅")) {
        meaning(&naive.to_string(), Textbook);
    }
}

/// A few slices of the pasted cases, run together.
fn spliced_cases() -> impl Strategy<Value = String> {
    let rows = include_str!("../../../tests/cases/pasted.tsv").lines();
    let texts =
        rows.map(|row| Vec::from_iter(row.split('\t').nth(1).unwrap().replace('⏎', "\n").chars()));
    let slice = (select(Vec::from_iter(texts)), any::<Index>(), 1..30_usize).prop_map(
        |(text, start, length)| {
            let start = if length > 20 {
                0
            } else {
                start.index(text.len())
            };
            String::from_iter(text.iter().skip(start).take(length))
        },
    );
    prop::collection::vec(slice, 1..4).prop_map(|slices| slices.concat())
}

proptest! {
    #![proptest_config(config(4000))]

    #[test]
    fn every_diagnostic_and_cure_lies_within_the_text(text in spliced_cases(), syntax in select(&[Textbook, Regex])) {
        let mut interner = Interner::default();
        let source = Source::new(&text, syntax, &[], &mut interner);
        let length = text.chars().count();
        assert!(source.lexemes(Span::new(0, length)).iter().all(|(span, _)| span.end <= length));
        let diagnostics = match source.read(&mut interner) {
            Ok(parsed) => {
                assert_eq!(source.origins().len(), parsed.expr.width() as usize);
                parsed.warnings
            }
            Err(error) => {
                let is_recursion = text.contains("(?R)");
                assert!(syntax == Textbook || is_recursion || regex_syntax::parse(&text).is_err(), "{error}");
                vec![error]
            }
        };
        for diagnostic in diagnostics {
            assert!(diagnostic.span.start <= diagnostic.span.end && diagnostic.span.end <= length);
            if let Some(Cure::Edit(_)) = diagnostic.cure {
                assert_ne!(cured(&text, &diagnostic), text);
            }
        }
    }
}

#[test]
fn a_subtraction_from_a_named_class_is_printed_and_read_without_a_warning() {
    let printed = r"[[\w--[\d]]]";
    assert_eq!(meaning(printed, Regex), printed);
    assert!(
        !read("[a-z--[aeiou]]", Regex, "")
            .unwrap()
            .warnings
            .is_empty()
    );
}
