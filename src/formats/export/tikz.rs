//! A `tikzpicture` that needs only the `automata` library, and compiles with any engine and font encoding.

use std::io::Write;

use super::caption::{self, Link};
use super::figure::{ArcShape, CM_PER_CELL, Figure};
use super::source::{Export, ExportError};
use crate::automaton::{Sketch, State};
use crate::expr::Label;
use crate::formats::greek;
use crate::text::{Charset, clip, grouped};

/// A larger figure is scaled down to the width of an article's text, but not beyond legibility.
const TEXT_WIDTH_CM: f64 = 12.0;
const MIN_SCALE: f64 = 0.4;
/// TeX's largest dimension is 575 cm, and TikZ needs room to compute.
const MAX_SPAN_CM: f64 = 500.0;
/// TeX's memory holds a whole picture.
const MAX_ARCS: usize = 5000;
const MAX_CAPTION_CELLS: usize = 1000;
const MAX_NAME_CELLS: usize = 40;
/// To bend an arc, TikZ multiplies its length by 16, which overflows at 36 cm.
const MAX_BENT_CM: f64 = 30.0;

pub fn write(export: &Export, out: &mut dyn Write) -> Result<(), ExportError> {
    let automaton = export.automaton;
    let too_large = |what: String| {
        Err(ExportError::Refused(format!(
            "TeX cannot hold {what}: use `dot`"
        )))
    };
    let links: Vec<Link> = caption::links(automaton).take(MAX_ARCS + 1).collect();
    if links.len().max(automaton.state_count()) > MAX_ARCS {
        return too_large(format!(
            "a figure of over {} states or arcs",
            grouped(MAX_ARCS as u64)
        ));
    }
    let widths: Vec<usize> = links
        .iter()
        .map(|link| link.caption().chars().map(cells).sum())
        .collect();
    if widths.iter().any(|&cells| cells > MAX_CAPTION_CELLS) {
        return too_large(format!(
            "a label of over {} characters",
            grouped(MAX_CAPTION_CELLS as u64)
        ));
    }
    let arcs = links
        .iter()
        .zip(widths)
        .map(|(link, cells)| (link.from, link.to, cells as f64 * CM_PER_CELL));
    let name = |state| {
        let name = export.given_name(state)?;
        Some(clip(&name, MAX_NAME_CELLS, Charset::Ascii).into_owned())
    };
    let name_width = |state| {
        let name = name(state).unwrap_or_else(|| state.to_string());
        name.chars().map(cells).sum::<usize>() as f64 * CM_PER_CELL
    };
    let figure = Figure::new(&Sketch::from(automaton), name_width, arcs);
    let [top_left, bottom_right] = figure.bounds();
    let wide = bottom_right.x - top_left.x;
    let high = top_left.y - bottom_right.y;
    if wide.hypot(high) > MAX_SPAN_CM {
        return too_large(format!(
            "a figure {:.1} metres across",
            wide.hypot(high) / 100.0
        ));
    }
    let scale = match (TEXT_WIDTH_CM / wide).max(MIN_SCALE) {
        1.0.. => String::new(),
        scale => format!(
            ", scale={:.2}, transform shape",
            (scale * 100.0).floor() / 100.0
        ),
    };
    writeln!(
        out,
        r"% In the preamble: \usepackage{{tikz}} \usetikzlibrary{{automata}}"
    )?;
    writeln!(
        out,
        r"\begin{{tikzpicture}}[>=stealth, shorten >=1pt, auto, initial text=, inner sep=2pt{scale}]"
    )?;
    for (state, place) in automaton.states().zip(&figure.centres) {
        let initial = if state == State::INITIAL {
            ",initial"
        } else {
            ""
        };
        let accepting = if automaton.is_final(state) {
            ",accepting"
        } else {
            ""
        };
        let name = name(state).map_or_else(|| format!("${state}$"), |name| state_name(&name));
        writeln!(
            out,
            r"  \node[state{initial}{accepting}] (q{state}) at ({:.1},{:.1}) {{{name}}};",
            place.x, place.y
        )?;
    }
    for (link, arc) in links.iter().zip(&figure.arcs) {
        let (edge, node) = options(arc.shape);
        let caption = link.caption_with(math, r"\mbox{--}", ",");
        let (from, to) = (link.from, link.to);
        let node = format!("node{node} {{${caption}$}}");
        let [start, first, second, end] = figure.curve(arc).0;
        if edge.contains("bend") && (end - start).length() > MAX_BENT_CM {
            let [first, second] = [first, second].map(|p| format!("({:.1},{:.1})", p.x, p.y));
            writeln!(
                out,
                r"  \draw[->] (q{from}) .. controls {first} and {second} .. {node} (q{to});"
            )?;
        } else {
            writeln!(out, r"  \path[->] (q{from}) edge{edge} {node} (q{to});")?;
        }
    }
    Ok(writeln!(out, r"\end{{tikzpicture}}")?)
}

/// The options of the edge, and of the node that is its caption.
fn options(shape: ArcShape) -> (String, String) {
    let bracketed =
        |options: &[Option<String>]| match Vec::from_iter(options.iter().flatten().cloned()) {
            options if options.is_empty() => String::new(),
            options => format!(" [{}]", options.join(", ")),
        };
    match shape {
        ArcShape::Loop { degrees: 0 } => (" [loop right]".into(), String::new()),
        ArcShape::Loop { degrees: 90 } => (" [loop above]".into(), String::new()),
        ArcShape::Loop { degrees: 180 } => (" [loop left]".into(), String::new()),
        ArcShape::Loop { degrees: 270 } => (" [loop below]".into(), String::new()),
        ArcShape::Loop { degrees } => (
            format!(" [out={}, in={}, loop]", degrees + 15, degrees - 15),
            String::new(),
        ),
        ArcShape::Bend {
            degrees,
            caption_at,
            caption_is_right,
        } => {
            let side = if degrees > 0 { "left" } else { "right" };
            let bend = (degrees != 0).then(|| format!("bend {side}={}", degrees.abs()));
            let position = (caption_at != 0.5).then(|| format!("pos={caption_at}"));
            (
                bracketed(&[bend]),
                bracketed(&[caption_is_right.then(|| "swap".into()), position]),
            )
        }
    }
}

fn math(label: Option<&Label>) -> String {
    match label {
        None => r"\varepsilon".into(),
        Some(Label::Class(class)) => typewriter(&class.plain(Charset::Unicode)),
        Some(Label::Letter(letter)) => {
            let base = match letter.base() {
                c if c.is_ascii_alphanumeric() => c.to_string(),
                ' ' => r"\mbox{\textvisiblespace}".into(),
                c => greek::name(c)
                    .map_or_else(|| typewriter(&c.to_string()), |name| format!(r"\{name}")),
            };
            letter
                .index()
                .map_or(base.clone(), |index| format!("{base}_{{{index}}}"))
        }
    }
}

/// `q12` as q₁₂, and any other name as it is.
fn state_name(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    match (stem.as_bytes(), &name[stem.len()..]) {
        ([], digits) => format!("${{{digits}}}$"),
        ([c], digits) if c.is_ascii_alphabetic() => format!("${stem}_{{{digits}}}$"),
        _ => typewriter(name),
    }
}

/// The typewriter font has all of ASCII at its own codes. What pdfLaTeX has no glyph for is named.
fn typewriter(text: &str) -> String {
    let character = |c: char| match c {
        c if c.is_ascii_alphanumeric() || " ()*+./=@[]".contains(c) => c.to_string(),
        c if c.is_ascii_graphic() => format!(r"{{\char{}}}", c as u32),
        c if is_accented(c) => c.to_string(),
        c => match greek::name(c) {
            Some(name) => format!(r"$\{name}$"),
            None => format!(r"$\langle$U+{:04X}$\rangle$", c as u32),
        },
    };
    format!(
        r"\texttt{{{}}}",
        text.chars().map(character).collect::<String>()
    )
}

/// About how wide a character of a caption is set.
fn cells(c: char) -> usize {
    let has_glyph = c.is_ascii()
        || is_accented(c)
        || greek::name(c).is_some()
        || matches!(c, 'ε' | '␣' | '₀'..='₉');
    if has_glyph { 1 } else { "<U+0000>".len() }
}

/// The Latin letters that every font encoding has.
fn is_accented(c: char) -> bool {
    ('À'..='ÿ').contains(&c) && !"ÐÞðþ×÷".contains(c)
}
