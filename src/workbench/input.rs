//! Who gets a key or a paste: the dialog, a text field or a command.

use std::time::{Duration, Instant};

use super::app::Workbench;
use super::commands;
use super::keymap::Scope;
use super::keys::{Key, KeyCode};
use super::layout::Slot;
use super::terminal::Input;

/// So many characters at once are a paste that the terminal did not mark as one.
const UNMARKED_PASTE: usize = 32;
/// How long a command in a burst waits for the results of the keys before it.
const CATCH_UP: Duration = Duration::from_millis(200);
const ENTER: Key = Key::plain(KeyCode::Enter);

impl Workbench {
    /// Acts on a batch of input, and records and autosaves what that changed.
    pub fn handle(&mut self, batch: Vec<Input>, now: Instant) {
        self.now = now;
        let mut next = 0;
        while next < batch.len() && !self.is_leaving {
            if let Some(text) = self.unmarked_paste(&batch[next..]) {
                self.paste(&text);
                next += text.chars().count();
                continue;
            }
            match &batch[next] {
                Input::Key(key) => self.press(*key, next > 0),
                Input::Paste(text) => self.paste(text),
                Input::Mouse(event) => self.mouse(*event),
                Input::Hangup => self.is_leaving = true,
                Input::Resize | Input::Wake => {}
            }
            next += 1;
        }
        self.tick();
        self.record();
        self.refresh();
        self.session.autosave();
        let refusals = [
            self.model.editor.take_refusal(),
            self.model.word.field.take_refusal(),
        ];
        for refusal in refusals.into_iter().flatten() {
            self.complain(refusal);
        }
        if let Some(error) = self.session.take_autosave_error() {
            self.complain(format!(
                "Your work is not being kept: {error}. {} saves it elsewhere.",
                self.key("save")
            ));
        }
    }

    fn press(&mut self, key: Key, is_in_burst: bool) {
        self.message = None;
        let binding = self
            .keymap
            .binding(key, self.focused(), self.player.is_replaying);
        let command = binding.map(|binding| commands::named(binding.command));
        let is_typed = key.typed().is_some();
        let quits = !is_typed && command.is_some_and(|command| command.name == "quit");
        if !quits && self.dialog.is_some() {
            return self.key_to_dialog(key);
        }
        // A replay's keys, and letters with Ctrl or Alt, go to their commands even from a field.
        let is_chord = !is_typed && key.code.as_char().is_some();
        let is_reserved = command.is_some_and(|command| is_chord || command.scope == Scope::Replay);
        if !is_reserved && self.field_takes(key) {
            self.edit(|field| field.key(key));
            // Typing ends a replay at once, or the timeline would take a blank from the same burst.
            if self.player.is_replaying {
                self.record();
            }
        } else if let Some(command) = command {
            self.record();
            if is_in_burst {
                self.catch_up();
            }
            (command.run)(self);
        }
    }

    /// Lets a command see what it would have seen, had the keys before it come one by one.
    fn catch_up(&mut self) {
        self.refresh();
        if self.model.is_small() {
            self.settle(CATCH_UP);
        }
        self.lay_out(self.layout.screen);
    }

    /// An expression of one line leaves Enter, and the arrows that it has no use for, to commands.
    fn field_takes(&self, key: Key) -> bool {
        let Some(field) = self.field().filter(|field| field.handles(key)) else {
            return false;
        };
        let width = self
            .layout
            .inside_of(Slot::Expression)
            .map_or(80, |inside| inside.width.saturating_sub(2));
        let is_automaton = self.model.types_automaton() && self.focused() == Slot::Expression;
        match key.code {
            _ if is_automaton => true,
            KeyCode::Enter => field.text().has_line_end(),
            KeyCode::Up | KeyCode::Down | KeyCode::PageUp | KeyCode::PageDown => {
                field.rows_needed(width, 2) > 1
            }
            _ => true,
        }
    }

    fn unmarked_paste(&self, inputs: &[Input]) -> Option<String> {
        if self.field().is_none() || self.dialog.is_some() || self.player.is_replaying {
            return None;
        }
        let typed = inputs.iter().map_while(|input| match input {
            Input::Key(ENTER) if self.focused() == Slot::Expression => Some('\n'),
            Input::Key(key) => key.typed(),
            _ => None,
        });
        let text = String::from_iter(typed);
        let text = text.trim_end_matches('\n');
        (text.len() >= UNMARKED_PASTE || text.contains('\n')).then(|| text.into())
    }

    fn paste(&mut self, text: &str) {
        self.message = None;
        // A line is copied with its end, which a pattern would take for a letter.
        let text = text.trim_end_matches(['\r', '\n']);
        if let Some(dialog) = &mut self.dialog {
            let response = dialog.paste(text);
            self.take_response(response);
        } else if self.field().is_some() {
            self.edit(|field| field.paste(text));
        } else {
            self.tell(format!(
                "Paste into the expression or the word: {} goes there.",
                self.key("next-pane")
            ));
        }
    }
}
