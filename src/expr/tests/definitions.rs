use std::fmt::Write;

use proptest::prelude::*;

use super::reading::{meaning, quoted, read};
use crate::expr::Syntax::{Regex, Textbook};
use crate::expr::random::{self, expression};
use crate::expr::{Interner, Lexeme, Source, Tree};
use crate::seeded::config;
use crate::text::{Edit, Span};

#[test]
fn a_name_stands_for_its_expression() {
    for (text, syntax, expected) in [
        ("digit = 0+1\ndigit digit*", Textbook, "(0+1)(0+1)*"),
        ("\n D -> 0|1\r\n\r\nN := D D*\r\n", Textbook, "(0+1)(0+1)*"),
        ("r = a\nr1 = bb\nrr1r2", Textbook, "abba2"),
        ("Σ = {a,b}\n𝑟₁ ＝ Σ*\nr₁c", Textbook, "(a+b)*c"),
        (
            "<a bit> ::= 0 |\n 1\n | 2\n<a bit>^+",
            Textbook,
            "(0+1+2)(0+1+2)*",
        ),
        ("c = a^+\nc\\cup b", Textbook, "aa*+b"),
        ("digit = [0-9]\n{digit}+digit", Regex, "[0-9][0-9]*digit"),
        (
            "s = \\ \nw := a|b \n^{w}{s}{w}{2}$\n",
            Regex,
            "(a|b) (a|b)(a|b)",
        ),
        ("d = a\n[{d}]\\{d}{d}", Regex, r"[{d}]\{d\}a"),
    ] {
        assert_eq!(meaning(text, syntax), expected, "{text}");
    }
}

#[test]
fn without_a_use_the_text_is_letters() {
    for (text, syntax, width) in [
        ("a=a", Textbook, 3),
        ("a=a\nb", Textbook, 4),
        ("c=a\n\\cdot b", Textbook, 4),
        ("a=b\na", Regex, 5),
    ] {
        assert_eq!(
            read(text, syntax, "").unwrap().expr.width(),
            width,
            "{text}"
        );
    }
}

#[test]
fn errors_are_placed_in_their_line() {
    for (text, syntax, cause, at) in [
        ("S -> aSb | A\nA -> c", Textbook, "grammar", 6),
        ("x = y\ny = a", Textbook, "`y` is used before", 4),
        ("x = a{x}\n{x}", Regex, "grammar", 5),
        ("x = a\nx = b\nxx", Textbook, "defined twice", 6),
        ("é = a\ny = (é\ny", Textbook, "not closed", 10),
        ("é = a\ny = [é\n{y}", Regex, "not closed", 10),
    ] {
        let error = read(text, syntax, "").unwrap_err();
        assert!(
            error.message.contains(cause) && error.span.start == at,
            "{text}: {error:?}"
        );
    }
}

#[test]
fn a_doubling_chain_meets_the_size_limit_without_being_written_out() {
    for (syntax, open, close) in [(Textbook, "", " "), (Regex, "{", "}")] {
        let mut text = String::from("d0 = a\n");
        for line in 1..200 {
            let last = format!("{open}d{}{close}", line - 1);
            writeln!(text, "d{line} = {last}{last}").unwrap();
        }
        let mut interner = Interner::default();
        let error = Source::new(&text, syntax, &[], &mut interner)
            .parse(&mut interner)
            .unwrap_err();
        assert!(error.message.contains("size limit"), "{error}");
        // Line 24 has 2^23 letters.
        assert_eq!(error.span.line_and_column(&text).0, 24);
        assert!(interner.held() < 1000);
    }
}

#[test]
fn positions_and_colours_are_those_of_the_definitions() {
    for (text, syntax) in [
        ("é = aε\nn = ε\ny = é^2 n b\nc y é", Textbook),
        ("é = a\nn = ()\ny = {é}{2}{n}b\nc{y}{é}", Regex),
    ] {
        let source = Source::new(text, syntax, &[], &mut Interner::default());
        let letters =
            String::from_iter(source.origins().into_iter().map(|span| quoted(text, span)));
        assert_eq!(letters, "caaba");
        let lexemes = source.lexemes(Span::new(0, 5));
        assert_eq!(
            lexemes[..2],
            [
                (Span::new(0, 1), Lexeme::Constant),
                (Span::new(4, 5), Lexeme::Letter)
            ]
        );
    }
}

#[test]
fn editing_a_definition_rebuilds_only_the_way_to_its_uses() {
    let words = String::from_iter((0..10_000).map(|number| format!("{number}+")));
    let text = format!("x = ab\ny = {words}x\n{words}yx+{words}y");
    let mut interner = Interner::default();
    let mut source = Source::new(&text, Textbook, &[], &mut interner);
    let before = source.parse(&mut interner).unwrap();
    let epoch = interner.epoch();
    source.edit(&Edit::new(6, 0, "c"), &mut interner);
    assert_eq!(
        source.parse(&mut interner).unwrap().width(),
        before.width() + 3
    );
    assert!(
        interner.made_since(epoch) < 300,
        "{}",
        interner.made_since(epoch)
    );
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn a_use_is_its_definition_in_parentheses(
        x in expression(10, "abε∅"),
        y in expression(10, "axx"),
        whole in expression(10, "bxy"),
    ) {
        let text = format!("x = {x}\ny = {y}\n({whole})y");
        let written_out = format!("({whole})y").replace('y', &format!("({y})")).replace('x', &format!("({x})"));
        let parsed = read(&text, Textbook, "").unwrap();
        assert!(Tree::new(&parsed.expr) == Tree::new(&random::parse(&written_out)), "{text}");
    }
}
