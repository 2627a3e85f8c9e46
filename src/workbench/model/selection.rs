//! Which automaton is selected, and which is compared with it.

use super::state::StepsResult;
use super::{Candidate, Model, StepsPage};
use crate::construct::Construction;
use crate::session::Scene;
use crate::transform::Transform;

impl Model {
    pub fn candidates(&self) -> Vec<Candidate> {
        Candidate::all(&self.inputs, &self.scene)
    }

    pub fn candidate(&self) -> Candidate {
        Candidate::selected(&self.inputs, &self.scene)
    }

    pub fn chain(&self) -> Vec<Candidate> {
        Candidate::chain(&self.inputs, &self.scene)
    }

    pub fn shows_file(&self) -> bool {
        matches!(self.candidate(), Candidate::File(_))
    }

    /// The name of the automaton on screen, such as `thompson, then determinize`.
    pub fn title(&self) -> String {
        let mut names = vec![self.candidate().title(&self.inputs, &self.scene)];
        for link in self.chain() {
            names.push(link.title(&self.inputs, &self.scene));
        }
        names.join(", then ")
    }

    pub fn steps_title(&self) -> String {
        match self.scene.elimination {
            Some(_) => format!("Eliminating the states of {}", self.title()),
            None => format!("Building {}", self.title()),
        }
    }

    /// Whether the selected automaton's text now has an error, or is still being read.
    pub fn has_stale_input(&self) -> bool {
        self.reading.is_behind() || (self.error().is_some() && !self.shows_file())
    }

    /// Whether the automaton on screen is not the one that the scene asks for.
    pub fn is_stale(&self) -> bool {
        self.has_stale_input() || !self.automaton.is_current()
    }

    /// The newest steps, if they are those of what is selected.
    pub fn steps(&self) -> Option<&StepsResult> {
        let (title, steps) = self.steps.latest()?;
        (*title == self.steps_title()).then_some(steps)
    }

    pub fn steps_page(&self) -> Option<&StepsPage> {
        self.steps()?.as_ref().ok()?.as_ref()
    }

    /// Selecting a link of the chain takes back those after it.
    pub fn select(&mut self, candidate: Candidate) {
        self.reselect(|scene| match candidate {
            Candidate::File(transform) => scene.select_file(Vec::from_iter(transform)),
            Candidate::Typed(transform) => scene.select_typed(Vec::from_iter(transform)),
            Candidate::Expression(construction) => scene.select_expression(construction),
            Candidate::Chained(length) => scene.transforms.truncate(length),
        });
    }

    /// Changes the selection. What was chosen within one automaton means nothing in another.
    pub fn reselect(&mut self, change: impl FnOnce(&mut Scene)) {
        let automaton = (self.candidate(), self.scene.transforms.clone());
        let title = self.steps_title();
        change(&mut self.scene);
        if automaton != (self.candidate(), self.scene.transforms.clone()) {
            self.scene.selected = None;
            self.scene.elimination = None;
        }
        if title != self.steps_title() && self.scene.construction_step.is_some() {
            self.scene.construction_step = Some(0);
        }
    }

    /// Until one is chosen it is `position`, which most others are quotients of; beside a typed
    /// automaton it is that one's `dfa`, and beside an extended expression `minimal`.
    pub fn compared_candidate(&self) -> Candidate {
        if self.types_automaton() {
            let chosen = self
                .scene
                .second
                .and_then(|second| second.entry().on_automaton);
            return match chosen {
                None if !self.scene.transforms.is_empty() => Candidate::Typed(None),
                _ => Candidate::Typed(chosen.or(Some(Transform::Determinize))),
            };
        }
        let position = Construction::named("position");
        Candidate::Expression(match self.scene.second {
            Some(chosen) => chosen,
            None if !Candidate::Expression(position).is_defined(&self.inputs) => {
                let minimal = Construction::named("minimal");
                if self.scene.construction == minimal {
                    Construction::named("dfa")
                } else {
                    minimal
                }
            }
            None if self.scene.construction == position => Construction::default(),
            None => position,
        })
    }
}
