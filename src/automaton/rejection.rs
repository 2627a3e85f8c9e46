//! Why a word is rejected, in the words that the command line and the workbench share.

use super::Trace;
use crate::text::{Charset, grouped};

/// How many of the letters that could come next are named.
const MOST_EXPECTED: usize = 24;

pub struct Rejection {
    /// After how many letters the run was last in any state.
    pub letters_read: usize,
    /// `at letter 3`, or `at the word's end`.
    pub place: String,
    /// What no state does: `reads c`, or `is final`.
    pub lack: String,
    /// `only a or b can come there`.
    pub expected: String,
}

impl Trace {
    /// `None` for an accepted word.
    pub fn rejection(&self, charset: Charset) -> Option<Rejection> {
        if self.is_accepted() {
            return None;
        }
        let (letters_read, expected) = (self.letters_read(), self.expected());
        let (place, lack) = match self.word().get(letters_read) {
            Some(letter) => (
                format!("at letter {}", grouped(letters_read as u64 + 1)),
                format!("reads {}", letter.show(charset)),
            ),
            None => ("at the word's end".into(), "is final".into()),
        };
        let alphabet = self.automaton().alphabet();
        let named = expected.iter().take(MOST_EXPECTED);
        let mut labels = Vec::from_iter(named.map(|&symbol| alphabet.show(symbol, charset)));
        if expected.len() > MOST_EXPECTED {
            let more = grouped((expected.len() - MOST_EXPECTED) as u64);
            labels.push(format!("{more} more"));
        }
        let letters = match &labels[..] {
            [] => "no letter".into(),
            [only] => format!("only {only}"),
            [others @ .., last] => format!("only {} or {last}", others.join(", ")),
        };
        Some(Rejection {
            letters_read,
            place,
            lack,
            expected: format!("{letters} can come there"),
        })
    }
}
