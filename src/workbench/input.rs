//! Who gets a key or a paste: the dialog, a text field or a command.

use std::time::{Duration, Instant};

use super::app::Workbench;
use super::commands;
use super::keys::{Key, KeyCode};
use super::layout::Slot;
use super::terminal::Input;

/// So many characters at once are a paste that the terminal did not mark as one.
const UNMARKED_PASTE: usize = 32;
/// How long a command in a burst waits for the results of the keys before it.
const CATCH_UP: Duration = Duration::from_millis(200);
const ENTER: Key = Key::plain(KeyCode::Enter);
const TAB: Key = Key::plain(KeyCode::Tab);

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
        let command = self.command_for(key);
        let quits = key.typed().is_none() && command == Some("quit");
        if !quits && self.dialog.is_some() {
            self.key_to_dialog(key);
        } else if let Some(command) = command {
            self.record();
            if is_in_burst {
                self.catch_up();
            }
            (commands::named(command).run)(self);
        } else if self.field_takes(key) {
            self.edit(|field| field.key(key));
            // Typing ends a replay at once, or the timeline would take a blank from the same burst.
            if self.player.is_replaying {
                self.record();
            }
        } else if key.alt && key.code.as_char().is_some() {
            // Esc and a key in quick succession are the same bytes as Alt and that key.
            self.press(Key::plain(KeyCode::Esc), is_in_burst);
            self.press(Key { alt: false, ..key }, true);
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

    /// The text at the start of a burst, if nobody can have typed it. Windows marks no paste, and a
    /// pasted table has tabs and line ends, which must not run commands.
    fn unmarked_paste(&self, inputs: &[Input]) -> Option<String> {
        let opens_palette =
            matches!(inputs[0], Input::Key(key) if self.command_for(key) == Some("palette"));
        if opens_palette || self.dialog.is_some() || self.player.is_replaying {
            return None;
        }
        let is_one_line = self.focused() == Slot::Word;
        let typed = inputs.iter().map_while(|input| match input {
            Input::Key(ENTER) if !is_one_line => Some('\n'),
            Input::Key(TAB) if !is_one_line => Some('\t'),
            Input::Key(key) => key.typed(),
            _ => None,
        });
        let text = String::from_iter(typed);
        let inner = text.trim_matches(['\n', '\t']);
        let is_row = self.model.types_automaton() && inner.contains('\t');
        let is_key_held = self.field().is_none() && inner.chars().all(|c| inner.starts_with(c));
        if inner.contains('\n') || is_row {
            Some(text.trim_end_matches('\n').into())
        } else {
            // A Tab or an Enter at either end of one line is a key.
            let is_long = inner.len() >= UNMARKED_PASTE && text.starts_with(inner);
            (is_long && !is_key_held).then(|| inner.into())
        }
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
                "Paste into the expression or the word: {} goes to the editor.",
                self.key("editor")
            ));
        }
    }
}
