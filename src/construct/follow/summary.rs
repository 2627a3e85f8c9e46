//! The follow automaton's states and transitions, counted from a summary of each subexpression.
//!
//! The expression is normalized, so a state is the class of the positions under one lowest follow
//! link. Seen from within a subexpression there are three kinds of class:
//!
//! | class | its positions | in `a*bc` |
//! | --- | --- | --- |
//! | *open* | have no link above them yet. Whichever comes makes one class of them all | `c` |
//! | *entry* | are the open ones under a leading star. The open ones of a factor before it will join them | `a` |
//! | *inner* | are all there: nothing outside can join them | `b` |
//!
//! The entry class and the inner ones are *closed*. A transition is a label and a class, so two
//! positions with one label make one transition once their classes join. The sets of labels are
//! there to count those. No rule depends on how a long product is bracketed.

use std::sync::Arc;

use crate::automaton::Counts;
use crate::expr::{Expr, Kind, LabelCounts, LabelSet, Summary};

/// Classes are in the order of their least positions.
#[derive(Clone, Default)]
pub struct FollowSummary {
    pub nullable: bool,
    pub has_open: bool,
    /// The closed classes: all, those before the open class, and those in last.
    pub classes: u32,
    pub before_open: u32,
    last: u32,
    /// The different pairs of a label and a closed class in first.
    pub closed_in_first: u32,
    /// The labels in first of the open class, and of the inner ones.
    pub first_open: LabelSet,
    pub first_inner: LabelSet,
    pub entry: Option<Arc<Entry>>,
    /// From closed classes, by the links within the subexpression.
    transitions: u64,
    /// For each label, the classes in last that lead on it into the open class.
    into_open: LabelCounts,
    /// The transitions from classes in last into closed classes that first has too. A star would
    /// add them a second time.
    repeats: u64,
}

#[derive(Clone, Default)]
pub struct Entry {
    /// The classes before it.
    pub before: u32,
    /// Its labels in first.
    pub first: LabelSet,
    /// The classes in last that are under its star, and so lead into it on all those labels.
    last: u32,
    /// For each label, those of them that lead into it by a link below the star.
    into: LabelCounts,
}

impl Summary for FollowSummary {
    fn of(node: &Expr, operands: &[&FollowSummary]) -> FollowSummary {
        match (node.kind(), operands) {
            (Kind::Sum(..), [f, g]) => sum(f, g),
            (Kind::Product(..), [f, g]) => product(f, g),
            (Kind::Star(_), [f]) => star(f),
            (Kind::Group(_), [f]) => FollowSummary::clone(f),
            (Kind::Label(label), _) => FollowSummary {
                has_open: true,
                first_open: LabelSet::of(label),
                ..FollowSummary::default()
            },
            _ => FollowSummary {
                nullable: node.nullable(),
                ..FollowSummary::default()
            },
        }
    }

    fn own_bytes(&self) -> usize {
        self.first_open.own_bytes() + self.first_inner.own_bytes() + self.into_open.own_bytes()
    }
}

impl FollowSummary {
    /// For a whole expression. Position 0 is like a letter in front of it.
    pub fn counts(&self) -> Counts {
        let start = FollowSummary {
            has_open: true,
            ..FollowSummary::default()
        };
        let whole = product(&start, self);
        Counts {
            states: u64::from(whole.classes) + u64::from(whole.has_open),
            transitions: whole.transitions,
        }
    }

    /// The labels in first of the entry class.
    pub fn first_entry(&self) -> &LabelSet {
        self.entry
            .as_ref()
            .map_or(LabelSet::EMPTY, |entry| &entry.first)
    }

    /// The different pairs of a label and any class in first.
    fn first(&self) -> u32 {
        self.closed_in_first + self.first_open.len()
    }

    fn first_closed(&self) -> LabelSet {
        self.first_inner.union(self.first_entry())
    }
}

/// The open classes of the terms join.
fn sum(f: &FollowSummary, g: &FollowSummary) -> FollowSummary {
    FollowSummary {
        nullable: f.nullable || g.nullable,
        has_open: f.has_open || g.has_open,
        classes: f.classes + g.classes,
        before_open: if f.has_open {
            f.before_open
        } else {
            f.classes + g.before_open
        },
        last: f.last + g.last,
        closed_in_first: f.closed_in_first + g.closed_in_first,
        first_open: f.first_open.union(&g.first_open),
        first_inner: f.first_closed().union(&g.first_closed()),
        entry: None,
        transitions: f.transitions + g.transitions,
        into_open: f.into_open.plus(&g.into_open),
        repeats: f.repeats + g.repeats,
    }
}

/// The operand's open class becomes the entry class, and each class in last leads to all of first.
fn star(f: &FollowSummary) -> FollowSummary {
    let last = f.last + u32::from(f.has_open);
    let first = f.first();
    let linked = u64::from(last) * u64::from(first);
    let entry = || Entry {
        before: f.before_open,
        first: f.first_open.clone(),
        last,
        into: f.into_open.clone(),
    };
    FollowSummary {
        nullable: true,
        classes: f.classes + u32::from(f.has_open),
        last,
        closed_in_first: first,
        first_inner: f.first_closed(),
        entry: f.has_open.then(|| Arc::new(entry())),
        transitions: f.transitions + linked - f.repeats - f.into_open.total_on(&f.first_open),
        repeats: linked,
        ..FollowSummary::default()
    }
}

/// The open class of `f` closes, as a new class or by joining the entry class of `g`. The classes in
/// last of `f` lead to first of `g`.
fn product(f: &FollowSummary, g: &FollowSummary) -> FollowSummary {
    let is_new = f.has_open && g.entry.is_none();
    let classes = f.classes + u32::from(is_new);
    // A joined class has its transitions in `g` already.
    let linking = f.last + u32::from(is_new);
    let linked = u64::from(linking) * u64::from(g.first());
    let mut product = FollowSummary {
        nullable: f.nullable && g.nullable,
        has_open: g.has_open,
        classes: classes + g.classes,
        before_open: classes + g.before_open,
        last: g.last,
        closed_in_first: f.first(),
        first_open: LabelSet::default(),
        first_inner: f.first_inner.union(&f.first_open),
        entry: f.entry.clone(),
        transitions: f.transitions + g.transitions + linked - f.into_open.total_on(g.first_entry()),
        into_open: g.into_open.clone(),
        repeats: 0,
    };
    // The labels in first of the class that has closed: those only `f` has, and those both have.
    let only_f = f.first_open.without(g.first_entry());
    let shared = f.first_open.common(g.first_entry());
    if let Some(entry) = &g.entry {
        product.repeats += entry.into.total_on(&only_f);
        if !f.nullable {
            product.repeats += u64::from(entry.last) * u64::from(shared);
        }
    }
    if f.nullable {
        product.closed_in_first += g.closed_in_first - shared;
        product.first_open = g.first_open.clone();
        product.first_inner = product.first_inner.union(&g.first_closed());
        product.repeats += g.repeats;
    }
    if g.nullable {
        product.last += linking;
        product.into_open = g.into_open.plus(&LabelCounts::each(&g.first_open, linking));
        let repeated_links = if f.nullable {
            g.closed_in_first
        } else {
            shared
        };
        product.repeats += f.repeats + f.into_open.total_on(&only_f);
        product.repeats += u64::from(linking) * u64::from(repeated_links);
    } else if let Some(entry) = &mut product.entry
        && entry.last > 0
    {
        // Nothing in `f` is in last any more.
        *entry = Arc::new(Entry {
            before: entry.before,
            first: entry.first.clone(),
            ..Entry::default()
        });
    }
    product
}
