//! The pictures in `assets/` are of the real workbench. `NFALAB_UPDATE=1` takes them anew.

use std::fmt::Write;

use vt100::{Cell, Color, Screen};

use crate::pty::{BACK_TAB, LEFT, Pty, command, size};

/// A cell's width and height, for a font of about 15 pixels.
const CELL: (f32, f32) = (9.0, 17.4);
/// The text and the background of the terminal, for themes that keep them.
const TERMINAL: [&str; 2] = ["#d8dee9", "#14171c"];

/// After `a*` has been pasted into the expression, and two letters into the word.
fn screen(theme: &str, columns: u16, rows: u16) -> Screen {
    let home = tempfile::tempdir().unwrap();
    let mut command = command(
        home.path(),
        &["(a+b)(a*+b+b*)*", "--word", "aba", "--theme", theme],
    );
    command.env("COLORTERM", "truecolor");
    let mut pty = Pty::run(command, size(columns, rows));
    pty.sees("accepted")
        .send(&LEFT.repeat(5))
        .send("\x1b[200~a*\x1b[201~")
        .sees("changed")
        .rests()
        .send(BACK_TAB)
        .send(LEFT)
        .sees("step 2 of 3")
        .rests()
        .screen()
}

/// Screens of one size, two to a row.
fn svg(screens: &[Screen]) -> String {
    let (rows, columns) = screens[0].size();
    let (rows, columns) = (rows.get(), columns.get());
    let (width, height) = (
        f32::from(columns + 2) * CELL.0,
        (f32::from(rows + 1) * CELL.1).ceil(),
    );
    let whole = (
        width * screens.len().min(2) as f32,
        height * screens.len().div_ceil(2) as f32,
    );
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {} {}\" xml:space=\"preserve\" font-size=\"14.95\" \
         font-family=\"DejaVu Sans Mono,Menlo,Consolas,monospace\">\n",
        whole.0, whole.1
    );
    for (index, screen) in screens.iter().enumerate() {
        let ground = look(screen.cell(0, 0).unwrap()).1;
        _ = writeln!(
            svg,
            "<g transform=\"translate({} {})\">",
            (index % 2) as f32 * width,
            (index / 2) as f32 * height
        );
        _ = writeln!(
            svg,
            "<rect width=\"{width}\" height=\"{height}\" rx=\"6\" fill=\"{ground}\"/>"
        );
        for row in 0..rows {
            let cells = Vec::from_iter(
                (0..columns).map(|column| (column, screen.cell(row, column).unwrap())),
            );
            // A blank keeps the ink of whatever was there before, so only its paper may count.
            for run in cells.chunk_by(|a, b| look(a.1).1 == look(b.1).1) {
                write_run(&mut svg, run, row, &ground);
            }
        }
        svg.push_str("</g>\n");
    }
    svg + "</svg>\n"
}

fn write_run(svg: &mut String, run: &[(u16, &Cell)], row: u16, ground: &str) {
    let (_, paper, _) = look(run[0].1);
    let (x, y) = (
        |column: u16| f32::from(column + 1) * CELL.0,
        (f32::from(row) + 0.5) * CELL.1,
    );
    if paper != ground {
        let width = run.len() as f32 * CELL.0;
        _ = writeln!(
            svg,
            "<rect x=\"{}\" y=\"{y:.1}\" width=\"{width}\" height=\"{}\" fill=\"{paper}\"/>",
            x(run[0].0),
            CELL.1
        );
    }
    let is_blank = |cell: &Cell| cell.contents().trim().is_empty();
    // Each word is placed and stretched to its cells, so that the picture holds in any font.
    for word in run
        .split(|(_, cell)| is_blank(cell))
        .flat_map(|word| word.chunk_by(|a, b| look(a.1) == look(b.1)))
    {
        let (ink, _, attributes) = look(word[0].1);
        let text = String::from_iter(word.iter().map(|(_, cell)| cell.contents()))
            .replace('&', "&amp;")
            .replace('<', "&lt;");
        let (x, y, length) = (x(word[0].0), y + 13.8, word.len() as f32 * CELL.0);
        _ = writeln!(
            svg,
            "<text x=\"{x}\" y=\"{y:.1}\" textLength=\"{length}\" fill=\"{ink}\"{attributes}>{text}</text>"
        );
    }
}

fn look(cell: &Cell) -> (String, String, String) {
    let colour = |colour, default: &str| match colour {
        Color::Rgb(red, green, blue) => format!("#{red:02x}{green:02x}{blue:02x}"),
        Color::Default => default.into(),
        Color::Idx(index) => panic!("a shipped theme uses the terminal's colour {index}"),
    };
    let (ink, paper) = (
        colour(cell.fgcolor(), TERMINAL[0]),
        colour(cell.bgcolor(), TERMINAL[1]),
    );
    let attributes = [
        (cell.bold(), " font-weight=\"bold\""),
        (cell.underline(), " text-decoration=\"underline\""),
        (cell.dim(), " opacity=\".6\""),
    ];
    let attributes = attributes
        .into_iter()
        .filter_map(|(is_set, attribute)| is_set.then_some(attribute))
        .collect();
    if cell.inverse() {
        (paper, ink, attributes)
    } else {
        (ink, paper, attributes)
    }
}

fn assert_current(name: &str, screens: &[Screen]) {
    let path = format!("{}/assets/{name}", env!("CARGO_MANIFEST_DIR"));
    if std::env::var_os("NFALAB_UPDATE").is_some() {
        std::fs::write(&path, svg(screens)).unwrap();
    }
    let kept = std::fs::read_to_string(&path).unwrap();
    assert!(
        kept == svg(screens),
        "{name} is out of date; the screen is now:\n{}",
        screens[0].contents()
    );
}

#[test]
fn the_workbench() {
    assert_current("workbench.svg", &[screen("dark", 108, 30)]);
}

#[test]
fn the_themes() {
    let themes = [
        "default",
        "dark",
        "light",
        "high-contrast",
        "colour-blind-safe",
        "monochrome",
    ];
    assert_current("themes.svg", &themes.map(|theme| screen(theme, 80, 24)));
}
