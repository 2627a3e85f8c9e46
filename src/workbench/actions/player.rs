//! Playing a word, a construction or a session, one step at each tick.

use std::time::{Duration, Instant};

use crate::session::View;
use crate::workbench::app::Workbench;
use crate::workbench::layout::Slot;
use crate::workbench::panels::Motion;

#[derive(Default)]
pub struct Player {
    /// The timeline has the keys.
    pub is_replaying: bool,
    /// The step at which the user took over, to come back to.
    pub(super) left_at: Option<usize>,
    /// The lines of the note that are scrolled past.
    pub note_top: usize,
    /// What is played, and when its next step is due.
    playing: Option<(Reel, Instant)>,
    /// As a power of two.
    speed: i32,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reel {
    Word,
    Construction,
    Session,
}

const LETTER: Duration = Duration::from_millis(600);
const STEP: Duration = Duration::from_millis(1200);
/// The time to read one character of a note.
const READING: Duration = Duration::from_millis(55);

impl Player {
    pub fn is_playing(&self) -> bool {
        self.playing.is_some()
    }

    pub fn pause(&mut self) {
        self.playing = None;
    }

    pub fn leave_replay(&mut self) {
        self.is_replaying = false;
        self.playing.take_if(|(reel, _)| *reel == Reel::Session);
    }

    pub fn scroll_note(&mut self, rows: isize) {
        self.note_top = self.note_top.saturating_add_signed(rows);
    }

    pub fn speed_label(&self) -> String {
        if self.speed == 0 {
            String::new()
        } else {
            format!(" at {}×", 2f64.powi(self.speed))
        }
    }
}

impl Workbench {
    pub fn next_tick(&self) -> Option<Instant> {
        self.player.playing.map(|(_, due)| due)
    }

    pub fn tick(&mut self) {
        if let Some((reel, _)) = self.player.playing.take_if(|(_, due)| *due <= self.now) {
            self.advance(reel, Motion::Down);
            self.schedule(reel);
        }
    }

    pub fn play(&mut self) {
        match self.reel() {
            Reel::Word if self.model.scene.word.is_none() => {
                self.tell("There is no word to play: type one in the word's pane.")
            }
            reel => self.toggle_playing(reel),
        }
    }

    pub fn play_word(&mut self) {
        match self.model.scene.word {
            None => self.model.set_word(Some(String::new())),
            Some(_) => self.toggle_playing(Reel::Word),
        }
    }

    pub fn play_session(&mut self) {
        self.player.is_replaying = true;
        self.toggle_playing(Reel::Session);
    }

    pub fn step(&mut self, motion: Motion) {
        self.player.pause();
        self.advance(self.reel(), motion);
    }

    pub fn change_speed(&mut self, by: i32) {
        self.player.speed = (self.player.speed + by).clamp(-2, 4);
        self.keep_playing();
        if !self.player.is_replaying {
            self.tell(format!("Playing at {}×.", 2f64.powi(self.player.speed)));
        }
    }

    /// Gives the step now shown its whole time.
    pub(super) fn keep_playing(&mut self) {
        self.player
            .playing
            .take()
            .into_iter()
            .for_each(|(reel, _)| self.schedule(reel));
    }

    fn reel(&self) -> Reel {
        if self.model.scene.view == View::Steps && self.focused() != Slot::Word {
            Reel::Construction
        } else {
            Reel::Word
        }
    }

    fn toggle_playing(&mut self, reel: Reel) {
        if self
            .player
            .playing
            .take()
            .is_some_and(|(playing, _)| playing == reel)
        {
            return;
        }
        if self.is_at_end(reel) {
            self.advance(reel, Motion::Home);
        }
        self.schedule(reel);
    }

    fn schedule(&mut self, reel: Reel) {
        let step = &self.work.recorder.session().steps()[self.work.recorder.current()];
        let reading = READING
            * step
                .note()
                .map_or(0, |note| note.chars().take(1000).count() as u32);
        let pause = match reel {
            Reel::Word => LETTER,
            Reel::Construction => STEP,
            Reel::Session => step.pause().unwrap_or(STEP + reading),
        };
        let due = self
            .now
            .checked_add(pause.div_f64(2f64.powi(self.player.speed)));
        self.player.playing = due.filter(|_| !self.is_at_end(reel)).map(|due| (reel, due));
    }

    fn advance(&mut self, reel: Reel, motion: Motion) {
        match (reel, motion) {
            (Reel::Word, _) => self.go_in(Slot::Word, motion),
            (Reel::Construction, _) => self.go_in(Slot::StepList, motion),
            (Reel::Session, Motion::Home) => self.seek(0),
            (Reel::Session, _) => self.seek_by(1),
        }
    }

    fn is_at_end(&self, reel: Reel) -> bool {
        let (scene, recorder) = (&self.model.scene, &self.work.recorder);
        match reel {
            Reel::Word => self.model.step() == self.model.word.length(),
            Reel::Construction => {
                scene.view != View::Steps
                    || scene
                        .construction_step
                        .is_none_or(|step| step + 1 >= self.model.story.total())
            }
            Reel::Session => recorder.current() + 1 == recorder.session().steps().len(),
        }
    }
}
