//! JFLAP's `fa`, with our layout.
//!
//! JFLAP 7 mishandles its own ranges, so a small class is written letter by letter, and only a large
//! one as ranges.

use std::fmt::Write as _;
use std::io::Write;

use super::caption;
use super::figure::{ArcShape, Figure};
use super::geometry::Point;
use super::source::{Export, ExportError};
use super::spelling::{self, NARROW, Spellings};
use crate::automaton::{Sketch, State};
use crate::expr::{Label, Letter};
use crate::text::Charset;

/// JFLAP's states have a radius of 20 pixels.
const PIXELS_PER_CM: f64 = 56.0;
const MARGIN_CM: f64 = 1.2;
/// How far apart the control points of parallel transitions are, so that their labels stack.
const STACKING_CM: f64 = 0.55;
const MAX_RANGES: usize = 32;

pub fn write(export: &Export, out: &mut dyn Write) -> Result<(), ExportError> {
    let automaton = export.automaton;
    let spellings = Spellings::new(automaton, "JFLAP", Some(String::new()), reads)?;
    let figure = Figure::new(
        &Sketch::from(automaton),
        |_| 0.0,
        caption::links(automaton).map(|link| (link.from, link.to, 0.4)),
    );
    let [top_left, _] = figure.bounds();
    let pixels = |point: Point| {
        [point.x - top_left.x, top_left.y - point.y]
            .map(|cm| ((cm + MARGIN_CM) * PIXELS_PER_CM).round())
    };
    writeln!(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>"
    )?;
    writeln!(out, "<structure>\n  <type>fa</type>\n  <automaton>")?;
    for state in automaton.states() {
        let name = export
            .given_name(state)
            .unwrap_or_else(|| format!("q{state}"));
        let name = escaped(&Charset::Unicode.safe(&name));
        let [x, y] = pixels(figure.centres[state.index()]);
        let initial = if state == State::INITIAL {
            "<initial/>"
        } else {
            ""
        };
        let is_final = if automaton.is_final(state) {
            "<final/>"
        } else {
            ""
        };
        writeln!(
            out,
            r#"    <state id="{state}" name="{name}"><x>{x}.0</x><y>{y}.0</y>{initial}{is_final}</state>"#
        )?;
    }
    let mut arcs = figure.arcs.iter();
    for from in automaton.states() {
        for (parallel, arc) in spellings
            .row(from)
            .chunk_by(|a, b| a.0 == b.0)
            .zip(&mut arcs)
        {
            for (stacked, (to, read)) in parallel.iter().enumerate() {
                write!(out, "    <transition><from>{from}</from><to>{to}</to>")?;
                // JFLAP draws loops and straight arcs well by itself.
                if let ArcShape::Bend { degrees, .. } = arc.shape
                    && degrees != 0
                {
                    let [x, y] =
                        pixels(figure.control_point(arc, degrees, stacked as f64 * STACKING_CM));
                    write!(
                        out,
                        "<controlx>{}</controlx><controly>{}</controly>",
                        x as i64, y as i64
                    )?;
                }
                match read.as_str() {
                    "" => writeln!(out, "<read/></transition>")?,
                    read => writeln!(out, "<read>{}</read></transition>", escaped(read))?,
                }
            }
        }
    }
    Ok(writeln!(out, "  </automaton>\n</structure>")?)
}

pub fn warning(export: &Export) -> Option<String> {
    let automaton = export.automaton;
    let spellings = Spellings::new(automaton, "JFLAP", Some(String::new()), reads).ok()?;
    let range = spellings
        .alphabet()
        .into_iter()
        .find(|read| read.starts_with('['))?;
    let simulation = if automaton.has_epsilon() {
        "its simulator takes no ε-transition after one, and "
    } else {
        ""
    };
    Some(format!(
        "the range `{}` remains, and JFLAP 7 mishandles ranges: {simulation}its conversions and its equivalence check read one as five letters",
        Charset::Unicode.safe(range)
    ))
}

fn reads(label: &Label) -> Result<Vec<String>, String> {
    let chars = |(first, last): (Letter, Letter)| first.as_char().zip(last.as_char());
    let ranges: Option<Vec<_>> = label.ranges().into_iter().map(chars).collect();
    let ranges = ranges.ok_or("it would read each character of an indexed letter on its own")?;
    if let Ok(letters) = spelling::letters(label)
        && letters.iter().all(|it| is_xml(it.base()))
    {
        return letters
            .iter()
            .map(|it| read((it.base(), it.base())))
            .collect();
    }
    if ranges
        .iter()
        .any(|&(first, last)| first != last && last > '\u{ffff}')
    {
        return Err(format!("its ranges end at U+FFFF; {NARROW}"));
    }
    if ranges.len() > MAX_RANGES {
        return Err(format!(
            "it would take {} transitions, one for each range; {NARROW}",
            ranges.len()
        ));
    }
    ranges.into_iter().map(read).collect()
}

fn read((first, last): (char, char)) -> Result<String, String> {
    match [first, last].into_iter().find(|&c| !is_xml(c)) {
        Some(c) => Err(format!("XML has no way to write U+{:04X}", c as u32)),
        // JFLAP takes any `[` for the start of a range.
        None if first == last && first != '[' => Ok(first.to_string()),
        None => Ok(format!("[{first}-{last}]")),
    }
}

fn is_xml(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

/// For XML.
pub fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '"' => escaped.push_str("&quot;"),
            c if Charset::Unicode.shows(c) => escaped.push(c),
            c => _ = write!(escaped, "&#{};", c as u32),
        }
    }
    escaped
}
