//! How much one automaton may take, and how work on it is called off.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::Counts;
use super::progress::Progress;
use super::turns::{Ticket, Turns};
use crate::expr::{Alphabet, Split, Symbol};
use crate::text::grouped;

/// The most that one automaton built in full may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub states: u64,
    pub transitions: u64,
    /// Working memory: subsets, derivatives and the like.
    pub bytes: u64,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits {
            states: 1_000_000,
            transitions: 20_000_000,
            bytes: 1 << 30,
        }
    }
}

impl Limits {
    /// The most states or transitions that 32-bit numbers can index.
    pub const INDEXABLE: u64 = u32::MAX as u64 / 2;

    /// One of `parts` equal shares.
    pub fn share(self, parts: u64) -> Limits {
        Limits {
            states: self.states / parts,
            transitions: self.transitions / parts,
            bytes: self.bytes / parts,
        }
    }

    /// The default limits times `factor`.
    pub fn scaled(factor: f64) -> Limits {
        let scale = |limit: u64| (limit as f64 * factor).round() as u64;
        let Limits {
            states,
            transitions,
            bytes,
        } = Limits::default();
        Limits {
            states: scale(states).min(Limits::INDEXABLE),
            transitions: scale(transitions).min(Limits::INDEXABLE),
            bytes: scale(bytes),
        }
    }
}

/// The part of the limits for work that must not cost as much as what was asked for. A variant's
/// number is how many such parts make the whole.
#[derive(Clone, Copy)]
pub enum Share {
    /// A further fact beside an answer, such as the fewest states beside the constructions.
    Extra = 20,
    /// A first way to a result that has a second, such as a whole automaton before a lazy one.
    FirstTry = 50,
    /// One of the many automata that the laws compare.
    Law = 100,
    /// What only saves work, such as recognizing an answer that was marked before.
    Shortcut = 200,
}

/// Why work ended without a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoResult {
    #[error("over the limit of {} states", grouped(*.0))]
    States(u64),
    #[error("over the limit of {} transitions", grouped(*.0))]
    Transitions(u64),
    #[error("over the limit of {} MiB of memory", grouped(*.0 >> 20))]
    Memory(u64),
    #[error("over the limit of {} steps of work", grouped(*.0))]
    Work(u64),
    /// A construction does not apply to what it was given.
    #[error("not defined for {0}")]
    Undefined(&'static str),
    #[error("cancelled")]
    Cancelled,
}

/// A flag by which one thread calls off another's work.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl From<Arc<AtomicBool>> for Cancel {
    fn from(flag: Arc<AtomicBool>) -> Cancel {
        Cancel(flag)
    }
}

/// What every loop that can run long consults. Each check also polls for cancellation.
#[derive(Clone, Debug)]
pub struct Budget {
    pub limits: Limits,
    pub cancel: Cancel,
    /// Work beyond this is large, and waits for the ticket's turn.
    small: Limits,
    ticket: Option<Arc<Ticket>>,
    is_interactive: bool,
    /// Only where someone watches.
    pub progress: Option<Arc<Progress>>,
}

impl Default for Budget {
    fn default() -> Budget {
        Budget::new(Limits::default())
    }
}

impl Budget {
    pub fn new(limits: Limits) -> Budget {
        Budget {
            limits,
            cancel: Cancel::default(),
            small: limits,
            ticket: None,
            is_interactive: false,
            progress: None,
        }
    }

    /// For a job of the workbench, which takes turns with the others at large work.
    pub fn taking_turns(limits: Limits, turns: &Turns) -> Budget {
        Budget {
            small: Limits::default().share(4),
            ticket: Some(Arc::new(Ticket::new(turns))),
            is_interactive: true,
            progress: Some(Arc::new(Progress::new(limits.states))),
            ..Budget::new(limits)
        }
    }

    /// For a job that is spread over threads. Each part's budget is then [`Budget::one_of`] this one.
    pub fn with_turns(&self) -> Budget {
        let mut budget = self.clone();
        budget
            .ticket
            .get_or_insert_with(|| Arc::new(Ticket::new(&Turns::default())));
        budget
    }

    /// For one of the `parts` of a job that run at once. Each has all of the limits, so that no
    /// result depends on the number of threads, but waits for its turn beyond its share of a quarter.
    pub fn one_of(&self, parts: usize) -> Budget {
        let ticket = self.ticket.as_ref().map(|own| Ticket::new(&own.turns));
        Budget {
            small: self.limits.share(4 * parts as u64),
            ticket: ticket.map(Arc::new),
            progress: None,
            ..self.clone()
        }
    }

    pub fn is_interactive(&self) -> bool {
        self.is_interactive
    }

    /// For a part of the same job.
    pub fn with_limits(&self, limits: Limits) -> Budget {
        Budget {
            limits,
            ..self.clone()
        }
    }

    pub fn share(&self, share: Share) -> Budget {
        self.with_limits(self.limits.share(share as u64))
    }

    /// Names what the job does from now on, such as `minimizing`.
    pub fn begin(&self, activity: &'static str) {
        if let Some(progress) = &self.progress {
            progress.begin(activity);
        }
    }

    /// Tells how many states there are by now. `admit` does that too.
    #[inline]
    pub fn report(&self, states: u64) {
        if let Some(progress) = &self.progress
            && states > progress.states.load(Ordering::Relaxed)
        {
            progress.states.store(states, Ordering::Relaxed);
        }
    }

    /// Waits for the job's turn, if holding `bytes` makes it large.
    #[inline]
    pub fn make_room(&self, bytes: u64) -> Result<(), NoResult> {
        if bytes > self.small.bytes {
            self.await_turn()
        } else {
            self.poll()
        }
    }

    fn await_turn(&self) -> Result<(), NoResult> {
        let set_waiting = |is_waiting| {
            if let Some(progress) = &self.progress {
                progress.is_waiting.store(is_waiting, Ordering::Relaxed);
            }
        };
        while let Some(ticket) = &self.ticket
            && !ticket.try_turn()
        {
            self.poll()?;
            set_waiting(true);
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        set_waiting(false);
        self.poll()
    }

    #[inline]
    pub fn poll(&self) -> Result<(), NoResult> {
        if self.cancel.0.load(Ordering::Relaxed) {
            Err(NoResult::Cancelled)
        } else {
            Ok(())
        }
    }

    #[inline]
    pub fn admit(&self, counts: Counts) -> Result<(), NoResult> {
        self.report(counts.states);
        if counts.states > self.limits.states {
            Err(NoResult::States(self.limits.states))
        } else if counts.transitions > self.limits.transitions {
            Err(NoResult::Transitions(self.limits.transitions))
        } else if counts.states > self.small.states || counts.transitions > self.small.transitions {
            self.await_turn()
        } else {
            self.poll()
        }
    }

    #[inline]
    pub fn admit_states(&self, states: usize) -> Result<(), NoResult> {
        self.admit(Counts {
            states: states as u64,
            transitions: 0,
        })
    }

    /// For work that can take minutes in little memory. Its limit is ten times that of transitions.
    #[inline]
    pub fn admit_work(&self, steps: u64) -> Result<(), NoResult> {
        let most = 10 * self.limits.transitions;
        if steps > most {
            Err(NoResult::Work(most))
        } else {
            self.poll()
        }
    }

    /// An alphabet's minterms: its classes, cut so that they do not overlap.
    pub fn split(&self, alphabet: &Alphabet) -> Result<Split, NoResult> {
        let mut owners = 0;
        alphabet.split(|more| {
            owners += more;
            self.admit_bytes(2 * owners * size_of::<Symbol>())
        })
    }

    /// Checks the bytes held in growing tables. They get half of the limit, since a table that
    /// doubles reserves twice what it holds.
    #[inline]
    pub fn admit_bytes(&self, held: usize) -> Result<(), NoResult> {
        if held as u64 > self.limits.bytes / 2 {
            Err(NoResult::Memory(self.limits.bytes))
        } else {
            self.make_room(2 * held as u64)
        }
    }
}
