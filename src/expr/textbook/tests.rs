use proptest::prelude::*;
use proptest::sample::select;

use super::{Lexer, parse_alphabet, parse_word};
use crate::expr::random::{expression, parse};
use crate::expr::vocabulary::Vocabulary;
use crate::expr::{
    Form, Interner, Label, Letter, MAX_NESTING, Notation, Operator, Source, Syntax, Tree,
};
use crate::seeded::config;
use crate::text::{Charset, Diagnostic, Edit, Span};

fn refusal(text: &str) -> Diagnostic {
    Syntax::Textbook
        .parse(text, &mut Interner::default())
        .expect_err(text)
}

fn syntax_cases() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("../../../tests/cases/syntax.tsv")
        .lines()
        .skip(1)
        .filter_map(|line| line.split_once('\t'))
}

#[test]
fn every_spelling_means_what_the_cases_say() {
    for (typed, meaning) in syntax_cases().filter(|(_, meaning)| !meaning.starts_with("! ")) {
        assert_eq!(Notation::default().print(&parse(typed)), meaning, "{typed}");
    }
}

#[test]
fn every_mistake_is_placed_and_explained() {
    let expected = [
        ("a+", 1, "`^+`, or the regex syntax"),
        ("(a+)b", 2, "`+` is union here"),
        ("(a|b)+c", 5, "mixes `|` and `+`"),
        ("0+1+", 3, "`+` is union here"),
        ("[a-z]*", 0, "use parentheses to group"),
        ("a{2,3}", 1, "`^2`"),
        (r"\d", 0, "regex syntax"),
        ("a.*b", 1, "`.` is product here"),
        ("$+a", 0, r"ε for the empty word, or `\$`"),
        ("!+a", 0, r"ε for the empty word, or `\!`"),
        ("∈+a", 0, "write ε"),
        ("(a U b)*", 3, "`+` for union"),
        ("Σ*a", 0, "--alphabet"),
        ("(a+b", 0, "not closed"),
        ("a)", 1, "closes nothing"),
        ("*a", 0, "nothing to repeat"),
        ("a_", 1, "index is missing"),
        ("((a^999)^999)^999", 12, "size limit"),
        ("", 0, "empty"),
        ("a^n", 1, "after `^`"),
        ("(+a)", 1, "missing before"),
        (r"a+\epsilom", 2, r"`\epsilon`"),
        ("a^99999999999999999999999", 0, "size limit"),
    ];
    for (typed, at, words) in expected {
        let error = refusal(typed);
        assert!(
            error.span.start == at && error.message.contains(words),
            "{typed}: {error:?}"
        );
    }
    for (typed, _) in syntax_cases().filter(|(_, meaning)| meaning.starts_with("! ")) {
        assert!(
            expected.iter().any(|case| case.0 == typed),
            "{typed} is not covered"
        );
    }
}

fn awkward_letter() -> impl Strategy<Value = Letter> {
    let awkward = r#"+|∪.·()ελ∅Σ[]{}$!∈^_₁²*?⁺\@ U1epsilon𝑎語∩¬ᴿ∘∨＋ａ,""#
        .chars()
        .chain(['\n', '\0', '\u{200b}', '\u{301}']);
    select(Vec::from_iter(
        awkward.flat_map(|c| [c.into(), Letter::indexed(c, "07").unwrap()]),
    ))
}

proptest! {
    #![proptest_config(config(2000))]

    #[test]
    fn forms_are_those_of_the_definitions_on_the_binary_tree(
        naive in prop_oneof![10 => expression(40, "abεε∅"), 1 => expression(300, "abcεε")],
    ) {
        let mut interner = Interner::default();
        let typed = Syntax::Textbook.parse(&naive.to_string(), &mut interner).unwrap();
        let definitions = [(Form::Reduced, naive.reduced()), (Form::Normalized, naive.normalized())];
        for (form, expected) in definitions {
            let made = form.apply(&typed, &mut interner);
            let expected = parse(&expected.to_string());
            assert!(
                Tree::new(&made) == Tree::new(&expected),
                "{form:?} of {naive} is {expected:?}, not {made:?}"
            );
        }
    }

    #[test]
    fn any_letters_print_so_that_they_parse_back(
        word in prop::collection::vec(awkward_letter(), 4),
        epsilon_at in 0..4_usize,
        charset in select(&[Charset::Unicode, Charset::Ascii]),
        subscripts: bool,
    ) {
        let mut interner = Interner::default();
        let mut factors = Vec::new();
        for &letter in &word {
            factors.push(interner.label(Label::Letter(letter)));
        }
        factors.insert(epsilon_at, interner.epsilon());
        let expr = interner.sequence(Operator::Product, factors);
        let notation = Notation { syntax: Syntax::Textbook, charset, subscripts };
        let text = notation.print(&expr);
        assert_eq!(Syntax::Textbook.parse(&text, &mut interner), Ok(expr), "{text}");
        assert_eq!(parse_word(&notation.word(&word, usize::MAX)), Ok(word), "{text}");
    }
}

#[test]
fn depth_and_length_need_no_stack() {
    let nested = |depth| format!("{}a{}", "(b".repeat(depth), ")*".repeat(depth));
    for text in [
        nested(MAX_NESTING),
        format!("a{}", "*?".repeat(30_000)),
        "a+".repeat(50_000) + "ε",
    ] {
        let mut interner = Interner::default();
        let typed = Syntax::Textbook.parse(&text, &mut interner).unwrap();
        assert_eq!(
            Form::Normalized.apply(&typed, &mut interner).width(),
            typed.width()
        );
        assert_eq!(Tree::new(&typed).size(), typed.size() as usize);
        assert!(Notation::default().print(&typed).len() >= text.len());
    }
    assert_eq!(
        refusal(&nested(MAX_NESTING + 1)).span.start,
        2 * MAX_NESTING
    );
    assert!(
        refusal(&")".repeat(3 * MAX_NESTING))
            .message
            .contains("closes nothing")
    );
}

#[test]
fn dense_parentheses_are_matched_across_edits() {
    let nest = |inside: &str| format!("{}{inside}{}", "((a+".repeat(300), ")*)".repeat(300));
    let mut interner = Interner::default();
    let mut document = Source::new(&nest("b"), Syntax::Textbook, &[], &mut interner);
    document.edit(&Edit::new(1200, 1, "(cd"), &mut interner);
    assert_eq!(document.parse(&mut interner).unwrap_err().span.start, 0);
    document.edit(&Edit::new(1202, 0, ")"), &mut interner);
    let expected = format!("{}cd{}", "(a+".repeat(300), ")*".repeat(300));
    assert_eq!(
        Notation::default().print(&document.parse(&mut interner).unwrap()),
        expected
    );
}

#[test]
fn the_size_limit_is_exact() {
    assert_eq!(parse("(a^5000000)*").size(), 10_000_000);
    assert!(refusal("(a^5000000)**").message.contains("10,000,000"));
}

#[test]
fn positions_point_back_at_their_text() {
    let document = Source::new(
        "(a b_1)^2 (c^9999999)^0 d^+",
        Syntax::Textbook,
        &[],
        &mut Interner::default(),
    );
    let spans = [(1, 2), (3, 6), (1, 2), (3, 6), (24, 25), (24, 25)]
        .map(|(start, end)| Span::new(start, end));
    assert_eq!(document.origins(), spans);
}

#[test]
fn words_and_alphabets_are_made_of_letters() {
    let letters = |text: &str| Ok(text.chars().map(Letter::from).collect::<Vec<_>>());
    assert_eq!(parse_word(r" a·(bc)^2 ε \+"), letters("abcbc+"));
    assert_eq!(parse_word("ε"), letters(""));
    assert_eq!(parse_word("ab*").unwrap_err().span, Span::new(2, 3));
    assert!(
        parse_word("(a^9999)^9999")
            .unwrap_err()
            .message
            .contains("limit")
    );
    assert_eq!(parse_alphabet(r"{b, a-c, \,}"), letters("bac,"));
    assert_eq!(parse_alphabet("01"), letters("01"));
    assert_eq!(parse_alphabet("z-a").unwrap_err().span, Span::new(1, 2));
}

proptest! {
    #![proptest_config(config(2000))]

    #[test]
    fn the_short_cut_for_letters_gives_the_same_tokens(
        text in r"([a-z]{1,3}|epsilon|or|[UA1é+|()*_^¬$ \n\\]){0,8}",
        alphabet in "[abe]{0,2}",
    ) {
        let vocabulary = Vocabulary::of_letters(alphabet.chars().map(Letter::from));
        let mut quick = Lexer::new(&text, &vocabulary);
        let mut general = Lexer::new(&text, &vocabulary);
        while let Some(token) = general.any_token() {
            assert_eq!(format!("{:?}", quick.next()), format!("{:?}", Some(token)));
            assert!(quick.context() == general.context());
            assert_eq!(quick.diagnostic(), general.diagnostic());
        }
    }
}

#[test]
fn an_alphabet_of_endless_ranges_is_refused() {
    let error = parse_alphabet(&r"a-\u{10ffff},".repeat(10_000)).unwrap_err();
    assert!(error.message.contains("over the limit"), "{error}");
}
