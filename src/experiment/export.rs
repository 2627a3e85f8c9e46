//! The results as JSON and as CSV. Both have the same rows.

use std::io::{self, Write};

use serde::Serialize;

use super::{FamilyResult, RandomResult};
use crate::text::{Streamed, write_json};

#[derive(Serialize)]
struct FamilyJson<Rows> {
    family: &'static str,
    form: &'static str,
    rows: Rows,
    trends: Vec<TrendRow>,
}

/// JSON leaves out a value that is missing, and CSV has an empty cell for it.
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
    pub fn write_json(&self, out: impl Write) -> io::Result<()> {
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

    pub fn write_csv(&self, out: impl Write) -> io::Result<()> {
        write_csv(out, self.rows(true))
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
    pub fn write_json(&self, out: impl Write) -> io::Result<()> {
        let json = RandomJson {
            letters: self.experiment.letters,
            seed: self.experiment.seed,
            form: self.experiment.setup.form.name(),
            rows: Streamed(|| self.exported_rows()),
        };
        write_json(out, &json)
    }

    pub fn write_csv(&self, out: impl Write) -> io::Result<()> {
        write_csv(out, self.exported_rows())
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
