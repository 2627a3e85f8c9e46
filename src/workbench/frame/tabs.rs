//! The top row: the views, and the session's name.

use ratatui::layout::Rect;

use crate::session::View;
use crate::workbench::app::Workbench;
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::theme::Role;

impl Workbench {
    pub(super) fn draw_tabs(&mut self, canvas: &mut Canvas) {
        let current = self.model.scene.view;
        let mut line = Line::of(
            if canvas.width() >= 100 {
                " nfalab  "
            } else {
                " "
            },
            Role::Heading,
        );
        if let Some(key) = self.keymap.keys("next-view").next() {
            line.push(format!("{key} "), Role::Key);
        }
        for &view in View::ALL
            .iter()
            .filter(|&&view| view == current || canvas.width() >= 72)
        {
            let name = view.name()[..1].to_uppercase() + &view.name()[1..];
            let x = line.width(canvas.charset) as u16;
            match view == current {
                true => line.push_lit(format!("[{name}]"), Role::Text, Some(Role::Selected)),
                false => line.push(format!(" {name} "), Role::Muted),
            }
            self.add_button(
                Rect::new(x, canvas.area.y, name.len() as u16 + 2, 1),
                move |workbench| workbench.show_view(view),
            );
        }
        canvas.write(0, 0, &line);
        let room = canvas
            .width()
            .saturating_sub(line.width(canvas.charset) + 2);
        let file = self
            .work
            .path()
            .and_then(|path| path.file_name())
            .map(|name| name.to_string_lossy());
        let unsaved = if file.is_some() && self.work.recorder.is_unsaved() {
            " (changed)"
        } else {
            ""
        };
        let zoomed = if self.model.scene.zoom { "zoomed " } else { "" };
        let names = [
            format!("{}{unsaved}", file.unwrap_or_default()),
            String::new(),
        ];
        let mut remarks = names
            .into_iter()
            .map(|name| Line::of(zoomed, Role::Warning).and(name, Role::Muted));
        if let Some(remark) = remarks.find(|remark| remark.width(canvas.charset) <= room) {
            canvas.write_right(0, &remark);
        }
    }
}
