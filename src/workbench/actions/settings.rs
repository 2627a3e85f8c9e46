//! How the expression is read and built: syntax, form, alphabet and construction.

use crate::construct::{Construction, Group};
use crate::expr::{Form, Syntax, parse_alphabet};
use crate::session::View;
use crate::text::plural;
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Picker, Prompt};

impl Workbench {
    pub fn switch_syntax(&mut self) {
        let (syntax, meaning) = match self.model.scene.syntax {
            Syntax::Textbook => (
                Syntax::Regex,
                "| is union, + is one or more, and [a-z] is a class",
            ),
            Syntax::Regex => (
                Syntax::Textbook,
                "+ is union, ^+ is one or more, and \\e is ε",
            ),
        };
        self.model.scene.syntax = syntax;
        if self.panels.expression.shows_example(&self.model) {
            self.show_example();
        }
        self.tell(format!("The {} syntax: {meaning}.", syntax.name()));
    }

    pub fn next_form(&mut self) {
        self.model.scene.form = after(&Form::ALL, self.model.scene.form);
        self.tell(match self.model.scene.form {
            Form::Typed => "Typed: the constructions get the expression as it stands.",
            Form::Reduced => "Reduced: the constructions get it without needless ε, ∅ and stars.",
            Form::Normalized => {
                "Normalized: the constructions get it reduced and in star normal form."
            }
        });
    }

    pub fn toggle_complete(&mut self) {
        self.model.scene.complete ^= true;
        if self.model.scene.complete
            && self.model.scene.construction.entry().group != Group::Deterministic
        {
            self.tell(
                "Deterministic automata now get a dead state: choose dfa or minimal to see it.",
            );
        }
    }

    pub fn ask_alphabet(&mut self) {
        let hint = "The letters of Σ and of complete automata, as abc, a,b or a-z. Leave it empty for none.";
        let set = |workbench: &mut Workbench, text: String| {
            workbench.model.scene.alphabet = Some(text).filter(|text| !text.trim().is_empty())
        };
        let prompt = Prompt::new(
            "Alphabet",
            hint,
            self.model.scene.alphabet.as_deref().unwrap_or(""),
            set,
        );
        self.ask(prompt.checked(|text| {
            if text.trim().is_empty() {
                Ok(())
            } else {
                parse_alphabet(text).map(drop)
            }
        }));
    }

    pub fn pick_construction(&mut self) {
        let choices =
            self.constructions(|workbench, construction| workbench.model.choose(construction));
        self.ask(
            Picker::new("Construction", choices).starting_at(self.model.scene.construction.index()),
        );
    }

    pub fn pick_second(&mut self) {
        let choices = self.constructions(|workbench, construction| {
            workbench.show_view(View::Compare);
            workbench.model.scene.second = Some(construction);
        });
        let title = format!("Compare {} with", self.model.scene.construction);
        self.ask(Picker::new(title, choices).starting_at(self.model.second_construction().index()));
    }

    fn constructions(&self, choose: fn(&mut Workbench, Construction)) -> Vec<Choice<Workbench>> {
        let choice = |construction: Construction| {
            let counts = self
                .model
                .sizes
                .of(construction)
                .counts
                .map(|counts| match counts {
                    Ok(counts) => format!(
                        "{} · {}",
                        plural(counts.states, "state"),
                        plural(counts.transitions, "transition")
                    ),
                    Err(_) => "over the limit".into(),
                });
            Choice::new(construction, counts.unwrap_or_default(), move |workbench| {
                choose(workbench, construction)
            })
        };
        Construction::with_routes().map(choice).collect()
    }
}

/// The next in a ring.
pub(super) fn after<T: Copy + PartialEq>(ring: &[T], current: T) -> T {
    ring[ring
        .iter()
        .position(|&item| item == current)
        .map_or(0, |at| (at + 1) % ring.len())]
}
