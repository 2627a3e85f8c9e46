//! Everything that is known of one state, in the papers' terms.

use super::inductive::{Endpoint, Endpoints};
use super::parts::labels::LabelKind;
use super::parts::link_steps::marked_position;
use super::parts::position_sets::last_positions;
use super::{PreparedExpr, continuation, thompson};
use crate::automaton::{Budget, LabelledAutomaton, NoResult, State, listed};
use crate::expr::{Letter, NodeId, Notation, Position, Tree};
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
) -> Result<Vec<Fact>, NoResult> {
    let mut facts = Vec::new();
    let mut add = |about: &str, entries: Entries| {
        for (name, value) in entries {
            let about = about.into();
            facts.push(Fact { about, name, value });
        }
    };
    let mut about = format!(
        "State {}",
        labelled.labels.shown_name(state, notation.charset)
    );
    if state == State::INITIAL {
        about += ", initial";
    }
    if labelled.automaton.is_final(state) {
        about += ", final";
    }
    add(
        &about,
        state_facts(prepared, labelled, state, notation, budget)?,
    );

    // The rest is about positions, which only a plain expression has.
    let Some(prepared) = prepared.filter(|prepared| !prepared.expr().is_extended()) else {
        return Ok(facts);
    };
    let positions = labelled.positions(state);
    for &position in positions.iter().take(DESCRIBED_POSITIONS) {
        budget.poll()?;
        let name = marked_position(prepared.tree(), position, notation);
        add(
            &format!("Position {name}"),
            position_facts(prepared, position, notation),
        );
    }
    if positions.len() > DESCRIBED_POSITIONS {
        let rest = plural((positions.len() - DESCRIBED_POSITIONS) as u64, "position");
        add("Further positions", vec![("not shown", rest)]);
    }
    add("Expression", expression_facts(prepared, notation));
    Ok(facts)
}

/// The names and values of the facts under one heading.
type Entries = Vec<(&'static str, String)>;

fn state_facts(
    prepared: Option<&PreparedExpr>,
    labelled: &LabelledAutomaton,
    state: State,
    notation: Notation,
    budget: &Budget,
) -> Result<Entries, NoResult> {
    let LabelledAutomaton {
        automaton,
        provenance,
        ..
    } = labelled;
    let heading = provenance.heading.unwrap_or("name");
    let mut entries = vec![(heading, labelled.label(state, notation, CELLS))];
    let positions = labelled.positions(state);
    if !positions.is_empty() && !heading.contains("position") {
        entries.push(("positions", listed(&positions, notation, CELLS)));
    }
    if let Some(why) = labelled.labels.explanation(state, notation) {
        entries.push(("why", why));
    }
    if let Some(prepared) = prepared
        && provenance.construction == Some("thompson")
        && provenance.operations.is_empty()
    {
        entries.extend(thompson_labels(prepared.tree(), state, notation));
    }
    let show = |word: Option<Vec<Letter>>| match word {
        Some(word) => format!("{}, for example", notation.word(&word, CELLS)),
        None => "no word".into(),
    };
    entries.push((
        "reached by",
        show(automaton.shortest_word_to(state, budget)?),
    ));
    entries.push((
        "then accepts",
        show(automaton.shortest_word_from(state, budget)?),
    ));
    Ok(entries)
}

fn expression_facts(prepared: &PreparedExpr, notation: Notation) -> Entries {
    let expr = prepared.expr();
    let first = prepared.zpc().sorted_follow(0);
    let last = last_positions(expr, 0).map(|(_, position)| position);
    let nullable = if expr.nullable() { "yes" } else { "no" };
    vec![
        ("first", listed(first, notation, CELLS)),
        ("last", listed(last, notation, CELLS)),
        ("nullable", nullable.into()),
    ]
}

fn position_facts(prepared: &PreparedExpr, position: Position, notation: Notation) -> Entries {
    let zpc = prepared.zpc();
    let is_first = zpc.sorted_follow(0).contains(&position);
    let role = match (is_first, zpc.is_final(position)) {
        (_, true) if position == 0 => "before the first letter, and the empty word ends here",
        (_, false) if position == 0 => "before the first letter",
        (true, true) => "a word can begin and end with this letter",
        (true, false) => "a word can begin with this letter",
        (false, true) => "a word can end with this letter",
        (false, false) => "only inside a word",
    };
    let continuation = continuation::label(prepared.expr(), State(position), notation, CELLS);
    let label = |kind| prepared.labels(kind).print(position, notation, CELLS);
    vec![
        (
            "follow",
            listed(zpc.sorted_follow(position), notation, CELLS),
        ),
        ("place", role.into()),
        ("continuation", continuation),
        ("prefix label", label(LabelKind::Prefix)),
        ("suffix label", label(LabelKind::Suffix)),
    ]
}

/// The labelling schemes of Yamamoto and Fujiwara's §4.1, along the path to one subexpression.
fn thompson_labels(tree: &Tree, state: State, notation: Notation) -> [(&'static str, String); 2] {
    let (endpoint, node) = Endpoints::by_rules(&thompson::RULES, tree).of_state[state.index()];
    let (mut before, mut after) = tree.context(node);
    if endpoint == Endpoint::Start {
        after.insert(0, node);
    } else {
        before.push(node);
    }
    let print = |factors: Vec<NodeId>| {
        notation.product(factors.into_iter().map(|id| ((tree, id), None)), CELLS)
    };
    [
        ("prefix label", print(before)),
        ("suffix label", print(after)),
    ]
}
