//! A session as one Markdown document: each step's note, and what the step shows anew.

use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};

use super::inputs::Inputs;
use super::narration::Narration;
use super::other::OtherInput;
use super::replay::Replay;
use super::scene::{Scene, View};
use super::step::Step;
use super::timeline::Session;
use super::work::Work;
use crate::automaton::{Budget, LabelledAutomaton, NoResult, Observer, Stage, Trace, Worksheet};
use crate::construct::inspect;
use crate::diagram::{self, DrawOptions, Excerpt, Fold};
use crate::engine::Pipeline;
use crate::expr::{Form, Letter, Notation};
use crate::formats::{TransitionTable, svg};
use crate::question::{Question, Shown};
use crate::text::{Charset, SharedText, grouped, markdown, plural};

/// Longer tables and texts are cut.
const MAX_ROWS: usize = 64;
const MAX_TEXT_BYTES: usize = 4096;

/// Graphs are folded to this width.
const PAGE_COLUMNS: usize = 80;

/// How a handout draws its automata.
#[derive(Clone, Copy, PartialEq)]
pub enum Graphs {
    Text,
    /// As images inside the document, so that it stays one file.
    Svg,
}

/// `adjust` may change each step's scene. No exercise's reference is written.
pub fn handout(
    session: &Session,
    adjust: impl Fn(&mut Scene),
    graphs: Graphs,
    charset: Charset,
    budget: Budget,
) -> String {
    let mut writer = Writer {
        replay: Replay::new(budget.clone()),
        budget,
        graphs,
        charset,
    };
    let mut blocks = vec![markdown::heading(
        1,
        session.title().unwrap_or("Session"),
        charset,
    )];
    let mut recorded = Scene::default();
    let mut shown = Vec::new();
    for (number, step) in (1..).zip(session.steps()) {
        step.apply(&mut recorded);
        let mut scene = recorded.clone();
        adjust(&mut scene);
        blocks.push(markdown::heading(2, &title(number, step), charset));
        blocks.extend(step.note().map(|note| markdown::text(note, charset)));
        let figures = match (scene.work(), step.exercise()) {
            (Some(work), _) => writer.work(work, &scene.expression),
            (None, Some(_)) if scene.expression.is_empty() => Vec::new(),
            (None, Some(_)) => vec![writer.quoted(&scene.expression)],
            (None, None) => writer.figures(&scene),
        };
        let is_new = |figure: &&String| step.exercise().is_some() || !shown.contains(*figure);
        blocks.extend(figures.iter().filter(is_new).cloned());
        shown = figures;
    }
    blocks.join("\n\n") + "\n"
}

fn title(number: u64, step: &Step) -> String {
    match (step.exercise(), step.note()) {
        (Some(exercise), _) => format!("Step {number}: write {}", exercise.answer.with_article()),
        (None, Some(_)) => format!("Step {number}"),
        (None, None) => format!("Step {number}: {}", step.describe()),
    }
}

struct Writer {
    replay: Replay,
    budget: Budget,
    graphs: Graphs,
    charset: Charset,
}

impl Writer {
    /// Each figure is one or more blocks, which are left out together if the step before had them.
    fn figures(&mut self, scene: &Scene) -> Vec<String> {
        let mut figures = Vec::new();
        match scene.shown_file().and_then(|file| file.name.as_ref()) {
            Some(name) => figures.push(self.text(&format!("The automaton is that of {name}."))),
            None if scene.expression.is_empty() => return figures,
            None => figures.push(self.quoted(&scene.expression)),
        }
        for (index, operation) in scene.operations.iter().enumerate() {
            if let Some(operand) = scene.operand_of(index).and_then(OtherInput::text) {
                let caption = self.text(&format!("The second operand of {operation}:"));
                figures.push(format!("{caption}\n\n{}", self.quoted(&operand.text)));
            }
        }
        if scene.form != Form::Typed {
            figures.push(self.text(&format!("The expression is {} first.", scene.form.name())));
        }
        let measured = self.replay.play(scene);
        if let Err(error) = &measured.counts {
            figures.push(self.text(&format!("There is no automaton: {error}.")));
            return figures;
        }
        let scene = &scene.upgraded();
        let mut inputs = Inputs::new(scene);
        inputs.update(scene, &self.budget);
        let pipeline = inputs
            .pipeline(scene)
            .expect("the replay has read the input");
        let second = scene.second.as_ref().and_then(|it| inputs.other(it, scene));
        if let Err(stop) = self.add_automata(scene, &pipeline, second, &mut figures) {
            figures.push(self.text(&format!("This automaton is {stop}.")));
        }
        if scene.view == View::Language {
            figures.push(self.answers(scene, &inputs));
        }
        if let (Some(word), Some(accepted)) = (&scene.word, measured.verdict()) {
            let word = if word.is_empty() {
                "ε".into()
            } else {
                word.to_string()
            };
            let verdict = if accepted { "accepted" } else { "rejected" };
            let split = self.split(scene, &pipeline).unwrap_or_default();
            figures.push(self.text(&format!("The word {word} is {verdict}.{split}")));
        }
        figures
    }

    /// The sources, and as much of the table as has been typed.
    fn work(&self, work: &Work, table: &SharedText) -> Vec<String> {
        let mut blocks =
            vec![self.text(&format!("To do by hand: {}, starting from", work.operation))];
        let sources = work.sources.iter().filter_map(OtherInput::text);
        blocks.extend(sources.map(|source| self.quoted(&source.text)));
        vec![blocks.join("\n\n"), self.quoted(table)]
    }

    /// A sentence on the loop of the word's path, if it has one.
    fn split(&self, scene: &Scene, pipeline: &Pipeline) -> Option<String> {
        let word = letters(scene)?;
        let automaton = pipeline.build(&self.budget).ok()?.automaton;
        let trace = Trace::new(automaton, word, &self.budget).ok()?;
        let split = trace.split_in_words(&trace.pumping()?, self.notation(scene));
        Some(format!(" In {split}, the part y can be pumped."))
    }

    /// What the Language view says.
    fn answers(&self, scene: &Scene, inputs: &Inputs) -> String {
        let (word, notation) = (letters(scene), self.notation(scene));
        let mut rows = Vec::new();
        for &question in Question::ALL {
            let entry = question.entry();
            if matches!(entry.shown, Shown::UnderEditor | Shown::InLanguageView)
                && let Some(subject) = inputs.subject(scene, question, word.as_ref(), notation)
                && let Ok(answer) = question.answer(&subject, &self.budget, &|_| ())
            {
                rows.push((entry.name, answer.in_context.unwrap_or(answer.verdict)));
                rows.extend(answer.reasons.into_iter().map(|reason| ("", reason)));
                rows.extend(answer.facts);
            }
        }
        let rows = rows.into_iter().map(|(name, text)| vec![name.into(), text]);
        markdown::table(&["about".into(), "answer".into()], rows, self.charset)
    }

    fn add_automata(
        &self,
        scene: &Scene,
        pipeline: &Pipeline,
        second: Option<Pipeline>,
        figures: &mut Vec<String>,
    ) -> Result<(), NoResult> {
        let notation = self.notation(scene);
        if scene.view == View::Steps {
            let worked = scene.worked();
            let narration = Narration::new(pipeline, worked.as_ref(), notation, &self.budget);
            let mut snapshot = self.snapshot(&narration, scene.construction_step);
            if snapshot.step.is_none() && snapshot.count > 0 {
                snapshot = self.snapshot(&narration, Some(snapshot.count - 1));
            }
            if let Some((reason, stage)) = snapshot.step {
                let excerpt = Excerpt::of_sketch(&stage.sketch, &stage.focus, &self.budget)?;
                let graph = self.graph(excerpt)?;
                figures.push(format!("{}\n\n{graph}", self.text(&reason)));
                figures.extend(snapshot.worksheet);
                return Ok(());
            }
        }
        let labelled = pipeline.build(&self.budget).map_err(|error| error.stop)?;
        figures.push(self.automaton(&labelled, notation)?);
        let expression = pipeline.input.expression();
        if scene.view == View::Compare
            && let Some(second) = second
        {
            let second = second.build(&self.budget);
            figures.push(self.automaton(&second.map_err(|error| error.stop)?, notation)?);
        }
        if scene.view == View::Inspector
            && let Some(state) = scene.selected
            && state.index() < labelled.automaton.state_count()
        {
            let prepared = expression.map(|snapshot| &snapshot.prepared);
            let facts = inspect(prepared, &labelled, state, notation, &self.budget)?;
            let rows = facts
                .into_iter()
                .map(|fact| vec![fact.about, fact.name.into(), fact.value]);
            let heading = ["about", "fact", "value"].map(String::from);
            figures.push(markdown::table(&heading, rows, self.charset));
        }
        Ok(())
    }

    fn snapshot(&self, narration: &Narration, wanted: Option<usize>) -> StepSnapshot {
        let mut snapshot = StepSnapshot {
            wanted,
            charset: self.charset,
            ..StepSnapshot::default()
        };
        // As on the screen, the steps before a failure are shown.
        _ = narration.run(&mut snapshot, &self.budget);
        snapshot
    }

    fn automaton(
        &self,
        labelled: &LabelledAutomaton,
        notation: Notation,
    ) -> Result<String, NoResult> {
        let counts = labelled.automaton.counts();
        let title = labelled
            .provenance
            .title()
            .unwrap_or("The automaton".into());
        let caption = format!("{title}: {}.", counts.in_words().join(" and "));
        let excerpt = Excerpt::of_labelled(labelled, &[], self.charset, &self.budget)?;
        let graph = self.graph(excerpt)?;
        let table = TransitionTable::new(labelled, notation);
        let rows = labelled.automaton.states().map(|state| table.row(state));
        let table = cut_table(&table.heading(), rows, counts.states as usize, self.charset);
        Ok(format!("{}\n\n{graph}\n\n{table}", self.text(&caption)))
    }

    fn graph(&self, excerpt: Excerpt) -> Result<String, NoResult> {
        let mut graph = if self.graphs == Graphs::Svg {
            let image = BASE64_STANDARD.encode(svg(&excerpt.sketch));
            format!("![The automaton's graph](data:image/svg+xml;base64,{image})")
        } else {
            let mut options = DrawOptions::from(self.charset);
            options.fold = Fold::Always(PAGE_COLUMNS);
            let picture = diagram::draw(&excerpt.sketch, options, &self.budget)?;
            markdown::code(&picture.to_string(), self.charset)
        };
        if !excerpt.is_whole() {
            let states = plural(excerpt.hidden.states, "state");
            let transitions = plural(excerpt.hidden.transitions, "transition");
            graph += &format!("\n\nThe picture leaves out {states} and {transitions}.");
        }
        Ok(graph)
    }

    fn quoted(&self, text: &SharedText) -> String {
        let text = text.to_string();
        let start = &text[..text.floor_char_boundary(MAX_TEXT_BYTES)];
        let mut quoted = markdown::code(start, self.charset);
        if start.len() < text.len() {
            let length = grouped(text.chars().count() as u64);
            quoted += &format!("\n\nThat is the start of {length} characters.");
        }
        quoted
    }

    fn text(&self, text: &str) -> String {
        markdown::text(text, self.charset)
    }

    fn notation(&self, scene: &Scene) -> Notation {
        Notation::shown(scene.syntax, self.charset)
    }
}

/// Those of the scene's word, if it can be read.
fn letters(scene: &Scene) -> Option<Arc<[Letter]>> {
    let word = scene.word.as_ref()?.to_string();
    scene.syntax.parse_word(&word).ok().map(Arc::from)
}

fn cut_table(
    heading: &[String],
    rows: impl Iterator<Item = Vec<String>>,
    count: usize,
    charset: Charset,
) -> String {
    let mut table = markdown::table(heading, rows.take(MAX_ROWS), charset);
    if count > MAX_ROWS {
        table += &format!(
            "\n\nThose are the first {MAX_ROWS} of {} rows.",
            grouped(count as u64)
        );
    }
    table
}

/// Keeps one step of a construction.
#[derive(Default)]
struct StepSnapshot {
    wanted: Option<usize>,
    charset: Charset,
    count: usize,
    step: Option<(String, Stage)>,
    worksheet: Option<String>,
}

impl Observer for StepSnapshot {
    fn step(&mut self, reason: &dyn Fn() -> String, stage: &dyn Fn() -> Stage) {
        if self.wanted == Some(self.count) {
            self.step = Some((reason(), stage()));
        }
        self.count += 1;
    }

    fn worksheet(&mut self, worksheet: &Worksheet) {
        if self.wanted.is_some_and(|wanted| wanted + 1 == self.count) {
            let rows = (0..worksheet.row_count).map(worksheet.row);
            let table = cut_table(&worksheet.heading, rows, worksheet.row_count, self.charset);
            self.worksheet = Some(table);
        }
    }
}
