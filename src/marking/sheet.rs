//! A sheet with a column of answers, as a spreadsheet or a form saves it.
//!
//! The row of headings and the columns are found from the content. Where that leaves a choice, the
//! user is asked to make it.

use super::rows::{Row, rows};
use crate::text::{Charset, FileError, clip, is_among};

/// Words of a heading that say what its column holds, in lower case.
const ANSWER_WORDS: &str = "answer answers expression regex regexp pattern automaton solution response submission \
                            antwort lösung réponse respuesta";
const NAME_WORDS: &str = "name names surname student nom nombre vorname nachname prénom";
const IDENTITY_WORDS: &str = "email mail username user login id number";
const OTHER_WORDS: &str = "timestamp time date score points grade group class comment comments feedback \
                           section submitted attempt correct incorrect status state started completed duration";
/// A longer heading is a question, in which "name" or "number" says nothing of the column.
const SHORT_HEADING_WORDS: usize = 3;
/// The rows that Moodle and Canvas add, which are no students.
const SUMMARIES: [&str; 3] = ["Overall average", "Group average", "Points Possible"];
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

pub struct Sheet {
    /// The column of answers, as ``column 2, `Answer` ``.
    pub column: String,
    pub rows: Vec<SheetRow>,
}

#[derive(Debug, PartialEq)]
pub struct SheetRow {
    pub name: String,
    /// The answer, or why the row has none.
    pub answer: Result<String, String>,
}

pub fn read_sheet(file: &str, text: &str, wanted: &Columns) -> Result<Sheet, FileError> {
    let (rows, width) = rows(file, text)?;
    let heading_at = heading_row(&rows, width, wanted);
    let headings = heading_at.map_or(Vec::new(), |at| Vec::from_iter(&rows[at].cells));
    let below = rows[heading_at.map_or(0, |at| at + 1)..].iter();
    // Sheets that were joined repeat their headings.
    let is_student = |row: &&Row| {
        !row.cells.iter().eq(headings.iter().copied()) && !SUMMARIES.contains(&row.cells[0].trim())
    };
    let students = Vec::from_iter(below.filter(is_student));
    let layout = Layout::new(&headings, &students, width, wanted)
        .map_err(|cause| FileError::new(file, cause))?;
    if students.is_empty() {
        return Err(FileError::new(file, "the sheet has no answers"));
    }
    let heading = headings
        .get(layout.answers)
        .map(|heading| format!(", {}", quoted(heading, 60)));
    Ok(Sheet {
        column: format!(
            "column {}{}",
            layout.answers + 1,
            heading.unwrap_or_default()
        ),
        rows: students.iter().map(|row| layout.read(row)).collect(),
    })
}

/// The first row with a heading's word that its column does not repeat, as it does in `Student A`
/// over `Student B`. No answer stands in it or above it.
fn heading_row(rows: &[Row], width: usize, wanted: &Columns) -> Option<usize> {
    let is_heading = |at: usize, (column, cell): (usize, &str)| {
        let below = rows.get(at + 1).and_then(|row| row.cells.get(column));
        let is_own = |word: &String| !words(below.unwrap_or("")).any(|other| other == *word);
        let has_own = |known| words(cell).filter(is_own).any(|it| is_among(&it, known));
        let is_person = cell.contains(|c: char| c.is_ascii_digit() || c == '@');
        let is_known = has_own(NAME_WORDS) || has_own(IDENTITY_WORDS) || has_own("timestamp");
        let mut names = [wanted.answers, wanted.names].into_iter().flatten();
        names.any(|name| is_called(cell, name) && name.parse::<usize>().is_err())
            || (has_own(ANSWER_WORDS) && !has_word(cell, "no my"))
            || (is_known && is_short(cell) && !is_person)
    };
    // A title fills only one cell. Under a row that fills more, it takes two headings.
    let mut needed = 1;
    for (at, Row { cells, .. }) in rows.iter().take(MOST_ROWS_ABOVE).enumerate() {
        if cells.iter().any(is_formula) {
            break;
        } else if cells.iter().filter(|it| !it.trim().is_empty()).count() >= width.min(2) {
            let headings = cells.iter().enumerate().filter(|&it| is_heading(at, it));
            if headings.count() >= needed {
                return Some(at);
            }
            needed = 2;
        }
    }
    None
}

struct Layout {
    answers: usize,
    names: Vec<usize>,
    width: usize,
}

impl Layout {
    fn new(
        headings: &[&str],
        students: &[&Row],
        width: usize,
        wanted: &Columns,
    ) -> Result<Layout, String> {
        let width = width.max(headings.len());
        let with = |words| {
            Vec::from_iter(
                (0..headings.len())
                    .filter(|&at| is_short(headings[at]) && has_word(headings[at], words)),
            )
        };
        let answers = match wanted.answers {
            Some(name) => column(name, headings, width)?,
            None => answer_column(headings, students, width)?,
        };
        let names = match wanted.names {
            Some(name) => vec![column(name, headings, width)?],
            None if headings.is_empty() => {
                Vec::from_iter((0..width.min(2)).find(|&at| at != answers))
            }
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
        let cell = |at: usize| row.cells.get(at).unwrap_or("");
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
        } else if text.trim() == "-" {
            // Moodle's mark for a question that was left out.
            Ok(String::new())
        } else {
            Ok(text.to_owned())
        };
        SheetRow { name, answer }
    }
}

/// The one column that could have the answers. Among several, a heading such as `Answer` decides,
/// unless another is a question too, or holds expressions.
fn answer_column(headings: &[&str], students: &[&Row], width: usize) -> Result<usize, String> {
    let mut formulas = vec![0; width];
    let mut filled = 1;
    for row in students {
        for (at, cell) in row.cells.iter().enumerate().take(width) {
            formulas[at] += usize::from(is_formula(cell));
            filled = filled.max(if cell.trim().is_empty() { 0 } else { at + 1 });
        }
    }
    if headings.is_empty() && filled <= 2 {
        // A name and an answer, in that order unless only the first column has operators.
        let last = width.min(2) - 1;
        return Ok(if formulas[0] > 0 && formulas[last] == 0 {
            0
        } else {
            last
        });
    }
    let is_other = |heading: &str| {
        // Microsoft's forms head a column `Points - ` and the question.
        let own = heading.split(" - ").next().unwrap_or(heading);
        let is_known = [NAME_WORDS, IDENTITY_WORDS, OTHER_WORDS]
            .iter()
            .any(|words| has_word(own, words));
        let is_points = heading.contains('.') && heading.trim().parse::<f64>().is_ok();
        heading.trim().is_empty()
            || is_points
            || (is_short(own) && is_known && !has_word(own, ANSWER_WORDS))
    };
    let mut found = Vec::from_iter(
        (0..headings.len())
            .filter(|&at| !is_other(headings[at]) || 2 * formulas[at] > students.len()),
    );
    if found.iter().any(|&at| has_word(headings[at], ANSWER_WORDS)) {
        let is_plain = |heading| {
            has_word(heading, ANSWER_WORDS)
                && !has_word(heading, OTHER_WORDS)
                && !has_word(heading, IDENTITY_WORDS)
        };
        let has_plain = found.iter().any(|&at| is_plain(headings[at]));
        let is_headed = |heading| {
            if has_plain {
                is_plain(heading)
            } else {
                has_word(heading, ANSWER_WORDS)
            }
        };
        found.retain(|&at| is_headed(headings[at]) || !is_short(headings[at]) || formulas[at] > 0);
    }
    match found[..] {
        [only] => Ok(only),
        _ => Err(format!(
            "say with `--column` which column has the answers: {}",
            choices(headings, width)
        )),
    }
}

fn column(name: &str, headings: &[&str], width: usize) -> Result<usize, String> {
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

fn choices(headings: &[&str], width: usize) -> String {
    if headings.is_empty() {
        return format!("1 to {width}");
    }
    let listed = (1..)
        .zip(headings)
        .take(40)
        .map(|(number, heading)| format!("{number} {}", quoted(heading, 60)));
    listed.collect::<Vec<_>>().join(", ")
}

fn is_called(heading: &str, name: &str) -> bool {
    heading.trim().to_lowercase() == name.trim().to_lowercase()
}

fn quoted(heading: &str, cells: usize) -> String {
    format!(
        "`{}`",
        clip(
            &Charset::Unicode.safe(heading.trim()),
            cells,
            Charset::Unicode
        )
    )
}

/// In lower case. A word that touches an operator, as in `a|id`, is part of an answer.
fn words(text: &str) -> impl Iterator<Item = String> {
    let words = text.split(|c: char| !c.is_alphabetic() && !"|+".contains(c));
    words
        .filter(|word| !word.is_empty())
        .take(100)
        .map(str::to_lowercase)
}

fn has_word(heading: &str, known: &str) -> bool {
    words(heading).any(|word| is_among(&word, known))
}

fn is_short(heading: &str) -> bool {
    words(heading).nth(SHORT_HEADING_WORDS).is_none()
}

/// Whether a cell has an operator, and is no prose, address or time that mentions one.
fn is_formula(cell: &str) -> bool {
    let is_prose = cell
        .split_whitespace()
        .any(|word| word.len() > 3 && word.chars().all(char::is_alphabetic));
    cell.contains(['*', '+', '|', '∪']) && !cell.contains(['@', ':']) && !is_prose
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str, wanted: &Columns) -> Result<Vec<String>, String> {
        let rows = read_sheet("sheet", text, wanted).map_err(|error| error.to_string())?;
        let shown =
            |row: SheetRow| format!("{}={}", row.name, row.answer.unwrap_or_else(|error| error));
        Ok(rows.rows.into_iter().map(shown).collect())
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
            "a*,A B,\n\"a{1,2}\",C,\n",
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
    fn every_student_has_one_row() {
        for text in [
            "Student A,ab\nStudent B,b\n",
            "Course,CS 1\nName,Answer\nA,ab\nName,Answer\nB,b\nOverall average,\n",
            "Ann,no answer\nBob,b\n",
            "Timestamp,Words with an even number of a\n9:00,ab\n9:01,-\n",
        ] {
            assert_eq!(read(text, &Columns::default()).unwrap().len(), 2, "{text}");
        }
        let swallowed = read("name,answer\nA,\"a\nB,b\nC,\"c\"\n", &Columns::default());
        assert!(
            swallowed
                .unwrap_err()
                .starts_with("sheet, line 2: a quotation mark")
        );
    }

    #[test]
    fn a_second_column_that_could_be_the_answer_is_asked_about() {
        for headings in [
            "Give an expression for L,Words with an even number of a",
            "Answer,Even number",
            "Answer,Q2",
        ] {
            let text = format!("Name,{headings}\nA,a*,b*\n");
            assert!(
                read(&text, &Columns::default())
                    .unwrap_err()
                    .contains("--column"),
                "{text}"
            );
        }
        let sheet = read_sheet("sheet", "Name,Tutor,Answer\nA,B,a*\n", &Columns::default());
        assert_eq!(sheet.unwrap().column, "column 3, `Answer`");
    }

    #[test]
    fn a_sheet_over_the_limits_is_refused() {
        for (text, limit) in [
            (",".repeat(10_000_001), "10,000,000 cells"),
            ("a,".repeat(20_000), "16,384 columns"),
            (",\n".repeat(1_000_001), "1,000,000 rows"),
        ] {
            assert!(
                read(&text, &Columns::default())
                    .unwrap_err()
                    .ends_with(limit)
            );
        }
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
