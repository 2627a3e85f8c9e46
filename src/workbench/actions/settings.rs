//! How the expression is read and built: syntax, form, alphabet and construction.

use super::navigation::turn;
use crate::construct::Construction;
use crate::expr::{Form, Syntax, parse_alphabet};
use crate::session::{OtherInput, Pane, View, starts_like_automaton};
use crate::text::Cure;
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Picker, Prompt};
use crate::workbench::model::Candidate;

impl Workbench {
    /// Selected, so that typing replaces it.
    pub fn show_example(&mut self) {
        let text = example(self.model.scene.syntax);
        self.model.edit(|editor| editor.set_text(text));
        self.model.editor.select_all();
        self.panels.expression.example = Some(text);
    }

    /// Goes through all three syntaxes while there is no text of the user's. After that it keeps
    /// to those that the text can be in.
    pub fn switch_syntax(&mut self) {
        let text = self.model.editor.text();
        let shows_example = self.panels.expression.shows_example(&self.model);
        let current = self.model.scene.syntax;
        let syntax = match current {
            _ if shows_example || text.is_blank() => turn(&Syntax::ALL, current, 1),
            Syntax::Automaton => Syntax::Textbook,
            _ if starts_like_automaton(text) => Syntax::Automaton,
            Syntax::Textbook => Syntax::Regex,
            Syntax::Regex => Syntax::Textbook,
        };
        self.model.set_syntax(syntax);
        if shows_example {
            self.show_example();
        }
        self.explain_syntax();
    }

    /// Starts from an example, unless the editor has an automaton already.
    pub fn type_automaton(&mut self) {
        if starts_like_automaton(self.model.editor.text()) {
            self.model.set_syntax(Syntax::Automaton);
        } else {
            self.model
                .replace_text(example(Syntax::Automaton), Syntax::Automaton);
            self.show_example();
        }
        self.model.select(Candidate::Typed(None));
        self.model.scene.pane = Pane::Expression;
        self.explain_syntax();
    }

    fn explain_syntax(&mut self) {
        let syntax = self.model.scene.syntax;
        let meaning = match syntax {
            Syntax::Textbook => "+ is union, ^+ is one or more, and \\e is ε",
            Syntax::Regex => "| is union, + is one or more, and [a-z] is a class",
            Syntax::Automaton => "a table, arcs such as `p a q`, or a grammar",
        };
        self.tell(format!("The {} syntax: {meaning}.", syntax.name()));
    }

    pub fn choose_construction(&mut self, construction: Construction) {
        if self.check_takes(construction) {
            self.model.reselect(|scene| scene.choose(construction));
        }
    }

    /// Whether the editor's text can take the construction. If not, this says so.
    pub fn check_takes(&mut self, construction: Construction) -> bool {
        let takes = !self.model.types_automaton() || construction.entry().on_automaton.is_some();
        if !takes {
            let convert = self.key("to-expression");
            self.tell(format!(
                "{construction} needs an expression: {convert} gives one."
            ));
        }
        takes
    }

    /// Does what the error or the warning under the editor advises.
    pub fn apply_cure(&mut self) {
        if self.model.scene.work().is_some() {
            return self.give_hint();
        }
        if self.must_wait_for_text() {
            return;
        }
        let Some(diagnostic) = self.model.inputs.first_diagnostic().cloned() else {
            return self.tell("The text has no error and no warning.");
        };
        match diagnostic.cure {
            Some(Cure::Edit(edit)) => {
                let source = self.model.inputs.engine().source();
                let edit = source.cure_everywhere(diagnostic.span).unwrap_or(edit);
                self.model.edit(|editor| editor.apply(edit));
                self.tell(format!("Fixed. {} undoes it.", self.key("undo")));
            }
            Some(Cure::SwitchSyntax) => self.switch_syntax(),
            None => self.tell("This one has no single fix: the message says what to write."),
        }
    }

    pub fn next_form(&mut self) {
        self.model.scene.form = turn(&Form::ALL, self.model.scene.form, 1);
        self.tell(match self.model.scene.form {
            Form::Typed => "Typed: the constructions get the expression as it stands.",
            Form::Reduced => "Reduced: the constructions get it without needless ε, ∅ and stars.",
            Form::Normalized => {
                "Normalized: the constructions get it reduced and in star normal form."
            }
        });
    }

    pub fn toggle_complete(&mut self) {
        self.model.scene.complete = !self.model.scene.complete;
        if self.model.scene.complete
            && self
                .model
                .pipeline()
                .is_some_and(|pipeline| !pipeline.can_complete())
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
        let candidates = self.model.candidates();
        let current = self.model.selected_among(&candidates);
        let mut choices = Vec::new();
        for candidate in candidates {
            choices.push(self.choice(candidate, move |workbench| {
                workbench.model.select(candidate)
            }));
        }
        self.ask(Picker::new("Construction", choices).starting_at(current.unwrap_or(0)));
    }

    pub fn pick_compared(&mut self) {
        let show = |other: OtherInput| {
            move |workbench: &mut Workbench| {
                workbench.show_view(View::Compare);
                workbench.model.scene.second = Some(other.clone());
            }
        };
        let mut choices = Vec::new();
        for construction in Construction::with_searches() {
            let candidate = match construction.entry().on_automaton {
                _ if !self.model.types_automaton() => Candidate::Expression(construction),
                Some(operation) => Candidate::Typed(Some(operation)),
                None => continue,
            };
            choices.push(self.choice(candidate, show(OtherInput::Rebuilt(construction))));
        }
        let scene = &self.model.scene;
        let operands = scene.operands.iter().map(|operand| (operand, "an operand"));
        for (other, role) in operands.chain(scene.reference.iter().map(|it| (it, "the reference")))
        {
            choices.push(Choice::new(other.title(), role, show(other.clone())));
        }
        let title = format!("Compare {} with", self.model.title());
        let current = match self.model.compared_candidate() {
            Some(Candidate::Expression(construction)) => construction.index(),
            _ => 0,
        };
        self.ask(Picker::new(title, choices).starting_at(current));
    }

    fn choice(
        &self,
        candidate: Candidate,
        choose: impl Fn(&mut Workbench) + 'static,
    ) -> Choice<Workbench> {
        let detail = match self.model.sizes.of(candidate).counts {
            Some(Ok(counts)) => counts.in_words().join(" · "),
            Some(Err(_)) => "over the limit".into(),
            None => String::new(),
        };
        Choice::new(candidate.title(&self.model.scene), detail, choose)
    }
}

pub fn example(syntax: Syntax) -> &'static str {
    match syntax {
        Syntax::Textbook => "(a+b)*abb",
        Syntax::Regex => "(a|b)*abb",
        Syntax::Automaton => "state  a    b\n-> p   p,q  p\n   q   -    r\n * r   -    -",
    }
}
