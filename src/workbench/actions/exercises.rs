//! Setting exercises, and going through them.

use crate::check::AnswerKind;
use crate::expr::Syntax;
use crate::session::{Exercise, Pane, Scene};
use crate::text::{Diagnostic, Span};
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Picker, Prompt};

impl Workbench {
    /// Goes to the next exercise that is not solved, round the end of the session.
    pub fn next_exercise(&mut self) {
        let steps = self.session.recorder.session().steps();
        let current = self.session.recorder.current();
        let mut order = (current + 1..steps.len()).chain(0..=current);
        let is_open = |&index: &usize| {
            steps[index].exercise().is_some() && !self.solved.contains(&steps[index])
        };
        match order.find(is_open) {
            Some(index) if index == current && !self.player.is_replaying => {
                self.tell("This is the only exercise that is left.");
            }
            Some(index) => {
                self.seek(index);
                self.player.leave_replay();
            }
            None if steps.iter().any(|step| step.exercise().is_some()) => {
                self.tell("Every exercise here is solved.");
            }
            None => self.tell(format!(
                "This session has no exercise. {} lists a set.",
                self.key("open")
            )),
        }
    }

    /// Makes an exercise of the current step, with the editor's text as its reference.
    pub fn ask_exercise(&mut self) {
        if self.must_wait_for_text() {
            return;
        }
        let scene = &self.model.scene;
        let existing = self.current_step().exercise();
        // At an exercise, the editor holds an attempt, and the reference stays.
        let exercise = match existing {
            Some(exercise) => exercise.clone(),
            None if self.model.error().is_some() => {
                self.complain("Type the right answer first: it becomes the exercise's reference.");
                return;
            }
            None => Exercise::from_scene(scene, AnswerKind::Expression),
        };
        let mut choices = Vec::new();
        let kinds = if scene.work().is_some() {
            &[AnswerKind::Work]
        } else {
            &AnswerKind::ALL[..]
        };
        for &answer in kinds {
            let exercise = Exercise {
                answer,
                ..exercise.clone()
            };
            let ask = move |workbench: &mut Workbench| workbench.ask_task(exercise.clone());
            choices.push(Choice::new(answer.with_article(), "", ask).with_aliases(answer.name()));
        }
        if existing.is_some() {
            let label = "nothing: make this a plain step that shows the reference";
            choices.push(Choice::new(label, "", move |workbench: &mut Workbench| {
                workbench.dissolve_exercise(&exercise);
            }));
        }
        self.ask(Picker::new("The student is to write", choices));
    }

    fn ask_task(&mut self, exercise: Exercise) {
        let note = self.current_step().note().unwrap_or("").replace('\n', " ");
        let set =
            |workbench: &mut Workbench, task: String| workbench.set_exercise(exercise, task.trim());
        let hint = "Say in words which language is wanted. The student does not see the reference.";
        let prompt = Prompt::new("The task", hint, &note, set).at_end();
        self.ask(prompt.checked(|task| match task.trim() {
            "" => Err(Diagnostic::new(
                Span::default(),
                "An exercise needs a task.",
            )),
            _ => Ok(()),
        }));
    }

    fn set_exercise(&mut self, exercise: Exercise, task: &str) {
        let syntax = match exercise.answer {
            AnswerKind::Expression => exercise.syntax.for_expressions(),
            _ => Syntax::Automaton,
        };
        // Of work by hand, the table's heading stays.
        let work = self.model.scene.work().cloned();
        let text = self.model.scene.expression.to_string();
        let heading = work
            .as_ref()
            .and(text.lines().next())
            .map(|line| format!("{line}\n"));
        let blank = Scene {
            expression: heading.unwrap_or_default().into(),
            work,
            syntax,
            alphabet: exercise.alphabet.clone(),
            tests: self.model.scene.tests.clone(),
            ..Scene::default()
        };
        let index = self.session.recorder.current();
        self.revise("setting an exercise", index, |session| {
            session.set_scene(index, &blank);
            session.set_exercise(index, Some(exercise), task);
        });
        self.tell(format!(
            "This step is now an exercise. Earlier steps may show the answer: {} edits the lesson.",
            self.key("edit-lesson")
        ));
    }

    fn dissolve_exercise(&mut self, exercise: &Exercise) {
        let mut scene = self.model.scene.clone();
        if exercise.answer == AnswerKind::Work {
            scene.finish_work();
        } else {
            scene.expression = exercise.reference.clone();
            scene.syntax = exercise.syntax;
            scene.alphabet = exercise.alphabet.clone();
        }
        scene.cursor = None;
        scene.pane = Pane::Expression;
        let index = self.session.recorder.current();
        let note = self.current_step().note().unwrap_or("").to_owned();
        self.revise("removing an exercise", index, |session| {
            session.set_scene(index, &scene);
            session.set_exercise(index, None, &note);
        });
    }
}
