//! Where a panel draws: text in roles, clipped to its area and safe for the terminal.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{self, Span};
use ratatui::widgets::{Block, Paragraph, Scrollbar, ScrollbarState, StatefulWidget, Widget};

use super::theme::{Role, Theme};
use crate::text::{Charset, clip, width};

/// One line of text in roles. Unlike ratatui's line, it can be made without knowing the theme.
#[derive(Clone, Debug, Default)]
pub struct Line(Vec<Piece>);

#[derive(Clone, Debug)]
struct Piece {
    text: String,
    role: Role,
    /// Laid over `role`.
    highlight: Option<Role>,
}

pub struct Canvas<'a> {
    pub cells: &'a mut Buffer,
    /// The inside of the panel. Its border, which holds the title, is one cell further out.
    pub area: Rect,
    pub theme: &'a Theme,
    pub charset: Charset,
    /// How to run the command with a given name, for a sentence.
    pub how_to: &'a dyn Fn(&str) -> String,
    /// The role of plain text: that of the screen, or of a pop-up.
    pub ground: Role,
    pub is_focused: bool,
    /// What is drawn from now on is out of date, and is dimmed.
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

    pub fn push_lit(&mut self, text: impl ToString, role: Role, highlight: Option<Role>) {
        self.0.push(Piece {
            text: text.to_string(),
            role,
            highlight,
        });
    }

    /// Highlights the pieces that have no highlight yet.
    pub fn lit(mut self, highlight: Option<Role>) -> Line {
        for piece in &mut self.0 {
            piece.highlight = piece.highlight.or(highlight);
        }
        self
    }

    pub fn width(&self, charset: Charset) -> usize {
        let widths = self.0.iter().map(|piece| width(&charset.safe(&piece.text)));
        widths.sum()
    }

    /// Broken after blanks into lines of at most `cells`, as far as its words allow.
    pub fn wrapped(self, cells: usize, charset: Charset) -> Vec<Line> {
        let mut lines = Vec::new();
        let mut line = Line::default();
        for piece in self.0 {
            for word in piece.text.split_inclusive(' ') {
                let used = line.width(charset);
                if used > 0 && used + width(&charset.safe(word.trim_end())) > cells {
                    lines.push(std::mem::take(&mut line));
                }
                line.push_lit(word, piece.role, piece.highlight);
            }
        }
        lines.push(line);
        lines
    }

    /// With `right` at the end of `cells`. If the two do not fit with a blank between, this one is cut.
    pub fn beside(mut self, right: Line, cells: usize, charset: Charset) -> Line {
        let room = cells.saturating_sub(right.width(charset));
        let excess = (self.width(charset) + 1).saturating_sub(room);
        if let Some(last) = self.0.last_mut().filter(|_| excess > 0 && room < cells) {
            let text = charset.safe(&last.text);
            last.text = clip(&text, width(&text).saturating_sub(excess), charset).into_owned();
        }
        self.padded(room, charset).then(right)
    }

    /// Filled with blanks on the right to `cells`.
    pub fn padded(self, cells: usize, charset: Charset) -> Line {
        let blanks = " ".repeat(cells.saturating_sub(self.width(charset)));
        self.and(blanks, Role::Text)
    }
}

impl Canvas<'_> {
    pub fn move_to(&mut self, area: Rect, is_focused: bool) {
        self.area = area;
        self.is_focused = is_focused;
        self.is_stale = false;
        self.cursor = None;
        self.ground = Role::Text;
    }

    pub fn width(&self) -> usize {
        self.area.width.into()
    }

    pub fn height(&self) -> usize {
        self.area.height.into()
    }

    /// The part of the area from row `y` down.
    pub fn rows_from(&self, y: u16) -> Rect {
        Rect {
            y: self.area.y + y,
            height: self.area.height.saturating_sub(y),
            ..self.area
        }
    }

    pub fn style(&self, role: Role, highlight: Option<Role>) -> Style {
        let style_of = |role| match role {
            Role::Text => self.theme.style(self.ground),
            _ => self.theme.style(role),
        };
        match highlight {
            _ if self.is_stale => style_of(Role::Stale),
            Some(highlight) => style_of(role).patch(style_of(highlight)),
            None => style_of(role),
        }
    }

    /// A line for one of ratatui's widgets. It ends in an ellipsis if it is wider than `cells`.
    pub fn text<'l>(&self, line: &'l Line, cells: usize) -> text::Line<'l> {
        let is_cut = line.width(self.charset) > cells;
        let mut room = cells;
        let mut spans = Vec::new();
        for piece in &line.0 {
            let text = self.charset.safe(&piece.text);
            // Borders leave their style in a cell, and text must not inherit that.
            let style = Style::reset()
                .patch(self.theme.style(self.ground))
                .patch(self.style(piece.role, piece.highlight));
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
            let cells = cells.min(self.width() - x);
            let text = self.text(line, cells);
            let (x, y) = (self.area.x + x as u16, self.area.y + y as u16);
            self.cells.set_line(x, y, &text, cells as u16);
        }
    }

    /// Writes one cell from the right edge.
    pub fn write_right(&mut self, y: usize, line: &Line) {
        let x = self.width().saturating_sub(line.width(self.charset) + 1);
        self.write(x, y, line);
    }

    /// Wrapped text from row `y` down, one cell in from each side.
    pub fn paragraph(&mut self, y: u16, text: &str, role: Role) {
        let area = self.rows_from(y).inner(Margin::new(1, 0));
        let lines = self.wrapped(text, area.width.into(), role);
        self.to_paragraph(&lines).render(area, self.cells);
    }

    /// Wrapped text in the middle, for a panel that has nothing else to show.
    pub fn remark(&mut self, text: &str, role: Role) {
        let lines = self.wrapped(text, self.width().saturating_sub(4).min(72), role);
        let top = self.height().saturating_sub(lines.len()) / 2;
        let paragraph = self.to_paragraph(&lines).centered();
        paragraph.render(self.rows_from(top as u16), self.cells);
    }

    /// The lines from `top` on, with a scroll bar if there are more than fit.
    pub fn page(&mut self, lines: &[Line], top: usize) {
        let rest = lines.get(top..).unwrap_or_default();
        self.to_paragraph(rest).render(self.area, self.cells);
        self.scroll_bar(top, self.height(), lines.len());
    }

    pub fn put(&mut self, x: usize, y: usize, glyph: char, style: Style) {
        if x < self.width() && y < self.height() {
            let (x, y) = (self.area.x + x as u16, self.area.y + y as u16);
            let room = usize::from(self.area.right() - x);
            let mut bytes = [0; 4];
            let text = glyph.encode_utf8(&mut bytes);
            self.cells.set_stringn(x, y, text, room, style);
        }
    }

    /// Writes on the top border: the panel's name, and at the right what fits of a remark.
    pub fn title(&mut self, name: &str, remark: Line) {
        let name = if self.is_focused {
            Line::of(format!("▸ {name}"), Role::TitleFocused)
        } else {
            Line::of(name, Role::Title)
        };
        if let Some(y) = self.area.y.checked_sub(1) {
            self.border_titles(y, name, remark);
        }
    }

    /// Writes on a dialog's bottom border what its keys do, and that Esc closes it.
    pub fn footer(&mut self, keys: &str, effect: &str) {
        let line = Line::of(keys, Role::Key)
            .and(format!(" {effect} · "), Role::Muted)
            .and("Esc", Role::Key)
            .and(" back", Role::Muted);
        self.border_titles(self.area.bottom(), line, Line::default());
    }

    /// Marks on the right border which part of `total` is shown, and on which sides there is more.
    pub fn scroll_bar(&mut self, first: usize, shown: usize, total: usize) {
        if shown >= total {
            return;
        }
        // A thumb that nearly fills its track would only look like a heavy border.
        let thumb = if 3 * shown <= 2 * total {
            self.charset.pick("┃", "#")
        } else {
            ""
        };
        let bar = Scrollbar::default()
            .begin_symbol((first > 0).then_some("▴"))
            .end_symbol((first + shown < total).then_some("▾"))
            .track_symbol(None)
            .thumb_symbol(thumb)
            .style(self.theme.style(Role::border(self.is_focused)));
        let mut state = ScrollbarState::new(total - shown + 1)
            .position(first)
            .viewport_content_length(shown);
        let border = Rect::new(self.area.right(), self.area.y, 1, self.area.height);
        bar.render(border.intersection(self.cells.area), self.cells, &mut state);
    }

    pub fn key(&self, command: &str) -> String {
        (self.how_to)(command)
    }

    fn wrapped(&self, text: &str, cells: usize, role: Role) -> Vec<Line> {
        let lines = wrap(text, cells, self.charset).into_iter();
        lines.map(|line| Line::of(line, role)).collect()
    }

    /// As many of the lines as the area can show.
    fn to_paragraph<'l>(&self, lines: &'l [Line]) -> Paragraph<'l> {
        let visible = lines.iter().take(self.height());
        Paragraph::new(Vec::from_iter(
            visible.map(|line| self.text(line, self.width())),
        ))
    }

    /// The right title is cut to the room that the left one leaves, or dropped if that is little.
    fn border_titles(&mut self, y: u16, left: Line, right: Line) {
        if self.width() <= 2 {
            return;
        }
        let spaced = |line: Line| match line.width(self.charset) {
            0 => line,
            _ => Line::of(" ", Role::Text).then(line).and(" ", Role::Text),
        };
        let left = spaced(left);
        let right = spaced(right);
        let room = self.width().saturating_sub(left.width(self.charset));
        let was_stale = std::mem::take(&mut self.is_stale);
        let mut block = Block::new().title(self.text(&left, self.width()));
        if room >= right.width(self.charset).min(12) {
            block = block.title(self.text(&right, room).right_aligned());
        }
        self.is_stale = was_stale;
        block.render(Rect::new(self.area.x, y, self.area.width, 1), self.cells);
    }
}

/// Safe text in lines of at most `cells`. Panels need the number of lines before they are drawn,
/// which ratatui's `Paragraph` gives only as an unstable feature.
pub fn wrap(text: &str, cells: usize, charset: Charset) -> Vec<String> {
    let mut lines = Vec::new();
    for line in text.lines() {
        let safe = charset.safe(line);
        let rows = textwrap::wrap(&safe, cells.max(1));
        lines.extend(rows.into_iter().map(String::from));
    }
    lines
}

/// The same in a role, each line after a blank.
pub fn indented(text: &str, cells: usize, role: Role, charset: Charset) -> Vec<Line> {
    let lines = wrap(text, cells, charset).into_iter();
    Vec::from_iter(lines.map(|line| Line::of(format!(" {line}"), role)))
}

/// The first line to show, moved as little as brings `wanted` into view.
pub fn scrolled_to(top: usize, wanted: usize, height: usize) -> usize {
    top.min(wanted)
        .max((wanted + 1).saturating_sub(height.max(1)))
}
