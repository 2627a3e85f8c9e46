//! `overlap` on a lexer's patterns, as a whole process.

use std::fs;

use rand::Rng;

use crate::report::{heading, judged, row, time};
use crate::tools::{NFALAB, seconds};
use crate::workloads::rng;

const TOKENS: usize = 200;
/// Those that are not keywords.
const GENERAL: [&str; 14] = [
    r"[\p{L}_]\w*",
    r"[A-Z][A-Za-z0-9]*",
    r"\d+",
    r"0[xX][0-9a-fA-F]+",
    r"\d+\.\d*([eE][+-]?\d+)?",
    r#""([^"\\]|\\.)*""#,
    r"'([^'\\]|\\.)'",
    r"//[^\n]*",
    r"/\*([^*]|\*+[^*/])*\*+/",
    r"\s+",
    r"[-+*/%<>=!]=?",
    r"<<=?|>>=?",
    r"\b[a-z]{2,8}\b",
    r"(?s).",
];

pub fn overlap() {
    let mut rng = rng(1);
    let mut tokens = Vec::from_iter((GENERAL.len()..TOKENS).map(|index| {
        let letters = (0..rng.random_range(2..10)).map(|_| rng.random_range('a'..='z'));
        ["", "(?i)"][index % 2].to_owned() + &String::from_iter(letters)
    }));
    // Half of the keywords come too late, and can never win.
    let middle = tokens.len() / 2;
    tokens.splice(middle..middle, GENERAL.map(String::from));
    let folder = tempfile::tempdir().expect("there is a folder for temporary files");
    fs::write(folder.path().join("tokens.txt"), tokens.join("\n")).expect("it can be written");
    let arguments = ["overlap", "--syntax", "regex", "--patterns", "tokens.txt"];
    let own = seconds(folder.path(), NFALAB, &arguments).expect("nfalab does the work");
    heading(&["work", "time"]);
    row![
        format!("`overlap` of {TOKENS} token patterns"),
        judged(time(own), own < 1.0)
    ];
}
