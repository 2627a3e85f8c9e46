//! The top row: the views, and the session's name.

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::widgets::{Tabs, Widget};

use crate::session::View;
use crate::workbench::app::Workbench;
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::theme::Role;

pub fn draw(workbench: &Workbench, canvas: &mut Canvas) {
    let (opening, tabs) = arrange(workbench, canvas.area);
    canvas.write(0, 0, &opening);
    let current = workbench.model.scene.view;
    let titles = tabs.iter().map(|&(view, _)| {
        let name = view.name()[..1].to_uppercase() + &view.name()[1..];
        if view == current {
            format!("[{name}]")
        } else {
            format!(" {name} ")
        }
    });
    let area = tabs[0].1.union(tabs[tabs.len() - 1].1);
    Tabs::new(titles)
        .select(tabs.iter().position(|&(view, _)| view == current))
        .style(canvas.style(Role::Muted, None))
        .highlight_style(Style::reset().patch(canvas.style(Role::Text, Some(Role::Selected))))
        .padding("", "")
        .divider("")
        .render(area.intersection(canvas.area), canvas.cells);

    let room = canvas.width().saturating_sub(usize::from(area.right()) + 2);
    let zoomed = Line::of(
        if workbench.model.scene.zoom {
            "zoomed "
        } else {
            ""
        },
        Role::Warning,
    );
    let both = zoomed.clone().and(session_name(workbench), Role::Muted);
    if let Some(remark) = [both, zoomed]
        .iter()
        .find(|remark| remark.width(canvas.charset) <= room)
    {
        canvas.write_right(0, remark);
    }
}

pub fn view_at(workbench: &Workbench, at: Position) -> Option<View> {
    let (_, tabs) = arrange(workbench, workbench.layout.tabs?);
    let (view, _) = tabs.into_iter().find(|(_, area)| area.contains(at))?;
    Some(view)
}

/// What stands before the tabs, and where each tab is. A narrow row has only the current one.
fn arrange(workbench: &Workbench, row: Rect) -> (Line, Vec<(View, Rect)>) {
    let mut opening = Line::of(
        if row.width >= 100 { " nfalab  " } else { " " },
        Role::Heading,
    );
    if let Some(key) = workbench.keymap.keys("next-view").first() {
        opening.push(format!("{key} "), Role::Key);
    }
    let mut x = opening.width(workbench.model.charset) as u16;
    let mut tabs = Vec::new();
    for &view in View::ALL {
        if view == workbench.model.scene.view || row.width >= 72 {
            let width = view.name().len() as u16 + 2;
            tabs.push((view, Rect::new(x, row.y, width, 1)));
            x += width;
        }
    }
    (opening, tabs)
}

fn session_name(workbench: &Workbench) -> String {
    let Some(name) = workbench.session.path().and_then(|path| path.file_name()) else {
        return String::new();
    };
    let changed = if workbench.session.recorder.is_unsaved() {
        " (changed)"
    } else {
        ""
    };
    format!("{}{changed}", name.display())
}
