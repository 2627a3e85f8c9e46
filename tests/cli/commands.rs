//! The JSON and the exit status of each command, which scripts rely on.

use serde_json::json;

use super::*;

#[test]
fn build_gives_states_and_transitions() {
    let built = json(&["build", "a_12+ε", "-c", "position"]);
    let states = json!([
        {"id": 0, "label": "start", "initial": true, "final": true},
        {"id": 1, "label": "a₁₂,₁", "initial": false, "final": true},
    ]);
    let transitions = json!([{"from": 0, "label": "a_12", "to": 1}]);
    let expected = json!({"construction": "position", "form": "typed", "size": 3, "width": 1,
        "states": states, "transitions": transitions});
    assert_eq!(built, expected);
    assert_eq!(
        json(&["build", "ε", "-c", "thompson"])["transitions"][0]["label"],
        Value::Null
    );
    assert_eq!(
        json(&["build", "--syntax", "regex", "[a-z]"])["transitions"][0]["label"],
        "[a-z]"
    );
}

#[test]
fn every_format_is_written_and_is_the_same_each_time() {
    for (format, mark) in [
        ("table", "{1,2,3,6}"),
        ("graph", "╔"),
        ("json", "\"transitions\""),
        ("csv", "state,label,initial,final,a,b"),
        ("dot", "digraph"),
        ("svg", "<circle"),
        ("tikz", "\\begin{tikzpicture}"),
        ("mermaid", "flowchart"),
        ("jff", "<type>fa</type>"),
        ("fado", "@NFA"),
        ("mata", "@NFA-explicit"),
    ] {
        let [out, again] = [(); 2].map(|()| run(&["build", EXAMPLE, "--format", format]).success());
        assert!(out.contains(mark) && out == again, "{format}: {out}");
    }
    run(&["build", "a*", "-c", "thompson", "--format", "mata"]).assert_error("ε");
}

#[test]
fn options_change_the_automaton_wherever_they_stand() {
    let states = |arguments: &[&str]| json(arguments)["states"].as_array().unwrap().len();
    assert_eq!(states(&["build", "ab", "-c", "minimal"]), 3);
    assert_eq!(states(&["-c", "minimal", "--complete", "build", "ab"]), 4);
    assert_eq!(states(&["build", "a*", "-c", "minimal", "--complete"]), 1);
    assert_eq!(
        states(&[
            "build",
            "a*",
            "-c",
            "minimal",
            "--complete",
            "--alphabet",
            "a,b"
        ]),
        2
    );
    assert_eq!(json(&["build", "a**ε", "--form", "reduced"])["size"], 2);
    assert_eq!(json(&["build", "Σ", "--alphabet", "a-e"])["width"], 5);
    assert!(
        run(&["build", "a", "--complete"])
            .err
            .starts_with("warning: `--complete` has no effect on follow")
    );
}

#[test]
fn steps_come_before_the_automaton() {
    let plain = run(&["build", EXAMPLE, "-c", "dfa"]).success();
    let told = run(&["build", EXAMPLE, "-c", "dfa", "--steps"]).success();
    assert!(
        told.starts_with("  1. ") && told.contains("\n  6. ") && told.ends_with(&plain),
        "{told}"
    );
    let drawn = run(&[
        "build",
        "a*b",
        "-c",
        "gulan-fernau",
        "--steps",
        "--format",
        "graph",
    ])
    .success();
    assert!(drawn.contains("─a*b─▶"), "{drawn}");
    run(&["build", "a", "--steps", "--format", "dot"]).assert_error("`table` or `graph`");
}

#[test]
fn a_large_graph_says_what_it_leaves_out() {
    let out = run(&["build", "a^500", "--format", "graph"]).success();
    assert!(
        out.contains("501 states") && out.contains("Not shown"),
        "{out}"
    );
}

#[test]
fn compare_lists_all_constructions_and_the_laws() {
    let compared = json(&["compare", EXAMPLE]);
    assert_eq!(
        (&compared["size"], &compared["width"]),
        (&json!(15), &json!(6))
    );
    let constructions = compared["constructions"].as_array().unwrap();
    assert_eq!(constructions.len(), 22);
    assert_eq!(
        constructions[0],
        json!({"name": "thompson", "states": 26, "transitions": 36})
    );
    assert!(constructions.contains(&json!({"name": "follow", "states": 3, "transitions": 9})));
    let laws = compared["laws"].as_array().unwrap();
    assert!(laws.len() > 5 && laws.iter().all(|law| law["holds"] == true));
}

#[test]
fn a_construction_over_its_limit_does_not_stop_the_others() {
    let arguments = [
        "compare",
        "(a+b)*a(a+b)^39",
        "--limit",
        "0.001",
        "-c",
        "dfa,follow",
    ];
    let expected = json!([
        {"name": "follow", "states": 41, "transitions": 81},
        {"name": "dfa", "error": "over the limit of 1,000 states"},
    ]);
    assert_eq!(json(&arguments)["constructions"], expected);
    assert!(
        run(&arguments)
            .success()
            .contains("over the limit of 1,000 states")
    );
    assert!(
        run(&["compare", "a^9", "-c", "dfa", "--limit", "1e-9"])
            .success()
            .contains("over the limit")
    );
    run(&["build", "a^1000", "--limit", "0.001"])
        .assert_error("follow automaton is over the limit of 1,000 states");
    run(&["build", "a^999", "--limit", "0.001"]).success();
}

#[test]
fn derivatives_that_take_time_and_no_memory_are_stopped_too() {
    let nested = "(a+b".repeat(300) + &")*".repeat(300);
    run(&["build", &nested, "-c", "brzozowski", "--limit", "0.01"])
        .assert_error("2,000,000 steps of work");
}

#[test]
fn trace_has_a_closed_step_for_each_prefix() {
    let steps = json!([{"states": [0, 1, 3, 4]}, {"states": [5]}, {"states": []}, {"states": []}]);
    assert_eq!(
        json(&["trace", "a*b", "baa", "-c", "thompson"]),
        json!({"word": "baa", "accepted": false, "steps": steps})
    );
    for (word, status) in [
        ("aba", 0),
        ("", 1),
        ("ε", 1),
        ("c", 1),
        ("(ab)^3", 0),
        ("a+", 2),
    ] {
        for format in ["table", "json"] {
            assert_eq!(
                run(&["trace", EXAMPLE, word, "--format", format]).status,
                status,
                "{word}"
            );
        }
    }
    run(&["trace", "--syntax", "regex", "--", "-?[0-9]+", "-12"]).success();
    run(&["trace", "a*", "--word", "aa"]).success();
}

#[test]
fn a_long_run_is_shown_by_its_ends() {
    let ran = run(&["trace", "(ab)*", "(ab)^500000b"]);
    assert_eq!(ran.status, 1);
    assert!(
        ran.out.lines().count() < 30 && ran.out.contains("rejected at letter 1,000,001"),
        "{}",
        ran.out
    );
}

#[test]
fn many_words_get_a_line_each_and_status_zero() {
    let words = "ab\r\n\r\nb a\n";
    assert_eq!(
        feed(&["trace", "(ab)*", "--words", "-"], words).success(),
        "accepted  ab\naccepted  ε\nrejected  b a\n"
    );
    let lines = feed(
        &["trace", "(ab)*", "--words", "-", "--format", "json"],
        words,
    )
    .json_lines();
    assert_eq!(
        lines[1],
        json!({"word": "", "accepted": true, "steps": [{"states": [0]}]})
    );
    assert_eq!(lines.len(), 3);
    let ran = feed(&["trace", "a*", "--words", "-"], "a\na*\n");
    assert!(
        ran.status == 2 && ran.err.contains("standard input, line 2, column 2"),
        "{}",
        ran.err
    );
}

#[test]
fn equiv_names_a_shortest_witness_that_trace_takes() {
    assert_eq!(
        json(&["equiv", "ab", "ab+ba+bbb"]),
        json!({"equal": false, "witness": "ba", "accepted_by": 2})
    );
    assert_eq!(
        json(&["equiv", "a*", "aa*"]),
        json!({"equal": false, "witness": "", "accepted_by": 1})
    );
    assert_eq!(
        json(&["equiv", "(a*b*)*", "(a+b)*"]),
        json!({"equal": true, "witness": null, "accepted_by": null})
    );
    assert_eq!(
        [
            run(&["equiv", "a", "a"]).status,
            run(&["equiv", "a", "b"]).status
        ],
        [0, 1]
    );
    for (syntax, first) in [("textbook", r"a_1 2\+\ε"), ("regex", r"\t ε\+")] {
        let found = json(&["equiv", "--syntax", syntax, first, "aaaaaa"]);
        run(&[
            "trace",
            "--syntax",
            syntax,
            first,
            found["witness"].as_str().unwrap(),
        ])
        .success();
    }
}

#[test]
fn where_any_automaton_will_do_a_quadratic_one_is_avoided() {
    let dense: String = (0..300).map(|index| format!("a_{index}?")).collect();
    run(&["equiv", &dense, &dense, "--limit", "0.001", "-c", "follow"])
        .assert_error("20,000 transitions");
    assert_eq!(
        feed(
            &["trace", &dense, "--limit", "0.001", "--words", "-"],
            "a_7"
        )
        .success(),
        "accepted  a_7\n"
    );
}

#[test]
fn wrong_arguments_say_what_to_write() {
    for (arguments, cause) in [
        (&["biuld", "a"][..], "did you mean `build`?"),
        (&["a", "+", "b"], "single quotes"),
        (&["build", "a", "+", "b"], "single quotes"),
        (&["build"], "<EXPR|--file <FILE>>"),
        (&["build", "a", "-f", "b"], "nothing takes the second input"),
        (&["build", "a", "-c", "folow"], "did you mean `follow`?"),
        (
            &["build", "a", "--format", "xml"],
            "the choices are table, graph, json",
        ),
        (&["build", "a", "--limit", "-1"], "a factor above 0"),
        (&["build", "a", "--alphabet", "z-a"], "--alphabet, column 2"),
        (&["trace", "a"], "one word or `--words FILE`"),
        (
            &["trace", "-f", "-", "--words", "-"],
            "only one of the files",
        ),
        (&["equiv", "a"], "was given 1"),
        (&["equiv", "a", "(b"], "second expression, column 1"),
        (&["a", "--resume"], "cannot be used with"),
    ] {
        run(arguments).assert_error(cause);
    }
}

#[test]
fn the_limits_on_expressions_are_named() {
    let nested = |depth| "(".repeat(depth) + "a" + &")*".repeat(depth);
    for syntax in ["textbook", "regex"] {
        let build = |text: &str| feed(&["build", "-f", "-", "--syntax", syntax], text);
        build(&nested(10_000)).success();
        build(&nested(10_001)).assert_error("limit of 10,000");
    }
    feed(&["build", "-f", "-"], format!("a{}", "?".repeat(1_000_002)))
        .assert_error("limit of 1,000,000");
    run(&["build", "a^4999999", "--limit", "0.1"])
        .assert_error("over the limit of 102 MiB of memory");
    run(&["build", "((a^999)^999)^999"]).assert_error("limit of 10,000,000");
    feed(&["build", "-f", "-"], "a".repeat((16 << 20) + 1)).assert_error("limit of 16 MiB");
}

#[test]
fn completions_and_the_man_page_know_every_command() {
    let help = run(&["--help"]).success();
    let listed = help
        .lines()
        .skip_while(|&line| line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands =
        Vec::from_iter(listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next()));
    let (man, script) = (
        run(&["man"]).success(),
        run(&["completions", "bash"]).success(),
    );
    assert!(commands.len() > 8 && script.contains("gulan-fernau") && man.contains(".TH nfalab 1"));
    for command in commands
        .into_iter()
        .filter(|&command| !command.is_empty() && command != "help")
    {
        assert!(
            script.contains(command) && man.contains(&format!(".SS {command}")),
            "{command}"
        );
        let help = run(&[command, "--help"]).success();
        assert!(
            help.is_ascii() && help.contains(&format!("  nfalab {command}")),
            "{help}"
        );
    }
}

#[test]
fn equiv_tells_a_subset() {
    let ran = run(&["equiv", "--subset", "ab+ba", "ab", "--format", "json"]);
    assert_eq!(
        (ran.status, ran.out.trim()),
        (1, r#"{"subset":false,"witness":"ba"}"#)
    );
    let ran = run(&["equiv", "--subset", "ab", "ab+ba", "--format", "json"]);
    assert_eq!(ran.success().trim(), r#"{"subset":true,"witness":null}"#);
}

#[test]
fn equiv_says_when_it_gives_up_on_the_inclusion() {
    let ran = run(&["equiv", "(a+b)*", "(a+b)*a(a+b)^200", "--limit", "0.001"]);
    assert_eq!(ran.status, 1);
    assert!(
        ran.out
            .contains("whether only the second accepts some word is over the limit"),
        "{}",
        ran.out
    );
}
