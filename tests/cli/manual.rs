//! Runs every `console` block of README.md and docs/*.md, so that the manual cannot drift.
//!
//! A line that starts with `$ ` is given to `sh`, and the lines after it are what it prints, standard error
//! included. A page's commands share an empty folder. In the expected output, `[…]` stands for any text
//! within a line, and alone on its line for any number of lines.
//!
//! `NFALAB_UPDATE=1 cargo test --test cli manual` writes the real output in place of any that differs.

#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};

use super::*;

const ELISION: &str = "[…]";

#[test]
fn the_manual_shows_what_the_commands_print() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let is_page = |path: &PathBuf| {
        path.is_file() && path.extension().is_some_and(|extension| extension == "md")
    };
    let is_updating = std::env::var_os("NFALAB_UPDATE").is_some();
    let (mut examples, mut drift) = (0, String::new());
    for page in docs.chain([root.join("README.md")]).filter(is_page) {
        let (text, folder) = (
            fs::read_to_string(&page).unwrap(),
            tempfile::tempdir().unwrap(),
        );
        let (mut lines, mut refreshed, mut in_console) =
            (text.lines().peekable(), String::new(), false);
        while let Some(line) = lines.next() {
            refreshed.extend([line, "\n"]);
            in_console = line == "```console" || (in_console && line != "```");
            let Some(script) = line.strip_prefix("$ ").filter(|_| in_console) else {
                continue;
            };
            let is_output = |line: &&str| !line.starts_with("$ ") && *line != "```";
            let expected = Vec::from_iter(std::iter::from_fn(|| lines.next_if(is_output)));
            let printed = shell(script, folder.path());
            let actual = Vec::from_iter(printed.lines().map(str::trim_end));
            let agrees = lines_match(&expected, &actual);
            if !agrees {
                drift += &format!("{}: `{script}` prints\n{printed}\n", page.display());
            }
            refreshed.extend(
                if agrees { expected } else { actual }
                    .iter()
                    .flat_map(|&line| [line, "\n"]),
            );
            examples += 1;
        }
        if is_updating && refreshed != text {
            fs::write(&page, refreshed).unwrap();
        }
    }
    assert!(examples > 20, "only {examples} examples were found");
    assert!(drift.is_empty() || is_updating, "{drift}");
}

#[test]
fn elisions_stand_for_text_and_for_lines() {
    assert!(lines_match(
        &["a[…]c[…]", "[…]", "z"],
        &["abbc", "x", "y", "z"]
    ));
    assert!(!lines_match(&["a[…]c"], &["abcd"]) && !lines_match(&["a"], &["a", "b"]));
    assert!(!lines_match(&["[…]", "z"], &["z", "y"]) && !lines_match(&["b[…]"], &["ab"]));
}

fn shell(script: &str, folder: &Path) -> String {
    let binaries = Path::new(env!("CARGO_BIN_EXE_nfalab")).parent().unwrap();
    let path = format!(
        "{}:{}",
        binaries.display(),
        std::env::var("PATH").unwrap_or_default()
    );
    let mut sh = command("sh");
    sh.args(["-c", &format!("exec 2>&1; {script}")])
        .current_dir(folder)
        .env("PATH", path);
    finish(
        sh.envs(["HOME", "XDG_CONFIG_HOME", "XDG_STATE_HOME"].map(|name| (name, folder))),
        b"",
    )
    .out
}

fn lines_match(expected: &[&str], actual: &[&str]) -> bool {
    match (expected, actual) {
        ([ELISION, rest @ ..], _) => {
            (0..=actual.len()).any(|skipped| lines_match(rest, &actual[skipped..]))
        }
        ([pattern, rest @ ..], [line, others @ ..]) => {
            line_matches(pattern, line) && lines_match(rest, others)
        }
        _ => expected.is_empty() && actual.is_empty(),
    }
}

fn line_matches(pattern: &str, line: &str) -> bool {
    let literals = Vec::from_iter(pattern.trim_end().split(ELISION).map(regex::escape));
    regex::Regex::new(&format!("^{}$", literals.join(".*")))
        .unwrap()
        .is_match(line)
}
