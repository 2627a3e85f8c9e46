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

/// The colours and attributes in which the terminal writes.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Pen {
    fg: Color,
    bg: Color,
    modifier: Modifier,
}

const PLAIN: Pen = Pen {
    fg: Color::Reset,
    bg: Color::Reset,
    modifier: Modifier::empty(),
};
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
        for cell in &mut cells.content {
            make_showable(cell, charset);
            if cell.symbol() == " " {
                Pen {
                    fg: cell.fg,
                    modifier: cell.modifier,
                    ..
                } = Pen::of(cell).on_blank();
            }
        }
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
        if let Some(cell) = cursor
            && cursor != self.cursor
        {
            move_to(cell, &mut out);
            if self.cursor.is_none() {
                out.push_str(SHOW_CURSOR);
            }
        }
        *self = Screen { cells, cursor };
        out
    }
}

/// Choosing a colour takes more bytes than moving the cursor, so where pens alternate it is shorter to
/// write all the cells of each pen together.
fn changes(old: &Buffer, new: &Buffer) -> String {
    let mut cells = Vec::new();
    let mut pens = vec![PLAIN];
    let mut last = 0;
    for (x, y, cell) in old.diff_iter(new) {
        let pen = Pen::of(cell);
        if cell.symbol() != " " || pen.on_blank() != pens[last].on_blank() {
            last = pens
                .iter()
                .position(|&known| known == pen)
                .unwrap_or(pens.len());
            pens.resize(pens.len().max(last + 1), pen);
        }
        cells.push((last, Position { x, y }, cell.symbol()));
    }
    let in_reading_order = write_cells(&cells, &pens, new);
    cells.sort_by_key(|&(pen, ..)| pen);
    let by_pen = write_cells(&cells, &pens, new);
    std::cmp::min_by_key(in_reading_order, by_pen, String::len)
}

fn write_cells(cells: &[(usize, Position, &str)], pens: &[Pen], screen: &Buffer) -> String {
    let mut out = String::new();
    let mut position: Option<Position> = None;
    let mut pen = PLAIN;
    for &(wanted, at, symbol) in cells {
        if position != Some(at) {
            out.push_str(&shortest_move(position, at, pen, screen));
        }
        change_pen(pen, pens[wanted], &mut out);
        pen = pens[wanted];
        out.push_str(symbol);
        // Terminals disagree on where the cursor is after a wide glyph, and after the last column.
        let is_known = width(symbol) == 1 && at.x + 1 < screen.area.right();
        position = is_known.then_some(Position { x: at.x + 1, ..at });
    }
    change_pen(pen, PLAIN, &mut out);
    out
}

/// Moving is half of what a key sends. As curses does, this takes the shortest of an absolute move,
/// a relative one, and writing again what stands in between.
fn shortest_move(from: Option<Position>, to: Position, pen: Pen, screen: &Buffer) -> String {
    const NEAR: u16 = 3;
    let mut absolute = String::new();
    move_to(to, &mut absolute);
    // On Windows a line feed also returns to the first column.
    let most_rows = if cfg!(unix) { NEAR } else { 0 };
    let Some(from) = from.filter(|from| from.y <= to.y && to.y - from.y <= most_rows) else {
        return absolute;
    };
    let again = |x| {
        let cell = &screen[(x, to.y)];
        let is_alike = match cell.symbol() {
            " " => Pen::of(cell) == pen.on_blank(),
            symbol => symbol.is_ascii() && Pen::of(cell) == pen,
        };
        // The cell after a wide glyph looks like a blank.
        let is_covered = x > 0 && width(screen[(x - 1, to.y)].symbol()) > 1;
        (is_alike && !is_covered).then_some(cell.symbol())
    };
    let columns = from.x.abs_diff(to.x);
    let sideways = match (from.x <= to.x, columns) {
        (true, ..=NEAR) if let Some(text) = (from.x..to.x).map(again).collect() => text,
        (true, 1) => "\x1b[C".into(),
        (true, _) => format!("\x1b[{columns}C"),
        (false, ..=NEAR) => "\x08".repeat(columns.into()),
        (false, _) => format!("\x1b[{columns}D"),
    };
    let relative = "\n".repeat((to.y - from.y).into()) + &sideways;
    std::cmp::min_by_key(absolute, relative, String::len)
}

impl Pen {
    fn of(cell: &Cell) -> Pen {
        Pen {
            fg: cell.fg,
            bg: cell.bg,
            modifier: cell.modifier,
        }
    }

    /// What can be seen of it on a blank.
    fn on_blank(self) -> Pen {
        let lines = Modifier::UNDERLINED | Modifier::REVERSED | Modifier::CROSSED_OUT;
        if self.modifier.intersects(lines) {
            self
        } else {
            Pen {
                bg: self.bg,
                ..PLAIN
            }
        }
    }
}

fn move_to(cell: Position, out: &mut String) {
    let row = cell.y.saturating_add(1);
    let column = cell.x.saturating_add(1);
    _ = write!(out, "\x1b[{row};{column}H");
}

/// Writes an SGR sequence that turns one pen into another.
fn change_pen(mut old: Pen, wanted: Pen, out: &mut String) {
    const ATTRIBUTES: [(Modifier, &str); 6] = [
        (Modifier::BOLD, "1"),
        (Modifier::DIM, "2"),
        (Modifier::ITALIC, "3"),
        (Modifier::UNDERLINED, "4"),
        (Modifier::REVERSED, "7"),
        (Modifier::CROSSED_OUT, "9"),
    ];
    let mut codes: Vec<String> = Vec::new();
    if old != wanted && (wanted == PLAIN || !wanted.modifier.contains(old.modifier)) {
        codes.push("0".into());
        old = PLAIN;
    }
    for (attribute, code) in ATTRIBUTES {
        if (wanted.modifier - old.modifier).contains(attribute) {
            codes.push(code.into());
        }
    }
    if old.fg != wanted.fg {
        codes.push(colour_code(wanted.fg, 30));
    }
    if old.bg != wanted.bg {
        codes.push(colour_code(wanted.bg, 40));
    }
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

/// Replaces a symbol that the terminal cannot show, such as a border in ASCII mode.
fn make_showable(cell: &mut Cell, charset: Charset) {
    if charset.shows_all(cell.symbol()) && !cell.symbol().is_empty() {
        return;
    }
    let first = cell.symbol().chars().next().unwrap_or(' ');
    cell.set_char(if charset.shows(first) {
        first
    } else {
        ascii_substitute(first)
    });
}

fn ascii_substitute(c: char) -> char {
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
    use proptest::prelude::*;
    use proptest::sample::select;
    use ratatui::layout::Rect;
    use ratatui::style::Style;

    use super::*;
    use crate::seeded::config;

    /// A row's text: its column, the text, its colour, and whether it is bold.
    fn row() -> impl Strategy<Value = (u16, &'static str, u8, bool)> {
        let texts = select(vec!["ab", "語ε", "a─語", "a b", "b語 a"]);
        (0..6_u16, texts, select(vec![1_u8, 9, 200]), any::<bool>())
    }

    proptest! {
        #![proptest_config(config(50))]

        #[test]
        fn an_emulator_ends_up_showing_every_frame(
            frames in prop::collection::vec(([row(), row(), row()], prop::option::of(0..2_u16)), 1..20),
        ) {
            let [height, width] = [3, 12].map(|cells| std::num::NonZero::new(cells).unwrap());
            let mut emulator = vt100::Parser::new(height, width, 0);
            let mut screen = Screen::default();
            for (rows, cursor_column) in frames {
                let mut cells = Buffer::empty(Rect::new(0, 0, 12, 3));
                for (y, (x, text, colour, bold)) in (0..).zip(rows) {
                    let style = Style::new().fg(Color::Indexed(colour));
                    cells.set_string(x, y, text, if bold { style.bold() } else { style });
                }
                let cursor = cursor_column.map(|x| Position::new(x, 1));
                let sent = screen.update(cells.clone(), cursor, Charset::Unicode);
                emulator.process(sent.as_bytes());

                let shown = emulator.screen();
                let shown_rows: Vec<String> = shown.rows(0, 12).collect();
                for (y, (x, text, colour, bold)) in (0..).zip(rows) {
                    let cell = shown.cell(y, x).unwrap();
                    prop_assert_eq!(shown_rows[usize::from(y)].trim(), text);
                    prop_assert_eq!(cell.fgcolor(), vt100::Color::Idx(colour));
                    prop_assert_eq!(cell.bold(), bold);
                }
                let seen = (!shown.hide_cursor()).then(|| shown.cursor_position());
                prop_assert_eq!(seen, cursor_column.map(|x| (1, x)));
                prop_assert_eq!(screen.update(cells, cursor, Charset::Unicode), "");
            }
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
