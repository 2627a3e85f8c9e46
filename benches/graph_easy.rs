//! The area and speed of our pictures beside those of `graph-easy --as=boxart`.
//!
//! Needs Bash and Graph::Easy (Debian: `libgraph-easy-perl`). It gets one edge for all parallel arcs,
//! and no initial mark to draw. Each time is the least of several runs. Ours is by the clock and its is
//! processor time, so a busy machine cannot flatter us. Perl's start-up, measured on a graph of one
//! node, is taken off its times.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write as _;
use std::io::Write as _;
use std::process::{Command, Stdio};
use std::time::Instant;

use nfalab::internals::{ArcLabel, Budget, Charset, Sketch, draw, sketch_of};
use unicode_width::UnicodeWidthStr;

const OUR_RUNS: usize = 30;
const THEIR_RUNS: usize = 3;
/// An automaton with this many states or more counts as one of 50.
const LARGE: usize = 47;

const RUNNING: &str = "(a+b)(a*+ba*+b*)*";
const NESTED: &str = "((a*(bc)*+d*)*+(c(a+b))*b*)*a+b";
const NUMBER: &str = "(p+m+ε)(dd*(q+ε)d*+qdd*)(e(p+m+ε)dd*+ε)";
const KEYWORDS: &str = "if+in+int+for+fn+else+enum+while+where+match+mod+move+loop+let";

const CASES: [(&str, &str); 30] = [
    ("follow", RUNNING),
    ("minimal", "(0+1(01*0)*1)*"),
    ("minimal", "(a+b)*abb"),
    ("antimirov", RUNNING),
    ("follow-epsilon", NESTED),
    ("follow", "a*b*c*d*e*f*"),
    ("antimirov", "(a*b+a*ba+a*)*b"),
    ("position", "(a+b)*abb"),
    ("position", RUNNING),
    ("minimal", NUMBER),
    ("position", "((a+b)+(c+d)*)(a+c)*d"),
    ("minimal", "(a+b)*a(a+b)^2"),
    ("position", NESTED),
    ("position", "abracadabra"),
    ("thompson", "(a+b)*abb"),
    ("position", NUMBER),
    ("minimal", "(a+b)*a(a+b)^3"),
    ("sippu", RUNNING),
    ("position", "(a+b+c)^6"),
    ("minimal", "(a+b)*abaabbabbbaabababbab"),
    ("thompson", RUNNING),
    ("sippu", NESTED),
    ("dfa", "(a+b)*a(a+b)^4"),
    ("dfa", KEYWORDS),
    ("thompson", NESTED),
    ("thompson", "((a+b)*c+d(e+f)*)*(ab+ba)*cd*(e+f)*"),
    ("position", "(ab+cd*+e(f+g))^7"),
    ("follow", "(a(b+cd)*e+fg*)^12(h+i)"),
    ("minimal", "(a+b)*a(a+b)^4+ccccccccccccccccc"),
    (
        "minimal",
        "(a+b)*(abaabbabbbaabababbabaaab+bbbabaabbaababbbaaaababbab)",
    ),
];

struct Picture {
    columns: usize,
    rows: usize,
    seconds: f64,
}

fn main() -> Result<(), Box<dyn Error>> {
    let start_up = graph_easy("[0]", 3 * THEIR_RUNS)?.0.seconds;
    println!(
        "Graph::Easy starts in {:.0} ms; * marks a picture that it gave up on",
        1e3 * start_up
    );
    println!(
        "construction    states  arcs     ours    theirs   area   ours ms  theirs ms    speed  expression"
    );
    let (mut areas, mut finished_areas, mut speeds) = (Vec::new(), Vec::new(), Vec::new());
    for (construction, expression) in CASES {
        let sketch = sketch_of(construction, expression)?;
        let ours = fastest(OUR_RUNS, || {
            let start = Instant::now();
            let text = draw(&sketch, Charset::Unicode, &Budget::default())?.to_string();
            Ok((text, start.elapsed().as_secs_f64()))
        })?;
        let (theirs, gave_up) = graph_easy(&source(&sketch), THEIR_RUNS)?;
        let area = (ours.columns * ours.rows) as f64 / (theirs.columns * theirs.rows) as f64;
        let their_seconds = (theirs.seconds - start_up).max(0.0);
        let speed = their_seconds / ours.seconds;
        let [our_size, their_size] =
            [&ours, &theirs].map(|picture| format!("{}x{}", picture.columns, picture.rows));
        println!(
            "{construction:15} {:6} {:5} {our_size:>8} {their_size:>8}{} {area:6.2} {:9.2} {:10.0} {speed:7.0}x  {expression}",
            sketch.states.len(),
            sketch.arcs.len(),
            if gave_up { '*' } else { ' ' },
            1e3 * ours.seconds,
            1e3 * their_seconds,
        );
        areas.push(area);
        finished_areas.extend((!gave_up).then_some(area));
        speeds.extend((sketch.states.len() >= LARGE).then_some(speed));
    }
    println!("median area: {:.2} of theirs", median(&mut areas));
    println!(
        "on the {} that it finished: {:.2}",
        finished_areas.len(),
        median(&mut finished_areas)
    );
    let middle = median(&mut speeds);
    println!(
        "speed at {LARGE} to 50 states: median {middle:.0}x, least {:.0}x",
        speeds[0]
    );
    Ok(())
}

/// Its picture, and whether it warned that it left something out.
fn graph_easy(source: &str, runs: usize) -> Result<(Picture, bool), Box<dyn Error>> {
    let mut gave_up = false;
    let picture = fastest(runs, || {
        let mut child = Command::new("bash")
            .args([
                "-c",
                "TIMEFORMAT='%3U %3S'; time graph-easy --as=boxart --timeout=120",
            ])
            .env("LC_NUMERIC", "C")
            // Its layout follows the order of Perl's hashes.
            .env("PERL_HASH_SEED", "0")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .map_err(|error| format!("cannot run bash: {error}"))?;
        child
            .stdin
            .take()
            .ok_or("no pipe")?
            .write_all(source.as_bytes())?;
        let output = child.wait_with_output()?;
        let warnings = String::from_utf8_lossy(&output.stderr);
        if !output.status.success() {
            return Err(format!("graph-easy failed: {warnings}").into());
        }
        gave_up = warnings.contains("giving up");
        let times = warnings
            .lines()
            .last()
            .ok_or("bash gave no times")?
            .split(' ')
            .map(str::parse::<f64>);
        Ok((
            String::from_utf8(output.stdout)?,
            times.sum::<Result<_, _>>()?,
        ))
    })?;
    Ok((picture, gave_up))
}

fn source(sketch: &Sketch) -> String {
    let mut labels: BTreeMap<_, Vec<String>> = BTreeMap::new();
    for arc in &sketch.arcs {
        let label = if let ArcLabel::Label(label) = &arc.label {
            label.to_string()
        } else {
            "ε".into()
        };
        labels.entry((arc.from, arc.to)).or_default().push(label);
    }
    let mut text = String::from("graph { flow: east; }\n");
    for state in &sketch.states {
        _ = writeln!(
            text,
            "[{}]{}",
            state.name,
            if state.is_final {
                " { border: double; }"
            } else {
                ""
            }
        );
    }
    for ((from, to), labels) in labels {
        _ = writeln!(text, "[{from}] -- {} --> [{to}]", labels.join(","));
    }
    text
}

/// `draw` gives a picture and the seconds that it took.
fn fastest(
    runs: usize,
    mut draw: impl FnMut() -> Result<(String, f64), Box<dyn Error>>,
) -> Result<Picture, Box<dyn Error>> {
    let (mut seconds, mut text) = (f64::INFINITY, String::new());
    for _ in 0..runs {
        let (drawn, taken) = draw()?;
        (text, seconds) = (drawn, seconds.min(taken));
    }
    let lines = || text.trim_matches('\n').lines().map(str::trim_end);
    Ok(Picture {
        columns: lines().map(UnicodeWidthStr::width).max().unwrap_or(0),
        rows: lines().count(),
        seconds,
    })
}

/// Sorts the values.
fn median(values: &mut [f64]) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}
