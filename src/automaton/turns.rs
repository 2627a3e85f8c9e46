//! Several threads each have the limits of one automaton, and memory has room for one. So a job that
//! grows large waits until no other is. The workbench's workers and the experiments both do this.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Whether some job has the turn to be large.
#[derive(Clone, Debug, Default)]
pub struct Turns(Arc<AtomicBool>);

/// One job's claim. Dropping it gives up the turn.
#[derive(Debug)]
pub(super) struct Ticket {
    pub turns: Turns,
    has_turn: AtomicBool,
}

impl Ticket {
    pub fn new(turns: &Turns) -> Ticket {
        Ticket {
            turns: turns.clone(),
            has_turn: AtomicBool::new(false),
        }
    }

    /// Says whether the job has the turn now.
    pub fn try_turn(&self) -> bool {
        if !self.has_turn.load(Ordering::Relaxed) && !self.turns.0.swap(true, Ordering::Acquire) {
            self.has_turn.store(true, Ordering::Relaxed);
        }
        self.has_turn.load(Ordering::Relaxed)
    }
}

impl Drop for Ticket {
    fn drop(&mut self) {
        if *self.has_turn.get_mut() {
            self.turns.0.store(false, Ordering::Release);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;
    use std::time::Duration;

    use super::*;
    use crate::automaton::{Budget, Counts, Limits, NoResult};

    #[test]
    fn only_one_job_is_large_at_a_time() {
        let turns = Turns::default();
        let [first, third] = [(); 2].map(|()| Budget::taking_turns(Limits::default(), &turns));
        let second = first.one_of(1);
        let [small, large] = [1000, 900_000].map(|states| Counts {
            states,
            transitions: 0,
        });
        assert_eq!((first.admit(large), second.admit(small)), (Ok(()), Ok(())));
        third.cancel.cancel();
        assert_eq!(third.admit(large), Err(NoResult::Cancelled));
        let (sender, admitted) = mpsc::channel();
        std::thread::spawn(move || sender.send(second.admit_bytes(400 << 20)));
        assert!(admitted.recv_timeout(Duration::from_millis(50)).is_err());
        drop(first);
        assert_eq!(admitted.recv(), Ok(Ok(())));
    }
}
