//! The Steps view: the graph beside what it is made from, and under them the steps and their worksheet.

use super::room::{BORDERS, FEWEST_ROWS, NARROWEST, Room, STEP, TREE_AND_GRAPH};
use super::slot::Slot;

/// The rows in which the list shows a step between its neighbours.
const LIST: u16 = 5;

/// The most columns for a conversion's source. Its result is usually larger.
pub fn source_width(room: u16) -> usize {
    usize::from(room) * 2 / 5
}

pub fn arrange(room: &mut Room) {
    let source = room.columns(Slot::Source);
    let source = source.min(source_width(room.rest.width) as u16);
    let has_source = source > 0 && !room.has(Slot::Source) && room.rest.width >= TREE_AND_GRAPH;
    let has_tree = room.columns(Slot::Tree) > 0;
    let is_side_by_side = room.rest.width >= 2 * NARROWEST + 12;
    let [picture, worksheet] = heights(room, has_source, has_tree, is_side_by_side);
    room.band(picture, |band| {
        if has_source {
            band.left(Slot::Source, source);
        } else if has_tree {
            band.left(Slot::Tree, band.tree_width(Slot::StepGraph));
        }
        band.fill(Slot::StepGraph);
    });
    if worksheet > 0 && is_side_by_side {
        let wanted = room.columns(Slot::Worksheet).next_multiple_of(STEP);
        let list = room.rest.width.saturating_sub(wanted + BORDERS);
        room.left(Slot::StepList, list.clamp(NARROWEST, room.rest.width / 2));
        return room.fill(Slot::Worksheet);
    }
    if worksheet > 0 {
        let most = room.shared_rows().saturating_sub(FEWEST_ROWS);
        room.top(Slot::Worksheet, worksheet.min(most));
    }
    room.fill(Slot::StepList);
}

/// Of the pictures, which get no more rows than they need, and of the worksheet.
fn heights(room: &Room, has_source: bool, has_tree: bool, is_side_by_side: bool) -> [u16; 2] {
    let rows = room.shared_rows();
    let mut picture = room.rows(Slot::StepGraph).max(6);
    let mut worksheet = room.rows(Slot::Worksheet);
    let mut list = LIST + 1;
    if has_source {
        picture = picture.max(room.rows(Slot::Source));
    }
    if has_tree {
        picture = picture.max(room.rows(Slot::Tree)).max(rows / 2);
        // The tree's tags say much of what its worksheet does, so that gives way first.
        if rows < picture + LIST || room.columns(Slot::Worksheet) == 0 {
            (worksheet, list) = (0, FEWEST_ROWS);
        }
        worksheet = worksheet.min(rows.saturating_sub(picture));
    }
    // A graph that is cut leaves the others only what the present step fills.
    let (below, least) = if is_side_by_side || worksheet == 0 {
        (worksheet.max(list), room.rows(Slot::StepList).min(rows / 3))
    } else {
        (worksheet + 1 + LIST, rows / 2)
    };
    let most = rows.saturating_sub(below.min(least.max(FEWEST_ROWS + 1)));
    [picture.min(most), worksheet]
}
