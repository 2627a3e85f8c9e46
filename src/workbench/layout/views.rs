//! How each view shares the screen. A graph comes first: the others give way if that makes it whole.

use super::room::{BORDERS, FEWEST_ROWS, NARROWEST, Room, STEP, TREE_AND_GRAPH};
use super::slot::Slot;
use super::steps;
use crate::expr::Syntax;
use crate::session::{Scene, View};

/// Below this, one pane is shown at a time.
const WHOLE: (u16, u16) = (80, 24);
/// From this width on, the inspector stands beside the table.
const WIDE: u16 = 130;
/// From this width on, the selector stays in the views that only now and then need it.
const ROOMY: u16 = 150;
/// The graph of a longer table is hard to read or only a part, and so does not take its place.
const LONG_TABLE: u16 = 60;

pub fn arrange(room: &mut Room, scene: &Scene) {
    let timeline = room.rows(Slot::Timeline).min(room.rest.height / 4);
    if timeline > 0 && room.rest.height >= 8 {
        room.bottom(Slot::Timeline, timeline);
    }
    let focused = Slot::focused(scene);
    if scene.zoom || room.screen.width < WHOLE.0 || room.screen.height < WHOLE.1 {
        return room.panels.push((focused, room.rest));
    }
    let is_at_task =
        scene.view == View::Automaton && matches!(focused, Slot::Expression | Slot::Graph);
    if let Some(work) = scene
        .work()
        .filter(|_| is_at_task && scene.operations.is_empty())
    {
        return work_by_hand(room, work.sources.len());
    }
    let is_exercise = room.wishes.is_exercise()
        && (is_at_task || scene.view == View::Automaton && focused == Slot::Word);
    if scene.view != View::Experiment || matches!(focused, Slot::Expression | Slot::Selector) {
        editor_and_selector(room, scene, is_exercise);
    }
    if focused == Slot::Word || has_use_for_word(room, scene) {
        room.bottom(Slot::Word, room.rows(Slot::Word));
    }
    let over = |room: &mut Room, upper, lower| {
        room.top(upper, upper_rows(room, upper, lower, focused));
    };
    match (scene.view, Slot::main_panels(scene.view)) {
        _ if is_exercise => room.fill(Slot::Graph),
        (_, (only, None)) => room.fill(only),
        (View::Automaton, _) => graph_tree_and_table(room, focused),
        (View::Steps, _) => steps::arrange(room),
        (View::Tree, _) => {
            let least = room.rest.width * 2 / 5;
            room.left(Slot::Tree, room.tree_width(Slot::Graph).max(least));
            over(room, Slot::Graph, Slot::Table);
            room.fill(Slot::Table);
        }
        (view, (upper, Some(lower))) => {
            over(room, upper, lower);
            if view == View::Compare {
                room.left(Slot::Bars, (room.rest.width / 2).saturating_sub(1));
            }
            room.fill(lower);
        }
    }
}

/// The student's table, and beside it what it is made from.
fn work_by_hand(room: &mut Room, sources: usize) {
    let wanted = room.columns(Slot::Expression).next_multiple_of(STEP);
    let width = wanted.clamp(NARROWEST + 4, room.rest.width * 3 / 5);
    room.left(Slot::Expression, width);
    let all = room.shared_rows();
    let (height, lower) = match sources {
        1 => (all - room.rows(Slot::Table).min(all / 2), Slot::Table),
        _ => (all / 2, Slot::Source),
    };
    room.top(Slot::Graph, height);
    room.fill(lower);
}

fn editor_and_selector(room: &mut Room, scene: &Scene, is_exercise: bool) {
    let (focused, selector) = (Slot::focused(scene), selector_width(room.screen.width));
    let mut most_rows = (room.rest.height / 4).min(16);
    if scene.syntax == Syntax::Automaton {
        most_rows = room.rest.height * 2 / 5;
        let wanted = room.columns(Slot::Expression).next_multiple_of(STEP);
        let width = wanted.max(NARROWEST);
        if width <= room.screen.width / 2 && !matches!(scene.view, View::Compare | View::Experiment)
        {
            return tall_editor(room, width.max(selector), focused, is_exercise);
        }
    }
    room.top(Slot::Expression, room.rows(Slot::Expression).min(most_rows));
    let needs_selector = match scene.view {
        View::Automaton => !is_exercise,
        View::Inspector | View::Steps => room.screen.width >= ROOMY,
        _ => false,
    };
    // A graph that needs the selector's columns too goes above it, if that has the rows to spare.
    if scene.view == View::Automaton
        && needs_selector
        && is_in_the_way(room, selector)
        && room.rows(Slot::Graph) + room.rows(Slot::Selector) <= room.shared_rows()
    {
        room.top(Slot::Graph, room.rows(Slot::Graph));
    }
    if focused == Slot::Selector || needs_selector {
        room.left(Slot::Selector, selector);
    }
}

/// A typed automaton is tall and narrow, so it goes to the left, above the selector or a source.
fn tall_editor(room: &mut Room, width: u16, focused: Slot, is_exercise: bool) {
    if is_exercise {
        return room.left(Slot::Expression, width);
    }
    let holds_source = room.columns(Slot::Source) > 0
        && room.rest.width - width - 1 < TREE_AND_GRAPH
        && focused != Slot::Selector;
    room.column(width, |column| {
        let most = column.shared_rows().saturating_sub(FEWEST_ROWS + 1);
        let wanted = column.rows(Slot::Expression).max(column.rest.height / 3);
        column.top(Slot::Expression, wanted.min(most));
        column.fill(if holds_source {
            Slot::Source
        } else {
            Slot::Selector
        });
    });
}

/// Wider screens have room for longer numbers, and then for the longest names.
fn selector_width(screen: u16) -> u16 {
    match screen {
        ..110 => 25,
        110..150 => 33,
        150.. => 38,
    }
}

/// The invitation to type a word is not worth its rows under a note, or if the graph needs them.
fn has_use_for_word(room: &Room, scene: &Scene) -> bool {
    let upper = Slot::main_panels(scene.view).0;
    let taken = if room.has(upper) { 0 } else { room.rows(upper) };
    let has_spare_rows = !room.has(Slot::Timeline) && taken + FEWEST_ROWS + 5 <= room.rest.height;
    match scene.view {
        View::Automaton | View::Compare | View::Language => scene.word.is_some() || has_spare_rows,
        View::Tree => scene.word.is_some(),
        View::Inspector => scene.word.is_some() && room.rest.height > 30,
        View::Steps | View::Experiment => false,
    }
}

/// Whether the graph is whole only without a panel of so many columns beside it.
fn is_in_the_way(room: &Room, columns: u16) -> bool {
    let graph = room.columns(Slot::Graph);
    graph + 2 <= room.rest.width && graph + columns + BORDERS > room.rest.width
}

/// The tree stands beside the graph if there is room for both, and otherwise beside the table.
fn graph_tree_and_table(room: &mut Room, focused: Slot) {
    let is_wide = room.rest.width >= TREE_AND_GRAPH;
    let has_tree = room.columns(Slot::Tree) > 0;
    if room.has(Slot::Graph) {
        let tree = (has_tree && is_wide).then(|| room.tree_width(Slot::Table));
        return table_beside(room, tree);
    }
    let all = room.shared_rows();
    let [graph, tree, table] = [Slot::Graph, Slot::Tree, Slot::Table].map(|it| room.rows(it));
    let height = upper_rows(room, Slot::Graph, Slot::Table, focused);
    let beside_graph = room.tree_width(Slot::Graph);
    if has_tree && is_wide && !is_in_the_way(room, beside_graph) {
        room.band(height.max(tree.min(all.saturating_sub(table))), |band| {
            band.left(Slot::Tree, beside_graph);
            band.fill(Slot::Graph);
        });
        return table_beside(room, None);
    }
    let beside_table = match (has_tree, is_wide) {
        (true, true) => Some(room.tree_width(Slot::Table)),
        (true, false) if tree <= all.saturating_sub(graph) => whole_tree_width(room),
        _ => None,
    };
    let above_tree = all.saturating_sub(tree.max(table + 1)).max(graph);
    room.top(
        Slot::Graph,
        beside_table.map_or(height, |_| height.min(above_tree)),
    );
    table_beside(room, beside_table);
}

/// On a narrow screen, the tree is there only while all of it fits beside the table.
fn whole_tree_width(room: &Room) -> Option<u16> {
    let (tree, width) = (room.columns(Slot::Tree), room.rest.width);
    let left_over = width.checked_sub(room.columns(Slot::Table) + BORDERS)?;
    (tree <= left_over).then(|| left_over.min(width * 9 / 20).max(tree))
}

/// Beside a tree of so many columns, or else on a wide screen beside the inspector.
fn table_beside(room: &mut Room, tree: Option<u16>) {
    if let Some(columns) = tree {
        room.left(Slot::Tree, columns);
    } else if room.screen.width >= WIDE {
        room.left(Slot::Table, room.rest.width / 2);
        return room.fill(Slot::Inspector);
    }
    room.fill(Slot::Table);
}

/// The rows of the upper of two panels. No panel keeps blank rows while the one above it is cut, and
/// a table gives way to a whole graph.
fn upper_rows(room: &Room, upper: Slot, lower: Slot, focused: Slot) -> u16 {
    let (all, above, below) = (room.shared_rows(), room.rows(upper), room.rows(lower));
    let is_lower_first = matches!(
        focused,
        Slot::Bars | Slot::Laws | Slot::Inspector | Slot::Tests
    );
    let fair = share(all, above, below, is_lower_first);
    let left_over = all.saturating_sub(below.max(FEWEST_ROWS));
    let is_table_spare = lower == Slot::Table && focused != Slot::Table && below <= LONG_TABLE;
    if upper == Slot::Language {
        fair.max(left_over)
    } else if is_table_spare && above + FEWEST_ROWS <= all {
        fair.max(above)
    } else if is_table_spare && above <= all + 1 {
        all + 1
    } else {
        fair.max(above.min(left_over))
    }
}

/// The upper panel's part of `rows`. It moves in steps, so that typing seldom moves the divider.
fn share(rows: u16, upper: u16, lower: u16, is_lower_first: bool) -> u16 {
    let least = (rows / 4).max(3).min(rows / 2);
    let half = rows.div_ceil(2);
    let wanted = if is_lower_first {
        let left_over = rows.saturating_sub(lower).min(half.max(upper));
        left_over.max(upper.min(rows / 2).min(6))
    } else if upper <= half {
        half
    } else {
        upper.next_multiple_of((rows / 8).max(1))
    };
    wanted.clamp(least, rows - least)
}
