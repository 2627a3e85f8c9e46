//! The text of the selected node, and of the nodes that the last edit recomputed.
//!
//! The parser keeps the places of letters only. So between two letters, the operators and constants of
//! the text are paired with the tree's, from the right: a sign such as `^3` has no node of its own, and
//! comes first.

use rustc_hash::FxHashMap;

use crate::expr::{Kind, Lexeme, Position, Subtree};
use crate::text::Span;
use crate::workbench::model::Model;
use crate::workbench::theme::Role;

/// Powers can give a few characters any number of symbols. So many for each are looked at.
const SYMBOLS_PER_LEXEME: usize = 8;

/// For the `lexemes` in view. Later ones are laid over earlier ones.
pub fn of_nodes(model: &Model, lexemes: &[(Span, Lexeme)]) -> Vec<(Span, Role)> {
    let (edit, selected) = (model.last_edit(), model.links.node.as_ref());
    let snapshot = model.snapshot().filter(|_| model.is_text_read());
    let Some(snapshot) = snapshot.filter(|_| edit.is_some() || selected.is_some()) else {
        return Vec::new();
    };
    let owners = owners(model, Subtree::root(snapshot.prepared.expr()), lexemes);
    let mut tints = Vec::new();
    let mut add = |role, is_tinted: Vec<bool>| {
        let tinted = lexemes.iter().zip(is_tinted).filter(|it| it.1);
        tints.extend(tinted.map(|(&(span, _), _)| (span, role)));
    };
    if let Some(edit) = edit.filter(|_| snapshot.recomputed() > 0) {
        let is_on_path = |(owner, (span, _)): (&Option<Subtree>, &(Span, _))| {
            let is_new = owner.map(|it| snapshot.since.precedes(it.expr.ungrouped()));
            is_new.map(|is_new| is_new || edit.typed.contains(span.start))
        };
        let own = owners.iter().zip(lexemes).map(is_on_path);
        add(
            Role::Recomputed,
            with_parentheses(lexemes, own, |one, other| one || other),
        );
    }
    if let Some((extent, _)) = selected {
        let own = owners
            .iter()
            .map(|it| it.map(|it| extent.contains(&it.symbol())));
        add(
            Role::Linked,
            with_parentheses(lexemes, own, |one, other| one && other),
        );
    }
    tints
}

/// For each lexeme, the node that it is the symbol of.
fn owners<'a>(
    model: &Model,
    root: Subtree<'a>,
    lexemes: &[(Span, Lexeme)],
) -> Vec<Option<Subtree<'a>>> {
    let mut owners = vec![None; lexemes.len()];
    let (Some(spans), Some(first), Some(last)) = (
        model.links.position_spans.current(),
        lexemes.first(),
        lexemes.last(),
    ) else {
        return owners;
    };
    let letters = spans.within(Span::new(first.0.start, last.0.end));
    // Of the copies of a letter, the last is the one that the text goes on from.
    let position_at: FxHashMap<usize, Position> = letters
        .iter()
        .map(|&(position, span)| (span.start, position))
        .collect();
    let before = letters.first().map_or(0, |&(position, _)| position - 1);
    let last = letters.iter().map(|it| it.0).max().unwrap_or(before);
    let letter = |it: &Subtree| matches!(it.kind(), Kind::Label(_)).then_some(it.before + 1);
    let symbols = root
        .symbols_from(before)
        .take(SYMBOLS_PER_LEXEME * lexemes.len())
        .take_while(|it| letter(it) <= Some(last));
    // Each letter with the symbols after it, but for those of products, which are not written.
    let symbols = Vec::from_iter(symbols.filter(|it| !matches!(it.kind(), Kind::Product(..))));
    let runs = symbols.chunk_by(|_, next| letter(next).is_none());
    let runs = FxHashMap::from_iter(runs.map(|run| (letter(&run[0]).unwrap_or(before), run)));

    // A class is coloured as a constant, and is a letter here.
    let kind = |&(span, lexeme): &(Span, Lexeme)| match position_at.get(&span.start) {
        Some(_) => (span, Lexeme::Letter),
        None => (span, lexeme),
    };
    let lexemes = Vec::from_iter(lexemes.iter().map(kind));
    let mut start = 0;
    for run in lexemes.chunk_by(|_, next| next.1 != Lexeme::Letter) {
        let position = match run[0] {
            (span, Lexeme::Letter) => position_at.get(&span.start).copied(),
            _ => Some(before),
        };
        let symbols = position.and_then(|it| runs.get(&it).copied());
        let symbols = symbols.unwrap_or_default();
        for lexeme in [Lexeme::Letter, Lexeme::Constant, Lexeme::Operator] {
            let written = (0..run.len()).filter(|&index| run[index].1 == lexeme);
            let own = symbols.iter().filter(|it| lexeme_of(**it) == lexeme);
            for (index, &symbol) in written.rev().zip(own.rev()) {
                owners[start + index] = Some(symbol);
            }
        }
        start += run.len();
    }
    owners
}

fn lexeme_of(node: Subtree) -> Lexeme {
    match node.kind() {
        Kind::Label(_) => Lexeme::Letter,
        _ if node.expr.size() == 1 => Lexeme::Constant,
        _ => Lexeme::Operator,
    }
}

/// Whether each lexeme is tinted. A pair of parentheses gets what `join` makes of those within it.
fn with_parentheses(
    lexemes: &[(Span, Lexeme)],
    own: impl Iterator<Item = Option<bool>>,
    join: fn(bool, bool) -> bool,
) -> Vec<bool> {
    let mut is_tinted = vec![false; lexemes.len()];
    let mut unclosed: Vec<(usize, Option<bool>)> = Vec::new();
    for (index, mut own) in own.enumerate() {
        if lexemes[index].1 == Lexeme::Open {
            unclosed.push((index, None));
        } else if lexemes[index].1 == Lexeme::Close
            && let Some((open, within)) = unclosed.pop()
        {
            own = within;
            is_tinted[open] = own == Some(true);
        }
        is_tinted[index] = own == Some(true);
        if let (Some(own), Some((_, within))) = (own, unclosed.last_mut()) {
            *within = Some(within.map_or(own, |so_far| join(so_far, own)));
        }
    }
    is_tinted
}
