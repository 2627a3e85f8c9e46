//! From one frame to the next in few bytes: only changed cells, and nothing at all if none changed.
//!
//! The terminal's own 16 colours go out in their classic codes, which crossterm would write as indices that
//! a 16-colour terminal does not know.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};

use crate::text::{Charset, width};

/// What the terminal shows now. Between frames it writes in plain text.
#[derive(Default)]
pub struct Screen {
    cells: Buffer,
    cursor: Option<Position>,
}

type Look = (Color, Color, Modifier);

const PLAIN: Look = (Color::Reset, Color::Reset, Modifier::empty());
const HIDE_CURSOR: &str = "\x1b[?25l";
const SHOW_CURSOR: &str = "\x1b[?25h";

impl Screen {
    /// What to send to show `cells`.
    pub fn update(
        &mut self,
        mut cells: Buffer,
        cursor: Option<Position>,
        charset: Charset,
    ) -> String {
        cells
            .content
            .iter_mut()
            .for_each(|cell| make_showable(cell, charset));
        let mut out = String::new();
        if cells.area != self.cells.area {
            *self = Screen {
                cells: Buffer::empty(cells.area),
                cursor: None,
            };
            out = format!("{HIDE_CURSOR}\x1b[m\x1b[2J");
        }
        let changes = changes(&self.cells, &cells);
        // The cursor would flicker across the screen while cells are written.
        if self.cursor.is_some() && (cursor.is_none() || !changes.is_empty()) {
            out.push_str(HIDE_CURSOR);
            self.cursor = None;
        }
        out.push_str(&changes);
        if let Some(cell) = cursor.filter(|_| cursor != self.cursor) {
            move_to(cell, &mut out);
            out.push_str(if self.cursor.is_none() {
                SHOW_CURSOR
            } else {
                ""
            });
        }
        *self = Screen { cells, cursor };
        out
    }
}

fn changes(old: &Buffer, new: &Buffer) -> String {
    let (mut out, mut pen, mut look) = (String::new(), None, PLAIN);
    for (x, y, cell) in old.diff_iter(new) {
        match pen {
            Some(Position { x: column, y: row }) if (column, row) == (x, y) => {}
            Some(Position { y: row, .. }) if row == y => _ = write!(out, "\x1b[{}G", x + 1),
            _ => move_to(Position { x, y }, &mut out),
        }
        change_look(&mut look, (cell.fg, cell.bg, cell.modifier), &mut out);
        out.push_str(cell.symbol());
        // Terminals disagree on wide glyphs, so the column is set anew after each.
        pen = (width(cell.symbol()) == 1).then_some(Position { x: x + 1, y });
    }
    change_look(&mut look, PLAIN, &mut out);
    out
}

fn move_to(cell: Position, out: &mut String) {
    _ = write!(
        out,
        "\x1b[{};{}H",
        cell.y.saturating_add(1),
        cell.x.saturating_add(1)
    );
}

fn change_look(look: &mut Look, wanted: Look, out: &mut String) {
    const ATTRIBUTES: [(Modifier, &str); 6] = [
        (Modifier::BOLD, "1"),
        (Modifier::DIM, "2"),
        (Modifier::ITALIC, "3"),
        (Modifier::UNDERLINED, "4"),
        (Modifier::REVERSED, "7"),
        (Modifier::CROSSED_OUT, "9"),
    ];
    let mut old = std::mem::replace(look, wanted);
    let mut codes: Vec<String> = Vec::new();
    if old != wanted && (wanted == PLAIN || !wanted.2.contains(old.2)) {
        codes.push("0".into());
        old = PLAIN;
    }
    let added = ATTRIBUTES
        .iter()
        .filter(|(attribute, _)| (wanted.2 - old.2).contains(*attribute));
    codes.extend(added.map(|(_, code)| code.to_string()));
    codes.extend((old.0 != wanted.0).then(|| colour_code(wanted.0, 30)));
    codes.extend((old.1 != wanted.1).then(|| colour_code(wanted.1, 40)));
    if !codes.is_empty() {
        _ = write!(out, "\x1b[{}m", codes.join(";"));
    }
}

/// `base` is 30 for text and 40 for its background. Themes give no colours but these.
fn colour_code(colour: Color, base: u8) -> String {
    match colour {
        Color::Indexed(index @ ..8) => (base + index).to_string(),
        Color::Indexed(index @ ..16) => (base + 52 + index).to_string(),
        Color::Indexed(index) => format!("{};5;{index}", base + 8),
        Color::Rgb(red, green, blue) => format!("{};2;{red};{green};{blue}", base + 8),
        _ => (base + 9).to_string(),
    }
}

/// The last guard: panes are meant to spell such characters out themselves.
fn make_showable(cell: &mut Cell, charset: Charset) {
    if cell.symbol().chars().all(|c| charset.shows(c)) && !cell.symbol().is_empty() {
        return;
    }
    let first = cell.symbol().chars().next().unwrap_or(' ');
    cell.set_char(if charset.shows(first) {
        first
    } else {
        stand_in(first)
    });
}

fn stand_in(c: char) -> char {
    match c {
        '─' | '━' | '╌' | '┄' | '┈' | '╴' | '╶' | '–' | '—' | '−' => '-',
        '│' | '┃' | '║' | '╎' | '┆' | '┊' | '╵' | '╷' => '|',
        '═' => '=',
        '\u{2500}'..='\u{257f}' => '+',
        '\u{2580}'..='\u{259f}' => '#',
        '→' | '▶' | '▸' | '►' | '›' => '>',
        '←' | '◀' | '◂' | '◄' | '‹' => '<',
        '↑' | '▲' | '▴' => '^',
        '↓' | '▼' | '▾' => 'v',
        '·' | '…' => '.',
        '•' | '●' | '★' | '◆' => '*',
        _ => Charset::subscript_digit(c).unwrap_or('?'),
    }
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;
    use rand_chacha::ChaCha8Rng;
    use ratatui::layout::Rect;
    use ratatui::style::Style;

    use super::*;

    #[test]
    fn an_emulator_ends_up_showing_every_frame() {
        let mut rng = ChaCha8Rng::seed_from_u64(3);
        let [rows, columns] = [3, 12].map(|cells| std::num::NonZero::new(cells).unwrap());
        let (mut screen, mut emulator) = (Screen::default(), vt100::Parser::new(rows, columns, 0));
        for _ in 0..500 {
            let mut cells = Buffer::empty(Rect::new(0, 0, 12, 3));
            let mut written = Vec::new();
            for y in 0..3 {
                let (x, index) = (
                    rng.random_range(0..6),
                    *[1, 9, 200].choose(&mut rng).unwrap(),
                );
                let (bold, text) = (
                    rng.random(),
                    *["ab", "語ε", "a─語"].choose(&mut rng).unwrap(),
                );
                let style = Style::new().fg(Color::Indexed(index));
                cells.set_string(x, y, text, if bold { style.bold() } else { style });
                written.push((x, y, text, index, bold));
            }
            let cursor = rng
                .random_bool(0.7)
                .then(|| Position::new(rng.random_range(0..2), 1));
            emulator.process(
                screen
                    .update(cells.clone(), cursor, Charset::Unicode)
                    .as_bytes(),
            );
            let shown = emulator.screen();
            for ((x, y, text, index, bold), row) in written.into_iter().zip(shown.rows(0, 12)) {
                let cell = shown.cell(y, x).unwrap();
                assert_eq!(
                    (row.trim(), cell.fgcolor(), cell.bold()),
                    (text, vt100::Color::Idx(index), bold)
                );
            }
            let seen = (!shown.hide_cursor()).then(|| shown.cursor_position());
            assert_eq!(seen, cursor.map(|cell| (cell.y, cell.x)));
            assert_eq!(screen.update(cells, cursor, Charset::Unicode), "");
        }
    }

    #[test]
    fn only_the_change_is_sent_and_nothing_unshowable() {
        let mut screen = Screen::default();
        assert!(
            screen
                .update(Buffer::with_lines(["╭─│ä"]), None, Charset::Ascii)
                .ends_with("+-|?")
        );
        let mut cells = Buffer::with_lines(["╭─│ä"]);
        cells[(1, 0)].set_char('\x07').set_fg(Color::Indexed(1));
        assert_eq!(
            screen.update(cells, None, Charset::Ascii),
            "\x1b[1;2H\x1b[31m?\x1b[0m"
        );
    }
}
