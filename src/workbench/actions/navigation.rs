//! Moving among panes, views and states, and leaving.

use crate::automaton::State;
use crate::session::{Pane, View};
use crate::text::{Diagnostic, Edit, Span};
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Picker, Prompt};
use crate::workbench::editor::Editor;
use crate::workbench::layout::Slot;
use crate::workbench::panels::Motion;

/// Of a state with more arcs than this, the first are offered.
const MOST_ARCS: usize = 2000;

impl Workbench {
    pub fn turn_pane(&mut self, by: isize) {
        let view = self.model.scene.view;
        let mut panes = Pane::ALL.to_vec();
        panes.retain(|&pane| Slot::of(view, pane).is_some());
        if (self.is_at_exercise() || self.model.scene.work().is_some()) && view == View::Automaton {
            panes.retain(|pane| matches!(pane, Pane::Expression | Pane::Graph | Pane::Word));
        }
        let current = self.focused().pane(view).unwrap_or_default();
        self.model.scene.pane = turn(&panes, current, by);
    }

    pub fn next_view(&mut self) {
        self.show_view(turn(View::ALL, self.model.scene.view, 1));
    }

    /// An experiment has no use for the expression, so it takes the focus.
    pub fn show_view(&mut self, view: View) {
        let scene = &mut self.model.scene;
        match view {
            _ if view == scene.view => {}
            View::Experiment => scene.pane = Pane::Graph,
            View::Steps => scene.construction_step = Some(0),
            _ => {}
        }
        scene.view = view;
    }

    pub fn unfold(&mut self) {
        self.show_view(View::Steps);
        self.model.scene.pane = Pane::Graph;
        self.model.scene.construction_step = Some(0);
    }

    /// The arrows that the editor has no use for choose a construction.
    pub fn go(&mut self, motion: Motion) {
        match (self.focused(), self.model.scene.view) {
            (Slot::Expression, view) if view == View::Language || self.is_at_exercise() => {}
            (Slot::Expression, View::Compare) => self.go_in(Slot::Bars, motion),
            (Slot::Expression, _) => self.go_in(Slot::Selector, motion),
            (focused, _) => self.go_in(focused, motion),
        }
    }

    /// From a pane that has nothing to pan, the picture is panned.
    pub fn pan(&mut self, columns: isize, rows: isize) {
        let slot = match self.focused() {
            focused @ (Slot::Table | Slot::Inspector | Slot::Laws) => focused,
            Slot::StepList if self.layout.inside_of(Slot::Worksheet).is_some() => Slot::Worksheet,
            _ => Slot::main_panels(self.model.scene.view).0,
        };
        self.scroll(slot, columns, rows);
    }

    /// Undoes the most recent kind of narrowing, and never discards work. It always leaves a text
    /// field, so that single keys are commands after it.
    pub fn back(&mut self) {
        if self.player.is_replaying && self.jobs.running_task().is_none() {
            self.take_over();
        } else {
            self.widen();
        }
        if self.field().is_some() {
            self.model.scene.pane = Pane::Graph;
        }
    }

    fn widen(&mut self) {
        let scene = &mut self.model.scene;
        if self.jobs.running_task().is_some() || self.player.is_playing() {
            self.jobs.stop_task();
            self.player.pause();
        } else if scene.view == View::Experiment && self.model.experiment.readings.is_running() {
            self.model.experiment.is_stopped = true;
        } else if scene.selected.is_some() || scene.node.is_some() {
            (scene.selected, scene.node) = (None, None);
        } else {
            scene.zoom = false;
        }
    }

    /// Undoes or redoes an edit.
    pub fn retrace(&mut self, change: fn(&mut Editor) -> Option<Edit>) {
        self.edit(change);
        if self.focused() != Slot::Word {
            self.model.restore_syntax();
        }
    }

    pub fn select_all(&mut self) {
        if self.field().is_none() {
            self.model.scene.pane = Pane::Expression;
        }
        self.edit(|field| {
            field.select_all();
            None
        });
    }

    pub fn pick_arc(&mut self) {
        let (Some(output), Some(own)) = (self.model.automaton.output(), self.model.selected())
        else {
            self.model.scene.selected = Some(State::INITIAL);
            return;
        };
        let automaton = output.automaton();
        let notation = self.model.notation();
        let name = |state| output.labelled.labels.shown_name(state, notation.charset);
        let leaving = automaton.row(own).iter().map(|&edge| (own, edge));
        let arriving = automaton
            .transitions()
            .filter(|&(from, edge)| edge.to == own && from != own);
        let mut choices = Vec::new();
        for (from, edge) in leaving.take(MOST_ARCS).chain(arriving.take(MOST_ARCS)) {
            let letter = automaton.alphabet().show(edge.symbol, notation.charset);
            let arc = format!("{} ─{letter}→ {}", name(from), name(edge.to));
            let other = if from == own { edge.to } else { from };
            let select =
                move |workbench: &mut Workbench| workbench.model.scene.selected = Some(other);
            choices.push(Choice::new(
                arc,
                output.labelled.label(other, notation, 30),
                select,
            ));
        }
        self.ask(Picker::new(format!("Arcs of state {}", name(own)), choices));
    }

    /// States that have names are picked from a list, and the others by their numbers.
    pub fn ask_state(&mut self) {
        if let Some(output) = self.model.automaton.output()
            && output.labelled.has_names()
        {
            let mut choices = Vec::new();
            for state in output.automaton().states() {
                let select =
                    move |workbench: &mut Workbench| workbench.model.scene.selected = Some(state);
                choices.push(Choice::new(output.labelled.name(state), "", select));
            }
            self.ask(Picker::new("Go to state", choices));
            return;
        }
        // The table may show an automaton that is too large to be built.
        let count = match (
            self.model.automaton.state_count(),
            self.model.sizes.of(self.model.candidate()).counts,
        ) {
            (_, Some(Ok(counts))) if self.model.scene.operations.is_empty() => counts.states,
            (built, _) => built as u64,
        };
        if count == 0 {
            self.tell("There is no automaton yet.");
            return;
        }
        let range = format!("The states are numbered from 0 to {}.", count - 1);
        let state = move |text: &str| match text.trim().parse::<u32>() {
            Ok(number) if u64::from(number) < count => Some(State(number)),
            _ => None,
        };
        let select = move |workbench: &mut Workbench, text: String| {
            workbench.model.scene.selected = state(&text)
        };
        let prompt = Prompt::new("Go to state", &range, "", select);
        self.ask(prompt.checked(move |text| match state(text) {
            Some(_) => Ok(()),
            None => Err(Diagnostic::new(Span::new(0, text.chars().count()), &range)),
        }));
    }

    /// Work is kept without asking. Only if that fails is there a question, which quitting again answers.
    pub fn quit(&mut self) {
        let failure = match self.session.flush() {
            Err(failure) if self.session.recorder.is_unsaved() && self.dialog.is_none() => failure,
            _ => {
                self.is_leaving = true;
                return;
            }
        };
        let leave = |workbench: &mut Workbench| workbench.is_leaving = true;
        let choices = vec![
            Choice::new("Save it to a file", "", Workbench::ask_save_as),
            Choice::new("Quit, and lose it", "", leave),
        ];
        self.complain(failure);
        self.ask(Picker::new("Your work could not be kept", choices));
    }
}

/// The item `by` places on from `current`, going round.
pub(super) fn turn<T: Copy + PartialEq>(ring: &[T], current: T, by: isize) -> T {
    let index = ring.iter().position(|&item| item == current).unwrap_or(0);
    ring[(index as isize + by).rem_euclid(ring.len() as isize) as usize]
}
