//! `nfalab experiment`.

use serde_json::json;

use super::*;

fn words(line: &str) -> Vec<&str> {
    ["experiment"]
        .into_iter()
        .chain(line.split_whitespace())
        .collect()
}

fn rows(line: &str) -> Vec<Value> {
    json(&words(line))["rows"].as_array().unwrap().clone()
}

#[test]
fn a_family_gives_counts_growth_and_claims() {
    let result = json(&words(
        "--family example-34 --n 2..16 -c follow -c sippu,glushkov",
    ));
    assert_eq!(
        result["rows"][44],
        json!({"n": 16, "size": 63, "width": 16, "construction": "follow", "states": 17, "transitions": 136})
    );
    assert_eq!(
        result["trends"],
        json!([
            {"construction": "sippu", "growth": "n", "claim": null, "agrees": null},
            {"construction": "position", "growth": "n²", "claim": "order n²", "agrees": true},
            {"construction": "follow", "growth": "n²", "claim": "order n²", "agrees": true},
        ])
    );
}

#[test]
fn ranges_include_both_ends() {
    for (range, ns) in [
        ("7", json!([7])),
        ("2..4", json!([2, 3, 4])),
        ("2..=4", json!([2, 3, 4])),
        ("10..30:10", json!([10, 20, 30])),
        ("8,1..2,8", json!([1, 2, 8])),
    ] {
        let rows = rows(&format!("--family sum -c follow --n {range}"));
        assert_eq!(
            Value::from_iter(rows.iter().map(|row| row["n"].clone())),
            ns
        );
    }
}

/// Of the 21 trees of three nodes over a and b, 18 have two leaves and 3 have one. Two leaves in three are letters.
#[test]
fn means_approach_those_of_all_trees() {
    let row = &rows("--size 3 --samples 4000 -c position")[0];
    assert_eq!(
        [&row["size"], &row["construction"], &row["max_states"]],
        [&json!(3), &json!("position"), &json!(3)]
    );
    assert!(
        (row["mean_states"].as_f64().unwrap() - (1.0 + 26.0 / 21.0)).abs() < 0.04,
        "{row}"
    );
}

#[test]
fn the_seed_decides_the_result_and_the_cores_do_not() {
    let on = |threads, seed| {
        let line = format!("--size 10,30 --samples 40 --seed {seed} --limit 0.00002 --format csv");
        let ran = finish(nfalab(&words(&line)).env("RAYON_NUM_THREADS", threads), b"");
        assert_eq!(ran.err, "", "no progress is shown without a terminal");
        ran.success()
    };
    assert_eq!(on("1", 5), on("6", 5));
    assert_ne!(on("1", 5), on("1", 6));
}

#[test]
fn csv_holds_what_json_does() {
    for line in [
        "--size 1,20 --samples 1 -c follow,dfa",
        "--family blow-up --n 3,9 -c dfa --limit 0.0001",
    ] {
        let csv = run(&words(&format!("{line} --format csv"))).success();
        let table = Vec::from_iter(csv.lines().map(|line| Vec::from_iter(line.split(','))));
        assert_eq!(table.len(), rows(line).len() + 1);
        for (cells, row) in table[1..].iter().zip(rows(line)) {
            let expected = table[0]
                .iter()
                .map(|&key| row[key].to_string().replace("null", "").replace('"', ""));
            assert_eq!(*cells, Vec::from_iter(expected));
        }
    }
}

#[test]
fn what_is_over_the_limit_says_so_and_the_rest_go_on() {
    let family = rows("--family blow-up --n 40 -c follow,dfa --limit 0.001");
    assert_eq!(
        (&family[0]["states"], &family[1]["error"]),
        (&json!(41), &json!("over the limit"))
    );
    assert_eq!(family[1].get("states"), None);
    let line = "--size 200 --letters 30 --samples 5 -c position,dfa --limit 0.00001";
    let random = rows(line);
    assert_eq!(
        [
            &random[0]["over_limit"],
            &random[0]["smallest"],
            &random[1]["over_limit"]
        ],
        [0, 5, 5]
    );
    assert_eq!(random[1]["mean_states"], Value::Null);
    assert!(
        run(&words(line))
            .success()
            .contains("samples over the limit")
    );
}

#[test]
fn normalizing_puts_antimirov_ahead_of_follow() {
    let fewest = |form| {
        rows(&format!(
            "--size 60 --samples 50 -c follow,pd --form {form}"
        ))[1]["fewest_states"]
            .clone()
    };
    assert_eq!(fewest("normalized"), 50);
    assert!(fewest("typed").as_u64().unwrap() < 50);
}

#[test]
fn ascii_tables_have_no_escapes() {
    let list = run(&words("--ascii")).err;
    for name in list
        .lines()
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
    {
        let table = run(&words(&format!("--family {name} --n 1..6 --ascii"))).success();
        assert!(table.is_ascii() && !table.contains("\\u{"), "{table}");
    }
    assert!(list.is_ascii() && list.contains("\n  blow-up"), "{list}");
}

#[test]
fn mistakes_are_explained() {
    for (line, cause) in [
        ("", "Gulan and Fernau, Theorem 3.1"),
        ("--n 2..9", "`--family NAME`"),
        ("--family optional", "did you mean `optionals`?"),
        ("--family xyzzy", "the choices are sum, starred-pairs"),
        ("--family sum --size 9", "cannot be used with"),
        ("--family sum --seed 9", "cannot be used with"),
        ("--size 9 --n 3", "cannot be used with"),
        ("--family shared-tail --n 1001", "over the limit of 1,000"),
        ("--family sum --n 0..4", "start at 1"),
        ("--size 9..3", "did you mean 3..9?"),
        ("--size 3-9", "such as 100, 2..64"),
        ("--size 3..9:0", "start at 1"),
        ("--size 1000001", "limit of 1,000,000"),
        ("--size 1..1000000", "add a step"),
        ("--size 9 --samples 0", "--samples"),
        ("--size 9 --letters 0", "--letters"),
    ] {
        run(&words(line)).assert_error(cause);
    }
}

#[test]
fn a_figure_has_a_curve_for_each_construction_within_the_limit() {
    let figure = |options: &[&str]| {
        run(&[&["experiment", "--format", "pgfplots"], options].concat()).success()
    };
    let family = figure(&[
        "--family",
        "blow-up",
        "--n",
        "3,40",
        "-c",
        "position,minimal",
        "--limit",
        "0.001",
    ]);
    assert_eq!(family.matches(r"\addplot").count(), 2);
    assert!(
        family.contains("{ (3,24) };\n  \\addlegendentry{minimal}"),
        "{family}"
    );
    let random = figure(&["--size", "1", "--samples", "3", "-c", "thompson"]);
    assert!(
        random.contains("{ (1,3) }") && random.contains("mean states"),
        "{random}"
    );
}

#[cfg(unix)]
#[test]
fn an_interrupted_experiment_prints_what_it_has() {
    use std::os::unix::process::ExitStatusExt;

    use rustix::process::{Pid, Signal, kill_process};

    let line = "--size 3000 --samples 20 -c follow,brzozowski --format json";
    let interrupted_after = |milliseconds| {
        let mut command = nfalab(&words(line));
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let child = command.spawn().unwrap();
        std::thread::sleep(std::time::Duration::from_millis(milliseconds));
        kill_process(Pid::from_child(&child), Signal::INT).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.signal(), Some(Signal::INT.as_raw()));
        let result: Value = serde_json::from_slice(&output.stdout).ok()?;
        assert!(String::from_utf8_lossy(&output.stderr).contains("interrupted"));
        (result["rows"][0]["samples"] == 20).then(|| result["rows"][0].clone())
    };
    // A busy machine may not have got that far at first.
    let row = (0..7).find_map(|tries| interrupted_after(500 << tries));
    let whole = rows("--size 3000 --samples 20 -c follow");
    assert_eq!(row.unwrap()["mean_states"], whole[0]["mean_states"]);
}
