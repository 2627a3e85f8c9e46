//! The automata that the selector lists.

use crate::construct::{Construction, Group};
use crate::engine::Pipeline;
use crate::expr::Syntax;
use crate::session::{Inputs, Scene};
use crate::transform::Transform;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Candidate {
    /// The file's automaton as it is, or after one transform.
    File(Option<Transform>),
    /// The same for an automaton in the editor.
    Typed(Option<Transform>),
    Expression(Construction),
    /// A link of the chain under the selected one: the result of so many of the scene's transforms.
    Chained(usize),
}

impl Candidate {
    /// Those that can be selected.
    pub fn all(inputs: &Inputs, scene: &Scene) -> Vec<Candidate> {
        let transforms = || [None].into_iter().chain(Transform::ALL.map(Some));
        let mut all = Vec::new();
        if let Some(Ok(_)) = inputs.file() {
            all.extend(transforms().map(Candidate::File));
        }
        if scene.syntax == Syntax::Automaton {
            all.extend(transforms().map(Candidate::Typed));
        } else {
            all.extend(Construction::with_routes().map(Candidate::Expression));
            let chosen = inputs.construction(scene);
            if chosen.entry().group == Group::Search {
                all.push(Candidate::Expression(chosen));
            }
        }
        all
    }

    pub fn selected(inputs: &Inputs, scene: &Scene) -> Candidate {
        let first = scene.transforms.first().copied();
        match inputs.selected_file(scene) {
            Some(Ok(_)) => Candidate::File(first),
            _ if scene.syntax == Syntax::Automaton => Candidate::Typed(first),
            _ => Candidate::Expression(inputs.construction(scene)),
        }
    }

    /// The scene's transforms that follow the selected candidate.
    pub fn chain(inputs: &Inputs, scene: &Scene) -> Vec<Candidate> {
        let own = Candidate::selected(inputs, scene).transform(scene);
        let first = if own.is_some() { 2 } else { 1 };
        (first..=scene.transforms.len())
            .map(Candidate::Chained)
            .collect()
    }

    pub fn pipeline(self, inputs: &Inputs, scene: &Scene) -> Option<Pipeline> {
        let (input, transform) = match self {
            Candidate::File(transform) => (inputs.file()?.ok()?.clone(), transform),
            Candidate::Typed(transform) => (inputs.typed()?, transform),
            Candidate::Expression(construction) => {
                return Some(
                    inputs
                        .untransformed(inputs.typed()?, scene)
                        .only(construction),
                );
            }
            Candidate::Chained(length) => {
                let mut pipeline = inputs.pipeline(scene)?;
                pipeline.plan.transforms.truncate(length);
                return Some(pipeline);
            }
        };
        let mut pipeline = inputs.untransformed(input, scene);
        pipeline.plan.transforms.extend(transform);
        Some(pipeline)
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

    /// The transform that gives it.
    pub fn transform(self, scene: &Scene) -> Option<Transform> {
        match self {
            Candidate::File(transform) | Candidate::Typed(transform) => transform,
            Candidate::Expression(_) => None,
            Candidate::Chained(length) => scene.transforms.get(length - 1).copied(),
        }
    }

    /// Whether it cannot be counted without being built, which may take exponential time.
    pub fn is_costly(self) -> bool {
        match self {
            Candidate::File(transform) | Candidate::Typed(transform) => {
                transform.is_some_and(Transform::determinizes)
            }
            Candidate::Expression(construction) => {
                matches!(
                    construction.entry().group,
                    Group::Deterministic | Group::Search
                )
            }
            Candidate::Chained(_) => true,
        }
    }

    /// An automaton's first transform goes by the name of the construction that does the same to an
    /// expression, if there is one.
    pub fn name<'a>(self, inputs: &'a Inputs, scene: &Scene) -> &'a str {
        match self {
            Candidate::File(None) => match inputs.file() {
                Some(Ok(file)) => file.name(),
                _ => "",
            },
            Candidate::Typed(None) => "as typed",
            Candidate::File(Some(transform)) | Candidate::Typed(Some(transform)) => {
                Construction::all()
                    .find(|construction| construction.entry().on_automaton == Some(transform))
                    .map_or(transform.name(), Construction::name)
            }
            Candidate::Expression(construction) => construction.name(),
            Candidate::Chained(_) => self.transform(scene).map_or("", Transform::name),
        }
    }

    /// A name that stands by itself, such as `dfa of number.jff`.
    pub fn title(self, inputs: &Inputs, scene: &Scene) -> String {
        let name = self.name(inputs, scene);
        match self {
            Candidate::File(Some(_)) => {
                format!("{name} of {}", Candidate::File(None).name(inputs, scene))
            }
            Candidate::Typed(None) => "the automaton".into(),
            _ => name.into(),
        }
    }
}
