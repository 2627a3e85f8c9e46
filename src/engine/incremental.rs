//! Keeps an expression parsed, measured and in all its forms while its text is edited.

use std::collections::VecDeque;
use std::sync::Arc;

use super::snapshot::Search;
use super::{Snapshot, Version};
use crate::construct::PreparedExpr;
use crate::expr::{Epoch, Expr, Form, Interner, Letter, Parsed, Source, Syntax};
use crate::text::{Diagnostic, Edit};

/// Everything besides the text that the results depend on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    pub syntax: Syntax,
    pub form: Form,
    /// The letters of `Σ`.
    pub alphabet: Arc<[Letter]>,
    /// Whether a word is accepted if a part of it matches.
    pub search: bool,
}

pub struct Engine {
    interner: Interner,
    source: Source,
    settings: Settings,
    is_strict: bool,
    /// `None` while the text has changed since it was last asked for.
    current: Option<Result<Snapshot, Diagnostic>>,
    last_good: Option<Snapshot>,
    /// When the last good snapshot was taken.
    epoch: Epoch,
    /// The latest expressions, held so that undoing finds its nodes, and their forms, still there.
    recent: VecDeque<Expr>,
}

const RECENT: usize = 64;
/// With more nodes than this, earlier expressions are not worth their memory.
const MOST_HELD: usize = 4_000_000;

impl Engine {
    pub fn new(text: &str, settings: Settings) -> Engine {
        let mut interner = Interner::default();
        let source = Source::new(text, settings.syntax, &settings.alphabet, &mut interner);
        Engine {
            interner,
            source,
            settings,
            is_strict: false,
            current: None,
            last_good: None,
            epoch: Epoch::default(),
            recent: VecDeque::new(),
        }
    }

    /// The text must have the characters that the edit deletes.
    pub fn edit(&mut self, edit: &Edit) {
        self.forget_result();
        self.source.edit(edit, &mut self.interner);
    }

    pub fn configure(&mut self, settings: Settings) {
        if settings == self.settings {
            return;
        }
        self.forget_result();
        if (settings.syntax, &settings.alphabet) != (self.settings.syntax, &self.settings.alphabet)
        {
            self.source = Source::new(
                &self.source.text(),
                settings.syntax,
                &settings.alphabet,
                &mut self.interner,
            );
        }
        self.settings = settings;
    }

    /// From now on, a text with a warning has that as its error.
    pub fn make_strict(&mut self) {
        self.forget_result();
        self.is_strict = true;
    }

    pub fn is_strict(&self) -> bool {
        self.is_strict
    }

    /// The result for the text as it stands. Several edits in a row are evaluated once.
    pub fn snapshot(&mut self) -> Result<Snapshot, Diagnostic> {
        let current = self.current.take().unwrap_or_else(|| self.evaluate());
        self.current.insert(current).clone()
    }

    /// The latest snapshot of a text that parsed.
    pub fn last_good(&self) -> Option<&Snapshot> {
        self.last_good.as_ref()
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    #[cfg(test)]
    pub(super) fn interner(&self) -> &Interner {
        &self.interner
    }

    fn forget_result(&mut self) {
        self.current = None;
        self.interner.sweep();
    }

    fn evaluate(&mut self) -> Result<Snapshot, Diagnostic> {
        let Parsed {
            expr: typed,
            mut warnings,
        } = self.source.read(&mut self.interner)?;
        if self.is_strict && !warnings.is_empty() {
            return Err(warnings.remove(0));
        }
        let prepare = |expr: &Expr, interner: &mut Interner| {
            PreparedExpr::new(expr, self.settings.form, interner)
                .with_letters(self.settings.alphabet.clone())
        };
        let mut prepared = prepare(&typed, &mut self.interner);
        let mut search = None;
        if self.settings.search {
            let (expr, added) = self.source.searched(&mut self.interner)?;
            let unsearched = std::mem::replace(&mut prepared, prepare(&expr, &mut self.interner));
            search = Some(Arc::new(Search { unsearched, added }));
        }
        let since = std::mem::replace(&mut self.epoch, self.interner.epoch());

        self.recent.push_front(typed);
        self.recent.truncate(if self.interner.held() > MOST_HELD {
            1
        } else {
            RECENT
        });
        let snapshot = Snapshot {
            prepared,
            search,
            source: self.source.clone(),
            warnings: warnings.into(),
            version: Version::next(),
            since,
            recomputed: Arc::default(),
        };
        Ok(self.last_good.insert(snapshot).clone())
    }
}
