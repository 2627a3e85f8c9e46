//! An edited text against the same text read afresh.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::expr::random::expression;
use crate::expr::{Interner, Letter, Notation, Source, Syntax, Tree};
use crate::seeded::config;
use crate::text::{Edit, Span};

/// What is typed, with blanks between the pieces, and `␣` for a blank.
const TEXTBOOK: &str = "a b ( ) + * ␣ ␣␣␣ ε ^ 2 _ \\ e psilon U ? | (a+b) Σ { } , {a,b} $ \\mathtt{ \\quad \n & #␣ = ∘ ∩ ¬ ∖ ⧢ ^R \\overline{";
const REGEX: &str = "a b é ( ) | * + ? ␣ # \n \\ [ ] ^ $ - { } 2 , {0} {1,2} {c} [a-c] [[] [\\<] && \\s \\x61 (?i) (?x) (?-i: (?s: (?= (?# (a|) \\b ε λ / = .";

/// What a user might do next to a text.
#[derive(Clone, Debug)]
enum Action {
    Replace {
        at: Index,
        delete: usize,
        insert: String,
    },
    Undo,
}

fn actions(pieces: &'static str) -> impl Strategy<Value = Vec<Action>> {
    let pieces = |count| prop::collection::vec(select(Vec::from_iter(pieces.split(' '))), count);
    let insert = prop_oneof![6 => pieces(0..3), 1 => pieces(30..31)];
    let replace =
        (any::<Index>(), select(&[0, 0, 1, 2, 60]), insert).prop_map(|(at, delete, insert)| {
            Action::Replace {
                at,
                delete,
                insert: insert.concat().replace('␣', " "),
            }
        });
    // Undoing often keeps many of the texts well formed.
    prop::collection::vec(prop_oneof![2 => replace, 3 => Just(Action::Undo)], 0..80)
}

fn source(text: &str, syntax: Syntax, interner: &mut Interner) -> Source {
    Source::new(text, syntax, &['a', 'b'].map(Letter::from), interner)
}

fn assert_edits_agree(mut text: String, syntax: Syntax, actions: Vec<Action>) {
    let mut interner = Interner::default();
    let mut edited = source(&text, syntax, &mut interner);
    let mut undo = Vec::new();
    for action in actions {
        let edit = match action {
            Action::Replace { at, delete, insert } => {
                let length = text.chars().count();
                let at = at.index(length + 1);
                let edit = Edit::new(at, delete.min(length - at), insert);
                let deleted = String::from_iter(text.chars().skip(at).take(edit.delete));
                undo.push(Edit::new(at, edit.insert.chars().count(), deleted));
                edit
            }
            Action::Undo => match undo.pop() {
                Some(edit) => edit,
                None => continue,
            },
        };
        edit.apply(&mut text).unwrap();
        edited.edit(&edit, &mut interner);
        interner.sweep();
        assert_same_as_fresh(&edited, &text, &mut interner);
    }
}

fn assert_same_as_fresh(edited: &Source, text: &str, interner: &mut Interner) {
    let mut fresh_interner = Interner::default();
    let fresh = source(text, edited.syntax(), &mut fresh_interner);
    assert_eq!(edited.text(), text);
    let all = Span::new(0, text.chars().count());
    assert_eq!(edited.lexemes(all), fresh.lexemes(all), "{text}");
    let (parsed, expected) = match (edited.read(interner), fresh.read(&mut fresh_interner)) {
        (Ok(parsed), Ok(expected)) => (parsed, expected),
        (parsed, expected) => return assert_eq!(parsed.err(), expected.err(), "{text}"),
    };
    assert_eq!(parsed.warnings, expected.warnings, "{text}");
    assert_eq!(parsed.expr.measures(), expected.expr.measures(), "{text}");
    if expected.expr.size() <= 5000 {
        if parsed.expr.is_extended() {
            let [printed, expected] =
                [&parsed.expr, &expected.expr].map(|expr| Notation::default().print(expr));
            assert_eq!(printed, expected, "{text}");
        } else {
            assert!(
                Tree::new(&parsed.expr) == Tree::new(&expected.expr),
                "{text}"
            );
        }
        assert_eq!(
            edited.origins().len(),
            parsed.expr.width() as usize,
            "{text}"
        );
    }
}

proptest! {
    #![proptest_config(config(50))]

    #[test]
    fn edits_in_the_textbook_syntax(
        start in expression(300, "abcε"),
        frame in select(&["…", "{…,b}", "$…$", "c = a+b\ne = c* +\n b\n…", "c = …\ne = cc\n(e+c)*"]),
        actions in actions(TEXTBOOK),
    ) {
        assert_edits_agree(frame.replace('…', &start.to_string()), Syntax::Textbook, actions);
    }

    #[test]
    fn edits_in_the_regex_syntax(
        start in expression(300, "abcε"),
        c in select(&["c", "[a-c]", "{c}", " ", "(?i:a)", "b{1,2}"]),
        frame in select(&["…", "^(…)$", "(?x)…", "(a(?i)…)b", "c = a|b\n…{c}", "d = …\n({d}b)*"]),
        actions in actions(REGEX),
    ) {
        let pattern = start.to_string().replace('+', "|").replace('ε', "()").replace('c', c);
        assert_edits_agree(frame.replace('…', &pattern), Syntax::Regex, actions);
    }
}

#[test]
fn an_edit_of_a_long_pattern_makes_few_nodes() {
    let words = Vec::from_iter((0..10_000).map(|number| format!(r"{number}[a-f]+"))).join("|");
    for frame in ["…", "^(?i:…)$", "x = …\n({x})*"] {
        let mut interner = Interner::default();
        let mut source = Source::new(
            &frame.replace('…', &words),
            Syntax::Regex,
            &[],
            &mut interner,
        );
        let before = source.parse(&mut interner).unwrap();
        let epoch = interner.epoch();
        let bar = source.text().find("|5000").unwrap();
        source.edit(&Edit::new(bar, 0, "z"), &mut interner);
        assert_eq!(
            source.parse(&mut interner).unwrap().width(),
            before.width() + 1
        );
        assert!(
            interner.made_since(epoch) < 200,
            "{frame}: {}",
            interner.made_since(epoch)
        );
    }
}
