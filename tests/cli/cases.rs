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
