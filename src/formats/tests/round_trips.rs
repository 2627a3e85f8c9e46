//! Every reader, on what its writer writes.

use proptest::collection::vec;
use proptest::prelude::Strategy;
use proptest::proptest;
use proptest::sample::select;

use super::*;
use crate::automaton::samples::{automata, class, overlapping_labels};
use crate::seeded::config;

const NAMES: &str = "p⏎q0⏎0⏎7⏎start⏎final⏎states⏎state⏎F⏎s⏎δ⏎ε⏎∅⏎none⏎-⏎*⏎->⏎→p⏎*r⏎r*⏎{p,q}⏎{q,p}⏎{p}⏎{}⏎p,q⏎(p,q)⏎(final)⏎\
    [0, 1]⏎dead state⏎a  b⏎ ⏎⏎\"⏎\"p\"⏎'p'⏎\\⏎\\n⏎\t⏎\n⏎# note⏎a # note⏎a // b⏎%⏎$q_0$⏎q_{0}⏎\\begin{array}⏎a|b⏎a;b⏎a&b⏎\
    e\u{301}⏎語⏎q₀⏎{{p},∅}⏎}{⏎p:⏎=⏎a -> b⏎initial   * final";

fn labels() -> Vec<Label> {
    let others = [
        indexed('a', "12"),
        indexed(',', "1"),
        class('+', ']'),
        class(',', '.'),
        class('0', '9'),
    ];
    [awkward_labels(" \0\n\t\x1bλΛ∅␣₁𝑎→│δQFs∈"), others.to_vec()].concat()
}

fn some_names() -> Vec<String> {
    NAMES.split('⏎').map(String::from).collect()
}

/// The same states in the same order, with the same transitions.
fn assert_same(again: &Automaton, original: &Automaton, text: &str) {
    let listed = |automaton: &Automaton| {
        let label = |symbol| automaton.alphabet().label(symbol).cloned();
        let transitions = automaton
            .transitions()
            .map(|(from, edge)| (from, label(edge.symbol), edge.to));
        (
            Vec::from_iter(automaton.states().map(|state| automaton.is_final(state))),
            Vec::from_iter(transitions),
        )
    };
    assert_eq!(listed(again), listed(original), "\n{text}");
}

fn check_editable_table(automaton: Automaton, mut given: Vec<String>) {
    given.truncate(automaton.state_count());
    let labelled = LabelledAutomaton::named(automaton, given.clone());
    let text = editable_table(&labelled);
    let again = read_automaton(&text, &Budget::default()).expect(&text);
    assert_eq!(again.labelled.automaton, labelled.automaton, "\n{text}");
    // The automaton itself may have these slips, whatever its text.
    let is_empty = !labelled
        .automaton
        .useful_states(&Budget::default())
        .unwrap()[0];
    let has_twins = ["q0", "q₀", "q_{0}"]
        .map(|twin| given.contains(&twin.into()))
        .iter()
        .filter(|&&has| has)
        .count()
        > 1;
    let is_due = |message: &str| {
        (is_empty && message.contains("no final state can"))
            || (has_twins && message.contains("are two states"))
    };
    assert!(
        again
            .warnings
            .iter()
            .all(|warning| is_due(&warning.message)),
        "{:?}\n{text}",
        again.warnings
    );
    assert!(looks_like_automaton(&text), "\n{text}");
    for (at, name) in names(&again.labelled).iter().enumerate() {
        // A table cannot give two states one name.
        let is_repeated = given[..at].contains(&given[at]);
        assert!(
            *name == given[at] || (is_repeated && name.starts_with(&given[at])),
            "{name:?}\n{text}"
        );
    }
}

fn check_export(format: &str, original: &Automaton) {
    let text = export(format, original);
    let again = read(&text).0.automaton;
    // On an arc of a figure, a class takes in the other labels.
    if format != "csv" && original.alphabet().has_classes() {
        assert_eq!(again.state_count(), original.state_count(), "{text}");
        assert_same_language(&again, original);
    } else {
        assert_same(&again, original, &text);
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn an_editable_table_keeps_the_automaton_and_its_names(
        automaton in vec(select(labels()), 0..24).prop_flat_map(|labels| automata(1..6, &labels)),
        given in vec(select(some_names()), 6),
    ) {
        check_editable_table(automaton, given);
    }

    #[test]
    fn csv_dot_and_tikz_keep_the_automaton(
        original in vec(select(labels()), 0..8).prop_flat_map(|labels| automata(1..4, &labels)),
    ) {
        check_export("csv", &original);
        check_export("dot", &original);
        check_export("tikz", &original);
    }

    #[test]
    fn mata_keeps_the_language(original in automata(1..6, &overlapping_labels())) {
        let labelled = LabelledAutomaton::new(original.clone(), Singletons);
        let mut steps = crate::automaton::Steps::unobserved();
        let dfa = crate::transform::Operation::Determinize.apply_to(&labelled, &Budget::default(), &mut steps);
        let text = export("mata", &dfa.unwrap().automaton);
        assert_same_language(&read(&text).0.automaton, &original);
    }
}

#[test]
fn any_two_signs_on_one_arc_are_read_back() {
    let mut labels = Vec::from_iter(r#""\,[]{}'|;&-#a"#.chars().map(Label::from));
    labels.push(class(',', '.'));
    for (at, first) in labels.iter().enumerate() {
        for second in &labels[at..] {
            let both = samples::labelled(
                &[(0, Some(first.clone()), 1), (0, Some(second.clone()), 1)],
                &[1],
            );
            check_export("dot", &both);
            check_export("tikz", &both);
            check_export("csv", &both);
            check_editable_table(both, vec!["p".into(), "q".into()]);
        }
    }
}

#[test]
fn csv_and_dot_keep_names() {
    let given = ["{p,q}", "dead \"state\"", "=1", "a&b"].map(String::from);
    let labelled =
        LabelledAutomaton::named(chain(&['a', 'b', 'c'].map(Label::from)), given.to_vec());
    for format in ["csv", "dot"] {
        let text = Format::named(format)
            .unwrap()
            .text(&Export::new(&labelled, Syntax::Textbook));
        assert_eq!(names(&read(&text.unwrap()).0), given);
    }
}

#[test]
fn several_initial_states_get_their_arrows_back() {
    let text = "state  a\n-> p   q\n->*q   -";
    let read = read_automaton(text, &Budget::default()).unwrap();
    assert_eq!(names(&read.labelled), ["start", "p", "q"]);
    assert_eq!(editable_table(&read.labelled), text);
}

#[test]
fn a_grammar_and_a_table_keep_each_letter() {
    let mut labels = labels();
    labels.extend("øφϕΦƐℇ".chars().map(Label::from));
    labels.extend(['A', 'D', '+', 'ε', 'φ', '\n'].map(|base| indexed(base, "1")));
    for label in labels {
        let original = chain(&[label]);
        assert_same_language(&read(&export("grammar", &original)).0.automaton, &original);
        check_editable_table(original, vec!["p".into(), "q".into()]);
    }
}
