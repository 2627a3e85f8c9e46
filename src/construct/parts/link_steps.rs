//! The steps that work on the follow links: the links themselves, the marks that Champarnaud, Nicart
//! and Ziadi's Algorithm 1 hands down, and the climbs of their Algorithm 2.

use super::zpc::{FollowLink, Zpc};
use crate::automaton::{
    ArcLabel, Automaton, Climb, Partition, QUOTED, START, Stage, State, Steps, Tags, TreeMarks,
    WORKSHEET_CELLS, Worksheet, listed,
};
use crate::expr::{Node, NodeId, Notation, Position, Tree};
use crate::text::plural;

/// A picture of one link has at most so many of its sources and of its targets.
const MOST_DRAWN: usize = 12;
/// A sentence names at most so many links.
const MOST_NAMED: usize = 3;

/// One step for each link, with the transitions that it stands for.
pub fn note_links(zpc: &Zpc, steps: &mut Steps) {
    if !steps.is_observed() {
        return;
    }
    let tree = zpc.tree();
    for link in zpc.links() {
        let reason = |notation| {
            let [tail, head] = [link.tail, link.head].map(|id| quoted(tree, id, notation));
            let last = listed(tree.last(link.tail), notation, QUOTED);
            let first = listed(link.first, notation, QUOTED);
            format!(
                "A follow link leads from {tail} to {head}: after a last position of the one, {last}, may come a first of the other, {first}."
            )
        };
        steps.note(reason, |_| link_stage(zpc, &link));
        steps.show_tree(tree.expr(), || {
            let mut letters = Vec::from_iter(tree.last(link.tail));
            letters.extend(link.first);
            letters.sort_unstable();
            TreeMarks {
                link: Some(tree.extents()[link.tail as usize].end),
                ..with_links(letters, Climb::None)
            }
        });
    }
}

fn link_stage(zpc: &Zpc, link: &FollowLink) -> Stage {
    let tree = zpc.tree();
    let sources = Vec::from_iter(tree.last(link.tail).take(MOST_DRAWN).map(State));
    let mut arcs = Vec::new();
    for &target in link.first.iter().take(MOST_DRAWN) {
        let label = ArcLabel::from(tree.alphabet().label(tree.symbol(target)));
        arcs.extend(sources.iter().map(|&it| (it, label.clone(), State(target))));
    }
    // While the states are few, they all stay in their places.
    let is_few = tree.width() as usize <= 2 * MOST_DRAWN;
    let states = if is_few { tree.width() + 1 } else { 0 };
    stage(states, arcs, |it| zpc.is_final(it.0), &sources)
}

/// The step in which a position's row is found. `name` is what the sentence starts with.
#[inline]
pub fn note_climb(
    zpc: &Zpc,
    position: Position,
    name: impl Fn() -> String,
    stage: impl Fn(Notation) -> Stage,
    tags: impl Fn() -> Option<Tags>,
    steps: &mut Steps,
) {
    let tree = zpc.tree();
    let reason = |notation| {
        let follow = listed(zpc.sorted_follow(position), notation, QUOTED);
        let heads = zpc.heads(position).map(|head| quoted(tree, head, notation));
        let heads = first_few(heads, MOST_NAMED);
        let from = marked_position(tree, position, notation);
        let climb = match heads.len() {
            _ if position == 0 => format!("the link from 0 leads to the first set, {follow}"),
            0 => format!("the climb from {from} meets no link, so nothing follows"),
            count => format!(
                "the climb from {from} meets the link{} to {}, so the follow set is {follow}",
                if count > 1 { "s" } else { "" },
                heads.join(" and ")
            ),
        };
        let finality = match (zpc.is_final(position), position) {
            (false, _) => "",
            (true, 0) => " The empty word ends here, so the state is final.",
            (true, _) => " The climb reaches the root, so the state is final.",
        };
        format!("{}: {climb}.{finality}", name())
    };
    steps.note(reason, stage);
    steps.show_tree(tree.expr(), || TreeMarks {
        tags: tags(),
        ..with_links(vec![position], Climb::ToFollowSet)
    });
}

/// The links, Algorithm 1 and Algorithm 2, which have made `classes` and then `follow`.
pub fn note_marking(zpc: &Zpc, classes: &Partition, follow: &Automaton, steps: &mut Steps) {
    let tree = zpc.tree();
    let is_final = |state| follow.is_final(state);
    let links = plural(zpc.links().len() as u64 + 1, "follow link");
    steps.note(
        |_| format!(
            "The tree gets {links}: from each factor to the next, from a star's operand to the star, and from 0 to the start."
        ),
        |_| stage(1, [], is_final, &[]),
    );
    steps.show_tree(tree.expr(), || TreeMarks {
        tags: Some(Tags::default()),
        ..with_links(Vec::new(), Climb::None)
    });
    let by_link = zpc.heirs();
    let mut table = MarkTable {
        zpc,
        by_link: &by_link,
        classes,
        marked: 0,
        states: 0,
        climbed: 0,
    };
    table.show(None, steps);

    for link in by_link.classes() {
        let heirs = Vec::from_iter(by_link.members(link).iter().map(|it| it.0));
        let class = classes.class_of(State(heirs[0]));
        let is_new = classes.members(class)[0].0 == heirs[0];
        table.marked = heirs[0] + 1;
        table.states += u32::from(is_new);
        let reason = |notation| {
            let positions = listed(&heirs, notation, QUOTED);
            let handing = match zpc.lowest_tail(heirs[0]) {
                _ if heirs[0] == 0 => format!(
                    "0 stands before {}, which is its mark",
                    table.mark(0, notation)
                ),
                None => format!("no link lies above {positions}, and that too counts as a mark"),
                Some(tail) => format!(
                    "the link from {} hands the mark {} down to {positions}",
                    quoted(tree, tail, notation),
                    table.mark(heirs[0], notation)
                ),
            };
            let state = if is_new {
                format!("The mark is new, and makes state {class}")
            } else {
                format!("State {class} has that mark already")
            };
            format!("Algorithm 1: {handing}. {state}.")
        };
        steps.note(reason, |_| stage(table.states, [], is_final, &[class]));
        steps.show_tree(tree.expr(), || TreeMarks {
            tags: Some(table.tags()),
            ..with_links(heirs.clone(), Climb::ToMark)
        });
        table.show(Some(class), steps);
    }

    for class in classes.classes() {
        table.climbed += 1;
        let so_far = |_| {
            let rows = follow.transitions().take_while(|(from, _)| *from <= class);
            let arcs =
                rows.map(|(from, it)| (from, follow.alphabet().label(it.symbol).into(), it.to));
            stage(table.states, arcs, is_final, &[class])
        };
        let name = || format!("Algorithm 2, state {class}");
        let least = classes.members(class)[0].0;
        note_climb(zpc, least, name, so_far, || Some(table.tags()), steps);
        table.show(Some(class), steps);
    }
}

/// The states with their marks, as far as the algorithms have come.
struct MarkTable<'a> {
    zpc: &'a Zpc,
    by_link: &'a Partition,
    classes: &'a Partition,
    /// The links whose least heir is before this position have handed down their marks.
    marked: Position,
    /// So many states are known, and so many have their follow sets.
    states: u32,
    climbed: usize,
}

impl MarkTable<'_> {
    fn is_marked(&self, position: State) -> bool {
        self.by_link.members(self.by_link.class_of(position))[0].0 < self.marked
    }

    fn tags(&self) -> Tags {
        let positions = (0..=self.zpc.tree().width()).map(State);
        let marked = positions.filter(|&it| self.is_marked(it));
        state_tags(
            self.zpc.tree(),
            marked.map(|it| (it.0, self.classes.class_of(it))),
        )
    }

    fn mark(&self, position: Position, notation: Notation) -> String {
        let head = self.zpc.mark(position);
        head.map_or("none".into(), |it| quoted(self.zpc.tree(), it, notation))
    }

    fn show(&self, current: Option<State>, steps: &mut Steps) {
        let notation = steps.notation;
        let row = |index: usize| {
            let members = self.classes.members(State(index as u32));
            let known = members.iter().filter(|&&it| self.is_marked(it));
            let mut cells = vec![
                Worksheet::marks(index == 0, self.zpc.is_final(members[0].0), notation),
                index.to_string(),
                self.mark(members[0].0, notation),
                listed(known, notation, WORKSHEET_CELLS),
            ];
            if index < self.climbed {
                let follow = self.zpc.sorted_follow(members[0].0);
                cells.push(listed(follow, notation, WORKSHEET_CELLS));
            }
            cells
        };
        steps.show(&Worksheet {
            heading: ["", "state", "mark", "positions", "follow"]
                .map(String::from)
                .into(),
            row_count: self.states as usize,
            row: &row,
            current_row: current.map(State::index),
            is_finished: self.climbed == self.classes.class_count(),
        });
    }
}

/// Puts its state under each of some positions.
pub fn state_tags(tree: &Tree, states: impl IntoIterator<Item = (Position, State)>) -> Tags {
    let mut letters = vec![START];
    let nodes = tree.upwards().zip(tree.extents());
    letters.extend(
        nodes.filter_map(|((_, it), extent)| matches!(it, Node::Letter(_)).then_some(extent)),
    );
    let tag = |(position, state)| (letters[position as usize].clone(), format!("[{state}]"));
    states.into_iter().map(tag).collect()
}

/// A position as the tree shows it.
pub fn marked_position(tree: &Tree, position: Position, notation: Notation) -> String {
    let label = tree.alphabet().label(tree.symbol(position));
    label.map_or("0".into(), |label| notation.marked(label, position))
}

/// With its letters marked, since equal texts may be different nodes.
pub fn marked_node(tree: &Tree, id: NodeId, notation: Notation, cells: usize) -> String {
    notation.product([((tree, id), Some(tree.positions_before(id)))], cells)
}

fn quoted(tree: &Tree, id: NodeId, notation: Notation) -> String {
    marked_node(tree, id, notation, QUOTED)
}

/// The first `most` of some names, and `more` for any others.
pub fn first_few(names: impl Iterator<Item = String>, most: usize) -> Vec<String> {
    let mut names = Vec::from_iter(names.take(most + 1));
    if let Some(beyond) = names.get_mut(most) {
        *beyond = "more".into();
    }
    names
}

fn with_links(letters: Vec<Position>, climb: Climb) -> TreeMarks {
    TreeMarks {
        has_links: true,
        letters,
        climb,
        ..TreeMarks::default()
    }
}

/// Shows the first `count` states, even those that have no arcs yet.
fn stage(
    count: u32,
    arcs: impl IntoIterator<Item = (State, ArcLabel, State)>,
    is_final: impl Fn(State) -> bool,
    focus: &[State],
) -> Stage {
    let mut stage = Stage::new(arcs, State::INITIAL, [], (0..count).map(State));
    for (shown, &state) in stage.sketch.states.iter_mut().zip(&stage.states) {
        shown.is_final = is_final(state);
    }
    let indices = focus.iter().map(|it| stage.states.binary_search(it));
    stage.focus = indices.flatten().collect();
    stage
}
