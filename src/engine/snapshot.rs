//! One state of the expression, which stays valid while the engine moves on.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use crate::automaton::Steps;
use crate::construct::{PreparedExpr, note_rewrites};
use crate::expr::{Epoch, Form, Interner, Position, Source};
use crate::text::{Diagnostic, Span};

/// Cheap to clone, and safe to hand to a worker.
#[derive(Clone)]
pub struct Snapshot {
    pub prepared: PreparedExpr,
    /// If `prepared` is the expression for a search, and so has more than the text.
    pub(super) search: Option<Arc<Search>>,
    pub source: Source,
    /// What is valid in the text, but probably not meant.
    pub warnings: Arc<[Diagnostic]>,
    pub version: Version,
    /// When the snapshot before was taken. Nodes made since then were recomputed for this one.
    pub since: Epoch,
    pub(super) recomputed: Arc<OnceLock<u32>>,
}

pub(super) struct Search {
    pub unsearched: PreparedExpr,
    /// For each position that the search adds, how many of the text's own come before it.
    pub added: Vec<Position>,
}

/// No two snapshots have the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Version(u64);

impl Version {
    pub fn next() -> Version {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Version(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

impl Search {
    /// A position that was added gets an empty span, after the letter before it.
    fn origins(&self, own: &[Span]) -> Vec<Span> {
        let mut origins: Vec<Span> = Vec::new();
        let mut taken = 0;
        for &before in &self.added {
            origins.extend(&own[std::mem::replace(&mut taken, before as usize)..before as usize]);
            let end = origins.last().map_or(0, |span| span.end);
            origins.push(Span::new(end, end));
        }
        [&origins, &own[taken..]].concat()
    }
}

impl Snapshot {
    /// How many nodes were recomputed. The first call passes over them.
    pub fn recomputed(&self) -> u32 {
        *self
            .recomputed
            .get_or_init(|| self.since.nodes_since(self.prepared.expr()))
    }

    /// The expression of the text alone, without what a search adds.
    pub fn unsearched(&self) -> Snapshot {
        let mut own = self.clone();
        if let Some(search) = own.search.take() {
            own.prepared = search.unsearched.clone();
        }
        own
    }

    /// Where each position of the expression in its form was typed, from position 1 on. Linear time.
    pub fn origins(&self) -> Vec<Span> {
        let mut typed = self.source.origins();
        if let Some(search) = &self.search {
            typed = search.origins(&typed);
        }
        if self.prepared.form() == Form::Typed {
            return typed;
        }
        match self.prepared.in_form(Form::Typed).surviving_positions() {
            Some(surviving) => surviving[1..]
                .iter()
                .map(|&position| typed[position as usize - 1])
                .collect(),
            None => typed,
        }
    }

    /// Tells `steps` how the text becomes the chosen form, or `own_form` if that goes further.
    pub(super) fn note_rewrites(&self, own_form: Form, steps: &mut Steps) {
        let forms = [self.prepared.form(), own_form];
        let form = Form::ALL
            .into_iter()
            .rfind(|form| forms.contains(form))
            .unwrap_or_default();
        if !steps.is_observed()
            || self.prepared.in_form(form).expr() == self.prepared.in_form(Form::Typed).expr()
        {
            return;
        }
        // The engine's interner remembers the forms, so only a new one takes each step.
        let mut interner = Interner::default();
        let source = Source::new(
            &self.source.text(),
            self.source.syntax(),
            self.source.alphabet(),
            &mut interner,
        );
        let typed = match self.search {
            Some(_) => source.searched(&mut interner).map(|(expr, _)| expr),
            None => source.parse(&mut interner),
        };
        if let Ok(typed) = typed {
            note_rewrites(&typed, form, &mut interner, steps);
        }
    }
}
