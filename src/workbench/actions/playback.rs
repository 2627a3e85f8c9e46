//! Moving through a word, a construction or a session: by hand, or one step at each tick.

use std::time::Duration;

use crate::session::View;
use crate::workbench::app::Workbench;
use crate::workbench::layout::Slot;
use crate::workbench::panels::Motion;
use crate::workbench::player::Playable;

const LETTER: Duration = Duration::from_millis(600);
const STEP: Duration = Duration::from_millis(1200);
/// The time to read one character of a note.
const READING: Duration = Duration::from_millis(55);

impl Workbench {
    pub fn tick(&mut self) {
        if let Some((playable, due)) = self.player.playing
            && due <= self.now
        {
            self.advance(playable, Motion::Down);
            self.schedule(playable);
            if playable == Playable::Session && self.current_step().exercise().is_some() {
                self.player.pause();
            }
        }
    }

    pub fn play(&mut self) {
        match self.playable() {
            Playable::Word if self.model.scene.word.is_none() => {
                self.tell("There is no word to play: type one in the word's pane.")
            }
            playable => self.toggle_playing(playable),
        }
    }

    pub fn play_word(&mut self) {
        match self.model.scene.word {
            None => self.model.set_word(Some(String::new())),
            Some(_) => self.toggle_playing(Playable::Word),
        }
    }

    pub fn play_session(&mut self) {
        self.player.is_replaying = true;
        self.toggle_playing(Playable::Session);
    }

    pub fn step(&mut self, motion: Motion) {
        self.player.pause();
        self.advance(self.playable(), motion);
    }

    pub fn change_speed(&mut self, doublings: i32) {
        self.player.change_speed(doublings);
        self.restart_pause();
        if !self.player.is_replaying {
            self.tell(format!("Playing at {}×.", self.player.speed()));
        }
    }

    /// Shows a step of the session.
    pub fn seek(&mut self, step: usize) {
        self.record();
        self.session.recorder.seek(step);
        self.show_step();
        self.player.is_replaying = true;
        self.player.left_at = None;
        self.restart_pause();
    }

    pub fn seek_by(&mut self, steps: isize) {
        self.seek(self.session.recorder.current().saturating_add_signed(steps));
    }

    /// Puts the recorder's present step on the screen.
    pub(super) fn show_step(&mut self) {
        self.model.show(self.session.recorder.scene());
        self.session.recorder.settle(&self.model.scene);
        // Another step's text must not come into an answer by undo, nor its automaton stay on the screen.
        if self.current_step().exercise().is_some() {
            self.model.inputs.forget_text();
            self.model.editor.forget_history();
        }
        self.player.note_top = 0;
        self.panels.expression.example = None;
    }

    /// Gives the step now shown its whole time.
    fn restart_pause(&mut self) {
        if let Some((playable, _)) = self.player.playing {
            self.schedule(playable);
        }
    }

    /// What the keys for playing and stepping mean here.
    fn playable(&self) -> Playable {
        if self.model.scene.view == View::Steps && self.focused() != Slot::Word {
            Playable::Construction
        } else {
            Playable::Word
        }
    }

    fn toggle_playing(&mut self, playable: Playable) {
        if let Some((playing, _)) = self.player.playing.take()
            && playing == playable
        {
            return;
        }
        if self.is_at_end(playable) {
            self.advance(playable, Motion::Home);
        }
        self.schedule(playable);
    }

    fn schedule(&mut self, playable: Playable) {
        let pause = match playable {
            Playable::Word => LETTER,
            Playable::Construction => STEP,
            Playable::Session => {
                let step = self.current_step();
                let characters = step.note().unwrap_or("").chars().take(1000).count();
                step.pause().unwrap_or(STEP + READING * characters as u32)
            }
        };
        self.player.playing = match self.now.checked_add(pause.div_f64(self.player.speed())) {
            Some(due) if !self.is_at_end(playable) => Some((playable, due)),
            _ => None,
        };
    }

    fn advance(&mut self, playable: Playable, motion: Motion) {
        match playable {
            Playable::Word => self.go_in(Slot::Word, motion),
            Playable::Construction => self.go_in(Slot::StepList, motion),
            Playable::Session if motion == Motion::Home => self.seek(0),
            Playable::Session => self.seek_by(1),
        }
    }

    fn is_at_end(&self, playable: Playable) -> bool {
        let scene = &self.model.scene;
        match playable {
            Playable::Word => self.model.step() == self.model.last_step(),
            Playable::Construction if scene.view != View::Steps => true,
            Playable::Construction => match (scene.construction_step, self.model.steps_page()) {
                (Some(step), Some(page)) => step + 1 >= page.total,
                _ => true,
            },
            Playable::Session => self.session.recorder.current() + 1 == self.step_count(),
        }
    }
}
