//! Taking results out, to a file or the clipboard. Whatever can be copied can be written.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::experiment::ResultFormat;
use crate::formats::{Export, Format};
use crate::session::{Graphs, View, handout};
use crate::text::{FileError, grouped, plural, write_atomically, write_new};
use crate::workbench::app::{Effect, Workbench};
use crate::workbench::dialogs::{Choice, Picker};
use crate::workbench::model::Output;

#[derive(Clone, Copy)]
enum Item {
    Automaton(&'static Format),
    /// Of an experiment.
    Results(ResultFormat),
    Picture,
    Expression,
    Word,
}

/// A text on its way out.
#[derive(Clone)]
struct Outgoing {
    file_name: String,
    text: Rc<str>,
    /// What the tool that reads it will get wrong.
    warning: Option<String>,
}

impl Outgoing {
    fn new(file_name: &str, text: &str) -> Outgoing {
        Outgoing {
            file_name: file_name.into(),
            text: text.into(),
            warning: None,
        }
    }
}

type Destination = fn(&mut Workbench, Outgoing);

/// An export is held in memory whole; the command line streams larger ones.
const MOST_TRANSITIONS: u64 = 1_000_000;
/// Terminals drop a longer clipboard without a word.
const MOST_COPIED_BYTES: usize = 70_000;

impl Workbench {
    pub fn pick_export(&mut self) {
        self.pick_item("Export to a file", Workbench::ask_export_path);
    }

    pub fn copy(&mut self) {
        if let Some(text) = self.field().and_then(|field| field.selected_text())
            && !self.panels.expression.shows_example(&self.model)
        {
            self.copy_text(Outgoing::new("", &text));
        } else {
            self.pick_item("Copy to the clipboard", Workbench::copy_text);
        }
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
        let results = [
            ("csv", "the results, for a spreadsheet", ResultFormat::Csv),
            ("json", "the results, for scripts", ResultFormat::Json),
            (
                "pgfplots",
                "the chart, as a figure for LaTeX",
                ResultFormat::Pgfplots,
            ),
        ]
        .map(|(name, detail, format)| (name, detail, Item::Results(format)));
        let items: Vec<_> = if self.model.scene.view == View::Experiment {
            results.into()
        } else {
            formats.chain(texts).collect()
        };
        let choices = items.into_iter().map(|(name, detail, item)| {
            Choice::new(name, detail, move |workbench: &mut Workbench| {
                workbench.produce(item, destination)
            })
        });
        self.ask(Picker::new(title, choices.collect()));
    }

    /// Hands the destination a name for the item, and its text.
    fn produce(&mut self, item: Item, destination: Destination) {
        match item {
            Item::Expression => {
                let text = self.model.editor.text().to_string();
                destination(self, Outgoing::new("expression.txt", &text));
            }
            Item::Word => {
                let text = self.model.word.field.text().to_string();
                destination(self, Outgoing::new("word.txt", &text));
            }
            Item::Results(format) => {
                let extension = format.extension();
                let experiment = &self.model.experiment;
                let Some(text) = experiment.export(format) else {
                    self.complain("There are no results yet: start an experiment first.");
                    return;
                };
                let mut outgoing = Outgoing::new(&format!("experiment.{extension}"), &text);
                let percent = experiment.percent_done();
                if percent < 100 {
                    outgoing.warning = Some(format!("only {percent}% of the experiment is done"));
                }
                destination(self, outgoing);
            }
            Item::Picture => match self.model.automaton.picture() {
                Some((picture, true)) if !self.model.is_stale() => {
                    let mut text = picture.diagram.to_string();
                    if let Some(remark) = picture.hidden() {
                        text += &format!("{remark}\n");
                    }
                    destination(self, Outgoing::new("graph.txt", &text));
                }
                _ => self.complain("There is no picture of the present expression."),
            },
            Item::Automaton(format) => {
                let Some(output) = self.current_output() else {
                    return;
                };
                let title = self
                    .model
                    .title()
                    .replace("the ", "")
                    .replace(", then", "")
                    .replace(' ', "-");
                let stem = title.split('.').next().unwrap_or("automaton");
                let name = format!("{stem}.{}", format.extension);
                self.start_task(
                    "Exporting",
                    move |_| text_of(&output, format),
                    move |workbench, (text, warning)| {
                        let outgoing = Outgoing {
                            warning,
                            ..Outgoing::new(&name, &text)
                        };
                        destination(workbench, outgoing);
                    },
                );
            }
        }
    }

    /// The automaton on screen, or else a message on why it will not do.
    pub(super) fn current_output(&mut self) -> Option<Output> {
        if self.must_wait_for_text() {
            return None;
        }
        let complaint = match (self.model.error(), self.model.automaton.output.current()) {
            (Some(error), _) => {
                format!("The text has an error: {error}")
            }
            (_, Some(Ok(output))) => return Some(output.clone()),
            (_, Some(Err(stop))) => format!("This automaton is {stop}."),
            (_, None) => "The automaton is still being built.".into(),
        };
        self.complain(complaint);
        None
    }

    fn copy_text(&mut self, Outgoing { text, warning, .. }: Outgoing) {
        let export = self.key("export");
        if text.len() > MOST_COPIED_BYTES {
            self.complain(format!(
                "Terminals do not take {} bytes at once. {export} writes a file.",
                grouped(text.len() as u64)
            ));
            return;
        }
        let bytes = plural(text.len() as u64, "byte");
        self.report(format!("Sent {bytes} to the clipboard. If your terminal ignores that, {export} writes a file."), warning);
        self.effects.push(Effect::Copy(text.to_string()));
    }

    pub fn export_handout(&mut self, graphs: Graphs) {
        let session = self.session.recorder.session().clone();
        let charset = self.model.charset;
        let name = match self.session.path() {
            Some(path) => path.with_extension("md").display().to_string(),
            None => "handout.md".into(),
        };
        self.start_task(
            "Writing the handout",
            move |budget| Ok(handout(&session, |_| (), graphs, charset, budget.clone())),
            move |workbench, text| workbench.ask_export_path(Outgoing::new(&name, &text)),
        );
    }

    fn ask_export_path(&mut self, outgoing: Outgoing) {
        let offered = outgoing.file_name.clone();
        self.ask_path(
            "Export to",
            "The name of the file.",
            &offered,
            |workbench, path| workbench.export_to(path, outgoing),
        );
    }

    fn export_to(&mut self, path: PathBuf, outgoing: Outgoing) {
        match write_new(&path, &outgoing.text) {
            Ok(true) => self.report_export(&path, &outgoing, Ok(())),
            Err(error) => self.report_export(&path, &outgoing, Err(error)),
            Ok(false) => {
                let question = format!("{} exists already", path.display());
                let kept = outgoing.clone();
                let no = move |workbench: &mut Workbench| workbench.ask_export_path(kept.clone());
                let yes = move |workbench: &mut Workbench| {
                    let written = write_atomically(&path, &outgoing.text);
                    workbench.report_export(&path, &outgoing, written)
                };
                self.ask_overwrite(question, no, yes);
            }
        }
    }

    fn report_export(&mut self, path: &Path, outgoing: &Outgoing, result: Result<(), FileError>) {
        match result {
            Ok(()) => self.report(
                format!("Wrote {}.", path.display()),
                outgoing.warning.clone(),
            ),
            Err(error) => self.complain(format!("Not written: {error}")),
        }
    }

    fn report(&mut self, done: String, warning: Option<String>) {
        match warning {
            Some(warning) => self.complain(format!("{done}\nwarning: {warning}")),
            None => self.tell(done),
        }
    }
}

/// The export, and any warning about it.
fn text_of(output: &Output, format: &Format) -> Result<(String, Option<String>), String> {
    if output.automaton().counts().transitions > MOST_TRANSITIONS {
        return Err(format!(
            "Over {} transitions are too many for the workbench: `nfalab build --format {}` writes them.",
            grouped(MOST_TRANSITIONS),
            format.name
        ));
    }
    let expression = output.pipeline.input.expression();
    let syntax = expression
        .map(|snapshot| snapshot.source.syntax())
        .unwrap_or_default();
    let export = Export::new(&output.labelled, syntax);
    let text = format.text(&export).map_err(|error| error.to_string())?;
    Ok((text, format.warning(&export)))
}
