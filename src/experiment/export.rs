//! The results as JSON and as CSV, which have the same rows, and as a figure for pgfplots.

use std::io::{self, Write};

use serde::Serialize;

use super::{FamilyResult, RandomExperiment, RandomResult};
use crate::construct::Construction;
use crate::text::{Streamed, plural, write_json};

#[derive(Clone, Copy)]
pub enum ResultFormat {
    Csv,
    Json,
    Pgfplots,
}

impl ResultFormat {
    pub fn extension(self) -> &'static str {
        match self {
            ResultFormat::Csv => "csv",
            ResultFormat::Json => "json",
            ResultFormat::Pgfplots => "tex",
        }
    }
}

#[derive(Serialize)]
struct FamilyJson<Rows> {
    family: &'static str,
    form: &'static str,
    rows: Rows,
    trends: Vec<TrendRow>,
}

/// JSON leaves out a value that is missing, and CSV has an empty cell for it. So the outer `Option`
/// says whether the field is written, and the inner one whether it has a value.
#[derive(Serialize)]
struct MemberRow {
    n: u32,
    size: u32,
    width: u32,
    construction: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    states: Option<Option<u64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    transitions: Option<Option<u64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Option<&'static str>>,
}

#[derive(Serialize)]
struct TrendRow {
    construction: &'static str,
    growth: Option<String>,
    claim: Option<String>,
    agrees: Option<bool>,
}

#[derive(Serialize)]
struct RandomJson<Rows> {
    letters: u32,
    seed: u64,
    form: &'static str,
    rows: Rows,
}

#[derive(Serialize)]
struct StatisticsRow {
    size: u32,
    construction: &'static str,
    mean_states: Option<f64>,
    mean_transitions: Option<f64>,
    deviation_states: Option<f64>,
    deviation_transitions: Option<f64>,
    max_states: Option<u64>,
    max_transitions: Option<u64>,
    smallest: u64,
    fewest_states: u64,
    over_limit: u64,
    samples: u64,
}

impl FamilyResult {
    pub fn write(&self, format: ResultFormat, out: impl Write) -> io::Result<()> {
        match format {
            ResultFormat::Csv => write_csv(out, self.rows(true)),
            ResultFormat::Json => self.write_json(out),
            ResultFormat::Pgfplots => self.write_pgfplots(out),
        }
    }

    fn write_json(&self, out: impl Write) -> io::Result<()> {
        let trends = self.trends().into_iter().map(|trend| TrendRow {
            construction: trend.construction.name(),
            growth: trend.growth.map(|growth| growth.to_string()),
            claim: trend.claim.map(|claim| claim.to_string()),
            agrees: trend.agrees,
        });
        let json = FamilyJson {
            family: self.family.name,
            form: self.setup.form.name(),
            rows: self.rows(false),
            trends: trends.collect(),
        };
        write_json(out, &json)
    }

    fn write_pgfplots(&self, out: impl Write) -> io::Result<()> {
        let mut curves = Vec::new();
        for (at, &construction) in self.setup.constructions.iter().enumerate() {
            let points = self
                .members
                .iter()
                .filter_map(|member| Some((member.n, member.counts[at]?.size() as f64)));
            curves.push((construction, points.collect()));
        }
        let title = format!("{}, {} form", self.family.name, self.setup.form.name());
        write_figure(out, &title, ["$n$", "states + transitions"], &curves)
    }

    fn rows(&self, keeps_missing: bool) -> Vec<MemberRow> {
        let mut rows = Vec::new();
        for member in &self.members {
            for (construction, counts) in self.setup.constructions.iter().zip(&member.counts) {
                let error = counts.is_none().then_some("over the limit");
                rows.push(MemberRow {
                    n: member.n,
                    size: member.size,
                    width: member.width,
                    construction: construction.name(),
                    states: field(counts.map(|counts| counts.states), keeps_missing),
                    transitions: field(counts.map(|counts| counts.transitions), keeps_missing),
                    error: field(error, keeps_missing),
                });
            }
        }
        rows
    }
}

fn field<T>(value: Option<T>, keeps_missing: bool) -> Option<Option<T>> {
    (keeps_missing || value.is_some()).then_some(value)
}

impl RandomResult {
    pub fn write(&self, format: ResultFormat, out: impl Write) -> io::Result<()> {
        match format {
            ResultFormat::Csv => write_csv(out, self.exported_rows()),
            ResultFormat::Json => self.write_json(out),
            ResultFormat::Pgfplots => self.write_pgfplots(out),
        }
    }

    fn write_json(&self, out: impl Write) -> io::Result<()> {
        let json = RandomJson {
            letters: self.experiment.letters,
            seed: self.experiment.seed,
            form: self.experiment.setup.form.name(),
            rows: Streamed(|| self.exported_rows()),
        };
        write_json(out, &json)
    }

    fn write_pgfplots(&self, out: impl Write) -> io::Result<()> {
        let RandomExperiment {
            letters,
            samples,
            seed,
            setup,
            ..
        } = &self.experiment;
        let mut curves = Vec::new();
        for &construction in &setup.constructions {
            let rows = self
                .rows
                .iter()
                .filter(|row| row.construction == construction);
            let points = rows
                .filter_map(|row| Some((row.size, row.states.mean()? + row.transitions.mean()?)));
            curves.push((construction, points.collect()));
        }
        let samples = plural((*samples).into(), "sample");
        let letters = plural((*letters).into(), "letter");
        let title = format!(
            "{samples}, {letters}, seed {seed}, {} form",
            setup.form.name()
        );
        write_figure(
            out,
            &title,
            ["size of the expression", "mean states + transitions"],
            &curves,
        )
    }

    fn exported_rows(&self) -> impl Iterator<Item = StatisticsRow> {
        self.rows.iter().map(|row| StatisticsRow {
            size: row.size,
            construction: row.construction.name(),
            mean_states: row.states.mean(),
            mean_transitions: row.transitions.mean(),
            deviation_states: row.states.deviation(),
            deviation_transitions: row.transitions.deviation(),
            max_states: row.states.max(),
            max_transitions: row.transitions.max(),
            smallest: row.smallest,
            fewest_states: row.fewest_states,
            over_limit: row.over_limit,
            samples: row.samples,
        })
    }
}

fn write_csv(mut out: impl Write, rows: impl IntoIterator<Item: Serialize>) -> io::Result<()> {
    // Through a buffer, since `csv` would hide the kind of a write error, such as a closed pipe.
    let mut text = Vec::new();
    let mut writer = csv::Writer::from_writer(&mut text);
    for row in rows {
        writer.serialize(row)?;
    }
    writer.flush()?;
    drop(writer);
    out.write_all(&text)
}

/// Their numbers are coprime, so that no two curves look alike.
const COLOURS: [&str; 7] = [
    "blue",
    "red",
    "green!55!black",
    "orange",
    "violet",
    "teal",
    "black",
];
const MARKS: [&str; 8] = [
    "o", "square", "triangle", "diamond", "x", "+", "pentagon", "star",
];
const DASHES: [&str; 3] = ["solid", "dashed", "dotted"];
const MARKS_ON_A_CURVE: usize = 8;

/// The scale is logarithmic, since sizes run from constant to exponential.
fn write_figure(
    mut out: impl Write,
    title: &str,
    [x_title, y_title]: [&str; 2],
    curves: &[(Construction, Vec<(u32, f64)>)],
) -> io::Result<()> {
    writeln!(
        out,
        r"% In the preamble: \usepackage{{pgfplots}} \pgfplotsset{{compat=1.16}}
\begin{{tikzpicture}}
\begin{{semilogyaxis}}[
  title={{{title}}}, xlabel={{{x_title}}}, ylabel={{{y_title}}},
  log ticks with fixed point,
  width=8.5cm, height=9cm, grid=major, legend pos=outer north east,
  legend cell align=left, legend style={{font=\scriptsize, draw=none}}]"
    )?;
    for (at, (construction, points)) in curves.iter().enumerate() {
        if points.is_empty() {
            writeln!(out, "  % {construction} is over the limit throughout")?;
            continue;
        }
        let colour = COLOURS[at % COLOURS.len()];
        let dash = DASHES[at % DASHES.len()];
        let mark = MARKS[at % MARKS.len()];
        // Staggered marks show curves that lie on top of each other.
        let repeat = points.len().div_ceil(MARKS_ON_A_CURVE);
        let phase = 1 + at % repeat;
        let line = format!("{colour}, {dash}, mark={mark}, mark options=solid");
        let spacing = format!("mark repeat={repeat}, mark phase={phase}");
        write!(out, r"  \addplot[{line}, {spacing}] coordinates {{")?;
        for (x, size) in points {
            write!(out, " ({x},{})", (size * 1000.0).round() / 1000.0)?;
        }
        writeln!(out, " }};\n  \\addlegendentry{{{construction}}}")?;
    }
    writeln!(out, "\\end{{semilogyaxis}}\n\\end{{tikzpicture}}")
}
