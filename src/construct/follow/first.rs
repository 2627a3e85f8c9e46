//! The transitions into the first set of a subexpression, as they go into a [`LazyRow`].
//!
//! Its open class and its entry class may have positions outside it, so the transitions into those
//! are sets of labels. Its inner classes are its own, and the transitions into them are a bundle.

use super::cursor::Cursor;
use crate::automaton::State;
use crate::construct::parts::lazy_row::{Bundle, LazyRow, Reading};
use crate::expr::{Kind, Letter};

pub type FollowRow<'a> = LazyRow<'a, IntoInner<'a>>;

/// The transitions into the inner classes in first of a subexpression.
#[derive(Clone, Copy)]
pub struct IntoInner<'a>(Cursor<'a>);

/// The subexpression must overlap none whose first set the row has.
pub fn add_first<'a>(head: Cursor<'a>, row: &mut FollowRow<'a>) {
    add_closed(head, row);
    add_open(head, row);
}

impl<'a> Bundle<'a> for IntoInner<'a> {
    fn count(self) -> u32 {
        let summary = self.0.summary();
        summary.closed_in_first - summary.first_entry().len()
    }

    fn least(self) -> Option<(Reading, State)> {
        let label = self.0.summary().first_inner.least()?;
        Some((Reading::Label(label), State(self.0.next)))
    }

    fn reads(self, letter: Letter) -> bool {
        self.0.summary().first_inner.matches(letter)
    }

    /// Follows the rules for `first_inner` in the summary.
    fn split(self, row: &mut FollowRow<'a>) {
        let IntoInner(cursor) = self;
        match cursor.expr.kind() {
            Kind::Sum(..) => {
                let (f, g) = cursor.halves();
                add_closed(f, row);
                add_closed(g, row);
            }
            Kind::Product(..) => {
                let (f, g) = cursor.halves();
                add_inner(f, row);
                add_open(f, row);
                if f.summary().nullable {
                    add_closed(g, row);
                }
            }
            _ => add_closed(cursor.first(), row),
        }
    }
}

fn add_closed<'a>(cursor: Cursor<'a>, row: &mut FollowRow<'a>) {
    add_inner(cursor, row);
    if let Some(state) = cursor.entry_state() {
        row.add_labels(cursor.summary().first_entry(), state);
    }
}

fn add_inner<'a>(cursor: Cursor<'a>, row: &mut FollowRow<'a>) {
    if !cursor.summary().first_inner.is_empty() {
        row.add_bundle(IntoInner(cursor));
    }
}

fn add_open<'a>(cursor: Cursor<'a>, row: &mut FollowRow<'a>) {
    if let Some(state) = cursor.open_state() {
        row.add_labels(&cursor.summary().first_open, state);
    }
}
