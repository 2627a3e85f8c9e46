//! A rope: a persistent AVL tree of chunks of text, each node with the summary of its stretch.
//!
//! Rope crates cut chunks by size, and combine summaries by a pure function. Here a chunk must end
//! where a token does, and combining two summaries needs the interner.

use std::sync::Arc;

use super::fragment::{Fragment, Imbalance};
use super::lexer::Context;
use crate::expr::Interner;
use crate::expr::textbook::Checks;
use crate::expr::vocabulary::NameRange;
use crate::text::Span;

#[derive(Clone)]
pub struct Rope(Arc<Branch>);

struct Branch {
    body: Body,
    height: u32,
    summary: TextSummary,
    /// `None` for a stretch that is largely unmatched parentheses. Every level above would repeat
    /// them, and going through its chunks costs little more than going through the parentheses.
    fragment: Option<Fragment>,
}

/// A stretch keeps no fragment if it has more unmatched parentheses than this, and also more than
/// one per this many characters.
const FEW_UNMATCHED: usize = 16;

enum Body {
    Chunk(Chunk),
    Halves(Rope, Rope),
}

/// Whole tokens.
pub struct Chunk {
    pub text: Box<str>,
    /// The lexer's state after the last of them.
    pub context: Context,
}

/// What is known of a stretch of text from its two halves.
#[derive(Clone, Copy, Default)]
pub struct TextSummary {
    pub chars: usize,
    pub bytes: usize,
    /// How many characters from its start were read to lex the stretch; more than it has.
    pub examined: usize,
    /// The `regex` syntax uses only the nesting depth from these.
    pub checks: Checks,
    pub imbalance: Imbalance,
    /// A bit set of what its tokens are suspected of.
    pub suspicions: u32,
    pub names: NameRange,
    pub cost: u64,
    /// Its letters and classes, and whether any token stands for more or fewer positions than that.
    pub letters: usize,
    pub has_copies: bool,
}

impl Rope {
    pub fn leaf(chunk: Chunk, summary: TextSummary, fragment: Fragment) -> Rope {
        let fragment = Some(fragment.shrunk());
        Rope(Arc::new(Branch {
            body: Body::Chunk(chunk),
            height: 0,
            summary,
            fragment,
        }))
    }

    pub fn balanced(chunks: &[Rope], interner: &mut Interner) -> Option<Rope> {
        if chunks.len() <= 1 {
            return chunks.first().cloned();
        }
        let (left, right) = chunks.split_at(chunks.len() / 2);
        Some(Rope::pair(
            Rope::balanced(left, interner)?,
            Rope::balanced(right, interner)?,
            interner,
        ))
    }

    pub fn summary(&self) -> &TextSummary {
        &self.0.summary
    }

    /// Adds this stretch to a fragment that it follows after `offset` characters.
    pub fn append_to(&self, fragment: &mut Fragment, offset: usize, interner: &mut Interner) {
        if let Some(own) = &self.0.fragment {
            fragment.append(own, offset, interner);
        } else if let Body::Halves(left, right) = &self.0.body {
            left.append_to(fragment, offset, interner);
            right.append_to(fragment, offset + left.summary().chars, interner);
        }
    }

    /// The start of the first chunk whose lexing read the character `at`.
    pub fn first_to_read(&self, at: usize) -> usize {
        match &self.0.body {
            Body::Chunk(_) => 0,
            Body::Halves(left, _) if at < left.summary().examined => left.first_to_read(at),
            Body::Halves(left, right) => {
                left.summary().chars + right.first_to_read(at - left.summary().chars)
            }
        }
    }

    /// The chunks from the one that holds the character `at`, each with its span.
    pub fn chunks_from(&self, at: usize) -> impl Iterator<Item = (Span, &Chunk)> {
        let mut pending = vec![(0, self)];
        std::iter::from_fn(move || {
            loop {
                let (start, rope) = pending.pop()?;
                let span = Span::new(start, start + rope.summary().chars);
                match &rope.0.body {
                    _ if span.end <= at => {}
                    Body::Chunk(chunk) => return Some((span, chunk)),
                    Body::Halves(left, right) => {
                        pending.extend([(start + left.summary().chars, right), (start, left)])
                    }
                }
            }
        })
    }

    /// How many characters, from the start of the rope, were read to lex all before `until`.
    pub fn examined_before(&self, until: usize) -> usize {
        match &self.0.body {
            Body::Halves(left, _) if until <= left.summary().chars => left.examined_before(until),
            Body::Halves(left, right) => {
                let offset = left.summary().chars;
                left.summary()
                    .examined
                    .max(offset + right.examined_before(until - offset))
            }
            Body::Chunk(_) => self.summary().examined,
        }
    }

    /// The letters of the chunks that end at or before the character `at`.
    pub fn letters_before(&self, at: usize) -> usize {
        match &self.0.body {
            _ if at >= self.summary().chars => self.summary().letters,
            Body::Chunk(_) => 0,
            Body::Halves(left, _) if at < left.summary().chars => left.letters_before(at),
            Body::Halves(left, right) => {
                left.summary().letters + right.letters_before(at - left.summary().chars)
            }
        }
    }

    /// The first chunk whose summary is `wanted`. A stretch must be wanted if a part of it is.
    pub fn find(&self, wanted: &impl Fn(&TextSummary) -> bool) -> Option<Span> {
        if !wanted(self.summary()) {
            return None;
        }
        let Body::Halves(left, right) = &self.0.body else {
            return Some(Span::new(0, self.summary().chars));
        };
        let offset = left.summary().chars;
        match left.find(wanted) {
            Some(span) => Some(span),
            None => Some(right.find(wanted)?.shifted(offset)),
        }
    }

    /// Replaces each chunk that is `wanted` by what `remake` makes of its span. The rope starts at
    /// the character `offset`.
    pub fn remade(
        &self,
        offset: usize,
        wanted: &impl Fn(&TextSummary) -> bool,
        remake: &impl Fn(Span, &mut Interner) -> Rope,
        interner: &mut Interner,
    ) -> Rope {
        match &self.0.body {
            _ if !wanted(self.summary()) => self.clone(),
            Body::Chunk(_) => remake(Span::new(offset, offset + self.summary().chars), interner),
            Body::Halves(left, right) => {
                let right = right.remade(offset + left.summary().chars, wanted, remake, interner);
                let left = left.remade(offset, wanted, remake, interner);
                Rope::pair(left, right, interner)
            }
        }
    }

    /// Replaces the whole chunks in `span`. Branches off the path to them are kept as they are.
    pub fn splice(&self, span: Span, with: Option<Rope>, interner: &mut Interner) -> Option<Rope> {
        let (left, right) = match &self.0.body {
            Body::Halves(left, right) if span != Span::new(0, self.summary().chars) => {
                (left, right)
            }
            _ => return with,
        };
        let middle = left.summary().chars;
        let (for_left, for_right) = if span.start < middle {
            (with, None)
        } else {
            (None, with)
        };
        let mut part = |half: &Rope, span: Span, with| {
            if span.start < span.end {
                half.splice(span, with, interner)
            } else {
                Some(half.clone())
            }
        };
        let left = part(left, Span::new(span.start, span.end.min(middle)), for_left);
        let right = part(
            right,
            Span::new(
                span.start.saturating_sub(middle),
                span.end.saturating_sub(middle),
            ),
            for_right,
        );
        match (left, right) {
            (Some(left), Some(right)) => Some(Rope::join(left, right, interner)),
            (left, right) => left.or(right),
        }
    }

    /// AVL join: descends the taller rope until the heights match, and rebalances on the way back.
    fn join(left: Rope, right: Rope, interner: &mut Interner) -> Rope {
        match (left.halves_if_above(&right), right.halves_if_above(&left)) {
            (Some((outer, inner)), _) => {
                let joined = Rope::join(inner, right, interner);
                Rope::rotated(outer, joined, interner)
            }
            (_, Some((inner, outer))) => {
                let joined = Rope::join(left, inner, interner);
                Rope::rotated(joined, outer, interner)
            }
            (None, None) => Rope::pair(left, right, interner),
        }
    }

    /// Pairs ropes whose heights differ by at most two.
    fn rotated(left: Rope, right: Rope, interner: &mut Interner) -> Rope {
        let mut pair = |left, right| Rope::pair(left, right, interner);
        let (left, right) = match (left.halves_if_above(&right), right.halves_if_above(&left)) {
            (Some((outer, inner)), _) => {
                match inner.halves().filter(|_| inner.0.height > outer.0.height) {
                    Some((first, second)) => (pair(outer, first), pair(second, right)),
                    None => (outer, pair(inner, right)),
                }
            }
            (_, Some((inner, outer))) => {
                match inner.halves().filter(|_| inner.0.height > outer.0.height) {
                    Some((first, second)) => (pair(left, first), pair(second, outer)),
                    None => (pair(left, inner), outer),
                }
            }
            (None, None) => (left, right),
        };
        pair(left, right)
    }

    fn pair(left: Rope, right: Rope, interner: &mut Interner) -> Rope {
        let mut summary = *left.summary();
        let next = right.summary();
        let offset = summary.chars;
        summary.checks.append(&next.checks, |at| at + offset);
        summary.imbalance = summary.imbalance.then(next.imbalance);
        summary.examined = summary.examined.max(offset + next.examined);
        summary.suspicions |= next.suspicions;
        summary.names = summary.names.union(next.names);
        summary.cost += next.cost;
        summary.letters += next.letters;
        summary.has_copies |= next.has_copies;
        summary.chars += next.chars;
        summary.bytes += next.bytes;
        let fragment = if summary.imbalance.is_hopeless() {
            Some(Fragment::abandoned())
        } else if summary.imbalance.total() > FEW_UNMATCHED.max(summary.chars / FEW_UNMATCHED) {
            None
        } else {
            let mut fragment = Fragment::default();
            left.append_to(&mut fragment, 0, interner);
            right.append_to(&mut fragment, offset, interner);
            Some(fragment.shrunk())
        };
        let height = left.0.height.max(right.0.height) + 1;
        Rope(Arc::new(Branch {
            body: Body::Halves(left, right),
            height,
            summary,
            fragment,
        }))
    }

    fn halves(&self) -> Option<(Rope, Rope)> {
        match &self.0.body {
            Body::Chunk(_) => None,
            Body::Halves(left, right) => Some((left.clone(), right.clone())),
        }
    }

    /// The halves, if this is too tall to be paired with `other`.
    fn halves_if_above(&self, other: &Rope) -> Option<(Rope, Rope)> {
        if self.0.height > other.0.height + 1 {
            self.halves()
        } else {
            None
        }
    }
}
