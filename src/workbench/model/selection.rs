//! Which automaton is selected, which is compared with it, and what questions are asked about.

use super::answers::SubjectKey;
use super::state::StepsResult;
use super::{Candidate, Model, StepsPage};
use crate::automaton::Progress;
use crate::construct::{Construction, Group};
use crate::engine::Pipeline;
use crate::question::{About, Question, Subject};
use crate::session::{OtherInput, Scene, View};
use crate::transform::Operation;

impl Model {
    /// Those that can be selected.
    pub fn candidates(&self) -> Vec<Candidate> {
        let mut all = Vec::new();
        if self.types_automaton() {
            all.push(Candidate::Typed(None));
            let unary = Operation::ALL.iter().filter(|it| it.operand_count() == 1);
            all.extend(unary.map(|&operation| Candidate::Typed(Some(operation))));
        } else {
            all.extend(Construction::with_routes().map(Candidate::Expression));
            let chosen = self.inputs.construction(&self.scene);
            if chosen.entry().group == Group::Search {
                all.push(Candidate::Expression(chosen));
            }
        }
        all
    }

    /// The selected one.
    pub fn candidate(&self) -> Candidate {
        if !self.types_automaton() {
            return Candidate::Expression(self.inputs.construction(&self.scene));
        }
        let first = self.scene.operations.first().copied();
        Candidate::Typed(first.filter(|first| first.operand_count() == 1))
    }

    /// The index of the selected candidate in a list.
    pub fn selected_among(&self, candidates: &[Candidate]) -> Option<usize> {
        let selected = self.candidate();
        candidates.iter().position(|&it| it == selected)
    }

    /// The scene's operations that follow the selected candidate.
    pub fn chain(&self) -> Vec<Candidate> {
        let own = self.candidate().operation(&self.scene);
        let first = if own.is_some() { 2 } else { 1 };
        Vec::from_iter((first..=self.scene.operations.len()).map(Candidate::Chained))
    }

    /// The name of the automaton on screen, such as `thompson, then determinize`.
    pub fn title(&self) -> String {
        if let Some(work) = self.scene.work()
            && self.scene.operations.is_empty()
        {
            return match work.sources.len() {
                2.. => "the first".into(),
                _ => "the source".into(),
            };
        }
        let mut names = vec![self.candidate().title(&self.scene)];
        for link in self.chain() {
            names.push(link.title(&self.scene));
        }
        names.join(", then ")
    }

    /// Of the work that the graph waits for.
    pub fn progress(&self) -> Option<&Progress> {
        let output = self.automaton.output.progress();
        let awaited = output.filter(|_| !self.automaton.is_current());
        awaited.or(self.steps.progress())
    }

    pub fn steps_title(&self) -> String {
        match self.scene.elimination {
            Some(_) => format!("{} {}", self.scene.method.entry().activity, self.title()),
            None => match self.chain().last() {
                Some(last) => format!("Applying {}", last.title(&self.scene)),
                None => format!("Building {}", self.title()),
            },
        }
    }

    /// Whether the automaton on screen is not the one that the scene asks for.
    pub fn is_stale(&self) -> bool {
        !self.is_text_read() || !self.automaton.is_current()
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
            Candidate::Typed(operation) => scene.operations = Vec::from_iter(operation),
            Candidate::Expression(construction) => scene.choose(construction),
            Candidate::Chained(length) => scene.operations.truncate(length),
        });
    }

    /// Changes the selection. What was chosen within one automaton means nothing in another.
    pub fn reselect(&mut self, change: impl FnOnce(&mut Scene)) {
        let automaton = (self.candidate(), self.scene.operations.clone());
        let title = self.steps_title();
        change(&mut self.scene);
        self.scene.drop_unused_operands();
        if automaton != (self.candidate(), self.scene.operations.clone()) {
            self.scene.selected = None;
            self.scene.elimination = None;
        }
        if title != self.steps_title() && self.scene.construction_step.is_some() {
            self.scene.construction_step = Some(0);
        }
    }

    /// What Compare shows beside the selected automaton. Until one is chosen it is `position`, which
    /// most others are quotients of; beside a typed automaton it is that one's `dfa`, and beside an
    /// extended expression `minimal`.
    pub fn compared_candidate(&self) -> Option<Candidate> {
        let chosen = match self.scene.second {
            Some(OtherInput::Text(_)) => return None,
            Some(OtherInput::Rebuilt(chosen)) => Some(chosen),
            None => None,
        };
        let [position, dfa, minimal] = ["position", "dfa", "minimal"].map(Construction::named);
        if self.types_automaton() {
            return Some(
                match chosen.and_then(|second| second.entry().on_automaton) {
                    None if !self.scene.operations.is_empty() => Candidate::Typed(None),
                    chosen => Candidate::Typed(chosen.or(dfa.entry().on_automaton)),
                },
            );
        }
        let (usual, other) = match Candidate::Expression(position).is_defined(&self.inputs) {
            true => (position, Construction::default()),
            false => (minimal, dfa),
        };
        let default = if self.scene.construction == usual {
            other
        } else {
            usual
        };
        Some(Candidate::Expression(chosen.unwrap_or(default)))
    }

    pub fn compared_pipeline(&self) -> Option<Pipeline> {
        match self.compared_candidate() {
            Some(candidate) => candidate.pipeline(&self.inputs, &self.scene),
            None => self.inputs.other(self.scene.second.as_ref()?, &self.scene),
        }
    }

    /// In Steps, what the operation that is shown starts from. In work by hand, the second operand.
    pub fn source_pipeline(&self) -> Option<Pipeline> {
        if let Some(work) = self.scene.work() {
            return self.inputs.other(work.sources.get(1)?, &self.scene);
        }
        let before = self.scene.operations.len().checked_sub(1)?;
        if self.scene.view != View::Steps || self.scene.elimination.is_some() {
            return None;
        }
        let mut pipeline = self.pipeline()?.truncated(before);
        pipeline.plan.complete = false;
        Some(pipeline)
    }

    pub fn compared_title(&self) -> String {
        match (self.compared_candidate(), &self.scene.second) {
            (Some(candidate), _) => candidate.title(&self.scene),
            (None, second) => second.as_ref().map(OtherInput::title).unwrap_or_default(),
        }
    }

    /// `None` while the scene lacks what the question takes.
    pub fn subject(&self, question: Question) -> Option<(SubjectKey, Subject)> {
        let word = self.word.valid_letters();
        let subject = self
            .inputs
            .subject(&self.scene, question, word, self.notation())?;
        let keys = subject
            .inputs
            .iter()
            .map(|(name, it)| (name.clone(), it.key()));
        let word_version =
            (question.entry().about == About::TextAndWord).then_some(self.word.version);
        Some(((keys.collect(), word_version, subject.notation), subject))
    }
}
