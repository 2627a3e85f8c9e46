//! Letters, classes and expressions: the two syntaxes, printing, and the normal forms.
//!
//! Text becomes an interned [`Expr`], which shares equal parts and is cheap to edit. A
//! construction unfolds it into a flat [`Tree`], the binary syntax tree of the papers. An
//! expression with [`Extended`] operators has no such tree, and is built by derivatives.

mod alphabet;
mod anchor;
mod class;
mod definitions;
mod extended;
mod forms;
mod index;
mod interner;
mod label;
mod label_set;
mod limits;
mod measures;
mod mistake;
mod node;
mod outer_anchors;
mod outline;
mod parser;
mod pattern;
mod pool;
mod print;
#[cfg(test)]
pub mod random;
mod regex;
mod search;
mod shape;
mod source;
mod subtree;
mod summary;
mod syntax;
#[cfg(test)]
mod tests;
mod textbook;
mod token;
mod tree;
mod unicode;
mod vocabulary;
mod walk;
mod word;

pub use alphabet::{Alphabet, Split, Symbol};
pub use anchor::{Anchor, AnchorKind, Boundary, Neighbour};
pub use class::Class;
pub use extended::{Binary, Extended, Extensions, Look, Unary};
pub use forms::Form;
pub use index::Index;
pub use interner::{Epoch, Interner};
pub use label::{Label, Letter};
pub use label_set::{LabelCounts, LabelRun, LabelSet};
pub use limits::{MAX_DEFINITIONS, MAX_NESTING, MAX_SIZE, MAX_STACKED, MAX_TEXT_BYTES, too_long};
pub use measures::Measures;
pub use node::{Expr, Kind, Operator};

pub use parser::Parsed;
pub use pattern::{Pattern, Piece, PieceId};
pub use print::{Notation, PrintedFactor};
pub use regex::parse_class;
pub use search::surroundings;
pub use shape::{Shape, Shaped};
pub use source::Source;
pub use subtree::Subtree;
pub use summary::{Summary, SummaryCache, SummaryTree};
pub use syntax::{Lexeme, Syntax};
pub use textbook::{latex_sign, mentions_alphabet, parse_alphabet};
pub use token::Repeat;
pub use tree::{Extent, Node, NodeId, Position, Tree};
pub use walk::{Atom, Lettering, Visitor};
