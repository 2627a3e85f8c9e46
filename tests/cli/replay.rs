//! Sessions, printed.

use serde_json::json;

use super::*;

const SESSION: &str = r#"format = 1
[[step]]
expression = "(a+b)(a*+ba*+b*)*"
[[step]]
word = "aba"
[[step]]
edit = { at = 17, insert = "+" }
[[step]]
edit = { at = 18, insert = "c" }
word-edit = { at = 3, insert = "c" }
construction = "position"
[[step]]
expression = "(a+b)*a(a+b)^12"
construction = "dfa"
[[step]]
word = "a*"
construction = "follow"
"#;

fn replay(options: &[&str]) -> Vec<Value> {
    feed(
        &[
            &["replay", "-", "--format", "json", "--limit", "0.001"],
            options,
        ]
        .concat(),
        SESSION,
    )
    .json_lines()
}

fn without_costs(mut lines: Vec<Value>) -> Vec<Value> {
    for line in &mut lines {
        let members = line.as_object_mut().unwrap();
        assert!(
            ["recomputed", "micros"]
                .iter()
                .all(|&key| members.remove(key).unwrap().is_u64())
        );
    }
    lines
}

#[test]
fn each_step_has_a_line_and_errors_do_not_end_the_replay() {
    let lines = without_costs(replay(&[]));
    let first = json!({"step": 1, "construction": "follow", "size": 15, "width": 6, "states": 3, "transitions": 9,
        "accepted": null});
    assert_eq!(lines[0], first);
    assert_eq!(lines[1]["accepted"], true);
    assert!(
        lines[2]["error"]
            .as_str()
            .unwrap()
            .starts_with("column 18: ")
            && lines[2].get("states").is_none()
    );
    assert_eq!(
        (&lines[3]["states"], &lines[3]["accepted"]),
        (&json!(8), &json!(false))
    );
    assert_eq!(
        (&lines[4]["error"], &lines[4]["accepted"]),
        (&json!("over the limit of 1,000 states"), &json!(false))
    );
    assert!(
        lines[5]["word_error"].is_string()
            && lines[5]["accepted"].is_null()
            && lines[5]["states"] == 14
    );
}

#[test]
fn fresh_gives_the_same_results_for_more_work() {
    let (incremental, fresh) = (replay(&[]), replay(&["--fresh"]));
    let work = |lines: &[Value], step: usize| lines[step - 1]["recomputed"].as_u64().unwrap();
    assert_eq!(
        (work(&incremental, 2), work(&fresh, 2)),
        (0, work(&fresh, 1))
    );
    assert!(0 < work(&incremental, 4) && work(&incremental, 4) < work(&fresh, 4));
    assert_eq!(without_costs(incremental), without_costs(fresh));
}

#[test]
fn options_hold_at_every_step() {
    let lines = replay(&["-c", "thompson", "--word", "b"]);
    assert!(lines.iter().all(|line| line["construction"] == "thompson"));
    assert_eq!(
        (&lines[0]["states"], &lines[3]["accepted"]),
        (&json!(26), &json!(true))
    );
}

#[test]
fn every_session_in_the_package_replays_by_name_and_by_path() {
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/sessions")).unwrap() {
        let path = file.unwrap().path();
        let [name, path] =
            [path.file_stem().unwrap(), path.as_os_str()].map(|text| text.to_str().unwrap());
        let replay = |arguments: &[&str]| {
            without_costs(
                run(&[
                    &["replay", "--format", "json", "--limit", "0.01"],
                    arguments,
                ]
                .concat())
                .json_lines(),
            )
        };
        assert_eq!(replay(&[name]), replay(&[path, "--fresh"]), "{name}");
    }
    run(&["replay", "nothing", "--format", "json"]).assert_error("the bundled sessions are tour");
}

#[test]
fn a_faulty_session_is_refused_with_its_line() {
    let session = "format = 1\n[[step]]\nedit = { at = 5, insert = \"a\" }\n";
    feed(&["replay", "-", "--format", "table"], session).assert_error("standard input, line 3");
    let endless = format!("format = 1\nstep = [{}]", "{},".repeat(2_000_000));
    feed(&["replay", "-", "--format", "table"], endless)
        .assert_error("limit of 5,000,000 TOML tokens");
}

#[test]
fn an_imported_automaton_counts_while_it_is_shown() {
    let session = r#"format = 1
[[step]]
expression = "b"
word = "a"
imported = { name = "one.fa", text = "@NFA 0 * 0\n0 a 0\n" }
[[step]]
expression = "bb"
show-imported = true
[[step]]
show-imported = false
"#;
    let lines = feed(&["replay", "-", "--format", "json"], session).json_lines();
    let facts = lines
        .iter()
        .map(|line| json!([line["construction"], line["states"], line["accepted"]]));
    assert_eq!(
        Value::from_iter(facts),
        json!([["follow", 2, false], [null, 1, true], ["follow", 3, false]])
    );
}
