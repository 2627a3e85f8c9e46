//! What reaches the terminal, and what happens when there is none or nobody reads.

use super::*;

/// Commands that show `expression` and `word` in every way, errors included.
fn showing(syntax: &str, expression: &str, word: &str) -> Vec<Command> {
    let broken = format!("{expression}(");
    let mut commands = vec![
        vec!["compare", expression],
        vec!["trace", expression, word, "-c", "thompson"],
        vec!["trace", "a", word],
        vec!["trace", expression, "a"],
        vec!["equiv", expression, "aaaaaaaaaaaaaaaa"],
        vec!["to-expression", expression],
        vec!["build", &broken],
        vec!["build", "-f", word],
        vec!["build", "a", "-c", word],
        vec!["build", "a", word],
        vec![
            "build",
            expression,
            "--steps",
            "--format",
            "graph",
            "-c",
            "gulan-fernau",
        ],
        vec!["replay", "tour", "--format", "table"],
    ];
    commands.extend(
        nfalab::Construction::all()
            .map(|each| vec!["build", expression, "--steps", "-c", each.name()]),
    );
    commands
        .iter()
        .map(|arguments| nfalab(&[arguments, &["--syntax", syntax][..]].concat()))
        .collect()
}

fn assert_only(is_allowed: impl Fn(char) -> bool, command: &mut Command, input: &str) {
    let Ran { status, out, err } = finish(command, input.as_bytes());
    let text = out + &err;
    assert!(status <= 2 && !text.is_empty(), "{command:?}: {text}");
    assert!(
        text.chars().all(|c| c == '\n' || is_allowed(c)),
        "{command:?}: {text:?}"
    );
}

#[test]
fn no_control_character_reaches_the_terminal() {
    let (word, is_harmless) = ("\x1bc\x07\u{9b}\u{202e}", |c: char| {
        !c.is_control() && c != '\u{202e}'
    });
    let automaton = r#"{"states":[{"id":0,"label":"\u001bc\u009b","initial":true,"final":true}],"transitions":[]}"#;
    for syntax in ["textbook", "regex"] {
        showing(syntax, &format!("({word})*b"), word)
            .iter_mut()
            .for_each(|each| assert_only(is_harmless, each, ""));
    }
    for format in [
        "table", "graph", "json", "csv", "dot", "svg", "tikz", "mermaid", "jff", "fado", "mata",
    ] {
        assert_only(
            is_harmless,
            &mut nfalab(&["build", word, "--format", format]),
            "",
        );
        assert_only(
            is_harmless,
            &mut nfalab(&["build", "-f", "-", "--format", format]),
            automaton,
        );
    }
    let session = "format = 1\ntitle = \"\\u001bc\"\n[[step]]\nexpression = \"\\u001bc\\u009b(\"\n";
    for format in ["table", "json"] {
        assert_only(
            is_harmless,
            &mut nfalab(&["trace", "a", "--words", "-", "--format", format]),
            word,
        );
        assert_only(
            is_harmless,
            &mut nfalab(&["equiv", word, "∅", "--format", format]),
            "",
        );
        assert_only(
            is_harmless,
            &mut nfalab(&["replay", "-", "--format", format]),
            session,
        );
    }
}

#[test]
fn ascii_is_chosen_by_option_or_by_locale() {
    let is_ascii = |c: char| c.is_ascii();
    for mut command in showing("textbook", "(ä+a_1+ε)*語+∅", "ä語") {
        assert_only(is_ascii, command.arg("--ascii"), "");
    }
    for mut command in showing("regex", "[ä-ü]*語|", "ä語") {
        assert_only(is_ascii, command.env("LC_ALL", "de_DE.ISO-8859-1"), "");
    }
    let data = |locale| {
        finish(
            nfalab(&["build", "ä", "-c", "pd", "--format", "json"]).env("LC_ALL", locale),
            b"",
        )
        .out
    };
    assert_eq!(data("C"), data("C.UTF-8"));
}

#[test]
fn a_closed_pipe_ends_quietly_and_keeps_the_verdict() {
    for (arguments, status) in [
        (&["build", "a^20000"][..], 0),
        (&["build", "a^20000", "--format", "json"], 0),
        (&["build", "a^2000", "-c", "dfa", "--steps"], 0),
        (&["compare", "a"], 0),
        (&["trace", "a*", "a^20000b", "--format", "json"], 1),
        (&["equiv", "a", "b"], 1),
        (&["replay", "tour", "--format", "json"], 0),
        (&["completions", "zsh"], 0),
        (&["man"], 0),
        (&["--help"], 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let ran = finish(nfalab(arguments).stdout(writer), b"");
        assert_eq!(
            (ran.status, ran.err.as_str()),
            (status, ""),
            "{arguments:?}"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::options()
        .write(true)
        .open("/dev/full")
        .unwrap();
    finish(nfalab(&["build", "a"]).stdout(full), b"").assert_error("cannot write the output");
}

#[test]
fn without_a_terminal_the_workbench_says_what_to_use() {
    let home = tempfile::tempdir().unwrap();
    for arguments in [
        &[][..],
        &["a*"],
        &["open", "sessions/tour.toml"],
        &["replay", "tour"],
    ] {
        let mut command = nfalab(arguments);
        command.envs(["HOME", "XDG_CONFIG_HOME", "XDG_STATE_HOME"].map(|name| (name, home.path())));
        finish(&mut command, b"").assert_error("use `nfalab build`");
    }
}
