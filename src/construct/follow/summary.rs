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
//! The entry class and the inner ones are *closed*. All positions of a class have the same links
//! above them, so a class is in last or not as a whole. The open class is in last, and has no
//! transitions yet. No rule depends on how a long product is bracketed.
//!
//! # Counting transitions
//!
//! Take a transition as a triple of a class, a label and a class, and write for a subexpression E:
//!
//! | set | has | its size |
//! | --- | --- | --- |
//! | L(E) | the closed classes in last | `last` |
//! | C(E) | the pairs of a label and a closed class that the positions in first give | `closed_in_first` |
//! | O(E) | the labels of the open positions in first | that of `first_open` |
//! | T(E) | the transitions by the links within E | `transitions` |
//! | R(E) | T(E) ∩ L(E) × C(E), the transitions that a star would add again | `repeats` |
//!
//! A link adds a rectangle: some classes, times all the pairs of one first set. By inclusion and
//! exclusion, the new count is the old one, plus the rectangle's area, less its overlap with the old
//! transitions. So the summary has to know each overlap that a later link can meet. There are two:
//! R(E), and transitions from L(E) into the open class. The second is kept by label, in `into_open`,
//! because the labels on which a later link enters that class depend on what it will have joined.
//!
//! [`star`] and [`product`] derive their overlaps, and [`repeats_of_product`] keeps R up to date.

use std::sync::Arc;

use crate::automaton::Counts;
use crate::expr::{Expr, Kind, LabelCounts, LabelSet, Summary};

/// Classes are in the order of their least positions.
#[derive(Clone, Default)]
pub struct FollowSummary {
    pub nullable: bool,
    pub has_open: bool,
    /// The closed classes: all, those before the open class, and |L|.
    pub classes: u32,
    pub before_open: u32,
    last: u32,
    /// |C|.
    pub closed_in_first: u32,
    /// O, and the labels of the pairs in C that have an inner class.
    pub first_open: LabelSet,
    pub first_inner: LabelSet,
    pub entry: Option<Arc<EntryClass>>,
    /// |T|.
    transitions: u64,
    /// For each label, how many classes in L lead on it into the open class.
    into_open: LabelCounts,
    /// |R|.
    repeats: u64,
}

#[derive(Clone, Default)]
pub struct EntryClass {
    /// The classes before it.
    pub before: u32,
    /// Its labels in first.
    pub first: LabelSet,
    /// How many classes in L are under its star, and so lead into it on all those labels.
    last: u32,
    /// For each label, how many of them lead into it by a link below the star. No other class in L
    /// leads into it at all, since no link leads back to a first factor.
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

/// The open classes of the terms join. There is no new link, and no transition of one term can be
/// one of the other, since their sources differ. A sum has no leading star, so entry classes become inner.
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
///
/// The rectangle is (L(F) and the open class) × (C(F) and O(F)). The open class had no transitions,
/// so the overlap is R(F), and those from L(F) into the open class on a label in O(F). Afterwards all
/// of first is closed, so R(F*) is the whole rectangle.
fn star(f: &FollowSummary) -> FollowSummary {
    let last = f.last + u32::from(f.has_open);
    let first = f.first();
    let linked = u64::from(last) * u64::from(first);
    let entry = || EntryClass {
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

/// The open class o of `f` closes, as a new class or by joining the entry class of `g`. The classes in
/// last of `f` lead to first of `g`.
///
/// The entry class of G is followed by first(G) already: its star links it to the star's own first
/// set, and, being nullable, passes it on to the rest. So if o joins it, o needs no new transitions,
/// and the rectangle is L(F) × first(G). Otherwise o is one more of its sources. T(G) has none of
/// those sources. T(F) reaches a class of G only if that is o, joined with the entry class. So the
/// overlap is the transitions from L(F) into o on a label that the entry class has in first(G).
fn product(f: &FollowSummary, g: &FollowSummary) -> FollowSummary {
    let is_new = f.has_open && g.entry.is_none();
    let classes = f.classes + u32::from(is_new);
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
        repeats: repeats_of_product(f, g, linking),
    };
    if f.nullable {
        // Where o has joined the entry class, a label that both have is one pair.
        product.closed_in_first += g.closed_in_first - f.first_open.common(g.first_entry());
        product.first_open = g.first_open.clone();
        product.first_inner = product.first_inner.union(&g.first_closed());
    }
    if g.nullable {
        product.last += linking;
        product.into_open = g.into_open.plus(&LabelCounts::each(&g.first_open, linking));
    } else if let Some(entry) = &mut product.entry
        && entry.last > 0
    {
        // Nothing in `f` is in last any more.
        *entry = Arc::new(EntryClass {
            before: entry.before,
            first: entry.first.clone(),
            ..EntryClass::default()
        });
    }
    product
}

/// |R(FG)|, where the link has `linking` sources.
///
/// L(FG) is L(G), and if G is nullable the link's sources. C(FG) is C(F), the pairs of o, and if F
/// is nullable C(G). The labels of o are split into those that the entry class of G has too, and
/// the others, so that no pair is in two columns of this table of R(FG):
///
/// | from | into C(F) | into o, other labels | into o, shared labels | into the rest of C(G), if F is nullable |
/// | --- | --- | --- | --- | --- |
/// | L(G) | none | by links below G's star | by G's star | R(G), which includes the cell to its left |
/// | the link's sources, if G is nullable | R(F) | by links in F | all, by the link | all, by the link |
fn repeats_of_product(f: &FollowSummary, g: &FollowSummary, linking: u32) -> u64 {
    let others = f.first_open.without(g.first_entry());
    let shared = f.first_open.common(g.first_entry());
    let (by_star, below_star) = g.entry.as_ref().map_or((0, 0), |entry| {
        let by_star = u64::from(entry.last) * u64::from(shared);
        (by_star, entry.into.total_on(&others))
    });
    let from_g = below_star + if f.nullable { g.repeats } else { by_star };
    if !g.nullable {
        return from_g;
    }
    let linked_pairs = if f.nullable {
        g.closed_in_first
    } else {
        shared
    };
    let by_link = u64::from(linking) * u64::from(linked_pairs);
    from_g + f.repeats + f.into_open.total_on(&others) + by_link
}
