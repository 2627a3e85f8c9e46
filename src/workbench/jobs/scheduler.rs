//! The threads, and which job runs on which and when.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use super::{automata, requests};
use crate::automaton::{Budget, Cancel, Limits};
use crate::diagram::{DrawOptions, Fold};
use crate::engine::{Version, Worker};
use crate::question::Shown;
use crate::session::View;
use crate::workbench::layout::{ScreenLayout, Slot, source_width};
use crate::workbench::model::Model;

/// `W` is the workbench, which a finished task is handed to.
pub struct Jobs<W> {
    /// What is on the screen now: the selected automaton, its picture and its run.
    front: Worker,
    /// The sizes of all candidates, and the laws.
    back: Worker,
    /// What may take long and must hold up neither: the compared automaton, and the language.
    side: Worker,
    /// Started with the first experiment, so that this holds up nothing else.
    experiments: Option<Worker>,
    /// Reads a long text.
    reader: Worker,
    /// Whether two workers can run and still leave a core for typing.
    has_spare_core: bool,
    /// The text that jobs were last started for.
    version: Option<Version>,
    task: Option<Task<W>>,
    limits: Limits,
    wake: Arc<dyn Fn() + Send + Sync>,
}

/// One slow thing that a command asked for, on a thread of its own. Dropping it stops the work.
struct Task<W> {
    title: &'static str,
    cancel: Cancel,
    callback: Receiver<Callback<W>>,
}

type Callback<W> = Box<dyn FnOnce(&mut W) + Send>;

/// After an edit of a large expression, the workers leave the cores to its frame for this long.
const FRAME: Duration = Duration::from_millis(5);

impl<W: 'static> Jobs<W> {
    /// `wake` is called from other threads when there is something new to show.
    pub fn new(limits: Limits, wake: Arc<dyn Fn() + Send + Sync>) -> Jobs<W> {
        let front = Worker::new(limits, wake.clone());
        Jobs {
            back: front.sibling(),
            side: front.sibling(),
            front,
            experiments: None,
            reader: Worker::urgent(limits, wake.clone()),
            has_spare_core: std::thread::available_parallelism().is_ok_and(|cores| cores.get() > 2),
            version: None,
            task: None,
            limits,
            wake,
        }
    }

    /// Collects what has arrived, and asks for what the scene and the visible panels need. It waits
    /// only briefly, for a long text to be read, and says whether results are still to come.
    pub fn update(&mut self, model: &mut Model, layout: &ScreenLayout) -> bool {
        if model.reading.is_behind() {
            requests::reading(model, &self.reader);
        }
        model.word.read_long(&self.front);
        let version = model.inputs.typed().map(|input| input.version());
        if version != self.version && !model.is_small() {
            self.back.hold(FRAME);
            self.side.hold(FRAME);
            // With rows on demand, the front has little to do.
            if model
                .pipeline()
                .is_none_or(|pipeline| pipeline.instant_table().is_none())
            {
                self.front.hold(FRAME);
            }
        }
        self.version = version;
        let is_visible = |slot| layout.inside_of(slot).is_some();

        automata::position_spans(model, &self.front);
        let options = draw_options(model, layout);
        automata::selected(model, options, &self.front, &self.back);
        model.update_reuse();
        requests::steps(model, options, &self.front);
        requests::facts(model, is_visible(Slot::Inspector), &self.front);

        let is_front_busy = model.automaton.is_working() || model.links.position_spans.is_running();
        let may_count = model.is_small() || self.has_spare_core || !is_front_busy;
        requests::sizes(model, may_count, &self.back);
        requests::laws(model, is_visible(Slot::Laws), &self.back);
        requests::questions(
            model,
            Shown::BesideSizes,
            is_visible(Slot::Bars),
            &self.back,
        );

        // A source's pane takes its width from the picture, so the picture cannot go by the pane.
        let fold = match model.scene.view {
            View::Steps => Fold::IfClear(source_width(layout.screen.width)),
            _ => options.fold,
        };
        automata::compared(model, DrawOptions { fold, ..options }, &self.side);
        requests::work_by_hand(model, &self.side);
        requests::grade(model, &self.side);
        requests::test_words(model, &self.side);
        requests::questions(model, Shown::UnderEditor, true, &self.side);
        requests::questions(model, Shown::InWordPane, model.scene.search, &self.side);
        let shows_language = model.scene.view == View::Language;
        requests::questions(model, Shown::InLanguageView, shows_language, &self.side);

        if model.experiment.plan.is_some() {
            let worker = self.experiments.get_or_insert_with(|| self.side.sibling());
            requests::experiment(&mut model.experiment, worker);
        }
        let is_reading = model.reading.is_behind() || model.word.is_being_read();
        is_reading || self.front.is_awaited() || self.task.is_some()
    }

    /// Lets no further job start for a while.
    #[cfg(test)]
    pub fn hold(&self, pause: Duration) {
        for worker in [&self.front, &self.back, &self.side, &self.reader] {
            worker.hold(pause);
        }
    }

    /// Stops the task before it. `then` comes back from [`Jobs::finished_task`].
    pub fn start_task<T: Send + 'static>(
        &mut self,
        title: &'static str,
        job: impl FnOnce(&Budget) -> T + Send + 'static,
        then: impl FnOnce(&mut W, T) + Send + 'static,
    ) {
        let budget = Budget::new(self.limits);
        let wake = self.wake.clone();
        let (sender, callback) = mpsc::channel::<Callback<W>>();
        self.task = Some(Task {
            title,
            cancel: budget.cancel.clone(),
            callback,
        });
        std::thread::spawn(move || {
            let result = job(&budget);
            _ = sender.send(Box::new(move |workbench| then(workbench, result)));
            wake();
        });
    }

    /// The title of the task, if one is running.
    pub fn running_task(&self) -> Option<&'static str> {
        self.task.as_ref().map(|task| task.title)
    }

    pub fn stop_task(&mut self) {
        self.task = None;
    }

    /// What is to be done with the task's result, if that comes within `patience`.
    pub fn finished_task(&mut self, patience: Duration) -> Option<Callback<W>> {
        match self.task.as_ref()?.callback.recv_timeout(patience) {
            Err(RecvTimeoutError::Timeout) => None,
            ended => {
                self.task = None;
                ended.ok()
            }
        }
    }
}

/// Graphs are folded to the panel that shows one, or to half of the panel that shows two.
fn draw_options(model: &Model, layout: &ScreenLayout) -> DrawOptions {
    let width = |slot| layout.inside_of(slot).map(|area| usize::from(area.width));
    let half = width(Slot::Pair).map(|both| both.saturating_sub(1) / 2);
    // In the Automaton view, the tree makes way for a graph that needs its columns.
    let [tree, graph] = [Slot::Tree, Slot::Graph].map(|slot| layout.inside_of(slot));
    let is_beside =
        model.scene.view == View::Automaton && tree.map(|it| it.y) == graph.map(|it| it.y);
    let spare_columns = width(Slot::Tree)
        .filter(|_| is_beside)
        .map_or(0, |it| it + 1);
    let width = width(Slot::Graph).or(width(Slot::StepGraph)).or(half);
    DrawOptions {
        charset: model.charset,
        fold: width.map_or(Fold::Never, Fold::IfClear),
        spare_columns,
        is_apart: model.draws_apart,
    }
}

impl<W> Drop for Task<W> {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}
