//! The shared cases, through the command line.

use super::*;

#[test]
fn every_spelling_builds_what_it_means_and_every_mistake_is_pointed_at() {
    for line in include_str!("../cases/syntax.tsv").lines().skip(1) {
        let (typed, meaning) = line.split_once('\t').unwrap();
        if meaning.starts_with("! ") {
            let ran = run(&["build", typed]);
            ran.assert_error("expression, column ");
            let [_, quoted, carets] = Vec::from_iter(ran.err.lines())[..] else {
                panic!("{}", ran.err)
            };
            assert_eq!(quoted.trim(), typed);
            assert!(
                carets.ends_with('^') && carets.len() <= quoted.chars().count() + 1,
                "{}",
                ran.err
            );
        } else {
            let build = |text| run(&["build", text, "-c", "thompson", "--format", "dot"]).success();
            assert_eq!(build(typed), build(meaning), "{typed}");
        }
    }
}

#[test]
fn patterns_that_other_tools_got_wrong() {
    for line in include_str!("../cases/words.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let pattern = case["regex"].as_str().unwrap();
        let words = |key: &str| {
            case[key]
                .as_array()
                .unwrap()
                .iter()
                .map(|word| word.as_str().unwrap())
        };
        let list: String = words("accepts")
            .chain(words("rejects"))
            .flat_map(|word| [word, "\n"])
            .collect();
        let expected = words("accepts")
            .map(|_| "accepted")
            .chain(words("rejects").map(|_| "rejected"));
        for construction in ["thompson", "follow", "antimirov", "minimal"] {
            let arguments = [
                "trace",
                "--syntax",
                "regex",
                "-c",
                construction,
                pattern,
                "--words",
                "-",
            ];
            let out = feed(&arguments, &list).success();
            assert!(
                out.lines().map(|line| &line[..8]).eq(expected.clone()),
                "{pattern}, {construction}: {out}"
            );
        }
        if let Some(states) = case["minimal_states"].as_u64() {
            let minimal = json(&["build", "--syntax", "regex", "-c", "minimal", pattern]);
            assert_eq!(
                minimal["states"].as_array().unwrap().len() as u64,
                states,
                "{pattern}"
            );
        }
    }
}

#[test]
fn pasted_text_is_read_as_meant_or_warned_of() {
    for line in include_str!("../cases/pasted.tsv").lines().skip(1) {
        let [syntax, text, alphabet, outcome, expected] = Vec::from_iter(line.split('\t'))[..]
        else {
            panic!("{line}")
        };

        let text = text.replace('⏎', "\n");
        let options = ["--syntax", syntax, "--alphabet", alphabet];
        let build = |flags: &[&str]| run(&[&["build"], flags, &options, &["--", &text]].concat());
        match outcome {
            "=" => {
                let ran = run(&[&["equiv"][..], &options, &["--", &text, expected]].concat());
                assert_eq!(ran.out, "equal\n", "{line}: {}", ran.err);
            }
            "warn" => {
                let ran = build(&[]);
                // The lines that quote the text and point into it are indented.
                let mut messages = ran.err.lines().filter(|line| !line.starts_with(' '));
                let names_it =
                    |message: &str| message.splitn(3, ": ").last().unwrap().contains(expected);
                assert!(messages.any(names_it), "{line}: {}", ran.err);
                build(&["--strict"]).assert_error("column");
            }
            "quiet" => {
                let ran = build(&["--strict"]);
                assert_eq!((ran.status, ran.err.as_str()), (0, ""), "{line}");
            }
            _ => panic!("{line}"),
        }
    }
}

#[test]
fn every_command_warns_and_strict_refuses() {
    let session = "format = 1\n[[step]]\nexpression = 'a&b'\n[[step]]\nword = 'a'\n";
    for (arguments, input) in [
        (&["build", "a&b"][..], ""),
        (&["build", "-f", "-"], "a&b\n"),
        (&["compare", "a&b"], ""),
        (&["trace", "a&b", "a&b"], ""),
        (&["equiv", r"a\&b", "a&b"], ""),
        (&["to-expression", "-f", "-"], "a&b"),
        (&["replay", "-", "--format", "json"], session),
        (&["build", "-f", "-"], "@NFA 1\n0 a 1\n@NFA 1\n0 b 1\n"),
        (&["build", "a", "-c", "follow", "--complete"], ""),
    ] {
        let ran = feed(arguments, input);
        assert_eq!(
            (ran.status, ran.err.matches("warning: ").count()),
            (0, 1),
            "{arguments:?}: {}",
            ran.err
        );
        let message = ran.err.strip_prefix("warning: ").unwrap();
        feed(&[arguments, &["--strict"]].concat(), input).assert_error(message);
    }
}

#[test]
fn every_command_picks_a_construction_that_is_defined() {
    for (text, construction) in [("a*∩(aa)*", "antimirov"), ("a*∖a(aa)*", "dfa")] {
        assert!(run(&["build", text]).out.starts_with(construction));
        assert_eq!(run(&["trace", text, "aa"]).status, 0);
        assert_eq!(run(&["to-expression", text]).out, "(aa)*\n");
    }
    run(&["build", "¬a", "-c", "follow"]).assert_error("not defined for ¬");
    let json = run(&["compare", "¬a", "--format", "json"]).out;
    assert!(
        json.contains(r#"{"name":"thompson","error":"not defined for ¬"}"#),
        "{json}"
    );
}

#[test]
fn a_large_pattern_is_traced_without_its_whole_automaton() {
    let words = format!("b{0}\na{0}\n", "ab".repeat(20));
    for options in [
        &["(?!.*b.{40}$)[ab]*"][..],
        &["[ab]*a[ab]{40}", "-c", "dfa"],
    ] {
        let trace = [&["trace", "--syntax", "regex", "--limit", "0.01"], options].concat();
        for (word, status) in words.lines().zip([1, 0]) {
            let ran = run(&[&trace[..], &[word]].concat());
            assert_eq!(ran.status, status, "{}", ran.err);
            assert!(ran.out.contains("only the states along the word"));
        }
        let verdicts = feed(&[&trace[..], &["--words", "-"]].concat(), &words).out;
        assert_eq!(
            Vec::from_iter(verdicts.lines().map(|line| &line[..8])),
            ["rejected", "accepted"]
        );
        let json = feed(
            &[&trace[..], &["--words", "-", "--format", "json"]].concat(),
            &words,
        )
        .out;
        assert_eq!(
            Vec::from_iter(json.lines().map(|line| line.contains(":true"))),
            [false, true]
        );
    }
}

#[test]
fn ambiguity_reports_a_witness_and_always_succeeds() {
    let ran = run(&["ambiguity", "a*a*", "--format", "json"]);
    let start = r#"{"ambiguity":"polynomial","degree":1,"prefix":"","pump":"a","suffix":"","#;
    assert!(ran.status == 0 && ran.out.starts_with(start), "{}", ran.out);
    let ran = feed(&["ambiguity", "-f", "-"], "@NFA 0\n0 a 0\n0 a 1\n1 a 0\n");
    assert!(
        ran.status == 0 && ran.out.starts_with("exponential\n"),
        "{}",
        ran.out
    );
    run(&["ambiguity", "¬a"]).assert_error("not defined for ¬");
}
