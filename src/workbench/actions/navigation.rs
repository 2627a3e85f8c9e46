//! Moving among panes, views and states, and leaving.

use crate::automaton::State;
use crate::session::{Pane, View};
use crate::text::{Diagnostic, Span};
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Picker, Prompt};
use crate::workbench::layout::Slot;
use crate::workbench::panels::Motion;

/// Of a state with more arcs than this, the first are offered.
const MOST_ARCS: usize = 2000;

impl Workbench {
    pub fn turn_pane(&mut self, by: isize) {
        let (view, focused) = (self.model.scene.view, self.focused());
        let panes = Vec::from_iter(
            Pane::ALL
                .iter()
                .filter_map(|&pane| Some((pane, Slot::of(view, pane)?))),
        );
        let at = panes
            .iter()
            .position(|&(_, slot)| slot == focused)
            .unwrap_or(0);
        self.model.scene.pane = panes[(at + panes.len()).wrapping_add_signed(by) % panes.len()].0;
    }

    pub fn next_view(&mut self) {
        self.show_view(super::settings::after(View::ALL, self.model.scene.view));
    }

    /// An experiment has no use for the expression, so it takes the focus and gives it back.
    pub fn show_view(&mut self, view: View) {
        let scene = &mut self.model.scene;
        match (std::mem::replace(&mut scene.view, view), view) {
            (before, _) if before == view => {}
            (_, View::Experiment) => scene.pane = Pane::Graph,
            (_, View::Steps) => scene.construction_step = Some(0),
            (View::Experiment, View::Automaton) => scene.pane = Pane::Expression,
            _ => {}
        }
    }

    pub fn unfold(&mut self) {
        self.show_view(View::Steps);
        (self.model.scene.pane, self.model.scene.construction_step) = (Pane::Graph, Some(0));
    }

    pub fn go(&mut self, motion: Motion) {
        let focused = self.focused();
        self.go_in(
            if focused == Slot::Expression {
                Slot::Selector
            } else {
                focused
            },
            motion,
        );
    }

    pub(super) fn go_in(&mut self, slot: Slot, motion: Motion) {
        self.panels
            .get(slot)
            .into_iter()
            .for_each(|panel| panel.go(motion, &mut self.model));
    }

    /// From a pane that has nothing to pan, the picture is panned.
    pub fn pan(&mut self, columns: isize, rows: isize) {
        let picture = Slot::of(self.model.scene.view, Pane::Graph).unwrap_or(Slot::Graph);
        let slot = Some(self.focused())
            .filter(|slot| matches!(slot, Slot::Table | Slot::Inspector | Slot::Laws));
        self.scroll(slot.unwrap_or(picture), (columns, rows));
    }

    /// Undoes the most recent kind of narrowing. It never discards work.
    pub fn back(&mut self) {
        let is_stopping = self.task.take().is_some() || self.player.is_playing();
        self.player.pause();
        let scene = &mut self.model.scene;
        let is_stopping =
            is_stopping || (scene.view == View::Experiment && self.panels.experiment.stop());
        if !is_stopping && scene.selected.take().is_none() {
            scene.zoom = false;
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
        let Some((shown, from)) = self.model.automaton.shown().zip(self.model.selected()) else {
            self.model.scene.selected = Some(State::INITIAL);
            return;
        };
        let (automaton, notation) = (shown.automaton(), self.model.notation());
        let leaving = automaton
            .row(from)
            .iter()
            .map(|edge| (from, *edge, edge.to));
        let arriving = automaton
            .transitions()
            .filter(|(source, edge)| edge.to == from && *source != from);
        let arcs = leaving.take(MOST_ARCS).chain(
            arriving
                .take(MOST_ARCS)
                .map(|(source, edge)| (source, edge, source)),
        );
        let choices = arcs.map(|(source, edge, other)| {
            let label = format!(
                "{source} ─{}→ {}",
                automaton.alphabet().show(edge.symbol, notation.charset),
                edge.to
            );
            let select =
                move |workbench: &mut Workbench| workbench.model.scene.selected = Some(other);
            Choice::new(label, shown.built.label(other, notation, 30), select)
        });
        self.ask(Picker::new(
            format!("Arcs of state {from}"),
            choices.collect(),
        ));
    }

    pub fn ask_state(&mut self) {
        let counts = self
            .model
            .sizes
            .of(self.model.scene.construction)
            .counts
            .and_then(Result::ok)
            .filter(|_| !self.model.shows_file());
        let Some(counts) = counts.or(self
            .model
            .automaton
            .shown()
            .map(|shown| shown.automaton().counts()))
        else {
            return self.tell("There is no automaton yet.");
        };
        let range = format!("The states are numbered from 0 to {}.", counts.states - 1);
        let number = move |text: &str| {
            text.trim()
                .parse::<u32>()
                .ok()
                .filter(|&state| u64::from(state) < counts.states)
        };
        let select = move |workbench: &mut Workbench, text: String| {
            workbench.model.scene.selected = number(&text).map(State)
        };
        let prompt = Prompt::new("Go to state", &range, "", select);
        self.ask(prompt.checked(move |text| {
            number(text)
                .map(drop)
                .ok_or_else(|| Diagnostic::new(Span::new(0, text.chars().count()), &range))
        }));
    }

    /// Work is kept without asking. Only if that fails is there a question, which quitting again answers.
    pub fn quit(&mut self) {
        let failure = self
            .work
            .flush()
            .err()
            .filter(|_| self.work.recorder.is_unsaved() && self.dialog.is_none());
        let Some(failure) = failure else {
            return self.is_leaving = true;
        };
        let leave = |workbench: &mut Workbench| workbench.is_leaving = true;
        let choices = vec![
            Choice::new("Save it to a file", "", Workbench::ask_save_as),
            Choice::new("Quit, and lose it", self.key("quit"), leave),
        ];
        self.complain(failure);
        self.ask(Picker::new("Your work could not be kept", choices));
    }
}
