//! The chain of operations, and the way back from an automaton to text in the editor.

use super::others::Purpose;
use crate::automaton::{Budget, Steps};
use crate::engine::{Input, Pipeline};
use crate::expr::{Notation, Syntax};
use crate::formats::editable_table;
use crate::session::{OtherInput, Pane, View};
use crate::text::{Diagnostic, Span, grouped};
use crate::transform::{Method, Operation, elimination_order, to_expression};
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Picker, Prompt};

/// A table of more cells is not one that anybody edits by hand.
const MOST_TABLE_CELLS: u64 = 100_000;

impl Workbench {
    pub fn pick_operation(&mut self) {
        let mut choices = Vec::new();
        for &operation in Operation::ALL {
            let add = move |workbench: &mut Workbench| workbench.add_operation(operation);
            choices.push(
                Choice::new(operation, operation.entry().summary, add)
                    .with_aliases(&operation.entry().words()),
            );
        }
        for &method in Method::ALL {
            let ask = move |workbench: &mut Workbench| workbench.ask_order(method);
            choices.push(Choice::new(
                method.entry().title,
                "an expression, step by step",
                ask,
            ));
        }
        choices.push(Choice::new(
            "by hand",
            "your own table, checked row by row",
            Workbench::work_by_hand,
        ));
        let title = format!("After {}", self.model.title());
        self.ask(Picker::new(title, choices));
    }

    /// Asks for the second operand, if it takes one.
    pub fn add_operation(&mut self, operation: Operation) {
        let add = move |workbench: &mut Workbench, operand: Option<OtherInput>| {
            if operand.is_some() || operation.operand_count() == 1 {
                workbench.model.reselect(|scene| {
                    scene.drop_unused_operands();
                    scene.operations.push(operation);
                    scene.operands.extend(operand);
                });
            }
        };
        if operation.operand_count() == 1 {
            return add(self, None);
        }
        let purpose = Purpose {
            title: format!("Second operand of {operation}"),
            hint: "An expression, or the name of a file with an expression or an automaton.",
            offered: String::new(),
            take: add,
        };
        let reference = self.model.scene.reference.clone();
        self.ask_other(purpose, reference.map(|it| ("The reference", Some(it))));
    }

    /// Takes the last link off the chain.
    pub fn remove_operation(&mut self) {
        if self.model.scene.elimination.is_some() {
            self.model.reselect(|scene| scene.elimination = None);
        } else if self.model.scene.operations.is_empty() {
            self.tell(format!(
                "There is no operation to take back. {} adds one.",
                self.key("then")
            ));
        } else {
            self.model.reselect(|scene| _ = scene.operations.pop());
        }
    }

    pub fn ask_order(&mut self, method: Method) {
        let Some(output) = self.current_output() else {
            return;
        };
        let start = move |workbench: &mut Workbench, order: String| {
            let scene = &mut workbench.model.scene;
            scene.elimination = Some(order.trim().into());
            scene.method = method;
            scene.view = View::Steps;
            scene.pane = Pane::Table;
            scene.construction_step = Some(0);
        };
        let labelled = output.labelled;
        let states =
            labelled
                .labels
                .shown_set(labelled.automaton.states(), self.model.notation(), 40);
        let hint = format!(
            "Which of {states} go first, with commas between? Leave it empty for the best order."
        );
        let order = self.model.scene.elimination.as_deref().unwrap_or("");
        let prompt = Prompt::new("Order of the states", &hint, order, start);
        self.ask(prompt.checked(
            move |text| match elimination_order(&labelled, &[text.into()]) {
                Ok(_) => Ok(()),
                Err(message) => Err(Diagnostic::new(Span::new(0, text.chars().count()), message)),
            },
        ));
    }

    /// After a method has been shown it is the expression that the steps end in, and otherwise a short one.
    pub fn automaton_to_expression(&mut self) {
        let Some(output) = self.current_output() else {
            return;
        };
        let syntax = self.model.scene.syntax.for_expressions();
        let notation = Notation::shown(syntax, self.model.charset);
        let worked = self.model.scene.worked();
        let job = move |budget: &Budget| match worked {
            Some(worked) => {
                worked.expression(&output.labelled, notation, budget, &mut Steps::unobserved())
            }
            None => {
                to_expression(output.automaton(), notation, budget).map_err(|it| it.to_string())
            }
        };
        self.start_task("Eliminating states", job, move |workbench, text| {
            workbench.replace_input(&text, syntax);
            workbench.tell_replaced("The expression is now the automaton's.");
        });
    }

    /// Goes through an automaton, whichever is selected.
    pub fn rewrite_as_plain(&mut self) {
        if self.must_wait_for_text() {
            return;
        }
        if let Some(error) = self.model.error() {
            return self.complain(error.message.clone());
        }
        let is_extended = |input: &Input| {
            input
                .expression()
                .is_some_and(|it| it.prepared.expr().is_extended())
        };
        let Some(input) = self.model.inputs.typed().filter(is_extended) else {
            return self
                .tell("There are only sums, products and stars, so every construction applies.");
        };
        let syntax = self.model.scene.syntax;
        let notation = Notation::shown(syntax, self.model.charset);
        let job = move |budget: &Budget| {
            let labelled = Pipeline::plain(input)
                .build_any(budget)
                .map_err(|error| error.to_string())?;
            to_expression(&labelled.automaton, notation, budget).map_err(|error| error.to_string())
        };
        self.start_task("Rewriting", job, move |workbench, text| {
            workbench.model.replace_text(&text, syntax);
            workbench.tell_replaced(
                "Every construction applies now. The words are the same, but not the ambiguity.",
            );
        });
    }

    pub fn edit_as_table(&mut self) {
        let Some(output) = self.current_output() else {
            return;
        };
        let counts = output.automaton().counts();
        let letters = output.automaton().alphabet().labels().len() as u64;
        if counts.states * letters + counts.transitions > MOST_TABLE_CELLS {
            self.complain(format!(
                "A table of over {} cells is too large to edit.",
                grouped(MOST_TABLE_CELLS)
            ));
            return;
        }
        self.replace_input(
            editable_table(&output.labelled).trim_end(),
            Syntax::Automaton,
        );
        self.model.scene.view = View::Automaton;
        self.model.scene.pane = Pane::Expression;
        self.tell_replaced("The automaton is now a table to edit.");
    }

    /// Puts the result of the chain in the editor, so the chain that led from there is done with.
    pub(super) fn replace_input(&mut self, text: &str, syntax: Syntax) {
        self.model.reselect(|scene| {
            scene.operations.clear();
            scene.work = None;
            scene.elimination = None;
        });
        self.model.replace_text(text, syntax);
    }

    fn tell_replaced(&mut self, done: &str) {
        self.tell(format!("{done} {} takes that back.", self.key("undo")));
    }
}
