//! `nfalab mark`, on files and on sheets.

use std::fs;

use serde_json::{Value, json};

use super::{feed, run};

const REFERENCE: &str = "(a+b)*ab";
const NFA: &str = "     a    b\n->p  p,q  p\n  q  -    r\n *r  -    -\n";
const DFA: &str = "     a  b\n->p  q  p\n  q  q  r\n *r  q  p\n";
const LARGER_DFA: &str = "     a  b\n->s  q  p\n  p  q  p\n  q  q  r\n *r  q  p\n";

fn mark(answers: &[&str], options: &[&str]) -> Vec<Value> {
    mark_against(&[REFERENCE], answers, options)
}

/// One file for each answer, and one more name without a file.
fn mark_against(references: &[&str], answers: &[&str], options: &[&str]) -> Vec<Value> {
    let folder = tempfile::tempdir().unwrap();
    let path = |number| {
        folder
            .path()
            .join(format!("{number}.txt"))
            .to_str()
            .unwrap()
            .to_owned()
    };
    let paths: Vec<String> = (0..=answers.len()).map(path).collect();
    for (path, answer) in paths.iter().zip(answers) {
        fs::write(path, answer).unwrap();
    }
    let mut arguments = [&["mark", "--format", "json"], references].concat();
    arguments.extend(
        paths
            .iter()
            .map(String::as_str)
            .chain(options.iter().copied()),
    );
    let ran = run(&arguments);
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
    let rows = ran.json_lines();
    assert_eq!(column(&rows, "name"), json!(paths));
    rows
}

fn column(rows: &[Value], key: &str) -> Value {
    rows.iter().map(|row| row[key].clone()).collect()
}

#[test]
fn every_answer_gets_a_row_and_like_mistakes_a_number() {
    let rows = mark(
        &[
            "b*(a+b)*ab",
            NFA,
            "ab",
            "(a+b)*b",
            "(a*b)^+",
            "a+b",
            "(a",
            "",
            "a^99999999",
        ],
        &[],
    );
    let verdicts = "equal equal different different different different error error error error";
    assert_eq!(
        column(&rows, "verdict"),
        json!(Vec::from_iter(verdicts.split(' ')))
    );
    assert_eq!(
        column(&rows[..6], "wrongly_accepts"),
        json!([null, null, null, "b", "b", "a"])
    );
    assert_eq!(
        column(&rows[..6], "wrongly_rejects"),
        json!([null, null, "aab", null, null, "ab"])
    );
    assert_eq!(
        column(&rows[..6], "mistake"),
        json!([null, null, 2, 1, 1, 3])
    );
    for (row, cause) in rows[6..]
        .iter()
        .zip(["column 1", "no answer", "limit", "no such file"])
    {
        assert!(row["error"].as_str().unwrap().contains(cause), "{row}");
    }
}

#[test]
fn mistakes_with_huge_dfas_are_grouped_too() {
    let rows = mark(
        &[
            "(a+b)*a(a+b)^20",
            "ab",
            "(a*b*)*a(b+a)^20",
            "(a+b)*a(a+b)^20+b^30",
        ],
        &[],
    );
    assert_eq!(column(&rows[..4], "mistake"), json!([1, 2, 1, 3]));
}

#[test]
fn a_kind_of_answer_can_be_required() {
    let verdicts = |kind| {
        let rows = mark(&[REFERENCE, NFA, LARGER_DFA, DFA], &["--require", kind]);
        Vec::from_iter(rows[..4].iter().map(|row| row["verdict"] == "equal"))
    };
    assert_eq!(verdicts("expression"), [true, false, false, false]);
    assert_eq!(verdicts("nfa"), [false, true, true, true]);
    assert_eq!(verdicts("dfa"), [false, false, true, true]);
    assert_eq!(verdicts("minimal-dfa"), [false, false, false, true]);
    let rows = mark(&[NFA, LARGER_DFA], &["--require", "minimal-dfa"]);
    assert_eq!(
        column(&rows[..2], "error"),
        json!([
            "a minimal DFA is wanted, but the letter a leads from state p to both p and q",
            "a minimal DFA is wanted, but it has 4 states, and 3 would do"
        ])
    );
}

#[test]
fn warnings_stand_in_their_row() {
    let rows = mark(&["(a/b)*ab"], &[]);
    assert_eq!(rows[0]["verdict"], "different");
    assert!(rows[0]["warnings"][0].as_str().unwrap().contains('/'));
    assert_eq!(mark(&["(a/b)*ab"], &["--strict"])[0]["verdict"], "error");
}

#[test]
fn a_sheet_goes_in_and_comes_out_as_text() {
    let sheet = b"Name;Answer\r\n=cmd();01+1\r\nJos\xe9;1\r\n007;\r\n";
    let ran = feed(&["mark", "1", "--answers", "-", "--format", "csv"], sheet);
    assert!(
        ran.err.contains("line 3") && ran.err.contains("Windows-1252"),
        "{}",
        ran.err
    );
    assert_eq!(
        ran.success(),
        "name,verdict,wrongly_accepts,wrongly_rejects,mistake,error,warnings,answer\n\
         \"'=cmd()\",different,\"'01\",,1,,,\"'01+1\"\n\
         José,equal,,,,,,\"'1\"\n\
         \"'007\",error,,,,\"there is no answer\",,\n"
    );
}

#[test]
fn a_wrong_call_is_an_error() {
    run(&["mark", "a"]).assert_error("mark needs answers");
    run(&["mark", "(a", "README.md"]).assert_error("reference, column 1");
    run(&["mark", "README.md", "LICENSE"]).assert_error("write `-f README.md`");
}

#[test]
fn a_sheet_or_a_folder_that_is_given_as_one_answer_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let warnings = |path: &std::path::Path| run(&["mark", REFERENCE, path.to_str().unwrap()]).err;
    let file = folder.path().join("form.csv");
    fs::write(&file, "name,answer\nA,ab\n").unwrap();
    assert!(warnings(&file).contains("write `--answers "));
    assert!(warnings(folder.path()).contains("is a folder"));
    fs::write(&file, "state,a,b\n->p,q,p\n*q,q,p\n").unwrap();
    assert_eq!(warnings(&file), "");
}

#[test]
fn the_sheets_that_forms_save_are_marked_or_asked_about() {
    for line in include_str!("../cases/sheets/index.tsv").lines().skip(1) {
        let [name, reference, expected] = Vec::from_iter(line.split('\t'))[..] else {
            panic!("{line}")
        };
        let path = format!("tests/cases/sheets/{name}");
        let ran = run(&["mark", reference, "--answers", &path, "--format", "json"]);
        let outcome = if ran.err.contains("say with `--column`") {
            "asks".into()
        } else {
            assert!(
                ran.err.starts_with("note: the answers are column "),
                "{name}: {}",
                ran.err
            );
            let rows = ran.json_lines();
            Vec::from_iter(rows.iter().map(|row| row["verdict"].as_str().unwrap())).join(",")
        };
        assert!(
            expected.split('|').any(|right| right == outcome),
            "{name}: {outcome}"
        );
    }
}

#[test]
fn sigma_means_the_letters_of_the_reference() {
    let rows = mark(
        &[r"\Sigma^*ab", "start p\nfinal r\np Σ p\np a q\nq b r"],
        &[],
    );
    assert_eq!(column(&rows[..2], "verdict"), json!(["equal", "equal"]));
    let rows = mark(&["⅀*ab", r"\varSigma^*ab"], &[]);
    assert_eq!(column(&rows[..2], "verdict"), json!(["equal", "equal"]));
}

#[test]
fn a_construction_that_the_source_cannot_take_gets_a_warning() {
    let warnings = |source| {
        run(&[
            "mark",
            "--work",
            "determinize",
            "-c",
            "thompson",
            source,
            "README.md",
        ])
        .err
    };
    assert!(warnings(NFA).contains("the automaton is taken as it is"));
    assert_eq!(warnings("(a+b)*ab"), "");
}

#[test]
fn a_text_that_is_no_expression_is_an_error_and_not_a_wrong_answer() {
    let rows = mark(&["2\n0 a 1\n1 b 0\n0", "I could not\ndo this one"], &[]);
    assert_eq!(column(&rows[..2], "verdict"), json!(["error", "error"]));
}

#[test]
fn work_by_hand_is_marked_row_by_row() {
    let right = "a b\n->{p} {p,q} {p}\n{q, p} {p,q} {p,r}\n*{p,r} {p,q} {p}";
    let slip = "a b\n->{p} {p,q} {p}\n{p,q} {p,q} {p}";
    let unfinished = "a b\n->{p} {p,q} {p}";
    let marks = mark_against(
        &["--work", "determinize", NFA],
        &[right, slip, unfinished, DFA],
        &[],
    );
    let rows = |mark: &Value| json!([mark["verdict"], mark["wrong_rows"], mark["missing_rows"]]);
    assert_eq!(rows(&marks[0]), json!(["equal", [], []]));
    assert_eq!(rows(&marks[1]), json!(["different", ["{p,q}"], []]));
    assert_eq!(marks[1]["wrongly_rejects"], "ab");
    assert_eq!(rows(&marks[2]), json!(["different", [], ["{p,q}"]]));
    // It has the language, but it is not the subset construction.
    assert_eq!(marks[3]["verdict"], "different");
    assert_eq!(rows(&marks[4]), json!(["error", [], []]));
}

#[test]
fn the_sources_of_a_product_count_in_the_order_given() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("odd.txt");
    fs::write(&file, "state a\n->e o\n*o e").unwrap();
    let (odd, all) = (file.to_str().unwrap(), "state a\n->*s s");
    let table = "state a\n->*(s,e) (s,o)\n(s,o) (s,e)";
    let verdict = |sources: [&str; 3]| {
        let marks = mark_against(
            &[&["--work", "difference"], &sources[..]].concat(),
            &[table],
            &[],
        );
        marks[0]["verdict"].clone()
    };
    assert_eq!(verdict([all, "-f", odd]), "equal");
    assert_eq!(verdict(["-f", odd, all]), "different");
}
