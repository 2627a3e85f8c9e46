//! Where in the text each position was typed.

use super::Snapshot;
use crate::expr::{Position, Source};
use crate::text::Span;

pub enum PositionSpans {
    /// Each letter of the text is one position, so the parser's counts of letters tell them.
    Counted(Source),
    /// From position 1 on.
    Listed(Vec<Span>),
}

impl PositionSpans {
    /// `None` if they must be listed: where a letter stands for several positions, or for none.
    pub fn at_once(snapshot: &Snapshot) -> Option<PositionSpans> {
        let is_one_to_one =
            snapshot.source.plain_letter_count()? == snapshot.prepared.expr().width() as usize;
        is_one_to_one.then(|| PositionSpans::Counted(snapshot.source.clone()))
    }

    /// Linear time.
    pub fn listed(snapshot: &Snapshot) -> PositionSpans {
        PositionSpans::Listed(snapshot.origins())
    }

    /// The positions whose letters overlap `range`, in order.
    pub fn within(&self, range: Span) -> Vec<(Position, Span)> {
        let overlaps =
            |(_, span): &(Position, Span)| span.start < range.end && range.start < span.end;
        match self {
            PositionSpans::Counted(source) => {
                let (before, spans) = source.letters_around(range);
                (before as Position + 1..)
                    .zip(spans)
                    .filter(overlaps)
                    .collect()
            }
            PositionSpans::Listed(spans) => {
                (1..).zip(spans.iter().copied()).filter(overlaps).collect()
            }
        }
    }

    /// The number of positions before the first that starts at or after a character.
    pub fn before(&self, at: usize) -> Position {
        let count = |spans: &[Span]| spans.iter().take_while(|span| span.start < at).count();
        let before = match self {
            PositionSpans::Counted(source) => {
                let (before, spans) = source.letters_around(Span::new(at.saturating_sub(1), at));
                before + count(&spans)
            }
            PositionSpans::Listed(spans) => count(spans),
        };
        before as Position
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::engine::{Engine, Settings};
    use crate::seeded::config;

    fn snapshot(text: &str) -> Snapshot {
        Engine::new(text, Settings::default()).snapshot().unwrap()
    }

    proptest! {
        #![proptest_config(config(60))]
        #[test]
        fn counted_spans_are_the_listed_ones(
            parts in proptest::collection::vec(select(&["a", "b*", "a_12", "(c + ε)", " ", "\\+"]), 0..600),
            start in 0..2000_usize,
            length in 0..300_usize,
        ) {
            let text = format!("x{}", parts.concat());
            let snapshot = snapshot(&text);
            let counted = PositionSpans::at_once(&snapshot).unwrap();
            let listed = PositionSpans::listed(&snapshot);
            let start = start % (text.chars().count() + 1);
            let range = Span::new(start, start + length + 1);
            assert_eq!(counted.within(range), listed.within(range));
            assert_eq!(counted.before(start), listed.before(start));
        }
    }

    #[test]
    fn copies_of_a_letter_are_not_counted() {
        assert!(PositionSpans::at_once(&snapshot("a^0 b^2")).is_none());
    }
}
