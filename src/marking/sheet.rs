//! A sheet with a column of answers, as a spreadsheet or a form saves it.
//!
//! The separator, the row of headings and the columns are found from the content. Where that
//! leaves a choice, the user is asked to make it.

use crate::text::markdown::without_fence;
use crate::text::{Charset, FileError, clip, offset_in};

/// Words of a heading that say what its column holds, in lower case.
const ANSWER_WORDS: &str = "answer answers expression regex regexp pattern automaton solution response submission \
                            antwort lösung réponse respuesta";
const NAME_WORDS: &str = "name names surname student nom nombre vorname nachname prénom";
const IDENTITY_WORDS: &str = "email mail username user login id number";
const OTHER_WORDS: &str =
    "timestamp time date score points grade group class comment comments feedback";
/// A title and notes may stand above the headings.
const MOST_ROWS_ABOVE: usize = 20;
/// What a spreadsheet leaves of a text that it took for a formula.
const FORMULA_ERRORS: [&str; 6] = ["#NAME?", "#VALUE!", "#REF!", "#ERROR!", "#N/A", "Err:5"];

/// The columns that the user has named, each by its heading or its number from 1.
#[derive(Default)]
pub struct Columns<'a> {
    pub answers: Option<&'a str>,
    pub names: Option<&'a str>,
}

#[derive(Debug, PartialEq)]
pub struct SheetRow {
    pub name: String,
    /// The answer, or why the row has none.
    pub answer: Result<String, String>,
}

struct Row {
    line: usize,
    cells: Vec<String>,
}

pub fn read_sheet(file: &str, text: &str, wanted: &Columns) -> Result<Vec<SheetRow>, FileError> {
    // A fence's first line stays as an empty one, so that messages have the file's line numbers.
    let inside = without_fence(text);
    let above = text[..offset_in(text, inside)].matches('\n');
    let (rows, width) = rows(file, &String::from_iter(above.chain([inside])))?;
    let is_heading = |row: &Row| {
        let is_named = |cell: &String| {
            [wanted.answers, wanted.names]
                .into_iter()
                .flatten()
                .any(|name| is_called(cell, name))
        };
        let is_known = |cell: &String| {
            [ANSWER_WORDS, NAME_WORDS, IDENTITY_WORDS]
                .iter()
                .any(|words| has_word(cell, words))
        };
        !row.cells.iter().any(|cell| is_a_person(cell))
            && row
                .cells
                .iter()
                .any(|cell| is_named(cell) || is_known(cell))
    };
    // A title fills only one cell.
    let is_full = |row: &Row| {
        row.cells
            .iter()
            .filter(|cell| !cell.trim().is_empty())
            .count()
            >= width.min(2)
    };
    let first_full = rows.iter().take(MOST_ROWS_ABOVE).position(is_full);
    let heading_at = first_full.filter(|&at| is_heading(&rows[at]));
    let headings = heading_at.map_or(&[][..], |at| &rows[at].cells);
    let layout =
        Layout::new(headings, width, wanted).map_err(|cause| FileError::new(file, cause))?;
    let answers = &rows[heading_at.map_or(0, |at| at + 1)..];
    if answers.is_empty() {
        return Err(FileError::new(file, "the sheet has no answers"));
    }
    Ok(answers.iter().map(|row| layout.read(row)).collect())
}

/// The rows that are not empty, and how many cells most of them have.
fn rows(file: &str, text: &str) -> Result<(Vec<Row>, usize), FileError> {
    let declared = text
        .strip_prefix("sep=")
        .and_then(|rest| rest.bytes().next())
        .filter(|&byte| byte.is_ascii() && byte != b'\n');
    let separators = declared.map_or(vec![b',', b';', b'\t'], |separator| vec![separator]);
    let mut best: Option<(usize, usize, Vec<Row>)> = None;
    for separator in separators {
        let mut rows = split(text, separator);
        rows.retain(|row| declared.is_none() || row.line > 1);
        let (agreeing, width) = usual_width(&rows);
        // Tabs and semicolons come later, and win a tie: they are rarer in text than commas.
        let is_best = best.as_ref().is_none_or(|(most, ..)| agreeing >= *most);
        if declared.is_some() || (width > 1 && is_best) {
            best = Some((agreeing, width, rows));
        }
    }
    // With a single column, no character separates.
    let (_, width, rows) = best.unwrap_or_else(|| (0, 1, split(text, 0)));
    if let Some(last) = rows.last() {
        let rest: Vec<&str> = text.lines().skip(last.line - 1).collect();
        let quotes: usize = rest.iter().map(|line| line.matches('"').count()).sum();
        if quotes % 2 == 1 && last.cells.iter().any(|cell| cell.trim_end().contains('\n')) {
            let cause = "a quotation mark opens a cell that is never closed";
            return Err(FileError::new(file, cause).at_line(last.line));
        }
    }
    Ok((rows, width))
}

fn split(text: &str, separator: u8) -> Vec<Row> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes());
    let mut rows = Vec::new();
    for record in reader.records().flatten() {
        let Some(position) = record.position() else {
            continue;
        };
        // The position is that of the empty lines before the record.
        let skipped = text[position.byte() as usize..]
            .bytes()
            .take_while(|&byte| byte == b'\n')
            .count();
        if record.iter().any(|cell| !cell.trim().is_empty()) {
            rows.push(Row {
                line: position.line() as usize + skipped,
                cells: record.iter().map(String::from).collect(),
            });
        }
    }
    rows
}

/// How many rows have the commonest number of cells, and that number.
fn usual_width(rows: &[Row]) -> (usize, usize) {
    let mut widths: Vec<usize> = rows.iter().map(|row| row.cells.len()).collect();
    widths.sort_unstable();
    let runs = widths
        .chunk_by(|a, b| a == b)
        .map(|run| (run.len(), run[0]));
    runs.max().unwrap_or((0, 1))
}

struct Layout {
    answers: usize,
    names: Vec<usize>,
    width: usize,
}

impl Layout {
    fn new(headings: &[String], width: usize, wanted: &Columns) -> Result<Layout, String> {
        let width = width.max(headings.len());
        let with = |words| {
            Vec::from_iter((0..headings.len()).filter(|&at| has_word(&headings[at], words)))
        };
        let answers = match wanted.answers {
            Some(name) => column(name, headings, width)?,
            None => answer_column(headings, width)?,
        };
        let names = match wanted.names {
            Some(name) => vec![column(name, headings, width)?],
            None if headings.is_empty() => Vec::from_iter((answers > 0).then_some(0)),
            None => {
                let first_identity = with(IDENTITY_WORDS).into_iter().take(1).collect();
                let mut choices = [with(NAME_WORDS), first_identity, vec![0]];
                for choice in &mut choices {
                    choice.retain(|&at| at != answers);
                }
                choices
                    .into_iter()
                    .find(|choice| !choice.is_empty())
                    .unwrap_or_default()
            }
        };
        // However many rows have cells beyond the headings, those may be the rest of a split answer.
        let is_headed = names
            .iter()
            .chain([&answers])
            .all(|&at| at < headings.len());
        Ok(Layout {
            answers,
            names,
            width: if is_headed { headings.len() } else { width },
        })
    }

    fn read(&self, row: &Row) -> SheetRow {
        let cell = |at: usize| row.cells.get(at).map_or("", String::as_str);
        let parts: Vec<&str> = self
            .names
            .iter()
            .map(|&at| cell(at).trim())
            .filter(|part| !part.is_empty())
            .collect();
        let name = if parts.is_empty() {
            format!("line {}", row.line)
        } else {
            parts.join(" ")
        };
        let text = cell(self.answers);
        let answer = if row
            .cells
            .iter()
            .skip(self.width)
            .any(|cell| !cell.trim().is_empty())
        {
            Err(format!(
                "line {} has more cells than there are columns: put quotes round a cell with a separator in it",
                row.line
            ))
        } else if FORMULA_ERRORS.iter().any(|error| text.starts_with(error)) {
            Err(format!(
                "the spreadsheet took the answer for a formula, and left `{text}`: format the column as text"
            ))
        } else {
            Ok(text.to_owned())
        };
        SheetRow { name, answer }
    }
}

/// The one column that is headed as answers, or else the one that is not headed as anything else.
fn answer_column(headings: &[String], width: usize) -> Result<usize, String> {
    if headings.is_empty() && width <= 2 {
        return Ok(width - 1);
    }
    let is_other = |heading: &String| {
        heading.trim().is_empty()
            || [NAME_WORDS, IDENTITY_WORDS, OTHER_WORDS]
                .iter()
                .any(|words| has_word(heading, words))
    };
    let tests: [&dyn Fn(&String) -> bool; 3] = [
        &|heading| has_word(heading, ANSWER_WORDS) && !is_other(heading),
        &|heading| has_word(heading, ANSWER_WORDS),
        &|heading| !is_other(heading),
    ];
    for test in tests {
        let found: Vec<usize> = (0..headings.len())
            .filter(|&at| test(&headings[at]))
            .collect();
        match found[..] {
            [] => {}
            [only] => return Ok(only),
            _ => break,
        }
    }
    Err(format!(
        "say with `--column` which column has the answers: {}",
        choices(headings, width)
    ))
}

fn column(name: &str, headings: &[String], width: usize) -> Result<usize, String> {
    let by_number = name
        .parse()
        .ok()
        .filter(|number| (1..=width).contains(number));
    let found = headings
        .iter()
        .position(|heading| is_called(heading, name))
        .or(by_number.map(|number| number - 1));
    found.ok_or_else(|| {
        format!(
            "there is no column `{name}`; the columns are {}",
            choices(headings, width)
        )
    })
}

fn choices(headings: &[String], width: usize) -> String {
    if headings.is_empty() {
        return format!("1 to {width}");
    }
    let listed = (1..).zip(headings).take(20).map(|(number, heading)| {
        format!("{number} `{}`", clip(heading.trim(), 30, Charset::Unicode))
    });
    listed.collect::<Vec<_>>().join(", ")
}

fn is_called(heading: &str, name: &str) -> bool {
    heading.trim().to_lowercase() == name.trim().to_lowercase()
}

fn has_word(heading: &str, words: &str) -> bool {
    let heading = heading.to_lowercase();
    // A word that touches an operator, as in `a|id`, is part of an answer.
    let mut own = heading.split(|c: char| !c.is_alphabetic() && !"|+".contains(c));
    own.any(|word| words.split_whitespace().any(|known| known == word))
}

/// Such as `student 1` or `user7@example.org`, which are names and no headings.
fn is_a_person(cell: &str) -> bool {
    let names_people = has_word(cell, NAME_WORDS) || has_word(cell, IDENTITY_WORDS);
    names_people
        && !has_word(cell, ANSWER_WORDS)
        && cell.contains(|c: char| c.is_ascii_digit() || c == '@')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str, wanted: &Columns) -> Result<Vec<String>, String> {
        let rows = read_sheet("sheet", text, wanted).map_err(|error| error.to_string())?;
        let shown =
            |row: SheetRow| format!("{}={}", row.name, row.answer.unwrap_or_else(|error| error));
        Ok(rows.into_iter().map(shown).collect())
    }

    #[test]
    fn sheets_are_read_however_they_were_saved() {
        for text in [
            "name,answer\nA B,a*\nC,\"a{1,2}\"\n",
            "sep=;\nName;Answer\nA B;a*\nC;a{1,2}\n;\n",
            "Week 3;;\n\nStudent;Lösung;\nA B;a*;\n;;\nC;a{1,2};\n",
            "```csv\nname,answer\nA B,a*\nC,\"a{1,2}\"\n```\n",
            "answer\tname\na*\tA B\na{1,2}\tC\n",
            "A B,a*\nC,\"a{1,2}\"\n",
            "Timestamp,First name,Last name,\"Which words, exactly?\"\n1/2/26,A,B,a*\n1/2/26,C,,\"a{1,2}\"\n",
            "ID,Start time,Email,Name,Your answer,Points - Your answer\n1,9:00,a@x,A B,a*,\n2,9:01,c@x,C,\"a{1,2}\",\n",
        ] {
            assert_eq!(
                read(text, &Columns::default()).unwrap(),
                ["A B=a*", "C=a{1,2}"],
                "{text}"
            );
        }
    }

    #[test]
    fn no_answer_is_taken_for_a_heading() {
        let rows = read("Student 1,a\nStudent 2,b\n", &Columns::default());
        assert_eq!(rows.unwrap(), ["Student 1=a", "Student 2=b"]);
        let rows = read("Ann,a|id\nBob,b\n", &Columns::default());
        assert_eq!(rows.unwrap(), ["Ann=a|id", "Bob=b"]);
        let rows = read("a*\n\n(a,b)\nb\n", &Columns::default());
        assert_eq!(rows.unwrap(), ["line 1=a*", "line 3=(a,b)", "line 4=b"]);
    }

    #[test]
    fn a_declared_separator_is_no_answer_in_a_single_column() {
        let rows = read("sep=;\nanswer\na{1,2}\nb{1,2}\n", &Columns::default());
        assert_eq!(rows.unwrap(), ["line 3=a{1,2}", "line 4=b{1,2}"]);
    }

    #[test]
    fn a_split_answer_is_not_cut_short_even_if_most_are_split() {
        let text = "name,answer\nA,a{1,2}\nB,a{1,3}\n";
        let rows = read(text, &Columns::default()).unwrap();
        assert!(rows.iter().all(|row| row.contains("has more cells")));
        let third = Columns {
            answers: Some("3"),
            names: None,
        };
        assert_eq!(read(text, &third).unwrap(), ["A=2}", "B=3}"]);
    }

    #[test]
    fn what_is_unclear_is_asked_or_marked() {
        let two = "name,Q1,Q2\nA,a,b\n";
        assert!(
            read(two, &Columns::default())
                .unwrap_err()
                .ends_with("1 `name`, 2 `Q1`, 3 `Q2`")
        );
        for answers in [Some("q2"), Some("3")] {
            assert_eq!(
                read(
                    two,
                    &Columns {
                        answers,
                        names: None
                    }
                )
                .unwrap(),
                ["A=b"]
            );
        }
        let rows = read(
            "name,answer\nA,a{1,2}\nB,#NAME?\nC,a\n",
            &Columns::default(),
        )
        .unwrap();
        assert!(rows[0].contains("line 2 has more cells") && rows[1].contains("formula"));
        let unclosed = read("name,answer\nA,\"a\nB,b\nC,c\n", &Columns::default());
        assert!(
            unclosed
                .unwrap_err()
                .starts_with("sheet, line 2: a quotation mark")
        );
    }
}
