//! Everything that is known of one state, in the papers' terms.

use super::parts::ends::{End, Endpoints, thompson_ends};
use super::parts::labels::Side;
use super::parts::on_demand::last_positions;
use super::{PreparedExpr, continuation};
use crate::automaton::{Budget, LabelledAutomaton, State, Stop, listed};
use crate::expr::{Letter, Node, NodeId, Notation, Position, Tree};
use crate::text::plural;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fact {
    /// Which heading it belongs under: the state, one of its positions, or the expression.
    pub about: String,
    pub name: &'static str,
    pub value: String,
}

/// How wide a set or an expression may be, and how many of a state's positions are described.
const CELLS: usize = 200;
const DESCRIBED_POSITIONS: usize = 24;

/// `prepared` is the expression that the automaton came from, if it came from one.
pub fn inspect(
    prepared: Option<&PreparedExpr>,
    labelled: &LabelledAutomaton,
    state: State,
    notation: Notation,
    budget: &Budget,
) -> Result<Vec<Fact>, Stop> {
    let automaton = &labelled.automaton;
    let mut facts = Vec::new();
    let mut add = |about: &str, entries: Vec<(&'static str, String)>| {
        facts.extend(entries.into_iter().map(|(name, value)| Fact {
            about: about.into(),
            name,
            value,
        }));
    };
    let roles = [
        (state == State::INITIAL, ", initial"),
        (automaton.is_final(state), ", final"),
    ];
    let about = roles.iter().filter(|role| role.0).fold(
        format!(
            "State {}",
            labelled.labels.shown_name(state, notation.charset)
        ),
        |text, role| text + role.1,
    );
    let positions = labelled.positions(state);
    let word = |word: Option<Vec<Letter>>| {
        word.map_or("no word".into(), |word| notation.word(&word, CELLS))
    };

    let provenance = &labelled.provenance;
    let heading = provenance.heading.unwrap_or("name");
    let mut own = vec![(heading, labelled.label(state, notation, CELLS))];
    if !positions.is_empty() && !heading.contains("position") {
        own.push(("positions", listed(&positions, notation, CELLS)));
    }
    own.extend(
        labelled
            .labels
            .explanation(state, notation)
            .map(|why| ("why", why)),
    );
    if let Some(prepared) = prepared
        && provenance.construction == Some("thompson")
        && provenance.transforms.is_empty()
    {
        let tree = prepared.tree();
        let ends = thompson_ends(tree);
        let (places, _) = Endpoints::survey(tree, automaton.state_count(), |id| ends[id as usize]);
        own.extend(thompson_labels(tree, places[state.index()], notation));
    }
    own.push((
        "reached by",
        word(automaton.shortest_word_to(state, budget)?),
    ));
    own.push((
        "accepts",
        word(automaton.shortest_word_from(state, budget)?),
    ));
    add(&about, own);

    let Some(prepared) = prepared else {
        return Ok(facts);
    };
    for &position in positions.iter().take(DESCRIBED_POSITIONS) {
        budget.poll()?;
        let tree = prepared.tree();
        let name = tree
            .alphabet()
            .label(tree.symbol(position))
            .map_or("0".into(), |label| notation.marked(label, position));
        add(
            &format!("Position {name}"),
            position_facts(prepared, position, notation),
        );
    }
    if let Some(rest @ 1..) = positions.len().checked_sub(DESCRIBED_POSITIONS) {
        add(
            "Further positions",
            vec![("not shown", plural(rest as u64, "position"))],
        );
    }
    let last = last_positions(prepared.expr(), 0).map(|(_, position)| position);
    let nullable = if prepared.expr().nullable() {
        "yes"
    } else {
        "no"
    };
    let whole = [
        ("first", follow(prepared, 0, notation)),
        ("last", listed(last, notation, CELLS)),
        ("nullable", nullable.into()),
    ];
    add("Expression", whole.into());
    Ok(facts)
}

fn position_facts(
    prepared: &PreparedExpr,
    position: Position,
    notation: Notation,
) -> Vec<(&'static str, String)> {
    let is_first = prepared.zpc().follow(0).any(|first| first == position);
    let member_of = match (is_first, prepared.zpc().is_final(position)) {
        (_, true) if position == 0 => "last₀",
        (_, false) if position == 0 => "no set: it stands before the first letter",
        (true, true) => "first and last",
        (true, false) => "first",
        (false, true) => "last",
        (false, false) => "neither first nor last",
    };
    vec![
        ("follow", follow(prepared, position, notation)),
        ("is in", member_of.into()),
        (
            "continuation",
            continuation::label(prepared.expr(), State(position), notation, CELLS),
        ),
        (
            "prefix label",
            prepared
                .labels(Side::Prefix)
                .print(position, notation, CELLS),
        ),
        (
            "suffix label",
            prepared
                .labels(Side::Suffix)
                .print(position, notation, CELLS),
        ),
    ]
}

fn follow(prepared: &PreparedExpr, position: Position, notation: Notation) -> String {
    let mut follow: Vec<Position> = prepared.zpc().follow(position).collect();
    follow.sort_unstable();
    listed(follow, notation, CELLS)
}

/// The labelling schemes of Yamamoto and Fujiwara's §4.1, along the path to one subexpression.
fn thompson_labels(
    tree: &Tree,
    (end, node): (End, NodeId),
    notation: Notation,
) -> [(&'static str, String); 2] {
    let (mut before, mut after) = (Vec::new(), Vec::new());
    let mut above = tree.root();
    while above != node {
        // A left operand's subtree has the numbers up to its own.
        let next = tree
            .node(above)
            .operands()
            .find(|&operand| node <= operand)
            .unwrap_or(node);
        match tree.node(above) {
            Node::Star(_) => [&mut before, &mut after]
                .into_iter()
                .for_each(|factors| factors.push(above)),
            Node::Product(f, g) if next == f => after.push(g),
            Node::Product(f, _) => before.push(f),
            _ => {}
        }
        above = next;
    }
    if end == End::Start {
        after.push(node)
    } else {
        before.push(node)
    }
    after.reverse();
    let print = |factors: Vec<NodeId>| {
        notation.product(factors.into_iter().map(|id| ((tree, id), None)), CELLS)
    };
    [
        ("prefix label", print(before)),
        ("suffix label", print(after)),
    ]
}
