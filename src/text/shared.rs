//! A text of any length that is cheap to copy, to edit, and to compare with an edited copy.

use std::borrow::Cow;
use std::fmt;

use ropey::Rope;

use super::edit::{common_prefix, common_suffix};
use super::{Edit, OutOfRange, Span};

/// A rope, whose copies share all the chunks that no edit has touched. Offsets count characters, and
/// lines count from 0.
#[derive(Clone, Default)]
pub struct SharedText(Rope);

impl SharedText {
    /// In bytes.
    pub fn len(&self) -> usize {
        self.0.len_bytes()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn char_count(&self) -> usize {
        self.0.len_chars()
    }

    pub fn has_line_end(&self) -> bool {
        self.0.len_lines() > 1
    }

    /// `None` if the span reaches beyond the end.
    pub fn slice(&self, span: Span) -> Option<Cow<'_, str>> {
        Some(self.0.get_slice(span.start..span.end)?.into())
    }

    /// What an edit would delete. `None` if it is out of range.
    pub fn deleted_by(&self, edit: &Edit) -> Option<Cow<'_, str>> {
        self.slice(Span::new(edit.at, edit.at.checked_add(edit.delete)?))
    }

    /// The first characters, as many as there are.
    pub fn first(&self, count: usize) -> Cow<'_, str> {
        self.0.slice(..count.min(self.char_count())).into()
    }

    pub fn is_blank(&self) -> bool {
        self.0.chars().all(char::is_whitespace)
    }

    /// The characters within `reach` of an offset, and the offset of the first of them.
    pub fn around(&self, offset: usize, reach: usize) -> (usize, Cow<'_, str>) {
        let end = self.char_count().min(offset + reach);
        let start = offset.saturating_sub(reach).min(end);
        (start, self.0.slice(start..end).into())
    }

    pub fn chars_from(&self, offset: usize) -> impl Iterator<Item = char> {
        self.0.chars_at(offset)
    }

    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let line = self.0.char_to_line(offset);
        (line, offset - self.0.line_to_char(line))
    }

    /// A line without its line end. Beyond the last line means the last.
    pub fn line(&self, line: usize) -> Span {
        let last = self.0.len_lines() - 1;
        if line >= last {
            return Span::new(self.0.line_to_char(last), self.char_count());
        }
        Span::new(self.0.line_to_char(line), self.0.line_to_char(line + 1) - 1)
    }

    /// Makes an edit, or leaves the text as it was.
    pub fn apply(&mut self, edit: &Edit) -> Result<(), OutOfRange> {
        let end = edit.at.saturating_add(edit.delete);
        let length = self.char_count();
        if end > length {
            return Err(OutOfRange { end, length });
        }
        self.0.remove(edit.at..end);
        self.0.insert(edit.at, &edit.insert);
        Ok(())
    }

    /// The shortest edit that turns this text into `new`, unless they are equal.
    pub fn edit_to(&self, new: &SharedText) -> Option<Edit> {
        let (old, new) = (&self.0, &new.0);
        if old.is_instance(new) {
            return None;
        }
        let front = old.byte_to_char(bytes_alike(old.chunks(), new.chunks(), End::Front));
        let after_front = |rope: &'_ Rope| rope.len_bytes() - rope.char_to_byte(front);
        let back = bytes_alike(backwards(old), backwards(new), End::Back)
            .min(after_front(old))
            .min(after_front(new));
        // The bytes that are alike may begin inside a character.
        let mut old_end = old.byte_to_char(old.len_bytes() - back);
        if old.char_to_byte(old_end) < old.len_bytes() - back {
            old_end += 1;
        }
        let new_end = new.len_chars() - (old.len_chars() - old_end);
        (front < old_end.max(new_end))
            .then(|| Edit::new(front, old_end - front, new.slice(front..new_end)))
    }
}

#[derive(Clone, Copy)]
enum End {
    Front,
    Back,
}

fn backwards(rope: &Rope) -> impl Iterator<Item = &str> {
    rope.chunks_at_byte(rope.len_bytes()).0.reversed()
}

/// How many bytes two texts have in common at one end, given their chunks from that end. A chunk
/// that they share is not read.
fn bytes_alike<'a>(
    mut one: impl Iterator<Item = &'a str>,
    mut other: impl Iterator<Item = &'a str>,
    end: End,
) -> usize {
    let mut total = 0;
    let (mut a, mut b): (&[u8], &[u8]) = (&[], &[]);
    loop {
        if a.is_empty() {
            let Some(chunk) = one.next() else {
                return total;
            };
            a = chunk.as_bytes();
        }
        if b.is_empty() {
            let Some(chunk) = other.next() else {
                return total;
            };
            b = chunk.as_bytes();
        }
        let alike = match end {
            _ if std::ptr::eq(a, b) => a.len(),
            End::Front => common_prefix(a, b),
            End::Back => common_suffix(a, b),
        };
        total += alike;
        if alike < a.len().min(b.len()) {
            return total;
        }
        (a, b) = match end {
            End::Front => (&a[alike..], &b[alike..]),
            End::Back => (&a[..a.len() - alike], &b[..b.len() - alike]),
        };
    }
}

impl PartialEq for SharedText {
    fn eq(&self, other: &SharedText) -> bool {
        self.len() == other.len()
            && (self.0.is_instance(&other.0)
                || bytes_alike(self.0.chunks(), other.0.chunks(), End::Front) == self.len())
    }
}

impl Eq for SharedText {}

impl PartialEq<&str> for SharedText {
    fn eq(&self, other: &&str) -> bool {
        self.0 == *other
    }
}

impl PartialEq<str> for SharedText {
    fn eq(&self, other: &str) -> bool {
        self.0 == other
    }
}

impl From<&str> for SharedText {
    fn from(text: &str) -> SharedText {
        SharedText(text.into())
    }
}

impl From<String> for SharedText {
    fn from(text: String) -> SharedText {
        text.as_str().into()
    }
}

impl fmt::Display for SharedText {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl fmt::Debug for SharedText {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:?}", self.to_string())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::Index;

    use super::*;
    use crate::seeded::config;

    proptest! {
        #![proptest_config(config(300))]

        /// The letters share leading and trailing bytes, and a long text has several chunks.
        #[test]
        fn it_agrees_with_a_string(
            old in "[aεδµ∅\n]{0,6}|[aε]{2000}|a{3000}",
            edits in prop::collection::vec((any::<Index>(), 0..3_usize, "[aεδµ∅]{0,2}"), 0..3),
        ) {
            let before = SharedText::from(old.as_str());
            let mut after = before.clone();
            let mut new = old.clone();
            for (at, delete, insert) in edits {
                let edit = Edit::new(at.index(after.char_count() + 1), delete, insert);
                assert_eq!(after.apply(&edit), edit.apply(&mut new));
            }
            assert_eq!(after.to_string(), new);
            // The second shares no chunk with `before`.
            for after in [after, SharedText::from(new.as_str())] {
                assert_eq!(before == after, old == new);
                assert_eq!(before.edit_to(&after), Edit::between(&old, &new));
            }
        }
    }
}
