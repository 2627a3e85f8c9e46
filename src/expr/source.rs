//! An expression's text in either syntax: editable, and cheap to keep a copy of.

use std::sync::Arc;

use super::definitions::Definitions;
use super::limits::too_large;
use super::outer_anchors::without_outer_anchors;
use super::outline::{self, HEADING_CHARS};
use super::parser::{Document, Parsed};
use super::pattern::Pattern;
use super::search::searched;
use super::unicode::is_blank;
use super::vocabulary::Vocabulary;
use super::{Expr, Interner, Letter, Lexeme, Position, Syntax};
use crate::text::{Diagnostic, Edit, Span, byte_offset};

#[derive(Clone)]
pub struct Source {
    text: Text,
    syntax: Syntax,
    /// The letters of `Σ`.
    alphabet: Arc<[Letter]>,
    vocabulary: Arc<Vocabulary>,
}

#[derive(Clone)]
enum Text {
    Plain(Document),
    Defined(Arc<Definitions>),
}

impl Source {
    pub fn new(text: &str, syntax: Syntax, alphabet: &[Letter], interner: &mut Interner) -> Source {
        let vocabulary = Arc::new(Vocabulary::new(alphabet, interner));
        let text = Text::new(text, syntax, &vocabulary, None, interner);
        Source {
            text,
            syntax,
            alphabet: alphabet.into(),
            vocabulary,
        }
    }

    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    pub fn alphabet(&self) -> &Arc<[Letter]> {
        &self.alphabet
    }

    pub fn text(&self) -> String {
        match &self.text {
            Text::Plain(document) => document.text(),
            Text::Defined(definitions) => definitions.text().into(),
        }
    }

    /// An edit that reaches past the end is cut short there.
    pub fn edit(&mut self, edit: &Edit, interner: &mut Interner) {
        if let Text::Plain(document) = &mut self.text
            && document.edit(edit, &[], interner)
        {
            if starts_with_heading(document)
                && let Some(definitions) = Definitions::new(
                    &document.text(),
                    self.syntax,
                    &self.vocabulary,
                    None,
                    interner,
                )
            {
                self.text = Text::Defined(Arc::new(definitions));
            }
            return;
        }
        let mut text = self.text();
        let byte = |at| byte_offset(&text, at).unwrap_or(text.len());
        text.replace_range(byte(edit.at)..byte(edit.at + edit.delete), &edit.insert);
        let old = match &self.text {
            Text::Defined(definitions) => Some(&**definitions),
            Text::Plain(_) => None,
        };
        self.text = Text::new(&text, self.syntax, &self.vocabulary, old, interner);
    }

    /// The expression, with its warnings.
    pub fn read(&self, interner: &mut Interner) -> Result<Parsed, Diagnostic> {
        let mut parsed = self.with_anchors(interner)?;
        if let Some(plain) = without_outer_anchors(&parsed.expr, interner) {
            parsed.expr = plain;
        }
        Ok(parsed)
    }

    /// The expression for a search. With, for each position that this adds, how many of the text's
    /// own come before it.
    pub fn searched(&self, interner: &mut Interner) -> Result<(Expr, Vec<Position>), Diagnostic> {
        let typed = self.with_anchors(interner)?.expr;
        let (expr, added) = searched(&typed, &self.alphabet, interner);
        if expr.measures().is_oversize() {
            return Err(too_large(Span::new(0, 1)));
        }
        Ok((
            without_outer_anchors(&expr, interner).unwrap_or(expr),
            added,
        ))
    }

    fn with_anchors(&self, interner: &mut Interner) -> Result<Parsed, Diagnostic> {
        match &self.text {
            Text::Plain(document) => document.parse(&[], interner),
            Text::Defined(definitions) => definitions.parse(),
        }
    }

    pub fn parse(&self, interner: &mut Interner) -> Result<Expr, Diagnostic> {
        Ok(self.read(interner)?.expr)
    }

    /// A text that parses, as a backtracking engine sees it. Linear time.
    pub fn pattern(&self) -> Pattern {
        match &self.text {
            Text::Plain(document) => Pattern::new(&[(document, 0)], &self.alphabet),
            Text::Defined(definitions) => Pattern::new(&definitions.documents(), &self.alphabet),
        }
    }

    /// An edit that mends the warning at this place, and all others of its kind. `None` leaves it to
    /// the warning's own cure. Linear time.
    pub fn cure_everywhere(&self, warning: Span) -> Option<Edit> {
        match &self.text {
            Text::Plain(document) => document.cure_everywhere(warning),
            Text::Defined(_) => None,
        }
    }

    /// Where each position of a text that parses was written, from position 1 on. Linear time.
    pub fn origins(&self) -> Vec<Span> {
        match &self.text {
            Text::Plain(document) => document.origins(),
            Text::Defined(definitions) => definitions.origins().iter().map(|it| it.span).collect(),
        }
    }

    /// The origins, and a number for each position. The copies that a repeat such as `x+` makes of a
    /// letter share theirs, but two uses of a name do not. XML Schema calls such a letter a particle.
    pub fn origins_and_particles(&self) -> (Vec<Span>, Vec<usize>) {
        match &self.text {
            Text::Plain(document) => {
                let origins = document.origins().into_iter();
                origins.map(|span| (span, span.start)).unzip()
            }
            Text::Defined(definitions) => {
                let origins = definitions.origins().into_iter();
                origins.map(|it| (it.span, it.particle)).unzip()
            }
        }
    }

    /// The number of letters and classes, if each of them is one position.
    pub fn plain_letter_count(&self) -> Option<usize> {
        match &self.text {
            Text::Plain(document) => document.plain_letter_count(),
            Text::Defined(_) => None,
        }
    }

    /// For a text with a `plain_letter_count`: the letters in and around `range`, after the number
    /// of those before them. Its cost does not depend on the length of the text.
    pub fn letters_around(&self, range: Span) -> (usize, Vec<Span>) {
        match &self.text {
            Text::Plain(document) => document.letters_around(range),
            Text::Defined(_) => (0, Vec::new()),
        }
    }

    /// What the text in and around `range` consists of, in order.
    pub fn lexemes(&self, range: Span) -> Vec<(Span, Lexeme)> {
        match &self.text {
            Text::Plain(document) => document.lexemes(range),
            Text::Defined(definitions) => definitions.lexemes(range),
        }
    }
}

impl Text {
    fn new(
        text: &str,
        syntax: Syntax,
        vocabulary: &Arc<Vocabulary>,
        old: Option<&Definitions>,
        interner: &mut Interner,
    ) -> Text {
        match Definitions::new(text, syntax, vocabulary, old, interner) {
            Some(definitions) => Text::Defined(Arc::new(definitions)),
            None => Text::Plain(Document::new(text, syntax, vocabulary, &[], interner)),
        }
    }
}

/// Whether it is worth looking at the whole text for definitions.
fn starts_with_heading(document: &Document) -> bool {
    let chars = document
        .pieces()
        .flat_map(str::chars)
        .skip_while(|&c| is_blank(c));
    outline::heading(&String::from_iter(chars.take(HEADING_CHARS)), 0).is_some()
}

impl Syntax {
    /// Parses a text that will not be edited and has no `Σ`.
    pub(crate) fn parse(self, text: &str, interner: &mut Interner) -> Result<Expr, Diagnostic> {
        Source::new(text, self, &[], interner).parse(interner)
    }
}
