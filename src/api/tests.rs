//! What the examples in the documentation do not show.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::*;

fn automaton(text: &str) -> Automaton {
    let expression = Expression::parse(text, Syntax::Textbook).unwrap();
    expression.build(Construction::default()).unwrap()
}

#[test]
fn an_automaton_that_is_walked_and_built_again_is_the_same() {
    let expression = Expression::parse("([a-c]|x)*x?", Syntax::Regex).unwrap();
    let original = expression.build("thompson".parse().unwrap()).unwrap();
    let mut builder = AutomatonBuilder::new();
    for Transition { from, label, to } in Vec::from_iter(original.transitions()).into_iter().rev() {
        match label {
            Some(label) => builder.transition(from, label, to),
            None => builder.epsilon(from, to),
        };
    }
    for state in original.states().filter(|state| state.is_final()) {
        builder.final_state(state.number());
    }
    assert_eq!(builder.build().unwrap_err().kind(), ErrorKind::InvalidInput);
    let copy = builder.initial(0).build().unwrap();
    assert_eq!(copy.state(0).unwrap().name(), "0");
    assert_eq!(copy.transition_count(), original.transition_count());
    assert_eq!(copy.difference(&original), Ok(None));
    assert_eq!(copy.labels().last().unwrap().ranges(), ['a'..='c']);
}

#[test]
fn several_initial_states_get_a_start_of_their_own() {
    let mut builder = AutomatonBuilder::new();
    builder
        .transition("start", 'a', "f")
        .transition("q", 'b', "f");
    let both = builder
        .initial("start")
        .initial("q")
        .final_state("f")
        .build()
        .unwrap();
    assert_eq!(both.state(0).unwrap().name(), "start'");
    assert_eq!(both.difference(&automaton("a+b")), Ok(None));
}

#[test]
fn every_operation_and_question_takes_the_inputs_that_it_says() {
    let (first, second) = (automaton("(a+b)*a"), automaton("b*a"));
    for &operation in Operation::ALL {
        let results = [first.apply(operation), first.apply_with(operation, &second)];
        let wrong = results[2 - operation.operand_count()].as_ref().unwrap_err();
        assert_eq!(wrong.kind(), ErrorKind::InvalidInput);
        assert!(results[operation.operand_count() - 1].is_ok());
        let second = (operation.operand_count() == 2).then_some(&second);
        assert!(!first.steps(operation, second).unwrap().is_empty());
    }
    let pattern = Expression::parse("a*a*", Syntax::Regex).unwrap();
    for &question in Question::ALL {
        let one = || Input::from(&pattern);
        let answers = [
            question.ask([one()]),
            question.ask([one(), one()]),
            question.ask_of_word(one(), "aa"),
        ];
        assert!(answers.iter().any(Result::is_ok), "{question:?}");
        assert_eq!(
            question.ask([]).unwrap_err().kind(),
            ErrorKind::InvalidInput
        );
    }
    let parses = Question::Parses.ask_of_word((&pattern).into(), "aa");
    assert_eq!(parses.unwrap().to_string(), "has 3 parses");
}

#[test]
fn errors_have_kinds_and_speak_to_a_program() {
    let parse = |text: &str| Expression::parse(text, Syntax::Textbook);
    let error = parse("Σ*").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Syntax);
    assert!(error.to_string().contains("`Options::alphabet`"), "{error}");
    assert_eq!(parse("(a^9999)^9999").unwrap_err().kind(), ErrorKind::Limit);
    let built = parse("a∩b").unwrap().build("thompson".parse().unwrap());
    assert_eq!(built.unwrap_err().kind(), ErrorKind::Unsupported);
    assert_eq!(
        automaton("a").then("minimal").unwrap_err().kind(),
        ErrorKind::UnknownName
    );

    let text = "start p\nfinal r\np a q\nq b r";
    let kind = |options: Options| Automaton::parse_with(text, &options).unwrap_err().kind();
    assert_eq!(kind(Options::new().limit_states(2)), ErrorKind::Limit);
    let cancelled = Options::new().cancel(Arc::new(AtomicBool::new(true)));
    let stopped = automaton("a*b").with_options(&cancelled);
    assert_eq!(
        stopped.apply(Operation::Minimize).unwrap_err().kind(),
        ErrorKind::Cancelled
    );
    assert_eq!(
        stopped.to_expression().unwrap_err().kind(),
        ErrorKind::Cancelled
    );
    assert_eq!(kind(cancelled), ErrorKind::Cancelled);
}

#[test]
fn a_parsed_automaton_keeps_its_warnings() {
    let read = Automaton::parse("start p q\nfinal q\np a q").unwrap();
    assert!(
        read.warnings()[0]
            .to_string()
            .contains("2 states are initial")
    );
}

#[test]
fn a_complement_is_over_the_alphabet_of_the_options() {
    let over_abc = automaton("a*").with_options(&Options::new().alphabet("abc".chars()));
    let complement = over_abc.apply(Operation::Complement).unwrap();
    assert_eq!(
        complement.difference(&automaton("a*(b+c)(a+b+c)*")),
        Ok(None)
    );
}

#[test]
fn values_can_be_shared_between_threads() {
    let original = automaton("ab");
    let expression = original.to_expression().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(|| assert_eq!(original.accepts("ab"), Ok(true)));
        scope.spawn(|| assert_eq!(expression.size(), 3));
    });
}
