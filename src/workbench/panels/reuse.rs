//! The line that says what the last edit recomputed.

use crate::text::{Charset, grouped, plural};
use crate::workbench::canvas::Line;
use crate::workbench::model::Model;
use crate::workbench::theme::Role;

/// On a state whose row the last edit changed.
pub fn changed_mark(charset: Charset) -> char {
    charset.pick('◆', '~')
}

/// There is none before the first edit, nor while the text has an error.
pub fn line(model: &Model) -> Option<Line> {
    let edit = model.last_edit().filter(|_| model.error().is_none())?;
    let snapshot = model.snapshot()?;
    let recomputed = snapshot.recomputed();
    let reused = grouped((snapshot.prepared.expr().size() - recomputed).into());
    let mut line = Line::of(
        plural(recomputed.into(), "node") + " recomputed",
        Role::Recomputed,
    )
    .and(format!(", {reused} reused"), Role::Muted);
    if let Some(title) = &edit.built_anew {
        line.push(format!(" · {title} built anew"), Role::Muted);
    }
    if let Some(changes) = model.changes() {
        let states = changes
            .count
            .map(|count| plural(count as u64, "state") + " ");
        line.push(" · ", Role::Muted);
        line.push(changed_mark(model.charset), Role::Recomputed);
        line.push(
            format!(" {}changed", states.unwrap_or_default()),
            Role::Muted,
        );
    }
    Some(line)
}
