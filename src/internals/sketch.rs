//! Automata as sketches, and their pictures.

pub use crate::automaton::{ArcLabel, Budget, Sketch};
pub use crate::diagram::draw;
pub use crate::text::Charset;

use crate::construct::{Construction, PreparedExpr};
use crate::expr::{Form, Interner, Syntax};

/// The automaton that a construction makes of an expression in the textbook syntax.
pub fn sketch_of(construction: &str, text: &str) -> Result<Sketch, Box<dyn std::error::Error>> {
    let mut interner = Interner::default();
    let prepared = PreparedExpr::new(
        &Syntax::Textbook.parse(text, &mut interner)?,
        Form::Typed,
        &mut interner,
    );
    let built = construction
        .parse::<Construction>()?
        .build(&prepared, &Budget::default())?;
    Ok(Sketch::from(&*built.automaton))
}
