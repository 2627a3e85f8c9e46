//! Random automata, written in every notation with awkward names, and read as files.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;

const WORDS: &str = "Q Answer final State 0 Task start F Table s Idle 1 Done accept S q Words";
const TITLES: [&str; 4] = [
    "Exercise 2",
    "My NFA",
    "Words that end in ab:",
    "# by a student",
];

struct Sample {
    random: ChaCha8Rng,
    names: Vec<String>,
    letters: Vec<&'static str>,
    /// Source, letter and target, by their indices. State 0 is initial.
    arcs: Vec<[usize; 3]>,
    finals: Vec<usize>,
}

impl Sample {
    fn new(seed: u64) -> Sample {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let count = if random.random_ratio(1, 40) {
            150
        } else {
            random.random_range(1..7)
        };
        let mut names = Vec::from_iter(
            match random.random_range(0..6) {
                0 => "0 1 2 3 4 5",
                1 => "p q r s t u",
                2 => "A B C D E F",
                3 => "",
                _ => WORDS,
            }
            .split_whitespace()
            .map(String::from),
        );
        names.shuffle(&mut random);
        names.extend((0..count).map(|number| format!("q{number}")));
        names.truncate(count);
        let alphabets = ["a b", "a b", "0 1", "0 1", "a", "x y z", "a b ε"];
        let letters = Vec::from_iter(alphabets.choose(&mut random).unwrap().split(' '));
        let mut arcs = Vec::new();
        for from in 0..count {
            for letter in 0..letters.len() {
                for _ in 0..*[0, 1, 1, 1, 2].choose(&mut random).unwrap() {
                    arcs.push([from, letter, random.random_range(0..count)]);
                }
            }
        }
        arcs.push([0, 0, count - 1]);
        arcs.sort_unstable();
        arcs.dedup();
        let mut finals = Vec::from_iter((1..count).filter(|_| random.random_ratio(1, 3)).take(8));
        if finals.is_empty() || random.random_ratio(1, 4) {
            finals.push(0);
        }
        Sample {
            random,
            names,
            letters,
            arcs,
            finals,
        }
    }

    fn automaton(&self) -> Automaton {
        let label = |letter: &str| letter.chars().find(|&c| c != 'ε').map(Label::from);
        let arcs = self
            .arcs
            .iter()
            .map(|&[from, letter, to]| (from as u32, label(self.letters[letter]), to as u32));
        samples::labelled(
            &Vec::from_iter(arcs),
            &Vec::from_iter(self.finals.iter().map(|&state| state as u32)),
        )
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices.choose(&mut self.random).unwrap()
    }

    fn list(&self, states: impl IntoIterator<Item = usize>, comma: &str) -> String {
        Vec::from_iter(states.into_iter().map(|state| &*self.names[state])).join(comma)
    }

    fn targets(&self, from: usize, letter: usize) -> impl Iterator<Item = usize> {
        self.arcs
            .iter()
            .filter(move |arc| arc[..2] == [from, letter])
            .map(|arc| arc[2])
    }

    /// Each arc by a pattern, in which `<`, `~` and `^` stand for its source, letter and target.
    fn written_arcs(&mut self, pattern: &str) -> Vec<String> {
        let written = |&[from, letter, to]: &[usize; 3]| {
            pattern
                .replace('<', &self.names[from])
                .replace('~', self.letters[letter])
                .replace('^', &self.names[to])
        };
        let mut lines = Vec::from_iter(self.arcs.iter().map(written));
        if self.random.random() {
            lines.shuffle(&mut self.random);
        }
        lines
    }

    /// The lines, with each declaration before or after them.
    fn declared(&mut self, mut lines: Vec<String>) -> Vec<String> {
        let styles = [
            "start <|final ^| ",
            "start <|final ^| ",
            "Start: <|Accept: ^|, ",
            "initial state: <|F = {^}|,",
        ];
        let style = Vec::from_iter(self.pick(&styles).split('|'));
        let finals = self.list(self.finals.iter().copied(), style[2]);
        for line in [
            style[1].replace('^', &finals),
            style[0].replace('<', &self.names[0]),
        ] {
            let at = if self.random.random() { 0 } else { lines.len() };
            lines.insert(at, line);
        }
        lines
    }

    fn titled(&mut self, mut lines: Vec<String>) -> String {
        if self.random.random_ratio(1, 4) {
            lines.insert(0, self.pick(&TITLES).into());
        }
        lines.join("\n")
    }

    fn as_arcs(&mut self) -> String {
        let patterns = [
            "< ~ ^",
            "< ~ ^",
            "<\t~\t^",
            "<,~,^",
            "(<, ~, ^)",
            "< -~-> ^",
            "<, ~ -> ^",
            "< -> ^ : ~",
            "δ(<, ~) = ^",
        ];
        let pattern = self.pick(&patterns);
        let arcs = self.written_arcs(pattern);
        let lines = self.declared(arcs);
        self.titled(lines)
    }

    fn as_tuple(&mut self) -> String {
        let (comma, pattern) = *[(" ", "< ~ ^"), (",", "<,~,^")]
            .choose(&mut self.random)
            .unwrap();
        let letters = Vec::from_iter(self.letters.iter().copied().filter(|&letter| letter != "ε"));
        let head = [
            self.list(0..self.names.len(), comma),
            letters.join(comma),
            self.names[0].clone(),
            self.list(self.finals.iter().copied(), comma),
        ];
        [head.to_vec(), self.written_arcs(pattern)]
            .concat()
            .join("\n")
    }

    fn as_table(&mut self) -> String {
        let separator = self.pick(&["  ", " ", "\t", ",", ";", " | "]);
        let corner = self.pick(&["", "", "state", "State", "δ", "Q"]);
        let has_marks = self.random.random_ratio(2, 3);
        let has_braces = separator == "," || self.random.random();
        let mut order = Vec::from_iter(0..self.names.len());
        order.shuffle(&mut self.random);
        let mut lines = vec![format!(
            "{corner}{separator}{}",
            self.letters.join(separator)
        )];
        for state in order {
            let arrow = if has_marks && state == 0 { "->" } else { "" };
            let star = if has_marks && self.finals.contains(&state) {
                "*"
            } else {
                ""
            };
            let mut cells = vec![format!("{arrow}{star}{}", self.names[state])];
            cells.extend((0..self.letters.len()).map(|letter| {
                match self.list(self.targets(state, letter), ",") {
                    list if has_braces => format!("{{{list}}}"),
                    list if list.is_empty() => "-".into(),
                    list => list,
                }
            }));
            lines.push(cells.join(separator));
        }
        let lines = if has_marks {
            lines
        } else {
            self.declared(lines)
        };
        self.titled(lines)
    }

    fn as_grammar(&mut self) -> String {
        let arrow = self.pick(&["->", "→", "::="]);
        let name = |state: usize| match &*self.names[state] {
            name if name.starts_with(char::is_alphabetic) && name.len() > 1
                || name.starts_with(char::is_uppercase) =>
            {
                name.into()
            }
            name => format!("<s{name}>"),
        };
        let mut lines = Vec::new();
        for from in 0..self.names.len() {
            let own = self.arcs.iter().filter(|arc| arc[0] == from);
            let mut bodies = Vec::from_iter(
                own.map(|&[_, letter, to]| format!("{} {}", self.letters[letter], name(to))),
            );
            bodies.push(
                if self.finals.contains(&from) {
                    "ε"
                } else {
                    "∅"
                }
                .into(),
            );
            lines.push(format!("{} {arrow} {}", name(from), bodies.join(" | ")));
        }
        self.titled(lines)
    }

    fn as_tikz(&mut self) -> String {
        let mut lines = vec![r"\begin{tikzpicture}[->, auto]".to_owned()];
        for (state, name) in self.names.iter().enumerate() {
            let initial = if state == 0 { ", initial" } else { "" };
            let accepting = if self.finals.contains(&state) {
                ", accepting"
            } else {
                ""
            };
            lines.push(format!(
                r"\node[state{initial}{accepting}] ({name}) at ({state},0) {{${name}$}};"
            ));
        }
        let patterns = [
            r"\path (<) edge [bend left] node {$~$} (^);",
            r"\draw (<.east) to node[above] {~} (^);",
            r#"\draw (<) edge["~"] (^);"#,
            r"\draw (<) -- (^) node[midway] {\texttt{~}};",
        ];
        let pattern = self.pick(&patterns);
        lines.extend(self.written_arcs(pattern));
        lines.join("\n") + "\n\\end{tikzpicture}"
    }

    fn as_json(&mut self) -> String {
        let keys = [
            "states initial_state final_states transitions",
            "Q q0 F delta",
            "states startState acceptStates edges",
        ];
        let keys = Vec::from_iter(self.pick(&keys).split(' '));
        let pattern = self.pick(&[
            r#"["<","~","^"]"#,
            r#"{"from":"<","input":"~","to":["^"]}"#,
            r#""<":{"~":"^"}"#,
            r#""<,~":["^"]"#,
        ]);
        let arcs = self.written_arcs(pattern).join(",\n");
        let arcs = if pattern.starts_with('"') {
            format!("{{{arcs}}}")
        } else {
            format!("[{arcs}]")
        };
        let [states, finals] = [Vec::from_iter(0..self.names.len()), self.finals.clone()]
            .map(|states| format!(r#"["{}"]"#, self.list(states, r#"",""#)));
        let values = [states, format!("\"{}\"", self.names[0]), finals, arcs];
        let mut entries = Vec::from_iter(
            keys.iter()
                .zip(values)
                .map(|(key, value)| format!("\"{key}\": {value}")),
        );
        entries.shuffle(&mut self.random);
        format!("{{{}}}", entries.join(",\n"))
    }
}

#[test]
fn generated_texts_are_read_and_never_as_another_language() {
    let count = std::env::var("NFALAB_FUZZ").map_or(150, |count| count.parse().unwrap());
    let writers = [
        Sample::as_arcs,
        Sample::as_tuple,
        Sample::as_table,
        Sample::as_grammar,
        Sample::as_tikz,
        Sample::as_json,
    ];
    let mut faults = String::new();
    for write in writers {
        let mut refused = Vec::new();
        for seed in 0..count {
            let mut sample = Sample::new(seed);
            let text = write(&mut sample);
            let budget = Budget::default();
            match import("file", &text, None, &budget).map(|imported| imported.content) {
                Ok(Content::Automaton(read)) => {
                    if crate::check::first_difference(&read.automaton, &sample.automaton(), &budget)
                        != Ok(None)
                    {
                        faults += &format!("\n{text}\n>>> misread as\n{}\n", editable_table(&read));
                    }
                }
                Ok(Content::Expression { .. }) => {
                    faults += &format!("\n{text}\n>>> read as an expression\n")
                }
                Err(error) => refused.push(format!("\n{text}\n>>> {error}\n")),
            }
        }
        println!("{} of {count} refused:{}", refused.len(), refused.concat());
        if 100 * refused.len() as u64 > 3 * count {
            faults += &format!("\n>>> {} of {count} refused\n", refused.len());
        }
    }
    assert!(faults.is_empty(), "{faults}");
}
