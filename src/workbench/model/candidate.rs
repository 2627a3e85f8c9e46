//! The automata that the selector lists.

use crate::construct::Construction;
use crate::engine::Pipeline;
use crate::session::{Inputs, Scene};
use crate::transform::Operation;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Candidate {
    /// The automaton in the editor as it is, or after one operation.
    Typed(Option<Operation>),
    Expression(Construction),
    /// A link of the chain under the selected one: the result of so many of the scene's operations.
    Chained(usize),
}

impl Candidate {
    pub fn pipeline(self, inputs: &Inputs, scene: &Scene) -> Option<Pipeline> {
        let plain = || Some(inputs.constructed(inputs.typed()?, scene));
        Some(match self {
            Candidate::Typed(operation) => {
                let mut pipeline = plain()?;
                pipeline.plan.operations.extend(operation);
                pipeline
            }
            Candidate::Expression(construction) => plain()?.only(construction),
            Candidate::Chained(length) => inputs.pipeline(scene)?.truncated(length),
        })
    }

    /// A construction that is not defined for the expression is listed, but cannot be shown.
    pub fn is_defined(self, inputs: &Inputs) -> bool {
        match (self, inputs.snapshot()) {
            (Candidate::Expression(construction), Some(snapshot)) => {
                construction.check_defined(snapshot.prepared.expr()).is_ok()
            }
            _ => true,
        }
    }

    /// The operation that gives it.
    pub fn operation(self, scene: &Scene) -> Option<Operation> {
        match self {
            Candidate::Typed(operation) => operation,
            Candidate::Expression(_) => None,
            Candidate::Chained(length) => scene.operations.get(length - 1).copied(),
        }
    }

    /// Whether it cannot be counted without being built, which may take exponential time.
    pub fn is_costly(self) -> bool {
        match self {
            Candidate::Typed(operation) => operation.is_some_and(|it| it.entry().may_explode),
            Candidate::Expression(construction) => construction.is_slow(),
            Candidate::Chained(_) => true,
        }
    }

    /// An automaton's first operation goes by the name of the construction that does the same to an
    /// expression, if there is one.
    pub fn name(self, scene: &Scene) -> String {
        match self {
            Candidate::Typed(None) => "as typed".into(),
            Candidate::Typed(Some(operation)) => Construction::all()
                .find(|construction| construction.entry().on_automaton == Some(operation))
                .map_or(operation.name(), Construction::name)
                .into(),
            Candidate::Expression(construction) => construction.name().into(),
            Candidate::Chained(length) => match self.operation(scene) {
                Some(operation) => match scene.operand_of(length - 1) {
                    Some(operand) => format!("{operation} with {}", operand.title()),
                    None => operation.name().into(),
                },
                None => String::new(),
            },
        }
    }

    /// A name that stands by itself.
    pub fn title(self, scene: &Scene) -> String {
        match self {
            Candidate::Typed(None) => "the automaton".into(),
            _ => self.name(scene),
        }
    }
}
