//! One change to a text, counted in characters from 0.

/// Replaces the `delete` characters from `at` on by `insert`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Edit {
    pub at: usize,
    pub delete: usize,
    pub insert: String,
}

/// An edit that reaches beyond the end of its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the edit is out of range: it reaches character {end}, and the text has only {length}")]
pub struct OutOfRange {
    pub end: usize,
    pub length: usize,
}

impl Edit {
    pub fn new(at: usize, delete: usize, insert: impl Into<String>) -> Edit {
        Edit {
            at,
            delete,
            insert: insert.into(),
        }
    }

    /// Changes `text`, or leaves it as it was. The product edits a [`super::SharedText`].
    #[cfg(any(test, feature = "bench-internals"))]
    pub fn apply(&self, text: &mut String) -> Result<(), OutOfRange> {
        let end = self.at.saturating_add(self.delete);
        let Some((from, to)) = byte_offset(text, self.at).zip(byte_offset(text, end)) else {
            let length = text.chars().count();
            return Err(OutOfRange { end, length });
        };
        text.replace_range(from..to, &self.insert);
        Ok(())
    }

    /// The shortest edit that turns `old` into `new`, unless they are equal.
    pub fn between(old: &str, new: &str) -> Option<Edit> {
        let front = old.floor_char_boundary(common_prefix(old.as_bytes(), new.as_bytes()));
        let (before, old, new) = (&old[..front], &old[front..], &new[front..]);
        let old_end =
            old.ceil_char_boundary(old.len() - common_suffix(old.as_bytes(), new.as_bytes()));
        let (deleted, inserted) = (&old[..old_end], &new[..new.len() - (old.len() - old_end)]);
        (deleted != inserted)
            .then(|| Edit::new(before.chars().count(), deleted.chars().count(), inserted))
    }

    /// This edit and the next as one, if the next touches what this one left.
    pub fn then(&self, next: &Edit) -> Option<Edit> {
        let (end, next_end) = (self.end(), next.at.checked_add(next.delete)?);
        if next.at > end || next_end < self.at {
            return None;
        }
        let before = &self.insert[..byte_offset(&self.insert, next.at.saturating_sub(self.at))?];
        let after =
            byte_offset(&self.insert, next_end - self.at).map_or("", |byte| &self.insert[byte..]);
        Some(Edit {
            at: self.at.min(next.at),
            delete: self.at.saturating_sub(next.at) + self.delete + next_end.saturating_sub(end),
            insert: [before, &next.insert, after].concat(),
        })
    }

    /// Where the inserted text ends in the new text.
    pub fn end(&self) -> usize {
        self.at + self.insert.chars().count()
    }
}

/// The byte at which a slice of `text` starts in it.
pub fn offset_in(text: &str, slice: &str) -> usize {
    slice.as_ptr().addr() - text.as_ptr().addr()
}

/// The byte at which character number `chars` starts; the end of the text counts as one.
pub fn byte_offset(text: &str, chars: usize) -> Option<usize> {
    let (mut byte, mut left) = (0, chars);
    // A leap of `left` bytes cannot overshoot, and counting characters is faster than decoding them.
    while left > 0 {
        let rest = &text[byte..];
        if left > rest.len() {
            return None;
        }
        let leap = &rest[..rest.ceil_char_boundary(left)];
        byte += leap.len();
        left -= leap.chars().count();
    }
    Some(byte)
}

/// Bytes compared at once.
const BLOCK: usize = 256;

pub(super) fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    let blocks = a.chunks_exact(BLOCK).zip(b.chunks_exact(BLOCK));
    let same = BLOCK * blocks.take_while(|(a, b)| a == b).count();
    same + a[same..]
        .iter()
        .zip(&b[same..])
        .take_while(|(a, b)| a == b)
        .count()
}

pub(super) fn common_suffix(a: &[u8], b: &[u8]) -> usize {
    let blocks = a.rchunks_exact(BLOCK).zip(b.rchunks_exact(BLOCK));
    let same = BLOCK * blocks.take_while(|(a, b)| a == b).count();
    let rest = a[..a.len() - same]
        .iter()
        .rev()
        .zip(b[..b.len() - same].iter().rev());
    same + rest.take_while(|(a, b)| a == b).count()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::Index;

    use super::*;
    use crate::seeded::config;

    /// The letters share leading and trailing bytes, so that a comparison can stop inside one.
    fn text(most: usize) -> impl Strategy<Value = String> {
        let letter = prop::sample::select(&['a', 'ε', 'δ', 'µ', '∅']);
        prop::collection::vec(letter, 0..=most).prop_map(String::from_iter)
    }

    fn edit_of(text: &str, (at, delete, insert): (Index, Index, String)) -> Edit {
        let length = text.chars().count();
        let at = at.index(length + 1);
        Edit::new(at, delete.index(length - at + 1), insert)
    }

    fn spliced(text: &str, edit: &Edit) -> String {
        let after = text.chars().skip(edit.at + edit.delete);
        text.chars()
            .take(edit.at)
            .chain(edit.insert.chars())
            .chain(after)
            .collect()
    }

    proptest! {
        #![proptest_config(config(2000))]

        #[test]
        fn applying_diffing_and_composing_agree_with_splicing(
            old in prop_oneof![9 => text(6), 1 => text(600)],
            first in (any::<Index>(), any::<Index>(), text(3)),
            second in (any::<Index>(), any::<Index>(), text(3)),
        ) {
            let first = edit_of(&old, first);
            let mut middle = old.clone();
            first.apply(&mut middle).unwrap();
            assert_eq!(middle, spliced(&old, &first));

            let shortest = Edit::between(&old, &middle).unwrap_or_default();
            assert_eq!(spliced(&old, &shortest), middle);
            assert!(shortest.delete <= first.delete);

            let second = edit_of(&middle, second);
            let touches = second.at <= first.end() && first.at <= second.at + second.delete;
            let composed = first.then(&second).map(|both| spliced(&old, &both));
            assert_eq!(composed, touches.then(|| spliced(&middle, &second)));
        }
    }

    #[test]
    fn an_edit_out_of_range_changes_nothing() {
        let mut text = String::from("aε");
        assert_eq!(
            Edit::new(1, 2, "x").apply(&mut text),
            Err(OutOfRange { end: 3, length: 2 })
        );
        assert!(
            Edit::new(usize::MAX, usize::MAX, "")
                .apply(&mut text)
                .is_err()
        );
        assert_eq!(text, "aε");
    }
}
