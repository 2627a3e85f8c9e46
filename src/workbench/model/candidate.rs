//! The automata that the user can select: a file's, and the constructions of the expression.

use crate::construct::{Construction, Group};
use crate::engine::Pipeline;
use crate::session::{Inputs, Scene};
use crate::transform::Transform;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Candidate {
    /// The file's automaton as it is, or after a transform.
    File(Option<Transform>),
    Expression(Construction),
}

/// The transforms that are listed under a file.
const FILE_TRANSFORMS: [Transform; 2] = [Transform::Determinize, Transform::Minimize];

impl Candidate {
    pub fn all(inputs: &Inputs) -> Vec<Candidate> {
        let mut all = Vec::new();
        if let Some(Ok(_)) = inputs.file() {
            all.push(Candidate::File(None));
            all.extend(FILE_TRANSFORMS.map(|transform| Candidate::File(Some(transform))));
        }
        all.extend(Construction::with_routes().map(Candidate::Expression));
        all
    }

    pub fn selected(inputs: &Inputs, scene: &Scene) -> Candidate {
        let Some(Ok(_)) = inputs.selected_file(scene) else {
            return Candidate::Expression(scene.construction);
        };
        match scene.transforms[..] {
            [transform] if FILE_TRANSFORMS.contains(&transform) => Candidate::File(Some(transform)),
            _ => Candidate::File(None),
        }
    }

    pub fn pipeline(self, inputs: &Inputs, scene: &Scene) -> Option<Pipeline> {
        match self {
            Candidate::File(transform) => {
                let mut pipeline = inputs.untransformed(inputs.file()?.ok()?.clone(), scene);
                pipeline.plan.transforms.extend(transform);
                Some(pipeline)
            }
            Candidate::Expression(construction) => Some(
                inputs
                    .untransformed(inputs.typed()?, scene)
                    .only(construction),
            ),
        }
    }

    /// Whether it may have exponentially many states, and cannot be counted without being built.
    pub fn is_deterministic(self) -> bool {
        match self {
            Candidate::File(transform) => transform.is_some_and(Transform::determinizes),
            Candidate::Expression(construction) => {
                construction.entry().group == Group::Deterministic
            }
        }
    }

    /// A transform goes by the name of the construction that does the same to an expression.
    pub fn name(self, inputs: &Inputs) -> &str {
        match self {
            Candidate::File(None) => match inputs.file() {
                Some(Ok(file)) => file.name(),
                _ => "",
            },
            Candidate::File(Some(transform)) => Construction::all()
                .find(|construction| construction.entry().on_automaton == Some(transform))
                .map_or(transform.name(), Construction::name),
            Candidate::Expression(construction) => construction.name(),
        }
    }

    /// A name that stands by itself, such as `dfa of number.jff`.
    pub fn title(self, inputs: &Inputs) -> String {
        match self {
            Candidate::File(Some(_)) => format!(
                "{} of {}",
                self.name(inputs),
                Candidate::File(None).name(inputs)
            ),
            _ => self.name(inputs).into(),
        }
    }
}
