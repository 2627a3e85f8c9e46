//! Marks as a table with a summary, as CSV, or as JSON.

use std::io::Write;

use clap::ValueEnum;
use serde::Serialize;

use super::output::{Columns, row};
use super::{Failure, Output};
use crate::expr::{Letter, Notation};
use crate::marking::{Mark, Verdict};
use crate::text::{clip, csv_text, grouped, plural, visible};

/// How many of the commonest mistakes the summary lists, and how much of an answer it quotes.
const LISTED_MISTAKES: usize = 10;
const EXAMPLE_CELLS: usize = 40;
const WORD_CELLS: usize = 32;

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Format {
    #[default]
    #[value(alias = "text")]
    Table,
    Csv,
    Json,
}

#[derive(Serialize)]
struct JsonMark<'a> {
    name: &'a str,
    verdict: &'static str,
    wrongly_accepts: Option<String>,
    wrongly_rejects: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mistake: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a String>,
    warnings: &'a [String],
    #[serde(flatten)]
    work: Option<FaultyRows>,
}

/// Of work by hand.
#[derive(Serialize)]
struct FaultyRows {
    wrong_rows: Vec<String>,
    missing_rows: Vec<String>,
}

fn rows_of(mark: &Mark) -> Option<FaultyRows> {
    mark.work.as_ref().map(|work| FaultyRows {
        wrong_rows: work.wrong_rows().cloned().collect(),
        missing_rows: work.missing.clone(),
    })
}

pub fn print(
    names: &[String],
    marks: &[Mark],
    format: Format,
    notation: Notation,
    out: &mut Output,
) -> Result<(), Failure> {
    match format {
        Format::Table => {
            print_table(names, marks, notation, out)?;
            print_summary(names, marks, notation, out)
        }
        Format::Csv => print_csv(names, marks, notation, out),
        Format::Json => print_json(names, marks, notation, out),
    }
}

fn print_json(
    names: &[String],
    marks: &[Mark],
    notation: Notation,
    out: &mut Output,
) -> Result<(), Failure> {
    let written =
        |word: &Option<Vec<Letter>>| word.as_ref().map(|word| notation.syntax.write_word(word));
    for (name, mark) in names.iter().zip(marks) {
        out.json(&JsonMark {
            name,
            verdict: mark.verdict().name(),
            wrongly_accepts: written(&mark.grade.wrongly_accepts),
            wrongly_rejects: written(&mark.grade.wrongly_rejects),
            mistake: mark.mistake,
            error: mark.error.as_ref(),
            warnings: &mark.warnings,
            work: rows_of(mark),
        })?;
    }
    Ok(())
}

fn print_csv(
    names: &[String],
    marks: &[Mark],
    notation: Notation,
    out: &mut Output,
) -> Result<(), Failure> {
    let notation = Notation {
        syntax: notation.syntax,
        ..Notation::default()
    };
    let written = |word: &Option<Vec<Letter>>| match word.as_deref() {
        None => String::new(),
        Some([]) => "ε".into(),
        Some(word) => notation.word(word, usize::MAX),
    };
    let is_work = marks.iter().any(|mark| mark.work.is_some());
    let more = if is_work {
        ",wrong_rows,missing_rows"
    } else {
        ""
    };
    writeln!(
        out,
        "name,verdict,wrongly_accepts,wrongly_rejects,mistake,error,warnings,answer{more}"
    )?;
    for (name, mark) in names.iter().zip(marks) {
        let mut cells = vec![
            csv_text(name),
            mark.verdict().name().into(),
            csv_text(&written(&mark.grade.wrongly_accepts)),
            csv_text(&written(&mark.grade.wrongly_rejects)),
            mistake(mark),
            csv_text(mark.error.as_deref().unwrap_or_default()),
            csv_text(&mark.warnings.join("; ")),
            csv_text(&mark.text),
        ];
        if let Some(rows) = rows_of(mark) {
            cells.extend([rows.wrong_rows, rows.missing_rows].map(|it| csv_text(&it.join(" "))));
        }
        writeln!(out, "{}", cells.join(","))?;
    }
    Ok(())
}

fn mistake(mark: &Mark) -> String {
    mark.mistake
        .map_or(String::new(), |number| number.to_string())
}

fn shown(word: &Option<Vec<Letter>>, notation: Notation) -> String {
    match word.as_deref() {
        None => "-".into(),
        Some([]) => "the empty word".into(),
        Some(word) => visible(&notation.word(word, WORD_CELLS)).into(),
    }
}

fn print_table(
    names: &[String],
    marks: &[Mark],
    notation: Notation,
    out: &mut Output,
) -> Result<(), Failure> {
    let heading = row![
        "name",
        "verdict",
        "wrongly accepts",
        "wrongly rejects",
        "mistake"
    ];
    let rows = names.iter().zip(marks).map(|(name, mark)| {
        let [accepts, rejects] = [&mark.grade.wrongly_accepts, &mark.grade.wrongly_rejects]
            .map(|word| shown(word, notation));
        row![name, mark.verdict().name(), accepts, rejects, mistake(mark)]
    });
    let rows: Vec<Vec<String>> = rows.collect();
    let columns = Columns::fitted("<<<<<", rows.iter().chain([&heading]), out.charset);
    out.line(&columns.set(&heading))?;
    for (row, mark) in rows.iter().zip(marks) {
        out.line(&columns.set(row))?;
        if let Some(rows) = rows_of(mark) {
            let lists = [("wrong", rows.wrong_rows), ("missing", rows.missing_rows)];
            for (kind, names) in lists.iter().filter(|(_, names)| !names.is_empty()) {
                out.line(&format!("    {kind} rows: {}", names.join(" ")))?;
            }
        }
        if let Some(error) = &mark.error {
            out.line(&format!("    error: {error}"))?;
        }
        for warning in &mark.warnings {
            out.line(&format!("    warning: {warning}"))?;
        }
    }
    Ok(())
}

fn print_summary(
    names: &[String],
    marks: &[Mark],
    notation: Notation,
    out: &mut Output,
) -> Result<(), Failure> {
    let count = |verdict| {
        marks
            .iter()
            .filter(|mark| mark.verdict() == verdict)
            .count() as u64
    };
    out.line("")?;
    out.line(&format!(
        "{}: {} equal, {} different, {}",
        plural(marks.len() as u64, "answer"),
        grouped(count(Verdict::Equal)),
        grouped(count(Verdict::Different)),
        plural(count(Verdict::Error), "error")
    ))?;
    let mut rows = vec![row![
        "mistake",
        "answers",
        "wrongly accepts",
        "wrongly rejects",
        "such as"
    ]];
    for number in 1..=LISTED_MISTAKES {
        let mut alike = names
            .iter()
            .zip(marks)
            .filter(|(_, mark)| mark.mistake == Some(number));
        let Some((name, mark)) = alike.next() else {
            break;
        };
        let example = if mark.text.contains('\n') {
            name
        } else {
            &mark.text
        };
        rows.push(row![
            number,
            grouped(1 + alike.count() as u64),
            shown(&mark.grade.wrongly_accepts, notation),
            shown(&mark.grade.wrongly_rejects, notation),
            clip(&out.charset.safe(example), EXAMPLE_CELLS, out.charset)
        ]);
    }
    if rows.len() > 1 {
        out.line("")?;
        out.line("The commonest mistakes. Answers with one number accept the same words.")?;
        out.table(">><<<", &rows)?;
    }
    Ok(())
}
