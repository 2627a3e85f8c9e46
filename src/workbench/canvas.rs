//! Where a panel draws: text in roles, clipped to its area and safe for the terminal.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{self, Span};

use super::theme::{Role, Theme};
use crate::text::{Charset, clip, width};

/// One line of text in roles. A second role is laid over the first.
#[derive(Clone, Debug, Default)]
pub struct Line(Vec<(String, Role, Option<Role>)>);

pub struct Canvas<'a> {
    pub cells: &'a mut Buffer,
    /// The inside of the panel. Its border, which holds the title, is one cell further out.
    pub area: Rect,
    pub theme: &'a Theme,
    pub charset: Charset,
    /// How to run the command with a given name, for a sentence.
    pub how_to: &'a dyn Fn(&str) -> String,
    /// What the text stands on: the screen or a pop-up.
    pub ground: Role,
    pub is_focused: bool,
    /// What is drawn from now on is not of the present text.
    pub is_stale: bool,
    /// Where the terminal's cursor belongs, if the panel has it.
    pub cursor: Option<Position>,
}

impl Line {
    pub fn of(text: impl ToString, role: Role) -> Line {
        Line::default().and(text, role)
    }

    pub fn and(mut self, text: impl ToString, role: Role) -> Line {
        self.push(text, role);
        self
    }

    pub fn then(mut self, more: Line) -> Line {
        self.0.extend(more.0);
        self
    }

    pub fn push(&mut self, text: impl ToString, role: Role) {
        self.push_lit(text, role, None);
    }

    pub fn push_lit(&mut self, text: impl ToString, role: Role, light: Option<Role>) {
        self.0.push((text.to_string(), role, light));
    }

    pub fn lit(mut self, light: Option<Role>) -> Line {
        self.0
            .iter_mut()
            .for_each(|piece| piece.2 = piece.2.or(light));
        self
    }

    pub fn width(&self, charset: Charset) -> usize {
        self.0
            .iter()
            .map(|(text, ..)| width(&charset.safe(text)))
            .sum()
    }

    /// Filled with blanks on the right to `cells`.
    pub fn padded(self, cells: usize, charset: Charset) -> Line {
        let blanks = " ".repeat(cells.saturating_sub(self.width(charset)));
        self.and(blanks, Role::Text)
    }
}

impl Canvas<'_> {
    pub fn move_to(&mut self, area: Rect, is_focused: bool) {
        (
            self.area,
            self.is_focused,
            self.is_stale,
            self.cursor,
            self.ground,
        ) = (area, is_focused, false, None, Role::Text);
    }

    pub fn width(&self) -> usize {
        self.area.width.into()
    }

    pub fn height(&self) -> usize {
        self.area.height.into()
    }

    pub fn style(&self, role: Role, light: Option<Role>) -> Style {
        let style = |role| {
            self.theme.style(if role == Role::Text {
                self.ground
            } else {
                role
            })
        };
        if self.is_stale {
            style(Role::Stale)
        } else {
            light.map_or(style(role), |light| style(role).patch(style(light)))
        }
    }

    /// A line for one of ratatui's widgets. It ends in an ellipsis if it is wider than `cells`.
    pub fn text<'l>(&self, line: &'l Line, cells: usize) -> text::Line<'l> {
        let is_cut = line.width(self.charset) > cells;
        let mut room = cells;
        let mut spans = Vec::new();
        for (text, role, light) in &line.0 {
            let text = self.charset.safe(text);
            // Borders leave their style in a cell, and text must not inherit that.
            let style = Style::reset()
                .patch(self.theme.style(self.ground))
                .patch(self.style(*role, *light));
            if is_cut {
                if width(&text) + self.charset.pick(1, 3) > room {
                    let start = clip(&format!("{text}    "), room, self.charset).into_owned();
                    spans.push(Span::styled(start, style));
                    break;
                }
                room -= width(&text);
            }
            spans.push(Span::styled(text, style));
        }
        spans.into()
    }

    /// Writes a line that ends in an ellipsis if it does not fit.
    pub fn write(&mut self, x: usize, y: usize, line: &Line) {
        self.write_within(x, y, self.width(), line);
    }

    /// The same, in at most `cells`.
    pub fn write_within(&mut self, x: usize, y: usize, cells: usize, line: &Line) {
        if x < self.width() && y < self.height() {
            self.put_line(
                self.area.x + x as u16,
                self.area.y + y as u16,
                cells.min(self.width() - x),
                line,
            );
        }
    }

    /// Writes one cell from the right edge.
    pub fn write_right(&mut self, y: usize, line: &Line) {
        self.write(
            self.width().saturating_sub(line.width(self.charset) + 1),
            y,
            line,
        );
    }

    /// Wrapped text in the middle, for a panel that has nothing else to show.
    pub fn remark(&mut self, text: &str, role: Role) {
        let lines = wrap(text, self.width().saturating_sub(4).min(72), self.charset);
        let top = self.height().saturating_sub(lines.len()) / 2;
        for (y, line) in (top..).zip(lines) {
            self.write(
                self.width().saturating_sub(width(&line)) / 2,
                y,
                &Line::of(line, role),
            );
        }
    }

    /// The lines from `top` on, with a scroll bar if there are more than fit.
    pub fn page(&mut self, lines: &[Line], top: usize) {
        lines
            .iter()
            .skip(top)
            .take(self.height())
            .enumerate()
            .for_each(|(y, line)| self.write(0, y, line));
        self.scroll_bar(top, self.height(), lines.len());
    }

    pub fn put(&mut self, x: usize, y: usize, glyph: char, style: Style) {
        if x < self.width() && y < self.height() {
            let (x, y) = (self.area.x + x as u16, self.area.y + y as u16);
            self.cells.set_stringn(
                x,
                y,
                glyph.encode_utf8(&mut [0; 4]),
                (self.area.right() - x).into(),
                style,
            );
        }
    }

    /// Writes on the top border: the panel's name, and at the right what fits of a remark.
    pub fn title(&mut self, name: &str, remark: Line) {
        let (mark, role) = if self.is_focused {
            ("▸ ", Role::TitleFocused)
        } else {
            ("", Role::Title)
        };
        self.border_line(
            self.area.y.checked_sub(1),
            Line::of(format!("{mark}{name}"), role),
            remark,
        );
    }

    /// Writes on a dialog's bottom border what its keys do, and that Esc closes it.
    pub fn footer(&mut self, keys: &str, effect: &str) {
        let line = Line::of(keys, Role::Key)
            .and(format!(" {effect} · "), Role::Muted)
            .and("Esc", Role::Key)
            .and(" back", Role::Muted);
        self.border_line(Some(self.area.bottom()), line, Line::default());
    }

    /// Marks on the right border which part of `total` is shown, and on which sides there is more.
    pub fn scroll_bar(&mut self, first: usize, shown: usize, total: usize) {
        let style = self.theme.style(if self.is_focused {
            Role::BorderFocused
        } else {
            Role::Border
        });
        // A thumb that nearly fills its track would only look like a heavy border.
        let thumb = thumb(first, shown, total, self.height())
            .filter(|_| 3 * shown <= 2 * total)
            .map(|y| (y, self.charset.pick('┃', '#')));
        let ends = [
            (first > 0, 0, '▴'),
            (first + shown < total, self.height().saturating_sub(1), '▾'),
        ];
        for (y, mark) in thumb.chain(
            ends.into_iter()
                .filter(|end| end.0)
                .map(|(_, y, mark)| (y, mark)),
        ) {
            let cell = self
                .cells
                .cell_mut((self.area.right(), self.area.y + y as u16));
            if let Some(cell) = cell.filter(|cell| mark != '┃' || cell.symbol() == "│") {
                cell.set_char(mark).set_style(style);
            }
        }
    }

    pub fn key(&self, command: &str) -> String {
        (self.how_to)(command)
    }

    fn border_line(&mut self, y: Option<u16>, left: Line, right: Line) {
        let Some(y) = y.filter(|&y| y < self.cells.area.bottom() && self.width() > 2) else {
            return;
        };
        let was_stale = std::mem::take(&mut self.is_stale);
        let spaced = |line: Line| Line::of(" ", Role::Text).then(line).and(" ", Role::Text);
        let (has_left, has_right) = (left.width(self.charset) > 0, right.width(self.charset) > 0);
        let (left, right) = (spaced(left), spaced(right));
        if has_left {
            self.put_line(self.area.x, y, self.width(), &left);
        }
        let cells = right
            .width(self.charset)
            .min(self.width().saturating_sub(left.width(self.charset)));
        if has_right && cells >= right.width(self.charset).min(12) {
            self.put_line(self.area.right() - cells as u16, y, cells, &right);
        }
        self.is_stale = was_stale;
    }

    fn put_line(&mut self, x: u16, y: u16, cells: usize, line: &Line) {
        let text = self.text(line, cells);
        self.cells.set_line(x, y, &text, cells as u16);
    }
}

/// Safe text in lines of at most `cells`.
pub fn wrap(text: &str, cells: usize, charset: Charset) -> Vec<String> {
    let wrapped = |line| {
        Vec::from_iter(
            textwrap::wrap(&charset.safe(line), cells.max(1))
                .into_iter()
                .map(String::from),
        )
    };
    text.lines().flat_map(wrapped).collect()
}

/// The cells of a track that stand for the part shown; none if that is all.
pub fn thumb(first: usize, shown: usize, total: usize, track: usize) -> std::ops::Range<usize> {
    if shown >= total || track == 0 {
        return 0..0;
    }
    let length = (track * shown / total).max(1);
    let start =
        ((track - length) * first.min(total - shown) + (total - shown) / 2) / (total - shown);
    start..start + length
}

/// The first line to show, moved as little as brings `wanted` into view.
pub fn scrolled_to(top: usize, wanted: usize, height: usize) -> usize {
    top.min(wanted)
        .max((wanted + 1).saturating_sub(height.max(1)))
}
