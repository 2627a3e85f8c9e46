//! Several inputs: their order, the steps that take two, and that none is dropped.

use std::fs;

use serde_json::json;

use super::{feed, json, run};

const EVEN_A: &str = "     a  b\n->*e o  e\n   o e  o\n";
const ENDS_IN_B: &str = "     a  b\n-> n n  y\n * y n  y\n";

#[test]
fn a_product_names_its_states_by_their_pairs() {
    for (step, finals) in [
        ("intersect", &["(e,y)"][..]),
        ("union", &["(e,n)", "(e,y)", "(o,y)"]),
        ("difference", &["(e,n)"]),
    ] {
        let product = json(&["build", EVEN_A, ENDS_IN_B, "--then", step]);
        let states = product["states"].as_array().unwrap();
        let labels = Vec::from_iter(states.iter().map(|state| &state["label"]));
        assert_eq!(labels, ["(e,n)", "(o,n)", "(e,y)", "(o,y)"]);
        let found = states.iter().filter(|state| state["final"] == true);
        assert_eq!(Vec::from_iter(found.map(|state| &state["label"])), finals);
        assert_eq!(product["transitions"].as_array().unwrap().len(), 8);
        assert_eq!(product["then"], json!([step]));
    }
}

#[test]
fn inputs_count_in_the_order_given_whatever_their_kind() {
    let accepts = |arguments: &[&str]| {
        let arguments = [
            &["trace"],
            arguments,
            &["--then", "concatenate,concatenate"],
        ]
        .concat();
        feed(&arguments, "b").status == 0
    };
    assert!(accepts(&["a", "-f", "-", "c", "abc"]));
    assert!(accepts(&["-f", "-", "a", "c", "bac"]));
    assert!(accepts(&["a", "c", "acb", "-f", "-"]));
    assert!(!accepts(&["a", "-f", "-", "c", "bac"]));
}

#[test]
fn the_last_side_of_a_comparison_may_stand_alone() {
    let equiv = |inputs: &[&str]| run(&[&["equiv", "--then", "union,star"], inputs].concat());
    assert_eq!(equiv(&["a", "b", "(a+b)*"]).success(), "equal\n");
    assert_eq!(equiv(&["a", "b", "a+b"]).status, 1);
    assert_eq!(equiv(&["a", "b", "b", "a+aa"]).success(), "equal\n");
    equiv(&["a", "b"]).assert_error("each step with two operands takes the next");
}

#[test]
fn a_complement_is_over_the_letters_of_all_operands_so_far() {
    let chain = ["--then", "intersect,complement"];
    run(&[&["equiv", "a", "b+c∅", "(a+b+c)*"], &chain[..]].concat()).success();
}

#[test]
fn an_input_that_nothing_takes_is_an_error_in_every_command() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.txt");
    fs::write(&file, "a").unwrap();
    let file = file.to_str().unwrap();
    for command in ["build", "compare", "to-expression", "smallest", "ambiguity"] {
        run(&[command, "-f", file, "-f", file]).assert_error("nothing takes the second input");
        run(&[command, "a", "b"]).assert_error("nothing takes the second input, `b`");
    }
    run(&["-f", file, "-f", file]).assert_error("nothing takes the second input");
    run(&["trace", "-f", file, "-f", file, "a"]).assert_error("nothing takes the second input");
    run(&["equiv", "a", "b", "c"]).assert_error("nothing takes the third input");
    run(&["build", "a", "b", "c", "--then", "union"]).assert_error("the third input, `c`");
    run(&["build", "a", "--then", "union"]).assert_error("takes 2 inputs");
    run(&["mark", "-f", file, "-f", file, file]).assert_error("nothing takes `-f");
    run(&["trace", "a", "--words", file, "--words", file]).assert_error("multiple times");
}

#[test]
fn a_session_keeps_the_operands_of_its_chain() {
    let session = include_str!("../fixtures/sessions/format-1-operands.toml");
    let steps = feed(&["replay", "-", "--format", "json"], session).json_lines();
    let seen = steps.iter().map(|it| json!([it["states"], it["accepted"]]));
    assert_eq!(
        Vec::from_iter(seen),
        [
            json!([4, true]),
            json!([4, true]),
            json!([2, false]),
            json!([null, null])
        ]
    );
    assert!(
        steps[3]["error"]
            .as_str()
            .unwrap()
            .contains("a second input")
    );
}
