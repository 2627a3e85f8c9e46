//! Everything that wakes the workbench, gathered into bursts.

use std::io;
use std::sync::mpsc::{Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use crossterm::event::{self, Event, KeyEvent, MouseEvent};

use crate::workbench::keys::{Key, KeyCode};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    Key(Key),
    Paste(String),
    Mouse(MouseEvent),
    /// The screen must be drawn anew: its size has changed, or the workbench was suspended.
    Resize,
    /// The terminal is gone, a signal says to stop, or a thread has panicked: keep the work, and leave.
    /// It is the last of its batch.
    Hangup,
    /// Another thread has something to show.
    Wake,
}

/// The gap that ends a burst of keys.
const GAP: Duration = Duration::from_millis(1);
/// The wait for the rest of an escape sequence, or for the keys sent just before a hang-up.
const LONG_GAP: Duration = Duration::from_millis(25);
/// Endless input is still drawn this often.
const LONGEST_BURST: Duration = Duration::from_millis(100);

const ESC: Input = Input::Key(Key::plain(KeyCode::Esc));
const BRACKET: Input = Input::Key(Key::char('['));

pub fn next_batch(inputs: &Receiver<Input>, timeout: Option<Duration>) -> Vec<Input> {
    let mut next = inputs.recv_timeout(timeout.unwrap_or(Duration::MAX)).ok();
    let started = Instant::now();
    let mut batch = Vec::new();
    let mut hung_up = false;
    while let Some(input) = next {
        match input {
            Input::Hangup => hung_up = true,
            Input::Wake | Input::Resize if batch.contains(&input) => {}
            _ => push_joining_arrows(&mut batch, input),
        }
        let wait = match batch.as_slice() {
            _ if hung_up => LONG_GAP,
            [.., ESC] | [.., ESC, BRACKET] => LONG_GAP,
            [Input::Wake] => Duration::ZERO,
            _ => GAP,
        };
        if started.elapsed() >= LONGEST_BURST {
            break;
        }
        next = inputs.recv_timeout(wait).ok();
    }
    if hung_up {
        batch.extend(inputs.try_iter().filter(|input| *input != Input::Hangup));
        batch.push(Input::Hangup);
    }
    batch
}

/// Starts the thread that reads the terminal. It blocks in `read`, since `poll` spins after a hang-up.
pub fn read_events(inputs: Sender<Input>) -> io::Result<()> {
    // Sets crossterm up to hear of resizing before the first frame asks for the size.
    event::poll(Duration::ZERO)?;
    spawn("input", move || {
        let mut held = Vec::new();
        while let Ok(event) = event::read() {
            if let Some(input) = input_of(event, &mut held)
                && inputs.send(input).is_err()
            {
                return;
            }
        }
        _ = inputs.send(Input::Hangup);
    })
}

pub fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> io::Result<()> {
    thread::Builder::new().name(name.into()).spawn(work)?;
    Ok(())
}

fn input_of(event: Event, held: &mut Vec<KeyCode>) -> Option<Input> {
    match event {
        Event::Key(event) => pressed(event, held).map(Input::Key),
        Event::Paste(text) => Some(Input::Paste(text)),
        Event::Mouse(event) => Some(Input::Mouse(event)),
        Event::Resize(..) => Some(Input::Resize),
        Event::FocusGained | Event::FocusLost => None,
    }
}

/// The key that an event presses. Windows also reports releases, and a character that is not on the
/// keyboard, such as ∪, as a release alone. `held` has the keys that are down, to tell the two apart.
fn pressed(event: KeyEvent, held: &mut Vec<KeyCode>) -> Option<Key> {
    const FINGERS: usize = 10;
    let index = held.iter().position(|&code| code == event.code);
    if !event.is_release() {
        if index.is_none() && held.len() < FINGERS {
            held.push(event.code);
        }
        return Key::from_event(event);
    }
    if held.is_empty() {
        return event
            .code
            .as_char()
            .filter(|c| !c.is_ascii())
            .map(Key::char);
    }
    // If Shift or AltGr was let go first, the key is released as another character.
    held.remove(index.unwrap_or(0));
    None
}

/// A slow link can split an arrow key into Esc, `[` and a letter.
fn push_joining_arrows(batch: &mut Vec<Input>, input: Input) {
    let arrows = [
        ('A', KeyCode::Up),
        ('B', KeyCode::Down),
        ('C', KeyCode::Right),
        ('D', KeyCode::Left),
    ];
    for (letter, arrow) in arrows {
        if input == Input::Key(Key::char(letter)) && batch.ends_with(&[ESC, BRACKET]) {
            batch.truncate(batch.len() - 2);
            batch.push(Input::Key(Key::plain(arrow)));
            return;
        }
    }
    batch.push(input);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn batch(sent: &[Input]) -> Vec<Input> {
        let (sender, inputs) = std::sync::mpsc::channel();
        for input in sent {
            sender.send(input.clone()).unwrap();
        }
        next_batch(&inputs, Some(Duration::ZERO))
    }

    #[test]
    fn a_burst_is_one_batch_and_a_hangup_comes_last() {
        let a = || Input::Key(Key::char('a'));
        assert_eq!(batch(&[]), []);
        let sent = [a(), Input::Wake, Input::Hangup, Input::Wake, a()];
        assert_eq!(batch(&sent), [a(), Input::Wake, a(), Input::Hangup]);
    }

    #[test]
    fn a_release_types_only_a_character_that_was_never_pressed() {
        use crossterm::event::KeyEventKind::{Press, Release};
        let typed = |events: &str| {
            let mut held = Vec::new();
            let keys = events.split(' ').filter_map(|event| {
                let kind = if event.starts_with('↓') {
                    Press
                } else {
                    Release
                };
                let code = KeyCode::Char(event.chars().last().unwrap());
                let modifiers = event::KeyModifiers::NONE;
                pressed(KeyEvent::new_with_kind(code, modifiers, kind), &mut held)?.typed()
            });
            String::from_iter(keys)
        };
        assert_eq!(typed("↓a ↑a ↑∪ ↑∪ ↓b ↑b"), "a∪∪b");
        assert_eq!(typed("↓é ↓é ↑é ↑∪"), "éé∪");
        assert_eq!(typed("↓a ↓é ↑a ↑é ↓° ↑à ↑x"), "aé°");
    }

    #[test]
    fn a_split_arrow_key_is_put_together() {
        assert_eq!(
            batch(&[ESC, BRACKET, Input::Key(Key::char('A'))]),
            [Input::Key(Key::plain(KeyCode::Up))]
        );
        assert_eq!(batch(&[BRACKET, Input::Key(Key::char('A'))]).len(), 2);
    }
}
