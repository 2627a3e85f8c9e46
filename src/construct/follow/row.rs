//! The transitions of one state, given subexpressions whose first sets make up its follow set.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::cursor::Cursor;
use crate::automaton::State;
use crate::expr::{Kind, Label, LabelRun, LabelSet, Letter};

/// Some transitions of a row. Two parts overlap only if both are `Class` of the same state.
#[derive(Clone, Copy)]
enum Part<'a> {
    /// Into the inner classes in first of a subexpression.
    Inner(Cursor<'a>),
    /// Into one state.
    Class(&'a LabelSet, State),
}

#[derive(Default)]
pub struct Row<'a> {
    parts: Vec<Part<'a>>,
}

impl<'a> Row<'a> {
    /// Adds the transitions into first of a subexpression that overlaps none added so far.
    pub fn add_first(&mut self, head: Cursor<'a>) {
        let mut add = |part| self.parts.push(part);
        closed_parts(head, &mut add);
        open_part(head, &mut add);
    }

    pub fn len(&self) -> u64 {
        let mut total = 0;
        let mut classes = Vec::new();
        for &part in &self.parts {
            match part {
                Part::Inner(cursor) => {
                    let summary = cursor.summary();
                    total += summary.closed_in_first - summary.first_entry().len();
                }
                Part::Class(labels, state) => classes.push((state, labels)),
            }
        }
        classes.sort_by_key(|&(state, _)| state);
        for same_state in classes.chunk_by(|a, b| a.0 == b.0) {
            let mut union = LabelSet::default();
            for (_, labels) in same_state {
                union = union.union(labels);
            }
            total += union.len();
        }
        total.into()
    }

    /// By label and then by target, as a built automaton has them.
    ///
    /// A best-first search, which opens a subexpression only when its least label is next. So the
    /// start of a long row costs little more than a short row.
    pub fn edges(self) -> impl Iterator<Item = (Label, State)> {
        let mut heap = BinaryHeap::new();
        for part in self.parts {
            enqueue(part, &mut heap);
        }
        let mut previous = None;
        std::iter::from_fn(move || {
            loop {
                let Queued { least, rest } = heap.pop()?;
                match rest {
                    Rest::Inner(cursor) => {
                        inner_parts(cursor, &mut |part| enqueue(part, &mut heap))
                    }
                    Rest::Labels(run) => {
                        enqueue_run(run, least.1, &mut heap);
                        if previous.as_ref() != Some(&least) {
                            previous = Some(least.clone());
                            return Some(least);
                        }
                    }
                }
            }
        })
    }

    /// Adds the states that `letter` leads to, perhaps with repeats.
    pub fn add_targets(mut self, letter: Letter, targets: &mut Vec<State>) {
        while let Some(part) = self.parts.pop() {
            match part {
                Part::Inner(cursor) if cursor.summary().first_inner.matches(letter) => {
                    inner_parts(cursor, &mut |part| self.parts.push(part));
                }
                Part::Class(labels, state) if labels.matches(letter) => targets.push(state),
                _ => {}
            }
        }
    }
}

/// Splits `Part::Inner(cursor)` into parts for its operands.
fn inner_parts<'a>(cursor: Cursor<'a>, add: &mut impl FnMut(Part<'a>)) {
    match cursor.expr.kind() {
        Kind::Sum(..) => {
            let (f, g) = cursor.halves();
            closed_parts(f, add);
            closed_parts(g, add);
        }
        Kind::Product(..) => {
            let (f, g) = cursor.halves();
            inner_part(f, add);
            open_part(f, add);
            if f.summary().nullable {
                closed_parts(g, add);
            }
        }
        _ => closed_parts(cursor.first(), add),
    }
}

fn closed_parts<'a>(cursor: Cursor<'a>, add: &mut impl FnMut(Part<'a>)) {
    inner_part(cursor, add);
    if let Some(state) = cursor.entry_state() {
        add(Part::Class(cursor.summary().first_entry(), state));
    }
}

fn inner_part<'a>(cursor: Cursor<'a>, add: &mut impl FnMut(Part<'a>)) {
    if !cursor.summary().first_inner.is_empty() {
        add(Part::Inner(cursor));
    }
}

fn open_part<'a>(cursor: Cursor<'a>, add: &mut impl FnMut(Part<'a>)) {
    let labels = &cursor.summary().first_open;
    if !labels.is_empty()
        && let Some(state) = cursor.open_state()
    {
        add(Part::Class(labels, state));
    }
}

/// A part in the search. Its order is reversed, so that the heap gives the least first.
struct Queued<'a> {
    /// Its next transition, or for `Rest::Inner` a lower bound on that with the right label.
    least: (Label, State),
    rest: Rest<'a>,
}

enum Rest<'a> {
    Inner(Cursor<'a>),
    Labels(LabelRun<'a>),
}

fn enqueue<'a>(part: Part<'a>, heap: &mut BinaryHeap<Queued<'a>>) {
    match part {
        Part::Inner(cursor) => {
            if let Some(label) = cursor.summary().first_inner.least() {
                heap.push(Queued {
                    least: (label, State(cursor.next)),
                    rest: Rest::Inner(cursor),
                });
            }
        }
        Part::Class(labels, state) => {
            for run in labels.runs() {
                enqueue_run(run, state, heap);
            }
        }
    }
}

fn enqueue_run<'a>(mut run: LabelRun<'a>, state: State, heap: &mut BinaryHeap<Queued<'a>>) {
    if let Some(label) = run.next() {
        heap.push(Queued {
            least: (label, state),
            rest: Rest::Labels(run),
        });
    }
}

impl Ord for Queued<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.least.cmp(&self.least)
    }
}

impl PartialOrd for Queued<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Queued<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.least == other.least
    }
}

impl Eq for Queued<'_> {}
