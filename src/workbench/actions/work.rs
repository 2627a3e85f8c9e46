//! Doing the conversion on screen by hand, and asking for hints.

use crate::automaton::Budget;
use crate::engine::{Conversion, Pipeline};
use crate::expr::Syntax;
use crate::session::{OtherInput, Pane, Scene, View, Work};
use crate::transform::{Judgement, Operation};
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Picker};

impl Workbench {
    /// Takes over the last operation. Without one it offers some, so that the answer is never seen.
    pub fn work_by_hand(&mut self) {
        if self.model.scene.work().is_some() {
            return self.end_work();
        }
        let Some(output) = self.current_output() else {
            return;
        };
        let chain = &output.pipeline.plan.operations;
        if let Some(&last) = chain.last().filter(|it| it.entry().by_hand.is_some()) {
            let second = output
                .pipeline
                .operands
                .last()
                .filter(|_| last.operand_count() == 2)
                .cloned();
            let first = output.pipeline.clone().truncated(chain.len() - 1);
            return self.begin_work(last, [first].into_iter().chain(second).collect());
        }
        let choices = Operation::by_hand()
            .filter(|it| it.operand_count() == 1)
            .map(|operation| {
                let sources = vec![output.pipeline.clone()];
                let begin = move |workbench: &mut Workbench| {
                    workbench.begin_work(operation, sources.clone())
                };
                Choice::new(operation, operation.entry().summary, begin)
            });
        self.ask(Picker::new("Do by hand", choices.collect()));
    }

    fn begin_work(&mut self, operation: Operation, sources: Vec<Pipeline>) {
        let job = move |budget: &Budget| {
            let conversion = Conversion::new(operation, &sources, budget)?;
            Ok((conversion.heading(budget)?, conversion.sources()))
        };
        self.start_task(
            "Setting out the work",
            job,
            move |workbench, (heading, sources)| {
                let sources = sources
                    .iter()
                    .map(|table| OtherInput::Text(table.as_str().into()));
                let work = Work {
                    operation,
                    sources: sources.collect(),
                };
                let mut scene = workbench.model.scene.clone();
                scene.respell_words(Syntax::Automaton);
                scene.start_over(format!("{heading}\n").into(), Syntax::Automaton);
                workbench.show_anew(Scene {
                    work: Some(work),
                    complete: false,
                    ..scene
                });
            },
        );
    }

    fn end_work(&mut self) {
        let mut scene = self.model.scene.clone();
        scene.finish_work();
        self.show_anew(scene);
        self.tell(format!(
            "This is nfalab's result. {} goes back to your table.",
            self.key("timeline")
        ));
    }

    /// Undo must not bring a table into the editor as an automaton, or the other way round.
    fn show_anew(&mut self, scene: Scene) {
        self.model.show(&Scene {
            view: View::Automaton,
            pane: Pane::Expression,
            ..scene
        });
        self.model.editor.forget_history();
    }

    /// The first time it says why, and the second time what.
    pub fn give_hint(&mut self) {
        let checks = &mut self.model.checks;
        match checks.judgement.current() {
            Some(Ok(Judgement {
                hint: Some(hint), ..
            })) => {
                let is_again = checks
                    .hinted
                    .as_ref()
                    .is_some_and(|(known, _)| known == hint);
                checks.hinted = Some((hint.clone(), is_again));
            }
            Some(Ok(_)) => self.tell("Every row is right, and none is missing."),
            _ => self.tell("There is no row to give a hint on."),
        }
    }
}
