//! The line that is typed in, at the top of a dialog.

use ratatui::layout::Rect;

use crate::text::{Charset, Span};
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::editor::Editor;
use crate::workbench::theme::Role;

pub fn place_field(field: &mut Editor, inside: Rect, charset: Charset) {
    field.set_charset(charset);
    field.place(Rect::new(inside.x + 3, inside.y, inside.width, 1).intersection(inside));
}

pub fn draw_field(canvas: &mut Canvas, field: &Editor, error: Option<Span>) {
    canvas.write(1, 0, &Line::of("›", Role::Accent));
    let underlined = error.map(|span| (span, canvas.theme.style(Role::ErrorSpan)));
    canvas.cursor = field.render(canvas.cells, canvas.theme, underlined.as_slice());
}
