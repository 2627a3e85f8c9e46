//! Slow work off the typing thread. The newest request wins: it cancels the one before it.

use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::{Duration, Instant};

use crate::automaton::{Budget, Cancel, Limits, Progress, Turns};

type Job = Box<dyn FnOnce() + Send>;

/// One thread that runs jobs in turn, and sleeps when there are none.
pub struct Worker {
    jobs: Sender<Job>,
    limits: Limits,
    turns: Turns,
    /// Each query that waits for this worker or a sibling holds a weak reference to this.
    waiting: Arc<()>,
    wake: Arc<dyn Fn() + Send + Sync>,
}

/// A value that is worked out in the background whenever its key changes.
pub struct Query<K, T> {
    /// The key asked for last, and the work on it.
    wanted: Option<(K, Work<T>)>,
    /// The newest value to have arrived, with its key.
    latest: Option<(K, T)>,
    /// Held until the last value has been collected.
    waiting: Option<Weak<()>>,
}

struct Work<T> {
    cancel: Cancel,
    progress: Option<Arc<Progress>>,
    /// A value not yet collected, and whether it is the last.
    mailbox: Arc<Mutex<Option<(T, bool)>>>,
}

impl Worker {
    /// `wake` is called from the thread whenever a query has a new value.
    pub fn new(limits: Limits, wake: Arc<dyn Fn() + Send + Sync>) -> Worker {
        let worker = Worker::urgent(limits, wake);
        _ = worker.jobs.send(Box::new(give_way));
        worker
    }

    /// One that a frame waits for, and so keeps its full priority.
    pub fn urgent(limits: Limits, wake: Arc<dyn Fn() + Send + Sync>) -> Worker {
        let (jobs, queue) = mpsc::channel::<Job>();
        std::thread::spawn(move || queue.into_iter().for_each(|job| job()));
        Worker {
            jobs,
            limits,
            turns: Turns::default(),
            waiting: Arc::default(),
            wake,
        }
    }

    /// Runs a job that is not to be cancelled.
    pub fn start<T: Send + 'static>(
        &self,
        job: impl FnOnce(&Budget) -> T + Send + 'static,
    ) -> Receiver<T> {
        let budget = Budget::new(self.limits);
        let wake = self.wake.clone();
        let (sender, result) = mpsc::channel();
        _ = self.jobs.send(Box::new(move || {
            _ = sender.send(job(&budget));
            wake();
        }));
        result
    }

    /// Starts no further job for a while.
    pub fn hold(&self, pause: Duration) {
        let until = Instant::now() + pause;
        _ = self.jobs.send(Box::new(move || {
            std::thread::sleep(until.saturating_duration_since(Instant::now()))
        }));
    }

    /// Whether any query still waits for this worker or a sibling.
    pub fn is_awaited(&self) -> bool {
        Arc::weak_count(&self.waiting) > 0
    }

    /// Another thread, which takes turns with this one at large work.
    pub fn sibling(&self) -> Worker {
        Worker {
            turns: self.turns.clone(),
            waiting: self.waiting.clone(),
            ..Worker::new(self.limits, self.wake.clone())
        }
    }
}

/// Lowers this thread's priority a little, so that a job does not interrupt the frame that asked for
/// it. Elsewhere than on Linux, `nice` would slow the whole process.
fn give_way() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::nice(5);
}

impl<K: Clone + PartialEq, T: Send + 'static> Query<K, T> {
    /// Makes sure that the value for `key` is there or on its way. `prepare` is only called for a
    /// new key. The job that it gives may report partial values before it returns the whole.
    pub fn request<F>(&mut self, key: K, worker: &Worker, prepare: impl FnOnce() -> F)
    where
        F: FnOnce(&Budget, &dyn Fn(T)) -> T + Send + 'static,
    {
        if !self.is_for(&key) {
            let (job, budget, wake) = (
                prepare(),
                Budget::taking_turns(worker.limits, &worker.turns),
                worker.wake.clone(),
            );
            let work = Work {
                cancel: budget.cancel.clone(),
                progress: budget.progress.clone(),
                mailbox: Arc::default(),
            };
            let mailbox = work.mailbox.clone();
            // Dropping the earlier work cancels it.
            self.wanted = Some((key, work));
            let run = move || {
                let deliver = |value, is_last| {
                    if budget.poll().is_ok() {
                        *mailbox.lock().unwrap_or_else(PoisonError::into_inner) =
                            Some((value, is_last));
                        wake();
                    }
                };
                if budget.poll().is_ok() {
                    deliver(job(&budget, &|partial| deliver(partial, false)), true);
                }
            };
            let is_sent = worker.jobs.send(Box::new(run)).is_ok();
            self.waiting = is_sent.then(|| Arc::downgrade(&worker.waiting));
        }
        self.collect();
    }

    /// Takes a value that is known without work.
    pub fn set(&mut self, key: K, value: T) {
        let nothing = Work {
            cancel: Cancel::default(),
            progress: None,
            mailbox: Arc::default(),
        };
        self.wanted = Some((key.clone(), nothing));
        self.latest = Some((key, value));
        self.waiting = None;
    }

    /// Stops the work. What has arrived stays as `latest`.
    pub fn cancel(&mut self) {
        (self.wanted, self.waiting) = (None, None);
    }

    /// The value for the key asked for last, or as much of it as there is.
    pub fn current(&self) -> Option<&T> {
        let ((wanted, _), (key, value)) = (self.wanted.as_ref()?, self.latest.as_ref()?);
        (wanted == key).then_some(value)
    }

    /// The newest value, which may be for an earlier key.
    pub fn latest(&self) -> Option<&T> {
        self.latest.as_ref().map(|(_, value)| value)
    }

    pub fn is_running(&self) -> bool {
        self.waiting.is_some()
    }

    /// Of the work that is still going on.
    pub fn progress(&self) -> Option<&Progress> {
        let (_, work) = self.wanted.as_ref().filter(|_| self.is_running())?;
        work.progress.as_deref()
    }

    pub fn is_for(&self, key: &K) -> bool {
        self.wanted
            .as_ref()
            .is_some_and(|(wanted, _)| wanted == key)
    }

    /// Takes what has arrived, as `request` does too.
    pub fn collect(&mut self) {
        let Some((key, work)) = &self.wanted else {
            return;
        };
        if let Some((value, is_last)) = work
            .mailbox
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .take()
        {
            self.latest = Some((key.clone(), value));
            self.waiting.take_if(|_| is_last);
        }
    }
}

impl<K, T> Default for Query<K, T> {
    fn default() -> Self {
        Query {
            wanted: None,
            latest: None,
            waiting: None,
        }
    }
}

impl<T> Drop for Work<T> {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}
