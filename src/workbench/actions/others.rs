//! Asking for an input beside the editor's: the reference, or an operation's second operand.

use std::path::PathBuf;

use crate::automaton::Budget;
use crate::session::{OtherInput, OtherText};
use crate::text::names_a_file;
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Picker, Prompt};

/// What an input is asked for.
#[derive(Clone)]
pub struct Purpose<F> {
    pub title: String,
    pub hint: &'static str,
    /// The text that the prompt starts with.
    pub offered: String,
    /// Gets `None` for an empty answer.
    pub take: F,
}

pub trait Take: Fn(&mut Workbench, Option<OtherInput>) + Copy + Send + 'static {}
impl<F: Fn(&mut Workbench, Option<OtherInput>) + Copy + Send + 'static> Take for F {}

impl Workbench {
    /// An automaton does not fit in a prompt, so the one in the editor is offered in a list, with `more`.
    pub fn ask_other(
        &mut self,
        purpose: Purpose<impl Take>,
        more: Option<(&'static str, Option<OtherInput>)>,
    ) {
        let mut inputs = Vec::new();
        if self.model.types_automaton() && self.model.error().is_none() {
            // The line end makes it an automaton in any syntax.
            let text = format!("{}\n", self.model.scene.expression);
            let own = OtherInput::Text(text.as_str().into());
            inputs.push(("The automaton in the editor, as it is now", Some(own)));
        }
        inputs.extend(more);
        if inputs.is_empty() {
            return self.ask_other_text(purpose);
        }
        let for_text = purpose.clone();
        let ask = move |workbench: &mut Workbench| workbench.ask_other_text(for_text.clone());
        let mut choices = vec![Choice::new("An expression or a file…", "", ask)];
        for (label, input) in inputs {
            let take = purpose.take;
            let choose = move |workbench: &mut Workbench| take(workbench, input.clone());
            choices.push(Choice::new(label, "", choose));
        }
        let title = purpose.title.clone();
        let typed = move |workbench: &mut Workbench, text: &str, key| {
            workbench.ask_other_text(Purpose {
                offered: text.into(),
                ..purpose.clone()
            });
            workbench.key_to_dialog(key);
        };
        self.ask(
            Picker::new(title, choices).or_typed("Enter takes this expression or file", typed),
        );
    }

    fn ask_other_text(&mut self, purpose: Purpose<impl Take>) {
        let settings = self.model.scene.settings().unwrap_or_default();
        let limits = self.model.limits;
        let first_warning = move |text: &str| {
            if text.is_empty() || names_a_file(text) {
                return Ok(None);
            }
            let other = OtherText::from(text);
            let (_, warnings) = other.read(settings.clone(), &Budget::new(limits))?;
            Ok(warnings.into_iter().next())
        };
        let check = first_warning.clone();
        let (take, place) = (purpose.take, purpose.title.to_lowercase());
        let set = move |workbench: &mut Workbench, text: String| {
            if names_a_file(&text) {
                return workbench.read_other_file(text.into(), take);
            }
            if let Ok(Some(warning)) = first_warning(&text) {
                workbench.complain(format!("warning: in the {place}, {warning}"));
            }
            let other = OtherInput::Text(text.as_str().into());
            take(workbench, (!text.is_empty()).then_some(other));
        };
        let is_strict = self.model.inputs.engine().is_strict();
        let prompt = Prompt::new(&purpose.title, purpose.hint, &purpose.offered, set);
        self.ask(prompt.checked(move |text| match check(text) {
            Ok(Some(warning)) if is_strict => Err(warning),
            result => result.map(drop),
        }));
    }

    fn read_other_file(&mut self, path: PathBuf, take: impl Take) {
        let job = move |budget: &Budget| {
            OtherText::of_file(&path, None, budget).map_err(|it| it.to_string())
        };
        self.start_task(
            "Opening",
            job,
            move |workbench, (other, warnings)| match workbench.warn_of(&warnings) {
                Ok(()) => take(workbench, Some(OtherInput::Text(other))),
                Err(error) => workbench.complain(error),
            },
        );
    }
}
