//! Taking results out, to a file or the clipboard. Whatever can be copied can be written.

use std::path::PathBuf;
use std::rc::Rc;

use crate::automaton::Budget;
use crate::expr::Notation;
use crate::formats::{Export, Format};
use crate::text::{FileError, grouped, plural, write_atomically, write_new};
use crate::transform::to_expression;
use crate::workbench::app::{Effect, Workbench};
use crate::workbench::dialogs::{Choice, Picker};
use crate::workbench::model::{Origin, Shown};

#[derive(Clone, Copy)]
enum Item {
    Automaton(&'static Format),
    Picture,
    Expression,
    Word,
}

type Destination = fn(&mut Workbench, String, String);

/// An export is held in memory whole; the command line streams larger ones.
const MOST_TRANSITIONS: u64 = 1_000_000;
/// Terminals drop a longer clipboard without a word.
const MOST_COPIED_BYTES: usize = 70_000;

impl Workbench {
    pub fn pick_export(&mut self) {
        self.pick_item("Export to a file", |workbench, name, text| {
            workbench.ask_export_path(name, text.into())
        });
    }

    pub fn copy(&mut self) {
        match self
            .field()
            .and_then(|field| field.selected_text())
            .filter(|_| !self.panels.expression.shows_example(&self.model))
        {
            Some(text) => self.copy_text(text.into()),
            None => self.pick_item("Copy to the clipboard", |workbench, _, text| {
                workbench.copy_text(text)
            }),
        }
    }

    pub fn automaton_to_expression(&mut self) {
        let Some(shown) = self.current_automaton() else {
            return;
        };
        let notation = Notation::shown(self.model.scene.syntax, self.model.charset);
        let job = move |budget: &Budget| {
            to_expression(shown.automaton(), notation, budget).map_err(|error| error.to_string())
        };
        self.start_task("Eliminating states", job, |workbench, text| {
            workbench.model.edit(|editor| editor.set_text(&text));
            workbench.tell(format!(
                "The expression is now the automaton's. {} takes that back.",
                workbench.key("undo")
            ));
        });
    }

    fn pick_item(&mut self, title: &str, destination: Destination) {
        let formats = Format::all()
            .iter()
            .map(|format| (format.name, format.description, Item::Automaton(format)));
        let texts = [
            ("graph", "the picture, as text", Item::Picture),
            ("expression", "as it was typed", Item::Expression),
            ("word", "as it was typed", Item::Word),
        ];
        let choices = formats.chain(texts).map(|(name, detail, item)| {
            Choice::new(name, detail, move |workbench: &mut Workbench| {
                workbench.produce(item, destination)
            })
        });
        self.ask(Picker::new(title, choices.collect()));
    }

    /// Hands the destination a name for the item, and its text.
    fn produce(&mut self, item: Item, destination: Destination) {
        match item {
            Item::Expression => destination(
                self,
                "expression.txt".into(),
                self.model.scene.expression.clone(),
            ),
            Item::Word => destination(
                self,
                "word.txt".into(),
                self.model.scene.word.clone().unwrap_or_default(),
            ),
            Item::Picture => match self
                .model
                .automaton
                .picture()
                .filter(|(_, is_current)| *is_current && !self.model.is_stale())
            {
                Some((picture, _)) => {
                    let text = picture.diagram.to_string()
                        + &picture
                            .hidden()
                            .map_or(String::new(), |remark| remark + "\n");
                    destination(self, "graph.txt".into(), text);
                }
                None => self.complain("There is no picture of the present expression."),
            },
            Item::Automaton(format) => {
                let Some(shown) = self.current_automaton() else {
                    return;
                };
                let stem = shown.origin.name().split('.').next().unwrap_or("automaton");
                let name = format!("{stem}.{}", format.extension);
                self.start_task(
                    "Exporting",
                    move |_| text_of(&shown, format),
                    move |workbench, text| destination(workbench, name, text),
                );
            }
        }
    }

    /// The automaton on screen, or else a message on why it will not do.
    fn current_automaton(&mut self) -> Option<Shown> {
        let shown = self
            .model
            .automaton
            .shown()
            .filter(|_| !self.model.is_stale())
            .cloned();
        match (&shown, self.model.automaton.stop(), &self.model.error) {
            (Some(_), ..) => {}
            (_, _, Some(error)) => self.complain(format!("The expression has an error: {error}")),
            (_, Some(stop), _) => self.complain(format!("This automaton is {stop}.")),
            _ => self.complain("The automaton is still being built."),
        }
        shown
    }

    fn copy_text(&mut self, text: String) {
        let export = self.key("export");
        if text.len() > MOST_COPIED_BYTES {
            return self.complain(format!(
                "Terminals do not take {} bytes at once. {export} writes a file.",
                grouped(text.len() as u64)
            ));
        }
        self.tell(format!(
            "Sent {} to the clipboard. If your terminal ignores that, {export} writes a file.",
            plural(text.len() as u64, "byte")
        ));
        self.effects.push(Effect::Copy(text));
    }

    fn ask_export_path(&mut self, name: String, text: Rc<str>) {
        self.ask_path(
            "Export to",
            "The name of the file.",
            &name.clone(),
            move |workbench, path| match write_new(&path, &text) {
                Ok(false) => {
                    let (again, question) =
                        (text.clone(), format!("{} exists already", path.display()));
                    let no = move |workbench: &mut Workbench| {
                        workbench.ask_export_path(name.clone(), again.clone())
                    };
                    workbench.ask_overwrite(question, no, move |workbench| {
                        workbench.report_export(path.clone(), write_atomically(&path, &text))
                    });
                }
                written => workbench.report_export(path, written.map(drop)),
            },
        );
    }

    fn report_export(&mut self, path: PathBuf, result: Result<(), FileError>) {
        match result {
            Ok(()) => self.tell(format!("Wrote {}.", path.display())),
            Err(error) => self.complain(format!("Not written: {error}")),
        }
    }
}

fn text_of(shown: &Shown, format: &Format) -> Result<String, String> {
    if shown.automaton().counts().transitions > MOST_TRANSITIONS {
        return Err(format!(
            "Over {} transitions are too many for the workbench: `nfalab build --format {}` writes them.",
            grouped(MOST_TRANSITIONS),
            format.name
        ));
    }
    let syntax = match &shown.origin {
        Origin::Expression(snapshot, _) => snapshot.source.syntax(),
        Origin::File(..) => Default::default(),
    };
    format
        .text(&Export::new(&shown.built, syntax))
        .map_err(|error| error.to_string())
}
