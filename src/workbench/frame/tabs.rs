//! The top row: the views, and the session's name.

use ratatui::layout::{Position, Rect};
use ratatui::widgets::{Tabs, Widget};

use crate::session::View;
use crate::workbench::app::Workbench;
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::theme::Role;

pub fn draw(workbench: &Workbench, canvas: &mut Canvas) {
    let (opening, tabs) = arrange(workbench, canvas.area);
    canvas.write(0, 0, &opening);

    let lines: Vec<Line> = tabs.iter().map(|&(view, _)| tab(workbench, view)).collect();
    let area = tabs[0].1.union(tabs[tabs.len() - 1].1);
    Tabs::new(lines.iter().map(|line| canvas.text(line, canvas.width())))
        .select(None)
        .padding("", "")
        .divider("")
        .render(area.intersection(canvas.area), canvas.cells);

    let room = canvas.width().saturating_sub(usize::from(area.right()) + 2);
    let mut zoomed = Line::default();
    if workbench.model.scene.zoom {
        zoomed.push("zoomed ", Role::Warning);
    }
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
    let name = if row.width >= 100 { " nfalab " } else { "" };
    let opening = Line::of(name, Role::Heading);
    let mut x = opening.width(workbench.model.charset) as u16;
    let mut tabs = Vec::new();
    for &view in View::ALL {
        if view == workbench.model.scene.view || row.width >= 80 {
            let width = tab(workbench, view).width(workbench.model.charset) as u16;
            tabs.push((view, Rect::new(x, row.y, width, 1)));
            x += width;
        }
    }
    (opening, tabs)
}

/// ` 2 Inspector `, or for the current view `2 [Inspector]`.
fn tab(workbench: &Workbench, view: View) -> Line {
    let name = view.name()[..1].to_uppercase() + &view.name()[1..];
    let keys = workbench.keymap.keys(&format!("view-{}", view.name()));
    let key = keys.iter().find_map(|key| key.typed());
    let key = key.map_or(String::new(), |key| format!("{key} "));
    if view == workbench.model.scene.view {
        Line::of(format!("{key}[{name}]"), Role::Text).lit(Some(Role::Selected))
    } else {
        Line::of(format!(" {key}"), Role::Key).and(name + " ", Role::Muted)
    }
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
