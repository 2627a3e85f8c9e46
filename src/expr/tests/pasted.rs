use proptest::prelude::*;
use proptest::sample::Index;

use super::reading::{cured, meaning, quoted, read};
use crate::expr::Syntax::Textbook;
use crate::expr::random::{self, Naive, expression};
use crate::expr::{Letter, Tree, parse_alphabet};
use crate::seeded::config;

#[test]
fn typeset_text_means_what_it_shows() {
    for (pasted, expected) in [
        ("a∘b◦c∙d", "abcd"),
        ("（ａ｜ｂ）＊ｃ＾２", "(a+b)*cc"),
        (
            "\u{f028}a\u{f0c8}\u{f065}\u{f029}\u{f02a}\u{f0c6}\u{f061}",
            "(a+ε)*∅α",
        ),
        ("\u{202a}a\u{ad}b\u{200e}*\u{202c}∅\u{fe00}", "ab*∅"),
        ("aˆ2⁎", "(aa)*"),
        (r"\mathbf{a}_1\mathtt0{\tt 1}\text{ab}^*", "a_1 01(ab)*"),
        (
            r"\bigl(a\vee b\bigr)\ast\quad\left[c\right]{}^+",
            "(a+b)*cc*",
        ),
        (r"\left\{ 0, 1 \right\}^{\star}\lbrace a\rbrace", "(0+1)*a"),
        (r"$$a\cup{}b$$", "a+b"),
        (r"$a$ + $b$", "a+b"),
        (r"(a+$\varepsilon$)$^*$b", "(a+ε)*b"),
        ("{0,1}*{00,11}{1}", "(0+1)*(00+11)1"),
        ("1{0,1}*+0*{0,1}", "1(0+1)*+0*(0+1)"),
        ("{a,{b,ε}c}+{}", "a+(b+ε)c+∅"),
        (r"\∘\ａ", r"\∘\ａ"),
    ] {
        assert_eq!(meaning(pasted, Textbook), expected, "{pasted}");
    }
}

#[test]
fn the_alphabet_keeps_a_look_alike_a_letter() {
    assert_eq!(read("p∨q", Textbook, "pq∨").unwrap().expr.width(), 3);
    assert_eq!(read("p∨q", Textbook, "pq").unwrap().expr.width(), 2);
    assert_eq!(
        parse_alphabet("｛０，１｝"),
        Ok(vec![Letter::from('0'), Letter::from('1')])
    );
    assert_eq!(
        Textbook.parse_word("$\\texttt{ａ\u{200e}b}$"),
        Textbook.parse_word("ab")
    );
    assert!(Textbook.parse_word("$ab").is_err() && parse_alphabet("$ab").is_err());
}

#[test]
fn errors_point_at_their_cause_and_know_their_cure() {
    for (text, place, cure) in [
        ("a{2}", "{", "F3"),
        ("(ab){2, 3}c", "{", "F3"),
        ("[a-z]", "[", "F3"),
        ("(0+1)+", "+", "F3"),
        ("$+a", "$", "ε+a"),
        ("a$b$", "$", "aεb$"),
        ("(a+$b)(c+$d)", "$", "(a+εb)(c+$d)"),
        ("a U b", "U", "a + b"),
        (r"a+\eps", r"\eps", "a+ε"),
        ("{a+b)", ")", "{a+b}"),
        ("(a+b}", "}", ""),
        ("c{a+b", "{", ""),
        ("{a,}", ",", ""),
        ("a{}", "{}", ""),
        ("a)", ")", "a"),
        (r"0+\dots+9", r"\dots", ""),
        (r"a\bigsqcup b", r"\bigsqcup", ""),
    ] {
        let error = read(text, Textbook, "").unwrap_err();
        assert_eq!(
            (&*quoted(text, error.span), &*cured(text, &error)),
            (place, cure),
            "{text}: {error}"
        );
    }
    assert!(
        read(&"{".repeat(5000), Textbook, "")
            .unwrap_err()
            .message
            .contains("limit of 1,000")
    );
}

/// Writes each symbol in whichever of its spellings `choose` picks.
fn typeset(naive: &Naive, choose: &mut impl FnMut(&[&'static str]) -> &'static str) -> String {
    let (pattern, operands): (_, &[&Naive]) = match naive {
        Naive::Empty => (
            choose(&["∅", "⌀", r"\phi ", r"\varnothing{}", "\u{f0c6}"]),
            &[],
        ),
        Naive::Epsilon => (choose(&["ε", "𝜀", r"\epsilon ", "\u{f065}"]), &[]),
        Naive::Letter(_) => (
            choose(&["a", "𝑎", "ａ", r"\mathtt{a}", r"{\bf a}", "\u{200e}a"]),
            &[],
        ),
        Naive::Sum(f, g) => (
            choose(&[
                "(…∨…)",
                "{…,…}",
                r"\left\{…,…\right\}",
                "（…⋃…）",
                r"\big(…\lor …\big)",
            ]),
            &[f, g],
        ),
        Naive::Product(f, g) => (
            choose(&["(…∘…)", r"{…\circ …}", r"\mathrm{…\quad …}"]),
            &[f, g],
        ),
        Naive::Star(f) => (
            choose(&["…＊", r"{…}^{\ast}", r"…\star ", "…{}^*", "…\u{f02a}"]),
            &[f],
        ),
    };
    let mut text = pattern.to_owned();
    for naive in operands {
        text = text.replacen('…', &typeset(naive, choose), 1);
    }
    text
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn any_mix_of_spellings_is_the_same_tree(
        naive in expression(25, "aaaε∅"),
        choices in prop::collection::vec(any::<Index>(), 25),
        is_formula: bool,
    ) {
        let mut choices = choices.into_iter();
        let mut text = typeset(&naive, &mut |spellings| *choices.next().unwrap().get(spellings));
        if is_formula {
            text = format!("${text}$");
        }
        let parsed = read(&text, Textbook, "").unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(parsed.warnings, [], "{text}");
        assert!(Tree::new(&parsed.expr) == Tree::new(&random::parse(&naive.to_string())), "{text}");
    }
}
