//! `nfalab smallest` and `nfalab find`.

use serde_json::json;

use super::{EXAMPLE, feed, finish, json, nfalab, run};

#[test]
fn smallest_gives_an_automaton_for_the_language_and_its_proof() {
    for text in ["ab+ac+ba+bc+ca+cb", "(a+b)*a(a+b)^3"] {
        let found = json(&["smallest", text]);
        assert_eq!(found["states"].as_array().unwrap().len(), 5);
        assert_eq!(found["at_least"], 5);
        feed(&["equiv", "-f", "-", text], found.to_string()).success();
    }
    assert_eq!(json(&["compare", EXAMPLE])["fewest_states"], 2);
}

#[test]
fn an_experiment_counts_only_automata_that_are_proved_smallest() {
    let row = |limit| {
        let family = [
            "--family", "blow-up", "--n", "4", "-c", "smallest", "--limit", limit,
        ];
        json(&[&["experiment"], &family[..]].concat())["rows"][0].clone()
    };
    assert_eq!(row("1")["states"], 5);
    assert_eq!(row("0.000001")["error"], "over the limit");
}

#[test]
fn find_gives_the_same_on_any_number_of_cores() {
    let find = |threads| {
        let mut command = nfalab(&[
            "find",
            "dfa.states > minimal.states >= 4",
            "--format",
            "json",
        ]);
        finish(command.env("RAYON_NUM_THREADS", threads), b"").success()
    };
    assert_eq!(find("1"), find("7"));
    let found = json(&["find", "follow.states < antimirov.states"]);
    assert_eq!(found, json!({"expression": "a**", "size": 3}));
}

/// Each with the size of the counterexample in docs/constructions.md, or of the least expression.
#[test]
fn find_refutes_each_bound_that_the_manual_corrects() {
    for (condition, form, size) in [
        ("gulan-fernau.size > 22/15*size + 1", "reduced", 5),
        ("antimirov.states > follow.states", "typed", 5),
        ("antimirov.size >= follow.size", "normalized", 1),
        (
            "follow-epsilon.size >= sippu.size or sippu.size >= thompson.size",
            "reduced",
            1,
        ),
    ] {
        let found = json(&["find", condition, "--form", form]);
        assert!(
            found["size"].as_u64().unwrap() <= size,
            "{condition}: {found}"
        );
    }
}

#[test]
fn find_says_how_far_it_looked_and_what_it_cannot_read() {
    let ran = run(&[
        "find",
        "gulan-fernau.size > 22/15*size + 8/3",
        "--form",
        "reduced",
        "--up-to",
        "6",
    ]);
    assert!(
        ran.status == 1 && ran.out.contains("up to size 6"),
        "{}",
        ran.out
    );
    run(&["find", "folow.states < 3"]).assert_error("did you mean `follow`?");
    run(&["find", "follow.states"]).assert_error("column 14: expected a comparison");
    run(&["find", "follow.state < 3"]).assert_error("did you mean `states`?");
}
