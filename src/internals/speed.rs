//! The engine and the constructions, one call for each thing that `benches/speed` times.

use std::hint::black_box;
use std::sync::Arc;

pub use crate::automaton::{Automaton, Budget, Counts, Limits, Matcher, NoResult, State, Trace};
pub use crate::construct::Construction;
use crate::construct::PreparedExpr;
use crate::engine::{Engine, Input, Pipeline, Settings};
use crate::expr::{Expr, Form, Interner};
pub use crate::expr::{Letter, Syntax};
pub use crate::text::{Edit, grouped};

/// All constructions, and the second routes to some.
pub fn constructions() -> impl Iterator<Item = Construction> {
    Construction::with_routes()
}

/// A text under the engine, as in the workbench and in `replay`.
pub struct Editing(Engine);

impl Editing {
    pub fn new(text: &str, syntax: Syntax) -> Editing {
        Editing(Engine::new(
            text,
            Settings {
                syntax,
                ..Settings::default()
            },
        ))
    }

    pub fn edit(&mut self, edit: &Edit) {
        self.0.edit(edit);
    }

    /// The nodes that the last edit recomputed, or why the text is refused.
    pub fn recomputed(&mut self) -> Result<u32, String> {
        self.0
            .snapshot()
            .map(|snapshot| snapshot.recomputed())
            .map_err(|refusal| refusal.message)
    }

    /// The counts and a screenful of rows, `place` of the way down the table. The text must parse.
    pub fn show(
        &mut self,
        construction: Construction,
        place: f64,
        budget: &Budget,
    ) -> Result<Counts, NoResult> {
        let snapshot = self.0.snapshot().expect("the text parses");
        let table = Pipeline::plain(Input::Expression(snapshot))
            .only(construction)
            .table(budget)?;
        let counts = table.counts();
        black_box(table.screenful(State(
            (counts.states.saturating_sub(20) as f64 * place) as u32,
        )));
        Ok(counts)
    }
}

/// An expression that has been parsed, and no more.
pub struct Parsed {
    expr: Expr,
    interner: Interner,
}

/// An expression in its normal forms.
pub struct Prepared(PreparedExpr);

impl Parsed {
    /// The text must parse.
    pub fn new(text: &str) -> Parsed {
        let mut interner = Interner::default();
        Parsed {
            expr: Syntax::Textbook
                .parse(text, &mut interner)
                .expect("the text parses"),
            interner,
        }
    }

    pub fn size(&self) -> u32 {
        self.expr.size()
    }

    pub fn prepare(&mut self) -> Prepared {
        Prepared(PreparedExpr::new(
            &self.expr,
            Form::Typed,
            &mut self.interner,
        ))
    }

    /// The normalized form, with its syntax tree already written out.
    pub fn normalized_tree(&mut self) -> Prepared {
        let normalized = Form::Normalized.apply(&self.expr, &mut self.interner);
        let prepared = PreparedExpr::new(&normalized, Form::Typed, &mut self.interner);
        prepared.tree();
        Prepared(prepared)
    }
}

impl Prepared {
    pub fn build(
        &self,
        construction: Construction,
        budget: &Budget,
    ) -> Result<Arc<Automaton>, NoResult> {
        Ok(construction.build(&self.0, budget)?.automaton)
    }
}
