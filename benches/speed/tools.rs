//! Whole processes against foma and ripgrep. Times are elapsed, and the least of as many runs
//! as fit in three seconds, 50 at most.
//!
//! It needs Debian's `foma`, `ripgrep` and `wamerican-huge`, and leaves out the rows of what is missing.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use rand::seq::IndexedRandom;

use crate::report::{at_most, count, heading, row, time};
use crate::timing::least;

pub const NFALAB: &str = env!("CARGO_BIN_EXE_nfalab");
const DICTIONARY: &str = "/usr/share/dict/american-english-huge";
const EMAIL: &str = r"[a-z0-9._%+-]+@[a-z0-9.-]+\.[a-z]{2,}";

/// `None` if the program is missing or fails. The output goes to a file, as ripgrep notices `/dev/null`.
pub fn seconds(folder: &Path, program: &str, arguments: &[&str]) -> Option<f64> {
    let mut times = Vec::new();
    while times.len() < 50 && times.iter().sum::<f64>() < 3.0 {
        let output = fs::File::create(folder.join("output")).ok()?;
        let mut command = Command::new(program);
        command
            .args(arguments)
            .current_dir(folder)
            .stdout(output)
            .stderr(Stdio::null());
        let started = Instant::now();
        let status = command.status().ok()?;
        times.push(started.elapsed().as_secs_f64());
        status.code().filter(|&code| code < 2)?;
    }
    Some(least(times))
}

pub fn run() {
    let Ok(dictionary) = fs::read_to_string(DICTIONARY) else {
        return println!("skipped: there is no {DICTIONARY}");
    };
    let folder = tempfile::tempdir().expect("there is a folder for temporary files");
    write_inputs(&dictionary, folder.path());
    heading(&["work", "nfalab", "peer", "its time", "ratio"]);
    let compare = |work: &str, own: &[&str], peer: &str, theirs: &[&str], target| {
        let own = seconds(folder.path(), NFALAB, own).expect("nfalab does the work");
        if let Some(theirs) = seconds(folder.path(), peer, theirs) {
            row![
                work,
                time(own),
                peer,
                time(theirs),
                at_most(own / theirs, target)
            ];
        }
    };
    let minimal = |file| ["compare", "-c", "minimal", "-f", file];
    let foma = ["-q", "-e", "read text 100000.txt", "-s"];
    compare(
        "`minimal` of 100,000 words",
        &minimal("100000.sum"),
        "foma",
        &foma,
        1.0,
    );
    let search = format!("regex [{}]* Words;", letters().join("|"));
    let foma = [
        "-q",
        "-e",
        "read text 10000.txt",
        "-e",
        "define Words",
        "-e",
        &search,
        "-s",
    ];
    compare(
        "`minimal` of Σ* and 10,000 words",
        &minimal("search.sum"),
        "foma",
        &foma,
        1.0,
    );
    let own = [
        "trace",
        "--syntax",
        "regex",
        EMAIL,
        "--words",
        "addresses.txt",
    ];
    compare(
        "a million words, an e-mail pattern",
        &own,
        "rg",
        &["-x", EMAIL, "addresses.txt"],
        1.5,
    );
    compare(
        "the same, with `--search`",
        &[&own[..], &["--search"]].concat(),
        "rg",
        &[EMAIL, "addresses.txt"],
        1.5,
    );
    // Ripgrep skips to a literal and prints only the matches, unless it is asked for every line.
    let own = ["trace", "--search", "quiz", "--words", "addresses.txt"];
    let own = [&own[..], &["--syntax", "regex"]].concat();
    let theirs = ["quiz", "addresses.txt", "--passthru", "--line-number"];
    compare("a search for a rare word", &own, "rg", &theirs[..2], 1.5);
    compare("the same, each line printed", &own, "rg", &theirs, 1.5);
}

fn letters() -> Vec<String> {
    ('a'..='z').map(String::from).collect()
}

fn write_inputs(dictionary: &str, folder: &Path) {
    let write = |name: &str, text: String| {
        fs::write(folder.join(name), text + "\n").expect("it can be written")
    };
    let words: Vec<&str> = dictionary
        .lines()
        .filter(|word| word.bytes().all(|byte| byte.is_ascii_lowercase()))
        .collect();
    let mut rng = crate::workloads::rng(1);
    for length in [100_000, 10_000] {
        let mut list: Vec<&str> = words.choose_multiple(&mut rng, length).copied().collect();
        list.sort_unstable();
        write(&format!("{length}.txt"), list.join("\n"));
        write(&format!("{length}.sum"), list.join("+"));
        write(
            "search.sum",
            format!("({})*({})", letters().join("+"), list.join("+")),
        );
    }
    let mut any = |choices: &[&str]| {
        choices
            .choose(&mut rng)
            .expect("there are some")
            .to_string()
    };
    let parts = [&words[..], &["@", "@", "."], &words, &[".com", ".org", ""]];
    let addresses: Vec<String> = (0..1_000_000)
        .map(|_| parts.map(&mut any).concat())
        .collect();
    write("addresses.txt", addresses.join("\n"));
}

/// How the time grows on inputs whose subset automata are exponential, and on many answers.
pub fn growth() {
    let folder = tempfile::tempdir().expect("there is a folder for temporary files");
    let own = |arguments: &[&str]| {
        seconds(folder.path(), NFALAB, arguments).expect("nfalab does the work")
    };
    let equiv = |n: usize| {
        own(&[
            "equiv",
            &format!("(a+b)*a(a+b)^{n}"),
            &format!("(a+b)*a(a+b)^{}", n + 1),
        ])
    };
    let minimal = |n: usize| {
        own(&[
            "compare",
            "--syntax",
            "regex",
            "-c",
            "minimal",
            &format!(".*a.{{0,{n}}}b"),
        ])
    };
    let mark = |answers: usize| {
        let rows = (0..answers).map(|n| format!("{n},(a+b)*a^{}b^{}+b^{}\n", n % 3, n % 5, n % 7));
        fs::write(folder.path().join("sheet.csv"), String::from_iter(rows))
            .expect("it can be written");
        own(&["mark", "(a+b)*abb", "--answers", "sheet.csv"])
    };
    heading(&["work", "n", "time", "at 10 n", "ratio"]);
    let grow = |work: &str, measure: &dyn Fn(usize) -> f64, n, target| {
        let [small, large] = [n, 10 * n].map(measure);
        row![
            work,
            count(n),
            time(small),
            time(large),
            at_most(large / small, target)
        ];
    };
    grow("`equiv` of `(a+b)*a(a+b)^n` and n + 1", &equiv, 100, 100.0);
    grow("`minimal` of `.*a.{0,n}b`", &minimal, 100, 100.0);
    grow("`mark` of n answers", &mark, 1000, 12.0);
}
